"""The matrix page: sources by sinks, to read and to edit, linked to the selection."""

from collections.abc import Callable, Iterable
from itertools import chain

import numpy as np
from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from pwlgui.analysis.matrix import Matrix, matrix_of
from pwlgui.editor import operations
from pwlgui.editor.edits import matrix_cells, matrix_paste
from pwlgui.editor.edits.matrix_cells import Texts
from pwlgui.editor.history import Rename
from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.editor.session import Session
from pwlgui.formats.tables.pasted import pasted_block
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.verdict import price_note
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.panels.matrix.matrix_grid import MatrixGrid
from pwlgui.ui.panels.matrix.matrix_link import MatrixLink
from pwlgui.ui.panels.matrix.matrix_model import MatrixModel
from pwlgui.ui.panels.matrix.matrix_start import MatrixStart
from pwlgui.ui.widgets.controls import (
    Problem,
    ShortLabel,
    button,
    column,
    holder,
    label,
    row,
    say,
)
from pwlgui.ui.widgets.sheet import copy_table

_ARCS_AN_ITEM = 400
"""So many arcs are put in their cells in the time that one is edited."""
_MOST_CELLS = 2_000_000
_CHARACTERS_A_CELL = 4


class MatrixPage(QWidget):
    table_pasted = Signal(str)
    """The text of a table that is a network of its own."""
    room_wanted = Signal(int)
    """How much taller the page would have to be to show every row."""

    def __init__(self, session: Session, canvas: Canvas) -> None:
        super().__init__()
        self._session, self._document, self._canvas = session, session.document, canvas
        self._height_asked = 0
        self._sinks: set[str] = set()
        """Nodes that were last seen as columns. Without arcs or amounts, nothing else tells."""
        self.model = MatrixModel(self)
        self.grid = MatrixGrid(self.model)
        self.start = MatrixStart(self._start_blank, self._paste_whole)
        self.note, self.problem = ShortLabel("muted"), Problem()
        self.obstacle = label(tone="muted")
        self.assign = button(tr("Set Every Amount to 1"), self._make_assignment)
        self.copy_flows = button(tr("Copy Flows"), lambda: self._copy_table(flows=True))
        self._lay_out()

        self.model.typed.connect(self._type)
        self.grid.copy_wanted.connect(self._copy)
        self.grid.paste_wanted.connect(lambda: self._attempt(self._paste))
        self.grid.clear_wanted.connect(lambda: self._attempt(self._clear))
        self._link = MatrixLink(self, self.model, self.grid, canvas, self._catch_up)
        # Later, so that a cell's editor has closed before its table changes under it.
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._refresh)
        self._document.changed.connect(self._soon.start)
        session.answers.changed.connect(self._soon.start)
        self._document.replaced.connect(self._start_afresh)
        self._document.renamed.connect(self._follow_rename)
        self._start_afresh()

    def _lay_out(self) -> None:
        self.assign.setToolTip(tr("For an assignment: each source is paired with one sink."))
        self.obstacle.setAlignment(Qt.AlignmentFlag.AlignCenter)
        tools = row(
            self.note,
            self.assign,
            button(tr("Add Source"), lambda: self._attempt(lambda: self._add(sink=False))),
            button(tr("Add Sink"), lambda: self._attempt(lambda: self._add(sink=True))),
            button(tr("Copy Costs"), lambda: self._copy_table(flows=False)),
            self.copy_flows,
        )
        tools.setStretch(0, 1)
        self._table, self._stack = holder(column(tools, self.grid)), QStackedWidget()
        self._table.setFocusProxy(self.grid)
        for part in (self._table, self.start, self.obstacle):
            self._stack.addWidget(part)
        layout = column(self._stack, self.problem)
        layout.setContentsMargins(8, 6, 8, 6)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    def take_keys(self) -> None:
        self._refresh()
        (self._stack.currentWidget() or self).setFocus()
        self.start.sources.selectAll()
        if self.grid.isVisible() and not (self._document.selection or self.grid.selected_blocks()):
            with self._link.paused():
                self.grid.go_to(1, 1)

    def showEvent(self, event: QShowEvent) -> None:
        self._height_asked = 0
        self._soon.start()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            self._drop_draft()
        return super().event(event)

    def _start_afresh(self) -> None:
        nodes = self._document.network.nodes
        x = nodes.xy[:, 0]
        right = np.flatnonzero(x > (x.min() + x.max()) / 2) if len(x) else np.zeros(0, np.int64)
        self._sinks, self._height_asked = set(nodes.ids.take(right)), 0
        self._drop_draft()
        self._link.clear_cursor()

    def _follow_rename(self, rename: Rename) -> None:
        if rename.table == "nodes" and rename.old in self._sinks:
            self._sinks.add(rename.new)
        elif rename.table == "nodes":
            self._sinks.discard(rename.new)

    def _drop_draft(self) -> None:
        self.model.draft = None
        say(self.problem, "")
        self.grid.viewport().update()

    def _catch_up(self) -> None:
        if self._soon.isActive():
            self._refresh()

    def _refresh(self) -> None:
        self._soon.stop()
        if not self.isVisible() or self._document.previewing:
            return
        network, solution, sinks = (
            self._document.network,
            self._session.answers.optimal,
            [*self._sinks],
        )

        def work(watch: Watch) -> Matrix:
            return matrix_of(network, solution, sinks)

        try:
            count = len(network.arcs) // _ARCS_AN_ITEM
            self._session.jobs.run(
                "", count, work, self._show, refused=self._show_obstacle, key=self
            )
        except InputError as error:
            self._show_obstacle(error)

    def _show_obstacle(self, error: InputError) -> None:
        self.obstacle.setText(f"{error} {tr('The Arc Table lists them all.')}")
        self._stack.setCurrentWidget(self.obstacle)

    def _show(self, matrix: Matrix) -> None:
        old, network = self.model.matrix, matrix.network
        names = network.nodes.ids
        self._sinks = self._sinks.difference(names.take(matrix.sources)).union(
            names.take(matrix.sinks)
        )
        if old.shape != matrix.shape:
            self._drop_draft()
        with self._link.paused():
            self.model.show_matrix(matrix, self._session.answers.solving)
        self.grid.fit_cells()
        self._stack.setCurrentWidget(self._table if len(names) else self.start)
        two_sided = min(matrix.shape) > 0 and matrix.is_two_sided
        self.assign.setVisible(
            two_sided and not (network.nodes.supply.magnitude or network.nodes.curves)
        )
        self.copy_flows.setEnabled(matrix.solution is not None)
        self.note.show_text(self._legend(network))
        self._link.show_selection()
        if len(names) and (height := self.grid.down.length) > self._height_asked:
            self._height_asked = height
            if layout := self.layout():
                layout.activate()
            bar = self.grid.horizontalScrollBar()
            spare = 0 if bar.isVisible() else bar.sizeHint().height()
            self.room_wanted.emit(height + spare - self.grid.viewport().height())

    def _legend(self, network: Network) -> str:
        if not self.model.shows_answer:
            return tr("Type each cost per unit. An empty cell means no arc.")
        units = network.details.cost_unit, network.details.flow_unit
        cost, flow = (f" ({unit})" if unit else "" for unit in units)
        legend = tr("Cost per unit{cost} above, flow{flow} below.", cost=cost, flow=flow)
        if network.arcs.charge.magnitude:
            legend += " " + tr("After the + comes the fixed charge.")
        legend = f"{legend} {price_note(self.model.matrix.solution)}".strip()
        if self.grid.across.length > self.grid.across.room:
            return f"{legend} {tr('Ctrl+arrow goes to the next flow.')}"
        return legend

    def _matrix(self) -> Matrix:
        """The one that is shown, if it is still true."""
        if self.model.matrix.network is not self._document.network:
            self._refresh()
        if self.model.matrix.network is not self._document.network:
            raise InputError(tr("the table is not up to date yet: try again"))
        return self.model.matrix

    def _attempt(self, edit: Callable[[], object]) -> None:
        self._drop_draft()
        self._link.editing = True
        try:
            edit()
        except InputError as error:
            self._refuse(error)
        finally:
            self._link.editing = False

    def _refuse(self, error: InputError) -> None:
        self.problem.show_error(error)

    def _type(self, row: int, column: int, text: str) -> None:
        def enter() -> None:
            self.model.draft = row, column, text
            if row and column:
                self._enter(tr("Edit Matrix"), {row - 1: {column - 1: text}}, [text])
            else:
                name = self.model.face(row, column).text
                operations.rename_node(self._document, name, text)
                self._drop_draft()

        self._attempt(enter)

    def _enter(self, title: str, texts: Texts, written: Iterable[str] = ()) -> None:
        """`written` are the cells as they came, with any currency sign."""
        matrix, base = self._matrix(), self._document.base

        def change(_: Network, watch: Watch) -> Network:
            network = matrix_cells.with_texts(matrix, base, texts, watch)
            return matrix_paste.in_currency_of(network, written)

        count = sum(map(len, texts.values()))
        self._session.edit_many(title, count, change, self._drop_draft, self._refuse)

    def _blocks(self) -> list[tuple[range, range]]:
        blocks = self.grid.selected_blocks()
        if sum(len(rows) * len(columns) for rows, columns in blocks) > _MOST_CELLS:
            raise InputError(tr("select at most {count} cells", count=_MOST_CELLS))
        return blocks

    def _clear(self) -> None:
        blocks, matrix = self._blocks(), self._matrix()
        if not blocks:
            return
        if all(range(1) in block for block in blocks):  # Names only.
            network = matrix.network.without(self._link.selected().nodes)
            self._document.edit(tr("Delete"), network, NOTHING)
        else:
            self._enter(tr("Delete"), matrix_paste.filled(matrix, blocks, ""))

    def _paste(self) -> None:
        text, blocks, matrix = QGuiApplication.clipboard().text(), self._blocks(), self._matrix()
        if not blocks:
            raise InputError(tr("click the cell to paste into"))

        def read(_: Watch) -> tuple[Texts | None, Iterable[str]]:
            lines = pasted_block(text)
            return matrix_paste.laid_out(matrix, lines, blocks), chain.from_iterable(lines)

        def enter(texts: Texts | None, written: Iterable[str]) -> None:
            if texts is None:
                self.table_pasted.emit(text)
            elif matrix.network is not self._document.network:
                raise InputError(tr("the table is not up to date yet: try again"))
            else:
                self._enter(tr("Paste"), texts, written)

        self._session.jobs.run(
            tr("Paste"),
            len(text) // _CHARACTERS_A_CELL,
            read,
            lambda found: self._attempt(lambda: enter(*found)),
            refused=self._refuse,
        )

    def _paste_whole(self) -> None:
        self.table_pasted.emit(QGuiApplication.clipboard().text())

    def _copy(self) -> None:
        def copy() -> None:
            blocks = self._blocks()
            rows, columns = (
                sorted({k for block in blocks for k in block[axis]}) for axis in (0, 1)
            )
            copy_table(self._session.jobs, self.model.part(rows, columns), header=False)

        self._attempt(copy)

    def _copy_table(self, flows: bool) -> None:
        def copy() -> None:
            matrix = self._matrix()
            if matrix.shape[0] * matrix.shape[1] > _MOST_CELLS:
                raise InputError(tr("select at most {count} cells", count=_MOST_CELLS))
            copy_table(self._session.jobs, matrix.flow_table() if flows else matrix.cost_table())

        self._attempt(copy)

    def _start_blank(self, height: int, width: int) -> None:
        sources, sinks = matrix_cells.blank_sides(self._document.base, height, width)
        self._sinks = {node.id for node in sinks}
        self._document.edit(tr("New Matrix"), self._document.network.put([*sources, *sinks]))
        self.take_keys()
        self._canvas.fit()

    def _add(self, sink: bool) -> None:
        matrix = self._matrix()
        node = matrix_cells.further_node(matrix, self._document.base, sink)
        (self._sinks.add if sink else self._sinks.discard)(node.id)
        self._link.astray = True
        self._document.edit(tr("Add Node"), matrix.network.put([node]), Selection.node(node.id))
        self.take_keys()

    def _make_assignment(self) -> None:
        def assign() -> None:
            self._document.edit(tr("Edit Matrix"), matrix_cells.as_assignment(self._matrix()))

        self._attempt(assign)
        self.grid.setFocus()
