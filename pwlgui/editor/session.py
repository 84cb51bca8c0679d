"""Everything that one window edits, apart from its widgets."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal

from pwlgui.editor.document import Document
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edit_notes import EditNotes
from pwlgui.editor.edits.remedies import Change, remedy_for
from pwlgui.editor.jobs import Jobs
from pwlgui.editor.live_answer import LiveAnswer
from pwlgui.editor.recovery import Recovery
from pwlgui.editor.storage import Storage
from pwlgui.model.errors import InputError, Remedy
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

_CELLS_AN_ITEM = 100


class Session(QObject):
    said = Signal(str)
    """A passing remark for the status bar."""
    noted = Signal(str)
    """Something worth reading, which stays until it is dismissed."""

    def __init__(self) -> None:
        super().__init__()
        self.jobs = Jobs(self)
        self.document = Document(self)
        self.answers = LiveAnswer(self.document, self.jobs)
        self.storage = Storage(self.document, self.answers, self.jobs)
        self.recovery = Recovery(self.storage, self.jobs)
        self.edit_notes = EditNotes(self.document, self.jobs, self.noted)
        self.recovery.failed.connect(self._warn_of_no_recovery)
        self.jobs.write_cancelled.connect(self._warn_of_no_file)
        self.answers.plan_replaced.connect(self._say_plan_replaced)

    def _say_plan_replaced(self) -> None:
        self.said.emit(
            tr(
                "This method found a different plan with the same cost. Undo brings back the "
                "previous one."
            )
        )

    def _warn_of_no_file(self) -> None:
        self.noted.emit(tr("Cancelled: the file was not written."))

    def _warn_of_no_recovery(self, error: Exception) -> None:
        self.said.emit(
            tr("No recovery copy could be written, so save often: {reason}", reason=error)
        )

    def edit_many(
        self,
        text: str,
        count: int | None,
        change: Callable[[Network, Watch], Network],
        then: Callable[[], object] = lambda: None,
        refused: Callable[[InputError], object] | None = None,
    ) -> None:
        """An edit that may take a while, and so may be overtaken by another."""
        self.advance(
            text,
            count,
            lambda state, watch: state.edited(change(state.network, watch)),
            then,
            refused,
        )

    def advance(
        self,
        text: str,
        count: int | None,
        change: Change,
        then: Callable[[], object] = lambda: None,
        refused: Callable[[InputError], object] | None = None,
    ) -> None:
        """The same, for a step that reaches past the shown network."""
        self.document.abandon()
        self._advance(
            text, count, self.document.state, self.document.revision, change, then, refused
        )

    def _advance(
        self,
        text: str,
        count: int | None,
        state: DocumentState,
        revision: int,
        change: Change,
        then: Callable[[], object],
        refused: Callable[[InputError], object] | None,
    ) -> None:
        def work(watch: Watch) -> DocumentState:
            try:
                return change(state, watch)
            except InputError as error:
                if found := remedy_for(error, change):
                    error.remedy = Remedy(found[0], partial(again, found[1]))
                raise

        def again(
            mended: Change, worked: Callable[[], object], failed: Callable[[InputError], object]
        ) -> None:
            # A remedy goes through the whole network, though only in columns.
            whole = state.whole
            size = (len(whole.nodes) + len(whole.arcs)) * whole.period_count // _CELLS_AN_ITEM
            effort = None if count is None else count + size
            try:
                self._advance(
                    text, effort, state, revision, mended, lambda: (worked(), then()), failed
                )
            except InputError as error:
                failed(error)

        def done(edited: DocumentState) -> None:
            if self.document.revision == revision:
                self.document.push(text, edited)
                then()
            else:
                self.said.emit(
                    tr(
                        "“{edit}” was not applied, because the network changed in the meantime.",
                        edit=text,
                    )
                )

        self.jobs.run(text, count, work, done, refused=refused)

    def close(self) -> None:
        self.jobs.shut_down()
        self.recovery.close()
