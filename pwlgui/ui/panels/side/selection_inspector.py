"""The side panel for several items at once."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QAction

from pwlgui.editor import operations
from pwlgui.editor.edits.amounts import keeping_two_way
from pwlgui.editor.edits.terms import split_terms, with_terms
from pwlgui.editor.session import Session
from pwlgui.editor.typed import lower_text, parse_limit, parse_lower
from pwlgui.model.curves.curve import Curve
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import parse_typed, to_text
from pwlgui.ui.panels.side.add_control import AddControl
from pwlgui.ui.panels.side.inspector import Inspector
from pwlgui.ui.panels.side.number_fields import NumberFields
from pwlgui.ui.panels.side.roles import Roles
from pwlgui.ui.panels.side.shared_node_curves import SharedNodeCurves
from pwlgui.ui.widgets.controls import ActionButton, ShortLabel, column, holder, label, row
from pwlgui.ui.widgets.field import Field, Form


def _shared(values: Decimals) -> str:
    return "" if (values.units != values.units[0]).any() else to_text(values[0])


class SelectionInspector(Inspector):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self.title = ShortLabel("heading")
        self.roles, self.closed = Roles(session), self.closed_box()
        self.curves = SharedNodeCurves(session)
        self.capacity = Field(tr("Capacity"), self._set_capacity)
        self.cost = Field(tr("Cost per unit"), self._set_cost)
        self.lower_bound = Field(tr("Lower bound"), self._set_lower)
        self.node_numbers = NumberFields(session, "nodes")
        self.arc_numbers = NumberFields(session, "arcs")
        self.add, self.add_to_arcs = AddControl(), AddControl()
        for each in (self.add, self.add_to_arcs):
            each.taken.connect(lambda: self.refresh(False))
        for numbers in self.node_numbers, self.arc_numbers, *self.curves.numbers:
            numbers.removed.connect(lambda: self.refresh(False))
        self._node_heading, self._arc_heading = label(tone="strong"), label(tone="strong")
        align = row(
            ActionButton(actions["align-row"], tr("Align in a Row")),
            ActionButton(actions["align-column"], tr("Align in a Column")),
        )
        self._nodes = holder(
            column(self._node_heading, self.roles, self.node_numbers, self.add, self.curves, align)
        )
        curves = row(
            ActionButton(actions["shape"], tr("Shape…")),
            ActionButton(actions["paste-curve"], tr("Paste Cost Curve")),
        )
        fields = Form(self.capacity, self.cost, self.lower_bound)
        self._arcs = holder(
            column(self._arc_heading, fields, self.arc_numbers, self.add_to_arcs, curves)
        )
        both = row(self.closed, ActionButton(actions["adjust"], tr("Scale or Shift…")))
        layout = column(self.title, both, self._nodes, self._arcs, None)
        layout.setSpacing(14)
        self.setLayout(layout)

    def start_typing(self, text: str) -> None:
        if self.document.selection.nodes:
            self.roles.start_typing(text, lambda role: self.curves.sections[role].line.limit)
            self.refresh(False)
        else:
            self.cost.start_typing(text)

    def refresh(self, afresh: bool) -> None:
        network, selection = self.document.network, self.document.selection
        if self.document.previewing and not afresh:
            return  # A drag of many items changes nothing here, and must stay quick.
        self.title.show_text(tr("{count} selected", count=f"{len(selection):,}"))
        self._nodes.setVisible(bool(selection.nodes))
        self._arcs.setVisible(bool(selection.arcs))
        if selection.nodes:
            self._node_heading.setText(tr("Nodes: {count}", count=f"{len(selection.nodes):,}"))
            self.roles.refresh(afresh)
            self.node_numbers.refresh(afresh)
            self.curves.refresh(afresh)
            offers = [*self.curves.offers(), *self.node_numbers.offers(), *self.roles.offers()]
            self.add.show_offers(offers, self.roles.kinds)
        if selection.arcs:
            self._arc_heading.setText(tr("Arcs: {count}", count=f"{len(selection.arcs):,}"))
            self.arc_numbers.refresh(afresh)
            self.add_to_arcs.show_offers(self.arc_numbers.offers(), ["arc"])
            curves = network.arcs.curves.take(selection.arc_rows(network))
            capacity = "" if curves.unlimited.any() else _shared(curves.capacity)
            lower = "" if curves.unlimited_back.any() else _shared(curves.lower)
            for field, text in (
                (self.capacity, "∞" if curves.unlimited.all() else capacity),
                (self.cost, _shared(curves.slopes)),
                (self.lower_bound, lower_text(None) if curves.unlimited_back.all() else lower),
            ):
                field.show_figure(text, afresh)
                field.setPlaceholderText(tr("mixed"))

    def _change(self, field: Field, change: Callable[[Curve], Curve], **terms: str) -> None:
        operations.change_arcs(
            self.session,
            lambda arc: with_terms(arc, terms, curve=change(arc.curve)),
            partial(field.refuse, field.text()),
        )

    def _set_capacity(self, text: str) -> None:
        capacity = parse_limit(text)
        self._change(self.capacity, keeping_two_way(lambda curve: curve.with_capacity(capacity)))

    def _set_cost(self, typed: str) -> None:
        text, terms = split_terms(typed)
        if terms and not text.strip():
            self._change(self.cost, lambda curve: curve, **terms)
            return
        cost = parse_typed(text)
        flat = keeping_two_way(lambda curve: Curve((curve.capacity,), (cost,), curve.lower))
        self._change(self.cost, flat, **terms)

    def _set_lower(self, text: str) -> None:
        lower = parse_lower(text)
        self._change(self.lower_bound, lambda curve: replace(curve, lower=lower))
