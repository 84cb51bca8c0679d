"""Why a network has no optimum, in the user's words. No node of the expansion's own shows."""

from collections import defaultdict
from itertools import groupby

import numpy as np

from pwlgui.model.details import in_units, with_unit
from pwlgui.model.expansion.cuts import Blockage, blockage, fitting_balance
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.network import Network
from pwlgui.model.text import listed, mark, tr
from pwlgui.model.values.decimals import Flags, Rows
from pwlgui.model.values.numbers import Number, brief

_LIMITS_NAMED = 3
_LIMITS_READ = 5000
"""A wider border takes too long to read, and no few limits on it would explain much."""
_TITLES = {
    FLOW: mark("{name}"),
    "make": mark("Production at {name}"),
    "sell": mark("Sales at {name}"),
    "shortage": mark("Unmet demand at {name}"),
    "through": mark("Handling at {name}"),
    "store": mark("Stock at {name}"),
    "backlog": mark("Backlog at {name}"),
    "supply": mark("Supply at {name}"),
    "demand": mark("Demand at {name}"),
    "opening_cost": mark("{name}"),
}
_AT_MOST = {
    FLOW: mark("{name} can carry at most {limit}"),
    "make": mark("{name} can make at most {limit}"),
    "sell": mark("{name} can sell at most {limit}"),
    "through": mark("{name} can pass at most {limit}"),
    "store": mark("{name} can store at most {limit}"),
    "backlog": mark("{name} can deliver at most {limit} late"),
}


def spot_name(network: Network, spot: Spot) -> str:
    """The node's name, or the arc's route."""
    if spot.role == FLOW:
        return network.arc_title(spot.row, spot.backward)
    return network.nodes.ids[spot.row]


def spot_title(network: Network, spot: Spot) -> str:
    """An arc's route, or what a node's curve stands for: "Production at Mill"."""
    return tr(_TITLES[told_role(spot)], name=spot_name(network, spot))


def told_role(spot: Spot) -> str:
    """The spot's role, but a store that runs backward is a "backlog"."""
    return "backlog" if spot.role == "store" and spot.backward else spot.role


def explain_cut(network: Network, cut: Rows) -> str:
    if fitting_balance(network):
        supply, demand = network.total_supply, network.total_demand
        return tr(
            "Total supply is {supply}, but total demand is {demand}.",
            supply=brief(supply, 20),
            demand=brief(demand, 20),
        )
    found = blockage(network, cut)
    if found is None:
        return ""
    if network.periods or network.nodes.curves:
        plain = network.expansion.plain
        along = np.isin((plain.tail if found.outward else plain.head)[found.arcs], cut)
        limits = limits_in_words(network, found.arcs, along)
        return f"{_needs(network, cut, found)} {limits}".strip()
    if found.outward and len(cut) == 1:
        sentence = tr("{amount} must leave {nodes}, but the arcs out of it carry at most {room}.")
    elif found.outward:
        sentence = tr("{amount} must leave {nodes}, but the arcs out of them carry at most {room}.")
    elif len(cut) == 1:
        sentence = tr("{amount} must reach {nodes}, but the arcs into it carry at most {room}.")
    else:
        sentence = tr("{amount} must reach {nodes}, but the arcs into them carry at most {room}.")
    return sentence.format(
        amount=in_units(brief(found.needed, 20), network.details.flow_unit),
        nodes=listed(network.nodes.ids.take(cut).all),
        room=brief(found.available, 20),
    )


def troubled_cells(network: Network, cut: Rows, cycle: Rows) -> Rows:
    """The nodes, each in its period, that the explanation of a cut or a cycle speaks of."""
    expansion = network.expansion
    if cycle.size:
        nodes = expansion.plain.tail[cycle]
        return expansion.cells_at(nodes[nodes != expansion.world])
    found = None if fitting_balance(network) else blockage(network, cut)
    return _pressed(network, cut, found)[0] if found else cut[:0]


def _pressed(network: Network, cut: Rows, found: Blockage) -> tuple[Rows, Number]:
    """The cells in the cut that must receive or ship something, and how much in all."""
    expansion, stock = network.expansion, network.unrolled.initial_stock
    plain, cells = expansion.plain, cut[cut < expansion.cells]
    parts = [plain.supply.take(cells) - stock.take(cells), stock.take(cells)]
    amounts = [(part if found.outward else -part).above_zero() for part in parts]
    needed = sum(part.total() for part in amounts) + plain.curves.lower.take(found.forcing).total()
    forced = expansion.cells_at((plain.head if found.outward else plain.tail)[found.forcing])
    return np.concatenate([*(cells[part.units > 0] for part in amounts), forced]), needed


def _needs(network: Network, cut: Rows, found: Blockage) -> str:
    """Who needs how much, or must ship it, with nothing inside the cut set off against it."""
    expansion = network.expansion
    plain, (pressed, needed) = expansion.plain, _pressed(network, cut, found)
    excusing = np.intersect1d(found.arcs, expansion.rows_of("shortage"))
    excused = plain.curves.capacity.take(excusing).total()
    room = needed - (found.needed - found.available) - excused

    count = len(network.nodes)
    names = network.nodes.ids.take(np.unique(pressed % count)).all
    if found.outward and len(names) == 1:
        sentence = tr("{nodes} must ship {amount}, but at most {room} can leave it")
    elif found.outward:
        sentence = tr("{nodes} must ship {amount}, but at most {room} can leave them")
    elif len(names) == 1:
        sentence = tr("{nodes} needs {amount}, but at most {room} can reach it")
    else:
        sentence = tr("{nodes} need {amount}, but at most {room} can reach them")
    amount = with_unit(brief(needed, 20), network.details.flow_unit)
    claim = sentence.format(nodes=listed(names), amount=amount, room=brief(room, 20))
    if excused:
        excuse = brief(excused, 20)
        claim = tr("{claim}, and at most {amount} may go unmet", claim=claim, amount=excuse)
    return dated(network, claim, int(pressed.min()) // count, int(pressed.max()) // count)


def dated(network: Network, claim: str, first: int, last: int) -> str:
    if not network.periods:
        return tr("{claim}.", claim=claim)
    if first == last:
        sentence = tr("In {last}, {claim}.")
    else:
        sentence = tr("From {first} to {last}, {claim}.") if first else tr("By {last}, {claim}.")
    return sentence.format(
        first=period_name(network, first), last=period_name(network, last), claim=claim
    )


def period_name(network: Network, period: int) -> str:
    """As it reads in a sentence, where a bare number would be taken for an amount."""
    name = network.periods[period]
    return tr("period {name}", name=name) if name.isdecimal() and len(name) != 4 else name


def limits_in_words(network: Network, rows: Rows, along: Flags) -> str:
    """Those arcs' limits, `along` their arrows or against: the nodes' first, then the largest."""
    expansion, plain = network.expansion, network.expansion.plain
    if len(rows) > _LIMITS_READ:
        return ""
    limits: dict[Spot, list[Number]] = defaultdict(list)
    for row, forward in zip(rows.tolist(), along.tolist(), strict=True):
        spot = expansion.spot(row)
        limit = plain.curves.capacity[row] if forward else -plain.curves.lower[row]
        if spot.role != "shortage" and (limit or spot.role != FLOW):
            limits[spot._replace(period=0, backward=spot.backward or not forward)].append(limit)
    order = sorted(limits, key=lambda spot: (spot.role == FLOW, -sum(limits[spot])))
    clauses = []
    for spot in order[:_LIMITS_NAMED]:
        most = brief(sum(limits[spot]), 20)
        clause = tr(_AT_MOST[told_role(spot)], name=spot_name(network, spot), limit=most)
        clauses.append(tr("{limit} in all", limit=clause) if len(limits[spot]) > 1 else clause)
    if len(order) > len(clauses):
        clauses.append(tr("other limits are reached too"))
    return tr("{claim}.", claim=listed(clauses)) if clauses else ""


def explain_cycle(network: Network, cycle: Rows) -> str:
    expansion = network.expansion
    plain = expansion.plain
    saving = brief(-plain.curves.slopes.take(plain.curves.starts[cycle + 1] - 1).total(), 20)
    from_world = np.flatnonzero(plain.tail[cycle] == expansion.world)
    nodes = np.roll(plain.tail[cycle], -from_world[0])[1:] if from_world.size else plain.tail[cycle]
    periods, rows = np.divmod(expansion.cells_at(nodes), len(network.nodes))
    stops = [name for name, _ in groupby(network.nodes.ids.take(rows))]
    if from_world.size:
        sentence = tr(
            "nothing limits the trade along {route}, and each unit earns {saving}, "
            "so the profit grows without end"
        )
        if len(stops) == 1:
            sentence = tr(
                "nothing limits the trade at {route}, and each unit earns {saving}, "
                "so the profit grows without end"
            )
    else:
        sentence = tr(
            "the cycle {route} has no capacity limit, and each unit sent round it saves {saving}, "
            "so the cost falls without end"
        )
        stops += stops[:1] if len(stops) == 1 or stops[-1] != stops[0] else []
    route = " → ".join(stops if len(stops) <= 9 else [*stops[:6], "…", stops[-1]])
    claim = sentence.format(route=route, saving=saving)
    if not network.periods:
        claim = claim[:1].upper() + claim[1:]
    return dated(network, claim, int(periods.min()), int(periods.max()))
