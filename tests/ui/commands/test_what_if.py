from dataclasses import replace

import pwlgui
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import Scenario
from tests.driver import diamond


def twins():
    nodes = [Node("s", 3, (0.0, 0.0)), Node("t", -3, (400.0, 0.0))]
    arcs = [Arc(name, "s", "t", Curve((3,), (1,))) for name in ("p1", "p2")]
    scenarios = tuple(Scenario(f"No {arc.id}", removed_arcs=frozenset([arc.id])) for arc in arcs)
    return replace(Network.of(nodes, arcs), scenarios=scenarios)


def test_switching_between_twins_is_no_rename(user):
    user.open(twins())
    user.keys("F5", "Ctrl+B")
    pinned = dict(user.answers.baseline.flows)
    for left in ("p2", "p1"):
        user.keys("F6")
        assert dict(user.answers.baseline.flows) == pinned
        assert ("+3" in user.labels().get(left, "")) == (pinned[left] == 0)


def test_a_rename_reaches_the_baseline_on_do_undo_and_redo(user):
    user.open(diamond())
    user.keys("F5", "Ctrl+B")
    user.click(user.node("b"))
    user.keys("Del")
    user.click(user.node("a"))
    user.type("b\n")
    for key, order in (("Ctrl+Z", "sbat"), ("Ctrl+Y", "sabt"), ("Esc", "sbat")):
        assert "".join(user.answers.baseline.network.nodes.ids) == order
        user.keys(key)


def test_looking_is_no_edit_and_undo_shows_where_the_edit_was_made(user):
    user.open(twins())
    user.keys("F6", "F6")
    assert not user.window.isWindowModified() and not user.document.history.canUndo()
    user.click(user.arc("p1"))
    user.keys("Ctrl+/", "F6", "F6", "Ctrl+Z")
    assert (user.document.scenario, user.document.base) == ("No p2", twins())
    user.keys("F6", "Ctrl+Y")
    assert user.document.scenario == "No p2" and user.network.arc("p1").closed


def test_an_arc_split_in_a_scenario_leaves_the_bend_of_the_base(user):
    path = user.open(diamond().put(arcs=[replace(diamond().arc("at"), bend=60.0)]))
    user.keys("Ctrl+M", "Return")
    user.click(user.arc("at"))
    user.command("split")
    user.keys("Esc", "Ctrl+S")
    assert len(user.network.arcs) == 6 and user.network.arc("at").bend is None
    assert pwlgui.load(path) == user.document.base and user.document.base.arc("at").bend == 60
