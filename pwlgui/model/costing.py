"""The one place that says what an item costs at its amount.

The solvers are given `working_curves`, and every view and export reads its costs from here. Only
an editor reads an item's curve as it was typed. A field that changes a cost gets its meaning here.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.terms import Terms
from pwlgui.model.values.decimals import Decimals, Flags, Rows

if TYPE_CHECKING:
    from pwlgui.model.periods.cells import Unrolled

FLOW = "flow"
"""The role of the user's arcs. A node's curves have their own names as roles."""
OPENING = "opening_cost"
SITE_ROLES = (FLOW, "make", "sell", "store")
"""Any amount in one of these opens a site."""


def working_curves(column: Callable[[str], Any], idle: Flags) -> Curves:
    """What each unit on an arc costs, and how much the arc can carry, all fields considered.

    `column` gives any of the arcs' columns by name, row for row with `idle`.
    """
    curves: Curves = column("curves")
    return shut(curves, np.flatnonzero(idle))


def shut(curves: Curves, rows: Rows) -> Curves:
    """With those rows closed: `[0]`, at their first slope."""
    if not rows.size:
        return curves
    slopes = curves.slopes.take(curves.starts[rows])
    return curves.put(rows, Curves.flat(Decimals.zeros(len(rows)), slopes))


def forced_open(curves: Curves, terms: Terms, forced: Flags) -> tuple[Curves, Terms]:
    """Those arcs pay their charge and carry their minimum, wherever they have the room."""
    if not forced.any():
        return curves, terms
    has_room = (curves.capacity.units > 0) & ~curves.capacity.below(terms.minimum)
    forced = forced & (curves.unlimited | has_room | (curves.lower.units < 0))
    raised = forced & (terms.minimum.units > 0)
    lower = curves.lower.put(raised, curves.lower.at_least(terms.minimum).take(raised))
    terms = terms._replace(minimum=terms.minimum.only(~forced), paid_anyway=forced)
    return replace(curves, lower=lower), terms


def charges(terms: Terms, amounts: Decimals) -> Decimals:
    return terms.charge.only((amounts.units != 0) | terms.paid_anyway)


def arc_costs(network: "Unrolled", flows: Decimals, cells: Rows | None = None) -> Decimals:
    """Of every arc in every period, or of those `cells` alone, with its charge."""
    curves, terms = network.curves, network.terms.get(FLOW)
    if cells is not None:
        curves, flows, terms = curves.take(cells), flows.take(cells), terms and terms.take(cells)
    return curves.costs(flows) + charges(terms, flows) if terms else curves.costs(flows)


def node_costs(
    network: "Unrolled", flows: Decimals, amounts: Mapping[str, Decimals]
) -> dict[str, Decimals]:
    """For each kind of curve, a column over all nodes and periods, with the charges.

    Revenue is a negative cost. A network with sites also has a column of `OPENING` costs.
    """
    found = {}
    for name, each in network.node_curves.items():
        costs = each.curves.costs(amounts[name].take(each.rows)).summed_by(each.rows, len(each))
        terms = network.terms.get(name)
        found[name] = costs + charges(terms, amounts[name]) if terms else costs
    if network.opening_cost.magnitude:
        found[OPENING] = _opening_costs(network, flows, amounts)
    return found


def _opening_costs(
    network: "Unrolled", flows: Decimals, amounts: Mapping[str, Decimals]
) -> Decimals:
    """Each is paid in the first period in which its site is used."""
    used, carrying = np.zeros(len(network.supply), bool), flows.units != 0
    used[network.tail[carrying]] = used[network.head[carrying]] = True
    for name in amounts.keys() & set(SITE_ROLES):
        used |= amounts[name].units != 0
    by_period = used.reshape(network.periods, -1)
    by_period[0] |= network.always_open
    is_first = by_period & (by_period.cumsum(axis=0) == 1)
    return network.opening_cost.repeated(network.periods).only(is_first.ravel())
