"""What the selected nodes are, and how much they supply or need."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtWidgets import QButtonGroup, QRadioButton, QWidget

from pwlgui.editor import operations
from pwlgui.editor.document import Document
from pwlgui.editor.edits.amounts import with_supplies
from pwlgui.editor.edits.pasted_series import PastedList, pasted_list
from pwlgui.editor.edits.terms import split_terms
from pwlgui.editor.edits.varying import Figure
from pwlgui.editor.session import Session
from pwlgui.editor.typed import starts_number
from pwlgui.model.errors import InputError
from pwlgui.model.fields import ItemKind
from pwlgui.model.items import Node
from pwlgui.model.periods.series import Slot, varies_in
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, parse_typed, plain_signs, to_text
from pwlgui.ui.panels.side.add_control import Offer
from pwlgui.ui.panels.side.pasted_numbers import vary_by_list
from pwlgui.ui.widgets.controls import column, holder, label, row
from pwlgui.ui.widgets.field import Field

_MIXED, _SINK, _NEITHER, _SOURCE = range(-1, 3)
_KINDS: dict[int, ItemKind] = {-1: "sink", 0: "junction", 1: "source"}
_FIRST_AMOUNT = 10


def _sign_of(text: str) -> str:
    first = plain_signs(text.strip()[:1]).replace("＋", "+")
    return first if first in ("+", "-") else ""


def _roles(document: Document) -> list[int]:
    network = document.network
    supply = network.nodes.supply.take(document.selection.node_rows(network))
    roles: list[int] = (np.unique(np.sign(supply.floats)).astype(int) + _NEITHER).tolist()
    if roles == [_NEITHER] and len(supply) == 1:
        # A sink with no demand in this period is still a sink.
        node = document.whole.node(min(document.selection.nodes))
        amounts = (node.varying or {}).get(Slot("supply"), ())
        signs = {_SINK if amount < 0 else _SOURCE for amount in amounts if amount}
        return list(signs) if len(signs) == 1 else roles
    return roles


class Roles(QWidget):
    """A plant, a market, a depot or a warehouse has a job already, and so no role to choose.

    A supply or a demand on top of that shows only where there is one, or once it is added.
    """

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._document = session, session.document
        self._role, self.has_a_job, self._has_amount = _NEITHER, False, False
        self.shows_extra = False
        self.kinds: set[ItemKind] = set()
        self.group = QButtonGroup(self)
        names = {_SOURCE: tr("Source"), _SINK: tr("Sink"), _NEITHER: tr("Neither")}
        for role, name in names.items():
            self.group.addButton(QRadioButton(name), role)
        self.amount, self.caption = Field(tr("Amount"), self._set_amount), label(wrap=False)
        self.amount.on_rows_pasted(lambda text: self._vary(pasted_list(text)))
        self._choice = holder(row(*self.group.buttons(), None))
        self.setLayout(column(self._choice, row(self.caption, self.amount), self.amount.problem))
        self.group.idClicked.connect(self._set_role)

    def refresh(self, afresh: bool) -> None:
        document, nodes = self._document, self._document.network.nodes
        rows = document.selection.node_rows(document.network)
        supply, roles = nodes.supply.take(rows), _roles(document)
        self._role = roles[0] if len(roles) == 1 else _MIXED
        varying = document.whole.nodes.varying[rows]
        self._has_amount = self._role != _NEITHER or varies_in(varying, "supply")
        trades = nodes.make.present[rows] | nodes.sell.present[rows]
        relays = (nodes.through.present | nodes.store.present)[rows] & ~nodes.shortage.present[rows]
        self.has_a_job = bool(trades.any() or (relays.all() and not self._has_amount))
        kept = self.shows_extra and not afresh
        self.shows_extra = self.has_a_job and (kept or self._has_amount)
        signs = nodes.kinds[rows] if self._role in (_NEITHER, _MIXED) else [self._role - _NEITHER]
        self.kinds = {_KINDS[sign] for sign in np.unique(signs).tolist()}
        self.group.setExclusive(False)
        for each in self.group.buttons():
            each.setChecked(self._role == self.group.id(each))
        self.group.setExclusive(True)
        alike = not (supply.units != supply.units[0]).any()
        self.amount.show_figure(to_text(max(supply[0], -supply[0])) if alike else "", afresh)
        self.amount.setPlaceholderText("" if alike else tr("mixed"))
        self.caption.setText(self._caption())
        self._choice.setVisible(not self.has_a_job)
        self.setVisible(self.shows_extra or not self.has_a_job)

    def _caption(self) -> str:
        if self._role == _SINK:
            return tr("Demand")
        if self._role == _SOURCE:
            return tr("Free supply") if self.has_a_job else tr("Supply")
        return tr("Supply (+) or demand (−)") if self.has_a_job else tr("Amount")

    def offers(self) -> list[Offer]:
        if self.shows_extra or not self.has_a_job:
            return []
        meaning = tr("A fixed amount with no cost or price, in addition to everything else here.")
        return [Offer("supply", tr("Free supply or demand"), meaning, self._type_amount)]

    def start_typing(self, text: str, limit_of: Callable[[str], Field]) -> None:
        """A plant's amount is its capacity, and a market's the most that it takes."""
        network, sign = self._document.network, _sign_of(text)
        rows = self._document.selection.node_rows(network)
        for role, usual_sign in (("make", "+"), ("sell", "-")) if not self._has_amount else ():
            if sign in ("", usual_sign) and getattr(network.nodes, role).present[rows].all():
                limit_of(role).start_typing(text if text[1:] or not sign else "")
                return
        self._type_amount(text)

    def _type_amount(self, text: str = "") -> None:
        self.shows_extra = self.has_a_job
        self.show()
        self.amount.start_typing(text)

    def _set_role(self, role: int) -> None:
        network = self._document.network
        old = network.nodes.supply.take(self._document.selection.node_rows(network))
        sign = role - _NEITHER
        # A new source or sink starts with whatever would balance the network.
        lacking = (network.total_demand - network.total_supply) * sign
        first = lacking if lacking > 0 and len(old) == 1 else _FIRST_AMOUNT
        try:
            self._set([sign * (max(amount, -amount) or first) for amount in old])
        except InputError as error:
            self.refresh(afresh=False)
            self.amount.complain_of(error)
            return
        self.refresh(afresh=False)  # A click that changed nothing must not move the dot.
        if sign and self.group.button(role).underMouse():
            self.amount.start_typing("")

    def _is_demand(self, is_signed: bool) -> bool:
        """A sign chooses the role; with none, a sink stays a sink and the rest become sources."""
        if self._role == _MIXED and not is_signed:
            raise InputError(
                tr("type + before a supply, or − before a demand")
                if self.has_a_job
                else tr("choose source or sink first")
            )
        return self._role == _SINK and not is_signed

    def _set_amount(self, typed: str) -> None:
        text, terms = split_terms(typed)
        if terms:
            supply = self._signed(parse_typed(text), text) if text.strip() else None
            ids, refused = self._document.selection.nodes, partial(self.amount.refuse, typed)
            operations.enter_terms(self._session, ids, terms, refused, supply)
            return
        try:
            amount = parse_typed(text)
        except InputError:
            words = [word.rstrip(",;") for word in text.split()]
            if len(words) < 3 or not all(map(starts_number, words)):
                raise
            self._vary(PastedList(words))
            return
        self._set([self._signed(amount, text)] * len(self._document.selection.nodes))

    def _signed(self, amount: Number, text: str) -> Number:
        return -amount if amount and self._is_demand(amount < 0 or bool(_sign_of(text))) else amount

    def _vary(self, pasted: PastedList | None) -> None:
        negated = pasted is not None and self._is_demand(any(map(_sign_of, pasted.texts)))
        figure = Figure(Slot("supply"), "", 0, negated)
        vary_by_list(self._session, self.amount, pasted, lambda _: figure)

    def _set(self, supplies: list[Number]) -> None:
        network = self._document.network
        rows = self._document.selection.node_rows(network)
        self._document.edit(tr("Change Amount"), with_supplies(network, rows, supplies))


def job_of(node: Node) -> str:
    """What a planner would call a node that is more than a source or a sink."""
    if node.make and node.sell:
        return tr("Plant and market")
    if node.make or node.sell:
        return tr("Plant") if node.make else tr("Market")
    return tr("Warehouse") if node.store else tr("Depot")
