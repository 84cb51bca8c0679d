"""Exact piecewise-linear functions, as their points from left to right."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import itemgetter
from typing import TypeAlias

from pwlgui.model.values.numbers import Number

Vertex: TypeAlias = tuple[Number, Number]


def slope(left: Vertex, right: Vertex) -> Fraction:
    return Fraction(right[1] - left[1], right[0] - left[0])


def height_at(points: Sequence[Vertex], x: Number) -> Number:
    """The line's value at `x`. `x` lies between the first point and the last."""
    after = bisect_left(points, x, key=itemgetter(0))
    at, height = points[after]
    return height if at == x else height + slope(points[after - 1], points[after]) * (x - at)


def corners(points: Iterable[Vertex]) -> list[Vertex]:
    """The two ends, and the points between them where the slope changes."""
    kept: list[Vertex] = []
    for x, y in points:
        if len(kept) > 1:
            (x0, y0), (x1, y1) = kept[-2:]
            if (y1 - y0) * (x - x1) == (y - y1) * (x1 - x0):
                kept.pop()
        kept.append((x, y))
    return kept
