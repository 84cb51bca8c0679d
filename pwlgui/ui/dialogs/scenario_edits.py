"""The shown scenario's edits as a list, in which each can be changed or removed."""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QAbstractItemView, QDialog, QWidget

from pwlgui.analysis.edit_words import EditWords
from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.editor import rules
from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.editor.session import Session
from pwlgui.model.errors import InputError
from pwlgui.model.scenarios.edit_list import ScenarioEdit, edits_of
from pwlgui.model.scenarios.overlay import find
from pwlgui.model.table import Table
from pwlgui.model.text import quoted, tr
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.dialogs.adjust import RuleDialog
from pwlgui.ui.dialogs.messages import present
from pwlgui.ui.widgets.controls import button, column, label, row, say
from pwlgui.ui.widgets.sheet import Sheet, TableModel


class _EditList(Sheet):
    """Delete belongs to the dialog here, not to a cell."""

    def event(self, event: QEvent) -> bool:
        return event.type() != QEvent.Type.ShortcutOverride and super().event(event)


class ScenarioEditsDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session, canvas: Canvas) -> None:
        super().__init__(parent)
        self._session, self._document, self._canvas = session, session.document, canvas
        self._name = session.document.scenario or ""
        self._edits: list[ScenarioEdit] = []
        self.setWindowTitle(tr("Edits in {name}", name=quoted(self._name)))
        self.sheet = _EditList(tr("Edits"), TableModel(self), session.jobs)
        self.sheet.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.sheet.horizontalHeader().hide()
        self.sheet.setShowGrid(False)
        self.note, self.problem = label(tone="muted"), label(tone="problem")
        self.change = button(tr("Change…"), self._change)
        self.remove = button(tr("Remove"), self._remove)
        buttons = row(self.change, self.remove, None, button(tr("Done"), self.accept))
        layout = column(self.note, self.sheet, self.problem, buttons)
        layout.setContentsMargins(14, 14, 14, 12)
        layout.setSpacing(10)
        self.setLayout(layout)
        self.resize(520, 340)
        for keys, run in (
            (QKeySequence.StandardKey.Delete, self._remove),
            (QKeySequence.StandardKey.Undo, self._document.undo),
            (QKeySequence.StandardKey.Redo, self._document.redo),
        ):
            QShortcut(keys, self).activated.connect(run)
        self.sheet.activated.connect(self._change)
        self.sheet.selectionModel().selectionChanged.connect(self._enable)
        self._document.changed.connect(self._refresh)
        self._refresh()
        self.sheet.setFocus()

    def done(self, result: int) -> None:
        self._session.jobs.drop(self)
        self._name = ""
        super().done(result)

    def _refresh(self) -> None:
        if not self._name:
            return
        if self._document.scenario != self._name:  # Undo has led to another scenario.
            self.accept()
            return
        base, self._edits = self._document.base, []
        scenario = find(base, self._name)
        say(self.problem, "")
        self._enable()

        def work(_: Watch) -> tuple[list[ScenarioEdit], EditWords]:
            return edits_of(base, scenario), EditWords(base, scenario)

        size = rules.size(self._document.state)
        self._session.jobs.run(tr("Edits"), size, work, lambda found: self._show(*found), key=self)

    def _show(self, edits: list[ScenarioEdit], words: EditWords) -> None:
        place, self._edits = max(0, self.sheet.currentIndex().row()), edits
        rows = LazyRows(len(edits), lambda index: (words.of(edits[index]),))
        self.sheet.show_table(Table("", (tr("Edits"),), rows))
        self.sheet.horizontalHeader().setMaximumSectionSize(4000)
        self.sheet.horizontalHeader().setStretchLastSection(True)
        self.sheet.setCurrentIndex(self.sheet.cells.index(min(place, len(edits) - 1), 0))
        if not edits:
            say(self.note, tr("This scenario is the same as the base."))
        elif any(edit.kind == "rule" for edit in edits[:2]):
            say(
                self.note,
                tr(
                    "Rules still apply when the base changes. Numbers typed in this scenario stay "
                    "as typed."
                ),
            )
        else:
            say(self.note, tr("Remove an edit to use the base's value again."))
        self._enable()

    def _chosen(self) -> list[ScenarioEdit]:
        return [self._edits[k] for k in self.sheet.selected_rows().tolist()] if self._edits else []

    def _enable(self) -> None:
        chosen = self._chosen()
        self.remove.setEnabled(bool(chosen))
        self.change.setEnabled(len(chosen) == 1 and chosen[0].kind != "removed")

    def _remove(self) -> None:
        try:
            if chosen := self._chosen():
                rules.remove_edits(self._session, chosen, self._refuse)
        except InputError as error:
            self._refuse(error)

    def _refuse(self, error: InputError) -> None:
        if self._name:
            say(self.problem, tr("Another edit depends on this one: {reason}.", reason=error.shown))

    def _change(self) -> None:
        """A rule has a dialog of its own. All else is changed in the side panel, as ever."""
        if not self.change.isEnabled():
            return
        (edit,) = self._chosen()
        if edit.kind == "rule":
            present(RuleDialog(self, self._session, edit.rule))
            return
        selection = NOTHING
        if edit.table:
            selection = Selection.node(edit.id) if edit.table == "nodes" else Selection.arc(edit.id)
        self.accept()
        self._document.select(selection.within(self._document.whole))
        self._canvas.reveal(self._document.selection)
