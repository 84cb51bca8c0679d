"""Whether the picture, its title, its legend and the timeline say the same as the rest."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

import pwlgui
from pwlgui.analysis.histories import Marks
from pwlgui.drawing import shown_period
from pwlgui.drawing.appearance import shortened
from pwlgui.drawing.shown_period import cost_captions
from pwlgui.editor.selection import Selection
from pwlgui.formats import registry
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.ui import theme
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.arc_shapes import head_boxes
from pwlgui.ui.canvas.geometry import Geometry
from pwlgui.ui.canvas.looks.network_looks import look_of
from pwlgui.ui.canvas.paint import legend, paint_nodes
from pwlgui.ui.canvas.scene import Scene
from pwlgui.ui.canvas.viewport import Viewport
from pwlgui.ui.files.scene_picture import Picture
from pwlgui.ui.panels.side.roles import job_of
from tests.benchmarks.plans import network as plan
from tests.ui.canvas.test_picture import EXAMPLES, FREE, curve, painted, plan_of, scene_of
from tests.ui.canvas.test_reading import crowd

pytestmark = pytest.mark.usefixtures("qapp")
YEAR = "faults/twelve-months.pwl.json"
AUGUST = 7


def choose_period(user, period):
    track = user.window.timeline.track
    user.click(track.middle_of(period), widget=track)


@pytest.fixture
def august(user, corpus):
    user.window.resize(1366, 730)
    user.drop_files(corpus / YEAR)
    user.keys("F5")
    choose_period(user, AUGUST)
    return user


def entries(shown):
    return [text for swatch, text, _, _ in shown._placed if swatch]


def test_a_picture_of_one_period_says_which_cost_it_gives(august):
    for extension in (".svg", ".dot"):
        text = august.export(extension).read_text("utf-8")
        assert "Cost in this period 2,534" in text and "Cost in all periods 18,215.5" in text
        assert "Total cost" not in text
    august.command("totals")
    assert "Total cost 18,215.5" in august.export(".svg", "totals").read_text("utf-8")


def test_a_period_of_a_profitable_plan_may_show_a_loss():
    mill = {"id": "a", "supply": [5, 0], "store": curve(None, 1), "sell": curve([0, 5], -4)}
    answer = pwlgui.solve(plan_of([mill], [], "12"))
    assert [cost_captions(answer.in_period(k)) for k in (0, 1)] == [
        [f"Profit in this period {share}", "Profit in all periods 15"] for share in ("−5", "20")
    ]


def test_the_steps_show_the_period_of_the_timeline(august):
    def month_in_view():
        august.settle()
        view, scene = august.canvas.viewport, august.canvas.scene
        seen = np.flatnonzero(boxes.within(boxes.around(scene.geometry.xy, 0), view.box))
        names, month = scene.network.nodes.ids.take(seen).all, august.document.state.period_name
        assert {f"{name} · {month}" for name in august.network.nodes.ids} <= set(names)
        assert view.zoom > 0.28
        return month

    august.command("page-steps")
    assert month_in_view() == "Aug"
    choose_period(august, 2)
    assert month_in_view() == "Mar"
    months = set()
    for step in (1, 30, 60, 90):
        august.page.slider.setValue(step)
        months.add(month_in_view())
    assert len(months) > 1


def contrast_in(image, view, box):
    """Between the darkest and the lightest pixel, by the formula of WCAG."""
    corners = (view.to_pixel(corner).toPoint() for corner in (box[:2], box[2:]))
    (left, top), (right, bottom) = (each.toTuple() for each in corners)
    spots = [(x, y) for x in range(left, right) for y in range(top, bottom)]
    colours = np.array([image.pixelColor(*spot).getRgbF()[:3] for spot in spots])
    linear = np.where(colours < 0.04045, colours / 12.92, ((colours + 0.055) / 1.055) ** 2.4)
    light = linear @ [0.2126, 0.7152, 0.0722] + 0.05
    return light.max() / light.min()


@pytest.mark.parametrize("colours", ["light", "dark"])
def test_all_text_stays_readable_beside_a_selected_node(august, colours):
    theme.choose(colours)
    try:
        august.click(august.node("Frome"))
        canvas = august.canvas
        for command in ("", "only-around"):
            if command:
                august.command(command)
                august.canvas.fit()
                august.settle()
            image, labels, xy = canvas.grab().toImage(), canvas.labels, canvas.scene.geometry.xy
            view = canvas.viewport
            centres = np.column_stack([labels.places.centre.real, labels.places.centre.imag])
            texts = [*boxes.around(np.vstack([xy, centres]), np.array([8, 6]) / view.zoom)]
            texts += [boxes.grown(area, -3 / view.zoom) for area in labels.tags.areas]
            # Smoothing keeps thin letters a little paler than their ink.
            assert min(contrast_in(image, view, box) for box in texts) > 4
    finally:
        theme.choose("system")


def hand_drawing(user):
    nodes = [Node("Leeds", 0, (0.0, 0.0), make=Curve((80,), (1,))), Node("Bath", -80, (500.0, 0.0))]
    user.open(
        Network.of([*nodes, Node("Hull", 0, (0.0, 420.0))], [Arc("p", "Leeds", "Bath", FREE)])
    )
    user.keys("F5")
    return user.canvas


def test_tags_move_away_from_each_edge_of_the_canvas(user):
    canvas = hand_drawing(user)
    wide, high = canvas.width(), canvas.height() - canvas.legend.height
    for x, y in ((45, 200), (wide - 45, 200), (300, 30), (45, high - 30), (45, 30)):
        canvas.look_at(replace(canvas.viewport, zoom=1, left=-x, top=-y))
        user.settle()
        areas = canvas.labels.tags.areas
        assert len(areas) == 1 and replace(canvas.viewport, height=high).shows(areas[0])


@pytest.mark.parametrize("top", [-60, 30])
def test_opening_the_dock_leaves_the_selected_node_in_view(user, top):
    canvas = hand_drawing(user)
    canvas.look_at(replace(canvas.viewport, zoom=1, left=-45, top=top))
    if top > 0:
        canvas.look_at(replace(canvas.viewport, top=490 - canvas.height()))
    user.document.select(Selection.node("Hull"))
    user.command("page-steps")
    clear = replace(canvas.viewport, height=canvas.height() - canvas.legend.height)
    assert clear.shows(canvas.scene.geometry.bodies(np.array([2]), clear.zoom)[0])


def test_what_is_on_its_way_is_said_as_long_as_names_can_be_read(corpus):
    opened = registry.read(corpus / YEAR)
    part, answer = shown_period.shown(opened.network, opened.solution, AUGUST)
    scene = Scene(Geometry(part), look_of(part, answer))
    (row,) = np.flatnonzero(scene.geometry.delayed)
    for zoom in np.arange(0.34, 1, 0.03):
        labels = scene.labels(scene.whole(), zoom)
        assert "60 on the way" in labels.texts[labels.rows.index(row)]


@pytest.mark.parametrize(("delayed", "has_dots"), [(5, True), (100, False)])
def test_in_a_crowd_the_legend_lists_dots_only_if_they_are_drawn(user, delayed, has_dots):
    plain = replace(crowd(), periods=("Jan", "Feb"))
    arcs = [replace(plain.arc(name), delay=1) for name in plain.arcs.ids.all[:delayed]]
    scene, view = scene_of(plain.put(arcs=arcs), solved=False), Viewport(0, -9, 0.5, 200, 60)
    labels = scene_of(plain, solved=False).labels(scene.whole(), 0.5).without(scene.whole().arcs)
    pictures = [painted(each, labels, view) for each in (scene, scene_of(plain, solved=False))]
    assert (pictures[0] != pictures[1]).any() == has_dots
    assert ("delayed" in entries(Picture(scene, "")._legend)) == has_dots
    user.open(plain.put(arcs=arcs))
    assert ("delayed" in entries(user.canvas.legend)) == has_dots


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_the_legend_has_each_shape_under_the_name_that_the_panel_uses(path, monkeypatch):
    scene, drawn = scene_of(pwlgui.load(path)), []
    shown = legend.Legend(scene, 900)
    monkeypatch.setattr(legend, "outline", lambda *a: drawn.append(a[0]) or paint_nodes.outline(*a))
    names, image = {}, QImage(9, 9, QImage.Format_RGB32)
    with QPainter(image) as painter:
        for swatch, text, _, _ in shown._placed:
            drawn.clear()
            if swatch:
                swatch(painter, theme.LIGHT)
            for kind in drawn:
                names.setdefault(kind, set()).update(text.split(" / "))
    for name, kind in zip(scene.network.nodes.ids, scene.geometry.kinds.tolist(), strict=True):
        node = scene.network.node(name)
        has_job = node.make or node.sell or (not kind and (node.store or node.through))
        expected = job_of(node).lower() if has_job else ("junction", "source", "sink")[kind]
        assert expected in names[kind]
    tags = [tag for stack in scene.labels(scene.whole(), 1).tags.stacks for tag in stack]
    has_bar = any(tag.level and tag.state == "plain" for tag in tags)
    assert ("share used" in entries(shown)) == has_bar


@pytest.mark.parametrize(("amount", "meaning"), [(5, "no limit"), (9, "no limit (segment 2)")])
def test_the_colour_of_an_unlimited_arc_always_says_no_limit(amount, meaning):
    arcs = [Arc("p", "a", "b", Curve((6, None), (1, 2)))]
    scene = scene_of(Network.of([Node("a", amount), Node("b", -amount)], arcs))
    assert scene.look.stroke(0).meaning == meaning


def test_an_infeasible_plan_is_marked_and_shown_where_it_fails(user):
    nodes = [{"id": "a", "make": curve(10, 1)}, {"id": "b", "supply": [-5, -5, -20, -5]}]
    arcs = [{"id": "p", "from": "a", "to": "b", **curve(None, 1)}]
    path = user.open(plan_of(nodes, arcs, ["Jan", "Feb", "Mar", "Apr"]))
    user.keys("F5")
    timeline = user.window.timeline
    assert user.window.banner.message.text().startswith("In Mar") and user.document.period == 2
    assert [timeline.track.story(k)[1:] for k in range(4)] == [[], [], ["◆ Problem at b"], []]
    assert [sign.meaning for sign in timeline.key.signs] == ["problem"]
    choose_period(user, 0)
    user.document.select(Selection.node("b"))
    user.canvas.setFocus()
    user.type("6\n")
    assert user.document.period == 0 and timeline.track.story(2)[1:]
    pwlgui.save(user.document.whole, path := path.with_name("solved.pwl.json"), user.answers.whole)
    user.keys("Ctrl+Z")
    user.drop_files(path)
    assert user.document.period == 2


def test_an_unbounded_plan_is_marked_too(user):
    node = {"id": "a", "make": curve(None, 2), "sell": curve(None, [-1, -3, -1])}
    user.open(plan_of([node], [], "ABC"))
    user.keys("F5")
    assert user.document.period == 1 and user.window.timeline.track.story(1)[1:]


def test_marks_that_would_touch_become_an_even_bar(user):
    user.open(replace(Network.of([Node("a")], []), periods=tuple(map(str, range(365)))))
    track, none = user.window.timeline.track, np.zeros((365, 1), bool)
    track.marks = Marks(np.arange(365)[:, None] > 100, none, none)
    image, start = track.grab().toImage(), int(track.middle_of(150).x())
    columns = {tuple(image.pixel(start + x, y) for y in range(9)) for x in range(100)}
    assert len(columns) == 1 and theme.LIGHT["bad"].rgb() in columns.pop()


def test_a_rivers_channel_stands_out_and_names_keep_off_most_arrowheads():
    scene = scene_of(plan("river", 100, 2), solved=False)
    is_channel = scene.network.working_curves.unlimited
    assert scene.look.width[is_channel].min() > scene.look.width[~is_channel].max()
    names = scene.labels(scene.whole(), 0.44).names.places
    heads = head_boxes(scene.geometry, scene.look, np.flatnonzero(is_channel), 0.44)
    covered = heads.take((slice(None), None)).touch(names.grown(-2)).any(axis=1)
    assert len(names.centre) > 90 and covered.mean() < 0.15


@pytest.mark.parametrize(
    ("label", "short"),
    [
        ("60 / 60 on the way\n60 arriving", "60 on the way"),
        ("60 / 80 leaving\n94 on the way\n34 arriving", "94 on the way"),
        ("0–4 at 1 · 4–10 at 3\ntakes 1 period", "0–4 at 1 …\ntakes 1 period"),
        ("7 / 10", "7 / 10"),
    ],
)
def test_a_delayed_label_with_no_room_keeps_what_is_on_the_way(label, short):
    assert shortened(label) == short
