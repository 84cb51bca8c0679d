import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath

import pwlgui
from pwlgui.drawing.layout.arrange import with_positions
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import Geometry, points_on
from pwlgui.ui.canvas.looks.network_looks import MEASURES, Display, look_of
from pwlgui.ui.canvas.scene import Scene
from tests.driver import diamond
from tests.random_networks import random_network

pytestmark = pytest.mark.usefixtures("qapp")


def outlines(tilted):
    """As Qt's own shapes, so that Qt can judge what touches what."""
    paths = []
    for centre, axis, wide, high in zip(*tilted, strict=True):
        turn = [(1, 1), (1, -1), (-1, -1), (-1, 1), (1, 1)]
        corners = [centre + axis * complex(x * wide, y * high) for x, y in turn]
        paths.append(QPainterPath())
        paths[-1].addPolygon([QPointF(corner.real, corner.imag) for corner in corners])
    return paths


def transport():
    nodes = [Node(f"PLANT{k}", 700) for k in range(3)] + [Node(f"M{k}", -300) for k in range(7)]
    curve = Curve((150, 1000, None), (95, 105, 129))
    pairs = [(plant.id, market.id) for plant in nodes[:3] for market in nodes[3:]]
    return Network.of(nodes, [Arc(f"a{k}", *pair, curve) for k, pair in enumerate(pairs)])


@pytest.mark.parametrize("zoom", [0.5, 0.85, 1.5])
@pytest.mark.parametrize("seed", range(12))
def test_labels_cover_neither_nodes_nor_each_other(seed, zoom):
    network = with_positions(random_network(random.Random(seed)) if seed > 1 else transport())
    solution = pwlgui.solve(network) if seed % 2 else None
    display = Display(*random.Random(seed).choices(list(MEASURES), k=2), prices=True)
    scene = Scene(Geometry(network), look_of(network, solution, display if seed > 1 else None))
    placed = outlines(scene.labels(scene.whole(), zoom).places)
    bodies = scene.geometry.bodies(scene.whole().nodes, zoom)
    assert not any(a.intersects(b) for a, b in combinations(placed, 2))
    assert not any(label.intersects(boxes.rect(body)) for label in placed for body in bodies)
    if seed <= 1 and zoom > 0.8:
        assert len(placed) == (np.count_nonzero(solution.flow_column.units) if solution else 21)


def test_an_arc_goes_round_a_node_in_its_way():
    nodes = [Node(name, 0, (200.0 * k, 0.0)) for k, name in enumerate("smt")]
    arcs = [Arc(tail + head, tail, head, Curve((1,), (1,))) for tail, head in ("sm", "st")]
    geometry = Geometry(Network.of(nodes, arcs))
    points = points_on(geometry.curves(np.array([1])), np.linspace(0, 1, 50))[0]
    assert np.linalg.norm(points - (200, 0), axis=1).min() > 30
    assert geometry.bend[0] == 0


@pytest.mark.parametrize("count", [0, 1, 3000])
def test_the_index_finds_what_a_full_search_finds(count):
    rng = np.random.default_rng(count)
    items = boxes.around(rng.uniform(-999, 999, (count, 2)), rng.uniform(0, 60, (count, 2)))
    index = boxes.BoxIndex(items)
    for box in boxes.around(rng.uniform(-999, 999, (40, 2)), rng.uniform(0, 300, (40, 2))):
        assert index.query(box).tolist() == np.flatnonzero(boxes.overlapping(items, box)).tolist()


@pytest.mark.parametrize(
    ("measure", "labels", "meanings"),
    [
        (
            "flow",
            ["9 / 10", "3 / 8", "9 / 9", "3", ""],
            ["< 100%", "≤ 50%", "full", "no limit (segment 2)", "idle"],
        ),
        (
            "cost",
            ["19", "15", "9", "8", ""],
            ["≤ 19", "≤ 16.2", "≤ 10.8", "≤ 10.8", "idle"],
        ),
        (
            "marginal",
            ["3", "5", "1, full", "3", "9"],
            ["≤ 3", "≤ 5", "≤ 2", "≤ 3", "idle"],
        ),
        (
            "segment",
            ["2 of 2", "1 of 1", "1 of 1", "2 of 2", ""],
            ["segment 2", "segment 1", "segment 1", "segment 2", "idle"],
        ),
    ],
)
def test_each_measure_gives_labels_and_colours(measure, labels, meanings):
    network = replace(diamond(), details=Details(flow_unit="t", cost_unit="€"))
    look = look_of(network, pwlgui.solve(network), Display(measure, measure))
    assert [look.arc_label(row) for row in range(5)] == labels
    assert [look.stroke(row).meaning for row in range(5)] == meanings
    assert look.key[1].endswith({"flow": "(t)", "segment": "segment"}.get(measure, "(€)"))
    assert look.width[0] == look.width[2] > look.width[1] > look.width[4]


def test_flow_against_the_arrow_turns_it_and_counts_against_the_lower_bound():
    network = Network.of(
        [Node("a", -4), Node("b", 4)], [Arc("p", "a", "b", Curve((4,), (1,)).two_way(100))]
    )
    look = look_of(network, pwlgui.solve(network))
    assert look.against_arrow[0]
    assert (look.arc_label(0), look.stroke(0).meaning) == ("4 / 4", "full")


def test_a_label_too_long_for_its_arc_stands_beside_it(user):
    nodes = [Node("a", 0, (0.0, 0.0)), Node("b", 0, (60.0, 0.0))]
    user.open(Network.of(nodes, [Arc("p", "a", "b", Curve((100, 200), (15, 30)))]))
    assert user.labels() == {"p": "0–100 at 15 · 100–200 at 30"}
    assert user.canvas.labels.tied == [0]
    assert abs(user.label("p").y() - user.node("a").y()) > 30
