"""Ways to deal the nodes of a connected part into layers, from the sources to the sinks."""

import numpy as np

from pwlgui.drawing.layout.sketch import Sketch, breadth_first, depth_first
from pwlgui.model.values.decimals import Rows


def starts(sketch: Sketch) -> list[int]:
    """The sources; failing those the nodes that no arc enters, or any node that is no sink.

    Where many sources feed each other, only those that no arc enters come first.
    """
    unentered, sources = np.bincount(sketch.head, minlength=len(sketch)) == 0, sketch.role > 0
    springs = sources & unentered & sketch.sources_feed_each_other
    for chosen in (springs, sources, unentered & (sketch.role == 0)):
        if chosen.any():
            return list(np.flatnonzero(chosen).tolist())
    return [int(np.argmax(sketch.role))]


def by_distance(sketch: Sketch, following: list[list[int]]) -> Rows:
    """Steps from the starts. This makes few layers, with some arcs inside a layer."""
    depth = [-1] * len(sketch)
    first = starts(sketch)
    for node in first:
        depth[node] = 0
    reached = breadth_first(following, first, depth)
    if len(reached) < len(sketch):
        breadth_first(sketch.neighbours, reached, depth)
    return np.array(depth)


def by_longest_path(sketch: Sketch) -> Rows:
    """Every arc runs to the right, but for those that close a cycle or enter a start."""
    first = set(starts(sketch))
    order = depth_first(sketch.successors, [*sorted(first), *range(len(sketch))])[::-1]
    place = {node: index for index, node in enumerate(order)}
    onward = [
        [other for other in others if place[other] > place[node] and other not in first]
        for node, others in enumerate(sketch.successors)
    ]
    layer = [0] * len(sketch)
    for node in order:
        for other in onward[node]:
            layer[other] = max(layer[other], layer[node] + 1)
    for node in order:
        if not layer[node] and node not in first:
            layer[node] = max(1, min((layer[other] for other in onward[node]), default=1) - 1)
    return _without_gaps(np.array(layer))


def with_sinks_last(sketch: Sketch, layer: Rows) -> Rows:
    """Sinks move to a layer of their own, but not those that pass flow on to the right."""
    last = sketch.role < 0
    if np.count_nonzero(last) > len(sketch) / 3:
        last[sketch.tail[layer[sketch.head] > layer[sketch.tail]]] = False
    return _without_gaps(np.where(last, layer.max() + 1, layer))


def _without_gaps(layer: Rows) -> Rows:
    return np.asarray(np.cumsum(np.bincount(layer) > 0)[layer] - 1)
