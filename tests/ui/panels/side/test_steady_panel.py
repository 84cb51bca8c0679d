"""The panel and the dock stay still, cut nothing, and say what an entry has done."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint

from pwlgui.model.curves.curve import Curve
from pwlgui.model.periods.over_time import value_over_time
from tests.driver import cells, diamond
from tests.random_plans import curve
from tests.ui.panels.side.test_calm_panel import MONTHS, paste, select, trade
from tests.ui.test_steady_plan import year  # noqa: F401
from tests.ui.twin import come_to_rest


@pytest.fixture
def planner(year):  # noqa: F811
    year.window.resize(1366, 746)
    year.settle()
    return year


def place(widget):
    return widget.mapToGlobal(QPoint())


def enter(user, title, text):
    user.add(title)
    user.type(f"{text}\n")
    come_to_rest(user, user.window)


def test_the_docks_tabs_stay_still_and_closing_it_refits_the_canvas(planner):
    user, dock = planner, planner.window.analysis
    zoom = user.canvas.viewport.zoom
    user.keys("Ctrl+7")
    start, heights = place(dock.groups), {dock.height()}
    for group in (1, 2, 0):
        user.click(dock.groups.tabRect(group).center(), widget=dock.groups)
        come_to_rest(user, user.window)
        heights.add(dock.height())
        assert place(dock.groups) == start
    assert len(heights) > 1
    user.push("Node Table")
    select(user, "South")
    user.keys("Ctrl+5")
    assert user.canvas.viewport.zoom == pytest.approx(zoom, rel=0.05)


@pytest.mark.parametrize(
    ("field", "typed", "told"),
    [("limit", "40", "the tier at 7 was"), ("rate", "5", "the tiers at 4 and 7 were")],
)
def test_an_entry_that_removes_tiers_says_so(planner, field, typed, told):
    user, notice = planner, planner.window.notice
    line = select(user, "Leeds").curves.sections["make"].line
    assert (line.rate.text(), line.rate.placeholderText()) == ("", "4 to 7 by tier")
    user.fill(getattr(line, field), f"{typed}\n")
    assert notice.isVisible() and notice.text.text().startswith(f"Leeds: {told} removed.")
    user.keys("Ctrl+Z")
    assert user.network.node("Leeds").make == Curve((50, 80), (4, 7)) and not notice.isVisible()


def test_a_low_month_cuts_the_tiers_of_that_month_until_it_is_raised_again(planner):
    user = planner
    limit = select(user, "Leeds").curves.sections["make"].line.limit

    def costs(period):
        made = value_over_time(user.document.whole.node("Leeds"), "make").at(period)
        return made.capacity, made.cost(made.capacity)

    paste(user, "80\t80\t80\t0\t40" + "\t80" * 7)
    assert "Apr" in limit.problem.text() and "tiny limit" in limit.problem.text()
    paste(user, "80\t80\t80\t0.001\t40" + "\t80" * 7)
    assert [costs(period) for period in (0, 4)] == [(80, 410), (40, 160)]
    for period, typed, cost in ((0, 50, 200), (0, 80, 410), (4, 60, 270), (3, 80, 410)):
        user.document.show_period(period)
        user.fill(limit, f"{typed}\n")
        assert (costs(period), costs(11)) == ((typed, cost), (80, 410))
    assert len(user.document.whole.node("Leeds").varying) == 1
    assert not user.window.notice.isVisible()
    user.click(user.node("Leeds"))
    paste(user, "\t".join(["40"] * 12))
    assert "the tier at 7 was removed" in user.window.notice.text.text()


def test_only_a_node_that_can_have_a_demand_is_offered_a_cost_for_missing_it(user):
    user.open(trade())
    offered = [
        name for name in ("Mill", "Fair", "Shop") if "shortage" in select(user, name).add.offered
    ]
    assert offered == ["Shop"]


def test_the_card_has_room_from_the_start_and_shows_whole_lines(user):
    user.open(diamond())
    user.keys("F5")
    card = select(user, "s").result
    height = card.height()
    enter(user, "Production cost", 4)
    user.hover((20, 20), card)
    assert card.height() == height and not card.more.isVisible()
    one = Curve((20,), (0,))
    user.document.edit(
        "", user.network.put([replace(user.network.node("s"), sell=one, through=one)])
    )
    come_to_rest(user, user.window)
    user.hover((22, 22), card)
    assert card.height() == height and card.more.isVisible()
    user.push(card.more)
    assert card.height() > height and card.verticalScrollBar().maximum() == 0


def test_a_minimum_is_named_and_each_added_number_can_be_removed(planner):
    user, before = planner, planner.document.base
    numbers = select(user, "South").curves.sections["store"].numbers
    titles = {key: numbers.fields[key].accessibleName() for key in numbers.fields}
    for key, text in (("initial_stock", 10), ("lower", 5), ("closing", 7)):
        enter(user, titles[key], text)
    assert "at its minimum of 5." in user.panel.result.text()
    assert "No limit" not in user.panel.result.text()
    assert user.window.side.horizontalScrollBar().maximum() == 0
    for key in ("lower", "initial_stock", "closing"):
        user.window.side.ensureWidgetVisible(numbers.removers[key])
        user.push(numbers.removers[key])
        assert not numbers.fields[key].isVisible() and f"store_{key}" in user.panel.add.offered
        if key == "lower":
            lower = value_over_time(user.document.whole.node("South"), "store").lower
            assert lower == (0,) * 11 + (7,)
    assert user.document.base == before


def test_every_curve_has_its_limit_before_its_cost(user):
    one = curve([9], [1])
    user.open(trade(MONTHS, make=one, sell=one, shortage=one, through=one, store=one))
    lines = [each.line for each in select(user, "Shop").curves.sections.values()]
    assert len(lines) == 5 and all(line.limit.x() < line.rate.x() for line in lines)


def test_in_a_low_window_the_two_plots_take_turns(planner):
    user, window = planner, planner.window
    plot, switch = select(user, "Leeds").curves.sections["make"].costs.plot, window.plot_switch
    assert window.history.isVisible() and not plot.isVisible()
    user.click(switch.tabRect(1).center(), widget=switch)
    assert not window.history.isVisible()
    assert plot.isVisible()
    assert place(plot).y() + plot.height() <= place(switch).y()
    window.resize(1366, 1050)
    user.settle()
    assert window.history.isVisible() and plot.isVisible() and not switch.isVisible()


def test_the_matrix_counts_what_plants_can_make_and_leaves_the_drawing_room(planner):
    user = planner
    user.document.show_period(7)
    user.keys("Ctrl+8")
    rows = {row[0]: row for row in cells(user.page.grid)}
    supply = rows[""].index("Supply")
    assert (rows["Leeds"][supply], rows["Demand"][supply]) == ("≤ 80", "258 > 210")
    assert user.window.analysis.height() <= 250
    before = user.document.base
    user.click_cell(user.page.grid, list(rows).index("Leeds"), supply)
    user.type("90\n")
    assert "in the side panel" in user.page.problem.text() and user.document.base == before


def test_a_junction_says_what_it_passes_on(user):
    user.open(diamond())
    user.keys("F5")
    assert select(user, "a").result.text().startswith("Passes on 9.")
    assert "Passes" not in select(user, "s").result.text()


def test_the_node_table_keeps_the_cost_of_delivering_late_apart(user):
    user.open(trade(MONTHS, store=curve([0, 100], [-2, 1], lower=[None, None, 5])))
    user.keys("Ctrl+5")
    header, old = user.page.model.table.header, user.network.node("Shop").store
    columns = [header.index(title) for title in ("Holding cost", "Cost of delivering late")]
    assert [cells(user.page.sheet)[2][k] for k in columns] == ["1", "2"]
    for column, text in zip(columns, "34", strict=True):
        user.click_cell(user.page.sheet, 2, column)
        user.type(f"{text}\n")
    assert user.network.node("Shop").store == replace(old, slopes=(-4, 3))
