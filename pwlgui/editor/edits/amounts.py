"""Quick edits of many numbers at once."""

from collections.abc import Callable
from dataclasses import replace

from pwlgui.model.curves.curve import Curve
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.numbers import Number


def with_supplies(network: Network, rows: Rows, supplies: list[Number]) -> Network:
    supply = network.nodes.supply.put(rows, Decimals.of(supplies))
    return replace(network, nodes=replace(network.nodes, supply=supply))


def keeping_two_way(change: Callable[[Curve], Curve]) -> Callable[[Curve], Curve]:
    """Where an arc is the same in both directions, change both."""
    return lambda curve: curve.changed_both_ways(change)
