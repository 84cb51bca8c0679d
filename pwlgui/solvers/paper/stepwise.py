"""Runs one of the paper's methods push by push."""

from collections.abc import Callable

import numpy as np

from pwlgui.model.values.decimals import Rows, integers
from pwlgui.model.watch import Watch
from pwlgui.solvers.paper import least_cost_paths, negative_cycles
from pwlgui.solvers.paper.residual import Push, ResidualGraph
from pwlgui.solvers.paper.search import label
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.warm_start import SolverState

STEPS = {"path": least_cost_paths.steps, "cycle": negative_cycles.steps}

OnPush = Callable[[Push, ResidualGraph], None]
"""Is told of each push, with the graph as that push leaves it."""


def run(
    problem: Problem, method: str, watch: Watch, on_push: OnPush | None
) -> tuple[SolverState, Rows]:
    """The last state, and the endless cycle if one was met."""
    graph = ResidualGraph(problem, watch)
    count = 0
    for push in STEPS[method](graph):
        # A push along the bypass alone changes nothing that the user can see.
        if any(move.arc < problem.costed for move in push.route):
            count += 1
            watch.advance(count)
            if on_push:
                on_push(push, graph)
    nodes = list(range(len(graph.excess)))
    price = [0] * len(nodes)
    if not graph.senders and not graph.endless_cycle:
        price = list(label(graph, nodes).cost.values())
    state = SolverState(integers(graph.flow), integers(price), count)
    return state, np.array(graph.endless_cycle, np.int64)
