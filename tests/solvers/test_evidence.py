import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from pwlgui.model.decimals import Decimals
from pwlgui.model.errors import SolverFault
from pwlgui.model.solution import Solution
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.evidence import check
from tests.check_answer import Wrong, check_solution
from tests.random_networks import random_edit, random_network
from tests.solvers.cases import ONE_ARC, SHORT_OF_CAPACITY, network_of, with_huge_numbers


def holds(checker, solution):
    try:
        checker(solution)
    except (SolverFault, Wrong):
        return False
    return True


def nudged(rng, column):
    values = list(column)
    if values:
        values[rng.randrange(len(values))] += rng.choice([-1, 1, Fraction(1, 100), 10**30])
    return Decimals.of(values)


def tampered(rng, solution):
    """Answers near a right one, some still right."""
    network = solution.network
    nodes, arcs = len(network.nodes), len(network.arcs)
    cut = np.array(rng.sample(range(nodes), rng.randint(0, nodes)), np.int64)
    yield Solution(network, "infeasible", "path", cut_rows=cut)
    cycle = np.array(rng.choices(range(arcs), k=rng.randint(0, 2)), np.int64)
    yield Solution(network, "unbounded", "path", cycle_rows=cycle)
    if solution.status != "optimal":
        return
    yield replace(solution, cost=solution.cost + Fraction(1, 10**30))
    yield replace(solution, price_column=nudged(rng, solution.price_column))
    others = [replace(solution, flow_column=nudged(rng, solution.flow_column))]
    edited = random_edit(rng, network)
    if (len(edited.nodes), len(edited.arcs)) == (nodes, arcs):
        others.append(replace(solution, network=edited))
    yield from (replace(other, cost=other.arc_costs.total()) for other in others)


def test_agrees_with_the_independent_checker_on_right_and_wrong_answers():
    seen = Counter()
    for seed in range(500):
        rng = random.Random(seed)
        network = random_network(rng)
        solution = solve(with_huge_numbers(rng, network) if seed % 5 == 0 else network)
        for answer in (solution, *tampered(rng, solution)):
            verdict = holds(check, answer)
            assert verdict == holds(check_solution, answer), seed
            seen[answer.status, verdict] += 1
    assert len(seen) == 6


def claimed(network, flows, prices, cost):
    return Solution(network, "optimal", "path", cost, Decimals.of(flows), Decimals.of(prices))


TWO_SOURCES = network_of(
    {"p": 5, "q": 5, "t": -5}, ("pt", [9], [1]), ("qt", [9], [2]), balance="meet-demand"
)


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        (claimed(ONE_ARC, [11], [0, 3], 25), "“a1”: the flow is out of bounds"),
        (claimed(ONE_ARC, [6], [0, 3], 10), "“s”: what arrives and what leaves"),
        (claimed(ONE_ARC, [7], [0, 4], 13), "more flow would pay"),
        (claimed(ONE_ARC, [7], [0, 2], 13), "less flow would pay"),
        (claimed(ONE_ARC, [7], [0, 3], 12), "total cost"),
        (claimed(ONE_ARC, [7], [0, 3], None), "total cost"),
        (claimed(ONE_ARC, [7, 7], [0, 3], 13), "one flow"),
        (claimed(ONE_ARC, [7], [], 13), "one price"),
        (claimed(TWO_SOURCES, [0, 5], [1, 0, 2], 10), "other sources or sinks"),
        (claimed(replace(ONE_ARC, balance="max-flow"), [6], [0, 3], 10), "more could be delivered"),
    ],
)
def test_says_what_is_wrong(answer, reason):
    with pytest.raises(SolverFault, match=reason):
        check(answer)


@pytest.mark.parametrize("rows", [[], [-1], [99], [[0]], [0.5]])
@pytest.mark.parametrize("status", ["infeasible", "unbounded", "nonsense"])
def test_garbage_rows_are_a_fault(status, rows):
    rows = np.array(rows)
    with pytest.raises(SolverFault):
        check(Solution(SHORT_OF_CAPACITY, status, "path", cut_rows=rows, cycle_rows=rows))
