"""A curve's segments as a table to type in. An entry is a draft until it is applied, whole."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeAlias

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QFont, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QApplication,
    QHeaderView,
    QLineEdit,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from pwlgui.editor.typed import limit_text, lower_text, parse_limit, slopes_of
from pwlgui.model.curves.curve import Curve, CurveError
from pwlgui.model.errors import InputError, Remedy
from pwlgui.model.table import Figures, shown_cell
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import grouped, parse_typed, to_text
from pwlgui.ui import theme
from pwlgui.ui.panels.curve.curve_entry import is_pasting_rows
from pwlgui.ui.panels.curve.curve_plot import rate_title
from pwlgui.ui.widgets.aligned_figures import AlignedFigures
from pwlgui.ui.widgets.controls import restyle, sentence

Index: TypeAlias = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
FROM, UP_TO, COST = range(3)

_Role = Qt.ItemDataRole
_MOST_ROWS_SHOWN = 6


class SegmentModel(QAbstractTableModel):
    """Below the segments is an empty row; a breakpoint typed there adds a segment."""

    problem_changed = Signal()

    def __init__(self, parent: QObject, change: Callable[[Curve], object], prices: bool) -> None:
        super().__init__(parent)
        self._change, self._prices = change, prices
        self.curve = Curve((0,), (0,))
        self.active: int | None = None
        self.cost_unit = ""
        self.problem: tuple[int, int, str] | None = None
        self.remedy: Remedy | None = None
        """For a draft that was sound, but refused."""
        self.unapplied: Curve | None = None
        """What a sound draft spells."""
        self._draft: list[list[str]] = []
        self._typed_in = 0, COST

    def show_curve(self, curve: Curve) -> None:
        self.unapplied = None
        rates = [-slope for slope in curve.slopes] if self._prices else curve.slopes
        pairs = zip(curve.breakpoints, rates, strict=True)
        self._set_draft(curve, [[limit_text(end), to_text(slope)] for end, slope in pairs], None)

    def _set_draft(
        self,
        curve: Curve,
        draft: list[list[str]],
        problem: tuple[int, int, str] | None,
        remedy: Remedy | None = None,
    ) -> None:
        self.remedy = remedy
        # Rows come and go without a reset, which would close the cell that is being typed in.
        old, new = len(self._draft) + 1, len(draft) + 1
        # Each cell painted takes many calls into Python, so only what changed is painted anew.
        same = (curve.start, problem) == (self.curve.start, self.problem)
        same_ends = same and [end for end, _ in draft] == [end for end, _ in self._draft]
        if new > old:
            self.beginInsertRows(ROOT, old, new - 1)
        elif new < old:
            self.beginRemoveRows(ROOT, new, old - 1)
        self.curve, self._draft, self.problem = curve, draft, problem
        if new != old:
            (self.endInsertRows if new > old else self.endRemoveRows)()
        self.dataChanged.emit(self.index(0, COST if same_ends else FROM), self.index(new - 1, COST))
        self.problem_changed.emit()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._draft) + 1

    def columnCount(self, parent: Index = ROOT) -> int:
        return 3

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role == _Role.DisplayRole and orientation == Qt.Orientation.Horizontal:
            return (tr("From"), tr("Up to"), rate_title(self._prices))[section]
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        if index.column() == FROM or (index.row() == len(self._draft) and index.column() == COST):
            return Qt.ItemFlag.NoItemFlags
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = 0) -> Any:
        row, column = index.row(), index.column()
        spare, bad = row == len(self._draft), self.problem and self.problem[:2] == (row, column)
        if role in (_Role.DisplayRole, _Role.EditRole):
            if spare:
                return tr("add…") if column == UP_TO and role == _Role.DisplayRole else ""
            if column == FROM:
                return grouped(self._draft[row - 1][0] if row else lower_text(self.curve.start))
            text = self._draft[row][column - 1]
            return text if bad or role == _Role.EditRole else self._shown(text, column)
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.ForegroundRole:
            return theme.current()["bad" if bad else "muted" if spare or column == FROM else "ink"]
        if role == _Role.BackgroundRole and bad:
            return theme.current()["bad_wash"]
        if role == _Role.FontRole and (bad or row == self.active):
            font = QFont()
            font.setBold(True)
            return font
        return None

    def _shown(self, text: str, column: int) -> str:
        if column == COST:
            with suppress(InputError):  # A draft may hold more than one slip.
                return shown_cell(Figures(to_text(parse_typed(text))), self.cost_unit)
        return grouped(text)

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        row, column, text = index.row(), index.column(), str(value).strip()
        draft = [list(cells) for cells in self._draft]
        if row < len(draft):
            draft[row][column - 1] = text
        elif text:
            draft.append([text, draft[-1][1]])
        self.try_draft(draft, (row, column))
        return True

    def try_draft(self, draft: list[list[str]], typed_in: tuple[int, int]) -> None:
        if draft == self._draft:
            return
        place, self._typed_in, self.unapplied = typed_in, typed_in, None
        try:
            ends, slopes = [], []
            for row, (end, slope) in enumerate(draft):
                place = row, UP_TO
                ends.append(parse_limit(end))
                place = row, COST
                slopes.append(parse_typed(slope))
            curve = Curve(tuple(ends), slopes_of(slopes, self._prices), self.curve.lower)
        except InputError as error:
            self._refuse(draft, error, place)
        else:
            self.unapplied = curve
            self._set_draft(self.curve, draft, None)

    def _refuse(self, draft: list[list[str]], error: InputError, place: tuple[int, int]) -> None:
        if isinstance(cause := error.first, CurveError):
            row = min(len(draft) if cause.part == "lower" else cause.segment, len(draft) - 1)
            place = row, COST if cause.part == "slope" else UP_TO
            # A clash of two neighbours is shown at the one that was just typed.
            place = self._typed_in if self._typed_in == (row - 1, place[1]) else place
        self._set_draft(self.curve, draft, (*place, sentence(error)), error.remedy)

    def apply_draft(self) -> None:
        if (curve := self.unapplied) is None:
            return
        self.unapplied, draft = None, self._draft
        try:
            self._change(curve)
        except InputError as error:
            self._refuse(draft, error, (0, COST))
        else:
            if self._draft is draft:  # The owner had nothing new to show.
                self.show_curve(self.curve)

    def drop_draft_row(self, row: int) -> None:
        if len(self._draft) > 1 and row < len(self._draft):
            self.try_draft(self._draft[:row] + self._draft[row + 1 :], (row, UP_TO))
            self.apply_draft()


class _NumberEditor(AlignedFigures):
    rows_pasted = Signal()

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        pressed = event.type() == QEvent.Type.KeyPress
        if pressed and isinstance(event, QKeyEvent) and isinstance(editor, QLineEdit):
            if event.key() == Qt.Key.Key_Space:
                if editor.text().strip():
                    self.commitData.emit(editor)
                    self.closeEditor.emit(editor, self.EndEditHint.EditNextItem)
                return True
            if is_pasting_rows(event):
                self.closeEditor.emit(editor, self.EndEditHint.RevertModelCache)
                self.rows_pasted.emit()
                return True
        return super().eventFilter(editor, event)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent, alignment=Qt.AlignmentFlag.AlignRight)
        editor.setAccessibleName(
            index.model().headerData(index.column(), Qt.Orientation.Horizontal)
        )
        return editor


class SegmentTable(QTableView):
    """Tab and Space go on to the next cell within one entry; Enter, or leaving, applies it."""

    paste_wanted = Signal()

    def __init__(self, change: Callable[[Curve], object], prices: bool = False) -> None:
        super().__init__()
        self.segments = SegmentModel(self, change, prices)
        self.setModel(self.segments)
        self.setItemDelegate(delegate := _NumberEditor(self))
        delegate.rows_pasted.connect(self.paste_wanted)
        self.setAccessibleName(tr("Segments"))
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        triggers = QAbstractItemView.EditTrigger
        self.setEditTriggers(triggers.AnyKeyPressed | triggers.EditKeyPressed)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(0)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setSectionsClickable(False)
        header.setHighlightSections(False)
        self.clicked.connect(self._open_cell)
        self.segments.problem_changed.connect(self._fit_rows)

    @property
    def segment(self) -> int:
        """The row that Split and Remove act on: the current one, or else the last."""
        row, last = self.currentIndex().row(), self.segments.rowCount() - 2
        return row if 0 <= row < last else last

    def show_use(self, active: int | None, cost_unit: str) -> None:
        """The `active` segment is bold. A signal from the model would wipe what is being typed."""
        model, viewport = self.segments, self.viewport()
        if cost_unit != model.cost_unit:
            viewport.update()
        for row in (active, model.active) if active != model.active else ():
            if row is not None:
                viewport.update(0, self.rowViewportPosition(row), self.width(), self.rowHeight(row))
        model.active, model.cost_unit = active, cost_unit

    def abandon(self) -> str:
        """Drop the draft. Gives the reason, if it had been refused."""
        problem = self.segments.problem
        self.segments.show_curve(self.segments.curve)
        return problem[2] if problem else ""

    def _open_cell(self, index: QModelIndex) -> None:
        if self.state() != QAbstractItemView.State.EditingState and index.flags():
            self.edit(index)

    def _fit_rows(self) -> None:
        rows = min(self.segments.rowCount(), _MOST_ROWS_SHOWN)
        frame = self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth()
        self.setFixedHeight(rows * self.verticalHeader().defaultSectionSize() + frame)
        # The usual highlight would hide the red of a refused cell.
        restyle(self, "invalid", self.segments.problem is not None)
        if self.segments.problem:
            self.scrollTo(self.segments.index(*self.segments.problem[:2]))

    def moveCursor(
        self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier
    ) -> QModelIndex:
        moves, here = QAbstractItemView.CursorAction, self.currentIndex()
        if action not in (moves.MoveNext, moves.MovePrevious):
            return super().moveCursor(action, modifiers)
        cell = here.row() * 2 + here.column() - 1 if here.isValid() else -1
        cell += 1 if action == moves.MoveNext else -1
        # Past either end there is no cell, and the focus leaves the table.
        inside = 0 <= cell < self.segments.rowCount() * 2 - 1
        return self.segments.index(cell // 2, cell % 2 + 1) if inside else QModelIndex()

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        hints = QAbstractItemDelegate.EndEditHint
        super().closeEditor(editor, hint)
        if hint == hints.RevertModelCache:
            self.abandon()
        elif isinstance(opened := self.indexWidget(self.currentIndex()), QLineEdit):
            # The entry goes on, and a command that interrupts it must find it unfinished.
            opened.setModified(True)
        else:
            self.segments.apply_draft()
        if hint == hints.SubmitModelCache and not self.segments.problem:
            following = self.moveCursor(
                self.CursorAction.MoveNext, QApplication.keyboardModifiers()
            )
            if following.isValid():
                self.setCurrentIndex(following)

    def _claims(self, event: QKeyEvent) -> bool:
        if event.key() == Qt.Key.Key_Escape:
            editing = self.state() == QAbstractItemView.State.EditingState
            return editing or self.segments.problem is not None
        keys = (Qt.Key.Key_Delete, Qt.Key.Key_Backspace, Qt.Key.Key_F2)
        return event.key() in keys or event.matches(QKeySequence.StandardKey.Paste)

    def event(self, event: QEvent) -> bool:
        asking = event.type() == QEvent.Type.ShortcutOverride
        if asking and isinstance(event, QKeyEvent) and self._claims(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.abandon()
        elif event.key() == Qt.Key.Key_Delete:
            self.segments.drop_draft_row(self.currentIndex().row())
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste_wanted.emit()
        else:
            super().keyPressEvent(event)
