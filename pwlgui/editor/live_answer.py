"""Keeps the document's answer true: solves on request, and again after each edit."""

from PySide6.QtCore import QObject, Signal

from pwlgui.editor.document import Document
from pwlgui.editor.history import Rename
from pwlgui.editor.jobs import Jobs
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.solvers.dispatch import solve


class LiveAnswer(QObject):
    """Keeps an answer in step with the document.

    `whole` always answers the document's whole network. `last` may be older: a warm start.
    `current` is the share of `whole` in the period shown, and `baseline` that of `pinned`.
    """

    changed = Signal()
    changed_alone = Signal()
    """As `changed`, less what a change of the document causes: for those who hear that too."""
    cancelled = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._jobs = document, jobs
        self._seen = document.state
        self.method = "auto"
        self.live = True
        self.whole: Solution | None = None
        self.current: Solution | None = None
        self.last: Solution | None = None
        self.pinned: Solution | None = None
        self.baseline: Solution | None = None
        self.solving = False
        self._arrivals = 0  # A quick answer comes without anyone having seen `solving`.
        self._following = self._hearing_document = False
        document.replaced.connect(self._forget)
        document.renamed.connect(self._follow_rename)
        document.changed.connect(self._follow)

    @property
    def optimal(self) -> Solution | None:
        return self.current if self.current and self.current.status == "optimal" else None

    @property
    def standing(self) -> object:
        """Changes whenever an answer is lost, awaited or taken, but not with the period shown."""
        return self.whole is None, self.solving, self._arrivals

    def solve_unless_known(self) -> None:
        if self.whole is None and not self.solving:
            self.solve()

    def solve(self) -> None:
        """From scratch, so that the steps and the time are the method's own."""
        self._start(None)

    def adopt(self, solution: Solution) -> None:
        """Take an answer to the shown network's problem as the current one."""
        self._take(solution)
        self._arrivals += 1
        self.solving, self._following = False, True
        self._announce()

    def set_live(self, live: bool) -> None:
        self.live = live
        if live and self.last and not self.current:
            self._start(self.last)

    def pin(self, baseline: Solution | None) -> None:
        self.pinned = baseline and baseline.entire
        self._share_baseline()
        self._announce()

    def _announce(self) -> None:
        self.changed.emit()
        if not self._hearing_document:
            self.changed_alone.emit()

    def _start(self, start: Solution | None) -> None:
        network, method = self._document.whole, self.method
        self.solving = self._following = True
        job = self._jobs.start(
            tr("Solving"),
            lambda watch: _summed_up(solve(network, method, start=start, watch=watch)),
            self.adopt,
            failed=self._fail,
            cancelled=self._cancel,
            key=self,
        )
        self._jobs.finish_if_quick(job)
        if self.solving:
            self._announce()

    def _stop(self) -> None:
        # After Cancel, the next edit must not start the same long run again.
        self.solving, self._following = False, self.current is not None
        self._announce()

    def _cancel(self) -> None:
        self._stop()
        self.cancelled.emit()

    def _fail(self, error: Exception) -> None:
        self._stop()
        self._jobs.failed.emit(error)

    def _forget(self) -> None:
        self._jobs.drop(self)
        self._seen = self._document.state
        self.whole = self.current = self.last = self.pinned = self.baseline = None
        self._stop()

    def _follow_rename(self, rename: Rename) -> None:
        """The baseline is matched by id, so a rename has to reach it too."""
        if pinned := self.pinned:
            self.pinned = pinned.for_network(rename.followed_by(pinned.network))
            self._share_baseline()

    def _take(self, solution: Solution) -> None:
        document = self._document
        self.whole = self.last = solution.for_network(document.whole)
        self.current = self.whole.in_period(document.period, document.network)

    def _share_baseline(self) -> None:
        """Periods are matched by name, or after a rename by place."""
        pinned, state = self.pinned, self._document.state
        then, now = pinned.network.periods if pinned else (), state.whole.periods
        period: int | None = state.period
        if state.period == ALL_PERIODS:
            period = period if then else None
        elif then and state.period_name in then:
            period = then.index(state.period_name)
        elif then and len(then) != len(now):
            period = None
        self.baseline = pinned.in_period(period) if pinned and period is not None else None

    def _follow(self) -> None:
        self._hearing_document = True
        try:
            self._catch_up()
        finally:
            self._hearing_document = False

    def _catch_up(self) -> None:
        before, state = self._seen, self._document.state
        self._seen = state
        moved = (before.period, before.whole.periods) != (state.period, state.whole.periods)
        if moved:
            self._share_baseline()
        if state.whole.same_problem(before.whole):
            if self.whole:
                self._take(self.whole)
            if moved:
                self._announce()
            return
        self.whole = self.current = None
        if self.live and self._following:
            self._start(self.last)
        else:
            self._jobs.drop(self)
            self._stop()


def _summed_up(solution: Solution) -> Solution:
    """With the sums over a plan's cells already made, so that the window need not wait for them."""
    if solution.network.periods and solution.status == "optimal":
        _ = solution.arc_costs, solution.node_costs, solution.outflow, solution.unmet
    return solution
