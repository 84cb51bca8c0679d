"""Why a node gets no more than it does: what one more unit would cost, or what stands in its way.

Both are read from the residual graph, less the moves that would only leave another node short.
"""

from collections import Counter
from heapq import heapify, heappop, heappush

import numpy as np

from pwlgui.analysis.sensitivity import can_widen
from pwlgui.model.details import with_unit
from pwlgui.model.expansion.expansion import FLOW, Spot, room
from pwlgui.model.expansion.explanations import spot_title
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, mark, tr
from pwlgui.model.values.decimals import Flags, Rows
from pwlgui.model.values.numbers import brief, from_units
from pwlgui.model.watch import Watch

_NAMED = 3
_LIMITS_READ = 200
_CHIEFLY = {
    FLOW: mark("One more unit would cost {cost}, chiefly in transport."),
    "make": mark("One more unit would cost {cost}, chiefly in production."),
    "sell": mark("One more unit would cost {cost}, chiefly in lost sales."),
    "through": mark("One more unit would cost {cost}, chiefly in handling."),
    "store": mark("One more unit would cost {cost}, chiefly in storage."),
}


class Causes:
    """A move is a unit more on an arc of the expansion, or a unit less."""

    def __init__(self, solution: Solution, watch: Watch) -> None:
        self._network, self._watch = solution.network, watch
        self._expansion = expansion = solution.network.expansion
        plain, world = expansion.plain, expansion.world
        self._flows = flows = expansion.lifted_flows(solution.flow_column, solution.amounts)
        prices = expansion.lifted_prices(solution.price_column, flows)
        self._places = max(prices.places, plain.curves.slopes.places)
        self._prices, slopes = prices.at(self._places), plain.curves.slopes.at(self._places)
        above, self._below = (slopes[each] for each in plain.curves.segments_at(flows))
        can_rise, can_fall = room(plain.curves, flows)

        usable = (plain.tail < world) & (plain.head < world)
        for role in ("make", "supply", "sell", "store"):
            usable[expansion.rows_of(role)] = True
        more = np.flatnonzero(usable & can_rise & (plain.head < world))
        less = np.flatnonzero(usable & can_fall & (plain.tail < world))
        self._arc = np.concatenate([more, less])
        self._start = np.concatenate([plain.tail[more], plain.head[less]])
        self._end = np.concatenate([plain.head[more], plain.tail[less]])
        self._cost = np.concatenate([above[more], -self._below[less]])
        self._via = self._cheapest_ways()
        order = np.argsort(self._end)
        self._senders = self._start[order]
        self._first = np.searchsorted(self._end[order], np.arange(world + 1))

        # With no penalties to weigh, cost alone decides which of these customers are served.
        received = (-self._network.unrolled.supply).above_zero().differs(solution.unmet)
        self._rivals = np.flatnonzero(received & (self._network.balance == "max-flow"))

        limits = can_widen(self._network)
        for role in ("shortage", "supply", "demand"):
            limits[expansion.rows_of(role)] = False
        self._full = np.flatnonzero(limits & ~can_rise)
        self._at_lower = np.flatnonzero(limits & ~can_fall & (flows.units != 0))

    def of(self, cell: int) -> str:
        """For a node in one period."""
        return self._too_dear(cell) if cell in self._via else self._cut_off(cell)

    def _cheapest_ways(self) -> dict[int, int]:
        """Dijkstra from all that is to spare: the last move to each node that can be reached."""
        world, order = self._expansion.world, np.argsort(self._start)
        first = np.searchsorted(self._start[order], np.arange(world + 2)).tolist()
        moves, ends, costs = order.tolist(), self._end.tolist(), self._cost.tolist()
        # Less its node's price, a distance never falls along a move.
        price, via = self._prices.tolist(), dict[int, int]()
        heap = [(costs[k] - price[ends[k]], k) for k in moves[first[world] : first[world + 1]]]
        heapify(heap)
        while heap:
            distance, move = heappop(heap)
            if (node := ends[move]) not in via:
                self._watch.check()
                via[node], paid = move, distance + price[node]
                for k in moves[first[node] : first[node + 1]]:
                    if ends[k] not in via:
                        heappush(heap, (paid + costs[k] - price[ends[k]], k))
        return via

    def _money(self, units: int) -> str:
        return with_unit(brief(from_units(units, self._places)), self._network.details.cost_unit)

    def _too_dear(self, cell: int) -> str:
        expansion, by_role, node = self._expansion, Counter[str](), cell
        while node != expansion.world:
            move = self._via[node]
            by_role[expansion.spot(int(self._arc[move])).role] += int(self._cost[move])
            node = int(self._start[move])
        role, most = by_role.most_common(1)[0]
        sentence = tr(_CHIEFLY[role]) if most > 0 else tr("One more unit would cost {cost}.")
        sentences = [sentence.format(cost=self._money(by_role.total()))]
        period, row = divmod(cell, len(self._network.nodes))
        arc = expansion.row_of(Spot("shortage", row, period))
        if arc is not None and self._flows[arc]:
            penalty = self._money(int(self._below[arc]))
            sentences.append(tr("Going without costs {cost}.", cost=penalty))
        return " ".join(sentences)

    def _cut_off(self, cell: int) -> str:
        plain, cells, region = self._expansion.plain, self._network.unrolled, self._region(cell)
        full, lower = self._full, self._at_lower
        entering = full[region[plain.head[full]] & ~region[plain.tail[full]]]
        leaving = lower[region[plain.tail[lower]] & ~region[plain.head[lower]]]
        forced = self._flows.floats[leaving] > 0
        supplied = (cells.supply.units > 0) | (cells.initial_stock.units > 0)
        sentences = []
        if region[np.flatnonzero(supplied)].any():
            sentences.append(tr("All the supply that can reach it is used."))
        if names := self._names(np.concatenate([entering, leaving[~forced]])):
            sentences.append(tr("At the limit: {names}.", names=names))
        if names := self._names(leaving[forced]):
            sentences.append(tr("A lower bound comes first: {names}.", names=names))
        if (region[self._rivals] & (self._rivals != cell)).any():
            sentences.append(tr("It could only take from others, who cost no more to serve."))
        return " ".join(sentences) or tr("No supply can reach it.")

    def _region(self, cell: int) -> Flags:
        """The nodes that could pass it a unit, if they had one."""
        region, front = np.zeros(len(self._prices), bool), np.array([cell])
        while front.size:
            self._watch.check()
            region[front] = True
            counts = self._first[front + 1] - self._first[front]
            offsets = np.repeat(self._first[front] - counts.cumsum() + counts, counts)
            senders = self._senders[offsets + np.arange(len(offsets))]
            front = np.unique(senders[~region[senders]])
        return region

    def _names(self, arcs: Rows) -> str:
        """First the limits across which prices differ most, each once for all its periods."""
        plain = self._expansion.plain
        gap = abs(self._prices[plain.head[arcs]] - self._prices[plain.tail[arcs]])
        titles: dict[str, None] = {}
        for arc in arcs[np.argsort(-gap, kind="stable")][:_LIMITS_READ].tolist():
            spot = self._expansion.spot(arc)
            spot = spot._replace(backward=spot.backward or self._flows[arc] < 0)
            titles[spot_title(self._network, spot)] = None
        names = list(titles)
        return listed(names if len(names) <= _NAMED else [*names[: _NAMED - 1], tr("others")])
