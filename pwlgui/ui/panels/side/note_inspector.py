"""The side panel for a text note."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtGui import QAction

from pwlgui.editor.edits.placement import with_notes
from pwlgui.editor.session import Session
from pwlgui.model.text import tr
from pwlgui.ui.panels.side.inspector import Inspector
from pwlgui.ui.widgets.controls import column, label
from pwlgui.ui.widgets.text_box import TextBox


class NoteInspector(Inspector):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self.text = TextBox(tr("Note"), self._set_text)
        self.setLayout(column(label(tr("Note"), "heading"), self.text, None))

    def start_typing(self, text: str) -> None:
        self.text.setFocus()
        self.text.selectAll()
        if text:
            self.text.insertPlainText(text)

    def refresh(self, afresh: bool) -> None:
        notes = self.document.network.details.notes
        self.text.show_value(notes[self.document.selection.only_note or 0].text)

    def _set_text(self, text: str, run: object) -> None:
        network, index = self.document.network, self.document.selection.only_note or 0
        notes = list(network.details.notes)
        notes[index] = replace(notes[index], text=text)
        self.document.edit(tr("Edit Note"), with_notes(network, notes), run=run)
