"""The side panel: shows the page that suits the selection."""

from collections.abc import Mapping
from typing import TypeVar, cast

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QScrollArea

from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.text import tr
from pwlgui.ui.panels.side.arc_inspector import ArcInspector
from pwlgui.ui.panels.side.inspector import Inspector
from pwlgui.ui.panels.side.network_inspector import NetworkInspector
from pwlgui.ui.panels.side.node_inspector import NodeInspector
from pwlgui.ui.panels.side.note_inspector import NoteInspector
from pwlgui.ui.panels.side.selection_inspector import SelectionInspector
from pwlgui.ui.panels.side.totals_inspector import TotalsInspector
from pwlgui.ui.widgets.controls import column, holder, label, say

Kind = TypeVar("Kind", bound=Inspector)


def _page_for(selection: Selection, period: int) -> type[Inspector]:
    if period == ALL_PERIODS and len(selection) == 1 and not selection.notes:
        return TotalsInspector
    if len(selection) != 1:
        return SelectionInspector if selection else NetworkInspector
    return ArcInspector if selection.arcs else NodeInspector if selection.nodes else NoteInspector


class SidePanel(QScrollArea):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._session, self._actions = session, actions
        self._pages: dict[type[Inspector], Inspector] = {}
        self._shown: Selection | None = None
        self._last_page: Inspector | None = None
        self.stand_in = label(tone="card")
        self._stack = column(self.stand_in)
        self._stack.setContentsMargins(10, 8, 10, 8)
        self.setWidget(holder(self._stack))
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName(tr("Side panel"))
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 48)
        document = session.document
        for signal in (document.changed, document.selection_changed, session.answers.changed_alone):
            signal.connect(self._refresh)
        document.replaced.connect(self._forget)
        self._refresh()

    def sizeHint(self) -> QSize:
        return QSize(max(340, self.minimumWidth()), 400)

    @property
    def page(self) -> Inspector:
        document = self._session.document
        return self.page_of(_page_for(document.selection, document.period))

    def page_of(self, kind: type[Kind]) -> Kind:
        """Made when first wanted, which keeps the start quick."""
        if kind not in self._pages:
            self._pages[kind] = kind(self._session, self._actions)
            self._pages[kind].hide()
            self._stack.addWidget(self._pages[kind])
        return cast(Kind, self._pages[kind])

    def _forget(self) -> None:
        self._shown = None

    def _refresh(self) -> None:
        selection, page = self._session.document.selection, self.page
        afresh = selection is not self._shown and selection != self._shown
        afresh |= page is not self._last_page
        if afresh and self._last_page:
            self._last_page.abandon_entries()
        self._shown, self._last_page = selection, page
        stand_in = self._session.answers.stand_in
        text = tr("{flows}. Close the panel below to see the answer again.")
        say(self.stand_in, text.format(flows=stand_in.caption) if stand_in else "")
        page.refresh(afresh)
        if afresh:
            for each in self._pages.values():
                if each is not page:
                    each.hide()
            page.show()
            self.verticalScrollBar().setValue(0)
