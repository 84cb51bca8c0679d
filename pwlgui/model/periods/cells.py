"""The numbers of every period, as columns.

A cell is one item in one period. Cells run through all items of the first period, then through
those of the second: row `r` of `count` items has the cell `period * count + r`.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from pwlgui.model.costing import FLOW, forced_open, working_curves
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.curves.terms import (
    ARC_CURVE,
    Terms,
    terms_of,
)
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.periods.series import Series, Slot
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Decimals, Flags, Rows

Table = TypeVar("Table", Nodes, Arcs)


@dataclass(frozen=True)
class Unrolled:
    """A network's numbers by cell. `tail` and `head` are cells of nodes.

    An arc that is `late` would arrive after the last period, and has no capacity there. `terms`
    has those of the arcs and of each kind of node curve, if the network goes beyond the paper.
    `opening_cost` and `always_open` are by node, not by cell.
    """

    periods: int
    supply: Decimals
    initial_stock: Decimals
    node_curves: dict[str, OptionalCurves]
    tail: Rows
    head: Rows
    curves: Curves
    late: Flags
    terms: dict[str, Terms]
    opening_cost: Decimals
    always_open: Flags


def unrolled(nodes: Nodes, arcs: Arcs, periods: int, goes_beyond: bool) -> Unrolled:
    every = np.arange(periods)
    node_columns, arc_columns = by_cell(nodes, every), by_cell(arcs, every)
    tail, head, late = arcs.tail, arcs.head, np.zeros(periods * len(arcs), bool)
    if periods > 1 or arcs.delay.magnitude:
        delay = np.minimum(arcs.delay.units // 10**arcs.delay.places, periods).astype(np.int64)
        arrival = every[:, None] + delay
        tail = (every[:, None] * len(nodes) + tail).ravel()
        head = (np.minimum(arrival, periods - 1) * len(nodes) + head).ravel()
        late = (arrival >= periods).ravel()

    def arc_column(name: str) -> Any:
        return arc_columns[name] if name in arc_columns else getattr(arcs, name).repeated(periods)

    curves = working_curves(arc_column, late)
    node_curves = {name: node_columns[name] for name in nodes.curves}
    stock = nodes.initial_stock.joined(Decimals.zeros((periods - 1) * len(nodes)))
    terms = {}
    if goes_beyond:
        curves, terms[FLOW] = forced_open(
            curves, _terms(arc_columns, ARC_CURVE, len(tail)), np.tile(arcs.always_open, periods)
        )
        terms |= {name: _terms(node_columns, name, len(stock)) for name in node_curves}
    supply, sites = node_columns["supply"], (nodes.opening_cost, nodes.always_open)
    return Unrolled(periods, supply, stock, node_curves, tail, head, curves, late, terms, *sites)


def _terms(cells: dict[str, Any], curve: str, count: int) -> Terms:
    return Terms.none(count)._replace(**terms_of(cells, curve))


def in_period(table: Table, period: int) -> Table:
    """The table with that period's numbers, and nothing that varies."""
    if not any(table.varying):
        return table
    numbers = by_cell(table, np.array([period]))
    return replace(table, varying=np.full(len(table), None), **numbers)


def by_cell(table: Nodes | Arcs, periods: Rows) -> dict[str, Any]:
    """Each column that may vary, with a row for every item in each of those periods.

    Those that go beyond the paper are left out while they are not in use.
    """
    found: dict[str, list[tuple[int, Slot, Series]]] = defaultdict(list)
    # The columns already hold the first period.
    is_first = periods.tolist() == [0]
    for row in [] if is_first else np.flatnonzero(table.varying.astype(bool)).tolist():
        for slot, series in table.varying[row].items():
            found[slot.field].append((row, slot, series))
    by_column = {}
    for field in (field for field in table.FIELDS if field.varies):
        if field.beyond and field not in table.beyond:
            continue
        column, entries = getattr(table, field.column), found[field.name]
        cells = column.repeated(len(periods))
        if entries and isinstance(column, Decimals):
            rows = _cells(np.array([row for row, _, _ in entries]), len(column), len(periods))
            cells = cells.put(rows, _numbers([series for _, _, series in entries], periods)[0])
        elif entries and isinstance(column, OptionalCurves):
            entries = [(column.slots[row], slot, series) for row, slot, series in entries]
            cells = replace(cells, curves=_varied(column.curves, cells.curves, entries, periods))
        elif entries:
            cells = _varied(column, cells, entries, periods)
        by_column[field.column] = cells
    return by_column


def _cells(rows: Rows, count: int, periods: int) -> Rows:
    """Those rows in every period, row by row."""
    return (rows[:, None] + count * np.arange(periods)).ravel()


def _numbers(series: Sequence[Series], periods: Rows) -> tuple[Decimals, Flags]:
    """The series' numbers in those periods, one series after another, and which are no limit."""
    first, *others = (each.column for each in series)
    picked = (np.arange(len(series))[:, None] * len(first) + periods).ravel()
    unlimited = np.concatenate([each.unlimited for each in series])
    return first.joined(*others).take(picked), unlimited[picked]


def _varied(
    first: Curves, cells: Curves, found: Sequence[tuple[int, Slot, Series]], periods: Rows
) -> Curves:
    """`cells`, which repeats `first`, with the series put in."""
    for part in ("breakpoints", "slopes", "lower"):
        entries = [entry for entry in found if entry[1].part == part]
        if not entries:
            continue
        rows = np.array([row for row, _, _ in entries])
        segments = first.starts[rows] + [slot.segment for _, slot, _ in entries]
        at = _cells(segments, len(first.slopes), len(periods))
        owners = _cells(rows, len(first), len(periods))
        numbers, unlimited = _numbers([series for _, _, series in entries], periods)
        if part == "slopes":
            cells = replace(cells, slopes=cells.slopes.put(at, numbers))
        elif part == "lower":
            lower = cells.lower.put(owners, numbers - Decimals(unlimited.astype(np.int64)))
            flags = columns.put_rows(cells.unlimited_back, owners, unlimited)
            cells = replace(cells, lower=lower, unlimited_back=flags)
        else:
            last = (segments + 1 == first.starts[rows + 1]).repeat(len(periods))
            flags = columns.put_rows(cells.unlimited, owners[last], unlimited[last])
            cells = replace(cells, ends=cells.ends.put(at, numbers), unlimited=flags)
    return cells
