"""Keeping nodes, and whole parts, clear of each other."""

from collections import defaultdict
from collections.abc import Sequence
from math import cos, sin

import numpy as np

from pwlgui.drawing.layout.sketch import NODE_HEIGHT
from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.model.watch import Watch

LANDSCAPE = 1.5
_PART_GAP = np.array([70.0, 40.0])
_GOLDEN_ANGLE = 2.399963229728653
_CELL = 180.0
"""Wider than any node, so that only neighbouring cells can clash."""
_NEAR_STEPS = 60


def spaced_apart(wanted: Floats, size: Floats, line: Rows) -> Floats:
    """Places near `wanted` that keep their order and do not overlap, within each line.

    The items come sorted by `line`, and in their order along it.
    """
    packed = np.cumsum(size) - size / 2
    slack = wanted - packed
    # Lifting each line above the one before lets one running maximum serve them all.
    lift = line * (np.ptp(slack) + 1.0)
    pushed_on = np.maximum.accumulate(slack + lift)
    pushed_back = np.minimum.accumulate((slack + lift)[::-1])[::-1]
    return np.asarray(packed + (pushed_on + pushed_back) / 2 - lift)


def packed(drawings: Sequence[Floats], widths: Sequence[Floats]) -> list[Floats]:
    """The drawings side by side on shelves, the tallest first, in a landscape block."""
    corners, sizes = [], []
    for xy, width in zip(drawings, widths, strict=True):
        half = np.array([width.max(), NODE_HEIGHT]) / 2
        corners.append(xy.min(axis=0) - half)
        sizes.append((xy.max(axis=0) + half - corners[-1] + _PART_GAP).tolist())
    area = sum(wide * high for wide, high in sizes)
    limit = max(1.15 * (area * LANDSCAPE) ** 0.5, *(wide for wide, _ in sizes))
    placed = list(drawings)
    x = y = bottom = 0.0
    for part in sorted(range(len(sizes)), key=lambda part: (-sizes[part][1], -sizes[part][0])):
        wide, high = sizes[part]
        if x + wide > limit:
            x, y = 0.0, bottom
        placed[part] = drawings[part] - corners[part] + (x, y)
        x, bottom = x + wide, max(bottom, y + high)
    return placed


def _spiral(step: int) -> tuple[int, int]:
    radius, angle = 30 * step**0.75, step * _GOLDEN_ANGLE
    return round(radius * cos(angle)), round(radius * sin(angle))


class Floor:
    """The room that placed nodes take up, for fitting others in among them."""

    def __init__(self, xy: Floats, width: Floats, watch: Watch) -> None:
        self._cells: defaultdict[tuple[float, float], list[tuple[float, float, float]]]
        self._cells = defaultdict(list)
        self._steps_tried: dict[tuple[float, float], int] = {}
        self._watch = watch
        for (x, y), wide in zip(xy.tolist(), width.tolist(), strict=True):
            self._take(x, y, wide)

    def settle(self, xy: Floats, width: Floats) -> Floats:
        """Place a drawing: whole if there is room nearby, or else node by node."""
        nodes = np.column_stack([xy, width]).tolist()
        for right, down in map(_spiral, range(_NEAR_STEPS if len(nodes) > 1 else 0)):
            if all(self._is_free(x + right, y + down, wide) for x, y, wide in nodes):
                return np.array([self._take(x + right, y + down, wide) for x, y, wide in nodes])
        return np.array([self._take_nearest(*node) for node in nodes])

    def _take_nearest(self, x: float, y: float, wide: float) -> tuple[float, float]:
        # Nodes that want one spot carry on one search, and a search that finds no room nearby
        # takes ever longer strides. Otherwise a crowd would take n² steps.
        step, stride = self._steps_tried.get((x, y), 0), 0.0
        while True:
            right, down = _spiral(step)
            if self._is_free(x + right, y + down, wide):
                self._steps_tried[x, y] = step
                return self._take(x + right, y + down, wide)
            step, stride = step + 1 + int(stride), 1.2 * stride + 0.01

    def _take(self, x: float, y: float, wide: float) -> tuple[float, float]:
        self._cells[x // _CELL, y // _CELL].append((x, y, wide))
        return x, y

    def _is_free(self, x: float, y: float, wide: float) -> bool:
        self._watch.check()
        column, row = x // _CELL, y // _CELL
        return not any(
            abs(x - other_x) < (wide + other_wide) / 2 and abs(y - other_y) < NODE_HEIGHT
            for right in (0, -1, 1)
            for down in (0, -1, 1)
            for other_x, other_y, other_wide in self._cells.get((column + right, row + down), ())
        )
