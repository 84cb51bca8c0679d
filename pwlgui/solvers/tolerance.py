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

_ONE = Decimals.of([1])


def _allowance(sizes: Decimals) -> Decimals:
    return sizes * Decimals.of([TOLERANCE])


def _smallest(column: Decimals) -> Decimals:
    """The least figure that is not 0. Noise beside nothing at all is judged against that."""
    rows = np.flatnonzero(column.floats)
    return abs(column.take(rows[[abs(column.floats[rows]).argmin()]])) if rows.size else _ONE


def _trace(flows: Decimals, supply: Decimals) -> Decimals:
    """An amount that is modest beside the typical flow, and of which no supply is a mere error."""
    used = flows.floats[flows.floats > 0]
    typical = np.median(used) if used.size else 0
    return tidied(np.minimum(typical / 10, 1000 * _smallest(supply).floats))


def unbalanced(expansion: Expansion, flows: Decimals, supply: Decimals) -> Flags:
    """The nodes at which what arrives and what leaves differ by more than the tolerance.

    That is judged by what passes the node. A mere junction is judged by a modest amount at least,
    since where nothing passes, the noise would be all that there is to judge by.
    """
    sent, received = expansion.sent_and_received(flows)
    errors = (sent - received - supply).take(slice(expansion.world))
    rows, wrong = np.flatnonzero(errors.units), np.zeros(len(errors), bool)
    trace = _trace(flows, supply).only(supply.units[rows] == 0)
    size = sent.take(rows).at_least(received.take(rows)).at_least(trace)
    wrong[rows] = _allowance(size).below(abs(errors.take(rows)))
    return wrong


def _differences(expansion: Expansion, prices: Decimals) -> Decimals:
    plain, (taken, given) = expansion.plain, expansion.factors
    return given * prices.take(plain.head) - taken * prices.take(plain.tail)


def _sizes(expansion: Expansion, prices: Decimals, arcs: Rows) -> Decimals:
    """Of the figures that those arcs' price differences come from."""
    plain, (taken, given) = expansion.plain, (each.take(arcs) for each in expansion.factors)
    # An inlet's price is its node's less the handling, and so no finer than that.
    inlets, sizes = np.arange(expansion.cells, expansion.world), abs(prices)
    sizes = sizes.put(inlets, sizes.take(inlets).at_least(sizes.take(expansion.inlets)))
    return given * sizes.take(plain.head[arcs]) + taken * sizes.take(plain.tail[arcs])


def all_prices(
    expansion: Expansion, prices: Decimals, flows: Decimals, drain: Number | None = None
) -> Decimals:
    """The cells' prices, and for each other node the least that its own arcs allow.

    The world's is 0, since it gives and takes any amount. `drain` fixes that of the drain.
    """
    if len(prices) == len(expansion.plain.supply):
        return prices
    rows = np.flatnonzero(np.maximum(expansion.plain.tail, expansion.plain.head) >= expansion.cells)
    plain, flows = expansion.plain.only(rows), flows.take(rows)
    taken, given = (each.take(rows) for each in expansion.factors)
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


def worst_priced(
    expansion: Expansion, flows: Decimals, prices: Decimals, size: Number
) -> int | None:
    """The arc that is most to blame, unless the cost is as good as at the bound that prices give.

    `size` is that of the costs which make up the total.
    """
    curves, rise = expansion.plain.curves, _differences(expansion, prices)
    above, below = map(curves.slopes.take, curves.segments_at(flows))
    can_rise, can_fall = room(curves, flows)
    wants_more, wants_less = can_rise & above.below(rise), can_fall & rise.below(below)
    if expansion.bypass >= 0:
        wants_more[-1] = wants_less[-1] = False
    arcs = np.flatnonzero(wants_more | wants_less)
    more, part, flows = wants_more[arcs], curves.take(arcs), flows.take(arcs)
    rise = rise.take(arcs)
    pull = (rise - above.take(arcs)).only(more) + (below.take(arcs) - rise).only(~more)
    is_real = _allowance(_sizes(expansion, prices, arcs).at_least(_smallest(curves.slopes))).below(
        pull
    )
    if (is_endless := is_real & more & part.unlimited).any():
        return int(arcs[is_endless.argmax()])
    gaps = pull.only(is_real) * (
        (part.capacity - flows).only(more) + (flows - part.lower).only(~more)
    )
    size += abs(prices * expansion.plain.supply).take(slice(expansion.world)).total()
    return int(arcs[gaps.units.argmax()]) if gaps.total() > TOLERANCE * size else None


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
    rise, size = (
        _differences(expansion, weights),
        _sizes(expansion, weights, np.arange(len(curves))),
    )
    rise = rise.only(_allowance(size).below(abs(rise)))
    helps = np.asarray(rise.units > 0, bool)
    most = rise * (curves.capacity.only(helps) + curves.lower.only(~helps))
    return not (helps & curves.unlimited).any() and (
        most.total() < -(weights * plain.supply).total()
    )
