"""The side panel for one node or arc while the totals are shown, whose numbers cannot be edited."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

from pwlgui.editor.edits.one_period import needs_a_period
from pwlgui.editor.session import Session
from pwlgui.ui import descriptions
from pwlgui.ui.panels.side.decision_note import DecisionNote
from pwlgui.ui.panels.side.flow_lists import NodeFlows
from pwlgui.ui.panels.side.inspector import Inspector
from pwlgui.ui.widgets.controls import ShortLabel, column, label, say, sentence


class TotalsInspector(Inspector):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self.title = ShortLabel("heading", Qt.TextElideMode.ElideMiddle)
        self.result = label(tone="card")
        self.flows = NodeFlows(session, actions)
        self.decision = DecisionNote(session)
        parts = self.title, self.decision, self.decision.words, self.result, self.flows
        self.setLayout(column(*parts, None))

    def start_typing(self, text: str) -> None:
        self.session.said.emit(sentence(needs_a_period()))

    def refresh(self, afresh: bool) -> None:
        document = self.document
        title, *lines = descriptions.item_lines(
            document.network, self.answers.optimal, document.selection
        )
        self.title.show_text(title)
        say(self.result, "\n".join(lines))
        self.decision.refresh()
        self.flows.refresh(afresh)
