"""One arc's convex, piecewise-linear cost."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from typing import Literal

from pwlgui.model.errors import InputError
from pwlgui.model.numbers import Number, exact, to_text
from pwlgui.model.text import tr

Part = Literal["breakpoint", "slope", "lower"]


class CurveError(InputError):
    """Says which value broke a rule, so that an editor can point at it."""

    def __init__(self, message: str, part: Part, segment: int = 0) -> None:
        super().__init__(message)
        self.part = part
        self.segment = segment


@dataclass(frozen=True)
class Curve:
    """`breakpoints` are cumulative segment ends; the last is the capacity, `None` for unlimited."""

    breakpoints: tuple[Number | None, ...]
    slopes: tuple[Number, ...]
    lower: Number = 0

    def __post_init__(self) -> None:
        self._check_breakpoints()
        for k in range(1, len(self.slopes)):
            if self.slopes[k] < self.slopes[k - 1]:
                message = tr(
                    "slopes must not fall, but the cost per unit drops from {before} to {slope} "
                    "in segment {number}",
                    number=k + 1,
                    slope=to_text(self.slopes[k]),
                    before=to_text(self.slopes[k - 1]),
                )
                raise CurveError(message, "slope", k)
        if self.capacity is not None and self.lower > self.capacity:
            message = tr(
                "the lower bound {lower} is above the capacity {capacity}",
                lower=to_text(self.lower),
                capacity=to_text(self.capacity),
            )
            raise CurveError(message, "lower")

    def _check_breakpoints(self) -> None:
        count = len(self.breakpoints)
        if count != len(self.slopes):
            message = tr(
                "each breakpoint needs one slope (breakpoints: {breakpoints}, slopes: {slopes})",
                breakpoints=count,
                slopes=len(self.slopes),
            )
            raise CurveError(message, "slope")
        if not count:
            raise CurveError(tr("an arc needs at least one breakpoint and slope"), "breakpoint")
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
        if ends and ends[0] < self.start:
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
    def start(self) -> Number:
        """Where the first segment starts."""
        return min(0, self.lower)

    @property
    def finite_ends(self) -> tuple[Number, ...]:
        return tuple(end for end in self.breakpoints if end is not None)

    def segments(self) -> list[tuple[Number, Number | None, Number]]:
        """(from, up to, cost per unit) for each segment."""
        starts = (self.start, *self.finite_ends)
        return list(zip(starts, self.breakpoints, self.slopes, strict=False))

    def cost(self, flow: Number) -> Number:
        """The integral of the slope from 0 to `flow`."""
        cost = self.slopes[0] * flow
        for end, before, after in zip(self.finite_ends, self.slopes, self.slopes[1:], strict=False):
            cost += (after - before) * (max(flow - end, 0) - max(-end, 0))
        return exact(cost)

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

    def active_segment(self, flow: Number) -> int:
        """The segment of the flow's last unit, whichever way it runs."""
        return self.segment_below(flow) if flow > 0 else self.segment_above(flow)

    @property
    def is_two_way(self) -> bool:
        return (
            self.lower < 0
            and self.slopes[self.segment_above(0)] >= 0
            and self.capacity != 0
            and self == self.two_way(-self.lower)
        )

    def one_way(self) -> "Curve":
        first = self.segment_above(0)
        return Curve(self.breakpoints[first:], self.slopes[first:], max(0, self.lower))

    def two_way(self, reverse_limit: Number) -> "Curve":
        """The same costs against the arrow too.

        A lower bound cannot be unlimited, so an unlimited arc runs back at most `reverse_limit`.
        """
        if self.lower > 0:
            raise InputError(tr("an arc with a lower bound cannot run both ways"))
        first = self.segment_above(0)
        ends, slopes = self.breakpoints[first:], self.slopes[first:]
        if slopes[0] < 0:
            raise CurveError(tr("an arc with a negative cost cannot run both ways"), "slope", first)
        if self.capacity == 0:
            return self
        inner = [end for end in ends[:-1] if end is not None]
        reach = max([reverse_limit, *inner]) if self.capacity is None else self.capacity
        return Curve(
            (*(-end for end in reversed(inner)), 0, *ends),
            (*(-slope for slope in reversed(slopes)), *slopes),
            -reach,
        )


def ample_reverse_limit(total_supply: Number) -> int:
    """A power of ten that stands for unlimited, with room for the supplies to grow."""
    power: int = 10 ** max(9, len(str(int(total_supply))) + 3)
    return power
