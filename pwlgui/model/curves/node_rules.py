"""The further rules that a node's curves follow."""

import numpy as np

from pwlgui.model.curves.curve import Curve, CurveError
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.text import tr

_NEVER_NEGATIVE = ("make", "sell")
WITHOUT_LOWER = ("shortage", "through")


def check_node_curve(name: str, curve: Curve) -> None:
    if name in _NEVER_NEGATIVE and curve.runs_back:
        raise CurveError(tr("the lower bound cannot be negative"), "lower")
    if name in WITHOUT_LOWER and curve.lower != 0:
        raise CurveError(tr("this curve cannot have a lower bound"), "lower")
    if name == "through" and min(curve.slopes) < 0:
        raise CurveError(tr("a handling cost cannot be negative"), "slope")


def first_against_rules(name: str, curves: Curves) -> int | None:
    """A row for which `check_node_curve` raises, found without a loop."""
    bad = np.zeros(len(curves), bool)
    if name in _NEVER_NEGATIVE:
        bad |= curves.lower.units < 0
    if name in WITHOUT_LOWER:
        bad |= curves.lower.units != 0
    if name == "through":
        bad[np.arange(len(curves)).repeat(curves.counts)[curves.slopes.units < 0]] = True
    return int(bad.argmax()) if bad.any() else None
