"""Axis-aligned boxes as rows of (left, top, right, bottom), and a spatial index of them."""

import numpy as np
from PySide6.QtCore import QRectF

from pwlgui.model.values.decimals import Flags, Floats, Rows

_BLOCK = 256


def around(centres: Floats, half: Floats | float) -> Floats:
    return np.concatenate([centres - half, centres + half], axis=-1)


def grown(box: Floats, margin: float) -> Floats:
    return np.asarray(box + np.array([-margin, -margin, margin, margin]))


def overlapping(boxes: Floats, box: Floats) -> Flags:
    """Broadcasts, so either side may hold many."""
    return (
        (boxes[..., 0] <= box[..., 2])
        & (boxes[..., 2] >= box[..., 0])
        & (boxes[..., 1] <= box[..., 3])
        & (boxes[..., 3] >= box[..., 1])
    )


def within(boxes: Floats, box: Floats) -> Flags:
    return np.asarray(((boxes[..., :2] >= box[:2]) & (boxes[..., 2:] <= box[2:])).all(axis=-1))


def union(*groups: Floats) -> Floats:
    boxes = np.concatenate([group.reshape(-1, 4) for group in groups])
    if not len(boxes):
        return np.zeros(4)
    return np.array([boxes[:, 0].min(), boxes[:, 1].min(), boxes[:, 2].max(), boxes[:, 3].max()])


def rect(box: Floats) -> QRectF:
    left, top, right, bottom = box.tolist()
    return QRectF(left, top, right - left, bottom - top)


class BoxIndex:
    """A packed R-tree of one level: boxes sorted into tiles, each with its own bounding box."""

    def __init__(self, boxes: Floats) -> None:
        self._boxes = boxes
        count = len(boxes)
        column = np.empty(count, np.int64)
        per_column = _BLOCK * max(1, round((count / _BLOCK) ** 0.5))
        column[np.argsort(boxes[:, 0])] = np.arange(count) // per_column
        height = np.ptp(boxes[:, 1]) + 1 if count else 1
        self._order = np.argsort(column * height + boxes[:, 1])
        ordered, starts = boxes[self._order], np.arange(0, count, _BLOCK)
        lows, highs = ordered[:, :2], ordered[:, 2:]
        self._tiles = np.hstack(
            [np.minimum.reduceat(lows, starts), np.maximum.reduceat(highs, starts)]
        )

    def query(self, box: Floats) -> Rows:
        tiles = np.flatnonzero(overlapping(self._tiles, box))
        slots = (tiles[:, None] * _BLOCK + np.arange(_BLOCK)).ravel()
        rows: Rows = self._order[slots[slots < len(self._order)]]
        return np.sort(rows[overlapping(self._boxes[rows], box)])
