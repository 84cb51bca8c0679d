"""Why a node gets no more than it does: what one more unit would cost, or what stands in its way.

Both are read from the residual graph, less the moves that would only leave another node short.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from heapq import heapify, heappop, heappush
from itertools import islice
from typing import NamedTuple

import numpy as np

from pwlgui.analysis.changes.held import Held
from pwlgui.analysis.changes.sensitivity import can_widen
from pwlgui.model.details import with_unit
from pwlgui.model.expansion.expansion import FLOW, Spot, room
from pwlgui.model.expansion.explanations import period_name, spot_name, spot_title
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, mark, tr
from pwlgui.model.values.approximate import derived_number, tidied_number
from pwlgui.model.values.decimals import Flags, Rows
from pwlgui.model.values.numbers import Number, brief, from_units
from pwlgui.model.watch import Watch
from pwlgui.solvers.tolerance import all_prices

_MOST_NAMED = 20
"""In a sentence. `Cause.limits` has them all."""
_SPANS_NAMED, _LOSSES_NAMED = 2, 3
_REACHED = (
    mark("At the limit: {names}."),
    mark("At the limit in {when}: {names}."),
    mark("At the limit in other periods: {names}."),
)
_FORCED = (
    mark("A required minimum is served first: {names}."),
    mark("A required minimum is served first in {when}: {names}."),
    mark("A required minimum is served first in other periods: {names}."),
)
_NOT_OPENED = (
    mark("Not opened: {names}."),
    mark("Not opened in {when}: {names}."),
    mark("Not opened in other periods: {names}."),
)
_AT_A_DISCOUNT = (
    mark("Just where a discount starts: {names}."),
    mark("Just where a discount starts in {when}: {names}."),
    mark("Just where a discount starts in other periods: {names}."),
)
_CHIEFLY = {
    FLOW: mark("One more unit would cost {cost}, mostly in transport."),
    "make": mark("One more unit would cost {cost}, mostly in production."),
    "sell": mark("One more unit would cost {cost}, mostly in lost sales."),
    "through": mark("One more unit would cost {cost}, mostly in handling."),
    "store": mark("One more unit would cost {cost}, mostly in storage."),
}


class Limit(NamedTuple):
    """Something that stands in the way in one period, and the amount that it allows or forces."""

    spot: Spot
    amount: Number
    kind: str = ""
    """How to name it, unless it is a capacity: a sentence with the field `limit`."""


class Cause(NamedTuple):
    """`limits` start with those of the shortage's own period, and go on to the nearest."""

    text: str
    limits: Sequence[Limit] = ()
    losses: str = ""
    """The sentence of the `text` that says what is lost on the way."""


class Causes:
    """A move is a unit more on an arc of the expansion, or a unit less."""

    def __init__(self, solution: Solution, watch: Watch) -> None:
        self._plan, self._network, self._watch = solution, solution.network, watch
        self._expansion = expansion = solution.held.network.expansion
        plain, world = expansion.plain, expansion.world
        self._flows = flows = expansion.lifted_flows(solution.flow_column, solution.amounts)
        lifted = partial(all_prices, expansion) if solution.tolerance else expansion.lifted_prices
        prices = lifted(solution.price_column, flows)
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
        if solution.tolerance:
            from pwlgui.analysis.changes.linear_detours import LinearDetours  # It loads HiGHS.

            self._linear = LinearDetours(solution.held, watch, usable)
        else:
            self._via = self._cheapest_ways()
        order = np.argsort(self._end)
        self._senders = self._start[order]
        self._first = np.searchsorted(self._end[order], np.arange(world + 1))

        # With no penalties to weigh, cost alone decides which of these customers are served.
        received = (-self._network.unrolled.supply).above_zero().differs(solution.unmet)
        self._rivals = np.flatnonzero(received & (self._network.balance == "max-flow"))

        limits = can_widen(self._network)
        self._held = Held.of(solution)
        for role in ("shortage", "supply", "demand"):
            limits[expansion.rows_of(role)] = False
        self._full = np.flatnonzero(limits & ~can_rise)
        self._at_lower = np.flatnonzero(limits & ~can_fall & (flows.units != 0))

    def of(self, cell: int) -> Cause:
        """For a node in one period."""
        found = self._one_more_unit(cell)
        return Cause(self._too_dear(cell, *found)) if found else self._cut_off(cell)

    def _one_more_unit(self, cell: int) -> tuple[Number, dict[str, Number]] | None:
        """What it would cost at least, in all and by role, if it can be had."""
        by_role = defaultdict[str, Number](int)
        if self._plan.tolerance:
            if (found := self._linear.one_more_unit(cell)) is None:
                return None
            for arc, cost in zip(*found, strict=True):
                by_role[self._expansion.spot(int(arc)).role] += derived_number(cost)
            return derived_number(found[1].sum(), abs(found[1]).max(initial=0)), by_role
        if cell not in self._via:
            return None
        while cell != self._expansion.world:
            move = self._via[cell]
            role = self._expansion.spot(int(self._arc[move])).role
            by_role[role] += from_units(int(self._cost[move]), self._places)
            cell = int(self._start[move])
        return sum(by_role.values()), by_role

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

    def _money(self, amount: Number) -> str:
        return with_unit(brief(amount), self._network.details.cost_unit)

    def _too_dear(self, cell: int, cost: Number, by_role: dict[str, Number]) -> str:
        role, most = max(by_role.items(), key=lambda each: each[1])
        sentence = tr(_CHIEFLY[role]) if most > 0 else tr("One more unit would cost {cost}.")
        sentences = [sentence.format(cost=self._money(cost))]
        period, row = divmod(cell, len(self._network.nodes))
        arc = self._expansion.row_of(Spot("shortage", row, period))
        if arc is not None and self._flows[arc]:
            penalty = self._money(from_units(int(self._below[arc]), self._places))
            sentences.append(tr("Leaving it unmet costs {cost}.", cost=penalty))
        return " ".join(sentences)

    def _cut_off(self, cell: int) -> Cause:
        plain, cells, region = self._expansion.plain, self._network.unrolled, self._region(cell)
        full, lower, period = self._full, self._at_lower, cell // len(self._network.nodes)
        entering = full[region[plain.head[full]] & ~region[plain.tail[full]]]
        leaving = lower[region[plain.tail[lower]] & ~region[plain.head[lower]]]
        held = self._held
        shut = [
            Limit(spot, 0, mark("{limit} (not opened)"))
            for arc in entering[held.shut[entering]].tolist()
            for spot in held.not_opened(self._plan, arc)
        ]
        bends = np.append(entering[held.capped[entering]], leaving[held.floored[leaving]])
        at_bends = self._limits(bends, mark("{limit} (where a discount starts)"))
        entering = entering[~(held.shut | held.capped)[entering]]
        leaving = leaving[~held.floored[leaving]]
        forced = self._flows.floats[leaving] > 0
        reached = self._limits(np.concatenate([entering, leaving[~forced]]))
        bounds, used_up = self._limits(leaving[forced], mark("{limit} (required minimum)")), []
        offered = cells.supply.above_zero() + cells.initial_stock.above_zero()
        for place in np.flatnonzero((offered.units > 0) & region[: len(offered)]).tolist():
            when, row = divmod(place, len(self._network.nodes))
            used_up.append(Limit(Spot("supply", row, when), offered[place]))
        sentences = [tr("All the supply that can reach it is used.")] if used_up else []
        shut, losses = list(dict.fromkeys(shut)), self._losses(region)
        sentences += self._named(reached, period, _REACHED)
        sentences += self._named(bounds, period, _FORCED)
        sentences += self._named(shut, period, _NOT_OPENED)
        sentences += self._named(at_bends, period, _AT_A_DISCOUNT)
        sentences += [losses] if losses else []
        has_rivals = (region[self._rivals] & (self._rivals != cell)).any()
        if has_rivals and self._plan.tolerance:  # It may be that less is lost on the way to them.
            sentences.append(tr("It could get more only at the expense of others."))
        elif has_rivals:
            sentences.append(
                tr(
                    "It could get more only at the expense of others, who are at least as cheap to "
                    "serve."
                )
            )
        limits = sorted(
            [*reached, *bounds, *shut, *at_bends, *used_up], key=partial(_nearness, period)
        )
        return Cause(" ".join(sentences) or tr("No supply can reach it."), limits, losses)

    def _losses(self, region: Flags) -> str:
        """What is lost on the way into that region and within it, most first."""
        expansion, network = self._expansion, self._network
        if not expansion.has_gains:
            return ""
        lost = (1 - expansion.factors[1].floats).clip(0) * self._flows.floats
        lost *= region[expansion.plain.head]
        places = []
        for role, count in ((FLOW, len(network.arcs)), ("store", len(network.nodes))):
            if block := expansion.blocks.get(role):
                sums = np.bincount(block.cells % max(1, count), lost[block.span])
                places += [(sums[row], role, row) for row in np.flatnonzero(sums).tolist()]
        texts = []
        for size, role, row in sorted(places, reverse=True)[:_LOSSES_NAMED]:
            text = tr("{amount} on {name}") if role == FLOW else tr("{amount} in store at {name}")
            amount = with_unit(brief(tidied_number(size)), network.details.flow_unit)
            texts.append(text.format(amount=amount, name=spot_name(network, Spot(role, row))))
        if len(places) > len(texts):
            texts.append(tr("more elsewhere"))
        sentence = tr("Lost on the way: {places}.")
        if network.periods:
            sentence = tr("Lost on the way, in the periods that could have supplied it: {places}.")
        return sentence.format(places=listed(texts)) if texts else ""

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

    def _limits(self, arcs: Rows, kind: str = "") -> list[Limit]:
        """First those across which prices differ most."""
        plain, limits = self._expansion.plain, []
        gap = abs(self._prices[plain.head[arcs]] - self._prices[plain.tail[arcs]])
        for arc in arcs[np.argsort(-gap, kind="stable")].tolist():
            self._watch.check()
            spot, flow = self._expansion.spot(arc), self._flows[arc]
            spot = spot._replace(backward=spot.backward or flow < 0)
            limits.append(Limit(spot, max(flow, -flow), kind))
        return limits

    def _named(self, limits: list[Limit], period: int, wording: Sequence[str]) -> list[str]:
        """A sentence for the shortage's period, and one for the other periods."""
        network, reached_in = self._network, dict[tuple[Spot, bool], list[int]]()
        for spot, _, _ in sorted(limits, key=partial(_nearness, period)):
            key = spot._replace(period=0), spot.period == period
            reached_in.setdefault(key, []).append(spot.period)
        here, elsewhere = list[str](), list[str]()
        for (spot, is_then), periods in islice(reached_in.items(), _MOST_NAMED):
            title = spot_title(network, spot)
            if is_then:
                here.append(title)
            else:
                elsewhere.append(f"{title} ({periods_in_words(network, periods)})")
        when = period_name(network, period) if network.periods else ""
        sentences = [
            tr(sentence, when=when, names=listed(names, len(names)))
            for sentence, names in ((wording[bool(when)], here), (wording[2], elsewhere))
            if names
        ]
        if (more := len(reached_in) - _MOST_NAMED) > 0:
            sentences.append(tr("Other limits reached: {count}.", count=more))
        return sentences


def _nearness(period: int, limit: Limit) -> tuple[int, int]:
    return abs(limit.spot.period - period), limit.spot.period


def periods_in_words(network: Network, periods: Sequence[int]) -> str:
    """`Jan – Mar and Jul`, or with many gaps `40 periods in Jan – Dec`."""
    names, chosen = network.periods, np.bincount(periods)
    edges = np.flatnonzero(np.diff(chosen, prepend=0, append=0)).reshape(-1, 2).tolist()

    def span(first: int, stop: int) -> str:
        return names[first] if stop == first + 1 else f"{names[first]} – {names[stop - 1]}"

    if len(edges) <= _SPANS_NAMED:
        return listed([span(*each) for each in edges])
    return tr("{count} periods in {span}", count=len(periods), span=span(edges[0][0], edges[-1][1]))
