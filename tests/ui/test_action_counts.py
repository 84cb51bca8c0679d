"""How many actions three jobs take, done as a new user would, with no hidden shortcut.

An action is a click, a double-click, a drag, a key or shortcut, or one typed entry with its Enter.
A menu takes a click to open and another to choose. Copying cells in a spreadsheet counts as one.
The counts are exact, so that a job cannot grow longer unnoticed.
"""

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.coursework import draw_and_solve
from tests.driver import LEFT, PLAIN, SHIFT, Driver, open_window

PLANTS = {"Leeds": "50 4 80 7", "Hull": "40 5 70 9", "York": "30 3 60 8"}
SHOPS = {"Bath": (40, 30), "Derby": (50, 25), "Exeter": (30, 40), "Frome": (45, 20)}
ROADS = """Leeds North 1, Leeds South 40 4, Hull North 2, Hull South 50 2, York South 30 1 60 3,
North Bath 2, North Derby 1, North Exeter 4, South Derby 20 3, South Exeter 2, South Frome 40 2,
South North 20 1"""
DEMANDS = {
    "Derby": "30 30 30 35 35 40 40 40 35 30 45 70",
    "Exeter": "20 20 25 30 40 70 120 140 60 30 25 20",
}


class Counted(Driver):
    """Counts where the events are sent, so that no way of working the window is left out."""

    actions = 0

    def press(self, where, button=LEFT, keys=PLAIN, widget=None, send=QTest.mousePress):
        self.actions += send is not QTest.mouseRelease
        super().press(where, button, keys, widget, send)

    def keys(self, *chords, wait=True):
        self.actions += len(chords)
        super().keys(*chords, wait=wait)

    def type(self, text):
        self.actions += max(1, text.count("\n"))
        super().type(text)

    def copy(self, numbers):
        self.actions += 1
        QApplication.clipboard().setText(numbers.replace(" ", "\t") + "\n")


@pytest.fixture
def user(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    with open_window(qapp, tmp_path, driver=Counted) as user:
        yield user


def attach(user, title, typed):
    user.add(title)
    user.type(f"{typed}\n")


def draw_supply_chain(user):
    def node(name, place):
        user.double_click(place)
        user.type(f"{name}\n")

    for k, (name, costs) in enumerate(PLANTS.items()):
        node(name, (120, 110 + 170 * k))
        attach(user, "Production cost", costs)
    node("North", (430, 180))
    attach(user, "Handling and limit", 60)
    node("South", (430, 380))
    for k, (name, (demand, penalty)) in enumerate(SHOPS.items()):
        node(name, (740, 80 + 130 * k))
        user.type(f"-{demand}\n")
        attach(user, "Cost of unmet demand", penalty)
    for tail, head, *costs in map(str.split, ROADS.split(",")):
        user.drag(user.node(tail), (300, 30), user.node(head), keys=SHIFT)
        user.type(" ".join(costs) + "\n")
    user.use_toolbar("solve")


def plan_twelve_months(user):
    for name, demands in DEMANDS.items():
        user.copy(demands)
        user.click(user.node(name))
        user.click((40, 8), widget=user.panel.roles.amount)
        user.keys("Ctrl+V")
        if user.dialog:
            user.push("Add Periods")
    user.click(user.node("Frome"))
    user.type("38\n")
    for name, store in (("South", "40 0.5"), ("North", "20")):
        user.click(user.node(name))
        attach(user, "Storage", store)
    user.click(user.arc("a5"))
    attach(user, "Delay", 1)


def test_the_class_exercise_takes_42_actions(user):
    draw_and_solve(user, lambda _: None)
    assert user.status().startswith("Optimal") and len(user.network.arcs) == 9
    assert user.actions == 42


def test_the_supply_chain_takes_63_actions_and_twelve_months_with_stock_20_more(user):
    draw_supply_chain(user)
    assert (user.status(), user.actions) == ("Optimal | Total cost 1,600", 63)
    plan_twelve_months(user)
    assert (user.status(), user.actions - 63) == ("Optimal | Total cost 18,215.5", 20)
    assert user.document.whole.periods[::11] == ("Jan", "Dec")
