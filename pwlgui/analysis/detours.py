"""The cheapest ways around an arc, in the residual graph of an optimal answer.

Sensitivity asks what the first unit on such a detour costs. Losses and cost curves send flow along
one detour after another. Everything here is in the whole units of `Problem`.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pwlgui.analysis.dijkstra import Graph, Labels, search
from pwlgui.model.curves import Curves
from pwlgui.model.decimals import INT64_SAFE, Decimals, Flags, Integers, integers, magnitude
from pwlgui.model.numbers import Number, from_units
from pwlgui.model.solution import Solution
from pwlgui.model.watch import Watch
from pwlgui.solvers.problem import Problem

_COMPILE_FROM_ARCS = 1_000
_COMPILE_AFTER_SLOTS = 3_000_000
"""Searching this many takes Python about as long as loading the compiled search does."""


class Detour(NamedTuple):
    """What each unit sent this way adds to the amount delivered (-1, 0 or 1) and to the cost.

    Only max-flow mode has detours that change the amount delivered.
    """

    delivers: int
    unit_cost: int


class Detours:
    """Arc a has the residual arcs a (forward) and a + arcs (backward), each in a slot."""

    def __init__(self, solution: Solution, watch: Watch) -> None:
        if solution.status != "optimal":
            raise ValueError("only an optimal answer has detours")
        self._watch = watch
        self.problem, flow, price = _in_units(solution)
        problem = self.problem
        self.flow: list[int] = flow.tolist()
        self._arcs, self._nodes = len(flow), len(price)
        start = np.concatenate([problem.tail, problem.head])
        order = np.argsort(start.astype(np.min_scalar_type(self._nodes)), kind="stable")
        slot = np.empty_like(order)
        slot[order] = np.arange(len(order))
        self._residual_arc, self._slot, self._start = order, slot, start[order]

        ends, slopes, lower = map(Decimals, (problem.ends, problem.slopes, problem.lower))
        curves = Curves(lower, problem.unlimited, np.diff(problem.starts), ends, slopes)
        above, below = (curves.segment_at(Decimals(flow), side) for side in (True, False))
        self.can_rise: Flags = problem.unlimited | (flow < problem.capacity)
        self.can_fall: Flags = flow > problem.lower
        self.slope_above, self.slope_below = problem.slopes[above], problem.slopes[below]
        self._graph = Graph(
            np.searchsorted(self._start, np.arange(self._nodes + 1)).tolist(),
            np.concatenate([problem.head, problem.tail])[order].tolist(),
            np.concatenate([self.slope_above, -self.slope_below])[order].tolist(),
            np.concatenate([self.can_rise, self.can_fall])[order].tolist(),
            price.tolist(),
        )
        self._labels = Labels(*([0] * self._nodes for _ in Labels._fields))
        self._search, self._searches, self._work = search, 0, 0
        self._bypass_cost = 2 * problem.longest_path + 1
        if problem.bypass >= 0:
            self._price_bypass()
        reach = magnitude(integers(self._graph.price)) + self._bypass_cost
        self._may_compile = self._arcs >= _COMPILE_FROM_ARCS and 16 * reach < INT64_SAFE

    def amount(self, units: int) -> Number:
        return from_units(units, self.problem.flow_places)

    def rate(self, units: int) -> Number:
        return from_units(units, self.problem.slope_places)

    def cost(self, units: int) -> Number:
        return from_units(units, self.problem.flow_places + self.problem.slope_places)

    def first_detours(self, arcs: Sequence[int], more: bool) -> list[Detour | None]:
        """Per arc, how the rest of the network best makes up for `more` flow on it, or less."""
        found: dict[int, Detour | None] = {}
        by_origin: dict[int, list[tuple[int, int]]] = {}
        own_way = self.can_fall if more else self.can_rise
        for arc in arcs:
            origin, target = self._ends(arc, more)
            if own_way[arc]:
                with self._without(arc):
                    [found[arc]] = self._cheapest(origin, [target])
                self._watch.advance(self._watch.progress[0] + 1)
            else:
                by_origin.setdefault(origin, []).append((arc, target))
        for origin, pairs in by_origin.items():
            detours = self._cheapest(origin, [target for _, target in pairs])
            found.update(zip((arc for arc, _ in pairs), detours, strict=True))
            self._watch.advance(self._watch.progress[0] + len(pairs))
        return [found[arc] for arc in arcs]

    def towards(self, arc: int, goal: int) -> Generator[tuple[int, Detour], None, None]:
        """Move the arc's flow as near to `goal` as it will go, in ever dearer steps.

        Each step is an amount and its detour. When the iterator ends, all is as it was before.
        """
        origin, target = self._ends(arc, goal > self.flow[arc])
        left = abs(goal - self.flow[arc])
        prices, flows = self._graph.price.copy(), dict[int, int]()
        try:
            with self._without(arc):
                while left and (detour := self._cheapest(origin, [target], reprice=True)[0]):
                    route = self._route(origin, target)
                    amount = min([left, *(self._room(*move) or left for move in route)])
                    for other, forward in route:
                        flows.setdefault(other, self.flow[other])
                        self._set_flow(other, self.flow[other] + (amount if forward else -amount))
                    left -= amount
                    yield amount, detour
        finally:
            self._graph.price[:] = prices
            for other, flow in flows.items():
                self._set_flow(other, flow)

    def _ends(self, arc: int, more: bool) -> tuple[int, int]:
        tail, head = int(self.problem.tail[arc]), int(self.problem.head[arc])
        return (head, tail) if more else (tail, head)

    def _slots(self, arc: int) -> tuple[int, int]:
        return int(self._slot[arc]), int(self._slot[arc + self._arcs])

    @contextmanager
    def _without(self, arc: int) -> Iterator[None]:
        forward, backward = self._slots(arc)
        before = self._graph.usable[forward], self._graph.usable[backward]
        self._graph.usable[forward] = self._graph.usable[backward] = False
        try:
            yield
        finally:
            self._graph.usable[forward], self._graph.usable[backward] = before

    def _cheapest(
        self, origin: int, targets: Sequence[int], reprice: bool = False
    ) -> list[Detour | None]:
        price = self._graph.price
        rises = [int(price[target] - price[origin]) for target in targets]
        self._settle(origin, set(targets), reprice)
        _, _, settled, distance, _, _ = self._labels
        return [
            self._detour(int(distance[target]) + rise)
            if settled[target] == self._searches
            else None
            for target, rise in zip(targets, rises, strict=True)
        ]

    def _detour(self, cost: int) -> Detour:
        """The bypass is over twice as dear as any real path, so the two come apart again."""
        bypassed = (cost + self.problem.longest_path) // self._bypass_cost
        return Detour(-bypassed, cost - bypassed * self._bypass_cost)

    def _settle(self, origin: int, targets: set[int], reprice: bool) -> None:
        self._watch.check()
        if self._work > _COMPILE_AFTER_SLOTS and self._may_compile:
            self._compile()
        self._searches += 1
        for target in targets:
            self._labels.wanted[target] = self._searches
        self._work += self._search(
            self._graph, self._labels, self._searches, origin, len(targets), reprice
        )

    def _compile(self) -> None:
        from numba import njit

        self._may_compile = False
        self._search = njit(cache=True, nogil=True)(search)
        self._graph = Graph(*(np.array(column, np.int64) for column in self._graph))
        self._labels = Labels(*(np.array(column, np.int64) for column in self._labels))

    def _route(self, origin: int, node: int) -> list[tuple[int, bool]]:
        """The (arc, forward) moves by which the last search reached `node`."""
        route = []
        while node != origin:
            slot = self._labels.via[node]
            backward, arc = divmod(self._residual_arc.item(slot), self._arcs)
            route.append((arc, not backward))
            node = self._start.item(slot)
        return route

    def _segment(self, arc: int, above: bool) -> int:
        starts, bisect = self.problem.starts, bisect_right if above else bisect_left
        return bisect(self.problem.ends, self.flow[arc], starts.item(arc), starts.item(arc + 1) - 1)

    def _room(self, arc: int, forward: bool) -> int | None:
        """How far the flow can move at one slope; `None` is without limit."""
        problem, segment = self.problem, self._segment(arc, forward)
        if forward:
            endless = problem.unlimited[arc] and segment == problem.starts[arc + 1] - 1
            return None if endless else int(problem.ends[segment]) - self.flow[arc]
        floor = int(problem.lower[arc])
        if segment > problem.starts[arc]:
            floor = max(floor, int(problem.ends[segment - 1]))
        return self.flow[arc] - floor

    def _set_flow(self, arc: int, flow: int) -> None:
        self.flow[arc] = flow
        for slot, forward in zip(self._slots(arc), (True, False), strict=True):
            slope = self.problem.slopes.item(self._segment(arc, forward))
            self._graph.cost[slot] = slope if forward else -slope
            self._graph.usable[slot] = self._room(arc, forward) != 0

    def _price_bypass(self) -> None:
        """Make the hubs' prices differ by what the bypass costs.

        No more can be delivered, so no residual arc leaves the nodes that the source hub reaches,
        and the prices of all others may rise together.
        """
        problem, price = self.problem, self._graph.price
        source, sink = self._ends(problem.bypass, more=False)
        self._bypass_cost = max(self._bypass_cost, price[sink] - price[source])
        with self._without(problem.bypass):
            self._settle(source, {sink}, reprice=False)
        rise = self._bypass_cost - (price[sink] - price[source])
        for node, mark in enumerate(self._labels.settled):
            price[node] += 0 if mark == self._searches else rise
        cost = integers([self._bypass_cost])
        self.problem = replace(problem, slopes=np.concatenate([problem.slopes[:-1], cost]))
        self._set_flow(problem.bypass, self.flow[problem.bypass])


def _in_units(solution: Solution) -> tuple[Problem, Integers, Integers]:
    """The problem, with flows and prices for it that take in the hubs and their arcs.

    An answer read from a file may have finer decimals than its network.
    """
    problem = Problem.of(solution.network)
    flow_places = max(problem.flow_places, solution.flow_column.places)
    slope_places = max(problem.slope_places, solution.price_column.places)
    problem = replace(
        problem,
        lower=Decimals(problem.lower, problem.flow_places).at(flow_places),
        ends=Decimals(problem.ends, problem.flow_places).at(flow_places),
        supply=Decimals(problem.supply, problem.flow_places).at(flow_places),
        slopes=Decimals(problem.slopes, problem.slope_places).at(slope_places),
        flow_places=flow_places,
        slope_places=slope_places,
    )
    flow, price = solution.flow_column.at(flow_places), solution.price_column.at(slope_places)
    if not problem.hubs:
        return problem, flow, price
    hub_arcs = np.arange(problem.user_arcs, len(problem.tail) - (problem.bypass >= 0))
    node = np.minimum(problem.tail[hub_arcs], problem.head[hub_arcs])
    fed = problem.head[hub_arcs] == node
    used = np.abs(solution.outflow.at(flow_places)[node])
    spare = used < problem.capacity[hub_arcs]
    # A hub is as dear as the dearest node it can still send to, or the cheapest it can take from.
    sends, takes = np.where(fed, spare, used > 0), np.where(fed, used > 0, spare)
    hub_prices = [
        max(price[node[own & sends]], default=min(price[node[own & takes]], default=0))
        for own in (fed, ~fed)[: problem.hubs]
    ]
    flows = [flow, used]
    if problem.bypass >= 0:
        flows.append(integers([int(problem.capacity[-1]) - sum(used[fed].tolist())]))
    return problem, np.concatenate(flows), np.concatenate([price, integers(hub_prices)])
