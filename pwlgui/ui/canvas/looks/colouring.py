"""Which colour each arc of an answer gets."""

import numpy as np

from pwlgui.analysis.comparison import Change
from pwlgui.drawing.appearance import (
    active_segments,
    fullness,
)
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Flags, Floats, Rows
from pwlgui.model.values.numbers import brief, rounded
from pwlgui.ui.canvas.looks.look import CROWD, Stroke

_TIERS = ("unlimited", "tier2", "tier3", "tier4")
_LEVELS = ("level1", "level2", "level3", "level4")

_Colouring = tuple[list[Stroke], Rows]


def loose_arcs(solution: Solution) -> Flags:
    """In a crowd, a capacity above all that is supplied stands for no limit, and is shown so."""
    network, flows = solution.network, solution.flow_column.floats
    if len(flows) <= CROWD or not solution.entire.network.is_plain:
        return np.zeros(len(flows), bool)
    most = max(network.nodes.supply.floats.clip(0).sum(), flows.max())
    return np.asarray((solution.curves.capacity.floats > most) & (flows > 0))


def colouring(solution: Solution, measure: str, moved: Change | None, loose: Flags) -> _Colouring:
    network, flows = solution.network, solution.flow_column
    curves, used = solution.curves, flows.floats != 0
    if measure == "change" and moved:
        strokes = [
            Stroke("idle", tr("unchanged"), faint=True),
            Stroke("loss", tr("less flow"), dashed=True, strong=True),
            Stroke("gain", tr("more flow"), strong=True),
        ]
        return strokes, np.sign(moved.flows.floats).astype(np.int64) * 2 % 3
    if measure == "cost":
        return _ranges(solution.arc_costs.floats, used)
    if measure == "marginal":
        return _ranges(curves.slopes.take(curves.segments_at(flows)[0]).floats, used)
    if measure == "segment":
        number = active_segments(network, flows)
        return [_idle(), *_tier_strokes()], np.where(used, np.minimum(number, 4), 0)
    return _fullness(solution, loose)


def _idle() -> Stroke:
    return Stroke("idle", tr("idle"), faint=True)


def _tier_strokes() -> list[Stroke]:
    names = [tr("segment {number}", number=k) for k in (1, 2, 3)] + [tr("segment 4 or later")]
    return [Stroke(colour, name) for colour, name in zip(_TIERS, names, strict=True)]


def _fullness(solution: Solution, loose: Flags) -> _Colouring:
    """Arcs with a limit by how near they are to it, and the others by their active segment."""
    classes, tiers = fullness(solution, loose), _tier_strokes()
    tiered = (classes == 1) | (classes > 6)
    room = tr("plenty of room") if loose.any() else tr("no limit")
    tiers = [
        Stroke(tier.colour, tr("{room} ({segment})", room=room, segment=tier.meaning))
        for tier in tiers
    ]
    if solution.is_totals or not (classes > 6).any():
        classes[tiered], tiers[0] = 1, Stroke(_TIERS[0], room)
    names = ("≤ 25%", "≤ 50%", "≤ 75%", "< 100%")
    levels = [Stroke(colour, name) for colour, name in zip(_LEVELS, names, strict=True)]
    strokes = [_idle(), *tiers, *levels, Stroke("full", tr("full"), strong=True)]
    return strokes, np.array([0, 1, 5, 6, 7, 8, 9, 2, 3, 4])[classes]


def _ranges(values: Floats, used: Flags) -> _Colouring:
    """Up to four equal ranges over the arcs in use."""
    if not used.any():
        return [_idle()], np.zeros(len(values), np.int64)
    edges = np.linspace(values[used].min(), values[used].max(), 5)[1:]
    tops = np.unique([*(float(rounded(edge, 3)) for edge in edges[:-1].tolist()), edges[-1]])
    tops = tops[tops <= edges[-1]]
    levels = [
        Stroke(colour, "≤ " + brief(rounded(top, 6)))
        for colour, top in zip(_LEVELS[-len(tops) :], tops.tolist(), strict=True)
    ]
    return [_idle(), *levels], np.where(used, np.searchsorted(tops, values) + 1, 0)
