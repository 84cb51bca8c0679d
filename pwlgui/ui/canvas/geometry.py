"""Where each node and arc lies. An arc is a cubic Bézier curve from centre to centre."""

from functools import cached_property

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF

from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Flags, Floats, Rows
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.node_sizes import USUAL_SCALE, Sizes, Wishes, sizes_at, wishes_of
from pwlgui.ui.canvas.viewport import label_scale

NOTE_PADDING = 8.0
NOTE_FLAGS = int(Qt.TextFlag.TextWordWrap)
_NOTE_WIDTH = 280.0
_PARALLEL_GAP = 36.0
_LOOP_REACH = 62.0
_LOOP_ROOM = 42.0
_TURNS = np.radians([0, 180, 90, -90, 45, -45, 135, -135])
_LOOP_WAYS = np.round(np.column_stack([np.sin(_TURNS), -np.cos(_TURNS)]), 6)
_TAG_ROOM = 128.0
_MOST_SIZED_ANEW = 300
_LEAST_NAME_SIZE = 0.65
"""Any smaller, a name inside its node could not be read, so it stands beside it."""
_DETOUR_PAIRS = 20_000
_SHAPING = ("make", "sell", "shortage", "store", "through")


def points_on(curves: Floats, t: Floats) -> Floats:
    """Points of `curves` (n × 4 × 2) at `t`, which has one row for all or one for each."""
    s = 1 - t
    weights = np.stack([s**3, 3 * s * s * t, 3 * s * t * t, t**3], axis=-1)
    return np.asarray(weights @ curves)


def piece_of(curves: Floats, start: Floats, stop: Floats) -> Floats:
    """The control points of each curve between two values of t."""

    def blossom(*ts: Floats) -> Floats:
        points = curves
        for t in ts:
            points = points[:, :-1] + (points[:, 1:] - points[:, :-1]) * t[:, None, None]
        return points

    corners = [(start,) * (3 - k) + (stop,) * k for k in range(4)]
    return np.concatenate([blossom(*ts) for ts in corners], axis=1)


def right_of(direction: Floats) -> Floats:
    """The unit vector to the right of each direction, as the screen shows it."""
    length = np.maximum(np.hypot(direction[..., 0], direction[..., 1]), 1e-9)
    return np.stack([-direction[..., 1] / length, direction[..., 0] / length], axis=-1)


def distance(point: Floats, start: Floats, stop: Floats) -> Floats:
    """From points to straight pieces of line. Broadcasts."""
    chord, offset = stop - start, point - start
    t = np.clip((offset * chord).sum(-1) / np.maximum((chord**2).sum(-1), 1e-9), 0, 1)
    return np.asarray(np.linalg.norm(offset - chord * t[..., None], axis=-1))


class Geometry:
    """Whatever did not change is taken from `previous`, so that a drag costs little."""

    def __init__(self, network: Network, previous: "Geometry | None" = None) -> None:
        self.network = network
        self.xy = network.nodes.xy
        self.tail, self.head = network.arcs.tail, network.arcs.head
        self.kinds = network.nodes.kinds
        alike = previous if previous and previous._same_nodes(network) else None
        self._wishes: Wishes = alike._wishes if alike else wishes_of(network)
        self._sizes: Sizes = (
            alike._sizes if alike and alike._suits(self.xy) else sizes_at(self.xy, self._wishes)
        )
        self.half = self._sizes.half
        self._automatic_bends: Floats = (
            previous._automatic_bends
            if previous and previous._same_ends(network)
            else _automatic_bends(network)
        )
        self._last_rims: tuple[object, tuple[Floats, Floats]] | None = None

    def _same_nodes(self, other: Network) -> bool:
        mine, theirs = self.network.nodes, other.nodes
        same = mine.ids is theirs.ids and mine.supply is theirs.supply
        same = same and all(getattr(mine, key) is getattr(theirs, key) for key in _SHAPING)
        return same and self.network.balance == other.balance

    def _suits(self, xy: Floats) -> bool:
        """Whether the nodes may keep their sizes there. Among many, they do while one is moved."""
        many = len(xy) > _MOST_SIZED_ANEW
        return xy is self.xy or (many and bool(np.count_nonzero(xy != self.xy) <= 2))

    def _same_ends(self, other: Network) -> bool:
        return self.tail is other.arcs.tail and self.head is other.arcs.head

    def fits(self, other: Network) -> bool:
        """Whether `other` is drawn in just the same places."""
        mine = self.network
        return (
            self._same_nodes(other)
            and self._same_ends(other)
            and self.xy is other.nodes.xy
            and mine.arcs.bend is other.arcs.bend
            and mine.arcs.label is other.arcs.label
            and mine.arcs.ids is other.arcs.ids
            and mine.arcs.delay is other.arcs.delay
            and mine.nodes.closed is other.nodes.closed
            and mine.details is other.details
        )

    def holds_names(self, zoom: float) -> bool:
        return zoom * self._sizes.most_scale >= _LEAST_NAME_SIZE

    def scales(self, nodes: Rows, zoom: float) -> Floats:
        """Nodes shrink less than distances do, so that a fitted network stays legible."""
        most = max(1.0, 0.95 / zoom) if self.holds_names(zoom) else USUAL_SCALE
        return np.minimum(self._sizes.scales[nodes], most)

    def sizes(self, nodes: Rows, zoom: float) -> Floats:
        """Their half sizes as drawn. With no text inside, a node needs no room for any."""
        half = self.half[nodes]
        if not self.holds_names(zoom):
            half[:, 0] = half[:, 1] + 4 * (self.kinds[nodes] < 0)
        return np.asarray(half * self.scales(nodes, zoom)[:, None])

    def bodies(self, nodes: Rows, zoom: float) -> Floats:
        return boxes.around(self.xy[nodes], self.sizes(nodes, zoom))

    @cached_property
    def delayed(self) -> Flags:
        return self.network.arcs.delay.floats > 0

    @cached_property
    def bend(self) -> Floats:
        """How far each arc's middle stands off the straight line; for a loop, off its node."""
        automatic = self._automatic_bends
        if 0 < len(self.tail) * len(self.xy) <= _DETOUR_PAIRS:
            automatic = self._around_nodes(automatic)
        chosen = self.network.arcs.bend
        return np.where(np.isnan(chosen), automatic, chosen)

    def _around_nodes(self, bend: Floats) -> Floats:
        """An arc that ran through a stranger would seem to stop there, so it makes a detour."""
        bend, rows = bend.copy(), np.flatnonzero(self.tail != self.head)
        start, chord = self.xy[self.tail[rows]], self.xy[self.head[rows]] - self.xy[self.tail[rows]]
        offsets, normal = self.xy[None] - start[:, None], right_of(chord)
        t = (offsets * chord[:, None]).sum(-1) / np.maximum((chord**2).sum(-1), 1e-9)[:, None]
        aside = (offsets * normal[:, None]).sum(-1)
        clearance = np.sqrt((normal**2) @ (self.half**2).T) + 6
        between = (t > 0.05) & (t < 0.95)
        waiting = np.ones(len(rows), bool)
        for detour in (0, -45, 45, -75, 75, -110, 110):
            # Arcs of one pair keep to their own sides, or they would land on each other.
            allowed = waiting & (bend[rows] * detour >= 0)
            height = 4 * t * (1 - t) * (bend[rows] + detour)[:, None]
            clear = allowed & ~(between & (np.abs(aside - height) < clearance)).any(axis=1)
            bend[rows[clear]] += detour
            waiting &= ~clear
        return bend

    def curves(self, rows: Rows) -> Floats:
        start, stop, bend = self.xy[self.tail[rows]], self.xy[self.head[rows]], self.bend[rows]
        chord = stop - start
        lift = right_of(chord) * (bend * 4 / 3)[:, None]
        curves = np.stack([start, start + chord / 3 + lift, stop - chord / 3 + lift, stop], axis=1)
        loops = np.flatnonzero(self.tail[rows] == self.head[rows])
        reach = bend[loops, None] * 4 / 3
        if loops.size:
            way = self._loop_ways[self.tail[rows[loops]]]
            way[~np.isnan(self.network.arcs.bend[rows[loops]])] = _LOOP_WAYS[0]
            curves[loops, 1] += reach * (way - 0.85 * right_of(way))
            curves[loops, 2] += reach * (way + 0.85 * right_of(way))
        return curves

    @cached_property
    def _loop_ways(self) -> Floats:
        """Where each node's loops point, unless they are bent by hand: up, if there is room."""
        is_loop = self.tail == self.head
        nodes, others = np.unique(self.tail[is_loop]), np.flatnonzero(~is_loop)
        if len(nodes) * len(others) <= _DETOUR_PAIRS:
            owner, arcs = np.arange(len(nodes)).repeat(len(others)), np.tile(others, len(nodes))
        else:
            ends, arcs = np.append(self.tail[others], self.head[others]), np.tile(others, 2)
            arcs, ends = arcs[np.isin(ends, nodes)], ends[np.isin(ends, nodes)]
            owner = np.searchsorted(nodes, ends)
        spots = self.xy[nodes[owner], None] + _LOOP_WAYS * _LOOP_REACH * 0.8
        away = distance(spots, self.xy[self.tail[arcs], None], self.xy[self.head[arcs], None])
        room = np.full((len(nodes), len(_LOOP_WAYS)), _LOOP_ROOM)
        np.minimum.at(room, owner, away)
        # A loop to the side would be lost behind a long name.
        room[np.ix_(self.half[nodes, 0] > 34, np.abs(_LOOP_WAYS[:, 0]) == 1)] = 0
        ways = np.zeros_like(self.xy)
        ways[nodes] = _LOOP_WAYS[room.argmax(axis=1)]
        return ways

    def middle(self, row: int) -> Floats:
        return np.asarray(points_on(self.curves(np.array([row])), np.array([0.5]))[0, 0])

    def depth(self, nodes: Rows, points: Floats, zoom: float, margin: float = 0) -> Floats:
        """Below 1 inside each node's outline and above 1 outside it, for n × k points."""
        half = self.sizes(nodes, zoom)[:, None] + margin
        offset = np.abs(points - self.xy[nodes, None])
        x, y, wide, high = offset[..., 0], offset[..., 1], half[..., 0], half[..., 1]
        kind = self.kinds[nodes, None]
        pill = np.hypot(np.maximum(x - (wide - high), 0), y) / high
        cornered = np.maximum(y / high, (x + y * (kind < 0) / 2) / wide)
        return np.asarray(np.where(kind == 0, pill, cornered))

    def rims(self, rows: Rows, zoom: float, margin: float = 0) -> tuple[Floats, Floats]:
        """The t at which each arc leaves its tail's outline, and at which it meets its head's."""
        if len(rows) != 1:
            return self._rims(rows, zoom, margin)
        # The selected arc's are wanted for every frame, and every move of the pointer.
        asked, last = (int(rows[0]), zoom, margin), self._last_rims
        if last is None or last[0] != asked:
            last = self._last_rims = asked, self._rims(rows, zoom, margin)
        return last[1]

    def _rims(self, rows: Rows, zoom: float, margin: float) -> tuple[Floats, Floats]:
        curves = self.curves(rows)
        curves = np.concatenate([curves, curves[:, ::-1]])
        nodes, t = np.concatenate([self.tail[rows], self.head[rows]]), np.zeros(len(curves))
        for step in (1 / 24, 1 / 24 / 12, 1 / 24 / 144):
            tries = t[:, None] + step * np.arange(1, 12)
            t += step * (self.depth(nodes, points_on(curves, tries), zoom, margin) < 1).sum(axis=1)
        return t[: len(rows)], 1 - t[len(rows) :]

    @cached_property
    def node_boxes(self) -> Floats:
        return boxes.around(self.xy, self.half * USUAL_SCALE)

    @cached_property
    def largest_node_boxes(self) -> Floats:
        """All that a node covers at any zoom."""
        return boxes.around(self.xy, self.half * self._sizes.scales[:, None])

    @cached_property
    def arc_boxes(self) -> Floats:
        start, stop = self.xy.take(self.tail, axis=0), self.xy.take(self.head, axis=0)
        lift = right_of(stop - start) * self.bend[:, None]
        loops = np.flatnonzero(self.tail == self.head)
        low, high = np.minimum(start, stop), np.maximum(start, stop)
        low[loops] -= np.abs(self.bend[loops, None])
        high[loops] += np.abs(self.bend[loops, None])
        return np.hstack([low + np.minimum(lift, 0), high + np.maximum(lift, 0)])

    @cached_property
    def dragged_labels(self) -> tuple[Rows, Floats]:
        """The arcs whose labels were placed by hand, and a box about each such place."""
        offsets = self.network.arcs.label
        rows = np.flatnonzero(~np.isnan(offsets[:, 0]))
        middles = points_on(self.curves(rows), np.array([0.5]))[:, 0]
        return rows, boxes.around(middles + offsets[rows], 30)

    @cached_property
    def note_boxes(self) -> Floats:
        metrics, found = QFontMetricsF(lettering.font("note")), []
        for note in self.network.details.notes:
            size = metrics.boundingRect(
                QRectF(0, 0, _NOTE_WIDTH, 1e6), NOTE_FLAGS, note.text or " "
            )
            x, y = note.position
            room = 2 * NOTE_PADDING
            found.append([x, y, x + size.width() + room + 2, y + size.height() + room])
        return np.array(found, np.float64).reshape(-1, 4)

    @cached_property
    def node_index(self) -> boxes.BoxIndex:
        return boxes.BoxIndex(self.largest_node_boxes)

    @cached_property
    def arc_index(self) -> boxes.BoxIndex:
        return boxes.BoxIndex(self.arc_boxes)

    @cached_property
    def bounds(self) -> Floats:
        return self.bounds_at(1.0)

    def bounds_at(self, zoom: float) -> Floats:
        """Of all that is drawn at that zoom, with some room for tags."""
        bent = np.flatnonzero(np.abs(self.bend) > _PARALLEL_GAP / 2)
        bows = points_on(self.curves(bent), np.linspace(0.2, 0.8, 5))
        every, curves = np.arange(len(self.xy)), self.network.nodes.curves.values()
        tags = sum((each.present for each in curves), np.zeros(len(every)))
        tags += self.network.nodes.opening_cost.units > 0
        room = np.column_stack([np.where(tags, _TAG_ROOM, 0), 12 * tags]) * label_scale(zoom)
        half = np.maximum(self.sizes(every, zoom), self.half * USUAL_SCALE) + room
        return boxes.union(boxes.around(self.xy, half), self.note_boxes, boxes.around(bows, 10))


def _automatic_bends(network: Network) -> Floats:
    """Bends that fan out the arcs between each pair of nodes, and nest the loops."""
    tail, head = network.arcs.tail, network.arcs.head
    pair = np.minimum(tail, head) * len(network.nodes) + np.maximum(tail, head)
    order = np.argsort(pair * 2 + (tail < head), kind="stable")
    starts = np.flatnonzero(np.diff(pair[order], prepend=-1))
    counts = np.diff(starts, append=len(order))
    rank, size = np.empty(len(order)), np.empty(len(order))
    rank[order] = np.arange(len(order)) - np.repeat(starts, counts)
    size[order] = np.repeat(counts, counts)
    gap = np.minimum(_PARALLEL_GAP, 6 * _PARALLEL_GAP / np.maximum(size, 1))
    fanned = (rank - (size - 1) / 2) * gap * np.where(tail < head, 1, -1)
    return np.where(tail == head, _LOOP_REACH + rank * gap * 0.75, fanned)
