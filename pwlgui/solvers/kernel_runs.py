"""Runs each method's kernels. The problem must not be unbounded."""

from dataclasses import replace
from math import isqrt

import numpy as np

from pwlgui.model.values.decimals import Rows, integers
from pwlgui.solvers.kernels.coarsening import merge_pairs
from pwlgui.solvers.kernels.cycle import negative_cycles
from pwlgui.solvers.kernels.forest import Forest, along_prices, toward_sinks
from pwlgui.solvers.kernels.graph import Graph
from pwlgui.solvers.kernels.path import least_cost_paths
from pwlgui.solvers.kernels.simplex import simplex
from pwlgui.solvers.kernels.unlimited import settle_unlimited
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.runner import Runner
from pwlgui.solvers.scaled_start import scaled_start
from pwlgui.solvers.warm_start import SolverState, cold_state

_WARM_PATHS = 200
_DENSE = 32
"""With this many arcs a node, pivots are so cheap that a better start does not repay its cost."""


def endless_cycle(runner: Runner, problem: Problem) -> Rows:
    """Unlimited arcs, in order, whose last slopes sum below zero; none where there is no such."""
    rows = np.flatnonzero(problem.unlimited)
    if not rows.size or problem.last_slope[rows].min() >= 0:
        return rows[:0]
    part = problem.restricted(rows)
    runner, nodes = runner.suited_to(part), len(part.supply)
    cycle, cells = runner.zeros(nodes), runner.watch.cells
    length = runner.run(settle_unlimited, runner.graph(part), runner.zeros(nodes), cycle, cells)
    found = rows[np.array(cycle[:length], np.int64)][::-1]
    return np.roll(found, -found.argmin()) if length else found


def by_paths(runner: Runner, problem: Problem, warm: SolverState | None) -> SolverState:
    start, graph, cells = warm or cold_state(problem), runner.graph(problem), runner.watch.cells
    flow, price = runner.column(start.flow), runner.column(start.price)
    if problem.unlimited.any():
        runner.run(settle_unlimited, graph, price, runner.zeros(len(price)), cells)
    steps = runner.run(least_cost_paths, graph, flow, price, _WARM_PATHS if warm else 0, cells)
    return SolverState(integers(flow), integers(price), steps)


def by_cycles(runner: Runner, problem: Problem, warm: SolverState | None) -> SolverState:
    start = warm or cold_state(problem)
    flow, price = runner.column(start.flow), runner.column(start.price)
    steps = runner.run(negative_cycles, runner.graph(problem), flow, price, runner.watch.cells)
    return SolverState(integers(flow), integers(price), steps)


def by_simplex(runner: Runner, problem: Problem, warm: SolverState | None) -> SolverState:
    near = None if warm else scaled_start(runner, problem)
    state, _ = simplex_with_tree(runner, problem, warm or near)
    return replace(state, steps=state.steps + near.steps) if near else state


def simplex_with_tree(
    runner: Runner, problem: Problem, warm: SolverState | None, forest: Forest | None = None
) -> tuple[SolverState, Forest]:
    """Starts from `forest` where there is one, and changes it in place."""
    start, graph = warm or cold_state(problem), runner.graph(problem)
    flow, price = runner.column(start.flow), runner.column(start.price)
    levels = [graph]
    if forest is None:
        forest = runner.bare_forest(len(price))
        if warm:
            runner.run(along_prices, graph, flow, price, forest)
        elif len(flow) < _DENSE * len(price):
            levels = _coarsened(runner, graph)
            runner.run(toward_sinks, levels[0], flow, forest)
    steps = 0
    for level in levels:
        # Measured: a pivot gains less where curves bend, so it is worth less searching.
        block = 4 + isqrt(len(flow)) * (3 if _is_coarse(level) else 1) // 2
        steps += runner.run(simplex, level, flow, price, forest, block, runner.watch.cells)
    return SolverState(integers(flow), integers(price), steps), forest


def _coarsened(runner: Runner, graph: Graph) -> list[Graph]:
    """Versions of the graph, from about one segment an arc up to the graph itself."""
    levels, arcs = [graph], len(graph.tail)
    while not _is_coarse(graph):
        most = (len(graph.slopes) + arcs) // 2
        starts, ends, slopes = runner.zeros(arcs + 1), runner.zeros(most), runner.zeros(most)
        count = runner.run(merge_pairs, graph, starts, ends, slopes)
        graph = graph._replace(starts=starts, ends=ends[:count], slopes=slopes[:count])
        levels.insert(0, graph)
    return levels


def _is_coarse(graph: Graph) -> bool:
    return 2 * len(graph.slopes) <= 3 * len(graph.tail)


BY_NAME = {"path": by_paths, "cycle": by_cycles, "simplex": by_simplex}
