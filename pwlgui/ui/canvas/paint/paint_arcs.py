"""Paints arcs in batches: smooth curves when few are in view, hairlines when many are."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas.arc_shapes import shafts_and_heads
from pwlgui.ui.canvas.geometry import Geometry, piece_of, points_on
from pwlgui.ui.canvas.looks.look import CROWD, Look, Stroke
from pwlgui.ui.canvas.paint.lines import Hairlines
from pwlgui.ui.canvas.scene import Scene
from pwlgui.ui.canvas.viewport import line_scale
from pwlgui.ui.theme import Theme

_MOST_SOFT = 3000
_MOST_DOTTED_IN_A_CROWD = 30
_MOST_CASED = 80
"""Among so few, wide arcs get a thin margin, which lets the eye follow them through crossings."""


def _batches(
    look: Look, rows: Rows, widths: Floats, widest_last: bool = False
) -> Iterator[tuple[Stroke, float, Rows]]:
    """Places in `rows` that share a pen, in drawing order."""
    stroke = look.stroke_of[rows]
    keys = (widths * 128 + stroke if widest_last else stroke * 64 + widths * 2).astype(np.int16)
    order = np.argsort(keys, kind="stable")
    bounds = [0, *(np.flatnonzero(np.diff(keys[order])) + 1).tolist(), len(order)]
    for start, stop in pairwise(bounds):
        if (batch := order[start:stop]).size:
            yield look.stroke(rows[batch[0]]), float(widths[batch[0]]), batch


def _path(curve: list[float]) -> QPainterPath:
    path = QPainterPath()
    path.moveTo(*curve[:2])
    path.cubicTo(*curve[2:])
    return path


def _triangle(corners: list[float]) -> QPainterPath:
    path = QPainterPath()
    path.moveTo(*corners[:2])
    path.lineTo(*corners[2:4])
    path.lineTo(*corners[4:])
    path.closeSubpath()
    return path


def stroke_pen(stroke: Stroke, theme: Theme, width: float) -> QPen:
    pen = QPen(theme[stroke.colour], width, c=Qt.PenCapStyle.FlatCap)
    if stroke.dashed:
        pen.setDashPattern([max(2.2, 5 / width), max(1.1, 4 / width)])
    return pen


def dotted(pen: QPen, least_width: float) -> QPen:
    """A string of beads, which marks an arc with a delay."""
    beads = QPen(pen.brush(), max(pen.widthF(), least_width), c=Qt.PenCapStyle.RoundCap)
    beads.setDashPattern([0.01, 1.7])
    return beads


def may_dot(geometry: Geometry, rows: Rows) -> bool:
    """Dots take long to paint, so in a crowd only a few delayed arcs can have them."""
    return len(rows) <= CROWD or int(geometry.delayed[rows].sum()) <= _MOST_DOTTED_IN_A_CROWD


def paint_smooth(
    painter: QPainter, scene: Scene, rows: Rows, zoom: float, theme: Theme, watch: Watch
) -> None:
    geometry, look, scale = scene.geometry, scene.look, line_scale(zoom)
    widths = look.width[rows]
    curves, heads = shafts_and_heads(geometry, look, rows, zoom)
    shafts, arrows = curves.reshape(-1, 8).tolist(), heads.reshape(-1, 6).tolist()
    bead = 2.8 / min(1, zoom)
    delayed = (geometry.delayed[rows] & may_dot(geometry, rows)).tolist()
    few = len(rows) <= _MOST_CASED
    for stroke, width, batch in _batches(look, rows, widths):
        pen = stroke_pen(stroke, theme, max(width * scale, 1 / zoom))
        cased, fill = few and width >= 2, pen.brush()
        # One at a time: a path of crossing arcs is slow to fill, and Qt keeps the GIL meanwhile.
        for place in batch.tolist():
            watch.check()
            shaft = _path(shafts[place])
            if cased:
                casing = QPen(theme["canvas"], pen.widthF() + 2.5, c=pen.capStyle())
                painter.strokePath(shaft, casing)
            painter.strokePath(shaft, dotted(pen, bead) if delayed[place] else pen)
            painter.fillPath(_triangle(arrows[place]), fill)


def _chords(geometry: Geometry, rows: Rows, zoom: float) -> tuple[Floats, Rows]:
    """A line for each arc, or three for one whose bend would show; and the arc of each line."""
    bowed = np.abs(geometry.bend[rows]) * zoom > 4
    straight = rows[~bowed]
    ends = [geometry.xy.take(end[straight], axis=0) for end in (geometry.tail, geometry.head)]
    if not bowed.any():
        return np.hstack(ends), rows
    corners = points_on(geometry.curves(rows[bowed]), np.linspace(0, 1, 4))
    bows = np.concatenate([corners[:, :-1], corners[:, 1:]], axis=2).reshape(-1, 4)
    return np.concatenate([np.hstack(ends), bows]), np.append(straight, rows[bowed].repeat(3))


def _layers(lines: Floats, zoom: float) -> float:
    """How many times over those lines would cover their ground."""
    some = lines[:: len(lines) // 2000 + 1] * zoom
    if not len(some):
        return 0
    length = np.abs(some[:, 2:] - some[:, :2]).max(axis=1).mean() * len(lines)
    return float(length / np.prod(np.ptp(some.reshape(-1, 2), axis=0) + 1))


def _thinned(colour: QColor, lines: Floats, zoom: float) -> QColor:
    """Lines that would cover their ground many times over are fainter, to show their density."""
    layers = _layers(lines, zoom)
    grey = colour.lightness()  # So faint a colour would drift in hue as it is rounded.
    return colour if layers < 1.5 else QColor(grey, grey, grey, max(3, int(200 / layers)))


def _mixed(ground: QColor, colour: QColor, share: float) -> QColor:
    """Opaque, which is quicker to paint than a wash, and grows no darker where lines cross."""
    pairs = zip(ground.rgb().to_bytes(4), colour.rgb().to_bytes(4), strict=True)
    return QColor(int.from_bytes([round(old + (new - old) * share) for old, new in pairs]))


def paint_rough(
    painter: QPainter, scene: Scene, rows: Rows, zoom: float, theme: Theme, watch: Watch
) -> None:
    """The largest flows lie on top, and the denser the crowd, the paler the small ones are."""
    look, (chords, owners) = scene.look, _chords(scene.geometry, rows, zoom)
    layers = _layers(chords[~look.is_faint[owners]], zoom)
    palest = min(1.0, max(0.13, 0.1 / max(layers, 1e-9)))
    widths, hairlines = np.floor(look.width[owners]), Hairlines(painter, zoom, watch)
    for stroke, width, batch in _batches(look, owners, widths, widest_last=True):
        lines, colour = chords.take(batch, axis=0), theme[stroke.colour]
        share = max(0.0, width - 2) / 5
        pixels = max(1 + 3 * share ** (1 if palest > 0.2 else 2), min(4.0, width * zoom))
        if stroke.colour in ("arc", "idle"):
            colour = _thinned(colour, lines, zoom)
        elif look.flows is not None:
            least = max(palest, 0.55) if stroke.strong else palest
            colour = _mixed(theme["canvas"], colour, least + (1 - least) * share**1.5)
        # Soft edges cost several times as much, so in a thicket only the wide lines have them.
        soft = not stroke.faint and len(rows) <= _MOST_SOFT and (layers < 0.3 or pixels >= 2.5)
        hairlines.draw(lines, colour, round(pixels), soft and look.flows is not None)


def paint_underlay(
    painter: QPainter, scene: Scene, rows: Rows, zoom: float, theme: Theme, watch: Watch
) -> None:
    """All those arcs as if they were idle."""
    lines, _ = _chords(scene.geometry, rows, zoom)
    Hairlines(painter, zoom, watch).draw(lines, _thinned(theme["idle"], lines, zoom), 1)


def paint_halos(
    painter: QPainter, scene: Scene, rows: Rows, zoom: float, colour: QColor, watch: Watch
) -> None:
    """A band along each of those arcs, to lie beneath it."""
    if len(rows) > 400:
        lines, _ = _chords(scene.geometry, rows, zoom)
        soft = painter.testRenderHint(QPainter.RenderHint.Antialiasing)
        Hairlines(painter, zoom, watch).draw(lines, colour, 3, soft)
        return
    widths = scene.look.width[rows] * line_scale(zoom) + 8 / min(1, zoom)
    if not len(rows):
        return
    rims = scene.geometry.rims(rows, zoom)
    curves = piece_of(scene.geometry.curves(rows), *rims).reshape(-1, 8).tolist()
    for curve, width in zip(curves, widths.tolist(), strict=True):
        painter.strokePath(_path(curve), QPen(colour, width, c=Qt.PenCapStyle.FlatCap))
