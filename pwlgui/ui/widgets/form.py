"""A small dialog whose OK may be refused, with the reason shown in place."""

from collections.abc import Callable

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLayout, QLineEdit, QWidget

from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.ui.dialogs.messages import present
from pwlgui.ui.widgets.controls import Problem, column
from pwlgui.ui.widgets.field import Form


def line_edit(name: str, text: str = "") -> QLineEdit:
    edit = QLineEdit(text)
    edit.setAccessibleName(name)
    edit.selectAll()
    return edit


class FormDialog(QDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.problem = Problem()
        self.problem.mended.connect(self.accept)
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.buttons.accepted.connect(self._try)
        self.buttons.rejected.connect(self.reject)

    def fill(self, *parts: QWidget | QLayout) -> None:
        layout = column(*parts, self.problem, self.buttons)
        layout.setContentsMargins(14, 14, 14, 12)
        layout.setSpacing(10)
        self.setLayout(layout)
        self.setMinimumWidth(380)

    def apply(self) -> None:
        """Do what OK means, or raise `InputError`."""
        raise NotImplementedError

    def _try(self) -> None:
        try:
            self.apply()
        except InputError as error:
            self.problem.show_error(error)
        else:
            self.accept()


class _NameDialog(FormDialog):
    def __init__(
        self, parent: QWidget, title: str, name: QLineEdit, take: Callable[[str], object]
    ) -> None:
        super().__init__(parent, title)
        self.name, self._take = name, take
        self.fill(Form(name))
        name.setFocus()

    def apply(self) -> None:
        self._take(self.name.text())


def ask_name(parent: QWidget, title: str, suggested: str, take: Callable[[str], object]) -> None:
    present(_NameDialog(parent, title, line_edit(tr("Name"), suggested), take))
