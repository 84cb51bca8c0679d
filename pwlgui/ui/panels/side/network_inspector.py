"""The side panel with nothing selected: balance, flow value, title, units and background."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from pwlgui.editor import operations
from pwlgui.editor.document import Document
from pwlgui.editor.edits.amounts import with_supplies
from pwlgui.editor.operations import set_backdrop
from pwlgui.editor.session import Session
from pwlgui.model.details import Backdrop, in_units
from pwlgui.model.errors import InputError
from pwlgui.model.expansion.cuts import fitting_balance
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import BALANCE_NAMES, BALANCES, Balance
from pwlgui.model.text import mark, tr
from pwlgui.model.values.numbers import Number, brief, parse_typed, to_text
from pwlgui.ui.descriptions import cost_text, flow_text
from pwlgui.ui.panels.side.answer_summary import AnswerSummary
from pwlgui.ui.panels.side.flow_lists import HighlightList
from pwlgui.ui.panels.side.inspector import Inspector
from pwlgui.ui.panels.side.tie_note import TieNote
from pwlgui.ui.widgets.controls import (
    button,
    choice,
    column,
    holder,
    label,
    restyle,
    row,
    say,
    slider,
)
from pwlgui.ui.widgets.field import Field, Form
from pwlgui.ui.widgets.plot import plotted, tidy, tidy_step
from pwlgui.ui.widgets.text_box import TextBox

_BALANCE_MEANINGS: dict[Balance, str] = {
    "exact": mark("Every supply is sent and every demand is met."),
    "meet-demand": mark("Every demand is met; supplies are upper limits."),
    "max-flow": mark("Supplies and demands are upper limits; as much as possible is delivered."),
}
_WITH_SHORTAGE: dict[Balance, str] = {
    "exact": mark(
        "Every supply is sent. Demand may go unmet only at nodes with a cost of unmet demand."
    ),
    "meet-demand": mark(
        "Supplies are upper limits. Demand may go unmet only at nodes with a cost of unmet demand."
    ),
}
_SLIDER_STEPS = 200


def _typed(text: str) -> float:
    return plotted(parse_typed(text))


class BackdropControls(QWidget):
    """Scale, place and opacity of the picture behind the network."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.scale = Field(tr("Scale (%)"), self._set_scale)
        self.left = Field(tr("Left"), lambda text: self._move(0, text))
        self.top = Field(tr("Top"), lambda text: self._move(1, text))
        self.opacity = slider(tr("Opacity"), 5, 100)
        self.opacity.valueChanged.connect(lambda value: self._change(self, opacity=value / 100))
        self.remove = button(tr("Remove"), lambda: set_backdrop(document, None))
        heading = row(label(tr("Background"), "strong"), None, self.remove)
        self.setLayout(column(heading, Form(self.scale, self.left, self.top, self.opacity)))

    @property
    def _backdrop(self) -> Backdrop:
        return self._document.network.details.backdrop or Backdrop(b"")

    def refresh(self, afresh: bool) -> None:
        backdrop = self._backdrop
        self.setVisible(bool(backdrop.image))
        self.scale.show_value(f"{backdrop.scale * 100:g}", afresh)
        self.left.show_value(f"{backdrop.position[0]:g}", afresh)
        self.top.show_value(f"{backdrop.position[1]:g}", afresh)
        self.opacity.blockSignals(True)
        self.opacity.setValue(round(backdrop.opacity * 100))
        self.opacity.blockSignals(False)

    def _change(self, run: object = None, **changes: Any) -> None:
        set_backdrop(self._document, replace(self._backdrop, **changes), run)

    def _set_scale(self, text: str) -> None:
        if not 0.01 <= (percent := _typed(text.strip().removesuffix("%"))) <= 1e6:
            raise InputError(tr("the scale must lie between 0.01 and 1000000"))
        self._change(scale=percent / 100)

    def _move(self, axis: int, text: str) -> None:
        x, y = self._backdrop.position
        self._change(position=(x, _typed(text)) if axis else (_typed(text), y))


def _trades(network: Network) -> bool:
    return bool({"make", "sell"} & network.nodes.curves.keys())


def _offer_and_need(network: Network) -> str:
    """Where amounts are made or sold, supply and demand need not match, so no sign joins them."""
    supply, demand = network.total_supply, network.total_demand
    if not _trades(network):
        return tr(
            "Supply {supply}  {relation}  Demand {demand}",
            supply=flow_text(network, supply),
            relation="=" if supply == demand else ">" if supply > demand else "<",
            demand=flow_text(network, demand),
        )

    def most(role: str) -> Number | None:
        if (column := network.effective.nodes.curves.get(role)) is None:
            return 0
        return None if column.curves.unlimited.any() else column.curves.capacity.total()

    parts = (
        (tr("Supply {amount}"), supply),
        (tr("Can make {amount}"), most("make")),
        (tr("Demand {amount}"), demand),
        (tr("Can sell {amount}"), most("sell")),
    )
    shown = (
        text.format(amount=flow_text(network, amount)) for text, amount in parts if amount != 0
    )
    return " · ".join(part.replace(" ", "\N{NO-BREAK SPACE}") for part in shown)


class NetworkInspector(Inspector):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self.counts, self.totals, self.result = label(tone="muted"), label(), label(tone="card")
        self.summary = AnswerSummary(actions["shortages"].trigger)
        names: dict[str, str] = {key: tr(name) for key, name in BALANCE_NAMES.items()}
        self.balance = choice(tr("Balance"), names, lambda _: self._set_balance())
        self.meaning = label(tone="muted")
        self.value = Field(tr("Flow value v"), self._set_value)
        self.value.setPlaceholderText(tr("sets both supply and demand"))
        self.slider = slider(tr("Flow value v"), 0, _SLIDER_STEPS)
        self._reach = 1.0
        self._one_pair = holder(column(Form(self.value), self.slider))
        self.details = {
            name: Field(text, lambda typed, name=name: self._set_detail(name, typed.strip()))  # type: ignore[misc]
            for name, text in (
                ("title", tr("Title")),
                ("flow_unit", tr("Flow unit")),
                ("cost_unit", tr("Cost unit")),
            )
        }
        self.description = TextBox(
            tr("Description"), lambda text, run: self._set_detail("description", text, run)
        )
        self.description.setPlaceholderText(tr("Description"))
        self.description.setFixedHeight(7 * self.fontMetrics().lineSpacing() + 12)
        self.highlights = HighlightList(session, actions)
        self.backdrop = BackdropControls(self.document)
        solving = column(Form(self.balance), self.meaning, self.totals, self._one_pair, self.result)
        self.ties = TieNote(session)
        self.ties.place_selected.connect(actions["reveal"].trigger)
        solving.addWidget(self.ties)
        solving.addWidget(self.highlights)
        about = column(Form(*self.details.values()), self.description)
        heading = column(label(tr("Network"), "heading"), self.counts)
        layout = column(heading, self.summary, solving, about, self.backdrop, None)
        layout.setSpacing(14)
        self.setLayout(layout)
        self.slider.valueChanged.connect(self._slide)
        self.slider.sliderReleased.connect(lambda: self.document.commit(tr("Change Flow Value")))

    def start_typing(self, text: str) -> None:
        self.balance.setFocus()

    def refresh(self, afresh: bool) -> None:
        network = self.document.network
        nodes, arcs = f"{len(network.nodes):,}", f"{len(network.arcs):,}"
        self.counts.setText(tr("Nodes: {nodes}    Arcs: {arcs}", nodes=nodes, arcs=arcs))
        self.balance.setCurrentIndex(BALANCES.index(network.balance))
        meanings = _BALANCE_MEANINGS | (
            _WITH_SHORTAGE if "shortage" in network.nodes.curves else {}
        )
        self.meaning.setText(tr(meanings[network.balance]))
        say(self.totals, _offer_and_need(network))
        restyle(self.totals, "tone", "bad" if fitting_balance(self.document.whole) else "strong")
        self._show_value(network, afresh)
        for name, field in self.details.items():
            field.show_value(getattr(network.details, name), afresh)
        self.description.show_value(network.details.description)
        self.backdrop.refresh(afresh)
        self.highlights.refresh()
        self.ties.refresh()
        may_go_short = network.balance == "max-flow" and len(network.sinks) > 1
        if network.nodes.curves or self.document.whole.periods or may_go_short or network.beyond:
            self.summary.show_answer(self.answers.optimal, self.answers.solving)
            self.result.hide()
            return
        self.summary.hide()
        if solution := self.answers.optimal:
            amount = in_units(brief(solution.delivered, 12), network.details.flow_unit)
            cost = cost_text(network, solution.cost)
            say(self.result, tr("{amount} delivered, total cost {cost}", amount=amount, cost=cost))
        else:
            waiting = self.answers.solving and not self.result.isHidden()
            say(self.result, tr("Solving…") if waiting else "")

    def _show_value(self, network: Network, afresh: bool) -> None:
        one_pair = len(network.sources) == len(network.sinks) == 1
        one_pair &= not (self.document.whole.periods or _trades(network))
        self._one_pair.setVisible(one_pair)
        if not one_pair:
            return
        value = network.total_demand
        self.value.show_figure(to_text(value) if value == network.total_supply else "", afresh)
        if not self.slider.isSliderDown():
            if afresh or not 0.1 <= plotted(value) / self._reach <= 0.9:
                self._reach = 2 * plotted(value) or 1.0
            self.slider.blockSignals(True)
            self.slider.setValue(round(plotted(value) / self._reach * _SLIDER_STEPS))
            self.slider.setSingleStep(
                round(min(1, plotted(self._least) / self._reach) * _SLIDER_STEPS)
            )
            self.slider.blockSignals(False)

    @property
    def _least(self) -> Number:
        """The slider's step. It stops short of 0, where source and sink would lose their roles."""
        return tidy_step(self._reach)

    def _with_value(self, value: Number) -> Network:
        network = self.document.network
        return with_supplies(
            network, np.concatenate([network.sources, network.sinks]), [value, -value]
        )

    def _set_value(self, text: str) -> None:
        if (value := parse_typed(text)) <= 0:
            raise InputError(tr("the flow value must be above 0"))
        self.document.edit(tr("Change Flow Value"), self._with_value(value))

    def _slide(self, step: int) -> None:
        value = max(self._least, tidy(step / _SLIDER_STEPS * self._reach, self._reach))
        if self.slider.isSliderDown():
            self.document.preview(self._with_value(value))
        else:
            self.document.edit(tr("Change Flow Value"), self._with_value(value), run=self.slider)

    def _set_balance(self) -> None:
        operations.set_balance(self.document, BALANCES[self.balance.currentIndex()])

    def _set_detail(self, name: str, text: str, run: object = None) -> None:
        network = self.document.network
        change: dict[str, Any] = {name: text}
        edited = replace(network, details=replace(network.details, **change))
        self.document.edit(tr("Edit Details"), edited, run=run)
