"""The limits most worth raising, the arcs whose loss would hurt most, and who goes short."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QModelIndex, QTimer
from PySide6.QtGui import QShowEvent

from pwlgui.analysis.changes.rankings import Ranking, bottlenecks, in_runs, losses
from pwlgui.analysis.going_short.shortage_causes import Limit
from pwlgui.analysis.going_short.shortages import Shortages, limit_table, shortages
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.table import Table
from pwlgui.model.text import mark, tr
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas.looks.look import Look, Stroke
from pwlgui.ui.canvas.presenter import Exhibit
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.files.exporting import export_tables
from pwlgui.ui.panels.pages.page import Page
from pwlgui.ui.widgets.controls import button, choice, column, holder, row, say
from pwlgui.ui.widgets.sheet import Sheet, TableModel

_POLL_MS = 200
_RANKINGS = {
    "widen": (mark("Most worth expanding"), bottlenecks),
    "lose": (mark("Worst to lose"), losses),
    "short": (mark("Who goes short"), shortages),
}


def with_limits(look: Look, limits: Sequence[Spot], period: int, meaning: str) -> Look:
    """Marks the limits of the period that is shown, where each can be seen to be reached."""
    shown = [spot for spot in limits if period in (spot.period, ALL_PERIODS)]
    arcs = np.array(sorted({spot.row for spot in shown if spot.role == FLOW}), np.int64)
    nodes = np.array(sorted({spot.row for spot in shown if spot.role != FLOW}), np.int64)
    mark = Stroke("scenario", meaning) if shown else None
    return replace(look, marked_arcs=arcs, ringed_nodes=nodes, mark=mark)


class RankingPage(Page):
    def __init__(self, session: Session, canvas: Canvas) -> None:
        super().__init__(session, canvas)
        self.result: Ranking | None = None
        self._listed: Ranking | None = None
        self._watch = Watch()
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._show_interim)
        kinds = {key: tr(title) for key, (title, _) in _RANKINGS.items()}
        self.kind = choice(tr("Ranking"), kinds, lambda _: self.restart())
        self.sheet = Sheet(tr("Bottlenecks"), TableModel(self), session.jobs)
        self.sheet.setSelectionBehavior(Sheet.SelectionBehavior.SelectRows)
        self.export = button(tr("Export…"), self._export)
        tools = row(self.kind, holder(self.notice), self.export)
        tools.setStretch(1, 1)
        self._limits: Sequence[Limit] = ()
        self.limits = Sheet(tr("Limits"), TableModel(self), session.jobs)
        self.limits.setSelectionBehavior(Sheet.SelectionBehavior.SelectRows)
        self.limits.hide()
        self.fill(column(tools, row(self.sheet, self.limits)))
        for sheet, show in ((self.sheet, self._show_row), (self.limits, self._show_limit)):
            sheet.clicked.connect(show)
            sheet.selectionModel().currentRowChanged.connect(show)

    def showEvent(self, event: QShowEvent) -> None:
        if len(self.document.whole.nodes):
            self.answers.solve_unless_known()
        super().showEvent(event)

    def choose(self, kind: str) -> None:
        if kind != self.kind.currentData():
            self.kind.setCurrentIndex(self.kind.findData(kind))
            self.restart()

    def subject(self) -> tuple[Network, object]:
        return self.document.whole, self.standing

    def clear(self) -> None:
        self.result = self._listed = None
        self._poll.stop()
        self.sheet.cells.show_table(Table("", (), ()))
        self.export.setEnabled(False)
        self.limits.hide()

    def begin(self) -> None:
        solution, kind = self.answer, self.kind.currentData()
        if solution is None:
            say(self.note, self.awaited())
            return

        def work(watch: Watch) -> tuple[Ranking, Ranking]:
            _, rank = _RANKINGS[kind]
            result = rank(solution, watch)
            if kind == "widen" and solution.network.periods:
                return result, in_runs(result)
            return result, result

        self._watch = self.compute(tr("Ranking"), work, lambda found: self._take(*found)).watch
        self._poll.start()

    def _show_interim(self) -> None:
        """What is known so far stays after Cancel, with the note that says how far it got."""
        is_busy, is_cancelled = self.session.jobs.busy_with(self), not self.retry.isHidden()
        if isinstance(interim := self._watch.interim, Ranking) and (is_busy or is_cancelled):
            if interim is not self._listed:
                self._list(interim)
            say(self.note, f"{tr('Cancelled.')} {interim.note}" if is_cancelled else interim.note)
        if not is_busy:
            self._poll.stop()

    def _list(self, listed: Ranking) -> None:
        self._listed = listed
        self.sheet.show_table(listed.table)

    def _take(self, result: Ranking, listed: Ranking) -> None:
        """The export keeps a row for each period, where the list joins like ones."""
        self.result = result
        self._poll.stop()
        self._list(listed)
        if self.kind.currentData() == "short" and not self.sheet.wordWrap():
            self.sheet.horizontalHeader().setMaximumSectionSize(2000)
            self.sheet.resizeColumnsToContents()
        self.export.setEnabled(bool(result.ids))
        say(self.note, result.note)

    def _show_row(self, index: QModelIndex) -> None:
        if (listed := self._listed) and index.isValid():
            spot, name = listed.spots[index.row()], listed.ids[index.row()]
            if self.kind.currentData() != "lose":
                self.document.show_period(spot.period)
            selection = (Selection.arc if spot.role == FLOW else Selection.node)(name)
            self.document.select(selection)
            if isinstance(listed, Shortages):
                self._list_limits(name, listed.limits[index.row()])
            self.canvas.reveal(selection)

    def _list_limits(self, name: str, limits: Sequence[Limit]) -> None:
        self._limits = limits
        if limits and self.sheet.wordWrap():
            self.sheet.stop_wrapping()
        self.limits.setVisible(bool(limits))
        self.limits.show_table(limit_table(self.document.whole, limits))
        self.limits.fit_width()
        spots, meaning = [each.spot for each in limits], tr("holds back {name}", name=name)

        def build(network: Network) -> tuple[Network, Look]:
            look = self.canvas.presenter.look_of_answer(network)
            return network, with_limits(look, spots, self.document.period, meaning)

        caption = tr("Why {name} goes short", name=name)
        self.exhibit(Exhibit(caption, build) if limits else None)

    def _show_limit(self, index: QModelIndex) -> None:
        if index.isValid():
            spot = self._limits[index.row()].spot
            self.document.show_period(spot.period)
            self.document.select(selection := Selection.at(self.document.whole, spot))
            self.canvas.reveal(selection)

    def _export(self) -> None:
        if self.result:
            export_tables(self, self.session, "ranking", [self.result.table])
