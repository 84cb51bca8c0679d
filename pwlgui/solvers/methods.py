"""Runs each method's kernels. The problem must not be unbounded."""

from math import isqrt

import numpy as np

from pwlgui.model.decimals import Rows, integers
from pwlgui.solvers.engine import Engine
from pwlgui.solvers.kernels.cycle import negative_cycles
from pwlgui.solvers.kernels.forest import Forest, along_prices, toward_sinks
from pwlgui.solvers.kernels.path import least_cost_paths
from pwlgui.solvers.kernels.simplex import simplex
from pwlgui.solvers.kernels.unlimited import settle_unlimited
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.state import State, cold_state

_WARM_PATHS = 200


def endless_cycle(engine: Engine, problem: Problem) -> Rows:
    """Unlimited arcs, in order, whose last slopes sum below zero; none where there is no such."""
    rows = np.flatnonzero(problem.unlimited)
    if not (problem.last_slope[rows] < 0).any():
        return rows[:0]
    part = problem.restricted(rows)
    engine, nodes = engine.suited_to(part), len(part.supply)
    cycle, cells = engine.zeros(nodes), engine.watch.cells
    length = engine.run(settle_unlimited, engine.graph(part), engine.zeros(nodes), cycle, cells)
    found = rows[np.array(cycle[:length], np.int64)][::-1]
    return np.roll(found, -found.argmin()) if length else found


def by_paths(engine: Engine, problem: Problem, warm: State | None) -> State:
    start, graph, cells = warm or cold_state(problem), engine.graph(problem), engine.watch.cells
    flow, price = engine.column(start.flow), engine.column(start.price)
    if problem.unlimited.any():
        engine.run(settle_unlimited, graph, price, engine.zeros(len(price)), cells)
    steps = engine.run(least_cost_paths, graph, flow, price, _WARM_PATHS if warm else 0, cells)
    return State(integers(flow), integers(price), steps)


def by_cycles(engine: Engine, problem: Problem, warm: State | None) -> State:
    start = warm or cold_state(problem)
    flow, price = engine.column(start.flow), engine.column(start.price)
    steps = engine.run(negative_cycles, engine.graph(problem), flow, price, engine.watch.cells)
    return State(integers(flow), integers(price), steps)


def by_simplex(engine: Engine, problem: Problem, warm: State | None) -> State:
    return simplex_with_tree(engine, problem, warm)[0]


def simplex_with_tree(
    engine: Engine, problem: Problem, warm: State | None, forest: Forest | None = None
) -> tuple[State, Forest]:
    """Starts from `forest` where there is one, and changes it in place."""
    start, graph = warm or cold_state(problem), engine.graph(problem)
    flow, price = engine.column(start.flow), engine.column(start.price)
    if forest is None:
        forest = engine.bare_forest(len(price))
        if warm:
            engine.run(along_prices, graph, flow, price, forest)
        else:
            engine.run(toward_sinks, graph, flow, forest)
    block = 1 + isqrt(len(flow))
    steps = engine.run(simplex, graph, flow, price, forest, block, engine.watch.cells)
    return State(integers(flow), integers(price), steps), forest


BY_NAME = {"path": by_paths, "cycle": by_cycles, "simplex": by_simplex}
