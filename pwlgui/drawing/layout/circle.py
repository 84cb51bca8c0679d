"""All nodes on one circle, with joined nodes near each other and the sources to the left."""

import numpy as np

from pwlgui.drawing.layout.clutter import is_small, swaps, tidied
from pwlgui.drawing.layout.sketch import ARC_LENGTH, NODE_HEIGHT, Sketch, depth_first
from pwlgui.model.values.decimals import Floats
from pwlgui.model.watch import Watch

_ROUNDS = 20


def circular(sketch: Sketch, effort: float, watch: Watch) -> Floats:
    count = len(sketch)
    clear = np.hypot(sketch.width.max(), NODE_HEIGHT) + 2
    chord = max(clear, ARC_LENGTH if count <= 12 else ARC_LENGTH - 30)
    radius = chord / (2 * np.sin(np.pi / max(count, 2)))
    seats = np.exp(2j * np.pi * np.arange(count) / count)
    first, second = sketch.links

    point = np.zeros(count, complex)
    point[depth_first(sketch.neighbours, range(count))] = seats
    best = point.copy()
    for _ in range(_ROUNDS):
        watch.check()
        pull = sketch.mean_of_neighbours(point.real) + 1j * sketch.mean_of_neighbours(point.imag)
        point[np.argsort(np.angle(point + 2 * pull), kind="stable")] = seats
        if np.abs(point[first] - point[second]).sum() < np.abs(best[first] - best[second]).sum():
            best = point.copy()

    xy = radius * np.column_stack([best.real, best.imag])
    if is_small(sketch, effort):
        xy = tidied(sketch, xy, lambda now, node: swaps(now, node, np.arange(count)), effort, watch)
    point = xy[:, 0] + 1j * xy[:, 1]
    towards_sources = (point * sketch.role).sum()
    if abs(towards_sources) > 1:
        point *= -abs(towards_sources) / towards_sources
    return np.column_stack([point.real, point.imag])
