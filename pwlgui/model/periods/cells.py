"""The numbers of every period, as columns, and the checks on them.

A cell is one item in one period. Cells run through all items of the first period, then through
those of the second: row `r` of `count` items has the cell `period * count + r`.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from pwlgui.model import limits
from pwlgui.model.costing import working_curves
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.node_rules import check_node_curve, first_against_rules
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES, Field
from pwlgui.model.items import Arcs, Nodes, bad_delay, period_place, row_place
from pwlgui.model.periods.over_time import check_length
from pwlgui.model.periods.series import Series, Slot
from pwlgui.model.text import quoted, tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.names import Names

Table = TypeVar("Table", Nodes, Arcs)


@dataclass(frozen=True)
class Unrolled:
    """A network's numbers by cell. `tail` and `head` are cells of nodes.

    An arc that is `late` would arrive after the last period, and has no capacity there.
    """

    periods: int
    supply: Decimals
    initial_stock: Decimals
    node_curves: dict[str, OptionalCurves]
    tail: Rows
    head: Rows
    curves: Curves
    late: Flags


def unrolled(nodes: Nodes, arcs: Arcs, periods: int) -> Unrolled:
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
    return Unrolled(periods, node_columns["supply"], stock, node_curves, tail, head, curves, late)


def in_period(table: Table, period: int) -> Table:
    """The table with that period's numbers, and nothing that varies."""
    if not any(table.varying):
        return table
    numbers = by_cell(table, np.array([period]))
    return replace(table, varying=np.full(len(table), None), **numbers)


def by_cell(table: Nodes | Arcs, periods: Rows) -> dict[str, Any]:
    """Each column that may vary, with a row for every item in each of those periods."""
    found: dict[str, list[tuple[int, Slot, Series]]] = defaultdict(list)
    # The columns already hold the first period.
    is_first = periods.tolist() == [0]
    for row in [] if is_first else np.flatnonzero(table.varying.astype(bool)).tolist():
        for slot, series in table.varying[row].items():
            found[slot.field].append((row, slot, series))
    by_column = {}
    for field in (field for field in table.FIELDS if field.varies):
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


def check_names(periods: Sequence[str]) -> None:
    if len(periods) > limits.PERIODS:
        limit = f"{limits.PERIODS:,}"
        raise InputError(tr("there are more periods than the limit of {limit}", limit=limit))
    if (name := Names(periods).repeated()) is not None:
        raise InputError(tr("the name {name} is used twice", name=quoted(name)))


def check_size(nodes: Nodes, arcs: Arcs, periods: Sequence[str]) -> None:
    """The limits hold for the expansion, in which each of a node's curves is an arc."""
    curves = [arcs.curves, *(column.curves for column in nodes.curves.values())]
    counts = (
        len(nodes) + len(nodes.through.curves),
        sum(map(len, curves)),
        sum(len(each.slopes) for each in curves),
    )
    limits.check_counts(*counts)
    most = (limits.NODES, limits.ARCS, limits.SEGMENTS)
    fitting = min(limit // max(1, count) for limit, count in zip(most, counts, strict=True))
    if fitting < len(periods):
        try:
            limits.check_counts(*(count * len(periods) for count in counts))
        except InputError as error:
            place = tr("with {count} periods", count=f"{len(periods):,}")
            raise error.at(period_place(periods[fitting])).at(place) from None


def check_every_period(table: Nodes | Arcs, names: Names, periods: Sequence[str]) -> None:
    """Refuses a series of the wrong length, or a curve that is invalid in some period."""
    varies = table.varying.astype(bool)
    for row in np.flatnonzero(varies).tolist():
        try:
            _check_series(table, row, periods)
        except InputError as error:
            raise error.at(row_place(table, names, row)) from None
    if isinstance(table, Arcs):
        delay = table.delay
        for row in np.flatnonzero((delay.units < 0) | (delay.units % 10**delay.places != 0))[:1]:
            raise bad_delay(delay[row]).at(row_place(table, names, row))
    _check_curves(table, names, ())
    if varies.any():
        _check_curves(columns.take(table, np.flatnonzero(varies)), names, periods)


def _check_series(table: Nodes | Arcs, row: int, periods: Sequence[str]) -> None:
    fields = {field.name: field for field in table.FIELDS if field.varies}
    for slot, series in table.varying[row].items():
        check_length(series, periods)
        if slot.part == "lower" or not series.unlimited.any():
            continue
        value = getattr(table, fields[slot.field].column)[row]
        if slot.part != "breakpoints" or slot.segment != len(value.slopes) - 1:
            error = InputError(tr("only the last breakpoint may be unlimited"))
            raise _in_field(error, fields[slot.field], periods, int(series.unlimited.argmax()))


def _check_curves(table: Nodes | Arcs, names: Names, periods: Sequence[str]) -> None:
    """Without `periods`, only the numbers that the columns themselves hold."""
    cells = by_cell(table, np.arange(len(periods))) if periods else vars(table)
    for field in (field for field in table.FIELDS if field.kind == "curve"):
        column = cells[field.column]
        curves = column if isinstance(column, Curves) else column.curves
        if len(curves) and (flaw := _flaw(table, field, curves)):
            at, error = flaw
            period, row = divmod(at if column is curves else int(column.rows[at]), len(table))
            raise _in_field(error, field, periods, period).at(row_place(table, names, row))


def _flaw(table: Nodes | Arcs, field: Field, curves: Curves) -> tuple[int, InputError] | None:
    row = curves.first_invalid()
    if row is None and field.name in NODE_CURVES:
        row = first_against_rules(field.name, curves)
    if row is not None:
        try:
            check_node_curve(field.name, curves[row])
        except InputError as error:
            return row, error
    if isinstance(table, Arcs) and table.delay.magnitude:
        delayed = np.tile(table.delay.units != 0, len(curves) // len(table))
        for row in np.flatnonzero(delayed & (curves.lower.units < 0))[:1].tolist():
            return row, InputError(tr("an arc with a delay cannot run against its arrow"))
    return None


def _in_field(error: InputError, field: Field, periods: Sequence[str], period: int) -> InputError:
    error = error.at(period_place(periods[period])) if periods else error
    return error.at(quoted(field.key)) if field.key else error
