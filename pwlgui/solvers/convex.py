"""The engines for convex networks: the paper's two methods, and the network simplex."""

from dataclasses import replace
from time import perf_counter

import numpy as np

from pwlgui.model.expansion.cuts import fitting_balance
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.solvers import horizon
from pwlgui.solvers.engines import Request
from pwlgui.solvers.kept_plan import with_old_flows
from pwlgui.solvers.kernel_runs import BY_NAME, endless_cycle
from pwlgui.solvers.loader import LOADER
from pwlgui.solvers.paper import stepwise
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.readout import answer
from pwlgui.solvers.rounding import price_factor, solve_rounded
from pwlgui.solvers.runner import Runner, fits_64_bits
from pwlgui.solvers.warm_start import warm_state

_READABLE_WORK = 30_000
"""The most arcs × segments for which the readable methods answer at once."""


def solve(request: Request) -> Solution:
    network, method, watch, start = request.network, request.method, request.watch, request.start
    problem = Problem.of(network)
    is_brief = start is None and len(problem.tail) * len(problem.slopes) <= _READABLE_WORK
    is_readable = request.runner == "readable" or (request.runner == "auto" and is_brief)
    if is_readable and method in stepwise.STEPS:
        return solve_stepwise(request, None)

    draft, kernels = _unbalanced(network, method), None
    if not draft and request.runner == "compiled":
        kernels = LOADER.wait(watch)
    elif not draft and request.runner == "auto":
        kernels = LOADER.kernels_for(problem, watch, method)
    began = _begin(watch)
    draft = draft or _by_kernels(Runner(watch, kernels), network, problem, method, start)
    return replace(draft, seconds=perf_counter() - began)


def solve_stepwise(request: Request, on_push: stepwise.OnPush | None) -> Solution:
    network, method, watch = request.network, request.method, request.watch
    began = _begin(watch)
    if (draft := _unbalanced(network, method)) is None:
        problem = Problem.of(network)
        state, cycle = stepwise.run(problem, method, watch, on_push)
        draft = answer(Runner(watch), network, problem, state, method, cycle)
    return replace(with_old_flows(draft, request.start), seconds=perf_counter() - began)


def prepare(network: Network, watch: Watch | None = None) -> None:
    """Load the kernels, compiling them the first time, if this network will need them."""
    if not network.has_gains and not Problem.of(network).is_small:
        LOADER.wait(watch or Watch())


def load_kernels(request: Request) -> None:
    """Wait for the kernels now if a solve would, so that compiling them takes none of its time."""
    if not (problem := Problem.of(request.network)).is_modest:
        LOADER.kernels_for(problem, request.watch, "simplex")


def _begin(watch: Watch) -> float:
    watch.begin(tr("Solving…"))
    return perf_counter()


def _unbalanced(network: Network, method: str) -> Solution | None:
    """The answer, where the totals alone rule out any flow."""
    if not fitting_balance(network):
        return None
    return Solution(network, "infeasible", method, cut_rows=np.arange(network.expansion.world))


def _by_kernels(
    runner: Runner, network: Network, problem: Problem, method: str, start: Solution | None
) -> Solution:
    cycle = endless_cycle(runner, problem)
    if cycle.size:
        # Infeasible wins over unbounded, and costs play no part in that.
        problem = replace(problem, slopes=np.zeros(len(problem.slopes), np.int64))
    warm = warm_state(problem, network, start) if start else None
    if runner.kernels and not fits_64_bits(problem, price_factor(problem, method)):
        state = solve_rounded(runner, problem, method, warm)
        return with_old_flows(answer(runner, network, problem, state, method, cycle), start)
    if method == "simplex" and not cycle.size and horizon.suits(network.expansion, problem):
        state = horizon.solve_plan(runner, network, problem, warm)
    else:
        state = BY_NAME[method](runner, problem, warm)
    draft = answer(runner, network, problem, state, method, cycle)
    if start and warm and method != "path" and start.flow_column.places <= problem.flow_places:
        return draft  # These methods began at the very flows, and move flow only to save cost.
    return with_old_flows(draft, start)
