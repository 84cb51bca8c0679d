"""The open network. Every change to it passes through here, as one undo step."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.history import Edit, Rename, Step
from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.model.network import Network


class Document(QObject):
    changed = Signal()
    replaced = Signal()
    selection_changed = Signal()
    renamed = Signal(Rename)
    """Comes just before `changed`, also on undo and redo."""
    edited = Signal(DocumentState, DocumentState)
    """The states before and after a new undo step, once it is shown. A rename is not reported."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.revision = 0
        self.moment = 0
        """Names a point in the history. Unlike `revision`, Undo and Redo bring it back."""
        self.selection = NOTHING
        self.state = DocumentState.of(Network())
        self._before_preview: DocumentState | None = None
        self._run: tuple[object, DocumentState, int, Selection] | None = None

    @property
    def base(self) -> Network:
        return self.state.base

    @property
    def scenario(self) -> str | None:
        return self.state.scenario

    @property
    def whole(self) -> Network:
        """The open scenario with all its periods: what is solved, copied and analysed."""
        return self.state.whole

    @property
    def network(self) -> Network:
        """What views show: `whole`, or in a plan its share for `period`."""
        return self.state.network

    @property
    def period(self) -> int:
        """The period shown, or `ALL_PERIODS` for the totals."""
        return self.state.period

    @property
    def previewing(self) -> bool:
        return self._before_preview is not None

    def replace(self, state: DocumentState) -> None:
        """Start afresh on another network, with no history."""
        self._before_preview = self._run = None
        self.history.clear()
        self._show(state, NOTHING, afresh=True)

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def edit(
        self, text: str, network: Network, select: Selection | None = None, run: object = None
    ) -> None:
        """Take an edited `network` or `whole`, in the base or in the present scenario."""
        self.push(text, (self._before_preview or self.state).edited(network), select, run)

    def preview(self, network: Network) -> None:
        """Show a drag in progress; `commit` or `abandon` ends it."""
        state = (self._before_preview or self.state).edited(network)
        self._before_preview = self._before_preview or self.state
        self._show(state, self.selection)

    def commit(self, text: str) -> None:
        if self.previewing:
            self.push(text, self.state)

    def abandon(self) -> None:
        before, self._before_preview = self._before_preview, None
        if before is not None:
            self._show(before, self.selection)

    def undo(self) -> None:
        self._run = None
        if self.previewing:
            self.abandon()
        else:
            self.history.undo()

    def redo(self) -> None:
        self.abandon()
        self.history.redo()

    def push(
        self,
        text: str,
        after: DocumentState,
        select: Selection | None = None,
        run: object = None,
        rename: Rename | None = None,
    ) -> None:
        """One undo step. Steps in a row with one `run`, such as nudges, merge."""
        before, moment, selected = self._before_preview or self.state, self.moment, self.selection
        if (before.base, before.scenario) == (after.base, after.scenario):
            self.abandon()
            return
        self._before_preview, after = None, after.at_period_of(before)
        continues = run is not None and self._run is not None and self._run[0] == run
        if continues and self._run is not None:
            _, before, moment, selected = self._run
        self._run = None if run is None else (run, before, moment, selected)
        selects = selected if select is None else select
        self.moment = self.revision + 1
        back = Step(after, before, moment, selected, rename)
        forth = Step(before, after, self.moment, selects, rename)
        self.history.push(Edit(text, back, forth, self._take, continues))
        if rename:
            self.renamed.emit(rename)
        self._show(after, selects)
        if not rename:
            self.edited.emit(before, after)

    def add_step(self, text: str) -> None:
        """An undo step that leaves the network as it is, for what is kept by `moment`."""
        self.abandon()
        state, moments = self.state, (self.moment, self.revision + 1)
        back, forth = (Step(state, state, moment, self.selection) for moment in moments)
        self._run, self.moment = None, forth.moment
        self.history.push(Edit(text, back, forth, self._take, False))
        self._show(state, self.selection)

    def look_at(self, state: DocumentState) -> None:
        """Show another scenario of the same base. Looking is no edit, so it is no undo step."""
        self.abandon()
        if state.scenario != self.scenario:
            self._run = None
            self._look_away()
            self._show(state.at_period_of(self.state), self.selection)

    def show_period(self, period: int) -> None:
        """Neither an edit nor a new revision: work under way goes on."""
        if self.whole.periods and period != self.period and not self.previewing:
            self._run, self.state = None, self.state.at(period)
            self.changed.emit()

    def _look_away(self) -> None:
        index = self.history.index()
        if index and isinstance(done := self.history.command(index - 1), Edit):
            done.back.hold(self.state)
        if isinstance(undone := self.history.command(index), Edit):
            undone.forth.hold(self.state)

    def _take(self, step: Step) -> None:
        if step.leaves(self.state):
            self._look_away()
        if step.rename:
            self.renamed.emit(step.rename)
        self.moment = step.moment
        self._show(step.taken_from(self.state), step.selection)

    def _show(self, state: DocumentState, selection: Selection, afresh: bool = False) -> None:
        old, new, was_selected = self.whole, state.whole, self.selection
        same_items = (
            old.nodes.ids is new.nodes.ids
            and old.arcs.ids is new.arcs.ids
            and old.details is new.details
        )
        self.state = state
        self.revision += 1
        if selection is not was_selected or not same_items:
            self.selection = selection.within(new)
        if afresh:
            self.replaced.emit()
        self.changed.emit()
        if self.selection is not was_selected and self.selection != was_selected:
            self.selection_changed.emit()
