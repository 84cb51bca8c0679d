"""Sources on the left, sinks on the right, and few crossings between."""

from functools import partial

import numpy as np

from pwlgui.drawing.layout import layers
from pwlgui.drawing.layout.clutter import clutter, is_small, swaps, tidied
from pwlgui.drawing.layout.river import river
from pwlgui.drawing.layout.sketch import ARC_LENGTH, Sketch, depth_first, grouped
from pwlgui.drawing.layout.spacing import LANDSCAPE, spaced_apart
from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.model.watch import Watch

_ROW = 96.0
_ROOMY_ROW = 160.0
_LABEL_ROOM = 104.0
_MOST_TRIED_TWICE = 5000
_NUDGES = np.array([1, -1, 2, -2, 3, -3, 4, -4, 6, -6, 8, -8]) * 40.0


def layered(sketch: Sketch, effort: float, watch: Watch) -> Floats:
    """Draw one connected part. A small one is drawn in several ways, and the best is kept."""
    if (xy := as_river(sketch, effort, watch)) is not None:
        return xy
    nearest = layers.with_sinks_last(sketch, layers.by_distance(sketch, sketch.successors))
    if not is_small(sketch, effort):
        return _drawn(sketch, _all_onward(sketch, nearest), effort, watch)
    choices = (
        nearest,
        layers.with_sinks_last(sketch, layers.by_longest_path(sketch)),
        layers.with_sinks_last(sketch, layers.by_distance(sketch, sketch.neighbours)),
    )
    drawings = []
    for layer in {choice.tobytes(): choice for choice in choices}.values():
        xy = _drawn(sketch, layer, effort, watch)
        for moves in (_swaps_in_column, _nudges_and_swaps):
            xy = tidied(sketch, xy, moves, effort / 2, watch)
        drawings.append(xy)
    return min(drawings, key=partial(_demerit, sketch))


def as_river(sketch: Sketch, effort: float, watch: Watch) -> Floats | None:
    return river(sketch, lambda stream, layer: _drawn(stream, layer, effort, watch, _ROOMY_ROW))


def _all_onward(sketch: Sketch, nearest: Rows) -> Rows:
    """Layers in which nearly all arcs run to the right, unless that takes too many of them."""
    if len(sketch.tail) > _MOST_TRIED_TWICE or sketch.two_way.any():
        return nearest
    layer = layers.with_sinks_last(sketch, layers.by_longest_path(sketch))
    onward = layer[sketch.head] > layer[sketch.tail]
    return layer if onward.mean() > 0.9 and layer.max() <= 4 * nearest.max() else nearest


def _demerit(sketch: Sketch, xy: Floats) -> float:
    """Clutter, arcs that do not run to the right, and having to zoom out to see it all."""
    run = xy[sketch.head, 0] - xy[sketch.tail, 0]
    zoom = max(1.0, *(np.ptp(xy, axis=0) / (800, 560)))
    astray = 0.1 * np.count_nonzero(run == 0) + 0.3 * np.count_nonzero(run < 0)
    return float((clutter(sketch, xy[None])[0] + astray + 2) * zoom)


def _swaps_in_column(xy: Floats, node: int) -> Floats:
    return swaps(xy, node, np.flatnonzero((xy[:, 0] == xy[node, 0]) & (xy[:, 1] != xy[node, 1])))


def _nudges_and_swaps(xy: Floats, node: int) -> Floats:
    nudged = np.repeat(xy[None], len(_NUDGES), axis=0)
    nudged[:, node, 1] += _NUDGES
    return np.concatenate([_swaps_in_column(xy, node), nudged])


def _drawn(sketch: Sketch, layer: Rows, effort: float, watch: Watch, row: float = _ROW) -> Floats:
    rounds = max(2, round(8 * effort**0.3))
    place = _ordered(sketch, layer, rounds, watch)
    column = _wrapped(layer, place)
    y = _heights(sketch, column, place, 3 * rounds, watch) * (row / _ROW)
    return np.column_stack([_column_places(sketch, column, y)[column], y])


def _ordered(sketch: Sketch, layer: Rows, rounds: int, watch: Watch) -> Floats:
    """Each node's place in its layer, from 0 to 1, by sweeps that sort on neighbours' places."""
    count = int(layer.max()) + 1
    node, other = sketch.both_ways
    first = np.array(depth_first(sketch.successors, [*layers.starts(sketch), *range(len(sketch))]))
    members = grouped(layer[first], first, count)
    place = [0.0] * len(sketch)

    def number(nodes: list[int]) -> None:
        for index, member in enumerate(nodes):
            place[member] = (index + 0.5) / len(nodes)

    def pull(guides: list[list[int]], member: int) -> float:
        near = guides[member]
        return sum(map(place.__getitem__, near)) / len(near) if near else place[member]

    for nodes in members:
        number(nodes)
    sweeps = [
        (partial(pull, grouped(node[side], other[side], len(sketch))), members[::step])
        for side, step in ((layer[other] > layer[node], -1), (layer[other] < layer[node], 1))
    ]
    for key, in_turn in sweeps * rounds:
        for nodes in in_turn:
            if len(nodes) > 1:
                watch.check()
                nodes.sort(key=key)
                number(nodes)
    return np.array(place)


def _wrapped(layer: Rows, place: Floats) -> Rows:
    """Each node's column. A layer that would tower over the drawing takes several."""
    sizes = np.bincount(layer)
    tallest = max(120, int(2.2 * len(layer) ** 0.5))
    columns = np.where(sizes > tallest, -(-2 * sizes // tallest), 1)
    index = (place * sizes[layer]).astype(np.int64)
    return np.asarray((np.cumsum(columns) - columns)[layer] + index % columns[layer])


def _heights(sketch: Sketch, column: Rows, place: Floats, rounds: int, watch: Watch) -> Floats:
    """Each node as level with its neighbours as the order of its column allows."""
    sizes = np.bincount(column)
    first, second = sketch.links
    inner = column[first] == column[second]
    # Many arcs need room to fan out, and an arc within a column needs room for its label.
    degree = np.bincount(column[sketch.both_ways[0]], minlength=len(sizes)) / sizes
    roomy = np.where(degree >= 5, np.inf, _ROOMY_ROW)
    pitch = np.clip(np.maximum(sizes.max(), 5) * _ROW / sizes, _ROW, roomy)
    if len(sketch) < 100:
        pitch[column[first[inner]]] = np.maximum(pitch[column[first[inner]]], 140)
    order = np.lexsort((place, column))
    y = (place - 0.5) * (pitch * sizes)[column]
    for _ in range(rounds):
        watch.check()
        wanted = (y + sketch.mean_of_neighbours(y)) / 2
        y[order] = spaced_apart(wanted[order], pitch[column[order]], column[order])
    return np.asarray(np.round(y - y[order[0]]))


def _column_places(sketch: Sketch, column: Rows, y: Floats) -> Floats:
    """Columns stand further apart where steep arcs join them, as far as a landscape allows."""
    count = int(column.max()) + 1
    widest, steepest = np.zeros(count), np.zeros(count)
    np.maximum.at(widest, column, sketch.width)
    usual = 240 if count <= 4 else ARC_LENGTH
    least = np.maximum(usual, (widest[1:] + widest[:-1]) / 2 + _LABEL_ROOM)
    first, second = sketch.links
    left, span = np.minimum(column[first], column[second]), np.abs(column[first] - column[second])
    np.maximum.at(steepest, left[span > 0], np.abs(y[first] - y[second])[span > 0] / span[span > 0])
    extra = np.maximum(1.4 * steepest[:-1] - least, 0)
    spare = max(LANDSCAPE * max(np.ptp(y), 480.0) - least.sum(), 0.0)
    gaps = least + extra * min(1.0, spare / max(extra.sum(), 1.0))
    return np.concatenate([[0.0], np.cumsum(np.round(gaps, -1))])
