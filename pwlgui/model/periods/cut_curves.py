"""Curves that are cut off lower in some periods than in others.

The file format gives a curve as many segments in one period as in another, and none may be empty.
"""

from collections.abc import Sequence
from fractions import Fraction

from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import period_place
from pwlgui.model.periods.over_time import CurveOverTime, NumberOverTime, number_at
from pwlgui.model.periods.series import Series
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, storable


def with_limit(
    curve: CurveOverTime, limit: NumberOverTime, periods: Sequence[str]
) -> CurveOverTime:
    """The curve cut off at each period's limit, even where that lies below a breakpoint."""
    *inner, _ = curve.breakpoints
    limited = curve._replace(breakpoints=(*inner, limit))
    if not inner:
        return limited
    endless = curve._replace(breakpoints=(*inner, None))
    every = range(len(periods) or 1)
    curves = [endless.at(period).with_capacity(number_at(limit, period)) for period in every]
    return curve_of_periods(limited, curves, periods)


def curve_of_periods(
    old: CurveOverTime, curves: list[Curve], periods: Sequence[str]
) -> CurveOverTime:
    """One curve over time, from what `old` has become in each period."""
    count = max(len(curve.slopes) for curve in curves)
    for period, name in enumerate(periods):
        try:
            curves[period] = _divided(curves[period], count)
        except InputError as error:
            raise error.at(period_place(name)) from None
    return CurveOverTime(
        _part_over_time(old.breakpoints, [curve.breakpoints for curve in curves]),
        _part_over_time(old.slopes, [curve.slopes for curve in curves]),
        _part_over_time([old.lower], [[curve.lower] for curve in curves])[0],
    )


def _part_over_time(
    old: Sequence[NumberOverTime], by_period: Sequence[Sequence[Number | None]]
) -> tuple[NumberOverTime, ...]:
    """A number that varied goes on doing so, even while all its periods agree."""
    return tuple(
        Series(values) if isinstance(was, Series) or len(set(values)) > 1 else values[0]
        for was, values in zip(old, zip(*by_period, strict=True), strict=False)
    )


def _divided(curve: Curve, count: int) -> Curve:
    """The same costs in `count` segments: a curve has as many in one period as in another."""
    while len(curve.slopes) < count:
        start, end, slope = curve.segments()[-1]
        if start == end or end is None:
            raise cannot_be_shut()
        middle = end - 1 if start is None else storable(Fraction(start + end, 2))
        curve = Curve((*curve.breakpoints[:-1], middle, end), (*curve.slopes, slope), curve.lower)
    return curve


def cannot_be_shut() -> InputError:
    return InputError(
        tr(
            "a limit cannot be 0 in one period while other periods have several segments; "
            "use a tiny limit such as 0.001 there, or one segment in every period"
        )
    )
