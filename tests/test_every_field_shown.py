"""No figure that people see leaves a field out. A new field is covered by itself.

What an arc costs is taken from the plain network that the solver was given.
"""

import csv
from dataclasses import replace
from operator import add

import numpy as np
import openpyxl
import pytest

from pwlgui import terminal
from pwlgui.analysis.answer_tables import flow_table
from pwlgui.analysis.edit_words import edits_in_brief
from pwlgui.analysis.matrix import matrix_of
from pwlgui.editor.edits.pasted_series import varying_rows
from pwlgui.editor.selection import Selection
from pwlgui.editor.tables.item_columns import arc_columns, node_columns, typed_arc, typed_node
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import SolverFault
from pwlgui.model.field_text import column_title, is_gain, offer_title, title_of
from pwlgui.model.fields import problem_fields, single_numbers
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import CurveOverTime, value_over_time, with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.recording import recorded
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.totals import totals
from pwlgui.model.values.numbers import exact
from pwlgui.solvers.dispatch import solve
from pwlgui.ui import descriptions
from pwlgui.ui.canvas.looks.network_looks import Display, look_of
from tests.driver import cells
from tests.test_totals_agree import column_sum, number, numbers, report_table

PERIODS = ("A", "B", "C")
CURVE = CurveOverTime((4, None), (2, 3))


def cases(choose):
    return pytest.mark.parametrize(
        ("record", "field"),
        [
            pytest.param(record, field, id=f"{record.__name__}.{field.name}")
            for record in (Node, Arc)
            for field in choose(record.FIELDS)
        ],
    )


def with_field(record, field, periods, value=None):
    """The field is set on the node `m` or the arc `mt`, through which the cheap route runs."""
    nodes = [Node("s", 20, (0.0, 0.0)), Node("m", 0, (250.0, 150.0)), Node("t", -10, (500.0, 0.0))]
    costs = {"sm": Curve((None,), (1,)), "mt": Curve((4, 30), (1, 2)), "st": Curve((None,), (50,))}
    arcs = [Arc(name, *name, curve) for name, curve in costs.items()]
    network = Network.of(nodes, arcs, "meet-demand", periods)
    item = network.node("m") if record is Node else network.arc("mt")
    if value is None:
        number = Series([1, 2, 6]) if field.varies and periods else 2
        value = {"number": number, "flag": True, "curve": CURVE}[field.kind]
    item = with_values(item, {field.within: CURVE} if field.within else {})
    item = with_values(item, {field.name: value}, periods)
    return network.put(**{"nodes" if record is Node else "arcs": [item]})


@cases(problem_fields)
@pytest.mark.parametrize("periods", [(), PERIODS])
def test_the_costs_that_are_shown_are_those_that_were_solved_for(tmp_path, record, field, periods):
    # A gain of 6 would give flows with no last digit.
    value = Series([1, 2, 5]) if field.name == "gain" and periods else None
    solution = solve(network := with_field(record, field, periods, value))
    solved_for, terms = network.expansion.plain.curves, network.expansion.terms
    flows, count = solution.flow_column, len(network.arcs)
    running = [solved_for[cell].cost(flow) for cell, flow in enumerate(flows)]
    charges = [terms.charge[k] if flow and network.beyond else 0 for k, flow in enumerate(flows)]
    paid = list(map(add, running, charges))
    split = totals(solution)
    assert sum(line.value for line in split.costs) - getattr(split.revenue, "value", 0) == (
        solution.cost
    )
    assert next(line.value for line in split.costs if line.title == "Transport") == sum(running)
    for cell in np.flatnonzero(flows.units).tolist():
        (period, row), curve, flow = divmod(cell, count), solved_for[cell], flows[cell]
        part, next_unit = solution.in_period(period), curve.slopes[curve.segment_above(flow)]

        def label(measure, part=part, row=row):
            return numbers(look_of(part.network, part, Display(label=measure)).arc_label(row))

        in_table = next(each for each in arc_columns(part.network, part) if each.key == "cost")
        assert in_table.cell(row) == paid[cell] == numbers(descriptions.arc_result(part, row))[1]
        assert (sum(label("cost")), label("marginal")) == (paid[cell], [next_unit])
        assert curve.slopes[-1] in label("tiers")[-2:]
        table = flow_table(solution, np.array([cell]))
        listed = dict(zip(table.header, table.rows[0], strict=True))
        assert listed["Total cost"] == paid[cell]
        last_unit = listed.get("Cost of last unit", listed["Cost per unit"])
        assert last_unit == curve.slopes[curve.segment_below(flow)]
        if not periods:
            arc = network.arc(network.arcs.ids[row])
            rise = arc.gain * solution.prices[arc.head] - solution.prices[arc.tail]
            assert matrix_of(network, solution).reduced_cost(row) == next_unit - rise

    for name in ("n.html", "n.xlsx", "n.csv"):
        registry.write(tmp_path / name, Export(network, solution))
    report = report_table((tmp_path / "n.html").read_text(encoding="utf-8"), "Flows")
    header, *_, foot = openpyxl.load_workbook(tmp_path / "n.xlsx")["Flows"].values
    with (tmp_path / "n.csv").open(encoding="utf-8-sig") as lines:
        in_csv = column_sum(list(csv.DictReader(lines)), "total_cost")
    printed = (line.split() for line in terminal.solution_lines(solution))
    in_terminal = sum(
        number(words[-1]) for words in printed if words[:1] in (["sm"], ["mt"], ["st"])
    )
    in_workbook = foot[header.index("Total cost")]
    assert {column_sum(report, "Total cost"), in_workbook, in_csv, in_terminal} == {sum(paid)}


def test_parts_that_do_not_make_up_the_total_are_a_fault():
    solution = solve(with_field(Arc, single_numbers(Arc.FIELDS)[0], PERIODS))
    with pytest.raises(SolverFault, match="do not add up"):
        totals(replace(solution, cost=solution.cost + 1))


@cases(single_numbers)
def test_a_number_is_in_the_tables_the_tooltip_and_the_words_for_an_edit(record, field):
    before, network = (with_field(record, field, PERIODS, value) for value in (field.default, 2))
    shown, is_node = network.in_period(0), record is Node
    columns = (node_columns if is_node else arc_columns)(shown, None, True)
    text = "×2" if is_gain(field) else "2"
    assert (
        str(next(each for each in columns if each.title == column_title(field, 2)).cell(1)) == text
    )
    item = before.node("m") if is_node else before.arc("mt")
    assert (
        getattr((typed_node if is_node else typed_arc)(item, {field.name: text}), field.name) == 2
    )
    selection = Selection.node("m") if is_node else Selection.arc("mt")
    assert f"{title_of(field, 2)}: {text}" in descriptions.item_lines(shown, None, selection)
    base = recorded(replace(before, scenarios=(Scenario("then"),)), "then", before, network)
    words = edits_in_brief(base, base.scenarios[0])
    assert words.startswith(field.singular) and words.endswith(f"{field.default} to {text}")
    if field.plural:
        rule = Scenario("rule", rules=(Adjustment(field.flat_key, 3),))
        saved = registry.from_text(registry.to_text(replace(network, scenarios=(rule,))))
        assert applied(saved, "rule") == with_field(record, field, PERIODS, 6)
    if field.varies:
        network = with_field(record, field, PERIODS)
        assert [row.figure.title for row in varying_rows(network)] == [column_title(field, 2)]
        summed = network.in_period(ALL_PERIODS)
        combined = getattr(summed.node("m") if is_node else summed.arc("mt"), field.name)
        assert combined == {"sum": 9, "mean": 3, "last": 6}[field.in_totals]


@cases(single_numbers)
def test_a_number_is_typed_in_the_side_panel_and_shows_in_its_table(user, record, field):
    user.open(with_field(record, field, PERIODS, field.default))
    user.keys("Ctrl+5" if record is Node else "Ctrl+6")
    user.click(user.node("m") if record is Node else user.arc("mt"))
    owner = user.panel.curves.sections[field.within] if field.within else user.panel
    assert not owner.numbers.fields[field.name].isVisible()
    user.add(offer_title(field))
    text, value = ("2%", exact(0.98)) if is_gain(field) else ("2", 2)
    user.type(f"{text}\n")
    assert owner.numbers.fields[field.name].isVisible()
    item = user.document.whole.node("m") if record is Node else user.document.whole.arc("mt")
    assert value_over_time(item, field.name) == value
    assert cells(user.page.sheet)[1][user.page.model.headings.index(title_of(field, 1))] == text


def test_several_arcs_get_a_delay_at_once(user):
    user.open(with_field(Arc, single_numbers(Arc.FIELDS)[0], PERIODS, 1))
    user.keys("Ctrl+A")
    field = user.panel.arc_numbers.fields["delay"]
    assert (field.text(), field.placeholderText()) == ("", "mixed")
    user.fill(field, "2\n")
    assert list(user.document.whole.arcs.delay) == [2, 2, 2]
