import json
import random
from dataclasses import replace
from fractions import Fraction

import pytest

from pwlgui.analysis.edit_words import EditWords, edits_in_brief
from pwlgui.analysis.scenario_notes import notes_on_edit
from pwlgui.editor.edits.naming import rename_node
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.formats.native.writer import file_text
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Node
from pwlgui.model.periods.over_time import value_over_time, with_values
from pwlgui.model.scenarios.adjusted_items import ruled_item
from pwlgui.model.scenarios.adjusted_network import adjusted, having
from pwlgui.model.scenarios.adjustment import QUANTITIES, Adjustment
from pwlgui.model.scenarios.edit_list import edits_of, without_edits
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.scenarios.upkeep import with_fitting_overrides
from pwlgui.model.watch import Watch
from tests.model.records import records
from tests.model.scenarios.test_scenarios import BASE, edit, put_curve, split
from tests.random_plans import curve, network_of, plan, random_plan

MORE = Adjustment("demand", Fraction(6, 5))
HALF = Fraction(1, 2)


def with_rules(base, *rules):
    return replace(base, scenarios=(Scenario("x", rules=rules),))


def text_of(network):
    return "".join(file_text(Export(network), Watch()))


def set_supply(name, supply):
    return lambda network: network.put([Node(name, supply)])


def test_a_rule_follows_the_base_and_covers_later_nodes():
    base = edit(with_rules(BASE, MORE), None, set_supply("t", -50))
    base = edit(base, None, set_supply("new", -10))
    assert list(applied(base, "x").nodes.supply) == [2, -60, 0, -12]


def test_rules_apply_in_their_order_also_under_a_typed_number():
    double, plus = Adjustment("cost", 2), Adjustment("cost", shift=1)
    for rules, slopes in (((double, plus), (3, 7)), ((plus, double), (4, 8))):
        base = registry.from_text(text_of(with_rules(BASE, *rules)))
        assert applied(base, "x").arc("a").curve.slopes == slopes
        base = edit(base, "x", put_curve((4, 20), slopes))
        assert base.scenarios[0].arcs == {"a": {"breakpoints": (4, 20)}}


def test_a_rule_with_an_exception_is_saved_as_the_list_of_those_that_it_reaches():
    base = with_rules(BASE, replace(MORE, spared=frozenset("t")))
    text = text_of(base)
    assert '"ids": ["m", "s"], "all_but": ["t"]' in text
    assert registry.from_text(text) == base
    # A program that knows no exceptions keeps the key, and may change the list.
    narrowed = registry.from_text(text.replace('["m", "s"]', '["m"]'))
    assert narrowed.scenarios[0].rules[0].ids == {"m"}


def test_a_number_typed_in_a_scenario_is_never_altered():
    base = edit(edit(with_rules(BASE, MORE), "x", set_supply("t", -6)), "x", set_supply("n", -1))
    base = edit(base, None, set_supply("t", -5))
    base = edit(base, "x", lambda network: network.put([Node("t", -6, closed=True)]))
    base = edit(base, None, set_supply("t", -50))
    assert list(applied(base, "x").nodes.supply) == [2, -6, 0, -1]


def test_a_rule_for_some_nodes_follows_renames_and_goes_with_the_last_of_them():
    base = rename_node(with_rules(BASE, replace(MORE, ids=frozenset("tm"))), "t", "town")
    base = edit(base, None, lambda network: network.without(["m"]))
    assert edits_in_brief(base, base.scenarios[0]) == "demand at town +20%"
    assert edit(base, None, lambda network: network.without(["town"])).scenarios[0].rules == ()


@pytest.mark.parametrize(
    ("rule", "old", "new"),
    [
        (("capacity", HALF), ([4, 10], [1, 3], 7), ([2, 7], [1, 3], 7)),
        (("capacity", 1, -7), ([4, 10], [1, 3], 0), ([3], [1], 0)),
        (("capacity", 1, -70), ([4, 10], [1, 3], 0), ([0], [1], 0)),
        (("capacity", 2, 1), ([4, 10], [1, 3], 0), ([8, 21], [1, 3], 0)),
        (("capacity", 0), ([0, 5], [-1, 2], -3), ([0], [2], 0)),
        (("capacity", 2), ([0, None], [-1, 1], None), ([0, None], [-1, 1], None)),
        (("cost", 1, 2), ([0, 5], [-1, 2], -3), ([0, 5], [-3, 4], -3)),
        (("cost", 1, -9), ([0, 5], [-1, 1], -5), ([0, 5], [0, 0], -5)),
        (("sell-price", 1, 1), ([4, 9], [-8, -5], 0), ([4, 9], [-9, -6], 0)),
        (("make-limit", 2), ([4, 9], [1, 2], 0), ([8, 18], [1, 2], 0)),
        (("through-cost", 1, -2), ([4, 9], [1, 3], 0), ([4, 9], [0, 1], 0)),
        (("store-limit", 2), ([0, 9], [-7, 1], -4), ([0, 18], [-7, 1], -4)),
        (("store-cost", 3), ([0, 9], [-7, 1], -4), ([0, 9], [-7, 3], -4)),
    ],
)
def test_numbers_stop_at_the_edge_of_what_is_valid(rule, old, new):
    rule = Adjustment(*rule)
    old, new = (Curve(tuple(ends), tuple(slopes), lower) for ends, slopes, lower in (old, new))
    field = rule.what.field
    if field == "curve":
        item = adjusted(BASE.put(arcs=[replace(BASE.arc("a"), curve=old)]), rule).arc("a")
    else:
        item = adjusted(BASE.put([Node("m", **{field: old})]), rule).node("m")
    assert getattr(item, field) == new


def seasons():
    nodes = {"s": {"make": curve([9], [[4, 5]])}, "t": {"supply": [5, -10]}}
    return network_of(plan(nodes, [("st", [4, [5, 10]], [1, 3])], periods=["Jan", "Feb"]))


def test_rules_apply_to_every_period():
    rules = MORE, Adjustment("make-cost", 2), Adjustment("capacity", 1, -3)
    network = applied(with_rules(seasons(), *rules), "x")
    assert value_over_time(network.node("t"), "supply") == (5, -12)
    assert value_over_time(network.node("s"), "make").slopes == ((8, 10),)
    january, february = (network.in_period(period).arc("a0").curve for period in range(2))
    assert (january.capacity, january.cost(2), february) == (2, 2, Curve((4, 7), (1, 3)))


def test_an_item_that_cannot_follow_a_rule_is_named():
    rule = Adjustment("capacity", 1, -5)
    with pytest.raises(InputError, match=r"arc “a0”: period “Jan”: .* cannot be 0 in one period"):
        adjusted(seasons(), rule)
    base = with_rules(seasons(), rule)
    assert applied(base, "x").arcs == base.arcs
    assert "all capacities −5, with 1 left out (arc s → t:" in edits_in_brief(
        base, base.scenarios[0]
    )


def test_a_node_curve_without_a_limit_is_reached_by_no_rule_on_limits():
    base = with_rules(BASE.put([Node("m", make=Curve((None,), (3,)))]), Adjustment("make-limit", 0))
    assert ruled_item(base.node("m"), base.scenarios[0].rules, ()) == applied(base, "x").node("m")


def random_rule(rng, network):
    key = rng.choice([*QUANTITIES, *["capacity", "cost", "demand", "supply"] * 2])
    ids = getattr(network, QUANTITIES[key].table).ids.all
    some = frozenset(rng.sample(ids, rng.randint(1, len(ids)))) if ids else None
    factor = rng.choice([1, 1, 0, HALF, Fraction(11, 10), 10**18])
    return Adjustment(key, factor, rng.choice([0, 0, 3, -HALF, -6]), rng.choice([None, some]))


@pytest.mark.parametrize("seed", range(2))
def test_columns_and_records_follow_a_rule_alike(seed):
    rng = random.Random(seed)
    for _ in range(120):
        base = network_of(random_plan(rng))
        rule = random_rule(rng, base)
        network = applied(with_rules(base, rule), "x")
        for table, old, new in (
            ("nodes", base.node, network.node),
            ("arcs", base.arc, network.arc),
        ):
            for key in getattr(base, table).ids:
                assert new(key) == ruled_item(old(key), [rule], base.periods)
        assert network == base or having(base, rule.what).any()


def borrowed(rng, network):
    """An edit that takes one value from another random plan, or removes an item."""
    other = network_of(random_plan(rng, len(network.periods)))
    node = other.node(rng.choice(other.nodes.ids.all))
    if rng.random() < 0.12:
        return network.without([node.id] * (rng.random() < 0.3), [f"a{rng.randrange(5)}"])
    if node.id not in network.nodes.ids:
        return network.put([node])
    if len(other.arcs) and rng.random() < 0.7:
        arc = other.arc(rng.choice(other.arcs.ids.all))
        if arc.id not in network.arcs.ids:
            return network.put(arcs=[arc])
        mine, name = network.arc(arc.id), rng.choice(["curve", "curve", "curve", "delay", "head"])
        value = value_over_time(arc, name)
        if name == "curve" and rng.random() < 0.6:
            part = rng.choice(value._fields)
            value = value_over_time(mine, name)._replace(**{part: getattr(value, part)})
        return network.put(arcs=[with_values(mine, {name: value}, network.periods)])
    name = rng.choice(["supply", "make", "sell", "shortage", "through", "store", "initial_stock"])
    value = {name: value_over_time(node, name)}
    return network.put([with_values(network.node(node.id), value, network.periods)])


@pytest.mark.parametrize("seed", range(3))
def test_no_edit_leaves_a_scenario_that_cannot_be_applied_worded_or_saved(seed):
    rng = random.Random(seed)
    base, earlier = with_rules(network_of(random_plan(rng))), []
    for _ in range(45):
        earlier.append(base)
        scenario, move = base.scenarios[0], rng.random()
        if move < 0.15:
            new = replace(scenario, rules=(*scenario.rules[-2:], random_rule(rng, base)))
            new = with_fitting_overrides(new, base, scenario.rules, Watch())
            base = replace(base, scenarios=(new,))
        else:
            name = rng.choice([None, "x"])
            try:
                after = borrowed(rng, applied(base, name))
            except InputError:
                continue
            base = edit(base, name, lambda _, after=after: after)
            assert records(applied(base, name)) == records(after)
        applied(base, "x")
        assert all("“x”" in note for old in earlier[-3:] for note in notes_on_edit(old, base, {}))
        scenario = base.scenarios[0]
        edits = edits_of(base, scenario)
        assert all(map(EditWords(base, scenario).of, edits))
        assert without_edits(base, scenario, edits) == Scenario("x")
    assert registry.from_text(text_of(base)) == base


def test_rules_need_version_2_and_are_foreign_in_version_1():
    base = with_rules(
        BASE, MORE, Adjustment("cost", shift=HALF, ids=frozenset("a"), extra={"k": 1})
    )
    text = text_of(base)
    assert '"version": 2' in text and '{"quantity": "demand", "factor": 1.2}' in text
    assert registry.from_text(text) == base
    old = registry.from_text(older := text.replace('"version": 2', '"version": 1'))
    assert applied(old, "x").nodes == BASE.nodes and text_of(old) == older
    newer = text_of(replace(old, scenarios=(replace(old.scenarios[0], rules=(MORE,)),)))
    assert '"foreign_rules"' in newer


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"quantity": "mood"}, "quantity must be one of"),
        ({"quantity": "cost", "factor": -1}, "negative"),
        ({"quantity": "cost", "ids": ["q"]}, "the base network has no “q”"),
        ({"quantity": "cost", "shift": "1"}, "“shift”: expected a number"),
    ],
)
def test_a_scenario_with_a_bad_rule_is_kept_but_not_used(rule, words, tmp_path):
    path = tmp_path / "bad.pwl.json"
    path.write_text(json.dumps(plan({"s": {}}, scenarios=[{"name": "x", "rules": [rule]}])))
    opened = registry.read(path)
    assert opened.network.scenarios == () and words in opened.notes[0]
    assert '"rules"' in text_of(opened.network)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"rules": [{"quantity": "demand", "factor": 1.2}]}, "all demands +20%"),
        (
            {"rules": [{"quantity": "cost", "shift": -1, "ids": ["a0"]}]},
            "cost per unit of s → t −1",
        ),
        ({"nodes": {"t": {"supply": [5, -12]}}}, "demand at t from 10 to 12 in Feb"),
        (
            {"nodes": {"t": {"supply": 7}}},
            "supply at t from 5 to 7 in Jan (2 periods are changed in all)",
        ),
        ({"nodes": {"s": {"make": curve([12], [[4, 5]])}}}, "production limit at s from 9 to 12"),
        ({"nodes": {"s": {"make": curve([9], [5])}}}, "production cost at s from 4 to 5 in Jan"),
        ({"nodes": {"s": {"make": None}}}, "production cost at s removed"),
        ({"nodes": {"t": {"sell": curve([1], [-1])}}}, "selling price at t added"),
        ({"arcs": {"a0": {"delay": 1}}}, "delay of s → t from 0 to 1"),
        ({"arcs": {"a0": {"breakpoints": [4, 10]}}}, "capacity of s → t from 5 to 10 in Jan"),
        ({"removed_nodes": ["t"], "removed_arcs": ["a0"]}, "t removed"),
    ],
)
def test_edits_in_words(keys, words):
    base = network_of(json.loads(text_of(seasons())) | {"scenarios": [{"name": "x", **keys}]})
    assert edits_in_brief(base, base.scenarios[0]) == words


def test_taking_out_an_edit_takes_what_hangs_on_it():
    plain = BASE.without(["m"])
    base = edit(plain, "x", lambda network: split(network.put([Node("m")])))
    scenario = base.scenarios[0]
    assert without_edits(base, scenario, edits_of(base, scenario)[:1]) == Scenario("x")
    base = edit(plain, "x", lambda network: network.without(["s", "t"]))
    scenario = base.scenarios[0]
    one_back = without_edits(base, scenario, edits_of(base, scenario)[:1])
    assert (one_back.removed_nodes, one_back.removed_arcs) == ({"t"}, {"a"})
