"""The scenarios side by side."""

from PySide6.QtCore import QModelIndex

from pwlgui.analysis.comparison import Comparison, compare
from pwlgui.editor import scenario_list
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.network import Network
from pwlgui.model.table import Table
from pwlgui.model.text import tr
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.files.exporting import export_tables
from pwlgui.ui.panels.pages.page import Page
from pwlgui.ui.widgets.controls import button, choice, column, row, say
from pwlgui.ui.widgets.sheet import Sheet, TableModel


class ComparisonPage(Page):
    def __init__(self, session: Session, canvas: Canvas) -> None:
        super().__init__(session, canvas)
        self.result: Comparison | None = None
        kinds = {"summary": tr("Summary"), "flows": tr("Flows side by side")}
        self.kind = choice(tr("Table"), kinds, lambda _: self._show_table())
        self.sheet = Sheet(tr("Scenarios"), TableModel(self), session.jobs)
        self.copy = button(tr("Copy All"), self.sheet.copy_all)
        self.export = button(tr("Export…"), self._export)
        tools = row(self.kind, self.notice, self.copy, self.export)
        tools.setStretch(1, 1)
        self.fill(column(tools, self.sheet))
        self.sheet.clicked.connect(self._show_arc)
        self.sheet.activated.connect(self._open_row)
        self.document.replaced.connect(self._empty)

    def _empty(self) -> None:
        self.sheet.show_table(Table("", (), ()))

    def subject(self) -> tuple[Network, object]:
        return self.document.base, self.document.base.scenarios

    def clear(self) -> None:
        self.result = None
        for widget in (self.sheet, self.copy, self.export):
            widget.setEnabled(False)

    def begin(self) -> None:
        base, method = self.document.base, self.answers.method
        self.compute(
            tr("Comparing scenarios"), lambda watch: compare(base, method, watch), self._take
        )

    def _take(self, result: Comparison) -> None:
        self.result = result
        for widget in (self.sheet, self.copy, self.export):
            widget.setEnabled(True)
        self._show_table()
        if len(result.names) == 1:
            text = tr("There are no scenarios yet: choose What-If ▸ Scenarios ▸ New Scenario.")
            say(self.note, text)
        else:
            say(self.note, tr("Double-click a scenario to open it."))

    @property
    def _by_arc(self) -> bool:
        return bool(self.kind.currentData() == "flows")

    def _show_table(self) -> None:
        if self.result:
            table: Table = self.result.flows if self._by_arc else self.result.summary
            self.sheet.show_table(table)

    def _show_arc(self, index: QModelIndex) -> None:
        if self.result and self._by_arc:
            arcs, place = self.result.arc_ids, index.row()
            if place < len(arcs):
                selection = Selection.arc(arcs[place])
            else:
                selection = Selection.node(self.result.node_ids[place - len(arcs)])
            selection = selection.within(self.document.network)
            self.document.select(selection)
            self.canvas.reveal(selection)

    def _open_row(self, index: QModelIndex) -> None:
        if self.result and not self._by_arc:
            scenario_list.switch(self.session, self.result.names[index.row()])
        self._show_arc(index)

    def _export(self) -> None:
        if self.result:
            tables = [self.result.summary, self.result.flows]
            export_tables(self, self.session, "scenarios", tables[::-1] if self._by_arc else tables)
