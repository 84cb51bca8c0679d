"""The one way in: picks a method and an engine, and returns only answers that pass their check."""

from contextlib import suppress
from dataclasses import replace
from time import perf_counter
from typing import Literal

import numpy as np

from pwlgui.model.errors import InputError, SolverFault
from pwlgui.model.expansion.cuts import fitting_balance
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.watch import Watch
from pwlgui.solvers import horizon
from pwlgui.solvers.engine import Engine, fits_64_bits
from pwlgui.solvers.evidence import certified
from pwlgui.solvers.kernel_runs import BY_NAME, endless_cycle
from pwlgui.solvers.loader import LOADER
from pwlgui.solvers.paper import stepwise
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.readout import answer
from pwlgui.solvers.rounding import price_factor, solve_rounded
from pwlgui.solvers.warm_start import carried_over, warm_state

METHODS = ("auto", *BY_NAME)

_READABLE_WORK = 30_000
"""The most arcs × segments for which the readable methods answer at once."""


def solve(
    network: Network,
    method: str = "auto",
    *,
    start: Solution | None = None,
    watch: Watch | None = None,
    engine: Literal["auto", "readable", "compiled"] = "auto",
) -> Solution:
    """The network's least-cost flow, or the proof that it has none.

    `start` is any earlier answer. Its flows are kept where they are still optimal.
    The `engine` "readable" is plain Python: the step-by-step versions of the paper's methods, or
    the simplex's kernel uncompiled. "compiled" forces the kernels, however small the network.
    """
    _require_method(method, METHODS)
    watch = watch or Watch()
    problem = Problem.of(network)
    brief = start is None and len(problem.tail) * len(problem.slopes) <= _READABLE_WORK
    if method in stepwise.STEPS and (engine == "readable" or (engine == "auto" and brief)):
        return solve_stepwise(network, method, None, watch, start)

    draft = _unbalanced(network, _chosen(method))
    kernels = None
    if not draft and engine == "compiled":
        kernels = LOADER.wait(watch)
    elif not draft and engine == "auto":
        kernels = LOADER.kernels_for(problem, watch, _chosen(method))
    began = _begin(watch)
    if draft:
        return _checked(draft, began)
    return _checked(
        _by_kernels(Engine(watch, kernels), network, problem, _chosen(method), start), began
    )


def solve_stepwise(
    network: Network,
    method: str,
    on_push: stepwise.OnPush | None,
    watch: Watch | None = None,
    start: Solution | None = None,
) -> Solution:
    """Solve by the readable version of one of the paper's methods, passing on each push."""
    _require_method(method, tuple(stepwise.STEPS))
    watch = watch or Watch()
    began = _begin(watch)
    if (draft := _unbalanced(network, method)) is None:
        problem = Problem.of(network)
        state, cycle = stepwise.run(problem, method, watch, on_push)
        draft = answer(Engine(watch), network, problem, state, method, cycle)
    return _checked(with_old_flows(draft, start), began)


def prepare(network: Network, watch: Watch | None = None) -> None:
    """Load the kernels, compiling them the first time, if this network will need them."""
    if not Problem.of(network).is_small:
        LOADER.wait(watch or Watch())


def _chosen(method: str) -> str:
    """The simplex is fastest on every family measured; paths only draw level from 64 segments."""
    return "simplex" if method == "auto" else method


def _require_method(method: str, known: tuple[str, ...]) -> None:
    if method not in known:
        raise InputError(
            tr(
                "{name} is not one of the methods {known}",
                name=quoted(str(method)),
                known=listed(known),
            )
        )


def _begin(watch: Watch) -> float:
    watch.begin(tr("Solving…"))
    return perf_counter()


def _unbalanced(network: Network, method: str) -> Solution | None:
    """The answer, where the totals alone rule out any flow."""
    if not fitting_balance(network):
        return None
    return Solution(network, "infeasible", method, cut_rows=np.arange(network.expansion.world))


def _by_kernels(
    engine: Engine, network: Network, problem: Problem, method: str, start: Solution | None
) -> Solution:
    cycle = endless_cycle(engine, problem)
    if cycle.size:
        # Infeasible wins over unbounded, and costs play no part in that.
        problem = replace(problem, slopes=np.zeros(len(problem.slopes), np.int64))
    warm = warm_state(problem, network, start) if start else None
    if engine.kernels and not fits_64_bits(problem, price_factor(problem, method)):
        state = solve_rounded(engine, problem, method, warm)
        return with_old_flows(answer(engine, network, problem, state, method, cycle), start)
    if method == "simplex" and not cycle.size and horizon.suits(network.expansion, problem):
        state = horizon.solve_plan(engine, network, problem, warm)
    else:
        state = BY_NAME[method](engine, problem, warm)
    draft = answer(engine, network, problem, state, method, cycle)
    if start and warm and method != "path" and start.flow_column.places <= problem.flow_places:
        return draft  # These methods began at the very flows, and move flow only to save cost.
    return with_old_flows(draft, start)


def _checked(draft: Solution, began: float) -> Solution:
    solution = certified(draft)
    return replace(solution, seconds=perf_counter() - began)


def with_old_flows(draft: Solution, start: Solution | None) -> Solution:
    """The answer with the flows of `start`, if those cost no more.

    Optimal prices prove every optimal flow, so the new prices tell whether the old flows are.
    """
    if start is None or not draft.status == start.status == "optimal":
        return draft
    old = start.network
    if len(start.flow_column) == len(old.arcs) * old.period_count:
        flows, amounts = carried_over(start.flow_column, start.amounts, old, draft.network)
        if (flows, amounts) != (draft.flow_column, draft.amounts):
            with suppress(SolverFault):
                return certified(replace(draft, flow_column=flows, amounts=amounts))
    return draft
