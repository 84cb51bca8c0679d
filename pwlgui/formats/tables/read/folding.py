"""From a row for each item in each period to one row an item, with series for what varies."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from pwlgui.formats.flat import keys_of
from pwlgui.formats.tables.read.period_rows import ByPeriod
from pwlgui.model.costing import shut
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import differing, in_use, taken
from pwlgui.model.fields import Field, values_of
from pwlgui.model.items import Arcs, Nodes, period_place
from pwlgui.model.periods.series import Series, Slot
from pwlgui.model.text import quoted, tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Decimals, Flags, Rows

Table = TypeVar("Table", Nodes, Arcs)


class Unfoldable(InputError):
    """Says which item cannot be one for all periods, so that the caller can name it."""

    def __init__(self, message: str, row: int) -> None:
        super().__init__(message)
        self.row = row


def one_row_an_item(
    cells: Table, periods: Sequence[str], steady: Collection[tuple[int, Slot]] = ()
) -> Table:
    """`cells` run period by period. The `steady` numbers get a series even if they never change."""
    count = len(cells) // len(periods)
    items, changes = np.arange(count), dict[str, Any]()
    found: dict[int, dict[Slot, Series]] = defaultdict(dict)
    for field in values_of(cells.FIELDS):
        column = getattr(cells, field.column)
        if not field.varies:
            changes[field.column] = taken(column, _telling_cells(field, cells, periods))
        elif isinstance(column, Decimals):
            wanted = [row for row, slot in steady if slot == Slot(field.name)]
            for row, series in _series(column, None, len(periods), wanted):
                found[row][Slot(field.name)] = series
        else:
            rows, curves = items, column
            if isinstance(column, OptionalCurves):
                column = _in_every_period(field, column, len(periods))
                rows, curves = column.rows[column.rows < count], column.curves
                changes[field.column] = column.take(items)
            for row, slot, series in _curve_series(field, curves, rows, periods, steady):
                found[row][slot] = series
    varying = np.full(count, None)
    for row, slots in found.items():
        varying[row] = slots
    with_extra = cells.extra.astype(bool).reshape(len(periods), count).argmax(axis=0)
    extra = cells.extra[with_extra * count + items]
    return replace(columns.take(cells, items), varying=varying, extra=extra, **changes)


def _telling_cells(field: Field, cells: Nodes | Arcs, periods: Sequence[str]) -> Rows:
    """For a field that cannot vary, each item's first cell that gives it."""
    count, column = len(cells) // len(periods), getattr(cells, field.column)
    used = in_use(field, cells)
    first: Rows = used.reshape(len(periods), count).argmax(axis=0) * count + np.arange(count)
    if field.part == "problem":
        # These may be given once. Any other 0 or "no" is meant for its own period.
        is_once = field.key in ("initial", "opening_cost", "discount")
        others = differing(column, taken(column, np.tile(first, len(periods))))
        for cell in np.flatnonzero(others & (used | (not is_once)))[:1].tolist():
            message = tr(
                "{key} cannot vary by period, but differs between {first} and {second}",
                key=quoted(keys_of(field)[0]),
                first=quoted(periods[min(cell, first[cell % count]) // count]),
                second=quoted(periods[max(cell, first[cell % count]) // count]),
            )
            raise Unfoldable(message, cell % count)
    return first


def _in_every_period(field: Field, column: OptionalCurves, periods: int) -> OptionalCurves:
    """Where a node lacks a curve that it has in other periods, one that has no effect."""
    wanted = np.tile(column.present.reshape(periods, -1).any(axis=0), periods)
    gaps = np.flatnonzero(wanted & ~column.present)
    idle = OptionalCurves.of([Curve((None if field.name == "through" else 0,), (0,))])
    return column.put(gaps, idle.repeated(len(gaps))) if gaps.size else column


def _series(
    column: Decimals, unlimited: Flags | None, periods: int, wanted: Sequence[int]
) -> Iterator[tuple[int, Series]]:
    """Those of a period's numbers that change, or are `wanted` anyway, each with its place."""
    count = len(column) // periods
    units = column.units.reshape(periods, count)
    endless = np.zeros(units.shape, bool) if unlimited is None else unlimited.reshape(units.shape)
    changing = ((units != units[0]) | (endless != endless[0])).any(axis=0)
    changing[list(wanted)] = True
    for at in np.flatnonzero(changing).tolist():
        pairs = zip(column.take(slice(at, None, count)), endless[:, at].tolist(), strict=True)
        yield at, Series(None if is_endless else number for number, is_endless in pairs)


def _curve_series(
    field: Field,
    curves: Curves,
    rows: Rows,
    periods: Sequence[str],
    steady: Collection[tuple[int, Slot]],
) -> Iterator[tuple[int, Slot, Series]]:
    """`curves` are those of the items in `rows`, period by period."""
    counts = _segment_counts(field, curves, rows, periods)
    owners = np.arange(len(rows)).repeat(counts)
    places = dict(zip(rows.tolist(), range(len(rows)), strict=True)) if steady else {}
    kept = [
        (places[row], slot)
        for row, slot in steady
        if slot.field == field.name and row in places and 0 <= slot.segment < counts[places[row]]
    ]
    endless = np.zeros(len(curves.ends), bool)
    endless[curves.starts[1:] - 1] = curves.unlimited
    for part, column, unlimited in (
        ("breakpoints", curves.ends, endless),
        ("slopes", curves.slopes, None),
    ):
        wanted = [curves.starts[at] + slot.segment for at, slot in kept if slot.part == part]
        for place, series in _series(column, unlimited, len(periods), wanted):
            at = owners[place]
            slot = Slot(field.name, part, place - int(curves.starts[at]))  # type: ignore[arg-type]
            yield int(rows[at]), slot, series
    wanted = [at for at, slot in kept if slot.part == "lower"]
    for place, series in _series(curves.lower, curves.unlimited_back, len(periods), wanted):
        yield int(rows[place]), Slot(field.name, "lower"), series


def _segment_counts(field: Field, curves: Curves, rows: Rows, periods: Sequence[str]) -> Rows:
    counts = curves.counts.reshape(len(periods), len(rows))
    for period, at in np.argwhere(counts != counts[0])[:1].tolist():
        message = tr(
            "the number of segments must be the same in every period, but is {count} in {first} "
            "and {other} in {second}",
            count=counts[0, at],
            first=period_place(periods[0]),
            other=counts[period, at],
            second=period_place(periods[period]),
        )
        raise Unfoldable(f"{quoted(field.key)}: {message}" if field.key else message, rows[at])
    first: Rows = counts[0]
    return first


def one_row_an_arc(
    body: ByPeriod, cells: Arcs, first: Rows, keys: Sequence[object]
) -> tuple[Arcs, Rows]:
    """The arcs, and each one's first row. `cells` start in the rows `first`, and go by `keys`.

    The same key again in one period is a parallel arc. Where an arc has no row, it is shut.
    """
    periods, when = body.periods, body.when[first]
    met: Counter[object] = Counter()
    number: dict[object, int] = {}
    owners = np.empty(len(first), np.int64)
    for cell, key in enumerate(zip(keys, when.tolist(), strict=True)):
        met[key] += 1
        owners[cell] = number.setdefault((key[0], met[key]), len(number))
    earliest = np.unique(owners, return_index=True)[1]
    grid = np.full((len(periods), len(number)), -1)
    grid[when, owners] = np.arange(len(first))
    gaps = np.flatnonzero(grid < 0)
    cells = columns.take(cells, np.where(grid < 0, earliest, grid).ravel())
    if gaps.size:
        tiered = gaps[cells.curves.counts[gaps] > 1]
        period, arc = divmod(int(tiered[0] if tiered.size else gaps[0]), len(number))
        row, place = first[earliest[arc]], period_place(periods[period])
        if tiered.size:
            raise body.error(tr("this arc has no row for {period}", period=place), row)
        sentence = tr(
            "An arc carries nothing in a period for which it has no row. For example, the arc in "
            "{row} has none for {period}."
        )
        body.note(sentence.format(row=body.place(row), period=place), doubt=True)
        cells = replace(cells, curves=shut(cells.curves, gaps))
    owner_of_row = dict(zip(first.tolist(), owners.tolist(), strict=True)) if body.steady else {}
    steady = {(owner_of_row[row], slot) for row, slot in body.steady if row in owner_of_row}
    try:
        return one_row_an_item(cells, periods, steady), first[earliest]
    except Unfoldable as error:
        raise body.error(error, first[earliest[error.row]]) from None
