"""The curves of several selected nodes, edited together."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from pwlgui.editor.edits import node_curves as edits
from pwlgui.editor.session import Session
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import Node
from pwlgui.model.text import tr
from pwlgui.ui.panels.side.add_control import Offer
from pwlgui.ui.panels.side.curve_line import CurveLine
from pwlgui.ui.panels.side.node_curves import curve_offers
from pwlgui.ui.panels.side.number_fields import NumberFields, remove_button
from pwlgui.ui.widgets.controls import column, label, row


def _change(
    session: Session,
    text: str,
    change: Callable[[Node], Node],
    then: Callable[[], object] = lambda: None,
) -> None:
    """Of all the selected nodes, in all periods."""
    ids, whole = session.document.selection.nodes, session.document.whole
    session.edit_many(
        text, len(ids), lambda _, watch: edits.change_nodes(whole, ids, change, watch), then
    )


class _SharedCurve(QWidget):
    def __init__(self, session: Session, role: str) -> None:
        super().__init__()
        self._session, self._role = session, role
        self.line, self.numbers = CurveLine(session, role), NumberFields(session, "nodes", role)
        title = label(tr(NODE_CURVES[role].title), "strong", wrap=False)
        self.count = label(tone="muted", wrap=False)
        self.remove = remove_button(title.text(), self._remove)
        self.setLayout(column(row(title, None, self.count, self.remove), self.line, self.numbers))

    def refresh(self, curves: Curves, selected: int, afresh: bool) -> None:
        count = tr("{shown} of {total}", shown=f"{len(curves):,}", total=f"{selected:,}")
        self.count.setText(count if len(curves) < selected else "")
        self.line.refresh(curves, afresh)
        self.numbers.refresh(afresh)

    def _remove(self) -> None:
        periods = self._session.document.whole.periods
        removed = partial(edits.removed, role=self._role, periods=periods)
        _change(self._session, self.remove.toolTip(), removed)


class SharedNodeCurves(QWidget):
    """A curve is added to those of the nodes that lack it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._document = session, session.document
        self._everywhere: list[str] = []
        self.sections = {role: _SharedCurve(session, role) for role in NODE_CURVES}
        self.numbers = [section.numbers for section in self.sections.values()]
        self.setLayout(column(*self.sections.values()))

    def offers(self) -> list[Offer]:
        present = (each for each in self.sections.values() if not each.isHidden())
        inside = (offer for section in present for offer in section.numbers.offers())
        return [*curve_offers(self._document, self._everywhere, self._add), *inside]

    def refresh(self, afresh: bool) -> None:
        network = self._document.network
        rows = self._document.selection.node_rows(network)
        columns = {role: getattr(network.nodes, role).take(rows) for role in NODE_CURVES}
        self._everywhere = [role for role, held in columns.items() if held.present.all()]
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
            lambda node: edits.added(node, role, cost, whole.periods),
            lambda: self.sections[role].line.first.start_typing(""),
        )
