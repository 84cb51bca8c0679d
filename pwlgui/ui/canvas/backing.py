"""The painted scene behind the canvas. A large one is painted on another thread."""

from dataclasses import dataclass, replace
from functools import partial
from math import ceil

import numpy as np
from PySide6.QtCore import QObject, QRectF, QSize, Signal
from PySide6.QtGui import QImage, QPainter, QPen

from pwlgui.editor.edits.placement import GRID
from pwlgui.editor.jobs import Jobs
from pwlgui.editor.selection import Selection
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas.labels import Labels
from pwlgui.ui.canvas.paint_arcs import draw_lines, paint_underlay
from pwlgui.ui.canvas.painting import Painting
from pwlgui.ui.canvas.scene import Part, Scene
from pwlgui.ui.canvas.viewport import Viewport
from pwlgui.ui.theme import Theme, wash

_SMALL_BACKDROP_BYTES = 200_000


@dataclass(frozen=True)
class Order:
    """All that decides the picture. `lifted` is left out, for the canvas to paint as it moves."""

    scene: Scene
    viewport: Viewport
    theme: Theme
    selection: Selection
    pixel_ratio: float
    grid: bool
    lifted: Part | None = None


@dataclass(frozen=True)
class Sheet:
    """`ground` is the picture beneath the flows, with every arc idle, where one was made."""

    order: Order
    image: QImage
    labels: Labels
    ground: QImage | None


def _same_ground(first: Order, second: Order) -> bool:
    alike = replace(first, scene=second.scene, selection=second.selection) == second
    return alike and first.scene.geometry is second.scene.geometry


def paint_sheet(order: Order, watch: Watch, last: Sheet | None = None) -> Sheet:
    """Most arcs of a large solved network are idle, so new flows go over the last ground."""
    view, scene, ratio = order.viewport, order.scene, order.pixel_ratio
    part = scene.part_in(view.box)
    if order.lifted:
        nodes = part.nodes[~np.isin(part.nodes, order.lifted.nodes)]
        part = Part(nodes, part.arcs[~np.isin(part.arcs, order.lifted.arcs)])
    ground = last.ground if last and _same_ground(last.order, order) else None
    size = QSize(ceil(view.width * ratio), ceil(view.height * ratio))
    image = ground.copy() if ground else QImage(size, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(ratio)
    with QPainter(image) as painter:
        painting = Painting(painter, scene, view.zoom, order.theme, order.selection, watch)
        if ground is None:
            painter.fillRect(QRectF(0, 0, view.width + 1, view.height + 1), order.theme["canvas"])
        painter.setTransform(view.transform)
        if ground is None:
            painting.backdrop()
            if order.grid:
                _paint_grid(painter, view, order.theme)
            if not painting.is_smooth(part) and scene.look.is_idle.mean() > 0.5:
                paint_underlay(painter, scene, part.arcs, view.zoom, order.theme, watch)
                ground = image.copy()
        painting.network(part, over_underlay=ground is not None)
        labels = scene.labels(part, view.zoom, always=order.selection.only_arc)
        painting.labels(labels, part.nodes)
        painting.notes()
    return Sheet(order, image, labels, ground)


def _paint_grid(painter: QPainter, view: Viewport, theme: Theme) -> None:
    step = GRID
    while step * view.zoom < 12:
        step *= 5
    left, top, right, bottom = view.box.tolist()
    lines = [(x, top, x, bottom) for x in np.arange(left - left % step, right, step)]
    lines += [(left, y, right, y) for y in np.arange(top - top % step, bottom, step)]
    painter.setPen(QPen(wash(theme["line"], 110), 0))
    draw_lines(painter, np.array(lines))


class Backing(QObject):
    """Until a new sheet is ready, the last one stands in, moved and scaled to the view."""

    ready = Signal()

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self.sheet: Sheet | None = None
        self._wanted: Order | None = None

    @property
    def up_to_date(self) -> bool:
        return self.sheet is not None and self.sheet.order == self._wanted

    def forget(self) -> None:
        self._jobs.drop(self)
        self.sheet = None

    def request(self, order: Order) -> None:
        self._wanted = order
        if self.up_to_date:
            return
        backdrop = order.scene.network.details.backdrop
        if order.scene.is_small and not (backdrop and len(backdrop.image) > _SMALL_BACKDROP_BYTES):
            self._jobs.drop(self)
            self.sheet = paint_sheet(order, Watch())
        elif not self._jobs.busy_with(self):
            self._jobs.start("", partial(paint_sheet, order, last=self.sheet), self._take, key=self)

    def _take(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.ready.emit()

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if self.sheet:
            box = self.sheet.order.viewport.box
            corner = view.to_pixel(box[:2])
            if view.zoom == self.sheet.order.viewport.zoom:
                painter.drawImage(corner.toPoint(), self.sheet.image)
            else:
                painter.drawImage(QRectF(corner, view.to_pixel(box[2:])), self.sheet.image)
