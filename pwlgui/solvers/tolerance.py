"""The checks on an answer with gains: in exact arithmetic, but to the stated tolerance.

A price difference is here what the arc gives at its head's price, less what it takes at its tail's.
"""

from dataclasses import replace

import numpy as np

from pwlgui.model.expansion.expansion import Expansion, room
from pwlgui.model.expansion.trouble import Trouble
from pwlgui.model.values.approximate import TOLERANCE, tidied
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.numbers import Number


def _allowance(sizes: Decimals) -> Decimals:
    return sizes * Decimals.of([TOLERANCE])


def _smallest(column: Decimals) -> Decimals:
    """The least figure that is not 0. Noise beside nothing at all is judged against that."""
    sizes = abs(column.units[column.units != 0])
    return Decimals(sizes[[sizes.argmin()]], column.places) if sizes.size else Decimals.of([1])


def unbalanced(expansion: Expansion, flows: Decimals, supply: Decimals) -> Flags:
    """The nodes at which what arrives and what leaves differ by more than the tolerance."""
    sent, received = expansion.sent_and_received(flows)
    size = (sent + received + abs(supply)).at_least(_smallest(supply.joined(flows)))
    return _allowance(size).below(abs(sent - received - supply))[: expansion.world]


def _differences(expansion: Expansion, prices: Decimals) -> tuple[Decimals, Decimals]:
    """Each arc's price difference, and the size of the figures that it comes from."""
    plain, (taken, given) = expansion.plain, expansion.factors
    at_tail, at_head = taken * prices.take(plain.tail), given * prices.take(plain.head)
    return at_head - at_tail, abs(at_head) + abs(at_tail)


def all_prices(
    expansion: Expansion, prices: Decimals, flows: Decimals, drain: Number | None = None
) -> Decimals:
    """The cells' prices, and for each other node the least that its own arcs allow.

    The world's is 0, since it gives and takes any amount. `drain` fixes that of the drain.
    """
    plain, (taken, given) = expansion.plain, expansion.factors
    can_rise, can_fall = room(plain.curves, flows)
    above, below = map(plain.curves.slopes.take, plain.curves.segments_at(flows))
    known = prices.joined(Decimals.zeros(len(plain.supply) - len(prices)))
    # What an inlet's price must reach: for the arc that leaves it, and for those that arrive.
    leaves, arrives = plain.tail >= expansion.cells, plain.head >= expansion.cells
    leaves &= plain.tail < expansion.world
    arrives &= (plain.head != expansion.world) & (plain.tail < expansion.cells)
    onward = known.take(plain.head)
    paid = (taken * known.take(plain.tail)).floats
    floors = (
        (plain.tail, leaves & can_rise, (onward - above).floats),
        (plain.head, arrives & can_fall, (paid + below.floats) / given.floats),
    )
    ceilings = (
        (plain.tail, leaves & can_fall, (onward - below).floats),
        (plain.head, arrives & can_rise, (paid + above.floats) / given.floats),
    )
    least, most = np.full(len(known), -np.inf), np.full(len(known), np.inf)
    for found, bounds, extreme in ((least, floors, np.maximum), (most, ceilings, np.minimum)):
        for nodes, kept, values in bounds:
            extreme.at(found, nodes[kept], values[kept])
    chosen = np.where(np.isfinite(least), least, np.where(np.isfinite(most), most, 0))
    if drain is not None:
        chosen[-1] = float(drain)
    return prices.joined(tidied(chosen[len(prices) :], slack=0))


def saving(expansion: Expansion, flows: Decimals, prices: Decimals) -> Decimals | Rows:
    """By how much each arc's cost exceeds the bound that the prices give for it.

    Where the prices say that endless flow would pay, there is no bound: those arcs' rows instead.
    """
    curves, (rise, size) = expansion.plain.curves, _differences(expansion, prices)
    can_rise, can_fall = room(curves, flows)
    above, below = map(curves.slopes.take, curves.segments_at(flows))
    slack = _allowance(size.at_least(_smallest(curves.slopes)))
    more, less = rise - above, below - rise
    wants_more, wants_less = can_rise & slack.below(more), can_fall & slack.below(less)
    if expansion.bypass >= 0:
        wants_more[-1] = wants_less[-1] = False
    if (endless := wants_more & curves.unlimited).any():
        return np.flatnonzero(endless)
    by_more = more.only(wants_more) * (curves.capacity - flows)
    return by_more + less.only(wants_less) * (flows - curves.lower)


def worst_priced(expansion: Expansion, flows: Decimals, prices: Decimals) -> int | None:
    """The arc that is most to blame, unless the cost is within the tolerance of the bound."""
    gaps = saving(expansion, flows, prices)
    if not isinstance(gaps, Decimals):
        return int(gaps[0])
    if not gaps.magnitude:
        return None
    size = abs(expansion.plain.curves.costs(flows)).total()
    size += (abs(prices * expansion.plain.supply)).take(slice(expansion.world)).total()
    return int(gaps.units.argmax()) if gaps.total() > TOLERANCE * size else None


def costless(expansion: Expansion) -> Expansion:
    curves = expansion.plain.curves
    free = replace(curves, slopes=Decimals.zeros(len(curves.slopes)))
    return replace(expansion, plain=replace(expansion.plain, curves=free))


def proves(expansion: Expansion, trouble: Trouble) -> bool:
    """Whether an imbalance leaves no plan, or a growth lets the cost fall without end."""
    plain, curves = expansion.plain, expansion.plain.curves
    if trouble.kind == "growth":
        flows = trouble.amounts.summed_by(trouble.rows, len(plain.tail))
        costs = curves.slopes.take(curves.starts[1:] - 1) * flows
        return (
            bool((curves.unlimited[trouble.rows] & (trouble.amounts.units > 0)).all())
            and not unbalanced(expansion, flows, Decimals.zeros(len(plain.supply))).any()
            and costs.total() < -TOLERANCE * abs(costs).total()
        )
    # Weighed by node, the balances add up to a demand that no flows within their bounds can meet.
    weights = trouble.weights.joined(Decimals.zeros(expansion.hubs))
    rise, size = _differences(expansion, weights)
    rise = rise.only(_allowance(size).below(abs(rise)))
    helps = np.asarray(rise.units > 0, bool)
    most = rise * (curves.capacity.only(helps) + curves.lower.only(~helps))
    return not (helps & curves.unlimited).any() and (
        most.total() < -(weights * plain.supply).total()
    )
