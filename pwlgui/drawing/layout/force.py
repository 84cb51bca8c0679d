"""Springs between nodes, each as long as the shortest route between its ends.

A large part has springs only along its arcs and to a few far-flung pivots, which keeps the work
near linear. The pivots also give the first guess, by classical scaling.
"""

import cmath

import numpy as np

from pwlgui.drawing.layout.clutter import clutter, is_small, swaps, tidied
from pwlgui.drawing.layout.sketch import ARC_LENGTH, NODE_HEIGHT, Sketch, breadth_first
from pwlgui.drawing.layout.spacing import spaced_apart
from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.model.watch import Watch

_ALL_PAIRS = 200
_PIVOTS = 20
_AREA_OF_A_NODE = 170.0**2


def force_directed(sketch: Sketch, effort: float, watch: Watch) -> Floats:
    """Draw one connected part."""
    every_pair = len(sketch) <= max(_PIVOTS, _ALL_PAIRS * effort**0.5)
    pivots, steps = _pivots(sketch, len(sketch) if every_pair else _PIVOTS, watch)
    springs = _springs(sketch, pivots, steps)
    rounds = max(20, round(150 * effort**0.5))
    guess, small = _first_guess(steps), is_small(sketch, effort)
    random = np.random.RandomState(0)
    drawings = []
    # Nodes with the same neighbours start on one spot, so every start is shaken a little.
    for shake in (0.05, 0.5, 1.0, 2.0, 2.0, 4.0) if small else (0.2,):
        start = guess + shake * random.uniform(-1, 1, guess.shape)
        relaxed = _relaxed(start, springs, rounds, watch) * ARC_LENGTH
        drawings.append(_without_overlaps(sketch, _turned(sketch, relaxed)))
    if not small:
        return drawings[0]
    best = drawings[int(np.argmin(clutter(sketch, np.array(drawings))))]
    return tidied(sketch, best, _local_moves, effort / 2, watch)


def _pivots(sketch: Sketch, count: int, watch: Watch) -> tuple[Rows, Floats]:
    """Nodes each as far as can be from those before, and the steps from each to every node."""
    pivots, steps = [], []
    nearest = np.full(len(sketch), len(sketch))
    for _ in range(count):
        watch.check()
        pivots.append(int(np.argmax(nearest)))
        depth = [-1] * len(sketch)
        depth[pivots[-1]] = 0
        breadth_first(sketch.neighbours, pivots[-1:], depth)
        steps.append(np.array(depth))
        nearest = np.minimum(nearest, steps[-1])
    return np.array(pivots), np.array(steps, np.float64)


def _first_guess(steps: Floats) -> Floats:
    centred = steps**2 - (steps**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    # einsum, unlike a matrix product, starts no threads for a job this small.
    axes = np.linalg.eigh(np.einsum("in,jn->ij", centred, centred))[1][:, [-1, -2]]
    xy = np.einsum("in,ik->nk", centred, axes)
    return np.asarray(xy * steps.max() / np.ptp(xy, axis=0).max())


def _springs(sketch: Sketch, pivots: Rows, steps: Floats) -> tuple[Rows, Rows, Floats, Floats]:
    """The node that each spring moves, its other end, its length and its stiffness."""
    pivot, node = np.nonzero(steps > 1)
    length = steps[pivot, node]
    # A pivot stands in for the nodes around it, of which a near node feels only a few.
    stands_for = np.minimum(len(sketch) / len(pivots), length)
    near, other = sketch.both_ways
    ones = np.ones(len(near))
    return (
        np.concatenate([near, node]),
        np.concatenate([other, pivots[pivot]]),
        np.concatenate([ones, length]),
        np.concatenate([ones, stands_for / length**2]),
    )


def _relaxed(
    xy: Floats, springs: tuple[Rows, Rows, Floats, Floats], rounds: int, watch: Watch
) -> Floats:
    node, other, length, stiffness = springs
    share = stiffness / np.bincount(node, stiffness)[node]
    point = xy[:, 0] + 1j * xy[:, 1]
    for _ in range(rounds):
        watch.check()
        apart = point[node] - point[other]
        push = share * (length / np.maximum(np.abs(apart), 1e-9) - 1)
        move = np.bincount(node, push * apart.real) + 1j * np.bincount(node, push * apart.imag)
        point += 0.9 * move
    return np.column_stack([point.real, point.imag])


def _turned(sketch: Sketch, xy: Floats) -> Floats:
    """Sources to the left of sinks where they lie apart; otherwise the long side level."""
    point = xy[:, 0] + 1j * xy[:, 1]
    point -= point.mean()
    sources, sinks = point[sketch.role > 0], point[sketch.role < 0]
    flow = (sinks.mean() if sinks.size else 0) - (sources.mean() if sources.size else 0)
    if abs(flow) > np.abs(point).max():
        point *= abs(flow) / flow
    else:
        level = cmath.exp(-0.5j * np.angle((point * point).sum()))
        point *= level if (flow * level).real >= 0 else -level
    return np.column_stack([point.real, point.imag])


def _without_overlaps(sketch: Sketch, xy: Floats) -> Floats:
    """Thin out a crowded middle; then zoom a little if that is enough, or else form rows."""
    radius = np.maximum(np.hypot(xy[:, 0], xy[:, 1]), 1e-9)
    inside = np.argsort(np.argsort(radius, kind="stable"), kind="stable")
    xy = xy * np.maximum(np.sqrt(inside * _AREA_OF_A_NODE / np.pi) / radius, 1)[:, None]
    if len(sketch) <= _ALL_PAIRS:
        first, second = np.triu_indices(len(sketch), 1)
        apart = np.abs(xy[first] - xy[second])
        wide = (sketch.width[first] + sketch.width[second]) / 2
        clear = np.maximum(apart[:, 0] / (wide + 2), apart[:, 1] / (NODE_HEIGHT + 2)).min()
        if clear > 0.7:
            return np.asarray(xy / min(clear, 1.0))
    row = np.round(xy[:, 1] / NODE_HEIGHT).astype(np.int64)
    order = np.lexsort((xy[:, 0], row))
    x = np.zeros(len(sketch))
    x[order] = spaced_apart(xy[order, 0], sketch.width[order] + 2, row[order])
    return np.column_stack([x, row * NODE_HEIGHT])


def _local_moves(xy: Floats, node: int) -> Floats:
    turns = np.arange(8) * np.pi / 4
    ring = np.column_stack([np.cos(turns), np.sin(turns)])
    nudged = np.repeat(xy[None], 2 * len(ring), axis=0)
    nudged[:, node] += np.concatenate([30 * ring, 70 * ring])
    nearest = np.argsort(np.hypot(*(xy - xy[node]).T), kind="stable")[1:7]
    return np.concatenate([nudged, swaps(xy, node, nearest)])
