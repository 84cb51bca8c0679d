"""The table with a row for each number that varies, and a column for each period."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt, QTimer
from PySide6.QtGui import QFont, QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QWidget

from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.editor.edits.pasted_series import Texts, VaryingRow, laid_out, varying_rows, with_texts
from pwlgui.editor.jobs import Jobs
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.errors import InputError
from pwlgui.model.field_text import is_gain
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.series import Slot
from pwlgui.model.table import Cell, Figures, Table, money_heading, shown_cell
from pwlgui.model.text import tr
from pwlgui.ui import theme
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.panels.curve.segment_table import Index
from pwlgui.ui.widgets.controls import (
    Problem,
    ShortLabel,
    button,
    column,
    row,
    say,
)
from pwlgui.ui.widgets.sheet import Sheet, TableModel, clipboard_lines, copy_table

_Role = Qt.ItemDataRole
_WIDEST_TITLE = 280
_SAMPLE = 30


def _cell(entry: VaryingRow, period: int) -> Cell:
    number = entry.figure.shown(period)
    field = entry.figure.field
    return (
        Figures(entry.figure.text(period))
        if number is None or (field and is_gain(field))
        else number
    )


class _VaryingModel(TableModel):
    def __init__(self, parent: QObject, typed: Callable[[Texts], None]) -> None:
        super().__init__(parent)
        self._typed = typed
        self.entries: list[VaryingRow] = []
        self.period = 0
        self.draft: tuple[int, int, str] | None = None
        """A refused entry, which stays in its cell."""

    def cell(self, index: Index) -> Cell:
        return _cell(self.entries[index.row()], index.column())

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Vertical:
            if role != _Role.DisplayRole:
                return None
            entry = self.entries[section]
            return money_heading(entry.title, self.table.cost_unit if entry.figure.is_money else "")
        if role == _Role.FontRole and section == self.period:
            font = QFont()
            font.setBold(True)
            return font
        return super().headerData(section, orientation, role)

    def data(self, index: Index, role: int = 0) -> Any:
        if self.draft and self.draft[:2] == (index.row(), index.column()):
            if role in (_Role.DisplayRole, _Role.EditRole):
                return self.draft[2]
            if role == _Role.BackgroundRole:
                return theme.current()["bad_wash"]
        if role == _Role.EditRole:
            return self.entries[index.row()].figure.text(index.column())
        if role == _Role.DisplayRole and self.entries[index.row()].figure.is_money:
            return shown_cell(self.cell(index), self.table.cost_unit)
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        if value != self.data(index, _Role.EditRole):
            self.draft = index.row(), index.column(), str(value)
            self._typed({index.row(): {index.column(): str(value)}})
        return True


class _VaryingSheet(Sheet):
    def __init__(self, model: _VaryingModel, jobs: Jobs, refused: Callable[[], bool]) -> None:
        super().__init__(tr("By Period"), model, jobs)
        self.refused = refused

    def event(self, event: QEvent) -> bool:
        # Here Delete clears a number in every column, and never removes the selected item.
        asking = event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent)
        if asking and event.matches(QKeySequence.StandardKey.Delete):  # type: ignore[attr-defined]
            event.accept()
            return True
        return super().event(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Enter goes on to the next period, so that a series typed with it is not overwritten."""
        super().closeEditor(editor, hint)
        here = self.currentIndex()
        following = here.siblingAtColumn(here.column() + 1)
        entered = hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache
        if entered and following.isValid() and not self.refused():
            self.setCurrentIndex(following)


class VaryingPage(QWidget):
    def __init__(self, session: Session, canvas: Canvas) -> None:
        super().__init__()
        self._session, self._document, self._canvas = session, session.document, canvas
        self._listed: Network | None = None
        self._wanted: tuple[Node | Arc, Slot] | None = None
        self.model = _VaryingModel(self, self._enter)
        self.sheet = _VaryingSheet(self.model, session.jobs, lambda: bool(self.problem.text()))
        self.sheet.setTabKeyNavigation(True)
        self.sheet.verticalHeader().show()
        self.sheet.verticalHeader().setMaximumWidth(_WIDEST_TITLE)
        self.sheet.verticalHeader().setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.sheet.horizontalHeader().setMinimumSectionSize(40)
        self.note, self.problem = ShortLabel("muted"), Problem()
        tools = row(self.note, button(tr("Copy All"), self._copy_all))
        tools.setStretch(0, 1)
        layout = column(tools, self.sheet, self.problem)
        layout.setContentsMargins(8, 6, 8, 6)
        self.setLayout(layout)

        self.sheet.paste_wanted.connect(self._paste)
        self.sheet.clicked.connect(self._show_cell)
        # Later, so that a cell's editor has closed before its table changes under it.
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._refresh)
        self._document.changed.connect(self._soon.start)

    def start_at(self, item: Node | Arc, slot: Slot) -> None:
        """Take the keys in that number's first cell."""
        self._wanted = item, slot
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._soon.start()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            self._drop_draft()
        return super().event(event)

    def _drop_draft(self) -> None:
        self.model.draft = None
        say(self.problem, "")
        self.sheet.viewport().update()

    def _refresh(self) -> None:
        network = self._document.whole
        if not self.isVisible() or self._document.previewing:
            return
        if network is self._listed:
            self._follow()
            return
        count = sum(int(each.varying.astype(bool).sum()) for each in (network.nodes, network.arcs))
        self._session.jobs.run(
            "",
            count,
            lambda _: varying_rows(network),
            lambda entries: self._list(network, entries),
            key=self,
        )

    def _list(self, network: Network, entries: list[VaryingRow]) -> None:
        model, periods = self.model, network.periods
        reshaped = (len(entries), periods) != (len(model.entries), model.table.header)
        self._listed, model.entries = network, entries
        self._drop_draft()
        rows = LazyRows(len(entries), lambda k: [_cell(entries[k], t) for t in range(len(periods))])
        model.show_table(Table("", periods, rows, cost_unit=network.details.cost_unit))
        if entries:
            model.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(entries) - 1)
        # Measuring every cell would stall, so a sample gives one width for all columns.
        sampled = range(0, len(periods), len(periods) // _SAMPLE + 1)
        places = range(min(len(entries), _SAMPLE))
        texts = (
            model.data(model.index(at, k), _Role.DisplayRole) for at in places for k in sampled
        )
        widest = self.fontMetrics().horizontalAdvance(max(("0000", *periods, *texts), key=len))
        if reshaped or widest + 22 > self.sheet.horizontalHeader().defaultSectionSize():
            self.sheet.horizontalHeader().setDefaultSectionSize(min(160, widest + 22))
        self.note.show_text(
            tr("Type in a cell, or paste a row or a column from a spreadsheet.")
            if entries
            else tr("Nothing varies yet. Select a node or an arc, and choose Vary by Period.")
        )
        self._follow()

    def _follow(self) -> None:
        model, period = self.model, self._document.period
        if period != model.period:
            model.period = period
            self.sheet.horizontalHeader().viewport().update()
            self.sheet.scrollTo(model.index(max(0, self.sheet.rowAt(0)), period))
        if self._wanted:
            (item, slot), self._wanted = self._wanted, None
            for place, each in enumerate(model.entries):
                if (type(each.item), each.item.id, each.figure.slot) == (type(item), item.id, slot):
                    self.sheet.setCurrentIndex(model.index(place, 0))
                    self.sheet.setFocus()

    def _show_cell(self, index: QModelIndex) -> None:
        item = self.model.entries[index.row()].item
        selection = (Selection.node if isinstance(item, Node) else Selection.arc)(item.id)
        self._document.select(selection.within(self._document.whole))
        self._document.show_period(index.column())
        self._canvas.reveal(self._document.selection)

    def _enter(self, texts: Texts) -> None:
        if self._listed is not self._document.whole:
            self._refresh()
        entries, listed = self.model.entries, self._listed
        if listed is None or listed is not self._document.whole:
            self._refuse(InputError(tr("the table is not up to date yet: try again")))
            return
        try:
            self._session.advance(
                tr("Edit by Period"),
                sum(map(len, texts.values())) // 10,
                lambda state, _: state.edited(with_texts(listed, entries, texts)),
                self._drop_draft,
                self._refuse,
            )
        except InputError as error:
            self._refuse(error)

    def _refuse(self, error: InputError) -> None:
        self.problem.show_error(error)

    def _paste(self) -> None:
        self._drop_draft()
        rows, periods = self.sheet.selected_rows().tolist(), self.sheet.selected_columns()
        try:
            if not rows:
                raise InputError(tr("click the cell to paste into"))
            lines, names = clipboard_lines(keep_blanks=True), self.model.table.header
            self._enter(laid_out(lines, self.model.entries, names, rows, periods))
        except InputError as error:
            self._refuse(error)

    def _copy_all(self) -> None:
        entries, table = self.model.entries, self.model.table
        rows = LazyRows(len(entries), lambda k: [entries[k].title, *table.rows[k]])
        copy_table(self._session.jobs, Table("", ("", *table.header), rows))
