"""Which way a two-way arc was drawn changes nothing that the user is told."""

import random
from dataclasses import replace

import pytest

from pwlgui.analysis.changes.advice import explain
from pwlgui.analysis.changes.rankings import bottlenecks, losses
from pwlgui.analysis.changes.sensitivity import arc_sensitivity
from pwlgui.analysis.curves.item_curves import capacity_curve, shift_curve
from pwlgui.analysis.going_short.shortfall import shortfall
from pwlgui.drawing.appearance import curve_in_brief, flow_in_brief, fullness
from pwlgui.editor.edits.structure import split
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Decimals
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.evidence import check
from tests.analysis.what_if import small

ROAD = small({"s": 8, "t": -8}, ("ts", [0, 5], [-1, 1], -5), ("st", [None], [10]))


def test_a_road_that_is_full_against_its_arrow():
    solution = solve(ROAD)
    figures = arc_sensitivity(solution, 0)
    assert figures.capacity_value == 9
    assert explain(solution, 0, figures) == [
        "More capacity saves 9 per unit.",
        "These flows stay optimal unless the cost per unit rises by more than 9.",
    ]
    assert bottlenecks(solution).table.rows == [("s → t (a0)", 5, 9, "Lowers the cost", 3)]
    found = capacity_curve(ROAD, "a0")
    assert (found.points, found.current) == ([(0, 80), (8, 8)], 5)
    assert shift_curve(ROAD, "a0").points == [(-1, 30), (9, 80)]


@pytest.mark.parametrize("arc_id", ["a0", "a1"])
def test_splitting_an_arc_hides_no_bottleneck(arc_id):
    network = small(
        {"s": 8, "t": -8}, ("ts", [0, 3], [-1, 1], -3), ("st", [2], [4]), ("st", [9], [9])
    )
    before, after = solve(network), solve(split(network, arc_id, Node("m"), "half"))
    assert after.cost == before.cost
    old, new = bottlenecks(before), bottlenecks(after)
    assert new.ids == old.ids
    assert [row[1:] for row in new.table.rows] == [row[1:] for row in old.table.rows]


def roads(rng):
    names = "stuvw"[: rng.randint(2, 5)]
    nodes = [Node(name, rng.choice([0, 0, 9, -4, -6])) for name in names]
    nodes = [replace(n, through=Curve((9,), (1,))) if rng.random() < 0.2 else n for n in nodes]
    arcs = []
    for index in range(rng.randint(2, 8)):
        ends = rng.choice([(3,), (5,), (2, 6), (None,), (3, None)])
        curve = Curve(ends, tuple(sorted(rng.sample(range(1, 200), len(ends)))))
        arcs.append(Arc(f"a{index}", *rng.sample(names, 2), curve.two_way()))
    return Network.of(nodes, arcs, rng.choice(["meet-demand", "max-flow"]))


def told(solution, arc_id):
    network = solution.network
    rows = range(len(network.arcs))
    curves = [trace(network, arc_id) for trace in (capacity_curve, shift_curve)]
    return (
        [explain(solution, row, arc_sensitivity(solution, row)) for row in rows],
        [(flow_in_brief(solution, row, False), curve_in_brief(network, row)) for row in rows],
        fullness(solution).tolist(),
        [rank(solution).table.rows for rank in (bottlenecks, losses)],
        [(one.points, one.first_slope, one.final_slope, one.current) for one in curves],
    )


@pytest.mark.parametrize("seed", range(4))
def test_turning_a_two_way_arc_round_changes_nothing(seed):
    rng = random.Random(seed)
    for _ in range(25):
        network = roads(rng)
        row = rng.randrange(len(network.arcs))
        arc = network.arc(network.arcs.ids[row])
        turned = network.put(arcs=[replace(arc, tail=arc.head, head=arc.tail)])
        solution, other = solve(network), solve(turned)
        assert (solution.status, solution.cost) == (other.status, other.cost)
        if solution.status != "optimal":
            assert solution.message == other.message
            assert shortfall(solution).amount == shortfall(other).amount
            continue
        # Where several answers are equally good, the same one must be compared.
        flows = [-flow if at == row else flow for at, flow in enumerate(solution.flow_column)]
        other = replace(solution, network=turned, flow_column=Decimals.of(flows))
        check(other)
        assert told(solution, arc.id) == told(other, arc.id)
