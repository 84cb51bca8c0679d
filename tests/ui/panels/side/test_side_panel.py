import threading
from fractions import Fraction

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QApplication

from pwlgui.editor import live_answer
from pwlgui.editor.edits.segments import appended
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from tests.benchmarks import networks
from tests.driver import CONTROL, cells, diamond


@pytest.fixture
def user(user):
    user.open(diamond())
    return user


def curve(user, arc="sa"):
    return user.network.arc(arc).curve


@pytest.mark.parametrize(
    ("row", "column", "typed", "reason"),
    [
        (1, 2, "0.5", "must not fall"),
        (0, 2, "7", "must not fall"),
        (1, 1, "3", "must rise"),
        (0, 1, "inf", "last breakpoint"),
        (0, 2, "abc", "not a number"),
        (1, 1, "1,500", "ambiguous: type 1500 or 1.500"),
    ],
)
def test_a_bad_cell_is_explained_and_kept_and_changes_nothing(user, row, column, typed, reason):
    user.click(user.arc("sa"))
    user.click_cell(user.panel.costs.table, row, column)
    user.type(typed + "\n")
    assert user.panel.costs.problem.isVisible() and reason in user.panel.costs.problem.text()
    assert user.panel.costs.table.segments.problem[:2] == (row, column)
    assert cells(user.panel.costs.table)[row][column] == typed
    assert user.network == diamond()
    user.keys("Esc")
    assert not user.panel.costs.problem.isVisible()
    assert cells(user.panel.costs.table)[:2] == [["0", "4", "1"], ["4", "10", "3"]]


def test_retyping_a_curve_may_pass_through_bad_states(user):
    user.click(user.arc("sa"))
    user.type("20\t7,5\t30\t8\t40\t9\n")
    assert curve(user) == Curve((20, 30, 40), (Fraction(15, 2), 8, 9))
    assert user.panel.costs.plot.points("curve") == [(0, 0), (20, 150), (30, 230), (40, 320)]
    assert user.labels()["sa"] == "0–20 at 7.5 · 20–30 at 8 · 30–40 at 9"


def test_segment_buttons_bounds_and_reverse(user):
    user.click(user.arc("sa"))
    user.push("Add Row")
    assert curve(user) == Curve((4, 10, 16), (1, 3, 5))
    user.click_cell(user.panel.costs.table, 0, 1)
    user.push("Split")
    assert curve(user) == Curve((2, 4, 10, 16), (1, 1, 3, 5))
    user.click_cell(user.panel.costs.table, 2, 1)
    user.push("Remove")
    user.fill(user.panel.costs.lower_bound, "17\n")
    assert "above the capacity" in user.panel.costs.lower_bound.problem.text()
    assert user.panel.costs.lower_bound.text() == "17"
    user.fill(user.panel.costs.lower_bound, "3\n")
    user.push("Unlimited")
    assert curve(user) == Curve((2, 4, None), (1, 1, 5), 3)
    user.push("Reverse")
    assert user.panel.title.text() == "a → s"


def test_undo_in_a_field_undoes_the_edit(user):
    user.click(user.node("s"))
    user.type("7\n")
    user.keys("Ctrl+Z")
    assert user.network == diamond()
    assert user.panel.roles.amount.text() == "12"


def test_dragging_a_breakpoint_stays_convex_solves_live_and_is_one_step(user):
    user.keys("F5")
    user.click(user.arc("sa"))
    plot = user.panel.costs.plot
    assert plot.points("flow") == [(9, 19)]
    user.click(user.panel.costs.plot_kind.tabRect(1).center(), widget=user.panel.costs.plot_kind)
    path = [plot.to_pixel(*point) for point in ((4, 1), (6, 1), (11.5, 1))]
    user.drag(*path, widget=plot.view.viewport(), drop=False)
    user.settle()
    assert curve(user) == Curve((6, 10), (1, 3))
    assert user.status() == "Optimal | Total cost 47"
    above = QPointF(plot.to_pixel(6, 1).x(), 0)
    user.hover(above, plot.view.viewport())
    user.release(above, widget=plot.view.viewport())
    assert curve(user) == Curve((6, 10), (3, 3))
    assert cells(user.panel.costs.table)[0] == ["0", "6", "3"]
    user.keys("Ctrl+Z")
    assert user.network == diamond()


def test_sensitivity_is_said_in_words(user):
    user.keys("F5")
    user.click(user.arc("at"))
    user.wait_for(lambda: "saves 4" in user.panel.result.text())
    assert user.panel.result.text().startswith("Flow 9, costing 9.")


def test_a_node_takes_a_role_and_an_amount(user):
    user.click(user.node("a"))
    user.push("Sink")
    user.fill(user.panel.roles.amount, "2,5\n")
    assert user.network.node("a").supply == Fraction(-5, 2)
    user.click(user.node("b"))
    user.push("Source")
    assert user.network.node("b").supply == Fraction(5, 2)
    assert user.canvas.scene.look.node_amount(2) == "+2.5"
    user.push("Neither")
    assert user.network.node("b").supply == 0


def test_the_flow_value_is_one_field_and_a_slider(user):
    user.keys("F5")
    user.fill(user.panel.value, "4\n")
    assert list(user.network.nodes.supply) == [4, 0, 0, -4]
    assert user.status() == "Optimal | Total cost 8"
    bar = user.panel.slider
    grip = 7 + (bar.width() - 14) * bar.value() / bar.maximum()
    user.drag((grip, 8), (grip + 40, 8), (grip + 80, 8), widget=bar, drop=False)
    user.settle()
    assert user.answers.optimal.delivered == user.network.total_demand > 4
    user.release((grip + 80, 8), widget=bar)
    assert user.document.history.count() == 2


def test_several_arcs_are_edited_at_once(user):
    user.click(user.arc("sa"))
    user.click(user.arc("sb"), keys=CONTROL)
    assert user.panel.capacity.text() == ""
    user.fill(user.panel.capacity, "6\n")
    assert (curve(user), curve(user, "sb")) == (Curve((4, 6), (1, 3)), Curve((6,), (5,)))
    user.fill(user.panel.lower_bound, "7\n")
    assert "above the capacity" in user.panel.lower_bound.problem.text()
    assert user.document.history.count() == 1


def test_units_reach_the_labels_and_the_total(user):
    user.fill(user.panel.details["flow_unit"], "t\t$\n")
    user.keys("F5")
    assert user.labels()["sa"] == "9 / 10"
    assert user.status() == "Optimal | Total cost $51.00"


def test_a_note_is_typed_as_one_step_and_moved(user):
    user.keys("Ctrl+T")
    user.type("<b>Peak</b> hours")
    assert [note.text for note in user.network.details.notes] == ["<b>Peak</b> hours"]
    assert user.document.history.count() == 2
    user.keys("Esc", "Right")
    before = user.network.details.notes[0].position
    user.keys("Ctrl+Z")
    assert user.network.details.notes[0].position[0] == before[0] - 20


def test_a_background_is_kept_in_the_file_with_its_scale_and_opacity(user):
    image = QImage(200, 100, QImage.Format_RGB32)
    image.fill(QColor("red"))
    image.save(str(user.folder / "map.png"))
    user.drop_files(user.folder / "map.png")
    (user.folder / "map.png").unlink()
    spot = user.node("s") + QPointF(0, 90)
    assert abs(user.colour_at(spot).green() - 128) <= 2
    user.panel.backdrop.opacity.setFocus()
    user.keys("End")
    assert user.colour_at(spot) == QColor("red")
    user.fill(user.panel.backdrop.scale, "10\n")
    assert user.colour_at(spot) == QColor("white")
    shown = user.network
    user.keys("Ctrl+S", "Ctrl+N")
    user.drop_files(user.folder / "network.pwl.json")
    assert user.network == shown and shown.details.backdrop.scale == 0.1


def test_a_shape_is_previewed_with_its_error(user):
    user.click(user.arc("sb"))
    user.push("Shape…")
    dialog = user.dialog
    for index in range(len(dialog.forms)):
        user.choose(dialog.kind, dialog.kind.itemData(index))
        assert "Largest error" in dialog.summary.text()
    previewed = dialog.plot.points("curve")
    user.push("OK")
    assert user.panel.costs.plot.points("curve") == previewed


def test_pasted_points_that_are_not_convex_get_their_envelope_offered(user):
    user.click(user.arc("sb"))
    QApplication.clipboard().setText("flow\tcost\n0\t0\n2\t8\n4\t10\n6\t30\n")
    user.keys("Ctrl+Shift+V")
    assert user.dialog.problem.isVisible()
    user.keys("Return")
    assert user.network == diamond()
    user.push("Use the Convex Envelope")
    assert curve(user, "sb") == Curve((4, 6), (Fraction(5, 2), 10))


def test_segment_rows_are_pasted_into_the_table(user):
    user.click(user.arc("sb"))
    QApplication.clipboard().setText("5\t1,5\ninf\t2\n")
    user.panel.costs.table.setFocus()
    user.keys("Ctrl+V", "Return")
    assert curve(user, "sb") == Curve((5, None), (Fraction(3, 2), 2))


def test_the_plot_frames_a_curve_of_any_size(user):
    user.click(user.arc("sb"))
    user.type("1190\t1e9\n")
    assert user.panel.costs.plot.ranges[1][1] > 1190e9
    user.click_cell(user.panel.costs.table, 0, 2)
    user.type("1e300\n")
    user.keys("F5", "Ctrl+2")
    assert user.answers.current.cost == 48 + 2 * 10**300


def test_backspace_in_the_table_edits_the_cell_and_spares_the_arc(user):
    user.click(user.arc("sa"))
    user.click_cell(user.panel.costs.table, 0, 1)
    user.type("5\n")
    user.keys("Backspace")
    user.type("2\n")
    assert curve(user) == Curve((5, 10), (2, 3))


def test_a_full_width_minus_keeps_a_sink_a_sink(user):
    user.click(user.node("t"))
    user.panel.start_typing("－５")
    user.keys("Return")
    assert user.network.node("t").supply == -5


def test_a_tiny_flow_value_is_shown(user):
    user.fill(user.panel.value, "1e-200\n")
    assert user.network.total_demand * 10**200 == 1
    assert user.panel.slider.singleStep() <= user.panel.slider.maximum()


def test_a_refusal_for_many_arcs_also_stays_beside_its_field(user):
    user.open(networks.network("grid", 900, 2), "grid.pwl.json")
    user.keys("Ctrl+A")
    user.fill(user.panel.lower_bound, "1e9\n")
    assert user.dialog is None and user.panel.lower_bound.text() == "1e9"
    assert "above the capacity" in user.panel.lower_bound.problem.text()


def test_no_segment_is_added_that_a_file_could_not_hold():
    with pytest.raises(InputError, match="more than 100 digits"):
        appended(Curve((5,), (10**100,)))


def test_spaces_part_the_numbers_of_a_curve(user):
    user.click(user.arc("sb"))
    user.type("50 120 60 $130\n")
    assert user.network.arc("sb").curve == Curve((50, 60), (120, 130))


def test_a_refused_entry_that_is_left_behind_is_reported(user):
    user.click(user.arc("sa"))
    user.type("4 9 10 3\n")
    user.click(user.node("s"))
    assert "s → a was not applied" in user.window.status.message.full_text
    assert user.network == diamond()


def test_rows_pasted_into_an_open_cell_become_a_curve(user):
    user.click(user.arc("sb"))
    user.click_cell(user.panel.costs.table, 0, 1)
    QApplication.clipboard().setText("4\t1\n10\t3\n")
    user.keys("Ctrl+V", "Return")
    assert user.network.arc("sb").curve == Curve((4, 10), (1, 3))


def test_a_shape_starts_from_the_arc_s_own_numbers(user):
    user.click(user.arc("sb"))
    user.keys("Ctrl+U", "Return")
    assert user.network == diamond()


def test_undo_may_take_away_the_row_that_the_cursor_is_in(user):
    user.click(user.arc("sb"))
    user.click_cell(user.panel.costs.table, 0, 1)
    user.type("1 1 2 2 3 3 4 4\n")
    user.keys(*["Ctrl+Z"])
    user.click(user.arc("sa"))
    user.click_cell(user.panel.costs.table, 2, 1)
    user.keys("Esc")
    user.click(user.arc("sb"))
    assert cells(user.panel.costs.table)[:-1] == [["0", "8", "5"]]


def test_no_stale_cell_is_left_on_the_screen(user):
    user.keys("F5")
    user.click(user.arc("sa"))
    view, seen = user.panel.costs.table.viewport(), []
    for text in ("4 1 10 3.25", "4 1 10 9", "9 1 10 9", "5 1.5 10 2", "5 7 10 8", "2 1 3 2 10 3"):
        user.canvas.setFocus()
        user.type(text + "\n")
        corner = view.mapTo(user.window, view.rect().topLeft())
        screen = user.window.screen().grabWindow(user.window.winId()).toImage()
        shown = screen.copy(view.rect().translated(corner)).convertToFormat(QImage.Format_RGB32)
        assert shown == view.grab().toImage().convertToFormat(QImage.Format_RGB32)
        assert shown not in seen
        seen.append(shown)


def test_an_answer_that_arrives_leaves_a_half_typed_cell_alone(user, monkeypatch):
    user.keys("F5")
    user.click(user.arc("sa"))
    user.click_cell(user.panel.costs.table, 1, 1)
    released = threading.Event()
    monkeypatch.setattr(live_answer, "_summed_up", lambda answer: released.wait(60) and answer)
    try:
        user.keys("1", "1", "Return", "4", wait=False)
    finally:
        released.set()
    user.settle()
    user.keys("5", "Return")
    assert curve(user) == Curve((4, 11), (1, 45))
