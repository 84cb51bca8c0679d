"""Losses and yields: against glpsol's exact arithmetic, and the check that passes each answer."""

import json
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import pwlgui
from pwlgui.model.errors import InputError, SolverFault
from pwlgui.model.values.approximate import tidied
from pwlgui.model.values.decimals import Decimals
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.evidence import certified
from pwlgui.solvers.linear import gains, start
from tests.benchmarks import designs
from tests.design_oracle import design_oracle
from tests.random_designs import GAINS, random_designs
from tests.random_plans import curve, network_of, plan
from tests.solvers.test_choices import design


def canals(supply=200, balance="meet-demand"):
    """100 are needed. One canal loses a tenth, and a dearer one nothing."""
    nodes = {"s": {"supply": supply}, "t": {"supply": -100}}
    return design(nodes, [("st", [None], [3], {"gain": 0.9}), ("st", [50], [9])], balance=balance)


def test_the_published_and_worked_cases(corpus):
    expected = json.loads((corpus / "designs/expected.json").read_text())
    networks = {name: pwlgui.load(corpus / f"designs/{name}.pwl.json") for name in expected}
    lossy = [name for name, network in networks.items() if network.has_gains]
    assert len(lossy) >= 8
    for name in lossy:
        answer, cost = pwlgui.solve(networks[name]), expected[name].get("cost")
        assert (answer.status, answer.cost) == (expected[name]["status"], pytest.approx(cost))
        assert answer.tolerance == Fraction(1, 10**9)


@pytest.mark.parametrize("factors", [GAINS, (0.001, 1000, 0.9)])
@pytest.mark.parametrize("is_warm", [False, True])
def test_the_optimum_is_that_of_glpsol(factors, is_warm):
    seen, last = set(), None
    for document in random_designs(int(is_warm), 40, choices=False, gains=factors):
        status, cost, met = design_oracle(document)
        network = network_of(document)
        answer = last = solve(network, start=last if is_warm else None)
        assert (answer.status, answer.cost) == (
            status,
            pytest.approx(cost, abs=1e-7 * max(1, abs(cost or 0))),
        ), document
        if cost is None:
            assert answer.message and answer.troubled_cells.size
        elif network.balance == "max-flow":
            assert network.total_demand - answer.gone_short.total() == pytest.approx(met)
        if answer.cure:
            assert design_oracle(document | {"balance": answer.cure})[0] != "infeasible"
        seen.add((status, network.balance))
    assert len(seen) >= 6


def test_a_start_from_lossless_likenesses_ends_at_the_same_cost_in_fewer_steps(monkeypatch):
    network = network_of(designs.make("leaky", 12, 20))
    cold = solve(network)
    monkeypatch.setattr(start, "_LEAST_SEGMENTS", 0)
    rough = solve(network)
    assert rough.cost == pytest.approx(cold.cost, rel=1e-10) and rough.steps < cold.steps / 2
    assert solve(network, start=rough).steps < cold.steps / 20


def test_what_is_whole_shows_as_such():
    answer = solve(canals())
    assert (answer.flows["a0"], answer.cost) == (
        Fraction("111.111111111"),
        Fraction("333.333333333"),
    )
    assert (answer.arrivals[0], answer.outflow[1], answer.delivered) == (100, -100, 100)
    most = solve(canals(balance="max-flow"))
    assert (most.unmet.total(), most.delivered) == (0, 100)
    figures = tidied(np.array([99.9999999999, 123456789.0000001, 1 / 3, -2e-30, 0.1 + 0.2]))
    assert figures.texts() == ["100", "123456789", "0.333333333333", "-0." + "0" * 29 + "2", "0.3"]
    assert list(tidied(np.array([3e-11]), among=np.array([100.0]))) == [0]


@pytest.mark.parametrize("method", ["path", "cycle", "simplex"])
def test_the_other_methods_say_why_they_do_not_apply(method):
    with pytest.raises(InputError, match="needs all that leaves to arrive"):
        solve(canals(), method)


def test_a_loss_that_breaks_the_exact_balance_is_named_with_its_cure():
    answer = solve(canals(100, "exact"))
    assert answer.message.startswith(
        "t would go 5 short. s → t (a1) can carry at most 50. The losses make the network infeas"
    )
    assert (answer.cure, answer.cut) == ("max-flow", ["s", "t"])
    spare = solve(canals(200, "exact"))
    assert "would be left over at s" in spare.message and spare.cure == "meet-demand"


def column(*numbers):
    return Decimals.of([Fraction(str(each)) for each in numbers])


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"flow_column": column(111.11111, 0)}, "“t”: what arrives and what leaves do not balance"),
        ({"flow_column": column(111.1111112, -0.00000008)}, "“a1”: the flow is out of bounds"),
        ({"flow_column": column(111.11, 0.001)}, "“a1”: the prices say other flows would pay"),
        ({"price_column": column(0, 3.33334)}, "“a0”: the prices say other flows would pay"),
        ({"price_column": column(0, 3.33333)}, "“a0”: the prices say other flows would pay"),
    ],
)
def test_the_check_refuses_an_answer_that_is_out_by_a_little(change, reason):
    with pytest.raises(SolverFault, match=reason):
        certified(replace(solve(canals()), **change))


def test_the_check_refuses_to_deliver_less_than_the_most():
    answer = solve(canals(100, "max-flow"))
    assert answer.delivered == 95
    with pytest.raises(SolverFault, match="more could be delivered"):
        certified(replace(answer, flow_column=column(100, 0), price_column=column(6, 10)))


def test_the_check_refuses_a_false_reason_for_no_optimum():
    with pytest.raises(SolverFault, match="the cut proves nothing"):
        certified(replace(solve(canals(100, "exact")), network=canals(110, "exact")))

    def pump(gain):
        arcs = [("ab", [None], [0], {"gain": gain}), ("ba", [None], [0], {"gain": 0.6})]
        return network_of(plan({"a": {"sell": curve([None], [-1])}, "b": {}}, arcs, version=3))

    endless = solve(pump(2))
    assert (endless.status, endless.cycle) == ("unbounded", ["a0", "a1"])
    with pytest.raises(SolverFault, match="the cycle proves nothing"):
        certified(replace(endless, network=pump(1.5)))


def test_a_failed_check_is_a_fault_and_never_a_result(monkeypatch):
    right = gains._flows
    monkeypatch.setattr(gains, "_flows", lambda *given: right(*given) * column(1.000001))
    with pytest.raises(SolverFault):
        solve(canals())
