"""The kernels under numba. Run as a program, this compiles them into the given folder."""

import sys
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import event
from numba.extending import overload, register_jitable

from pwlgui.solvers.engine import Kernels
from pwlgui.solvers.kernels import (
    coarsening,
    cycle,
    detour,
    forest,
    labelling,
    language,
    path,
    prices,
    simplex,
    unlimited,
)
from pwlgui.solvers.kernels.graph import Graph

_NUMBER, _NUMBERS, _INDICES = numba.int64, numba.int64[::1], numba.uint32[::1]
_GRAPH = numba.types.NamedTuple(
    [_NUMBERS, _INDICES, _INDICES, *[_NUMBERS] * 5, _NUMBER, _NUMBER], Graph
)
_FOREST = numba.types.NamedTuple([_NUMBERS, _INDICES], forest.Forest)
_SIGNATURES: dict[Any, tuple[Any, ...]] = {
    simplex.simplex: (_GRAPH, _NUMBERS, _NUMBERS, _FOREST, _NUMBER, _NUMBERS),
    coarsening.merge_pairs: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBERS),
    forest.toward_sinks: (_GRAPH, _NUMBERS, _FOREST),
    forest.along_prices: (_GRAPH, _NUMBERS, _NUMBERS, _FOREST),
    path.least_cost_paths: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBER, _NUMBERS),
    cycle.negative_cycles: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBERS),
    unlimited.settle_unlimited: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBERS),
    labelling.label_stranded: (_GRAPH, _NUMBERS, _NUMBER, _NUMBERS),
    detour.route_costs: (_GRAPH, *[_NUMBERS] * 7),
    detour.reroute: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBER, _NUMBER, *[_NUMBERS] * 3),
    prices.lower_prices: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBER),
}

overload(language.numbers)(lambda count: lambda count: np.zeros(count, np.int64))
overload(language.indices)(lambda count: lambda count: np.zeros(count, np.uint32))
for _function in language.ROUTINES:
    register_jitable(error_model="numpy")(_function)
for _function in language.INNER:
    register_jitable(_nrt=False, forceinline=True, error_model="numpy")(_function)


class NotCached(Exception):
    """A kernel would have to be compiled."""


class _RefuseToCompile(event.Listener):  # type: ignore[misc]
    def on_start(self, compilation: Any) -> None:
        if compilation.data["dispatcher"].py_func in _SIGNATURES:
            raise NotCached

    def on_end(self, compilation: Any) -> None:
        pass


def load(folder: Path) -> Kernels:
    """The kernels from the cache in `folder`, with no compiling."""
    with event.install_listener("numba:compile", _RefuseToCompile()):
        return build(folder)


def build(folder: Path | None) -> Kernels:
    """The kernels, compiled where the cache lacks them. With no `folder`, there is no cache."""
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or usual)
    try:
        jit = numba.njit(nogil=True, cache=folder is not None, error_model="numpy")
        kernels = {kernel: jit(kernel) for kernel in _SIGNATURES}
    finally:
        numba.config.CACHE_DIR = usual
    for kernel, signature in _SIGNATURES.items():
        kernels[kernel].compile(signature)
        kernels[kernel].disable_compile()
    return kernels


if __name__ == "__main__":
    build(Path(sys.argv[1]))
