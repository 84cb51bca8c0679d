"""Paints a scene, for the canvas and for pictures alike."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QColor, QImage, QImageReader, QPainter, QPen

from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.model.details import Backdrop
from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.model.values.names import Names
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import NOTE_FLAGS, NOTE_PADDING
from pwlgui.ui.canvas.labels import lettering, node_tags
from pwlgui.ui.canvas.labels.arc_labels import Labels
from pwlgui.ui.canvas.looks.look import CROWD
from pwlgui.ui.canvas.paint import paint_arcs, paint_labels, paint_nodes
from pwlgui.ui.canvas.rows import is_among
from pwlgui.ui.canvas.scene import MOST_SMOOTH, Part, Scene
from pwlgui.ui.canvas.viewport import LEAST_TEXT_ZOOM
from pwlgui.ui.theme import Theme, wash


@lru_cache(maxsize=2)
def decoded(image: bytes) -> QImage:
    """A stored background, in a format that is quick to paint; null if it cannot be read."""
    source = QBuffer()
    source.setData(image)
    # Unlike `QImage.fromData` and converting, a reader lets other threads run meanwhile.
    picture = QImageReader(source).read()
    if picture.format() == QImage.Format.Format_RGB32:
        return picture
    return picture.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)


def backdrop_box(backdrop: Backdrop) -> Floats:
    image, (x, y) = decoded(backdrop.image), backdrop.position
    return np.array([x, y, x + image.width() * backdrop.scale, y + image.height() * backdrop.scale])


def _among(rows: Rows, ids: Names, chosen: Iterable[str]) -> Rows:
    return rows[is_among(rows, ids.rows(chosen))] if chosen else rows[:0]


def _is_smooth(scene: Scene, part: Part, zoom: float, most_smooth: int) -> bool:
    # Arcs in use are wide, and take far longer to paint than the idle ones that are hidden.
    most = most_smooth // 3 if scene.look.hidden else most_smooth
    most = most if zoom >= LEAST_TEXT_ZOOM else CROWD
    return len(part.arcs) <= most and len(part.nodes) <= most_smooth


def shows_delays(scene: Scene, part: Part, zoom: float, most_smooth: int = MOST_SMOOTH) -> bool:
    """Whether the delayed arcs of that part are painted with dots."""
    smooth = _is_smooth(scene, part, zoom, most_smooth)
    return smooth and paint_arcs.may_dot(scene.geometry, part.arcs)


@dataclass
class Painting:
    """One pass with a painter that is already in the drawing's units."""

    painter: QPainter
    scene: Scene
    zoom: float
    theme: Theme
    selection: Selection = NOTHING
    watch: Watch = field(default_factory=Watch)
    most_smooth: int = MOST_SMOOTH

    def backdrop(self) -> None:
        if backdrop := self.scene.network.details.backdrop:
            self.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            self.painter.setOpacity(backdrop.opacity)
            self.painter.drawImage(boxes.rect(backdrop_box(backdrop)), decoded(backdrop.image))
            self.painter.setOpacity(1)

    def is_smooth(self, part: Part) -> bool:
        return _is_smooth(self.scene, part, self.zoom, self.most_smooth)

    def network(self, part: Part, over_underlay: bool = False, with_nodes: bool = True) -> None:
        painter, scene, look = self.painter, self.scene, self.scene.look
        smooth = self.is_smooth(part)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, smooth)
        if look.mark:
            ringed = np.intersect1d(part.nodes, look.ringed_nodes)
            marked = Part(ringed, np.intersect1d(part.arcs, look.marked_arcs))
            self.halos(marked, wash(self.theme[look.mark.colour]))
        if look.short_nodes.size:
            short = np.intersect1d(part.nodes, look.short_nodes)
            paint_nodes.paint_halos(
                painter, scene, short, self.zoom, self.theme["bad"], self.watch, 3
            )
        nodes = _among(part.nodes, scene.network.nodes.ids, self.selection.nodes)
        arcs = _among(part.arcs, scene.network.arcs.ids, self.selection.arcs)
        on_top = 0 if smooth else 50
        self.halos(Part(nodes[on_top:], arcs[on_top:]), self.theme["selection"])
        drawn = part.arcs[~look.is_idle[part.arcs]] if over_underlay else part.arcs
        paint = paint_arcs.paint_smooth if smooth else paint_arcs.paint_rough
        paint(painter, scene, drawn, self.zoom, self.theme, self.watch)
        if not smooth:
            # Among thousands of lines, a band beneath them would be lost.
            self.halos(Part(nodes[:on_top], arcs[:on_top]), wash(self.theme["selection"], 190))
        if with_nodes:
            self.nodes(part)

    def nodes(self, part: Part) -> None:
        rows, smooth = part.nodes, self.is_smooth(part)
        painter, hidden, zoom = self.painter, self.scene.look.hidden, self.zoom
        legible = zoom >= LEAST_TEXT_ZOOM and len(rows) <= self.most_smooth
        shaped = legible or (smooth and zoom > paint_nodes.SPECK_ZOOM and len(rows) <= CROWD)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, shaped)
        paint = paint_nodes.paint_smooth if shaped else paint_nodes.paint_rough
        if hidden:
            faded = hidden.nodes[rows]
            faded[is_among(rows, self.scene.network.nodes.ids.rows(self.selection.nodes))] = False
            if zoom > paint_nodes.SPECK_ZOOM or len(rows) <= MOST_SMOOTH:
                painter.setOpacity(0.4 if legible else 0.2)
                paint(painter, self.scene, rows[faded], zoom, self.theme, self.watch)
                painter.setOpacity(1)
            rows = rows[~faded]
        paint(painter, self.scene, rows, zoom, self.theme, self.watch)

    def halos(self, part: Part, colour: QColor) -> None:
        paint_arcs.paint_halos(self.painter, self.scene, part.arcs, self.zoom, colour, self.watch)
        paint_nodes.paint_halos(self.painter, self.scene, part.nodes, self.zoom, colour, self.watch)

    def labels(self, placed: Labels, nodes: Rows, lit: Rows | None = None) -> None:
        """The lettering of those nodes and of all arcs. That of the `lit` arcs stands out."""
        painter, scene, zoom, theme = self.painter, self.scene, self.zoom, self.theme
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_labels.paint_far_names(painter, scene, placed.names, nodes, zoom, theme)
        paint_labels.paint_arc_labels(painter, scene, placed, lit, zoom, theme)
        node_tags.paint(painter, scene.geometry, placed.tags, nodes, zoom, theme)

    def notes(self) -> None:
        painter, theme = self.painter, self.theme
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(lettering.font("note"))
        for index, note in enumerate(self.scene.network.details.notes):
            box = self.scene.geometry.note_boxes[index]
            selected = index in self.selection.notes
            painter.setPen(QPen(theme["selection"], 4) if selected else QPen(theme["line"], 1))
            painter.setBrush(theme["note"])
            painter.drawRoundedRect(boxes.rect(box), 4, 4)
            painter.setPen(theme["ink"])
            painter.drawText(boxes.rect(boxes.grown(box, -NOTE_PADDING)), NOTE_FLAGS, note.text)
