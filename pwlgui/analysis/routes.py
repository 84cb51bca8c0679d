"""Splits an answer's flows into routes, each from where some units start to where they end.

Flows that meet at a node mix, so the split need not be unique. One split is made for the whole
answer, so that what is said of one node always agrees with what is said of another.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from pwlgui.analysis import needs
from pwlgui.model.needs import require
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.numbers import Number, from_units
from pwlgui.model.watch import Watch

Part: TypeAlias = Literal["ends", "starts", "passes"]


class Route(NamedTuple):
    """One way that some units take through the network.

    `cells` are nodes in periods (see `periods.py`), and `links` lead from each to the next.
    `origin` and `end` say how the units come and go: by `supply` and `demand`, as `stock` at the
    start, by the name of a node's curve, or not at all, round a `cycle`.
    """

    origin: str
    end: str
    units: int
    cells: list[int]
    links: list[int]


@dataclass(frozen=True, eq=False)
class Split:
    """A link is an arc in a period, by its cell, or after those a node's store in a period."""

    solution: Solution
    routes: list[Route]
    places: int

    def amount(self, route: Route) -> Number:
        return from_units(route.units, self.places)

    def at(self, node: int, period: int | None = None) -> dict[Part, list[Route]]:
        """The routes that end, start and pass there, in that period or any, largest first."""
        count = len(self.solution.network.nodes)
        periods = range(self.solution.network.period_count) if period is None else [period]
        cells = {each * count + node for each in periods}
        found: dict[Part, list[Route]] = {"ends": [], "starts": [], "passes": []}
        for route in self.routes:
            if cells.isdisjoint(route.cells):
                continue
            is_cycle = route.origin == "cycle"
            ends, starts = (not is_cycle and route.cells[k] in cells for k in (-1, 0))
            if ends:
                found["ends"].append(route)
            if starts:
                found["starts"].append(route)
            if not ends and not starts:
                found["passes"].append(route)
        return {part: routes for part, routes in found.items() if routes}

    def is_arc(self, link: int) -> bool:
        return link < len(self.solution.flow_column)

    def runs_back(self, link: int) -> bool:
        """Against an arc's arrow, or in a store back in time, as a backlog."""
        return bool(self._carried.units[link] < 0)

    def unit_cost(self, route: Route) -> Fraction:
        """Each arc and curve on the way counts at its average, so all routes sum to the total."""
        total = self._average(route.origin, route.cells[0])
        total += self._average(route.end, route.cells[-1])
        for link, cell in zip(route.links, route.cells[1:], strict=True):
            if self.is_arc(link):
                total += self.solution.arc_costs[link] / abs(Fraction(self._carried[link]))
                total += self._average("through", cell)
            else:
                total += self._average("store", link - len(self.solution.flow_column))
        return total

    def _average(self, curve: str, cell: int) -> Fraction:
        costs = self.solution.node_costs.get(curve)
        if costs is None or not costs[cell]:
            return Fraction(0)
        return costs[cell] / abs(Fraction(self.solution.amount(curve)[cell]))

    def on_arcs(self, routes: list[Route]) -> tuple[Decimals, Decimals]:
        """What those routes send along each arc's arrow and against it, over all periods."""
        count = len(self.solution.network.arcs)
        sums = np.zeros((2, count), object)
        for route in routes:
            for link in filter(self.is_arc, route.links):
                sums[int(self.runs_back(link)), link % count] += route.units
        return Decimals.reduced(sums[0], self.places), Decimals.reduced(sums[1], self.places)

    @cached_property
    def _carried(self) -> Decimals:
        return _links(self.solution)[2]


def split(solution: Solution, watch: Watch | None = None) -> Split:
    """Of an optimal answer for all periods. Time and memory follow the routes' total length."""
    watch = watch or Watch()
    require(solution.network, needs.ROUTES)
    tail, head, carried = _links(solution)
    origins, ends = _origins_and_ends(solution)
    places = max(each.places for each in (carried, *origins.values(), *ends.values()))
    walk = _Walk(tail, head, carried.at(places).tolist(), watch)
    for name, column in origins.items():
        for cell, units in _positive(column, places):
            walk.origins[cell].append([name, units])
    wanted = [(units, cell, name) for name in ends for cell, units in _positive(ends[name], places)]
    # Each node uses its own supply first, before a route from further on can take it.
    wanted = [
        (walk.serve(cell, name, units, here=True), cell, name) for units, cell, name in wanted
    ]
    watch.begin(tr("Tracing routes"), len(wanted))
    for done, (units, cell, name) in enumerate(wanted):
        watch.advance(done)
        walk.serve(cell, name, units)
    walk.close_cycles()
    if solution.network.balance == "max-flow":
        short = solution.unmet - origins["store"]
        walk.routes += [
            Route("unmet", "demand", units, [cell], []) for cell, units in _positive(short, places)
        ]
    return Split(solution, sorted(walk.routes, key=lambda route: -route.units), places)


def _positive(column: Decimals, places: int) -> Iterator[tuple[int, int]]:
    cells = np.flatnonzero(column.units > 0)
    return zip(cells.tolist(), column.at(places)[cells].tolist(), strict=True)


def _links(solution: Solution) -> tuple[Rows, Rows, Decimals]:
    cells, count = solution.network.unrolled, len(solution.network.nodes)
    kept = np.arange(len(cells.supply) - count)
    carried = solution.flow_column.joined(solution.amount("store").take(kept))
    return np.append(cells.tail, kept), np.append(cells.head, kept + count), carried


def _origins_and_ends(solution: Solution) -> tuple[dict[str, Decimals], dict[str, Decimals]]:
    """How much enters the network at each cell and how much leaves it, by kind."""
    count, store = len(solution.network.nodes), solution.amount("store")
    make, sell, shortage = map(solution.amount, ("make", "sell", "shortage"))
    earlier = store.take(slice(len(store) - count))
    initial = solution.network.unrolled.initial_stock
    before = initial + Decimals.zeros(count).joined(earlier)
    final = store - earlier.joined(Decimals.zeros(count))
    # From the balance, since a supply or a demand may be only a limit.
    supplied = solution.outflow + sell + store - make - shortage - before
    origins = {
        "shortage": shortage,
        "supply": supplied,
        "stock": initial,
        "make": make,
        "store": -final,
    }
    ends = {"demand": -supplied, "sell": sell, "stock": -initial, "store": final}
    return (
        {name: column.above_zero() for name, column in origins.items()},
        {name: column.above_zero() for name, column in ends.items()},
    )


class _Walk:
    """Follows the flows upstream, the largest first, and takes each route's amount off them."""

    def __init__(self, tail: Rows, head: Rows, carried: list[int], watch: Watch) -> None:
        self.routes: list[Route] = []
        self.origins = defaultdict[int, list[list[Any]]](list)
        self._watch = watch
        self._left = list(map(abs, carried))
        self._entries = defaultdict[int, list[tuple[int, int]]](list)
        used = (link for link, units in enumerate(carried) if units)
        tails, heads = tail.tolist(), head.tolist()
        for link in sorted(used, key=self._left.__getitem__):
            start, stop = (tails[link], heads[link])[:: 1 if carried[link] > 0 else -1]
            self._entries[stop].append((link, start))

    def serve(self, cell: int, end: str, units: int, here: bool = False) -> int:
        """Find routes for that many units, or only those that start `here`. Returns the rest."""
        while units and (self.origins.get(cell) or not here):
            if found := self._upstream(cell):
                cells, links = found
                origin = self.origins[cells[0]][0]
                taken = self._take(links, min(units, origin[1]))
                self.routes.append(Route(origin[0], end, taken, cells, links))
                units, origin[1] = units - taken, origin[1] - taken
                if not origin[1]:
                    del self.origins[cells[0]][0]
        return units

    def close_cycles(self) -> None:
        """Once every end is served, whatever still flows goes round."""
        for cell in list(self._entries):
            while self._entry(cell):
                self._upstream(cell)

    def _entry(self, cell: int) -> tuple[int, int] | None:
        entries = self._entries[cell]
        while entries and not self._left[entries[-1][0]]:
            entries.pop()
        return entries[-1] if entries else None

    def _upstream(self, cell: int) -> tuple[list[int], list[int]] | None:
        """A way from an origin to `cell`; or nothing, where a cycle was met and taken instead."""
        self._watch.check()
        places, links = {cell: 0}, []
        while not self.origins.get(cell):
            entry = self._entry(cell)
            assert entry, "a checked answer balances at every node"
            link, cell = entry
            links.append(link)
            if cell in places:
                cells, links = [*places, cell][places[cell] :][::-1], links[places[cell] :][::-1]
                taken = self._take(links, self._left[link])
                self.routes.append(Route("cycle", "cycle", taken, cells, links))
                return None
            places[cell] = len(links)
        return list(places)[::-1], links[::-1]

    def _take(self, links: list[int], most: int) -> int:
        units = min([most, *map(self._left.__getitem__, links)])
        for link in links:
            self._left[link] -= units
        return units
