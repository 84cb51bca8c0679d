"""Least total cost against the amount that is delivered."""

from dataclasses import replace
from functools import cached_property
from uuid import uuid4

import numpy as np

from pwlgui.analysis import needs
from pwlgui.analysis.changes.detours import Detours
from pwlgui.analysis.curves.cost_curves import (
    CostCurve,
    Solver,
    cost_of_rest,
    optimum,
    plenty_for,
    with_ray,
)
from pwlgui.costs.polyline import Vertex, corners
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.items import Arc, Node
from pwlgui.model.needs import require
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import Number
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve


def without_shortages(network: Network) -> Network:
    none = OptionalCurves(np.zeros(len(network.nodes), bool))
    return replace(network, nodes=replace(network.nodes, shortage=none))


class Sharing:
    """Sends an amount from whichever sources, to whichever sinks, cost least.

    The answer's network has, as its supplies and demands, what each node then sends or takes.
    """

    def __init__(self, network: Network) -> None:
        self._network = without_shortages(replace(network, balance="max-flow"))
        self._latest: Solution | None = None

    @cached_property
    def _plain(self) -> Network:
        return Network.numbered(self._network.expansion.delivering(0))

    def __call__(self, amount: Number, start: Solution | None, watch: Watch | None) -> Solution:
        """`start` is of no use here: the latest answer on the plain network is a better one."""
        network, expansion, plain = self._network, self._network.expansion, self._plain
        supply = expansion.delivering(amount).supply
        plain = replace(plain, nodes=replace(plain.nodes, supply=supply))
        self._latest = found = solve(plain, start=self._latest, watch=watch)
        amounts, prices = expansion.read(found.flow_column), found.price_column
        sent = amounts.pop("supply") - amounts.pop("demand")
        zero = np.full(expansion.cells, expansion.world)
        return replace(
            found,
            network=replace(network, nodes=replace(network.nodes, supply=sent), balance="exact"),
            flow_column=amounts.pop(FLOW),
            price_column=prices.take(slice(expansion.cells)) - prices.take(zero),
            amounts=amounts,
            warm=None,
        )


def amount_curve(network: Network, watch: Watch | None = None, beyond: bool = False) -> CostCurve:
    """One source and one sink may send any amount; several are held to supplies and demands.

    With `beyond`, the curve goes on where all demands are met: the rest goes to whichever sinks
    are cheapest to serve. The cost of unmet demand is no part of the curve.
    """
    require(network, needs.COST_CURVES)
    watch, plenty = watch or Watch(), plenty_for(network)
    widest = replace(network, balance="max-flow")
    one_pair = is_one_pair(network)
    if one_pair:
        widest = _sending(widest, plenty)
    most = optimum(widest, tr("No amount has an optimum."), watch)
    detours = Detours(most, watch)
    # What takes the bypass is not delivered, so filling it runs the amount down to the least.
    limit = widest.expansion.most
    rest = cost_of_rest(detours, widest.expansion.bypass, limit, most.cost or 0, watch)
    points = corners((limit - flow, cost) for flow, cost in reversed(rest))
    current = _current(network, points[-1][0], watch)

    def send(amount: Number, start: Solution | None, watch: Watch | None) -> Solution:
        sending = replace(_sending(without_shortages(network), amount), balance="exact")
        return solve(sending, start=start, watch=watch)

    solver: Solver = send if one_pair else Sharing(network)
    if beyond and not one_pair and network.sinks.size and points[-1][0] == network.total_demand:
        surplus = _Surplus(network, solver)
        plenty += int(network.total_demand)
        points, solver = corners([*points, *surplus.trace(plenty, watch)[1:]]), surplus
    points, final_slope = with_ray(points, plenty)
    label = tr("Amount sent")
    if "shortage" in network.expansion.blocks:
        label = tr("Amount delivered, with unmet demand left uncosted")
    return CostCurve(points, None, final_slope, current, label, solver)


def is_one_pair(network: Network) -> bool:
    """Whether it is the paper's case: all flow is from one source to one sink."""
    trades = network.effective.nodes.curves.keys() - {"through", "shortage"}
    return len(network.sources) == len(network.sinks) == 1 and not trades


def _current(network: Network, most: Number, watch: Watch) -> Number | None:
    supply, demand = network.total_supply, network.total_demand
    if network.balance == "max-flow":
        return min(demand, most) if network.expansion.trades else min(supply, demand, most)
    if not network.expansion.trades:
        return demand if network.balance != "exact" or supply == demand else None
    solution = solve(network, watch=watch)
    return demand - solution.amount("shortage").total() if solution.has_plan else None


def _sending(network: Network, amount: Number) -> Network:
    ends = np.concatenate([network.sources, network.sinks])
    supply = network.nodes.supply.put(ends, Decimals.of([amount, -amount]))
    return replace(network, nodes=replace(network.nodes, supply=supply))


class _Surplus:
    """Solves for amounts past the total demand, and leaves smaller ones to the solver `within`.

    Every sink may pass on more to one further node, which buys it for nothing.
    """

    def __init__(self, network: Network, within: Solver) -> None:
        self._network = replace(without_shortages(network), balance="meet-demand")
        self._within, self._buyer = within, uuid4().hex
        free, sinks = Curve((None,), (0,)), network.nodes.ids.take(network.sinks)
        arcs = [Arc(self._buyer + sink, sink, self._buyer, free) for sink in sinks]
        self._extended = self._network.put([Node(self._buyer)], arcs)

    def _buying(self, amount: Number) -> Network:
        return self._extended.put([Node(self._buyer, sell=Curve((amount,), (0,), amount))])

    def trace(self, plenty: int, watch: Watch) -> list[Vertex]:
        start = optimum(self._buying(0), tr("No amount has an optimum."), watch)
        row, demand = int(start.network.expansion.rows_of("sell")[-1]), self._network.total_demand
        rest = cost_of_rest(Detours(start, watch), row, plenty - demand, start.cost or 0, watch)
        return [(demand + extra, cost) for extra, cost in rest]

    def __call__(self, amount: Number, start: Solution | None, watch: Watch | None) -> Solution:
        network = self._network
        if amount <= network.total_demand:
            return self._within(amount, start, watch)
        found = solve(self._buying(amount - network.total_demand), start=start, watch=watch)
        extra = found.flow_column.take(slice(len(network.arcs), None))
        supply = network.nodes.supply - extra.summed_by(network.sinks, len(network.nodes))
        raised = replace(network, nodes=replace(network.nodes, supply=supply))
        return solve(raised, start=found, watch=watch)
