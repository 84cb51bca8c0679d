"""A river: a long chain of sources that feed each other, with those who draw on it on its banks."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pwlgui.drawing.layout.sketch import ARC_LENGTH, NODE_HEIGHT, Sketch, depth_first
from pwlgui.drawing.layout.spacing import spaced_apart
from pwlgui.model.values.decimals import Flags, Floats, Rows

_LEAST_LAYERS = 4
_MOST_ARCS_A_NODE = 1.5
_LONGEST_REACH = 5
"""How many times longer than wide a river may be drawn before it winds."""


def river(sketch: Sketch, draw: Callable[[Sketch, Rows], Floats]) -> Floats | None:
    """`None` if this is no river. `draw` places the stream itself, given each node's layer."""
    is_fed = np.bincount(sketch.head, minlength=len(sketch))[sketch.role > 0] > 0
    if is_fed.sum() <= max(2, len(is_fed) / 3) or sketch.two_way.mean() > 0.5:
        return None
    on_bank = (sketch.role < 0) & (np.bincount(sketch.tail, minlength=len(sketch)) == 0)
    stream = _without(sketch, on_bank)
    if len(stream.tail) > _MOST_ARCS_A_NODE * len(stream):
        return None
    layer = _towards_mouth(stream)
    if layer.max() + 1 < _LEAST_LAYERS:
        return None
    xy = np.zeros((len(sketch), 2))
    xy[~on_bank] = draw(stream, layer)
    if on_bank.any():
        xy[on_bank] = _on_banks(sketch, xy, on_bank)
    return _winding(xy)


def _without(sketch: Sketch, sinks: Flags) -> Sketch:
    number, kept = np.cumsum(~sinks) - 1, ~sinks[sketch.head]
    nodes = replace(sketch, width=sketch.width[~sinks], role=sketch.role[~sinks])
    tail, head = number[sketch.tail[kept]], number[sketch.head[kept]]
    return replace(nodes, tail=tail, head=head, two_way=sketch.two_way[kept])


def _towards_mouth(stream: Sketch) -> Rows:
    """Layers counted back from the mouth, so that a tributary starts near where it joins."""
    steps = [-1] * len(stream)
    for node in depth_first(stream.successors, range(len(stream))):
        steps[node] = 1 + max((steps[other] for other in stream.successors[node]), default=-1)
    return np.asarray(max(steps) - np.array(steps))


def _on_banks(sketch: Sketch, xy: Floats, on_bank: Flags) -> Floats:
    """Each sink beside its suppliers, on the nearer bank, in as many rows as they need."""
    stream, width = xy[~on_bank], sketch.width[on_bank]
    x, y = (sketch.mean_of_neighbours(each)[on_bank] for each in xy.T)
    is_below = np.argsort(np.argsort(y, kind="stable")) >= len(y) / 2
    rows = int(np.ceil(width.sum() / 2 / (np.ptp(stream[:, 0]) + ARC_LENGTH)))
    row = np.argsort(np.lexsort((x, is_below))) % rows
    line = 2 * row + is_below
    order = np.lexsort((x, line))
    x[order] = spaced_apart(x[order] + ARC_LENGTH / 2, width[order] + 20, line[order])
    away = 1.6 * ARC_LENGTH + 1.8 * NODE_HEIGHT * row
    y = np.where(is_below, stream[:, 1].max() + away, stream[:, 1].min() - away)
    return np.column_stack([x, y])


def _winding(xy: Floats) -> Floats:
    """A very long river runs to and fro, so that it fills a screen."""
    (x, y), (length, breadth) = (xy - xy.min(axis=0)).T, np.ptp(xy, axis=0) + ARC_LENGTH
    if length <= _LONGEST_REACH * max(breadth, 3 * ARC_LENGTH):
        return xy
    reach = length / np.ceil((length / breadth / 2) ** 0.5)
    turn, along = np.divmod(x, reach)
    return np.column_stack([np.where(turn % 2, reach - along, along), y + turn * breadth])
