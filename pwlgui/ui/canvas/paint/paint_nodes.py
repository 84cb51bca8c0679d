"""Paints nodes: a square for a source, a hexagon for a sink, a circle for the rest.

A site has a double rim. It is filled once it is opened, and pale if it is not.
"""

from functools import cache, partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from pwlgui.analysis.sites import CANDIDATE, NO_SITE, OPENED, UNOPENED
from pwlgui.model.values.decimals import Rows
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import Geometry
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.paint.lines import draw_lines
from pwlgui.ui.canvas.scene import Scene
from pwlgui.ui.theme import Theme

SPECK_ZOOM = 0.1
_RIMS_APART = 3.2
_COLOURS = {1: ("source", "source_wash"), -1: ("sink", "sink_wash"), 0: ("arc", "node")}
_UPPER_LINE, _ONLY_LINE, _LOWER_LINE = (QRectF(-200, top, 400, 20) for top in (-18, -10, -1))


def outline(kind: int, wide: float, high: float) -> QPainterPath:
    """Around the origin. `kind` is 1 for a source, -1 for a sink and else 0."""
    path, box = QPainterPath(), QRectF(-wide, -high, 2 * wide, 2 * high)
    if kind < 0:
        flat = wide - high / 2
        corners = [
            (wide, 0),
            (flat, high),
            (-flat, high),
            (-wide, 0),
            (-flat, -high),
            (flat, -high),
        ]
        path.addPolygon(QPolygonF([QPointF(x, y) for x, y in corners]))
        path.closeSubpath()
    else:
        radius = high / 4 if kind else high
        path.addRoundedRect(box, radius, radius)
    return path


def _colours(kind: int, closed: bool, site: int) -> tuple[str, str, str]:
    """Of a node's rim, its inside and its text."""
    if closed or site == UNOPENED:
        return "disabled", "canvas", "muted"
    edge, fill = _COLOURS[kind]
    edge = "accent" if site and not kind else edge
    return (edge, edge, "canvas") if site == OPENED else (edge, fill, "ink")


def node_tools(
    theme: Theme, width: float, kind: int, closed: bool, site: int
) -> tuple[QPen, QBrush, QPen, QPen]:
    """For a node's rim, its inside, its text and a site's inner rim."""
    edge, fill, ink = (theme[name] for name in _colours(kind, closed, site))
    rim = QPen(edge, width, Qt.PenStyle.DashLine if closed else Qt.PenStyle.SolidLine)
    return rim, QBrush(fill), QPen(ink), QPen(ink if site == OPENED else edge, 0.7 * width)


def _sites(scene: Scene, rows: Rows) -> Rows:
    return np.full(len(rows), NO_SITE) if scene.look.sites is None else scene.look.sites[rows]


def paint_smooth(
    painter: QPainter, scene: Scene, rows: Rows, zoom: float, theme: Theme, watch: Watch
) -> None:
    geometry, nodes = scene.geometry, scene.network.nodes
    rows = rows[np.argsort(_sites(scene, rows) == OPENED, kind="stable")]  # These lie on top.
    scales, lettered = geometry.scales(rows, zoom), geometry.holds_names(zoom)
    halves = (geometry.sizes(rows, zoom) / scales[:, None]).round(3)
    name_font, amount_font = lettering.font("name"), lettering.font("label")
    start, shape, opacity = painter.transform(), cache(outline), painter.opacity()

    tools = cache(partial(node_tools, theme, max(1.6, 1 / (zoom * scales.max(initial=1)))))
    painter.setFont(name_font)
    styles = np.column_stack([geometry.kinds[rows], nodes.closed[rows], _sites(scene, rows)])
    columns = (each.tolist() for each in (rows, styles, geometry.xy[rows], halves, scales))
    for row, (kind, closed, site), xy, half, scale in zip(*columns, strict=True):
        watch.check()
        rim, fill, ink, inner_rim = tools(kind, closed, site)
        painter.setTransform(QTransform(scale, 0, 0, scale, *xy) * start)
        painter.setPen(rim)
        painter.setBrush(fill)
        painter.drawPath(shape(kind, *half))
        if site:
            painter.strokePath(shape(kind, half[0] - _RIMS_APART, half[1] - _RIMS_APART), inner_rim)
        if lettered:
            amount, name = scene.look.node_amount(row), lettering.short_name(nodes.ids[row])
            painter.setOpacity(1)  # A faded node can still be read.
            painter.setPen(ink if opacity == 1 else QPen(theme["muted"]))
            painter.drawText(_UPPER_LINE if amount else _ONLY_LINE, lettering.CENTRED, name)
            if amount:
                painter.setFont(amount_font)
                painter.scale(min(1, (2 * half[0] - 8) / lettering.width(amount, "label")), 1)
                painter.drawText(_LOWER_LINE, lettering.CENTRED, amount)
                painter.setFont(name_font)
            painter.setOpacity(opacity)
    painter.setTransform(start)


def _dots(
    painter: QPainter, geometry: Geometry, rows: Rows, colour: QColor, size: float, watch: Watch
) -> None:
    centres = geometry.xy[rows]
    painter.setPen(QPen(colour, size, c=Qt.PenCapStyle.FlatCap))
    draw_lines(painter, boxes.around(centres, np.array([size / 2, 0])), watch)


def paint_rough(
    painter: QPainter, scene: Scene, rows: Rows, zoom: float, theme: Theme, watch: Watch
) -> None:
    sites, every = _sites(scene, rows), rows
    rows = rows[sites == NO_SITE]
    kinds = scene.geometry.kinds[rows]
    for kind in (0, 1, -1):
        # Far out, many plain nodes would only hide the arcs, whose ends show them well enough.
        if kind or zoom > SPECK_ZOOM or len(rows) <= 200:
            size = max(40.0, 5 / zoom) if kind else max(24.0, 2.4 / zoom)
            colour = theme[_COLOURS[kind][0]]
            _dots(painter, scene.geometry, rows[kinds == kind], colour, size, watch)
    for site in (UNOPENED, CANDIDATE, OPENED) if sites.any() else ():
        size = max(40.0, 7 / zoom) * (1.4 if site == OPENED else 1)
        for colour_name, share in zip(_colours(0, False, site), (1, 0.6), strict=False):
            _dots(
                painter,
                scene.geometry,
                every[sites == site],
                theme[colour_name],
                size * share,
                watch,
            )


def paint_halos(
    painter: QPainter,
    scene: Scene,
    rows: Rows,
    zoom: float,
    colour: QColor,
    watch: Watch,
    pixels: float = 6,
) -> None:
    """A band around each of those nodes, to lie beneath it."""
    geometry = scene.geometry
    if len(rows) > 400:
        _dots(painter, geometry, rows, colour, max(60.0, 4 / zoom), watch)
        return
    halves = geometry.sizes(rows, zoom) + pixels / min(1, zoom)
    columns = (each.tolist() for each in (geometry.kinds[rows], halves, geometry.xy[rows]))
    for kind, half, xy in zip(*columns, strict=True):
        painter.fillPath(outline(kind, *half).translated(*xy), colour)


def ring(geometry: Geometry, row: int, zoom: float, margin: float) -> QPainterPath:
    wide, high = (geometry.sizes(np.array([row]), zoom)[0] + margin).tolist()
    kind = int(geometry.kinds[row])
    return outline(kind, wide, high).translated(*geometry.xy[row].tolist())
