"""One immutable picture of a network, which any thread may paint."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from pwlgui.drawing.node_text import kind_names
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import Geometry, points_on
from pwlgui.ui.canvas.labels import arc_labels, node_tags
from pwlgui.ui.canvas.labels.arc_labels import NO_LABELS, Labels
from pwlgui.ui.canvas.labels.far_names import NO_NAMES, place_names
from pwlgui.ui.canvas.labels.tilted_boxes import TiltedBoxes, points
from pwlgui.ui.canvas.looks.look import CROWD, Look
from pwlgui.ui.canvas.node_sizes import FEW_NODES
from pwlgui.ui.canvas.rows import is_among
from pwlgui.ui.canvas.viewport import LEAST_TEXT_ZOOM

SMALL = 160
"""Up to this many nodes and arcs, a scene is painted whole, in time for each frame."""
MOST_SMOOTH = 1500
_MOST_LABELS = 600
_MOST_TAGGED = 600
_MOST_LABELS_IN_A_HAZE = 12
_MOST_INSISTED = 24
_LEAST_LABELLED_PIXELS = 30
_LEADING_LABELS = 3


@dataclass(frozen=True, eq=False)
class Part:
    nodes: Rows
    arcs: Rows

    def without(self, other: "Part") -> "Part":
        nodes = self.nodes[~is_among(self.nodes, other.nodes)]
        return Part(nodes, self.arcs[~is_among(self.arcs, other.arcs)])


@dataclass(frozen=True, eq=False)
class Scene:
    geometry: Geometry
    look: Look
    _placed: dict[float, Labels] = field(default_factory=dict, init=False)

    @property
    def network(self) -> Network:
        """Good for ids and places. Its numbers may be older than the look's."""
        return self.geometry.network

    @cached_property
    def kind_names(self) -> dict[int, str]:
        return kind_names(self.network)

    @property
    def is_small(self) -> bool:
        return len(self.geometry.xy) + len(self.geometry.tail) <= SMALL

    def part_in(self, box: Floats, zoom: float) -> Part:
        """What may reach into the box, with its width, its halo, its tags or its label."""
        margin = max(10 / min(1, zoom), 40 * self.look.has_node_tags)
        box = boxes.grown(box, margin)
        near = boxes.overlapping(self.geometry.arc_boxes, box)
        rows, spots = self.geometry.dragged_labels
        near[rows] |= boxes.overlapping(spots, box)
        return Part(
            np.flatnonzero(boxes.overlapping(self.geometry.largest_node_boxes, box)),
            self.look.shown(np.flatnonzero(near)),
        )

    def whole(self) -> Part:
        arcs = self.look.shown(np.arange(len(self.geometry.tail)))
        return Part(np.arange(len(self.geometry.xy)), arcs)

    def around(self, node: int) -> Part:
        """That node's arcs in sight. It comes first among the nodes that they join."""
        tail, head = self.geometry.tail, self.geometry.head
        arcs = self.look.shown(np.flatnonzero((tail == node) | (head == node)))
        return Part(np.append(node, np.setdiff1d([tail[arcs], head[arcs]], node)), arcs)

    def labels(
        self,
        part: Part,
        zoom: float,
        most: int = _MOST_LABELS,
        chosen: Part | None = None,
        view: Floats | None = None,
        before: Labels = NO_LABELS,
    ) -> Labels:
        """Labels, tags and, far out, the nodes' names. What is `chosen` has the first claim.

        Among more than `most` arcs, or in a crowd seen from afar, only the largest have labels.
        In such a crowd, those of `before`, which had this view and choice, keep still if they can.
        """
        nothing = Part(part.nodes[:0], part.arcs[:0])
        if not self.is_small or not self.geometry.holds_names(zoom) or self.look.hidden:
            before = before if len(part.arcs) > CROWD and zoom < LEAST_TEXT_ZOOM else NO_LABELS
            labels = self._labels(part, zoom, most, chosen or nothing, view, before)
            return self._tagged(labels, part, zoom, chosen or nothing, view)
        # Placed for the whole scene, so that they keep still as it is panned and pointed at.
        placed = self._placed.get(zoom)
        if placed is None:
            placed = self._labels(self.whole(), zoom, most, nothing, None, NO_LABELS)
            placed = self._tagged(placed, self.whole(), zoom, nothing, None)
            self._placed.clear()
            self._placed[zoom] = placed
        tagged, areas = np.array(placed.tags.rows, np.int64), placed.tags.areas
        if view is not None and node_tags.are_cut_off(self.geometry, tagged, areas, view).any():
            return self._tagged(placed, self.whole(), zoom, nothing, view)
        return placed

    def _tagged(
        self, labels: Labels, part: Part, zoom: float, chosen: Part, view: Floats | None
    ) -> Labels:
        """Tags come last, as they can stand anywhere near their nodes. Shortages lead them."""
        geometry, nodes = self.geometry, part.nodes
        least_zoom = LEAST_TEXT_ZOOM / 2 if len(geometry.xy) <= FEW_NODES else LEAST_TEXT_ZOOM
        is_crowd = len(nodes) > _MOST_TAGGED or len(part.arcs) > MOST_SMOOTH
        if not self.look.has_node_tags or zoom < least_zoom or is_crowd:
            return replace(labels, tags=node_tags.NO_TAGS)
        solid = np.concatenate([geometry.note_boxes, geometry.bodies(nodes, zoom)])
        taken = TiltedBoxes.level(solid).joined(labels.places, labels.names.places)
        if tied := [labels.rows[place] for place in labels.tied]:
            middles = points(points_on(geometry.curves(np.array(tied)), np.array([0.5]))[:, 0])
            ties = TiltedBoxes.along(middles, labels.places.centre[labels.tied], np.ones(len(tied)))
            taken = taken.joined(ties)
        ranks = [~is_among(nodes, first) for first in (self.look.short_nodes, chosen.nodes)]
        nodes, taken = nodes[np.lexsort(ranks)], taken.grown(1 / zoom)
        tags = node_tags.place(geometry, self.look, nodes, part.arcs, taken, zoom, view)
        return replace(labels, tags=tags)

    def _labels(
        self, part: Part, zoom: float, most: int, chosen: Part, view: Floats | None, before: Labels
    ) -> Labels:
        geometry, look, names, nodes = self.geometry, self.look, NO_NAMES, part.nodes
        wanted, insisted = self._wanted(part.arcs, zoom, most, chosen.arcs)
        taken = TiltedBoxes.level(geometry.note_boxes)
        if not geometry.holds_names(zoom):
            names = place_names(
                geometry, look, nodes, part.arcs, zoom, chosen.nodes, taken, view, before.names
            )
            taken = taken.joined(names.places)
        if not wanted.size:
            return replace(NO_LABELS, names=names)
        may_stay = before.tried and names is before.names
        if may_stay and (kept := arc_labels.reworded(before, look, wanted, zoom)):
            return kept
        if len(nodes) > most and names.rows:
            nodes = np.array(names.rows)
        elif look.hidden and zoom < LEAST_TEXT_ZOOM:
            nodes = nodes[~look.hidden.nodes[nodes]]
        taken = taken.joined(TiltedBoxes.level(geometry.bodies(nodes, zoom)).grown(1))
        # In a haze the small flows are too pale to take a label for their own.
        arcs = self._heaviest(part.arcs, most if zoom >= LEAST_TEXT_ZOOM else most // 3)
        placed = arc_labels.place(geometry, look, wanted, insisted, arcs, taken, zoom, view)
        return replace(placed, names=names)

    def _wanted(self, arcs: Rows, zoom: float, most: int, chosen: Rows) -> tuple[Rows, int]:
        """The arcs to label, in order, and how many of them must have a label if it can be."""
        look = self.look
        hazy = len(arcs) > (CROWD if zoom < LEAST_TEXT_ZOOM else most)
        if hazy:
            arcs = arcs[:0] if look.flows is None else arcs[look.weight[arcs] > 0]
            arcs = self._long(self._heaviest(arcs, _MOST_LABELS_IN_A_HAZE), zoom)
            chosen = self._long(chosen, zoom)
        chosen = self._heaviest(chosen, CROWD)
        by_hand = ~np.isnan(self.network.arcs.label[arcs, 0])
        strong = np.array([stroke.strong for stroke in look.strokes])[look.stroke_of[arcs]]
        # Nothing but its label says what is on its way along a delayed arc.
        claim = (strong + 2 * (self.geometry.delayed[arcs] & ~look.is_faint[arcs])) * (not hazy)
        arcs = arcs[np.lexsort((-look.weight[arcs], -claim, ~by_hand))]
        chosen = chosen[np.argsort(-look.weight[chosen], kind="stable")]
        wanted = np.append(chosen, arcs[~is_among(arcs, chosen)])
        if not hazy and len(arcs) <= CROWD and self.geometry.holds_names(zoom):
            return wanted, len(wanted)
        leading = 0 if look.flows is None or chosen.size else _LEADING_LABELS
        return wanted, min(len(chosen), _MOST_INSISTED) + leading

    def _long(self, arcs: Rows, zoom: float) -> Rows:
        """Those that might have room for a label."""
        spans = self.geometry.arc_boxes[arcs]
        pixels = np.hypot(*(spans[:, 2:] - spans[:, :2]).T) * zoom
        return np.asarray(arcs[pixels > _LEAST_LABELLED_PIXELS])

    def _heaviest(self, arcs: Rows, count: int) -> Rows:
        if len(arcs) <= count:
            return arcs
        return np.sort(arcs[np.argpartition(-self.look.weight[arcs], count)[:count]])
