"""A control, a note or a list says what is so now, whatever was done before."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from pwlgui.solvers.engines import METHOD_NAMES
from tests.driver import CONTROL, LEFT, PLAIN, cells, diamond
from tests.ui.twin import check_against_a_new_window, come_to_rest


def test_the_method_box_shows_each_choice_at_once(user):
    user.open(diamond())
    box = user.window.toolbar.method
    for method in ("cycle", "path", "auto", "simplex", "cycle"):
        user.choose_by_mouse(box, method)
        assert (box.currentText(), user.answers.method) == (METHOD_NAMES[method], method)
    user.command("method-path")
    assert box.currentText() == "Least-cost paths"


def test_step_through_follows_the_method_in_the_toolbar(user):
    user.open(diamond())
    user.keys("Ctrl+1")
    for method in ("cycle", "path"):
        user.choose_by_mouse(user.window.toolbar.method, method)
        come_to_rest(user, user.window)
        assert user.page.method.currentData() == user.page.replay.method == method


@pytest.mark.parametrize(
    "leave", [lambda user: user.keys("Ctrl+N"), lambda user: user.open(diamond(), "2.pwl.json")]
)
def test_step_through_ends_with_its_network(user, leave):
    user.open(replace(diamond(), balance="meet-demand"))
    user.keys("Ctrl+1")
    user.wait_for(lambda: user.canvas.presenter.exhibit)
    leave(user)
    come_to_rest(user, user.window)
    assert (user.window.analysis.current, user.canvas.presenter.exhibit) == (None, None)
    assert user.canvas.scene.network.nodes.ids == user.network.nodes.ids
    assert not user.window.side.stand_in.isVisible()


def test_while_stepping_the_side_panel_has_the_flows_of_the_canvas(user):
    user.open(diamond())
    user.keys("F5", "Ctrl+1")
    come_to_rest(user, user.window)
    assert not user.panel.highlights.isVisible() and not user.panel.result.isVisible()
    user.push(user.page.forward)
    assert user.labels()["sa"] == "4 / 10"
    assert user.window.side.stand_in.text().startswith("The flows after step 1.")
    user.click(user.arc("sa"))
    come_to_rest(user, user.window)
    assert user.panel.result.text() == "Flow 4, costing 4."
    user.click(user.node("s"))
    assert cells(user.panel.flows.arcs)[:2] == [["Goes out to", "4"], ["a", "4"]]
    assert user.panel.result.text().startswith("Advice appears")
    user.keys("Ctrl+1")
    assert cells(user.panel.flows.arcs)[:2] == [["Goes out to", "12"], ["a", "9"]]
    assert user.panel.result.text().startswith("Sends 12.")
    assert not user.window.side.stand_in.isVisible()


def test_a_what_if_on_a_cost_curve_reaches_the_side_panel_too(user):
    user.open(diamond())
    user.keys("F5", "Ctrl+2")
    come_to_rest(user, user.window)
    user.click(user.arc("sa"))
    come_to_rest(user, user.window)
    user.fill(user.page.at, "2\n")
    come_to_rest(user, user.window)
    assert (user.labels()["sa"], user.panel.result.text()) == ("2 / 10", "Flow 2, costing 2.")


def import_table(user, text):
    (user.folder / "arcs.csv").write_text(text)
    user.drop_files(user.folder / "arcs.csv")
    user.keys("Return")
    return user.window.notice


def test_a_note_on_what_is_missing_goes_once_it_is_added(user):
    notice = import_table(user, "from,to,cost\ns,t,2\n")
    user.drag(user.node("s"), (90, 90))
    assert notice.isVisible() and "No supply or demand was found" in notice.text.text()
    user.type("5\n")
    assert not notice.isVisible()


def test_other_notes_on_a_file_can_be_called_up_after_an_edit(user):
    notice = import_table(user, "from,to,cost\nLeeds,Hull,2\nleeds,York,2\n")
    user.click(user.node("Hull"))
    user.type("5\n")
    assert notice.text.text() == "Notes from when the file was opened: 1."
    user.push("Show All")
    assert "Are they the same place?" in user.dialog.text()
    assert "No supply" not in user.dialog.text()


def test_a_double_click_on_an_example_adds_no_node(user):
    button = user.window.welcome.buttons[0]
    window, point = user._place(button.rect().center(), button)
    QTest.mouseClick(window, LEFT, PLAIN, point, 1)
    user.settle()
    opened = user.network
    assert (
        len(opened.nodes)
        and user.canvas.hit(user.canvas.mapFrom(user.window, point).toPointF()) is None
    )
    # The second half of the double-click, which now falls on the canvas.
    QTest.mouseDClick(user.canvas, LEFT, PLAIN, user.canvas.mapFrom(user.window, point))
    user.settle()
    assert user.network == opened and not user.document.history.count()


@pytest.mark.parametrize("text", ["loses 10", "cost 10", "a 10", "v7"])
@pytest.mark.parametrize("others", [(), ("sb",)])
def test_words_typed_on_arcs_are_refused_whole(user, text, others):
    user.open(diamond())
    user.click(user.arc("sa"))
    for name in others:
        user.click(user.arc(name), keys=CONTROL)
    user.type(f"{text}\n")
    field = user.panel.cost if others else user.panel.costs.entry
    assert user.network == diamond()
    assert field.text() == text and field.problem.isVisible()


def test_a_tick_or_a_dot_that_is_refused_stays_as_it_was(user):
    user.open(replace(diamond(), periods=("A", "B")))
    user.keys("Shift+F9")
    user.click(user.node("a"))
    user.click(user.node("b"), keys=CONTROL)
    user.push("Source")
    assert user.panel.roles.group.checkedButton().text() == "Neither"
    assert user.panel.roles.amount.problem.isVisible()
    user.keys("Esc")
    user.push("Closed")
    assert user.panel.closed.checkState() == Qt.Checked and user.document.whole.node("a").closed
    user.keys("Ctrl+Z")
    assert user.panel.closed.checkState() == Qt.Unchecked


def test_the_comparison_with_a_new_window_notices_a_stale_text(user):
    user.open(diamond())
    check_against_a_new_window(user)
    user.panel.counts.setText("Nodes: 3")
    with pytest.raises(AssertionError, match="Nodes: 3"):
        check_against_a_new_window(user)
