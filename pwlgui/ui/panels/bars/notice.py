"""A strip of notes on an import, an export or an edit.

A note is about the network as it was at the time, so none outlasts a change to the numbers. Those
on an opened file may list several things to mend, and so can still be called up, as of the past.
"""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from pwlgui.editor.session import Session
from pwlgui.formats.exchange import Lack
from pwlgui.model.differences import same_problem_and_ids
from pwlgui.model.text import tr
from pwlgui.ui.dialogs.messages import tell
from pwlgui.ui.widgets.controls import button, label, row

_MOST_LINES = 3
_LONGEST_LINE = 300


class Notice(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._document = session.document
        self._about = self._document.base
        self._whole = ""
        self._worth_keeping: list[str] = []
        self.text = label()
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.more = button(tr("Show All"), lambda: tell(self, self._whole))
        layout = row(self.text, self.more, button(tr("Dismiss"), self.hide))
        layout.setStretch(0, 1)
        layout.setContentsMargins(12, 6, 10, 6)
        self.setLayout(layout)
        self.setObjectName("notice")
        self.hide()
        session.noted.connect(self._show)
        session.storage.opened_with.connect(self._show_on_opening)
        self._document.replaced.connect(self.hide)
        self._document.changed.connect(self._expire)

    def _show(self, text: str) -> None:
        self._whole, self._about, self._worth_keeping = text, self._document.base, []
        self.text.setText(
            "\n".join(line[:_LONGEST_LINE] for line in text.split("\n")[:_MOST_LINES])
        )
        self.more.setVisible(self.text.text() != text)
        self.setVisible(bool(text))

    def _show_on_opening(self, notes: Sequence[str]) -> None:
        self._show("\n".join(notes))
        # The status bar goes on saying what the network lacks, for as long as it does.
        self._worth_keeping = [note for note in notes if not isinstance(note, Lack)]

    def _expire(self) -> None:
        old, new = self._about, self._document.base
        if self.isHidden() or self._document.previewing or old is new:
            return
        self._about = new
        if same_problem_and_ids(old, new) and old.scenarios == new.scenarios:
            return
        self._whole = "\n".join([tr("When the file was opened:"), *self._worth_keeping])
        count = len(self._worth_keeping)
        self.text.setText(tr("Notes from when the file was opened: {count}.", count=count))
        self.more.show()
        self.setVisible(bool(count))
