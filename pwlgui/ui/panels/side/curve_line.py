"""A node's curve in one line, a cost and a limit, for one selected node or for several."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from pwlgui.editor.edits import node_curves as edits
from pwlgui.editor.edits.pasted_series import pasted_list
from pwlgui.editor.edits.varying import Figure, figures_of
from pwlgui.editor.session import Session
from pwlgui.editor.typed import curve_text, parse_curve, parse_limited
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import Node
from pwlgui.model.periods.series import Slot
from pwlgui.model.text import mark, tr
from pwlgui.model.values.numbers import to_text
from pwlgui.ui.panels.side.pasted_numbers import vary_by_list
from pwlgui.ui.widgets.controls import Field, column, label, row

_MOST_COMPARED = 500


class _Wording(NamedTuple):
    """`prompt` explains the cost. Where the limit `leads`, it is asked for first."""

    prompt: str
    limit: str = mark("Limit")
    leads: bool = False


_WORDINGS = {
    "make": _Wording(mark("Type a cost, or pairs: 60 4 100 7"), mark("Capacity")),
    "sell": _Wording(mark("Type a price, or pairs: 20 12 50 9"), mark("Takes up to")),
    "shortage": _Wording(mark("Type a cost, or pairs: 10 20 30 50")),
    "through": _Wording(mark("Type a handling cost, if there is one"), leads=True),
    "store": _Wording(mark("Type a holding cost per period"), mark("Capacity"), leads=True),
}


class CurveLine(QWidget):
    """A typed cost leaves each node its own limit, and a typed limit its own costs."""

    rows_pasted = Signal(str)
    """Into the cost, and they are not a cost for each period."""

    def __init__(self, session: Session, role: str) -> None:
        super().__init__()
        self._session, self._role, self._prices = session, role, NODE_CURVES[role].sign < 0
        wording = _WORDINGS[role]
        self.rate = Field(tr("Price") if self._prices else tr("Cost"), self._set_rate)
        self.rate.setToolTip(tr(wording.prompt))
        self.limit = Field(tr(wording.limit), self._set_limit)
        self.rate.on_rows_pasted(self._paste_rates)
        self.limit.on_rows_pasted(self._paste_limits)
        self.first, last = (self.limit, self.rate) if wording.leads else (self.rate, self.limit)
        line = row()
        for field in (self.first, last):
            field.setPlaceholderText(tr("mixed"))
            line.addWidget(label(field.accessibleName(), wrap=False))
            line.addWidget(field, 3 if field is self.rate else 2)
        self.setLayout(column(line, self.first.problem, last.problem))

    def refresh(self, curves: Curves, afresh: bool) -> None:
        capacity, limit = curves.capacity, "∞" if curves.unlimited.all() else ""
        if not curves.unlimited.any() and (capacity.units == capacity.units[0]).all():
            limit = to_text(capacity[0])
        rates = {""}
        if len(curves) <= _MOST_COMPARED:
            shown = (edits.as_shown(self._role, curves[k]) for k in range(len(curves)))
            rates = {curve_text(curve, self._prices) for curve in shown}
        self.limit.show_figure(limit, afresh)
        self.rate.show_value(rates.pop() if len(rates) == 1 else "", afresh)

    def _edit(self, field: Field, change: Callable[[Curve], Curve]) -> None:
        role, ids = self._role, self._session.document.selection.nodes

        def changed(node: Node) -> Node:
            if (old := getattr(node, role)) is None:
                return node
            return edits.with_shown(node, role, change(edits.as_shown(role, old)))

        self._session.edit_many(
            tr("Edit Costs"),
            len(ids),
            lambda network, watch: edits.change_nodes(network, ids, changed, watch),
            refused=partial(field.refuse, field.text()),
        )

    def _set_rate(self, text: str) -> None:
        self._edit(self.rate, lambda old: parse_curve(text, old, self._prices))

    def _set_limit(self, text: str) -> None:
        self._edit(self.limit, lambda old: parse_limited(text, old, self._prices))

    def _figure(self, is_rate: bool, node: Node) -> Figure | None:
        if (curve := getattr(node, self._role)) is None:
            return None
        if is_rate and len(edits.as_shown(self._role, curve).slopes) > 1:
            raise InputError(tr("this cost has tiers: choose one of them under Vary by Period"))
        slot = Slot(self._role, "slopes" if is_rate else "breakpoints", len(curve.slopes) - 1)
        return next(figure for figure in figures_of(node) if figure.slot == slot)

    def _paste_limits(self, text: str) -> None:
        vary_by_list(self._session, self.limit, pasted_list(text), partial(self._figure, False))

    def _paste_rates(self, text: str) -> None:
        document, pasted = self._session.document, pasted_list(text)
        # Two cells side by side are more likely one tier: "up to" and its cost.
        is_tier = pasted and len(pasted.texts) == 2 != len(document.whole.periods)
        if (pasted is None or is_tier) and document.selection.only_node is not None:
            self.rows_pasted.emit(text)
        else:
            vary_by_list(self._session, self.rate, pasted, partial(self._figure, True))
