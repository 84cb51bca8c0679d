"""A planner's job: a supply chain, its answer, a scenario's rule, and the view that is saved."""

import json
import time
from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication

import pwlgui
from pwlgui.analysis.changes.rankings import losses
from pwlgui.editor.selection import Selection
from pwlgui.formats import registry
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.ui.commands import what_if
from pwlgui.ui.panels.pages import ranking_page
from tests.driver import SHIFT, cells, diamond
from tests.random_plans import curve, network_of, plan
from tests.ui.panels.periods.test_periods import go, seasons

PLANTS = {"Leeds": "40 4 60 7", "Derby": "50 5 80 8", "Bristol": "30 6 50 9"}
SHOPS = {"York": 40, "Hull": 35, "Bath": 45, "Kent": 30}
ROADS = """Leeds North 1, Derby North 2, Derby South 2, Bristol South 40 1, Leeds South 4,
North York 1, North Hull 2, North Bath 4, South Hull 10 3, South Bath 40 1, South Kent 2"""


def tags(user, name):
    row = user.network.nodes.ids.index[name]
    return [tag.marked for tag in user.canvas.scene.look.node_doings(row)]


def test_a_supply_chain_takes_at_most_65_actions(user):
    """An action is a click, a drag, a shortcut, or one entry with its Enter."""
    done = []

    def act(action, *arguments, **options):
        done.append(action)
        action(*arguments, **options)

    def add(name, place):
        act(user.double_click, place)
        act(user.type, f"{name}\n")

    def attach(link, typed):
        act(user.push, f"+ {link}")
        act(user.type, f"{typed}\n")

    for k, (name, costs) in enumerate(PLANTS.items()):
        add(name, (120, 110 + 170 * k))
        attach("Production cost", costs)
    add("North", (430, 180))
    attach("Handling and limit", 60)
    add("South", (430, 380))
    for k, (name, demand) in enumerate(SHOPS.items()):
        add(name, (740, 80 + 130 * k))
        act(user.type, f"-{demand}\n")
    act(user.drag, (660, 20), (700, 200), (850, 530))
    attach("Cost of unmet demand", 30)
    for tail, head, *costs in map(str.split, ROADS.split(",")):
        act(user.drag, user.node(tail), (300, 30), user.node(head), keys=SHIFT)
        act(user.type, " ".join(costs) + "\n")
    act(user.keys, "F5")
    assert len(done) <= 65 and (len(user.network.nodes), len(user.network.arcs)) == (9, 11)

    assert [tags(user, name) for name in ("Derby", "North", "Hull", "York")] == [
        ["made 50 of 80"],
        ["handled 60 of 60 · full"],
        ["▲ 5 short"],
        [],
    ]
    user.click((30, 30))
    assert {title: value for title, (value,) in user.panel.summary.lines.items()} == {
        "Production": "730",
        "Transport": "400",
        "Handling": "0",
        "Shortage": "300",
        "Total cost": "1,430",
        "Delivered": "140",
        "Unmet": "10",
        "Made": "140",
    }
    assert " ".join(user.panel.totals.text().split()) == "Can make 190 · Demand 150"
    user.push(user.panel.summary.why)
    user.wait_for(lambda: user.page.result)
    assert cells(user.page.sheet)[0] == [
        "Hull",
        "5",
        "35",
        "At the limit: South → Hull and Handling at North.",
    ]


def test_a_period_with_a_loss_is_a_share_of_the_profit(user):
    mill = {"make": curve([5], [[1, 9]]), "store": curve([5], [0]), "sell": curve([[0, 5]], [-4])}
    user.open(network_of(plan({"m": mill}, periods=["May", "June"])))
    user.keys("F5")
    assert user.panel.summary.lines["Profit"] == ["−5", "15"]
    go(user, 1)
    assert user.panel.summary.lines["Profit"] == ["20", "15"]
    assert not user.panel.summary.why.isVisible()
    user.keys("Shift+F9")
    assert user.panel.summary.lines["Profit"] == ["15"]


def test_a_shortage_leads_to_its_node_and_worst_period(user):
    user.open(seasons())
    user.keys("F5")
    user.command("shortages")
    user.wait_for(lambda: user.page.result)
    user.click_cell(user.page.sheet, 0, 0)
    assert (user.document.period, user.selection) == (2, Selection.node("t"))


def demand_up(user, percent):
    user.keys("Ctrl+M", "Return", "Ctrl+Shift+E")
    user.choose(user.dialog.quantity, "demand")
    user.fill(user.dialog.value, f"{percent}\n")


def test_a_rule_follows_the_base_and_is_changed_and_removed_from_the_list(user):
    user.open(diamond())
    demand_up(user, 20)
    user.click(user.arc("ab"))
    user.keys("Ctrl+/", "F6")
    user.click(user.node("t"))
    user.type("50\n")
    user.keys("F6", "Shift+F6")
    edits = user.dialog
    assert user.network.node("t").supply == -60
    assert cells(edits.sheet) == [["all demands +20%"], ["a → b (ab) closed"]]
    user.push("Change…")
    user.type("10\n")
    assert (user.network.node("t").supply, cells(edits.sheet)[0]) == (-55, ["all demands +10%"])
    user.keys("Del")
    assert (user.network.node("t").supply, user.network.arc("ab").closed) == (-50, True)
    user.keys("Ctrl+Z")
    user.click_cell(edits.sheet, 1, 0)
    user.push("Remove")
    assert (user.network.node("t").supply, user.network.arc("ab").closed) == (-55, False)


def test_the_baseline_and_the_view_are_saved_but_are_no_edit(user):
    path = user.open(seasons())
    user.keys("F5", "Ctrl+B", "Ctrl+Shift+P")
    go(user, 2)
    assert not user.window.isWindowModified()
    demand_up(user, 50)
    shown = user.status(), user.labels(), tags(user, "t")
    assert "from baseline" in shown[0] and shown[2][0] == "▲ 7 short (+6)"
    user.keys("Ctrl+S", "Ctrl+N")
    assert not user.canvas.presenter.display.prices
    user.drop_files(path)
    assert (user.status(), user.labels(), tags(user, "t")) == shown
    assert user.document.scenario == "Scenario" and user.canvas.presenter.display.prices
    assert not user.window.isWindowModified()


@pytest.mark.parametrize(
    ("view", "period"),
    [
        ({"totals": True}, ALL_PERIODS),
        ({"period": "Winter", "scenario": "gone", "colour": "plaid", "label": "change"}, 0),
    ],
)
def test_a_view_is_followed_as_far_as_it_fits(user, view, period):
    path = user.folder / "seen.pwl.json"
    path.write_text(json.dumps(json.loads(registry.to_text(seasons())) | {"view": view}))
    user.drop_files(path)
    display = user.canvas.presenter.display
    assert (user.document.period, display.colour, display.label) == (period, "flow", "flow")


def test_a_baseline_with_other_periods_gives_no_change_in_cost(user):
    user.open(diamond())
    user.keys("F5", "Ctrl+B")
    user.command("periods")
    user.keys("Return")
    assert user.status() == "Optimal | Total cost 204 | baseline has different periods"


def test_the_plain_network_goes_to_a_new_window(user, monkeypatch):
    handed = []
    monkeypatch.setattr(what_if, "open_in_new_window", handed.append)
    user.open(seasons())
    user.command("expand")
    plain = registry.from_text(*handed)
    assert plain.is_plain and pwlgui.solve(plain).cost == pwlgui.solve(seasons()).cost


def test_steps_show_the_whole_plain_network_which_takes_no_edit(user):
    user.open(seasons())
    user.keys("Ctrl+1")
    user.wait_for(lambda: user.page.replay)
    canvas, before = user.canvas, user.document.base
    assert len(canvas.scene.network.nodes) > 2
    assert canvas.viewport.shows(canvas.scene.geometry.bounds)
    for place in map(canvas.viewport.to_pixel, canvas.scene.network.nodes.xy):
        user.hover(place)
        QApplication.sendEvent(canvas, QHelpEvent(QEvent.ToolTip, *[place.toPoint()] * 2))
        user.click(place)
        user.drag(place, (300, 60), (320, 40))
        user.double_click(place)
    user.keys("PgDown", "F2", "Esc")
    assert user.document.base == before
    zoom = canvas.viewport.zoom
    user.keys("Ctrl+3")
    assert canvas.viewport.zoom > zoom


def test_the_worst_losses_so_far_stay_after_cancel(user, monkeypatch):
    def slow(solution, watch):
        watch.interim = replace(losses(solution), note="So far.")
        while True:
            watch.check()
            time.sleep(0.005)

    monkeypatch.setitem(ranking_page._RANKINGS, "lose", ("Worst to lose", slow))
    user.open(diamond())
    user.keys("Ctrl+3")
    user.page.choose("lose")
    user.wait_for(lambda: user.page.note.text() == "So far.")
    user.keys("Esc")
    assert user.page.retry.isVisible() and cells(user.page.sheet)[0][0] == "s → a (sa)"
