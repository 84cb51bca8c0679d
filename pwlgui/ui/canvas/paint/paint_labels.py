"""Paints the arcs' labels, and the names beside nodes that are too small to hold them."""

from functools import cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QFont, QPainter, QPen, QTransform

from pwlgui.model.values.decimals import Rows
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.labels.arc_labels import Labels
from pwlgui.ui.canvas.labels.far_names import FarNames, far_text
from pwlgui.ui.canvas.looks.look import Stroke
from pwlgui.ui.canvas.rows import is_among
from pwlgui.ui.canvas.scene import Scene
from pwlgui.ui.canvas.viewport import label_scale
from pwlgui.ui.theme import Theme, wash


def paint_far_names(
    painter: QPainter, scene: Scene, names: FarNames, nodes: Rows, zoom: float, theme: Theme
) -> None:
    """The names of those nodes, at one size whatever the zoom."""
    if not names.rows:
        return
    start, paper = painter.transform(), wash(theme["canvas"], 215)
    painter.scale(1 / zoom, 1 / zoom)
    painter.setFont(lettering.font("far"))
    inks = [QPen(theme[colour]) for colour in ("ink", "source", "sink")]
    is_wanted = is_among(names.rows, nodes)
    rows, areas = (
        np.array(names.rows)[is_wanted].tolist(),
        (names.places.bounds()[is_wanted] * zoom).tolist(),
    )
    for row, (left, top, right, bottom) in zip(rows, areas, strict=True):
        area = QRectF(left, top, right - left, bottom - top)
        painter.fillRect(area, paper)
        painter.setPen(inks[scene.geometry.kinds[row]])
        name = far_text(scene.geometry, scene.look, row)
        painter.drawText(area, lettering.CENTRED, name)
    painter.setTransform(start)


def paint_arc_labels(
    painter: QPainter, scene: Scene, placed: Labels, lit: Rows | None, zoom: float, theme: Theme
) -> None:
    """Where some arcs are `lit`, the plain labels of the others are grey."""
    start, scale = painter.transform(), label_scale(zoom)

    @cache
    def tools(stroke: Stroke, is_lit: bool) -> tuple[QPen, QBrush, QPen, QFont]:
        edge = "canvas" if stroke.faint and not stroke.strong else stroke.colour
        fill, ink = (edge, "canvas") if stroke.strong else ("canvas", "ink")
        ink = "muted" if edge == "canvas" else ink
        if not (is_lit or stroke.strong or stroke.faint):
            edge, ink = "line", "muted"
        font = lettering.font("strong" if stroke.strong else "label")
        return QPen(theme[edge], 0.9), QBrush(theme[fill]), QPen(theme[ink]), font

    are_lit = np.ones(len(placed.rows), bool) if lit is None else is_among(placed.rows, lit)
    places = list(zip(*(column.tolist() for column in placed.places), strict=True))
    for index, is_lit in enumerate(are_lit.tolist()):
        row, (centre, axis, wide, high) = placed.rows[index], places[index]
        if index in placed.tied:
            painter.setTransform(start)
            painter.setPen(QPen(theme["muted"], 0, Qt.PenStyle.DotLine))
            middle = QPointF(*scene.geometry.middle(row))
            painter.drawLine(middle, QPointF(centre.real, centre.imag))
        cos, sin = axis.real * scale, axis.imag * scale
        painter.setTransform(QTransform(cos, sin, -sin, cos, centre.real, centre.imag) * start)
        area = QRectF(-wide / scale, -high / scale, 2 * wide / scale, 2 * high / scale)
        edge, fill, ink, font = tools(scene.look.stroke(row), is_lit)
        painter.setPen(edge)
        painter.setBrush(fill)
        painter.drawRoundedRect(area, 5, 5)
        painter.setPen(ink)
        painter.setFont(font)
        painter.drawText(area, lettering.CENTRED, placed.texts[index])
    painter.setTransform(start)
