"""The kernels under numba. Run as a program, this compiles a part of them into a cache."""

import sys
import threading
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import event
from numba.extending import overload, register_jitable

from pwlgui import child_process
from pwlgui.solvers.kernels import (
    coarsening,
    cycle,
    detour,
    forest,
    labelling,
    language,
    path,
    prices,
    raster,
    scaling,
    simplex,
    unlimited,
)
from pwlgui.solvers.kernels.graph import Graph
from pwlgui.solvers.runner import Kernels

_NUMBA_SETTINGS = threading.RLock()
"""Held while numba's cache folder or listeners, which all threads share, are changed."""

_NUMBER, _NUMBERS, _INDICES = numba.int64, numba.int64[::1], numba.uint32[::1]
_GRAPH = numba.types.NamedTuple(
    [_NUMBERS, _INDICES, _INDICES, *[_NUMBERS] * 5, _NUMBER, _NUMBER], Graph
)
_FOREST = numba.types.NamedTuple([_NUMBERS, _INDICES], forest.Forest)
SIGNATURES: dict[str, dict[Any, tuple[Any, ...]]] = {
    "simplex": {
        simplex.simplex: (_GRAPH, _NUMBERS, _NUMBERS, _FOREST, _NUMBER, _NUMBERS),
        scaling.scale_costs: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBER, _NUMBERS),
        coarsening.merge_pairs: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBERS),
        forest.toward_sinks: (_GRAPH, _NUMBERS, _FOREST),
        forest.along_prices: (_GRAPH, _NUMBERS, _NUMBERS, _FOREST),
        unlimited.settle_unlimited: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBERS),
        labelling.label_stranded: (_GRAPH, _NUMBERS, _NUMBER, _NUMBERS),
        prices.lower_prices: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBER),
    },
    "raster": {raster.draw_lines: (_INDICES, _NUMBER, numba.float64[:, ::1], *[_NUMBER] * 3)},
    "detours": {
        detour.route_costs: (_GRAPH, *[_NUMBERS] * 7, _NUMBER, _NUMBERS),
        detour.reroute: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBER, _NUMBER, *[_NUMBERS] * 3),
    },
    "path": {path.least_cost_paths: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBER, _NUMBERS)},
    "cycle": {cycle.negative_cycles: (_GRAPH, _NUMBERS, _NUMBERS, _NUMBERS)},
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
        function = compilation.data["dispatcher"].py_func
        if any(function in kernels for kernels in SIGNATURES.values()):
            raise NotCached

    def on_end(self, compilation: Any) -> None:
        pass


def is_switched_off() -> bool:
    """Whether the user has told numba not to compile, as with NUMBA_DISABLE_JIT=1."""
    return bool(numba.config.DISABLE_JIT)


def load(part: str, folder: Path) -> Kernels:
    """That part's kernels from the cache in `folder`, with no compiling."""
    with _NUMBA_SETTINGS, event.install_listener("numba:compile", _RefuseToCompile()):
        return build(part, folder)


def build(part: str, folder: Path | None) -> Kernels:
    """That part's kernels, compiled where the cache lacks them. With no `folder`, there is none."""
    with _NUMBA_SETTINGS:
        usual = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = str(folder or usual)
        try:
            jit = numba.njit(nogil=True, cache=folder is not None, error_model="numpy")
            kernels = {kernel: jit(kernel) for kernel in SIGNATURES[part]}
        finally:
            numba.config.CACHE_DIR = usual
        for kernel, signature in SIGNATURES[part].items():
            kernels[kernel].compile(signature)
            kernels[kernel].disable_compile()
    return kernels


def main() -> None:
    """Compile the part `sys.argv[1]` into the folder `sys.argv[2]`, while the parent lives."""
    child_process.report_to_parent()
    build(sys.argv[1], Path(sys.argv[2]))


if __name__ == "__main__":
    main()
