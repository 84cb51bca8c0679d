"""A node's curve in one line, a limit and a cost, for one selected node or for several."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import NamedTuple, cast

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from pwlgui.editor.edits import node_curves as edits
from pwlgui.editor.edits.pasted_series import pasted_list
from pwlgui.editor.edits.terms import split_terms, with_terms
from pwlgui.editor.edits.varying import Figure, figures_of, with_figures
from pwlgui.editor.session import Session
from pwlgui.editor.typed import lists_several, parse_curve, parse_limited
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.terms import drafting
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import Node
from pwlgui.model.network import Network
from pwlgui.model.periods.series import Series, Slot
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.text import listed, mark, tr
from pwlgui.model.values.numbers import Number, to_text
from pwlgui.ui.panels.side.pasted_numbers import vary_by_list
from pwlgui.ui.widgets.controls import column, label, row
from pwlgui.ui.widgets.field import Field

_MOST_COMPARED = 500


class _Wording(NamedTuple):
    """`prompt` explains the cost. Where the limit `leads`, a new curve asks for that."""

    prompt: str
    limit: str = mark("Limit")
    leads: bool = False


_WORDINGS = {
    "make": _Wording(mark("Type a cost, or pairs: 60 4 100 7"), mark("Production limit")),
    "sell": _Wording(mark("Type a price, or pairs: 20 12 50 9"), mark("Sales limit")),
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
        self.first = self.limit if wording.leads else self.rate
        line = row()
        for field in (self.limit, self.rate):  # As in the table of tiers, and in typed pairs.
            field.setPlaceholderText(tr("mixed"))
            line.addWidget(label(field.accessibleName(), wrap=False))
            line.addWidget(field, 3 if field is self.rate else 2)
        self.setLayout(column(line, self.limit.problem, self.rate.problem))

    def refresh(self, curves: Curves, afresh: bool) -> None:
        capacity, limit = curves.capacity, "∞" if curves.unlimited.all() else ""
        if not curves.unlimited.any() and (capacity.units == capacity.units[0]).all():
            limit = to_text(capacity[0])
        compared = range(len(curves) if len(curves) <= _MOST_COMPARED else 0)
        slopes = {edits.as_shown(self._role, curves[k]).slopes for k in compared}
        rates = self._rates(slopes.pop()) if len(slopes) == 1 else []
        self.limit.show_figure(limit, afresh)
        self.rate.show_value(rates[0] if len(rates) == 1 else "", afresh)
        self.rate.setPlaceholderText(
            tr("{first} to {last} by tier", first=rates[0], last=rates[-1])
            if len(rates) > 1
            else tr("mixed")
        )

    def _rates(self, slopes: Sequence[Number]) -> list[str]:
        return [to_text(-slope if self._prices else slope) for slope in slopes]

    def _edit(
        self,
        field: Field,
        change: Callable[[Curve], Curve],
        terms: Mapping[str, str],
        is_limit: bool = False,
    ) -> None:
        document, role = self._session.document, self._role
        ids, whole, period = document.selection.nodes, document.whole, document.period

        def changed(node: Node) -> Node:
            if (old := getattr(node, role)) is None:
                return node
            with drafting():  # The curve may only fit the terms that are typed with it.
                node = edits.with_shown(node, role, change(edits.as_shown(role, old)))
            return with_terms(node, terms, role)

        def limited(node: Node) -> Node:
            """A limit that varies cuts this period's curve, and leaves the others their tiers."""
            if (figure := self._figure(False, node)) is None:
                return node
            typed, old = change(edits.FREE).capacity, figure.value
            limit = (
                Series((*old[:period], typed, *old[period + 1 :]))
                if isinstance(old, Series)
                else typed
            )
            return cast(Node, with_figures(node, [(figure, limit)], whole.periods))

        varies = is_limit and whole.nodes.varying[whole.nodes.ids.rows(ids)].astype(bool).any()
        self._session.edit_many(
            tr("Edit Costs"),
            len(ids),
            lambda shown, watch: edits.change_nodes(
                whole if varies else shown, ids, limited if varies else changed, watch
            ),
            partial(self._tell_of_lost_tiers, document.network, ids),
            partial(field.refuse, field.text()),
        )

    def _tell_of_lost_tiers(self, before: Network, ids: Collection[str]) -> None:
        rows = before.nodes.ids.rows(sorted(ids))
        old, new = (
            getattr(each.nodes, self._role).take(rows)
            for each in (before, self._session.document.network)
        )
        fewer = np.flatnonzero(new.curves.counts < old.curves.counts)
        compared = fewer[:_MOST_COMPARED].tolist()
        lost = {
            slope for k in compared for slope in {*old.curves[k].slopes} - {*new.curves[k].slopes}
        }
        if lost:
            text = (
                tr("{names}: the tier at {rates} was removed. Undo brings it back.")
                if len(lost) == 1
                else tr("{names}: the tiers at {rates} were removed. Undo brings them back.")
            )
            names = listed(list(before.nodes.ids.take(rows[old.rows[fewer]])), 3)
            rates = listed(self._rates(sorted(lost)), 4)
            self._session.edit_notes.add([text.format(names=names, rates=rates)])

    def _set_rate(self, typed: str) -> None:
        text, terms = split_terms(typed)
        self._edit(self.rate, lambda old: parse_curve(text, old, self._prices), terms)

    def _set_limit(self, typed: str) -> None:
        """What is typed on a plant or a market comes here, so `fixed` is its opening cost."""
        text, terms = split_terms(typed)
        terms = {"opening" if term == "charge" else term: value for term, value in terms.items()}
        parse = parse_curve if terms and not text.strip() else parse_limited
        is_limit = not lists_several(typed) and self._session.document.period != ALL_PERIODS
        self._edit(
            self.limit, lambda old: parse(text, old, self._prices), terms, is_limit and not terms
        )

    def _figure(self, is_rate: bool, node: Node) -> Figure | None:
        if (curve := getattr(node, self._role)) is None:
            return None
        if is_rate and len(edits.as_shown(self._role, curve).slopes) > 1:
            raise InputError(tr("this cost has tiers: choose one of them under Vary by Period"))
        slot = Slot(self._role, "slopes" if is_rate else "breakpoints", len(curve.slopes) - 1)
        return next(figure for figure in figures_of(node) if figure.slot == slot)

    def _paste_limits(self, text: str) -> None:
        document = self._session.document
        tell = partial(self._tell_of_lost_tiers, document.network, document.selection.nodes)
        vary_by_list(
            self._session, self.limit, pasted_list(text), partial(self._figure, False), tell
        )

    def _paste_rates(self, text: str) -> None:
        document, pasted = self._session.document, pasted_list(text)
        # Two cells side by side are more likely one tier: "up to" and its cost.
        is_tier = pasted and len(pasted.texts) == 2 != len(document.whole.periods)
        if (pasted is None or is_tier) and document.selection.only_node is not None:
            self.rows_pasted.emit(text)
        else:
            vary_by_list(self._session, self.rate, pasted, partial(self._figure, True))
