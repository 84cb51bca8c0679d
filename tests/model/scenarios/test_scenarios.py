import random
from dataclasses import replace

import numpy as np
import pytest

from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.recording import recorded
from pwlgui.model.scenarios.scenario import Scenario
from tests.model.records import records
from tests.random_networks import random_curve, random_edit, random_network

ARC = Arc("a", "s", "t", Curve((4, 10), (1, 3)))
BASE = replace(
    Network.of([Node("s", 2), Node("t", -2), Node("m")], [ARC]), scenarios=(Scenario("x"),)
)


def edit(base, name, change):
    before = applied(base, name)
    return recorded(base, name, before, change(before))


def put_curve(*curve):
    return lambda network: network.put(arcs=[replace(network.arc("a"), curve=Curve(*curve))])


def any_edit(rng, network):
    """Also brings back ids that were removed, here or in another scenario."""
    kind, names = rng.randrange(6), network.nodes.ids.all
    if len(names) < 2 or kind == 0:
        return network.put([Node(f"n{rng.randrange(8)}", rng.randint(-2, 2))])
    if kind == 1:
        arc = Arc(f"a{rng.randrange(10)}", *rng.choices(names, k=2), random_curve(rng))
        return network.put(arcs=[arc])
    return random_edit(rng, network)


@pytest.mark.parametrize("seed", range(8))
def test_an_edit_shows_where_it_was_made_and_breaks_no_scenario(seed):
    rng = random.Random(seed)
    base = replace(random_network(rng, arcs=8), scenarios=(Scenario("x"), Scenario("y")))
    for _ in range(60):
        name = rng.choice([None, "x", "y"])
        views = {other: applied(base, other) for other in (None, "x", "y")}
        after = any_edit(rng, views[name])
        base = recorded(base, name, views[name], after)
        for other, before in views.items():
            now = applied(base, other)
            if other == name or name is not None:
                expected = after if other == name else before
                assert (records(now), now.balance) == (records(expected), expected.balance)


def test_a_fix_to_the_base_reaches_a_scenario_that_changed_another_field():
    base = edit(edit(BASE, "x", put_curve((4, 20), (1, 3))), None, put_curve((4, 10), (2, 5)))
    assert base.scenarios[0].arcs == {"a": {"breakpoints": (4, 20)}}
    assert applied(base, "x").arc("a").curve == Curve((4, 20), (2, 5))


def test_a_scenario_keeps_its_curve_where_the_fix_does_not_fit():
    base = edit(edit(BASE, "x", put_curve((4, 20), (1, 3))), None, put_curve((7,), (2,)))
    assert applied(base, "x").arc("a").curve == Curve((4, 20), (1, 3))


def test_an_edit_taken_back_leaves_no_difference():
    base = edit(edit(BASE, "x", put_curve((9,), (9,))), "x", put_curve((4, 10), (1, 3)))
    assert base == BASE


def test_the_drawing_is_shared():
    base = edit(BASE, "x", lambda network: network.moved(np.array([0]), np.array([[1.0, 2.0]])))
    base = edit(base, "x", lambda network: network.put(arcs=[replace(ARC, bend=5.0)]))
    assert (base.node("s").position, base.arc("a").bend) == ((1, 2), 5)
    assert base.scenarios == BASE.scenarios


def test_a_scenario_keeps_its_own_node_when_the_base_gains_one_of_that_name():
    base = edit(BASE, "x", lambda network: network.put([Node("n1", 7)]))
    base = edit(base, None, lambda network: network.put([Node("n1")]))
    base = edit(base, "x", put_curve((9,), (9,)))
    assert applied(base, "x").node("n1").supply == 7


def test_a_node_added_again_does_not_bring_along_arcs_of_the_base():
    base = edit(BASE, "x", lambda network: network.without(["m"]))
    base = edit(base, None, lambda network: network.put(arcs=[replace(ARC, id="b", head="m")]))
    base = edit(base, "x", lambda network: network.put([Node("m")]))
    assert list(applied(base, "x").arcs.ids) == ["a"]


def test_what_hung_on_a_removed_node_goes_with_it():
    arcs = [replace(ARC, head="m"), replace(ARC, id="b", tail="m")]
    base = edit(BASE, "x", lambda network: network.put(arcs=arcs))
    base = edit(base, None, lambda network: network.without(["m"]))
    assert (list(base.arcs.ids), list(applied(base, "x").arcs.ids)) == (["a"], [])


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        (Scenario("y"), r"there is no scenario “x” \(scenarios: “y”\)"),
        (Scenario("x", nodes={"q": {"supply": 1}}), "scenario “x”: the base network has no “q”"),
        (Scenario("x", arcs={"a": {"lower": 99}}), "scenario “x”: arc “a”: the lower bound 99"),
        (Scenario("x", arcs={"a": {"head": "q"}}), "scenario “x”: arc “a”: there is no node “q”"),
    ],
)
def test_a_bad_scenario_is_named(scenario, words):
    with pytest.raises(InputError, match=words):
        applied(replace(BASE, scenarios=(scenario,)), "x")


def split(network):
    halves = [replace(network.arc("a"), head="m", bend=None), replace(ARC, id="b", tail="m")]
    return network.put(arcs=halves)


def put_arc(**changes):
    return lambda network: network.put(arcs=[replace(network.arc("a"), **changes)])


def test_a_split_arc_keeps_its_route_when_the_base_reverses_it():
    base = edit(edit(BASE, "x", split), None, put_arc(tail="t", head="s"))
    assert [applied(base, "x").route(row) for row in range(2)] == ["s → m", "m → t"]


def test_a_reconnected_arc_has_a_bend_and_a_label_of_its_own():
    base = edit(edit(BASE, None, put_arc(bend=40.0, label=(1.0, 2.0))), "x", split)
    assert (base.arc("a").bend, applied(base, "x").arc("a").bend) == (40, None)
    base = edit(base, "x", put_arc(bend=-7.0, label=(5.0, 5.0)))
    own = applied(base, "x").arc("a")
    assert (own.bend, own.label) == (-7, (5, 5))
    base = edit(base, "x", put_arc(head="t", bend=None))
    assert (base.arc("a").bend, base.arc("a").label) == (40, (1, 2))


def test_put_refuses_one_id_twice():
    with pytest.raises(InputError, match="arc “b”: this id is used twice"):
        BASE.put(arcs=[replace(ARC, id="b")] * 2)
    with pytest.raises(InputError, match="node “s”: this id is used twice"):
        BASE.put([Node("s"), Node("s", 1)])
