import random
from dataclasses import replace

import pytest

from pwlgui.analysis.comparison import change, compare
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.solvers.dispatch import solve
from tests.analysis.what_if import optima, small
from tests.random_networks import random_edit
from tests.solvers.cases import network_of

BASE = small({"s": 6, "t": -6}, ("st", [4], [1]), ("st", [9], [3]))
EXTRA = Arc("new", "s", "t", Curve((9,), (2,)))


def compared(*scenarios):
    return compare(replace(BASE, scenarios=scenarios))


def test_summary_and_flows_side_by_side():
    comparison = compared(
        Scenario("wider", arcs={"a0": {"breakpoints": (5,)}}),
        Scenario("cut", arcs={"a1": {"closed": True}}),
        Scenario("swap", added_arcs=(EXTRA,), removed_arcs=frozenset({"a1"})),
    )
    assert comparison.names == [None, "wider", "cut", "swap"]
    assert comparison.summary.rows == [
        ("Base", "Optimal", 10, 0, 6, ""),
        ("wider", "Optimal", 8, -2, 6, "capacity of s → t (a0) from 4 to 5"),
        ("cut", "Infeasible", None, None, None, "s → t (a1) closed"),
        ("swap", "Optimal", 8, -2, 6, "s → t (new) added; s → t (a1) removed"),
    ]
    assert comparison.flows.header == ("Arc", "Base", "wider", "cut", "swap")
    assert list(comparison.flows.rows) == [
        ("s → t (a0)", 4, 5, None, 4),
        ("s → t (a1)", 2, 1, None, None),
        ("s → t (new)", None, None, None, 2),
    ]
    assert comparison.arc_ids == ("a0", "a1", "new")


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"balance": "max-flow"}, "balance set to “Deliver the most”"),
        ({"nodes": {"s": {"supply": 8}}}, "supply at s from 6 to 8"),
        ({"nodes": {"t": {"supply": -2}}}, "demand at t from 6 to 2"),
        ({"nodes": {"t": {"closed": True}}}, "t closed"),
        ({"arcs": {"a0": {"slopes": (2,)}}}, "costs of s → t (a0) changed"),
        ({"arcs": {"a0": {"lower": 1}}}, "lower bound of s → t (a0) from 0 to 1"),
        ({"arcs": {"a0": {"head": "s"}}}, "s → s reconnected"),
        (
            {"added_nodes": tuple(map(Node, "ABCDEFGHIJKLMN"))},
            " added; ".join([*"ABCDEFGHIJKL", "2 more"]),
        ),
    ],
)
def test_edits_in_words(fields, words):
    assert compared(Scenario("x", **fields)).summary.rows[1][-1] == words


def test_change_matches_arcs_by_id():
    rng, compared_pairs = random.Random(3), 0
    for baseline in optima(3, 60):
        solution = solve(random_edit(rng, random_edit(rng, baseline.network)))
        if solution.status == "optimal":
            found = change(baseline, solution)
            old, new = baseline.network, solution.network
            was = {
                (key, old.route(row)): baseline.flows[key] for row, key in enumerate(old.arcs.ids)
            }
            assert list(found.flows) == [
                solution.flows[key] - was.get((key, new.route(row)), 0)
                for row, key in enumerate(new.arcs.ids)
            ]
            assert found.edited_arcs.tolist() == [
                key not in old.arcs.ids or old.arc(key) != new.arc(key) for key in new.arcs.ids
            ]
            compared_pairs += 1
    assert compared_pairs > 20


def test_an_arc_that_reuses_an_id_does_not_inherit_its_flow():
    old = network_of({"s": 5, "t": -5}, ("st", [9], [7]), ("st", [9], [1]))
    new = network_of({"s": 5, "t": -5}, ("st", [9], [7]), ("ts", [9], [1]))
    assert list(change(solve(old), solve(new)).flows) == [5, 0]
