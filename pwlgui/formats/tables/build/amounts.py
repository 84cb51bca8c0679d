"""What a network of tables still needs in order to balance: its mode, or amounts of its own."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from pwlgui.formats.cells.cell_kinds import AT_LEAST, AT_MOST
from pwlgui.formats.exchange import Doubt, Lack
from pwlgui.formats.tables.layout.details import Details
from pwlgui.formats.tables.read.body import Body
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.expansion.cuts import fitting_balance
from pwlgui.model.items import Arc
from pwlgui.model.missing_inputs import has_no_costs
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Decimals

_FREE = Curve((None,), (0,))


def likely_balance(network: Network) -> Balance | None:
    """The mode that the totals suggest. Losses will hardly use up just what is left over."""
    if network.has_gains and not network.nodes.curves.keys() - {"through"}:
        has_surplus = network.balance == "exact" and network.total_supply > network.total_demand
        return "meet-demand" if has_surplus else None
    return fitting_balance(network)


def implied_balance(network: Network, signs: Mapping[int, str], notes: list[str]) -> Balance:
    """Amounts are limits where `signs` say so, as are supplies beside free amounts or sites."""
    supply, fitting = network.nodes.supply, likely_balance(network)
    bounded = [
        (supply[row], sign)
        for row, sign in signs.items()
        if row < len(supply) and sign in AT_MOST | AT_LEAST
    ]
    has_free_amounts = {"make", "sell", "shortage"} & network.nodes.curves.keys()
    are_limits = network.nodes.opening_cost.magnitude or any(amount > 0 for amount, _ in bounded)
    if (network.total_supply > 0 and has_free_amounts) or (fitting == "meet-demand" and are_limits):
        notes.append(tr("Supplies were taken as upper limits."))
        return "meet-demand"
    if fitting == "max-flow" and any(amount < 0 and sign in AT_MOST for amount, sign in bounded):
        notes.append(tr("Demands were taken as upper limits."))
        return "max-flow"
    return "exact"


def with_free_ends(network: Network, main: Body) -> Network:
    """CALVIN's tables leave SOURCE and SINK unbalanced."""
    ids = network.nodes.ids
    if not main.details.is_calvin or network.nodes.supply.units.any():
        return network
    if "SOURCE" not in ids or "SINK" not in ids or "return" in network.arcs.ids:
        return network
    if network.has_gains:  # What comes out then differs from what goes in.
        main.note(tr("SOURCE and SINK have no amounts, so they give and take whatever is needed."))
        source, sink = network.node("SOURCE"), network.node("SINK")
        return network.put(
            [replace(source, make=source.make or _FREE), replace(sink, sell=sink.sell or _FREE)]
        )
    main.note(tr("SOURCE and SINK have no amounts, so a free arc leads from SINK back to SOURCE."))
    return network.put(arcs=[Arc("return", "SINK", "SOURCE", _FREE)])


def is_two_sided(network: Network) -> bool:
    """Whether it has arcs, and no node both sends and receives."""
    arcs = network.arcs
    return bool(len(arcs)) and not np.isin(arcs.tail, arcs.head).any()


def is_without_amounts(network: Network) -> bool:
    nodes = network.nodes
    return not (nodes.supply.units.any() or nodes.curves or any(nodes.varying))


def as_assignment(network: Network) -> Network:
    """One to one. Where one side is larger, some of it is left over."""
    if not is_without_amounts(network) or network.periods:
        raise InputError(tr("this has amounts or periods of its own, so it is no assignment"))
    if not is_two_sided(network):
        raise InputError(tr("an assignment needs arcs, and no node that both sends and receives"))
    supply = np.zeros(len(network.nodes), np.int64)
    supply[network.arcs.tail], supply[network.arcs.head] = 1, -1
    network = replace(network, nodes=replace(network.nodes, supply=Decimals(supply)))
    return replace(network, balance=fitting_balance(network) or "exact")


def with_implied_amounts(network: Network, details: Details, notes: list[str]) -> Network:
    """For a network with no amounts at all: those of an assignment, or of a start and an end."""
    if not is_without_amounts(network) or not len(network.arcs):
        return network
    if details.is_assignment and is_two_sided(network):
        sentence = tr("No amounts were found, so this was read as a one-to-one assignment.")
        notes.append(Lack(sentence))
        return as_assignment(network)
    ends = {role: name for role, name in details.marked_ends if name in network.nodes.ids}
    if len(set(ends.values())) == 2:
        details.used_ends = ends
        return _between(network, ends["from"], ends["to"], notes)
    return network


def _between(network: Network, start: str, end: str, notes: list[str]) -> Network:
    """One unit finds the shortest path. With capacities and no costs, the most flow is meant."""
    rows, curves = network.nodes.ids.rows([start, end]), network.arcs.curves
    sentence, amounts = tr("One unit is sent from {start} to {end}."), Decimals.of([1, -1])
    if has_no_costs(network) and not curves.unlimited.any():
        sentence = tr("As much as possible is sent from {start} to {end}.")
        most = curves.capacity.total()
        network, amounts = replace(network, balance="max-flow"), Decimals.of([most, -most])
    notes.append(Doubt(sentence.format(start=quoted(start), end=quoted(end))))
    supply = network.nodes.supply.put(rows, amounts)
    return replace(network, nodes=replace(network.nodes, supply=supply))
