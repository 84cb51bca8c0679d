"""Curves on nodes, and periods."""

import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import pwlgui
from pwlgui.analysis.plain_form import plain_form
from pwlgui.model.errors import SolverFault
from pwlgui.model.totals import totals
from pwlgui.model.values.decimals import Decimals
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.evidence import certified, check
from tests.plan_oracle import plan_oracle
from tests.random_plans import curve, network_of, plan, random_plan, solved_plans

METHODS = ("path", "cycle", "simplex")
MILL = plan(
    {
        "mill": {"make": curve([40, None], [[4, 5], 9])},
        "shop": {"supply": [-30, -55], "store": curve([None], [0.5], initial=5)},
    },
    [(("mill", "shop"), [50], [1])],
    periods=["Jan", "Feb"],
)


def agrees(solution, expected):
    status, cost, _ = expected
    return solution.status == status and (cost is None or abs(solution.cost - cost) < 1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_every_method_agrees_with_a_linear_programme(seed):
    rng, seen = random.Random(seed), Counter()
    for _ in range(50):
        document = random_plan(rng)
        network, expected = network_of(document), plan_oracle(document)
        seen[expected[0]] += 1
        for method in METHODS:
            for runner in ("readable", "compiled"):
                solution = solve(network, method, runner=runner)
                assert agrees(solution, expected), (document, method, runner)
                assert bool(solution.message) == (solution.status != "optimal")
                if expected[2] is not None:
                    met = network.expansion.drained(solution.flow_column, solution.amounts)
                    assert met.total() == pytest.approx(expected[2])
    assert len(seen) == 3


@pytest.mark.parametrize("method", METHODS)
def test_the_shared_plans_are_exact(corpus, method):
    expected = json.loads((corpus / "plans/expected.json").read_text("utf-8"), parse_float=Fraction)
    for name, answer in expected.items():
        solution = pwlgui.solve(pwlgui.load(corpus / f"plans/{name}.pwl.json"), method)
        assert (solution.status, solution.cost) == (answer["status"], answer.get("cost")), name


def test_the_answer_has_lists_by_period():
    solution = solve(network_of(MILL))
    assert solution.nodes == {"mill": {"make": [40, 40]}, "shop": {"store": [15, 0]}}
    assert dict(solution.flows) == {"a0": [40, 40]}
    assert solution.prices["shop"][1] - solution.prices["shop"][0] == Fraction(1, 2)
    assert (solution.cost, solution.delivered) == (Fraction(895, 2), 85)
    february = solution.in_period(1)
    assert february.nodes == {"mill": {"make": 40}, "shop": {"store": 0}}
    assert (february.delivered, totals(february).result.value) == (55, 240)


@pytest.mark.parametrize("seed", range(3))
def test_a_start_from_any_answer_gives_the_same_cost(seed):
    rng, start = random.Random(seed), None
    for turn in range(60):
        network = network_of(random_plan(rng))
        start = solve(network, METHODS[turn % 3], start=start)
        cold = solve(network)
        assert (start.status, start.cost) == (cold.status, cold.cost)
        again = solve(network, METHODS[turn % 3], start=start)
        assert (again.flow_column, again.amounts) == (start.flow_column, start.amounts)


def test_a_warm_start_takes_few_steps_after_a_small_edit():
    names = [f"n{index}" for index in range(12)]
    rng = random.Random(1)
    nodes = {
        name: {
            "supply": [-rng.randint(1, 9) for _ in range(12)],
            "make": curve([4, None], [rng.randint(1, 9), 20]),
            "store": curve([9], [1]),
            "through": curve([7], [1]),
        }
        for name in names
    }
    arcs = [(rng.sample(names, 2), [5], [1]) for _ in range(30)]
    network = network_of(plan(nodes, arcs, periods=list("abcdefghijkl")))
    cold = solve(network)
    arc = network.arc("a0")
    edited = network.put(arcs=[replace(arc, curve=arc.curve.with_capacity(4))])
    warm = solve(edited, start=cold)
    assert warm.cost == solve(edited).cost
    assert warm.steps < cold.steps / 5


def test_no_tampered_answer_passes_with_a_wrong_cost():
    rng, refused = random.Random(0), 0

    def nudged(column):
        values = list(column)
        values[rng.randrange(len(values))] += rng.choice([-1, 1])
        return Decimals.of(values)

    for solution in solved_plans(0, 150):
        others = [replace(solution, price_column=nudged(solution.price_column))]
        for name, column in solution.amounts.items():
            tampered = replace(solution, amounts={**solution.amounts, name: nudged(column)})
            others.append(tampered)
        for other in others:
            try:
                assert certified(other).cost == solution.cost
            except SolverFault:
                refused += 1
    assert refused > 300


def test_a_dearer_plan_that_balances_is_refused_whatever_its_prices():
    network = network_of(plan({"s": {"make": curve([9], [2]), "sell": curve([9], [-5])}}))
    best = solve(network)
    assert best.nodes == {"s": {"make": 9, "sell": 9}}
    for price in range(-1, 8):
        amounts = {name: Decimals.of([8]) for name in ("make", "sell")}
        less = replace(best, amounts=amounts, price_column=Decimals.of([price]), cost=-24)
        with pytest.raises(SolverFault, match="flow would pay"):
            check(less)


@pytest.mark.parametrize("seed", range(3))
def test_the_plain_form_has_the_same_answer(seed):
    rng = random.Random(seed)
    for _ in range(60):
        network = network_of(random_plan(rng))
        solution = solve(network)
        plain, laid = plain_form(network, solution)
        assert plain.is_plain
        assert not plain.nodes.ids.repeated() and not plain.arcs.ids.repeated()
        found = solve(plain)
        assert (found.status, found.cost) == (solution.status, solution.cost)
        if laid:
            check(laid)


def test_the_totals_add_up_to_the_cost():
    for solution in solved_plans(4, 60):
        found = totals(solution)
        revenue = found.revenue.value if found.revenue else 0
        assert sum(line.value for line in found.costs) - revenue == solution.cost
        sign = -1 if found.result.title == "Profit" else 1
        assert sign * found.result.value == solution.cost
        parts = [solution.in_period(period) for period in range(solution.network.period_count)]
        assert sum(part.unmet.total() for part in parts) == solution.unmet.total()


def test_unmet_demand_is_not_called_delivered():
    shop = {"supply": -150, "shortage": curve([None], [20])}
    solution = solve(network_of(plan({"s": {"supply": 105}, "t": shop}, [("st", [None], [1])])))
    assert [(line.title, line.value) for line in totals(solution).amounts] == [
        ("Delivered", 105),
        ("Unmet", 45),
    ]


def test_a_closed_node_makes_stores_and_sells_nothing():
    network = network_of(MILL)
    closed = solve(network.put([replace(network.node("shop"), closed=True)]))
    assert (closed.cost, closed.nodes["shop"]) == (0, {"store": [0, 0]})


LAKE = {"supply": [8, 0, 0], "store": curve([5], [0]), "sell": curve([None], [0])}
SEASONS = ["Spring", "Summer", "Autumn"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("document", "message"),
    [
        (
            plan(
                {"s": {"supply": 9}, "Hub": {"through": curve([7], [0])}, "t": {"supply": -9}},
                [(("s", "Hub"), [None], [1]), (("Hub", "t"), [None], [1])],
            ),
            "t needs 9, but at most 7 can reach it. Hub can pass at most 7.",
        ),
        (
            plan(
                {"Lake": LAKE, "Town": {"supply": -3}},
                [(("Lake", "Town"), [None], [1])],
                periods=SEASONS,
            ),
            "By Autumn, Town needs 9, but at most 8 can reach it.",
        ),
        (
            plan(
                {"Lake": LAKE | {"supply": [20, 0, 0]}, "Town": {"supply": -3}},
                [(("Lake", "Town"), [None], [1])],
                periods=SEASONS,
            ),
            "From Summer to Autumn, Town needs 6, but at most 5 can reach it. "
            "Lake can store at most 5.",
        ),
        (
            plan(
                {"s": {"make": curve([4], [1])}, "t": {"supply": -10, "shortage": curve([5], [9])}},
                [("st", [None], [1])],
            ),
            "t needs 10, but at most 4 can reach it, and at most 5 may go unmet. "
            "s can make at most 4.",
        ),
        (
            plan({"s": {"supply": [1, 9, 9], "store": curve([4], [0])}}, periods=SEASONS),
            "By Summer, s must ship 10, but at most 4 can leave it. s can store at most 4.",
        ),
        (
            plan(
                {"s": {"make": curve([None], [2])}, "t": {"sell": curve([None], [-6])}},
                [("st", [None], [1])],
            ),
            "Nothing limits the trade along s → t, and each unit earns 3, "
            "so the profit grows without end.",
        ),
    ],
)
def test_no_optimum_is_explained_in_the_users_words(document, message, method):
    assert solve(network_of(document), method).message == message
