"""Questions and complaints. None blocks the event loop: each takes what to do next."""

import traceback
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QMessageBox, QPlainTextEdit, QWidget

from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.ui.widgets.controls import button, column, full_sentence, label, row

Role = QMessageBox.ButtonRole
Choice: TypeAlias = tuple[str, QMessageBox.ButtonRole, Callable[[], object] | None]


def present(dialog: QDialog) -> None:
    dialog.finished.connect(dialog.deleteLater)
    QDialog.open(dialog)  # The print dialog hides this overload behind one of its own.


def ask(
    parent: QWidget,
    text: str,
    choices: Sequence[Choice],
    icon: QMessageBox.Icon = QMessageBox.Icon.Question,
) -> None:
    """The first choice is the default, and Esc takes the last."""
    box = QMessageBox(icon, "pwlgui", text, parent=parent.window())
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(title, role) for title, role, _ in choices]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])

    def answered() -> None:
        clicked = box.clickedButton()
        if run := choices[buttons.index(clicked) if clicked in buttons else -1][2]:
            run()

    box.finished.connect(answered)
    present(box)


def tell(parent: QWidget, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Information) -> None:
    ask(parent, full_sentence(text), [(tr("OK"), Role.AcceptRole, None)], icon)


def report(parent: QWidget, error: BaseException) -> None:
    """Bad input gets its message; anything else is our fault, and gets details to copy."""
    if isinstance(error, InputError) and (remedy := error.remedy):
        mend = partial(remedy.run, lambda: None, partial(report, parent))
        choices = (remedy.title, Role.AcceptRole, mend), (tr("Cancel"), Role.RejectRole, None)
        ask(parent, full_sentence(error), choices, QMessageBox.Icon.Warning)
    elif isinstance(error, InputError):
        tell(parent, error.shown, QMessageBox.Icon.Warning)
    elif not any(each.isVisible() for each in parent.window().findChildren(FaultDialog)):
        present(FaultDialog(parent.window(), "".join(traceback.format_exception(error))))


class FaultDialog(QDialog):
    def __init__(self, parent: QWidget, details: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Unexpected Error"))
        self.details = QPlainTextEdit(details, readOnly=True)
        self.details.setAccessibleName(tr("Details"))
        self.copy = button(tr("Copy Details"), lambda: QGuiApplication.clipboard().setText(details))
        text = tr("Something went wrong in pwlgui. Your network is still here, and can be saved.")
        layout = column(
            label(text), self.details, row(None, self.copy, button(tr("Close"), self.accept))
        )
        layout.setContentsMargins(12, 12, 12, 12)
        self.setLayout(layout)
        self.resize(640, 380)
