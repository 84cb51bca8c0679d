"""The tags beside a node: what it makes, sells, passes, stores or lacks, and its price."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from pwlgui.drawing.node_text import Doing
from pwlgui.model.values.decimals import Flags, Floats, Rows
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.arc_shapes import head_boxes, line_boxes
from pwlgui.ui.canvas.geometry import Geometry
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.labels.tilted_boxes import Options, TiltedBoxes
from pwlgui.ui.canvas.looks.look import CROWD, Look
from pwlgui.ui.canvas.node_sizes import FEW_NODES
from pwlgui.ui.canvas.viewport import label_scale
from pwlgui.ui.theme import Theme

_LINE, _GAP, _PADDING = 17.0, 2.0, 10.0
_CUT_OFF = 300
"""The fault of a place at the edge of the view: worse than any distance."""
_COLOURS = {
    "plain": ("window", "line", "ink"),
    "full": ("full", "full", "canvas"),
    "short": ("bad", "bad", "canvas"),
    "price": ("accent_wash", "accent_wash", "ink"),
}
"""The fill, the edge and the text."""
_SIDES = np.array(
    [(0, -1), (0, 1), (-1, 0), (1, 0)]
    + [(x * way, y) for x in (0.3, 0.6, 0.9) for way in (-1, 1) for y in (-1, 1)]
    + [(x, y) for x in (-1, 1) for y in (-0.5, 0.5)]
)
_DISTANCES = np.array([4, 12, 22, 34, 50, 70, 95, 125])
"""From the node. At any but the first, a dotted line ties the tags to it."""


class Tags(NamedTuple):
    """The nodes whose tags found room, each one's tags, and the box that they fill."""

    rows: list[int]
    stacks: list[list[Doing]]
    areas: Floats


NO_TAGS = Tags([], [], np.zeros((0, 4)))


def _tags(look: Look, row: int) -> list[Doing]:
    tags = list(look.node_doings(row)) if look.node_doings else []
    price = look.node_tag(row) if look.node_tag else ""
    return [*tags, Doing(price, "price")] if price else tags


def _face(tag: Doing) -> lettering.Face:
    return "label" if tag.state == "plain" else "strong"


def _half_size(tags: list[Doing]) -> tuple[float, float]:
    widest = max(lettering.width(tag.marked, _face(tag)) for tag in tags)
    return (widest + _PADDING) / 2, (len(tags) * (_LINE + _GAP) - _GAP) / 2


def place(
    geometry: Geometry,
    look: Look,
    nodes: Rows,
    arcs: Rows,
    taken: TiltedBoxes,
    zoom: float,
    view: Floats | None,
) -> Tags:
    """The tags of those nodes, as near as they can be without covering the arcs or `taken`.

    Earlier nodes choose first. Those in `view` keep their tags in it if they can.
    Tags that find no room are left out.
    """
    stacks = {row: tags for row in nodes.tolist() if (tags := _tags(look, row))}
    if not stacks:
        return NO_TAGS
    rows, scale = np.array(list(stacks)), label_scale(zoom)
    half = np.array(list(map(_half_size, stacks.values())))[:, None] * scale
    is_few = len(geometry.xy) <= FEW_NODES and len(arcs) <= CROWD
    sides, distances = _SIDES, _DISTANCES
    if not is_few:  # Trying every place would take too long.
        sides, distances = _SIDES[:8], _DISTANCES[: 7 if len(rows) <= FEW_NODES else 3 : 2]
    away, sides = distances.repeat(len(sides)), np.tile(sides, (len(distances), 1))
    offsets = (geometry.sizes(rows, zoom)[:, None] + half + away[:, None] * scale) * sides
    areas = boxes.around(geometry.xy[rows, None] + offsets, half)
    penalty = away + 6 * np.abs(sides).min(axis=1) + np.zeros((len(rows), 1))
    # Beside a source or a sink, its outer side leaves the most room for the others.
    penalty += 0.5 * sides[:, 0] * geometry.kinds[rows, None]
    options = Options(TiltedBoxes.level(areas), penalty)
    options.avoid(taken)
    options.avoid(line_boxes(geometry, look, arcs, zoom, 16 if is_few else 6)[1].grown(2 * scale))
    options.avoid(head_boxes(geometry, look, arcs, zoom).grown(scale))
    # What lies beyond the drawing's bounds would be cut off in a fitted view.
    bounds = boxes.grown(geometry.bounds_at(zoom) if is_few else geometry.bounds, 12 * scale)
    options.penalty[~boxes.within(areas, bounds)] += 45 if is_few else np.inf
    if view is not None:
        options.penalty += _CUT_OFF * are_cut_off(geometry, rows[:, None], areas, view)
    bodies, owners = geometry.bodies(nodes, zoom), np.flatnonzero(np.isin(nodes, rows))
    if is_few:
        _keep_from_strangers(options, bodies, owners, scale)
    else:
        around = TiltedBoxes.level(bodies).grown(10 * scale)
        things, places, found = options.touches(around, *options.near(around))
        is_stranger = found != owners[things]
        options.penalty[things[is_stranger], places[is_stranger]] = np.inf
    things, places = options.chosen(1.5 * scale)
    found = rows[things].tolist()
    return Tags(found, [stacks[row] for row in found], areas[things, places])


def are_cut_off(geometry: Geometry, rows: Rows, areas: Floats, view: Floats) -> Flags:
    """The tags that reach out of the view, though their nodes are in it."""
    return boxes.within(boxes.around(geometry.xy[rows], 0), view) & ~boxes.within(areas, view)


def _keep_from_strangers(options: Options, bodies: Floats, owners: Rows, scale: float) -> None:
    """A tag that lies much nearer to another node would be read as that node's."""
    areas = options.bounds[:, :, None]
    apart = np.maximum(areas[..., :2] - bodies[:, 2:], bodies[:, :2] - areas[..., 2:]).clip(0)
    gaps = np.hypot(apart[..., 0], apart[..., 1]) / scale
    to_owner = np.arange(len(gaps)), slice(None), owners
    from_owner = gaps[to_owner]
    gaps[to_owner] = np.inf
    from_stranger = gaps.min(axis=2)
    options.penalty += 40 * (from_stranger < 12)
    options.penalty[from_stranger < from_owner - 25] = np.inf


def paint(
    painter: QPainter, geometry: Geometry, placed: Tags, nodes: Rows, zoom: float, theme: Theme
) -> None:
    """Those of the given nodes."""
    scale, wanted = label_scale(zoom), set(nodes.tolist())
    bodies = geometry.bodies(np.array(placed.rows, np.int64), zoom)
    for row, tags, box, body in zip(*placed, bodies, strict=True):
        if row in wanted:
            end = np.clip(geometry.xy[row], box[:2], box[2:])
            start = np.clip(end, body[:2], body[2:])
            if np.hypot(*(end - start)) > (_DISTANCES[0] + 2) * scale:
                painter.setPen(QPen(theme["muted"], scale, Qt.PenStyle.DotLine))
                painter.drawLine(QPointF(*start), QPointF(*end))
            _paint_stack(painter, tags, box, scale, theme)


def paint_gauge(painter: QPainter, tag: QRectF, level: float, theme: Theme) -> None:
    gauge = tag.adjusted(1, 1, -1, -1)
    gauge.setWidth(gauge.width() * level)
    painter.fillRect(gauge, theme["accent_wash"])
    gauge.setTop(gauge.bottom() - 1.5)
    painter.fillRect(gauge, theme["accent"])


def _paint_stack(
    painter: QPainter, tags: list[Doing], box: Floats, scale: float, theme: Theme
) -> None:
    start, width = painter.transform(), (box[2] - box[0]) / scale
    painter.translate(box[0], box[1])
    painter.scale(scale, scale)
    for line, tag in enumerate(tags):
        area = QRectF(0, line * (_LINE + _GAP), width, _LINE)
        fill, edge, ink = (theme[name] for name in _COLOURS[tag.state])
        painter.setPen(QPen(edge, 0.9))
        painter.setBrush(fill)
        painter.drawRoundedRect(area, 3, 3)
        if tag.level and tag.state == "plain":
            paint_gauge(painter, area, tag.level, theme)
        painter.setPen(ink)
        painter.setFont(lettering.font(_face(tag)))
        painter.drawText(area, lettering.CENTRED, tag.marked)
    painter.setTransform(start)
