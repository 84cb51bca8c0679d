"""The paper's form of a problem, as a network of its own with a name for every part."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from pwlgui.analysis import needs
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.details import Details
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.expansion.explanations import spot_title
from pwlgui.model.expansion.plain import Plain
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.needs import require
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.names import Names


def node_names(network: Network) -> list[str]:
    """A distinct name for each node of the expansion that is no hub."""
    expansion, ids = network.expansion, network.nodes.ids
    names = [_dated(network, name, period) for period in range(expansion.periods) for name in ids]
    inlets = (tr("{name} (in)", name=names[cell]) for cell in expansion.inlets.tolist())
    return _distinct([*names, *inlets])


def arc_names(network: Network) -> list[str]:
    """A distinct name for each arc of the expansion but the bypass."""
    expansion, ids = network.expansion, network.arcs.ids
    names = [_dated(network, name, period) for period in range(expansion.periods) for name in ids]
    last = len(expansion.plain.tail) - (expansion.bypass >= 0)
    for spot in map(expansion.spot, range(len(names), last)):
        if spot.role == FLOW:
            name = tr("{name} (back)", name=ids[spot.row])
        else:
            name = spot_title(network, spot)
        names.append(_dated(network, name, spot.period))
    return _distinct(names)


def _dated(network: Network, name: str, period: int) -> str:
    return f"{name} · {network.periods[period]}" if network.periods else name


def _distinct(names: Iterable[str]) -> list[str]:
    kept: dict[str, None] = {}
    for name in names:
        while name in kept:
            name += "′"
        kept[name] = None
    return list(kept)


def plain_form(
    network: Network, solution: Solution | None = None
) -> tuple[Network, Solution | None]:
    """The network with no periods and no curves on nodes, and an optimal `solution` laid on it.

    What the solver may choose comes from a node Source and goes to a node Sink, and a free arc
    leads back from Sink to Source. Max-flow mode stays; any other becomes exact. No node has a
    position.
    """
    require(network, needs.PLAIN_FORM)
    expansion, stock = network.expansion, network.unrolled.initial_stock
    world, limits = expansion.world, network.balance == "max-flow"
    kept = np.ones(len(expansion.plain.tail), bool)
    kept[np.flatnonzero(network.unrolled.late)] = kept[expansion.rows_of("demand")] = False
    kept[len(kept) - limits :] = False
    if network.held:  # Its shut arcs would only crowd the drawing.
        kept &= expansion.plain.curves.unlimited | (expansion.plain.curves.capacity.units > 0)
    rows = np.flatnonzero(kept)
    plain, every_name = expansion.plain.only(rows), arc_names(network)
    names = [every_name[row] for row in rows.tolist()]
    nodes, forced = node_names(network), Decimals.zeros(0)
    if limits:
        # Supplies are only limits in this mode, so an opening stock needs an arc that forces it.
        cells = np.flatnonzero(stock.units)
        forced = Decimals(abs(stock.units[cells]), stock.places)
        hub, held = np.full_like(cells, world), stock.units[cells] > 0
        ends = np.where(held, hub, cells), np.where(held, cells, hub)
        plain = plain.with_arcs(*ends, Curves.flat(forced, lower=forced))
        names += [tr("Opening stock at {name}", name=nodes[cell]) for cell in cells.tolist()]
        demands = -(-network.unrolled.supply).above_zero()
        rest = Decimals.of([*[0] * len(expansion.inlets), expansion.most])
        plain = replace(plain, supply=demands.joined(rest))
    into_world = np.flatnonzero(plain.head == world)
    plain, hubs = _with_source_and_sink(plain, world, into_world)
    ids = Names(_distinct([*nodes, *hubs]))
    arc_ids = Names(_distinct([*names, *[tr("Return")] * (len(hubs) == 2)]))
    about = network.details
    found = Network(
        Nodes.plain(ids, plain.supply),
        Arcs.plain(arc_ids, plain.tail, plain.head, plain.curves),
        "max-flow" if limits else "exact",
        Details(about.title, "", about.flow_unit, about.cost_unit),
    )
    if solution is None or not solution.has_plan:
        return found, None
    flows = expansion.lifted_flows(solution.flow_column, solution.amounts)
    prices = expansion.lifted_prices(solution.price_column, flows)
    flows = flows.take(rows).joined(forced)
    if len(hubs) == 2:
        flows = flows.joined(Decimals.of([flows.take(into_world).total() + plain.supply[-1]]))
    prices = prices.take(np.minimum(np.arange(len(ids)), world))
    return found, replace(
        solution, network=found, flow_column=flows, price_column=prices, amounts={}, warm=None
    )


def _with_source_and_sink(plain: Plain, world: int, into_world: Rows) -> tuple[Plain, list[str]]:
    """The world in two, if it both gives and takes, and the names of its parts."""
    if len(plain.supply) == world:
        return plain, []
    if not into_world.size:
        return plain, [tr("Source")]
    world_supply = plain.supply[world]
    if world not in plain.tail and world_supply <= 0:
        return plain, [tr("Sink")]
    head = plain.head.copy()
    head[into_world] = world + 1
    supply = plain.supply.take(slice(world)).joined(
        Decimals.of([max(world_supply, 0), min(world_supply, 0)])
    )
    back = Curves.flat(Decimals.zeros(1), unlimited=np.ones(1, bool))
    split = replace(plain, supply=supply, head=head)
    return split.with_arcs(np.array([world + 1]), np.array([world]), back), [
        tr("Source"),
        tr("Sink"),
    ]
