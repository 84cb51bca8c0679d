"""Curves on nodes, and periods, in exported tables and graphs."""

import csv
import random
from dataclasses import replace

import networkx as nx
import pytest

import pwlgui
from pwlgui.cli import main
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.formats.tables.write import result_tables
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.solvers.dispatch import solve
from tests.formats.samples import AWKWARD_NAMES, read_as
from tests.random_plans import curve, network_of, plan, random_plan

MILL = network_of(
    plan(
        {
            "m": {"make": curve([40, None], [[4, 5], 9])},
            "s": {
                "supply": [-30, -75],
                "store": curve([None], [0.5], initial=5),
                "shortage": curve([None], [20]),
                "sell": curve([3], [[-8, -1]]),
            },
        },
        [("ms", [45], [1])],
        periods=["Jan", "Feb"],
    )
)


def records(table):
    return [dict(zip(table.header, row, strict=True)) for row in table.rows]


@pytest.mark.parametrize("extension", ["csv", "xlsx", "graphml"])
def test_random_plans_reopen_whole(tmp_path, extension):
    rng = random.Random(extension)
    for seed in range(25):
        network = network_of(random_plan(rng))
        names = rng.sample(["", *AWKWARD_NAMES], len(network.periods))
        network = replace(network, periods=tuple(names))
        path = tmp_path / f"n{seed}.{extension}"
        period = rng.randrange(network.period_count)
        registry.write(path, Export(network, solve(network) if seed % 2 else None, period=period))
        opened = registry.read(path)
        assert opened.network == network, seed
        assert not any(
            "not used" in n or "attributes" in n or "Not part" in n for n in opened.notes
        )


def test_node_curves_come_back_from_networkx():
    rng = random.Random(1)
    for network in (network_of(random_plan(rng, 0)) for _ in range(40)):
        back = pwlgui.from_networkx(pwlgui.to_networkx(network, solve(network)))
        assert (back.nodes, back.balance) == (network.nodes, network.balance)
        assert set(map(back.arc, back.arcs.ids)) == set(map(network.arc, network.arcs.ids))


@pytest.mark.parametrize("extension", ["csv", "xlsx", "graphml"])
@pytest.mark.parametrize("network", [MILL, MILL.in_period(1)], ids=["periods", "none"])
def test_a_network_without_arcs_reopens(tmp_path, extension, network):
    network = network.without(arcs=["a0"])
    registry.write(tmp_path / f"n.{extension}", Export(network, solve(network)))
    assert registry.read(tmp_path / f"n.{extension}").network == network


def test_periods_without_nodes_are_said_to_be_lost(tmp_path):
    notes = registry.write(tmp_path / "n.csv", Export(Network(periods=("Jan",))))
    assert "This format does not hold the periods." in notes


def test_results_are_in_long_form():
    export = Export(MILL, solve(MILL))
    keys = ("node", "period", "made", "sold", "unmet", "in_stock", "total_cost")
    assert [[row[key] for key in keys] for row in records(result_tables.node_table(export))] == [
        ["m", "Jan", 45, None, 0, None, 205],
        ["s", "Jan", None, 0, 0, 20, 10],
        ["m", "Feb", 45, None, 0, None, 245],
        ["s", "Feb", None, 0, 10, 0, 200],
    ]
    arcs = records(result_tables.arc_table(export))
    assert [(row["period"], row["flow"]) for row in arcs] == [("Jan", 45), ("Feb", 45)]
    summary = dict(result_tables.summary_table(export).rows)
    parts = ("production_cost", "transport_cost", "storage_cost", "shortage_cost", "total_cost")
    assert [summary[key] for key in (*parts, "unmet", "periods")] == [450, 90, 10, 200, 750, 10, 2]


def test_the_segments_of_an_endless_two_way_arc_add_up_to_its_flow():
    arc = ("st", [-2, 0, None], [-3, -1, 1], {"lower": None})
    network = network_of(plan({"s": {"supply": -7}, "t": {"supply": 7}}, [arc]))
    rows = records(result_tables.segment_table(Export(network, solve(network))))
    assert [(row["starts_at"], row["flow"]) for row in rows] == [
        ("unlimited", -5),
        (-2, -2),
        (0, 0),
    ]


def test_sorted_rows_keep_the_periods_in_order(tmp_path):
    network = replace(MILL, periods=("wet", "dry"))
    registry.write(tmp_path / "n.csv", Export(network))
    for path in (tmp_path / "n.csv", tmp_path / "n.nodes.csv"):
        head, *rows = csv.reader(path.read_text().splitlines())
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([head, *sorted(rows)])
    assert registry.read(tmp_path / "n.csv").network == network


def test_graphml_shows_one_period_and_lists_all(tmp_path):
    notes = registry.write(tmp_path / "n.graphml", Export(MILL, solve(MILL), period=1))
    graph = nx.read_graphml(tmp_path / "n.graphml")
    shop = graph.nodes["s"]
    assert (graph.graph["period"], shop["demand"], shop["unmet"]) == ("Feb", 75, 10)
    assert (shop["supply_by_period"], shop["in_stock_by_period"]) == ("[-30, -75]", "[20, 0]")
    assert any("other programs see only period “Feb”" in note for note in notes)
    assert pwlgui.from_networkx(graph).nodes == MILL.nodes


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("[-30, -75]", "[-30]", "node “s”: “supply_by_period”: the list has no number for period"),
        ("[-30, -75]", "[-30, null]", "period “Feb”: expected a number"),
        ("[-30, -75]", "-30,", "expected a list"),
        ("[4, 5]", "[4, 15]", "node “m”: “make”: period “Feb”: slopes must not fall"),
        ("make_slopes_1", "make_slopes_3", "no such curve or segment"),
        ("Feb", "Jan", "“periods”: the name “Jan” is used twice"),
    ],
)
def test_bad_lists_in_graphml_are_refused(tmp_path, old, new, complaint):
    registry.write(tmp_path / "n.graphml", Export(MILL))
    with pytest.raises(InputError, match=complaint):
        read_as(tmp_path, (tmp_path / "n.graphml").read_text().replace(old, new), "m.graphml")


@pytest.mark.parametrize(
    ("period", "caption", "made"),
    [(None, "Totals of 2 periods", 90), (1, "Feb (period 2 of 2)", 45)],
)
def test_dot_says_what_it_shows(tmp_path, period, caption, made):
    registry.write(tmp_path / "n.dot", Export(MILL, solve(MILL), period=period))
    text = (tmp_path / "n.dot").read_text()
    assert caption in text
    assert f'"m\\nMade {made}"' in text


def test_the_period_option_picks_what_is_shown(tmp_path, capsys, qapp):
    registry.write(plan_file := tmp_path / "n.pwl.json", Export(MILL))

    def solved(name, *options):
        status = main(["solve", str(plan_file), "-o", str(tmp_path / name), *options])
        return status, *capsys.readouterr()

    _, printed, said = solved("all.svg")
    assert "== Jan ==" in printed
    assert "the totals of all periods. For one of them, use --period" in said
    assert all(part in (tmp_path / "all.svg").read_text() for part in ("Totals of 2", "90 / 90"))
    _, printed, said = solved("one.svg", "--period", "feb")
    assert ("== Jan ==" in printed, "== Feb ==" in printed, said) == (False, True, "")
    assert all(part in (tmp_path / "one.svg").read_text() for part in ("Feb (period 2", "45 / 45"))
    assert "still has all periods" in solved("one.xlsx", "--period", "Feb")[2]
    status, _, said = solved("none.svg", "--period", "May")
    assert status == 2
    assert "there is no period “May” (periods: “Jan” and “Feb”)" in said


@pytest.mark.parametrize(
    ("cells", "complaint"),
    [
        ("make_breakpoints,make_slopes\ns,4;9,3;1", "row 2: column “make_slopes”: slopes must not"),
        ("make_breakpoints,make_slopes\ns,4;9;12,3", "each breakpoint needs one slope"),
        ("sell_breakpoints,sell_slopes\ns,inf;9,1;3", "only the last breakpoint may be unlimited"),
        ("make_slopes\ns,cheap", "row 2: column “make_slopes”: “cheap” is not a number"),
        ("through_slopes\ns,-1", "a handling cost cannot be negative"),
        ("make_slopes,make_lower\ns,1,-2", "column “make_lower”: the lower bound cannot be"),
        ("make_lower\ns,2", "“make_slopes” is missing"),
        ("store_initial\ns,2", "“store_slopes” is missing"),
        ("production cost,make_slopes\ns,2,3", "another column or table gives a different value"),
    ],
)
def test_a_bad_node_curve_is_refused_at_its_cell(tmp_path, cells, complaint):
    with pytest.raises(InputError, match=complaint):
        read_as(tmp_path, "from,to,cost\ns,t,1", nodes=[f"node,{cells}"])


@pytest.mark.parametrize(
    "table",
    [
        'node,Make Breakpoints,Make Slopes\ns,"[4, inf]","[1.125, 3]"\nt,,',
        "node,make_breakpoints,make_slopes\ns,4,1.125;3\nt,-,-",
        "node;make_breakpoints;make_slopes;x;y\ns;[4, inf];[1.125, 3];0,5;1",
        "node;make_breakpoints;make_slopes;x;y\ns;4|inf;1,125|3;0,5;1",
    ],
)
def test_a_node_curve_is_read_however_its_lists_are_written(tmp_path, table):
    network = read_as(tmp_path, "from,to,cost\ns,t,1", nodes=[table]).network
    make = network.node("s").make
    assert (make.breakpoints, make.slopes, network.node("t").make) == ((4, None), (1.125, 3), None)
