"""The painted scene behind the canvas. A large one is painted on another thread."""

from dataclasses import dataclass, replace
from functools import partial
from math import ceil

import numpy as np
from PySide6.QtCore import QObject, QRectF, QSize, Signal
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from pwlgui.editor.edits.placement import GRID
from pwlgui.editor.jobs import Jobs
from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.labels.arc_labels import NO_LABELS, Labels
from pwlgui.ui.canvas.paint.lines import draw_lines
from pwlgui.ui.canvas.paint.paint_arcs import paint_underlay
from pwlgui.ui.canvas.paint.painting import Painting, shows_delays
from pwlgui.ui.canvas.rows import is_among
from pwlgui.ui.canvas.scene import Part, Scene
from pwlgui.ui.canvas.viewport import Viewport
from pwlgui.ui.theme import Theme, wash

_SMALL_BACKDROP_BYTES = 200_000
_DIMMING, _DIMMING_IN_THE_DARK = 165, 95
_MOST_UNFILTERED = 20


@dataclass(frozen=True)
class Order:
    """All that decides the picture. `lifted` is left out, for the canvas to paint as it moves.

    The arcs of the node in row `lit` stand out, and the other arcs are dimmed. Text never is.
    `foot` is the height in pixels that the legend covers, which text keeps out of.
    """

    scene: Scene
    viewport: Viewport
    theme: Theme
    selection: Selection
    pixel_ratio: float
    grid: bool
    lifted: Part | None = None
    lit: int | None = None
    foot: float = 0


@dataclass(frozen=True)
class PaintedSheet:
    """`ground` is the picture beneath the flows, with every arc idle, where one was made."""

    order: Order
    image: QImage
    labels: Labels
    ground: QImage | None
    shows_delays: bool


def _same_ground(first: Order, second: Order) -> bool:
    chosen_alike = replace(first, selection=second.selection, lit=second.lit, foot=second.foot)
    return _only_look_differs(chosen_alike, second) and not second.scene.look.hidden


def _only_look_differs(first: Order, second: Order) -> bool:
    alike = replace(first, scene=second.scene) == second
    return alike and first.scene.geometry is second.scene.geometry


def _veil(canvas: QColor) -> QColor:
    return wash(canvas, _DIMMING if canvas.lightness() > 127 else _DIMMING_IN_THE_DARK)


def paint_sheet(order: Order, watch: Watch, last: PaintedSheet | None = None) -> PaintedSheet:
    """Most arcs of a large solved network are idle, so new flows go over the last ground."""
    view, scene, ratio = order.viewport, order.scene, order.pixel_ratio
    part, (lit, chosen) = scene.part_in(view.box, view.zoom), _singled_out(order)
    if scene.look.hidden:
        part = Part(
            part.nodes, np.append(part.arcs, chosen.arcs[scene.look.hidden.arcs[chosen.arcs]])
        )
    if order.lifted:
        part, chosen = part.without(order.lifted), chosen.without(order.lifted)
        lit = lit and lit.without(order.lifted)
    ground = last.ground if last and _same_ground(last.order, order) else None
    size = QSize(ceil(view.width * ratio), ceil(view.height * ratio))
    image = ground.copy() if ground else QImage(size, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(ratio)
    if ground is None:
        image.fill(order.theme["canvas"])
    with QPainter(image) as painter:
        painting = Painting(painter, scene, view.zoom, order.theme, order.selection, watch)
        painter.setTransform(view.transform)
        if ground is None:
            painting.backdrop()
            if order.grid:
                _paint_grid(painter, view, order.theme)
            if (
                not (scene.look.hidden or painting.is_smooth(part))
                and scene.look.is_idle.mean() > 0.5
            ):
                paint_underlay(painter, scene, part.arcs, view.zoom, order.theme, watch)
                ground = image.copy()
        before = last.labels if last and _only_look_differs(last.order, order) else NO_LABELS
        clear = replace(view, height=view.height - order.foot).box
        labels = scene.labels(part, view.zoom, chosen=chosen, view=clear, before=before)
        rest = part.without(lit) if lit else part
        nodes_on_top = lit is not None and scene.geometry.holds_names(view.zoom)
        painting.network(rest, over_underlay=ground is not None, with_nodes=not nodes_on_top)
        if lit:
            all_over = boxes.rect(boxes.grown(view.box, 2 / view.zoom))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.fillRect(all_over, _veil(order.theme["canvas"]))
            lit = Part(lit.nodes[is_among(lit.nodes, part.nodes)], lit.arcs)
            if nodes_on_top:
                painting.nodes(rest)
            painting.network(lit)
        painting.labels(labels, part.nodes, lit.arcs if lit else None)
        painting.notes()
    return PaintedSheet(order, image, labels, ground, shows_delays(scene, rest, view.zoom))


def _singled_out(order: Order) -> tuple[Part | None, Part]:
    """What is lit, if anything; and what must be seen and lettered, even if a filter hides it."""
    scene, selection = order.scene, order.selection
    if order.lit is not None and (lit := scene.around(order.lit)).arcs.size:
        return lit, lit
    few = selection if len(selection) <= _MOST_UNFILTERED else NOTHING
    nodes, arcs = scene.network.nodes.ids.rows(few.nodes), scene.network.arcs.ids.rows(few.arcs)
    arcs = arcs[arcs >= 0]
    ends = [nodes[nodes >= 0], scene.geometry.tail[arcs], scene.geometry.head[arcs]]
    return None, Part(np.concatenate(ends), arcs)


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
        self.sheet: PaintedSheet | None = None
        self._wanted: Order | None = None

    @property
    def up_to_date(self) -> bool:
        return self.sheet is not None and self.sheet.order == self._wanted

    def forget(self) -> None:
        self._jobs.drop(self)
        self.sheet = None

    def request(self, order: Order, eager: bool = False) -> None:
        """An `eager` caller waits a moment, so that a quick sheet is in the very next frame."""
        self._wanted = order
        if self.up_to_date:
            return
        backdrop = order.scene.network.details.backdrop
        if order.scene.is_small and not (backdrop and len(backdrop.image) > _SMALL_BACKDROP_BYTES):
            self._jobs.drop(self)
            self.sheet = paint_sheet(order, Watch())
        elif not self._jobs.busy_with(self):
            work = partial(paint_sheet, order, last=self.sheet)
            job = self._jobs.start("", work, self._take, key=self)
            if eager:
                self._jobs.finish_if_quick(job)

    def _take(self, sheet: PaintedSheet) -> None:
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
