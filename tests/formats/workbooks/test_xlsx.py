"""Workbooks, with openpyxl as the other program."""

import io
from dataclasses import replace
from datetime import date
from fractions import Fraction

import openpyxl
import pytest

from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.model import limits
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.table import Table
from pwlgui.model.values.numbers import parse
from pwlgui.solvers.dispatch import solve
from tests.formats.samples import arcs_of, read_as, supplies_of, two_nodes
from tests.formats.workbooks.books import edited

ARCS = [["from", "to", "cost"], ["s", "t", 1.1]]


def workbook(formats=(), **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell, code in formats:
            sheet[cell].number_format = code
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def test_sheets_in_any_order(tmp_path):
    data = workbook(
        About=[["Made in March"]],
        Sites=[["Our sites"], [], [None, "node", "demand"], [None, "s", -2], [None, "t", 2]],
        Lanes=ARCS,
    )
    opened = read_as(tmp_path, edited(data, b">1.1<", b">1.1000000000000001<"))
    assert arcs_of(opened.network) == [("s", "t", [None], [Fraction(11, 10)])]
    assert supplies_of(opened.network) == {"s": 2, "t": -2}
    assert "“About”" in opened.notes[-1]


def test_the_sheet_can_be_named(tmp_path):
    data = workbook(Old=ARCS, New=[ARCS[0], ["u", "v", 2]])
    assert list(read_as(tmp_path, data, sheet="new").network.nodes.ids) == ["u", "v"]
    with pytest.raises(InputError, match=r"no sheet “Next”.*“Old” and “New”"):
        read_as(tmp_path, data, sheet="Next")


def test_names_are_what_the_cells_show(tmp_path):
    data = workbook([("A2", "000")], Arcs=[ARCS[0], [7, date(2001, 8, 31), 1]])
    assert list(read_as(tmp_path, data).network.nodes.ids) == ["007", "2001-08-31"]


def test_a_stored_number_is_not_regrouped_beside_decimal_commas(tmp_path):
    data = workbook(Arcs=[ARCS[0], ["s", "t", 1.234], ["s", "t", "2,5"], ["s", "t", "1.234"]])
    slopes = read_as(tmp_path, data).network.arcs.curves.slopes
    assert list(slopes) == [parse("1.234"), parse("2.5"), 1234]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (workbook(A=[["from", "to", "cap"], ["s", "t", "=PI()"]]), "row 2: .*C2 never computed"),
        (workbook(A=ARCS)[:900], "damaged or cut short"),
        (workbook(), "empty"),
        (edited(workbook(A=ARCS), b'r="C2"', b'r="ZZZZ2"'), "damaged"),
        (
            edited(workbook(A=ARCS), b"<worksheet", b'<!DOCTYPE a [<!ENTITY a "b">]><worksheet'),
            "declares entities",
        ),
    ],
    ids=range(5),
)
def test_refusals(tmp_path, data, message):
    with pytest.raises(InputError, match=message):
        read_as(tmp_path, data)


def test_the_size_limit_holds_once_unzipped(tmp_path, monkeypatch):
    data = edited(workbook(A=ARCS), b"<sheetData>", b"<sheetData>" + b" " * 2_000_000)
    monkeypatch.setattr(limits, "FILE_BYTES", 1_000_000)
    with pytest.raises(InputError, match=r"once unzipped: .* limit of 1 MB"):
        read_as(tmp_path, data)


def test_the_export_has_real_numbers_and_no_formulas(tmp_path):
    base = two_nodes(title="=A1").put([Node("=1+1")])
    base = replace(base, scenarios=(Scenario("dear", arcs={"a1": {"slopes": (2, 3)}}),))
    registry.write(tmp_path / "n.xlsx", Export(base, solve(base)))
    book = openpyxl.load_workbook(tmp_path / "n.xlsx")
    data = ["Summary", "Arcs", "Segments", "Nodes", "Scenarios"]
    assert book.sheetnames == [*data, "Overview", "Flows"]
    assert dict(book["Summary"].values)["total_cost"] == 13
    assert list(book["Arcs"].values)[1][:5] == ("a1", "s", "t", 7, 13)
    assert [row[3:] for row in book["Segments"].values][1:] == [(1, 0, 4, 1, 4), (2, 4, 10, 3, 3)]
    assert (book["Nodes"]["A4"].value, book["Nodes"]["A4"].data_type) == ("=1+1", "s")
    assert list(book["Scenarios"].values)[2][2] == 17
    book.save(tmp_path / "again.xlsx")
    assert registry.read(tmp_path / "again.xlsx").network == replace(base, scenarios=())


@pytest.mark.parametrize(
    "text", ["1.1000000000000001", "9007199254740993", "1e-300", "0." + "7" * 40]
)
def test_long_numbers_come_back_exactly(tmp_path, text):
    network = two_nodes().put(arcs=[Arc("a1", "s", "t", Curve((9,), (parse(text),)))])
    registry.write(tmp_path / "n.xlsx", Export(network))
    assert registry.read(tmp_path / "n.xlsx").network == network


def test_result_tables(tmp_path):
    tables = [Table("a/b", ["name", "x"], [["=1", Fraction(-1, 2)], ["", None]])] * 2
    registry.write_tables(tmp_path / "t.xlsx", tables)
    registry.write_tables(tmp_path / "t.csv", tables[:1])
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    assert book.sheetnames == ["a b", "a b (2)"]
    assert list(book.active.values)[1] == ("=1", -0.5)
    assert (tmp_path / "t.csv").read_text() == "name,x\n'=1,-0.5\n,\n"


def test_our_workbook_reopens_with_a_title_above_its_summary(tmp_path):
    network = replace(two_nodes(title="Rates"), balance="meet-demand")
    registry.write(tmp_path / "n.xlsx", Export(network))
    book = openpyxl.load_workbook(tmp_path / "n.xlsx")
    book["Summary"].insert_rows(1, 2)
    book["Summary"].insert_cols(1)
    book["Summary"]["A1"] = "For the board"
    book.save(tmp_path / "n.xlsx")
    assert registry.read(tmp_path / "n.xlsx").network == network


def test_a_sheet_of_totals_is_not_taken_for_nodes(tmp_path):
    opened = read_as(tmp_path, workbook(Totals=[["Demand"], [110]], Routes=ARCS))
    assert list(opened.network.nodes.ids) == ["s", "t"]
    assert any("not read" in note and "Totals" in note for note in opened.notes)
