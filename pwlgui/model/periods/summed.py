"""The numbers of all periods added up, to be shown as one network."""

from dataclasses import replace
from typing import Any

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.items import Arcs
from pwlgui.model.periods.cells import Table, by_cell
from pwlgui.model.values.decimals import Decimals, Flags

ALL_PERIODS = -1
"""In place of a period: the totals."""

_MEAN_PLACES = 4


def summed(cells: Decimals, periods: int) -> Decimals:
    count = len(cells) // periods
    return cells.summed_by(np.tile(np.arange(count), periods), count)


def summed_by_sign(cells: Decimals, periods: int) -> tuple[Decimals, Decimals]:
    """The sizes of the positive numbers added up, and apart from them those of the negative."""
    return summed(cells.above_zero(), periods), summed((-cells).above_zero(), periods)


def mean(cells: Decimals, periods: int) -> Decimals:
    """Rounded to four more places than the numbers have."""
    units = summed(cells, periods).units.astype(object) * 10**_MEAN_PLACES
    return Decimals.reduced((2 * units + periods) // (2 * periods), cells.places + _MEAN_PLACES)


def summed_table(table: Table, periods: int) -> Table:
    """Each field that may vary is combined in the way that it declares."""
    cells = by_cell(table, np.arange(periods))
    counted = np.ones((periods, len(table)), bool)
    if isinstance(table, Arcs):  # A period from which an arc would arrive too late adds nothing.
        counted[1:] = np.arange(1, periods)[:, None] + table.delay.floats < periods
    changes: dict[str, Any] = {}
    for field in (field for field in table.FIELDS if field.column in cells):
        column = cells[field.column]
        if field.in_totals == "last":
            column = column.take(np.arange(len(column) - len(table), len(column)))
        elif isinstance(column, Decimals):
            column = (summed if field.in_totals == "sum" else mean)(column, periods)
        elif isinstance(column, Curves):
            column = _summed_curves(column, counted)
        elif len((first := getattr(table, field.column)).curves):
            column = replace(first, curves=_summed_curves(column.curves, counted[:, first.rows]))
        else:
            column = first
        changes[field.column] = column
    return replace(table, varying=np.full(len(table), None), **changes)


def _summed_curves(cells: Curves, counted: Flags) -> Curves:
    """Limits add up over the `counted` cells. A cost per unit becomes its mean."""
    periods, count = counted.shape
    counts = cells.counts[:count]

    def ever(flags: Flags) -> Flags:
        return np.asarray((flags.reshape(counted.shape) & counted).any(axis=0))

    def total(numbers: Decimals, kept: Flags) -> Decimals:
        return summed(Decimals(numbers.units * kept.ravel(), numbers.places), periods)

    unlimited, unlimited_back = ever(cells.unlimited), ever(cells.unlimited_back)
    backward = (cells.lower.units < 0).reshape(counted.shape)
    lower = total(cells.lower, counted & (backward | ~ever(backward)))
    lower = lower.put(unlimited_back, Decimals(np.full(unlimited_back.sum(), -1)))
    ends = total(cells.ends, counted.repeat(counts, axis=1))
    ends = ends.put((np.cumsum(counts) - 1)[unlimited], Decimals.zeros(unlimited.sum()))
    return Curves(lower, unlimited, counts, ends, mean(cells.slopes, periods), unlimited_back)
