"""One piecewise-linear cost: an arc's, or one of a node's."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence, Sized
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal

from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, exact, to_text

Part = Literal["breakpoint", "slope", "lower"]


class CurveError(InputError):
    """Says which value broke a rule, so that an editor can point at it."""

    def __init__(self, message: str, part: Part, segment: int = 0) -> None:
        super().__init__(message)
        self.part = part
        self.segment = segment


class FallingSlope(CurveError):
    """The one error that a volume discount would allow."""

    of_prices = False

    def as_prices(self, slopes: Sequence[Number]) -> "FallingSlope":
        """For the window, which shows the slopes of sales with the other sign."""
        self.of_prices = True
        self._shown = tr(
            "prices must not rise, but the price goes from {before} to {price} in segment "
            "{number}; if you mean that, allow it first",
            before=to_text(-slopes[self.segment - 1]),
            price=to_text(-slopes[self.segment]),
            number=self.segment + 1,
        )
        return self


def unequal_lists(ends: Sized, slopes: Sized) -> str:
    return tr(
        "each breakpoint needs one slope (breakpoints: {breakpoints}, slopes: {slopes})",
        breakpoints=len(ends),
        slopes=len(slopes),
    )


@dataclass(frozen=True)
class Curve:
    """The cost per unit of an amount, segment by segment.

    `breakpoints` are cumulative segment ends, and the last is the capacity. `None` stands for no
    limit, as the capacity and as `lower`.
    """

    breakpoints: tuple[Number | None, ...]
    slopes: tuple[Number, ...]
    lower: Number | None = 0

    def __post_init__(self) -> None:
        self._check_breakpoints()
        if self.capacity is not None and self.lower is not None and self.lower > self.capacity:
            message = tr(
                "the lower bound {lower} is above the capacity {capacity}",
                lower=to_text(self.lower),
                capacity=to_text(self.capacity),
            )
            raise CurveError(message, "lower")

    @property
    def falls(self) -> bool:
        return any(after < before for before, after in pairwise(self.slopes))

    def require_rising(self, prices: bool = False) -> None:
        """Slopes may fall only in an item that allows a volume discount."""
        for k in range(1, len(self.slopes)):
            if self.slopes[k] < self.slopes[k - 1]:
                message = tr(
                    "slopes must not fall, but the cost per unit drops from {before} to {slope} "
                    "in segment {number}; if you mean that, allow it as a volume discount",
                    number=k + 1,
                    slope=to_text(self.slopes[k]),
                    before=to_text(self.slopes[k - 1]),
                )
                error = FallingSlope(message, "slope", k)
                raise error.as_prices(self.slopes) if prices else error

    def _check_breakpoints(self) -> None:
        count = len(self.breakpoints)
        if count != len(self.slopes):
            raise CurveError(unequal_lists(self.breakpoints, self.slopes), "slope")
        if not count:
            raise CurveError(tr("a curve needs at least one breakpoint and slope"), "breakpoint")
        if None in self.breakpoints[:-1]:
            message = tr("only the last breakpoint may be unlimited")
            raise CurveError(message, "breakpoint", self.breakpoints.index(None))
        ends = self.finite_ends
        for k in range(1, len(ends)):
            if ends[k] <= ends[k - 1]:
                message = tr(
                    "breakpoints must rise, but segment {number} ends at {end} after {before}",
                    number=k + 1,
                    end=to_text(ends[k]),
                    before=to_text(ends[k - 1]),
                )
                raise CurveError(message, "breakpoint", k)
        if self.capacity is not None and self.capacity < 0:
            message = tr("the capacity {capacity} is negative", capacity=to_text(self.capacity))
            raise CurveError(message, "breakpoint", count - 1)
        if ends and self.start is not None and ends[0] < self.start:
            message = tr(
                "the breakpoint {end} lies below {start}, where the curve starts",
                end=to_text(ends[0]),
                start=to_text(self.start),
            )
            raise CurveError(message, "breakpoint")

    @property
    def capacity(self) -> Number | None:
        return self.breakpoints[-1]

    @property
    def start(self) -> Number | None:
        """Where the first segment starts; `None` where it reaches down without limit."""
        return None if self.lower is None else min(0, self.lower)

    @property
    def drawn_start(self) -> Number:
        """The start, or some way down a first segment that has none."""
        if self.start is not None:
            return self.start
        nearest = min((0, *self.finite_ends))
        return nearest - (-nearest // 2 or 10)

    @property
    def least(self) -> Number:
        """The amount that is forced along the arrow: a lower bound above zero, or else 0."""
        return max(0, self.lower or 0)

    @property
    def runs_back(self) -> bool:
        """Whether the amount may be negative."""
        return self.lower is None or self.lower < 0

    @cached_property
    def finite_ends(self) -> tuple[Number, ...]:
        return tuple(end for end in self.breakpoints if end is not None)

    def segments(self) -> list[tuple[Number | None, Number | None, Number]]:
        """(from, up to, cost per unit) for each segment."""
        starts = (self.start, *self.finite_ends)
        return list(zip(starts, self.breakpoints, self.slopes, strict=False))

    def cost(self, flow: Number) -> Number:
        """The integral of the slope from 0 to `flow`."""
        return self.costs([flow])[0]

    def costs(self, flows: Sequence[Number]) -> list[Number]:
        """The cost of each of the flows, from one walk over the segments."""
        # Segment k lies on the line `slopes[k]` × flow + `offsets[k]`, and neighbours meet.
        bends = zip(self.finite_ends, pairwise(self.slopes), strict=False)
        drops = ((before - after) * end for end, (before, after) in bends)
        offsets = list(accumulate(drops, initial=0))
        at_zero = offsets[self.segment_above(0)]
        return [
            exact(self.slopes[k] * flow + offsets[k] - at_zero)
            for flow, k in zip(flows, map(self.segment_above, flows), strict=True)
        ]

    def segment_above(self, flow: Number) -> int:
        """The segment that more flow would use; the last one at capacity."""
        return min(bisect_right(self.finite_ends, flow), len(self.slopes) - 1)

    def segment_below(self, flow: Number) -> int:
        """The segment that less flow would free."""
        return min(bisect_left(self.finite_ends, flow), len(self.slopes) - 1)

    def with_capacity(self, capacity: Number | None) -> "Curve":
        """Cut off there, or continued at the last slope."""
        last = len(self.slopes) - 1 if capacity is None else self.segment_below(capacity)
        return Curve((*self.breakpoints[:last], capacity), self.slopes[: last + 1], self.lower)

    def is_full(self, flow: Number) -> bool:
        """Whether the flow is at the limit of the direction in which it runs."""
        return flow == (self.lower if flow < 0 else self.capacity)

    def active_segment(self, flow: Number) -> int:
        """The segment of the flow's last unit, whichever way it runs."""
        return self.segment_below(flow) if flow > 0 else self.segment_above(flow)

    @property
    def costs_both_ways(self) -> bool:
        """Whether flow may run either way, and is never paid for doing so."""
        if not self.runs_back or self.capacity == 0 or 0 not in self.finite_ends:
            return False
        return self.slopes[self.segment_below(0)] <= 0 <= self.slopes[self.segment_above(0)]

    @property
    def least_cost_either_way(self) -> Number:
        """Of a curve that costs both ways: how far its costs can fall before one is negative."""
        return min(self.slopes[self.segment_above(0)], -self.slopes[self.segment_below(0)])

    @property
    def is_two_way(self) -> bool:
        """Whether it has the same tiers in both directions."""
        return self.costs_both_ways and self == self.two_way(self.reverse_limit)

    @property
    def reverse_limit(self) -> Number | None:
        """The most that may run against the arrow."""
        return None if self.start is None else -self.start

    def one_way(self) -> "Curve":
        first = self.segment_above(0)
        return Curve(self.breakpoints[first:], self.slopes[first:], self.least)

    def two_way(self, reverse_limit: Number | None = None) -> "Curve":
        """The same costs against the arrow too. Only an unlimited arc heeds `reverse_limit`."""
        if self.least:
            raise InputError(tr("an arc with a lower bound cannot run both ways"))
        first = self.segment_above(0)
        ends, slopes = self.breakpoints[first:], self.slopes[first:]
        if slopes[0] < 0:
            raise CurveError(tr("an arc with a negative cost cannot run both ways"), "slope", first)
        if self.capacity == 0:
            return self
        inner = [end for end in ends[:-1] if end is not None]
        reach = self.capacity
        if reach is None and reverse_limit is not None:
            reach = max([reverse_limit, *inner])
        return Curve(
            (*(-end for end in reversed(inner)), 0, *ends),
            (*(-slope for slope in reversed(slopes)), *slopes),
            None if reach is None else -reach,
        )

    def changed_both_ways(self, change: Callable[["Curve"], "Curve"]) -> "Curve":
        """The changed curve. One that is the same in both directions stays so."""
        if not self.is_two_way:
            return change(self)
        return change(self.one_way()).two_way(self.reverse_limit if self.capacity is None else None)

    def mirrored(self) -> "Curve":
        """The curve that the same arc has once its arrow is turned round."""
        if self.least:
            raise InputError(tr("an arc with a lower bound cannot run both ways"))
        segments = self.segments()
        wide = [each for each in segments if each[0] is None or each[0] != each[1]] or segments
        return Curve(
            tuple(None if start is None else -start for start, _, _ in reversed(wide)),
            tuple(-slope for _, _, slope in reversed(wide)),
            None if self.capacity is None else -self.capacity,
        )
