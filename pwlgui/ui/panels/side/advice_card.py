"""What the answer does on one curve, and after a pause what a change of it would do."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QLabel

from pwlgui.analysis.advice import explain
from pwlgui.analysis.sensitivity import arc_sensitivity
from pwlgui.editor.session import Session
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.text import tr
from pwlgui.ui import descriptions
from pwlgui.ui.widgets.controls import say


class AdviceCard(QLabel):
    """For the one selected arc, or with a `role` for that curve of the one selected node."""

    def __init__(self, session: Session, role: str = FLOW) -> None:
        super().__init__()
        self._document, self._answers, self._jobs = session.document, session.answers, session.jobs
        self._role = role
        self._explained: object = None
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setProperty("tone", "card")
        self.pause = QTimer(self, singleShot=True, interval=120)
        self.pause.timeout.connect(self._explain)

    def refresh(self, afresh: bool) -> None:
        solution = self._answers.optimal
        subject = solution and solution.flow_column
        if subject is self._explained and not afresh and (solution or self._answers.solving):
            return
        self._explained = subject
        self._jobs.drop(self)
        # The card keeps its height meanwhile, or the plot above would jump under the pointer.
        self.setMinimumHeight(0 if afresh or self.isHidden() else self.height())
        if solution and (row := self._row()) is not None:
            say(self, descriptions.curve_result(solution, self._role, row))
            self.pause.start()
        else:
            say(self, tr("Solving…") if self._answers.solving else "")

    def _row(self) -> int | None:
        network, selection = self._document.network, self._document.selection
        if self._role == FLOW:
            return network.arcs.ids.index.get(selection.only_arc or "")
        row = network.nodes.ids.index.get(selection.only_node or "")
        return row if row is not None and getattr(network.nodes, self._role).present[row] else None

    def _explain(self) -> None:
        solution, row, role = self._answers.optimal, self._row(), self._role
        if solution is None or row is None or self._document.previewing:
            return
        first = descriptions.curve_result(solution, role, row)
        whole, period = solution.whole or (solution, 0)

        def show(lines: list[str]) -> None:
            self.setMinimumHeight(0)
            self.setText("\n".join([first, *lines]))

        self._jobs.start(
            "",
            lambda watch: explain(
                whole, row, arc_sensitivity(whole, row, watch, role, period), role, period
            ),
            show,
            key=self,
        )
