"""Version 2 of the network file."""

import json
import random
from dataclasses import replace

import pytest

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export, ReadOptions
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Node
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.recording import recorded
from pwlgui.model.scenarios.scenario import Scenario
from tests.formats.samples import two_nodes
from tests.random_plans import curve, network_of, plan, random_plan

SEASONS = ["Spring", "Summer", "Autumn"]


def saved(tmp_path, network, solution=None):
    path = tmp_path / "plan.pwl.json"
    registry.write(path, Export(network, solution))
    return registry.read(path, ReadOptions()), json.loads(path.read_text(encoding="utf-8"))


@pytest.mark.parametrize("seed", range(3))
def test_plans_reopen_whole_with_their_answers(tmp_path, seed):
    rng = random.Random(seed)
    for _ in range(40):
        network = network_of(random_plan(rng))
        nodes = [
            replace(network.node(key), closed=rng.random() < 0.15) for key in network.nodes.ids
        ]
        arcs = [replace(network.arc(key), closed=rng.random() < 0.15) for key in network.arcs.ids]
        network = network.put(nodes, arcs)
        solution = pwlgui.solve(network)
        opened, document = saved(tmp_path, network, solution)
        assert opened.network == network
        found = opened.solution
        assert (found.status, found.cost) == (solution.status, solution.cost)
        assert (found.nodes, dict(found.flows)) == (solution.nodes, dict(solution.flows))
        # A program that knows nothing of closures solves the same problem.
        for item in (*document["nodes"], *document["arcs"]):
            item.pop("closed", None)
        assert pwlgui.solve(network_of(document)).cost == solution.cost


def test_the_header_may_stand_last():
    document = random_plan(random.Random(5), periods=3)
    assert network_of(dict(reversed(document.items()))) == network_of(document)


def test_the_oldest_version_that_holds_a_network_is_written(tmp_path):
    network = two_nodes()
    assert saved(tmp_path, network)[1]["version"] == 1
    arc, node = network.arc("a1"), Node("u", make=Curve((1,), (1,)))
    scenario = replace(network, scenarios=(Scenario("more"),))
    shown = applied(scenario, "more")
    two_way = [replace(arc, curve=Curve((None,), (1,)).two_way())]
    for newer in (
        network.put([node]),
        network.put(arcs=two_way),
        replace(network, periods=("a",)),
        recorded(scenario, "more", shown, shown.put([node])),
        recorded(scenario, "more", shown, shown.put([replace(node, id="s")])),
        recorded(scenario, "more", shown, shown.put(arcs=two_way)),
    ):
        opened, document = saved(tmp_path, newer)
        assert (document["version"], opened.network) == (2, newer)


def test_in_version_1_the_new_keys_are_another_programs(tmp_path):
    nodes = {"s": {"supply": 2, "make": curve([9], [-1]), "through": "gate"}, "t": {"supply": -2}}
    document = plan(nodes, [("st", [5], [1], {"delay": 2})], periods="four") | {"version": 1}
    network = network_of(document)
    assert pwlgui.solve(network).cost == 2
    again = saved(tmp_path, network)[1]
    assert (again["version"], again["periods"], again["arcs"][0]["delay"]) == (1, "four", 2)
    assert again["nodes"][0]["make"] == nodes["s"]["make"]

    upgraded, again = saved(tmp_path, network.put([Node("u", sell=Curve((1,), (0,)))]))
    assert pwlgui.solve(upgraded.network).cost == 2
    assert (again["foreign_periods"], again["arcs"][0]["foreign_delay"]) == ("four", 2)
    assert again["nodes"][0]["foreign_make"] == nodes["s"]["make"]


def test_unknown_keys_inside_a_curve_survive(tmp_path):
    network = network_of(plan({"s": {"make": curve([9], [1], fuel="gas")}}))
    assert saved(tmp_path, network)[1]["nodes"][0]["make"] == curve([9], [1], fuel="gas")


def node(**keys):
    return plan({"mill": keys}, periods=SEASONS)


def arc(breakpoints, slopes, **keys):
    return plan({"s": {}}, [("ss", breakpoints, slopes, keys)], periods=SEASONS)


@pytest.mark.parametrize(
    ("document", "words"),
    [
        (node(make=curve([4, 9], [3, 1])), "node “mill”: “make”: slopes must not fall"),
        (node(sell=curve([9, 4], [1, 2])), "node “mill”: “sell”: breakpoints must rise"),
        (node(make=curve([4], [1, 2])), "“make”: each breakpoint needs one slope"),
        (node(make={"slopes": [1]}), "“make”: “breakpoints” is missing"),
        (node(make=7), "“make”: expected an object"),
        (node(make=curve([4], [1], lower=-1)), "“make”: the lower bound cannot be negative"),
        (node(sell=curve([4], [1], lower=None)), "“sell”: the lower bound cannot be negative"),
        (node(shortage=curve([4], [1], lower=1)), "“shortage”: this curve cannot have a lower"),
        (node(through=curve([4], [-1])), "“through”: a handling cost cannot be negative"),
        (node(through=curve([4], [[1, 1, -1]])), "“through”: period “Autumn”: a handling cost"),
        (node(store=curve([4], [1], initial=[1, 2, 3])), "“initial”: expected a number"),
        (node(store=curve([4], [1], lower=[0, 5, 0])), "“store”: period “Summer”: the lower bound"),
        (node(supply=[1, 2]), "“mill”: “supply”: the list has no number for period “Autumn”"),
        (node(supply=[1, 2, 3, 4]), "“supply”: the list goes on after period “Autumn”"),
        (node(supply=[1, None, 3]), "“supply”: period “Summer”: expected a number"),
        (plan({"mill": {"supply": [1]}}), "“supply”: a list of numbers needs periods"),
        (arc([4, 9], [[1, 5, 1], 3]), "arc “a0”: period “Summer”: slopes must not fall"),
        (arc([4, 9], [[5, 1, 1], 3]), "arc “a0”: period “Spring”: slopes must not fall"),
        (arc([[4, None, 4], 9], [1, 3]), "period “Summer”: only the last breakpoint"),
        (arc([4], [1], delay=0.5), "arc “a0”: the delay must be a whole number"),
        (arc([4], [1], delay=-1), "arc “a0”: the delay must be a whole number"),
        (arc([4], [1], delay=1, lower=-1), "arc “a0”: an arc with a delay cannot be two-way"),
        (arc([4], [1], delay=1, lower=[0, 0, None]), "period “Autumn”: an arc with a delay"),
        (plan({}, periods=["a", "a"]), "“periods”: the name “a” is used twice"),
        (plan({}, periods=[1, 2]), "“periods”: expected a text"),
        (plan({}, periods=list(map(str, range(10_001)))), "more periods than the limit of 10,000"),
        (
            plan({f"n{i}": {} for i in range(101)}, periods=list(map(str, range(10_000)))),
            "with 10,000 periods: period “9900”: there are more nodes than the limit",
        ),
    ],
)
def test_a_bad_plan_is_refused_by_its_place(document, words):
    with pytest.raises(InputError) as refusal:
        network_of(document)
    assert words in str(refusal.value)
