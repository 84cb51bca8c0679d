"""A line to type a value into, which tells of a mistake beside it."""

import re
from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import (
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
)
from PySide6.QtWidgets import (
    QApplication,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from pwlgui.model.errors import InputError
from pwlgui.model.values.numbers import grouped
from pwlgui.ui.widgets.controls import Problem, restyle, say, sentence


class Field(QLineEdit):
    """Hands typed text to `commit`. If that refuses, the text stays and `problem` says why."""

    def __init__(self, name: str, commit: Callable[[str], object]) -> None:
        super().__init__()
        self._commit = commit
        self._value = self._shown = ""
        self._is_figure = False
        self._came_from: QWidget | None = None
        self.problem = Problem()
        self.problem.mended.connect(self._end_entry)
        self.setAccessibleName(name)
        self.editingFinished.connect(self._finish)

    def show_value(self, text: str, afresh: bool = False) -> None:
        """What is being typed gives way only to a new value, or to another item."""
        if afresh or text != self._value:
            self._value = text
            self._revert()

    def show_figure(self, text: str, afresh: bool = False) -> None:
        """An exact number. It is grouped like any other, except while it can be typed in."""
        self._is_figure = True
        self.show_value(text, afresh)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._regroup()
        super().focusInEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._regroup()
            to_remedy = self.problem.button and self.problem.button.hasFocus()
            if event.reason() != Qt.FocusReason.ActiveWindowFocusReason and not to_remedy:
                self._came_from = None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        entered = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if entered and self.text() == self._shown and self._came_from:
            self._came_from.setFocus()

    def _resting_text(self) -> str:
        return grouped(self._value) if self._is_figure and not self.hasFocus() else self._value

    def _regroup(self) -> None:
        if self.text() == self._shown != self._resting_text():
            self._revert()

    def start_typing(self, text: str) -> None:
        """Once the entry is taken, the keys go back, so that the next one does not extend it."""
        if not self.hasFocus():
            self._came_from = QApplication.focusWidget()
        self.setFocus()
        self.selectAll()
        if text:
            self.insert(text)

    def refuse(self, text: str, error: InputError) -> None:
        """For an entry whose fault shows only later, in a job."""
        self.setText(text)
        self.complain_of(error)

    def complain_of(self, error: InputError) -> None:
        self._complain(sentence(error))
        self.problem.offer(error.remedy)

    def _end_entry(self) -> None:
        self._revert()
        if self._came_from:
            self._came_from.setFocus()

    def on_rows_pasted(self, take: Callable[[str], object]) -> None:
        """Several cells from a spreadsheet go to `take` at once, and never stand in the field."""

        def edited(text: str) -> None:
            if re.search("[\t\n]", text.strip()):
                # The field cuts a long text short, and may have kept its old number beside it.
                copied = QApplication.clipboard().text()
                self._revert()
                try:
                    take(copied if copied.strip() and copied.strip()[:1000] in text else text)
                except InputError as error:
                    self.complain_of(error)
                if self._came_from and self.problem.isHidden():
                    self._came_from.setFocus()

        self.textEdited.connect(edited)

    def abandon(self) -> str:
        """Drop what was typed. Gives the reason, if it had been refused."""
        reason = self.problem.text()
        self._revert()
        return reason

    def _revert(self) -> None:
        self._shown = self._resting_text()
        self.setText(self._shown)
        self.setCursorPosition(len(self._value) if self.hasFocus() else 0)
        self._complain("")

    def _finish(self) -> None:
        try:
            if self.text() != self._shown:
                self._commit(self.text())
        except InputError as error:
            self.complain_of(error)
        else:
            self._revert()

    def _complain(self, text: str) -> None:
        say(self.problem, text)
        restyle(self, "invalid", bool(text))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent):
            typing, asking = (
                self.text() != self._shown,
                event.type() == QEvent.Type.ShortcutOverride,
            )
            history = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo
            if asking and not typing and any(map(event.matches, history)):
                return False  # With nothing typed, Undo belongs to the document.
            if typing and event.key() == Qt.Key.Key_Escape:
                event.accept()
                if not asking:
                    self._revert()
                return True
        return super().event(event)


def finish_typing() -> None:
    """Whatever interrupts an entry should act on what was typed."""
    field = QApplication.focusWidget()
    if isinstance(field, QLineEdit) and field.isModified():
        field.clearFocus()
        if field.isVisible():
            field.setFocus()


class Form(QFormLayout):
    """Rows whose labels are the controls' accessible names, each with its problem beneath."""

    def __init__(self, *controls: QWidget) -> None:
        super().__init__()
        self.setContentsMargins(0, 0, 0, 0)
        self.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for control in controls:
            self.add(control)

    def add(self, control: QWidget) -> None:
        self.addRow(control.accessibleName(), control)
        if isinstance(control, Field):
            self.addRow(control.problem)
