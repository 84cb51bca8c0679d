"""The side panel leads with the answer, and shows only what the item has."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QLabel, QLineEdit

from pwlgui.model.curves.curve import Curve
from pwlgui.model.periods.over_time import value_over_time
from pwlgui.ui import descriptions
from tests.driver import CONTROL, cells, diamond
from tests.random_plans import curve, network_of, plan
from tests.ui.test_steady_plan import year  # noqa: F401
from tests.ui.twin import check_against_a_new_window, come_to_rest

MONTHS = ("Jan", "Feb", "Mar")


def trade(periods=(), **shop):
    nodes = {
        "Mill": {"x": 0, "y": 0, "make": curve([50], [4])},
        "Fair": {"x": 300, "y": 0, "sell": curve([20], [-9])},
        "Shop": {"x": 300, "y": 200, "supply": -10, **shop},
    }
    network = network_of(plan(nodes, [], **({"periods": list(periods)} if periods else {})))
    road = diamond().arc("sb")
    roads = [
        replace(road, id=to, tail="Mill", head=to, curve=Curve((None,), (1,)))
        for to in ("Fair", "Shop")
    ]
    return network.put(arcs=roads)


def select(user, name):
    user.click(user.node(name))
    come_to_rest(user, user.window)
    return user.panel


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.keys("Ctrl+V")


def supply(user, name="Shop"):
    return value_over_time(user.document.whole.node(name), "supply")


def test_all_about_a_shop_that_goes_short_is_in_sight(year):  # noqa: F811
    user = year
    user.window.resize(1342, 728)  # What a screen of 1366 by 768 leaves.
    user.push("Who goes short, and why?")
    come_to_rest(user, user.window)
    user.click_cell(user.page.sheet, 0, 0)
    come_to_rest(user, user.window)
    card, sheet = user.panel.result, user.page.sheet
    assert card.text().startswith("Unmet: 21, costing 420.\nHeld back by ")
    assert card.y() < user.panel.roles.y()
    for area in (user.window.side, card, sheet):
        assert area.verticalScrollBar().maximum() == 0
    assert len(cells(sheet)) == 2 and user.window.analysis.height() < 200


def test_fields_stay_put_under_the_pointer_as_answers_arrive(user):
    user.open(diamond())
    user.click(user.arc("at"))
    entry, card = user.panel.costs.entry, user.panel.result
    user.hover((20, 8), entry)
    place = entry.mapToGlobal(QPoint())
    user.keys("F5")
    for typed in ("", "2\n", "1 1\n", "9 1\n"):
        user.type(typed)
        come_to_rest(user, user.window)
        assert entry.mapToGlobal(QPoint()) == place
    assert "More capacity saves 4" in card.text()
    user.hover((20, 20))
    come_to_rest(user, user.window)
    assert card.verticalScrollBar().maximum() == 0


def test_the_card_and_the_links_fit_the_panel(user):
    user.open(replace(diamond(), periods=MONTHS))
    user.keys("F5")
    for name in ("s", "a", "t"):
        card = select(user, name).result
        assert card.verticalScrollBar().maximum() == 0
        assert card.height() < 8 * card.fontMetrics().lineSpacing()
    user.click(user.node("a"), keys=CONTROL)
    assert user.window.side.horizontalScrollBar().maximum() == 0


def test_advice_comes_back_after_a_drag_in_a_nodes_plot(user):
    user.open(trade())
    user.keys("F5")
    section = select(user, "Mill").curves.sections["make"]
    user.push(section.title)
    plot = section.costs.plot
    path, view = [plot.to_pixel(x, 200) for x in (50, 40, 25)], plot.view.viewport()
    user.drag(*path, widget=view, drop=False)
    come_to_rest(user, user.window)
    user.release(path[-1], widget=view)
    come_to_rest(user, user.window)
    assert user.network.node("Mill").make.capacity < 30
    assert "A higher limit on" in user.panel.result.text()


def test_a_curve_is_one_line_until_it_has_tiers_or_is_opened(user):
    user.open(trade())
    section = select(user, "Mill").curves.sections["make"]
    assert (section.line.rate.text(), section.line.limit.text()) == ("4", "50")
    for opened in (False, True):
        assert section.costs.table.isVisible() == section.costs.plot.isVisible() == opened
        user.push(section.title)
    user.fill(section.line.rate, "20 4 50 6\n")
    assert cells(section.costs.table)[:2] == [["0", "20", "4"], ["20", "50", "6"]]
    assert section.costs.table.isVisible()


@pytest.mark.parametrize(
    ("name", "kind", "role", "typed"),
    [
        ("Mill", "Plant", "make", "30"),
        ("Mill", "Plant", "make", "+30"),
        ("Fair", "Market", "sell", "-30"),
    ],
)
def test_the_amount_of_a_plant_or_a_market_is_its_limit(user, name, kind, role, typed):
    user.open(trade())
    panel = select(user, name)
    assert panel.kind.text() == kind and not panel.roles.isVisible()
    user.type(f"{typed}\n")
    node = user.network.node(name)
    assert (node.supply, getattr(node, role).capacity) == (0, 30)


def test_a_free_supply_is_an_extra_and_no_click_invents_one(user):
    user.open(trade())
    select(user, "Mill")
    user.add("Free supply or demand")
    assert user.network == trade()
    user.type("5\n")
    assert (supply(user, "Mill"), user.panel.roles.caption.text()) == (5, "Free supply")
    user.click(user.node("Shop"), keys=CONTROL)
    assert not any(each.isVisible() for each in user.panel.roles.group.buttons())
    check_against_a_new_window(user)


def test_a_line_that_was_added_but_not_used_goes_with_the_selection(user):
    user.open(trade(MONTHS))
    user.click(user.arc("Shop"))
    user.push("+ Delay")
    delay = user.panel.numbers.fields["delay"]
    assert delay.hasFocus() and not user.panel.add.links["delay"].isVisible()
    user.click(user.arc("Fair"))
    assert not delay.isVisible() and user.panel.add.links["delay"].isVisible()


@pytest.mark.parametrize(
    "text",
    [
        "1\t2\t3\r\n",
        "1\n2\n3\n",
        "-1\t-2\t-3",
        "Shop\t1\t2\t3",
        "Feb\tJan\tMar\n2\t1\t3",
        "Month\tDemand\nJan\t1\nFeb\t2\nMar\t3",
    ],
)
@pytest.mark.parametrize("in_the_field", [False, True])
def test_a_pasted_list_makes_a_demand_vary(user, text, in_the_field):
    user.open(trade(MONTHS))
    select(user, "Shop")
    if in_the_field:
        user.panel.roles.amount.setFocus()
        user.keys("End")
    paste(user, text)
    assert supply(user) == (-1, -2, -3)
    assert user.panel.roles.amount.text() == "1"


def test_a_list_may_be_typed_and_may_be_a_capacity_or_a_price(user):
    user.open(trade(MONTHS))
    select(user, "Shop")
    user.type("4, 5, 6\n")
    select(user, "Mill")
    paste(user, "40\t50\t60")
    select(user, "Fair").curves.sections["sell"].line.rate.setFocus()
    paste(user, "7\n8\n9")
    node = user.document.whole.node
    assert supply(user) == (-4, -5, -6)
    assert value_over_time(node("Mill"), "make").breakpoints == ((40, 50, 60),)
    assert value_over_time(node("Fair"), "sell").slopes == ((-7, -8, -9),)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1\t2", "You pasted 2 numbers, but the plan has 3 periods"),
        ("1\t2x\t3", "Feb"),
        ("1\t2\n3\t4\n5\t6", "Paste one row or one column"),
        ("Apr\tMay\tJun\n1\t2\t3", "no period “Jan”"),
    ],
)
def test_a_list_that_does_not_fit_is_refused_whole(user, text, reason):
    user.open(trade(MONTHS))
    amount = select(user, "Shop").roles.amount
    amount.setFocus()
    paste(user, text)
    assert reason in amount.problem.text()
    user.keys("Esc")
    assert user.document.base == trade(MONTHS) and not amount.problem.isVisible()


def test_without_periods_a_list_offers_to_add_them_in_one_step(user):
    user.open(trade())
    select(user, "Shop")
    for answer, periods in (("Cancel", ()), ("Add Periods", ("Q1", "Q2", "Q3", "Q4"))):
        paste(user, "1\t2\t3\t4")
        assert "from Q1 to Q4?" in user.dialog.text()
        user.push(answer)
        assert user.document.base.periods == periods
    assert supply(user) == (-1, -2, -3, -4)
    user.keys("Ctrl+Z")
    assert user.document.base == trade()


def test_late_delivery_never_shows_as_an_endless_least_stock(user):
    user.open(trade(MONTHS, store=curve([0, 100], [-2, 1], lower=[None, None, 5])))
    user.keys("F5", "Ctrl+7")
    select(user, "Shop")
    shown = [each for kind in (QLabel, QLineEdit) for each in user.window.findChildren(kind)]
    texts = [each.text().replace("&nbsp;", " ") for each in shown if each.isVisible()]
    texts += descriptions.item_lines(user.network, user.answers.optimal, user.selection)
    assert {"Cost of delivering late", "Minimum closing stock"} <= set(texts)
    assert not [text for text in texts if "Minimum stock" in text or "∞" in text]
    assert cells(user.page.sheet) == []
    user.keys("Ctrl+5")
    assert "may be late" in cells(user.page.sheet)[2]
    before = user.document.base
    user.push("Copy All")
    user.click_cell(user.page.sheet, 0, 0)
    user.keys("Ctrl+V")
    assert user.document.base == before and not user.page.problem.isVisible()


def test_a_shop_that_is_served_in_full_opens_with_what_it_receives(year):  # noqa: F811
    user = year
    user.click(user.node("Frome"))
    come_to_rest(user, user.window)
    assert user.panel.result.text().startswith("Receives 38.\n")
