"""The side panel for one node, and the role and amount that several nodes can share."""

from collections.abc import Mapping

import numpy as np
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QButtonGroup, QRadioButton, QWidget

from pwlgui.editor import operations
from pwlgui.editor.document import Document
from pwlgui.editor.edits.amounts import with_supplies
from pwlgui.editor.session import Session
from pwlgui.model.errors import InputError
from pwlgui.model.periods.series import Slot
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, parse_typed, to_text
from pwlgui.ui import descriptions
from pwlgui.ui.panels.side.flow_lists import NodeFlows
from pwlgui.ui.panels.side.inspector import Inspector
from pwlgui.ui.panels.side.node_curves import NodeCurves
from pwlgui.ui.panels.side.number_fields import NumberFields
from pwlgui.ui.widgets.controls import Field, Form, ShortLabel, column, label, row, say

_SINK, _NEITHER, _SOURCE = range(3)
_FIRST_AMOUNT = 10
_SECTIONS: tuple[type[Inspector], ...] = (NodeFlows,)
"""Further parts of a node's panel, from top to bottom, under its curves and its result."""


class Roles(QWidget):
    """Source, sink or neither, and how much, for all the selected nodes."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.group = QButtonGroup(self)
        names = {_SOURCE: tr("Source"), _SINK: tr("Sink"), _NEITHER: tr("Neither")}
        for role, name in names.items():
            self.group.addButton(QRadioButton(name), role)
        self.amount = Field(tr("Amount"), self._set_amount)
        self.setLayout(column(row(*self.group.buttons(), None), Form(self.amount)))
        self.group.idClicked.connect(self._set_role)

    def refresh(self, afresh: bool) -> None:
        network = self._document.network
        supply = network.nodes.supply.take(self._document.selection.node_rows(network))
        roles = (np.unique(np.sign(supply.floats)) + _NEITHER).tolist()
        if roles == [_NEITHER] and len(supply) == 1:
            # A sink with no demand in this period is still a sink.
            node = self._document.whole.node(min(self._document.selection.nodes))
            amounts = (node.varying or {}).get(Slot("supply"), ())
            signs = {_SINK if amount < 0 else _SOURCE for amount in amounts if amount}
            roles = list(signs) if len(signs) == 1 else roles
        self.group.setExclusive(False)
        for each in self.group.buttons():
            each.setChecked(roles == [self.group.id(each)])
        self.group.setExclusive(True)
        alike = not (supply.units != supply.units[0]).any()
        self.amount.show_figure(to_text(max(supply[0], -supply[0])) if alike else "", afresh)
        self.amount.setPlaceholderText("" if alike else tr("mixed"))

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
            self.amount.refuse(self.amount.text(), error)
            return
        self.refresh(afresh=False)  # A click that changed nothing must not move the dot.
        if sign and self.group.button(role).underMouse():
            self.amount.start_typing("")

    def _set_amount(self, text: str) -> None:
        """A sign chooses the role; with none, a sink stays a sink and the rest become sources."""
        amount = parse_typed(text)
        signed = amount < 0 or text.strip()[0] in "+＋"
        if self.group.checkedId() == _SINK and not signed:
            amount = -amount
        elif self.group.checkedId() == -1 and not signed and amount:
            raise InputError(tr("choose source or sink first"))
        self._set([amount] * len(self._document.selection.nodes))

    def _set(self, supplies: list[Number]) -> None:
        network = self._document.network
        rows = self._document.selection.node_rows(network)
        self._document.edit(tr("Change Amount"), with_supplies(network, rows, supplies))


class NodeInspector(Inspector):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self.title = ShortLabel("heading")
        self.name = Field(
            tr("Name"), lambda text: operations.rename_node(self.document, self._id, text)
        )
        self.roles, self.closed = Roles(self.document), self.closed_box()
        self.result = label(tone="card")
        self.numbers, self.curves = NumberFields(session, "nodes"), NodeCurves(session)
        self.sections = [kind(session, actions) for kind in _SECTIONS]
        heading = row(self.title, self.closed)
        heading.setStretch(0, 1)
        parts = heading, Form(self.name), self.roles, self.numbers, self.curves, self.result
        self.setLayout(column(*parts, *self.sections, None))

    @property
    def _id(self) -> str:
        return self.document.selection.only_node or ""

    def start_typing(self, text: str) -> None:
        self.roles.amount.start_typing(text)

    def subject_of(self, control: QWidget) -> str:
        inside = self.curves.isAncestorOf(control)
        return self.title.full_text if inside else control.accessibleName()

    def refresh(self, afresh: bool) -> None:
        network, solution = self.document.network, self.answers.optimal
        node_row = network.nodes.ids.index[self._id]
        self.title.show_text(tr("Node {name}", name=self._id))
        self.name.show_value(self._id, afresh)
        self.roles.refresh(afresh)
        self.numbers.refresh(afresh)
        self.curves.refresh(afresh)
        for section in self.sections:
            section.refresh(afresh)
        say(
            self.result, "\n".join(descriptions.node_result(solution, node_row)) if solution else ""
        )
