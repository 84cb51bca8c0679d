"""The side panel for one node."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from pwlgui.editor import operations
from pwlgui.editor.session import Session
from pwlgui.model.text import tr
from pwlgui.ui.panels.side.add_control import AddControl
from pwlgui.ui.panels.side.advice_card import AdviceCard
from pwlgui.ui.panels.side.flow_lists import NodeFlows
from pwlgui.ui.panels.side.inspector import Inspector
from pwlgui.ui.panels.side.node_curves import NodeCurves
from pwlgui.ui.panels.side.number_fields import NumberFields
from pwlgui.ui.panels.side.roles import Roles, job_of
from pwlgui.ui.widgets.controls import column, label, row, say
from pwlgui.ui.widgets.field import Field


class NodeInspector(Inspector):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self.name = Field(
            tr("Name"), lambda text: operations.rename_node(self.document, self._id, text)
        )
        self.name.setProperty("tone", "heading")
        self.name.setToolTip(tr("Click to rename"))
        self.kind, self.closed = label(tone="muted", wrap=False), self.closed_box()
        self.kind.setContentsMargins(0, 0, 12, 0)
        self.result = AdviceCard(session, self)
        self.roles, self.numbers = Roles(session), NumberFields(session, "nodes")
        self.add, self.curves = AddControl(), NodeCurves(session)
        self.flows = NodeFlows(session, actions)
        self.flows.setContentsMargins(0, 6, 0, 0)
        heading = row(self.name, self.kind, self.closed), self.name.problem
        numbers = self.roles, self.numbers, self.add, self.curves
        self.setLayout(column(*heading, self.result, *numbers, self.flows, None))
        for signal in (self.add.taken, self.numbers.removed, self.curves.line_removed):
            signal.connect(lambda: self.refresh(False))

    @property
    def _id(self) -> str:
        return self.document.selection.only_node or ""

    def start_typing(self, text: str) -> None:
        self.roles.start_typing(text, lambda role: self.curves.section(role).line.limit)
        self.refresh(False)

    def subject_of(self, control: QWidget) -> str:
        if self.curves.isAncestorOf(control):
            return tr("Node {name}", name=self.name.text())
        return control.accessibleName()

    def refresh(self, afresh: bool) -> None:
        self.name.show_value(self._id, afresh)
        for part in (self.result, self.roles, self.numbers, self.curves, self.flows):
            part.refresh(afresh)
        say(self.kind, job_of(self.document.network.node(self._id)) if self.roles.has_a_job else "")
        offers = [*self.curves.offers(), *self.numbers.offers(), *self.roles.offers()]
        self.add.show_offers(offers, self.roles.kinds)
