"""A sheet as a grid, with its blocks outlined, its bad cells marked, and a use over each column."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    QRect,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QFont, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QHeaderView, QTableView

from pwlgui.formats.cells.area import Area
from pwlgui.formats.cells.sheet import Sheet, column_letters
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.read.bad_cells import BadCell
from pwlgui.formats.words.roles import ARC_ROLES, MATRIX_ROLES, NODE_ROLES, UNUSED
from pwlgui.model.text import tr
from pwlgui.ui import theme
from pwlgui.ui.widgets import controls

Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ANSWERED = {_Role.EditRole, _Role.DisplayRole, _Role.AccessibleDescriptionRole}
_ANSWERED |= {_Role.BackgroundRole, _Role.ForegroundRole, _Role.FontRole}
_ROOT = QModelIndex()
_MOST_CHOICES, _CELL_LENGTH, _NARROWEST, _WIDEST = 60, 200, 36, 200
_CELLS_MEASURED, _FIRST_CHOICES = 1600, 12
_OUTLINES = {"unused": "disabled", "summary": "disabled", "nodes": "source", "margins": "source"}


def role_options(layout: Layout) -> dict[str, str]:
    """What a column of that block may be for; nothing, where it has no such columns."""
    roles = ARC_ROLES if layout.is_list else NODE_ROLES if layout.kind == "nodes" else {}
    roles = MATRIX_ROLES if layout.row_roles and layout.kind != "unused" else roles
    return (
        {UNUSED: tr("Not used")} | {role: tr(text) for role, text in roles.items()} if roles else {}
    )


class _SheetModel(QAbstractTableModel):
    """Rows stand at their numbers, so the empty ones show too."""

    edited = Signal(int, int, str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.sheet = Sheet("", "", [], [])
        self.layouts: Sequence[Layout] = ()
        self.bad: Mapping[tuple[int, int | None], str] = {}
        self.width = 0

    def rowCount(self, parent: Index = _ROOT) -> int:
        return self.sheet.numbers[-1] if self.sheet.numbers and not parent.isValid() else 0

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.width

    def index_of(self, row: int) -> int | None:
        """The index in the sheet's `rows`; an empty row has none."""
        at = bisect_left(self.sheet.numbers, row + 1)
        return at if self.sheet.numbers[at : at + 1] == [row + 1] else None

    def layout_at(self, index: int, column: int) -> Layout | None:
        return next((layout for layout in self.layouts if layout.bounds.holds(index, column)), None)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role != _Role.DisplayRole:
            return None
        return column_letters(section) if orientation == Qt.Orientation.Horizontal else section + 1

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags if self.index_of(index.row()) is None else flags | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = 0) -> Any:
        if role not in _ANSWERED or (at := self.index_of(index.row())) is None:
            return None
        column = index.column()
        row = self.sheet.rows[at]
        text = str(row[column]) if column < len(row) else ""
        cause = self.bad.get((at, column)) or self.bad.get((at, None))
        if role == _Role.EditRole:
            return text
        if role == _Role.DisplayRole:
            return f"⚠ {text[:_CELL_LENGTH]}" if (at, column) in self.bad else text[:_CELL_LENGTH]
        if role == _Role.AccessibleDescriptionRole:
            return cause
        if role == _Role.BackgroundRole:
            return theme.current()["bad_wash"] if cause else None
        layout = self.layout_at(at, column)
        read = layout is not None and _is_read(layout, at, column)
        read |= any(area.holds(at, column) for one in self.layouts for area in one.name_cells)
        if role == _Role.ForegroundRole:
            return theme.current()["bad" if cause else "ink" if read else "muted"]
        if role == _Role.FontRole:
            font = QFont()
            font.setItalic(not read)
            font.setBold(layout is not None and at == layout.header)
            font.setStrikeOut(layout is not None and at in layout.skipped)
            return font
        return None

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        at = self.index_of(index.row())
        if at is not None and value != self.data(index, _Role.EditRole):
            self.edited.emit(at, index.column(), str(value))
        return True


def _is_read(layout: Layout, index: int, column: int) -> bool:
    if layout.kind in ("unused", "summary") or index in layout.skipped:
        return layout.kind == "summary"
    role = layout.roles[column] if column < len(layout.roles) else UNUSED
    if not layout.row_roles or index not in layout.indices:
        return bool(role) and index >= layout.header
    row_role = layout.row_roles[index - layout.indices.start]
    return bool(role and row_role) and not (
        layout.kind == "margins" and role == row_role == "place"
    )


class _Header(QHeaderView):
    """The columns' letters, over a choice for each column of the current block."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.boxes: dict[int, QComboBox] = {}
        self._box_height = QComboBox().sizeHint().height()
        self.setSectionsClickable(True)
        self.setDefaultAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
        self.sectionResized.connect(self.place_boxes)

    def sizeHint(self) -> QSize:
        return super().sizeHint() + QSize(0, self._box_height)

    def place_boxes(self) -> None:
        top = self.height() - self._box_height - 1
        for column, box in self.boxes.items():
            left = self.sectionViewportPosition(column)
            box.setGeometry(left, top, self.sectionSize(column) - 1, self._box_height)


class SheetGrid(QTableView):
    """`role_chosen` carries a column and its new role. `picked` says that the selection changed.

    While it `is_pointing`, `pointed` says that the mouse or the space bar has finished a selection.
    """

    role_chosen = Signal(int, str)
    picked = Signal()
    pointed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.cells, self._header = _SheetModel(self), _Header()
        self._current: Layout | None = None
        self.is_pointing = False
        self._header.sectionClicked.connect(self._point)
        self.setHorizontalHeader(self._header)
        self.setModel(self.cells)
        self.setAccessibleName(tr("The cells of the sheet"))
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.selectionModel().selectionChanged.connect(self.picked)

    @property
    def choices(self) -> list[QComboBox]:
        return list(self._header.boxes.values())

    def show_sheet(
        self, layouts: Sequence[Layout], current: Layout, bad: Sequence[BadCell]
    ) -> None:
        """`layouts` are those of one sheet. The view stays where it is while the sheet does."""
        cells, sheet = self.cells, current.sheet
        fresh = sheet.numbers is not cells.sheet.numbers
        if fresh:
            cells.beginResetModel()
            widest = (layout.bounds.right for layout in layouts)
            cells.width = max(*widest, *map(len, sheet.rows[:5000]), 1)
        cells.sheet, cells.layouts = sheet, layouts
        cells.bad = {(cell.index, cell.column): cell.cause for cell in bad if cell.sheet is sheet}
        if fresh:
            cells.endResetModel()
            self._fit_columns()
            self.scrollToTop()
        self._show_choices(current, fresh)
        self.viewport().update()

    def _fit_columns(self) -> None:
        """To the blocks' cells and choices, so that a click on a block shifts nothing."""
        cells, metrics = self.cells, self.fontMetrics()
        widths = dict.fromkeys(range(min(cells.width, 200)), _NARROWEST)
        sample = cells.sheet.rows[: min(60, _CELLS_MEASURED // len(widths))]
        for index, row in enumerate(sample):
            for column, cell in enumerate(row[:200]):
                layout = cells.layout_at(index, column)
                is_title = layout is None or (layout.kind == "summary" and sum(map(bool, row)) < 3)
                most = _WIDEST // 2 if is_title else _WIDEST
                width = min(most, metrics.horizontalAdvance(cell[:60]) * 9 // 8 + 22)
                widths[column] = max(widths[column], width)
        for layout in cells.layouts:
            options = role_options(layout)
            for column in layout.bounds.columns[: _MOST_CHOICES if options else 0]:
                needed = self._choice_width(options.get(layout.roles[column], ""))
                widths[column] = max(widths.get(column, 0), needed)
        for column, width in widths.items():
            self.setColumnWidth(column, width)

    def _choice_width(self, text: str) -> int:
        return self.fontMetrics().horizontalAdvance(text) + 32

    def _show_choices(self, layout: Layout, fresh: bool) -> None:
        header, old, options = self._header, self._current, role_options(layout)
        self._current = layout
        if fresh or old is None or (old.bounds, role_options(old)) != (layout.bounds, options):
            for box in header.boxes.values():
                box.hide()
                box.deleteLater()
            header.boxes = {}
        self._add_choices()
        for column, box in header.boxes.items():
            box.setCurrentIndex(max(0, box.findData(layout.roles[column])))
            needed = self._choice_width(box.currentText())
            self.setColumnWidth(column, max(self.columnWidth(column), needed))
        header.place_boxes()

    def _add_choices(self) -> None:
        """A wide block's further choices are made as they come into view."""
        if (layout := self._current) is not None and (options := role_options(layout)):
            boxes = self._header.boxes
            for place, column in enumerate(layout.bounds.columns[:_MOST_CHOICES]):
                reached = self.columnViewportPosition(column) < self.viewport().width()
                if column not in boxes and (place < _FIRST_CHOICES or reached):
                    boxes[column] = self._choice(layout, column, options)
        self._header.place_boxes()

    def _choice(self, layout: Layout, column: int, options: dict[str, str]) -> QComboBox:
        name = tr("Role of column {name}", name=layout.column_name(column))
        box = controls.choice(name, options, lambda role: self.role_chosen.emit(column, role))
        box.setCurrentIndex(max(0, box.findData(layout.roles[column])))
        box.setMaxVisibleItems(len(options))
        box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        box.view().setMinimumWidth(box.sizeHint().width())
        box.setParent(self._header)
        box.show()
        return box

    def selected_area(self) -> Area | None:
        for part in self.selectionModel().selection():  # type: ignore[attr-defined]
            top, bottom = part.top() + 1, part.bottom() + 1
            return Area.numbered(self.cells.sheet, top, bottom, part.left(), part.right())
        return None

    def current_cell(self) -> tuple[int, int] | None:
        """Its index in the sheet's rows, and its column."""
        current = self.currentIndex()
        index = self.cells.index_of(current.row()) if self.selectionModel().hasSelection() else None
        return None if index is None else (index, current.column())

    def go_to(self, index: int, column: int) -> None:
        self.setCurrentIndex(cell := self.cells.index(self.cells.sheet.numbers[index] - 1, column))
        self.scrollTo(cell)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self._add_choices()
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._add_choices()

    def updateGeometries(self) -> None:
        super().updateGeometries()
        self._header.place_boxes()

    def _point(self) -> None:
        if self.is_pointing:
            self.pointed.emit()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self._point()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The Enter that ends an entry must not also import."""
        editing = self.state() == QAbstractItemView.State.EditingState
        if editing and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.accept()
        elif event.key() == Qt.Key.Key_Space and self.is_pointing:
            self._point()
        elif event.key() == Qt.Key.Key_Delete and self.selectionModel().hasSelection():
            self.cells.setData(self.currentIndex(), "")
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            for layout in self.cells.layouts:
                pen = QPen(theme.current()[_OUTLINES.get(layout.kind, "accent")])
                pen.setWidth(3 if layout is self._current else 1)
                pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
                pen.setStyle(
                    Qt.PenStyle.DashLine if layout.kind == "unused" else Qt.PenStyle.SolidLine
                )
                painter.setPen(pen)
                painter.drawRect(self._rect_of(layout.bounds, pen.width() // 2))

    def _rect_of(self, area: Area, inset: int) -> QRect:
        numbers = self.cells.sheet.numbers
        if area.top >= area.bottom or not area.columns:
            return QRect()
        first = self.visualRect(self.cells.index(numbers[area.top] - 1, area.left))
        last = self.visualRect(self.cells.index(numbers[area.bottom - 1] - 1, area.right - 1))
        whole = QRect(first.topLeft(), last.bottomRight()).adjusted(inset, inset, -inset, -inset)
        return whole.intersected(self.viewport().rect().adjusted(-9, -9, 9, 9))
