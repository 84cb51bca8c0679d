"""Every field of the table goes down every path. A new field is covered by itself."""

from dataclasses import fields, replace
from fractions import Fraction

import pytest

import pwlgui
from pwlgui.editor.edits import structure
from pwlgui.editor.selection import Selection
from pwlgui.formats import flat, registry
from pwlgui.formats.exchange import Export
from pwlgui.model.curves.curve import Curve
from pwlgui.model.differences import differences
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import MAPPINGS
from pwlgui.model.fields import values_of
from pwlgui.model.items import Arc, Arcs, Node, Nodes
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import CurveOverTime, with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.recording import recorded
from pwlgui.model.scenarios.scenario import Scenario

PERIODS = ("Jan", "Feb", "Mar")
SAMPLES = {
    "number": 2,
    "text": ' =say "a, b"\n<北京> ',
    "length": -12.5,
    "point": (30.25, -40.0),
    "curve": CurveOverTime((4, Fraction(21, 2), None), (1, Fraction(9, 8), 7)),
}
VARIED = {
    "number": Series([2, Fraction(-1, 8), 0]),
    "curve": CurveOverTime((Series([4, 5, 6]), Series([9, None, 7])), (Series([1, 1, 1]), 3)),
}
CASES = [
    pytest.param(record, field, periods, id=f"{record.__name__}.{field.name}{len(periods) or ''}")
    for record in (Node, Arc)
    for field in values_of(record.FIELDS)
    for periods in ((), PERIODS)
]
every_field = pytest.mark.parametrize(("record", "field", "periods"), CASES)


def before_and_after(record, field, periods):
    """Two networks that differ in just that field, of the second of their nodes or arcs."""
    nodes = [Node("s", 7), Node("m"), Node("t", -7)]
    arcs = [Arc(name, *name, Curve((9,), (2,))) for name in ("sm", "mt", "st")]
    item = (nodes if record is Node else arcs)[1]
    if field.within:
        item = with_values(item, {field.within: SAMPLES["curve"]})
    samples = {**SAMPLES, "flag": not field.default, **(VARIED if field.varies and periods else {})}
    if field.beyond and periods and field.varies:  # None of these may be negative.
        samples["number"] = Series([field.default, Fraction(1, 8), 2])
    base = Network.of(nodes, arcs, periods=periods)
    return [
        base.put(**{"nodes" if record is Node else "arcs": [each]})
        for each in (item, with_values(item, {field.name: samples[field.kind]}, periods))
    ]


@pytest.mark.parametrize(("record", "table"), [(Node, Nodes), (Arc, Arcs)])
def test_records_and_tables_have_exactly_the_fields_of_the_table(record, table):
    assert {f.name for f in fields(record)} == {*(f.name for f in record.FIELDS), *MAPPINGS}
    assert {f.name for f in fields(table)} == {*(f.column for f in table.FIELDS), *MAPPINGS}
    keys = [key for field in record.FIELDS for key in flat.keys_of(field)]
    assert len(set(keys)) == len(keys)


@every_field
@pytest.mark.parametrize("extension", ["pwl.json", "csv", "xlsx", "graphml"])
def test_files_hold_it(tmp_path, extension, record, field, periods):
    before, network = before_and_after(record, field, periods)
    notes = registry.write(tmp_path / f"n.{extension}", Export(network))
    assert registry.read(tmp_path / f"n.{extension}").network == network != before
    assert not any("does not hold" in note for note in notes)


@every_field
def test_networkx_holds_it(record, field, periods):
    network = before_and_after(record, field, periods)[1]
    if periods and field.beyond:
        with pytest.raises(
            InputError, match=f"cannot hold “{field.title}”, which (node “m”|arc “mt”)"
        ):
            pwlgui.to_networkx(network)
        return
    back = pwlgui.from_networkx(pwlgui.to_networkx(network))
    if periods:  # A graph gets the expansion, in which only the optimum can be recognised.
        assert pwlgui.solve(back).cost == pwlgui.solve(network).cost
    else:  # networkx lists the edges by their tails, and must not use what is closed.
        meant = network.effective
        assert back.nodes == meant.nodes
        assert set(map(back.arc, back.arcs.ids)) == set(map(meant.arc, meant.arcs.ids))


@every_field
def test_the_clipboard_holds_it(record, field, periods):
    network = before_and_after(record, field, periods)[1]
    copied = structure.fragment(network, Selection(frozenset(network.nodes.ids)))
    empty = Network(periods=periods)
    part = registry.from_text(registry.to_text(copied))
    assert structure.paste(empty, empty, part, None) == network


@every_field
def test_a_scenario_holds_it_and_is_saved_with_it(record, field, periods):
    before, after = before_and_after(record, field, periods)
    base = recorded(replace(before, scenarios=(Scenario("then"),)), "then", before, after)
    base = registry.from_text(registry.to_text(base))
    assert applied(base, "then") == after
    assert replace(base, scenarios=()) == (before if field.part == "problem" else after)


@every_field
def test_it_is_a_difference_if_it_is_part_of_the_problem(record, field, periods):
    before, after = before_and_after(record, field, periods)
    found, matters = differences(before, after), field.part == "problem"
    assert before.same_problem(after) != matters
    assert found.edited_nodes.tolist() == [False, matters and record is Node, False]
    assert found.edited_arcs.tolist() == [False, matters and record is Arc, False]


@every_field
@pytest.mark.parametrize("extension", ["lp", "dot"])
def test_an_export_that_leaves_it_out_says_so(tmp_path, extension, record, field, periods):
    said = [
        [
            note
            for note in registry.write(tmp_path / f"n.{extension}", Export(n))
            if "not hold" in note
        ]
        for n in before_and_after(record, field, periods)
    ]
    expanded = field.part == "problem" and field.name != "closed"
    held = expanded if extension == "lp" else field.name in ("supply", "position", "curve")
    assert (said[0] == said[1]) == held
