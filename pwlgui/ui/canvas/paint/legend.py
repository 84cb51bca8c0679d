"""The legend: a strip that says what the shapes, colours, widths and labels mean."""

from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from pwlgui.analysis.sites import CANDIDATE, NO_SITE, OPENED, UNOPENED
from pwlgui.model.text import mark, tr
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.labels.node_tags import paint_gauge
from pwlgui.ui.canvas.looks.look import Stroke
from pwlgui.ui.canvas.paint.paint_arcs import dotted, stroke_pen
from pwlgui.ui.canvas.paint.paint_nodes import node_tools, outline
from pwlgui.ui.canvas.scene import Scene
from pwlgui.ui.theme import Theme, wash

_ROW, _SWATCH, _GAP, _MARGIN = 20.0, 19.0, 11.0, 12.0
_LINE = QLineF(-7.5, 0, 7.5, 0)
_SITES = {CANDIDATE: mark("may be opened"), OPENED: mark("opened"), UNOPENED: mark("not opened")}

Swatch = Callable[[QPainter, Theme], None]
"""Paints a mark around the origin."""


def _arc(stroke: Stroke, painter: QPainter, theme: Theme) -> None:
    painter.setPen(stroke_pen(stroke, theme, 1.5 if stroke.faint else 4))
    painter.drawLine(_LINE)


def _band(stroke: Stroke, painter: QPainter, theme: Theme) -> None:
    painter.fillRect(QRectF(-7.5, -5, 15, 10), wash(theme[stroke.colour]))


def _delay(painter: QPainter, theme: Theme) -> None:
    painter.setPen(dotted(QPen(theme["arc"]), 3.4))
    painter.drawLine(_LINE.translated(1.5, 0))


def _node(kind: int, closed: bool, site: int, painter: QPainter, theme: Theme) -> None:
    rim, fill, _, inner_rim = node_tools(theme, 1.2, kind, closed, site)
    painter.setPen(rim)
    painter.setBrush(fill)
    size = 6.5 if site else 5.5
    painter.drawPath(outline(kind, size + (kind < 0), size))
    if site:
        painter.strokePath(outline(kind, 4.2, 4.2), inner_rim)


def _short(painter: QPainter, theme: Theme) -> None:
    painter.strokePath(outline(-1, 6.5, 5.5), QPen(theme["bad"], 2.5))


def _gauge(painter: QPainter, theme: Theme) -> None:
    tag = QRectF(-7.5, -5.5, 15, 11)
    painter.setPen(theme["outline"])
    painter.setBrush(theme["window"])
    painter.drawRoundedRect(tag, 2, 2)
    paint_gauge(painter, tag, 0.65, theme)


def _entries(scene: Scene, has_dots: bool) -> Iterator[tuple[Swatch | None, str]]:
    """Only the marks that this scene has."""
    look, geometry = scene.look, scene.geometry
    for kind, meaning in scene.kind_names.items():
        yield partial(_node, kind, False, NO_SITE), meaning
    if scene.network.nodes.closed.any():
        yield partial(_node, 0, True, NO_SITE), tr("closed")
    for site, meaning in _SITES.items():
        if look.sites is not None and site in look.sites:
            kind = int(geometry.kinds[look.sites == site][0])
            yield partial(_node, kind, False, site), tr(meaning)
    if look.short_nodes.size:
        yield _short, tr("goes short")
    if look.has_gauges:
        yield _gauge, tr("share used")
    for stroke in look.strokes_in_sight:
        if stroke.meaning:
            yield partial(_arc, stroke), stroke.meaning
    if has_dots and geometry.delayed.any():
        yield _delay, tr("delayed")
    if look.mark and look.mark.meaning:
        yield partial(_band, look.mark), look.mark.meaning
    yield from ((None, text) for text in look.key)


class Legend:
    """Its entries run left to right, and wrap at `width`. A `remark` ends its last line.

    One that `may_go` is left out rather than take a line from the drawing.
    """

    def __init__(
        self,
        scene: Scene,
        width: float,
        remark: str = "",
        has_dots: bool = True,
        may_go: bool = False,
    ) -> None:
        self._remark = remark
        self._width, entries = width, list(_entries(scene, has_dots))
        self._placed: list[tuple[Swatch | None, str, float, float]] = []
        x, y = _MARGIN, 4.0
        for swatch, text in entries:
            room = lettering.width(text, "label") + (_SWATCH if swatch else 0)
            if x + room > width - _MARGIN and x > _MARGIN:
                x, y = _MARGIN, y + _ROW
            self._placed.append((swatch, text, x, y))
            x += room + _GAP
        if entries and remark and x + lettering.width(remark, "label") > width - _MARGIN:
            y, self._remark = (y, "") if may_go else (y + _ROW, remark)
        self.height = y + _ROW + 4 if entries or remark else 0.0

    def paint(self, painter: QPainter, top: float, theme: Theme) -> None:
        painter.fillRect(QRectF(0, top, self._width, self.height), wash(theme["canvas"], 235))
        painter.setFont(lettering.font("label"))
        painter.setPen(theme["muted"])
        last_line = QRectF(0, top + self.height - _ROW - 4, self._width - _MARGIN, _ROW)
        right = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight
        painter.drawText(last_line, right, self._remark)
        for swatch, text, x, y in self._placed:
            if swatch:
                painter.save()
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.translate(round(x) + 7.5, round(top + y + _ROW / 2))
                swatch(painter, theme)
                painter.restore()
                x += _SWATCH
            painter.setPen(theme["ink" if swatch else "muted"])
            area = QRectF(x, top + y, self._width - x, _ROW)
            painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, text)
