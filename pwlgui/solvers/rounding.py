"""Numbers beyond 64 bits: solve a rounded copy in the kernels, then finish exactly.

The copy's optimal tree is optimal for the exact numbers too, or a few pivots away. Those pivots
run as plain Python, on only the arcs that came close to paying.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from pwlgui.model.values.decimals import (
    INT64_SAFE,
    Flags,
    Integers,
    Rows,
    integers,
    magnitude,
    total,
)
from pwlgui.model.watch import Watch
from pwlgui.solvers.kernel_runs import BY_NAME, simplex_with_tree
from pwlgui.solvers.kernels.forest import NO_MOVE, Forest
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.runner import PRICE_MARGIN, Runner
from pwlgui.solvers.warm_start import SolverState, paying_arcs

_CHUNK = 100_000
_OUTLIER = 2**16
"""A value this many times the usual ones is cut off, so that it does not blur all others."""


@dataclass(frozen=True)
class _Scale:
    """Drops `shift` bits, and cuts off at ±`limit`."""

    shift: int
    limit: int

    @staticmethod
    def fitting(largest: int, limit: int) -> "_Scale":
        return _Scale((largest // limit).bit_length(), limit)

    def down(self, values: Integers, watch: Watch) -> Integers:
        rounded = np.empty(len(values), np.int64)
        for start in range(0, len(values), _CHUNK):
            watch.check()
            chunk = self._shifted(values[start : start + _CHUNK])
            rounded[start : start + _CHUNK] = chunk.clip(-self.limit, self.limit)
        return rounded

    def _shifted(self, values: Integers) -> Integers:
        if values.dtype != object:
            return values >> min(self.shift, 63)
        if self.shift:
            # Floats are quicker. They blur the last bits, but they keep the values' order.
            with suppress(OverflowError):
                near = np.floor(np.ldexp(values.astype(np.float64), -self.shift))
                return np.asarray(near.clip(-INT64_SAFE, INT64_SAFE), np.int64)
        return values >> self.shift

    def up(self, values: Integers) -> Integers:
        return integers(values.astype(object) << self.shift) if self.shift else values


def solve_rounded(
    runner: Runner, problem: Problem, method: str, warm: SolverState | None
) -> SolverState:
    watch = runner.watch
    amounts, costs = _scales(problem, price_factor(problem, method))
    copy = _rounded(problem, amounts, costs, watch)
    if warm:
        flow = copy.within_bounds(amounts.down(warm.flow, watch))
        warm = SolverState(flow, replace(costs, limit=copy.penalty).down(warm.price, watch))
    steps = 0
    if method != "simplex":
        warm = BY_NAME[method](runner, copy, warm)
        steps = warm.steps
    near, forest = simplex_with_tree(runner, copy, warm)

    above, below = copy.segments_around(near.flow)
    working = paying_arcs(copy, near, above, below, slack=len(copy.supply))
    working[forest.move[forest.move != NO_MOVE] >> 1] = True
    flow = _exact_flow(problem, copy, near.flow, below, amounts)
    state = SolverState(flow, costs.up(near.price), steps + near.steps)
    return _finished(Runner(watch), problem, state, forest, working)


def price_factor(problem: Problem, method: str) -> int:
    """What the method's kernel multiplies costs by."""
    return len(problem.supply) + 1 if method == "cycle" else 1


def _scales(problem: Problem, factor: int) -> tuple[_Scale, _Scale]:
    nodes, arcs = len(problem.supply), len(problem.tail)
    forced = total(abs(problem.supply)) + total(np.maximum(problem.lower, 0))
    amount = max(forced, min(problem.volume, _OUTLIER * _usual(problem.capacity)))
    steepest = problem.steepest
    slope = min(steepest, _OUTLIER * _usual(problem.last_slope[: problem.costed]) or steepest)
    return (
        _Scale.fitting(2 * amount, INT64_SAFE // (16 * (nodes + arcs))),
        _Scale.fitting(slope, INT64_SAFE // (8 * PRICE_MARGIN * nodes * factor)),
    )


def _usual(values: Integers) -> int:
    """The median size, in a sample, of the values that are not zero."""
    sizes = sorted(abs(value) for value in values[:: 1 + len(values) // 1000].tolist() if value)
    return int(sizes[(len(sizes) - 1) // 2]) if sizes else 0


def _rounded(problem: Problem, amounts: _Scale, costs: _Scale, watch: Watch) -> Problem:
    """Its arcs are all limited, so that rounding cannot make it unbounded."""
    ends, slopes = amounts.down(problem.ends, watch), costs.down(problem.slopes, watch)
    open_ended = problem.starts[1:][problem.unlimited] - 1
    ends[open_ended] = amounts.limit
    # Rounded down, a cycle of them that costs nothing would pay, and fill up.
    slopes[open_ended] += costs.shift > 0
    if problem.bypass >= 0:
        slopes[-1] = 2 * magnitude(slopes[:-1]) * len(problem.supply) + 1
    return replace(
        problem,
        supply=np.diff(amounts.down(_running_total(problem.supply), watch), prepend=0),
        lower=amounts.down(problem.lower, watch),
        unlimited=np.zeros_like(problem.unlimited),
        ends=ends,
        slopes=slopes,
    )


def _running_total(values: Integers) -> Integers:
    """Rounding these, and not each supply, keeps the supplies in balance."""
    wide = magnitude(values) * len(values) >= INT64_SAFE
    return np.cumsum(values.astype(object) if wide else values)


def _exact_flow(
    problem: Problem, copy: Problem, flow: Integers, below: Rows, amounts: _Scale
) -> Integers:
    """An arc that rests on a rounded breakpoint or bound moves to the exact one."""
    scaled = amounts.up(flow)
    if not amounts.shift:
        return problem.within_bounds(scaled)
    on_end = (flow == copy.ends[below]) & (abs(flow) < amounts.limit)
    on_lower = (flow == copy.lower) & (abs(flow) < amounts.limit)
    exact = np.where(on_lower, problem.lower, np.where(on_end, problem.ends[below], scaled))
    return problem.within_bounds(exact)


def _finished(
    runner: Runner, problem: Problem, state: SolverState, forest: Forest, working: Flags
) -> SolverState:
    """Solve exactly on the working arcs, and take in any other arc that pays, until none does."""
    moves, order = forest.move, forest.order.tolist()
    above, below = problem.segments_around(state.flow)
    while True:
        rows = np.flatnonzero(working)
        part = problem.restricted(rows, state.flow)
        moves = _renumbered(moves, np.cumsum(working) - 1)
        start = SolverState(state.flow[rows], state.price)
        solved, forest = simplex_with_tree(runner, part, start, Forest(moves.tolist(), order))
        moves, order = _renumbered(np.array(forest.move), rows), forest.order
        flow = state.flow.astype(np.result_type(state.flow, solved.flow))
        flow[rows] = solved.flow
        state = SolverState(flow, solved.price, state.steps + solved.steps)
        paying = paying_arcs(problem, state, above, below) & ~working
        if not paying.any():
            return state
        working = working | paying


def _renumbered(moves: Rows, new_row: Rows) -> Rows:
    moves, real = moves.copy(), moves != NO_MOVE
    moves[real] = 2 * new_row[moves[real] >> 1] + (moves[real] & 1)
    return moves
