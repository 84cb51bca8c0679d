"""Straight lines drawn into pixels, for a canvas with thousands of arcs in view.

Compiled, this is up to ten times as quick as Qt, and lets other threads run meanwhile. A line is
made of strands side by side, each with one pixel in every column, or in every row if it is steep.
"""

from typing import NamedTuple

from pwlgui.solvers.kernels.language import Column, inner, signed

_FINE = 20
"""Places across a line are in pixels, shifted left by this many bits."""
_PIXEL = 1 << _FINE
_OPAQUE = 256
_CHANNELS, _HALVES = 0xFF_00FF_00FF, 0x80_0080_0080


class Walk(NamedTuple):
    """A strand's `steps`, from the cell `start`. It moves `rise` across with each.

    `along` and `across` are the cells between neighbouring pixels. There are `breadth` across.
    """

    start: int
    steps: int
    rise: int
    along: int
    across: int
    breadth: int


def draw_lines(
    pixels: Column, width: int, lines: Column, thickness: int, colour: int, soft: int
) -> None:
    """Draw each row (x1, y1, x2, y2) of `lines` on an opaque picture, given row after row.

    Colours are 0xAARRGGBB. A `soft` line shares its two edges with what lies beneath.
    """
    height, alpha = len(pixels) // width, (colour >> 24) + (colour >> 31)
    for row in range(len(lines)):
        x1, y1, x2, y2 = lines[row, 0], lines[row, 1], lines[row, 2], lines[row, 3]
        length, breadth, along, across = width, height, 1, width
        if abs(y2 - y1) > abs(x2 - x1):
            x1, y1, x2, y2 = y1, x1, y2, x2
            length, breadth, along, across = height, width, width, 1
        if x2 < x1:
            x1, y1, x2, y2 = x2, y2, x1, y1
        slope = (y2 - y1) / (x2 - x1) if x2 > x1 else 0.0
        low, high = max(x1, 0.0), min(x2, length - 0.5)
        if slope:
            enters, leaves = x1 - (y1 + thickness) / slope, x1 + (breadth + thickness - y1) / slope
            low, high = max(low, min(enters, leaves)), min(high, max(enters, leaves))
        middle = y1 + slope * (low - low % 1 + 0.5 - x1)
        if not (low <= high and abs(middle) < breadth + thickness + 2):
            continue
        steps, edge = int(high) - int(low) + 1, int((middle - thickness / 2) * _PIXEL)
        walk = Walk(int(low) * along, steps, int(slope * _PIXEL), along, across, breadth)
        if soft:
            _blend(pixels, walk, edge, colour, alpha, -alpha)
            _blend(pixels, walk, edge + thickness * _PIXEL, colour, 0, alpha)
        for strand in range(soft, thickness):
            place = edge + strand * _PIXEL + (0 if soft else _PIXEL // 2)
            if alpha == _OPAQUE:
                _fill(pixels, walk, place, colour)
            else:
                _blend(pixels, walk, place, colour, alpha, 0)


@inner
def _fill(pixels: Column, walk: Walk, place: int, colour: int) -> None:
    for step in range(walk.steps):
        if 0 <= place >> _FINE < walk.breadth:
            pixels[walk.start + step * walk.along + (place >> _FINE) * walk.across] = colour
        place += walk.rise


@inner
def _blend(pixels: Column, walk: Walk, place: int, colour: int, least: int, gain: int) -> None:
    """The colour's share is `least` at a pixel's near side, and `gain` more at its far side."""
    new, start = _spaced(colour), walk.start
    for _ in range(walk.steps):
        if 0 <= place >> _FINE < walk.breadth:
            cell = start + (place >> _FINE) * walk.across
            old, share = _spaced(pixels[cell]), least + (gain * (place & _PIXEL - 1) >> _FINE)
            mixed = (old + ((new - old) * share + _HALVES >> 8)) & _CHANNELS
            pixels[cell] = (mixed | mixed >> 24) & 0xFFFFFF | 0xFF000000
        start, place = start + walk.along, place + walk.rise


@inner
def _spaced(colour: int) -> int:
    """With a free byte above blue, red and green, so that one product scales all three."""
    colour = signed(int(colour))
    return (colour | colour << 24) & _CHANNELS
