"""Which part of the drawing is in view, and how large."""

from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QTransform

from pwlgui.model.values.decimals import Floats

LEAST_TEXT_ZOOM = 0.28
_LEAST_ZOOM, _MOST_ZOOM = 1e-5, 6.0


def line_scale(zoom: float) -> float:
    """Far out, widths still have to tell a large flow from a small one."""
    return max(1.0, min(1.3, 0.95 / zoom), 0.62 / zoom)


def label_scale(zoom: float) -> float:
    return max(1.0, 0.92 / zoom)


@dataclass(frozen=True)
class Viewport:
    """`left` and `top` are in the drawing's units; `width` and `height` in pixels."""

    left: float
    top: float
    zoom: float
    width: float
    height: float

    @property
    def box(self) -> Floats:
        right, bottom = self.left + self.width / self.zoom, self.top + self.height / self.zoom
        return np.array([self.left, self.top, right, bottom])

    @property
    def centre(self) -> Floats:
        return np.asarray((self.box[:2] + self.box[2:]) / 2)

    @property
    def transform(self) -> QTransform:
        return QTransform().scale(self.zoom, self.zoom).translate(-self.left, -self.top)

    def to_world(self, pixel: QPointF) -> Floats:
        return np.array([self.left + pixel.x() / self.zoom, self.top + pixel.y() / self.zoom])

    def to_pixel(self, point: Floats) -> QPointF:
        return QPointF((point[0] - self.left) * self.zoom, (point[1] - self.top) * self.zoom)

    def shows(self, box: Floats) -> bool:
        return bool((self.box[:2] <= box[:2]).all() and (box[2:] <= self.box[2:]).all())

    def panned(self, pixels: QPointF) -> "Viewport":
        left, top = self.to_world(-pixels).tolist()
        return replace(self, left=left, top=top)

    def zoomed(self, factor: float, about: QPointF) -> "Viewport":
        zoom = min(_MOST_ZOOM, max(_LEAST_ZOOM, self.zoom * factor))
        x, y = self.to_world(about).tolist()
        return replace(self, left=x - about.x() / zoom, top=y - about.y() / zoom, zoom=zoom)

    def fitted(
        self, box: Floats, most_zoom: float, foot: float = 0, margin: float = 24
    ) -> "Viewport":
        """Centred on `box`, clear of a strip `foot` pixels high at the bottom."""
        room = np.maximum([self.width - 2 * margin, self.height - foot - 2 * margin], 20)
        zoom = max(_LEAST_ZOOM, min(most_zoom, *(room / np.maximum(box[2:] - box[:2], 1)).tolist()))
        x, y = ((box[:2] + box[2:]) / 2).tolist()
        left, top = x - self.width / 2 / zoom, y - (self.height - foot) / 2 / zoom
        return replace(self, left=left, top=top, zoom=zoom)
