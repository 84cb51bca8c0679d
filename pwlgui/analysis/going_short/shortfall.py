"""How far an infeasible network falls short, and the least widening that would mend it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from pwlgui.analysis import needs
from pwlgui.analysis.changes.sensitivity import can_widen
from pwlgui.analysis.changes.solving_again import solved_again
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.details import with_unit
from pwlgui.model.expansion.cuts import fitting_balance
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.expansion.explanations import period_name, spot_name, told_role
from pwlgui.model.high_minimums import has_minimums
from pwlgui.model.items import Arc, Node
from pwlgui.model.needs import require
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import Item, NumberOverTime, value_over_time, with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, mark, tr
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.numbers import Number, brief, exact
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve

_LIMITS_NAMED = 4
_WIDENINGS = {
    FLOW: mark("{name} by {amount}"),
    "make": mark("production at {name} by {amount}"),
    "sell": mark("sales at {name} by {amount}"),
    "shortage": mark("unmet demand at {name} by {amount}"),
    "through": mark("handling at {name} by {amount}"),
    "store": mark("storage at {name} by {amount}"),
    "backlog": mark("late deliveries at {name} by {amount}"),
}

Widening: TypeAlias = Mapping[Spot, Mapping[int, Number]]
"""For each limit, named by its spot in the first period, what it lacks in which periods."""


@dataclass(frozen=True)
class Shortfall:
    """What an infeasible network lacks, and the networks that would mend it.

    `widen` is what to add to capacities, by arc id, and `widen_back` what to add against arrows.
    `widened` is the network with those and with any nodes' limits raised, by the least in total.
    `deliverable` is the network in max-flow mode, and `sparing` in meet-demand mode, where that
    gives a plan.
    """

    amount: Number
    widen: dict[str, Number]
    message: str
    deliverable: Network | None
    widen_back: dict[str, Number] = field(default_factory=dict)
    widened: Network | None = None
    sparing: Network | None = None
    raised: frozenset[str] = frozenset()
    """The nodes that have a higher limit in `widened`."""


def shortfall(solution: Solution, watch: Watch | None = None) -> Shortfall:
    if solution.status != "infeasible":
        return Shortfall(0, {}, "", None)
    network = solution.network
    require(network, needs.SHORTFALL)

    def has_plan(other: Network) -> bool:
        return solved_again(other, solution, watch or Watch()).has_plan

    amount, widening = unplaced(network, watch), _widening(network, watch)
    widened = _widened(network, widening) if widening else None
    shown = with_unit(brief(amount, 20), network.details.flow_unit)
    lack = tr("The shortfall is {amount}.", amount=shown)
    if network.period_count > 1:
        lack = tr("The shortfall is {amount} over all periods.", amount=shown)
    message = f"{lack} {_advice(network, widening)}"
    if solution.trouble:
        message = tr("Lower or remove a minimum order.")
    elif widened and has_minimums(network) and not has_plan(widened):
        # The limits to raise were found without regard to the minimums.
        widening, widened = {}, None
        message = tr(
            "The shortfall is at least {amount}. Raising the limits by that alone gave no plan "
            "that keeps to every minimum order.",
            amount=shown,
        )

    def by_arc(backward: bool) -> dict[str, Number]:
        return {
            network.arcs.ids[spot.row]: max(amounts.values())
            for spot, amounts in widening.items()
            if spot.role == FLOW and spot.backward == backward
        }

    def solvable(balance: Balance) -> Network | None:
        other = replace(network, balance=balance)
        return other if balance != network.balance and has_plan(other) else None

    return Shortfall(
        amount,
        by_arc(False),
        message,
        solvable("max-flow"),
        by_arc(True),
        widened,
        solvable("meet-demand") if network.balance == "exact" else None,
        frozenset(network.nodes.ids[spot.row] for spot in widening if spot.role != FLOW),
    )


def unplaced(network: Network, watch: Watch | None) -> Number:
    """What cannot reach the nodes that need it, or cannot leave those that must ship it."""
    nodes = np.arange(network.expansion.world)
    world = np.full_like(nodes, len(nodes))
    tail, head = np.concatenate([world, nodes]), np.concatenate([nodes, world])
    used = _least_relief(network, tail, head, _unlimited(np.ones_like(tail)), watch)
    halves = (slice(len(nodes)), slice(len(nodes), None))
    return max(used.take(half).total() for half in halves)


def _unlimited(costs: Rows) -> Curves:
    zeros = Decimals.zeros(len(costs))
    return Curves.flat(zeros, Decimals(costs), unlimited=np.ones(len(costs), bool))


def _widening(network: Network, watch: Watch | None) -> Widening:
    """Largest first. Either direction of a two-way arc counts alike."""
    expansion, widens = network.expansion, can_widen(network)
    plain = expansion.plain
    ahead = np.flatnonzero(widens & ~plain.curves.unlimited)
    behind = np.flatnonzero(widens & (plain.curves.lower.units < 0))
    rows = np.concatenate([ahead, behind])
    tail = np.concatenate([plain.tail[ahead], plain.head[behind]])
    head = np.concatenate([plain.head[ahead], plain.tail[behind]])
    reliefs = _unlimited(np.ones_like(rows))
    short = np.flatnonzero(np.isin(rows, expansion.rows_of("shortage")))
    if short.size:
        # Letting more go unmet is the last resort, and ends where all the demand does.
        room = -network.unrolled.supply.take(head[short]) - plain.curves.capacity.take(rows[short])
        dear = Decimals(np.full(len(short), len(plain.supply)))
        reliefs = reliefs.put(short, Curves.flat(room, dear))
    used = _least_relief(network, tail, head, reliefs, watch)
    found: dict[Spot, dict[int, Number]] = defaultdict(dict)
    for index in np.flatnonzero(used.units).tolist():
        spot = expansion.spot(int(rows[index]))
        backward = spot.backward or index >= len(ahead)
        found[spot._replace(period=0, backward=backward)][spot.period] = used[index]
    return dict(sorted(found.items(), key=lambda pair: (-max(pair[1].values()), pair[0])))


def _least_relief(
    network: Network, tail: Rows, head: Rows, reliefs: Curves, watch: Watch | None
) -> Decimals:
    """The cheapest flows on further arcs that make the network feasible; none if nothing does."""
    plain = network.expansion.loosened()
    bounds = plain.curves
    free = Curves.flat(bounds.capacity, lower=bounds.lower, unlimited=bounds.unlimited)
    relieved = replace(plain, curves=free).with_arcs(tail, head, reliefs)
    return solve(Network.numbered(relieved), watch=watch).flow_column.take(slice(len(free), None))


def _widened(network: Network, widening: Widening) -> Network:
    needs = {spot: dict(amounts) for spot, amounts in widening.items()}
    for spot, amounts in widening.items():
        if spot.role == FLOW and network.arcs.curves[spot.row].is_two_way:
            # A road that is the same both ways stays so.
            other = needs.setdefault(spot._replace(backward=not spot.backward), {})
            other |= {period: max(each, other.get(period, 0)) for period, each in amounts.items()}
    nodes: dict[int, Node] = {}
    arcs: dict[int, Arc] = {}
    for spot, amounts in needs.items():
        if spot.role == FLOW:
            arc = arcs.get(spot.row) or network.arcs.record(spot.row, network.nodes.ids)
            arcs[spot.row] = _wider(arc, "curve", spot.backward, amounts, network)
        else:
            node = nodes.get(spot.row) or network.nodes.record(spot.row)
            nodes[spot.row] = _wider(node, spot.role, spot.backward, amounts, network)
    return network.put(list(nodes.values()), list(arcs.values()))


def _wider(
    item: Item, name: str, backward: bool, amounts: Mapping[int, Number], network: Network
) -> Item:
    """A limit that varies is raised only in the periods that need it."""
    curve, sign = value_over_time(item, name), -1 if backward else 1

    def raised_by(limit: Number | None, amount: Number) -> Number | None:
        return None if limit is None else exact(limit + sign * amount)

    def raised(limit: NumberOverTime) -> NumberOverTime:
        if isinstance(limit, Series):
            return Series(raised_by(each, amounts.get(at, 0)) for at, each in enumerate(limit))
        return raised_by(limit, max(amounts.values()))

    if backward:
        curve = curve._replace(lower=raised(curve.lower))
    else:
        *inner, capacity = curve.breakpoints
        curve = curve._replace(breakpoints=(*inner, raised(capacity)))
    return with_values(item, {name: curve}, network.periods)


def _limit_varies(network: Network, spot: Spot) -> bool:
    if spot.role == FLOW:
        curve = value_over_time(network.arcs.record(spot.row, network.nodes.ids), "curve")
    else:
        curve = value_over_time(network.nodes.record(spot.row), spot.role)
    return isinstance(curve.lower if spot.backward else curve.breakpoints[-1], Series)


def _advice(network: Network, widening: Widening) -> str:
    steps = []
    for spot, amounts in widening.items():
        most = brief(max(amounts.values()), 20)
        step = tr(_WIDENINGS[told_role(spot)], name=spot_name(network, spot), amount=most)
        if network.periods:
            when = listed([period_name(network, period) for period in sorted(amounts)], 3)
            sentence = tr("{widening} (in all periods; needed in {periods})")
            if _limit_varies(network, spot) or len(amounts) == network.period_count:
                sentence = tr("{widening} (for {periods})")
            step = sentence.format(widening=step, periods=when)
        steps.append(step)
    if steps:
        return tr(
            "To make the network feasible, raise the limit on {arcs}.",
            arcs=listed(steps, _LIMITS_NAMED),
        )
    if (network.arcs.always_open & (network.arcs.minimum.units > 0)).any():
        return tr(
            "More capacity alone will not help, because an arc that is forced open must carry its "
            "minimum order."
        )
    if fitting_balance(network):
        return tr(
            "More capacity will not help. Change the supplies, the demands or the balance mode."
        )
    if network.periods or network.nodes.curves:
        return tr(
            "More capacity will not help. Change the amounts, or add another way to meet them."
        )
    if network.shut_arcs.any():
        return tr(
            "More capacity will not help. Reopen an arc, add an arc, or reduce a lower bound."
        )
    return tr("More capacity will not help. Add an arc, or reduce a lower bound.")
