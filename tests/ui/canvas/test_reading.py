"""Whether the canvas can be read: labels, lighting, names, and what is hidden."""

import threading
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainterPath, QPainterPathStroker

import pwlgui
from pwlgui.editor import jobs, live_answer
from pwlgui.editor.selection import Selection
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.resource_files import RESOURCES
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.input import hits
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.looks.look import CROWD
from pwlgui.ui.canvas.viewport import LEAST_TEXT_ZOOM, label_scale, line_scale
from pwlgui.ui.theme import LIGHT
from tests.benchmarks.networks import network as benchmark_network
from tests.driver import MIDDLE, cells, diamond
from tests.ui.canvas.test_scene import outlines, transport


def crowd(side=13):
    """Every plant reaches every market, but serves only its own: p0 sends 1, p1 sends 2…"""
    nodes = [Node(f"p{k}", k + 1, (0.0, 100.0 * k)) for k in range(side)]
    nodes += [Node(f"m{k}", -k - 1, (1500.0, 100.0 * k)) for k in range(side)]
    arcs = [
        Arc(f"{i}-{j}", f"p{i}", f"m{j}", Curve((None,), (1 if i == j else 9,)))
        for i in range(side)
        for j in range(side)
    ]
    return Network.of(nodes, arcs)


def in_sight(user):
    user.settle()
    return set(user.network.arcs.ids.take(user.canvas.scene.whole().arcs))


def hidden_line(user):
    strip = user.canvas.strip
    return strip.text.full_text if strip.isVisible() else ""


def ink(user, row):
    """The area that an arc covers, as Qt would stroke it."""
    scene = user.canvas.scene
    start, *rest = (QPointF(*point) for point in scene.geometry.curves(np.array([row]))[0].tolist())
    path, stroker = QPainterPath(start), QPainterPathStroker()
    path.cubicTo(*rest)
    stroker.setWidth(scene.look.width[row] * line_scale(user.canvas.viewport.zoom))
    stroker.setCapStyle(Qt.FlatCap)
    return stroker.createStroke(path)


@pytest.mark.parametrize("size", [(1280, 720), (1366, 768), (1920, 1080)])
@pytest.mark.parametrize("published", [True, False])
def test_no_label_touches_any_used_arc_but_its_own(user, request, published, size):
    user.window.resize(*size)
    if published:
        user.drop_files(request.getfixturevalue("corpus") / "cases/ampl_transpl1.pwl.json")
    else:
        user.open(transport())
    user.keys("F5")
    used = np.flatnonzero(user.answers.optimal.flow_column.units).tolist()
    placed, inks = user.canvas.labels, {row: ink(user, row) for row in used}
    assert sorted(placed.rows) == used
    for own, label in zip(placed.rows, outlines(placed.places), strict=True):
        assert [row for row in used if label.intersects(inks[row])] == [own]


def test_tiers_come_back_after_solving_and_are_cut_short_only_for_want_of_room(user):
    user.open(transport())
    whole, short = "0–150 at 95 · 150–1,000 at 105 · 1,000+ at 129", "0–150 at 95 …"
    before = list(user.labels().values())
    assert len(before) == 21 and set(before) == {whole, short}
    user.keys("F5")
    assert set(user.labels().values()) <= {"100", "150", "50", "200", "250", "300"}
    user.command("label-tiers")
    assert whole in user.labels().values()


def test_a_selected_or_pointed_at_node_lights_its_arcs(user):
    user.open(diamond())
    user.keys("F5")
    spots = {arc: user.arc(arc) for arc in ("sa", "sb")}
    plain = {arc: user.colour_at(spot) for arc, spot in spots.items()}

    def dimmed():
        return {arc for arc, spot in spots.items() if user.colour_at(spot) != plain[arc]}

    user.hover(user.node("a"))
    user.wait_for(lambda: user.canvas.pointed_node is not None)
    assert dimmed() == {"sb"}
    for x, y in hits.connection_handles(user.canvas.scene.geometry, 1, user.canvas.viewport.zoom):
        handle = user.canvas.viewport.to_pixel(np.array([x, y]))
        assert user.colour_at(handle) == LIGHT["canvas"]
        assert user.canvas.hit(handle).kind == "rim"
    user.hover((5, 5))
    assert not dimmed()
    user.click(user.node("b"))
    user.hover((5, 5))
    assert dimmed() == {"sa"}


def test_idle_arcs_are_hidden_in_a_crowd_under_a_line_that_undoes_it(user):
    user.open(crowd())
    assert len(in_sight(user)) == 169 and not hidden_line(user)
    user.keys("F5")
    assert in_sight(user) == {f"{k}-{k}" for k in range(13)}
    assert hidden_line(user) == "156 of 169 arcs hidden: idle"
    on_idle_arc = user.arc("0-1", 0.5)
    assert user.colour_at(on_idle_arc) == LIGHT["canvas"] and not user.canvas.hit(on_idle_arc)
    user.command("only-largest")
    assert user.labels() == {"12-12": "13", "11-11": "12", "10-10": "11", "9-9": "10"}
    assert hidden_line(user) == "165 of 169 arcs hidden: idle; flow below 10"
    assert "165 of 169 arcs hidden" in user.export(".svg").read_text("utf-8")
    user.push("Show All Arcs")
    assert len(in_sight(user)) == 169 and not hidden_line(user)
    assert user.canvas.hit(on_idle_arc).kind == "arc"
    assert not user.window.isWindowModified()


def test_new_flows_in_a_crowd_reach_the_screen(user):
    user.open(crowd(32))
    user.keys("F5")
    user.click(user.label("31-31"))
    user.type("100\n")
    assert "31-31" not in in_sight(user) and user.canvas.backing.up_to_date
    assert "31-31" not in user.labels() and set(user.labels()) <= in_sight(user)
    assert user.canvas.backing.sheet.order.scene is user.canvas.scene
    user.wait_for(lambda: user.panel.costs.plot.points("curve")[-1] == (10, 1000), 30)


def test_a_neighbourhood_outlasts_a_rename_but_not_its_node(user):
    user.open(diamond())
    user.click(user.node("s"))
    user.command("only-around")
    assert in_sight(user) == {"sa", "sb", "ab"}
    user.type("well\n")
    assert hidden_line(user) == "2 of 5 arcs hidden: not next to well"
    user.keys("Esc", "Ctrl+Z")
    assert hidden_line(user) == "2 of 5 arcs hidden: not next to s"
    user.click(user.node("s"))
    user.keys("Del")
    assert len(in_sight(user)) == 3 and not hidden_line(user)


def test_hiding_follows_the_period(user):
    user.open(pwlgui.load(RESOURCES / "examples/production.pwl.json"))
    user.keys("F5")
    user.command("hide-idle")
    seen = set()
    for period in range(12):
        flows, arcs = user.answers.whole.flows, map(user.network.arc, user.network.arcs.ids)
        busy = {a.id for a in arcs if any(flows[a.id][max(0, period - a.delay) : period + 1])}
        assert in_sight(user) == busy
        seen.add(frozenset(in_sight(user)))
        user.keys("Ctrl+PgDown")
    assert len(seen) > 1


def test_names_stand_beside_small_nodes_and_the_most_important_stay_longest(user):
    user.open(crowd())
    user.keys("F5")

    def names():
        user.settle()
        placed = user.canvas.labels.names
        shapes = outlines(placed.places.grown(-0.01))
        assert not any(a.intersects(b) for k, a in enumerate(shapes) for b in shapes[:k])
        return set(user.network.nodes.ids.take(np.array(placed.rows, int)))

    assert not names()  # They still fit inside.
    user.keys("Ctrl+-", "Ctrl+-")
    assert not user.canvas.scene.geometry.holds_names(user.canvas.viewport.zoom)
    assert len(names()) == 26
    user.keys(*["Ctrl+-"] * 8)
    assert {"p12", "m12"} <= names() and len(names()) < 20
    placed = user.canvas.labels.names
    centre = placed.places.centre[placed.rows.index(user.network.nodes.ids.index["m12"])]
    user.click(user.canvas.viewport.to_pixel(np.array([centre.real, centre.imag])))
    assert user.selection.only_node == "m12"


@pytest.mark.parametrize("chord", ["Ctrl+7", "Ctrl+Alt+G"])
def test_a_shortcut_whose_command_is_off_types_nothing(user, chord):
    user.open(diamond())
    user.click(user.node("a"))
    user.keys(chord)
    assert user.canvas.hasFocus() and user.network == diamond()


def test_the_line_about_hidden_arcs_covers_none_of_a_fitted_drawing(user):
    user.open(replace(crowd(), periods=("Jan", "Feb")))
    user.keys("F5")
    canvas = user.canvas
    bottom = canvas.viewport.to_pixel(canvas.scene.geometry.bounds[2:]).y()
    assert hidden_line(user) and bottom <= canvas.strip.y() - canvas.legend.height


def far_crowd(user):
    """Solved, with so many arcs in use that only the largest have labels."""
    user.open(benchmark_network("transport", 900, 4))
    user.keys("F5", "Ctrl+-", "Ctrl+-")
    assert user.canvas.viewport.zoom < LEAST_TEXT_ZOOM and len(in_sight(user)) > CROWD


def test_in_a_crowd_labels_keep_still_through_edits_and_stay_true(user):
    far_crowd(user)
    largest = max(user.answers.optimal.flows, key=user.answers.optimal.flows.get)
    user.document.select(Selection.arc(largest))
    user.canvas.setFocus()
    kept = moved = 0
    for cost in (1500, 2500, 3000, 3001, 3200, 1, 9000, 2000):
        texts, before = user.labels(), user.canvas.labels
        user.type(f"{cost}\n")
        shown, after, flows = user.labels(), user.canvas.labels, user.answers.optimal.flows
        assert shown == {arc: f"{flows[arc]:,}" for arc in shown}
        assert (largest in shown) == bool(flows[largest])
        widths = [lettering.width(text, "label") for text in after.texts]
        assert (after.places.wide * 2 / label_scale(user.canvas.viewport.zoom) > widths).all()
        still = np.array_equal(before.places.centre, after.places.centre)
        kept += still and after.names is before.names and shown != texts
        moved += not still
    assert kept and moved


def test_no_name_is_cut_off_by_the_edge_of_the_canvas(user):
    far_crowd(user)
    for _ in range(12):
        user.drag((300, 300), (330, 300), button=MIDDLE)
        areas = user.canvas.labels.names.places.bounds()
        assert len(areas) and boxes.within(areas, user.canvas.viewport.box).all()


@pytest.mark.parametrize("moment", [0, 60])
def test_an_edit_shows_whether_or_not_its_answer_comes_at_once(user, monkeypatch, moment):
    user.open(crowd())
    user.keys("F5")
    user.click(user.label("12-12"))
    heard, released = [], threading.Event()
    user.answers.changed.connect(lambda: heard.append(user.answers.solving))
    monkeypatch.setattr(jobs, "_MOMENT_SECONDS", moment)
    monkeypatch.setattr(
        live_answer, "_summed_up", lambda answer: (moment or released.wait(60)) and answer
    )
    try:
        user.keys("2", "Return", wait=False)
        assert ("Solving…" in user.status()) == (not moment)
        assert cells(user.panel.costs.table)[0][2] == "2"
    finally:
        released.set()
    user.settle()
    assert heard == ([False] if moment else [True, False])
    assert user.status() == "Optimal | Total cost 104"
    assert user.panel.result.text().startswith("Flow 13, costing 26.")


def test_a_dragged_label_stays_when_its_arc_has_left_the_view(user):
    network = benchmark_network("grid", 400, 1)
    user.open(network.put(arcs=[replace(network.arc("a0"), label=(0.0, 300.0))]))
    user.canvas.look_at(replace(user.canvas.viewport, zoom=1, left=-200, top=200))
    assert "a0" in user.labels()
