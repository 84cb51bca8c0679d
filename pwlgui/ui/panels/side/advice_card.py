"""The card at the head of the side panel: what happened to the item, and what would help."""

from collections.abc import Sequence
from functools import partial
from itertools import accumulate
from operator import is_
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QLabel, QScrollArea, QWidget

from pwlgui.analysis import needs
from pwlgui.analysis.changes.advice import explain, explain_range
from pwlgui.analysis.changes.held import with_held_note
from pwlgui.analysis.changes.sensitivity import arc_sensitivity, curve_at
from pwlgui.analysis.changes.ties import Extreme, Ties
from pwlgui.analysis.going_short.shortage_causes import Causes
from pwlgui.editor.session import Session
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.expansion.explanations import spot_title
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.needs import obstacle
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, tr
from pwlgui.model.verdict import delivery_note
from pwlgui.model.watch import Watch
from pwlgui.ui import descriptions
from pwlgui.ui.panels.side.decision_note import DecisionNote
from pwlgui.ui.widgets.controls import column, flat_button, holder, label, literal, row, say

_RESERVED_LINES, _FOR_CHOICES = 6, 5
_MOST_NAMED = 4


class _Advice(NamedTuple):
    """`ends` are the least and the most that equally cheap plans put on the spot `tied`."""

    lines: Sequence[str] = ()
    tied: Spot | None = None
    ends: Sequence[Extreme] = ()


def _why_short(whole: Solution, node: int, period: int, watch: Watch) -> list[str]:
    network, cell = whole.network, period * len(whole.network.nodes) + node
    if not whole.unmet[cell]:
        return []
    cause = Causes(whole, watch).of(cell)
    if len(cause.limits) <= _MOST_NAMED:
        return [cause.text] if cause.text else []
    names = list(dict.fromkeys(spot_title(network, limit.spot) for limit in cause.limits))
    held = tr("Held back by {names}.", names=listed(names, _MOST_NAMED))
    return [f"{held} {cause.losses}".strip()]


def _advice(whole: Solution, spots: Sequence[Spot], first: list[str], watch: Watch) -> _Advice:
    network, advice = whole.network, _Advice()
    ties = Ties(whole, watch) if spots and not obstacle(network, needs.TIES) else None
    lines = list(first)
    for spot in spots:
        figures = arc_sensitivity(whole, spot.row, watch, spot.role, spot.period)
        said = explain(whole, spot.row, figures, spot.role, spot.period)
        if spot.role == "shortage" and curve_at(network, spot).capacity is None:
            said = said[-1:]  # "No limit holds it back" would seem to speak of the deliveries.
        if ties and (ends := ties.range_of(spot)):
            said.append(explain_range(network, spot, *ends))
            advice = _Advice(tied=spot, ends=ends)
        if len(spots) > 1:
            title = tr(NODE_CURVES[spot.role].title)
            said = [tr("{title}: {value}", title=title, value=" ".join(said))]
        lines += said
    return advice._replace(lines=lines)


class AdviceCard(QScrollArea):
    """For the one selected arc or node. The advice comes after a pause.

    The fields beneath it must stay put. So it keeps room for advice from the start, and does not
    shrink until another item is selected. While the pointer is on the `page`, it does not grow
    unasked either: it shows the paragraphs that fit, and a link to the rest.
    """

    def __init__(self, session: Session, page: QWidget) -> None:
        super().__init__()
        self._document, self._answers, self._jobs = session.document, session.answers, session.jobs
        self._page = page
        self._explained: tuple[object, ...] = ()
        self._told: tuple[list[str], str] = [], ""
        self._advice, self._is_asked = _Advice(), False
        self._kept = self._width = 0
        self._happened, self._lines = label(tone="strong"), label()
        self._aside = label(tone="muted")
        self.plans = [flat_button("", "link", partial(self._take_plan, end)) for end in (0, 1)]
        self.decision = DecisionNote(session)
        self.decision.changed.connect(self._fit)
        self._texts = self.decision.words, self._happened, self._lines, self._aside
        self._parts = column(self.decision, *self._texts, row(*self.plans, None), None)
        self._parts.setSpacing(3)
        self._parts.setContentsMargins(7, 5, 7, 5)
        self.setWidget(content := holder(self._parts))
        content.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.more = flat_button(tr("Show All"), "link", lambda: self._fit(at_once=True))
        self.more.setParent(self)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setObjectName("card")
        self._pause = QTimer(self, singleShot=True, interval=120)
        self._pause.timeout.connect(self._explain)
        page.installEventFilter(self)

    def text(self) -> str:
        return "\n".join(filter(None, (each.text() for each in self._texts)))

    def refresh(self, afresh: bool) -> None:
        answers, network = self._answers, self._document.network
        solution = answers.drawn_flows if self._document.selection.arcs else answers.optimal
        self.decision.refresh()
        told = self._outcome(solution) if solution else ([], self._why_no_answer())
        if solution and self._is_searching():
            told = told[0], tr("Advice appears when the search ends, or is stopped.")
        elif solution and self.decision.is_unused:
            told = [], ""  # Nothing happens there, and a price would mean nothing.
        elif solution and answers.optimal:
            told = told[0], "\n".join(filter(None, [told[1], with_held_note(solution)]))
        details = network.details
        subject = solution and solution.flow_column, network.nodes.ids
        subject_in_units = *subject, details.flow_unit, details.cost_unit
        if afresh or told != self._told or not all(map(is_, subject_in_units, self._explained)):
            self._explained, self._told, self._is_asked = subject_in_units, told, False
            self._jobs.drop(self)
            self._show(_Advice(), afresh)
        if solution and not self._is_asked:  # During a drag, the advice waits for the drop.
            self._pause.start()

    def _is_searching(self) -> bool:
        return self._answers.solving and self._document.whole.has_choices

    def _why_no_answer(self) -> str:
        if self._answers.solving:
            return tr("Solving…")
        if self._answers.stand_in:
            return tr("Advice appears when the canvas shows the answer again.")
        if self._answers.whole:
            return tr("There is no optimal answer. The message below the drawing says why.")
        return tr(
            "Press F5 to solve. The result for this item, and what would improve it, will appear "
            "here."
        )

    def _row(self) -> int | None:
        network, selection = self._document.network, self._document.selection
        if selection.only_arc is not None:
            return network.arcs.ids.index.get(selection.only_arc)
        return network.nodes.ids.index.get(selection.only_node or "")

    def _roles(self, item: int) -> list[str]:
        if self._document.selection.arcs:
            return [FLOW]
        curves = self._document.network.nodes.curves
        return [role for role, held in curves.items() if held.present[item]]

    def _outcome(self, solution: Solution) -> tuple[list[str], str]:
        """The lines that come first, and one that is set aside at the end."""
        item = self._row() or 0
        roles = self._roles(item)
        told = [role for role in roles if role != "shortage" or solution.unmet[item]]
        lines = [descriptions.curve_result(solution, role, item) for role in told]
        if roles == [FLOW]:
            return lines, ""
        *moved, price = descriptions.node_result(solution, item, "shortage" not in roles)
        price = "\n".join(filter(None, [price, delivery_note(solution)]))
        if not roles:
            moved += descriptions.passing_through(solution, item)
        if not lines or (solution.unmet[item] and "shortage" not in roles):
            return lines + moved, price
        # What is received on balance would seem to contradict what passes through.
        return lines, price if {"through", "store"} & {*roles} else " ".join([*moved, price])

    def _explain(self) -> None:
        solution, item = self._answers.optimal, self._row()
        if solution is None or item is None or solution.is_totals or self._document.previewing:
            return
        if not self._page.isVisible() or self._is_searching() or self.decision.is_unused:
            return
        self._is_asked = True
        whole, period, roles = solution.entire, solution.period, self._roles(item)

        def work(watch: Watch) -> _Advice:
            first = [] if roles == [FLOW] else _why_short(whole, item, period, watch)
            return _advice(whole, [Spot(role, item, period) for role in roles], first, watch)

        if roles or solution.unmet[item]:
            self._jobs.start("", work, self._show, key=self)

    def _show(self, advice: _Advice, afresh: bool = False) -> None:
        self._advice = advice
        say(self._happened, "\n".join(self._told[0]))
        say(self._lines, "\n".join(advice.lines))
        say(self._aside, self._told[1])
        for end, button in enumerate(self.plans):
            amount = advice.ends[end].amount if advice.ends else None
            offered = amount is not None and amount != self._tied_amount()
            if offered:
                text = descriptions.flow_text(self._document.network, amount)
                button.setText(literal(tr("Show a plan with {amount}", amount=text)))
            button.setVisible(offered)
        if afresh:
            self._kept = 0
        self._fit(afresh)

    def _tied_amount(self) -> object:
        solution, spot = self._answers.optimal, self._advice.tied
        if solution is None or spot is None:
            return None
        amounts = solution.flow_column if spot.role == FLOW else solution.amount(spot.role)
        return amounts[spot.row] if spot.row < len(amounts) else None

    def _take_plan(self, end: int) -> None:
        if self._advice.ends and (plan := self._advice.ends[end].plan):
            self._answers.switch_to(plan)

    def _paragraph_ends(self) -> list[int]:
        """How far down each paragraph reaches."""
        margins, wrap = self._parts.contentsMargins(), Qt.TextFlag.TextWordWrap
        width = self.width() - 2 * self.frameWidth() - margins.left() - margins.right()
        top, ends = margins.top(), [0]
        if not self.decision.isHidden():
            top += self.decision.sizeHint().height() + self._parts.spacing()
        for part in filter(QLabel.text, self._texts):
            for text in accumulate(part.text().split("\n"), "{}\n{}".format):
                ends.append(
                    top + part.fontMetrics().boundingRect(0, 0, width, 0, wrap, text).height()
                )
            top += part.heightForWidth(width) + self._parts.spacing()
        return ends

    def _lines_for_choices(self) -> int:
        """A decision takes room, and so does the longer advice on a node's curves beside one."""
        if not self.decision.isHidden():
            return _FOR_CHOICES
        item = self._row() if self._document.selection.nodes else None
        has_curves = item is not None and self._roles(item)
        return _FOR_CHOICES if has_curves and self._document.whole.has_choices else 0

    def _fit(self, at_once: bool = False) -> None:
        frame, margins = self.frameWidth(), self._parts.contentsMargins()
        self._parts.invalidate()
        # Until it is shown, its width is not known.
        needed = self._parts.heightForWidth(self.width() - 2 * frame) if self.isVisible() else 0
        lines = _RESERVED_LINES + self._lines_for_choices()
        reserved = lines * self.fontMetrics().lineSpacing()
        reserved += 2 * (margins.top() + self._parts.spacing())
        may_grow = at_once or not self._page.underMouse()
        self._kept = max(self._kept, reserved, needed if may_grow else 0)
        self.setFixedHeight(self._kept + 2 * frame)
        shown = self._kept
        if needed > self._kept:
            self.more.adjustSize()
            shown = max(
                end for end in self._paragraph_ends() if end <= self._kept - self.more.height()
            )
            self.more.move(margins.left(), frame + shown)
        self.more.setVisible(needed > self._kept)
        self.setViewportMargins(0, 0, 0, self._kept - shown)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.width() != self._width:
            self._width = self.width()
            self._kept = self._kept if self._page.underMouse() else 0
            self._fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # It is the panel that scrolls.

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Leave, QEvent.Type.Show) and watched is self._page:
            self._fit()
        return super().eventFilter(watched, event)
