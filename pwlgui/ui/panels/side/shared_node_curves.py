"""The curves of several selected nodes, edited together."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from pwlgui.editor.edits import node_curves as edits
from pwlgui.editor.session import Session
from pwlgui.editor.typed import curve_text, parse_curve, parse_limited
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import Node
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import to_text
from pwlgui.ui.panels.curve.curve_plot import rate_title
from pwlgui.ui.panels.side.node_curve_wording import WORDINGS
from pwlgui.ui.panels.side.node_curves import CurveLinks, remove_button
from pwlgui.ui.widgets.controls import Field, Form, column, label, row

_MOST_COMPARED = 500


def _change(
    session: Session,
    text: str,
    network: Network,
    change: Callable[[Node], Node],
    then: Callable[[], object] = lambda: None,
    field: Field | None = None,
) -> None:
    """Of all the selected nodes. `network` is the period shown, or the whole plan."""
    ids = session.document.selection.nodes
    session.edit_many(
        text,
        len(ids),
        lambda _, watch: edits.change_nodes(network, ids, change, watch),
        then,
        partial(field.refuse, field.text()) if field else None,
    )


class _SharedCurve(QWidget):
    """A typed cost leaves each node its own limit, and a typed limit its own costs."""

    def __init__(self, session: Session, role: str) -> None:
        super().__init__()
        self._session, self._role, self._prices = session, role, NODE_CURVES[role].sign < 0
        self.rate = Field(rate_title(self._prices), self._set_rate)
        self.rate.setToolTip(tr(WORDINGS[role].prompt))
        self.limit = Field(tr("Limit"), self._set_limit)
        self.count, self.remove = label(tone="muted", wrap=False), remove_button(role, self._remove)
        title = label(tr(NODE_CURVES[role].title), "strong", wrap=False)
        fields = (self.limit, self.rate) if WORDINGS[role].limit else (self.rate, self.limit)
        self.first = fields[0]
        for field in fields:
            field.setPlaceholderText(tr("mixed"))
        self.setLayout(column(row(title, None, self.count, self.remove), Form(*fields)))

    def refresh(self, curves: Curves, selected: int, afresh: bool) -> None:
        count = tr("{shown} of {total}", shown=f"{len(curves):,}", total=f"{selected:,}")
        self.count.setText(count if len(curves) < selected else "")
        capacity, limit = curves.capacity, "∞" if curves.unlimited.all() else ""
        if not curves.unlimited.any() and (capacity.units == capacity.units[0]).all():
            limit = to_text(capacity[0])
        rates = {""}
        if len(curves) <= _MOST_COMPARED:
            shown = (self._part(curves[k]) for k in range(len(curves)))
            rates = {curve_text(curve, self._prices) for curve in shown}
        self.limit.show_figure(limit, afresh)
        self.rate.show_value(rates.pop() if len(rates) == 1 else "", afresh)

    def _part(self, curve: Curve) -> Curve:
        return edits.holding(curve) if self._role == "store" else curve

    def _edit(self, field: Field, change: Callable[[Curve], Curve]) -> None:
        role = self._role

        def changed(node: Node) -> Node:
            old = getattr(node, role)
            return node if old is None else edits.with_shown(node, role, change(self._part(old)))

        network = self._session.document.network
        _change(self._session, tr("Edit Costs"), network, changed, field=field)

    def _set_rate(self, text: str) -> None:
        self._edit(self.rate, lambda old: parse_curve(text, old, self._prices))

    def _set_limit(self, text: str) -> None:
        self._edit(self.limit, lambda old: parse_limited(text, old, self._prices))

    def _remove(self) -> None:
        whole, role = self._session.document.whole, self._role
        text = self.remove.toolTip()
        _change(self._session, text, whole, lambda node: edits.removed(node, role, whole.periods))


class SharedNodeCurves(QWidget):
    """A link adds its curve to those of the nodes that lack it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._document = session, session.document
        self.offers = CurveLinks(self._document, self._add)
        self.sections = {role: _SharedCurve(session, role) for role in NODE_CURVES}
        self.setLayout(column(self.offers, *self.sections.values()))

    def refresh(self, afresh: bool) -> None:
        network = self._document.network
        rows = self._document.selection.node_rows(network)
        columns = {role: getattr(network.nodes, role).take(rows) for role in NODE_CURVES}
        self.offers.offer_all_but([role for role, held in columns.items() if held.present.all()])
        for role, held in columns.items():
            self.sections[role].setVisible(bool(len(held.curves)))
            if len(held.curves):
                self.sections[role].refresh(held.curves, len(rows), afresh)

    def _add(self, role: str) -> None:
        whole = self._document.whole
        cost = edits.first_cost(whole, role)
        _change(
            self._session,
            tr("Add “{curve}”", curve=tr(NODE_CURVES[role].title)),
            whole,
            lambda node: edits.added(node, role, cost, whole.periods),
            lambda: self.sections[role].first.start_typing(""),
        )
