"""The head of the advice card, for a site or an arc that the solver opens or leaves shut."""

from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from pwlgui.analysis.changes.decision_words import explain_decision
from pwlgui.analysis.changes.decisions import Decision, Forcing, decide, forced, forcing_of, uses
from pwlgui.editor.session import Session
from pwlgui.model.costing import FLOW, OPENING
from pwlgui.model.expansion.expansion import Spot
from pwlgui.model.high_minimums import high_minimum
from pwlgui.model.solution import Solution
from pwlgui.model.text import mark, tr
from pwlgui.ui.widgets.controls import flat_button, label, row, say

_PAUSE_MS = 150
_BUTTONS: dict[Forcing, str] = {
    "open": mark("Force Open"),
    "shut": mark("Force Shut"),
    "free": mark("Let the Solver Choose"),
}


class DecisionNote(QWidget):
    """Its state and the buttons that force it. The card finds a place for its `words`."""

    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._document, self._answers = session, session.document, session.answers
        self._spot: Spot | None = None
        self._plan: Solution | None = None
        self._subject: object = None
        self._is_told = False
        self.is_unused = False
        """Whether the plan leaves it wholly unused, so that there is no more to say of it."""
        self.state, self.words = label(tone="strong"), label()
        self.buttons = {
            forcing: flat_button(tr(text), "link", partial(self._force, forcing))
            for forcing, text in _BUTTONS.items()
        }
        self.setLayout(layout := row(self.state, *self.buttons.values()))
        layout.setStretch(0, 1)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._ask)
        self.words.setContentsMargins(0, 0, 0, 6)
        self.words.hide()
        self.hide()

    def refresh(self) -> None:
        network, answers = self._document.whole, self._answers
        spot = self._selected()
        forcing = forcing_of(network, spot) if spot else None
        self._spot = spot = spot if forcing else None
        plan = answers.optimal.entire if spot and answers.optimal else None
        periods = int(uses(plan, spot).sum()) if plan and spot else None
        # Even an unopened site has its own demand to tell of.
        has_demand = spot and spot.role != FLOW and network.supplies_and_demands[1][spot.row]
        never = self._why_never_used()
        self.is_unused = bool(never) or (periods == 0 and forcing != "open" and not has_demand)
        self.setVisible(bool(spot))
        self.state.setText(self._state(forcing, periods))
        self._offer(["free"] if forcing != "free" else [] if never else ["open", "shut"])
        self._plan = None if never or answers.solving or self._document.previewing else plan
        units = network.details.cost_unit, network.details.flow_unit
        subject = spot, self._plan is None, answers.standing, units, never
        if subject != self._subject:
            self._subject, self._is_told = subject, False
            self._session.jobs.drop(self)
            say(self.words, tr("Trying the other choice…") if self._plan else never)
            self._pause.start()

    def _offer(self, forcings: list[Forcing]) -> None:
        for forcing, button in self.buttons.items():
            button.setVisible(forcing in forcings)

    def _why_never_used(self) -> str:
        network, spot = self._document.whole, self._spot
        high = high_minimum(network, spot) if spot and spot.role == FLOW else None
        return high.sentence(network) if high and not high.periods else ""

    def _selected(self) -> Spot | None:
        network, selection = self._document.whole, self._document.selection
        if (row := network.arcs.ids.index.get(selection.only_arc or "")) is not None:
            return Spot(FLOW, row)
        row = network.nodes.ids.index.get(selection.only_node or "")
        return None if row is None else Spot(OPENING, row)

    def _state(self, forcing: Forcing | None, periods: int | None) -> str:
        count = len(self._document.whole.periods)
        if forcing != "free":
            return tr("Forced open") if forcing == "open" else tr("Forced shut")
        if periods and count > 1 and self._spot and self._spot.role == FLOW:
            return tr("Open in {used} of {count} periods", used=f"{periods:,}", count=count)
        return "" if periods is None else tr("Opened") if periods else tr("Not opened")

    def _ask(self) -> None:
        plan, spot = self._plan, self._spot
        if plan is None or spot is None or self._is_told or not self.isVisible():
            return

        def show(decision: Decision) -> None:
            self._say("\n".join(explain_decision(plan, spot, decision)))

        def cancelled() -> None:
            if isinstance(job.watch.interim, Decision):
                show(job.watch.interim)
            else:
                self._say("")

        work, text = partial(decide, plan, spot), tr("Trying the other choice")
        job = self._session.jobs.start(text, work, show, cancelled=cancelled, key=self)

    def _say(self, text: str) -> None:
        self._is_told = True
        say(self.words, text)
        self.changed.emit()

    def showEvent(self, event: QShowEvent) -> None:
        self._pause.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._session.jobs.drop(self)

    def _force(self, forcing: Forcing) -> None:
        if spot := self._spot:
            self._document.edit(tr(_BUTTONS[forcing]), forced(self._document.whole, spot, forcing))
            self._answers.solve_unless_known()
