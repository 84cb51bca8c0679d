"""Cells as Excel means them."""

import re
from datetime import date

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from pwlgui.formats.cells.sheet import ErrorCell, Repeated
from pwlgui.formats.tables import delimited
from pwlgui.model.watch import Watch
from tests.formats.workbooks.books import book_of, edited, first_sheet, saved


def merged(rows, *ranges):
    book = book_of(A=rows)
    for cells in ranges:
        book["A"].merge_cells(cells)
    return first_sheet(saved(book)).rows


def test_merged_cells_fill_their_range():
    rows = merged([["", "a", "b"], ["s", 7], [None, None, None, "x"]], "A2:A3", "B2:C3")
    assert rows[1:] == [("s", "7", "7"), ("s", "7", "7", "x")]
    assert [type(row[0]) for row in rows[1:]] == [str, Repeated]


def test_merging_that_only_makes_room_repeats_nothing():
    rows = [["Rates"], ["from", None, "to"], ["s", None, "t"]]
    assert merged(rows, "A1:C1", "A2:B2", "A3:B4", "C3:C4") == [
        ("Rates",),
        ("from", "", "to"),
        ("s", "", "t"),
    ]


@pytest.mark.parametrize(
    ("typed", "stored", "meant"),
    [
        (7, "114.99999999999999", "115"),
        (7, "110.00000000000001", "110"),
        (7, "33.333333333333336", "33.3333333333333"),
        (7, "1234567.89012345", "1234567.89012345"),
        (7, "9007199254740993", "9007199254740993"),
        (7, "1.0000000000000001E-5", "1e-05"),
        ("=100.1-100", "9.9999999999994316E-2", "0.1"),
        ("=100/3", "33.333333333333336", "33.3333333333333"),
    ],
)
def test_numbers_have_excels_fifteen_digits(typed, stored, meant):
    value = re.compile(rb"<v>7</v>|<v ?/>")
    data = edited(saved(book_of(A=[[typed]])), value, f"<v>{stored}</v>".encode())
    assert first_sheet(data).rows == [(meant,)]


@pytest.mark.parametrize(
    ("code", "value", "shown"),
    [
        (r"_-* #,##0.00\ _D_M_-;\-* #,##0.00\ _D_M_-", 2.5, "2.5"),
        ("[Red]0.00;*d0", 2.5, "2.5"),
        ("#,##0 DKK", 25, "25"),
        ('_("$"* #,##0_);_("$"* (#,##0);_("$"* "-"_)', 0, "0"),
        ("000", 7, "007"),
        ("000", 2.5, "2.5"),
        ("d/m/yyyy hh:mm:ss.00", 37134.5, "2001-08-31 12:00:00"),
        ("mmm-yy", 1, "1900-01-01"),
    ],
)
def test_number_formats(code, value, shown):
    book = book_of(A=[[value]])
    book["A"]["A1"].number_format = code
    assert first_sheet(saved(book)).rows == [(shown,)]


def test_dates_from_1904():
    book = book_of(A=[[date(2001, 8, 31)]])
    book.epoch = CALENDAR_MAC_1904
    assert first_sheet(saved(book)).rows == [("2001-08-31",)]


def test_phonetic_runs_and_escapes():
    cell = '<c r="A1" t="inlineStr"><is><t>東_xD83D__xDE00__xD83D_</t><rPh><t>ヒ</t></rPh></is></c>'
    data = edited(saved(book_of(A=[[7]])), re.compile(rb"<c .*</c>"), cell.encode())
    assert first_sheet(data).rows == [("東😀_xD83D_",)]


def test_parts_are_found_through_their_relationships():
    data = edited(saved(book_of(A=[[7]])), b"workbook.xml", b"Book2.xml")
    assert first_sheet(edited(data, b"/xl/worksheets/", b"/XL/Worksheets/")).rows == [("7",)]


def test_tags_may_have_a_prefix():
    data = saved(book_of(A=[[7, "=A1*2"]]))
    data = edited(data, re.compile(rb"<(/?)(row|c|v|f)\b"), rb"<\1x:\2")
    assert first_sheet(data).rows == [("7", "14")]


def test_errors_and_hidden_things_are_marked():
    book = book_of(A=[["a"], ["#N/A"], []], B=[[1]])
    book["A"].row_dimensions[2].hidden = book["A"].row_dimensions[3].hidden = True
    book["A"].sheet_state, book.active = "hidden", 1
    sheet = first_sheet(saved(book))
    assert type(sheet.rows[1][0]) is ErrorCell
    assert sheet.hidden
    assert sheet.notes == ("Rows that are hidden or filtered out were read too: 2.",)


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("from,to,cap\nAsh,Cove, -   \nAsh,Birch, 20.00 \n", "0"),
        ("from,to,cap\nAsh,Cove, - \nAsh,Birch, 20 \n", "0"),
        ("from,to,cap\nAsh,Cove, $-   \n", "0"),
        ("from;to;cap\nAsh;Cove; -   € \n", "0"),
        ("from,to,cap\nAsh,Cove,-\n", "-"),
        ("from , to , cap \nAsh , Cove , - \n", "- "),
        ("from,to,  cap ,x\nAsh, Cove,-   ,1\nAsh, Elm, 20  ,1\n", "-   "),
    ],
)
def test_the_accounting_dash_is_zero(text, cell):
    sheet = delimited.read_sheet(text, "", Watch())
    assert sheet.rows[1][2] == cell
    assert bool(sheet.notes) == (cell == "0")
