"""OpenDocument and Excel 97–2003 workbooks."""

import io
import random
import struct
import zipfile
from datetime import date

import pytest
import xlwt

from pwlgui.formats.cells.sheet import ErrorCell
from pwlgui.formats.workbooks.reader import read_sheets, read_workbook
from pwlgui.model.errors import InputError
from pwlgui.model.watch import Watch
from tests.formats.samples import arcs_of, read_as
from tests.formats.test_damage import refusals


def cell(text="", tag="table-cell", **attributes):
    named = (f'{key.replace("__", ":").replace("_", "-")}="{v}"' for key, v in attributes.items())
    return f"<table:{tag} {' '.join(named)}>{text and f'<text:p>{text}</text:p>'}</table:{tag}>"


def number(value, text="", **attributes):
    return cell(text, office__value_type="float", office__value=value, **attributes)


def row(*cells, attributes=""):
    return f"<table:table-row {attributes}>{''.join(cells)}</table:table-row>"


NOTE = "<office:annotation><text:p>a remark</text:p></office:annotation>"
ODS = (
    '<office:document><style:style style:name="off"><style:table-properties table:display="false"/>'
    '</style:style><office:spreadsheet><table:table table:name="Arcs">'
    + row(cell("from"), cell("to"), cell("cost"), cell("capacity"))
    + row(cell(table__number_columns_repeated=1024), attributes='table:number-rows-repeated="2"')
    + row(
        cell('A<text:span>s</text:span>h<text:s text:c="1"/>Hill', table__number_rows_spanned=2),
        number(7, "007").replace("<text:p>", NOTE + "<text:p>"),
        number("114.99999999999999", "115 €", table__number_columns_repeated=2),
    )
    + row(
        cell(tag="covered-table-cell"),
        cell("Cove"),
        cell(table__formula="of:=SUM([.C4:.D4];[$'Old one'.$A$1];Toll)"),
        attributes='table:visibility="filter"',
    )
    + row(cell(), attributes='table:number-rows-repeated="1048570"')
    + '</table:table><table:table table:name="Old one" table:style-name="off">'
    + row(number(5), number(0, "#N/A", table__formula="of:=NA()"))
    + '</table:table><table:named-range table:name="Toll" table:cell-range-address="$Arcs.$B$4"/>'
    "</office:spreadsheet></office:document>"
)


def zipped(content):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", content)
    return buffer.getvalue()


@pytest.mark.parametrize("data", [zipped(ODS), ODS.encode()], ids=["zipped", "flat"])
def test_ods(tmp_path, data):
    arcs, old = read_sheets(data, "", Watch())
    assert arcs.rows[1:] == [("Ash Hill", "007", "115", "115"), ("Ash Hill", "Cove", "242")]
    assert arcs.numbers == [1, 4, 5]
    assert arcs.notes[0].endswith("too: 5.")
    assert (arcs.hidden, old.hidden, type(old.rows[0][1])) == (False, True, ErrorCell)
    assert arcs_of(read_as(tmp_path, data).network)[0] == ("Ash Hill", "007", [115], [115])


def ods_rows(*rows, names=""):
    content = (
        '<office:document><office:spreadsheet><table:table table:name="M">'
        f"{''.join(rows)}</table:table>{names}</office:spreadsheet></office:document>"
    )
    return read_workbook(zipped(content), Watch()).tabs[0].rows


@pytest.mark.parametrize("shape", ["custom-shape", "ellipse", "connector", "line", "rect"])
def test_a_shape_on_an_ods_cell_is_not_its_text(shape):
    drawn = f"<draw:{shape}><text:p>9</text:p></draw:{shape}><text:p>"
    cells = (cell(text).replace("<text:p>", drawn) for text in ("Ash", " "))
    assert ods_rows(row(*cells)) == [("Ash", " ")]


def test_ods_headings_and_bare_times_are_not_empty():
    time = cell(office__value_type="time", office__time_value="PT12H")
    assert ods_rows(row(cell("Ash").replace("text:p", "text:h"), time)) == [("Ash", "PT12H")]


def test_an_ods_name_counts_from_its_base_cell():
    base = 'table:base-cell-address="$M.$C$5"'
    names = (
        f'<table:named-range table:name="Before" {base} table:cell-range-address="$M.B5"/>'
        f'<table:named-expression table:name="Above" {base} table:expression="of:=[$M.$A4]"/>'
    )
    rows = row(number(30)), row(number(1), number(2), cell(table__formula="of:=Before+Above"))
    assert ods_rows(*rows, names=names)[1] == ("1", "2", "32")


def test_ods_with_other_namespace_prefixes():
    declared = '<office:document xmlns:ns1="urn:oasis:names:tc:opendocument:xmlns:table:1.0">'
    renamed = ODS.replace("table:", "ns1:").replace("<office:document>", declared)
    usual, other = (read_sheets(zipped(content), "", Watch())[0] for content in (ODS, renamed))
    assert (other.name, other.rows, other.numbers) == (usual.name, usual.rows, usual.numbers)


def test_a_solver_model_in_ods(tmp_path):
    names = {"adj": "[$M.$B$2];[$M.$B$3]", "opt": "[$M.$D$1]", "lhs1": "[$M.$B$4]", "rhs1": 9}
    names |= {"lhs2": "[$M.$B$2:.$B$3]", "rhs2": 6, "rel1": 3, "rel2": 1, "typ": 2, "num": 2}
    content = (
        '<office:document><office:spreadsheet><table:table table:name="M">'
        + row(cell(), cell("Shop"), cell(), cell(table__formula="of:=2*[.B2]+5*[.B3]"))
        + row(cell("Alder"), number(0))
        + row(cell("Brook"), number(0))
        + row(cell(), cell(table__formula="of:=SUM([.B2:.B3])"))
        + "".join(
            f'<table:named-expression table:name="solver_{name}" table:expression="{text}"/>'
            for name, text in names.items()
        )
        + "</table:table></office:spreadsheet></office:document>"
    )
    network = read_as(tmp_path, zipped(content)).network
    assert arcs_of(network) == [("Alder", "Shop", [6], [2]), ("Brook", "Shop", [6], [5])]
    assert network.node("Shop").supply == -9


def test_other_and_damaged_documents(tmp_path):
    with pytest.raises(InputError, match="not a spreadsheet"):
        read_as(tmp_path, zipped("<office:document><office:text/></office:document>"))
    assert refusals(tmp_path / "n.fods", ODS.encode(), random.Random(1), 100) > 10


def xls(book):
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def arc_book():
    book = xlwt.Workbook()
    arcs, old = book.add_sheet("Arcs"), book.add_sheet("Old one")
    for column, heading in enumerate(["from", "to", "cost", "capacity"]):
        arcs.write(0, column, heading)
    arcs.write_merge(1, 2, 0, 0, "Łódź")
    arcs.write(1, 1, 7, xlwt.easyxf(num_format_str="000"))
    arcs.write(2, 1, date(2001, 8, 31), xlwt.easyxf(num_format_str="d/m/yy"))
    arcs.write(1, 2, 100 * 1.15)
    arcs.write(2, 2, xlwt.Formula("""C2-(10-4)+SUM('Old one'!A1:A9)*IF("a"="A";-2;1.5)+50%"""))
    arcs.row(2).hidden = True
    old.write(0, 0, 5)
    old.row(0).set_cell_error(1, "#N/A!")
    old.visibility = 1
    return book


def test_xls(tmp_path):
    arcs, old = read_sheets(data := xls(arc_book()), "", Watch())
    assert arcs.rows[1:] == [("Łódź", "007", "115"), ("Łódź", "2001-08-31", "99.5")]
    assert arcs.notes[0].endswith("too: 3.")
    assert (arcs.hidden, old.hidden, type(old.rows[0][1])) == (False, True, ErrorCell)
    assert arcs_of(read_as(tmp_path, data).network)[0] == ("Łódź", "007", [None], [115])


def record(kind, data):
    return struct.pack("<2H", kind, len(data)) + data


def test_xls_names_and_shared_formulas(monkeypatch):
    """xlwt writes neither, so their records are put in where it writes two others."""
    area = struct.pack("<B5H", 0x3B, 1, 1, 2, 2, 3)
    name = struct.pack("<HBBHHH4xB", 1, 0, 10, len(area), 0, 1, 0) + b"solver_adj" + area
    above_twice = struct.pack("<B2HBHB", 0x4C, 0xFFFF, 0xC000, 0x1E, 2, 0x05)
    first, second = (
        record(6, struct.pack("<3HdHIHB2H", at, 2, 15, 0, 8, 0, 5, 1, 3, 2)) for at in (3, 4)
    )
    shared = record(0x4BC, struct.pack("<2H4BH", 3, 4, 2, 2, 0, 2, len(above_twice)) + above_twice)
    plain_globals = xlwt.Workbook._Workbook__all_links_rec
    monkeypatch.setattr(
        xlwt.Workbook,
        "_Workbook__all_links_rec",
        lambda own: plain_globals(own) + record(0x18, name),
    )
    monkeypatch.setattr(xlwt.BIFFRecords.Window2Record, "get", lambda _: first + shared + second)
    tabs = (book := read_workbook(xls(arc_book()), Watch())).tabs
    assert book.names == {(0, "solver_adj"): "'Old one'!$C$2:$D$3"}
    assert [row[2] for row in tabs[0].rows[2:]] == ["99.5", "199", "398"]


def test_a_damaged_xls_gets_a_message(tmp_path):
    rng, data, refused = random.Random(1), xls(arc_book()), 0
    for _ in range(150):
        damaged = bytearray(data)
        for _ in range(4):
            damaged[rng.randrange(8, 2600)] = rng.randrange(256)
        try:
            read_as(tmp_path, bytes(damaged))
        except InputError:
            refused += 1
    assert refused > 10
