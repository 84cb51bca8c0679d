"""Turns the command records into Qt's actions and menus, and keeps their state true."""

import re
import sys
from collections.abc import Iterator, Sequence
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from pwlgui.model.errors import InputError
from pwlgui.model.needs import obstacle
from pwlgui.model.text import tr
from pwlgui.ui.commands import arrange, edit, file, network, solve, view, what_if
from pwlgui.ui.commands.command import Command, Menu, Workbench
from pwlgui.ui.dialogs.command_search import CommandSearch, Entry
from pwlgui.ui.dialogs.messages import present, report
from pwlgui.ui.icons import icon
from pwlgui.ui.widgets.controls import literal
from pwlgui.ui.widgets.field import finish_typing

MENUS = (
    file.MENU,
    edit.MENU,
    network.MENU,
    arrange.MENU,
    solve.MENU,
    what_if.MENU,
    view.MENU,
    view.HELP,
)
_MACOS_KEYS = ("Ctrl+M",)
"""The system's own: Cmd+M minimises the window."""
_MACOS_ROLES = {"quit": QAction.MenuRole.QuitRole, "about": QAction.MenuRole.AboutRole}
"""What moves to the application menu. Qt would otherwise guess from each command's text."""


def commands_in(entries: Sequence[Command | Menu | None]) -> Iterator[Command]:
    for entry in entries:
        if isinstance(entry, Menu):
            yield from commands_in(entry.entries)
        elif entry:
            yield entry


def key_sequences(command: Command) -> list[QKeySequence]:
    given = command.shortcuts if isinstance(command.shortcuts, tuple) else (command.shortcuts,)
    taken = _MACOS_KEYS if sys.platform == "darwin" else ()
    return [QKeySequence(each) for each in given if each not in taken]


def _words(command: Command) -> str:
    return " ".join((command.text, command.also, tr(command.also) if command.also else ""))


class Actions(QObject):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.window)
        self._bench = bench
        self._commands = list(commands_in(MENUS))
        self.by_key = {each.key: self._action(each, tr(each.text), self) for each in self._commands}
        for command in self._commands:
            (bench.canvas if command.on_canvas else bench.window).addAction(
                self.by_key[command.key]
            )
        self._excuses = {each.key: self._excuse(each) for each in self._commands if each.needs}
        document = bench.document
        for signal in (
            document.changed,
            document.selection_changed,
            bench.session.answers.changed_alone,
            bench.canvas.tool_changed,
            bench.canvas.presenter.view_chosen,
            bench.analysis.visibilityChanged,
            bench.analysis.page_changed,
        ):
            signal.connect(self.refresh)
        document.history.indexChanged.connect(self._show_history)
        self.show_icons()
        self.refresh()

    def _action(self, command: Command, text: str, owner: QObject) -> QAction:
        action = QAction(text, owner)
        action.setCheckable(command.checked is not None)
        if command.group:
            group = owner.findChild(QActionGroup, command.group) or QActionGroup(owner)
            group.setObjectName(command.group)
            group.addAction(action)
        action.setShortcuts(key_sequences(command))
        action.setMenuRole(_MACOS_ROLES.get(command.key, QAction.MenuRole.NoRole))
        action.setIconVisibleInMenu(False)
        action.setShortcutVisibleInContextMenu(True)
        if command.on_canvas:
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        if keys := action.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
            action.setToolTip(f"{action.toolTip()} ({keys})")
        action.triggered.connect(lambda: self._run(command))
        return action

    def _excuse(self, command: Command) -> QAction:
        """Takes over the keys of a greyed command, so that they say why nothing happens."""
        excuse = QAction(self)
        excuse.setShortcuts(key_sequences(command))
        excuse.triggered.connect(lambda: self._bench.session.said.emit(excuse.data()))
        self._bench.window.addAction(excuse)
        return excuse

    def _blocked(self, command: Command) -> bool:
        """Whether the network rules the command out. Its name then says why."""
        if not command.needs:
            return False
        found, title = obstacle(self._bench.document.whole, command.needs), tr(command.text)
        action, excuse = self.by_key[command.key], self._excuses[command.key]
        action.setText(f"{title} ({found.brief})" if found else title)
        action.setData(found and found.sentence)
        excuse.setData(action.data())
        # A page that is open can still be closed.
        blocked = bool(found) and not (command.checked and not command.group and action.isChecked())
        excuse.setEnabled(blocked)
        return blocked

    def _run(self, command: Command) -> None:
        if command.key != "escape":
            finish_typing()
        if command.key not in ("escape", "undo"):
            self._bench.canvas.cancel_gesture()
        try:
            command.run(self._bench)
        except InputError as error:
            report(self._bench.window, error)
        self.refresh()

    def show_icons(self) -> None:
        for command in self._commands:
            if command.icon:
                colour = "canvas" if command.key == "solve" else "ink"
                self.by_key[command.key].setIcon(icon(command.icon, colour))

    def refresh(self) -> None:
        bench = self._bench
        if bench.document.previewing:
            return
        for command in self._commands:
            action = self.by_key[command.key]
            action.setVisible(command.shown(bench))
            if command.checked:
                action.setChecked(command.checked(bench))
            action.setEnabled(not self._blocked(command) and bool(command.enabled(bench)))
        self._show_history()

    def _show_history(self) -> None:
        history = self._bench.document.history
        self.by_key["undo"].setEnabled(history.canUndo())
        self.by_key["redo"].setEnabled(history.canRedo())
        self.by_key["undo"].setText(tr("Undo {edit}", edit=history.undoText()).strip())
        self.by_key["redo"].setText(tr("Redo {edit}", edit=history.redoText()).strip())

    def search(self) -> None:
        entries = [entry for record in MENUS for entry in self._entries(record, ())]
        present(CommandSearch(self._bench.window, entries))

    def _entries(self, record: Menu, above: tuple[str, ...]) -> Iterator[Entry]:
        titles = (*above, re.sub(r"\(&.\)|&", "", tr(record.title)))
        for entry in record.entries:
            if isinstance(entry, Menu):
                yield from self._entries(entry, titles)
            elif entry and self.by_key[entry.key].isVisible():
                yield Entry(self.by_key[entry.key], " ▸ ".join(titles), _words(entry))

    def menu(self, record: Menu, parent: QWidget) -> QMenu:
        menu = QMenu(tr(record.title), parent)
        for entry in record.entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, Menu):
                menu.addMenu(self.menu(entry, menu))
            elif entry.in_menu:
                menu.addAction(self.by_key[entry.key])
        if record.listed:
            menu.aboutToShow.connect(partial(self._list, record, menu))
        return menu

    def _list(self, record: Menu, menu: QMenu) -> None:
        for old in menu.actions():
            if old.parent() is menu:
                menu.removeAction(old)
                old.deleteLater()
        commands = record.listed(self._bench) if record.listed else []
        listed = [self._action(each, literal(each.text), menu) for each in commands]
        for command, action in zip(commands, listed, strict=True):
            action.setChecked(bool(command.checked and command.checked(self._bench)))
        if not listed:
            listed.append(QAction(tr("None yet"), menu, enabled=False))
        if fixed := menu.actions():
            menu.insertActions(menu.insertSeparator(fixed[0]), listed)
        else:
            menu.addActions(listed)
