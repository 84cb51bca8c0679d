"""What every page of the analysis dock has in common."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QLayout, QWidget

from pwlgui.editor.jobs import Job
from pwlgui.editor.session import Session
from pwlgui.model.differences import same_numbers_and_names
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas.presenter import Exhibit
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.widgets.controls import button, full_sentence, label, row, say

Result = TypeVar("Result")

_PAUSE_MS = 150


class Page(QWidget):
    """Works only while it is shown, in the background, and again when its subject changes."""

    def __init__(self, session: Session, canvas: Canvas) -> None:
        super().__init__()
        self.session, self.document, self.answers = session, session.document, session.answers
        self.canvas = canvas
        self.note = label(tone="muted")
        # An empty note keeps its room, or the controls beside it would stretch.
        policy = self.note.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.note.setSizePolicy(policy)
        self.note.hide()
        self.retry = button(tr("Try Again"), self.restart)
        self.retry.hide()
        self.notice = row(self.note, self.retry)
        self.notice.setStretch(0, 1)
        self._known: tuple[Network, object] | None = None
        self._exhibit: Exhibit | None = None
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._begin)
        for signal in (
            self.document.changed,
            self.document.selection_changed,
            self.answers.changed,
        ):
            signal.connect(self.check)

    def fill(self, layout: QLayout) -> None:
        layout.setContentsMargins(8, 6, 8, 6)
        self.setLayout(layout)

    def subject(self) -> tuple[Network, object]:
        """The network, and whatever else the result depends on."""
        return self.document.whole, None

    @property
    def standing(self) -> object:
        """For a `subject` that includes the answer. A search's interim plans do not change it."""
        return "solving" if self.answers.solving else self.answers.standing

    @property
    def answer(self) -> Solution | None:
        """The answer to work on, once it no longer changes. `awaited` says why there is none."""
        return None if self.answers.solving else self.answers.whole

    def awaited(self) -> str:
        if not self.answers.solving:
            return tr("Press F5 to solve first.")
        if self.document.whole.has_choices:
            return tr("Still choosing what to open. Stop the search to use the best plan so far.")
        return tr("Solving…")

    def clear(self) -> None:
        """The result shown is out of date."""
        raise NotImplementedError

    def begin(self) -> None:
        """Call `compute`, or say in `note` what is missing."""
        raise NotImplementedError

    def compute(
        self, text: str, work: Callable[[Watch], Result], show: Callable[[Result], object]
    ) -> Job:
        def done(result: Result) -> None:
            say(self.note, "")
            show(result)

        def failed(error: Exception) -> None:
            say(self.note, full_sentence(error) if isinstance(error, InputError) else "")
            if not isinstance(error, InputError):
                self.session.jobs.failed.emit(error)

        def cancelled() -> None:
            say(self.note, tr("Cancelled."))
            self.retry.show()

        say(self.note, text + "…")
        return self.session.jobs.start(
            text, work, done, failed=failed, cancelled=cancelled, key=self
        )

    def exhibit(self, exhibit: Exhibit | None) -> None:
        """Put something on the canvas, or take this page's exhibit off it."""
        presenter = self.canvas.presenter
        if exhibit or presenter.exhibit is self._exhibit:
            presenter.show(exhibit)
        self._exhibit = exhibit

    def check(self) -> None:
        if not self.isVisible():
            return
        (network, rest), known = self.subject(), self._known
        if known is None or known[1] != rest or not same_numbers_and_names(known[0], network):
            self.restart(at_once=known is None)

    def restart(self, at_once: bool = True) -> None:
        self._known = self.subject()
        self.session.jobs.drop(self)
        self.exhibit(None)
        self.retry.hide()
        self.clear()
        self._pause.start(0 if at_once else _PAUSE_MS)

    def _begin(self) -> None:
        if self.isVisible():
            self.begin()

    def showEvent(self, event: QShowEvent) -> None:
        self.check()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._known = None
            self._pause.stop()
            self.session.jobs.drop(self)
            self.exhibit(None)
