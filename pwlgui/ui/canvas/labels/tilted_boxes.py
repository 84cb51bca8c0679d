"""Rectangles at any angle, which stand for labels, nodes and pieces of arcs alike."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pwlgui.model.values.decimals import Flags, Floats, Rows
from pwlgui.ui.canvas import boxes

Points: TypeAlias = NDArray[np.complex128]


def points(xy: Floats) -> Points:
    return np.asarray(xy[..., 0] + 1j * xy[..., 1], np.complex128)


def unit(direction: Points) -> Points:
    length = np.abs(direction)
    return np.where(length > 1e-9, direction / np.maximum(length, 1e-9), 1)


class TiltedBoxes(NamedTuple):
    """Arrays of one shape. `wide` is half the size along `axis`, and `high` half that across."""

    centre: Points
    axis: Points
    wide: Floats
    high: Floats

    @staticmethod
    def level(areas: Floats) -> "TiltedBoxes":
        low, high = points(areas[..., :2]), points(areas[..., 2:])
        half = (high - low) / 2
        return TiltedBoxes(low + half, np.ones_like(low), half.real, half.imag)

    @staticmethod
    def along(start: Points, stop: Points, width: Floats) -> "TiltedBoxes":
        return TiltedBoxes(
            (start + stop) / 2, unit(stop - start), np.abs(stop - start) / 2, width / 2
        )

    def take(self, index: Any) -> "TiltedBoxes":
        return TiltedBoxes(self.centre[index], self.axis[index], self.wide[index], self.high[index])

    def joined(self, *others: "TiltedBoxes") -> "TiltedBoxes":
        return TiltedBoxes(*map(np.concatenate, zip(self, *others, strict=True)))

    def grown(self, margin: float) -> "TiltedBoxes":
        return self._replace(wide=self.wide + margin, high=self.high + margin)

    def bounds(self) -> Floats:
        cos, sin = np.abs(self.axis.real), np.abs(self.axis.imag)
        wide, high = self.wide * cos + self.high * sin, self.wide * sin + self.high * cos
        x, y = self.centre.real, self.centre.imag
        return np.stack([x - wide, y - high, x + wide, y + high], axis=-1)

    def touch(self, other: "TiltedBoxes") -> Flags:
        """By the four axes that could part them. Broadcasts, so either side may hold many."""
        apart, turn = other.centre - self.centre, other.axis * self.axis.conj()
        mine, theirs = apart * self.axis.conj(), apart * other.axis.conj()
        cos, sin = np.abs(turn.real), np.abs(turn.imag)
        return np.asarray(
            (np.abs(mine.real) <= self.wide + other.wide * cos + other.high * sin)
            & (np.abs(mine.imag) <= self.high + other.wide * sin + other.high * cos)
            & (np.abs(theirs.real) <= other.wide + self.wide * cos + self.high * sin)
            & (np.abs(theirs.imag) <= other.high + self.wide * sin + self.high * cos)
        )

    def holding(self, point: Floats) -> Rows:
        return np.flatnonzero(self.touch(TiltedBoxes.level(boxes.around(point, 0))))


NO_SLABS = TiltedBoxes.level(np.zeros((0, 4)))


class Options:
    """For each of several things a row of places that it could take, each with a `penalty`."""

    def __init__(self, places: TiltedBoxes, penalty: Floats) -> None:
        self.places, self.penalty = places, penalty
        self.bounds = places.bounds()

    def near(self, obstacles: TiltedBoxes) -> tuple[Rows, Rows]:
        """The pairs of a thing and an obstacle that one of its allowed places might touch."""
        barred = np.where(np.isfinite(self.penalty), 0, np.inf)
        low = [(self.bounds[..., side] + barred).min(axis=1) for side in (0, 1)]
        high = [(self.bounds[..., side] - barred).max(axis=1) for side in (2, 3)]
        reach, areas = np.column_stack(low + high), np.asfortranarray(obstacles.bounds())
        things, found = np.nonzero(boxes.overlapping(reach[:, None], areas[None]))
        return things, found

    def touches(self, obstacles: TiltedBoxes, things: Rows, found: Rows) -> tuple[Rows, Rows, Rows]:
        """Among those pairs, each thing, place and obstacle that do touch."""
        theirs = obstacles.take(found[:, None])
        apart = (self.places.centre[things] - theirs.centre) * theirs.axis.conj()
        radius = np.hypot(self.places.wide[:, :1], self.places.high[:, :1])[things]
        close = np.abs(apart.imag) <= theirs.high + radius
        close &= np.abs(apart.real) <= theirs.wide + radius
        pair, place = np.nonzero(close & np.isfinite(self.penalty)[things])
        things, found = things[pair], found[pair]
        hit = self.places.take((things, place)).touch(obstacles.take(found))
        return things[hit], place[hit], found[hit]

    def avoid(self, obstacles: TiltedBoxes, cost: float = np.inf) -> None:
        things, places, _ = self.touches(obstacles, *self.near(obstacles))
        self.penalty[things, places] += cost

    def chosen(self, gap: float, fixed: Flags | None = None) -> tuple[Rows, Rows]:
        """The things that find room, and their places. Earlier ones choose first.

        Those that are `fixed` keep their best place, whatever else is there.
        """
        best = self.penalty.argmin(axis=1)
        every = np.arange(len(best))
        placed = np.isfinite(self.penalty[every, best])
        taken = self.places.take((every, best)).grown(gap)
        areas = taken.bounds()
        # Most first choices clash with no earlier one, and need no turn of the loop.
        later, earlier = np.nonzero(np.tril(boxes.overlapping(areas[:, None], areas[None]), -1))
        clash = placed[later] & placed[earlier] & taken.take(later).touch(taken.take(earlier))
        waiting = np.unique(later[clash])
        waiting = waiting if fixed is None else waiting[~fixed[waiting]]
        placed[waiting] = False
        for thing in waiting.tolist():
            candidates = self.places.take(thing).grown(gap)
            reach = boxes.grown(boxes.union(self.bounds[thing]), 2 * gap)
            rivals = np.flatnonzero(placed & boxes.overlapping(areas, reach))
            blocked = candidates.touch(taken.take(rivals[:, None])).any(axis=0)
            penalty = np.where(blocked, np.inf, self.penalty[thing])
            best[thing] = place = penalty.argmin()
            if penalty[place] < np.inf:
                placed[thing] = True
                taken.centre[thing], taken.axis[thing] = (
                    candidates.centre[place],
                    candidates.axis[place],
                )
                areas[thing] = boxes.grown(self.bounds[thing, place], 2 * gap)
        return every[placed], best[placed]
