"""The side panel for one arc."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from pwlgui.editor.edits.terms import split_terms, with_terms
from pwlgui.editor.session import Session
from pwlgui.editor.typed import parse_curve
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.terms import ARC_CURVE
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc
from pwlgui.model.text import tr
from pwlgui.ui.panels.curve.curve_editor import CurveEditor
from pwlgui.ui.panels.side.add_control import AddControl
from pwlgui.ui.panels.side.advice_card import AdviceCard
from pwlgui.ui.panels.side.inspector import Inspector
from pwlgui.ui.panels.side.number_fields import NumberFields
from pwlgui.ui.widgets.controls import (
    ActionButton,
    ShortLabel,
    column,
    label,
    row,
)

_MANY_ARCS = 1000


class ArcInspector(Inspector):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self.title = ShortLabel("heading", Qt.TextElideMode.ElideMiddle)
        self.name, self.closed = label(tone="muted", wrap=False), self.closed_box()
        self.costs = CurveEditor(
            lambda curve: self._change(curve, {}),
            tr("Flow"),
            extras=[self.closed],
            paste=actions["paste-curve"].trigger,
            typed=self._type,
        )
        session.document.replaced.connect(self.costs.forget_capacities)
        self.costs.shape.setToolTip(actions["shape"].toolTip())
        self.numbers = NumberFields(session, "arcs")
        self.result, self.add = AdviceCard(session, self), AddControl()

        heading = row(self.title, self.name, ActionButton(actions["reverse"], tr("Reverse")))
        heading.setStretch(0, 1)
        self._links_row = row()
        layout = column(heading, self.result, self.numbers, self._links_row, self.costs, None)
        layout.setStretchFactor(self.costs, 100)
        self.setLayout(layout)

        for signal in (self.add.taken, self.numbers.removed):
            signal.connect(lambda: self.refresh(False))
        self.costs.previewed.connect(self._preview)
        self.costs.dropped.connect(lambda: self.document.commit(tr("Drag Breakpoint")))

    @property
    def _arc(self) -> Arc:
        return self.document.network.arc(self.document.selection.only_arc or "")

    def start_typing(self, text: str) -> None:
        self.costs.entry.start_typing(text)

    def subject_of(self, control: QWidget) -> str:
        return self.title.full_text

    def refresh(self, afresh: bool) -> None:
        network, arc, solution = self.document.network, self._arc, self.answers.drawn_flows
        arc_row = network.arcs.ids.index[arc.id]
        self.title.show_text(network.route(arc_row))
        self.name.setText(self.fontMetrics().elidedText(arc.id, Qt.TextElideMode.ElideRight, 70))
        self.numbers.refresh(afresh)
        # Only a plan has a link. Without one, Add takes no line to itself.
        place = self._links_row if self.document.whole.periods else self.costs.entry_row
        if place.indexOf(self.add) < 0:
            place.addWidget(self.add)
        self.add.show_offers(self.numbers.offers(), ["arc"])
        if not self.document.previewing:
            self.costs.plot.abandon_drag()
        flow = solution.flow_column[arc_row] if solution else None
        busy = len(network.arcs) > _MANY_ARCS and not self.document.previewing
        self.costs.plot.set_terms(arc, ARC_CURVE)
        varies = self.document.whole.arcs.varying[arc_row]
        self.costs.subject = arc.id, self.document.period if varies else None
        self.costs.show_curve(arc.curve, flow, network.details, afresh, busy)
        self.result.refresh(afresh)

    def _type(self, text: str) -> None:
        costs, terms = split_terms(text)
        self._change(parse_curve(costs, self._arc.curve), terms)

    def _change(self, curve: Curve, terms: Mapping[str, str]) -> None:
        arc = self._arc
        self.session.edit_many(
            tr("Edit Costs"),
            1,
            lambda shown, _: shown.put(arcs=[with_terms(arc, terms, curve=curve)]),
        )

    def _preview(self, curve: Curve) -> None:
        with suppress(InputError):  # The drag stops where another period's rules do.
            self.document.preview(self.document.network.put(arcs=[replace(self._arc, curve=curve)]))
