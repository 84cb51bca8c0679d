"""Detours in a network with gains, where a unit changes size on its way and no path search will do.

Each question is a small linear programme over the moves that the plan has room for. A move costs
what it costs beyond the plan's prices, which is never negative, so HiGHS starts near the answer.
"""

from typing import NamedTuple

import numpy as np

from pwlgui.analysis.changes.detours import Detour, joined_parts
from pwlgui.model.expansion.expansion import room
from pwlgui.model.solution import Solution
from pwlgui.model.values.approximate import TOLERANCE, derived, derived_number
from pwlgui.model.values.decimals import Flags, Floats, Integers, Rows
from pwlgui.model.values.numbers import Number, from_units
from pwlgui.model.watch import Watch
from pwlgui.solvers.engines import Request
from pwlgui.solvers.linear.highs import Highs
from pwlgui.solvers.linear.no_optimum import FINE, unexplained
from pwlgui.solvers.linear.programme import Constraints, Programme, Segments
from pwlgui.solvers.tolerance import all_prices, costless

_FINER = 30
"""Costs are whole numbers with this many more places than the slopes have."""


class _Goal(NamedTuple):
    """What a unit on each segment adds to it, and the prices of all nodes that prove the plan."""

    slopes: Floats
    prices: Floats


class _Way(NamedTuple):
    """What a move adds to each goal beyond the prices, and the segments that can serve it so."""

    changes: list[float]
    moves: Floats
    level: Flags


class LinearDetours:
    """Answers as `Detours` does. Move `k` is a unit more on arc `k`, and those after are less.

    In max-flow mode there are two goals in turn: to deliver the most, and then the least cost.
    """

    def __init__(self, solution: Solution, watch: Watch, usable: Flags | None = None) -> None:
        self.expansion = expansion = solution.network.expansion
        self._request, plain = Request(solution.network, "highs", watch), expansion.plain
        self._flows = flows = solution.plain_flows
        self.flow, self._count = flows.units, len(flows)
        self.can_rise, self.can_fall = room(plain.curves, flows)
        above, below = plain.curves.segments_at(flows)
        self._segment, self._sign = np.append(above, below), np.repeat([1, -1], self._count)
        self._segments = segments = Segments.scaled(expansion)
        self._money = segments.money / segments.unit
        prices = all_prices(expansion, solution.price_column, flows).floats
        self._goals = [_Goal(segments.cost, prices / self._money)]
        usable = np.ones(self._count, bool) if usable is None else usable.copy()
        if expansion.bypass >= 0:
            worth = all_prices(costless(expansion), solution.delivery_prices, flows, 1).floats
            self._goals.insert(0, _Goal(np.zeros(len(segments)), worth))
            usable[expansion.bypass] = False
        has_room = np.append(self.can_rise & usable, self.can_fall & usable)
        self._level = self.can_rise & self.can_fall & usable & (above == below)
        self._costs = []
        for goal in self._goals:
            beyond = self._sign * self._beyond(goal)[0][self._segment]
            self._costs.append(np.where(has_room, np.maximum(beyond, 0), beyond))
        # The last columns each take a unit from a node that goes short.
        self._short = np.flatnonzero(solution.unmet.units > 0)
        none = np.zeros(self._count + len(self._short), bool)
        self._low = np.where(np.append(self._level, none), -np.inf, 0)
        has_room[self._count :] &= ~self._level
        self._high = np.where(np.append(has_room, none[self._count :]), np.inf, 0)
        self._engines: dict[int, tuple[Highs, Floats, Floats]] = {}

    def amount(self, units: int) -> Number:
        return from_units(units, self._flows.places)

    def rate(self, units: int) -> Number:
        return from_units(units, self.expansion.plain.curves.slopes.places + _FINER)

    def direct_costs(self, arcs: Rows, more: Flags) -> Integers:
        moves, slopes = arcs + self._count * ~more, self.expansion.plain.curves.slopes
        costs: Integers = slopes.take(self._segment[moves]).at(slopes.places + _FINER)
        return np.where(more, costs, -costs)

    def may_pay(self, arcs: Rows, more: Flags) -> Flags:
        first, last = (self._costs[goal][arcs + self._count * ~more] for goal in (0, -1))
        return np.asarray((first < 0) | ((first == 0) & (last < 0)), bool)

    def first_detours(self, arcs: Rows, more: Flags) -> list[Detour | None]:
        plain, world, moves = self.expansion.plain, self.expansion.world, arcs + self._count * ~more
        # Where level arcs join both ends to a hub, the prices alone give the answer.
        ends = np.minimum(np.stack([plain.tail, plain.head]), world)
        part = joined_parts(ends[:, self._level], world + 1)
        known = (part[ends[:, arcs]] == part[world]).all(axis=0) & ~self._level[arcs]
        known &= self.expansion.twin[arcs] < 0
        changes = np.array([costs[moves] for costs in self._costs])
        for row in np.flatnonzero(~known).tolist():
            self._request.watch.advance(row)
            way = self._best(int(moves[row]))
            changes[:, row] = way.changes if way else np.nan
        exists, changes = ~np.isnan(changes[0]), np.nan_to_num(changes)
        sizes = [self._beyond(goal)[1][self._segment[moves]] for goal in self._goals]
        delivers = -changes[0] * (len(self._goals) - 1)
        # The drain's price is what the prices have counted for each unit that is delivered.
        counted = delivers * self._goals[-1].prices[-1]
        among = (sizes[-1] + abs(counted)) * self._money
        costs = derived((changes[-1] + counted) * self._money, among)
        scale, direct = 10 ** (plain.curves.slopes.places + _FINER), self.direct_costs(arcs, more)
        each = zip(exists, derived(delivers, sizes[0]), costs, direct.tolist(), strict=True)
        return [
            Detour(gain, int(cost * scale) - first) if is_found else None
            for is_found, gain, cost, first in each
        ]

    def reach(self, arc: int, more: bool, detour: Detour, most: Number | None) -> Number | None:
        """Every arc runs one way here, so it is always `more` that a limit holds back."""
        segments, way = self._segments, self._best(arc)
        assert way
        programme, column = segments.programme(), self._segment[arc]
        filled = segments.filled(segments.amounts(self._flows))
        free = way.level & ~np.isin(segments.arc, [arc, self.expansion.twin[arc]])
        free[column] = True
        columns, (balances,) = np.flatnonzero(free), programme.constraints
        low, high = (np.where(free, side - filled, 0) for side in programme[1:3])
        high[column] = np.inf if most is None else float(most) / segments.unit
        kept = free[balances.column]
        entries = balances.row[kept], np.cumsum(free)[balances.column[kept]] - 1
        rows = Constraints.of(len(balances.low), 0, 0, (*entries, balances.value[kept]))
        pull = -1.0 * (columns == column)
        highs = Highs(Programme(pull, low[free], high[free], (rows,)), presolve="off", **FINE)
        if not self._has_optimum(highs):
            return None
        return derived_number(-highs.cost * segments.unit)

    def one_more_unit(self, cell: int) -> tuple[Rows, Floats] | None:
        """The arcs that would bring it to a node that goes short, and what each would cost."""
        way = self._best(2 * self._count + int(np.searchsorted(self._short, cell)))
        if way is None:
            return None
        moves = np.flatnonzero(way.moves[: 2 * self._count])
        slopes = self.expansion.plain.curves.slopes.floats[self._segment[moves]]
        return moves % self._count, way.moves[moves] * self._sign[moves] * slopes

    def _beyond(self, goal: _Goal, duals: Floats | None = None) -> tuple[Floats, Floats]:
        """What each segment costs beyond the prices and `duals`, and the size of its figures."""
        plain, (taken, given) = self.expansion.plain, self.expansion.factors
        shift = np.zeros(len(goal.prices))
        shift[: self.expansion.world] = 0 if duals is None else duals
        prices, sizes, arc = goal.prices + shift, abs(goal.prices) + abs(shift), self._segments.arc
        rise = given.floats * prices[plain.head] - taken.floats * prices[plain.tail]
        size = (given.floats * sizes[plain.head] + taken.floats * sizes[plain.tail])[arc]
        size = np.maximum(size + abs(goal.slopes), 1e-4 * np.median(sizes))
        beyond = goal.slopes - rise[arc]
        return np.where(abs(beyond) > float(TOLERANCE) * size, beyond, 0), size

    def _best(self, move: int) -> _Way | None:
        """How the rest of the network best makes up for one such move, if it can."""
        low, high, count = self._low.copy(), self._high.copy(), self._count
        if move < 2 * count:
            arcs = np.array([move % count, self.expansion.twin[move % count]])
            arcs = arcs[arcs >= 0]
            low[arcs] = high[arcs] = high[arcs + count] = 0
        changes, level = [], np.ones(len(self._segments), bool)
        for index, goal in enumerate(self._goals):
            high[: 2 * count][~level[self._segment]] = 0
            low[move] = high[move] = 1
            highs = self._engine(index, low, high)
            if not self._has_optimum(highs):
                return None
            changes.append(highs.cost)
            level &= self._beyond(goal, highs.duals())[0] == 0
        return _Way(changes, highs.columns(), level)

    def _engine(self, goal: int, low: Floats, high: Floats) -> Highs:
        """Each goal has its own, which goes on from its last answer."""
        if goal not in self._engines:
            expansion, plain = self.expansion, self.expansion.plain
            taking = np.arange(len(self._short))
            parts = [(self._short, 2 * self._count + taking, np.full(len(taking), -1.0))]
            sides = zip((plain.tail, plain.head), expansion.factors, (-1, 1), strict=True)
            for ends, factor, sign in sides:
                arcs = np.flatnonzero(ends < expansion.world)
                values = sign * factor.floats[arcs]
                parts += [(ends[arcs], arcs, values), (ends[arcs], arcs + self._count, -values)]
            cost = np.append(self._costs[goal], np.zeros(len(self._short)))
            rows = Constraints.of(expansion.world, 0, 0, *parts)
            fixed = np.zeros(len(cost))
            highs = Highs(Programme(cost, fixed, fixed, (rows,)), presolve="off", **FINE)
            self._engines[goal] = highs, fixed, fixed
        highs, old_low, old_high = self._engines[goal]
        columns = np.flatnonzero((low != old_low) | (high != old_high))
        highs.set_bounds(columns, low[columns], high[columns])
        self._engines[goal] = highs, low.copy(), high.copy()
        return highs

    def _has_optimum(self, highs: Highs) -> bool:
        if (outcome := highs.run(self._request)) == "unclear":
            raise unexplained()
        return outcome == "optimal"
