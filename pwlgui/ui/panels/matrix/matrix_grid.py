"""The matrix as it is drawn and typed in: a cost in each cell's corner, and its flow below."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QEvent, QModelIndex, QRect, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QKeyEvent, QKeySequence, QPainter, QPen
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QWidget

from pwlgui.editor.selection import Selection
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.ui import theme
from pwlgui.ui.panels.curve.segment_table import Index
from pwlgui.ui.panels.matrix.matrix_model import Face, MatrixModel
from pwlgui.ui.widgets.aligned_figures import use_even_digits
from pwlgui.ui.widgets.pinned_table import Axis, PinnedTable

_Align, _Key, _Keys = Qt.AlignmentFlag, Qt.Key, QKeySequence.StandardKey
_Move = QAbstractItemView.CursorAction
_Hint = QAbstractItemDelegate.EndEditHint
_LEFT, _RIGHT = (
    (side | _Align.AlignVCenter).value for side in (_Align.AlignLeft, _Align.AlignRight)
)
_TOP_LEFT, _TOP_RIGHT = ((s | _Align.AlignTop).value for s in (_Align.AlignLeft, _Align.AlignRight))
_BOTTOM_RIGHT = (_Align.AlignRight | _Align.AlignBottom).value
_ARROWS: dict[int, tuple[int, int]] = {
    _Key.Key_Up: (-1, 0),
    _Key.Key_Down: (1, 0),
    _Key.Key_Left: (0, -1),
    _Key.Key_Right: (0, 1),
}
_TABLE_KEYS = (_Key.Key_F2, _Key.Key_Backspace, *_ARROWS)
_PADDING = 6
_NARROWEST, _WIDEST_NAME, _WIDEST = 56, 130, 220
_SAMPLE = 10


def _largest_limits(held: OptionalCurves) -> set[int]:
    """The lines of the grid with the longest limits of plants or markets."""
    return {int(held.rows[k]) + 1 for k in _extremes(held.curves.capacity)}


def _extremes(values: Decimals) -> list[int]:
    """The rows whose numbers may take the most room."""
    if not len(values):
        return []
    sample = range(0, len(values), len(values) // _SAMPLE + 1)
    return [int(values.floats.argmin()), int(values.floats.argmax()), *sample]


class MatrixGrid(PinnedTable):
    copy_wanted = Signal()
    paste_wanted = Signal()
    clear_wanted = Signal()

    def __init__(self, model: MatrixModel) -> None:
        super().__init__()
        self.cells = model
        self.setModel(model)
        self.setAccessibleName(tr("Matrix"))
        self.setObjectName("matrix")
        self._chosen_arcs = self._chosen_nodes = np.zeros(0, bool)
        self._blocks: list[tuple[range, range]] = []
        self._colours, self._current = theme.current(), (-1, -1)
        self._tabbed_from: int | None = None
        self._plain = QFont(self.font())
        use_even_digits(self._plain)
        self._bold, self._small = QFont(self._plain), QFont(self._plain)
        self._bold.setBold(True)
        self._small.setPointSizeF(self._plain.pointSizeF() * 0.88)
        self._metrics = {id(f): QFontMetrics(f) for f in (self._plain, self._bold, self._small)}
        self.pressed.connect(self._end_tabbing)

    def mark(self, selection: Selection) -> None:
        """Show the document's selection, which need not be a block of cells."""
        network = self.cells.matrix.network
        self._chosen_arcs = np.zeros(len(network.arcs) + 1, bool)
        self._chosen_nodes = np.zeros(len(network.nodes) + 1, bool)
        self._chosen_arcs[network.arcs.ids.rows(selection.arcs)] = True
        self._chosen_nodes[network.nodes.ids.rows(selection.nodes)] = True
        self._chosen_arcs[-1] = self._chosen_nodes[-1] = False
        self.viewport().update()

    def _width(self, font: QFont, texts: Iterable[str]) -> int:
        longest = sorted(texts, key=len)[-8:]
        return (
            max(map(self._metrics[id(font)].horizontalAdvance, longest), default=0)
            + 2 * _PADDING
            + 2
        )

    def _arc_width(self, face: Face) -> int:
        font = self._small if self.cells.shows_answer else self._plain
        limit = self._width(self._small, [face.limit]) - _PADDING if face.limit else 0
        return max(self._width(font, [face.text]) + limit, self._width(self._bold, [face.flow]))

    def fit_cells(self) -> None:
        """All columns of the middle are alike, and as wide as a sample of their cells needs."""
        cells, matrix = self.cells, self.cells.matrix
        (height, width), names, curves = (
            matrix.shape,
            matrix.network.nodes.ids,
            matrix.network.arcs.curves,
        )
        segments = [*_extremes(curves.slopes), *_extremes(curves.ends)]
        arcs = {*(curves.starts.searchsorted(segments, "right") - 1), *_extremes(matrix.flows)}
        arcs.update(_extremes(matrix.network.arcs.charge))
        rows = {
            0,
            height + 1,
            *(k + 1 for k in _extremes(matrix.supplies) + _extremes(matrix.sent)),
        }
        columns = {k + 1 for k in _extremes(matrix.demands) + _extremes(matrix.received)}
        rows |= _largest_limits(matrix.network.nodes.make.take(matrix.sources))
        columns |= _largest_limits(matrix.network.nodes.sell.take(matrix.sinks))
        below = range(height + 1, cells.rowCount())
        size = max(
            _NARROWEST,
            min(_WIDEST_NAME, self._width(self._bold, names.take(matrix.sinks))),
            self._width(self._plain, (cells.face(r, c).text for r in below for c in columns)),
            *(self._arc_width(cells.arc_face(int(arc))) for arc in arcs),
        )
        tails = (
            self._width(self._bold, (cells.face(row, column).text for row in (*rows, *below)))
            for column in range(width + 1, cells.columnCount())
        )
        titles = [cells.face(row, 0).text for row in below]
        head = self._width(self._bold, [*names.take(matrix.sources), *titles])
        line = self.fontMetrics().height()
        tall = 2 * line + 2 if cells.shows_answer else line + 12
        self.lay_out(
            Axis(
                min(_WIDEST, max(_NARROWEST + 20, head)),
                min(_WIDEST, size),
                width,
                tuple(min(_WIDEST, max(_NARROWEST, each)) for each in tails),
            ),
            Axis(line + 9, tall, height, (line + 7,) * len(below)),
        )

    def _write(
        self, painter: QPainter, box: QRect, text: str, font: QFont, colour: str, flags: int
    ) -> None:
        if not text:
            return
        if len(text) > 4:
            text = self._metrics[id(font)].elidedText(
                text, Qt.TextElideMode.ElideMiddle, box.width()
            )
        painter.setFont(font)
        painter.setPen(self._colours[colour])
        painter.drawText(box, flags | Qt.TextFlag.TextSingleLine.value, text)

    def _ground(self, face: Face, row: int, column: int) -> QColor | None:
        colours = self._colours
        if face.kind == "name" and (row == self._current[0] > 0 or column == self._current[1] > 0):
            return colours["accent_wash"]
        if face.kind in ("name", "title", "result"):
            return colours["window"]
        return theme.wash(colours["accent"], round(28 + 92 * face.share)) if face.flow else None

    def _is_chosen(self, face: Face, row: int, column: int) -> bool:
        if self._blocks:
            return any(row in rows and column in columns for rows, columns in self._blocks)
        chosen = self._chosen_arcs if face.kind == "arc" else self._chosen_nodes
        return 0 <= face.item < len(chosen) and bool(chosen[face.item])

    def paint_cell(self, painter: QPainter, row: int, column: int, box: QRect) -> None:
        face, colours, draft = self.cells.face(row, column), self._colours, self.cells.draft
        if ground := self._ground(face, row, column):
            painter.fillRect(box, ground)
        if self._is_chosen(face, row, column):
            painter.fillRect(box, theme.wash(colours["selection"], 120))
        painter.fillRect(box.right(), box.top(), 1, box.height(), colours["line"])
        painter.fillRect(box.left(), box.bottom(), box.width(), 1, colours["line"])
        inner = box.adjusted(_PADDING, 1, -_PADDING, -2)
        if draft and draft[:2] == (row, column):
            painter.fillRect(box, colours["bad_wash"])
            self._write(painter, inner, draft[2], self._plain, "bad", _RIGHT)
        elif face.kind == "arc":
            self._paint_arc(painter, face, inner)
        elif face.kind in ("name", "title"):
            colour = "muted" if face.kind == "title" else "sink" if column else "source"
            self._write(painter, inner, face.text, self._bold, colour, _RIGHT if column else _LEFT)
        else:
            self._write(
                painter, inner, face.text, self._plain, "bad" if face.marked else "ink", _RIGHT
            )
        if (row, column) == self._current:
            painter.setPen(QPen(colours["accent"], 2, j=Qt.PenJoinStyle.MiterJoin))
            painter.drawRect(box.adjusted(1, 1, -1, -1))

    def _paint_arc(self, painter: QPainter, face: Face, box: QRect) -> None:
        if not self.cells.shows_answer:
            self._write(painter, box, face.limit, self._small, "muted", _LEFT)
            self._write(painter, box, face.text, self._plain, "ink", _RIGHT)
            return
        colour = "ink" if face.flow else "muted"
        self._write(painter, box, face.limit, self._small, colour, _TOP_LEFT)
        self._write(painter, box, face.text, self._small, colour, _TOP_RIGHT)
        self._write(painter, box, face.flow, self._bold, "ink", _BOTTOM_RIGHT)
        if face.marked:
            painter.fillRect(
                box.left() - _PADDING, box.top() - 1, 3, box.height() + 2, self._colours["full"]
            )

    def begin_painting(self) -> None:
        self._colours, self._blocks = theme.current(), self.selected_blocks()
        index = self.currentIndex()
        self._current = (index.row(), index.column()) if self._blocks else (-1, -1)

    def paint_over(self, painter: QPainter) -> None:
        across, down, rule = self.across, self.down, self._colours["disabled"]
        width, height = across.length - across.offset, down.length - down.offset
        for x in (across.head, across.tails_start):
            painter.fillRect(x - 1, 0, 1, height, rule)
        for y in (down.head, down.tails_start):
            painter.fillRect(0, y - 1, width, 1, rule)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.viewport().update()

    def _end_tabbing(self) -> None:
        self._tabbed_from = None

    def moveCursor(self, action: _Move, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Tab goes through the cells that can be typed in, row by row."""
        index, (height, width) = self.currentIndex(), self.cells.matrix.shape
        tabbing = action in (_Move.MoveNext, _Move.MovePrevious)
        if not (tabbing and index.isValid() and height + width):
            self._end_tabbing()
            return super().moveCursor(action, modifiers)
        if self._tabbed_from is None:
            self._tabbed_from = index.column()
        step, line = 1 if action == _Move.MoveNext else -1, width + 2
        place = index.row() * line + min(index.column(), line - 1)
        if step == 1 and (index.row(), index.column()) == (0, width):
            self._tabbed_from = 0
        while True:
            place = (place + step) % ((height + 2) * line)
            row, column = divmod(place, line)
            # A run of costs must not spill into the next row's name.
            spills = step == 1 and not column and self._tabbed_from and width
            if self.cells.is_editable(row, column) and not spills:
                return self.cells.index(row, column)

    def _leap(self, down: int, across: int) -> None:
        """To the next cell with a flow in that direction, or else to the edge."""
        matrix, index = self.cells.matrix, self.currentIndex()
        place, axis, step = [index.row(), index.column()], int(bool(across)), down + across
        in_line = (matrix.places[1 - axis] + 1 == place[1 - axis]) & (matrix.flows.units != 0)
        stops = np.append(matrix.places[axis][in_line] + 1, (1, matrix.shape[axis]))
        ahead = (stops - place[axis]) * step
        if index.isValid() and (ahead > 0).any():
            place[axis] += step * int(ahead[ahead > 0].min())
            self._end_tabbing()
            self.go_to(*place)

    def _go_down(self) -> None:
        """As in a spreadsheet, back to the column in which a run of tabs began."""
        index, last = self.currentIndex(), self.cells.matrix.shape[0] + 1
        column = index.column() if self._tabbed_from is None else self._tabbed_from
        self._end_tabbing()
        if index.isValid() and index.row() < last:
            self.go_to(index.row() + 1, column)

    def closeEditor(self, editor: QWidget, hint: _Hint) -> None:
        super().closeEditor(editor, _Hint.NoHint)
        index, draft = self.currentIndex(), self.cells.draft
        if draft and draft[:2] == (index.row(), index.column()) and hint != _Hint.NoHint:
            return  # A refused entry keeps the cursor.
        if hint == _Hint.SubmitModelCache:
            self._go_down()
        elif hint in (_Hint.EditNextItem, _Hint.EditPreviousItem):
            action = _Move.MoveNext if hint == _Hint.EditNextItem else _Move.MovePrevious
            index = self.moveCursor(action, Qt.KeyboardModifier.NoModifier)
            self.go_to(index.row(), index.column())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            ours = event.key() in _TABLE_KEYS or any(
                map(event.matches, (_Keys.Paste, _Keys.SelectAll))
            )
            if self.selected_blocks():
                ours |= any(map(event.matches, (_Keys.Copy, _Keys.Cut, _Keys.Delete)))
            if ours or (self.state() == self.State.EditingState and event.key() == _Key.Key_Escape):
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_Keys.Copy) or event.matches(_Keys.Cut):
            self.copy_wanted.emit()
            if event.matches(_Keys.Cut):
                self.clear_wanted.emit()
        elif event.matches(_Keys.Paste):
            self.paste_wanted.emit()
        elif event.matches(_Keys.Delete) or event.key() == _Key.Key_Backspace:
            self.clear_wanted.emit()
        elif event.key() in _ARROWS and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self._leap(*_ARROWS[event.key()])
        elif event.key() in (_Key.Key_Return, _Key.Key_Enter):
            if self.state() != self.State.EditingState:
                self._go_down()
        else:
            super().keyPressEvent(event)
