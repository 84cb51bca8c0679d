"""What a cut proves. A cut is a set of nodes of the network's expansion, with no hub among them."""

from dataclasses import dataclass

import numpy as np

from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.values.decimals import Rows
from pwlgui.model.values.numbers import Number


@dataclass(frozen=True)
class Blockage:
    """Why a cut leaves no feasible flow.

    `needed` units must cross a cut's border, where `arcs` carry at most `available`. The `forcing`
    arcs run the other way, with lower bounds that add to the need.
    """

    outward: bool
    needed: Number
    available: Number
    arcs: Rows
    forcing: Rows


def blockage(network: Network, cut: Rows) -> Blockage | None:
    """Why those nodes make the network infeasible, or `None` if they prove nothing."""
    expansion = network.expansion
    plain, curves = expansion.plain, expansion.plain.curves
    inside = np.zeros(len(plain.supply), bool)
    inside[cut] = True
    from_inside, to_inside = inside[plain.tail], inside[plain.head]
    leaving = np.flatnonzero(from_inside & ~to_inside)
    entering = np.flatnonzero(to_inside & ~from_inside)
    supply = plain.supply.take(inside).total()
    for outward, amount, along, against in (
        (True, supply, leaving, entering),
        (False, -supply, entering, leaving),
    ):
        if curves.unlimited[along].any():
            continue
        # A supply or a demand that is only a limit lessens the need.
        along, balancing = along[along < expansion.costed], along[along >= expansion.costed]
        # A positive lower bound the other way adds to the need; a negative one is more room.
        lower = curves.lower.units[against]
        forcing, two_way = against[lower > 0], against[lower < 0]
        needed = (
            amount - curves.capacity.take(balancing).total() + curves.lower.take(forcing).total()
        )
        available = curves.capacity.take(along).total() - curves.lower.take(two_way).total()
        if needed > available:
            return Blockage(outward, needed, available, np.concatenate([along, two_way]), forcing)
    return None


def fitting_balance(network: Network) -> Balance | None:
    """The mode to offer where the totals alone rule the present one out."""
    if network.has_gains or network.effective.nodes.curves.keys() - {"through"}:
        return None  # What is made, sold, stored, lost or left unmet may make up the difference.
    supply, demand = network.total_supply, network.total_demand
    if supply > demand and network.balance == "exact":
        return "meet-demand"
    return "max-flow" if supply < demand and network.balance != "max-flow" else None
