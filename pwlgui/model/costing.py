"""The one place that says what an item costs at its amount.

The solvers are given `working_curves`, and every view and export reads its costs from here. Only
an editor reads an item's curve as it was typed. A field that changes a cost gets its meaning here.
"""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.values.decimals import Decimals, Flags, Rows

if TYPE_CHECKING:
    from pwlgui.model.periods.cells import Unrolled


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


def arc_costs(network: "Unrolled", flows: Decimals, cells: Rows | None = None) -> Decimals:
    """Of every arc in every period, or of those `cells` alone."""
    if cells is None:
        return network.curves.costs(flows)
    return network.curves.take(cells).costs(flows.take(cells))


def node_costs(network: "Unrolled", amounts: Mapping[str, Decimals]) -> dict[str, Decimals]:
    """For each kind of curve, a column over all nodes and periods. Revenue is a negative cost."""
    return {
        name: each.curves.costs(amounts[name].take(each.rows)).summed_by(each.rows, len(each))
        for name, each in network.node_curves.items()
    }
