import random
from dataclasses import replace

import numpy as np
import pytest

from pwlgui.model import limits
from pwlgui.model.curves.curve import Curve
from pwlgui.model.differences import differences
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import with_values
from pwlgui.model.periods.series import Series, Slot
from pwlgui.model.values.decimals import Decimals
from tests.model.records import records
from tests.random_networks import random_curve, random_edit, random_network

LINE = Curve((5,), (1,))
PAIR = Network.of([Node("s", 2), Node("t", -2)], [Arc("a", "s", "t", LINE)])
seeds = pytest.mark.parametrize("seed", range(5))


@seeds
def test_put_and_without_agree_with_dictionaries(seed):
    rng, network = random.Random(seed), Network()
    nodes, arcs = {}, {}
    for _ in range(150):
        earlier, snapshot = network, records(network)
        if rng.random() < 0.7:
            new_nodes = {
                name: Node(
                    name,
                    rng.choice([0, -3, 10**25]),
                    rng.choice([None, (1.5, rng.random())]),
                    rng.random() < 0.2,
                    rng.choice([None, {"colour": rng.random()}]),
                )
                for name in rng.sample("abcdefgh", rng.randint(0 if nodes else 1, 3))
            }
            nodes |= new_nodes
            new_arcs = {
                name: Arc(
                    name,
                    *rng.choices(list(nodes), k=2),
                    random_curve(rng),
                    rng.random() < 0.2,
                    rng.choice([None, 0.0, 9.0]),
                    rng.choice([None, (0.0, 0.0)]),
                    rng.choice([None, {"k": [1]}]),
                )
                for name in rng.sample("abcdefghijklmnop", rng.randint(0, 4))
            }
            arcs |= new_arcs
            network = network.put(list(new_nodes.values()), list(new_arcs.values()))
        else:
            node, arc = rng.choice("abcdefghz"), rng.choice("abcdefghz")
            network = network.without([node], [arc])
            nodes.pop(node, None)
            arcs = {k: a for k, a in arcs.items() if k != arc and node not in (a.tail, a.head)}
        assert network == Network.of(list(nodes.values()), list(arcs.values()))
        assert records(network) == (nodes, arcs)
        assert records(earlier) == snapshot


def test_an_edit_shares_the_columns_that_it_leaves_alone():
    edited = PAIR.put(arcs=[Arc("a", "s", "t", Curve((5,), (2,)))])
    assert edited.nodes is PAIR.nodes
    assert edited.arcs.ids is PAIR.arcs.ids
    assert edited.arcs.tail is PAIR.arcs.tail
    assert edited.arcs.curves.ends is PAIR.arcs.curves.ends


@pytest.mark.parametrize(
    ("nodes", "arcs", "words"),
    [
        ([Node("s"), Node("s")], [], "node “s”: this id is used twice"),
        ([Node("s")], [Arc("a", "s", "s", LINE)] * 2, "arc “a”: this id is used twice"),
        ([Node("s")], [Arc("a", "s", "t", LINE)], "arc “a”: there is no node “t”"),
    ],
)
def test_bad_records_are_named(nodes, arcs, words):
    with pytest.raises(InputError, match=words):
        Network.of(nodes, arcs)


def test_a_bad_column_is_explained_by_its_arc():
    arcs = replace(PAIR.arcs, curves=replace(PAIR.arcs.curves, lower=Decimals.of([6])))
    with pytest.raises(InputError, match="arc “a”: the lower bound 6 is above the capacity 5"):
        Network.checked(PAIR.nodes, arcs)


def test_edits_are_held_to_the_limits(monkeypatch):
    monkeypatch.setattr(limits, "NODES", 2)
    with pytest.raises(InputError, match="more nodes than the limit of 2"):
        PAIR.put([Node("third")])


@seeds
def test_closures_take_effect_and_lose_no_data(seed):
    rng = random.Random(seed)
    for _ in range(30):
        network = random_network(rng)
        closing = replace(network.node(rng.choice(network.nodes.ids.all)), closed=True)
        network = network.put([closing])
        nodes, arcs = records(network)
        effective = network.effective
        for key, node in nodes.items():
            assert effective.node(key) == Node(key, 0 if node.closed else node.supply)
        for key, arc in arcs.items():
            shut = arc.closed or nodes[arc.tail].closed or nodes[arc.head].closed
            curve = Curve((0,), arc.curve.slopes[:1]) if shut else arc.curve
            assert effective.arc(key) == replace(arc, curve=curve, closed=False)
        assert effective.effective is effective
        assert records(network) == (nodes, arcs)
        supplies = list(effective.nodes.supply)
        assert network.total_supply == sum(x for x in supplies if x > 0)
        assert network.total_demand == -sum(x for x in supplies if x < 0)


def test_names_and_drawing_are_no_part_of_the_problem():
    renamed = replace(PAIR, nodes=replace(PAIR.nodes, ids=PAIR.nodes.ids.renamed("s", "well")))
    moved = PAIR.moved(np.array([0]), np.array([[3.0, 4.0]]))
    assert renamed.route(0) == "well → t"
    assert moved.node("s").position == (3, 4)
    for other in (renamed, moved):
        assert other != PAIR
        assert other.same_problem(PAIR)
    assert not differences(PAIR, moved).edited_nodes.any()


@seeds
def test_differences_agree_with_comparing_records(seed):
    rng = random.Random(seed)
    for _ in range(60):
        old = new = random_network(rng)
        for _ in range(rng.randint(1, 3)):
            new = random_edit(rng, new)
        found = differences(old, new)
        assert old.same_problem(new) == (old == new)
        for before, after, rows, edited, removed in zip(
            records(old),
            records(new),
            (found.old_node, found.old_arc),
            (found.edited_nodes, found.edited_arcs),
            (found.removed_nodes, found.removed_arcs),
            strict=True,
        ):
            assert rows.tolist() == [list(before).index(k) if k in before else -1 for k in after]
            assert edited.tolist() == [before.get(key) != item for key, item in after.items()]
            assert removed == tuple(key for key in before if key not in after)


def test_an_arc_is_named_by_its_route_and_by_its_id_only_where_that_says_more():
    ends = {"a1": "st", "a2": "ts", "a3": "su", "a4": "su", "Ferry": "tu", "a6": "uv", "a7": "vu"}
    arcs = [Arc(key, *pair, LINE) for key, pair in ends.items()]
    arcs[-1] = replace(arcs[-1], curve=Curve((5,), (1,), -5))
    network = Network.of([Node(name) for name in "stuv"], arcs)
    assert [network.arc_title(row) for row in range(6)] == [
        *("s → t", "t → s", "s → u (a3)", "s → u (a4)", "t → u (Ferry)", "u → v (a6)")
    ]
    assert network.arc_title(6, backward=True) == "u → v (a7)"


def test_an_error_names_an_arc_by_id_for_files_and_by_route_for_the_window():
    with pytest.raises(InputError) as caught:
        periods = ("Jan", "Feb")
        arc = Arc("a9", "t", "s", LINE)
        ends = {Slot("curve", "breakpoints", 0): Series([5, -1])}
        replace(PAIR, periods=periods).put(arcs=[replace(arc, varying=ends)])
    error = caught.value.at("plan")
    assert str(error).startswith("plan: arc “a9”: ")
    assert error.shown.startswith("plan: arc t → s: ")


def test_a_plan_of_one_period_compares_with_a_network_of_none():
    timeless = Network.of([Node("s", 1), Node("t", -1)], [])
    plan = Network.of([Node("s", 1), Node("t", -1)], [], periods=["Jan"])
    varied = plan.put([with_values(plan.node("s"), {"supply": Series([1])}, plan.periods)])
    assert timeless.same_problem(plan) and plan.same_problem(timeless)
    assert not timeless.same_problem(varied) and not varied.same_problem(timeless)
