"""Splits flows with gains into routes, along which an amount shrinks or grows.

The cycles come first. One that multiplies its flow leaves a surplus, where routes can start. One
that loses flow must be fed, so routes end there. What is left has no cycles.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import accumulate
from operator import mul, truediv

from pwlgui.model.values.approximate import TOLERANCE
from pwlgui.model.watch import Watch

_NOISE = float(TOLERANCE)


@dataclass
class End:
    """An amount that enters or leaves at a cell.

    For a cycle there, `steps` has each link, its far cell, and what arrives for a unit of that.
    """

    kind: str
    cell: int
    amount: float
    steps: list[tuple[int, int, float]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._noise = _NOISE * self.amount

    def take(self, amount: float) -> list[tuple[int, int, float]]:
        self.amount = self.amount - amount if self.amount - amount > self._noise else 0
        return [(link, cell, share * amount) for link, cell, share in self.steps]


@dataclass
class Way:
    """From a `first` cell, with the amount `sent`, by steps as `End` has them."""

    origin: str
    end: str
    first: int
    sent: float
    arrived: float
    steps: list[tuple[int, int, float]]


class LossyWalk:
    """Each link leads from a `start` to a `stop`, where `gain` times what left it `arrives`."""

    def __init__(
        self,
        start: list[int],
        stop: list[int],
        gain: list[float],
        arrives: list[float],
        watch: Watch,
    ) -> None:
        self._start, self._stop, self._gain, self._watch = start, stop, gain, watch
        self._arrives, self._left = arrives, list(arrives)
        self._entries = defaultdict[int, list[int]](list)
        for link in sorted((k for k, each in enumerate(arrives) if each), key=arrives.__getitem__):
            self._entries[stop[link]].append(link)
        self._origins = defaultdict[int, list[End]](list)
        self._ends: list[End] = []
        self._ways: list[Way] = []

    def ways(self, origins: list[End], ends: list[End]) -> list[Way]:
        self._ends += ends
        for origin in origins:
            self._origins[origin.cell].append(origin)
        self._take_cycles()
        # Each node uses its own supply first, before a route from further on can take it.
        for here in (True, False):
            for end in self._ends:
                while end.amount and (self._origins[end.cell] or not here):
                    self._serve(end)
        return self._ways

    def _entry(self, cell: int) -> int | None:
        entries = self._entries[cell]
        while entries and not self._left[entries[-1]]:
            entries.pop()
        return entries[-1] if entries else None

    def _serve(self, end: End) -> None:
        """One route upstream, by the largest flows."""
        self._watch.check()
        cell, links = end.cell, list[int]()
        while not self._origins[cell]:
            if (link := self._entry(cell)) is None:  # Only noise was left here.
                if links:
                    self._left[links[-1]] = 0
                else:
                    end.amount = 0
                return
            cell = self._start[link]
            links.append(link)
        origin = self._origins[cell][0]
        *needs, first = accumulate((self._gain[link] for link in links), truediv, initial=1.0)
        amount = self._take(links, needs, min(end.amount, origin.amount / first))
        steps = [(k, self._stop[k], need * amount) for k, need in zip(links, needs, strict=True)]
        steps = [*origin.take(amount * first), *steps[::-1], *end.take(amount)]
        self._ways.append(Way(origin.kind, end.kind, cell, amount * first, amount, steps))
        if not origin.amount:
            del self._origins[cell][0]

    def _take(self, links: list[int], needs: list[float], most: float) -> float:
        """As many units as the links have left, where each needs that much for one."""
        amount = min([most, *(self._left[k] / need for k, need in zip(links, needs, strict=True))])
        for link, need in zip(links, needs, strict=True):
            left = self._left[link] - need * amount
            self._left[link] = left if left > _NOISE * self._arrives[link] else 0
        return amount

    def _take_cycles(self) -> None:
        """A search upstream, which never returns to a cell that no cycle leads to."""
        untried = {cell: list(links) for cell, links in self._entries.items()}
        for root in untried:
            places, links = {root: 0}, list[int]()
            while places:
                self._watch.check()
                entries = untried.get(next(reversed(places)))
                if not entries:
                    places.popitem()
                    del links[-1:]
                elif not self._left[link := entries[-1]] or not untried.get(self._start[link]):
                    entries.pop()
                elif (cell := self._start[link]) in places:
                    self._take_cycle(cell, [*links[places[cell] :], link][::-1])
                    del links[places[cell] :]
                    while len(places) > len(links) + 1:
                        places.popitem()
                else:
                    links.append(link)
                    places[cell] = len(links)

    def _take_cycle(self, cell: int, links: list[int]) -> None:
        loads = list(accumulate((self._gain[link] for link in links), mul))
        amount, growth = self._take(links, loads, float("inf")), loads[-1] - 1
        is_even = abs(growth) <= _NOISE
        scale = amount if is_even else 1 / abs(growth)
        steps = [(k, self._stop[k], load * scale) for k, load in zip(links, loads, strict=True)]
        if is_even:
            self._ways.append(Way("cycle", "cycle", cell, amount, amount, steps))
        elif growth > 0:
            self._origins[cell].append(End("growth", cell, amount * growth, steps))
        else:
            self._ends.append(End("loss", cell, -amount * growth, steps))
