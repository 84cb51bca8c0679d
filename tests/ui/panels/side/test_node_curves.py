"""Costs and limits on nodes, as they are typed in the side panel."""

from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from pwlgui.model.curves.curve import Curve
from pwlgui.model.periods.over_time import CurveOverTime, value_over_time
from pwlgui.model.periods.series import Series
from tests.driver import cells, diamond


@pytest.fixture
def user(user):
    user.open(diamond())
    user.keys("F5")
    return user


def add(user, node, title, typed=""):
    user.click(user.node(node))
    user.add(title)
    user.type(typed)
    return next(each for each in user.panel.curves.sections.values() if each.title.text() == title)


def test_a_production_cost_takes_over_the_supply_and_gives_it_back(user):
    section = add(user, "s", "Production cost", "4\n")
    assert (user.network.node("s").supply, user.network.node("s").make) == (0, Curve((12,), (4,)))
    assert user.status() == "Optimal | Total cost 99"
    assert user.canvas.hasFocus()
    user.fill(section.line.rate, "10 4 20 7\n")
    assert section.outcome.full_text == "12 of 20"
    user.wait_for(lambda: "Raising a limit here" in user.panel.result.text())
    assert user.panel.result.text().startswith("Made: 12, costing 54.")
    user.push(section.remove)
    assert (user.network.node("s").supply, user.network.node("s").make) == (20, None)
    user.keys(*["Ctrl+Z"] * 4)
    assert user.network.node("s") == diamond().node("s")


def test_one_number_is_a_limit_and_its_worth_is_told(user):
    section = add(user, "a", "Handling and limit", "6\n")
    assert user.network.node("a").through == Curve((6,), (0,))
    assert section.outcome.full_text == "6 of 6 · full"
    user.wait_for(lambda: "saves 4 per unit." in user.panel.result.text())
    user.fill(section.line.rate, "-1\n")
    assert section.line.rate.problem.text() == "A handling cost cannot be negative"
    assert user.network.node("a").through == Curve((6,), (0,))
    user.fill(section.line.limit, "60 100\n")
    assert user.network.node("a").through == Curve((60,), (100,))


def test_a_selling_price_is_positive_and_falls(user):
    section = add(user, "t", "Selling price", "5 20 30 9\n")
    assert user.network.node("t").supply == 0
    assert user.network.node("t").sell == Curve((5, 30), (-20, -9))
    table = section.costs.table
    assert cells(table)[:2] == [["0", "5", "20"], ["5", "30", "9"]]
    user.click_cell(table, 1, 2)
    user.type("25\n")
    assert "the price goes from 20 to 25" in section.costs.problem.text()
    user.keys("Esc")
    user.push(section.costs.shape)
    user.choose(user.dialog.kind, "tiers")
    user.push("OK")
    assert user.network.node("t").sell == Curve((10, 20, 30), (-20, -19, -18))


def test_a_shortage_starts_as_the_last_resort(user):
    section = add(user, "t", "Cost of unmet demand")
    assert user.status() == "Optimal | Total cost 51"
    assert section.outcome.full_text == "no shortage"


def test_a_refused_button_says_why(user):
    section = add(user, "s", "Production cost")
    user.fill(section.line.rate, "1e308\n")
    user.fill(section.line.rate, "1 1 9e308 9e308\n")
    before = user.network
    user.window.side.ensureWidgetVisible(section.costs.add)
    user.push(section.costs.add)
    assert section.costs.problem.isVisible()
    assert user.network == before


def test_a_curve_that_cannot_work_as_meant_is_pointed_out(user):
    add(user, "a", "Cost of unmet demand")
    assert "no demand yet" in user.panel.curves.caution.text()
    user.fill(user.panel.roles.amount, "-2\n")
    assert not user.panel.curves.caution.isVisible()


def test_storage_is_offered_with_periods_and_keeps_its_parts_apart(user):
    user.click(user.node("t"))
    assert "store" not in user.panel.add.offered
    user.open(replace(diamond(), periods=("May", "June", "July")), "plan.pwl.json")
    section = add(user, "t", "Storage", "40\t0.5\n")
    for title, typed in (
        ("Opening stock", 5),
        ("Minimum closing stock", 3),
        ("Cost of delivering late", 9),
    ):
        user.add(title)
        user.type(f"{typed}\n")
    user.push(section.title)
    node, lower = user.document.whole.node("t"), Series([None, None, 3])
    assert value_over_time(node, "store") == CurveOverTime((0, 40), (-9, 0.5), lower)
    assert node.initial_stock == 5
    assert cells(section.costs.table)[:-1] == [["0", "40", "0.5"]]
    user.fill(section.numbers.fields["closing"], "41\n")
    assert "above the capacity 40" in section.numbers.fields["closing"].problem.text()
    user.keys("Esc")
    user.fill(section.numbers.fields["late"], "inf\n")
    store = value_over_time(user.document.whole.node("t"), "store")
    assert store == CurveOverTime((40,), (0.5,), Series([0, 0, 3]))


def test_the_node_table_puts_results_before_the_curves_and_loses_no_paste_there(user):
    add(user, "s", "Production cost", "4\n")
    user.keys("Ctrl+5")
    page = user.page
    assert page.model.table.header[2:6] == ["Made", "Net outflow", "Price", "Production cost"]
    before = user.network
    QApplication.clipboard().setText("far\t-3\t7")
    user.push("Paste as New Rows")
    assert page.problem.text().startswith("“Made” is a result")
    assert user.network == before
    QApplication.clipboard().setText("Node\tProduction cost\nfar\t7")
    user.push("Paste as New Rows")
    assert user.network.node("far").make.slopes == (7,)


def test_the_node_table_stays_sorted_by_a_column_that_moves(user):
    user.keys("Ctrl+5")
    page = user.page
    header = page.sheet.horizontalHeader()
    header.setSortIndicator(page.model.table.header.index("Price"), header.sortIndicatorOrder())
    add(user, "s", "Production cost", "4\n")
    assert page.model.table.header[header.sortIndicatorSection()] == "Price"


def test_bottlenecks_name_a_limit_or_a_route(user):
    add(user, "a", "Handling and limit", "6\n")
    user.keys("Ctrl+3")
    page = user.page
    user.wait_for(lambda: page.result)
    assert [row[0] for row in page.result.table.rows] == ["Handling at a"]
    user.choose(page.kind, "lose")
    user.wait_for(lambda: page.result)
    assert all(" → " in row[0] for row in page.result.table.rows) and page.result.ids


def test_the_panel_starts_at_its_top_for_another_item(user):
    user.window.resize(1280, 600)
    add(user, "s", "Production cost", "1 1 2 2 3 3 4 4 20 5\n")
    add(user, "a", "Handling and limit", "1 1 2 2 3 3 4 4 20 5\n")
    bar = user.window.side.verticalScrollBar()
    bar.setValue(bar.maximum())
    assert bar.value() > 0
    user.click(user.node("s"))
    assert bar.value() == 0 < bar.maximum()
