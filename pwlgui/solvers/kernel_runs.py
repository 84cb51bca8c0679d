"""Runs each method's kernels. The problem must not be unbounded."""

from dataclasses import replace
from math import isqrt

import numpy as np

from pwlgui.model.values.decimals import Rows, integers
from pwlgui.solvers.engine import Engine
from pwlgui.solvers.kernels.coarsening import merge_pairs
from pwlgui.solvers.kernels.cycle import negative_cycles
from pwlgui.solvers.kernels.forest import Forest, along_prices, toward_sinks
from pwlgui.solvers.kernels.graph import Graph
from pwlgui.solvers.kernels.path import least_cost_paths
from pwlgui.solvers.kernels.simplex import simplex
from pwlgui.solvers.kernels.unlimited import settle_unlimited
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.scaled_start import scaled_start
from pwlgui.solvers.warm_start import SolverState, cold_state

_WARM_PATHS = 200
_DENSE = 32
"""With this many arcs a node, pivots are so cheap that a better start does not repay its cost."""


def endless_cycle(engine: Engine, problem: Problem) -> Rows:
    """Unlimited arcs, in order, whose last slopes sum below zero; none where there is no such."""
    rows = np.flatnonzero(problem.unlimited)
    if not rows.size or problem.last_slope[rows].min() >= 0:
        return rows[:0]
    part = problem.restricted(rows)
    engine, nodes = engine.suited_to(part), len(part.supply)
    cycle, cells = engine.zeros(nodes), engine.watch.cells
    length = engine.run(settle_unlimited, engine.graph(part), engine.zeros(nodes), cycle, cells)
    found = rows[np.array(cycle[:length], np.int64)][::-1]
    return np.roll(found, -found.argmin()) if length else found


def by_paths(engine: Engine, problem: Problem, warm: SolverState | None) -> SolverState:
    start, graph, cells = warm or cold_state(problem), engine.graph(problem), engine.watch.cells
    flow, price = engine.column(start.flow), engine.column(start.price)
    if problem.unlimited.any():
        engine.run(settle_unlimited, graph, price, engine.zeros(len(price)), cells)
    steps = engine.run(least_cost_paths, graph, flow, price, _WARM_PATHS if warm else 0, cells)
    return SolverState(integers(flow), integers(price), steps)


def by_cycles(engine: Engine, problem: Problem, warm: SolverState | None) -> SolverState:
    start = warm or cold_state(problem)
    flow, price = engine.column(start.flow), engine.column(start.price)
    steps = engine.run(negative_cycles, engine.graph(problem), flow, price, engine.watch.cells)
    return SolverState(integers(flow), integers(price), steps)


def by_simplex(engine: Engine, problem: Problem, warm: SolverState | None) -> SolverState:
    near = None if warm else scaled_start(engine, problem)
    state, _ = simplex_with_tree(engine, problem, warm or near)
    return replace(state, steps=state.steps + near.steps) if near else state


def simplex_with_tree(
    engine: Engine, problem: Problem, warm: SolverState | None, forest: Forest | None = None
) -> tuple[SolverState, Forest]:
    """Starts from `forest` where there is one, and changes it in place."""
    start, graph = warm or cold_state(problem), engine.graph(problem)
    flow, price = engine.column(start.flow), engine.column(start.price)
    levels = [graph]
    if forest is None:
        forest = engine.bare_forest(len(price))
        if warm:
            engine.run(along_prices, graph, flow, price, forest)
        elif len(flow) < _DENSE * len(price):
            levels = _coarsened(engine, graph)
            engine.run(toward_sinks, levels[0], flow, forest)
    steps = 0
    for level in levels:
        # Measured: a pivot gains less where curves bend, so it is worth less searching.
        block = 4 + isqrt(len(flow)) * (3 if _is_coarse(level) else 1) // 2
        steps += engine.run(simplex, level, flow, price, forest, block, engine.watch.cells)
    return SolverState(integers(flow), integers(price), steps), forest


def _coarsened(engine: Engine, graph: Graph) -> list[Graph]:
    """Versions of the graph, from about one segment an arc up to the graph itself."""
    levels, arcs = [graph], len(graph.tail)
    while not _is_coarse(graph):
        most = (len(graph.slopes) + arcs) // 2
        starts, ends, slopes = engine.zeros(arcs + 1), engine.zeros(most), engine.zeros(most)
        count = engine.run(merge_pairs, graph, starts, ends, slopes)
        graph = graph._replace(starts=starts, ends=ends[:count], slopes=slopes[:count])
        levels.insert(0, graph)
    return levels


def _is_coarse(graph: Graph) -> bool:
    return 2 * len(graph.slopes) <= 3 * len(graph.tail)


BY_NAME = {"path": by_paths, "cycle": by_cycles, "simplex": by_simplex}
