"""Course workbooks whose Solver names are lost, but whose formulas and signs still say all."""

import pytest

import pwlgui
from pwlgui.formats.exchange import Doubt
from pwlgui.model.errors import InputError
from tests.formats.samples import read_as
from tests.formats.workbooks.books import book_of, saved

PLAN = """Cost|Kiln|Lark|Moor
Alder|4|6|9
Brook|5|3|7

Plan|Kiln|Lark|Moor|Sent||Supply
Alder|0|0|0|=SUM(B6:D6)|<=|60
Brook|0|0|0|=SUM(B7:D7)|<=|40
Got|=B6+B7|=C6+C7|=D6+D7
|>=|>=|>=
Demand|30|35|25
Total cost|=SUMPRODUCT(B2:D3,B6:D7)"""
MOST_FLOW = """From|To|Flow||Capacity||Node|Net||Needed
s|a|0|<=|5||a|=C4+C5-C2|=|0
s|b|0|<=|4||b|=C6-C3-C4|=|0
a|b|0|<=|2
a|t|0|<=|2
b|t|0|<=|9

Maximum flow|=C2+C3"""
SHEETS = {
    "a factor in the total": (PLAN.replace("=SUMP", "=2*SUMP"), 880),
    "a cost on what is sent": (PLAN.replace("B6:D7)", "B6:D7)+10*E6+E7"), 980),
    "a limit on one route": (f"{PLAN}\n\nAlder to Kiln|=B6|<=|10", 515),
    "a dash among the costs": (PLAN.replace("=SUMP", "=2*SUMP").replace("5|3|7", "5|-|7"), 1020),
    "the most flow": (MOST_FLOW, -8),
    "a row of coefficients for each place": (
        """|ak|al|bk|bl
Amount|0|0|0|0|Total
Cost|4|6|5|3|=SUMPRODUCT(B2:E2,B3:E3)
Alder|1|1|||=SUMPRODUCT(B2:E2,B4:E4)|<=|20
Brook|||1|1|=SUMPRODUCT(B2:E2,B5:E5)|<=|40
Kiln|1||1||=SUMPRODUCT(B2:E2,B6:E6)|=|30
Lark||1||1|=SUMPRODUCT(B2:E2,B7:E7)|=|25""",
        205,
    ),
    "no signs, and a rate for each mile": (
        """Rate per mile|0.5

Miles|Kiln|Lark|Moor|Supply
Alder|4|6|9|60
Brook|5|3|7|40
Demand|30|35|25

Shipments|Kiln|Lark|Moor|Total
Alder|0|0|0|=SUM(B9:D9)
Brook|0|0|0|=SUM(B10:D10)
Total|=B9+B10|=C9+C10|=D9+D10
Cost|=B1*SUMPRODUCT(B4:D5,B9:D10)""",
        220,
    ),
    "a production plan": (
        """Month|Demand|Capacity|Unit cost|Holding cost|Produce|End stock
Jan|30|50|10|1|0|=F2-B2
Feb|60|50|12|1|0|=G2+F3-B3
Mar|30|50|11|1|0|=G3+F4-B4

Total cost|=SUMPRODUCT(D2:D4,F2:F4)+SUMPRODUCT(E2:E4,G2:G4)""",
        1330,
    ),
}


def opened(folder, text, **before):
    def value(cell):
        return float(cell) if cell.replace(".", "").isdigit() else cell or None

    book = book_of(**before, Model=[list(map(value, line.split("|"))) for line in text.split("\n")])
    for cell in (cell for row in book["Model"] for cell in row if cell.value == "="):
        cell.data_type = "s"
    return read_as(folder, saved(book), "model.xlsx")


@pytest.mark.parametrize("name", SHEETS)
def test_the_formulas_are_the_model(tmp_path, name):
    text, cost = SHEETS[name]
    found = opened(tmp_path, text)
    assert pwlgui.solve(found.network).cost == cost
    assert found.notes[0].startswith("No Solver model is saved")


def test_tables_that_say_the_same_are_read_as_tables(tmp_path):
    network = opened(tmp_path, PLAN).network
    assert (network.arcs.ids[0], pwlgui.solve(network).cost) == ("a1", 440)


def test_formulas_on_a_sheet_about_something_else_do_not_win(tmp_path):
    tableau = [["Cost", "Quay", "Ford", "Supply"], ["Pit", 1, 2, 3], ["Demand", 2, 1]]
    assert pwlgui.solve(opened(tmp_path, MOST_FLOW, First=tableau).network).cost == 4


def test_costs_that_count_up_are_not_names(tmp_path):
    network = opened(tmp_path, SHEETS["a production plan"][0]).network
    assert list(network.nodes.ids) == ["Jan", "Feb", "Mar"]


def test_a_constraint_that_is_no_network_rule_is_named(tmp_path):
    note = opened(tmp_path, f"{PLAN}\n\nHours used|=2*B6+3*C7|<=|100").notes[0]
    assert isinstance(note, Doubt) and "B13" in note


def test_a_stock_is_never_made_up_to_its_capacity(tmp_path):
    text = SHEETS["a production plan"][0].replace("End stock", "Left")
    with pytest.raises(InputError, match="no row has headings"):
        opened(tmp_path, text)
