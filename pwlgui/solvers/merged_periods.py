"""A plan with its periods merged in groups, whose answer is a good guess at the plan's own.

Nothing here needs to be exact: the guess is only where a solver starts.
"""

from dataclasses import replace

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.expansion.expansion import FLOW, Expansion
from pwlgui.model.periods.cells import Unrolled
from pwlgui.model.values.decimals import Decimals, Integers, Rows, integers

GROUP = 4


def _sizes(periods: int) -> Rows:
    return np.minimum(GROUP, periods - np.arange(0, periods, GROUP))


def _times(column: Decimals, factors: Rows) -> Decimals:
    units = column.units.astype(object) if column.magnitude >= 2**58 else column.units
    return Decimals(integers(units * factors), column.places)


def merged(plan: Unrolled) -> Unrolled:
    """Each group has its periods' supplies together, and the curves of the one in its middle."""
    sizes, nodes = _sizes(plan.periods), len(plan.supply) // plan.periods
    middles = GROUP * np.arange(len(sizes)) + (sizes - 1) // 2

    def group_cells(cells: Rows) -> Rows:
        return cells // nodes // GROUP * nodes + cells % nodes

    def middle_cells(count: int) -> Rows:
        return (middles[:, None] * count + np.arange(count)).ravel()

    def scaled(curves: Curves, role: str) -> Curves:
        """A store holds the same for longer. Anything else carries more at the same cost."""
        factors = sizes.repeat(len(curves) // len(sizes))
        if role == "store":
            return replace(curves, slopes=_times(curves.slopes, factors.repeat(curves.counts)))
        ends = _times(curves.ends, factors.repeat(curves.counts))
        return replace(curves, ends=ends, lower=_times(curves.lower, factors))

    arcs, cells = middle_cells(len(plan.tail) // plan.periods), len(sizes) * nodes
    picked = {role: each.take(middle_cells(nodes)) for role, each in plan.node_curves.items()}
    return Unrolled(
        len(sizes),
        plan.supply.summed_by(group_cells(np.arange(len(plan.supply))), cells),
        plan.initial_stock.take(slice(cells)),
        {role: replace(each, curves=scaled(each.curves, role)) for role, each in picked.items()},
        group_cells(plan.tail[arcs]),
        group_cells(plan.head[arcs]),
        scaled(plan.curves.take(arcs), FLOW),
        plan.late[arcs],
        {},
        plan.opening_cost,
        plan.always_open,
    )


def shared_out(flows: Decimals, groups: Expansion, plan: Unrolled) -> dict[str, Decimals]:
    """The merged plan's flows and amounts spread evenly over the periods, by role."""
    period = np.arange(plan.periods)
    group = period // GROUP
    size = _sizes(plan.periods)[group, None]
    found = {}
    for role, column in groups.read(flows).items():
        table = column.units.reshape(groups.periods, -1)
        if role == "store":
            opening = plan.initial_stock.take(slice(table.shape[1])).at(column.places)
            before = np.vstack([opening, table[:-1]])[group]
            spread = table[group] - (table[group] - before) // size * (
                size - 1 - period[:, None] % GROUP
            )
        else:
            spread = table[group] // size
        found[role] = Decimals(spread.ravel(), column.places)
    return found


def repeated_prices(prices: Integers, groups: Expansion, periods: int) -> Integers:
    """The prices of the merged plan's expansion, for each period of their groups."""
    group = np.arange(periods) // GROUP
    cells, inlets, hubs = np.split(prices, [groups.cells, groups.world])
    by_period = (part.reshape(groups.periods, -1)[group].ravel() for part in (cells, inlets))
    return np.concatenate([*by_period, hubs])
