"""What every page of the side panel has in common."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QWidget

from pwlgui.editor.edits.one_period import needs_a_period
from pwlgui.editor.edits.terms import field_for
from pwlgui.editor.session import Session
from pwlgui.model.text import tr
from pwlgui.ui.panels.curve.segment_table import SegmentTable
from pwlgui.ui.panels.side.number_fields import NumberFields
from pwlgui.ui.widgets.controls import ActionTick
from pwlgui.ui.widgets.field import Field


class Inspector(QWidget):
    """Only the page for the present selection is refreshed, so it may rely on that selection."""

    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.session, self.document, self.answers = session, session.document, session.answers
        self.commands = actions

    def refresh(self, afresh: bool) -> None:
        """`afresh`: the selection is another one, so whatever was half typed goes."""
        raise NotImplementedError

    def start_typing(self, text: str) -> None:
        """Take the keys, as if `text` had been typed in the main field."""
        self.focusNextChild()

    def ask_for(self, term: str) -> None:
        """Show the line for that term of the selected arcs, or else of the selected nodes."""
        selection, network = self.document.selection, self.document.network
        item = (
            network.arc(min(selection.arcs))
            if selection.arcs
            else network.node(min(selection.nodes))
        )
        name = field_for(item, term)
        for numbers in self.findChildren(NumberFields):
            if name in numbers.fields:
                numbers.add(name)
                return
        raise needs_a_period()

    def subject_of(self, control: QWidget) -> str:
        """What a message calls the thing that is typed there."""
        return control.accessibleName()

    def abandon_entries(self) -> None:
        """The selection has moved on, so say which refused entry is left behind."""
        entries: list[Field | SegmentTable] = [*self.findChildren(Field)]
        entries += self.findChildren(SegmentTable)
        for entry in entries:
            if reason := entry.abandon():
                text = tr("The entry for {subject} was not applied. {reason}.")
                self.session.said.emit(text.format(subject=self.subject_of(entry), reason=reason))

    def closed_box(self) -> QCheckBox:
        box = ActionTick(self.commands["close"], tr("Closed"))
        box.setToolTip(tr("Carries no flow, but keeps its numbers."))
        return box
