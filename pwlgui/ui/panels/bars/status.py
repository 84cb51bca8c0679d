"""The status bar: a hint, the running job, and the answer, always in sight."""

import time

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QStatusBar

from pwlgui.editor.session import Session
from pwlgui.model.missing_inputs import caveat
from pwlgui.model.solution import STATUS_NAMES, Solution
from pwlgui.model.text import tr
from pwlgui.model.totals import result_of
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


class StatusBar(QStatusBar):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._jobs, self._answers = session.jobs, session.answers
        self._hint = ""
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
        session.document.changed.connect(self._show_answer)
        session.document.changed.connect(self._drop_remark)
        session.said.connect(self.remark)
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

    def remark(self, text: str) -> None:
        restyle(self.message, "tone", "strong")
        self.message.show_text(full_sentence(text))
        self._remark.start()
        self._same_action.start()

    def show_hint(self) -> None:
        restyle(self.message, "tone", "muted")
        self.message.show_text(self._hint)

    def _show_progress(self) -> None:
        jobs = [job for job in self._jobs.running if job.label]
        slow = [job for job in jobs if time.monotonic() - job.started > _QUIET_SECONDS]
        self._running.setVisible(bool(slow))
        self.status.setVisible(not (slow and self._answers.solving))  # The stage says it.
        if slow:
            watch = slow[-1].watch
            done, total = watch.progress
            count = " " + tr("{count} steps", count=f"{done:,}") if done > 1 and not total else ""
            self.stage.setText((watch.stage or slow[-1].label) + count)
            self.progress.setMaximum(1000 if total else 0)
            self.progress.setValue(min(1000, 1000 * done // total) if total else 0)
        if not jobs:
            self._poll.stop()
        elif not self._poll.isActive():
            self._poll.start()

    def _show_answer(self) -> None:
        answers = self._answers
        solution, baseline = answers.current, answers.pinned
        optimal = solution if solution and solution.has_plan else None
        if answers.solving:
            status, tone = tr("Solving…"), "muted"
        elif solution:
            status, tone = tr(STATUS_NAMES[solution.status]), "good" if optimal else "bad"
            if optimal and (lacking := caveat(optimal.network)):
                status, tone = (
                    tr("{status}, but {lacking}", status=status, lacking=lacking),
                    "strong",
                )
        else:
            status, tone = tr("Edited: press F5") if answers.last else tr("Not solved"), "muted"
        self.status.setText(status)
        self._show_progress()
        restyle(self.status, "tone", tone)
        # While a live solve runs, the old figures keep their place but are greyed out.
        for figure in (self.effort, self.cost, self.change):
            figure.setEnabled(not answers.solving)
        if answers.solving:
            return
        say(self.effort, _effort(solution, answers.picked_at is not None) if solution else "")
        cost = change = ""
        if optimal and optimal.cost is not None:
            result = result_of(optimal)
            cost = result_text(optimal.network, result)
            if baseline and baseline.cost is not None:
                # Beside a profit, a plus must mean more profit.
                rise = (optimal.cost - baseline.cost) * (-1 if result.key == "profit" else 1)
                amount = cost_text(optimal.network, rise, signed=True)
                change = tr("{change} from baseline", change=amount)
                change = tr("same as baseline") if optimal.cost == baseline.cost else change
                if baseline.network.period_count != optimal.entire.network.period_count:
                    change = tr("baseline has different periods")
        say(self.cost, cost)
        say(self.change, change)
