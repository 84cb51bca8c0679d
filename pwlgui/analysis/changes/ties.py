"""Other plans that cost the same as an optimal answer.

The answer's prices prove every optimal plan. So another one can differ only on arcs whose cost per
unit equals the difference of their ends' prices, and only by flow that runs round such arcs.
"""

from collections.abc import Iterator
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

import numpy as np

from pwlgui.analysis import needs
from pwlgui.analysis.changes.sensitivity import amount_at
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.expansion.expansion import FLOW, Spot, room
from pwlgui.model.expansion.plain import Plain
from pwlgui.model.needs import obstacle, require
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.numbers import Number
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.evidence import certified


class Extreme(NamedTuple):
    """The least or the most that an amount can be at the same total cost, and a plan that has it.

    Both are `None` where the amount has no such limit.
    """

    amount: Number | None
    plan: Solution | None


class _Changes(NamedTuple):
    """If they are `endless`, any multiple of them costs nothing either."""

    flows: Decimals
    moved: bool
    endless: bool


class Ties:
    """Questions about those plans. Each is put to a network of the changes that cost nothing."""

    def __init__(self, optimum: Solution, watch: Watch | None = None) -> None:
        require(optimum.network, needs.TIES)
        self._optimum, self._watch = optimum, watch or Watch()
        self._expansion = expansion = optimum.network.expansion
        plain = expansion.plain
        self._flows = flows = optimum.plain_flows
        prices = expansion.lifted_prices(optimum.price_column, flows)
        rise = prices.take(plain.head) - prices.take(plain.tail)
        above, below = map(plain.curves.slopes.take, plain.curves.segments_at(flows))
        can_rise, can_fall = room(plain.curves, flows)
        rises, falls = can_rise & ~above.differs(rise), can_fall & ~below.differs(rise)
        if expansion.bypass >= 0:  # Another plan must deliver as much.
            rises[expansion.bypass] = falls[expansion.bypass] = False
        self._arcs = arcs = np.flatnonzero(rises | falls)
        self._rises, self._falls = rises[arcs], falls[arcs]
        changes = _at_that_cost(plain.curves.take(arcs), flows.take(arcs), rise.take(arcs))
        nothing = Decimals.zeros(len(plain.supply))
        self._leeway = Plain(nothing, plain.tail[arcs], plain.head[arcs], changes)

    def exist(self) -> bool:
        return next(self._movable(), None) is not None

    def where(self) -> Spot | None:
        """An arc, or else a node's curve, on which some equally cheap plan differs."""
        if (arc := next(self._movable(), None)) is None:
            return None
        optimum, network = self._optimum, self._optimum.network
        changes = next(each for each in self._both_extremes(arc) if each.moved)
        other = self._after(changes.flows)
        columns = [(FLOW, optimum.flow_column, other.flow_column)]
        columns += [(role, optimum.amount(role), other.amount(role)) for role in optimum.amounts]
        for role, old, new in columns:
            for cell in np.flatnonzero(old.differs(new))[:1].tolist():
                period, row = divmod(cell, len(network.arcs if role == FLOW else network.nodes))
                return Spot(role, row, period)
        return None

    def range_of(self, spot: Spot) -> tuple[Extreme, Extreme] | None:
        """The least and the most; `None` where every equally cheap plan has the same amount."""
        arc = self._expansion.row_of(spot)
        if arc is None or not np.isin([arc, self._expansion.twin[arc]], self._arcs).any():
            return None
        if spot.role == "through" and self._expansion.split.size:
            return None  # Flow out and back over one two-way arc would count as passing through.
        both = self._both_extremes(arc)
        if not any(each.moved for each in both):
            return None
        plans = (None if each.endless else self._after(each.flows) for each in both)
        least, most = (Extreme(amount_at(plan, spot) if plan else None, plan) for plan in plans)
        return None if least.amount is not None and least.amount == most.amount else (least, most)

    def _both_extremes(self, arc: int) -> list[_Changes]:
        return [self._furthest(arc, direction) for direction in (-1, 1)]

    def _furthest(self, arc: int, direction: int) -> _Changes:
        """The changes that move the net flow on that arc of the expansion as far as it will go."""
        pull = direction * ((self._arcs == arc) * 1 - (self._arcs == self._expansion.twin[arc]))
        leeway = replace(self._leeway, curves=replace(self._leeway.curves, slopes=Decimals(-pull)))
        found = solve(Network.numbered(leeway), watch=self._watch.quiet())
        if found.status == "optimal":
            return _Changes(found.flow_column, bool(found.cost), endless=False)
        once_round = np.bincount(found.cycle_rows, minlength=len(pull))
        return _Changes(Decimals(once_round), True, endless=True)

    def _after(self, changes: Decimals) -> Solution:
        optimum = self._optimum
        found = self._expansion.read(self._flows + changes.summed_by(self._arcs, len(self._flows)))
        amounts = {role: found[role] for role in optimum.amounts}
        other = replace(optimum, flow_column=found[FLOW], amounts=amounts, warm=None)
        return certified(replace(other, steps=0, seconds=0.0))

    def _movable(self) -> Iterator[int]:
        """Arcs of the expansion whose flow can change.

        Flow out over one half of a two-way arc and back over the other changes nothing, so a pair
        of such halves counts as one arc. Where they end at different inlets, it is tried by itself.
        """
        expansion, arcs, leeway = self._expansion, self._arcs, self._leeway
        twin, plain = expansion.twin[arcs], expansion.plain
        rises = self._rises & ~((twin >= 0) & (self._flows.units[twin] != 0))
        paired = rises & np.isin(twin, arcs[rises])
        mirrored = (plain.tail[twin] == leeway.head) & (plain.head[twin] == leeway.tail)
        first_half = paired & (arcs < twin)
        rises = (rises & ~paired) | (first_half & mirrored)
        falls = self._falls | (first_half & mirrored)
        if (row := _on_a_cycle(leeway, rises, falls, self._watch)) is not None:
            yield int(arcs[row])
        for arc in arcs[first_half & ~mirrored].tolist():
            if any(each.moved for each in self._both_extremes(arc)):
                yield arc


def tie_note(optimum: Solution, watch: Watch | None = None) -> str:
    """Empty where this plan alone is the cheapest, or where that cannot be told."""
    tied = not obstacle(optimum.network, needs.TIES) and Ties(optimum, watch).exist()
    return tr("Other plans cost the same.") if tied else ""


def _at_that_cost(curves: Curves, flows: Decimals, cost: Decimals) -> Curves:
    """How far each flow can fall and rise within the segments that have that cost per unit."""
    owner = np.arange(len(curves)).repeat(curves.counts)
    excess = (curves.slopes - cost.take(owner)).units
    cheaper, no_dearer = (
        np.bincount(owner[np.asarray(flags, bool)], minlength=len(curves))
        for flags in (excess < 0, excess <= 0)
    )
    first, last = curves.starts[:-1] + cheaper, curves.starts[:-1] + no_dearer - 1
    above_lower = flows - curves.lower
    above_start = flows - curves.ends.take(first - 1)
    stops_short = (cheaper > 0) & np.asarray((above_start - above_lower).units < 0, bool)
    down = above_lower.put(stops_short, above_start.take(stops_short))
    unlimited = curves.unlimited & (no_dearer == curves.counts)
    up = (curves.ends.take(last) - flows).put(unlimited, Decimals.zeros(int(unlimited.sum())))
    return Curves.flat(up, lower=-down, unlimited=unlimited)


def _on_a_cycle(plain: Plain, forward: Flags, backward: Flags, watch: Watch) -> int | None:
    """An arc on a cycle that passes each arc once, and in a direction that it allows."""
    parent: dict[int, int] = {}

    def root(node: int) -> int:
        while node in parent:
            parent[node] = parent.get(parent[node], parent[node])
            node = parent[node]
        return node

    def ends(rows: Rows) -> Iterator[tuple[int, int, int]]:
        for row, tail, head in np.stack([rows, plain.tail[rows], plain.head[rows]], 1).tolist():
            watch.check()
            yield row, root(tail), root(head)

    # Nodes that are joined in both directions count as one.
    for row, tail, head in ends(np.flatnonzero(forward & backward)):
        if tail == head:
            return row
        parent[tail] = head
    leaving: dict[int, dict[int, int]] = {}
    for row, tail, head in ends(np.flatnonzero(forward != backward)):
        if tail == head:
            return row
        start, end = (tail, head) if forward[row] else (head, tail)
        leaving.setdefault(start, {})[end] = row
    try:
        TopologicalSorter(leaving).prepare()
    except CycleError as error:
        end, start = error.args[1][:2]
        return leaving[start][end]
    return None
