"""One small class for each thing that a drag can do. Each is one undo step, or none."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPen

from pwlgui.editor import operations
from pwlgui.editor.edits.placement import shifted
from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.model.items import Point
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Floats
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import right_of
from pwlgui.ui.canvas.input import hits
from pwlgui.ui.canvas.paint.painting import Painting
from pwlgui.ui.canvas.scene import Part
from pwlgui.ui.canvas.surface import Surface
from pwlgui.ui.theme import wash


def as_point(values: Floats) -> Point:
    x, y = np.round(values, 2).tolist()
    return x, y


class Gesture:
    """A pointer that really moves brings `drag`, then `drop`; one that does not, `click`."""

    def __init__(self, surface: Surface, pixel: QPointF) -> None:
        self.surface, self.document = surface, surface.document
        self.network = surface.document.network
        self.start = self.point = surface.viewport.to_world(pixel)

    def follow(self, pixel: QPointF, snapping: bool) -> None:
        self.point, self.snapping = self.surface.viewport.to_world(pixel), snapping
        self.drag()

    def drag(self) -> None:
        pass

    def drop(self) -> None:
        pass

    def click(self) -> None:
        pass

    def cancel(self) -> None:
        self.document.abandon()

    def paint(self, painting: Painting) -> None:
        pass


class Pan(Gesture):
    def drag(self) -> None:
        view = self.surface.viewport
        self.surface.look_at(view.panned(view.to_pixel(self.point) - view.to_pixel(self.start)))


class RubberBand(Gesture):
    def __init__(self, surface: Surface, pixel: QPointF, adding: bool) -> None:
        super().__init__(surface, pixel)
        self._kept = self.document.selection if adding else NOTHING

    def _box(self) -> Floats:
        return np.hstack([np.minimum(self.start, self.point), np.maximum(self.start, self.point)])

    def drop(self) -> None:
        self.document.select(self._kept | hits.enclosed(self.surface.scene, self._box()))

    def click(self) -> None:
        self.document.select(self._kept)

    def paint(self, painting: Painting) -> None:
        painting.painter.setPen(QPen(painting.theme["accent"], 0))
        painting.painter.setBrush(wash(painting.theme["accent"], 30))
        painting.painter.drawRect(boxes.rect(self._box()))


class Move(Gesture):
    """Moves the selection; the grabbed node is the one that snaps."""

    def __init__(self, surface: Surface, pixel: QPointF, hit: hits.Hit) -> None:
        super().__init__(surface, pixel)
        self._hit, self._grabbed = hit, hit.selection(surface.scene.geometry)
        if not self.document.selection >= self._grabbed:
            self.document.select(self._grabbed)
        self._part: Part | None = None
        self._guides: list[Floats] = []

    def drag(self) -> None:
        if self._part is None:
            self._part = self._moving_part()
            self.surface.lift(self._part)
        offset = np.round(self.point - self.start)
        self._guides = []
        if self._hit.on_node and self.snapping:
            origin = self.network.nodes.xy[self._hit.row]
            place, neighbours = self.surface.snap(origin + offset, self._part)
            offset = place - origin
            self._guides = [np.hstack([place, neighbour]) for neighbour in neighbours]
        notes = self.document.selection.notes
        self.document.preview(shifted(self.network, self._part.nodes, notes, offset))

    def _moving_part(self) -> Part:
        nodes, geometry = (
            self.document.selection.node_rows(self.network),
            self.surface.scene.geometry,
        )
        moving = np.zeros(len(self.network.nodes), bool)
        moving[nodes] = True
        return Part(nodes, np.flatnonzero(moving[geometry.tail] | moving[geometry.head]))

    def drop(self) -> None:
        self.document.commit(tr("Move"))

    def click(self) -> None:
        self.document.select(self._grabbed)

    def paint(self, painting: Painting) -> None:
        painting.painter.setPen(QPen(painting.theme["accent"], 0, Qt.PenStyle.DashLine))
        for guide in self._guides:
            painting.painter.drawLine(QLineF(*guide.tolist()))


class _Wire(Gesture):
    """A loose end on its way from the node `anchor` to another."""

    def __init__(self, surface: Surface, pixel: QPointF, anchor: int) -> None:
        super().__init__(surface, pixel)
        self.anchor = anchor
        self.target: int | None = anchor
        self.left_anchor = False

    def drag(self) -> None:
        hit = hits.node_at(self.surface.scene.geometry, self.point, self.surface.viewport.zoom)
        self.target = hit.row if hit else None
        self.left_anchor |= self.target != self.anchor
        if hit:
            self.point = self.network.nodes.xy[hit.row]
        elif self.snapping:
            self.point = self.surface.snap(self.point)[0]

    def paint(self, painting: Painting) -> None:
        accent = painting.theme["accent"]
        ends = [self.anchor] if self.target is None else [self.anchor, self.target]
        painting.halos(Part(np.unique(ends), np.zeros(0, np.int64)), wash(accent, 60))
        painting.painter.setPen(QPen(accent, 2 / painting.zoom, Qt.PenStyle.DashLine))
        start = self.network.nodes.xy[self.anchor]
        painting.painter.drawLine(QLineF(*start.tolist(), *self.point.tolist()))


class DrawArc(_Wire):
    def drop(self) -> None:
        ids = self.network.nodes.ids
        if not self.left_anchor:
            self.click()
        elif self.target is None:
            operations.add_arc(self.document, ids[self.anchor], as_point(self.point))
        else:
            operations.add_arc(self.document, ids[self.anchor], ids[self.target])

    def click(self) -> None:
        self.document.select(Selection.node(self.network.nodes.ids[self.anchor]))

    def paint(self, painting: Painting) -> None:
        super().paint(painting)
        if self.target is None:
            painting.painter.setBrush(painting.theme["canvas"])
            painting.painter.drawEllipse(QPointF(*self.point.tolist()), 19, 19)


class Reconnect(_Wire):
    def __init__(self, surface: Surface, pixel: QPointF, hit: hits.Hit) -> None:
        arcs = surface.document.network.arcs
        super().__init__(
            surface, pixel, int((arcs.tail if hit.kind == "head" else arcs.head)[hit.row])
        )
        self._hit = hit

    def drop(self) -> None:
        if self.target is not None:
            arc = self.network.arc(self.network.arcs.ids[self._hit.row])
            node = self.network.nodes.ids[self.target]
            moved = replace(arc, head=node) if self._hit.kind == "head" else replace(arc, tail=node)
            if moved != arc:
                network = self.network.put(arcs=[replace(moved, bend=None, label=None)])
                self.document.edit(tr("Reconnect Arc"), network)


class _Reshape(Gesture):
    def __init__(self, surface: Surface, pixel: QPointF, row: int) -> None:
        super().__init__(surface, pixel)
        self.row, self.geometry = row, surface.scene.geometry
        self.arc = self.network.arc(self.network.arcs.ids[row])
        self.document.select(Selection.arc(self.arc.id))


class Bend(_Reshape):
    def drag(self) -> None:
        geometry, row = self.geometry, self.row
        start, stop = geometry.xy[geometry.tail[row]], geometry.xy[geometry.head[row]]
        if self.arc.tail == self.arc.head:
            height = float(start[1] - self.point[1])
            bend = max(45.0, abs(height)) * (1 if height >= 0 else -1)
        else:
            chord = stop - start
            t = np.clip((self.start - start) @ chord / max(chord @ chord, 1e-9), 0.2, 0.8)
            pull = (self.point - self.start) @ right_of(chord) / (4 * t * (1 - t))
            bend = float(geometry.bend[row] + pull)
            bend = 0 if self.snapping and abs(bend) < 8 else bend
        self.document.preview(self.network.put(arcs=[replace(self.arc, bend=float(round(bend)))]))

    def drop(self) -> None:
        self.document.commit(tr("Bend Arc"))


class DragLabel(_Reshape):
    def __init__(self, surface: Surface, pixel: QPointF, row: int) -> None:
        box = surface.labels.boxes[surface.labels.rows.index(row)]
        super().__init__(surface, pixel, row)
        self._offset = (box[:2] + box[2:]) / 2 - self.geometry.middle(row)

    def drag(self) -> None:
        label = as_point(self._offset + self.point - self.start)
        self.document.preview(self.network.put(arcs=[replace(self.arc, label=label)]))

    def drop(self) -> None:
        self.document.commit(tr("Move Label"))
