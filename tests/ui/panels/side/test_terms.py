"""Charges, minimums, discounts and losses, entered in the real window."""

from dataclasses import replace
from fractions import Fraction

import pytest
from PySide6.QtWidgets import QApplication

from pwlgui.model.curves.curve import Curve
from pwlgui.model.periods.over_time import value_over_time
from tests.driver import CONTROL, cells, diamond

ALLOW, TENTH_LOST = "Allow as a Volume Discount", Fraction(9, 10)
FALLING = Curve((5, None), (6, 4))


def with_plant(periods=()):
    network = replace(diamond(), balance="meet-demand", periods=periods)
    return network.put([replace(network.node("s"), supply=0, make=Curve((30,), (2,)))])


def test_terms_are_typed_on_an_arc_shown_in_its_plot_and_removed(user):
    user.open(with_plant())
    user.click(user.arc("sb"))
    numbers, plot = user.panel.numbers, user.panel.costs.plot
    assert [offer.title for offer in user.panel.add.offered.values()] == [
        *("Fixed charge", "Minimum order", "Volume discount", "Loss or gain")
    ]
    user.type("4 fixed 50 min 2\nloss 10%\n")
    arc = user.network.arc("sb")
    assert (arc.curve, arc.charge, arc.minimum, arc.gain) == (Curve((8,), (4,)), 50, 2, TENTH_LOST)
    assert plot.points("ruled out") == [(0, 0), (0, 50), (2, 58)]
    assert plot.points("curve") == [(2, 58), (8, 82)]
    assert (numbers.titles["gain"].text(), numbers.fields["gain"].text()) == ("Loss", "10%")
    user.type("gain 1.05\n")
    assert (numbers.titles["gain"].text(), numbers.fields["gain"].text()) == ("Gain", "×1.05")
    user.fill(numbers.fields["gain"], "5%\n")
    assert "could mean two things" in numbers.fields["gain"].problem.text()
    for name in ("gain", "charge", "minimum"):
        user.push(numbers.removers[name])
    assert not user.network.goes_beyond and not numbers.isVisible()


def test_fixed_typed_on_a_node_is_its_opening_cost_but_any_name_can_be_given(user):
    user.open(with_plant())
    user.click(user.node("a"))
    user.type("fixed 500\nFixed 2\n")
    assert user.network.node("Fixed 2").opening_cost == 500
    user.keys("F2")
    user.type("fixed 3\n")
    user.click(user.node("b"), keys=CONTROL)
    user.type("fixed 7\n")
    assert [user.network.node(name).opening_cost for name in ("fixed 3", "b")] == [7, 7]
    user.click(user.node("s"))
    user.type("40 fixed 9 min 5\n")
    plant = user.network.node("s")
    assert (plant.make.capacity, plant.opening_cost, plant.make_minimum) == (40, 9, 5)


def by_typing(user):
    user.type("5 6 4\n")


def in_the_segment_table(user):
    user.click_cell(user.panel.costs.table, 0, 1)
    user.type("5\t6\t\t4\n")


def in_the_arc_table(user):
    user.keys("Ctrl+6")
    QApplication.clipboard().setText("5;∞\t6;4")
    user.click_cell(user.page.sheet, 3, 3)
    user.keys("Ctrl+V")


def by_pasted_rows(user):
    QApplication.clipboard().setText("5\t6\n∞\t4")
    user.keys("Ctrl+Shift+V")


@pytest.mark.parametrize(
    "enter", [by_typing, in_the_segment_table, in_the_arc_table, by_pasted_rows]
)
def test_falling_costs_are_refused_and_one_click_allows_them(user, enter):
    user.open(diamond())
    user.click(user.arc("bt"))
    enter(user)
    assert user.network == diamond()
    user.push(ALLOW)
    assert user.network.arc("bt") == replace(diamond().arc("bt"), curve=FALLING, discount=True)
    assert not user.dialog and not user.panel.costs.entry.text()
    user.push(user.panel.numbers.removers["discount"])
    assert "change the costs first" in user.panel.numbers.fields["discount"].problem.text()
    user.command("undo")
    assert user.network == diamond() and not user.panel.numbers.isVisible()


def test_the_remedy_is_taken_by_keys_and_typing_goes_on(user):
    user.open(diamond())
    user.click(user.arc("bt"))
    user.type("5 6 4\n\t\nfixed 3\n")
    assert (user.network.arc("bt").curve, user.network.arc("bt").charge) == (FALLING, 3)


def test_a_drag_stops_at_a_falling_cost_until_it_is_allowed(user):
    user.open(diamond())
    user.click(user.arc("sa"))
    plot = user.panel.costs.plot
    user.drag(plot.to_pixel(10, 22), plot.to_pixel(10, 1), widget=plot.view.viewport())
    assert user.network.arc("sa").curve.slopes == (1, 1)
    user.push(ALLOW)
    assert user.network.arc("sa").curve.falls


def test_a_node_and_a_matrix_cell_take_a_discount_too(user):
    user.open(with_plant())
    user.click(user.node("s"))
    user.fill(user.panel.curves.sections["make"].line.rate, "5 6 4 fixed 8\n")
    user.push(ALLOW)
    plant = user.network.node("s")
    assert (plant.make, plant.make_discount, plant.make_charge) == (FALLING, True, 8)
    user.command("page-matrix")
    user.page.model.setData(user.page.model.index(1, 1), "5 6 4")
    assert not user.network.arcs.discount.any()
    user.settle()
    user.push(ALLOW)
    assert user.network.arcs.discount.sum() == 1


def test_a_loss_on_a_two_way_arc_makes_it_two_arcs(user):
    user.open(with_plant())
    user.click(user.arc("ab"))
    user.keys("Ctrl+Shift+R")
    user.type("loss 10%\n")
    user.push("Make It Two Arcs")
    arcs = [user.network.arc(key) for key in ("ab", "a6")]
    assert [(arc.tail, arc.curve, arc.gain) for arc in arcs] == [
        (tail, Curve((5,), (9,)), TENTH_LOST) for tail in "ab"
    ]
    user.keys("Ctrl+Shift+R")
    assert "with a loss or a gain cannot be two-way" in user.dialog.text()


def test_a_loss_varies_by_period_and_is_removed_from_all(user):
    user.open(with_plant(("A", "B")))
    user.click(user.arc("sb"))
    user.add("Loss or gain")
    QApplication.clipboard().setText("10%\t20%")
    user.keys("Ctrl+V")
    assert value_over_time(user.document.whole.arc("sb"), "gain") == (TENTH_LOST, Fraction(4, 5))
    user.command("page-periods")
    assert cells(user.page.sheet) == [["10%", "20%"]]
    user.push(user.panel.numbers.removers["gain"])
    assert user.document.whole == with_plant(("A", "B"))


def test_a_column_is_there_once_it_is_asked_for_or_pasted(user):
    user.open(with_plant())
    user.keys("Ctrl+6")
    headings = lambda: set(user.page.model.headings) & {"Fixed charge", "Loss"}  # noqa: E731
    assert not headings()
    header = user.page.sheet.horizontalHeader()
    header.customContextMenuRequested.emit(header.rect().center())
    user.pick("Fixed charge")
    QApplication.clipboard().setText("Arc\tLoss\nsb\t10%")
    user.push("Paste as New Rows")
    assert headings() == {"Fixed charge", "Loss"} and user.network.arc("sb").gain == TENTH_LOST


def test_the_search_finds_them_by_a_planner_s_words(user):
    def search(words):
        user.window.commands.search()
        user.type(f"{words}\n")

    user.open(with_plant())
    for words in (
        "fixed cost",
        "set-up",
        "discount",
        "minimum order",
        "loss",
        "yield",
        "evaporation",
    ):
        search(words)
        assert user.dialog.text().startswith("Select a")
        user.keys("Esc")
    search("products")
    assert "copy of the network for each" in user.dialog.text()
    user.keys("Esc")
    user.activate()
    user.click(user.node("s"))
    search("set-up")
    user.type("30\n")
    assert user.network.node("s").make_charge == 30
