"""A method's run as a PDF: a page for each step, with the flows beside the residual graph."""

from typing import NamedTuple

from PySide6.QtCore import QBuffer, QLineF, QLocale, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from pwlgui.analysis.stepping.replay import Replay
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Floats
from pwlgui.model.watch import Watch
from pwlgui.solvers.engines import METHOD_NAMES
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import Geometry
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.looks.step_looks import step_on_network, step_on_residual
from pwlgui.ui.canvas.scene import Scene
from pwlgui.ui.canvas.viewport import Viewport
from pwlgui.ui.files.artwork import pdf_writer
from pwlgui.ui.files.framing import PAGES
from pwlgui.ui.files.scene_picture import Picture
from pwlgui.ui.theme import LIGHT

MOST_PAGES = 2000
_MOST_DRAWN_ARCS = 2_000_000
_LEAST_SCALE, _MOST_SCALE = 0.85, 1.1
"""Of the drawings, whose labels then come to between 7 and 10 points."""
_LEAST_ZOOM, _ROOMY_ZOOM = 0.58, 0.8
_MARGIN, _GAP, _FOOT, _RIM = 36, 16, 24, 16
_STORY_TOP, _DRAWINGS_TOP, _TITLE_AND_LEGEND = 76, 156, 110
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop


def step_pages(network: Network, replay: Replay, watch: Watch) -> bytes:
    """`network` is the replay's, as it is drawn now."""
    pages = _Pages(network, replay, watch)
    if pages.count > MOST_PAGES or (replay.end + 1) * len(network.arcs) > _MOST_DRAWN_ARCS:
        message = tr("{count} pages are too many for a network this size; export a table instead")
        raise InputError(message.format(count=pages.count))
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    pdf = pdf_writer(buffer, QSizeF(pages.width, pages.height), pages.title)
    watch.begin(tr("Drawing the steps"), pages.count)
    with QPainter(pdf) as painter:
        for page in range(pages.count):
            watch.advance(page)
            if page:
                pdf.newPage()
            pages.paint(painter, page)
    return bytes(buffer.data().data())


class _Layout(NamedTuple):
    """A page's size, and the places of its drawings."""

    width: int
    height: int
    places: tuple[QRectF, ...]

    @staticmethod
    def of(width: int, height: int, drawings: int) -> "_Layout":
        """Two are side by side on a page that lies, and one above the other on one that stands."""
        across, down = width - 2 * _MARGIN, height - _DRAWINGS_TOP - _MARGIN - _FOOT
        if drawings == 1:
            return _Layout(width, height, (QRectF(_MARGIN, _DRAWINGS_TOP, across, down),))
        if width > height:
            first = QRectF(_MARGIN, _DRAWINGS_TOP, (across - _GAP) / 2, down)
            return _Layout(width, height, (first, first.translated(first.width() + _GAP, 0)))
        first = QRectF(_MARGIN, _DRAWINGS_TOP, across, (down - _GAP) / 2)
        return _Layout(width, height, (first, first.translated(0, first.height() + _GAP)))

    def view(self, box: Floats, scale: float = _LEAST_SCALE) -> Viewport:
        """Of that box, for drawings that are shrunk by `scale`."""
        width, height = self.places[0].width() / scale, self.places[0].height() / scale
        view = Viewport(0, 0, 1, width, height - _TITLE_AND_LEGEND).fitted(box, 1.3, margin=_RIM)
        snug = min(view.height, (box[3] - box[1]) * view.zoom + 120)
        return Viewport(0, 0, 1, width, snug).fitted(box, view.zoom, margin=_RIM)


def _layout_for(residual: Scene, box: Floats) -> _Layout:
    """The first with room for every label, or else the roomiest. The lettering never shrinks."""
    american = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    page = PAGES["letter" if american else "a4"]
    sizes = (page.width, page.height), (page.height, page.width)
    layouts = [_Layout.of(*size, drawings) for drawings in (2, 1) for size in sizes]
    whole = residual.whole()
    for layout in layouts:
        if (zoom := layout.view(box).zoom) >= _LEAST_ZOOM:
            labels = residual.labels(whole, zoom)
            if len(labels.rows) == len(whole.arcs):
                return layout
    return max(layouts, key=lambda each: each.view(box).zoom)


class _Pages:
    """All drawings share one view, so that the nodes keep still from page to page."""

    def __init__(self, network: Network, replay: Replay, watch: Watch) -> None:
        self._network, self._replay, self._watch = network, replay, watch
        names = network.details.title, tr(METHOD_NAMES[replay.method])
        self.title = "  ·  ".join(filter(None, names))
        self._geometry = Geometry(network)
        doubled = self._residual(replay.end)[0]
        box = boxes.union(self._geometry.bounds, doubled.geometry.bounds)
        self.width, self.height, self._places = layout = _layout_for(doubled, box)
        self._pages_a_step = 2 // len(self._places)
        self.count = (replay.end + 1) * self._pages_a_step
        roomy = _LEAST_SCALE * layout.view(box).zoom / _ROOMY_ZOOM
        self._scale = min(_MOST_SCALE, max(_LEAST_SCALE, roomy))
        self._view = layout.view(box, self._scale)

    def _residual(self, position: int) -> tuple[Scene, str]:
        residual, look = step_on_residual(self._network, self._replay, position)
        return Scene(Geometry(residual), look), self._replay.residual_title(position)

    def _flows(self, position: int) -> tuple[Scene, str]:
        _, look = step_on_network(self._network, self._replay, position)
        return Scene(self._geometry, look), self._replay.flows_title(position)

    def paint(self, painter: QPainter, page: int) -> None:
        replay, inner = self._replay, self.width - 2 * _MARGIN
        position, first = divmod(page, self._pages_a_step)
        head = QRectF(_MARGIN, _MARGIN, inner, _STORY_TOP - _MARGIN)
        heading = f"{replay.title(position)} · {replay.phase_name(position)}"
        self._write(painter, head, heading, 24, "title")
        story = QRectF(_MARGIN, _STORY_TOP, inner, _DRAWINGS_TOP - _STORY_TOP - 8)
        self._write(painter, story, replay.describe(position), 18)
        drawings = (self._residual, self._flows)[first:]
        for place, drawing in zip(self._places, drawings, strict=False):
            painter.save()
            painter.translate(place.topLeft())
            painter.scale(self._scale, self._scale)
            Picture(*drawing(position), self._watch, self._view).paint(painter)
            painter.restore()
            painter.setPen(LIGHT["line"])
            painter.drawLine(QLineF(place.topLeft(), place.topRight()))
        foot = QRectF(_MARGIN, self.height - _MARGIN - 14, inner, 18)
        painter.setFont(lettering.font("label"))
        painter.setPen(LIGHT["muted"])
        title = painter.fontMetrics().elidedText(self.title, Qt.TextElideMode.ElideLeft, inner - 90)
        painter.drawText(foot, _LEFT | Qt.TextFlag.TextSingleLine, title)
        painter.drawText(foot, Qt.AlignmentFlag.AlignRight, f"{page + 1} / {self.count}")

    @staticmethod
    def _write(
        painter: QPainter, box: QRectF, text: str, size: int, face: lettering.Face = "note"
    ) -> None:
        """In smaller letters where it would not fit."""
        text = text.replace("−", "−\u2060")  # Or a line may end between − and €.
        font, flags = lettering.font(face), _LEFT | Qt.TextFlag.TextWordWrap
        for smaller in range(size, 5, -1):
            font.setPixelSize(smaller)
            if QFontMetricsF(font).boundingRect(box, flags, text).height() <= box.height():
                break
        painter.setFont(font)
        painter.setPen(LIGHT["ink"])
        painter.drawText(box, flags, text)
