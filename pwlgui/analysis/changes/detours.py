"""The cheapest ways around an arc, in the residual graph of an optimal answer.

Sensitivity asks what the first unit on such a detour costs. Losses and cost curves send flow along
one detour after another. Everything here is in the whole units of `Problem`.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from operator import add
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from pwlgui.model.needs import plain_expansion, require
from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Flags, Integers, Rows, integers, magnitude, total
from pwlgui.model.values.numbers import Number, from_units
from pwlgui.model.watch import Watch
from pwlgui.solvers.kernels.detour import reroute, route_costs
from pwlgui.solvers.loader import LOADER
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.runner import Runner

if TYPE_CHECKING:
    from pwlgui.analysis.changes.linear_detours import LinearDetours

AnyDetours: TypeAlias = "Detours | LinearDetours"

_PUSHES_A_CALL = 256


class Detour(NamedTuple):
    """What each unit sent this way adds to the amount delivered and to the cost.

    Only max-flow mode has detours that change the amount delivered: by 1, or with gains by any.
    """

    delivers: Number
    unit_cost: int


def detours_of(plan: Solution, watch: Watch) -> AnyDetours:
    """For the plan's present choices."""
    if not plan.network.has_gains:
        return Detours(plan.held, watch)
    from pwlgui.analysis.changes.linear_detours import LinearDetours  # It loads HiGHS.

    return LinearDetours(plan.held, watch)


def joined_parts(ends: Rows, nodes: int) -> Rows:
    """For each node, the first that it is joined to by those arcs, given as tails and heads."""
    part = np.arange(nodes)
    while ends.size:
        np.minimum.at(part, ends.max(axis=0), ends.min(axis=0))
        while ((further := part[part]) != part).any():
            part = further
        ends = part[ends]
        ends = ends[:, ends[0] != ends[1]]
    return part


class Detours:
    """Arcs are rows of the network's expansion."""

    def __init__(self, solution: Solution, watch: Watch) -> None:
        if not solution.has_plan:
            raise ValueError("only an optimal answer has detours")
        require(solution.network, (plain_expansion,))
        self.expansion = expansion = solution.network.expansion
        flows = solution.plain_flows
        prices = expansion.lifted_prices(solution.price_column, flows)
        # An answer read from a file may have finer decimals than its network.
        problem = Problem.of(solution.network, flows.places, prices.places)
        self.flow = flows.at(problem.flow_places)
        self.can_rise: Flags = problem.unlimited | (self.flow < problem.capacity)
        self.can_fall: Flags = self.flow > problem.lower
        self._above, self._below = problem.segments_around(self.flow)
        self._watch = watch
        self._kernels = LOADER.kernels_for(problem, watch, "detours")
        self._bypass_cost = 2 * problem.longest_path + 1
        self._use(problem, prices.at(problem.slope_places))
        if problem.bypass >= 0:
            self._price_bypass()

    @property
    def plenty(self) -> int:
        """More than any detours can carry, unless they have no limit."""
        return 2 * self.problem.volume + 1

    def direct_costs(self, arcs: Rows, more: Flags) -> Integers:
        """What the first unit `more` on each arc itself costs, or the first unit less."""
        slopes = self.problem.slopes
        return np.where(more, slopes[self._above[arcs]], -slopes[self._below[arcs]])

    def may_pay(self, arcs: Rows, more: Flags) -> Flags:
        """Whether the prices leave room for such a unit to save anything. It takes no search."""
        rise = self._price[self.problem.head[arcs]] - self._price[self.problem.tail[arcs]]
        return np.asarray(self.direct_costs(arcs, more) < np.where(more, rise, -rise), bool)

    def amount(self, units: int) -> Number:
        return from_units(units, self.problem.flow_places)

    def rate(self, units: int) -> Number:
        return from_units(units, self.problem.slope_places)

    def cost(self, units: int) -> Number:
        return from_units(units, self.problem.flow_places + self.problem.slope_places)

    def first_detours(self, arcs: Rows, more: Flags) -> list[Detour | None]:
        """Per arc, how the rest of the network best makes up for `more` flow on it, or less.

        The other half of a split arc is no part of that rest.
        """
        origin, target, avoided = self._ways_round(arcs, more)
        can_go_back = np.where(more, self.can_fall[arcs], self.can_rise[arcs])
        twin = np.maximum(2 * self.expansion.twin[arcs], -1)
        # No route costs less than the prices' difference, and within a level part one costs that.
        costs: list[int | None] = (self._price[target] - self._price[origin]).tolist()
        level, part = self._level_parts()
        known = (part[origin] == part[target]) & ~level[arcs] & (twin < 0)
        order = np.lexsort((twin, can_go_back, origin))
        order = order[~known[order]]
        found = self._route_costs(origin[order], target[order], avoided[order], twin[order])
        for row, cost in zip(order.tolist(), found, strict=True):
            costs[row] = cost
        return [None if cost is None else self._detour(cost) for cost in costs]

    def detours_after(self, arcs: Rows, eighths: int) -> list[Detour | None]:
        """A guess at each arc's detour, once that many eighths of its flow have been rerouted.

        The arcs should carry much the same, since one amount stands for them all.
        """
        ahead = max(1, total(abs(self.flow[arcs])) * eighths // (8 * len(arcs)))
        ways = self._ways_round(arcs, self.flow[arcs] < 0)
        costs = self._route_costs(*ways, np.full_like(arcs, -1), ahead=ahead)
        return [None if cost is None else self._detour(cost) for cost in costs]

    def _ways_round(self, arcs: Rows, more: Flags) -> tuple[Rows, Rows, Rows]:
        """Where each arc's detour starts and ends, and the arc's own move, which it must avoid."""
        tail, head = self.problem.tail[arcs], self.problem.head[arcs]
        return np.where(more, head, tail), np.where(more, tail, head), 2 * arcs + more

    def _level_parts(self) -> tuple[Flags, Rows]:
        """The arcs whose flow can rise and fall at one cost, and the part that each node is in."""
        level = self.can_rise & self.can_fall & (self._above == self._below)
        ends = np.stack([self.problem.tail, self.problem.head])
        return level, joined_parts(ends[:, level], len(self._price))

    def reach(self, arc: int, more: bool, detour: Detour, most: Number | None) -> Number | None:
        """For how many units, up to `most`, the arc's first detour holds; `None` for no end."""
        units = self.plenty if most is None else int(most * 10**self.problem.flow_places)
        steps = self.towards(arc, int(self.flow[arc]) + (units if more else -units), first=4)
        reach = sum(amount for amount, _ in takewhile(lambda step: step[1] == detour, steps))
        return None if reach == self.plenty else self.amount(reach)

    def towards(self, arc: int, goal: int, first: int = 0) -> Iterator[tuple[int, Detour]]:
        """The ever dearer steps that take the arc's flow as near to `goal` as it will go.

        Each step is an amount and its detour. A caller that may stop early says how many to find
        at `first`, and after those twice as many each time.
        """
        runner, change = self._runner, goal - int(self.flow[arc])
        flow, price = runner.column(self.flow), runner.column(self._price)
        move, left = 2 * arc + (change < 0), abs(change)
        wanted = min(first or _PUSHES_A_CALL, _PUSHES_A_CALL)
        while left:
            amounts, costs = runner.zeros(wanted), runner.zeros(wanted)
            pushes = runner.run(
                reroute, self._graph, flow, price, move, left, amounts, costs, self._watch.cells
            )
            for amount, cost in zip(map(int, amounts[:pushes]), costs, strict=False):
                left -= amount
                yield amount, self._detour(int(cost))
            if pushes < wanted:
                return
            wanted = min(2 * wanted, _PUSHES_A_CALL)

    def _use(self, problem: Problem, price: Integers) -> None:
        # The runner judges the size of numbers by the problem, but an answer's may be larger.
        volume, penalty = total(abs(self.flow)), magnitude(price)
        self.problem = replace(problem, least_volume=volume, least_penalty=penalty)
        self._price = price
        self._runner = Runner(self._watch, self._kernels).suited_to(self.problem)
        self._graph = self._runner.graph(self.problem)

    def _route_costs(self, *searches: Rows, ahead: int = 1) -> list[int | None]:
        """Takes the columns that `route_costs` does, from `origin` to `twin`."""
        runner, graph = self._runner, self._graph
        found = runner.zeros(len(searches[0]))
        columns = map(runner.column, (self.flow, self._price, *searches))
        runner.run(route_costs, graph, *columns, found, ahead, self._watch.cells)
        return [None if cost == graph.endless else cost for cost in map(int, found)]

    def _detour(self, cost: int) -> Detour:
        """The bypass is over twice as dear as any real path, so the two come apart again."""
        bypassed = (cost + self.problem.longest_path) // self._bypass_cost
        return Detour(-bypassed, cost - bypassed * self._bypass_cost)

    def _price_bypass(self) -> None:
        """Make the prices at its two ends differ by what the bypass costs.

        No more can be delivered, so no other residual arc leaves the nodes that its tail reaches,
        and the prices of all the rest may rise together.
        """
        problem, price, bypass = self.problem, self._price.tolist(), self.problem.bypass
        tail, nodes = problem.tail[bypass], np.arange(len(price))
        origin, avoided, twin = (np.full_like(nodes, each) for each in (tail, 2 * bypass, -1))
        reached = self._route_costs(origin, nodes, avoided, twin)
        gap = price[problem.head[bypass]] - price[tail]
        self._bypass_cost = max(self._bypass_cost, gap)
        rises = (self._bypass_cost - gap if cost is None else 0 for cost in reached)
        priced = problem.with_bypass_cost(self._bypass_cost)
        self._use(priced, integers(list(map(add, price, rises))))
