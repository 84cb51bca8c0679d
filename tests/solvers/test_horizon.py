"""The simplex's start on long plans changes its speed alone."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from pwlgui.solvers import horizon
from pwlgui.solvers.dispatch import solve
from tests.benchmarks import plans
from tests.plan_oracle import plan_oracle
from tests.random_plans import network_of, random_plan


@pytest.mark.parametrize("runner", ["readable", "compiled"])
def test_windows_on_any_plan_agree_with_a_linear_programme(monkeypatch, runner):
    for name, value in (
        ("_LEAST_ARCS", 1),
        ("_WINDOW_ARCS", 1),
        ("_GROWTH", 2),
        ("_FEW_TROUBLES", 0),
    ):
        monkeypatch.setattr(horizon, name, value)
    rng, seen, start = random.Random(runner), Counter(), None
    for _ in range(60):
        document = random_plan(rng, periods=rng.choice([8, 9, 11, 33]))
        status, cost, _ = plan_oracle(document)
        seen[status] += 1
        for first in (None, start):
            start = solve(network_of(document), start=first, runner=runner)
            assert start.status == status
            assert cost is None or start.cost == pytest.approx(cost)
    assert len(seen) == 3


@pytest.mark.parametrize("balance", ["exact", "max-flow"])
@pytest.mark.parametrize("family", plans.FAMILIES)
def test_a_seasonal_plan_takes_fewer_pivots_for_the_same_cost(monkeypatch, family, balance):
    network = replace(plans.network(family, 20, 100), balance=balance)
    quick = solve(network, runner="compiled")
    monkeypatch.setattr(horizon, "suits", lambda *_: False)
    plain = solve(network, runner="compiled")
    assert quick.cost == plain.cost
    assert balance == "max-flow" or quick.steps < 0.7 * plain.steps


@pytest.mark.parametrize("family", plans.FAMILIES)
def test_an_edit_of_a_long_plan_takes_no_pivot_unless_it_must(family):
    network = plans.network(family, 20, 100)
    start, pivoted = solve(network, runner="compiled"), set()
    for arc in map(network.arc, list(network.arcs.ids)[-12:]):
        for factor in (0, 1, 3):
            curve = replace(arc.curve, slopes=tuple(factor * slope for slope in arc.curve.slopes))
            edited = network.put(arcs=[replace(arc, curve=curve)])
            again = solve(edited, start=start, runner="compiled")
            assert again.cost == solve(edited, runner="compiled").cost
            assert not again.steps or factor == 0 or (factor == 3 and any(start.flows[arc.id]))
            pivoted.add(bool(again.steps))
    assert pivoted == {False, True}
