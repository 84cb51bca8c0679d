import re
from dataclasses import replace
from html import unescape
from itertools import groupby
from random import Random

import numpy as np
import pytest

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.formats.report import over_time, writer
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.resource_files import RESOURCES
from pwlgui.solvers.dispatch import solve
from tests.formats.samples import awkward_network, two_nodes
from tests.random_plans import curve, network_of, plan, random_plan


def example(name):
    return pwlgui.load(RESOURCES / "examples" / f"{name}.pwl.json")


def page(folder, network, solved=True, draw=lambda *_: b"<svg/>"):
    export = Export(network, solve(network) if solved else None, draw=draw)
    notes = registry.write(folder / "r.html", export)
    return (folder / "r.html").read_text(encoding="utf-8"), notes


def rows(text):
    lines = re.findall("<tr[^>]*>(.*?)</tr>", text, re.DOTALL)
    return [
        [unescape(cell) for cell in re.findall(r"<t[hd]\b[^>]*>([^<]*)", line)] for line in lines
    ]


def test_it_has_every_section_with_the_right_figures(tmp_path):
    evil = "<script>alert(1)</script>"
    network = two_nodes(title=evil, cost_unit="€").put(
        [Node(evil)], [Arc("cheap", "s", "t", Curve((2,), (0,)))]
    )
    network = replace(network, scenarios=(Scenario(evil, arcs={"cheap": {"closed": True}}),))
    text, notes = page(tmp_path, network)
    sections = [
        "Flows",
        "Sources and sinks",
        "Bottlenecks",
        "Cost curve",
        "Scenarios",
        "The network",
    ]
    assert (re.findall("<h2>(.*?)</h2>", text), notes) == (sections, [])
    assert "<script" not in text
    assert re.findall('src="(.*?)"', text) == ["data:image/svg+xml;base64,PHN2Zy8+"]
    found = rows(text)
    assert re.search('</h1>\\s*<section class="answer"><div><p[^>]*>Total cost €7.00<', text)
    assert ["s", "t", "5", "€1.40", "€7.00", "€3.00", "10", "", "a1"] in found
    assert ["s", "t", "2", "€0.00", "€0.00", "€0.00", "2", "full", "cheap"] in found
    assert ["t", "", "", "7", "7", "€3.00"] in found
    assert any(row[-4:-2] == ["2", "€3.00"] for row in found), "widening the cheap arc saves 3"
    assert any(row[0] == evil and row[2] == "€13.00" for row in found)
    assert len(re.search('<polyline points="(.*?)"', text)[1].split()) == 4


def test_it_explains_a_network_without_an_answer(tmp_path):
    assert "carry at most 10" in page(tmp_path, two_nodes(11))[0]
    assert "not solved" in page(tmp_path, two_nodes(), solved=False)[1][0]


def test_the_curve_stays_inside_its_chart(tmp_path):
    for seed in range(30):
        text, _ = page(tmp_path, awkward_network(seed))
        for x, y in re.findall('cx="(.*?)" cy="(.*?)"', text):
            assert 0 < float(x) < 720 and 0 < float(y) < 340


def test_it_says_what_a_large_network_made_it_leave_out(tmp_path, monkeypatch):
    def endless(network, watch):
        while True:
            watch.check()

    monkeypatch.setattr(writer, "amount_curve", endless)
    monkeypatch.setattr(writer, "SECONDS_A_SECTION", 0.05)
    monkeypatch.setattr(writer, "MOST_ROWS", 1)
    monkeypatch.setattr(writer, "MOST_DRAWN_ARCS", 1)
    text, notes = page(tmp_path, two_nodes().put(arcs=[Arc("cheap", "s", "t", Curve((1,), (0,)))]))
    assert "too large for a picture" in notes[0]
    assert "1 busiest of 2" in notes[1]
    assert "“Cost curve” was left out" in notes[-1]
    assert notes[-1] in text


def test_idle_arcs_are_folded_away_and_an_average_is_marked_as_rounded(tmp_path):
    text, _ = page(tmp_path, two_nodes().put(arcs=[Arc("back", "t", "s", Curve((1, 5), (1, 2)))]))
    shown, idle = text.split("</details>")[0].split("<details><summary>Idle arcs (1)</summary>")
    assert rows(idle)[1:] == [["t", "s", "0–1 at 1 · 1–5 at 2", "5", "back"]]
    assert rows(shown)[-1] == ["s", "t", "7", "≈1.86", "13", "3", "10"]


def test_a_flow_against_its_arrow_is_listed_as_it_runs(tmp_path):
    pipe = Arc("a1", "t", "s", Curve((-4, 0, 9), (-5, -2, 1), lower=-7))
    found = rows(page(tmp_path, two_nodes().put(arcs=[pipe]))[0])
    assert ["s", "t", "7", "≈3.29", "23", "5", "7", "full"] in found


def test_node_curves_split_the_total_and_make_a_profit(tmp_path):
    text, _ = page(tmp_path, example("supply-chain"))
    assert ">Profit €1,180.00<" in text and '<tr class="alarming"><th>Unmet' in text
    found = rows(text)
    assert found[:6] == [
        ["Production", "€1,720.00"],
        ["Transport", "€840.00"],
        ["Handling", "€260.00"],
        ["Shortage", "€450.00"],
        ["Revenue", "€4,450.00"],
        ["Delivered", "90 t"],
    ]
    assert ["Bristol", "Made", "30", "50", "€7.00", "€210.00", ""] in found
    assert ["Export", "Sold", "30", "80", "€45.00", "", "€1,350.00"] in found
    assert ["York", "Unmet", "15", "", "€30.00", "€450.00", ""] in found


def test_a_plan_has_totals_and_plots(tmp_path, monkeypatch):
    monkeypatch.setattr(over_time, "MOST_PLOTTED", 3)
    network = example("production")
    text, notes = page(tmp_path, network)
    found = rows(text)
    assert notes == [] and "Cost curve" not in text
    assert ["Warehouse", "Export", "1,140", "€5.00", "€5,700.00", "1,760", "1"] in found
    assert ["Warehouse", "Closing stock", "100", "500", "", "€5,265.00"] in found
    months = [row for row in found if row[0] in network.periods]
    assert sum(float(row[-1][1:].replace(",", "")) for row in months) == solve(network).cost
    assert "the 3 busiest of 4 arcs" in text

    stock = re.search('aria-label="In stock".*?<path d="(M[^"]*)" fill="none"', text)[1]
    heights = [float(y) for y in re.findall(r"[ V]([\d.]+)H", stock)]
    levels = [level for level, _ in groupby(solve(network).nodes["Warehouse"]["store"])]
    assert len(heights) == len(levels) > 3
    assert np.corrcoef(heights, np.array(levels, float))[0, 1] < -0.9999


@pytest.mark.parametrize("seed", range(25))
def test_any_plan_gets_a_report_and_a_workbook(tmp_path, seed):
    network = network_of(random_plan(Random(seed)))
    for solved in (False, True):
        assert page(tmp_path, network, solved)[0].endswith("</html>\n")
    answer = solve(network)
    registry.write(tmp_path / "n.xlsx", Export(network, answer))
    assert solve(registry.read(tmp_path / "n.xlsx").network).cost == answer.cost


def test_it_does_without_a_picture_that_cannot_be_drawn(tmp_path):
    def draw(*_):
        raise InputError("no fonts")

    text, notes = page(tmp_path, two_nodes(), draw=draw)
    assert notes == ["The picture was left out: no fonts"] and "Total cost 13" in text


def test_a_plan_says_who_goes_short_and_what_to_widen_before_its_plots(tmp_path):
    town = {"supply": -5, "shortage": curve([None], [9])}
    nodes = {"m": {"make": curve([3], [2])}, "t": town}
    text, _ = page(tmp_path, network_of(plan(nodes, [("mt", [None], [1])], periods=list("ABC"))))
    sections = re.findall("<h2>(.*?)</h2>", text)
    assert sections[-4:] == ["Who goes short", "Bottlenecks", "Over time", "The network"]
    assert ["t", "6", "15", "A – C", "A", "At the limit in A: Production at m."] in rows(text)
    assert ["Production at m", "A – C", "3", "6", "Lowers the cost", "2"] in rows(text)


def test_the_corners_of_the_cost_curve_are_money(tmp_path):
    text, _ = page(tmp_path, two_nodes(cost_unit="€"))
    assert rows(text[text.index("Corner points of the curve") :])[1][:2] == ["0", "€0.00"]
