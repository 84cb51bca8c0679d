"""A network as a linear programme in floats: a column for each segment, a row for each node."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pwlgui.model.expansion.expansion import Expansion
from pwlgui.model.values.decimals import Decimals, Flags, Floats, Rows

_COMFORTABLE = -1, 6
"""HiGHS's tolerances are absolute. It gets its figures between these powers of ten."""


class Constraints(NamedTuple):
    """Rows `low` ≤ Σ `value` × column ≤ `high`, given entry by entry."""

    low: Floats
    high: Floats
    row: Rows
    column: Rows
    value: Floats

    @staticmethod
    def of(
        count: int,
        low: Floats | float,
        high: Floats | float,
        *parts: tuple[Rows, Rows, Floats | float],
    ) -> "Constraints":
        """Each part has rows, columns and values. Entries in the same place are added up."""
        rows, columns = (np.concatenate([part[side] for part in parts]) for side in (0, 1))
        values = np.concatenate([np.broadcast_to(part[2], len(part[0])) for part in parts])
        width = int(columns.max(initial=0)) + 1
        places, entry = np.unique(rows.astype(np.int64) * width + columns, return_inverse=True)
        sums = np.bincount(entry, values, len(places)).astype(np.float64)
        row, column = np.divmod(places[sums != 0], width)
        return Constraints(np.full(count, low), np.full(count, high), row, column, sums[sums != 0])

    @staticmethod
    def one(low: float, high: float, columns: Rows, values: Floats | float) -> "Constraints":
        return Constraints.of(1, low, high, (np.zeros_like(columns), columns, values))

    @property
    def starts(self) -> Rows:
        return np.searchsorted(self.row, np.arange(len(self.low) + 1))

    def among(self, kept: Flags) -> "Constraints":
        """With the other columns left out, which must be at 0."""
        entries, places = kept[self.column], np.cumsum(kept) - 1
        column = places[self.column[entries]]
        return self._replace(row=self.row[entries], column=column, value=self.value[entries])


class Programme(NamedTuple):
    """Least `cost` × columns, each between `low` and `high`, under the `constraints`."""

    cost: Floats
    low: Floats
    high: Floats
    constraints: tuple[Constraints, ...]

    def with_columns(self, cost: Floats, low: Floats, high: Floats) -> "Programme":
        cost, low, high = map(np.append, self[:3], (cost, low, high))
        return Programme(cost, low, high, self.constraints)

    def among(self, kept: Flags) -> "Programme":
        rows = tuple(each.among(kept) for each in self.constraints)
        return Programme(self.cost[kept], self.low[kept], self.high[kept], rows)

    def with_rows(self, *more: Constraints) -> "Programme":
        return self._replace(constraints=(*self.constraints, *more))


class Basis(NamedTuple):
    """Where the simplex starts: the `basic` columns, others that are `full`, and `free` rows."""

    basic: Flags
    full: Flags
    free: Flags


@dataclass(frozen=True, eq=False)
class Segments:
    """The columns of an expansion whose arcs all run one way, row for row with its slopes.

    An amount of 1 stands for `unit` of the user's, and a cost of 1 for `money`.
    """

    expansion: Expansion
    unit: float = 1.0
    money: float = 1.0

    @staticmethod
    def scaled(expansion: Expansion) -> "Segments":
        plain, terms = expansion.plain, expansion.terms
        supply = plain.supply.take(slice(expansion.world))
        limited = plain.curves.capacity.take(slice(expansion.costed, None))
        amounts = np.concatenate([each.floats for each in (supply, limited, terms.minimum)])
        unit = _unit_for(amounts if amounts.any() else plain.curves.ends.floats)
        slopes = plain.curves.slopes.floats * unit
        money = _unit_for(slopes if slopes.any() else terms.charge.floats)
        return Segments(expansion, unit, money)

    def of(self, expansion: Expansion) -> "Segments":
        """In the same units."""
        return replace(self, expansion=expansion)

    def __len__(self) -> int:
        return len(self.arc)

    @cached_property
    def arc(self) -> Rows:
        """The arc that each segment belongs to."""
        counts = self.expansion.plain.curves.counts
        return np.arange(len(counts)).repeat(counts)

    def amounts(self, column: Decimals) -> Floats:
        return column.floats / self.unit

    @cached_property
    def start(self) -> Floats:
        curves = self.expansion.plain.curves
        start = np.roll(self.amounts(curves.ends), 1)
        start[curves.starts[:-1]] = 0
        return start

    @cached_property
    def width(self) -> Floats:
        curves = self.expansion.plain.curves
        ends, later = curves.ends, np.flatnonzero(np.diff(self.arc) == 0) + 1
        width = self.amounts(ends)
        width[later] = self.amounts(ends.take(later) - ends.take(later - 1))
        width[curves.starts[1:][curves.unlimited] - 1] = np.inf
        if self.expansion.bypass >= 0:
            width[-1] = 0  # The hubs keep no balance, so there is nothing for it to do.
        return width

    @cached_property
    def cost(self) -> Floats:
        return self.expansion.plain.curves.slopes.floats * (self.unit / self.money)

    @cached_property
    def delivery(self) -> Floats:
        """As a cost, whose least value is minus the most that can be delivered."""
        return -np.isin(self.arc, self.expansion.rows_of("demand")).astype(np.float64)

    def filled(self, flows: Floats) -> Floats:
        """What each segment holds when the arcs carry those flows."""
        return np.clip(flows[self.arc] - self.start, 0, self.width)

    def flows(self, columns: Floats) -> Floats:
        count = len(self.expansion.plain.tail)
        return np.bincount(self.arc, columns[: len(self)], count).astype(np.float64)

    def programme(self) -> Programme:
        """A row says that what arrives less what leaves is the demand, so its dual is the price."""
        expansion, plain = self.expansion, self.expansion.plain
        parts = []
        for ends, factor, sign in zip(
            (plain.tail, plain.head), expansion.factors, (-1, 1), strict=True
        ):
            columns = np.flatnonzero(ends[self.arc] < expansion.world)
            arcs = self.arc[columns]
            parts.append((ends[arcs], columns, sign * factor.floats[arcs]))
        demand = -self.amounts(plain.supply)[: expansion.world]
        balances = Constraints.of(len(demand), demand, demand, *parts)
        low = self.filled(self.amounts(plain.curves.lower))
        return Programme(self.cost, low, self.width, (balances,))


def _unit_for(figures: Floats) -> float:
    """A power of ten that brings the figures into the comfortable range, or about its middle."""
    sizes = np.log10(abs(figures[figures != 0]))
    if not sizes.size:
        return 1.0
    most, least = sizes.min() - _COMFORTABLE[0], sizes.max() - _COMFORTABLE[1]
    return float(10.0 ** np.round(np.clip(0, least, most) if least <= most else (least + most) / 2))
