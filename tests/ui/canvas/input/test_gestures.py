from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QNativeGestureEvent, QPointingDevice
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.ui.canvas.input import hits
from tests.benchmarks import networks
from tests.driver import CONTROL, MIDDLE, RIGHT, SHIFT, diamond


@pytest.fixture
def user(user):
    user.open(diamond())
    return user


def test_a_drag_is_one_undo_step(user):
    start = user.node("a")
    user.drag(start, start + QPointF(30, 30), start + QPointF(60, 75))
    assert (user.node("a") - start - QPointF(60, 75)).manhattanLength() < 3
    assert user.document.history.count() == 1
    moved = user.network
    user.keys("Ctrl+Z")
    assert user.network == diamond()
    user.keys("Ctrl+Y")
    assert user.network == moved


@pytest.mark.parametrize("key", ["Esc", "Ctrl+Z"])
@pytest.mark.parametrize("grab", ["node", "rim", "arc", "label"])
def test_every_gesture_can_be_cancelled(user, grab, key):
    start = getattr(user, grab)("a" if grab in ("node", "rim") else "sb")
    user.keys("Ctrl+J")
    before = user.network
    user.drag(start, (500, 500), (520, 560), drop=False)
    user.keys(key)
    user.hover((540, 570))
    user.release((540, 570))
    assert user.network == before
    assert user.document.history.index() == 1


def test_rubber_band_control_click_and_moving_together(user):
    user.drag((2, 2), (100, 100), user.node("b") + QPointF(40, 40))
    assert user.selection == Selection(frozenset("sab"), frozenset({"sa", "sb", "ab"}))
    user.click(user.node("s"), keys=CONTROL)
    user.click(user.node("t"), keys=SHIFT)
    assert user.selection.nodes == set("abt")
    user.drag(user.node("a"), user.node("a") + QPointF(-45, 30))
    shifts = user.network.nodes.xy - diamond().nodes.xy
    assert not shifts[0].any()
    assert shifts[1].all() and (shifts[1:] == shifts[1]).all()
    user.click((5, 5))
    assert user.selection == NOTHING


def test_tools_draw_by_single_clicks(user):
    user.push("Node")
    user.click((80, 80))
    user.push("Arc")
    user.click(user.node("n5"))
    user.hover(user.node("s"))
    user.click(user.node("s"))
    arc = user.network.arc("a6")
    assert (arc.tail, arc.head) == ("n5", "s")
    user.keys("Esc")
    assert user.canvas.tool == "select"


def test_parallel_and_opposite_arcs_and_loops_can_each_be_clicked(user):
    for tail, head in ("sa", "as", "bb", "bb"):
        user.drag(user.rim(tail), (10, 10), user.node(head))
    assert len(user.network.arcs) == 9
    for arc in ("sa", "a6", "a7", "a8", "a9"):
        user.click(user.arc(arc, 0.35))  # In the middle, the loops cross a → b.
        assert user.selection.only_arc == arc


def test_reconnect_bend_and_label(user):
    user.click(user.arc("sb"))
    head = hits.end_handles(
        user.canvas.scene.geometry, 1, user.canvas.viewport.zoom, user.canvas.labels
    )[1]
    user.drag(user.canvas.viewport.to_pixel(head), (500, 400), user.node("t"))
    assert user.network.arc("sb") == replace(diamond().arc("sb"), head="t")

    grabbed = user.arc("at")
    user.drag(grabbed, grabbed + QPointF(25, -43))
    assert (user.arc("at") - grabbed - QPointF(25, -43)).manhattanLength() < 4
    target = user.label("at") + QPointF(40, -30)
    user.drag(user.label("at"), target)
    assert (user.label("at") - target).manhattanLength() < 3
    user.keys("Ctrl+Shift+K")
    assert user.network.arc("at") == diamond().arc("at")


def test_nodes_snap_to_neighbours_and_to_the_grid(user):
    user.drag(user.node("s"), QPointF(user.node("s").x() + 33, user.node("a").y() + 4))
    x, y = user.network.node("s").position
    assert y == 0 and x % 20
    user.keys("Ctrl+G")
    user.drag(user.node("s"), user.node("s") + QPointF(17, 93))
    assert not (np.array(user.network.node("s").position) % 20).any()


def test_nudges_in_a_row_are_one_step(user):
    user.click(user.node("a"))
    user.keys("Right", "Right", "Shift+Down")
    assert user.network.node("a").position == (300, 1)
    user.keys("Ctrl+Z")
    assert user.network == diamond()


def test_zoom_keeps_the_point_under_the_pointer_and_pan_follows_it(user):
    fitted, start = user.canvas.viewport, user.node("t")
    user.wheel((start.x(), start.y()), 2)
    assert user.canvas.viewport.zoom == pytest.approx(fitted.zoom * 1.44)
    pad = QPointingDevice.primaryPointingDevice()
    pinch = QNativeGestureEvent(Qt.ZoomNativeGesture, pad, 2, start, start, start, -0.5, QPointF())
    QApplication.sendEvent(user.canvas, pinch)
    assert user.canvas.viewport.zoom == pytest.approx(fitted.zoom * 0.72)
    user.drag((50, 50), (80, 60), button=MIDDLE)
    user.wheel((50, 50), pixels=(5, 5))
    QTest.keyPress(user.canvas, Qt.Key_Space)
    user.drag((50, 50), (60, 80))
    QTest.keyRelease(user.canvas, Qt.Key_Space)
    assert (user.node("t") - start - QPointF(45, 45)).manhattanLength() < 1e-6
    user.keys("Ctrl+0")
    assert user.canvas.viewport == fitted
    assert user.network == diamond()


def test_rename_in_place_refuses_a_taken_name_and_keeps_the_text(user):
    user.double_click(user.node("a"))
    user.type("b\n")
    editor = user.window.name_editor
    assert editor.isVisible() and editor.text() == "b"
    assert "already in use" in editor.problem.text()
    user.type("2\n")
    assert user.network.arc("sa").head == "b2"
    assert user.selection.only_node == "b2"


def test_context_menus_act_where_they_were_opened(user):
    user.click((60, 60), RIGHT)
    user.pick("Add Node")
    assert (user.node("n5") - QPointF(60, 60)).manhattanLength() < 3
    spot = user.arc("at")
    user.click(spot, RIGHT)
    user.pick("Split with a Node")
    assert (user.node("n6") - spot).manhattanLength() < 3
    assert user.canvas.menu_point is None


def test_tooltips_give_the_numbers_and_keep_names_as_text(user):
    user.double_click(user.node("a"))
    user.type("<i>a\n")
    user.keys("F5")
    point = user.arc("sa").toPoint()
    QApplication.sendEvent(user.canvas, QHelpEvent(QEvent.ToolTip, point, point))
    text = QToolTip.text()
    QToolTip.hideText()
    assert "s → &lt;i&gt;a" in text
    assert "4 to 10: 3 a unit" in text and "Flow 9, costing 19." in text


def test_a_large_network_is_painted_in_the_background_and_can_be_edited(user):
    user.open(networks.network("grid", 4000, 2), "grid.pwl.json")
    assert user.canvas.backing.up_to_date and not user.labels()
    user.keys("Ctrl+F")
    user.type("n500\n")
    assert (user.node("n500") - QPointF(user.canvas.rect().center())).manhattanLength() < 20
    assert user.labels()
    start = user.node("n500")
    user.drag(start, start + QPointF(40, 40), drop=False)
    user.settle()
    assert user.colour_at(user.node("n500") + QPointF(0, 13)) != user.colour_at(
        user.rim("n500") + QPointF(0, 3)
    )
    user.release(start + QPointF(40, 40))
    user.settle()
    assert user.canvas.backing.sheet.order.scene.network is user.network
    assert (user.node("n500") - start - QPointF(40, 40)).manhattanLength() < 3
