"""What an adjustment does to a whole network.

Ordinary rows are changed a second way, straight in their columns, because a scenario's rules run
each time that it is shown. A test holds both ways to the same result.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.periods.series import Series, Slot
from pwlgui.model.scenarios.adjusted_items import adjusted_item
from pwlgui.model.scenarios.adjustment import Adjustment, Quantity
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import INT64_SAFE, Decimals, Flags, Rows
from pwlgui.model.values.numbers import Number, places_of
from pwlgui.model.watch import Watch

_SAFE_DIGITS = 20
"""Products of numbers this short cannot pass the limit on digits, so none needs checking."""


def having(network: Network, what: Quantity) -> Flags:
    """The rows that have such a number, in some period."""
    table = getattr(network, what.table)
    if not what.part:
        found = np.asarray(what.sign * getattr(table, what.field).units > 0, bool)
        for row in np.flatnonzero(table.varying.astype(bool) & ~found).tolist():
            series: Series | None = table.varying[row].get(Slot(what.field))
            found[row] = series is not None and (what.sign * series.column.units > 0).any()
        return found
    if what.table == "arcs":
        return np.ones(len(table), bool)
    column = getattr(table, what.field)
    found = np.array(column.present, bool)
    if what.part == "breakpoints" and found.any():
        curves = column.curves
        limited = np.maximum.reduceat(curves.ends.units, curves.starts[:-1]) > 0
        found[column.rows] = limited | ~curves.unlimited
        for row in np.flatnonzero(table.varying.astype(bool)).tolist():
            found[row] |= any(slot[:2] == (what.field, what.part) for slot in table.varying[row])
    return found


def reached(network: Network, adjustment: Adjustment) -> Rows:
    rows = np.flatnonzero(having(network, adjustment.what))
    ids = getattr(network, adjustment.what.table).ids
    if adjustment.ids is None:
        return rows[~np.isin(rows, ids.rows(adjustment.spared))]
    return rows[np.isin(rows, ids.rows(adjustment.ids))]


def adjusted(
    network: Network,
    adjustment: Adjustment,
    watch: Watch | None = None,
    refused: Callable[[InputError], object] | None = None,
) -> Network:
    """An item that cannot follow stays as it is if `refused` takes the error; else it is raised."""
    watch, what, rows = watch or Watch(), adjustment.what, reached(network, adjustment)
    if not what.part:
        network, done = _with_numbers(network, rows, adjustment)
    elif what.table == "arcs":
        network, done = _with_arc_curves(network, rows, adjustment)
    else:
        done = np.zeros(len(rows), bool)
    ids = getattr(network, what.table).ids.take(rows[~done])
    record: Callable[[str], Any] = network.arc if what.table == "arcs" else network.node
    items = []
    watch.begin(tr("Scale or Shift"), len(ids))
    for count, key in enumerate(ids):
        watch.advance(count)
        try:
            items.append(adjusted_item(record(key), adjustment, network.periods))
        except InputError as error:
            if refused is None:
                raise
            refused(error)
    return network.put(**{what.table: items})


def _is_short(adjustment: Adjustment, *columns: Decimals) -> bool:
    numbers = Decimals.of([adjustment.factor, adjustment.shift])
    most = 10**_SAFE_DIGITS
    return all(each.places < _SAFE_DIGITS and each.magnitude < most for each in (numbers, *columns))


def _times(column: Decimals, factor: Number) -> Decimals:
    places = places_of(factor)
    units = int(factor * 10**places)
    fits = max(1, column.magnitude) * units < INT64_SAFE
    product = (column.units if fits else column.units.astype(object)) * units
    return Decimals.reduced(product, column.places + places)


def _changed(column: Decimals, adjustment: Adjustment) -> Decimals:
    return _times(column, adjustment.factor) + Decimals.of([adjustment.shift])


def _with_numbers(network: Network, rows: Rows, adjustment: Adjustment) -> tuple[Network, Flags]:
    """Also says which of the rows it has dealt with."""
    what = adjustment.what
    table = getattr(network, what.table)
    column = getattr(table, what.field)
    done = ~table.varying[rows].astype(bool) & _is_short(adjustment, column)
    old = column.take(rows[done])
    if what.sign < 0:
        new = -_changed(-old, adjustment).above_zero()
    else:
        new = _changed(old, adjustment).above_zero()
    changed: Any = replace(table, **{what.field: column.put(rows[done], new)})
    return replace(network, **{what.table: changed}), done


def _with_arc_curves(network: Network, rows: Rows, adjustment: Adjustment) -> tuple[Network, Flags]:
    """Also says which of the rows it has dealt with."""
    arcs, curves = network.arcs, network.arcs.curves
    done = ~arcs.varying[rows].astype(bool) & (curves.lower.units[rows] == 0)
    done &= _is_short(adjustment, curves.ends, curves.slopes)
    if not done.any():
        return network, done
    old = curves.take(rows[done])
    if adjustment.what.part == "slopes":
        new = replace(old, slopes=_changed(old.slopes, adjustment))
    else:
        new = _with_limits(old, adjustment)
    return replace(network, arcs=replace(arcs, curves=curves.put(rows[done], new))), done


def _with_limits(curves: Curves, adjustment: Adjustment) -> Curves:
    capacity = _changed(curves.capacity, adjustment).above_zero()
    if not adjustment.factor:
        return _ending_at(curves, capacity)
    scaled = replace(curves, ends=_times(curves.ends, adjustment.factor))
    rows = np.flatnonzero(~curves.unlimited)
    if not adjustment.shift or not rows.size:
        return scaled
    return scaled.put(rows, _ending_at(scaled.take(rows), capacity.take(rows)))


def _ending_at(curves: Curves, capacity: Decimals) -> Curves:
    return replace(curves, unlimited=np.ones(len(curves), bool)).cut_off(capacity)
