"""A small drawing of the network that an import would give."""

import numpy as np
from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame

from pwlgui.drawing.layout.arrange import with_positions
from pwlgui.editor.jobs import Jobs
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.ui import theme
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import Geometry
from pwlgui.ui.canvas.looks.network_looks import look_of
from pwlgui.ui.canvas.paint.painting import Painting
from pwlgui.ui.canvas.scene import Scene

_MOST_ITEMS = 1500
_MOST_LABELS = 60
_MARGIN = 14
_LEAST_SHRINKING = 0.7
_MOST_TRIES, _STEP = 6, 0.97


def _text_zoom(scene: Scene, scale: float) -> float:
    """Slightly small names inside their nodes read better than large ones around them."""
    holds_names, larger = scene.geometry.holds_names, scale / _LEAST_SHRINKING
    return larger if not holds_names(scale) and holds_names(larger) else scale


class NetworkPreview(QFrame):
    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._jobs = jobs
        self.scene: Scene | None = None
        self._remark = ""
        self._framed: tuple[QSize, QRectF, float] | None = None
        self.setAccessibleName(tr("Preview of the network"))
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setMinimumWidth(160)

    def sizeHint(self) -> QSize:
        return QSize(340, 300)

    def show_network(self, network: Network | None) -> None:
        def work(watch: Watch) -> Scene:
            assert network is not None
            return Scene(Geometry(with_positions(network, watch)), look_of(network, None))

        self._jobs.drop(self)
        if network is None or not len(network.nodes):
            self._show(None, tr("No network yet"))
        elif len(network.nodes) + len(network.arcs) > _MOST_ITEMS:
            self._show(None, tr("Too large for a preview"))
        else:
            self._jobs.start("", work, self._show, key=self)

    def _show(self, scene: Scene | None, remark: str = "") -> None:
        self.scene, self._remark, self._framed = scene, remark, None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.current()["canvas"])
            painter.setPen(theme.current()["muted"])
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self._remark)
            if self.scene is not None:
                self._paint(painter, self.scene)
        super().paintEvent(event)

    def _framing(self, scene: Scene) -> tuple[QRectF, float]:
        """What to show, and its scale. Texts shrink less than the network, so this takes tries."""
        part, room = scene.whole(), self.rect().adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
        area, scale = boxes.rect(scene.geometry.bounds), 1.0
        for attempt in range(_MOST_TRIES if scene.is_small else 1):
            fitting = min(
                room.width() / max(area.width(), 1), room.height() / max(area.height(), 1)
            )
            if attempt and fitting >= scale:
                break
            scale = min(scale, fitting) * (_STEP if attempt else 1)
            if scene.is_small:
                zoom = _text_zoom(scene, scale)
                labels, bodies = scene.labels(part, zoom), scene.geometry.bodies(part.nodes, zoom)
                area = boxes.rect(
                    boxes.union(scene.geometry.bounds, bodies, labels.boxes, labels.tags.areas)
                )
        return area, scale

    def _paint(self, painter: QPainter, scene: Scene) -> None:
        if self._framed is None or self._framed[0] != self.size():
            self._framed = self.size(), *self._framing(scene)
        part, (_, area, scale) = scene.whole(), self._framed
        zoom = _text_zoom(scene, scale)
        painter.translate(self.rect().center())
        painter.scale(scale, scale)
        painter.translate(-area.center())
        seen = painter.transform().inverted()[0].mapRect(QRectF(self.rect()))
        view = np.array([seen.left(), seen.top(), seen.right(), seen.bottom()])
        painting = Painting(painter, scene, zoom, theme.current())
        painting.network(part)
        painting.labels(scene.labels(part, zoom, _MOST_LABELS, view=view), part.nodes)
