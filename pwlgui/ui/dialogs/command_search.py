"""Finds a command by a few of its words, so that a rare one needs no shortcut."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.ui import theme
from pwlgui.ui.widgets.controls import say, sentence
from pwlgui.ui.widgets.form import FormDialog, line_edit

_STEPPING = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class Entry(NamedTuple):
    """`place` names its menus. `words` find it too: its text as the manual gives it, and others."""

    action: QAction
    place: str
    words: str


def matching(entries: Sequence[Entry], text: str) -> list[Entry]:
    """Those that hold every word: first the ones that can run, then the closest."""
    wanted = text.casefold().strip()

    def holds(*texts: str) -> bool:
        return all(word in " ".join(texts).casefold() for word in wanted.split())

    def rank(entry: Entry) -> tuple[bool, ...]:
        name = entry.action.text().casefold()
        exact = name.rstrip("…") == wanted
        return exact, entry.action.isEnabled(), name.startswith(wanted), holds(name)

    found = [each for each in entries if holds(each.action.text(), each.place, each.words)]
    return sorted(found, key=rank, reverse=True)


class CommandSearch(FormDialog):
    def __init__(self, parent: QWidget, entries: Sequence[Entry]) -> None:
        super().__init__(parent, tr("Search Commands"))
        self._entries, self._found = entries, list[Entry]()
        self.text = line_edit(tr("Search Commands"))
        self.text.setPlaceholderText(tr("A few words, such as “layout” or “dark”"))
        self.results = QTreeWidget(columnCount=3)
        self.results.setHeaderHidden(True)
        self.results.setRootIsDecorated(False)
        self.results.setAccessibleName(tr("Matches"))
        self.results.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        header = self.results.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.fill(self.text, self.results)
        self.resize(640, 420)
        self.text.textChanged.connect(self._search)
        self.results.itemDoubleClicked.connect(self.buttons.accepted)
        self.text.setFocus()
        self._search("")

    def _search(self, text: str) -> None:
        self._found = matching(self._entries, text)
        say(self.problem, "" if self._found else sentence(tr("no command matches those words")))
        self.results.clear()
        for action, place, _ in self._found:
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            name = action.text() + (" ✓" if action.isChecked() else "")
            item = QTreeWidgetItem(self.results, [name, place, keys])
            for column in (1, 2) if action.isEnabled() else (0, 1, 2):
                item.setForeground(column, theme.current()["muted"])
        self.results.setCurrentIndex(self.results.model().index(0, 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPPING:
            self.results.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def apply(self) -> None:
        if not self._found:
            raise InputError(tr("no command matches those words"))
        action = self._found[self.results.currentIndex().row()].action
        if not action.isEnabled():
            raise InputError(
                action.data()
                or tr(
                    "that command is not available yet: it needs a selection, a network or an "
                    "answer"
                )
            )
        # Once this dialog has gone, so that the command may open its own or move the focus.
        QTimer.singleShot(0, action, action.trigger)
