"""A start for the simplex by cost scaling, on the networks where that is measured to be quicker.

The simplex takes a pivot for each breakpoint that a tree arc meets, and each pivot reprices a
subtree. Cost scaling crosses breakpoints at the price of a push. It is slow only where flow has
far to go, as in a road network.
"""

from dataclasses import replace

import numpy as np

from pwlgui.model.values.decimals import INT64_SAFE, integers
from pwlgui.solvers.kernels.labelling import label_stranded
from pwlgui.solvers.kernels.scaling import GAVE_UP, SCALE, scale_costs
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.runner import Runner, fits_64_bits
from pwlgui.solvers.warm_start import SolverState, cold_state, usable_state

_MANY_NODES = 2000
_LEAST_SEGMENTS = 60_000
_MOST_HOPS = 16
_PRICE_DRIFT = 64


def scaled_start(runner: Runner, problem: Problem) -> SolverState | None:
    """A state near the optimum; `None` where the simplex does better alone."""
    start = cold_state(problem)
    if not _suits(runner, problem, start):
        return None
    if problem.unlimited.any():
        ends = problem.ends.copy()
        ends[problem.starts[1:][problem.unlimited] - 1] = problem.volume + 1
        limited = replace(problem, ends=ends, unlimited=np.zeros_like(problem.unlimited))
    else:
        limited = problem
    flow, price = runner.column(start.flow), runner.column(start.price)
    slack = max(2, problem.steepest * SCALE // 16)
    pushes = runner.run(scale_costs, runner.graph(limited), flow, price, slack, runner.watch.cells)
    if pushes == GAVE_UP:
        return None
    return usable_state(problem, integers(flow), integers(price), pushes)


def _suits(runner: Runner, problem: Problem, start: SolverState) -> bool:
    arcs, segments = len(problem.tail), len(problem.slopes)
    bends_enough = segments >= arcs * (4 if len(problem.supply) >= _MANY_NODES else 16)
    # The bypass is so dear that the first phases would be spent on it alone.
    if not bends_enough or segments < _LEAST_SEGMENTS or problem.bypass >= 0:
        return False
    if not fits_64_bits(problem, _PRICE_DRIFT * SCALE) or problem.volume * arcs >= INT64_SAFE:
        return False
    hops = runner.zeros(len(problem.supply))
    runner.run(label_stranded, runner.graph(problem), runner.column(start.flow), 1, hops)
    return 0 < int(np.max(hops)) <= _MOST_HOPS
