"""One immutable picture of a network, which any thread may paint."""

from dataclasses import dataclass, field

import numpy as np

from pwlgui.model.decimals import Floats, Rows
from pwlgui.model.network import Network
from pwlgui.ui.canvas import boxes, labels
from pwlgui.ui.canvas.geometry import Geometry
from pwlgui.ui.canvas.look import Look
from pwlgui.ui.canvas.viewport import LEAST_TEXT_ZOOM

SMALL = 160
"""Up to this many nodes and arcs, a scene is painted whole, in time for each frame."""
_MOST_LABELS = 600


@dataclass(frozen=True, eq=False)
class Part:
    nodes: Rows
    arcs: Rows


@dataclass(frozen=True, eq=False)
class Scene:
    geometry: Geometry
    look: Look
    _placed: dict[float, labels.Labels] = field(default_factory=dict, init=False)

    @property
    def network(self) -> Network:
        """Good for ids and places. Its numbers may be older than the look's."""
        return self.geometry.network

    @property
    def is_small(self) -> bool:
        return len(self.geometry.xy) + len(self.geometry.tail) <= SMALL

    def part_in(self, box: Floats) -> Part:
        box = boxes.grown(box, 40)
        return Part(
            np.flatnonzero(boxes.overlapping(self.geometry.node_boxes, box)),
            np.flatnonzero(boxes.overlapping(self.geometry.arc_boxes, box)),
        )

    def whole(self) -> Part:
        return Part(np.arange(len(self.geometry.xy)), np.arange(len(self.geometry.tail)))

    def labels(
        self, part: Part, zoom: float, most: int = _MOST_LABELS, always: str | None = None
    ) -> labels.Labels:
        """Where there is no room for all, only the arc named `always` has one."""
        if zoom < LEAST_TEXT_ZOOM or len(part.arcs) > most:
            rows = self.network.arcs.ids.rows([] if always is None else [always])
            return labels.place(self.geometry, self.look, rows[rows >= 0], part.nodes[:0], zoom)
        if not self.is_small:
            return labels.place(self.geometry, self.look, part.arcs, part.nodes, zoom)
        # Placed for the whole scene, so that they keep still while it is panned.
        placed = self._placed.get(zoom)
        if placed is None:
            whole = self.whole()
            placed = labels.place(self.geometry, self.look, whole.arcs, whole.nodes, zoom)
            self._placed.clear()
            self._placed[zoom] = placed
        return placed
