"""Tables as planners' systems export them, and courses' tables that leave something unsaid."""

import pytest

import pwlgui
from pwlgui.formats.exchange import Doubt, Lack
from pwlgui.model.errors import InputError, SignUnknown
from tests.formats.samples import read_as
from tests.formats.tables.test_blocks import AMOUNTS, COSTS, LANES, TABLEAU

ROUTES = [line.split(",") for line in LANES.split()]
SIZES = {"Alder": 50, "Brook": 40, "Kiln": 30, "Lark": 35, "Moor": 25}
ARCS = f"from,to,cost\n{LANES}\n"
SIGNED = "Alder,50\nBrook,40\nKiln,-30\nLark,-35\nMoor,-25\n"
JOBS = ",North,East,West\nAnn,10,15,9\nBob,9,18,5\nCy,6,14,3\n"
ROADS = "s,a,4\nt,a,5\ns,t,12\n"


def lanes(heading, row, more=""):
    rows = (row.format(*route, SIZES[route[0]], SIZES[route[1]]) for route in ROUTES)
    return "\n".join((heading, *rows, more))


def with_amounts(heading, row, more=""):
    return f"{lanes(heading, row, more)}\n{AMOUNTS}"


SHEETS = {
    "routes with arrows": (with_amounts("Route,Cost", "{0} -> {1},{2}"), 440),
    "routes with dashes": (with_amounts("Lane,Cost,Flow", "{0}-{1},{2},0"), 440),
    "a pivot table": (
        "From,To,Cost\nAlder,Kiln,4\n,Lark,6\n,Moor,9\nAlder Total,,19\n"
        f"Brook,Kiln,5\n,Lark,3\n,Moor,7\nBrook Total,,15\n\n{AMOUNTS}",
        440,
    ),
    "an inactive lane": (
        with_amounts("Ship From,Ship To,Cost,Active", "{0},{1},{2},Y", "Alder,Lark,1,N\n"),
        440,
    ),
    "a total for each unit": (
        with_amounts("From,To,Freight cost,Total cost per unit", "{0},{1},1,{2}"),
        440,
    ),
    "profits": (with_amounts("From,To,Profit per unit", "{0},{1},{2}"), -565),
    "one flat table": (
        lanes("Plant,Plant capacity,Customer,Demand,Cost", "{0},{3},{1},{4},{2}"),
        440,
    ),
    "a flat table with a stray blank": (
        lanes("From,Supply,To,Demand,Cost", "{0},{3},{1},{4},{2}").replace("Alder", "Alder ", 1),
        440,
    ),
    "a typeset minus": (f"{ARCS}Node,Supply/Demand\n{SIGNED}".replace("-", "−"), 440),
    "order lines": (
        f"{ARCS}Plant,Stock\nAlder,50\nBrook,40\n\n"
        "Order no,Customer,Quantity\n71,Kiln,10\n72,Lark,35\n73,Kiln,20\n74,Moor,25",
        440,
    ),
    "two kinds of site": (
        f"{ARCS}Site,Role,Volume\nAlder,Depot,50\nBrook,Depot,40\n"
        "Kiln,Retailer,30\nLark,Retailer,35\nMoor,Retailer,25",
        440,
    ),
    "signs that only work one way": (f"{ARCS}Node,Supply/Demand\n{SIGNED}", 440),
    "signs in the heading": (f"{ARCS}Node,Supply (+) / Demand (-)\n{SIGNED}", 440),
    "negative demands": (ARCS + AMOUNTS.replace(",,", ",,-"), 440),
    "margins in unknown words": (TABLEAU.replace("Supply", "ai").replace("Demand", "bj"), 440),
    "all supply must find room": (TABLEAU.replace("Demand,30", "Capacity,60"), 330),
    "a fixed cost under two headings": (
        ",,,,Fixed\nPlant,Kiln,Lark,Moor,Cost,Supply\n"
        "Alder,4,6,9,600,50\nBrook,5,3,7,450,40\nDemand,30,35,25",
        440,
    ),
    "capacities under a corner": (
        f"{TABLEAU}\nRoute capacity,Kiln,Lark,Moor\nAlder,25,25,25\nBrook,25,25,25",
        465,
    ),
    "an assignment": (f"Assignment of crews\n{JOBS}", 26),
    "an assignment for the best score": (f"Assign so as to maximise sales\n{JOBS}", -33),
    "a start and an end": (f"Start,s\nEnd,t\n\nfrom,to,miles\n{ROADS}", 12),
    "roads that run both ways": (f"Start,s\nEnd,t\n\nTwo-way roads\nfrom,to,miles\n{ROADS}", 9),
    "a road atlas": ("km,s,a,t\ns,0\na,4,0\nt,12,5,0\n\nnode,supply\ns,1\nt,-1", 9),
}


@pytest.mark.parametrize("name", SHEETS)
def test_layouts(tmp_path, name):
    text, cost = SHEETS[name]
    assert pwlgui.solve(read_as(tmp_path, text, "sheet.csv").network).cost == cost


@pytest.mark.parametrize(
    ("heading", "row", "doubt"),
    [
        ("Freight cost,Handling cost", "{2},2", "leaves out “Handling cost”"),
        ("Cost per km,Distance", "2,{2}", "leaves out “Distance”"),
        ("Cost,Max trucks a week", "{2},3", "No limit was taken from “Max trucks a week”"),
        ("Cost,Currency", "{2},{0}", "“Currency” differs from row to row"),
    ],
)
def test_a_column_that_would_change_the_answer_is_doubted(tmp_path, heading, row, doubt):
    text = with_amounts(f"From,To,{heading}", "{0},{1}," + row)
    note = read_as(tmp_path, text, "sheet.csv").notes[0]
    assert isinstance(note, Doubt) and doubt in note


def test_amounts_that_were_supplied_for_an_assignment_are_said_first(tmp_path):
    note = read_as(tmp_path, f"Assignment\n{COSTS}", "sheet.csv").notes[0]
    assert isinstance(note, Lack) and "one-to-one" in note


def test_the_most_flow_between_two_named_nodes(tmp_path):
    text = "Source,s\nSink,t\n\nfrom,to,capacity\ns,a,4\na,t,3\ns,t,2"
    flows = pwlgui.solve(read_as(tmp_path, text, "sheet.csv").network).flows
    assert list(flows.values()) == [3, 3, 2]


def test_signs_that_work_either_way_are_asked_about(tmp_path):
    with pytest.raises(SignUnknown):
        read_as(tmp_path, "from,to,cost\ns,t,1\nt,s,2\n\nnode,amount\ns,1\nt,-1", "sheet.csv")


def test_no_columns_are_advised_where_none_could_be_ends(tmp_path):
    with pytest.raises(InputError, match=r"\(--columns, or for a cost matrix"):
        read_as(tmp_path, "Item,Weight\nflour,3\nsalt,4", "sheet.csv")
