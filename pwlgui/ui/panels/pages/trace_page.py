"""The routes that serve the selected node, start there or pass through it."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QModelIndex

from pwlgui.analysis.tracing.route_table import caveat, route_table, summary
from pwlgui.analysis.tracing.routes import Part, Route, Split, split
from pwlgui.editor.session import Session
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.solution import Solution
from pwlgui.model.table import Table
from pwlgui.model.text import mark, tr
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas.looks.trace_look import Traced
from pwlgui.ui.canvas.presenter import Exhibit
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.files.exporting import export_tables
from pwlgui.ui.panels.pages.page import Page
from pwlgui.ui.widgets.controls import button, choice, column, label, row, say
from pwlgui.ui.widgets.sheet import Sheet, TableModel

_PARTS: dict[Part, tuple[str, str]] = {
    "ends": (mark("What ends here"), mark("Routes that serve {name}")),
    "starts": (mark("What starts here"), mark("Routes from {name}")),
    "passes": (mark("What passes through"), mark("Routes through {name}")),
}


@dataclass(frozen=True)
class _Found:
    """`parts` has an entry for each way in which routes meet the node, the likeliest first."""

    split: Split
    name: str
    parts: dict[Part, tuple[Traced, str]]


def _find(
    solution: Solution, known: Split | None, name: str, period: int | None, watch: Watch
) -> _Found:
    routes = known if known and known.solution is solution else split(solution, watch)
    node = solution.network.nodes.ids.index[name]
    at, cells = routes.at(node, period), routes.cells_of(node, period)
    parts = sorted(at, key=lambda part: (part == "passes", -sum(each.units for each in at[part])))
    if period is not None and (periods := solution.network.periods):
        name = f"{name} ({periods[period]})"
    said = {part: summary(routes, name, part, at[part], cells) for part in parts}
    return _Found(routes, name, {part: (Traced(routes, at[part]), said[part]) for part in parts})


class TracePage(Page):
    def __init__(self, session: Session, canvas: Canvas) -> None:
        super().__init__(session, canvas)
        self._node: str | None = None
        self._split: Split | None = None
        self._found: _Found | None = None
        self.part = choice(tr("Routes"), {}, lambda _: self._show_part())
        self.summary, self.caveat = label(tone="strong"), label(tone="muted")
        self.sheet = Sheet(tr("Trace"), TableModel(self), session.jobs)
        self.sheet.setSelectionBehavior(Sheet.SelectionBehavior.SelectRows)
        self.export = button(tr("Export…"), self._export)
        tools = row(self.summary, self.notice, self.part, self.export)
        tools.setStretch(0, 1)
        self.fill(column(tools, self.sheet, self.caveat))
        self.sheet.clicked.connect(self._pick)
        self.sheet.selectionModel().currentRowChanged.connect(self._pick_by_key)

    def subject(self) -> tuple[Network, object]:
        """The last node stays the subject while an arc is looked at."""
        self._node = self.document.selection.only_node or self._node
        return self.document.whole, (self._node, self.document.period, self.standing)

    def clear(self) -> None:
        self._found = None
        self.sheet.cells.show_table(Table("", (), ()))
        self.export.setEnabled(False)
        self.part.hide()
        self.summary.clear()
        say(self.caveat, "")

    def begin(self) -> None:
        solution, name, period = self.answer, self._node, self.document.period
        if solution is None:
            self.summary.setText(self.awaited())
        elif not solution.has_plan:
            self.summary.setText(tr("There is no optimal answer, so there are no flows to trace."))
        elif name is None or name not in solution.network.nodes.ids:
            self.summary.setText(tr("Select a node to see where its flow comes from, or goes."))
        else:
            when = None if period == ALL_PERIODS else period
            work = partial(_find, solution, self._split, name, when)
            self.compute(tr("Tracing routes"), work, self._take)

    def _take(self, found: _Found) -> None:
        self._found, self._split = found, found.split
        self.part.clear()
        for part in found.parts:
            self.part.addItem(tr(_PARTS[part][0]), part)
        self.part.setVisible(len(found.parts) > 1)
        self.export.setEnabled(bool(found.parts))
        if found.parts:
            self._show_part()
        else:
            self.summary.setText(tr("Nothing flows at {name}.", name=found.name))

    def _show_part(self) -> None:
        if self._found is None:
            return
        traced, text = self._found.parts[self.part.currentData()]
        self.summary.setText(text)
        self.sheet.show_table(route_table(traced.split, traced.routes))
        say(self.caveat, caveat(traced.split))
        self._exhibit_routes(None)

    def _pick_by_key(self, index: QModelIndex) -> None:
        if self.sheet.selectionModel().hasSelection():
            self._pick(index)

    def _pick(self, index: QModelIndex) -> None:
        if self._found and index.isValid():
            self._exhibit_routes(self._found.parts[self.part.currentData()][0].routes[index.row()])

    def _exhibit_routes(self, picked: Route | None) -> None:
        assert self._found
        part = self.part.currentData()
        traced, caption = self._found.parts[part][0], tr(_PARTS[part][1], name=self._found.name)
        self.exhibit(Exhibit(caption, lambda network: (network, traced.look(network, picked))))

    def _export(self) -> None:
        export_tables(self, self.session, "trace", [self.sheet.cells.table])
