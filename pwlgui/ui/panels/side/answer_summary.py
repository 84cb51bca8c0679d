"""The answer in figures: the total split by kind, and what was delivered and unmet."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel

from pwlgui.analysis.sites import site_sentences
from pwlgui.model.costing import OPENING
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.totals import Totals, totals
from pwlgui.ui.descriptions import cost_text, flow_text
from pwlgui.ui.widgets.controls import column, flat_button, label, restyle, row, say

_COLUMNS = 3


class _Line(NamedTuple):
    texts: tuple[str, ...]
    tone: str = ""
    set_off: bool = False


def _lines(solution: Solution, whole: Totals) -> list[_Line]:
    """In a plan, the share of the period shown stands before the total of all."""
    network, columns = solution.network, [whole]
    lines = []
    if solution.whole and solution.period != ALL_PERIODS:
        columns.insert(0, totals(solution))
        lines.append(_Line(("", tr("This period"), tr("All periods")), "muted"))
    for line in whole.money:
        costs = (cost_text(network, each.money_like(line, whole)) for each in columns)
        lines.append(
            _Line((whole.title_in_a_sum(line), *costs), "strong" if line is whole.result else "")
        )
    first, last = len(lines), ""
    for line in whole.amounts:
        # With no demand at all, "Delivered 0" would read as a failure.
        if line.key != "delivered" or line.value or whole.amount("unmet"):
            amounts = (flow_text(network, each.amount(line.key)) for each in columns)
            tone = "bad" if line.key == "unmet" and line.value else ""
            tone = "strong" if line.key in ("total_in", "total_out") else tone
            is_first = len(lines) == first or last in ("total_in", "total_out")
            lines.append(_Line((line.title, *amounts), tone, is_first))
            last = line.key
    return lines


class AnswerSummary(QFrame):
    def __init__(self, explain: Callable[[], object]) -> None:
        super().__init__()
        self.setObjectName("card")
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(2)
        self._grid.setHorizontalSpacing(12)
        self._grid.setColumnStretch(0, 1)
        self._rows: list[list[QLabel]] = []
        self._shown: Solution | None = None
        self._whole: tuple[object, Totals] | None = None
        self.why = flat_button(tr("Who goes short, and why?"), "link", explain)
        self.notes = label()
        self.notes.setContentsMargins(0, 8, 0, 0)
        layout = column(self._grid, self.notes, row(self.why, None))
        layout.setSpacing(0)
        layout.setContentsMargins(7, 6, 7, 6)
        self.setLayout(layout)
        self.hide()

    @property
    def lines(self) -> dict[str, list[str]]:
        shown = ([each.text() for each in cells if each.isVisible()] for cells in self._rows)
        return {texts[0]: texts[1:] for texts in shown if texts}

    def show_answer(self, solution: Solution | None, solving: bool) -> None:
        """While a live solve runs, the old figures keep their place but are greyed out."""
        self.setEnabled(solution is not None)
        if solution is None:
            self.setVisible(solving and not self.isHidden())
            return
        if solution is not self._shown:
            self._take(solution)
        self.show()  # Last, for each label that appears in a shown card lays the panel out anew.

    def _take(self, solution: Solution) -> None:
        self._shown, entire = solution, solution.entire
        # Moving along the timeline must not add up the whole plan again.
        if self._whole is None or self._whole[0] is not entire.flow_column:
            self._whole = entire.flow_column, totals(entire)
        self._fill(_lines(solution, self._whole[1]))
        for title, *_ in self._rows:  # With gains, the figures may need a title's room.
            title.setWordWrap(bool(solution.tolerance))
        notes = site_sentences(entire) if entire.network.has_choices else []
        if solution.whole and solution.period != ALL_PERIODS and OPENING in entire.node_costs:
            notes.append(tr("An opening cost is paid once, in the site’s first period of use."))
        if entire.status == "feasible":
            notes.append(tr("This is the best plan so far. There may be a better one."))
        say(self.notes, "\n".join(notes))
        self.why.setVisible(bool(self._whole[1].amount("unmet")))

    def _fill(self, lines: list[_Line]) -> None:
        while len(self._rows) < len(lines):
            cells = [label(wrap=False) for _ in range(_COLUMNS)]
            self._grid.addWidget(cells[0], len(self._rows), 0)
            for place, each in enumerate(cells[1:], 1):
                each.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
                self._grid.addWidget(each, len(self._rows), place, Qt.AlignmentFlag.AlignRight)
            self._rows.append(cells)
        for place, cells in enumerate(self._rows):
            line = lines[place] if place < len(lines) else _Line(())
            for each, text in zip(cells, line.texts, strict=False):
                each.setText(text)
                each.setContentsMargins(0, 8 * line.set_off, 0, 0)
                restyle(each, "tone", line.tone)
            for index, each in enumerate(cells):
                each.setVisible(index < len(line.texts))
