"""Runs one of the paper's methods step by step, and reads the answer off its last graph."""

from collections.abc import Callable

import numpy as np

from pwlgui.model.cuts import fitting_balance, squeeze
from pwlgui.model.decimals import Decimals, integers
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.watch import Watch
from pwlgui.solvers import cycle, path
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.residual import ResidualGraph, Step
from pwlgui.solvers.search import label

STEPS = {"path": path.steps, "cycle": cycle.steps}


def run(network: Network, method: str, watch: Watch, on_step: Callable[[Step], None]) -> Solution:
    problem = Problem.of(network)
    nodes = problem.user_nodes
    if fitting_balance(network):
        return Solution(network, "infeasible", method, cut_rows=np.arange(nodes))
    graph = ResidualGraph(problem, watch)
    count = 0
    for step in STEPS[method](graph):
        if step.moves:
            count += 1
            watch.advance(count)
            on_step(step)
    if queue := graph.senders:
        for node in queue:
            queue.extend({move.end for move in graph.leaving[node].values()}.difference(queue))
        cut = np.intersect1d(queue, np.arange(nodes))
        if squeeze(network, cut) is None:
            cut = np.setdiff1d(np.arange(nodes), cut)
        return Solution(network, "infeasible", method, cut_rows=cut, steps=count)
    if graph.endless_cycle:
        rows = np.array(graph.endless_cycle)
        return Solution(network, "unbounded", method, cycle_rows=rows, steps=count)
    for moves in graph.leaving:
        moves.pop((problem.bypass, True), None)
        moves.pop((problem.bypass, False), None)
    cost = label(graph, list(range(len(graph.excess)))).cost
    zero = min((cost[node] for node in network.sources.tolist()), default=0)
    return Solution(
        network,
        "optimal",
        method,
        flow_column=Decimals(integers(graph.flow[: problem.user_arcs]), problem.flow_places),
        price_column=Decimals(
            integers([cost[v] - zero for v in range(nodes)]), problem.slope_places
        ),
        steps=count,
    )
