"""What belongs to the end of a plan stays at its end."""

import pytest

import pwlgui
from pwlgui.editor.selection import Selection
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import value_over_time
from pwlgui.resource_files import RESOURCES
from tests.driver import cells
from tests.random_plans import curve, network_of, plan
from tests.ui.panels.periods.test_periods import vary

LATE = curve([0, 100], [-2, 1], lower=[None, None, 0])


def shop(store, periods=("Jan", "Feb", "Mar"), **top):
    nodes = {
        "M": {"x": 0, "y": 0, "make": curve([100], [10])},
        "S": {"x": 300, "y": 0, "supply": -20, "store": store},
    }
    return network_of(plan(nodes, [("MS", [None], [1])], periods=list(periods), **top))


def set_periods(user, names):
    """Returns what the dialog said beforehand."""
    user.command("periods")
    user.fill(user.dialog.names, ", ".join(names.split()))
    said = user.dialog.effect.text()
    user.push("OK")
    return said


def cost(user):
    user.keys("F5")
    return user.status().removeprefix("Optimal | Total cost ")


@pytest.mark.parametrize(
    ("names", "right"), [("Jan Feb", "440"), ("Mar Jan Feb", "660"), ("Jan", "220")]
)
def test_a_late_delivery_is_made_by_whichever_period_is_last(user, names, right):
    user.open(shop(LATE))
    set_periods(user, names)
    assert cost(user) == right
    set_periods(user, "Jan Feb Mar")
    assert user.document.base == shop(LATE)


@pytest.mark.parametrize("start", [["Jan", "Feb", "Mar"], ["Jan"]])
def test_the_closing_stock_moves_to_the_new_last_period(user, start):
    user.open(shop(curve([100], [1]), start))
    user.click(user.node("S"))
    user.add("Minimum closing stock")
    user.type("50\n")
    said = set_periods(user, "Jan Feb Mar Apr May")
    assert "The closing stock or delivery deadline at S moves to May." in said
    assert cost(user) == "1,700"
    user.keys("Ctrl+7")
    assert cells(user.page.sheet)[0][-5:] == ["0", "0", "0", "0", "50"]


def test_a_scenarios_closing_stock_moves_too(user):
    reserve = {"name": "Reserve", "nodes": {"S": {"store": curve([100], [1], lower=[0, 0, 50])}}}
    user.open(shop(curve([100], [1]), scenarios=[reserve]))
    set_periods(user, "Jan Feb")
    assert not user.window.notice.isVisible()
    user.keys("F6")
    assert cost(user) == "1,040"


@pytest.mark.parametrize(
    ("name", "node", "usual", "closing"),
    [("production", "Warehouse", 0, 100), ("reservoir", "Reservoir", 40, 200)],
)
def test_the_examples_keep_their_closing_stock_without_december(user, name, node, usual, closing):
    user.open(pwlgui.load(RESOURCES / "examples" / f"{name}.pwl.json"))
    user.command("periods")
    user.fill(user.dialog.count, "11\n")
    least = value_over_time(user.document.base.node(node), "store").lower
    assert least == (*[usual] * 10, closing)
    user.keys("F5")
    assert user.answers.whole.nodes[node]["store"][-1] >= closing


@pytest.mark.parametrize(
    ("periods", "right"), [(("Jan", "Feb"), "440"), (tuple("ABCD"), "880"), ((), "220")]
)
def test_a_pasted_store_delivers_by_the_end_of_the_plan_that_it_joins(user, periods, right):
    user.open(shop(LATE))
    user.keys("Ctrl+A", "Ctrl+C")
    user.open(Network(periods=periods), "empty.pwl.json")
    user.keys("Ctrl+V")
    assert cost(user) == right
    assert "were not pasted" not in user.window.notice.text.text()


def test_the_end_cannot_be_unticked_away(user):
    user.open(shop(curve([100], [1], lower=[0, 0, 50])))
    user.document.select(Selection.node("S"))
    said = []
    user.session.said.connect(said.append)
    vary(user, "Minimum stock")
    assert cost(user) == "1,260" and "Minimum closing stock" in said[0]
