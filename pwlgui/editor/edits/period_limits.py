"""A tiered curve's limit, set period by period.

A limit below a breakpoint cuts that period's curve. Raising it again brings the tiers back, which
are then taken from the period with the highest limit.
"""

from collections.abc import Sequence
from math import inf

from pwlgui.model.curves.curve import Curve, CurveError
from pwlgui.model.items import period_place
from pwlgui.model.periods.cut_curves import curve_of_periods
from pwlgui.model.periods.over_time import CurveOverTime, NumberOverTime, number_at
from pwlgui.model.periods.series import Series


def with_period_limits(
    old: CurveOverTime, limit: NumberOverTime, periods: Sequence[str]
) -> CurveOverTime:
    before = [old.at(period) for period in range(len(periods))]
    fullest = max(before, key=lambda curve: inf if curve.capacity is None else curve.capacity)
    curves = []
    for period, curve in enumerate(before):
        try:
            curves.append(_uncut(curve, fullest).with_capacity(number_at(limit, period)))
        except CurveError as error:
            raise error.at(period_place(periods[period])) from None
    # What varied only because of a cut stops varying once the cut is gone.
    was_cut = any(_tiers_kept(curve, fullest) for curve in before)
    pattern = CurveOverTime(fullest.breakpoints, fullest.slopes, old.lower) if was_cut else old
    new = curve_of_periods(pattern, curves, periods)
    ends = [curve.capacity for curve in curves]
    last = Series(ends) if isinstance(limit, Series) else limit
    return new._replace(breakpoints=(*new.breakpoints[:-1], last))


def _tiers_kept(curve: Curve, fullest: Curve) -> int:
    """How many of the tiers a cut has left; 0 if the curve was not cut."""
    kept = 0 if curve.capacity is None else fullest.segment_below(curve.capacity) + 1
    starts_alike = curve.breakpoints[: kept - 1] == fullest.breakpoints[: kept - 1]
    is_cut = 0 < kept < len(curve.slopes) and len(set(curve.slopes[kept - 1 :])) == 1
    return kept if is_cut and starts_alike else 0


def _uncut(curve: Curve, fullest: Curve) -> Curve:
    if not (kept := _tiers_kept(curve, fullest)):
        return curve
    # A tier that comes back is no cheaper than this period's last, unless it was a discount.
    last, later = fullest.slopes[kept - 1], fullest.slopes[kept:]
    later = tuple(slope if slope < last else max(slope, curve.slopes[-1]) for slope in later)
    return Curve((*fullest.breakpoints[:-1], None), (*curve.slopes[:kept], *later), curve.lower)
