"""Cost curves from the usual shapes, with the error of fitting straight segments to them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from itertools import pairwise

from pwlgui.costs.fitting import (
    SLOPE_DIGITS,
    Fit,
    NotConvex,
    curve_from_points,
    curve_from_segments,
    exact_fit,
    largest_gap,
    merged_curve,
    outline,
    within_limits,
)
from pwlgui.costs.polyline import slope
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.text import mark, tr
from pwlgui.model.values.numbers import Number, brief, exact, parse, rounded

__all__ = [
    "PRICE_SHAPES",
    "SHAPES",
    "Fit",
    "NotConvex",
    "Parameter",
    "Shape",
    "curve_from_points",
    "curve_from_segments",
]

_MOST_SEGMENTS = 500
_PREVIEW_STEPS = 100
_PRECISE = Context(prec=40)


@dataclass(frozen=True)
class Parameter:
    """An `optional` one may be left empty, which means no limit."""

    key: str
    label: str
    default: Number | None
    optional: bool = False
    least: Number | None = None
    most: Number | None = None
    positive: bool = False
    whole: bool = False

    def checked(self, value: Number | None) -> Number | None:
        if value is None:
            if self.optional:
                return None
            cause = tr("type a number")
        elif self.whole and value.denominator != 1:
            cause = tr("it must be a whole number")
        elif self.positive and value <= 0:
            cause = tr("it must be more than 0")
        elif self.least is not None and value < self.least:
            cause = tr("it must be at least {least}", least=brief(self.least))
        elif self.most is not None and value > self.most:
            cause = tr("it must be at most {most}", most=brief(self.most))
        else:
            return exact(value)
        raise InputError(cause).at(tr(self.label))


@dataclass(frozen=True)
class Shape:
    key: str
    name: str
    formula: str
    parameters: tuple[Parameter, ...]
    make: Callable[..., Fit]

    def fit(self, values: Mapping[str, Number | None]) -> Fit:
        """A parameter that is not in `values` has its default."""
        fit = self.make(**{p.key: p.checked(values.get(p.key, p.default)) for p in self.parameters})
        return within_limits(fit)


def _linear(cost: Number, capacity: Number | None) -> Fit:
    return exact_fit(Curve((capacity,), (cost,)))


def _tiers(cost: Number, rise: Number, size: Number, tiers: int, capacity: Number | None) -> Fit:
    ends = [exact(size * tier) for tier in range(1, tiers)]
    slopes = [exact(cost + rise * tier) for tier in range(tiers)]
    curve = Curve((*ends, None), tuple(slopes)) if rise else Curve((None,), (cost,))
    return exact_fit(curve.with_capacity(capacity))


def _penalty(
    target: Number, under: Number, over: Number, band: Number, capacity: Number | None
) -> Fit:
    slope_up_to = {exact(target + band): 0, exact(target - band): -under}
    rows = sorted((end, exact(rate)) for end, rate in slope_up_to.items() if end > 0)
    ends, slopes = [end for end, _ in rows], [rate for _, rate in rows]
    return exact_fit(merged_curve([*ends, None], [*slopes, over], 0).with_capacity(capacity))


def _quadratic(linear: Number, square: Number, capacity: Number, segments: int) -> Fit:
    flows = _tidy([Fraction(capacity * k, segments) for k in range(segments)], capacity)
    return _smooth_fit(
        flows,
        [exact(linear + square * (left + right)) for left, right in pairwise(flows)],
        lambda flow: linear * flow + square * flow * flow,
        lambda rate: Fraction(rate - linear, 2 * square) if square else 0,
    )


def _congestion(
    time: Number, practical: Number, alpha: Number, beta: Number, capacity: Number, segments: int
) -> Fit:
    def cost(flow: Number) -> Number:
        return time * flow * (1 + alpha * _power(Fraction(flow, practical), beta))

    def flow_at(rate: Number) -> Number:
        if not alpha or rate <= time:
            return 0
        return practical * _power(
            Fraction(rate - time, time * alpha * (beta + 1)), Fraction(1, beta)
        )

    # Segments shorten where the curve bends more, so that all have about the same error.
    shares = [_power(Fraction(k, segments), Fraction(2, beta + 1)) for k in range(segments)]
    flows = _tidy([capacity * share for share in shares], capacity)
    chords = pairwise([(flow, cost(flow)) for flow in flows])
    digits = SLOPE_DIGITS - 2 if segments <= 12 else SLOPE_DIGITS
    return _smooth_fit(flows, [rounded(slope(*chord), digits) for chord in chords], cost, flow_at)


def _power(base: Number, exponent: Number) -> Fraction:
    near = [_PRECISE.divide(Decimal(x.numerator), x.denominator) for x in (base, exponent)]
    return Fraction(_PRECISE.power(*near))


def _tidy(flows: Sequence[Number], capacity: Number) -> list[Number]:
    """Short decimals for the flows, each within a twentieth of a segment; then the capacity."""
    tidy: list[Number] = [0]
    for flow, following in pairwise([*flows[1:], capacity]):
        digits = 3
        while abs(Fraction(rounded(flow, digits) - flow)) * 20 > following - flow:
            digits += 1
        tidy.append(rounded(flow, digits))
    return [*tidy, capacity]


def _smooth_fit(
    flows: Sequence[Number],
    slopes: Sequence[Number],
    cost: Callable[[Number], Number],
    flow_at: Callable[[Number], Number],
) -> Fit:
    """`flow_at` is where the convex `cost` has a given slope."""
    curve, capacity = merged_curve(flows[1:], slopes, 0), flows[-1]
    # A segment is furthest from a convex shape at one of its ends, or where the two are parallel.
    suspects = [*flows, *(min(max(flow_at(rate), 0), capacity) for rate in curve.slopes)]
    samples = [Fraction(capacity * k, _PREVIEW_STEPS) for k in range(_PREVIEW_STEPS + 1)]
    preview = outline([(flow, cost(flow)) for flow in samples])
    return Fit(curve, largest_gap(curve, [(flow, cost(flow)) for flow in suspects]), preview)


_ANY_CAPACITY = Parameter("capacity", mark("Capacity"), None, optional=True, least=0)
_SEGMENTS = Parameter("segments", mark("Segments"), 5, least=1, most=_MOST_SEGMENTS, whole=True)

SHAPES = (
    Shape(
        "linear",
        mark("Linear"),
        mark("Every unit costs the same."),
        (Parameter("cost", mark("Cost per unit"), 1), _ANY_CAPACITY),
        _linear,
    ),
    Shape(
        "tiers",
        mark("Tiers"),
        mark("The cost per unit rises by the same step from each tier to the next."),
        (
            Parameter("cost", mark("Cost per unit in the first tier"), 1),
            Parameter("rise", mark("Step"), 1),
            Parameter("size", mark("Size of a tier"), 10, positive=True),
            Parameter("tiers", mark("Tiers"), 3, least=1, most=_MOST_SEGMENTS, whole=True),
            _ANY_CAPACITY,
        ),
        _tiers,
    ),
    Shape(
        "quadratic",
        mark("Quadratic"),
        mark("cost = a × flow + b × flow²"),
        (
            Parameter("linear", mark("Linear term a"), 1),
            Parameter("square", mark("Square term b"), parse("0.1"), least=0),
            Parameter("capacity", mark("Capacity"), 20, positive=True),
            _SEGMENTS,
        ),
        _quadratic,
    ),
    Shape(
        "bpr",
        mark("Road congestion (BPR)"),
        mark("cost = flow × t × (1 + α × (flow ÷ c)^β)"),
        (
            Parameter("time", mark("Time on an empty road t"), 10, positive=True),
            Parameter("practical", mark("Practical capacity c"), 100, positive=True),
            Parameter("alpha", mark("Factor α"), parse("0.15"), least=0),
            Parameter("beta", mark("Power β"), 4, least=parse("0.1"), most=20),
            Parameter("capacity", mark("Capacity"), 200, positive=True),
            _SEGMENTS,
        ),
        _congestion,
    ),
    Shape(
        "penalty",
        mark("Penalty around a target"),
        mark(
            "Each unit under or over the target has a penalty. Costs are measured from zero flow."
        ),
        (
            Parameter("target", mark("Target"), 10, least=0),
            Parameter("under", mark("Penalty per unit short"), 2, least=0),
            Parameter("over", mark("Penalty per unit over"), 1, least=0),
            Parameter("band", mark("Free margin on each side"), 0, least=0),
            _ANY_CAPACITY,
        ),
        _penalty,
    ),
)

_AMOUNT_SOLD = Parameter("capacity", mark("Most that can be sold"), None, optional=True, least=0)

PRICE_SHAPES = (
    Shape(
        "linear",
        mark("Linear"),
        mark("Every unit sells at the same price."),
        (Parameter("price", mark("Price per unit"), 10), _AMOUNT_SOLD),
        lambda price, capacity: _linear(-price, capacity),
    ),
    Shape(
        "tiers",
        mark("Tiers"),
        mark("The price falls by the same step from each tier to the next."),
        (
            Parameter("price", mark("Price in the first tier"), 10),
            *SHAPES[1].parameters[1:-1],
            _AMOUNT_SOLD,
        ),
        lambda price, **others: _tiers(-price, **others),
    ),
    Shape(
        "quadratic",
        mark("Quadratic"),
        mark("revenue = a × amount − b × amount²"),
        (Parameter("price", mark("Linear term a"), 10), *SHAPES[2].parameters[1:]),
        lambda price, **others: _quadratic(-price, **others),
    ),
)
"""For a selling price. Their curves are costs too, so revenue is negative in them."""
