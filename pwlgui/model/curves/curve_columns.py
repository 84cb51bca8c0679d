"""Many cost curves, as flat arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from pwlgui.model.curves.curve import Curve
from pwlgui.model.values.columns import put_rows, same
from pwlgui.model.values.decimals import INT64_SAFE, Decimals, Flags, Integers, Rows
from pwlgui.model.values.numbers import Number


def last_of_each(starts: Rows, values: Integers) -> Integers:
    """Each curve's last end or slope. With one segment each, that is the column as it stands."""
    return values if len(values) == len(starts) - 1 else values[starts[1:] - 1]


def segments_around(starts: Rows, ends: Integers, flow: Integers) -> tuple[Rows, Rows]:
    """The rows of the segments just above and just below each flow; the end one at a bound."""
    if len(ends) == len(flow):
        return starts[:-1], starts[:-1]
    above = starts[:-1].copy()
    rows = np.flatnonzero(ends[above] <= flow)
    first, last, flow = above[rows], starts[rows + 1] - 1, flow[rows]
    found = first
    for bit in reversed(range(int((last - first).max(initial=0)).bit_length())):
        further = np.minimum(found + (1 << bit), last)
        found = found + (further - found) * (ends[further - 1] <= flow)
    above[rows] = found
    below = above.copy()
    below[rows] = found - ((found > first) & (ends[found - 1] == flow))
    return above, below


@dataclass(frozen=True, eq=False)
class Curves:
    """A column of curves. Row i owns rows `starts[i]` up to `starts[i + 1]` of `ends` and `slopes`.

    Two values are placeholders: the last end of an `unlimited` curve is 0, and the lower bound of
    one that is `unlimited_back` is −1.
    """

    lower: Decimals
    unlimited: Flags
    counts: Rows
    ends: Decimals
    slopes: Decimals
    unlimited_back: Flags = field(default_factory=lambda: np.zeros(0, bool))

    def __post_init__(self) -> None:
        if len(self.unlimited_back) < len(self.counts):
            object.__setattr__(self, "unlimited_back", np.zeros(len(self.counts), bool))

    @staticmethod
    def flat(
        capacity: Decimals,
        slopes: Decimals | None = None,
        lower: Decimals | None = None,
        unlimited: Flags | None = None,
    ) -> "Curves":
        """Curves of one segment. By default they are free, start at 0 and have a limit."""
        count = len(capacity)
        return Curves(
            Decimals.zeros(count) if lower is None else lower,
            np.zeros(count, bool) if unlimited is None else unlimited,
            np.ones(count, np.int64),
            capacity,
            Decimals.zeros(count) if slopes is None else slopes,
        )

    @staticmethod
    def of(curves: Sequence[Curve]) -> "Curves":
        return Curves(
            Decimals.of([-1 if curve.lower is None else curve.lower for curve in curves]),
            np.array([curve.capacity is None for curve in curves], bool),
            np.array([len(curve.slopes) for curve in curves], np.int64),
            Decimals.of([end or 0 for curve in curves for end in curve.breakpoints]),
            Decimals.of([slope for curve in curves for slope in curve.slopes]),
            np.array([curve.lower is None for curve in curves], bool),
        )

    def __len__(self) -> int:
        return len(self.counts)

    def __getitem__(self, row: int) -> Curve:
        start, stop = int(self.starts[row]), int(self.starts[row + 1])
        ends: list[Number | None] = [*self.ends.between(start, stop)]
        if self.unlimited[row] and ends:
            ends[-1] = None
        lower = None if self.unlimited_back[row] else self.lower[row]
        return Curve(tuple(ends), tuple(self.slopes.between(start, stop)), lower)

    def __eq__(self, other: object) -> bool:
        return same(self, other)

    @cached_property
    def starts(self) -> Rows:
        return np.concatenate([np.zeros(1, np.int64), np.cumsum(self.counts)])

    @cached_property
    def capacity(self) -> Decimals:
        """Each arc's last end: 0 where it is unlimited."""
        return Decimals(last_of_each(self.starts, self.ends.units), self.ends.places)

    @cached_property
    def endless_back(self) -> Flags:
        """The curves to show with no limit against the arrow.

        Version 1 files cannot say so, and have a lower bound of −10⁹ or less in its place.
        """
        return self.unlimited_back | (self.unlimited & (self.lower.floats <= -1e9))

    @cached_property
    def falls(self) -> Flags:
        """The segments that are cheaper than the one before them."""
        falls = np.zeros(len(self.slopes), bool)
        falls[1:] = self.slopes.units[1:] < self.slopes.units[:-1]
        falls[self.starts[:-1]] = False
        return falls

    @cached_property
    def discounted(self) -> Flags:
        """The curves whose slopes fall somewhere."""
        flags = np.zeros(len(self), bool)
        flags[np.searchsorted(self.starts, np.flatnonzero(self.falls), "right") - 1] = True
        return flags

    def first_invalid(self, may_fall: Flags | None = None) -> int | None:
        """A row that breaks a rule. `curves[row].require_rising()` raises the error for it."""
        if not self.counts.all():
            return int(np.argmin(self.counts))
        first, last = self.starts[:-1], self.starts[1:] - 1
        ends, lower, _ = self.ends.aligned(self.lower)
        limited = ~self.unlimited
        disorder = np.zeros(len(ends), bool)
        disorder[1:] = ends[1:] <= ends[:-1]
        disorder[last[self.unlimited]] = False
        disorder[first] = False
        bad = limited & ((ends[last] < 0) | (ends[last] < lower))
        bad |= (ends[first] < 0) & (ends[first] < lower) & ~self.unlimited_back
        bad[np.searchsorted(last, np.flatnonzero(disorder))] = True
        bad |= self.discounted if may_fall is None else self.discounted & ~may_fall
        return int(np.argmax(bad)) if bad.any() else None

    def segment_rows(self, rows: Rows) -> Rows:
        """The rows of `ends` and `slopes` that those arcs own, in order."""
        counts = self.counts[rows]
        shift = self.starts[rows] - (np.cumsum(counts) - counts)
        return np.asarray(np.arange(counts.sum()) + np.repeat(shift, counts), np.int64)

    def take(self, rows: Rows) -> "Curves":
        return self._picked(rows, self.segment_rows(rows))

    def _between(self, start: int, stop: int) -> "Curves":
        rows, segments = slice(start, stop), slice(self.starts[start], self.starts[stop])
        return self._picked(rows, segments)

    def _picked(self, rows: Rows | slice, segments: Rows | slice) -> "Curves":
        return Curves(
            self.lower.take(rows),
            self.unlimited[rows],
            self.counts[rows],
            self.ends.take(segments),
            self.slopes.take(segments),
            self.unlimited_back[rows],
        )

    def joined(self, *others: "Curves") -> "Curves":
        if not others:
            return self
        parts = (self, *others)
        return Curves(
            self.lower.joined(*(part.lower for part in others)),
            np.concatenate([part.unlimited for part in parts]),
            np.concatenate([part.counts for part in parts]),
            self.ends.joined(*(part.ends for part in others)),
            self.slopes.joined(*(part.slopes for part in others)),
            np.concatenate([part.unlimited_back for part in parts]),
        )

    def repeated(self, times: int) -> "Curves":
        """The whole column, that many times over."""
        if times == 1:
            return self
        return Curves(
            self.lower.repeated(times),
            np.tile(self.unlimited, times),
            np.tile(self.counts, times),
            self.ends.repeated(times),
            self.slopes.repeated(times),
            np.tile(self.unlimited_back, times),
        )

    def put(self, rows: Rows, values: "Curves") -> "Curves":
        """With those arcs' curves replaced. Columns that do not change are shared."""
        if self.take(rows) == values:
            return self
        if not np.array_equal(self.counts[rows], values.counts):
            # Only the stretch that holds those rows is laid out anew.
            low, high = int(rows.min()), int(rows.max()) + 1
            order = np.arange(high - low, dtype=np.int64)
            order[rows - low] = high - low + np.arange(len(rows))
            stretch = self._between(low, high).joined(values).take(order)
            return self._between(0, low).joined(stretch, self._between(high, len(self)))
        segments = self.segment_rows(rows)
        return replace(
            self,
            lower=self.lower.put(rows, values.lower),
            unlimited=put_rows(self.unlimited, rows, values.unlimited),
            unlimited_back=put_rows(self.unlimited_back, rows, values.unlimited_back),
            ends=self.ends.put(segments, values.ends),
            slopes=self.slopes.put(segments, values.slopes),
        )

    def differs(self, other: "Curves") -> Flags:
        """Which rows differ, between two tables of one length."""
        changed: Flags = self.counts != other.counts
        if self is other or changed.all():
            return changed
        rows = np.flatnonzero(~changed)
        mine, theirs = (self.take(rows), other.take(rows)) if changed.any() else (self, other)
        segments = mine.ends.differs(theirs.ends) | mine.slopes.differs(theirs.slopes)
        changed[rows[np.searchsorted(mine.starts, np.flatnonzero(segments), "right") - 1]] = True
        changed |= self.lower.differs(other.lower) | (self.unlimited != other.unlimited)
        changed |= self.unlimited_back != other.unlimited_back
        return changed

    def forward_halves(self) -> "Curves":
        """What lies above zero, of curves that reach below it."""
        kept = self.ends.units > 0
        kept[self.starts[1:] - 1] = True
        return self._keeping(kept, Decimals.zeros(len(self)))

    def backward_halves(self) -> "Curves":
        """What lies below zero, turned round, of curves that reach there."""
        starts, first = self.segment_starts(), self.starts[:-1]
        wide = starts.differs(self.ends)
        wide[first[self.unlimited_back]] = True
        # Reversing each curve's segments where they stand keeps the curves in their order.
        order = (first + self.starts[1:] - 1).repeat(self.counts) - np.arange(len(starts))
        ends = (-starts).put(first[self.unlimited_back], Decimals.zeros(self.unlimited_back.sum()))
        zeros = Decimals.zeros(len(self))
        turned = Curves(
            zeros, self.unlimited_back, self.counts, ends.take(order), -self.slopes.take(order)
        )
        return turned._keeping((wide & (starts.units < 0))[order], zeros)

    def cut_off(self, limits: Decimals) -> "Curves":
        """With no capacity above its limit, for curves that start at zero."""
        capacity, limit, places = self.capacity.aligned(limits)
        most = Decimals(np.where(self.unlimited, limit, np.minimum(capacity, limit)), places)
        start, end, _ = self.segment_starts().aligned(most)
        kept = start < end.repeat(self.counts)
        kept[self.starts[:-1]] = True
        cut = self._keeping(kept, self.lower)
        ends = cut.ends.put(cut.starts[1:] - 1, most)
        return replace(cut, unlimited=np.zeros(len(self), bool), ends=ends)

    def cut_to(self, kept: Flags) -> "Curves":
        """With the flow confined to those segments, one run of them in each curve."""
        rows = np.flatnonzero(kept)
        first = rows[np.searchsorted(rows, self.starts[:-1])]
        cut = self._keeping(kept, self.lower.at_least(self.segment_starts().take(first)))
        return replace(cut, unlimited=self.unlimited & kept[self.starts[1:] - 1])

    def segment_starts(self) -> Decimals:
        before = Decimals(np.roll(self.ends.units, 1), self.ends.places)
        return before.put(self.starts[:-1], -(-self.lower).above_zero())

    def _keeping(self, kept: Flags, lower: Decimals) -> "Curves":
        counts = np.diff(np.concatenate([[0], np.cumsum(kept)])[self.starts])
        return Curves(lower, self.unlimited, counts, self.ends.take(kept), self.slopes.take(kept))

    def segments_at(self, flows: Decimals) -> tuple[Rows, Rows]:
        """Per arc, the rows of the segments just above and just below its flow."""
        ends, flow, _ = self.ends.aligned(flows)
        return segments_around(self.starts, ends, flow)

    def costs(self, flows: Decimals) -> Decimals:
        """Each curve's cost at its flow. `Curve.costs` would take a Python call a row."""
        rows = np.flatnonzero(flows.units)
        used = self.take(rows)
        ends, flow, places = used.ends.aligned(flows.take(rows))
        slopes = used.slopes.units
        reach = flows.magnitude * 10 ** (places - flows.places)
        if reach * max(1, used.slopes.magnitude) >= INT64_SAFE:
            ends, flow, slopes = ends.astype(object), flow.astype(object), slopes.astype(object)
        first, last = used.starts[:-1], used.starts[1:] - 1
        low, high = np.minimum(flow, 0), np.maximum(flow, 0)
        tops = np.minimum(np.maximum(ends, low.repeat(used.counts)), high.repeat(used.counts))
        tops[last] = high
        bottoms = np.roll(tops, 1)
        bottoms[first] = low
        areas = (tops - bottoms) * slopes
        costs: Integers = np.zeros(len(self), areas.dtype)
        if rows.size:
            costs[rows] = np.add.reduceat(areas, first) * np.sign(flow)
        return Decimals(costs, places + self.slopes.places)
