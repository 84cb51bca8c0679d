"""Checks an answer against its own evidence, exactly, without solving anything.

It reads only what the user is given, which is also all that a file keeps: the user's flows,
amounts and prices. From those it fills in the rest of the network's expansion, and checks that.
"""

from dataclasses import replace
from weakref import WeakSet

import numpy as np

from pwlgui.model import costing
from pwlgui.model.curves.curve_columns import segments_around
from pwlgui.model.errors import SolverFault
from pwlgui.model.expansion.cuts import blockage
from pwlgui.model.expansion.expansion import FLOW, Expansion, Spot, room
from pwlgui.model.expansion.plain import Plain
from pwlgui.model.items import arc_place, node_place, period_place
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import mark, quoted, tr
from pwlgui.model.values.decimals import Decimals, Flags, Rows, integers
from pwlgui.model.values.numbers import Number, from_units
from pwlgui.solvers import tolerance
from pwlgui.solvers.segments import total_cost

_UNBALANCED = mark("what arrives and what leaves do not balance")
_PASSED = WeakSet[Solution]()
"""An engine may check its answer to see if it must try again, and then once is enough."""


def check(solution: Solution) -> None:
    """Raise `SolverFault` unless the evidence holds."""
    cost = certified(solution).cost
    if solution.has_plan and cost != solution.cost:
        raise SolverFault.because(tr("the flows do not add up to the total cost"))


def certified(solution: Solution) -> Solution:
    """The answer with the cost of its flows filled in, once the rest of its evidence holds."""
    if solution not in _PASSED:
        _PASSED.add(solution := _certified(solution))
    return solution


def _certified(solution: Solution) -> Solution:
    network = solution.network
    if solution.has_plan:
        cost = _cost_beyond(solution) if network.goes_beyond else _proven_cost(solution)
        if solution.bound is not None and solution.bound > cost:
            raise SolverFault.because(tr("the bound is above the cost"))
        return replace(solution, cost=cost)
    if trouble := solution.trouble:
        # That no choices keep to the minimums rests on HiGHS, as its bound does.
        if trouble.kind != "minimums" and not tolerance.proves(network.expansion, trouble):
            is_cut = trouble.kind == "imbalance"
            raise SolverFault.because(
                tr("the cut proves nothing") if is_cut else tr("the cycle proves nothing")
            )
    elif solution.status == "infeasible":
        cut = solution.cut_rows
        if not _are_rows(cut, network.expansion.world) or blockage(network, cut) is None:
            raise SolverFault.because(tr("the cut proves nothing"))
    elif solution.status != "unknown" and not (
        solution.status == "unbounded" and _is_endless(network.expansion.plain, solution.cycle_rows)
    ):
        raise SolverFault.because(tr("the cycle proves nothing"))
    return solution


def _cost_beyond(solution: Solution) -> Number:
    """With choices or gains. The prices must prove the plan best for the choices that it makes."""
    network, flows = solution.network, _feasible_flows(solution)
    if network.has_choices:
        too_small = (flows.units > 0) & flows.below(network.expansion.terms.minimum)
        _refuse_arcs(network, too_small, mark("the flow is below the minimum order"))
    cells = network.unrolled
    amounts = {name: solution.amount(name) for name in cells.node_curves}
    costs = [costing.arc_costs(cells, solution.flow_column)]
    costs += costing.node_costs(cells, solution.flow_column, amounts).values()
    if network.has_gains:
        _prove_to_tolerance(solution.held, flows, sum(abs(each).total() for each in costs))
    else:
        _proven_cost(solution.held)
    return solution.total(*costs)


def _prove_to_tolerance(solution: Solution, flows: Decimals, size: Number) -> None:
    network, expansion = solution.network, solution.network.expansion
    prices = tolerance.all_prices(expansion, solution.price_column, flows)
    if (row := tolerance.worst_priced(expansion, flows, prices, size)) is not None:
        raise _fault_at(network, expansion.spot(row), mark("the prices say other flows would pay"))
    if expansion.bypass < 0:
        return
    # With no costs, and with each unit that is delivered worth 1, the plan must be best too.
    free, delivered = tolerance.costless(expansion), flows.take(expansion.rows_of("demand")).total()
    if len(solution.delivery_prices) == expansion.cells:
        worth = tolerance.all_prices(free, solution.delivery_prices, flows, 1)
        if tolerance.worst_priced(free, flows, worth, delivered) is None:
            return
    raise SolverFault.because(tr("more could be delivered"))


def _proven_cost(solution: Solution) -> Number:
    network, expansion = solution.network, solution.network.expansion
    plain, curves = expansion.plain, expansion.plain.curves
    flows = _feasible_flows(solution)
    prices = expansion.lifted_prices(solution.price_column, flows)

    can_rise, can_fall = room(curves, flows)
    if expansion.bypass >= 0:
        # Its cost is no cost of the user's. That the most is delivered is shown without prices.
        can_rise[-1] = can_fall[-1] = False
    price = integers(prices.units)
    rise = Decimals(price[plain.head] - price[plain.tail], prices.places)
    ends, flow, places = curves.ends.aligned(flows)
    segments = segments_around(curves.starts, ends, flow)
    above, below = map(curves.slopes.take, segments)
    too_dear, too_cheap = can_rise & above.below(rise), can_fall & rise.below(below)
    costed = slice(expansion.costed)
    _refuse_arcs(network, too_dear[costed], mark("the prices say more flow would pay"))
    _refuse_arcs(network, too_cheap[costed], mark("the prices say less flow would pay"))
    if too_dear.any() or too_cheap.any():
        raise SolverFault.because(tr("the prices say other sources or sinks would be cheaper"))
    if expansion.bypass >= 0 and flows[expansion.bypass] and _drains(expansion, can_rise, can_fall):
        raise SolverFault.because(tr("more could be delivered"))

    cost = total_cost(curves.starts, ends, curves.slopes.units, flow, segments[0])
    return from_units(cost, places + curves.slopes.places)


def _feasible_flows(solution: Solution) -> Decimals:
    """The answer's flows on the expansion, once they keep every bound and balance."""
    network, expansion = solution.network, solution.network.expansion
    plain, curves = expansion.plain, expansion.plain.curves
    by_node = (solution.price_column, *solution.amounts.values())
    if len(solution.flow_column) != len(network.unrolled.tail) or any(
        len(column) != expansion.cells for column in by_node
    ):
        raise SolverFault.because(tr("each arc needs one flow, and each node one price"))
    for name, column in solution.amounts.items():
        stray = np.asarray(column.units != 0, bool)
        if name in expansion.blocks:
            stray[expansion.blocks[name].cells] = False
        _refuse_nodes(network, stray, mark("the flow is out of bounds"))

    flows = solution.plain_flows
    outside = flows.below(curves.lower) | (curves.capacity.below(flows) & ~curves.unlimited)
    _refuse_arcs(network, outside[: expansion.costed], mark("the flow is out of bounds"))
    if network.has_gains:
        # What a limited supply gives follows from the other flows, and so has their noise.
        flows = flows.put(outside, flows.above_zero().at_most(curves.capacity).take(outside))
        _refuse_nodes(network, tolerance.unbalanced(expansion, flows, plain.supply), _UNBALANCED)
        return flows
    _refuse_nodes(network, plain.outflow(flows).differs(plain.supply), _UNBALANCED)
    _refuse_arcs(network, outside, _UNBALANCED)
    return flows


def _refuse_arcs(network: Network, wrong: Flags, reason: str) -> None:
    if wrong.any():
        raise _fault_at(network, network.expansion.spot(int(wrong.argmax())), reason)


def _refuse_nodes(network: Network, wrong: Flags, reason: str) -> None:
    """Hubs are passed over: they balance if all other nodes do."""
    expansion = network.expansion
    for cell in expansion.cells_at(np.flatnonzero(wrong[: expansion.world])[:1]).tolist():
        period, row = divmod(cell, len(network.nodes))
        raise _fault_at(network, Spot("supply", row, period), reason)


def _drains(expansion: Expansion, can_rise: Flags, can_fall: Flags) -> bool:
    """Whether a path with room leads from the world to the drain."""
    plain = expansion.plain
    start = np.concatenate([plain.tail[can_rise], plain.head[can_fall]])
    end = np.concatenate([plain.head[can_rise], plain.tail[can_fall]])
    bounds = [0, *np.cumsum(np.bincount(start, minlength=len(plain.supply))).tolist()]
    targets = end[np.argsort(start)].tolist()
    seen, queue = {expansion.world}, [expansion.world]
    for node in queue:
        for target in targets[bounds[node] : bounds[node + 1]]:
            if target not in seen:
                seen.add(target)
                queue.append(target)
    return int(plain.head[expansion.bypass]) in seen


def _is_endless(plain: Plain, cycle: Rows) -> bool:
    curves = plain.curves
    return (
        _are_rows(cycle, len(plain.tail))
        and np.array_equal(plain.head[cycle], np.roll(plain.tail[cycle], -1))
        and bool(curves.unlimited[cycle].all())
        and curves.slopes.take(curves.starts[cycle + 1] - 1).total() < 0
    )


def _are_rows(rows: Rows, count: int) -> bool:
    shaped = rows.ndim == 1 and rows.dtype.kind == "i"
    return shaped and bool(((rows >= 0) & (rows < count)).all())


def _fault_at(network: Network, spot: Spot, reason: str) -> SolverFault:
    if spot.role == FLOW:
        places = [arc_place(network.arcs.ids[spot.row])]
    else:
        places = [node_place(network.nodes.ids[spot.row])]
        places += [quoted(spot.role)] if spot.role in network.nodes.curves else []
    places += [period_place(network.periods[spot.period])] if network.periods else []
    return SolverFault.because(": ".join([*places, tr(reason)]))
