"""Version 3 of the network file, and its keys in files of earlier versions."""

import json
from dataclasses import replace

import pytest

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc
from pwlgui.model.scenarios.overlay import applied
from tests.random_plans import network_of, plan

THEIRS = {"charge": 50, "minimum": 8, "discount": True, "gain": 0.5, "always_open": True}
AT_A_NODE = {"opening_cost": 70, "always_open": True}
CURVE = {"breakpoints": [9], "slopes": [1]}


def with_other_programs_keys(version):
    def curves(prefix=""):
        return {prefix + key: CURVE | THEIRS for key in ("make", "store")} if version > 1 else {}

    nodes = {
        "s": {"supply": 5, **AT_A_NODE, **curves()},
        "t": {"supply": -5},
        "c": {"closed": True, "open_supply": 1, "open_opening_cost": 3, **curves("open_")}
        | AT_A_NODE,
    }
    shut = {"closed": True, "open_breakpoints": [9], "open_slopes": [1]}
    scenario = {
        "name": "all open",
        "nodes": {"s": {"supply": 6, "make_charge": 4, **AT_A_NODE}, "c": {"closed": False}},
        "arcs": {"a0": {"slopes": [3], **THEIRS}, "a1": {"closed": False}},
        "added_nodes": [{"id": "n", **AT_A_NODE, **curves()}],
        "added_arcs": [{"id": "new", "from": "n", "to": "t", **CURVE, **THEIRS}],
    }
    arcs = [("st", [9], [2], THEIRS), ("st", [0], [1], THEIRS | shut)]
    return plan(nodes, arcs, version=version, scenarios=[scenario])


def values_under(key, value):
    """At any depth, also with `foreign_` in front."""
    if isinstance(value, dict):
        here = [each for name, each in value.items() if name.removeprefix("foreign_") == key]
        return here + values_under(key, list(value.values()))
    return [one for each in value for one in values_under(key, each)] if type(value) is list else []


@pytest.mark.parametrize("version", [1, 2])
def test_in_earlier_versions_the_keys_are_another_programs_even_after_an_upgrade(version):
    document = with_other_programs_keys(version)
    network = network_of(document)
    assert not network.goes_beyond and not applied(network, "all open").goes_beyond
    assert network.node("c").closed and network.arc("a1").closed
    upgraded = network.put(arcs=[Arc("ours", "t", "s", Curve((1,), (1,)), charge=1)])
    for each, wanted in ((network, version), (upgraded, 3)):
        saved = json.loads(registry.to_text(each))
        assert saved["version"] == wanted
        back = network_of(saved).without(arcs=["ours"])
        assert back.same_problem(network) and back.node("c").closed
        assert applied(back, "all open").same_problem(applied(network, "all open"))
        saved["arcs"] = saved["arcs"][:2]
        for key in (*THEIRS, *AT_A_NODE, "make_charge", "open_opening_cost"):
            assert values_under(key, saved) == values_under(key, document), key


@pytest.mark.parametrize(
    ("node", "arc", "message"),
    [
        ({}, {"charge": -1}, "arc “a0”: .*the fixed charge cannot be negative"),
        ({}, {"charge": "5"}, "arc “a0”: “charge”: .*number"),
        ({}, {"charge": [1, -2]}, "arc “a0”: “charge”: period “Feb”: .* negative"),
        ({}, {"minimum": [1, None]}, "arc “a0”: “minimum”: period “Feb”"),
        ({}, {"minimum": [1, 2, 3]}, "arc “a0”: “minimum”: .*period"),
        ({}, {"gain": 0}, "arc “a0”: .*gain must be above 0"),
        ({}, {"gain": [1, -1]}, "arc “a0”: “gain”: period “Feb”: a gain must be above 0"),
        ({}, {"gain": 0.9, "lower": [0, -1]}, "arc “a0”: .*period “Feb”: .*cannot be two-way"),
        ({}, {"discount": 1}, "arc “a0”: “discount”"),
        ({}, {"slopes": [2, [3, 1]]}, "arc “a0”: period “Feb”: slopes must not fall"),
        ({"opening_cost": -1}, {}, "node “s”: .*opening cost cannot be negative"),
        ({"opening_cost": [1, 2]}, {}, "node “s”: “opening_cost”"),
        ({"make": CURVE | {"minimum": [0, -1]}}, {}, "node “s”: “make”: .*“Feb”: .*negative"),
        ({"store": CURVE | {"gain": 0}}, {}, "node “s”: “store”: .*above 0"),
        ({"store": CURVE | {"lower": -1, "minimum": 2}}, {}, "node “s”: “store”: .*backlog"),
    ],
)
def test_a_bad_value_is_refused_with_its_place(node, arc, message):
    nodes, arcs = {"s": {**node}, "t": {}}, [("st", [4, 9], [1, 2], arc)]
    with pytest.raises(InputError, match=message):
        network_of(plan(nodes, arcs, version=3, periods=["Jan", "Feb"]))


def test_closed_items_keep_their_terms():
    site = {"opening_cost": 7, "make": {"breakpoints": [2, 9], "slopes": [3, 1]}}
    site["make"] |= {"discount": True, "charge": [1, 2]}
    arcs = [("st", [4, 9], [2, 1], THEIRS)]
    network = network_of(plan({"s": site, "t": {}}, arcs, version=3, periods=["Jan", "Feb"]))
    closed = network.put(
        [replace(network.node("s"), closed=True)], [replace(network.arc("a0"), closed=True)]
    )
    assert registry.from_text(registry.to_text(closed)) == closed
    assert pwlgui.solve(closed).cost == 0


def test_a_plan_that_is_not_proved_reopens_as_such_and_only_for_its_own_numbers(tmp_path):
    nodes, path = {"s": {"supply": 5}, "t": {"supply": -5}}, tmp_path / "n.pwl.json"
    arcs = [("st", [9], [2], {"charge": 4}), ("st", [9], [1], {"charge": 40})]
    network = network_of(plan(nodes, arcs, version=3))
    for bound in (None, 11):
        so_far = replace(pwlgui.solve(network), status="feasible", bound=bound)
        registry.write(path, Export(network, so_far))
        back = registry.read(path).solution
        assert (back.status, back.cost, back.bound) == ("feasible", 14, bound)
    text = path.read_text()
    for old, new in (('"charge": 40', '"charge": 1'), ('"feasible"', '"optimal"')):
        path.write_text(text.replace(old, new))
        opened = registry.read(path)
        assert opened.solution is None and "no longer fits" in opened.notes[0]
