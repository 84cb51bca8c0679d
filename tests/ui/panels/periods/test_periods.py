"""Plans over time, at the window."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

import pwlgui
from pwlgui.editor.selection import Selection
from pwlgui.model.periods.over_time import value_over_time
from pwlgui.model.periods.summed import ALL_PERIODS
from tests.driver import cells, diamond
from tests.random_plans import curve, network_of, plan

SEASONS = ["Spring", "Summer", "Autumn"]


def seasons():
    """The road is too narrow for the autumn, so the town stocks up, and still goes 1 short."""
    town = {"supply": [-2, -4, -12], "store": curve([3], [1]), "shortage": curve([None], [50])}
    nodes = {"m": {"make": curve([None], [2]), "x": 0, "y": 0}, "t": {**town, "x": 400, "y": 0}}
    return network_of(plan(nodes, [("mt", [[10, 9, 8]], [1])], periods=SEASONS))


@pytest.fixture
def planner(user):
    user.path = user.open(seasons())
    user.keys("F5")
    return user


def go(user, period):
    track = user.window.timeline.track
    user.click(track.middle_of(period), widget=track)


def capacity(user, arc="a0"):
    return value_over_time(user.document.whole.arc(arc), "curve").breakpoints[-1]


def demand(user, node="t"):
    return value_over_time(user.document.whole.node(node), "supply")


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.keys("Ctrl+V")


def test_without_periods_there_is_one_more_menu_entry_and_nothing_else(user):
    user.open(diamond())
    user.click(user.arc("sa"))
    window, actions = user.window, user.window.commands.by_key
    parts = window.timeline, window.scope, window.history, user.panel.numbers.fields["delay"]
    assert not any(each.isVisible() for each in parts)
    shown = [key for key, action in actions.items() if action.isVisible()]
    assert [key for key in shown if "period" in key or key == "totals"] == ["periods"]
    user.keys("Ctrl+7")
    assert window.analysis.current is None


def test_the_timeline_shows_each_period_and_neither_edits_nor_solves(planner):
    user, answer, track = planner, planner.answers.whole, planner.window.timeline.track
    assert user.labels() == {"a0": "2 / 10"}
    go(user, 1)
    assert user.labels() == {"a0": "7 / 9"}
    user.keys("Ctrl+PgDown", "Ctrl+PgDown")
    assert (user.labels(), user.window.scope.period.text()) == ({"a0": "8 / 8"}, "Autumn")
    assert [track.story(k) for k in range(3)] == [
        ["Spring"],
        ["Summer", "■ Full store at t"],
        ["Autumn", "▼ Shortage at t"],
    ]
    user.push("Totals")
    assert user.labels() == {"a0": "17 / 27"}
    assert user.answers.whole is answer and user.status() == "Optimal | Total cost 104"
    assert not user.document.history.count() and not user.window.isWindowModified()


def test_playing_ends_at_the_last_period_or_at_a_click(planner, monkeypatch):
    user, timeline = planner, planner.window.timeline
    user.keys("F9")
    assert timeline.playing
    user.click(user.node("t"))
    assert not timeline.playing
    monkeypatch.setattr("pwlgui.ui.panels.periods.timeline._STEP_MS", (1, 1))
    user.push(timeline.play)
    user.wait_for(lambda: not timeline.playing)
    assert user.document.period == 2


def test_an_edit_reaches_as_far_as_the_panel_says(planner):
    user = planner
    go(user, 1)
    user.click(user.arc("a0"))
    assert user.window.scope.reach.text().startswith(
        "Edits to Capacity apply to this period only. "
    )
    user.type("6 3\n")
    assert value_over_time(user.document.whole.arc("a0"), "curve") == (((10, 6, 8),), (3,), 0)
    assert user.answers.whole.flows["a0"] == [3, 6, 8]
    user.fill(user.panel.costs.lower_bound, "3\n")
    go(user, 0)
    user.fill(user.panel.costs.lower_bound, "7\n")
    assert "period “Summer”: the lower bound 7" in user.panel.costs.lower_bound.problem.text()
    user.keys("Esc", "Ctrl+Z", "Ctrl+Z")
    assert (user.document.base, user.document.period) == (seasons(), 1)


def test_totals_take_a_drawing_but_no_number(planner):
    user = planner
    user.keys("Shift+F9")
    user.click(user.arc("a0"))
    assert "Flow 17, costing 17." in user.panel.result.text()
    user.type("5\n")
    assert "choose a period" in user.window.status.message.full_text
    user.keys("Ctrl+5")
    user.click_cell(user.page.sheet, 1, 1)
    user.type("-5\n")
    assert "choose a period" in user.page.problem.text() and user.document.base == seasons()
    user.drag(user.node("t"), (300, 60), (320, 60))
    assert user.document.base.same_problem(seasons()) and user.document.base != seasons()
    assert user.document.period == ALL_PERIODS and user.labels() == {"a0": "17 / 27"}


def test_the_table_takes_rows_columns_and_typing(planner):
    user = planner
    user.keys("Ctrl+7")
    sheet = user.page.sheet
    assert [each.title for each in user.page.model.entries] == ["t · Demand", "m → t · Capacity"]
    assert cells(sheet) == [["2", "4", "12"], ["10", "9", "8"]]
    user.click_cell(sheet, 0, 1)
    assert (user.document.period, user.selection) == (1, Selection.node("t"))
    for text, expected in (
        ("1\t2\t3\n", (-1, -2, -3)),
        ("4\n5\n6,5\n", (-4, -5, -6.5)),
        ("7\t8", (-4, -7, -8)),
        ("Town\t1\t0\t3", (-1, 0, -3)),
        ("Month\tDemand\nAutumn\t9\nSpring\t8\n", (-8, 0, -9)),
    ):
        paste(user, text)
        assert demand(user) == expected
    paste(user, "\tSummer\na0\t∞\nt\t2\n")
    assert (demand(user), capacity(user)) == ((-8, -2, -9), (10, None, 8))
    before = user.document.base
    for text, reason in (
        ("1\t2\t3\t4", "4 numbers, but there is room for only 2 from “Summer” onwards"),
        ("x\t2\t3", "Node “t”: period “Spring”"),
        ("1\t2\t3\n1\t2\t-3", "Arc m → t: period “Autumn”"),
        ("t\t1\nu\t2", "“u” does not match exactly one row"),
    ):
        paste(user, text)
        assert reason in user.page.problem.text() and user.document.base is before
    user.click_cell(sheet, 0, 0)
    user.keys("Del")
    user.type("\t5\t6\n")
    assert demand(user) == (0, -5, -6)
    user.push("Copy All")
    assert QApplication.clipboard().text().splitlines()[1] == "t · Demand\t0\t5\t6"

    user.click(user.node("t"))
    user.type("3\n")
    assert demand(user) == (-3, -5, -6)


def test_a_cell_keeps_what_is_typed_while_the_answer_arrives(planner):
    user = planner
    user.keys("Ctrl+5")
    user.click_cell(user.page.sheet, 1, 1)
    user.type("-1")
    user.answers.solve()
    user.settle()
    user.type("1\n")
    assert demand(user) == (-11, -4, -12)


def vary(user, title):
    button = user.window.scope.vary
    button.menu().popup(button.mapToGlobal(button.rect().bottomLeft()))
    user.settle()
    user.pick(title)


def test_a_number_starts_and_stops_varying(planner):
    user = planner
    go(user, 2)
    user.click(user.node("m"))
    vary(user, "Production cost")
    user.type("4\t5\t6\n")
    assert value_over_time(user.document.whole.node("m"), "make").slopes == ((4, 5, 6),)
    user.click(user.arc("a0"))
    vary(user, "Capacity")
    assert capacity(user) == 8 and user.document.whole.arc("a0").varying is None


def test_plots_follow_the_selection_and_a_click_goes_to_the_period(planner):
    user, history = planner, planner.window.history

    def shown():
        return {course.title: course.values for course in history.courses}

    user.click(user.arc("a0"))
    assert shown() == {"Flow": [2, 7, 8], "Capacity": [10, 9, 8]}
    assert history.plot.points("flow")[2:4] == [(0.5, 7), (1.5, 7)]
    user.click(history.plot.to_pixel(2, 5), widget=history.plot.view.viewport())
    assert user.document.period == 2 and "Flow&nbsp;8" in history.legend.text()
    user.wait_for(lambda: ", more capacity saves 47 per unit." in user.panel.result.text())
    user.click(user.node("t"))
    assert shown() == {"In stock": [0, 3, 0], "Capacity": [3, 3, 3]}
    user.click(history.kind.tabRect(1).center(), widget=history.kind)
    assert shown() == {"Unmet": [0, 0, 1], "Demand": [2, 4, 12]}
    user.click(history.kind.tabRect(2).center(), widget=history.kind)
    assert shown() == {"Price": [3, 3, 50]}


def test_analyses_take_all_periods_and_name_the_one_they_mean(planner):
    user = planner
    user.keys("Ctrl+3")
    result = user.wait_for(lambda: user.page.result)
    assert [row[1] for row in cells(user.page.sheet)] == ["Autumn", "Summer"]
    user.click_cell(user.page.sheet, 1, 0)
    assert (user.document.period, user.selection) == (1, Selection.node("t"))
    assert user.page.result is result
    user.keys("Ctrl+1")
    user.wait_for(lambda: user.page.replay)
    go(user, 0)
    assert len(user.canvas.scene.network.nodes) >= 6
    user.keys("Ctrl+2")
    assert user.window.status.message.full_text.startswith("Cost curves are not available")
    assert user.window.commands.by_key["page-curves"].text() == "Cost Curves (not with periods)"
    assert user.window.analysis.current == "steps"
    assert not user.window.analysis.buttons["curves"].isEnabled()


def test_the_cause_of_infeasibility_names_the_period_and_widening_mends_it(user):
    network = seasons()
    user.open(network.put([replace(network.node("t"), shortage=None)]))
    user.keys("F5")
    assert "Autumn" in user.window.banner.message.text()
    user.push(user.window.banner.widen)
    assert user.answers.optimal and demand(user) == (-2, -4, -12)


def test_storage_and_delay_are_set_from_any_period(planner):
    user = planner
    user.click(user.node("t"))
    user.add("Minimum closing stock")
    user.type("2\n")
    closing = user.panel.curves.sections["store"].numbers.fields["closing"]
    assert value_over_time(user.document.whole.node("t"), "store").lower == (0, 0, 2)
    assert (closing.text(), user.answers.whole.nodes["t"]["store"]) == ("2", [0, 3, 2])
    user.add("Cost of delivering late")
    user.type("4\n")
    assert value_over_time(user.document.whole.node("t"), "store") == (
        (0, 3),
        (-4, 1),
        (None, None, 2),
    )
    user.click(user.arc("a0"))
    user.push("+ Delay")
    user.type("1.5\n")
    assert "whole number" in user.panel.numbers.fields["delay"].problem.text()
    user.fill(user.panel.numbers.fields["delay"], "1\n")
    assert user.answers.whole.flows["a0"] == [9, 9, 0]


def test_copies_splits_and_two_way_keep_every_period(planner):
    user = planner
    go(user, 2)
    user.click(user.arc("a0"))
    user.keys("Ctrl+Shift+R")
    assert value_over_time(user.document.whole.arc("a0"), "curve").lower == (-10, -9, -8)
    user.keys("Ctrl+Shift+R", "Ctrl+C", "Ctrl+D")
    assert (capacity(user, min(user.selection.arcs)), demand(user, "t 2")) == (
        (10, 9, 8),
        (-2, -4, -12),
    )
    user.keys("Ctrl+Z", "Ctrl+0")
    user.click(user.arc("a0"))
    user.keys("Ctrl+Shift+J", "Ctrl+S")
    assert capacity(user) == (10, 9, 8) and user.answers.whole.cost == 104
    assert pwlgui.load(user.path) == user.document.base

    user.keys("Ctrl+N", "Ctrl+V")
    assert user.network.arc("a0").curve.capacity == 10 and not user.network.arc("a0").varying
    assert "only the numbers for Spring" in user.window.notice.text.text()


def test_scenarios_and_the_baseline_work_by_period(planner):
    user = planner
    user.keys("Ctrl+B", "Ctrl+M", "Return")
    go(user, 2)
    user.click(user.arc("a0"))
    user.type("9 1\n")
    assert user.labels() == {"a0": "+1"} and "−47 from baseline" in user.status()
    user.keys("F6")
    assert (user.document.period, capacity(user)) == (2, (10, 9, 8))
    user.keys("F6")
    user.command("periods")
    user.dialog.names.setPlainText("Autumn\nWinter\n")
    assert user.dialog.effect.text().startswith("Removed, with their numbers: Spring and Summer.")
    user.push("OK")
    assert (user.window.scope.period.text(), capacity(user)) == ("Autumn", (9, 9))
    user.keys("Ctrl+PgDown", "Ctrl+Z")
    assert capacity(user) == (10, 9, 9)


def test_the_dialog_refuses_a_repeated_name_and_removes_all_periods(planner):
    user = planner
    go(user, 1)
    user.keys("Ctrl+7")
    user.command("periods")
    user.fill(user.dialog.names, "a, b, a")
    user.push("OK")
    assert "“a” is used twice" in user.dialog.problem.text()
    user.fill(user.dialog.count, "0")
    assert user.dialog.effect.text() == "Only the numbers for Summer are kept."
    user.keys("Return")
    assert (user.document.base.periods, demand(user), capacity(user)) == ((), -4, 9)
    assert not user.window.timeline.isVisible() and user.window.analysis.current is None


def test_a_four_quarter_plan_takes_at_most_twenty_actions(user):
    """An action is a click, a drag, a shortcut, or one entry with its Enter."""

    def click(widget):
        user.click(widget.rect().center(), widget=widget)

    def open_menu(button):
        # A pressed menu button waits in a loop of its own, in which the next action happens.
        QTimer.singleShot(0, actions.pop(0))
        click(button)

    QApplication.clipboard().setText("40\t50\t80\t100\n")
    actions = [
        lambda: user.command("periods"),
        lambda: user.keys("Return"),
        lambda: user.double_click((200, 250)),
        lambda: user.type("Plant\n"),
        lambda: click(user.panel.add.links["make"]),
        lambda: user.type("60 4 80 7\n"),
        lambda: user.drag(user.rim("Plant"), (400, 260), (600, 250)),
        lambda: user.type("100 1\n"),
        lambda: user.click(user.node("n2")),
        lambda: user.type("Town\n"),
        lambda: user.type("-40\n"),
        lambda: click(user.panel.add.links["store"]),
        lambda: user.type("25\t"),
        lambda: user.type("0.5\n"),
        lambda: open_menu(user.window.scope.vary),
        lambda: user.pick("Demand"),
        lambda: user.keys("Ctrl+V"),
        lambda: user.keys("F5"),
    ]
    assert len(actions) <= 20
    while actions:
        actions.pop(0)()
    assert user.document.base.periods == ("Q1", "Q2", "Q3", "Q4")
    assert user.answers.whole.nodes == {
        "Plant": {"make": [55, 60, 75, 80]},
        "Town": {"store": [15, 25, 20, 0]},
    }
    assert user.status() == "Optimal | Total cost 1,485"


@pytest.mark.parametrize("name", ["production", "reservoir"])
def test_the_examples_fill_their_stores(user, name):
    user.command(f"example-{name}")
    user.keys("F5")
    marks = user.window.timeline.track.marks
    assert marks.full.any() and marks.short.any() == (name == "reservoir")


def test_enter_goes_on_to_the_next_period_unless_the_number_is_refused(planner):
    user = planner
    user.keys("Ctrl+7")
    sheet = user.page.sheet
    user.click_cell(sheet, 0, 0)
    user.type("5\nsix\n")
    assert sheet.currentIndex().column() == 1
    user.type("6\n7\n")
    assert list(demand(user)) == [-5, -6, -7]


def test_costs_read_as_money_in_the_segments_and_by_period(user):
    network = network_of(plan({"m": {}, "t": {}}, [("mt", [9], [[1, 2.5, 1200]])], periods=SEASONS))
    user.open(replace(network, details=replace(network.details, cost_unit="£")))
    user.keys("Ctrl+7")
    sheet = user.page.sheet
    assert cells(sheet) == [["£1.00", "£2.50", "£1,200.00"]]
    user.click_cell(sheet, 0, 1)
    table = user.panel.costs.table
    assert cells(table)[0] == ["0", "9", "£2.50"]
    user.click_cell(table, 0, 2)
    assert QApplication.focusWidget().text() == "2.5"


def test_a_shop_keeps_its_shape_in_a_period_without_demand(user):
    town = {"supply": [0, -4, -2], "shortage": curve([None], [50])}
    user.open(network_of(plan({"m": {}, "t": town}, [("mt", [9], [1])], periods=SEASONS)))
    assert user.canvas.scene.geometry.kinds.tolist() == [0, -1]
