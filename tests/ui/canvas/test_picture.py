"""Whether a plan's picture can be read: tags, node sizes, delays and the legend."""

import json
import random
import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

import pwlgui
from pwlgui.drawing.layout.arrange import with_positions
from pwlgui.drawing.shown_period import shown
from pwlgui.editor.selection import Selection
from pwlgui.formats import registry
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.resource_files import RESOURCES
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import Geometry
from pwlgui.ui.canvas.input import hits
from pwlgui.ui.canvas.labels.node_tags import NO_TAGS
from pwlgui.ui.canvas.looks.network_looks import Display, look_of
from pwlgui.ui.canvas.paint.legend import Legend
from pwlgui.ui.canvas.paint.painting import Painting
from pwlgui.ui.canvas.scene import Scene
from pwlgui.ui.canvas.viewport import Viewport
from pwlgui.ui.files.scene_picture import Picture
from pwlgui.ui.theme import LIGHT
from tests.benchmarks.plans import network as plan

pytestmark = pytest.mark.usefixtures("qapp")
EXAMPLES = sorted((RESOURCES / "examples").glob("*.pwl.json"))
FREE = Curve((None,), (1,))


def scene_of(network, period=0, solved=True, prices=False):
    network = with_positions(network)
    part, answer = shown(network, pwlgui.solve(network) if solved else None, period)
    return Scene(Geometry(part), look_of(part, answer, Display(prices=prices)))


def plan_of(nodes, arcs, periods):
    content = {"nodes": nodes, "arcs": arcs, "periods": list(periods)}
    return registry.from_text(json.dumps({"format": "pwlgui-network", "version": 2, **content}))


def curve(limit, cost):
    return {"breakpoints": [limit], "slopes": [cost]}


def drawing(seed):
    """Nodes put down by a careless hand, with loops, parallel arcs, stores and delays."""
    rng = random.Random(seed)
    spots = rng.sample([(190.0 * x, 130.0 * y) for x in range(5) for y in range(4)], 9)
    nodes, arcs = [], []
    for k, (x, y) in enumerate(spots):
        node = {"id": f"n{k}", "x": x + rng.randint(-25, 25), "y": y + rng.randint(-25, 25)}
        shop = {"supply": [-rng.randint(1, 40) for _ in range(4)], "shortage": curve(None, 30)}
        node |= {"make": curve(None, 1)} if k < 2 else shop
        nodes.append(node | ({"store": curve(25, 0)} if k % 2 else {}))
    for k in range(13):
        ends = {"from": f"n{rng.randrange(k % 8 + 1)}", "to": f"n{rng.randrange(2, 9)}"}
        delay = rng.choice([0, 0, 1, 2])
        arcs.append({"id": f"a{k}", **ends, "delay": delay, **curve(rng.randint(20, 60), 1)})
    return plan_of(nodes, arcs, "ABCD")


def painted(scene, labels, view, theme=LIGHT):
    image = QImage(int(view.width), int(view.height), QImage.Format_RGB32)
    image.fill(LIGHT["canvas"])
    with QPainter(image) as painter:
        painter.setTransform(view.transform)
        painting = Painting(painter, scene, view.zoom, theme)
        painting.network(scene.whole())
        painting.labels(labels, scene.whole().nodes)
        painting.notes()
    return np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), -1).copy()


def assert_tags_cover_nothing(scene, labels, zoom):
    """Painted without the tags, the picture is blank wherever one belongs."""
    areas = labels.tags.areas
    corner, size = boxes.union(areas)[:2], np.ptp(boxes.union(areas).reshape(2, 2), axis=0) * zoom
    pixels = painted(scene, replace(labels, tags=NO_TAGS), Viewport(*corner, zoom, *size + 2))
    for left, top, right, bottom in ((areas - np.tile(corner, 2)) * zoom).astype(int):
        assert (pixels[top + 2 : bottom - 1, left + 2 : right - 1] == LIGHT["canvas"].rgb()).all()
    assert not any(boxes.overlapping(a, b) for a, b in combinations(areas, 2))


def check_tags(network):
    for solved, period in ((False, 0), (True, network.period_count // 2), (True, None)):
        scene = scene_of(network, period, solved, prices=period is None)
        for zoom in (0.3, 0.46, 0.75, 1.3):
            assert_tags_cover_nothing(scene, labels := scene.labels(scene.whole(), zoom), zoom)
        doings = scene.look.node_doings or (lambda _: ())
        assert {row for row in scene.whole().nodes if doings(row)} <= set(labels.tags.rows)
        picture = Picture(scene, "", room=(700, 500))
        assert_tags_cover_nothing(scene, picture._labels, picture._zoom)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_tags_cover_nothing_in_the_examples(path):
    check_tags(pwlgui.load(path))


@pytest.mark.parametrize("seed", range(5))
def test_tags_cover_nothing_in_a_messy_drawing(seed):
    check_tags(drawing(seed))


def test_tags_cover_nothing_in_real_plans(corpus):
    paths = sorted((corpus / "faults").glob("*.pwl.json"))
    assert paths
    for path in paths:
        check_tags(pwlgui.load(path))


@pytest.mark.parametrize("seed", range(6))
def test_every_node_adds_up_from_what_the_picture_says(seed):
    network = drawing(seed)
    answer = pwlgui.solve(network)

    def said(pattern, text, otherwise=0):
        found = re.search(pattern, text)
        return int(found[1]) if found else otherwise

    for period in range(4):
        scene, balance = scene_of(network, period), np.zeros(len(network.nodes), int)
        for row, arc in enumerate(network.arcs.ids):
            label, delay = scene.look.arc_label(row), network.arc(arc).delay
            leaving = said(r"^(\d+) / ", label)
            balance[scene.geometry.tail[row]] -= leaving
            balance[scene.geometry.head[row]] += (
                said(r"(\d+) arriving", label) if delay else leaving
            )
            flows = answer.flows[arc]
            travelling = sum(flows[max(0, period + 1 - delay) : period + 1])
            assert said(r"(\d+)(?: / \d+)? on the way", label) == travelling
            assert bool(label) != scene.look.is_idle[row]
        for row in range(len(balance)):
            text = " ".join(tag.text for tag in scene.look.node_doings(row))
            stock = said(r"(\d+) of 25 in stock", text)
            balance[row] += said(r"made (\d+)", text) + said(r"started with (\d+)", text, stock)
            amount = scene.look.node_amount(row)
            balance[row] += 0 if "gets" in amount else said(r"(\d+) short", text)
            balance[row] -= stock + said(r"(\d+)", amount)
        assert not balance.any()


@pytest.mark.parametrize("zoom", [0.2, 0.5, 0.7, 1.0])
def test_nodes_keep_apart_when_totals_make_their_amounts_long(zoom):
    nodes = [
        Node(f"n{k}", -98_765, (90.0 * (k % 4), 52.0 * (k // 4)), shortage=FREE) for k in range(12)
    ]
    tight = replace(Network.of(nodes, []), periods=tuple(map(str, range(365))))
    for network in (tight, plan("river", 100, 40)):
        scene = scene_of(network, None, solved=False)
        bodies = scene.geometry.bodies(scene.whole().nodes, zoom)
        assert boxes.overlapping(bodies[:, None], bodies).sum() == len(bodies)


class Watched(dict):
    """A theme that notes which of its colours are asked for."""

    def __init__(self):
        super().__init__(LIGHT)
        self.used = set()

    def __getitem__(self, name):
        self.used.add(name)
        return super().__getitem__(name)


@pytest.mark.parametrize("seed", range(4))
def test_the_legend_has_every_colour_that_the_drawing_has(seed):
    network = drawing(seed)
    network = network.put([replace(network.node("n8"), closed=seed == 0)])
    for period in (0, 3, None):
        scene, drawn, explained = scene_of(network, period), Watched(), Watched()
        labels = replace(scene.labels(scene.whole(), 1), tags=NO_TAGS)  # Tags are words.
        painted(scene, labels, Viewport(0, 0, 1, 9, 9), drawn)
        image = QImage(9, 9, QImage.Format_RGB32)
        with QPainter(image) as painter:
            Legend(scene, 900).paint(painter, 0, explained)
        assert drawn.used - explained.used <= {"node", "selection"}


def test_a_delayed_arc_is_dotted_and_named_in_the_legend_and_the_report(user):
    nodes = [{"id": "a", "supply": [5, 0]}, {"id": "b", "supply": [0, -5]}]
    arcs = [{"id": "p", "from": "a", "to": "b", "delay": 1, **curve(None, 1)}]
    user.open(plan_of(nodes, arcs, "12").moved(np.arange(2), np.array([(0.0, 0), (600, 0)])))
    assert user.labels() == {"p": "1 each\ntakes 1 period"}
    start, image = user.arc("p", 0.15).toPoint(), user.canvas.grab().toImage()
    inked = [image.pixelColor(start.x() + k, start.y()).lightness() < 200 for k in range(60)]
    assert np.count_nonzero(np.diff(inked)) > 8
    user.keys("F5")
    assert user.labels() == {"p": "5 on the way\n0 arriving"}
    user.keys("Ctrl+PgDown")
    assert user.labels() == {"p": "5 arriving"}
    picture = user.export(".svg").read_text("utf-8")
    assert "delayed" in picture and "sent earlier" in picture
    report = re.sub(r"(<[^>]*>|\s)+", " ", user.export(".html").read_text("utf-8"))
    assert "Leaving Arriving On the way Arc a b 1 5 0 5 p a b 2 0 5 0 p" in report


def test_the_timeline_explains_each_kind_of_mark_that_it_has(user):
    user.open(pwlgui.load(RESOURCES / "examples/reservoir.pwl.json"))
    key = user.window.timeline.key
    assert not key.isVisible()
    user.keys("F5")
    assert key.isVisible() and [sign.meaning for sign in key.signs] == ["shortage", "store full"]


def test_a_plan_stays_readable_and_whole_with_the_dock_open(user, corpus):
    user.window.resize(1366, 730)
    user.drop_files(corpus / "faults/twelve-months.pwl.json")
    user.keys("F5")
    user.command("page-trace")
    canvas = user.canvas
    for note in ("", "A note\nof three\nlines."):
        user.session.noted.emit(note)
        user.settle()
        view, geometry = canvas.viewport, canvas.scene.geometry
        clear = replace(view, height=view.height - canvas.legend.height)
        assert clear.shows(boxes.union(geometry.bodies(np.arange(9), view.zoom)))
        assert geometry.holds_names(view.zoom)
    user.command("page-steps")
    for step in (0, 14, 40):
        user.page.slider.setValue(step)
        assert canvas.viewport.zoom > 0.28
    assert user.labels()


def test_a_long_label_leaves_its_arc_and_its_handles_in_sight(user):
    nodes = [Node("a", 0, (0.0, 0.0)), Node("b", 0, (210.0, 0.0))]
    user.open(Network.of(nodes, [Arc("p", "a", "b", Curve((10, 20), (15, 30)))]))
    user.document.select(Selection.arc("p"))
    user.settle()
    labels, geometry = user.canvas.labels, user.canvas.scene.geometry
    handles = hits.end_handles(geometry, 0, user.canvas.viewport.zoom, labels)
    assert labels.rows == [0] and len(handles) == 2
    assert not any(labels.places.holding(spot).size for spot in [*handles, geometry.middle(0)])
