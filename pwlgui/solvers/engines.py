"""The one table of engines, which the toolbar, the menu, `--method` and the library all read."""

from dataclasses import dataclass
from importlib import import_module
from typing import Literal, TypeAlias

from pwlgui.model.errors import InputError
from pwlgui.model.needs import Needs, Obstacle, obstacle, plain_expansion, require
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, mark, quoted, tr
from pwlgui.model.watch import Watch

RunnerChoice: TypeAlias = Literal["auto", "readable", "compiled"]


@dataclass(frozen=True)
class Request:
    """All that an engine is given. `dispatch.solve` describes the parts."""

    network: Network
    method: str
    watch: Watch
    start: Solution | None = None
    runner: RunnerChoice = "auto"


@dataclass(frozen=True)
class Engine:
    """One way to solve, and what it needs of a network.

    Its `module` is imported on first use, and has `solve(request)`. That returns a `Solution` with
    its evidence, which the caller checks. The method "auto" takes the first `automatic` engine
    that accepts the network.
    """

    title: str
    module: str
    needs: Needs
    automatic: bool = False

    def solve(self, request: Request) -> Solution:
        draft: Solution = import_module(self.module).solve(request)
        return draft


_CONVEX = "pwlgui.solvers.convex"
ENGINES = {
    "path": Engine(mark("Least-cost paths"), _CONVEX, (plain_expansion,)),
    "cycle": Engine(mark("Negative cycles"), _CONVEX, (plain_expansion,)),
    # The fastest on every family measured; paths only draw level from 64 segments.
    "simplex": Engine(mark("Network simplex"), _CONVEX, (plain_expansion,), automatic=True),
}
METHOD_NAMES = {"auto": mark("Automatic"), **{key: each.title for key, each in ENGINES.items()}}


def some_engine(network: Network) -> Obstacle | None:
    """The need of the method "auto"."""
    found = [obstacle(network, each.needs) for each in ENGINES.values() if each.automatic]
    return found[0] if all(found) else None


def needs_of(method: str) -> Needs:
    return (some_engine,) if method == "auto" else ENGINES[method].needs


def engine_for(network: Network, method: str) -> str:
    """The key of the engine that is to solve the network. Refuses one that does not accept it."""
    require_method(method, ("auto", *ENGINES))
    require(network, needs_of(method))
    if method != "auto":
        return method
    automatic = (key for key, each in ENGINES.items() if each.automatic)
    return next(key for key in automatic if not obstacle(network, ENGINES[key].needs))


def require_method(method: str, known: tuple[str, ...]) -> None:
    if method not in known:
        sentence = tr("{name} is not one of the methods {known}")
        raise InputError(sentence.format(name=quoted(str(method)), known=listed(known)))
