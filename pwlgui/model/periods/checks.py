"""What the numbers of every period must keep to."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pwlgui.model import limits
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.node_rules import check_node_curve, first_against_rules
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.curves.terms import (
    ARC_CURVE,
    TwoWayClash,
    check_number,
    is_drafting,
    one_way_terms,
    term_name,
)
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import in_use
from pwlgui.model.fields import NODE_CURVES, Field
from pwlgui.model.items import Arcs, Nodes, bad_delay, curve_place, period_place, row_place
from pwlgui.model.periods.cells import by_cell
from pwlgui.model.periods.over_time import check_length
from pwlgui.model.text import quoted, tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Flags
from pwlgui.model.values.names import Names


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
    if varies.any():
        _check_curves(columns.take(table, np.flatnonzero(varies)), names, periods)
    _check_curves(table, names, ())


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
        if len(curves) and (flaw := _flaw(table, field, curves, _may_fall(table, field, column))):
            at, error = flaw
            period, row = divmod(at if column is curves else int(column.rows[at]), len(table))
            raise _in_field(error, field, periods, period).at(row_place(table, names, row))
    for field in table.beyond:
        if flaw := _flawed_term(table, field, cells):
            (period, row), error = divmod(flaw[0], len(table)), flaw[1]
            error = _in_field(error, field, periods if field.varies else (), period)
            error = error.at(curve_place(field.within)) if field.within else error
            raise error.at(row_place(table, names, row))


def _flawed_term(
    table: Nodes | Arcs, field: Field, cells: dict[str, Any]
) -> tuple[int, InputError] | None:
    """A cell in which the field is out of range, or stands beside a curve that ever runs back."""
    column = cells.get(field.column, getattr(table, field.column))
    if field.kind == "number":
        cell = int(column.units.argmin())
        try:
            check_number(field.key, column[cell])
        except InputError as error:
            return cell, error
    name = field.within or ARC_CURVE
    if field.key not in one_way_terms(name) or is_drafting():
        return None
    curves = cells[field.within or "curves"]
    if field.within:
        back = curves.rows[curves.curves.lower.units < 0]
    else:
        back = np.flatnonzero(curves.lower.units < 0)
    clashing = back[in_use(field, table)[back % len(table)]]
    return (int(clashing[0]), TwoWayClash(name, field.key)) if clashing.size else None


def _may_fall(table: Nodes | Arcs, field: Field, cells: Curves | OptionalCurves) -> Flags:
    flags = np.tile(getattr(table, term_name(field.name, "discount")), len(cells) // len(table))
    flags |= is_drafting()
    return flags if isinstance(cells, Curves) else flags[cells.rows]


def _flaw(
    table: Nodes | Arcs, field: Field, curves: Curves, may_fall: Flags
) -> tuple[int, InputError] | None:
    row = curves.first_invalid(may_fall)
    if row is None and field.name in NODE_CURVES:
        row = first_against_rules(field.name, curves)
    if row is not None:
        try:
            check_node_curve(field.name, curves[row])
            curves[row].require_rising(field.sign < 0)
        except InputError as error:
            return row, error
    if isinstance(table, Arcs) and table.delay.magnitude:
        delayed = np.tile(table.delay.units != 0, len(curves) // len(table))
        for row in np.flatnonzero(delayed & (curves.lower.units < 0))[:1].tolist():
            return row, InputError(tr("an arc with a delay cannot be two-way"))
    return None


def _in_field(error: InputError, field: Field, periods: Sequence[str], period: int) -> InputError:
    error = error.at(period_place(periods[period])) if periods else error
    if field.name in NODE_CURVES:
        return error.at(curve_place(field.name))
    return error.at(quoted(field.key)) if field.key else error
