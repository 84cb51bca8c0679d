"""Formulas that were saved without a value. The expected values are Excel's rules."""

import re

import pytest
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from pwlgui.formats.cells.sheet import ErrorCell
from pwlgui.formats.workbooks.formulas import evaluator
from pwlgui.model.errors import InputError
from tests.formats.workbooks.books import book_of, edited, first_sheet, saved

DATA = [["from", "km", "tonnes"], ["Ash", 10, 1], ["Birch", 20, "5"], ["ash", 30, 3], [7, 40, 4]]
CASES = {
    "1+2*3-4/8": "6.5",
    "10-2-3": "5",
    "-2^2+2^3^2": "68",
    "2*-3+50%": "-5.5",
    "100*1.15": "115",
    "100/3": "33.3333333333333",
    '(1<2)+(Data!A2=Data!A4)+(Data!Z9=0)+(Data!Z9="")': "4",
    '"a""b"&1.50&TRUE': 'a"b1.5TRUE',
    "SUM(Data!C:C)": "8",
    "Data!C3*2": "10",
    "SUM(Data!2:3,Km,1)": "132",
    "SUM(Data!B2:INDEX(Km,2))": "30",
    "SUMPRODUCT(Km,Data!C2:C5)": "260",
    'SUMPRODUCT((Data!A2:A5="ash")*Km)': "40",
    "SUMPRODUCT(--(Km>15),Km,{1;2;3;4})": "290",
    'SUMIF(Data!A2:A5,"ASH",Data!B2)': "40",
    'SUMIF(Data!A:A,"7",Data!B:B)': "40",
    'SUMIF(Km,">=20")': "90",
    'SUMIFS(Km,Data!A2:A5,"a*",Data!C2:C5,"<>1")': "30",
    "SUM(Lanes[km])+SUM(Lanes[[#All],[km]:[tonnes]])": "208",
    'VLOOKUP("birch",Data!A2:C5,2,FALSE)': "20",
    "VLOOKUP(35,Data!B2:C5,2)": "3",
    'HLOOKUP("km",Data!A1:C5,3,0)': "20",
    "INDEX(Km,MATCH(7,Data!A2:A5,0))": "40",
    '_xlfn.XLOOKUP("elm",Data!A2:A5,Km,9)': "9",
    'IFERROR(VLOOKUP("elm",Data!A:B,2,0),-1)': "-1",
    "IF(AND(1,Data!B2>5),MAX(Km),1/0)": "40",
    "ROUND(-2.5,0)+ROUNDUP(1.01,1)+SQRT(16)+ABS(-1)": "3.1",
    'SUM(OFFSET(Data!B2,1,0,2))+INDIRECT("Data!B"&2)': "60",
    "SUM(MMULT(TRANSPOSE(Km),Km))": "3000",
    "+".join(["1"] * 3000): "3000",
    '"10%"+"$1,000"+"2026-03-01"-"2/28/2026"': "1001.1",
    '("Z"<"ä")+("Straße"="STRASSE")': "0",
    "MIN(5,)+AVERAGE(1,)": "0.5",
    'SUMIF(Km,">= 3000%")+SUMIF(Km,">$30")': "110",
    'SUMIFS({1,2,4,8},{"01","02",1,"1"},"01")': "5",
    'SUMIFS({1,2,4},{TRUE,1,FALSE},"TRUE")': "1",
    'SUMIFS({1,2,4},{"a~b","a*","ab"},"a~~b")+SUMIFS({1,2,4},{"a~b","a*","ab"},"a~*")': "3",
    'COUNTIF(Data!A:A,"")': "1048571",
    "MATCH(4,{1;5;3;9;2})+MATCH(25,{40,30,20},-1)+MATCH(2,{1,2,2,2,3})": "9",
    'SUM(VLOOKUP("ash",Data!A2:C5,{2,3},FALSE))': "11",
    'IFERROR(_xlfn.XLOOKUP("A*",Data!A2:A5,Km),IFERROR(NA(),-1))': "-1",
    "INT(0.333333333333333*3)+ROUNDUP(SQRT(2)^2,0)+(-8)^(1/3)": "1",
    "SUBTOTAL(4,Km)": "40",
    'IF("TRUE",0.00001&"",2)': "0.00001",
    "AND(Data!A1:A2)": "#VALUE!",
    "1/0": "#DIV/0!",
    "Data!A2*2": "#VALUE!",
    "9^9^9^9": "#NUM!",
    "SUM(Km,#REF!)": "#REF!",
}


def test_values():
    book = book_of({"Km": "Data!$B$2:$B$5"}, A=[[f"={text}"] for text in CASES], Data=DATA)
    book["Data"].add_table(Table(displayName="Lanes", ref="A1:C5"))
    cells = [row[0] for row in first_sheet(saved(book)).rows]
    assert dict(zip(CASES, cells, strict=True)) == CASES
    assert [type(cell) is ErrorCell for cell in cells] == [cell[0] == "#" for cell in cells]


def test_shared_array_and_intersecting_formulas():
    book = book_of({"Own": "A!$A$1:$A$2"}, A=[[1, "=A1*$A$2", "=Own*3"], [2, "=9", "=Own*3"]])
    book["A"]["A3"] = ArrayFormula("A3:B3", "=TRANSPOSE(A1:A2)*10")
    data = edited(saved(book), b"<f>A1*", b'<f t="shared" si="0" ref="B1:B2">A1*')
    data = edited(data, b"<f>9</f>", b'<f t="shared" si="0"/>')
    data = edited(data, b"</c></row></sheetData>", b'</c><c r="B3"><v>0</v></c></row></sheetData>')
    assert first_sheet(data).rows == [("1", "2", "3"), ("2", "4", "6"), ("10", "20")]


def test_a_shared_formula_moves_along_a_row():
    data = saved(book_of(A=[[1, 2, 3], ["=A1*10+$A1", "=9", "=9"]]))
    data = edited(data, b"<f>A1*", b'<f t="shared" si="0" ref="A2:C2">A1*')
    data = edited(data, b"<f>9</f>", b'<f t="shared" si="0"/>')
    assert first_sheet(data).rows[1] == ("11", "21", "31")
    data = edited(data, b"A1*10+$A1", b"SUM(A1:A1,$A1:A1)")
    assert first_sheet(data).rows[1] == ("2", "5", "9")


def test_a_subtotal_passes_over_subtotals_and_hidden_rows():
    rows = [[1], [2], ["=SUBTOTAL(9,A1:A2)"], [4], ["=SUBTOTAL(9,A1:A4)", "=SUBTOTAL(109,A1:A4)"]]
    book = book_of(A=rows)
    book["A"].row_dimensions[2].hidden = True
    assert first_sheet(saved(book)).rows[-1] == ("7", "5")


@pytest.mark.parametrize("criterion", ["*7", ">7", "<>k7"])
def test_searches_count_as_work(monkeypatch, criterion):
    monkeypatch.setattr(evaluator, "MOST_WORK", 20_000)
    rows = [[f"k{n}", n, f'=SUMIF(A:A,"k{n}",B:B)', f"=VLOOKUP({n},B:B,1)"] for n in range(200)]
    assert first_sheet(saved(book_of(A=rows))).rows[-1][2:] == ("199", "199")
    rows = [[f"k{n}", n, f'=SUMIF(A:A,"{criterion}",B:B)'] for n in range(200)]
    with pytest.raises(InputError, match="take too long"):
        first_sheet(saved(book_of(A=rows)))


def test_a_saved_value_stands_unless_it_is_a_placeholder():
    book = book_of(A=[["=1+1", "=PI()", "=2+2"]])
    assert first_sheet(saved(book, A1=5, B1=0, C1=0)).rows == [("5", "0", "4")]
    zeros = saved(book, A1=0, B1=0, C1=0)
    assert first_sheet(zeros).rows == [("2", "#formula in B1 never computed", "4")]
    assert first_sheet(edited(zeros, b'fullCalcOnLoad="1"', b"")).rows == [("2", "0", "4")]


def test_a_long_chain_needs_no_deep_stack():
    rows = [[f"=A{row + 1}+1"] for row in range(1, 3000)]
    assert first_sheet(saved(book_of(A=[*rows, [1]]))).rows[0] == ("3000",)


@pytest.mark.parametrize("length", [1, 2, 500])
def test_a_circle_is_named_by_cell(length):
    rows = [[f"=A{row % length + 1}+1"] for row in range(1, length + 1)]
    cell = first_sheet(saved(book_of(A=rows))).rows[0][0]
    assert re.fullmatch(r"#circular reference in A\d+", cell)


@pytest.mark.parametrize("text", ["(" * 3000 + "1" + ")" * 3000, "1+", "Round", "SUM(1", "{1,2;3}"])
def test_what_cannot_be_read_is_an_error_cell(text):
    book = book_of({"Round": "Round+1"}, A=[[f"={text}"]])
    assert type(first_sheet(saved(book)).rows[0][0]) is ErrorCell


def test_work_is_bounded(monkeypatch):
    monkeypatch.setattr(evaluator, "MOST_WORK", 10_000)
    with pytest.raises(InputError, match="take too long"):
        first_sheet(saved(book_of(A=[["=SUM(B1:ZZ99999)"]])))
