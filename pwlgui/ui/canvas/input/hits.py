"""What lies under the pointer."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from pwlgui.editor.selection import Selection
from pwlgui.model.values.decimals import Floats
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import Geometry, distance, points_on
from pwlgui.ui.canvas.labels.arc_labels import Labels
from pwlgui.ui.canvas.labels.tilted_boxes import TiltedBoxes
from pwlgui.ui.canvas.scene import Scene

_REACH_PIXELS = 6
_RIM_PIXELS = 7
_LEAST_RIM_ZOOM = 0.25


@dataclass(frozen=True)
class Hit:
    """`row` is a node's for `node` and `rim`, a note's for `note`, and else an arc's."""

    kind: Literal["node", "rim", "arc", "label", "tail", "head", "note"]
    row: int

    @property
    def on_node(self) -> bool:
        return self.kind in ("node", "rim")

    def selection(self, geometry: Geometry) -> Selection:
        if self.kind == "note":
            return Selection.note(self.row)
        if self.on_node:
            return Selection.node(geometry.network.nodes.ids[self.row])
        return Selection.arc(geometry.network.arcs.ids[self.row])


def end_handles(geometry: Geometry, row: int, zoom: float, labels: Labels) -> Floats:
    """Where the selected arc's tail and head can be grabbed; nowhere, if it is too short to see."""
    rows = np.array([row])
    curve, (start, stop) = geometry.curves(rows), geometry.rims(rows, zoom)
    pixels = np.linalg.norm(np.diff(curve[0], axis=0), axis=1).sum() * zoom
    if (stop - start)[0] * pixels < 30:
        return np.zeros((0, 2))
    inset = min(26 * max(1, zoom) / pixels, (stop - start)[0] / 5)
    # A handle that would sit on a label moves towards its end of the arc.
    insets = inset * np.linspace(1, 0, 6)
    spots = points_on(curve, np.array([start + insets, stop - insets]))
    handles = TiltedBoxes.level(boxes.around(spots[:, :, None], 5 / zoom))
    covered = np.asarray(handles.touch(labels.places).any(axis=2))
    covered[:, -1] = False
    return np.asarray(spots[[0, 1], covered.argmin(axis=1)])


def connection_handles(geometry: Geometry, row: int, zoom: float) -> Floats:
    """Four spots on a node's rim, to show that an arc can be drawn from there."""
    if zoom <= _LEAST_RIM_ZOOM:
        return np.zeros((0, 2))
    reach = geometry.sizes(np.array([row]), zoom)[0] + 2.5 / zoom
    return np.asarray(geometry.xy[row] + reach * [(1, 0), (-1, 0), (0, 1), (0, -1)])


def node_at(geometry: Geometry, point: Floats, zoom: float) -> Hit | None:
    reach = _RIM_PIXELS / zoom
    rows = geometry.node_index.query(boxes.around(point, reach))
    rows = rows[geometry.depth(rows, point, zoom, reach)[:, 0] <= 1]
    if not rows.size:
        return None
    inside = geometry.depth(rows, point, zoom, -min(3 / zoom, 5))[:, 0] <= 1
    if inside.any():
        return Hit("node", int(rows[inside][-1]))
    nearest = int(rows[np.linalg.norm(geometry.xy[rows] - point, axis=1).argmin()])
    # Far out there is no rim to aim at, and the whole node is for moving.
    return Hit("rim" if zoom > _LEAST_RIM_ZOOM else "node", nearest)


def arc_at(scene: Scene, point: Floats, zoom: float) -> Hit | None:
    geometry, reach = scene.geometry, _REACH_PIXELS / zoom + 2
    rows = scene.look.shown(geometry.arc_index.query(boxes.around(point, reach)))
    start, stop = geometry.xy[geometry.tail[rows]], geometry.xy[geometry.head[rows]]
    rows = rows[distance(point, start, stop) <= reach + np.abs(geometry.bend[rows]) * 1.2]
    if not rows.size:
        return None
    corners = points_on(geometry.curves(rows), np.linspace(0, 1, 17))
    away = distance(point, corners[:, :-1], corners[:, 1:]).min(axis=1)
    return Hit("arc", int(rows[away.argmin()])) if away.min() <= reach else None


def hit_at(
    scene: Scene, labels: Labels, selected_arc: int | None, point: Floats, zoom: float
) -> Hit | None:
    geometry = scene.geometry
    if selected_arc is not None:
        away = np.linalg.norm(end_handles(geometry, selected_arc, zoom, labels) - point, axis=1)
        if away.min(initial=np.inf) <= _REACH_PIXELS / zoom:
            return Hit("head" if away.argmin() else "tail", selected_arc)
    spot = boxes.around(point, 0)
    for index in np.flatnonzero(boxes.overlapping(geometry.note_boxes, spot))[-1:].tolist():
        return Hit("note", index)
    node = node_at(geometry, point, zoom)
    if node is None or node.kind == "rim":
        for index in labels.places.holding(point)[-1:].tolist():
            return Hit("label", labels.rows[index])
    for index in labels.names.places.holding(point)[-1:].tolist():
        return Hit("node", labels.names.rows[index])
    return node or arc_at(scene, point, zoom)


def enclosed(scene: Scene, box: Floats) -> Selection:
    """Nodes and notes that the box touches, and arcs in sight whose middle is in it."""
    geometry, network = scene.geometry, scene.network
    nodes = geometry.node_index.query(box)
    nodes = nodes[boxes.overlapping(boxes.around(geometry.xy[nodes], geometry.half[nodes]), box)]
    arcs = scene.look.shown(geometry.arc_index.query(box))
    middles = points_on(geometry.curves(arcs), np.array([0.5]))[:, 0]
    arcs = arcs[boxes.overlapping(boxes.around(middles, 0), box)]
    return Selection(
        frozenset(network.nodes.ids.take(nodes)),
        frozenset(network.arcs.ids.take(arcs)),
        frozenset(np.flatnonzero(boxes.overlapping(geometry.note_boxes, box)).tolist()),
    )
