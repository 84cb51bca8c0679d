"""The status bar: a hint, the running job, and the answer, always in sight."""

import time
from html import escape

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QStatusBar

from pwlgui.editor.session import Session
from pwlgui.model.missing_inputs import caveat
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.totals import result_of
from pwlgui.model.values.approximate import difference
from pwlgui.model.verdict import fine_print, full_verdict
from pwlgui.solvers.engines import METHOD_NAMES
from pwlgui.ui.descriptions import cost_text, result_text
from pwlgui.ui.widgets.controls import (
    ShortLabel,
    button,
    full_sentence,
    holder,
    label,
    restyle,
    row,
    say,
)

_QUIET_SECONDS = 0.25
_REMARK_MS = 7000


def _effort(solution: Solution, is_picked: bool) -> str:
    method = tr(METHOD_NAMES.get(solution.method, solution.method))
    if not solution.seconds:
        return tr("chosen by you") if is_picked else tr("saved with the file")
    seconds = solution.seconds
    duration = f"{max(1, round(seconds * 1000))} ms" if seconds < 1 else f"{seconds:.1f} s"
    steps = (
        tr("1 step") if solution.steps == 1 else tr("{count} steps", count=f"{solution.steps:,}")
    )
    return f"{method} · {steps} · {duration}"


def _status(solution: Solution) -> tuple[str, str]:
    """The words and their tone."""
    status = full_verdict(solution)
    if not solution.has_plan:
        return status, "muted" if solution.status == "unknown" else "bad"
    if lacking := caveat(solution.network):
        return tr("{status}, but {lacking}", status=status, lacking=lacking), "strong"
    return status, "good" if solution.status == "optimal" else "strong"


def _change(plan: Solution, baseline: Solution) -> str:
    if plan.cost is None or baseline.cost is None:
        return ""
    if baseline.network.period_count != plan.entire.network.period_count:
        return tr("baseline has different periods")
    if not (rise := difference(plan.cost, baseline.cost, plan.tolerance or baseline.tolerance)):
        return tr("same as baseline")
    # Beside a profit, a plus must mean more profit.
    rise *= -1 if result_of(plan).key == "profit" else 1
    return tr("{change} from baseline", change=cost_text(plan.network, rise, signed=True))


class StatusBar(QStatusBar):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._document, self._jobs, self._answers = session.document, session.jobs, session.answers
        self._hint, self._tells_of_a_stop = "", False
        self.message, self.stage = ShortLabel("muted"), label(wrap=False)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setFixedSize(110, 12)
        self.progress.setAccessibleName(tr("Progress"))
        self.cancel = button(tr("Cancel"), self._jobs.cancel_shown)
        self._running = holder(row(self.stage, self.progress, self.cancel))
        self.effort = label(tone="muted", wrap=False)
        self.status, self.cost = label(wrap=False), label(tone="strong", wrap=False)
        self.change = label(tone="strong", wrap=False)
        parts = row(self.message, self._running, self.effort, self.status, self.cost, self.change)
        parts.setStretch(0, 1)
        parts.setSpacing(14)
        parts.setContentsMargins(8, 0, 10, 0)
        whole = holder(parts)
        whole.setMinimumHeight(self.cancel.sizeHint().height())
        self.addPermanentWidget(whole, 1)
        self.setSizeGripEnabled(False)

        self._remark = QTimer(self, singleShot=True, interval=_REMARK_MS)
        self._remark.timeout.connect(self.show_hint)
        # Active until the action that made the remark is over, however long that takes.
        self._same_action = QTimer(self, singleShot=True, interval=0)
        self._poll = QTimer(self, interval=50)
        self._poll.timeout.connect(self._show_progress)
        self._jobs.changed.connect(self._show_progress)
        self._answers.changed_alone.connect(self._show_answer)
        self._answers.narrowed.connect(self._show_answer)
        session.document.changed.connect(self._show_answer)
        session.document.changed.connect(self._drop_remark)
        session.said.connect(self.remark)
        self._answers.cancelled.connect(self._remark_on_stop)
        self._show_progress()
        self._show_answer()

    def set_hint(self, text: str) -> None:
        if text != self._hint:
            self._hint = text
            self._drop_remark()

    def _drop_remark(self) -> None:
        """It may no longer be true. One about the very action that is under way stays."""
        if not self._same_action.isActive():
            self.show_hint()

    def _remark_on_stop(self) -> None:
        kept = self._answers.whole
        goes_on = kept and kept.status == "feasible"
        self.remark(tr("Stopped. F5 goes on from this plan.") if goes_on else tr("Cancelled."))
        self._tells_of_a_stop = True

    def remark(self, text: str) -> None:
        self._tells_of_a_stop = False
        restyle(self.message, "tone", "strong")
        self.message.show_text(full_sentence(text))
        self._remark.start()
        self._same_action.start()

    def show_hint(self) -> None:
        self._tells_of_a_stop = False
        restyle(self.message, "tone", "muted")
        self.message.show_text(self._hint)

    @property
    def _is_improving(self) -> bool:
        """Whether a search is running, and its best plan so far is shown."""
        shown = self._answers.whole
        return self._answers.solving and shown is not None and shown.status == "feasible"

    def _show_progress(self) -> None:
        jobs = [job for job in self._jobs.running if job.label]
        slow = [job for job in jobs if time.monotonic() - job.started > _QUIET_SECONDS]
        self._running.setVisible(bool(slow))
        solving = self._answers.solving and not self._is_improving
        self.status.setVisible(not (slow and solving))  # The stage says it.
        if slow:
            searches = self._answers.solving and self._document.whole.has_choices
            self.cancel.setText(tr("Stop") if searches else tr("Cancel"))
            watch = slow[-1].watch
            done, total = watch.progress
            counts = done > 1 and not (total or searches)
            count = " " + tr("{count} steps", count=f"{done:,}") if counts else ""
            self.stage.setText((watch.stage or slow[-1].label) + count)
            self.progress.setMaximum(1000 if total else 0)
            self.progress.setValue(min(1000, 1000 * done // total) if total else 0)
        if not jobs:
            self._poll.stop()
        elif not self._poll.isActive():
            self._poll.start()

    def _show_answer(self) -> None:
        answers = self._answers
        if self._tells_of_a_stop and answers.solving:
            self.show_hint()
        solution, waiting = answers.current, answers.solving and not self._is_improving
        if waiting:
            status, tone = tr("Solving…"), "muted"
        elif solution:
            status, tone = _status(solution)
        elif answers.last and not answers.refusal:
            status, tone = tr("Edited: press F5"), "muted"
        else:
            status, tone = tr("Not solved"), "muted"
        self.status.setText(status)
        remarks = fine_print(solution) if solution else []
        self.status.setToolTip("".join(f"<p>{escape(each)}</p>" for each in remarks))
        self._show_progress()
        restyle(self.status, "tone", tone)
        # While a live solve runs, the old figures keep their place but are greyed out.
        for figure in (self.effort, self.cost, self.change):
            figure.setEnabled(not waiting)
        if waiting:
            return
        is_picked = answers.picked_at is not None
        say(self.effort, _effort(solution, is_picked) if solution and not answers.solving else "")
        plan = solution if solution and solution.has_plan else None
        say(self.cost, result_text(plan.network, result_of(plan)) if plan else "")
        say(self.change, _change(plan, answers.pinned) if plan and answers.pinned else "")
