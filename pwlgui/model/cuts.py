"""What a cut or a cycle proves, in numbers and in words."""

from dataclasses import dataclass

import numpy as np

from pwlgui.model.decimals import Decimals, Rows
from pwlgui.model.network import Network
from pwlgui.model.numbers import Number, brief
from pwlgui.model.scenario import Balance
from pwlgui.model.text import listed, tr


def outflow_range(network: Network) -> tuple[Decimals, Decimals]:
    """The least and the most that may leave each node, net, under the balance mode."""
    supply = network.effective.nodes.supply
    if network.balance == "exact":
        return supply, supply
    least = Decimals(np.minimum(supply.units, 0), supply.places)
    if network.balance == "meet-demand":
        return least, supply
    return least, Decimals(np.maximum(supply.units, 0), supply.places)


@dataclass(frozen=True)
class Squeeze:
    """`needed` units must cross a cut's border, where `arcs` carry at most `available`."""

    outward: bool
    needed: Number
    available: Number
    arcs: Rows


def squeeze(network: Network, cut: Rows) -> Squeeze | None:
    """Why those nodes make the network infeasible, or `None` if they prove nothing."""
    arcs = network.effective.arcs
    inside = np.zeros(len(network.nodes), bool)
    inside[cut] = True
    leaving = np.flatnonzero(inside[arcs.tail] & ~inside[arcs.head])
    entering = np.flatnonzero(inside[arcs.head] & ~inside[arcs.tail])
    least, most = (side.take(inside).total() for side in outflow_range(network))
    for outward, amount, along, against in (
        (True, least, leaving, entering),
        (False, -most, entering, leaving),
    ):
        if arcs.curves.unlimited[along].any():
            continue
        # A positive lower bound the other way adds to the need; a negative one is more room.
        lower = arcs.curves.lower.take(against)
        two_way = np.asarray(lower.units < 0, bool)
        needed = amount + lower.take(~two_way).total()
        available = arcs.curves.capacity.take(along).total() - lower.take(two_way).total()
        if needed > available:
            return Squeeze(outward, needed, available, np.concatenate([along, against[two_way]]))
    return None


def fitting_balance(network: Network) -> Balance | None:
    """The mode to offer where the totals alone rule the present one out."""
    supply, demand = network.total_supply, network.total_demand
    if supply > demand and network.balance == "exact":
        return "meet-demand"
    return "max-flow" if supply < demand and network.balance != "max-flow" else None


def explain_cut(network: Network, cut: Rows) -> str:
    if fitting_balance(network):
        supply, demand = network.total_supply, network.total_demand
        return tr(
            "Total supply is {supply}, but total demand is {demand}.",
            supply=brief(supply, 20),
            demand=brief(demand, 20),
        )
    found = squeeze(network, cut)
    if found is None:
        return ""
    if found.outward and len(cut) == 1:
        sentence = tr("{amount} must leave {nodes}, but the arcs out of it carry at most {room}.")
    elif found.outward:
        sentence = tr("{amount} must leave {nodes}, but the arcs out of them carry at most {room}.")
    elif len(cut) == 1:
        sentence = tr("{amount} must reach {nodes}, but the arcs into it carry at most {room}.")
    else:
        sentence = tr("{amount} must reach {nodes}, but the arcs into them carry at most {room}.")
    unit = network.details.flow_unit or (tr("unit") if found.needed == 1 else tr("units"))
    return sentence.format(
        amount=f"{brief(found.needed, 20)} {unit}",
        nodes=listed(network.nodes.ids.take(cut).all),
        room=brief(found.available, 20),
    )


def explain_cycle(network: Network, cycle: Rows) -> str:
    curves = network.effective.arcs.curves
    stops = [network.nodes.ids[row] for row in network.arcs.tail[cycle].tolist()]
    route = [*stops, stops[0]] if len(stops) <= 8 else [*stops[:6], "…", stops[0]]
    return tr(
        "The cycle {route} has no capacity limit, and each unit sent round it saves {saving}, "
        "so the cost falls without end.",
        route=" → ".join(route),
        saving=brief(-curves.slopes.take(curves.starts[cycle + 1] - 1).total(), 20),
    )
