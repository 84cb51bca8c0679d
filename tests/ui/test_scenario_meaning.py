"""An edit of the base keeps what each scenario means, or says what it changed."""

import pytest

import pwlgui
from pwlgui import cli
from pwlgui.editor.selection import Selection
from tests.driver import cells
from tests.random_plans import curve, network_of, plan


def at(x, y, **keys):
    return {"x": x, "y": y, **keys}


def rule(name, quantity, **keys):
    return {"name": name, "rules": [{"quantity": quantity, **keys}]}


def mill(*more):
    nodes = {
        "M": at(0, 0, supply=100),
        "F": at(0, 200, make=curve([None], [20])),
        "S": at(300, 0, supply=-80),
    }
    scenarios = [
        {"name": "Strike typed", "nodes": {"M": {"supply": 30}}},
        rule("Strike rule", "supply", factor=0.3),
        {"name": "Busy typed", "nodes": {"S": {"supply": -96}}},
        rule("Busy rule", "demand", factor=1.2),
        *more,
    ]
    arcs = [("MS", [None], [1]), ("FS", [None], [1])]
    return network_of(plan(nodes, arcs, balance="meet-demand", scenarios=scenarios))


def roads():
    nodes = {"S": at(0, 0, supply=10), "T": at(300, 0, supply=-10)}
    closed = {"closed": True, "open_breakpoints": [None], "open_slopes": [1]}
    arcs = [("ST", [None], [9]), ("ST", [0], [1], closed), ("TS", [None], [2])]
    scenarios = [
        {"name": "Open bypass", "arcs": {"a1": {"closed": False}}},
        rule("Toll", "cost", shift=1),
        {"name": "Both ways", "arcs": {"a2": curve([0, None], [-2, 2], lower=None)}},
        {"name": "Turned", "arcs": {"a2": {"from": "S", "to": "T"}}},
        {"name": "Dear", "arcs": {"a2": {"slopes": [3]}}},
    ]
    return network_of(plan(nodes, arcs, scenarios=scenarios))


def quarter():
    nodes = {
        "M": at(0, 0, make=curve([40, 60], [[4, 5, 6], 9])),
        "D": at(200, 0, store=curve([50], [1], initial=5), through=curve([70], [1])),
        "S": at(400, 0, supply=[-20, -50, -70], shortage=curve([None], [50])),
        "I": at(400, 200, supply=-10),
        "K": at(200, 200, sell=curve([15], [-12])),
    }
    arcs = [
        ("MD", [80], [1]),
        ("DS", [55], [2]),
        ("DI", [10, 30], [1, 3]),
        ("MK", [None], [1], {"delay": 1}),
    ]
    scenarios = [
        rule("Busy", "demand", factor=1.2),
        {"name": "Strike", "arcs": {"a1": {"breakpoints": [30]}}},
    ]
    return network_of(plan(nodes, arcs, periods=["Jan", "Feb", "Mar"], scenarios=scenarios))


def compared(user, column):
    """One column of Compare Scenarios: 2 is the cost or profit, 3 the change, -1 the edits."""
    if user.window.analysis.current != "scenarios":
        user.command("page-scenarios")
    user.wait_for(lambda: user.page.result)
    return [row[column] for row in cells(user.page.sheet)]


def notice(user):
    return user.window.notice.text.text() if user.window.notice.isVisible() else ""


def add(user, node, title, typed):
    user.click(user.node(node))
    user.add(title)
    user.type(typed)


def on(user, selection, *keys):
    user.document.select(selection)
    user.canvas.setFocus()
    user.keys(*keys)


def test_a_production_cost_takes_each_scenarios_supply_along_and_gives_it_back(user):
    user.open(mill())
    add(user, "M", "Production cost", "4\n")
    assert not notice(user)
    assert compared(user, 3) == ["0", "800", "800", "80", "80"]
    assert compared(user, -1)[1] == "production limit at M from 100 to 30"
    section = user.panel.curves.sections["make"]
    user.fill(section.line.rate, "20 4 100 7\n")
    assert compared(user, 2)[:2] == ["580", "1,230"] and not notice(user)
    user.push(section.remove)
    assert user.document.base == mill() and not notice(user)


def test_a_selling_price_takes_each_scenarios_demand_along(user):
    user.open(mill())
    add(user, "S", "Selling price", "11\n")
    assert not notice(user)
    assert compared(user, 2) == ["800", "300", "300", "960", "960"]


def test_a_rule_that_comes_to_cover_a_new_cost_is_told(user):
    user.open(mill(rule("Dear", "make-cost", shift=2)))
    user.click(user.node("M"))
    user.push("+ Production cost")
    assert notice(user) == "In “Dear”, the rule “all production costs +2” now applies to M too."


@pytest.mark.parametrize("arc", ["a0", "a1", "a2"])
def test_a_split_changes_no_scenarios_cost(user, arc):
    path = user.open(roads())
    on(user, Selection.arc(arc), "Ctrl+Shift+J")
    assert len(user.network.arcs) == 4 and not notice(user)
    assert compared(user, 2) == ["90", "10", "100", "20", "20", "90"]
    assert compared(user, -1)[2].startswith("all costs per unit +1, except for n3 → ")
    user.keys("Ctrl+S")
    assert pwlgui.load(path) == user.document.base


def test_two_way_reaches_a_scenario_that_typed_only_a_cost(user):
    user.open(roads())
    on(user, Selection.arc("a2"), "Ctrl+Shift+R")
    assert compared(user, 2) == ["20", "10", "30", "20", "20", "30"] and not notice(user)


def test_cut_says_what_scenarios_lose_and_paste_brings_it_back(user):
    user.open(quarter())
    before = compared(user, 2)
    assert before[2] == "3,805"
    on(user, Selection(), "Ctrl+A", "Ctrl+X")
    assert "“Strike” has lost an edit: capacity of D → S from 55 to 30." in notice(user)
    user.keys("Ctrl+V")
    assert compared(user, 2) == before and not notice(user)
    assert user.document.base.scenarios == quarter().scenarios


def test_a_deleted_arc_is_told_until_it_is_back(user):
    user.open(quarter())
    on(user, Selection.arc("a2"), "Del")
    assert not notice(user)
    on(user, Selection.arc("a1"), "Del")
    assert notice(user) == "“Strike” has lost an edit: capacity of D → S from 55 to 30."
    user.keys("Ctrl+Z")
    assert not notice(user)


def test_a_curve_that_no_longer_follows_the_base_is_told(user):
    user.open(quarter())
    on(user, Selection.arc("a1"))
    user.type("3\n")
    assert not notice(user)
    user.type("20 3 55 4\n")
    assert notice(user) == "“Strike” no longer follows the base here: curve of D → S changed."


def test_a_rule_that_reaches_nothing_says_so_everywhere(user, capsys):
    path = user.open(mill())
    on(user, Selection.node("S"), "Del")
    assert "In “Busy rule”, the rule “all demands +20%” now changes nothing." in notice(user)
    words = "all demands +20% (this changes nothing)"
    assert compared(user, -1)[4] == words
    on(user, Selection(), "Ctrl+S", *["F6"] * 4, "Shift+F6")
    assert cells(user.dialog.sheet) == [[words]]
    for name, said in (("Busy rule", True), ("Strike rule", False)):
        assert cli.main(["solve", str(path), "--scenario", name]) == 0
        assert ("changes nothing" in capsys.readouterr().err) == said


def test_a_merge_that_a_scenario_rules_out_names_it(user):
    user.open(mill({"name": "Fire", "nodes": {"F": {"closed": True}}}))
    on(user, Selection(frozenset("MF")))
    user.command("merge")
    assert "“Fire”: only one of" in user.dialog.text()
    assert len(user.network.nodes) == 3


def test_a_curve_pasted_from_a_plan_says_which_numbers_came(user):
    nodes = {"S": at(0, 0), "T": at(300, 0)}
    user.open(network_of(plan(nodes, [("ST", [9], [[4, 5]])], periods=["Jan", "Feb"])))
    on(user, Selection.arc("a0"), "Ctrl+Shift+C")
    user.open(roads(), "roads.pwl.json")
    on(user, Selection.arc("a0"), "Ctrl+Shift+V")
    assert user.network.arc("a0").curve.slopes == (4,)
    assert notice(user) == "This network has no periods, so only the numbers for Jan were pasted."


def test_a_rule_that_was_changed_after_the_copy_is_not_applied_twice(user):
    user.open(mill())
    on(user, Selection.node("S"), "Ctrl+C", *["F6"] * 4, "Shift+F6")
    user.push("Change…")
    user.type("50\n")
    user.push("Done")
    on(user, Selection(), "F6", "Ctrl+V", "F6", "F6", "F6")
    assert user.network.node("S 2").supply == -96
    user.keys("F6")
    assert user.network.node("S 2").supply == -120


def test_the_node_table_takes_scenarios_along_too(user):
    user.open(mill())
    user.keys("Ctrl+5")
    user.click_cell(user.page.sheet, 0, user.page.model.table.header.index("Production cost"))
    user.type("4\n")
    assert compared(user, 3) == ["0", "800", "800", "80", "80"]


def test_a_period_that_takes_a_scenarios_only_change_with_it_is_told(user):
    rush = {"name": "Rush", "nodes": {"S": {"supply": [-1, -9]}}}
    nodes = {"S": at(0, 0, supply=[-1, -2])}
    user.open(network_of(plan(nodes, periods=["Jan", "Feb"], scenarios=[rush])))
    user.command("periods")
    user.fill(user.dialog.count, "1\n")
    assert notice(user) == "“Rush” has lost an edit: demand at S from 2 to 9 in Feb."


def test_a_large_network_is_checked_in_the_background(user, monkeypatch):
    monkeypatch.setattr("pwlgui.editor.jobs._QUICK_ITEMS", -1)
    user.open(quarter())
    on(user, Selection.arc("a1"), "Del")
    assert "“Strike” has lost an edit" in notice(user)
    user.keys("Ctrl+Z")
    assert not notice(user)
