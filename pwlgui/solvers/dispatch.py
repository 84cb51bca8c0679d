"""The one way in: picks a method and an engine, and returns only answers that pass their check."""

from dataclasses import replace
from time import perf_counter
from typing import Literal

from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.watch import Watch
from pwlgui.solvers import readable
from pwlgui.solvers.evidence import certified

METHODS = ("auto", "path", "cycle", "simplex")


def solve(
    network: Network,
    method: str = "auto",
    *,
    start: Solution | None = None,
    watch: Watch | None = None,
    engine: Literal["auto", "readable", "compiled"] = "auto",
) -> Solution:
    began = perf_counter()
    method = method if method in readable.STEPS else "path"
    solution = certified(readable.run(network, method, watch or Watch(), lambda step: None))
    return replace(solution, seconds=perf_counter() - began)


def prepare(network: Network, watch: Watch | None = None) -> None:
    """The readable methods need no preparation."""


def solve_stepwise(network, method, on_step, watch=None):  # type: ignore[no-untyped-def]
    return certified(readable.run(network, method, watch or Watch(), on_step))
