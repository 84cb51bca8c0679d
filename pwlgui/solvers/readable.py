"""Runs one of the paper's methods step by step."""

from collections.abc import Callable

import numpy as np

from pwlgui.model.decimals import Rows, integers
from pwlgui.model.watch import Watch
from pwlgui.solvers import cycle, path
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.residual import ResidualGraph, Step
from pwlgui.solvers.search import label
from pwlgui.solvers.state import State

STEPS = {"path": path.steps, "cycle": cycle.steps}


def run(
    problem: Problem, method: str, watch: Watch, on_step: Callable[[Step], None] | None
) -> tuple[State, Rows]:
    """The last state, and the endless cycle if one was met."""
    graph = ResidualGraph(problem, watch)
    count = 0
    for step in STEPS[method](graph):
        if step.moves:  # A push along the bypass alone changes nothing that the user can see.
            count += 1
            watch.advance(count)
            if on_step:
                on_step(step)
    nodes = list(range(len(graph.excess)))
    price = [0] * len(nodes)
    if not graph.senders and not graph.endless_cycle:
        price = list(label(graph, nodes).cost.values())
    state = State(integers(graph.flow), integers(price), count)
    return state, np.array(graph.endless_cycle, np.int64)
