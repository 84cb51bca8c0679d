"""Keeps the document's answer true: solves on request, and again after each edit."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from pwlgui.editor.document import Document
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.history import Rename
from pwlgui.editor.jobs import Jobs
from pwlgui.editor.shown_plans import ShownPlans
from pwlgui.model.errors import InputError
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.engines import usable_method
from pwlgui.solvers.kept_plan import KeptPlan, with_old_flows
from pwlgui.solvers.paper.stepwise import STEPS

_FIRST_LOOK_MS, _LOOK_MS = 120, 400
"""When a search is asked for its best plan. After an edit, that is before the old flows fade."""


class StandIn(NamedTuple):
    """What the canvas shows in place of the answer, such as one step of a method.

    `flows` is `None` where the arcs on the canvas are not the document's.
    """

    caption: str
    flows: Solution | None


class LiveAnswer(QObject):
    """Keeps an answer in step with the document.

    `whole` always answers the document's whole network. `last` may be older: a warm start.
    `current` is the share of `whole` in the period shown, and `baseline` that of `pinned`.
    During a search, `whole` is the best plan so far. `refusal` is what the solver asks for.
    """

    changed = Signal()
    changed_alone = Signal()
    """As `changed`, less what a change of the document causes: for those who hear that too."""
    narrowed = Signal()
    """A search has a closer bound for the plan that is shown."""
    cancelled = Signal()
    plan_picked = Signal()
    plan_replaced = Signal()
    """A method has ended at another plan than the one that was shown."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._jobs = document, jobs
        self._seen = document.state
        self._chosen_method = "auto"
        self.stepped_method = "path"
        """The one of the paper's methods that Step Through shows."""
        self.stand_in: StandIn | None = None
        self._shown = ShownPlans()
        self._shown.go_to(document.moment)
        self._plan: KeptPlan | None = None
        self._place: object = None
        self.live = True
        self.whole: Solution | None = None
        self.current: Solution | None = None
        self.last: Solution | None = None
        self.pinned: Solution | None = None
        self.baseline: Solution | None = None
        self.solving = False
        self.refusal: InputError | None = None
        self._watch = Watch()
        self._stopped: set[str] = set()  # The problems whose search only F5 takes up again.
        self._look = QTimer(self)
        self._look.timeout.connect(self._show_best_so_far)
        self._arrivals = 0  # A quick answer comes without anyone having seen `solving`.
        self._following = self._hearing_document = False
        document.replaced.connect(self._forget)
        document.renamed.connect(self._follow_rename)
        document.changed.connect(self._follow)

    @property
    def method(self) -> str:
        """The one that the user has chosen, for as long as it applies."""
        return usable_method(self._document.whole, self._chosen_method)

    @property
    def has_optimum(self) -> bool:
        return self.current is not None and self.current.has_plan

    @property
    def optimal(self) -> Solution | None:
        """The optimum for a view to show: none while the canvas shows other flows."""
        return self.current if self.has_optimum and self.stand_in is None else None

    @property
    def drawn_flows(self) -> Solution | None:
        """The flows on the canvas. Only those of the `optimal` answer come with prices."""
        return self.stand_in.flows if self.stand_in else self.optimal

    @property
    def plans(self) -> dict[str | None, KeptPlan]:
        """What each scenario has last shown. An edit may have outdated it since."""
        return dict(self._shown.now.plans)

    @property
    def picked_at(self) -> int | None:
        """The document's moment at which the user last picked among equally cheap plans."""
        return self._shown.now.picked_at

    @property
    def standing(self) -> object:
        """Changes whenever an answer is lost, awaited or taken, but not with the period shown."""
        return self.whole is None, self.solving, self._arrivals

    def solve_unless_known(self) -> None:
        if self.whole is None and not self.solving:
            self.solve()

    def choose_method(self, method: str) -> None:
        self._chosen_method = method
        if method in STEPS and method != self.stepped_method:
            self.stepped_method = method
            self._announce()

    def solve(self) -> None:
        """From scratch, so that the steps and the time are the method's own.

        The automatic method keeps the flows that are shown. One that the user has named gives its
        own, and if those differ, that is a step which can be undone. A search goes on from the
        last choices.
        """
        network, method = self._document.whole, self.method
        shown = self.last if method == "auto" else None
        start = self.last if network.has_choices else None
        self._start(
            lambda watch: with_old_flows(solve(network, method, start=start, watch=watch), shown),
            self._solved,
        )

    def _solved(self, solution: Solution) -> None:
        shown = self._plan
        if shown and shown.status == "optimal" and not shown.is_like(KeptPlan.of(solution)):
            self.switch_to(solution)
            self.plan_replaced.emit()
        else:
            self.adopt(solution)
            self.show_trouble()

    def show_trouble(self) -> None:
        """Go to the last period that the explanation of a plan with no optimum speaks of.

        A live solve does not, or the next edit would land in another period than the last.
        """
        answer = self.whole
        if answer and not answer.has_plan and answer.network.periods:
            cells = answer.troubled_cells
            if cells.size:
                self._document.show_period(int(cells.max()) // len(answer.network.nodes))

    def adopt(self, solution: Solution) -> None:
        """Take an answer to the shown network's problem as the current one."""
        self._take_new(solution)
        if solution.status == "feasible":
            self._stopped.add(solution.network.fingerprint)
        self._arrivals += 1
        self._stop(following=True)

    def _take_new(self, solution: Solution) -> None:
        before, self._plan = self._plan, KeptPlan.of(solution) if solution.has_plan else None
        if before and before.status == "feasible" and self._plan:
            self._shown.improve(before, self._plan)
        self._take(solution)

    def _best_so_far(self) -> Solution | None:
        """The search's plan, unless a proved one is shown. An earlier bound still holds."""
        found, shown = self._watch.interim, self.whole
        if not isinstance(found, Solution) or (shown and shown.status != "feasible"):
            return None
        bounds = [each.bound for each in (found, shown) if each and each.bound is not None]
        return replace(found, bound=max(bounds, default=None))

    def _show_best_so_far(self) -> None:
        self._look.setInterval(_LOOK_MS)
        found, shown = self._best_so_far(), self.whole
        if found is None:
            return
        self._stopped.discard(found.network.fingerprint)
        if not shown or shown.flow_column is not found.flow_column:
            self._take_new(found)
            self._arrivals += 1
            self._announce()
        elif shown.bound != found.bound:
            self._take_new(found)
            self.narrowed.emit()

    def keep(self, plans: Mapping[str | None, KeptPlan]) -> None:
        """Plans for the other scenarios that were seen elsewhere: in a file, or in a comparison."""
        self._shown.keep({**plans, **self._shown_plan()})

    def switch_to(self, plan: Solution) -> None:
        """Show another plan that costs the same, as a step that can be undone and is saved."""
        self._jobs.drop(self)
        self._document.add_step(tr("Show Another Plan"))
        self._shown.now.picked_at = self._document.moment
        self.adopt(plan)
        self.plan_picked.emit()

    def set_stand_in(self, stand_in: StandIn | None) -> None:
        self.stand_in = stand_in
        self._announce()

    def set_live(self, live: bool) -> None:
        self.live = live
        if live and self.last and not self.current:
            self._solve_again(None)

    def pin(self, baseline: Solution | None) -> None:
        self.pinned = baseline and baseline.entire
        self._share_baseline()
        self._announce()

    def _announce(self) -> None:
        self.changed.emit()
        if not self._hearing_document:
            self.changed_alone.emit()

    def _solve_again(self, kept: KeptPlan | None, may_solve: bool = True) -> None:
        """Bring back the `kept` plan if it holds, or else go on from the last flows."""
        network, method, start = self._document.whole, self.method, self.last
        # Items that were cut and are pasted back have no last flows, but may have earlier ones.
        is_reshaped = start and not KeptPlan.of(start).fits(network)
        earlier = self._shown.latest_for(self._document.scenario, network) if is_reshaped else None

        goes_on = may_solve and kept is not None and kept.problem not in self._stopped

        def work(watch: Watch) -> Solution | None:
            found = kept.proved_for(network) if kept else None
            if found and found.status == "feasible" and goes_on:
                watch.interim = found
                return solve(network, method, start=found, watch=watch)
            if not found and may_solve and earlier and (found := earlier.proved_for(network)):
                found = with_old_flows(found, start)
            return found or (
                solve(network, method, start=start, watch=watch) if may_solve else None
            )

        self._start(work, self.adopt)

    def _start(
        self, work: Callable[[Watch], Solution | None], take: Callable[[Solution], None]
    ) -> None:
        self.solving = self._following = True
        self.refusal = None
        job = self._jobs.start(
            tr("Solving"),
            lambda watch: _summed_up(work(watch)),
            lambda found: take(found) if found else self._stop(),
            failed=self._fail,
            cancelled=self._cancel,
            key=self,
        )
        self._watch = job.watch
        self._jobs.finish_if_quick(job)
        if self.solving:
            self._look.start(_FIRST_LOOK_MS if self.last else _LOOK_MS)
            self._announce()

    def _stop(self, following: bool = False) -> None:
        self._look.stop()
        self._watch = Watch()
        # After Cancel, the next edit must not start the same long run again.
        self.solving, self._following = False, following or self.current is not None
        self._announce()

    def _cancel(self) -> None:
        if found := self._best_so_far():
            self.adopt(found)
        else:
            self._stop()
        self.cancelled.emit()

    def _fail(self, error: Exception) -> None:
        if isinstance(error, InputError):
            self.refusal = error
            self._stop(following=True)  # The next edit may give what is asked for.
        else:
            self._stop()
            self._jobs.failed.emit(error)

    def _forget(self) -> None:
        self._jobs.drop(self)
        self._seen = self._document.state
        self.whole = self.current = self.last = self.pinned = self.baseline = None
        self._shown, self._plan, self._place, self.stand_in = ShownPlans(), None, None, None
        self._shown.go_to(self._document.moment)
        self.refusal, self._stopped = None, set()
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
        if self._shown_plan().items() - self._shown.now.plans.items():
            self._shown.keep(self._shown_plan())

    def _shown_plan(self) -> dict[str | None, KeptPlan]:
        """That of a drag in progress belongs to no moment of the history."""
        is_lasting = self.whole and not self._document.previewing
        return {self._document.scenario: self._plan} if self._plan and is_lasting else {}

    def _plan_to_return_to(self, before: DocumentState) -> KeptPlan | None:
        """After Undo, Redo, a drag that was given up, or a move to another scenario."""
        document = self._document
        place, self._place = self._place, (document.moment, document.scenario, document.previewing)
        if place == self._place or document.previewing:
            return None
        if self._shown.go_to(document.moment) and before.scenario == document.scenario:
            self._shown.now.plans.pop(document.scenario, None)
        return self._shown.now.plans.get(document.scenario)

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
        kept = self._plan_to_return_to(before)
        is_shown = kept is None or (self._plan is not None and kept.is_like(self._plan))
        if is_shown and state.whole.same_problem(before.whole):
            if self.whole:
                self._take(self.whole)
            if moved:
                self._announce()
            return
        self.whole = self.current = self._plan = self.refusal = None
        may_solve = self.live and self._following
        if kept or may_solve:
            self._solve_again(kept, may_solve)
        else:
            self._jobs.drop(self)
            self._stop()


def _summed_up(solution: Solution | None) -> Solution | None:
    """With the sums over a plan's cells already made, so that the window need not wait for them."""
    if solution and solution.network.periods and solution.has_plan:
        _ = solution.arc_costs, solution.node_costs, solution.outflow, solution.unmet
        _ = solution.turnover
    return solution
