"""The tags beside a node: what it makes, sells, passes, stores or lacks, and its price."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPen

from pwlgui.drawing.node_text import Doing
from pwlgui.model.values.decimals import Floats
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.looks.look import Look
from pwlgui.ui.theme import Theme

_LINE, _GAP, _PADDING = 17.0, 2.0, 10.0
_COLOURS = {
    "plain": ("window", "line", "ink"),
    "full": ("full", "full", "canvas"),
    "short": ("bad", "bad", "canvas"),
    "price": ("accent_wash", "accent_wash", "ink"),
}
"""The fill, the edge and the text."""


def _tags(look: Look, row: int) -> list[Doing]:
    tags = list(look.node_doings(row)) if look.node_doings else []
    return [*tags, Doing(look.node_tag(row), "price")] if look.node_tag else tags


def _face(tag: Doing) -> lettering.Face:
    return "label" if tag.state == "plain" else "strong"


def half_sizes(look: Look, rows: list[int]) -> Floats:
    """Of each node's stack of tags, before the labels' scale; zero where it has none."""
    sizes = np.zeros((len(rows), 2))
    for place, row in enumerate(rows):
        if tags := _tags(look, row):
            widest = max(lettering.width(tag.marked, _face(tag)) for tag in tags)
            sizes[place] = widest + _PADDING, len(tags) * (_LINE + _GAP) - _GAP
    return sizes / 2


def paint(painter: QPainter, look: Look, row: int, box: Floats, scale: float, theme: Theme) -> None:
    start, width = painter.transform(), (box[2] - box[0]) / scale
    painter.translate(box[0], box[1])
    painter.scale(scale, scale)
    for place, tag in enumerate(_tags(look, row)):
        area = QRectF(0, place * (_LINE + _GAP), width, _LINE)
        fill, edge, ink = (theme[name] for name in _COLOURS[tag.state])
        painter.setPen(QPen(edge, 0.9))
        painter.setBrush(fill)
        painter.drawRoundedRect(area, 3, 3)
        if tag.level and tag.state == "plain":
            gauge = area.adjusted(1, 1, -1, -1)
            gauge.setWidth(gauge.width() * tag.level)
            painter.fillRect(gauge, theme["accent_wash"])
            gauge.setTop(gauge.bottom() - 1.5)
            painter.fillRect(gauge, theme["accent"])
        painter.setPen(ink)
        painter.setFont(lettering.font(_face(tag)))
        painter.drawText(area, lettering.CENTRED, tag.marked)
    painter.setTransform(start)
