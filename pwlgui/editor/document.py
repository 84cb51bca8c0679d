"""The open network. Every change to it passes through here, as one undo step."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from pwlgui.editor.patches import patch
from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.model.network import Network
from pwlgui.model.scenarios import absorbed, applied


@dataclass(frozen=True)
class _State:
    base: Network
    scenario: str | None
    network: Network


class Document(QObject):
    """`base` is what a file holds; `network` is what is shown: the base, or one scenario of it."""

    changed = Signal()
    replaced = Signal()
    selection_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.revision = 0
        self.selection = NOTHING
        empty = Network()
        self._state = _State(empty, None, empty)
        self._before_preview: _State | None = None
        self._run: tuple[object, _State, Selection] | None = None

    @property
    def base(self) -> Network:
        return self._state.base

    @property
    def scenario(self) -> str | None:
        return self._state.scenario

    @property
    def network(self) -> Network:
        return self._state.network

    @property
    def previewing(self) -> bool:
        return self._before_preview is not None

    def replace(self, base: Network, scenario: str | None = None) -> None:
        """Start afresh on another network, with no history."""
        self._before_preview = self._run = None
        self.history.clear()
        self._show(_State(base, scenario, applied(base, scenario)), NOTHING, afresh=True)

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def edit(
        self, text: str, network: Network, select: Selection | None = None, run: object = None
    ) -> None:
        """Make `network` the shown network. Edits in a row with one `run` are a single step."""
        self._push(text, self._with_shown(network), select, run)

    def edit_base(
        self, text: str, base: Network, scenario: str | None, select: Selection | None = None
    ) -> None:
        """For edits that reach past the shown network: names, and the scenarios themselves."""
        self._push(text, _State(base, scenario, applied(base, scenario)), select, None)

    def preview(self, network: Network) -> None:
        """Show a drag in progress; `commit` or `abandon` ends it."""
        state = self._with_shown(network)
        self._before_preview = self._before_preview or self._state
        self._show(state, self.selection)

    def commit(self, text: str) -> None:
        if self.previewing:
            self._push(text, self._state, None, None)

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

    def _with_shown(self, network: Network) -> _State:
        start = self._before_preview or self._state
        base = absorbed(start.base, start.scenario, start.network, network)
        return _State(base, start.scenario, base if start.scenario is None else network)

    def _push(self, text: str, after: _State, select: Selection | None, run: object) -> None:
        before, selected = self._before_preview or self._state, self.selection
        if (before.base, before.scenario) == (after.base, after.scenario):
            self.abandon()
            return
        self._before_preview = None
        continues = run is not None and self._run is not None and self._run[0] == run
        if continues and self._run is not None:
            _, before, selected = self._run
        self._run = None if run is None else (run, before, selected)
        selects = selected if select is None else select
        self.history.push(
            _Edit(
                self, text, _Leap(after, before, selected), _Leap(before, after, selects), continues
            )
        )
        self._show(after, selects)

    def _leap(self, leap: "_Leap") -> None:
        base = leap.patch(self.base)
        self._show(_State(base, leap.scenario, applied(base, leap.scenario)), leap.selection)

    def _show(self, state: _State, selection: Selection, afresh: bool = False) -> None:
        old, new, was_selected = self.network, state.network, self.selection
        same_items = (
            old.nodes.ids is new.nodes.ids
            and old.arcs.ids is new.arcs.ids
            and old.details is new.details
        )
        self._state = state
        self.revision += 1
        if selection is not was_selected or not same_items:
            self.selection = selection.within(new)
        if afresh:
            self.replaced.emit()
        self.changed.emit()
        if self.selection is not was_selected and self.selection != was_selected:
            self.selection_changed.emit()


class _Leap:
    """One direction of an edit. It keeps a patch, not the networks."""

    def __init__(self, start: _State, end: _State, selection: Selection) -> None:
        self.patch = patch(start.base, end.base)
        self.scenario = end.scenario
        self.selection = selection


class _Edit(QUndoCommand):
    def __init__(
        self, document: Document, text: str, back: _Leap, forth: _Leap, continues: bool
    ) -> None:
        super().__init__(text)
        self._document = document
        self._back, self._forth = back, forth
        self._continues = continues
        self._pushed = False

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or not other._continues:
            return False
        self._back, self._forth = other._back, other._forth
        return True

    def undo(self) -> None:
        self._document._leap(self._back)

    def redo(self) -> None:
        # Qt calls this on push too, when the document already has the edited network at hand.
        if self._pushed:
            self._document._leap(self._forth)
        self._pushed = True
