"""Everything that one window edits, apart from its widgets."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from pwlgui.editor.answers import Answers
from pwlgui.editor.document import Document
from pwlgui.editor.jobs import Jobs
from pwlgui.editor.recovery import Recovery
from pwlgui.editor.state import State
from pwlgui.editor.storage import Storage
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

Result = TypeVar("Result")

_QUICK_ITEMS = 500


class Session(QObject):
    said = Signal(str)
    """A passing remark for the status bar."""
    noted = Signal(str)
    """Something worth reading, which stays until it is dismissed."""

    def __init__(self) -> None:
        super().__init__()
        self.jobs = Jobs(self)
        self.document = Document(self)
        self.answers = Answers(self.document, self.jobs)
        self.storage = Storage(self.document, self.answers, self.jobs)
        self.recovery = Recovery(self.storage, self.jobs)
        self.recovery.failed.connect(self._warn_of_no_recovery)

    def _warn_of_no_recovery(self, error: Exception) -> None:
        self.said.emit(tr("No recovery copy could be kept, so save often: {reason}", reason=error))

    def run(
        self,
        text: str,
        count: int | None,
        work: Callable[[Watch], Result],
        done: Callable[[Result], object],
    ) -> None:
        """Work on `count` items: at once if they are few, else (or if unknown) in a job.

        Bad input is raised to the caller in the first case, and reported by `jobs` in the second.
        """
        if count is not None and count <= _QUICK_ITEMS:
            done(work(Watch()))
        else:
            self.jobs.start(text, work, done)

    def edit_many(
        self,
        text: str,
        count: int | None,
        change: Callable[[Network, Watch], Network],
        then: Callable[[], object] = lambda: None,
    ) -> None:
        """An edit that may take a while, and so may be overtaken by another."""
        self.advance(
            text, count, lambda state, watch: state.edited(change(state.network, watch)), then
        )

    def advance(
        self,
        text: str,
        count: int | None,
        change: Callable[[State, Watch], State],
        then: Callable[[], object] = lambda: None,
    ) -> None:
        """The same, for a step that reaches past the shown network."""
        self.document.abandon()
        state, revision = self.document.state, self.document.revision

        def done(edited: State) -> None:
            if self.document.revision == revision:
                self.document.push(text, edited)
                then()
            else:
                self.said.emit(tr("{edit} was dropped: the network changed meanwhile.", edit=text))

        self.run(text, count, lambda watch: change(state, watch), done)

    def close(self) -> None:
        self.jobs.shut_down()
        self.recovery.close()
