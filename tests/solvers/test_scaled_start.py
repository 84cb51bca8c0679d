"""The simplex's start by cost scaling changes its speed alone."""

import random
from collections import Counter

import pytest

from pwlgui.solvers import kernel_runs, scaled_start
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.runner import fits_64_bits
from tests.benchmarks import networks
from tests.oracle import oracle
from tests.random_networks import random_network
from tests.solvers.cases import assert_right


@pytest.fixture
def starts(monkeypatch):
    """What each call for a scaled start gave."""
    given = []

    def noted(runner, problem):
        given.append(scaled_start.scaled_start(runner, problem))
        return given[-1]

    monkeypatch.setattr(kernel_runs, "scaled_start", noted)
    return given


@pytest.mark.parametrize("runner", ["readable", "compiled"])
def test_any_network_keeps_its_answer(monkeypatch, starts, runner):
    monkeypatch.setattr(scaled_start, "_suits", lambda _, problem, __: fits_64_bits(problem, 2048))
    rng, seen = random.Random(runner), Counter()
    for _ in range(300):
        network = random_network(rng)
        solution = solve(network, "simplex", runner=runner)
        assert_right(solution, oracle(network))
        seen[solution.status] += 1
    assert len(seen) == 3 and sum(start is not None for start in starts) > 50


@pytest.mark.parametrize(("family", "is_scaled"), [("random", True), ("grid", False)])
def test_it_is_chosen_where_sinks_are_near_and_leaves_few_pivots(starts, family, is_scaled):
    network = networks.network(family, 16_000, 4)
    solution = solve(network, runner="compiled")
    (start,) = starts
    assert (start is not None) == is_scaled
    assert not is_scaled or solution.steps - start.steps < len(network.nodes)
