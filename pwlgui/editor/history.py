"""The undo steps of a document. They keep patches, not whole networks."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from PySide6.QtGui import QUndoCommand

from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.patches import patch
from pwlgui.editor.selection import Selection
from pwlgui.model.network import Network
from pwlgui.model.values.names import Names


@dataclass(frozen=True)
class Rename:
    """What an edit says when it only gives a node or an arc another id."""

    table: Literal["nodes", "arcs"]
    old: str
    new: str

    def followed_by(self, network: Network) -> Network:
        """Another network with the two ids exchanged, so that none is lost or used twice.

        Doing so again takes it back, so this serves undo as well.
        """
        table = getattr(network, self.table)
        exchanged = {self.old: self.new, self.new: self.old}
        table = replace(table, ids=Names(map(exchanged.get, table.ids, table.ids)))
        return replace(network, **{self.table: table})


class Step:
    """One direction of an edit. It ends in the scenario where the edit was made.

    If it changes numbers that vary, it also ends in that period, so that the change is seen.
    """

    def __init__(
        self,
        start: DocumentState,
        end: DocumentState,
        moment: int,
        selection: Selection,
        rename: Rename | None = None,
    ) -> None:
        self.moment, self.selection, self.rename = moment, selection, rename
        self._base = patch(start.base, end.base)
        self._network = None if end.scenario is None else patch(start.whole, end.whole)
        self._from_scenario, self._to_scenario = start.scenario, end.scenario
        self._from_network: Network | None = None
        tables = (start.whole.nodes, end.whole.nodes), (start.whole.arcs, end.whole.arcs)
        varied = any(old.ids is new.ids and old.varying is not new.varying for old, new in tables)
        self._period = end.period if varied else None

    def hold(self, state: DocumentState) -> None:
        """Keep the very network that the patch fits, before the document looks away from it."""
        if self._from_network is None and self._network and state.scenario == self._from_scenario:
            self._from_network = state.whole

    def taken_from(self, state: DocumentState) -> DocumentState:
        base = self._base(state.base)
        whole = self._network(self._from_network or state.whole) if self._network else base
        taken = DocumentState(base, self._to_scenario, whole)
        return taken.at_period_of(state) if self._period is None else taken.at(self._period)

    def leaves(self, state: DocumentState) -> bool:
        """Whether it starts from another network than the one shown."""
        return self._from_network is not None or state.scenario != self._from_scenario


class Edit(QUndoCommand):
    def __init__(
        self, text: str, back: Step, forth: Step, take: Callable[[Step], None], continues: bool
    ) -> None:
        super().__init__(text)
        self.back, self.forth = back, forth
        self._take = take
        self._continues = continues
        self._pushed = False

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, Edit) or not other._continues:
            return False
        self.back, self.forth = other.back, other.forth
        return True

    def undo(self) -> None:
        self._take(self.back)

    def redo(self) -> None:
        # Qt calls this on push too, when the document already has the edited network at hand.
        if self._pushed:
            self._take(self.forth)
        self._pushed = True
