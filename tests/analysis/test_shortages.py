"""Who goes short, when and why, and the other lists that sum up a plan."""

from dataclasses import replace

import pytest

from pwlgui.analysis.changes.rankings import bottlenecks, in_runs
from pwlgui.analysis.comparison import compare
from pwlgui.analysis.going_short.shortages import shortages
from pwlgui.model.periods.over_time import with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.values.numbers import brief
from pwlgui.solvers.dispatch import solve
from tests.analysis.what_if import HAIR
from tests.random_plans import curve, network_of, plan, solved_plans

SHOP = {"supply": -9, "shortage": curve([None], [5])}
MILL = {"make": curve([None], [1])}
FREE = [None], [0]


def served_more(solution, cell):
    """What the rest costs if that cell gets a hair more and no other gets less."""
    network, nodes = solution.network, []
    supplies = list(network.unrolled.supply + solution.unmet)
    supplies[cell] -= HAIR
    for row, name in enumerate(network.nodes.ids):
        own = supplies[row :: len(network.nodes)]
        values = {"supply": Series(own) if network.periods else own[0], "shortage": None}
        nodes.append(with_values(network.node(name), values, network.periods))
    return solve(network.put(nodes)).cost


@pytest.mark.parametrize("seed", range(3))
def test_a_cause_is_the_cost_of_one_more_unit_or_that_there_is_none(seed):
    kinds = set()
    for solution in solved_plans(seed, 120):
        network, ranking = solution.network, shortages(solution)
        assert sum(row[1] for row in ranking.table.rows) == solution.unmet.total()
        stores = network.unrolled.node_curves.get("store")
        if stores and (stores.curves.unlimited_back | (stores.curves.lower.units < 0)).any():
            continue  # A backlog would stand in for the shortage.
        for spot, (*_, why) in zip(ranking.spots, ranking.table.rows, strict=True):
            cell = spot.period * len(network.nodes) + spot.row
            cost = None if network.balance == "max-flow" else served_more(solution, cell)
            kinds.add(cost is None)
            if cost is None:
                assert "One more unit" not in why
            else:
                rise = cost - solution.cost + solution.node_costs["shortage"].total()
                figure = f"One more unit would cost {brief(rise / HAIR)}"
                assert why.startswith((f"{figure}, ", f"{figure}. "))
    assert kinds == {True, False}


@pytest.mark.parametrize(
    ("nodes", "arcs", "why"),
    [
        ({"m": MILL}, [("mt", [4], [1])], "At the limit: m → t."),
        ({"m": {"make": curve([4], [1])}}, [("mt", *FREE)], "At the limit: Production at m."),
        (
            {"m": MILL, "h": {"through": curve([4], [0])}},
            [("mh", *FREE), ("ht", *FREE)],
            "At the limit: Handling at h.",
        ),
        ({"m": MILL}, [("tm", [9], [0], {"lower": -4})], "At the limit: m → t."),
        ({"m": {"supply": 4}}, [("mt", *FREE)], "All the supply that can reach it is used."),
        ({"m": MILL}, [], "No supply can reach it."),
        (
            {"m": {"supply": 6, "sell": curve([9], [0], lower=2)}},
            [("mt", *FREE)],
            "All the supply that can reach it is used. "
            "A required minimum is served first: Sales at m.",
        ),
        (
            {"m": MILL},
            [("mt", [4, None], [1, 7])],
            "One more unit would cost 8, mostly in transport. Leaving it unmet costs 5.",
        ),
    ],
)
def test_causes_in_words(nodes, arcs, why):
    (row,) = shortages(solve(network_of(plan({**nodes, "t": SHOP}, arcs)))).table.rows
    assert row == ("t", 5 if arcs else 9, 9, why)


def summer():
    shop = {**SHOP, "supply": [-6, -6, -2, -9, -4]}
    return network_of(plan({"m": MILL, "t": shop}, [("mt", [4], [1])], periods=[*"ABCDE"]))


def test_a_plan_says_when():
    ranking = shortages(solve(summer()))
    assert ranking.table.rows == [("t", 9, 27, "A – B and D", "D", "At the limit in D: m → t.")]
    assert ranking.spots[0].period == 3


def test_like_periods_of_a_bottleneck_share_a_row():
    joined = in_runs(bottlenecks(solve(summer())))
    assert [(row[1], row[-1]) for row in joined.table.rows] == [("A – B", 2), ("D", 5)]
    assert [spot.period for spot in joined.spots] == [0, 3]


def test_scenarios_of_a_plan_are_compared_by_their_totals():
    busy = Scenario("busy", rules=(Adjustment("demand", 2),))
    found = compare(replace(summer(), scenarios=(busy,)))
    assert found.summary.header[2:6] == ("Cost", "Change", "Delivered", "Unmet")
    assert [row[2:6] for row in found.summary.rows] == [(81, 0, 18, 9), (210, 129, 20, 34)]
    assert list(found.flows.rows) == [
        ("m → t", 18, 20),
        ("m · Made", 18, 20),
        ("t · Unmet", 9, 34),
    ]


def test_profits_are_compared_as_profits():
    network = network_of(plan({"m": {**MILL, "sell": curve([5], [-3])}}))
    shut = Scenario("shut", nodes={"m": {"closed": True}})
    summary = compare(replace(network, scenarios=(shut,))).summary
    assert summary.header[2] == "Profit"
    assert [row[2:4] for row in summary.rows] == [(10, 0), (0, -10)]


@pytest.mark.parametrize(("source", "named"), [("m", True), ("n", False)])
def test_other_customers_are_a_cause_only_where_they_share_its_supply(source, named):
    nodes = {"m": {"supply": 4}, "n": {"supply": 3}, "t": {"supply": -9}, "u": {"supply": -3}}
    network = network_of(plan(nodes, [("mt", [None], [2]), (f"{source}u", [None], [1])]))
    (row,) = shortages(solve(replace(network, balance="max-flow"))).table.rows
    assert row[0] == "t" and ("others" in row[-1]) == named
