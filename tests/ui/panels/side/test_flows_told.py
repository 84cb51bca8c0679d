"""Where the flow goes, in words: the highlights, a node's list, and Trace."""

import csv
import json

import pytest

from pwlgui.ui.widgets.arc_list import ArcList
from tests.benchmarks.networks import FAMILIES, network
from tests.driver import cells, diamond

PLAN = {
    "format": "pwlgui-network",
    "version": 2,
    "periods": ["Jan", "Feb", "Mar"],
    "nodes": [
        {"id": "mill", "x": 0, "y": 0, "make": {"breakpoints": [[10, 0, 0]], "slopes": [2]}},
        {
            "id": "shop",
            "x": 400,
            "y": 0,
            "supply": [0, -4, -9],
            "store": {"breakpoints": [20], "slopes": [0.5]},
            "shortage": {"breakpoints": [None], "slopes": [50]},
        },
    ],
    "arcs": [
        {"id": "a", "from": "mill", "to": "shop", "delay": 1, "breakpoints": [40], "slopes": [1]}
    ],
}


@pytest.fixture
def planner(user):
    (user.folder / "plan.pwl.json").write_text(json.dumps(PLAN))
    user.drop_files(user.folder / "plan.pwl.json")
    user.keys("F5")
    return user


def listed(user):
    return user.panel.findChild(ArcList)


def lines(user):
    return [" ".join(row).strip() for row in cells(listed(user))]


def traced(user, start):
    user.wait_for(lambda: user.page.summary.text().startswith(start), 30)
    return user.page.summary.text(), cells(user.page.sheet)


def test_highlights_lead_to_the_largest_costliest_and_tightest_arcs(user):
    user.open(diamond())
    assert not listed(user).isVisible()
    user.keys("F5")
    assert lines(user) == [
        *("Largest flows", "s → a (sa) 9", "a → t (at) 9", "s → b (sb) 3"),
        *("Costliest arcs", "s → a (sa) 19", "s → b (sb) 15", "a → t (at) 9"),
        *("Closest to the limit", "a → t (at) full", "s → a (sa) 90%", "s → b (sb) 37.5%"),
    ]
    user.click_cell(listed(user), 9, 0)
    assert user.selection.only_arc == "at"


def test_a_limit_at_a_node_can_be_the_tightest(planner):
    assert lines(planner)[-3:] == [
        "Closest to the limit",
        "Production at mill full",
        "mill → shop (a) 25%",
    ]
    planner.click_cell(listed(planner), len(lines(planner)) - 2, 0)
    assert planner.selection.only_node == "mill"


def test_a_node_lists_what_comes_in_and_goes_out(user):
    user.open(diamond())
    user.click(user.node("a"))
    assert lines(user) == [
        "Comes in from",
        "s 0–4 at 1 · 4–10 at 3",
        "Goes out to",
        "t 0–9 at 1",
        "b 0–5 at 9",
    ]
    user.keys("F5")
    assert lines(user) == ["Comes in from 9", "s 9", "Goes out to 9", "t 9", "Idle", "a → b (ab)"]
    user.click_cell(listed(user), 5, 0)
    assert user.selection.only_arc == "ab"


def test_what_is_delayed_comes_in_when_it_arrives(planner):
    planner.click(planner.node("shop"))
    assert lines(planner) == ["On its way from", "mill 10"]
    planner.keys("Ctrl+PgDown")
    assert lines(planner) == ["Comes in from 10", "mill 10"]
    planner.keys("Ctrl+PgDown")
    assert lines(planner) == ["Idle", "mill → shop (a)"]
    planner.keys("Shift+F9")
    assert lines(planner) == ["Comes in from 10", "mill 10"]


def test_trace_shows_the_routes_that_serve_a_sink_and_follows_edits(user):
    user.open(diamond())
    user.keys("F5")
    user.click(user.node("t"))
    user.push("Trace")
    summary, rows = traced(user, "t,")
    assert summary == "t, 12 in all: 12 from s."
    assert [(row[2], row[4], row[5]) for row in rows] == [
        ("9", "28", "s → a → t"),
        ("3", "23", "s → b → t"),
    ]
    assert "may be equally valid" in user.page.caveat.text()
    assert user.labels() == {"sa": "9", "at": "9", "sb": "3", "bt": "3"}
    user.click_cell(user.page.sheet, 1, 0)
    look = user.canvas.scene.look
    assert [look.stroke(row).strong for row in range(5)] == [False, True, False, True, False]
    user.push("Export…")
    user.name_file(user.folder / "routes.csv")
    with (user.folder / "routes.csv").open(encoding="utf-8-sig") as file:
        assert [row["Cost"] for row in csv.DictReader(file)] == ["28", "23"]

    user.click(user.node("s"))
    assert traced(user, "s,")[0] == "s, 12 in all: 12 to t."
    user.click(user.arc("bt"))
    user.keys("Ctrl+/")
    traced(user, "There is no optimal answer")
    assert not cells(user.page.sheet) and user.canvas.presenter.exhibit is None
    user.keys("Ctrl+Z")
    traced(user, "s,")
    user.keys("Ctrl+Shift+T")
    assert user.labels()["sa"] == "9 / 10"


def test_trace_follows_stock_delays_and_shortage_through_the_periods(planner):
    planner.click(planner.node("shop"))
    planner.keys("Ctrl+Shift+T")
    traced(planner, "Nothing flows at shop (Jan).")
    planner.keys("Ctrl+PgDown", "Ctrl+PgDown")
    summary, rows = traced(planner, "shop (Mar)")
    assert summary == "shop (Mar), 9 in all: 6 from mill (made), 3 unmet."
    assert rows == [
        ["mill, Jan (made)", "shop, Mar", "6", "3.5", "21", "mill → shop (stored until Mar)"],
        ["unmet", "shop, Mar", "3", "50", "150", "shop"],
    ]
    planner.keys("Shift+F9")
    _, rows = traced(planner, "shop, 13")
    assert sum(int(row[4]) for row in rows) == planner.answers.whole.cost == 183


@pytest.mark.parametrize("name", [*FAMILIES, "files/dimacs/netgen_8_08a.min"])
def test_a_large_answer_gives_up_its_main_facts_within_three_actions(user, request, name):
    user.window.resize(1366, 768)
    if name in FAMILIES:
        user.open(network(name, 2000, 4))
    else:
        user.drop_files(request.getfixturevalue("corpus") / name)
    user.keys("F5")
    flows = user.answers.optimal.flows
    arcs = [user.network.arc(arc) for arc, flow in flows.items() if flow]
    shares = {arc.id: flows[arc.id] / arc.curve.capacity for arc in arcs if arc.curve.capacity}
    for heading, measure in (("Largest flows", flows), ("Closest to the limit", shares)):
        user.click_cell(listed(user), lines(user).index(heading) + 1, 0)
        assert measure[user.selection.only_arc] == max(measure.values())
        assert user.selection.only_arc in user.labels()
        user.keys("Ctrl+0")
        user.click((3, 3))

    sink = user.network.nodes.ids[user.network.sinks[0]]
    user.keys("Ctrl+F")
    user.type(sink + "\n")
    user.push("Trace")
    _, rows = traced(user, sink + ",")
    assert {row[0] for row in rows} <= set(user.network.nodes.ids.take(user.network.sources))
    assert sum(int(row[2].replace(",", "")) for row in rows) == -user.network.node(sink).supply
