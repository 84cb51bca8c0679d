"""Judging small drawings as they will be seen, with straight arcs, and improving them."""

from collections.abc import Callable

import numpy as np

from pwlgui.drawing.layout.sketch import ARC_LENGTH, NODE_HEIGHT, Sketch
from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.model.watch import Watch

# Faults, counted in crossings.
_THROUGH_NODE = 4.0
_NO_ROOM_FOR_LABEL = 1.0
_LENGTH = 0.04
_OVERLAP = 1e6

_WORTH_A_MOVE = 0.5
"""Shorter arcs alone are no reason to spoil an even spacing."""
_WORK = 8_000_000
"""How many pairs of an arc and a node one search may look at."""


def is_small(sketch: Sketch, effort: float) -> bool:
    return len(sketch) > 2 and effort > 0.1 and len(sketch) * len(sketch.links[0]) <= 12_000


def clutter(sketch: Sketch, drawings: Floats) -> Floats:
    """A score for each of a stack of drawings: the lower, the easier to read."""
    first, second = sketch.links
    x, y = drawings[..., 0].astype(np.float32), drawings[..., 1].astype(np.float32)
    run, rise = (x[:, second] - x[:, first])[..., None], (y[:, second] - y[:, first])[..., None]
    to_x, to_y = x[:, None, :] - x[:, first, None], y[:, None, :] - y[:, first, None]
    across, along = run * to_y - rise * to_x, run * to_x + rise * to_y
    across[:, np.arange(len(first)), second] = 0
    along[:, np.arange(len(first)), second] = 0
    squared = run * run + rise * rise

    side = np.sign(across).astype(np.int8)
    straddles = side[:, :, first] * side[:, :, second] < 0
    crossings = (straddles & straddles.transpose(0, 2, 1)).sum(axis=(1, 2)) / 2

    width = sketch.width.astype(np.float32)
    reach = np.hypot(rise * width, run * NODE_HEIGHT) * 0.55
    through = ((np.abs(across) < reach) & (along > 0) & (along < squared)).sum(axis=(1, 2))

    clash = np.abs(x[:, :, None] - x[:, None, :]) < (width[:, None] + width) / 2
    clash &= np.abs(y[:, :, None] - y[:, None, :]) < NODE_HEIGHT
    lengths = np.sqrt(squared[..., 0]) / ARC_LENGTH
    return np.asarray(
        crossings
        + _THROUGH_NODE * through
        + _OVERLAP * (clash.sum(axis=(1, 2)) - len(sketch))
        + _NO_ROOM_FOR_LABEL * (lengths < 0.7).sum(axis=1)
        + _LENGTH * np.maximum(lengths - 1.5, 0).sum(axis=1),
        np.float64,
    )


def swaps(xy: Floats, node: int, others: Rows) -> Floats:
    """The drawings in which `node` has changed places with one of `others`."""
    drawings = np.repeat(xy[None], len(others), axis=0)
    drawings[:, node] = xy[others]
    drawings[np.arange(len(others)), others] = xy[node]
    return drawings


def tidied(
    sketch: Sketch, xy: Floats, moves: Callable[[Floats, int], Floats], effort: float, watch: Watch
) -> Floats:
    """Give node after node the best of its `moves`, until none helps or the effort is spent."""
    score, work = clutter(sketch, xy[None])[0], _WORK * effort
    node = idle = 0
    while idle < len(sketch) and work > 0 and score > _WORTH_A_MOVE:
        watch.check()
        drawings = moves(xy, node)
        node, idle = (node + 1) % len(sketch), idle + 1
        if len(drawings):
            scores = clutter(sketch, drawings)
            work -= 20_000 + len(drawings) * len(sketch) * len(sketch.links[0])
            if scores.min() < score - _WORTH_A_MOVE:
                # Moves come least first, and the least one that does the job is taken.
                best = np.argmax(scores <= scores.min() + _WORTH_A_MOVE / 2)
                xy, score, idle = drawings[best], scores[best], 0
    return xy
