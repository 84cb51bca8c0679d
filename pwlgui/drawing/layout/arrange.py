"""Give a network, or some of its nodes, an automatic layout."""

from dataclasses import replace

import numpy as np

from pwlgui.drawing.layout.clutter import is_small, swaps, tidied
from pwlgui.drawing.layout.force import force_directed
from pwlgui.drawing.layout.layered import as_river, layered
from pwlgui.drawing.layout.sketch import (
    ARC_LENGTH,
    NODE_HEIGHT,
    Sketch,
    depth_first,
    grouped,
    node_widths,
)
from pwlgui.drawing.layout.spacing import Floor, packed
from pwlgui.model.network import Network
from pwlgui.model.text import mark, tr
from pwlgui.model.values.columns import put_rows
from pwlgui.model.values.decimals import Flags, Floats, Rows
from pwlgui.model.watch import Watch

LAYOUTS = {
    "layered": mark("Layered Layout"),
    "force": mark("Force-Directed Layout"),
    "circle": mark("Circular Layout"),
}

_FULL_EFFORT = 60
"""Up to this many nodes get all the care there is; more have to share it."""
_ROUNDS = 20


def circular(sketch: Sketch, effort: float, watch: Watch) -> Floats:
    """All nodes on one circle, with joined nodes near each other and the sources to the left."""
    count = len(sketch)
    clear = np.hypot(sketch.width.max(), NODE_HEIGHT) + 2
    chord = max(clear, ARC_LENGTH if count <= 12 else ARC_LENGTH - 30)
    radius = chord / (2 * np.sin(np.pi / max(count, 2)))
    angles = 2 * np.pi * np.arange(count) / count
    seats = np.cos(angles) + 1j * np.sin(angles)  # wine lacks the complex `exp` that numpy calls.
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


def _suitable(sketch: Sketch, effort: float, watch: Watch) -> Floats:
    """Layers show which way things flow, down a river or from sources that all stand first.

    Roads that run both ways have no such order, nor has a web of sources.
    """
    is_mesh = len(sketch.links[0]) >= len(sketch) > 4 and sketch.two_way.mean() > 0.5
    if not is_mesh and not sketch.sources_feed_each_other:
        return layered(sketch, effort, watch)
    xy = as_river(sketch, effort, watch)
    return force_directed(sketch, effort, watch) if xy is None else xy


_OF_A_PART = {"layered": layered, "force": force_directed, "suitable": _suitable}


def arranged(
    network: Network,
    kind: str,
    rows: Rows | None = None,
    watch: Watch | None = None,
    flows: Floats | None = None,
) -> Network:
    """With the nodes in `rows`, or all, laid out around the middle of where they were.

    The arcs among them lose the bends and label places that suited the old drawing.
    `kind` is a key of `LAYOUTS`, or `suitable`. Given `flows`, idle arcs play no part.
    """
    chosen = np.zeros(len(network.nodes), bool)
    chosen[slice(None) if rows is None else rows] = True
    rows = np.flatnonzero(chosen)
    if not rows.size:
        return network
    sketch, placed, watch = Sketch.of(network, rows, flows), _placed(network), watch or Watch()
    xy = _drawn(sketch, kind, watch)
    if (placed & chosen).any():
        xy += _middle(network.nodes.xy[placed & chosen]) - _middle(xy)
    xy = np.round(xy)
    if (placed & ~chosen).any():
        xy = _floor(network, placed & ~chosen, watch).settle(xy, sketch.width)
    arcs = network.arcs
    among = np.flatnonzero(chosen[arcs.tail] & chosen[arcs.head])
    straight = replace(
        arcs,
        bend=put_rows(arcs.bend, among, np.full(len(among), np.nan)),
        label=put_rows(arcs.label, among, np.full((len(among), 2), np.nan)),
    )
    return replace(network.moved(rows, xy), arcs=straight)


def with_positions(network: Network, watch: Watch | None = None) -> Network:
    """With a place for each node that has none: near its neighbours, or below the drawing."""
    placed, watch = _placed(network), watch or Watch()
    missing = np.flatnonzero(~placed)
    if not missing.size:
        return network
    sketch = Sketch.of(network, missing)
    xy = np.round(_drawn(sketch, "suitable", watch))
    if placed.any():
        known, floor = network.nodes.xy, _floor(network, placed, watch)
        xy += np.round([known[placed, 0].min(), known[placed, 1].max() + ARC_LENGTH]) - xy.min(0)
        ends = np.concatenate([network.arcs.tail, network.arcs.head])
        others = np.concatenate([network.arcs.head, network.arcs.tail])
        anchors = grouped(ends[placed[others]], others[placed[others]], len(placed))
        for members, part in sketch.parts():
            near = [anchor for row in missing[members].tolist() for anchor in anchors[row]]
            if near:
                below = np.array([0.0, 0.0 if len(set(near)) > 1 else ARC_LENGTH])
                xy[members] += np.round(_middle(known[near]) + below - _middle(xy[members]))
            xy[members] = floor.settle(xy[members], part.width)
    return network.moved(missing, xy)


def _drawn(sketch: Sketch, kind: str, watch: Watch) -> Floats:
    watch.begin(tr("Arranging the nodes"), len(sketch))
    effort = min(1.0, _FULL_EFFORT / len(sketch))
    if kind == "circle":
        return circular(sketch, effort, watch)
    members, drawings, done = [], [], 0
    alike: dict[tuple[bytes, ...], Floats] = {}
    for rows, part in sketch.parts():
        columns = part.width, part.role, part.tail, part.head, part.two_way
        shape = tuple(column.tobytes() for column in columns)
        if shape not in alike:
            lone = len(part) == 1
            alike[shape] = np.zeros((1, 2)) if lone else _OF_A_PART[kind](part, effort, watch)
        members.append(rows)
        drawings.append(alike[shape])
        watch.advance(done := done + len(rows))
    xy = np.zeros((len(sketch), 2))
    widths = [sketch.width[rows] for rows in members]
    xy[np.concatenate(members)] = np.concatenate(packed(drawings, widths))
    return xy


def _placed(network: Network) -> Flags:
    return np.asarray(np.isfinite(network.nodes.xy).all(axis=1))


def _middle(xy: Floats) -> Floats:
    return np.asarray(xy.min(axis=0) / 2 + xy.max(axis=0) / 2)


def _floor(network: Network, taken: Flags, watch: Watch) -> Floor:
    return Floor(network.nodes.xy[taken], node_widths(network, np.flatnonzero(taken)), watch)
