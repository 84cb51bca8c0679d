"""The one way in: picks an engine, and returns only answers that pass their check."""

from dataclasses import replace
from time import perf_counter

from pwlgui.model.needs import plain_expansion, require
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.watch import Watch
from pwlgui.solvers import convex
from pwlgui.solvers.engines import (
    ENGINES,
    OutOfTime,
    Request,
    RunnerChoice,
    engine_for,
    require_method,
)
from pwlgui.solvers.evidence import certified
from pwlgui.solvers.paper import stepwise


def solve(
    network: Network,
    method: str = "auto",
    *,
    start: Solution | None = None,
    watch: Watch | None = None,
    runner: RunnerChoice = "auto",
    time_limit: float | None = None,
) -> Solution:
    """The network's least-cost flow, or the proof that it has none.

    `start` is any earlier answer. Its flows are kept where they are still optimal.
    The `runner` "readable" is plain Python: the step-by-step versions of the paper's methods, or
    the simplex's kernel uncompiled. "compiled" forces the kernels, however small the network.
    The `time_limit`, in seconds, is for HiGHS alone. While it chooses what to open,
    `watch.interim` is the best plan so far.
    """
    key = engine_for(network, method)
    request = Request(network, key, watch or Watch(), start, runner, method != "auto", time_limit)
    if network.has_choices:
        from pwlgui.solvers.choosing import search

        return _checked(search.solve(request))
    try:
        return _checked(ENGINES[key].solve(request))
    except OutOfTime:
        return Solution(network, "unknown", key)


def solve_stepwise(
    network: Network, method: str, on_push: stepwise.OnPush, watch: Watch | None = None
) -> Solution:
    """Solve by the readable version of one of the paper's methods, passing on each push."""
    require_method(method, tuple(stepwise.STEPS))
    require(network, (*ENGINES[method].needs, plain_expansion))
    return _checked(convex.solve_stepwise(Request(network, method, watch or Watch()), on_push))


def _checked(draft: Solution) -> Solution:
    began = perf_counter()
    solution = certified(draft)
    return replace(solution, seconds=draft.seconds + perf_counter() - began)
