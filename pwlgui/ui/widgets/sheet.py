"""A table view that copies like a spreadsheet, and stays quick at any length."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QEvent, QItemSelectionModel, QObject, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTableView

from pwlgui.editor.jobs import Jobs
from pwlgui.formats.cells.clipboard_cells import cells_to_text, text_to_cells
from pwlgui.model.errors import InputError
from pwlgui.model.table import Cell, Figures, Table
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Rows
from pwlgui.model.values.numbers import in_full
from pwlgui.model.watch import Watch
from pwlgui.ui.panels.curve.segment_table import ROOT, Index
from pwlgui.ui.widgets.aligned_figures import AlignedFigures

_Role, _Keys = Qt.ItemDataRole, QKeySequence.StandardKey
_TABLE_KEYS = (
    Qt.Key.Key_F2,
    Qt.Key.Key_Backspace,
    Qt.Key.Key_Up,
    Qt.Key.Key_Down,
    Qt.Key.Key_Left,
    Qt.Key.Key_Right,
)
_MOST_WRAPPED = 40
_LEAST_ROWS = 3
_USUAL_WIDTH = 240
"""A column is wider only where there is room to spare."""


class TableModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.table = Table("", (), ())
        self.headings: list[str] = []
        self._rows: dict[int, Sequence[Cell]] = {}

    def show_table(self, table: Table) -> None:
        """With the shape unchanged, the view keeps its place and selection."""
        headings = table.shown_header()
        reshaped = (len(table.rows), headings) != (len(self.table.rows), self.headings)
        if reshaped:
            self.beginResetModel()
        self.table, self.headings, self._rows = table, headings, {}
        if reshaped:
            self.endResetModel()
        elif table.rows:
            last = self.index(len(table.rows) - 1, len(table.header) - 1)
            self.dataChanged.emit(self.index(0, 0), last)

    def cell(self, index: Index) -> Cell:
        if (row := index.row()) not in self._rows:
            if len(self._rows) > 500:
                self._rows.clear()
            self._rows[row] = self.table.rows[row]
        return self._rows[row][index.column()]

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.table.header)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role == _Role.DisplayRole and orientation == Qt.Orientation.Horizontal:
            return self.headings[section]
        if role == _Role.TextAlignmentRole and orientation == Qt.Orientation.Horizontal:
            alignment = self.data(self.index(0, section), role) if self.table.rows else None
            return alignment or Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        return None

    def data(self, index: Index, role: int = 0) -> Any:
        if role == _Role.DisplayRole:
            return self.table.shown(self.cell(index), index.column())
        if role == _Role.TextAlignmentRole:
            cell = self.cell(index)
            if isinstance(cell, Figures) or not isinstance(cell, str):
                return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.ToolTipRole and not isinstance(cell := self.cell(index), str | None):
            return in_full(cell) if self.data(index, _Role.DisplayRole)[:1] == "≈" else None
        return None


def copy_rows(jobs: Jobs, table: Table, rows: Rows, columns: list[int], header: bool) -> None:
    def text(watch: Watch) -> str:
        watch.begin(tr("Copying"), len(rows))
        lines = [cells_to_text([[table.header[k] for k in columns]])] if header else []
        for done, cells in enumerate(map(table.rows.__getitem__, rows.tolist())):
            watch.advance(done)
            lines.append(cells_to_text([[cells[k] for k in columns]]))
        return "".join(lines)

    count = len(rows) * (len(columns) // 20 + 1)
    jobs.run(tr("Copying"), count, text, QGuiApplication.clipboard().setText, key=copy_rows)


def copy_table(jobs: Jobs, table: Table, header: bool = True) -> None:
    copy_rows(jobs, table, np.arange(len(table.rows)), [*range(len(table.header))], header)


def clipboard_lines(keep_blanks: bool) -> list[list[str]]:
    """Laid over a table, a blank line keeps the lines below it on their own rows."""
    lines = text_to_cells(QGuiApplication.clipboard().text())
    while lines and not any(lines[-1]):
        lines.pop()
    if not lines:
        raise InputError(tr("the clipboard holds no rows"))
    blank = [""] if max(map(len, lines)) == 1 else []
    return [cells if any(cells) else blank for cells in lines if keep_blanks or any(cells)]


class Sheet(QTableView):
    paste_wanted = Signal()
    room_changed = Signal()
    """The room that it has, or that its rows need."""

    def __init__(self, name: str, model: TableModel, jobs: Jobs) -> None:
        super().__init__()
        self.cells, self._jobs = model, jobs
        self.setModel(model)
        self.setItemDelegate(AlignedFigures(self))
        self.setAccessibleName(name)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(self.fontMetrics().height() + 7)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header = self.horizontalHeader()
        header.setResizeContentsPrecision(40)
        header.setMaximumSectionSize(_USUAL_WIDTH)
        header.setMinimumSectionSize(70)
        # A header that knew the selection would walk every selected row for each repaint.
        header.setSelectionModel(QItemSelectionModel(model, header))
        rows, bar = self.verticalHeader(), self.horizontalScrollBar()
        for signal in (
            model.modelReset,
            rows.sectionResized,
            rows.geometriesChanged,
            bar.rangeChanged,
        ):
            signal.connect(self.room_changed)

    def lacking_height(self) -> int:
        """How much higher it must be to show every row; negative if it has room to spare."""
        rows = self.verticalHeader()
        least = _LEAST_ROWS * rows.defaultSectionSize()
        return max(least, rows.length()) + 2 - self.viewport().height()

    def stop_wrapping(self) -> None:
        """Beside another table, a sentence would wrap so often that few rows stay in sight."""
        self.setWordWrap(False)
        self.resizeRowsToContents()

    def show_table(self, table: Table) -> None:
        mode = QHeaderView.ResizeMode
        # Left from a short table, the other mode would measure every row of a long one.
        self.verticalHeader().setSectionResizeMode(mode.Fixed)
        self.cells.show_table(table)
        self.horizontalHeader().setStretchLastSection(False)
        # A last column of sentences wraps rather than run out of sight.
        sentences = len(table.rows) > 0 and isinstance(table.rows[0][-1], str)
        if not sentences:
            self.horizontalHeader().setMaximumSectionSize(_USUAL_WIDTH)
        self.resizeColumnsToContents()
        wraps = sentences and len(table.rows) <= _MOST_WRAPPED
        self.setWordWrap(wraps)
        self.horizontalHeader().setMaximumSectionSize(2000)
        if sentences:
            self.horizontalHeader().resizeSection(len(table.header) - 1, 160)
            self.horizontalHeader().setStretchLastSection(True)
        else:
            self._widen_cut_columns()
        if wraps:
            self.verticalHeader().setSectionResizeMode(mode.ResizeToContents)

    def _widen_cut_columns(self) -> None:
        header = self.horizontalHeader()
        room = self.maximumViewportSize().width() - self.verticalScrollBar().sizeHint().width()
        for column in range(header.count()):
            if (spare := room - header.length()) > 0 and (
                size := header.sectionSize(column)
            ) >= _USUAL_WIDTH:
                wanted = max(size, self.sizeHintForColumn(column))
                header.resizeSection(column, min(wanted, size + spare))

    def fit_width(self) -> None:
        """Take just the room that the columns need, beside a table that takes the rest."""
        bar = self.verticalScrollBar().sizeHint().width()
        self.setFixedWidth(self.horizontalHeader().length() + bar + 2 * self.frameWidth())

    def dataChanged(self, first: Index, last: Index, roles: Sequence[int] = ()) -> None:
        # Qt would put the cell's old value back over what is being typed.
        if self.state() == self.State.EditingState:
            self.viewport().update()
        else:
            super().dataChanged(first, last, roles)

    def selected_rows(self) -> Rows:
        ranges = self.selectionModel().selection()
        spans = [
            np.arange(ranges.at(k).top(), ranges.at(k).bottom() + 1) for k in range(ranges.size())
        ]
        return np.unique(np.concatenate([np.zeros(0, np.int64), *spans]))

    def selected_columns(self) -> list[int]:
        ranges = self.selectionModel().selection()
        spans = (range(ranges.at(k).left(), ranges.at(k).right() + 1) for k in range(ranges.size()))
        return sorted({column for span in spans for column in span})

    def copy_all(self) -> None:
        copy_table(self._jobs, self.cells.table)

    def _copy(self) -> None:
        table, rows, columns = self.cells.table, self.selected_rows(), self.selected_columns()
        whole = (len(rows), len(columns)) == (len(table.rows), len(table.header))
        copy_rows(self._jobs, table, rows, columns, whole)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            editing = self.state() == self.State.EditingState and event.key() == Qt.Key.Key_Escape
            ours = any(map(event.matches, (_Keys.Copy, _Keys.Paste, _Keys.SelectAll)))
            # With its name selected, Delete is the command that removes the item.
            ours |= event.matches(_Keys.Delete) and 0 not in self.selected_columns()
            if ours or editing or event.key() in _TABLE_KEYS:
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_Keys.Copy):
            self._copy()
        elif event.matches(_Keys.Paste):
            self.paste_wanted.emit()
        elif event.matches(_Keys.Delete):
            if self.currentIndex().flags() & Qt.ItemFlag.ItemIsEditable:
                self.cells.setData(self.currentIndex(), "")
        else:
            super().keyPressEvent(event)
