"""The strip under the canvas that says why there is no answer, and what would give one."""

from dataclasses import replace

from PySide6.QtWidgets import QFrame

from pwlgui.analysis import needs
from pwlgui.analysis.going_short.shortfall import Shortfall, shortfall
from pwlgui.analysis.going_short.topping_up import TopUp, top_up
from pwlgui.editor import operations
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.differences import same_numbers_and_names
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.needs import obstacle
from pwlgui.model.scenarios.scenario import BALANCE_NAMES, Balance
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.ui.widgets.controls import button, column, full_sentence, label, row, say


def _cure_for_unbounded(solution: Solution) -> str:
    expansion = solution.network.expansion
    roles = {expansion.spot(arc).role for arc in solution.cycle_rows.tolist()}
    if "sell" in roles or "make" in roles:
        return tr("Limit what is made or sold there, or give an arc on the way a capacity.")
    if "store" in roles:
        return tr("Give the store or one of the arcs a capacity, or a higher cost.")
    return tr("Give one of its arcs a capacity, or a higher cost.")


class Banner(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._document, self._answers, self._jobs = session.document, session.answers, session.jobs
        self._shown: Solution | None = None
        self._found: Shortfall | None = None
        self._offered: Balance = "exact"
        self._extra: TopUp | None = None
        self.message, self.advice = label(tone="strong"), label()
        self.balance = button("", self._use_balance)
        self.widen = button(tr("Raise Limits"), self._widen)
        self.deliver = button(tr("Deliver What Is Possible"), self._deliver)
        self.top_up = button(tr("Let Sources Supply More"), self._top_up)
        texts = column(self.message, self.advice)
        texts.setSpacing(2)
        layout = row(texts, self.top_up, self.balance, self.widen, self.deliver)
        layout.setStretch(0, 1)
        layout.setContentsMargins(12, 7, 10, 7)
        self.setLayout(layout)
        self.setObjectName("problem")
        self._answers.changed.connect(self._refresh)
        self._document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        solution = self._answers.whole
        self.setEnabled(not self._answers.solving)
        if self._answers.solving and not (solution and solution.has_plan):
            return
        before, self._shown = self._shown, solution
        if refusal := self._answers.refusal:
            self.message.setText(full_sentence(refusal))
            self._advise(None)
            self.show()
            return
        if solution is None or solution.has_plan:
            self._jobs.drop(self)
            self.hide()
            return
        self.show()
        if (
            before
            and before.cut_rows is solution.cut_rows
            and same_numbers_and_names(before.network, solution.network)
        ):
            return
        self.message.setText(solution.message)
        self._advise(None)
        self._look_for_cures(solution)

    def _look_for_cures(self, solution: Solution) -> None:
        trouble, cure = solution.trouble, solution.cure
        if solution.status == "unknown":
            say(self.advice, tr("Press F5 to search again."))
        elif solution.status == "unbounded":
            say(self.advice, _cure_for_unbounded(solution))
        elif trouble and trouble.kind == "minimums":
            say(self.advice, tr("Lower or remove a minimum order that is marked in red."))
        elif trouble:
            if cure == "max-flow":
                self.deliver.show()
            elif cure:
                self._offer(cure)
            if (trouble.amounts.units < 0).any():
                network = solution.network
                self._jobs.start(
                    tr("Finding the shortfall"),
                    lambda watch: top_up(network, watch),
                    self._offer_top_up,
                    key=self,
                )
        elif cure:
            self._offer(cure)
        elif not obstacle(solution.network, needs.SHORTFALL):
            self._jobs.start(
                tr("Finding the shortfall"),
                lambda watch: shortfall(solution, watch),
                self._advise,
                key=self,
            )

    def _advise(self, found: Shortfall | None) -> None:
        self._jobs.drop(self)
        self._found = found
        say(self.advice, found.message if found else "")
        self.widen.setVisible(bool(found and found.widened))
        self.deliver.setVisible(bool(found and found.deliverable))
        self.balance.hide()
        self.top_up.hide()
        if found and found.sparing:
            self._offer("meet-demand")

    def _offer(self, balance: Balance) -> None:
        self._offered = balance
        self.balance.setText(tr("Use “{balance}”", balance=tr(BALANCE_NAMES[balance])))
        self.balance.show()

    def _offer_top_up(self, found: TopUp | None) -> None:
        self._extra = found
        if found:
            say(self.advice, found.message(self._document.whole))
            self.top_up.show()

    def _top_up(self) -> None:
        if found := self._extra:
            raised = Selection(frozenset(found.extra))
            self._document.edit(self.top_up.text(), found.applied_to(self._document.whole), raised)
            self._answers.solve_unless_known()

    def _use_balance(self) -> None:
        operations.set_balance(self._document, self._offered)
        self._answers.solve_unless_known()

    def _widen(self) -> None:
        if (found := self._found) and found.widened:
            network, wider = self._document.whole, found.widened
            # Only the limits are taken over: the drawing may have been moved meanwhile.
            curves = {name: getattr(wider.nodes, name) for name in NODE_CURVES}
            nodes = replace(network.nodes, varying=wider.nodes.varying, **curves)
            arcs = replace(network.arcs, curves=wider.arcs.curves, varying=wider.arcs.varying)
            widened = Selection(found.raised, frozenset(found.widen | found.widen_back))
            text = tr("Raise Limits") if found.raised else tr("Raise Capacities")
            self._document.edit(text, replace(network, nodes=nodes, arcs=arcs), widened)
            self._answers.solve_unless_known()

    def _deliver(self) -> None:
        operations.set_balance(self._document, "max-flow")
        self._answers.solve_unless_known()
