"""The node table and the arc table: sorted, filtered, edited, and linked to the selection."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QObject,
    QPoint,
    QSignalBlocker,
    Qt,
    QTimer,
)
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QLineEdit, QMenu, QWidget

from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.editor import operations
from pwlgui.editor.edits.pasted_rows import PastedRow, with_arc_rows, with_node_rows
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.editor.tables import item_columns
from pwlgui.editor.tables.table_column import Column
from pwlgui.model.errors import InputError
from pwlgui.model.field_text import column_title, offer_title, title_of
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.network import Network
from pwlgui.model.table import Table
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Flags, Rows
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import to_text
from pwlgui.model.watch import Watch
from pwlgui.ui import theme
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.panels.curve.segment_table import Index
from pwlgui.ui.widgets.controls import Problem, button, column, label, row, say
from pwlgui.ui.widgets.sheet import Sheet, TableModel, clipboard_lines

_Role = Qt.ItemDataRole
_MOST_RANGES = 2000


@dataclass(frozen=True)
class _Draft:
    """A refused entry, which stays in its cell."""

    item: str
    column: int
    text: str


class _ItemModel(TableModel):
    def __init__(self, parent: QObject, typed: Callable[[Index, str], None]) -> None:
        super().__init__(parent)
        self._typed = typed
        self.columns: list[Column] = []
        self.draft: _Draft | None = None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        editable = index.isValid() and self.columns[index.column()].editable
        return flags | Qt.ItemFlag.ItemIsEditable if editable else flags

    def data(self, index: Index, role: int = 0) -> Any:
        draft = self.draft
        if (
            draft
            and draft.column == index.column()
            and self.cell(self.index(index.row(), 0)) == draft.item
        ):
            if role in (_Role.DisplayRole, _Role.EditRole):
                return draft.text
            if role == _Role.BackgroundRole:
                return theme.current()["bad_wash"]
        if role == _Role.EditRole:
            cell = self.cell(index)
            return "" if cell is None else str(cell) if isinstance(cell, str) else to_text(cell)
        return super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        if value != self.data(index, _Role.EditRole):
            self._typed(index, str(value))
        return True


def _containing(ids: Names, text: str) -> Flags:
    return np.fromiter((text in name.casefold() for name in ids), bool, len(ids))


def _row_order(network: Network, arcs: bool, text: str, by: Column | None, falling: bool) -> Rows:
    shown = _containing((network.arcs if arcs else network.nodes).ids, text)
    if arcs and text:
        nodes = _containing(network.nodes.ids, text)
        shown |= nodes[network.arcs.tail] | nodes[network.arcs.head]
    rows = np.flatnonzero(shown)
    if by:
        keys = np.asarray(by.order(), np.float64)[rows]
        rows = rows[np.argsort(-keys if falling else keys, kind="stable")]
    return rows


def _refuse_results(columns: list[Column], lines: list[list[str]]) -> None:
    """Rows copied from the table reach its end. In shorter ones, a number would be lost there."""
    width = max(map(len, lines))
    for place, each in enumerate(columns[:width] if width < len(columns) else []):
        if not each.editable and any("".join(cells[place : place + 1]).strip() for cells in lines):
            text = tr(
                "{title} is a result and cannot be pasted over; to skip it, put column titles in "
                "the first row"
            )
            raise InputError(text.format(title=quoted(each.title)))


class ItemTable(QWidget):
    """Rows keep their places through edits; a click or a new item sorts them again."""

    def __init__(self, session: Session, canvas: Canvas, arcs: bool) -> None:
        super().__init__()
        self._session, self._document, self._canvas = session, session.document, canvas
        self._arcs = arcs
        self._order: Rows = np.zeros(0, np.int64)
        self._ordered_ids: Names | None = None
        self._linking = False
        self._asked: set[str] = set()
        """The fields that have a column although nothing may use them."""
        self.model = _ItemModel(self, self._type)
        self.sheet = Sheet(tr("Arcs") if arcs else tr("Nodes"), self.model, session.jobs)
        self.filter = QLineEdit(placeholderText=tr("Filter by name"), clearButtonEnabled=True)
        self.filter.setAccessibleName(tr("Filter by name"))
        self.filter.setFixedWidth(220)
        self.count, self.problem = label(tone="muted", wrap=False), Problem()
        self.problem.mended.connect(self._drop_draft)
        paste = button(tr("Paste as New Rows"), lambda: self._paste(as_new=True))
        tools = row(
            self.filter, self.count, None, button(tr("Copy All"), self.sheet.copy_all), paste
        )
        layout = column(tools, self.sheet, self.problem)
        layout.setContentsMargins(8, 6, 8, 6)
        self.setLayout(layout)

        header = self.sheet.horizontalHeader()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.sectionPressed.disconnect()  # A click on the header sorts; it does not select.
        header.sortIndicatorChanged.connect(self._reorder)
        header.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        header.customContextMenuRequested.connect(self._offer_columns)
        self.filter.textChanged.connect(self._reorder)
        self.sheet.paste_wanted.connect(self._paste)
        self.sheet.selectionModel().selectionChanged.connect(self._select_on_canvas)
        # Later, so that a cell's editor has closed before its table changes under it.
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._refresh)
        self._document.changed.connect(self._soon.start)
        session.answers.changed.connect(self._soon.start)
        self._document.selection_changed.connect(self._select_from_canvas)
        self._document.replaced.connect(self._drop_draft)
        self._document.replaced.connect(self.filter.clear)
        self._document.replaced.connect(lambda: self._asked.clear())

    def _drop_draft(self) -> None:
        self.model.draft = None
        say(self.problem, "")
        self.sheet.viewport().update()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            self._drop_draft()
        return super().event(event)

    def _ids(self, network: Network) -> Names:
        return (network.arcs if self._arcs else network.nodes).ids

    def _table(self) -> Nodes | Arcs:
        return self._document.whole.arcs if self._arcs else self._document.whole.nodes

    def _columns(self) -> list[Column]:
        document, solution = self._document, self._session.answers.optimal
        make = item_columns.arc_columns if self._arcs else item_columns.node_columns
        wanted = self._asked.union(field.name for field in self._table().beyond)
        return make(document.network, solution, bool(document.whole.periods), wanted)

    def _offer_columns(self, point: QPoint) -> None:
        table, shown = self._table(), {each.key for each in self.model.columns}
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction(tr("Add a column:")).setEnabled(False)
        for field in table.FIELDS:
            has_place = not field.within or getattr(table, field.within).present.any()
            if field.beyond and has_place and field.name not in {*shown, "always_open"}:
                menu.addAction(offer_title(field), partial(self._add_column, field.name))
        menu.popup(self.sheet.horizontalHeader().mapToGlobal(point))

    def _add_column(self, name: str) -> None:
        self._asked.add(name)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._reorder()

    def _refresh(self) -> None:
        if not self.isVisible() or self._document.previewing:
            return
        if self._ids(self._document.network) is not self._ordered_ids:
            self._reorder()
        else:
            self._show()

    def _reorder(self) -> None:
        network, columns, header = (
            self._document.network,
            self._columns(),
            self.sheet.horizontalHeader(),
        )
        section, text = header.sortIndicatorSection(), self.filter.text().strip().casefold()
        by = columns[section] if 0 <= section < len(columns) else None
        falling = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder

        def work(watch: Watch) -> Rows:
            return _row_order(network, self._arcs, text, by, falling)

        def take(order: Rows) -> None:
            if self._ids(network) is self._ids(self._document.network):
                self._order, self._ordered_ids = order, self._ids(network)
                self._show()
                self._select_from_canvas()

        # Sorting a row is a tenth of the work of editing one.
        self._session.jobs.run(tr("Sorting"), len(self._ids(network)) // 10, work, take, key=self)

    def _show(self) -> None:
        columns, order, before = self._columns(), self._order, self.model.columns
        if self._session.answers.solving and all(each.editable for each in columns):
            # The result columns stay, empty, so that the table does not jump at each edit.
            for place, each in enumerate(before):
                if not each.editable:
                    columns.insert(place, replace(each, cell=lambda _: None))
        header, keys = self.sheet.horizontalHeader(), [each.key for each in columns]
        section = header.sortIndicatorSection()
        sorted_by = before[section].key if 0 <= section < len(before) else None
        rows = LazyRows(len(order), lambda k: [each.cell(int(order[k])) for each in columns])
        resized = len(order) != self.model.rowCount() or len(columns) != len(before)
        self.model.columns, self._linking = columns, True
        money = [place for place, each in enumerate(columns) if each.is_money]
        unit = self._document.network.details.cost_unit
        resized |= unit != self.model.table.cost_unit
        self.model.show_table(Table("", [each.title for each in columns], rows, money, unit))
        self._linking = False
        with QSignalBlocker(header):
            section = keys.index(sorted_by) if sorted_by in keys else -1
            header.setSortIndicator(section, header.sortIndicatorOrder())
        if resized:
            self.sheet.resizeColumnsToContents()
            self._select_from_canvas()
        total = len(self._ids(self._document.network))
        self.count.setText(tr("{shown} of {total}", shown=f"{len(order):,}", total=f"{total:,}"))

    def _select_on_canvas(self) -> None:
        if self._linking or self._ordered_ids is None:
            return
        ids = frozenset(self._ordered_ids.take(self._order[self.sheet.selected_rows()]))
        selection = (Selection(arcs=ids) if self._arcs else Selection(ids)).within(
            self._document.network
        )
        self._linking = True
        self._document.select(selection)
        self._linking = False
        if len(selection) == 1:
            self._canvas.reveal(selection)

    def _select_from_canvas(self) -> None:
        ids = self._ids(self._document.network)
        if self._linking or not self.isVisible() or ids is not self._ordered_ids:
            return
        chosen = self._document.selection.arcs if self._arcs else self._document.selection.nodes
        rows = np.flatnonzero(np.isin(self._order, ids.rows(chosen)))
        if np.array_equal(rows, self.sheet.selected_rows()):
            return
        ranges, last = QItemSelection(), self.model.columnCount() - 1
        runs = np.split(rows, np.flatnonzero(np.diff(rows) > 1)[:_MOST_RANGES] + 1)[:_MOST_RANGES]
        for run in filter(len, runs):
            ranges.select(self.model.index(int(run[0]), 0), self.model.index(int(run[-1]), last))
        if (marked := sum(map(len, runs))) < len(rows):
            text = tr("Only the first {count} selected rows are marked here.", count=f"{marked:,}")
            self._session.said.emit(text)
        self._linking = True
        selection, flag = self.sheet.selectionModel(), QItemSelectionModel.SelectionFlag
        selection.select(ranges, flag.ClearAndSelect)
        if rows.size:
            selection.setCurrentIndex(self.model.index(int(rows[0]), 0), flag.NoUpdate)
        self._linking = False

    def _item(self, table_row: int) -> str:
        return str(self.model.cell(self.model.index(table_row, 0)))

    def _type(self, index: Index, text: str) -> None:
        item, key, document = (
            self._item(index.row()),
            self.model.columns[index.column()].key,
            self._document,
        )

        def typed(shown: Network) -> Network:
            if self._arcs:
                return shown.put(
                    arcs=[item_columns.typed_arc(shown.arc(item), {key: text.strip()})]
                )
            return shown.put([item_columns.typed_node(shown.node(item), {key: text})])

        self._drop_draft()
        if item not in self._ids(document.network):
            return
        try:
            if key == "id":
                (operations.rename_arc if self._arcs else operations.rename_node)(
                    document, item, text
                )
            else:
                title = tr("Edit Arc") if self._arcs else tr("Edit Node")
                self._session.edit_many(title, 1, lambda shown, _: typed(shown))
        except InputError as error:
            self.model.draft = _Draft(item, index.column(), text)
            say(self.problem, f"{item}: {error.shown}")
            self.problem.offer(error.remedy)

    def _paste(self, as_new: bool = False) -> None:
        say(self.problem, "")
        base, apply = self._document.base, with_arc_rows if self._arcs else with_node_rows
        try:
            rows = self._pasted_rows(as_new)
            self._session.edit_many(
                tr("Paste"),
                len(rows),
                lambda network, watch: apply(network, base, rows, watch),
                refused=self._refuse,
            )
        except InputError as error:
            self._refuse(error)

    def _refuse(self, error: InputError) -> None:
        self.problem.show_error(error)

    def _take_keys(self, lines: list[list[str]], left: int) -> list[str]:
        """The columns to paste into: those named in a first line, which goes, or from `left`."""
        columns = self.model.columns
        titles = {
            title.casefold(): field.name
            for field in self._table().FIELDS
            if field.beyond
            for title in (title_of(field, 1), column_title(field, 2), offer_title(field))
        }
        titles |= {
            title.casefold(): each.key
            for each, shown in zip(columns, self.model.headings, strict=True)
            for title in (shown, each.title)
        }
        headings = [cell.strip().casefold() for cell in lines[0]]
        if len(lines) > 1 and headings and titles.keys() >= set(headings):
            del lines[0]
            return [titles[heading] for heading in headings]
        _refuse_results(columns[left:], lines)
        return [each.key for each in columns[left:]]

    def _pasted_rows(self, as_new: bool) -> list[PastedRow]:
        selected = self.sheet.selected_rows()
        as_new |= not selected.size
        lines = clipboard_lines(keep_blanks=not as_new)
        # Without a header, new arcs start at From: people rarely name their arcs.
        left = int(self._arcs) if as_new else self.sheet.selected_columns()[0]
        keys = self._take_keys(lines, left)
        if not as_new and keys[0] == "id" and max(map(len, lines)) == 1:
            raise InputError(tr("click the cell to paste into, or use Paste as New Rows"))
        if max(map(len, lines)) > len(keys):
            raise InputError(tr("the pasted rows are wider than the table"))
        if len(lines) == 1 and not as_new:
            lines, places = lines * len(selected), selected.tolist()
        else:
            top = len(self._order) if as_new else int(selected[0])
            places = list(range(top, top + len(lines)))
        ids = self._ordered_ids or Names()
        return [
            (
                ids[self._order[place]] if place < len(self._order) else None,
                {key: text.strip() for key, text in zip(keys, cells, strict=False)},
            )
            for place, cells in zip(places, lines, strict=True)
        ]
