"""The scenarios side by side."""

from PySide6.QtCore import QModelIndex

from pwlgui.analysis.comparison import Comparison, compare
from pwlgui.editor import scenario_list
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.network import Network
from pwlgui.model.table import Table
from pwlgui.model.text import tr
from pwlgui.solvers.kept_plan import KeptPlan
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.files.exporting import export_tables
from pwlgui.ui.panels.pages.page import Page
from pwlgui.ui.widgets.controls import button, choice, column, row, say
from pwlgui.ui.widgets.sheet import Sheet, TableModel

_MOST_REASONS = 2


def _why_no_plan(result: Comparison) -> str:
    lines = [
        tr("{title}: {value}", title=tr("Base") if name is None else name, value=one.message)
        for name, one in zip(result.names, result.solutions, strict=True)
        if not one.has_plan and one.message
    ]
    if len(lines) > _MOST_REASONS:
        lines[_MOST_REASONS:] = [tr("For the other reasons, double-click a scenario.")]
    return "\n".join(lines)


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

    def check(self) -> None:
        super().check()
        if self.isVisible() and self._lists_other_flows():
            self.restart(at_once=False)

    def _lists_other_flows(self) -> bool:
        """Whether the canvas has another plan than the table, of those that cost the same."""
        shown, result, name = self.answers.whole, self.result, self.document.scenario
        if not (shown and result and name in result.names) or self.document.previewing:
            return False
        listed = result.solutions[result.names.index(name)]
        if self.answers.solving or not listed.network.same_problem(shown.network):
            return False
        if (listed.status, listed.bound) != (shown.status, shown.bound):
            return True
        return not KeptPlan.of(listed).is_like(KeptPlan.of(shown))

    def clear(self) -> None:
        self.result = None
        for widget in (self.sheet, self.copy, self.export):
            widget.setEnabled(False)

    def begin(self) -> None:
        base, method, shown = self.document.base, self.answers.method, self.answers.plans
        self.compute(
            tr("Comparing scenarios"), lambda watch: compare(base, method, watch, shown), self._take
        )

    def _take(self, result: Comparison) -> None:
        self.result = result
        solved = zip(result.names, result.solutions, strict=True)
        self.answers.keep({name: KeptPlan.of(one) for name, one in solved if one.cost is not None})
        for widget in (self.sheet, self.copy, self.export):
            widget.setEnabled(True)
        self._show_table()
        if len(result.names) == 1:
            text = tr("There are no scenarios yet: choose What-If ▸ Scenarios ▸ New Scenario.")
            say(self.note, text)
        elif any(one.status in ("feasible", "unknown") for one in result.solutions):
            text = tr("To finish a search, double-click its scenario and press F5.")
            say(self.note, text)
        else:
            say(self.note, _why_no_plan(result) or tr("Double-click a scenario to open it."))
        self.check()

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
