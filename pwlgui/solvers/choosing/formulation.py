"""A network's choices as yes-or-no columns, and the rows that tie the flows to them.

The columns are the segments, then a switch for each arc that has one, for each site, and for each
bend at which a discount begins.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from pwlgui.model.expansion.choices import Choices
from pwlgui.model.expansion.expansion import Expansion
from pwlgui.model.values.decimals import Flags, Floats, Rows
from pwlgui.solvers.choosing.limits import throughputs
from pwlgui.solvers.linear.programme import Constraints, Programme, Segments

_NOISE = 1e-10
_BROKEN = 1e-4
"""The share of its limit by which an arc must exceed it, for its own row to be worth adding."""


def tied_arcs(choices: Choices) -> Flags:
    """The arcs that need a limit, because a yes or no holds them."""
    plain = choices.expansion.plain
    at_a_site = (choices.site_at[plain.tail] >= 0) | (choices.site_at[plain.head] >= 0)
    return choices.switched | plain.curves.discounted | (at_a_site & choices.needs_its_sites)


class Formulation:
    """`most` is each arc's limit, finite for all of the `tied_arcs`."""

    def __init__(self, choices: Choices, segments: Segments, most: Floats) -> None:
        self.choices, self.segments, self._most = choices, segments, most
        self._plain = choices.expansion.plain
        self.switched = np.flatnonzero(choices.switched)
        self.bends = np.flatnonzero(self._plain.curves.falls)
        counts = len(self.switched), len(choices.sites), len(self.bends)
        self.binaries = len(segments) + np.arange(sum(counts))
        switches, self._site_column, bends = np.split(self.binaries, np.cumsum(counts)[:2])
        self._switch = np.full(len(most), -1)
        self._switch[self.switched] = switches
        # A piece is let in by its bend, and an arc's first piece by the arc's switch, if any.
        self._gate = np.full(int(choices.pieces.max(initial=-1)) + 1, -1)
        self._gate[choices.pieces[self._plain.curves.starts[:-1]]] = self._switch
        self._gate[choices.pieces[self.bends]] = bends
        limited = np.where(tied_arcs(choices), most, np.inf)
        self._width = np.minimum(segments.width, segments.filled(limited))

    @cached_property
    def programme(self) -> Programme:
        choices, segments, curves = self.choices, self.segments, self._plain.curves
        charges = choices.charge.take(self.switched).joined(choices.opening_cost).floats
        cost = np.append(charges / segments.money, np.zeros(len(self.bends)))
        high = np.ones(len(cost))
        out_of_reach = curves.capacity.below(choices.expansion.terms.minimum) & ~curves.unlimited
        high[: len(self.switched)] = ~out_of_reach[self.switched]
        flows = segments.programme()
        flows = flows._replace(high=np.maximum(self._width, flows.low))
        rows = (*self._gates(), self._one_way(), *self._sites(), self._minimums())
        return flows.with_columns(cost, np.zeros(len(cost)), high).with_rows(*rows)

    def _gates(self) -> Iterator[Constraints]:
        """A segment is empty unless its piece is let in, and full if the next piece is."""
        pieces, width = self.choices.pieces, self._width
        gate = self._gate[pieces]
        yield _tied(np.flatnonzero((gate >= 0) & (width > 0)), gate, width, -np.inf, 0)
        before_a_bend = np.flatnonzero(np.isin(pieces + 1, pieces[self.bends]) & (width > 0))
        yield _tied(before_a_bend, np.append(self._gate, -1)[pieces + 1], width, 0, np.inf)
        # Where a piece has no width, nothing else keeps the next one behind it.
        earlier, later = (self._gate[pieces[self.bends] - back] for back in (1, 0))
        rows = np.arange(np.count_nonzero(earlier >= 0))
        entries = (rows, later[earlier >= 0], 1.0), (rows, earlier[earlier >= 0], -1.0)
        yield Constraints.of(len(rows), -np.inf, 0, *entries)

    def with_waivers(self) -> tuple[Programme, Rows]:
        """With a further column that waives each minimum, and their number as the only cost."""
        count = np.count_nonzero(self.choices.expansion.terms.minimum.units)
        width, ones = len(self.programme.cost), np.ones(count)
        waivers, high = width + np.arange(count), self.programme.high.copy()
        high[self.binaries] = 1
        *others, _ = self.programme.constraints
        free = Programme(
            np.zeros(width), self.programme.low, high, (*others, self._minimums(waivers))
        )
        return free.with_columns(ones, 0 * ones, ones), waivers

    def _minimums(self, waivers: Rows | None = None) -> Constraints:
        minimum = self.segments.amounts(self.choices.expansion.terms.minimum)
        arcs = np.flatnonzero(minimum)
        rows = np.arange(len(arcs))
        entries = [self._flows(arcs), (rows, self._switch[arcs], -minimum[arcs])]
        entries += [] if waivers is None else [(rows, waivers, minimum[arcs])]
        return Constraints.of(len(arcs), 0, np.inf, *entries)

    def _one_way(self) -> Constraints:
        expansion = self.choices.expansion
        forward = expansion.split[self.choices.exclusive[expansion.split]]
        rows = np.arange(len(forward))
        halves = ((rows, self._switch[arcs], 1.0) for arcs in (forward, expansion.twin[forward]))
        return Constraints.of(len(rows), -np.inf, 1, *halves)

    def _flows(
        self, arcs: Rows, rows: Rows | None = None, factors: Floats | None = None
    ) -> tuple[Rows, Rows, Floats | float]:
        """Entries for each arc's whole flow, by default in a row of its own."""
        counts = self._plain.curves.counts[arcs]
        rows = np.arange(len(arcs)) if rows is None else rows
        values = 1.0 if factors is None else factors[arcs].repeat(counts)
        return rows.repeat(counts), self._plain.curves.segment_rows(arcs), values

    def _sites(self) -> Iterator[Constraints]:
        """In each period, nothing leaves a shut site and nothing arrives.

        A balance makes one of the two rows imply the other, unless a supply or a demand is in it.
        """
        choices, expansion, plain = self.choices, self.choices.expansion, self._plain
        cell = np.append(expansion.cells_at(np.arange(expansion.world)), [-1] * expansion.hubs)
        cell, count = cell.astype(np.int64), expansion.cells
        others = ~choices.needs_its_sites & (cell[plain.tail] != cell[plain.head])
        supply = plain.supply.floats[:count]
        is_fed, is_drained = (
            (sign * supply > 0) | np.isin(np.arange(count), ends[others])
            for sign, ends in ((1, plain.head), (-1, plain.tail))
        )
        sides = [
            np.flatnonzero(choices.needs_its_sites & (choices.site_at[ends] >= 0))
            for ends in (plain.tail, plain.head)
        ]
        cells = [
            cell[ends[arcs]] for ends, arcs in zip((plain.tail, plain.head), sides, strict=True)
        ]
        fewer_leave = np.less_equal(*(np.bincount(each, minlength=count) for each in cells))
        by_leaving = is_fed | (~is_drained & fewer_leave)
        wanted = by_leaving, is_drained | ~by_leaving
        passing = throughputs(self.segments, self._most)
        for side, factor in enumerate(expansion.factors):
            kept = wanted[side][cells[side]]
            arcs, (nodes, rows) = (
                sides[side][kept],
                np.unique(cells[side][kept], return_inverse=True),
            )
            together = np.bincount(rows, (self._most * factor.floats)[arcs], len(nodes))
            most = np.minimum(passing[side][nodes], together)
            switches = (np.arange(len(nodes)), self._site_column[choices.site_at[nodes]], -most)
            yield Constraints.of(
                len(nodes), -np.inf, 0, self._flows(arcs, rows, factor.floats), switches
            )

    @cached_property
    def _at_sites(self) -> tuple[Rows, Rows]:
        """Each arc that needs a site open, once for each such end, and that site's column."""
        choices, plain = self.choices, self._plain
        tail, head = choices.site_at[plain.tail], choices.site_at[plain.head]
        arcs = [
            np.flatnonzero(choices.needs_its_sites & ends)
            for ends in (tail >= 0, (head >= 0) & (head != tail))
        ]
        return np.concatenate(arcs), self._site_column[np.append(tail[arcs[0]], head[arcs[1]])]

    def broken_by(self, columns: Floats) -> Constraints:
        """The rows `flow ≤ limit × open` that those columns break.

        They tighten the bound greatly, but there are too many to state them all.
        """
        arcs, sites = self._at_sites
        most = self._most[arcs]
        broken = self.segments.flows(columns)[arcs] > most * (columns[sites] + _BROKEN)
        broken &= most > 0
        rows = np.arange(np.count_nonzero(broken))
        switches = (rows, sites[broken], -most[broken])
        return Constraints.of(len(rows), -np.inf, 0, self._flows(arcs[broken]), switches)

    def held(self, columns: Floats) -> Expansion | None:
        """The convex rest, with each yes or no as those columns have it."""
        yes, pieces = np.append(columns > 0.5, False), self.choices.pieces
        first = pieces[self._plain.curves.starts[:-1]]
        passed = self.bends[yes[self._gate[pieces[self.bends]]]]
        chosen = first + np.bincount(self.segments.arc[passed], minlength=len(first))
        return self.choices.held(yes[self._switch], yes[self._site_column], chosen)

    def columns_for(self, flows: Floats) -> Floats:
        """Those flows, with every yes that they need and no other."""
        filled, used = self.segments.filled(flows), flows > 0
        sites = self.choices.open_sites(used)
        return np.concatenate([filled, used[self.switched], sites, filled[self.bends] > 0])

    def usable(self, columns: Floats) -> Flags:
        """The segments that no column which says no keeps empty."""
        no, (arcs, sites) = np.append(columns < 0.5, False), self._at_sites
        is_shut = np.zeros(len(self._most), bool)
        is_shut[arcs[no[sites]]] = True
        return np.asarray(~(is_shut[self.segments.arc] | no[self._gate[self.choices.pieces]]))

    def rounded_up(self, columns: Floats) -> Floats:
        """With a yes for whatever the columns use at all."""
        flows = self.segments.flows(columns)
        return self.columns_for(flows * (flows > _NOISE))

    def leak_in(self, columns: Floats, fixed: Sequence[int]) -> int | None:
        """The dearest column that says no although there is flow behind it, and is not `fixed`."""
        needed = self.rounded_up(columns)[self.binaries] > 0
        said, undecided = columns[self.binaries], ~np.isin(self.binaries, fixed)
        leaking = self.binaries[needed & (said < 0.5) & undecided]
        return int(leaking[self.programme.cost[leaking].argmax()]) if leaking.size else None


def _tied(columns: Rows, gate: Rows, width: Floats, low: float, high: float) -> Constraints:
    """For each of those segments: `low` ≤ segment − its width × its gate ≤ `high`."""
    rows = np.arange(len(columns))
    entries = (rows, columns, 1.0), (rows, gate[columns], -width[columns])
    return Constraints.of(len(rows), low, high, *entries)
