"""A table whose first and last rows and columns stay in sight while the rest scrolls."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, QPoint, QRect
from PySide6.QtGui import QPainter, QPaintEvent, QRegion
from PySide6.QtWidgets import QAbstractItemView, QTableView

from pwlgui.ui.panels.curve.segment_table import Index

_Hint = QAbstractItemView.ScrollHint


@dataclass(frozen=True)
class Axis:
    """In pixels: a `head`, then `count` sections of one `size`, then the `tails`.

    `offset` is how far it is scrolled, and `room` how much is in sight.
    """

    head: int = 0
    size: int = 1
    count: int = 0
    tails: tuple[int, ...] = ()
    offset: int = 0
    room: int = 0

    @property
    def length(self) -> int:
        return self.head + self.size * self.count + sum(self.tails)

    @property
    def tails_start(self) -> int:
        """They scroll with the rest where they would leave it no room."""
        natural, pinned = self.length - sum(self.tails) - self.offset, self.room - sum(self.tails)
        return min(natural, pinned) if pinned >= self.head + self.size else natural

    def span(self, section: int) -> tuple[int, int]:
        """Where it starts, and its size."""
        if section <= 0:
            return 0, self.head
        if section <= self.count:
            return self.head + (section - 1) * self.size - self.offset, self.size
        tail = min(section - self.count, len(self.tails)) - 1
        return self.tails_start + sum(self.tails[:tail]), self.tails[tail]

    def section_at(self, place: int) -> int:
        """The nearest, for a place outside."""
        if place < self.head:
            return 0
        section, end = self.count, self.tails_start
        if place < end:
            return (place - self.head + self.offset) // self.size + 1
        for size in self.tails:
            section, end = section + (place >= end), end + size
        return section

    def bands(self) -> list[tuple[int, int, range]]:
        """The head, the middle and the tails: where each starts and ends, and what is in sight."""
        start = max(self.head, min(self.tails_start, self.room))
        middle = range(
            self.offset // self.size + 1, min(self.count, self.section_at(start - 1)) + 1
        )
        tails = range(self.count + 1, self.count + 1 + len(self.tails))
        return [(0, self.head, range(1)), (self.head, start, middle), (start, self.room, tails)]

    def offset_showing(self, section: int) -> int:
        start, size = self.span(section)
        end = min(self.tails_start, self.room) if section <= self.count else self.room
        if section <= 0 or (start >= self.head and start + size <= end):
            return self.offset
        return self.offset + min(start - self.head, max(0, start + size - end))


class PinnedTable(QTableView):
    """A subclass paints the cells. Qt's own painting asks a model a dozen things for each."""

    def __init__(self) -> None:
        super().__init__()
        self._across, self._down = Axis(), Axis()
        self._anchor = 0, 0
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setMinimumSectionSize(1)
            header.hide()
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)

    def paint_cell(self, painter: QPainter, row: int, column: int, box: QRect) -> None:
        raise NotImplementedError

    def begin_painting(self) -> None:
        """Before the cells are painted."""

    def paint_over(self, painter: QPainter) -> None:
        """Once the cells are painted."""

    @property
    def across(self) -> Axis:
        return replace(self._across, offset=self.horizontalOffset(), room=self.viewport().width())

    @property
    def down(self) -> Axis:
        return replace(self._down, offset=self.verticalOffset(), room=self.viewport().height())

    def lay_out(self, across: Axis, down: Axis) -> None:
        """They have as many sections as the model."""
        for header, old, new in (
            (self.horizontalHeader(), self._across, across),
            (self.verticalHeader(), self._down, down),
        ):
            if old != new:
                header.setDefaultSectionSize(new.size)
                for section in (0, *range(old.count + 1, old.count + 1 + len(old.tails))):
                    header.resizeSection(section, new.size)
                for section, size in ((0, new.head), *enumerate(new.tails, new.count + 1)):
                    header.resizeSection(section, size)
        self._across, self._down = across, down
        self.updateGeometries()
        self.viewport().update()

    def go_to(self, row: int, column: int) -> None:
        self._anchor = row, column
        flag = QItemSelectionModel.SelectionFlag.ClearAndSelect
        self.selectionModel().setCurrentIndex(self.model().index(row, column), flag)

    def selected_blocks(self) -> list[tuple[range, range]]:
        """The rows and columns of each."""
        ranges = self.selectionModel().selection()
        blocks = (ranges.at(k) for k in range(ranges.size()))
        return [(range(b.top(), b.bottom() + 1), range(b.left(), b.right() + 1)) for b in blocks]

    def visualRect(self, index: Index) -> QRect:
        if not index.isValid() or not self._across.tails:
            return QRect()
        (x, width), (y, height) = self.across.span(index.column()), self.down.span(index.row())
        return QRect(x, y, width, height)

    def indexAt(self, point: QPoint) -> QModelIndex:
        across, down = self.across, self.down
        if point.x() + across.offset >= across.length or point.y() + down.offset >= down.length:
            return QModelIndex()
        return self.model().index(down.section_at(point.y()), across.section_at(point.x()))

    def scrollTo(self, index: Index, hint: _Hint = _Hint.EnsureVisible) -> None:
        if index.isValid() and self._across.tails:
            self.horizontalScrollBar().setValue(self.across.offset_showing(index.column()))
            self.verticalScrollBar().setValue(self.down.offset_showing(index.row()))

    def setSelection(self, rect: QRect, command: QItemSelectionModel.SelectionFlag) -> None:
        # Qt names the first cell by its place, over which a pinned one may lie by now.
        end = self.down.section_at(rect.bottom()), self.across.section_at(rect.right())
        if not command & QItemSelectionModel.SelectionFlag.Current:
            self._anchor = end
        rows, columns = zip(self._anchor, end, strict=True)
        corners = (self.model().index(pick(rows), pick(columns)) for pick in (min, max))
        self.selectionModel().select(QItemSelection(*corners), command)

    def visualRegionForSelection(self, selection: QItemSelection) -> QRegion:
        return QRegion(self.viewport().rect())

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        # Qt would list every selected cell for screen readers, which also hear of the current one.
        self.viewport().update()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self.updateEditorGeometries()
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        across, down = self.across, self.down
        self.begin_painting()
        with QPainter(self.viewport()) as painter:
            for left, right, columns in across.bands():
                spans = [(column, *across.span(column)) for column in columns]
                for top, bottom, rows in down.bands():
                    painter.setClipRect(left, top, right - left, bottom - top)
                    for row in rows:
                        y, height = down.span(row)
                        for column, x, width in spans:
                            self.paint_cell(painter, row, column, QRect(x, y, width, height))
            painter.setClipping(False)
            self.paint_over(painter)
