import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from pwlgui.model.errors import SolverFault
from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Decimals
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.evidence import check
from tests.check_answer import Wrong, check_solution
from tests.random_networks import random_edit, random_network
from tests.random_plans import curve, plan
from tests.random_plans import network_of as planned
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
TWO_SINKS = network_of(
    {"s": 5, "p": -5, "q": -5}, ("sp", [9], [1]), ("sq", [9], [2]), balance="max-flow"
)
# Sending p → u leaves q with no way out, unless that flow is taken back.
CROSSED = network_of(
    {"p": 1, "q": 1, "u": -1, "v": -1},
    *((ends, [1], [0]) for ends in ("pu", "pv", "qu")),
    balance="max-flow",
)
TWINS = network_of({"s": 7, "t": -7}, ("st", [None], [1]), ("st", [None], [1], 2))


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
        (claimed(CROSSED, [1, 0, 0], [0, 0, 0, 0], 0), "more could be delivered"),
        (claimed(TWO_SINKS, [0, 5], [0, 1, 2], 10), "other sources or sinks"),
        (claimed(replace(TWO_SOURCES, balance="max-flow"), [0, 5], [1, 0, 2], 10), "other sources"),
        (claimed(TWINS, [6, 1], [0, 1], 7), "“a2”: the flow is out of bounds"),
        (claimed(TWINS, [-1, 8], [0, 1], 7), "“a1”: the flow is out of bounds"),
        (claimed(TWINS, [0, 7], [0, 2], 7), "“a1”: the prices say more flow would pay"),
        (claimed(TWO_SOURCES, [4, 0], [0, 0, 1], 4), "“t”: what arrives and what leaves"),
        (claimed(TWO_SINKS, [5, 1], [0, 1, 2], 7), "“s”: what arrives and what leaves"),
    ],
)
def test_says_what_is_wrong(answer, reason):
    with pytest.raises(SolverFault, match=reason):
        check(answer)


@pytest.mark.parametrize(
    "answer",
    [
        claimed(TWO_SOURCES, [5, 0], [0, 0, 1], 5),
        claimed(TWO_SINKS, [5, 0], [0, 1, 1], 5),
        claimed(CROSSED, [0, 1, 1], [0, 0, 0, 0], 0),
        claimed(TWINS, [5, 2], [0, 1], 7),
    ],
)
def test_the_right_answers_to_the_same_networks_pass(answer):
    assert holds(check, answer)


def test_the_best_routes_for_a_wrong_choice_of_sources_and_sinks_are_refused():
    """Such answers are right on every arc, so only the rules for nodes can tell."""
    refused = Counter()
    for seed in range(150):
        rng = random.Random(seed)
        supplies = {"p": rng.randint(1, 4), "q": rng.randint(1, 4), "u": -2, "v": -2}
        ends = rng.sample(["pu", "pv", "qu", "qv", "pq", "vu"], 4)
        arcs = [(each, [rng.randint(1, 4)], [rng.randint(0, 5)]) for each in ends]
        network = network_of(supplies, *arcs, balance=rng.choice(["max-flow", "meet-demand"]))
        lure = [(each, top, [rng.randint(0, 5)]) for each, top, _ in arcs]
        misled = solve(network_of(supplies, *lure, balance=network.balance))
        if misled.status != "optimal":
            continue
        routed = solve(network_of(dict(zip(supplies, misled.outflow, strict=True)), *arcs))
        answer = replace(routed, network=network)
        assert holds(check, answer) == holds(check_solution, answer), seed
        if routed.cost > solve(network).cost:
            assert not holds(check, answer), seed
            refused[network.balance] += 1
    assert len(refused) == 2


@pytest.mark.parametrize(
    ("back", "rows", "proves"),
    [
        (("ba", [None], [-2]), [0, 1], True),
        (("ba", [None], [-1]), [0, 1], False),
        (("ba", [9], [-2]), [0, 1], False),
        (("ba", [9, None], [-5, 0]), [0, 1], False),
        (("ba", [None], [-2]), [1], False),
        (("ba", [None], [-2]), [0, -1], False),
        (("ba", [None], [-2]), [0, 2], False),
    ],
)
def test_a_cycle_must_close_be_unlimited_and_pay_on_its_last_segments(back, rows, proves):
    network = network_of({}, ("ab", [None], [1]), back)
    answer = Solution(network, "unbounded", "path", cycle_rows=np.array(rows))
    assert holds(check, answer) == proves
    assert not holds(check, replace(answer, status="nonsense"))


def test_a_longer_cycle_must_be_in_order():
    network = network_of({}, *((ends, [None], [-1]) for ends in ("ab", "bc", "ca")))
    for rows, proves in (([1, 2, 0], True), ([2, 1, 0], False)):
        answer = Solution(network, "unbounded", "path", cycle_rows=np.array(rows))
        assert holds(check, answer) == proves


@pytest.mark.parametrize("rows", [[], [-1], [99], [[0]], [[0, 1]], [0.5]])
@pytest.mark.parametrize("status", ["infeasible", "unbounded", "nonsense"])
def test_garbage_rows_are_a_fault(status, rows):
    rows = np.array(rows)
    with pytest.raises(SolverFault):
        check(Solution(SHORT_OF_CAPACITY, status, "path", cut_rows=rows, cycle_rows=rows))


@pytest.mark.parametrize(("names", "proves"), [("sm", True), ("t", True), ("s", False)])
def test_a_cut_must_be_short_of_capacity(names, proves):
    rows = np.array(["stm".index(name) for name in names])
    assert holds(check, Solution(SHORT_OF_CAPACITY, "infeasible", "path", cut_rows=rows)) == proves


MILL = planned(
    plan(
        {"mill": {"make": curve([[5, 4]], [1])}, "shop": {"supply": -4}},
        [(("mill", "shop"), [9], [1])],
        periods=["Jan", "Feb"],
    )
)


@pytest.mark.parametrize(
    ("flows", "amounts", "reason"),
    [
        ([4, 4], {"make": [4, 0, 4]}, "each node one price"),
        ([4, 4], {"make": [4, 0, 4, 0, 0]}, "each node one price"),
        ([4, 4], {"make": [4, 0, 4, 1]}, "“shop”: period “Feb”: the flow is out of bounds"),
        ([4, 4], {"make": [4, -1, 4, 0]}, "“shop”: period “Jan”: the flow is out of bounds"),
        ([4, 4], {"make": [4, 0, 4, 0], "sell": [1, 0, 0, 0]}, "“mill”: period “Jan”: the flow is"),
        ([4, 4], {"make": [4, 0, 5, 0]}, "“mill”: “make”: period “Feb”: the flow is out of bounds"),
        ([4, 3], {"make": [4, 0, 3, 0]}, "“shop”: period “Feb”: what arrives and what leaves"),
    ],
)
def test_says_what_is_wrong_with_a_plan_and_when(flows, amounts, reason):
    columns = {name: Decimals.of(values) for name, values in amounts.items()}
    with pytest.raises(SolverFault, match=reason):
        check(replace(solve(MILL), flow_column=Decimals.of(flows), amounts=columns))


def test_a_cut_holds_no_hub():
    """The other side of a true cut is one too, but the user could not be told its nodes."""
    nodes = {"s": {"make": curve([None], [1])}, "t": {"supply": -9}}
    answer = solve(planned(plan(nodes, [("st", [4], [1])])))
    assert answer.cut == ["t"]
    world = answer.network.expansion.world
    assert not holds(check, replace(answer, cut_rows=np.array([0, world])))
