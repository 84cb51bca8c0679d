"""Where everything comes from and goes to, over the periods of a plan."""

from itertools import accumulate
from typing import TYPE_CHECKING

import numpy as np

from pwlgui.model.costing import FLOW
from pwlgui.model.values.approximate import tidied
from pwlgui.model.values.decimals import Decimals, Floats
from pwlgui.model.values.numbers import Number

if TYPE_CHECKING:
    from pwlgui.model.solution import Solution


def _growth(whole: "Solution", role: str, amounts: Decimals) -> Floats:
    """What each amount gains on its way. A loss is negative."""
    gain = whole.network.unrolled.terms[role].gain
    return np.asarray(amounts.floats * (gain - Decimals(np.ones(len(gain), np.int64))).floats)


def stock_growth(whole: "Solution") -> Decimals:
    """What each store has gained since the period before. A backlog that grows is a loss."""
    count, stock = len(whole.network.nodes), whole.amount("store")
    if not whole.tolerance or "store" not in whole.network.unrolled.terms:
        return Decimals.zeros(len(stock))
    return tidied(np.append(np.zeros(count), _growth(whole, "store", stock)[:-count]))


def delivered_so_far(whole: "Solution") -> list[Number]:
    """The demand that has been met: before the first period, and then at the end of each."""
    count, demand = whole.network.period_count, (-whole.network.unrolled.supply).above_zero()
    periods = np.arange(count).repeat(len(whole.network.nodes))
    due = accumulate((demand - whole.gone_short).summed_by(periods, count))
    owed = (-whole.amount("store")).above_zero().summed_by(periods, count)
    # A backlog may exceed the demand, but nothing that was delivered is ever taken back.
    latest_first = [max(0, total - late) for total, late in zip(due, owed, strict=True)][::-1]
    return [0, *list(accumulate(latest_first, min))[::-1]]


def changes(plan: "Solution", way: str) -> list[Decimals]:
    """The columns of its turnover for what is "lost", or for what is "gained"."""
    return [each for key, each in plan.turnover.items() if key.startswith(way)]


def turnover(whole: "Solution", delivered: Floats) -> dict[str, Decimals]:
    """By period, the amounts that bring what is made, sold and `delivered` into balance.

    A loss on an arc counts in the period of departure. What the network cannot have is left out.
    """
    network, cells, found = whole.network, whole.network.unrolled, {}

    def by_period(values: Floats) -> Floats:
        return np.asarray(values.reshape(cells.periods, -1).sum(axis=1))

    supplied = cells.supply.floats.clip(0)
    if block := network.expansion.blocks.get("supply"):
        supplied[block.cells] = whole.plain_flows.take(block.span).floats
    if cells.supply.above_zero().magnitude:
        found["supplied"] = tidied(by_period(supplied))
    growths = {FLOW: _growth(whole, FLOW, whole.flow_column), "store": whole.stock_growth.floats}
    for role, place in ((FLOW, "on_arcs"), ("store", "in_stores")):
        gains = cells.terms[role].gain.floats if role in cells.terms else np.ones(0)
        for way, sign in (("gained", 1), ("lost", -1)):
            amounts = by_period((sign * growths[role]).clip(0))
            if amounts.any() or (sign * (gains - 1) > 0).any():
                found[f"{way}_{place}"] = tidied(amounts)
    if "store" in cells.node_curves:
        stock = whole.amount("store").floats
        change = np.diff(by_period(stock), prepend=cells.initial_stock.floats.sum())
        # A backlog is no stock: it is demand that is due, and not yet delivered.
        demand = (-cells.supply.floats).clip(0)
        change += by_period(demand - whole.gone_short.floats) - delivered
        size = by_period(abs(stock) + demand + abs(cells.initial_stock.floats)).max()
        found["stock_change"] = tidied(change, np.full(cells.periods, size))
    if network.arcs.delay.magnitude:
        arrivals = whole.arrivals.floats
        arrived = np.bincount(cells.head // len(network.nodes), arrivals, cells.periods)
        size = by_period(abs(arrivals)).max()
        found["transit_change"] = tidied(
            by_period(arrivals) - arrived, np.full(cells.periods, size)
        )
    return found
