"""Splits an answer's flows into routes, each from where some units start to where they end.

Flows that meet at a node mix, so the split need not be unique. One split is made for the whole
answer, so that what is said of one node always agrees with what is said of another.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from pwlgui.analysis.sites import opening_costs
from pwlgui.analysis.tracing.lossy_routes import End, LossyWalk
from pwlgui.model.costing import FLOW
from pwlgui.model.curves.terms import Terms
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.approximate import derived, derived_number
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.numbers import Number, from_units
from pwlgui.model.watch import Watch

Part: TypeAlias = Literal["ends", "starts", "passes"]
_ByKind: TypeAlias = dict[str, Decimals]
_Links: TypeAlias = tuple[Rows, Rows, Decimals]

_FINER = 6
"""With gains, routes have this many more places than flows, so that their sums come out right."""


class Route(NamedTuple):
    """One way that some units take through the network.

    `cells` are nodes in periods (see `periods.py`), and `links` lead from each to the next.
    `origin` and `end` say how the units come and go: by `supply` and `demand`, as `stock` at the
    start, by the name of a node's curve, or not at all, round a `cycle`.

    With gains, `units` is what arrives, and `loads` has the amount at each of the cells. A route
    may then start with a cycle of `growth`, or end with one of `loss`.
    """

    origin: str
    end: str
    units: int
    cells: list[int]
    links: list[int]
    loads: Sequence[int] = ()

    def load(self, place: int) -> int:
        return self.loads[place] if self.loads else self.units

    def units_at(self, part: Part, cells: Set[int]) -> int:
        """What it brings to the node with those cells, takes from it, or carries through it."""
        if part == "passes" and self.loads:
            return self.load(next(k for k, cell in enumerate(self.cells) if cell in cells))
        return self.load(0) if part == "starts" else self.units


@dataclass(frozen=True, eq=False)
class Split:
    """A link is an arc in a period, by its cell, or after those a node's store in a period."""

    solution: Solution
    routes: list[Route]
    places: int

    def amount(self, route: Route) -> Number:
        return self.number(route.units)

    def number(self, units: int, among: int = 0) -> Number:
        """A difference is only as fine as the amounts that it is `among`."""
        amount = from_units(units, self.places)
        is_exact = not self.solution.tolerance
        return amount if is_exact else derived_number(amount, from_units(among, self.places))

    def cells_of(self, node: int, period: int | None) -> set[int]:
        network = self.solution.network
        periods = range(network.period_count) if period is None else [period]
        return {each * len(network.nodes) + node for each in periods}

    def at(self, node: int, period: int | None = None) -> dict[Part, list[Route]]:
        """The routes that end, start and pass there, in that period or any, largest first."""
        cells = self.cells_of(node, period)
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
        """Each arc and curve on the way counts at its average, with its charge.

        So all routes sum to the total, less what is `left_out`.
        """
        total = self._average(route.origin, route.cells[0]) * route.load(0)
        total += self._average(route.end, route.cells[-1]) * route.units
        for place, (link, cell) in enumerate(zip(route.links, route.cells[1:], strict=True), 1):
            carried = self._on_link(route, place)
            if self.is_arc(link):
                total += (
                    self.solution.arc_costs[link] / abs(Fraction(self._carried[link])) * carried
                )
                total += self._average("through", cell) * route.load(place)
            else:
                total += self._average("store", link - len(self.solution.flow_column)) * carried
        return total / route.units

    @property
    def left_out(self) -> tuple[Number, Number]:
        """The opening costs, and the charges of arcs that are forced open but carry nothing."""
        plan = self.solution
        idle = plan.arc_costs.only(plan.flow_column.units == 0)
        return opening_costs(plan).total(), idle.total()

    def _on_link(self, route: Route, place: int) -> int:
        """Its part of the flow or stock that leads to that place. A backlog is what arrives."""
        link = route.links[place - 1]
        if not route.loads or self.runs_back(link):
            return route.load(place)
        return round(Fraction(route.load(place)) / self._gains[link])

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
            for place, link in enumerate(route.links, 1):
                if self.is_arc(link):
                    sums[int(self.runs_back(link)), link % count] += self._on_link(route, place)
        along, against = (Decimals.reduced(each, self.places) for each in sums)
        if self.solution.tolerance:
            return derived(along.floats), derived(against.floats)
        return along, against

    @cached_property
    def _gains(self) -> Decimals:
        return _gains(self.solution)

    @cached_property
    def _carried(self) -> Decimals:
        return _links(self.solution)[2]


def split(solution: Solution, watch: Watch | None = None) -> Split:
    """Of a plan for all periods. Time and memory follow the routes' total length."""
    watch = watch or Watch()
    tail, head, carried = links = _links(solution)
    origins, ends = _origins_and_ends(solution)
    columns = carried, solution.gone_short, *origins.values(), *ends.values()
    places = max(each.places for each in columns)
    if solution.tolerance:
        places = max(places + _FINER, 3 * _FINER)
        routes = _lossy_routes(solution, links, origins, ends, places, watch)
    else:
        walk = _Walk(tail, head, carried.at(places).tolist(), watch)
        routes = _exact_routes(walk, origins, ends, places, watch)
    if solution.network.balance == "max-flow":
        short = _positive(solution.gone_short, places)
        routes += [Route("unmet", "demand", units, [cell], []) for cell, units in short]
    return Split(solution, sorted(routes, key=lambda route: -route.units), places)


def _exact_routes(
    walk: "_Walk", origins: _ByKind, ends: _ByKind, places: int, watch: Watch
) -> list[Route]:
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
    return walk.routes


def _lossy_routes(
    solution: Solution, links: _Links, origins: _ByKind, ends: _ByKind, places: int, watch: Watch
) -> list[Route]:
    watch.begin(tr("Tracing routes"))
    tail, head, carried = links
    back, gains = carried.floats < 0, _gains(solution).floats
    start, stop = np.where(back, head, tail), np.where(back, tail, head)
    arrives = np.where(back, -carried.floats, carried.floats * gains)
    gains = np.where(back, 1 / gains, gains)
    walk = LossyWalk(start.tolist(), stop.tolist(), gains.tolist(), arrives.tolist(), watch)

    def listed(columns: _ByKind) -> list[End]:
        return [
            End(name, cell, float(column.floats[cell]))
            for name, column in columns.items()
            for cell in np.flatnonzero(column.units).tolist()
        ]

    routes = []
    for way in walk.ways(listed(origins), listed(ends)):
        amounts = way.arrived, way.sent, *(load for _, _, load in way.steps)
        units, *loads = (round(amount * 10.0**places) for amount in amounts)
        cells = [way.first, *(cell for _, cell, _ in way.steps)]
        routes.append(Route(way.origin, way.end, units, cells, [k for k, _, _ in way.steps], loads))
    return [route for route in routes if route.units]


def _gains(solution: Solution) -> Decimals:
    """Of each link, in a network that has any."""
    terms = solution.network.unrolled.terms
    stores = terms.get("store", Terms.none(len(solution.price_column))).gain
    return terms[FLOW].gain.joined(stores.take(slice(len(stores) - len(solution.network.nodes))))


def _positive(column: Decimals, places: int) -> Iterator[tuple[int, int]]:
    cells = np.flatnonzero(column.units > 0)
    return zip(cells.tolist(), column.at(places)[cells].tolist(), strict=True)


def _links(solution: Solution) -> _Links:
    cells, count = solution.network.unrolled, len(solution.network.nodes)
    kept = np.arange(len(cells.supply) - count)
    carried = solution.flow_column.joined(solution.amount("store").take(kept))
    return np.append(cells.tail, kept), np.append(cells.head, kept + count), carried


def _origins_and_ends(solution: Solution) -> tuple[_ByKind, _ByKind]:
    """How much enters the network at each cell and how much leaves it, by kind."""
    count, store = len(solution.network.nodes), solution.amount("store")
    make, sell, shortage = map(solution.amount, ("make", "sell", "shortage"))
    earlier = store.take(slice(len(store) - count))
    initial = solution.network.unrolled.initial_stock
    final = store - earlier.joined(Decimals.zeros(count))
    # A supply or a demand that is only a limit is an arc of the expansion.
    expansion, nothing = solution.network.expansion, Decimals.zeros(len(store))
    found = expansion.read(solution.plain_flows)
    supplied = expansion.plain.supply.take(slice(len(store))) - initial
    supplied += found.get("supply", nothing) - found.get("demand", nothing)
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
