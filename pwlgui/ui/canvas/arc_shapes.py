"""The ground that arcs cover, for painting them and for keeping text off them."""

import numpy as np

from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.ui.canvas.geometry import Geometry, piece_of, points_on, right_of
from pwlgui.ui.canvas.labels.tilted_boxes import TiltedBoxes, points
from pwlgui.ui.canvas.looks.look import Look
from pwlgui.ui.canvas.viewport import line_scale


def shafts_and_heads(
    geometry: Geometry, look: Look, rows: Rows, zoom: float
) -> tuple[Floats, Floats]:
    """Each arc's curve from its tail's rim to its arrowhead, and that head's tip and wings."""
    widths, curves, scale = look.width[rows], geometry.curves(rows), line_scale(zoom)
    start, stop = geometry.rims(rows, zoom, 0.8)
    if look.against_arrow is not None:
        # The arrow shows where the flow really goes.
        turned = look.against_arrow[rows]
        curves[turned] = curves[turned, ::-1]
        start, stop = np.where(turned, 1 - stop, start), np.where(turned, 1 - start, stop)
    length = (8.5 + 1.25 * widths) * scale
    near = points_on(curves, np.column_stack([stop, stop - 0.02]))
    speed = np.maximum(np.linalg.norm(near[:, 0] - near[:, 1], axis=1) / 0.02, 1e-6)
    neck = np.maximum(start, stop - length / speed)
    tip, base = near[:, 0], points_on(curves, neck[:, None])[:, 0]
    wing = right_of(tip - base) * ((3.2 + 0.8 * widths) * scale)[:, None]
    shafts = piece_of(curves, start, neck + (stop - neck) * 0.15)
    return shafts, np.stack([tip, base + wing, base - wing], axis=1)


def head_boxes(geometry: Geometry, look: Look, rows: Rows, zoom: float) -> TiltedBoxes:
    tip, left, right = points(shafts_and_heads(geometry, look, rows, zoom)[1]).T
    return TiltedBoxes.along((left + right) / 2, tip, np.abs(left - right))


def line_boxes(
    geometry: Geometry, look: Look, arcs: Rows, zoom: float, pieces: int
) -> tuple[Rows, TiltedBoxes]:
    """The arc that each box belongs to, and the arcs as boxes with a little margin.

    An arc that is visibly bent takes so many `pieces`.
    """
    bowed = np.abs(geometry.bend[arcs]) * zoom > 2
    ends = points(geometry.xy[np.array([geometry.tail[arcs[~bowed]], geometry.head[arcs[~bowed]]])])
    corners = points(points_on(geometry.curves(arcs[bowed]), np.linspace(0, 1, pieces + 1)))
    owner = np.append(arcs[~bowed], arcs[bowed].repeat(pieces))
    width = look.width[owner] * line_scale(zoom) + 2 / zoom
    start, stop = np.append(ends[0], corners[:, :-1]), np.append(ends[1], corners[:, 1:])
    return owner, TiltedBoxes.along(start, stop, width)
