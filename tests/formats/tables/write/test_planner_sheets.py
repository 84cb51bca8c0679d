"""The sheets for people, as openpyxl sees them."""

import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import openpyxl
import pytest

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.formats.tables.write import writer
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.resource_files import RESOURCES
from pwlgui.solvers.dispatch import solve
from tests.formats.samples import two_nodes

TRANSPORT = replace(
    Network.of(
        [Node("=mill", 30), Node("mine", 20), Node("town", -10), Node("port", -40)],
        [
            Arc("a1", "=mill", "town", Curve((None,), (Fraction(5, 2),))),
            Arc("a2", "=mill", "port", Curve((10, None), (100, 200))),
            Arc("a3", "mine", "town", Curve((None,), (9,))),
            Arc("a4", "mine", "port", Curve((20,), (Fraction(1, 8),))),
        ],
    ),
    details=Details("Ore", flow_unit='"t"', cost_unit="£"),
)


def written(folder, network):
    registry.write(folder / "n.xlsx", Export(network, solve(network)))
    return openpyxl.load_workbook(folder / "n.xlsx")


def filled(sheet):
    rows = ([cell for cell in row if cell is not None] for row in sheet.values)
    return [row for row in rows if row]


def test_the_flows_have_unit_and_total_costs_as_formatted_numbers(tmp_path):
    sheet = written(tmp_path, TRANSPORT)["Flows"]
    assert filled(sheet)[1:] == [
        ["=mill", "town", 10, 2.5, 25, 2.5, "∞"],
        ["=mill", "port", 20, 150, 3000, 200, "∞"],
        ["mine", "port", 20, 0.125, 2.5, 0.125, 20, "full"],
        ["Total", 3027.5],
    ]
    assert filled(sheet)[0][2:6] == [
        'Flow ("t")',
        "Cost per unit",
        "Total cost",
        "Cost of last unit",
    ]
    assert [sheet[at].number_format for at in ("D4", "D2")] == ['"£"#,##0.000', '"£"#,##0.00']
    assert (sheet["A2"].data_type, sheet.auto_filter.ref, sheet.freeze_panes) == (
        "s",
        "A1:H4",
        "A2",
    )


def test_an_average_with_no_last_digit_is_a_number(tmp_path):
    cell = written(tmp_path, two_nodes())["Flows"]["D2"]
    assert (cell.value, cell.number_format) == (pytest.approx(13 / 7, rel=1e-14), "#,##0.00")


def test_a_transport_problem_has_its_matrix(tmp_path):
    book = written(tmp_path, TRANSPORT)
    assert book.sheetnames[4:] == ["Overview", "Flows", "Matrix"]
    assert book.active.title == "Overview" and book["Matrix"].row_dimensions[10].height == 30
    found = filled(book["Matrix"])
    assert [row[:-1] for row in found[2:4]] == [["=mill", 10, 20, 30], ["mine", 20, 20]]
    assert found[-3:] == [
        ["=mill", 2.5, "0–10 at 100\n10+ at 200", 30],
        ["mine", 9, 0.125, 20],
        ["Total demand", 10, 40],
    ]
    assert "Matrix" not in written(tmp_path, two_nodes()).sheetnames


def test_the_overview_splits_a_profit_and_lists_the_nodes(tmp_path):
    network = pwlgui.load(RESOURCES / "examples" / "supply-chain.pwl.json")
    found = filled(written(tmp_path, network)["Overview"])
    assert found[:4] == [
        ["Supply Chain"],
        ["Profit", 1180],
        ["Status", "Optimal"],
        ["Production", 1720],
    ]
    assert ["Unmet", 15] in found and ["North Depot", "Passed through", 60, 60, 1, 60] in found


def test_a_plans_flows_are_by_period_and_add_up(tmp_path):
    network = pwlgui.load(RESOURCES / "examples" / "production.pwl.json")
    book = written(tmp_path, network)
    _, *flows, total = filled(book["Flows"])
    answer = solve(network).flows
    used = {
        (p, network.arc(arc).tail, network.arc(arc).head): x
        for arc in answer
        for p, x in zip(network.periods, answer[arc], strict=True)
        if x
    }
    assert {tuple(row[:3]): row[3] for row in flows} == used
    assert ["Transport", sum(row[5] for row in flows)] == ["Transport", total[1]]
    assert ["Transport", total[1]] in filled(book["Overview"])


def test_without_an_optimum_the_overview_says_why(tmp_path):
    book = written(tmp_path, two_nodes(11))
    assert "Flows" not in book.sheetnames and "at most 10" in filled(book["Overview"])[1][0]


@pytest.mark.parametrize("edit", ["none", "renamed", "no summary", "no marks"])
def test_they_are_never_read_back(tmp_path, edit):
    book = written(tmp_path, TRANSPORT)
    book["Flows"]["A2"], book["Matrix"]["B11"] = "elsewhere", 77
    for name in ("Overview", "Flows", "Matrix"):
        if edit == "no marks":
            book[name].defined_names.clear()
        elif edit == "renamed":
            book[name].title = f"Our {name}"
    if edit == "no summary":
        del book["Summary"]
    book.save(tmp_path / "n.xlsx")
    opened = registry.read(tmp_path / "n.xlsx")
    assert replace(opened.network, details=TRANSPORT.details) == TRANSPORT
    assert edit == "no summary" or opened.network == TRANSPORT
    if edit in ("none", "renamed"):
        assert "Flows!A2" in opened.notes[0] and "Matrix!B11" in opened.notes[1]


def test_an_older_workbook_whose_arcs_sheet_is_called_flows_still_opens(tmp_path):
    book = written(tmp_path, TRANSPORT)
    for name in ("Overview", "Flows", "Matrix"):
        del book[name]
    book["Arcs"].title = "Flows"
    book.save(tmp_path / "n.xlsx")
    assert registry.read(tmp_path / "n.xlsx").network == TRANSPORT


def test_the_library_adds_the_picture_without_importing_qt_or_else_does_without(tmp_path):
    pwlgui.save(TRANSPORT, tmp_path / "in.pwl.json")
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    script = """
import os, sys, zipfile
import pwlgui
def pictures(name):
    pwlgui.save(pwlgui.load("in.pwl.json"), name)
    book = zipfile.ZipFile(name)
    return [book.read(part)[1:4] for part in book.namelist() if part.startswith("xl/media/")]
assert pictures("a.xlsx") == [b"PNG"]
os.environ["FONTCONFIG_FILE"] = os.path.abspath("fonts.conf")
os.environ["QT_QPA_FONTDIR"] = os.getcwd()
assert pictures("b.xlsx") == []
assert "PySide6" not in sys.modules
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert (done.returncode, b"no fonts are installed" in done.stderr) == (0, True), done.stderr
    for name in "ab":
        assert registry.read(tmp_path / f"{name}.xlsx").network == TRANSPORT


def test_a_large_network_is_not_drawn(tmp_path, monkeypatch):
    monkeypatch.setattr(writer, "MOST_DRAWN_ARCS", 3)
    export = Export(TRANSPORT, draw=lambda *_: pytest.fail("drawn"))
    assert registry.write(tmp_path / "n.xlsx", export) == [
        "The network is too large for a picture in this file."
    ]


def test_the_overview_compares_the_scenarios(tmp_path):
    shut = Scenario("shut", arcs={"a1": {"closed": True}})
    sheet = written(tmp_path, replace(TRANSPORT, scenarios=(shut,)))["Overview"]
    (cost,) = (row[2] for row in sheet.rows if row[0].value == "shut")
    assert cost.value == 5091.25 and "£" in cost.number_format


def test_money_has_its_two_places_where_the_unit_is_in_the_heading(tmp_path):
    sheet = written(tmp_path, two_nodes(cost_unit="EUR"))["Flows"]
    column = [cell.value for cell in sheet[1]].index("Total cost (EUR)")
    assert sheet[2][column].number_format == "#,##0.00"
