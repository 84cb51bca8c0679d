"""Which parts of a node's curve a scenario has typed, and how the rest follows the base.

A file holds a scenario's node curve whole, so a part counts as typed where it differs from the
curve underneath.
"""

from collections.abc import Sequence

from pwlgui.model.errors import InputError
from pwlgui.model.periods.cut_curves import with_limit
from pwlgui.model.periods.over_time import CurveOverTime


def typed_parts(
    curve: CurveOverTime | None, underneath: CurveOverTime | None, periods: Sequence[str]
) -> set[str]:
    """All of them if none differs: the curve was typed, and the base has come to agree."""
    if curve is None or underneath is None or curve == underneath:
        return set(CurveOverTime._fields)
    parts = {name for name in curve._fields if getattr(curve, name) != getattr(underneath, name)}
    if "slopes" in parts and _differs_only_in_limits(curve, underneath, periods):
        parts.remove("slopes")  # A low limit has cut segments off.
    return parts


def followed(
    curve: CurveOverTime, was: CurveOverTime, now: CurveOverTime, periods: Sequence[str]
) -> CurveOverTime:
    """The scenario's curve, once the one underneath has changed. It may be invalid."""
    parts = typed_parts(curve, was, periods)
    if "slopes" not in parts and "breakpoints" in parts:
        lower = curve.lower if "lower" in parts else now.lower
        if _differs_only_in_limits(curve, was, periods):
            return with_limit(now._replace(lower=lower), curve.breakpoints[-1], periods)
    return now._replace(**{name: getattr(curve, name) for name in parts})


def _differs_only_in_limits(
    curve: CurveOverTime, underneath: CurveOverTime, periods: Sequence[str]
) -> bool:
    try:
        limited = with_limit(underneath._replace(lower=curve.lower), curve.breakpoints[-1], periods)
    except InputError:
        return False
    return limited == curve
