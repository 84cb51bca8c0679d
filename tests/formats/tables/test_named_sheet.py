"""`--sheet`: other sheets only fill in what the named one lacks."""

import pytest

import pwlgui
from pwlgui.cli import main
from tests.formats.tables.test_questions import LANES, MATRIX, SHOPS, TABLEAU, cost
from tests.formats.workbooks.books import book_of, saved

ARCS = f"From,To,Cost|{LANES}"
NODES = "Node,Supply|Alder,50|Brook,40|Kiln,-45|Lark,-20|Moss,-25"
OTHER_SUPPLIES = NODES.replace("50", "70").replace("40", "20")
WITH_SUPPLIES = "From,To,Cost,Supply|" + "|".join(
    f"{lane},{50 if 'Alder' in lane else 40}" for lane in LANES.split("|")
)
WITH_CAPACITIES = f"From,To,Cost,Capacity|{LANES.replace('|', ',50|')},50"
LIMITS = "From,To,Capacity|Alder,Kiln,20"


def workbook(folder, *texts):
    """Its sheets are called A, B, C."""
    rows = ([line.split(",") for line in text.split("|")] for text in texts)
    book = book_of(**dict(zip("ABC", rows, strict=False)))
    (path := folder / "book.xlsx").write_bytes(saved(book))
    return path


@pytest.mark.parametrize(
    ("texts", "also_read"),
    [
        ((TABLEAU, OTHER_SUPPLIES, LIMITS), ""),
        ((ARCS, NODES, "Project,Demand|P1,2"), "“B”"),
        ((MATRIX, "Plant,Supply|Alder,50|Brook,40", f"Shop,Demand|{SHOPS}"), "“B” and “C”"),
        ((TABLEAU.partition("|Demand")[0], OTHER_SUPPLIES), "“B”"),
        ((WITH_SUPPLIES, OTHER_SUPPLIES), "“B”"),
        ((WITH_CAPACITIES, LIMITS, NODES), "“C”"),
        ((ARCS, NODES, "From,To,Cost|Alder,Hub,0|Hub,Kiln,0"), "“B”"),
        ((ARCS, NODES, "From,To,Cost|Alder,Pine,1||Node,Supply|Alder,5|Pine,-5"), "“B”"),
        ((ARCS, f"{ARCS.replace('4', '1')}||{NODES}"), "“B”"),
    ],
)
def test_other_sheets_only_fill_gaps_and_are_named(tmp_path, caplog, texts, also_read):
    assert cost(workbook(tmp_path, *texts), sheet="A") == 390
    assert caplog.text.partition("also read ")[2].partition(" (")[0] == also_read


def test_capacities_come_with_the_amounts_that_a_sheet_lacks(tmp_path):
    assert cost(workbook(tmp_path, ARCS, NODES, LIMITS), sheet="A") == 460


def test_a_sheet_can_be_read_strictly_alone(tmp_path, capsys):
    path, out = str(workbook(tmp_path, ARCS, NODES, LIMITS)), str(tmp_path / "out.pwl.json")
    assert main(["convert", path, out, "--sheet", "A", "--alone"]) == 0
    network = pwlgui.load(out)
    assert (network.total_supply, network.arc("a1").curve.capacity) == (0, None)
    assert main(["solve", path, "--alone"]) == 2 and "--sheet NAME" in capsys.readouterr().err
