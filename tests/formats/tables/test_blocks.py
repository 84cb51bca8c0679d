"""Sheets with several blocks, laid out as courses and planners do."""

import re

import pytest

import pwlgui
from pwlgui.formats.exchange import Doubt, Lack, Question
from pwlgui.model.errors import InputError
from tests.formats.samples import arcs_of, read_as, supplies_of

COSTS = ",Kiln,Lark,Moor\nAlder,4,6,9\nBrook,5,3,7\n"
TABLEAU = ",Kiln,Lark,Moor,Supply\nAlder,4,6,9,50\nBrook,5,3,7,40\nDemand,30,35,25\n"
AMOUNTS = "node,supply,demand\nAlder,50,\nBrook,40,\nKiln,,30\nLark,,35\nMoor,,25\n"
LANES = "Alder,Kiln,4\nAlder,Lark,6\nAlder,Moor,9\nBrook,Kiln,5\nBrook,Lark,3\nBrook,Moor,7\n"
NUMBERED = "1,1,4\n1,2,6\n1,3,9\n2,1,5\n2,2,3\n2,3,7\n"

LAYOUTS = {
    "captions around both blocks": """Crate distribution

,Unit Cost,,Destination (Shop),,,,,,,Range Name,Cells
,,,Kiln,Lark,Moor,,,,,Demand,D15:F15
,Source,Alder,$4,$6,$9,,,,,Supply,I11:I12
,(Mill),Brook,$5,$3,$7,,,,,UnitCost,D5:F6


,Shipment Quantity,,Destination (Shop)
,(Crates),,Kiln,Lark,Moor,Total Shipped,,Supply
,Source,Alder,30,0,20,50,=,50
,(Mill),Brook,0,35,5,40,=,40
,,Total Received,30,35,25
,,,=,=,=,,,Total Cost
,,Demand,30,35,25,,,$440""",
    "from and to as captions, and spare supply": """Unit shipping costs
,,To
,,Kiln,Lark,Moor
From,Alder,4,6,9
,Brook,5,3,7

"Shipping plan, and constraints on supply and demand"
,,To
,,Kiln,Lark,Moor,Total shipped,,Capacity
From,Alder,0,0,0,0,<=,70
,Brook,0,0,0,0,<=,40
,Total received,0,0,0
,,>=,>=,>=
,Demand,30,35,25

Objective to minimize
Total cost,0""",
    "a plan whose limits have no headings": """,Destination
Origin,Kiln,Lark,Moor,Supply
Alder,4,6,9,50
Brook,5,3,7,40
Demand,30,35,25

Model
,Min Cost,440

,Destination
Origin,Kiln,Lark,Moor,Total
Alder,30,0,20,50,<=,50
Brook,0,35,5,40,<=,40
Total,30,35,25
,=,=,=
,30,35,25""",
    "blocks with no empty row between": """Cost of shipping ($ per crate)
,Destinations
,Kiln,Lark,Moor
Alder,$4.00,$6.00,$9.00
Brook,$5.00,$3.00,$7.00
Number of crates shipped
,Kiln,Lark,Moor,Total,Capacity
Alder,0,0,0,0,50
Brook,0,0,0,0,40
Total,0,0,0
Demand,30,35,25
Total cost of shipping,$0""",
    "the plan first": """Shipments,Kiln,Lark,Moor,Supply
Alder,30,0,20,50
Brook,0,35,5,40
Demand,30,35,25

Costs,Kiln,Lark,Moor
Alder,4,6,9
Brook,5,3,7""",
    "a line cost beside the plan": f"""Costs per crate
{TABLEAU}
Total costs
,Kiln,Lark,Moor
Alder,120,0,180
Brook,0,105,35""",
    "margins called total": re.sub("Supply|Demand", "Total", TABLEAU).replace("25", "25,90"),
    "margins in unknown words": TABLEAU.replace("Supply", "Podaż").replace("Demand", "Popyt"),
    "the demand above the costs": "Plant,Kiln,Lark,Moor,Supply\nDemand,30,35,25\nAlder,4,6,9,50\n"
    "Brook,5,3,7,40",
    "the supply before the costs": "Plant,Supply,Kiln,Lark,Moor\nAlder,50,4,6,9\nBrook,40,5,3,7\n"
    "Demand,,30,35,25",
    "written leftwards": "Supply,Moor,Lark,Kiln,\n50,9,6,4,Alder\n40,7,3,5,Brook\n,25,35,30,Demand",
    "names after their amounts": f"{COSTS}\nsupply,node\n50,Alder\n40,Brook\n\n"
    "demand,node\n30,Kiln\n35,Lark\n25,Moor",
    "a line of units": TABLEAU.replace("Alder", ",t,t,t,t\nAlder"),
    "the demand apart": TABLEAU.replace("Demand", "\nDemand"),
    "every other row empty": TABLEAU.replace("\n", "\n\n"),
    "the demand under bare names": f"{COSTS}\nDemand\nKiln,Lark,Moor\n30,35,25\n\n"
    "Supply\nAlder,50\nBrook,40",
    "lists that touch": f"{COSTS}\nMill,Supply,Shop,Demand\nAlder,50,Kiln,30\n"
    "Brook,40,Lark,35\n,,Moor,25",
    "arcs above nodes, touching": f"from,to,cost\n{LANES}{AMOUNTS}",
    "nodes above arcs, touching": f"{AMOUNTS}from,to,cost\n{LANES}",
    "arcs in two lists": "from,to,cost\n"
    + LANES.replace("Brook,K", "\nRail\nFrom,To,Rate\nBrook,K")
    + f"\n{AMOUNTS}",
    "amounts repeated on each lane": """plant,shop,cost,supply,demand
Alder,Kiln,4,50,30
Alder,Lark,6,50,35
Alder,Moor,9,50,25
Brook,Kiln,5,40,30
Brook,Lark,3,40,35
Brook,Moor,7,40,25""",
    "balances beside lanes": """Origin,Destination,Unit Cost,Flow,,Arc Capacity,,Plant constraints
Alder,Kiln,4,0,<=,200,,Node,Plant net outflow,,Plant capacity
Alder,Lark,6,0,<=,200,,Alder,0,<=,70
Alder,Moor,9,0,<=,200,,Brook,0,<=,40
Brook,Kiln,5,0,<=,200
Brook,Lark,3,0,<=,200,,Customer constraints
Brook,Moor,7,0,<=,200,,Node,Customer net inflow,,Customer demand
,,,,,,,Kiln,0,>=,30
Total cost,0,,,,,,Lark,0,>=,35
,,,,,,,Moor,0,>=,25""",
    "numbered lanes with their names": """Ship,From,,To,,Unit Cost,,Nodes,,Net Flow,Supply
0,1,Alder,3,Kiln,4,,1,Alder,0,50
0,1,Alder,4,Lark,6,,2,Brook,0,40
0,1,Alder,5,Moor,9,,3,Kiln,0,-30
0,2,Brook,3,Kiln,5,,4,Lark,0,-35
0,2,Brook,4,Lark,3,,5,Moor,0,-25
0,2,Brook,5,Moor,7

,,Total Transportation Cost,,,0""",
    "numbered on both sides": f"from,to,cost\n{NUMBERED}\nid,supply\n1,50\n2,40\n\n"
    "id,demand\n1,30\n2,35\n3,25",
    "numbered by kind": f"plant,shop,cost\n{NUMBERED}\nplant,supply\n1,50\n2,40\n\n"
    "shop,demand\n1,30\n2,35\n3,25",
    "a square matrix of all the nodes": """,Alder,Brook,Hub,Kiln,Lark,Moor,Supply
Alder,0,,1,,,9,50
Brook,,0,,5,3,7,40
Hub,,,0,3,5,,0
Demand,0,0,0,30,35,25""",
}


def cost_of(opened):
    return pwlgui.solve(opened.network).cost


def doubts_of(opened):
    return " ".join(note for note in opened.notes if isinstance(note, Doubt))


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(tmp_path, name):
    assert cost_of(read_as(tmp_path, LAYOUTS[name], "sheet.csv")) == 440


@pytest.mark.parametrize("name", list(LAYOUTS)[:5])
def test_a_usual_layout_raises_no_doubt(tmp_path, name):
    assert doubts_of(read_as(tmp_path, LAYOUTS[name], "sheet.csv")) == ""


def test_stages_join_whichever_way_they_are_turned(tmp_path):
    text = (
        f"{AMOUNTS}\n,HubA,HubB\nKiln,2,4\nLark,5,1\nMoor,6,3\n\n,Alder,Brook\nHubA,1,3\nHubB,4,2"
    )
    assert cost_of(read_as(tmp_path, text)) == 360


def test_a_matrix_of_capacities_limits_the_arcs(tmp_path):
    text = f"Costs\n{TABLEAU}\nRoute capacities\n,Kiln,Lark,Moor\nAlder,,,10\nBrook,99,99,99"
    network = read_as(tmp_path, text).network
    assert [arc[2] for arc in arcs_of(network)] == [[None], [None], [10], [99], [99], [99]]
    text = f"from,to,cost\n{LANES}\nfrom,to,capacity\nAlder,Moor,10"
    assert arcs_of(read_as(tmp_path, text).network)[2] == ("Alder", "Moor", [10], [9])


def test_profits_are_negative_costs(tmp_path):
    opened = read_as(tmp_path, f"Profit per crate\n{TABLEAU}")
    assert cost_of(opened) == -565 and "Profits" in doubts_of(opened)


def test_two_matrices_that_may_both_be_the_costs_are_asked_about(tmp_path):
    text = f"{TABLEAU}\n{COSTS.replace('4', '1')}"
    with pytest.raises(InputError, match=r"A1:E4 and A6:D8 .*--sheet 'A1:E4'"):
        read_as(tmp_path, text)
    assert cost_of(read_as(tmp_path, text, sheet="A1:E4")) == 440
    assert cost_of(read_as(tmp_path, text, sheet="$a$6:$D$99")) == 350


@pytest.mark.parametrize(
    ("sheet", "message"),
    [("H1:J9", "is empty"), ("Costs!A1:B2", "no sheet “Costs”"), ("x!1:B", "not a range")],
)
def test_a_wrong_range_is_refused(tmp_path, sheet, message):
    with pytest.raises(InputError, match=message):
        read_as(tmp_path, TABLEAU, sheet=sheet)


def test_amounts_that_disagree(tmp_path):
    other = AMOUNTS.replace("50", "60")
    with pytest.raises(InputError, match=r"“Alder” has .*0 in .*, but .*0 in"):
        read_as(tmp_path, f"{TABLEAU}\n{other}")
    opened = read_as(tmp_path, TABLEAU, nodes=[other])
    assert supplies_of(opened.network)["Alder"] == 50 and "has 50" in doubts_of(opened)
    opened = read_as(tmp_path, COSTS, nodes=[AMOUNTS, "shop,demand\nKiln,1"])
    assert supplies_of(opened.network)["Kiln"] == -31 and "added up" in doubts_of(opened)


def test_a_parameter_that_may_matter_is_doubted(tmp_path):
    opened = read_as(tmp_path, f"Rate per mile,0.9\nNumber of plants,2\n\n{TABLEAU}")
    assert "B1 (“Rate per mile”)" in doubts_of(opened) and "B2" not in doubts_of(opened)


@pytest.mark.parametrize(
    ("text", "nodes", "first"),
    [
        (COSTS, [], "No supply or demand was found"),
        ("from,to\nAlder,Kiln", [AMOUNTS], "No costs were found"),
        (COSTS, ["node,supply\nAlder,5"], "No demand was found"),
    ],
)
def test_what_is_lacking_is_said_first(tmp_path, text, nodes, first):
    notes = read_as(tmp_path, f"Title\n{text}", nodes=nodes).notes
    note = next(note for note in notes if not isinstance(note, Question))
    assert isinstance(note, Lack) and note.startswith(first)


@pytest.mark.parametrize(
    "text",
    [
        "lane,von wo,wohin,Preis\n" + "".join(f"L,{lane}\n" for lane in LANES.split()),
        "p,q,r\n" + LANES,
    ],
)
def test_advice_on_columns_can_be_followed(tmp_path, text):
    with pytest.raises(InputError) as refusal:
        read_as(tmp_path, text)
    columns = re.search(r"--columns[ =]([\w,-]+)\)", str(refusal.value))[1].split(",")
    assert cost_of(read_as(tmp_path, text, nodes=[AMOUNTS], columns=tuple(columns))) == 440


def test_advice_gives_no_role_to_one_of_several_numbers(tmp_path):
    with pytest.raises(InputError, match=r"--columns from,to,-,-, .* “p” and “q”"):
        read_as(tmp_path, "x1,x2,p,q\ns,t,1,2")


def test_a_depot_without_an_amount_is_not_remarked_on(tmp_path):
    opened = read_as(tmp_path, "from,to,cost\ns,m,1\nm,t,1", nodes=["node,supply\ns,1\nt,-1"])
    assert opened.notes == []


def test_every_bad_cell_is_named(tmp_path):
    text = "from,to,cost,capacity\ns,t,tbc,1\ns,#REF!,1,#DIV/0!\n\np,q,later,\n,t,1,1"
    with pytest.raises(InputError, match="all bad cells: C2, B3, D3, C5 and A6"):
        read_as(tmp_path, text)


@pytest.mark.parametrize(
    "text",
    [
        TABLEAU.replace("Lark", "#N/A"),
        TABLEAU.replace("Brook", "#N/A"),
        TABLEAU.replace(",3,", ",#N/A,"),
        TABLEAU.replace("35", "#N/A"),
        TABLEAU.replace("50", "#N/A").replace("40", "#N/A"),
        "from,to,cost,capacity\ns,t,1,#N/A",
    ],
)
def test_an_error_is_never_a_name_a_zero_or_unlimited(tmp_path, text):
    with pytest.raises(InputError, match="#N/A"):
        read_as(tmp_path, text)


def test_thirds_are_evened_out_but_a_real_difference_is_not(tmp_path):
    arcs, third = "from,to,cost\ns,a,1\ns,b,1\ns,c,1", "-33.3333333333333"
    nodes = f"node,supply\ns,100\na,{third}\nb,{third}\nc,{third}"
    opened = read_as(tmp_path, arcs, nodes=[nodes])
    assert cost_of(opened) == 100 and "from rounding" in opened.notes[0]
    assert cost_of(read_as(tmp_path, arcs, nodes=[nodes.replace(third, "-33.33")])) is None


@pytest.mark.parametrize(
    ("heading", "cells"), [("Type", ("Undirected", "Directed")), ("directed", ("False", "True"))]
)
def test_undirected_rows(tmp_path, heading, cells):
    text = "Source,Target,Weight,{}\ns,t,1,{}\nt,u,1,{}".format(heading, *cells)
    network = read_as(tmp_path, text).network
    assert [network.arc(name).curve.is_two_way for name in ("a1", "a2")] == [True, False]


def test_what_pandas_writes(tmp_path):
    arcs = ",source,target,cost,capacity\n0,1.0,2.0,1.0,nan\n1,2.0,3.0,2.0,7.0"
    network = read_as(tmp_path, arcs, nodes=["node,supply\n1,5\n2,NaN\n3,-5"]).network
    assert arcs_of(network) == [("1", "2", [None], [1]), ("2", "3", [7], [2])]
    network = read_as(tmp_path, "from,to,cost\n1.0,1.1,1\n1.1,2.0,1").network
    assert list(network.nodes.ids) == ["1.0", "1.1", "2.0"]


def test_names_that_look_alike(tmp_path):
    text = "from,to,cost\nA\u00a0B,c\u200bd,1\nA  B,cd,1\nCD,1-2,1\na-b,12,1"
    opened = read_as(tmp_path, text)
    assert list(opened.network.nodes.ids) == ["A B", "cd", "CD", "1-2", "a-b", "12"]
    asked = [note.split(" are")[0] for note in opened.notes if "same place" in note]
    assert asked == ["“A B” and “a-b”", "“cd” and “CD”"]


@pytest.mark.parametrize(("zeros", "count"), [(None, 2), ("no-arc", 2), ("free", 6)])
def test_zeros_in_an_adjacency_matrix(tmp_path, zeros, count):
    opened = read_as(tmp_path, ",a,b,c\na,0,1,0\nb,0,0,3\nc,0,0,0", zeros=zeros)
    assert len(opened.network.arcs) == count
    assert ("no arc" in doubts_of(opened)) == (zeros is None)


def test_units_and_attributes(tmp_path):
    text = "from,to,Rate (£/t),Max load (t/week),Carrier,Flow\ns,t,2,6,own fleet,3\ns,t,1,1,,0"
    network = read_as(tmp_path, text, nodes=["node,supply,Region\ns,3,North\nt,-3,"]).network
    assert (network.details.flow_unit, network.details.cost_unit) == ("t/week", "£")
    assert list(network.arcs.extra) == [{"Carrier": "own fleet"}, None]
    assert network.node("s").extra == {"Region": "North"}
    opened = read_as(tmp_path, text, nodes=["node,supply (kg)\ns,3\nt,-3"])
    assert opened.network.details.flow_unit == "" and "“kg”" in doubts_of(opened)
    opened = read_as(tmp_path, "from,to,Cost (£/pallet),Max pallets\ns,t,2,6")
    assert opened.network.details.flow_unit == "pallets"


@pytest.mark.parametrize(
    ("heading", "first", "second", "unit"),
    [
        ("cost", "£2", "3", "£"),
        ("cost", "2 EUR", "€3", "EUR"),
        ("cost (GBP)", "£2", "£3", "GBP"),
        ("cost", "£2", "€3", ""),
        ("cost ($)", "£2", "£3", ""),
    ],
)
def test_the_cells_currency_is_the_cost_unit_unless_they_disagree(
    tmp_path, heading, first, second, unit
):
    text = f"from,to,{heading},Max pallets,Toll\ns,t,{first},6,¥1\ns,u,{second},7,¥2"
    opened = read_as(tmp_path, text)
    assert opened.network.details.cost_unit == unit
    assert ("No number was converted" in doubts_of(opened)) == (not unit)
    assert list(opened.network.arcs.curves.capacity) == [6, 7]
