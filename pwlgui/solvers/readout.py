"""Reads an answer for the user's network off a solver's last state."""

import numpy as np

from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Decimals, Integers, Rows, integers
from pwlgui.solvers.kernels.labelling import label_stranded
from pwlgui.solvers.kernels.prices import lower_prices
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.runner import Runner
from pwlgui.solvers.telling_cut import most_telling
from pwlgui.solvers.warm_start import Memory, SolverState


def answer(
    runner: Runner, network: Network, problem: Problem, state: SolverState, method: str, cycle: Rows
) -> Solution:
    """Turn a method's final state into the user's flows and prices, cut or cycle.

    `cycle` is an endless cycle, or empty. The answer still lacks its check and its cost.
    """
    found = network.expansion.read(Decimals(state.flow, problem.flow_places))
    flows = found[FLOW]
    amounts = {name: found[name] for name in network.nodes.curves if name in found}
    memory = Memory(flows, amounts, Decimals(state.price, problem.slope_places))
    if problem.excess(state.flow).any():
        cut = most_telling(network, _stranded(runner.suited_to(problem), problem, state.flow))
        return Solution(network, "infeasible", method, cut_rows=cut, steps=state.steps, warm=memory)
    if cycle.size:
        return Solution(network, "unbounded", method, cycle_rows=cycle, steps=state.steps)
    prices = _natural_prices(runner, network, problem, state)
    return Solution(
        network,
        "optimal",
        method,
        flow_column=flows,
        price_column=Decimals(prices, problem.slope_places),
        steps=state.steps,
        warm=memory,
        amounts=amounts,
    )


def _stranded(runner: Runner, problem: Problem, flow: Integers) -> list[Integers]:
    """Flags for the nodes that cannot send enough out, and for those that cannot get enough in."""
    graph, column = runner.graph(problem), runner.column(flow)
    stranded = []
    for side in (0, 1):
        level = runner.zeros(len(problem.supply))
        runner.run(label_stranded, graph, column, side, level)
        stranded.append(np.asarray(level) > 0)
    return stranded


def _natural_prices(
    runner: Runner, network: Network, problem: Problem, state: SolverState
) -> Integers:
    """Of all the prices that prove the flows optimal, those that read best.

    They hold nothing of a solver's penalty. Where goods are bought or sold, they are real prices.
    Otherwise they are 0 at the cheapest source, or at those with supply to spare.
    """
    price, expansion = state.price, network.expansion
    if not expansion.cells:
        return price[:0]
    if problem.is_small or int(price.max()) - int(price.min()) > problem.longest_path:
        runner = runner.suited_to(problem)
        graph, column = runner.graph(problem), runner.column(price)
        runner.run(lower_prices, graph, runner.column(state.flow), column, problem.bypass)
        price = integers(column)
    cell_prices, feeds = price[: expansion.cells], expansion.rows_of("supply")
    spare = problem.head[feeds[state.flow[feeds] < problem.capacity[feeds]]]
    sources = np.flatnonzero(network.unrolled.supply.units > 0)
    if expansion.trades:
        zero = price[expansion.world]
    elif spare.size:
        zero = cell_prices[spare].max()
    else:
        zero = cell_prices[sources].min() if sources.size else cell_prices.min()
    return integers(cell_prices - zero)
