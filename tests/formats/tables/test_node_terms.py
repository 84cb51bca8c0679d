"""Capacities, costs, prices and penalties in node tables; and attributes in exports."""

from dataclasses import replace

import networkx as nx
import openpyxl
import pytest

import pwlgui
from pwlgui.model.curves.curve import Curve
from tests.formats.samples import read_as, supplies_of, two_nodes

CHAIN = "from,to,cost\nMill,Hub,1\nHub,Shop,1\nMill,Shop,5"
ENDS = "node,supply,demand\nMill,40,\nShop,,40"


@pytest.mark.parametrize(
    ("nodes", "cost"),
    [
        ([ENDS, "warehouse,capacity\nHub,30"], 110),
        (["site,capacity\nMill,40\nHub,30", "shop,demand\nShop,40"], 110),
        (["node,supply,capacity\nMill,40,\nHub,0,30\nShop,-40,"], 110),
        ([ENDS, "hub,Max throughput,Handling cost (€/t)\nHub,30,2"], 170),
        ([ENDS, "hub,capacity,cost\nHub,unlimited,2"], 160),
        (["plant,capacity,Production cost\nMill,90,3", "shop,demand\nShop,40"], 200),
        (["node,supply,demand,price\nMill,90,,\nShop,,40,10"], -320),
        (["node,supply,demand,Selling price\nMill,90,,\nShop,,40,1"], 0),
        (["node,supply,demand,Penalty per unit\nMill,30,,\nShop,,40,9"], 150),
        (["plant,capacity\nMill,10\nHub,30", "shop,demand\nShop,40"], 50),
    ],
)
def test_what_node_columns_mean(tmp_path, nodes, cost):
    assert pwlgui.solve(read_as(tmp_path, CHAIN, nodes=nodes).network).cost == cost


def test_the_margins_of_stages(tmp_path):
    text = (
        ",Hub,Capacity,Production cost\nMill,1,90,3\nWorks,2,90,1\n\n"
        ",Kiln,Lark,Capacity\nHub,1,2,70\nDemand,30,35\nPrice,9,9"
    )
    network = read_as(tmp_path, text).network
    assert network.node("Works").make == Curve((90,), (1,))
    assert network.node("Hub").through == Curve((70,), (0,))
    assert network.node("Lark").sell == Curve((35,), (-9,))


def test_a_column_that_fits_no_node_is_doubted(tmp_path):
    opened = read_as(tmp_path, CHAIN, nodes=["node,supply,penalty\nMill,40,3\nShop,-40,"])
    assert opened.notes[0].endswith("“penalty” was not used for “Mill”.")


@pytest.mark.parametrize("extension", ["csv", "xlsx", "graphml"])
def test_the_prices_of_an_exported_answer_are_not_selling_prices(tmp_path, extension):
    network = two_nodes()
    pwlgui.save(network, path := tmp_path / f"solved.{extension}", pwlgui.solve(network))
    assert pwlgui.load(path) == network


@pytest.mark.parametrize("extension", ["csv", "xlsx", "graphml"])
def test_an_unlimited_two_way_arc_survives(tmp_path, extension):
    network = read_as(tmp_path, "from,to,cost,two_way\ns,t,2,yes").network
    assert network.arc("a1").curve.lower is None
    pwlgui.save(network, path := tmp_path / f"n.{extension}")
    assert pwlgui.load(path).arcs.curves == network.arcs.curves
    assert pwlgui.from_networkx(pwlgui.to_networkx(network)).arcs.curves == network.arcs.curves


def with_attributes():
    """Some have the names of columns that mean something."""
    network = two_nodes()
    names = ("cost", "supply", "demand", "lower", "price", "type", "flow", "from", "x", "delay")
    extra = {"Carrier": "=own <fleet>", "Km": "120", "Code": "007", **dict.fromkeys(names, "3")}
    return network.put(
        [replace(network.node("t"), extra=extra)], [replace(network.arc("a1"), extra=extra)]
    )


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_attributes_return_from_tables(tmp_path, extension):
    network = with_attributes()
    pwlgui.save(network, path := tmp_path / f"n.{extension}", pwlgui.solve(network))
    assert pwlgui.load(path) == network


def test_attributes_reach_other_programs_and_change_no_answer(tmp_path):
    network = with_attributes()
    for extension in ("xlsx", "graphml", "pwl.json"):
        pwlgui.save(network, path := tmp_path / f"n.{extension}")
        reopened = pwlgui.load(path)
        assert reopened.same_problem(network) and supplies_of(reopened) == {"s": 7, "t": -7}
    assert reopened.arc("a1").extra["Carrier"] == "=own <fleet>"
    cells = dict(zip(*openpyxl.load_workbook(tmp_path / "n.xlsx")["Arcs"].values, strict=True))
    assert (cells["Km"], cells["Code"]) == (120, "007")
    for graph in (nx.read_graphml(tmp_path / "n.graphml"), pwlgui.to_networkx(network)):
        assert [data["Carrier"] for *_, data in graph.edges(data=True)] == ["=own <fleet>"]


def test_a_price_never_changes_the_answer_in_silence(tmp_path):
    nodes = "node,supply,{}\nMill,40,3\nShop,-40,10"
    opened = read_as(tmp_path, CHAIN, nodes=[nodes.format("price")])
    notes = " ".join(opened.notes)
    assert "“price” was read as the cost of supply at “Mill”." in notes
    assert "“price” was read as a selling price at “Shop”" in notes
    aside = read_as(tmp_path, CHAIN, nodes=[nodes.format("extra:price")])
    assert [pwlgui.solve(each.network).cost for each in (opened, aside)] == [-200, 80]


@pytest.mark.parametrize("heading", ["stock", "production", "supply", "demand"])
@pytest.mark.parametrize("nodes", [ENDS, "node,supply\nMill,40\nShop,-40"])
def test_a_node_table_overrules_amounts_in_the_list_of_arcs(tmp_path, heading, nodes):
    arcs = f"from,to,cost,{heading}\nMill,Hub,1,7\nHub,Shop,1,7\nMill,Shop,5,7"
    opened = read_as(tmp_path, arcs, nodes=[nodes])
    assert pwlgui.solve(opened.network).cost == 80
    assert any(f"“{heading}” was not used" in note for note in opened.notes)


def test_a_node_table_of_supplies_leaves_the_demands_to_the_list_of_arcs(tmp_path):
    arcs = "from,to,cost,demand\nMill,Shop,5,7"
    network = read_as(tmp_path, arcs, nodes=["node,supply\nMill,7"]).network
    assert pwlgui.solve(network).cost == 35


@pytest.mark.parametrize(
    ("more", "supply"), [("Mill,40,\nShop,,40", 80), ("Mill,5,\nShop,,40", 45)]
)
def test_the_amounts_of_several_node_files_add_up(tmp_path, more, supply):
    opened = read_as(tmp_path, CHAIN, nodes=[ENDS, f"node,supply,demand\n{more}"])
    assert (opened.network.total_supply, opened.network.total_demand) == (supply, 80)
    assert any("added together" in note for note in opened.notes)
