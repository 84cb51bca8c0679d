"""Edits of one curve's segments."""

from dataclasses import replace
from fractions import Fraction

from pwlgui.model.curves.curve import Curve
from pwlgui.model.values.numbers import Number, storable


def _last_width(curve: Curve) -> Number:
    edges = (curve.drawn_start, *curve.finite_ends)
    return (edges[-1] - edges[-2] if len(edges) > 1 else 0) or 10


def appended(curve: Curve) -> Curve:
    """One more segment, as wide as the last and as much dearer."""
    slopes = curve.slopes
    rise = max(0, slopes[-1] - slopes[-2]) if len(slopes) > 1 else 0
    slope = storable(slopes[-1] + (rise or 1))
    end = storable(max((0, *curve.finite_ends)) + _last_width(curve))
    ends = (*curve.finite_ends, end, *([None] if curve.capacity is None else []))
    return Curve(ends, (*slopes, slope), curve.lower)


def can_split(curve: Curve, segment: int) -> bool:
    start, end, _ = curve.segments()[segment]
    return start != end


def halved(curve: Curve, segment: int) -> Curve:
    start, end, slope = curve.segments()[segment]
    start = curve.drawn_start if start is None else start
    middle = storable(start + _last_width(curve) if end is None else Fraction(start + end, 2))
    ends, slopes = curve.breakpoints, curve.slopes
    return Curve(
        (*ends[:segment], middle, *ends[segment:]),
        (*slopes[:segment], slope, *slopes[segment:]),
        curve.lower,
    )


def with_limit(curve: Curve, limited: bool, earlier: Number | None = None) -> Curve:
    """The limit is the `earlier` one, if that still fits."""

    def change(old: Curve) -> Curve:
        if not limited:
            return old.with_capacity(None)
        if earlier is not None and earlier >= old.least and earlier > max((-1, *old.finite_ends)):
            return old.with_capacity(earlier)
        return old.with_capacity(storable(max((old.least, *old.finite_ends)) + _last_width(old)))

    return curve.changed_both_ways(change)


def keeping_lower(old: Curve, new: Curve) -> Curve:
    """A shape says nothing of a least flow, so one that still fits stays."""
    fits = new.lower == 0 and old.least and (new.capacity is None or old.least <= new.capacity)
    return replace(new, lower=old.lower) if fits else new


def dragged(curve: Curve, segment: int, end: Number, slope: Number, may_fall: bool) -> Curve:
    """With that segment's end and slope as near to those given as the rules allow."""
    ends, slopes = list(curve.breakpoints), list(curve.slopes)
    last = segment == len(slopes) - 1
    if segment > 0 and not may_fall:
        slope = max(slope, slopes[segment - 1])
    if not last and not may_fall:
        slope = min(slope, slopes[segment + 1])
    slopes[segment] = slope
    start, old_end, _ = curve.segments()[segment]
    following = None if last else ends[segment + 1]
    if last:
        end = max(end, curve.least)
    fits = (start is None or end > start) and (following is None or end < following)
    if old_end is not None and fits:
        ends[segment] = end
    return replace(curve, breakpoints=tuple(ends), slopes=tuple(slopes))
