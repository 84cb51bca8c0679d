"""Where kernels run: compiled on 64-bit arrays, or as plain Python on integers of any size."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from pwlgui.model.values.decimals import INT64_SAFE, Integers, total
from pwlgui.model.watch import Watch
from pwlgui.solvers.kernels.forest import NO_MOVE, Forest
from pwlgui.solvers.kernels.graph import Graph
from pwlgui.solvers.kernels.language import Column
from pwlgui.solvers.problem import Problem

Result = TypeVar("Result")
Kernels = Mapping[Callable[..., Any], Callable[..., Any]]
"""Each kernel's compiled twin."""

PRICE_MARGIN = 256
"""Prices drift during a solve, but by less than this many times the penalty."""


def fits_64_bits(problem: Problem, price_factor: int = 1) -> bool:
    """Whether no amount or price can overflow, even with prices multiplied by `price_factor`."""
    narrow = all(
        column.dtype != object
        for column in (problem.supply, problem.lower, problem.ends, problem.slopes)
    )
    return narrow and _largest(problem, price_factor) < INT64_SAFE


def can_start_from(problem: Problem, flow: Integers) -> bool:
    """Whether the flows stay well short of the capacity that stands for unlimited."""
    narrow = 4 * problem.volume < INT64_SAFE
    return total(abs(flow)) < INT64_SAFE // 2 * (1 if narrow else problem.volume)


def _largest(problem: Problem, price_factor: int) -> int:
    return max(4 * problem.volume, PRICE_MARGIN * problem.penalty * price_factor)


@dataclass(frozen=True)
class Runner:
    """Runs kernels and makes their columns: compiled, or plain Python if `kernels` is `None`."""

    watch: Watch
    kernels: Kernels | None = None

    def run(self, kernel: Callable[..., Result], *arguments: object) -> Result:
        result: Result = (self.kernels[kernel] if self.kernels else kernel)(*arguments)
        self.watch.check()
        return result

    def suited_to(self, problem: Problem) -> "Runner":
        return self if fits_64_bits(problem) else Runner(self.watch)

    def column(self, values: Integers) -> Column:
        """A copy that kernels may change."""
        return values.astype(np.int64) if self.kernels else values.tolist()

    def zeros(self, count: int) -> Column:
        return np.zeros(count, np.int64) if self.kernels else [0] * count

    def bare_forest(self, nodes: int) -> Forest:
        return Forest(self.column(np.full(nodes, NO_MOVE)), self._indices(np.arange(nodes)))

    def graph(self, problem: Problem) -> Graph:
        endless = INT64_SAFE if self.kernels else INT64_SAFE * _largest(problem, 1)
        capacity = problem.capacity
        if problem.unlimited.any():
            capacity = capacity.astype(np.int64 if self.kernels else object)
            capacity[problem.unlimited] = endless
        columns = problem.lower, capacity, problem.starts, problem.ends, problem.slopes
        lower, capacity, starts, ends, slopes = map(self._shared, columns)
        supply = self._shared(problem.supply)
        tail, head = self._indices(problem.tail), self._indices(problem.head)
        return Graph(
            supply, tail, head, lower, capacity, starts, ends, slopes, endless, problem.penalty
        )

    def _shared(self, values: Integers) -> Column:
        return np.require(values, np.int64, ("C", "W")) if self.kernels else values.tolist()

    def _indices(self, rows: Integers) -> Column:
        return rows.astype(np.uint32) if self.kernels else rows.tolist()
