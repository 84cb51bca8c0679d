"""Every view and export of one answer gives the same figures, and the parts add up to the total.

The figures are worked out here from the file's own numbers and the answer's flows.
"""

import csv
import re
from collections import Counter
from fractions import Fraction
from html import unescape
from itertools import pairwise
from random import Random

import openpyxl
import pytest

from pwlgui import terminal
from pwlgui.analysis.comparison import compare
from pwlgui.analysis.matrix import matrix_of
from pwlgui.editor.selection import Selection
from pwlgui.editor.tables.item_columns import arc_columns, node_columns
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.model.errors import InputError
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.table import shown_cell
from pwlgui.model.totals import totals
from pwlgui.model.values.numbers import to_text
from pwlgui.solvers.dispatch import solve
from pwlgui.ui import descriptions
from pwlgui.ui.canvas.looks.network_looks import Display, look_of
from pwlgui.ui.panels.side.flow_lists import node_lines
from tests.plan_oracle import at
from tests.random_designs import GAINS, random_designs
from tests.random_plans import curve, network_of, plan, random_plan

KINDS = {"make": "Production", "through": "Handling", "store": "Storage", "shortage": "Shortage"}


def pieces(keys, period, amount):
    """(length, cost per unit) of each stretch from 0 to the amount. Below 0, both change sign."""
    ends = [at(end, period) for end in keys["breakpoints"][:-1]]
    low, high = sorted((0, amount))
    corners = [low, *(Fraction(end) for end in ends if low < end < high), high]
    found = []
    for start, stop in pairwise(corners):
        slope = Fraction(at(keys["slopes"][sum(end <= start for end in ends)], period))
        found.append((stop - start, slope if amount > 0 else -slope))
    return found if amount > 0 else found[::-1]


def cost(keys, period, amount):
    return sum(length * slope for length, slope in pieces(keys, period, amount))


def charge(keys, period, amount):
    is_paid = amount or keys.get("always_open")
    return Fraction(at(keys.get("charge", 0), period)) if is_paid else 0


def opened_sites(document, solution):
    used = {node["id"] for node in document["nodes"] if node.get("always_open")}
    for arc in document["arcs"]:
        used |= {arc["from"], arc["to"]} if any(solution.flows[arc["id"]]) else set()
    for name, amounts in solution.nodes.items():
        if any(any(amounts.get(role, ())) for role in ("make", "sell", "store")):
            used.add(name)
    sites = (node for node in document["nodes"] if node.get("opening_cost"))
    return {node["id"]: Fraction(node["opening_cost"]) for node in sites if node["id"] in used}


class Books:
    """`legs` has a line for each arc in use in each period. Its cost includes the charge."""

    def __init__(self, document, solution):
        periods = range(len(document["periods"]))
        self.legs, self.money, self.node_unmet = [], Counter(), Counter()
        self.charges = Counter()
        for arc in document["arcs"]:
            for period, flow in enumerate(solution.flows[arc["id"]]):
                ends = (arc["from"], arc["to"])[:: -1 if flow < 0 else 1]
                if flow:
                    paid, last = cost(arc, period, flow), pieces(arc, period, flow)[-1][1]
                    fixed = charge(arc, period, flow)
                    self.legs.append((arc["id"], period, *ends, flow, paid + fixed, last))
                    self.money.update({"Transport": paid, "Fixed charges": fixed})
                    self.charges[arc["id"]] += fixed
        self.opened = opened_sites(document, solution)
        self.money["Opening costs"] = sum(self.opened.values())
        self.supply = self.demand = 0
        for node in document["nodes"]:
            supplies = [Fraction(at(node["supply"], period)) for period in periods]
            self.supply += sum(each for each in supplies if each > 0)
            self.demand -= sum(each for each in supplies if each < 0)
            amounts = solution.nodes.get(node["id"], {})
            for role, by_period in amounts.items():
                paid = sum(cost(node[role], *each) for each in enumerate(by_period))
                self.money[KINDS.get(role, "sell")] += paid
                self.money["Fixed charges"] += sum(
                    charge(node[role], *each) for each in enumerate(by_period)
                )
            owed = max(0, -amounts.get("store", [0])[-1])
            self.node_unmet[node["id"]] = sum(amounts.get("shortage", [])) + owed
        self.total = self.money.total()
        sales = self.money.pop("sell", 0)
        self.money["Disposal" if sales > 0 else "Revenue"] = abs(sales)

    def by_direction(self):
        flows, costs = Counter(), Counter()
        for arc, _, start, end, flow, paid, _ in self.legs:
            key = arc, start, end, flow > 0
            flows[key] += abs(flow)
            costs[key] += paid
        return flows, costs

    def carried(self, arc):
        flows = [leg[4] for leg in self.legs if leg[0] == arc]
        return sum(each for each in flows if each > 0), -sum(each for each in flows if each < 0)

    def paid(self, arc):
        return sum(leg[5] for leg in self.legs if leg[0] == arc)


def number(text):
    return Fraction(text.replace(",", "").replace("−", "-").lstrip("≈") or 0)


def numbers(text):
    return [number(each) for each in re.findall(r"−?\d[\d.]*\d|−?\d", text)]


def report_table(text, title):
    """As a dict for each row; none if the report has no such table."""
    section = text.partition(f"<h2>{title}</h2>")[2].partition("<h2>")[0].partition("<details>")[0]
    lines = re.findall("<tr[^>]*>(.*?)</tr>", section, re.DOTALL)
    cells = [[unescape(c) for c in re.findall(r"<t[hd]\b[^>]*>([^<]*)", line)] for line in lines]
    return [dict(zip(cells[0], row, strict=True)) for row in cells[1:]]


def column_sum(rows, title):
    return sum(number(row.get(title, "")) for row in rows)


def check_split(lines, books):
    """`lines` are by title, and may leave out a split that has only one part."""
    result = -lines.pop("Profit") if "Profit" in lines else lines.pop("Total cost")
    assert result == books.total
    lines = {title.replace("Minus revenue", "Revenue"): value for title, value in lines.items()}
    parts = {title: lines[title] for title in [*books.money] if lines.get(title)}
    expected = {title: value for title, value in books.money.items() if value}
    assert parts == expected or (not parts and set(expected) == {"Transport"})


def check_the_periods_add_up(solution, books):
    whole = totals(solution)
    check_split({line.title: line.value for line in whole.money}, books)
    shares = [totals(solution.in_period(k)) for k in range(solution.network.period_count)]
    for line in whole.money:
        assert sum(share.money_like(line, whole) for share in shares) == line.value
    for line in whole.amounts:
        assert sum(share.amount(line.key) for share in shares) == line.value
    assert min(share.amount("delivered") for share in shares) >= 0
    assert totals(solution.in_period(ALL_PERIODS)) == whole
    if solution.network.balance != "max-flow":
        assert whole.amount("unmet") == books.node_unmet.total()
    assert whole.amount("delivered") == max(0, books.demand - whole.amount("unmet"))


def check_the_window(solution, books):
    summed = solution.in_period(ALL_PERIODS)
    network = summed.network
    assert (network.total_supply, network.total_demand) == (books.supply, books.demand)
    look, columns = look_of(network, summed), {c.key: c for c in arc_columns(network, summed)}
    for row, arc in enumerate(network.arcs.ids):
        (along, against), paid = books.carried(arc), books.paid(arc)
        both, one = [along, against] if along and against else [], [along - against]
        label = numbers(re.sub(r"( /|fixed|min) [\d.]+", "", look.arc_label(row).split("\n")[0]))
        assert label == sorted(filter(None, (along, against)), reverse=True)
        parts = [paid - fixed, fixed] if (fixed := books.charges[arc]) else []
        assert numbers(descriptions.arc_result(summed, row)) == [*(both or one), paid, *parts]
        assert columns["cost"].cell(row) == paid
        listed = [columns[key].cell(row) for key in ("flow", "back") if key in columns]
        assert listed == ([along, against] if "back" in columns else one)
    unmet = next((c for c in node_columns(network, summed) if c.key == "shortage"), None)
    for row, name in enumerate(network.nodes.ids):
        headings = {line.text: line.figure for line in node_lines(network, summed, row)}
        for title, end in (("Goes out to", 2), ("Comes in from", 3)):
            expected = sum(abs(leg[4]) for leg in books.legs if leg[end] == name)
            assert number(headings.get(title, "")) == expected
        assert unmet is None or unmet.cell(row) == summed.unmet[row]


def check_the_comparison(solution, books):
    found = compare(solution.network, shown=Export(solution.network, solution).plans)
    listed = Counter()
    for arc, (title, flow) in zip(found.arc_ids, found.flows.rows, strict=False):
        start, end = title.removesuffix(f" ({arc})").split(" → ")
        listed[(arc, start, end) if flow >= 0 else (arc, end, start)] += abs(flow)
    expected = Counter()
    for (arc, start, end, _), flow in books.by_direction()[0].items():
        expected[arc, start, end] += flow
    assert listed == expected
    (summary,) = (dict(zip(found.summary.header, row, strict=True)) for row in found.summary.rows)
    assert summary.get("Cost", -summary.get("Profit", 0)) == books.total
    for title in ("Fixed charges", "Opening costs"):
        assert summary.get(title, 0) == books.money[title]
    assert summary.get("Delivered", 0) == solution.delivered
    assert summary.get("Sold", 0) == solution.amount("sell").total()
    assert summary.get("Unmet", 0) == solution.unmet.total()


def runs_back(network, key):
    return any(network.in_period(k).arc(key).curve.runs_back for k in range(network.period_count))


def told_arc(network, row):
    """The arc that a row names: by its id, or else it must be the only one on that route."""
    if row.get("Arc"):
        return row["Arc"]
    route = row["From"], row["To"]
    (only,) = (
        arc.id
        for arc in map(network.arc, network.arcs.ids)
        if (arc.tail, arc.head) == route
        or ((arc.head, arc.tail) == route and runs_back(network, arc.id))
    )
    return only


def check_the_report(path, solution, books):
    text = path.read_text(encoding="utf-8")
    head = text.partition("</section>")[0]
    lines = dict(re.findall(r"<th>([^<]*)</th><td[^>]*>([^<]*)", head))
    lines |= dict(re.findall(r'"result">(Profit|Total cost) ([^<]*)', head))
    check_split({title: number(value) for title, value in lines.items()}, books)
    flows, costs = books.by_direction()
    listed = report_table(text, "Flows")
    assert sorted(
        (
            told_arc(solution.network, row),
            row["From"],
            row["To"],
            number(row["Flow"]),
            number(row["Total cost"]),
        )
        for row in listed
    ) == sorted((*key[:3], flows[key], costs[key]) for key in flows)
    for row in listed:
        running = number(row["Total cost"]) - number(row.get("Fixed charges", ""))
        average = running / number(row["Flow"])
        assert number(row["Cost per unit"]) == pytest.approx(average, rel=0.01)
    at_nodes, ends = report_table(text, "At the nodes"), report_table(text, "Sources and sinks")
    paid = column_sum(listed, "Total cost") + column_sum(at_nodes, "Cost")
    sites = report_table(text, "Sites")
    assert {row["Node"] for row in sites if row["Decision"] != "not opened"} == {*books.opened}
    paid += column_sum(sites, "Paid")
    assert paid - column_sum(at_nodes, "Revenue") == books.total
    assert (column_sum(ends, "Supply"), column_sum(ends, "Demand")) == (books.supply, books.demand)
    short = report_table(text, "Who goes short")
    assert column_sum(ends, "Unmet") == solution.unmet.total()
    assert column_sum(short, "Unmet") == solution.unmet.total()
    unmet = {row["Node"]: number(row.get("Unmet", "")) for row in ends}
    for row in (row for row in at_nodes if row["What"] == "Unmet"):
        assert number(row["Amount"]) == unmet.get(row["Node"], 0)
    by_period = report_table(text, "Over time")
    assert column_sum(by_period, "Total cost") - column_sum(by_period, "Profit") == books.total
    for title in ("Fixed charges", "Opening costs"):
        assert column_sum(by_period, title) == books.money[title]
    assert column_sum(by_period, "Unmet") == solution.unmet.total()


def check_the_workbook(path, network, books):
    book = openpyxl.load_workbook(path)
    header, *rows, _, foot = book["Flows"].values
    listed = [dict(zip(header, row, strict=True)) for row in rows]
    listed = [row | {"Arc": told_arc(network, row)} for row in listed]
    keys = "Arc", "Period", "From", "To", "Flow", "Total cost"
    assert sorted(tuple(map(row.get, keys)) for row in listed) == sorted(
        (arc, f"p{period}", start, end, abs(flow), paid)
        for arc, period, start, end, flow, paid, _ in books.legs
    )
    last_units = {(arc, f"p{period}"): last for arc, period, *_, last in books.legs}
    for row in listed:
        assert (
            row.get("Cost of last unit", row["Cost per unit"])
            == last_units[row["Arc"], row["Period"]]
        )
    assert foot[header.index("Total cost")] == books.money["Transport"] + books.charges.total()
    overview = {row[0]: row[1] for row in reversed(list(book["Overview"].values))}
    check_split({key: value for key, value in overview.items() if value is not None}, books)
    summary = {key: value for key, value, *_ in book["Summary"].values}
    split = sum(value for key, value in summary.items() if key.endswith("_cost")) - books.total
    assert summary["total_cost"] == books.total
    assert "transport_cost" not in summary or split - summary.get("revenue", 0) == books.total


def check_the_tables(path, books):
    paid = 0
    for table in (path, path.with_name("answer.nodes.csv")):
        with table.open(encoding="utf-8-sig") as lines:
            paid += column_sum(list(csv.DictReader(lines)), "total_cost")
    assert paid == books.total


def check_the_terminal(solution, books):
    headline, second, *_ = [*terminal.solution_lines(solution), ""]
    assert numbers(headline.replace("-", "−"))[:2] == [books.total, solution.delivered]
    if solution.network.nodes.curves or solution.network.has_choices:
        parts = (part.strip().rpartition(" ") for part in second.split(";"))
        check_split({title: number(value) for title, _, value in parts}, books)


def check_the_views(document, solution, folder):
    books = Books(document, solution)
    assert books.total == solution.cost
    for name in ("answer.html", "answer.xlsx"):
        registry.write(folder / name, Export(solution.network, solution))
    check_the_periods_add_up(solution, books)
    check_the_window(solution, books)
    check_the_comparison(solution, books)
    check_the_report(folder / "answer.html", solution, books)
    check_the_workbook(folder / "answer.xlsx", solution.network, books)
    check_the_terminal(solution, books)
    return books


def check_everything(document, solution, folder):
    books = check_the_views(document, solution, folder)
    registry.write(folder / "answer.csv", Export(solution.network, solution))
    check_the_tables(folder / "answer.csv", books)


@pytest.mark.parametrize("seed", range(3))
def test_every_view_and_export_of_a_random_plan(qapp, tmp_path, seed):
    rng, met = Random(seed), Counter()
    for _ in range(400):
        document = random_plan(rng, rng.choice([2, 3, 4]))
        if rng.random() < 0.2:
            document["nodes"][0]["sell"] = curve([2, None], [1, 3], lower=1)
        if (solution := solve(network_of(document))).status != "optimal":
            continue
        books = Books(document, solution)
        kinds = {
            "any": True,
            "both ways": any(all(books.carried(arc)) for arc in solution.flows),
            "disposal": books.money["Disposal"],
            "backlog": any(each.get("store", [0])[-1] < 0 for each in solution.nodes.values()),
        }
        if wanted := [kind for kind, seen in kinds.items() if seen and met[kind] < 8]:
            check_everything(document, solution, tmp_path)
            met.update(wanted)
    assert len(met) == 4


def test_every_view_of_a_plan_with_choices(qapp, tmp_path):
    met = Counter()
    for document in random_designs(5, 150):
        forced = any(arc.get("always_open") for arc in document["arcs"])
        if forced or not document.get("periods"):
            continue
        if (solution := solve(network_of(document))).status != "optimal":
            continue
        books = Books(document, solution)
        kinds = {
            "on arcs": books.charges.total(),
            "on nodes": books.money["Fixed charges"] - books.charges.total(),
            "opened": books.opened,
            "not opened": solution.unopened.any(),
        }
        if wanted := [kind for kind, seen in kinds.items() if seen and met[kind] < 4]:
            check_the_views(document, solution, tmp_path)
            met.update(wanted)
    assert len(met) == 4


def test_an_arc_that_is_forced_open_is_listed_though_it_carries_nothing(qapp, tmp_path):
    arcs = [("st", [None], [1]), ("su", [None], [9], {"charge": 7, "always_open": True})]
    nodes = {"s": {"supply": 5}, "t": {"supply": -5}, "u": {}}
    solution = solve(network_of(plan(nodes, arcs, periods=["p0", "p1"]) | {"version": 3}))
    registry.write(tmp_path / "answer.html", Export(solution.network, solution))
    listed = report_table((tmp_path / "answer.html").read_text(encoding="utf-8"), "Flows")
    assert [(row["Flow"], row["Total cost"]) for row in listed] == [("10", "10"), ("0", "14")]
    part = solution.in_period(0)
    assert look_of(part.network, part).arc_label(1) == "fixed 7 · forced open"


COMING_IN = ("supplied", "make", "gained_on_arcs", "gained_in_stores")
GOING_OUT = (
    "delivered",
    "sell",
    "lost_on_arcs",
    "lost_in_stores",
    "stock_change",
    "transit_change",
)
NOISE = re.compile(r"\d*\.\d*(?:9{7}|0{7}[1-9])\d*|\de-\d+")


def lost_and_gained(document, solution):
    """From the file's own gains. The last closing stock has no next period to be lost in."""
    found = Counter()
    carried = [(arc, solution.flows[arc["id"]], "on_arcs") for arc in document["arcs"]]
    for node in (node for node in document["nodes"] if "store" in node):
        carried.append((node["store"], solution.nodes[node["id"]]["store"], "in_stores"))
    for keys, amounts, place in carried:
        amounts = amounts if document.get("periods") else [amounts]
        for period, amount in enumerate(amounts[:-1] if place == "in_stores" else amounts):
            growth = float(amount) * (at(keys.get("gain", 1), period) - 1)
            found[f"{'gained' if growth > 0 else 'lost'}_{place}"] += abs(growth)
    return found


def window_texts(part):
    network = part.network
    for label in ("flow", "cost", "marginal"):
        look = look_of(network, part, Display(label=label, prices=True))
        yield from map(look.arc_label, range(len(network.arcs)))
    for row, name in enumerate(network.nodes.ids):
        yield from (look.node_amount(row), look.node_tag(row))
        yield from (tag.text for tag in look.node_doings(row)) if look.node_doings else ()
        yield from descriptions.item_lines(network, part, Selection.node(name))
        yield from descriptions.passing_through(part, row)
        yield from (line.figure for line in node_lines(network, part, row))
    yield from (descriptions.arc_result(part, row) for row in range(len(network.arcs)))
    found = totals(part)
    yield from (to_text(line.value) for line in (*found.money, *found.amounts))


@pytest.mark.parametrize("choices", [False, True])
def test_supply_delivery_and_loss_add_up_and_show_no_noise(qapp, tmp_path, choices):
    met = Counter()
    for document in random_designs(7, 40 if choices else 100, choices=choices, gains=GAINS):
        try:
            solution = solve(network := network_of(document))
        except InputError:
            continue
        if not solution.has_plan:
            continue
        whole, expected = totals(solution), lost_and_gained(document, solution)
        for key in (key for key in COMING_IN + GOING_OUT if key.startswith(("lost", "gained"))):
            assert whole.amount(key) == pytest.approx(expected[key], abs=1e-7)
        parts = [solution.in_period(k) for k in (ALL_PERIODS, *range(len(network.periods)))]
        for found in map(totals, parts):
            coming, going = (sum(map(found.amount, side)) for side in (COMING_IN, GOING_OUT))
            assert coming == pytest.approx(going, abs=1e-7)
            assert found.amount("total_out") in (0, pytest.approx(going, abs=1e-7))
        texts = [text for part in parts for text in window_texts(part)]
        texts += terminal.solution_lines(solution)
        compared = compare(network, shown=Export(network, solution).plans)
        for table in (compared.summary, compared.flows):
            texts += [shown_cell(cell) for row in table.rows for cell in row]
        if met[network.balance] < 3:
            for name in ("answer.html", "answer.xlsx"):
                registry.write(tmp_path / name, Export(network, solution))
            report = (tmp_path / "answer.html").read_text(encoding="utf-8")
            assert "checked to a tolerance" in report
            texts += re.findall("<td[^>]*>([^<]*)", report)
        assert not [text for text in texts if NOISE.search(text)]
        met.update([network.balance, *(key for key in GOING_OUT if whole.amount(key))])
    assert choices or {"exact", "meet-demand", "max-flow", "lost_in_stores"} <= {*met}
    assert met["lost_on_arcs"]


def swap_link():
    nodes = {"n": {"supply": [100, -90]}, "s": {"supply": [-100, 90]}}
    return plan(nodes, [("ns", [0, 100], [-2, 2], {"lower": -100})], periods=["p0", "p1"])


def test_a_link_that_is_used_both_ways_shows_both(qapp, tmp_path):
    solution = solve(network_of(document := swap_link()))
    check_everything(document, solution, tmp_path)
    summed = solution.in_period(ALL_PERIODS)
    look = look_of(summed.network, summed)
    assert look.arc_label(0) == "100 / 200, and 90 back"
    assert list(map(look.node_amount, (0, 1))) == ["+100 −90", "+90 −100"]
    assert descriptions.node_result(summed, 0)[:2] == ["Sends 100.", "Receives 90."]
    assert matrix_of(summed.network, summed).flow_cell(0) == "100; -90"
    listed = report_table((tmp_path / "answer.html").read_text(encoding="utf-8"), "Flows")
    assert [(row["Flow"], row["Cost per unit"]) for row in listed] == [("100", "2"), ("90", "2")]
    registry.write(tmp_path / "answer.dot", Export(solution.network, solution))
    assert "100 / 200, and 90 back" in (tmp_path / "answer.dot").read_text(encoding="utf-8")


def test_what_is_late_is_delivered_in_the_period_in_which_it_arrives():
    shop = {"supply": -20, "store": curve([0, None], [-2, 1], lower=None)}
    nodes = {"m": {"make": curve([[5, 50, 0]], [0])}, "t": shop}
    nodes["m"]["make"]["lower"] = [5, 40, 0]
    solution = solve(network_of(plan(nodes, [("mt", [[5, 40, 0]], [0])], periods=[*"ABC"])))
    assert [solution.in_period(period).delivered for period in range(3)] == [5, 35, 5]
    assert (solution.delivered, solution.unmet.total()) == (45, 15)
