"""The one place that talks to HiGHS.

HiGHS runs in a thread of its own, because it may take seconds to notice that it should stop.
Whoever waits for it is free at once, and the thread is left to end by itself.
"""

from collections.abc import Callable
from queue import SimpleQueue
from threading import Event, Thread
from typing import Any, Literal, TypeAlias

import highspy
import numpy as np

from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.solvers.engines import Request
from pwlgui.solvers.linear.programme import Basis, Constraints, Programme

Outcome: TypeAlias = Literal["optimal", "infeasible", "unbounded", "unclear"]

_POLL_SECONDS = 0.02
_LARGEST_ENTRY, _INFINITE = 1e15, 1e20
_OUTCOMES: dict[Any, Outcome] = {
    highspy.HighsModelStatus.kOptimal: "optimal",
    highspy.HighsModelStatus.kInfeasible: "infeasible",
    highspy.HighsModelStatus.kUnbounded: "unbounded",
}
_abandoned: list[Thread] = []


class Highs:
    """One programme, which can be changed and solved again from where it stood."""

    def __init__(self, programme: Programme, **options: object) -> None:
        self.engine: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self.bound = -np.inf
        """While choosing, what no solution can cost less than."""
        self._stop = Event()
        self._found: SimpleQueue[Floats] = SimpleQueue()
        self.set(output_flag=False, threads=1, small_matrix_value=1e-12, **options)
        # A spare column, fixed at 0: HiGHS does not look at the rows of a model with none.
        cost, low, high, constraints = programme.with_columns(*np.zeros((3, 1)))
        self._width = len(programme.cost)
        _require_within(_INFINITE, cost, low)
        self.engine.addVars(len(cost), low, high)
        self.set_cost(programme.cost)
        self.add(*constraints)
        self._listen()

    def set(self, **options: object) -> None:
        """An option that this version of HiGHS lacks is passed over."""
        for name, value in options.items():
            self.engine.setOptionValue(name, value)

    def set_cost(self, cost: Floats) -> None:
        self.engine.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)

    def set_bounds(self, columns: Rows, low: Floats, high: Floats) -> None:
        self.engine.changeColsBounds(len(columns), columns.astype(np.int32), low, high)

    def make_whole(self, columns: Rows) -> None:
        kinds = np.ones(len(columns), np.uint8)
        self.engine.changeColsIntegrality(len(columns), columns.astype(np.int32), kinds)

    def add(self, *constraints: Constraints) -> None:
        for rows in (rows for rows in constraints if len(rows.low)):
            _require_within(_LARGEST_ENTRY, rows.value)
            _require_within(_INFINITE, *(side[np.isfinite(side)] for side in rows[:2]))
            places = rows.starts[:-1].astype(np.int32), rows.column.astype(np.int32)
            self.engine.addRows(
                len(rows.low), rows.low, rows.high, len(rows.value), *places, rows.value
            )

    @property
    def basis(self) -> object:
        return self.engine.getBasis()

    def start_at(self, start: object) -> None:
        """At a `Basis`, or at the `basis` of a programme of the same shape."""
        self.set(simplex_dual_edge_weight_strategy=1)  # Exact weights take longer than the pivots.
        if not isinstance(start, Basis):
            self.engine.setBasis(start)
            return
        kinds, basis = highspy.HighsBasisStatus, highspy.HighsBasis()
        statuses = np.array([kinds.kLower, kinds.kBasic, kinds.kUpper], object)
        basis.col_status = statuses[np.append(np.where(start.basic, 1, 2 * start.full), 0)].tolist()
        basis.row_status = statuses[1 * start.free].tolist()
        basis.valid, basis.alien = True, False
        self.engine.setBasis(basis)

    def suggest(self, columns: Floats) -> None:
        """A solution to start the search from."""
        solution = highspy.HighsSolution()
        solution.col_value = [*columns.tolist(), 0.0]
        self.engine.setSolution(solution)

    def run(
        self, request: Request, heard: Callable[[Floats | None], object] | None = None
    ) -> Outcome:
        """Solve. Meanwhile `heard` is called often, with the newest solution if there is one.

        After `Cancelled` or `OutOfTime`, this object is of no more use.
        """
        for thread in list(_abandoned):  # Edits in quick succession must not pile searches up.
            while thread.is_alive():
                request.check()
                thread.join(_POLL_SECONDS)
        _abandoned[:] = [thread for thread in _abandoned if thread.is_alive()]
        request.check()
        self.bound = -np.inf
        self.set(time_limit=self.engine.getRunTime() + request.seconds_left + 1)
        ended = Event()
        thread = Thread(target=self._work, args=(ended,), name="HiGHS")
        try:
            thread.start()
            while not ended.wait(_POLL_SECONDS):
                if heard:
                    heard(self._newest())
                request.check()
        except BaseException:
            self._stop.set()
            _abandoned.append(thread)
            raise
        thread.join()
        if heard:
            heard(self._newest())
        outcome = _OUTCOMES.get(self.engine.getModelStatus(), "unclear")
        if outcome == "unclear":
            request.check()
        return outcome

    @property
    def cost(self) -> float:
        return float(self.engine.getObjectiveValue())

    @property
    def steps(self) -> int:
        info = self.engine.getInfo()
        return int(max(0, info.simplex_iteration_count) + max(0, info.ipm_iteration_count))

    def columns(self) -> Floats:
        return np.array(self.engine.getSolution().col_value)[: self._width]

    def reduced_costs(self) -> Floats:
        return np.array(self.engine.getSolution().col_dual)[: self._width]

    def duals(self) -> Floats:
        return np.array(self.engine.getSolution().row_dual)

    def _work(self, ended: Event) -> None:
        try:
            self.engine.run()
            highspy.Highs.resetGlobalScheduler(False)  # Or Windows hangs as the thread ends.
        finally:
            ended.set()

    def _newest(self) -> Floats | None:
        newest = None
        while not self._found.empty():
            newest = self._found.get()
        return newest

    def _listen(self) -> None:
        def asked(event: Any) -> None:
            if self._stop.is_set():
                event.interrupt()

        def asked_while_choosing(event: Any) -> None:
            self.bound = max(self.bound, event.data_out.mip_dual_bound)
            asked(event)

        def improved(event: Any) -> None:
            self._found.put(np.array(event.data_out.mip_solution)[: self._width])

        self.engine.cbSimplexInterrupt += asked
        self.engine.cbIpmInterrupt += asked
        self.engine.cbMipInterrupt += asked_while_choosing
        self.engine.cbMipImprovingSolution += improved


def _require_within(limit: float, *columns: Floats) -> None:
    if any(abs(column).max(initial=0) >= limit for column in columns):
        raise InputError(
            tr(
                "the numbers in this network are too far apart in size to be solved with fixed "
                "charges or losses; replace any that only stand for “unlimited” or “never”"
            )
        )
