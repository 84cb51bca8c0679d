"""What the answer does on one curve, and after a pause what a change of it would do."""

from functools import partial
from operator import is_

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFrame

from pwlgui.analysis import needs
from pwlgui.analysis.advice import explain, explain_range
from pwlgui.analysis.sensitivity import arc_sensitivity
from pwlgui.analysis.ties import Extreme, Ties
from pwlgui.editor.session import Session
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.needs import obstacle
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.ui import descriptions
from pwlgui.ui.widgets.controls import column, flat_button, label, literal, row

_Range = tuple[Extreme, Extreme] | None


def _advice(whole: Solution, spot: Spot, watch: Watch) -> tuple[list[str], _Range]:
    if blocked := obstacle(whole.network, needs.SENSITIVITY):
        return [blocked.sentence], None
    figures = arc_sensitivity(whole, spot.row, watch, spot.role, spot.period)
    lines = explain(whole, spot.row, figures, spot.role, spot.period)
    found = None if obstacle(whole.network, needs.TIES) else Ties(whole, watch).range_of(spot)
    if found is None:
        return lines, None
    return [*lines, explain_range(whole.network, spot, *found)], found


class AdviceCard(QFrame):
    """For the one selected arc, or with a `role` for that curve of the one selected node."""

    def __init__(self, session: Session, role: str = FLOW) -> None:
        super().__init__()
        self._document, self._answers, self._jobs = session.document, session.answers, session.jobs
        self._role = role
        self._explained: tuple[object, ...] = ()
        self._range: _Range = None
        self._lines = label()
        self.plans = [flat_button("", "link", partial(self._take_plan, end)) for end in (0, 1)]
        layout = column(self._lines, row(*self.plans, None))
        layout.setSpacing(0)
        layout.setContentsMargins(7, 6, 7, 6)
        self.setLayout(layout)
        self.setObjectName("card")
        self.pause = QTimer(self, singleShot=True, interval=120)
        self.pause.timeout.connect(self._explain)

    def text(self) -> str:
        return self._lines.text()

    def refresh(self, afresh: bool) -> None:
        answers, details = self._answers, self._document.network.details
        solution = answers.drawn_flows if self._role == FLOW else answers.optimal
        subject = (solution and solution.flow_column, details.flow_unit, details.cost_unit)
        is_known = all(map(is_, subject, self._explained)) and not afresh
        if is_known and (solution or answers.solving):
            return
        self._explained = subject
        self._jobs.drop(self)
        # The card keeps its height meanwhile, or the plot above would jump under the pointer.
        self.setMinimumHeight(0 if afresh or self.isHidden() or answers.stand_in else self.height())
        if solution and (row := self._row()) is not None:
            self._show([descriptions.curve_result(solution, self._role, row)])
            self.pause.start()
        else:
            self._show([tr("Solving…")] if answers.solving else [])

    def _show(self, lines: list[str], found: _Range = None) -> None:
        self._range = found
        self._lines.setText("\n".join(lines))
        for end, button in enumerate(self.plans):
            amount = found[end].amount if found else None
            offered = amount is not None and amount != self._amount()
            if offered:
                text = descriptions.flow_text(self._document.network, amount)
                button.setText(literal(tr("Show a plan with {amount}", amount=text)))
            button.setVisible(offered)
        self.setVisible(bool(lines))

    def _row(self) -> int | None:
        network, selection = self._document.network, self._document.selection
        if self._role == FLOW:
            return network.arcs.ids.index.get(selection.only_arc or "")
        row = network.nodes.ids.index.get(selection.only_node or "")
        return row if row is not None and getattr(network.nodes, self._role).present[row] else None

    def _amount(self) -> object:
        solution, row = self._answers.optimal, self._row()
        if solution is None or row is None:
            return None
        return (solution.flow_column if self._role == FLOW else solution.amount(self._role))[row]

    def _explain(self) -> None:
        solution, row, role = self._answers.optimal, self._row(), self._role
        if solution is None or row is None or solution.is_totals or self._document.previewing:
            return
        first = descriptions.curve_result(solution, role, row)

        def show(advice: tuple[list[str], _Range]) -> None:
            self.setMinimumHeight(0)
            self._show([first, *advice[0]], advice[1])

        work = partial(_advice, solution.entire, Spot(role, row, solution.period))
        self._jobs.start("", work, show, key=self)

    def _take_plan(self, end: int) -> None:
        if self._range and (plan := self._range[end].plan):
            self._answers.switch_to(plan)
