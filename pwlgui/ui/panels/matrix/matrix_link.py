"""Keeps the matrix's cursor and the canvas's selection in step."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np
from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from pwlgui.analysis.matrix import Matrix
from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.panels.matrix.matrix_grid import MatrixGrid
from pwlgui.ui.panels.matrix.matrix_model import MatrixModel

_CROWD, _REST_MS = 5000, 120


class MatrixLink(QObject):
    """`catch_up` makes the page show any edit that it has yet to show."""

    def __init__(
        self,
        page: QWidget,
        model: MatrixModel,
        grid: MatrixGrid,
        canvas: Canvas,
        catch_up: Callable[[], None],
    ) -> None:
        super().__init__(page)
        self._page, self._model, self._grid, self._catch_up = page, model, grid, catch_up
        self._canvas, self._document = canvas, canvas.document
        self._paused = self.editing = False
        self.astray = True
        """Whether the cursor has yet to follow the document's selection."""
        self._rested = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rested.timeout.connect(self._select_on_canvas)
        grid.selectionModel().selectionChanged.connect(self._follow_cursor)
        grid.clicked.connect(self._follow_cursor)
        self._document.selection_changed.connect(self._select_from_canvas)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """For moves that are not the user's, which the other side must not follow."""
        self._paused = True
        try:
            yield
        finally:
            self._paused = False

    def selected(self) -> Selection:
        """Cells stand for their arcs. Names and margins alone stand for their nodes."""
        matrix, network = self._model.matrix, self._model.matrix.network
        (height, width), (arc_rows, arc_columns) = matrix.shape, matrix.places
        arcs, nodes = np.zeros(len(network.arcs), bool), set[str]()
        for rows, columns in self._grid.selected_blocks():
            down = slice(max(0, rows.start - 1), min(height, rows.stop - 1))
            across = slice(max(0, columns.start - 1), min(width, columns.stop - 1))
            sources, sinks = matrix.sources[down], matrix.sinks[across]
            if len(sources) and len(sinks):
                inside = (down.start <= arc_rows) & (arc_rows < down.stop)
                arcs |= inside & (across.start <= arc_columns) & (arc_columns < across.stop)
            else:
                nodes.update(network.nodes.ids.take(sources), network.nodes.ids.take(sinks))
        return Selection(frozenset(nodes), frozenset(network.arcs.ids.take(np.flatnonzero(arcs))))

    def _follow_cursor(self) -> None:
        """In a crowd the canvas and the side panel wait for the cursor to rest."""
        if self._paused:
            return
        self.astray = False
        if len(self._document.network.arcs) > _CROWD:
            self._rested.start()
        else:
            self._select_on_canvas()

    def _select_on_canvas(self) -> None:
        self._catch_up()
        selection = self.selected().within(self._document.network)
        with self.paused():
            self._document.select(selection)
        if len(selection) == 1:
            self._canvas.reveal(selection)

    def clear_cursor(self) -> None:
        self._rested.stop()
        with self.paused():
            self._grid.selectionModel().clear()

    def _select_from_canvas(self) -> None:
        # An edit made here leaves the cursor where the user has put it.
        self.astray |= not (self._paused or self.editing)
        if self._page.isVisible() and self._model.matrix.network is self._document.network:
            self.show_selection()

    def show_selection(self) -> None:
        selection, astray, self.astray = self._document.selection, self.astray, False
        self._grid.mark(selection)
        if not astray or (self._grid.selected_blocks() and selection == self.selected()):
            return
        if not selection and self._grid.hasFocus():
            return
        self.clear_cursor()
        if place := _place_of(self._model.matrix, selection):
            with self.paused():
                self._grid.go_to(*place)


def _place_of(matrix: Matrix, selection: Selection) -> tuple[int, int] | None:
    """The cell of the one selected arc, or the name of the one selected node."""
    network = matrix.network
    selection = selection.within(network) if len(selection) == 1 else NOTHING
    if selection.only_arc is not None:
        arc = network.arcs.ids.index[selection.only_arc]
        return int(matrix.places[0][arc]) + 1, int(matrix.places[1][arc]) + 1
    if selection.only_node is None:
        return None
    node = network.nodes.ids.index[selection.only_node]
    if node in matrix.sources:
        return int(matrix.sources.searchsorted(node)) + 1, 0
    return 0, int(matrix.sinks.searchsorted(node)) + 1
