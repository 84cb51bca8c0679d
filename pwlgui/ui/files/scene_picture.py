"""A scene as a picture, with its legend, on white."""

from math import ceil

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from pwlgui.drawing.layout.arrange import with_positions
from pwlgui.drawing.shown_period import cost_captions
from pwlgui.formats.exchange import INSET
from pwlgui.formats.positions import is_out_of_scale, rescaled
from pwlgui.model.network import Network
from pwlgui.model.solution import STATUS_NAMES, Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import Geometry
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.looks.arc_filter import Filters, filtered
from pwlgui.ui.canvas.looks.network_looks import look_of
from pwlgui.ui.canvas.paint.legend import Legend
from pwlgui.ui.canvas.paint.painting import Painting, backdrop_box, shows_delays
from pwlgui.ui.canvas.scene import Scene
from pwlgui.ui.canvas.viewport import Viewport
from pwlgui.ui.files.artwork import Artwork
from pwlgui.ui.theme import LIGHT

_MARGIN, _HEAD, _LEAST_WIDTH, _LONGEST_SIDE = 16.0, 34.0, 520.0, 6000.0
_MOST_DETAILED = 3000
_AROUND = _MARGIN * 2 + 30, _MARGIN * 2 + _HEAD + 50
"""What margins, overhanging labels, the caption and the legend take of a room, roughly."""
_INSET_ROOM = 1060.0, 800.0


def caption_for(network: Network, solution: Solution | None, *more: str | None) -> str:
    parts = [network.details.title, *more]
    if solution and solution.has_plan:
        parts += cost_captions(solution)
    elif solution:
        parts.append(tr(STATUS_NAMES[solution.status]))
    return "  ·  ".join(filter(None, parts))


class Picture(Artwork):
    """All of the scene, or what is in a `view`.

    All of it is laid out at the canvas's own size, unless that is too large for a picture or for
    the `room`: then it is laid out as the canvas would show it from further away.
    """

    def __init__(
        self,
        scene: Scene,
        caption: str,
        watch: Watch | None = None,
        view: Viewport | None = None,
        room: tuple[float, float] | None = None,
    ) -> None:
        self._scene, self.title, self._watch = scene, caption, watch or Watch()
        self._cropped = view is not None
        if view:
            self._part, self._zoom, self._area = (
                scene.part_in(view.box, view.zoom),
                view.zoom,
                boxes.rect(view.box),
            )
            self._labels = scene.labels(self._part, view.zoom, view=view.box)
        else:
            self._lay_out_whole(room)
        side = 0 if view else _MARGIN
        hidden = scene.look.hidden.text if scene.look.hidden else ""
        texts = lettering.width(caption, "title"), lettering.width(hidden, "label"), _LEAST_WIDTH
        self.width = ceil(max(self._area.width() * self._zoom + 2 * side, max(texts) + 2 * _MARGIN))
        has_dots = shows_delays(scene, self._part, self._zoom, _MOST_DETAILED)
        self._legend = Legend(scene, self.width, hidden, has_dots)
        self._top = _MARGIN + _HEAD if caption else side
        self._foot = self._top + self._area.height() * self._zoom + side
        self.height = ceil(self._foot + self._legend.height + 4)

    def _lay_out_whole(self, room: tuple[float, float] | None) -> None:
        scene, geometry = self._scene, self._scene.geometry
        self._part, extent = scene.whole(), [geometry.bounds]
        if backdrop := scene.network.details.backdrop:
            extent.append(backdrop_box(backdrop))
        area, width, height = boxes.rect(boxes.union(*extent)), _LONGEST_SIDE, _LONGEST_SIDE
        if room:
            width, height = room[0] - _AROUND[0], room[1] - _AROUND[1]
        self._zoom = min(1.0, width / max(area.width(), 1), height / max(area.height(), 1))
        if room and self._zoom < 1:
            self._labels = scene.labels(self._part, self._zoom)
        else:
            self._labels = scene.labels(self._part, self._zoom, _MOST_DETAILED)
        labels, bodies = self._labels, geometry.bodies(self._part.nodes, self._zoom)
        extent += [bodies, labels.boxes, labels.names.places.bounds(), labels.tags.areas]
        self._area = boxes.rect(boxes.union(*extent))

    def paint(self, painter: QPainter) -> None:
        painter.fillRect(QRectF(0, 0, self.width, self.height), LIGHT["canvas"])
        painter.setPen(LIGHT["ink"])
        painter.setFont(lettering.font("title"))
        head = QRectF(_MARGIN, _MARGIN - 4, self.width, _HEAD)
        painter.drawText(head, Qt.TextFlag.TextSingleLine, self.title)
        self._legend.paint(painter, self._foot, LIGHT)
        painter.translate((self.width - self._area.width() * self._zoom) / 2, self._top)
        painter.scale(self._zoom, self._zoom)
        painter.translate(-self._area.topLeft())
        if self._cropped:
            painter.setClipRect(self._area)
        painting = Painting(
            painter, self._scene, self._zoom, LIGHT, watch=self._watch, most_smooth=_MOST_DETAILED
        )
        painting.backdrop()
        painting.network(self._part)
        painting.labels(self._labels, self._part.nodes)
        painting.notes()


def usual_scene(network: Network, solution: Solution | None) -> Scene:
    """The network as a new window would show it."""
    placed = with_positions(rescaled(network) if is_out_of_scale(network) else network)
    return Scene(Geometry(placed), filtered(look_of(network, solution), placed, Filters()))


def encoded_inset(scene: Scene, caption: str, kind: str, watch: Watch | None = None) -> bytes:
    """For a report or a workbook, which gives it the room of about a screen."""
    return Picture(scene, caption, watch, room=_INSET_ROOM).encoded(kind.removeprefix(INSET))
