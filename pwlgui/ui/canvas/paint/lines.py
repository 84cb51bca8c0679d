"""Many straight lines at once, by the quickest means that the painter's device allows."""

import numpy as np
import shiboken6
from PySide6.QtCore import QLineF
from PySide6.QtGui import QColor, QImage, QPaintEngine, QPainter, QPen

from pwlgui.model.values.decimals import Floats
from pwlgui.model.watch import Watch
from pwlgui.solvers.kernels import raster
from pwlgui.solvers.loader import LOADER

_LINES_AT_ONCE = 500


def draw_lines(painter: QPainter, lines: Floats, watch: Watch | None = None) -> None:
    """Rows of (x1, y1, x2, y2) have the layout of QLineF, so Qt reads the array as it is."""
    lines = np.ascontiguousarray(lines, np.float64)
    # Qt keeps the GIL while it draws; between short calls, other threads get their turn.
    for start in range(0, len(lines), _LINES_AT_ONCE):
        batch = lines[start : start + _LINES_AT_ONCE]
        first = shiboken6.wrapInstance(batch.__array_interface__["data"][0], QLineF)
        painter.drawLines(first, len(batch))  # type: ignore[call-overload]
        if watch:
            watch.check()


class Hairlines:
    """Draws lines whose width is in pixels, with a painter that only scales and shifts."""

    def __init__(self, painter: QPainter, zoom: float, watch: Watch) -> None:
        self._painter, self._zoom, self._watch = painter, zoom, watch
        self._on_paper = painter.paintEngine().type() != QPaintEngine.Type.Raster
        place, device = painter.deviceTransform(), painter.device()
        self._scale, self._shift = place.m11(), np.array([place.dx(), place.dy()] * 2)
        self._compiled = (LOADER.at_hand(["raster"]) or {}).get(raster.draw_lines)
        self._picture = None
        if isinstance(device, QImage) and device.format() == QImage.Format.Format_RGB32:
            self._picture = None if painter.hasClipping() else device

    def draw(self, lines: Floats, colour: QColor, pixels: int, soft: bool = False) -> None:
        painter, thickness = self._painter, max(1, round(pixels * self._scale / self._zoom))
        if self._compiled and self._picture:
            cells = np.frombuffer(self._picture.bits(), np.uint32)
            lines = np.ascontiguousarray(lines * self._scale + self._shift)
            self._compiled(cells, self._picture.width(), lines, thickness, colour.rgba(), int(soft))
            self._watch.check()
            return
        if thickness > 1 and not self._on_paper:
            # Qt's one-pixel lines are many times faster than wide ones, so it draws several.
            steep = np.abs(lines[:, 3] - lines[:, 1]) > np.abs(lines[:, 2] - lines[:, 0])
            step = np.where(steep[:, None], (1, 0, 1, 0), (0, 1, 0, 1)) / self._scale
            offsets = np.arange(thickness)[:, None, None] - thickness // 2
            lines = (lines + step * offsets).reshape(-1, 4)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, soft)
        painter.setPen(QPen(colour, pixels / self._zoom if self._on_paper else 0))
        try:
            draw_lines(painter, lines, self._watch)
        finally:
            painter.restore()
