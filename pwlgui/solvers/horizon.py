"""A start for the simplex on a plan of many periods.

Stock joins all periods into one deep tree, in which each pivot reprices a good part of the plan.
So the plan is first solved with its periods merged. That answer fixes the stock between short
windows, each window is solved alone, and few pivots are left for the whole.
"""

from dataclasses import replace
from itertools import pairwise
from math import isqrt

import numpy as np

from pwlgui.model.expansion.expand import expand
from pwlgui.model.expansion.expansion import FLOW, Expansion
from pwlgui.model.network import Network
from pwlgui.model.periods.cells import Unrolled
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.solvers import merged_periods
from pwlgui.solvers.kernel_runs import by_simplex, endless_cycle, simplex_with_tree
from pwlgui.solvers.kernels.forest import Forest, along_prices
from pwlgui.solvers.kernels.simplex import simplex
from pwlgui.solvers.merged_periods import GROUP
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.runner import Runner, fits_64_bits
from pwlgui.solvers.warm_start import SolverState, usable_state

_LEAST_ARCS = 3000
_WINDOW_ARCS = 1000
"""In a smaller window, calling the kernels takes longer than their work."""
_GROWTH = 8
_FEW_TROUBLES = 800
"""Up to about this many, as one edit makes, the windows cost more than they save."""


def suits(expansion: Expansion, problem: Problem) -> bool:
    is_long = expansion.periods >= 2 * GROUP and len(problem.tail) >= _LEAST_ARCS
    return is_long and fits_64_bits(problem)


def solve_plan(
    runner: Runner, network: Network, problem: Problem, warm: SolverState | None
) -> SolverState:
    """The simplex's last state, for a problem that `suits` this and is not unbounded."""
    if warm:
        forest, troubles = _surveyed(runner, problem, warm)
        if troubles <= _FEW_TROUBLES:
            return simplex_with_tree(runner, problem, warm, forest)[0] if troubles else warm
    expansion = network.expansion
    start, plan = warm, network.unrolled
    curves = plan.curves, *(each.curves for each in plan.node_curves.values())
    # Periods are merged from the user's own curves, which with a discount are not convex.
    if not (warm or (network.held and any(each.falls.any() for each in curves))):
        start = _rough_start(runner, plan, network.balance, expansion, problem)
    return _by_windows(runner, expansion, problem, start)


def _surveyed(runner: Runner, problem: Problem, state: SolverState) -> tuple[Forest, int]:
    """The state's tree, and its troubles: nodes out of balance, and arcs where a change pays."""
    forest, columns = runner.bare_forest(len(state.price)), (state.flow, state.price)
    paying = runner.run(along_prices, runner.graph(problem), *map(runner.column, columns), forest)
    return forest, paying + int(np.count_nonzero(problem.excess(state.flow)))


def _rough_start(
    runner: Runner, plan: Unrolled, balance: Balance, expansion: Expansion, problem: Problem
) -> SolverState | None:
    """The answer for merged periods, spread over the plan's own; `None` where it has none."""
    merged = merged_periods.merged(plan)
    groups = expand(merged, balance)
    coarse = Problem.expanded(groups, problem.flow_places, problem.slope_places)
    if not fits_64_bits(coarse) or endless_cycle(runner, coarse).size:
        return None
    start = _rough_start(runner, merged, balance, groups, coarse) if suits(groups, coarse) else None
    state = _by_windows(runner, groups, coarse, start)
    amounts = merged_periods.shared_out(Decimals(state.flow, coarse.flow_places), groups, plan)
    flows = expansion.lifted_flows(amounts[FLOW], amounts)
    prices = merged_periods.repeated_prices(state.price, groups, plan.periods)
    return usable_state(problem, flows.at(problem.flow_places), prices, state.steps)


def _by_windows(
    runner: Runner, expansion: Expansion, problem: Problem, start: SolverState | None
) -> SolverState:
    """The simplex from `start`, run on ever longer windows and at last on the whole."""
    per_group = GROUP * len(problem.tail) // expansion.periods
    length = GROUP * -(-_WINDOW_ARCS // max(1, per_group))
    while start and 2 * length <= expansion.periods:
        start = _each_window(runner, expansion, problem, start, length)
        length *= _GROWTH
    state = by_simplex(runner, problem, start)
    return replace(state, steps=state.steps + (start.steps if start else 0))


def _each_window(
    runner: Runner, expansion: Expansion, problem: Problem, start: SolverState, length: int
) -> SolverState | None:
    """Solves each run of `length` periods alone, with the flows between them held as they are.

    A window's nodes are numbered from 1. Its node 0 is the world and the drain in one.
    """
    world, count = expansion.world, -(-expansion.periods // length)
    cells = expansion.cells_at(np.arange(world))
    window = np.full(world + 2, -1)
    window[:world] = cells // (length * expansion.cells // expansion.periods)
    nodes, node_bounds = _grouped(np.arange(world), window[:world], count)
    local = np.zeros(world + 2, np.int64)
    local[nodes] = np.arange(world) - node_bounds[window[nodes]] + 1

    ends = window[problem.tail], window[problem.head]
    owner = np.maximum(*ends)
    inner = np.flatnonzero((owner >= 0) & ((ends[0] == ends[1]) | (np.minimum(*ends) < 0)))
    arcs, arc_bounds = _grouped(inner, owner[inner], count)
    part = problem.restricted(arcs, start.flow)
    if problem.bypass >= 0:
        # With no bypass to avoid, it is delivering that must pay.
        delivering = part.starts[:-1][part.head == world + 1]
        part.slopes[delivering] -= problem.slopes[-1]
    graph = runner.graph(replace(part, tail=local[part.tail], head=local[part.head]))

    flow, price, steps = start.flow.copy(), start.price.copy(), start.steps
    zero = price[world] if expansion.hubs else 0
    for (first, stop), (low, high) in zip(pairwise(arc_bounds), pairwise(node_bounds), strict=True):
        rows, window_nodes = slice(first, stop), nodes[low:high]
        supply = np.concatenate([[-part.supply[window_nodes].sum()], part.supply[window_nodes]])
        alone = graph._replace(
            supply=runner.column(supply),
            starts=graph.starts[first : stop + 1],
            **{name: getattr(graph, name)[rows] for name in ("tail", "head", "lower", "capacity")},
        )
        flows, prices = (
            runner.column(flow[arcs[rows]]),
            runner.column(np.append(zero, price[window_nodes])),
        )
        forest, block = runner.bare_forest(len(supply)), 4 + isqrt(stop - first) * 3 // 4
        runner.run(along_prices, alone, flows, prices, forest)
        steps += runner.run(simplex, alone, flows, prices, forest, block, runner.watch.cells)
        flow[arcs[rows]] = flows
        price[window_nodes] = np.asarray(prices[1:]) + (zero - prices[0] if expansion.hubs else 0)
    if problem.bypass >= 0:
        flow[-1] = problem.capacity[-1] - flow[expansion.rows_of("demand")].sum()
        price[-1] = zero + problem.slopes[-1]
    return usable_state(problem, flow, price, steps)


def _grouped(rows: Rows, groups: Rows, count: int) -> tuple[Rows, Rows]:
    """The rows in the order of their groups, and where each group starts."""
    order = np.argsort(groups.astype(np.int16), kind="stable")
    return rows[order], np.concatenate([[0], np.cumsum(np.bincount(groups, minlength=count))])
