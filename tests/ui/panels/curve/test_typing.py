import time

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtWidgets import QApplication, QWidget

from pwlgui.editor.typed import parse_curve
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details
from pwlgui.model.errors import InputError
from pwlgui.ui.panels.curve.curve_editor import CurveEditor
from tests.driver import cells, diamond

TIERS = Curve((4, 10), (1, 3))


@pytest.fixture
def user(user):
    user.open(diamond())
    return user


def curve(user, arc="sa"):
    return user.network.arc(arc).curve


def test_letters_name_a_selected_node_and_otherwise_choose_a_tool(user):
    user.double_click((100, 60))
    for name in ("north", "avon", "valley", "inverness", "North Sea", "#4"):
        user.type(name + "\n")
        assert (user.selection.only_node, user.canvas.tool) == (name, "select")
    user.keys("Esc", "N")
    assert user.canvas.tool == "node"
    user.click((200, 60))
    user.type("avon\n")
    assert (user.selection.only_node, user.canvas.tool) == ("avon", "node")


def test_a_name_may_start_in_an_input_method(user):
    user.click(user.node("a"))
    assert user.canvas.testAttribute(Qt.WA_InputMethodEnabled)
    for spelt, chosen in (("bei", ""), ("beijing", ""), ("", "北京"), ("cang", ""), ("", "仓库")):
        event = QInputMethodEvent(spelt, [])
        event.setCommitString(chosen)
        QApplication.sendEvent(QApplication.focusWidget(), event)
    user.keys("Return")
    assert user.selection.only_node == "北京仓库"


@pytest.mark.parametrize(
    ("old", "typed", "new"),
    [
        (TIERS, "4", Curve((10,), (4,))),
        (TIERS, "100 4", Curve((100,), (4,))),
        (TIERS, " 10  4 20 $6 ", Curve((10, 20), (4, 6))),
        (TIERS, "10 4 6", Curve((10, None), (4, 6))),
        (TIERS, "inf -2", Curve((None,), (-2,))),
        (TIERS, "１\u00a0５００\u3000２", Curve((1500,), (2,))),
        (Curve((9,), (1,), 2), "5 3", Curve((5,), (3,), 2)),
        (TIERS.two_way(0), "4", Curve((0, 10), (-4, 4), -10)),
        (TIERS.two_way(0), "7 2", Curve((0, 7), (-2, 2), -7)),
        (TIERS.two_way(0), "0 -1 5 2", Curve((0, 5), (-1, 2), -10)),
    ],
)
def test_what_a_line_means(old, typed, new):
    assert parse_curve(typed, old) == new


@pytest.mark.parametrize(
    ("typed", "reason"),
    [("inf", "must follow"), ("10 4 inf", "must follow"), ("10⁶ 4", "10⁶"), ("1 5", "lower bound")],
)
def test_a_line_that_means_nothing_is_refused(typed, reason):
    with pytest.raises(InputError, match=reason):
        parse_curve(typed, Curve((9,), (1,), 2))


def test_a_new_arc_is_unlimited_and_a_lone_number_is_its_cost(user):
    user.drag(user.rim("s"), (400, 320), user.node("t"))
    user.type("4\n")
    assert curve(user, user.selection.only_arc) == Curve((None,), (4,))
    assert user.canvas.hasFocus()


@pytest.mark.parametrize("in_table", [False, True])
def test_an_entry_applies_whole_as_one_step_or_not_at_all(user, in_table):
    def start():
        user.click(user.arc("sa"))
        if in_table:
            user.click_cell(user.panel.costs.table, 0, 1)

    start()
    user.type("5 2 20 1\n")
    user.click(user.node("s"))
    assert "s → a was not applied" in user.window.status.message.full_text
    start()
    user.type("5 2 20 ")
    user.keys("Esc")
    assert cells(user.panel.costs.table)[:-1] == [["0", "4", "1"], ["4", "10", "3"]]
    assert user.network == diamond() and not user.document.history.count()
    for finish in (lambda: user.keys("F5"), lambda: user.click(user.node("s"))):
        start()
        user.type("5 2\t20 6 ")
        assert cells(user.panel.costs.table)[:-1] == [["0", "5", "2"], ["5", "20", "6"]]
        assert user.network == diamond()
        finish()
        assert curve(user) == Curve((5, 20), (2, 6))
        assert user.document.history.count() == 1
        user.keys("Esc", "Ctrl+Z")


@pytest.mark.parametrize(("rest", "cost"), [(" 7", 7), ("", None)])
def test_a_look_at_another_window_does_not_end_an_entry(user, qtbot, rest, cost):
    user.click(user.arc("sa"))
    user.type("20")
    qtbot.addWidget(other := QWidget())
    other.show()
    other.activateWindow()
    user.wait_for(other.isActiveWindow)
    assert user.network == diamond()
    user.activate()
    user.type(rest)
    user.click(user.node("s"))
    assert curve(user) == (Curve((20,), (cost,)) if cost else Curve((10,), (20,)))


def test_a_refused_field_is_reported_however_slow_the_click(user):
    user.click(user.node("s"))
    user.type("1x\n")
    user.session.said.connect(lambda _: time.sleep(0.7))
    user.click(user.arc("sa"))
    assert "Amount was not applied" in user.window.status.message.full_text
    user.click(user.node("t"))
    assert "Type its name" in user.window.status.message.full_text


def test_the_curve_editor_needs_only_a_curve_and_a_callback(qtbot):
    def change(curve):
        if curve.slopes[0] < 0:
            raise InputError("no negative cost here")
        editor.show_curve(curve, None, Details(), False)

    qtbot.addWidget(editor := CurveEditor(change, "Made", has_lines=False))
    editor.show_curve(TIERS, 5, Details(), True)
    editor.show()
    qtbot.mouseClick(editor.add, Qt.LeftButton)
    assert editor.curve == Curve((4, 10, 16), (1, 3, 5))
    editor.table.segments.setData(editor.table.segments.index(0, 2), "-1")
    editor.table.segments.apply_draft()
    assert editor.problem.text() == "No negative cost here" and editor.curve.slopes[0] == 1
    assert not editor.lower_bound.isVisible()


def test_a_second_amount_replaces_the_first_and_a_name_may_follow(user):
    user.click(user.node("s"))
    user.type("12\n15\nwell\n")
    assert user.network.node("well").supply == 15
    user.type("1x\n")
    assert user.panel.roles.amount.hasFocus() and user.panel.roles.amount.text() == "1x"
