from dataclasses import replace

import pwlgui
from pwlgui.formats import registry
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.ui.commands import what_if
from tests.analysis.test_decisions import depots, design
from tests.driver import cells
from tests.random_plans import curve
from tests.ui.twin import come_to_rest


def card(user):
    come_to_rest(user, user.window)
    found = user.panel.result
    return found.decision.state.text(), found.text()


def test_a_site_is_forced_in_a_scenario_and_let_go_again(user):
    user.open(replace(depots(), scenarios=(Scenario("What if"),)))
    user.keys("F5", "F6")
    user.click(user.node("South"))
    assert card(user) == (
        "Not opened",
        "If it is forced open, the plan costs 20 more.\n"
        "It is worth opening if its opening cost falls below 70.",
    )
    user.push("Force Open")
    state, text = card(user)
    assert state == "Forced open" and "If the solver chooses, the plan costs 20 less." in text
    assert user.answers.whole.cost == 140 and not user.document.base.node("South").always_open
    assert pwlgui.solve(user.document.whole).cost == 140
    user.push("Let the Solver Choose")
    assert card(user)[0] == "Not opened" and user.answers.whole.cost == 120
    user.keys("Ctrl+Z")
    assert card(user)[0] == "Forced open"


def test_an_arc_that_is_forced_shut_can_be_let_go_with_no_plan_and_in_any_period(user):
    nodes = {
        "s": {"x": 0, "y": 0, "make": curve([None], [1])},
        "t": {"x": 300, "y": 0, "supply": [-4, 0]},
    }
    network = design(nodes, [("st", [None], [1], {"charge": [5, 6]})], periods=["a", "b"])
    user.open(network)
    user.keys("F5")
    user.document.show_period(1)
    user.click(user.arc("a0"))
    state, text = card(user)
    assert state == "Open in 1 of 2 periods"
    assert "there is no feasible plan.\nIt stays open whatever its fixed charge is." in text
    user.push("Force Shut")
    assert card(user)[0] == "Forced shut" and user.answers.whole.status == "infeasible"
    user.push("Let the Solver Choose")
    assert card(user)[0] == state and user.document.whole.arcs == network.arcs


def test_an_item_with_nothing_to_decide_has_no_buttons(user):
    user.open(depots())
    user.keys("F5")
    user.click(user.arc("a0"))
    assert card(user)[1].endswith("These figures hold for the present choices.")
    assert not user.panel.result.decision.isVisible()


def test_the_pages_wait_for_a_search_and_then_say_that_the_choices_are_held(user):
    user.open(depots())
    dock = user.window.analysis
    user.command("page-steps")
    come_to_rest(user, user.window)
    steps = dock.pages["steps"]
    assert "total cost of 120 is 20 for these flows, plus 100" in steps.story.text()
    assert not any("South" in name for name in steps.replay.network.arcs.ids)
    user.keys("Ctrl+3")
    page = dock.pages["bottlenecks"]
    user.choose(page.kind, "lose")
    come_to_rest(user, user.window)
    assert cells(page.sheet) == [["North → Town", "10", "20", "Costs more"]]
    user.answers.solving = True
    user.answers.changed.emit()
    come_to_rest(user, user.window)
    assert page.note.text().startswith("Still choosing") and not cells(page.sheet)
    user.answers.adopt(replace(user.answers.whole, status="feasible", bound=100))
    user.choose(page.kind, "widen")
    come_to_rest(user, user.window)
    assert page.note.text().endswith("which may not be the best.")


def test_the_plain_network_is_what_the_choices_leave(user, monkeypatch):
    monkeypatch.setattr(what_if, "open_in_new_window", (opened := []).append)
    user.open(depots())
    user.keys("F5")
    user.command("expand")
    plain = registry.from_text(opened[0])
    assert plain.is_plain and pwlgui.solve(plain).cost == 20
    assert "total cost of 120 is 20 for these flows" in plain.details.description
