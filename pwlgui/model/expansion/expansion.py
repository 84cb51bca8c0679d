"""The user's network as a plain one, and the way there and back for answers.

Nodes of the plain network, in order:

- one for each node in each period, in the order of cells (see `periods.py`);
- an inlet for each of those with a `through` curve, where its arcs arrive;
- the world, which gives and takes whatever the solver may choose;
- in max-flow mode the drain, which takes what is delivered.

Each arc has a role. `flow` is one of the user's arcs, in the order of cells. `through` leads from
an inlet to its node, and `store` to the same node in the next period, or from the last to the
world. `make`, `shortage` and `supply` come from the world, and `sell` goes there. `supply` and
`demand` stand for amounts that the balance mode makes limits. What is not delivered takes the
`bypass`, the last arc, from the world to the drain.

An arc that runs both ways is split in two where one arc will not do: where it has no limit
backwards, or where its backward flow must arrive at an inlet. In a network that goes beyond the
paper, every such arc is split.

With gains, what the hubs give need not equal what they take, so they keep no balance.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pwlgui.model.costing import FLOW as FLOW
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.terms import Terms
from pwlgui.model.expansion.plain import Plain
from pwlgui.model.values.approximate import TOLERANCE, tidied
from pwlgui.model.values.decimals import Decimals, Flags, Rows, integers
from pwlgui.model.values.numbers import Number

_BALANCING = ("supply", "demand")
_NO_TERMS = Terms.none(0)


class Spot(NamedTuple):
    """What an arc of the plain network stands for: a role of the arc or node in `row`."""

    role: str
    row: int
    period: int = 0
    backward: bool = False


class Block(NamedTuple):
    """The arcs of one role: the row of the first, and the cell that each belongs to."""

    first: int
    cells: Rows

    @property
    def span(self) -> slice:
        return slice(self.first, self.first + len(self.cells))


@dataclass(frozen=True, eq=False)
class Expansion:
    """A plain network, and what each of its parts stands for.

    `inlets` are the cells that have one. The backward halves of the arcs in `split` are the last
    of the `costed` arcs, which come first and carry all the user's costs. A network that goes
    beyond the paper has `terms` for each arc, of which its `plain` form knows nothing.
    """

    plain: Plain
    periods: int
    cells: int
    inlets: Rows
    blocks: dict[str, Block]
    split: Rows
    costed: int
    terms: Terms = _NO_TERMS

    @cached_property
    def has_gains(self) -> bool:
        return bool((self.terms.gain.units != 10**self.terms.gain.places).any())

    @cached_property
    def factors(self) -> tuple[Decimals, Decimals]:
        """What a unit on each arc takes from its tail, and what it gives to its head.

        A backlog runs back in time, so its gain bears on the later period, which is its tail.
        """
        ones, gain = Terms.none(len(self.plain.tail)).gain, self.terms.gain
        if not self.has_gains:
            return ones, ones
        return ones.put(self.halves, gain.take(self.halves)), gain.put(
            self.halves, ones.take(self.halves)
        )

    def sent_and_received(self, flows: Decimals) -> tuple[Decimals, Decimals]:
        """By each node, given the flows of the first arcs, which must all run one way."""
        plain, first = self.plain, slice(len(flows))
        taken, given = (each.take(first) * flows for each in self.factors)
        nodes = len(plain.supply)
        return taken.summed_by(plain.tail, nodes), given.summed_by(plain.head, nodes)

    @property
    def world(self) -> int:
        """The world's row, if there is one, and so the number of nodes that are no hub."""
        return self.cells + len(self.inlets)

    @property
    def hubs(self) -> int:
        return len(self.plain.supply) - self.world

    @property
    def bypass(self) -> int:
        """The row of the bypass, or -1."""
        return len(self.plain.tail) - 1 if self.hubs == 2 else -1

    @property
    def trades(self) -> bool:
        """Whether anything is bought from the world or sold to it. Its price is then 0."""
        return bool(self.blocks.keys() - {FLOW, "through", *_BALANCING})

    @property
    def halves(self) -> Rows:
        """The rows of the backward halves."""
        return np.arange(self.costed - len(self.split), self.costed)

    @cached_property
    def twin(self) -> Rows:
        """For each arc the row of its other half, or -1."""
        twin = np.full(len(self.plain.tail), -1)
        twin[self.split], twin[self.halves] = self.halves, self.split
        return twin

    def rows_of(self, role: str) -> Rows:
        span = self.blocks[role].span if role in self.blocks else slice(0, 0)
        return np.arange(span.start, span.stop)

    def row_of(self, spot: Spot) -> int | None:
        """The arc that stands for the spot, or its forward half; `None` where none does."""
        if (block := self.blocks.get(spot.role)) is None:
            return None
        cell = spot.period * self._count(spot.role) + spot.row
        index = int(np.searchsorted(block.cells, cell))
        found = index < len(block.cells) and block.cells[index] == cell
        return block.first + index if found else None

    def spot(self, row: int) -> Spot:
        if row == self.bypass:
            return Spot("bypass", 0)
        if self.costed - len(self.split) <= row < self.costed:
            return self.spot(int(self.twin[row]))._replace(backward=True)
        role, block = next(each for each in self.blocks.items() if row < each[1].span.stop)
        period, item = divmod(int(block.cells[row - block.first]), self._count(role))
        return Spot(role, item, period)

    def _count(self, role: str) -> int:
        return (len(self.blocks[FLOW].cells) if role == FLOW else self.cells) // self.periods

    def arcs_among(self, rows: Rows) -> Rows:
        """The user's arcs that those rows stand for, in order. Other roles are passed over."""
        whole = np.where(np.isin(rows, self.halves), self.twin[rows], rows)
        return whole[whole < len(self.blocks[FLOW].cells)] % max(1, self._count(FLOW))

    def nodes_among(self, rows: Rows, role: str) -> Rows:
        """The user's nodes whose curves of that role are among those rows."""
        if role not in self.blocks:
            return rows[:0]
        whole = np.where(np.isin(rows, self.halves), self.twin[rows], rows)
        return self.blocks[role].cells[np.isin(self.rows_of(role), whole)] % self._count(role)

    def cells_at(self, nodes: Rows) -> Rows:
        """The cell that each node belongs to. None may be a hub."""
        return np.concatenate([np.arange(self.cells), self.inlets])[nodes]

    def read(self, flows: Decimals) -> dict[str, Decimals]:
        """The flows of the plain network as the user's: by role, a column over all cells."""
        if self.split.size:
            flows = flows.put(self.split, flows.take(self.split) - flows.take(self.halves))
        found = {FLOW: flows.take(self.blocks[FLOW].span)}
        for role, block in self.blocks.items():
            if role == "through" and self.split.size:
                # A solver may use both halves at once where that is free; only the net arrives.
                found[role] = self._by_cell(block, self._arrivals(found[FLOW]))
            elif role != FLOW:
                found[role] = self._by_cell(block, flows.take(block.span))
        return found

    def _by_cell(self, block: Block, flows: Decimals) -> Decimals:
        return flows.summed_by(block.cells, self.cells)

    def _arrivals(self, arc_flows: Decimals) -> Decimals:
        others = Decimals.zeros(self.costed - len(self.split) - len(arc_flows))
        arriving = self._halved(arc_flows.joined(others))
        totals = self.sent_and_received(arriving)[1].take(slice(self.cells, self.world))
        return tidied(totals.floats) if self.has_gains else totals

    def _halved(self, flows: Decimals) -> Decimals:
        if not self.split.size:
            return flows
        net = flows.take(self.split)
        return flows.put(self.split, net.above_zero()).joined((-net).above_zero())

    def lifted_flows(self, flows: Decimals, amounts: Mapping[str, Decimals]) -> Decimals:
        """The user's flows and amounts as flows of the plain network.

        Supplies and demands that are limits get what balances their nodes, even beyond bounds.
        """
        chosen = [
            amounts[role].take(block.cells) if role in amounts else Decimals.zeros(len(block.cells))
            for role, block in self.blocks.items()
            if role not in (FLOW, *_BALANCING)
        ]
        flows = self._halved(flows.joined(*chosen))
        if len(flows) == len(self.plain.tail):
            return flows
        lacking = self._lacking(flows)
        fed = lacking.take(self.blocks["supply"].cells)
        if self.bypass < 0:
            return flows.joined(fed)
        drained = -lacking.take(self.blocks["demand"].cells)
        return flows.joined(fed, drained, Decimals.of([self.most - drained.total()]))

    def _lacking(self, flows: Decimals) -> Decimals:
        """What each node needs for its balance. With gains, a limit that is met shows exactly."""
        if not self.has_gains:
            return self.plain.outflow(flows) - self.plain.supply
        sent, received = self.sent_and_received(flows)
        lacking = (sent - received - self.plain.supply).floats
        size = np.maximum(sent.floats, received.floats)
        found = tidied(lacking, size)
        for role, sign in zip(_BALANCING, (1, -1), strict=True):
            if block := self.blocks.get(role):
                limit, cells = self.plain.curves.capacity.take(block.span), block.cells
                beyond = (sign * lacking[cells] - limit.floats) / np.maximum(
                    size[cells], limit.floats
                )
                at_limit = (abs(beyond) <= float(TOLERANCE) / 2) & (size[cells] > 0)
                limit = limit.take(at_limit)
                found = found.put(cells[at_limit], limit if sign > 0 else -limit)
        return found

    def drained(self, flows: Decimals, amounts: Mapping[str, Decimals]) -> Decimals:
        """In max-flow mode, what each cell gives to the drain."""
        block = self.blocks["demand"]
        return self._by_cell(block, self.lifted_flows(flows, amounts).take(block.span))

    def lifted_prices(self, prices: Decimals, flows: Decimals) -> Decimals:
        """The cells' prices, then for each inlet and hub one that suits `flows` if any does.

        These nodes border on cells only, so each gets the least price that its own arcs allow,
        or else the greatest.
        """
        plain, count = self.plain, len(self.plain.supply) - self.cells
        if not count:
            return prices
        bordering = (plain.tail >= self.cells) != (plain.head >= self.cells)
        if self.trades:  # The world's price is then 0, whatever its many arcs say.
            bordering &= (plain.tail != self.world) & (plain.head != self.world)
        rows = np.flatnonzero(bordering)
        part, flows = plain.only(rows), flows.take(rows)
        can_rise, can_fall = room(part.curves, flows)
        places = max(prices.places, part.curves.slopes.places)
        price, slopes = prices.at(places), part.curves.slopes.at(places)
        above, below = (slopes[segments] for segments in part.curves.segments_at(flows))
        leaves = part.tail >= self.cells
        added_node = np.maximum(part.tail, part.head) - self.cells
        other = price[np.minimum(part.tail, part.head)]
        floors = np.where(leaves, other - above, other + below)
        ceilings = np.where(leaves, other - below, other + above)
        has_floor = np.where(leaves, can_rise, can_fall)
        has_ceiling = np.where(leaves, can_fall, can_rise)
        found = np.zeros(count, floors.dtype)
        for bounds, kept, extreme in (
            (ceilings, has_ceiling, np.minimum),
            (floors, has_floor, np.maximum),
        ):
            found[added_node[kept]] = bounds[kept]
            extreme.at(found, added_node[kept], bounds[kept])
        return Decimals(integers(np.concatenate([price, found])), places)

    @property
    def most(self) -> Number:
        """In max-flow mode, an amount that no delivery exceeds."""
        return self.plain.curves.capacity[self.bypass]

    def delivering(self, amount: Number) -> Plain:
        """A max-flow network's plain form with no bypass: exactly `amount` is delivered."""
        rest, hubs = self.most - amount, np.array([self.world, self.world + 1])
        supply = self.plain.supply.put(hubs, self.plain.supply.take(hubs) - _pair(rest))
        return replace(self.plain.only(np.arange(self.bypass)), supply=supply)

    def loosened(self) -> Plain:
        """The plain network with the world as its one hub, so that any delivery will do."""
        plain = self.plain.only(np.arange(self.bypass)) if self.bypass >= 0 else self.plain
        supply = plain.supply.take(slice(self.world))
        supply = supply.joined(Decimals.of([-supply.total()]))
        return replace(plain, supply=supply, head=np.minimum(plain.head, self.world))


def _pair(amount: Number) -> Decimals:
    return Decimals.of([amount, -amount])


def room(curves: Curves, flows: Decimals) -> tuple[Flags, Flags]:
    """Which flows are below their capacity, and which above their lower bound."""
    flow, capacity, _ = flows.aligned(curves.capacity)
    can_rise = curves.unlimited | (flow < capacity)
    flow, lower, _ = flows.aligned(curves.lower)
    return can_rise, curves.unlimited_back | (flow > lower)
