"""What a network lacks for its least cost to mean something."""

import numpy as np

from pwlgui.model.network import Network
from pwlgui.model.text import tr


def has_no_costs(network: Network) -> bool:
    curves = [network.working_curves, *(each.curves for each in network.nodes.curves.values())]
    if not len(network.arcs) or any(each.slopes.units.any() for each in curves):
        return False
    if network.nodes.beyond or network.arcs.beyond:
        return False  # A charge is a cost, and so in its way is a loss.
    return not (any(network.arcs.varying) or any(network.nodes.varying))


def has_no_amounts(network: Network) -> bool:
    """Whether nothing makes anything flow: no amount, no lower bound and no gain."""
    nodes, curves = network.nodes, network.working_curves
    if not len(nodes) or nodes.supply.units.any() or "sell" in nodes.curves:
        return False
    if nodes.initial_stock.units.any() or (curves.lower.units > 0).any():
        return False
    if any(nodes.varying) or any(network.arcs.varying) or network.arcs.always_open.any():
        return False
    last_ends = np.zeros(len(curves.ends), bool)
    last_ends[curves.starts[1:] - 1] = True
    forward = last_ends | (curves.ends.units > 0)
    return not (curves.slopes.units[forward] < 0).any()


def caveat(network: Network) -> str:
    """What to say beside "Optimal", if anything."""
    if has_no_amounts(network):
        return tr("no amounts")
    return tr("no costs") if has_no_costs(network) else ""
