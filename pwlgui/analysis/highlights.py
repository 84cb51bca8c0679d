"""The few arcs that say where the flow goes, what it costs, and what is tight."""

from typing import NamedTuple

import numpy as np

from pwlgui.model.expansion.expansion import Spot
from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Flags, Floats, Rows


class Highlights(NamedTuple):
    """Rows of arcs, the leader first. Only arcs in use are listed."""

    largest: Rows
    costliest: Rows
    tightest: Rows


def highlights(solution: Solution, share: Floats, segment: Rows, count: int = 3) -> Highlights:
    """Of one period's optimal answer, given each arc's `share` of its limit and active `segment`.

    Full arcs are the tightest, led by the one whose ends' prices most exceed its own cost. Then
    come the fullest. Arcs with no limit count if they have run into a later, dearer segment.
    """
    flows, costs = solution.flow_column.floats, solution.arc_costs.floats
    used, full = flows != 0, share >= 1
    pressure = np.zeros(len(flows))
    if full.any():
        arcs, prices = solution.network.arcs, solution.price_column.floats
        starts, rates = solution.curves.starts, solution.curves.slopes.floats
        last = rates[np.where(flows > 0, starts[1:] - 1, starts[:-1])]
        # With a delay, the price at the far end is another period's.
        gain = (arcs.gain.floats * prices[arcs.head] - prices[arcs.tail] - last) * np.sign(flows)
        pressure = np.where(full & (arcs.delay.units == 0), gain, 0)
    size, is_dearer = np.abs(flows), segment > 1
    if (rows := np.flatnonzero(is_dearer & solution.network.arcs.discount)).size:
        slopes, active = solution.curves.slopes, solution.curves.starts[rows] + segment[rows] - 1
        is_dearer[rows] = slopes.take(active - 1).below(slopes.take(active))
    return Highlights(
        _leaders(used, count, size),
        _leaders(used & (costs > 0), count, costs),
        _leaders(used & ((share > 0) | is_dearer), count, share, pressure, segment, size),
    )


def tightest_at_nodes(solution: Solution, count: int = 3) -> list[tuple[float, Spot]]:
    """The fullest limits on what nodes make, pass and store, each with the share that is used."""
    found = []
    for role, column in solution.network.nodes.curves.items():
        if role in ("make", "through", "store"):
            amounts, limit = solution.amount(role).take(column.rows), column.curves.capacity
            used = (amounts.floats > 0) & ~column.curves.unlimited
            share = np.divide(amounts.floats, limit.floats, out=np.zeros(len(used)), where=used)
            share = np.where(amounts.differs(limit), np.minimum(share, 1 - 1e-9), share)
            for place in _leaders(used, count, share, amounts.floats).tolist():
                found.append((float(share[place]), Spot(role, int(column.rows[place]))))
    return sorted(found, key=lambda each: -each[0])[:count]


def _leaders(among: Flags, count: int, *keys: Floats | Rows) -> Rows:
    rows = np.flatnonzero(among)
    if len(rows) > count:
        rows = rows[keys[0][rows] >= np.partition(keys[0][rows], -count)[-count]]
    return rows[np.lexsort([-key[rows] for key in reversed(keys)])[:count]]
