"""Cost curves from points or segments pasted from a spreadsheet."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction
from itertools import accumulate, pairwise

from pwlgui.costs.polyline import Vertex, height_at, slope
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import Number, brief, exact, parse, rounded, to_text

SLOPE_DIGITS = 6


@dataclass(frozen=True)
class Fit:
    """A curve that was made from a shape or from points.

    `exact` is the line that `curve` stands for; `largest_error` is in total cost. `note` says what
    had to be assumed, if anything.
    """

    curve: Curve
    largest_error: Number
    exact: Sequence[tuple[float, float]]
    note: str = ""


class NotConvex(InputError):
    """The costs that were asked for fall somewhere.

    `envelope` is the highest convex curve that nowhere lies above what was asked for.
    `asked` has the falling costs, and so needs a volume discount.
    """

    def __init__(self, message: str, envelope: Fit, asked: Fit) -> None:
        super().__init__(message)
        self.envelope, self.asked = envelope, asked


def curve_from_points(rows: Sequence[tuple[Number, Number]]) -> Fit:
    """Through (flow, total cost) points, in any order."""
    points = sorted(set(rows))
    for (flow, cost), (next_flow, next_cost) in pairwise(points):
        if flow == next_flow:
            raise InputError(
                tr(
                    "the flow {flow} has two costs, {first} and {second}",
                    flow=brief(flow, 20),
                    first=brief(cost, 20),
                    second=brief(next_cost, 20),
                )
            )
    note = ""
    if points and points[0][0] > 0:
        points.insert(0, (0, 0))
        note = tr("A flow of 0 costs nothing, so the point (0, 0) was added.")
    if len(points) < 2:
        raise InputError(tr("a curve needs at least two points"))
    if points[-1][0] < 0:
        raise InputError(tr("the points must reach a flow of 0 or more"))
    if fixed := height_at(points, 0):
        points = [(flow, cost - fixed) for flow, cost in points]
        note = tr(
            "The fixed cost of {cost} at zero flow was left out: it does not affect the optimal "
            "flows.",
            cost=brief(_decimal(fixed)),
        )
    return _convex_fit(points, None, note)


def curve_from_segments(rows: Sequence[tuple[Number | None, Number]]) -> Fit:
    """From (breakpoint, slope) rows; the last breakpoint may be `None`, for unlimited."""
    ends, slopes = tuple(end for end, _ in rows), tuple(rate for _, rate in rows)
    flat = Curve(ends, (0,) * len(ends))  # This checks the breakpoints.
    if slopes == tuple(sorted(slopes)):
        return exact_fit(Curve(ends, slopes))
    points: list[Vertex] = [(0, 0)]
    for end, rate in zip(flat.finite_ends, slopes, strict=False):
        if end:
            points.append((end, points[-1][1] + rate * (end - points[-1][0])))
    return _convex_fit(points, slopes[-1] if flat.capacity is None else None, "")


def exact_fit(curve: Curve) -> Fit:
    flows = sorted({curve.drawn_start, *curve.finite_ends})
    if curve.capacity is None:
        flows.append(2 * flows[-1] or 10)
    return Fit(curve, 0, outline(list(zip(flows, curve.costs(flows), strict=True))))


def outline(points: Sequence[Vertex]) -> list[tuple[float, float]]:
    flows, costs = (
        Decimals.of([rounded(value, 17) for value in values]).floats.tolist()
        for values in zip(*points, strict=True)
    )
    return list(zip(flows, costs, strict=True))


def largest_gap(curve: Curve, points: Sequence[Vertex]) -> Number:
    """How far the curve is from the furthest of the points, rounded up to three digits."""
    fitted = curve.costs([flow for flow, _ in points])
    error = max(abs(Fraction(cost - near)) for (_, cost), near in zip(points, fitted, strict=True))
    context = Context(prec=3, rounding=ROUND_CEILING)
    return exact(Fraction(context.divide(Decimal(error.numerator), error.denominator)))


def within_limits(fit: Fit) -> Fit:
    """A number beyond the limits could be saved, but not opened again."""
    try:
        for value in (*fit.curve.finite_ends, *fit.curve.slopes):
            parse(to_text(value))
    except ValueError:
        raise InputError(tr("these values give numbers that are too large or too long")) from None
    return fit


def merged_curve(ends: Sequence[Number | None], slopes: Sequence[Number], lower: Number) -> Curve:
    """Rounding may leave a slope level with the one before, or a hair below: those are joined."""
    rising = list(accumulate(slopes, max))
    kept = [k for k, rate in enumerate(rising) if k + 1 == len(rising) or rising[k + 1] > rate]
    return Curve(tuple(ends[k] for k in kept), tuple(rising[k] for k in kept), lower)


def _decimal(value: Number) -> Number:
    try:
        return exact(value)
    except InputError:
        return rounded(value, SLOPE_DIGITS)


def _convex_fit(points: list[Vertex], last_slope: Number | None, note: str) -> Fit:
    """The points' convex envelope, which goes on without limit where there is a `last_slope`."""
    hull = points[:1]
    for point in points[1:]:
        while len(hull) > 1 and slope(hull[-2], hull[-1]) >= slope(hull[-1], point):
            hull.pop()
        hull.append(point)
    rows: list[tuple[Number | None, Number]] = [(b[0], slope(a, b)) for a, b in pairwise(hull)]
    given: list[Number] = [slope(a, b) for a, b in pairwise(points)]
    given_ends = (*(flow for flow, _ in points[1:]), *[None] * (last_slope is not None))
    if last_slope is not None:
        rows = [*(row for row in rows if row[1] < last_slope), (None, last_slope)]
        given.append(last_slope)
        flow, cost = points[-1]
        points = [*points, (flow + (flow or 10), cost + last_slope * (flow or 10))]
    ends, slopes = [end for end, _ in rows], [_decimal(rate) for _, rate in rows]
    curve = merged_curve(ends, slopes, points[0][0])
    fit = within_limits(Fit(curve, largest_gap(curve, points), outline(points), note))
    for k, (before, after) in enumerate(pairwise(given), 1):
        if after < before:
            message = tr(
                "The cost per unit falls from {before} to {after} at a flow of {flow}. "
                "If you mean that, allow it as a volume discount.",
                before=brief(_decimal(before), 20),
                after=brief(_decimal(after), 20),
                flow=brief(points[k][0], 20),
            )
            asked = Curve(given_ends, tuple(map(_decimal, given)), points[0][0])
            as_asked = replace(fit, curve=asked, largest_error=largest_gap(asked, points))
            raise NotConvex(message, fit, within_limits(as_asked))
    return fit
