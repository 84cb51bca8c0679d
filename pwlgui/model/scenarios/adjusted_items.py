"""What an adjustment does to one node or arc, in every period.

A number stops at the edge of what is valid, because a rule must outlive edits of the base.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import accumulate

from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node, period_place, place_of
from pwlgui.model.periods.over_time import (
    CurveOverTime,
    Item,
    NumberOverTime,
    value_over_time,
    with_values,
)
from pwlgui.model.periods.series import Series
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, storable


def ruled_item(item: Item, rules: Iterable[Adjustment], periods: Sequence[str]) -> Item:
    """The item after those of a scenario's rules that reach it, and that it can follow."""
    table = "arcs" if isinstance(item, Arc) else "nodes"
    for rule in rules:
        if rule.what.table == table and rule.reaches(item.id):
            with suppress(InputError):
                item = adjusted_item(item, rule, periods)
    return item


def adjusted_item(item: Item, adjustment: Adjustment, periods: Sequence[str]) -> Item:
    field = adjustment.what.field
    value = value_over_time(item, field)
    if isinstance(item, Node) and adjustment.what.part == "breakpoints" and not _has_limit(value):
        return item
    try:
        if isinstance(value, CurveOverTime):
            value = _curve_over_time(value, adjustment, periods)
        elif isinstance(value, Series):
            value = Series(map(cache(partial(_number, adjustment)), value))
        elif value is not None:
            value = _number(adjustment, value)
        return with_values(item, {field: value}, periods)
    except InputError as error:
        raise error.at(place_of(item)) from None


def _has_limit(curve: CurveOverTime | None) -> bool:
    """As `having` judges a whole column."""
    if curve is None:
        return False
    *inner, capacity = curve.breakpoints
    return capacity is not None or any(isinstance(end, Series) or (end or 0) > 0 for end in inner)


def _number(adjustment: Adjustment, number: Number) -> Number:
    sign = adjustment.what.sign
    return sign * max(0, adjustment.of(sign * number)) if sign * number > 0 else number


def _curve_over_time(
    old: CurveOverTime, adjustment: Adjustment, periods: Sequence[str]
) -> CurveOverTime:
    change = partial(_costs if adjustment.what.part == "slopes" else _limits, adjustment)
    if not any(isinstance(each, Series) for each in (*old.breakpoints, *old.slopes, old.lower)):
        new = change(old.at(0))
        return CurveOverTime(new.breakpoints, new.slopes, new.lower)
    curves = list(map(cache(change), map(old.at, range(len(periods)))))
    return curve_of_periods(old, curves, periods)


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
            raise InputError(
                tr("a curve with several segments cannot have a limit of 0 in only some periods")
            )
        middle = end - 1 if start is None else storable(Fraction(start + end, 2))
        curve = Curve((*curve.breakpoints[:-1], middle, end), (*curve.slopes, slope), curve.lower)
    return curve


def _limits(adjustment: Adjustment, curve: Curve) -> Curve:
    if adjustment.what.table == "arcs":
        return curve.changed_both_ways(partial(_with_new_limits, adjustment, True))
    # What lies below zero in a store is a backlog, which takes up no room.
    return _with_new_limits(adjustment, False, curve)


def _with_new_limits(adjustment: Adjustment, below_zero_too: bool, curve: Curve) -> Curve:
    """A factor scales every breakpoint; a shift moves only the last."""

    def scaled(end: Number | None) -> Number | None:
        if end is None or (end < 0 and not below_zero_too):
            return end
        return storable(end * adjustment.factor)

    capacity = curve.capacity
    if capacity is not None or not adjustment.factor:
        capacity = max(curve.least, adjustment.of(capacity or 0))
    if not adjustment.factor:
        return (curve.one_way() if below_zero_too else curve).with_capacity(capacity)
    lower = scaled(curve.lower) if curve.runs_back else curve.lower
    ends = (*map(scaled, curve.breakpoints[:-1]), None)
    return Curve(ends, curve.slopes, lower).with_capacity(capacity)


def _costs(adjustment: Adjustment, curve: Curve) -> Curve:
    what, above = adjustment.what, curve.segment_above(0)
    slopes = [what.sign * adjustment.of(what.sign * slope) for slope in curve.slopes]
    if what.field == "through":
        slopes = [max(0, slope) for slope in slopes]
    elif what.field == "store":
        # The slopes below zero are the cost of being late, and holding costs stop at them.
        slopes[:above] = curve.slopes[:above]
        slopes = list(accumulate(slopes, max))
    elif curve.costs_both_ways:
        backward = [-max(0, adjustment.of(-slope)) for slope in curve.slopes[:above]]
        slopes = [*backward, *(max(0, slope) for slope in slopes[above:])]
    return replace(curve, slopes=tuple(slopes))
