"""What an adjustment does to one node or arc, in every period.

A number stops at the edge of what is valid, because a rule must outlive edits of the base.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial

from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node, place_of
from pwlgui.model.periods.cut_curves import curve_of_periods
from pwlgui.model.periods.over_time import (
    CurveOverTime,
    Item,
    value_over_time,
    with_values,
)
from pwlgui.model.periods.series import Series
from pwlgui.model.scenarios.adjustment import Adjustment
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
        late = curve.slopes[:above]
        slopes = [*late, *(max((slope, *late)) for slope in slopes[above:])]
    elif curve.costs_both_ways:
        backward = [-max(0, adjustment.of(-slope)) for slope in curve.slopes[:above]]
        slopes = [*backward, *(max(0, slope) for slope in slopes[above:])]
    return replace(curve, slopes=tuple(slopes))
