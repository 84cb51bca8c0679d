"""The one table of engines, which the toolbar, the menu, `--method` and the library all read."""

from dataclasses import dataclass, replace
from importlib import import_module
from math import inf
from time import monotonic
from typing import Literal, TypeAlias

from pwlgui.model.errors import InputError
from pwlgui.model.needs import Needs, Obstacle, obstacle, require
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, mark, quoted, tr
from pwlgui.model.watch import Watch

RunnerChoice: TypeAlias = Literal["auto", "readable", "compiled"]


class OutOfTime(Exception):
    """The time limit has passed."""


@dataclass(frozen=True)
class Request:
    """All that an engine is given. `dispatch.solve` describes the parts."""

    network: Network
    method: str
    watch: Watch
    start: Solution | None = None
    runner: RunnerChoice = "auto"
    is_named: bool = False
    """Whether the user chose the method."""
    time_limit: float | None = None
    deadline: float | None = None

    def begun(self) -> "Request":
        """With its time running, from now unless it runs already."""
        if self.time_limit is None:
            return self
        return replace(self, time_limit=None, deadline=monotonic() + self.time_limit)

    @property
    def seconds_left(self) -> float:
        return inf if self.deadline is None else self.deadline - monotonic()

    def check(self) -> None:
        self.watch.check()
        if self.seconds_left <= 0:
            raise OutOfTime


@dataclass(frozen=True)
class Engine:
    """One way to solve, and what it needs of a network.

    Its `module` is imported on first use, and has `solve(request)`. That returns a `Solution` with
    its evidence, which the caller checks. The method "auto" takes the first `automatic` engine
    that accepts the network. Only a `listed` one can be named by the user.
    """

    title: str
    module: str
    needs: Needs
    automatic: bool = False
    listed: bool = True

    def solve(self, request: Request) -> Solution:
        draft: Solution = import_module(self.module).solve(request)
        return draft


def _nothing_lost(network: Network) -> Obstacle | None:
    if not network.has_gains:
        return None
    sentence = tr(
        "This method needs all that leaves to arrive, so it does not apply to a network with "
        "losses or gains. The Automatic method solves such a network."
    )
    return Obstacle(tr("not with losses"), sentence)


_CONVEX = "pwlgui.solvers.convex"
ENGINES = {
    "path": Engine(mark("Least-cost paths"), _CONVEX, (_nothing_lost,)),
    "cycle": Engine(mark("Negative cycles"), _CONVEX, (_nothing_lost,)),
    # The fastest on every family measured; paths only draw level from 64 segments.
    "simplex": Engine(mark("Network simplex"), _CONVEX, (_nothing_lost,), automatic=True),
    "highs": Engine(mark("HiGHS"), "pwlgui.solvers.linear.gains", (), automatic=True, listed=False),
}
METHOD_NAMES = {"auto": mark("Automatic"), **{key: each.title for key, each in ENGINES.items()}}
METHODS = ("auto", *(key for key, each in ENGINES.items() if each.listed))
"""Those that the user can choose."""


def needs_of(method: str) -> Needs:
    return () if method == "auto" else ENGINES[method].needs


def usable_method(network: Network, method: str) -> str:
    """That method, or the automatic one where it does not apply."""
    return "auto" if obstacle(network, needs_of(method)) else method


def engine_for(network: Network, method: str) -> str:
    """The key of the engine that is to solve the network. Refuses one that does not accept it."""
    require_method(method, METHODS)
    require(network, needs_of(method))
    if method != "auto":
        return method
    automatic = (key for key, each in ENGINES.items() if each.automatic)
    return next(key for key in automatic if not obstacle(network, ENGINES[key].needs))


def require_method(method: str, known: tuple[str, ...]) -> None:
    if method not in known:
        sentence = tr("{name} is not one of the methods {known}")
        raise InputError(sentence.format(name=quoted(str(method)), known=listed(known)))
