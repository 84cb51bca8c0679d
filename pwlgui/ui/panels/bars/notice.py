"""A strip of notes on an import or export, which stays until it is dismissed."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from pwlgui.editor.session import Session
from pwlgui.model.text import tr
from pwlgui.ui.dialogs.messages import tell
from pwlgui.ui.widgets.controls import button, label, row

_MOST_LINES = 3
_LONGEST_LINE = 300


class Notice(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._whole = ""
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
        session.document.replaced.connect(self.hide)

    def _show(self, text: str) -> None:
        self._whole = text
        self.text.setText(
            "\n".join(line[:_LONGEST_LINE] for line in text.split("\n")[:_MOST_LINES])
        )
        self.more.setVisible(self.text.text() != text)
        self.setVisible(bool(text))
