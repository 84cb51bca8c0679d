"""A node's curves in its panel: links that add them, and a section that edits each."""

from collections.abc import Callable, Collection
from contextlib import suppress

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QToolButton, QWidget

from pwlgui.drawing.node_text import Doing, doings
from pwlgui.editor.document import Document
from pwlgui.editor.edits import node_curves as edits
from pwlgui.editor.session import Session
from pwlgui.editor.typed import limit_text, lower_text, parse_limit, parse_limited, parse_lower
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.node_rules import WITHOUT_LOWER
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import Node
from pwlgui.model.network import Network
from pwlgui.model.periods.series import Slot
from pwlgui.model.text import tr
from pwlgui.model.totals import AMOUNT_TITLES
from pwlgui.model.values.numbers import Number, to_text
from pwlgui.ui.panels.curve.curve_editor import CurveEditor
from pwlgui.ui.panels.side.advice_card import AdviceCard
from pwlgui.ui.panels.side.node_curve_wording import WORDINGS
from pwlgui.ui.panels.side.number_fields import NumberFields
from pwlgui.ui.widgets.controls import (
    Field,
    ShortLabel,
    column,
    flat_button,
    holder,
    label,
    restyle,
    row,
    say,
)

_TONES = {"plain": "muted", "full": "strong", "short": "bad"}


def remove_button(role: str, run: Callable[[], object]) -> QToolButton:
    result = flat_button("×", "section", run)
    result.setToolTip(tr("Remove “{curve}”", curve=tr(NODE_CURVES[role].title)))
    result.setAccessibleName(result.toolTip())
    return result


class CurveLinks(QWidget):
    """One link for each curve that can still be added."""

    def __init__(self, document: Document, add: Callable[[str], object]) -> None:
        super().__init__()
        self._document = document
        self._offered: list[str] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        self.links: dict[str, QToolButton] = {}
        for role, field in NODE_CURVES.items():
            link = flat_button(f"+ {tr(field.title)}", "link", lambda role=role: add(role))  # type: ignore[misc]
            link.setToolTip(tr(WORDINGS[role].meaning))
            link.setParent(self)
            self.links[role] = link

    def offer_all_but(self, present: Collection[str]) -> None:
        offered = [role for role in NODE_CURVES if role not in present]
        if not self._document.base.periods and "store" in offered:
            offered.remove("store")
        for role, link in self.links.items():
            link.setVisible(role in offered)
        if offered != self._offered:
            self._offered = offered
            for link in self.links.values():
                self._grid.removeWidget(link)
            for place, role in enumerate(offered):
                self._grid.addWidget(
                    self.links[role], *divmod(place, 2), Qt.AlignmentFlag.AlignLeft
                )


def _shown_node(document: Document) -> Node:
    return document.network.node(document.selection.only_node or "")


def _edit_every_period(
    document: Document, text: str, change: Callable[[Node, tuple[str, ...]], Node]
) -> None:
    network = document.whole
    node = change(network.node(document.selection.only_node or ""), network.periods)
    document.edit(text, network.put([node]))


class _StockFields:
    """The two numbers that stand for parts of a store's curve."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.closing = Field(tr("Least closing stock"), self._set_closing)
        self.closing.setToolTip(tr("What must be left at the end of the last period."))
        self.late = Field(tr("Cost of delivering late"), self._set_late)
        self.late.setToolTip(tr("For each unit and each period that it is late."))
        self.late.setPlaceholderText(tr("never late"))

    def refresh(self, store: Curve, afresh: bool) -> None:
        node = self._document.whole.node(self._document.selection.only_node or "")
        late = edits.late_cost(store)
        self.closing.show_figure(lower_text(edits.closing_stock(node)), afresh)
        self.late.show_figure("" if late is None else to_text(late), afresh)

    def _edit(self, change: Callable[[Node, tuple[str, ...]], Node]) -> None:
        _edit_every_period(self._document, tr("Edit Storage"), change)

    def _set_closing(self, text: str) -> None:
        self._edit(lambda node, periods: edits.with_closing_stock(node, parse_lower(text), periods))

    def _set_late(self, text: str) -> None:
        cost = parse_limit(text.strip() or "∞")
        self._edit(lambda node, periods: edits.with_late_cost(node, cost, periods))


class CurveSection(QWidget):
    """One curve of the selected node: a line that sums it up, which opens into its editor."""

    toggled = Signal(str)

    def __init__(self, session: Session, role: str) -> None:
        super().__init__()
        self._document, self.role = session.document, role
        wording = WORDINGS[role]
        self.title = flat_button(
            tr(NODE_CURVES[role].title), "section", lambda: self.toggled.emit(role)
        )
        self.title.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.title.setToolTip(tr(wording.meaning))
        self.outcome, self.remove = ShortLabel("muted"), remove_button(role, self._remove)
        self.outcome.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.costs = CurveEditor(
            self._change,
            tr(AMOUNT_TITLES[role]),
            has_lower=role not in WITHOUT_LOWER,
            prices=NODE_CURVES[role].sign < 0,
        )
        self.costs.entry.setPlaceholderText(tr(wording.prompt))
        self.costs.plot.setMaximumHeight(240)
        self.limit = Field(tr(wording.limit), self._set_limit) if wording.limit else None
        self.stock = _StockFields(self._document) if role == "store" else None
        above = [self.limit] if self.limit else []
        below = [self.stock.closing, self.stock.late] if self.stock else []
        self.numbers = NumberFields(session, "nodes", role, above, below)
        self.result = AdviceCard(session, role)
        self._body = holder(column(self.numbers, self.costs, self.result))
        self._body.hide()
        heading = row(self.title, self.outcome, self.remove)
        heading.setStretch(1, 1)
        self.setLayout(column(heading, self._body))
        self.costs.previewed.connect(self._preview)
        self.costs.dropped.connect(self._drop)

    def start_typing(self) -> None:
        (self.limit or self.costs.entry).start_typing("")

    def refresh(
        self, node: Node, doing: Doing, used: Number | None, opened: bool, afresh: bool
    ) -> None:
        self.outcome.show_text(doing.marked)
        restyle(self.outcome, "tone", _TONES[doing.state])
        self.title.setArrowType(Qt.ArrowType.DownArrow if opened else Qt.ArrowType.RightArrow)
        afresh = afresh or self._body.isHidden() or self.isHidden()
        self._body.setVisible(opened)
        self.show()
        if not opened:
            return
        curve = getattr(node, self.role)
        if self.stock:
            self.stock.refresh(curve, afresh)
            curve = edits.holding(curve)
        self.numbers.refresh(afresh)
        if self.limit:
            self.limit.show_figure(limit_text(curve.capacity), afresh)
        if not self._document.previewing:
            self.costs.plot.abandon_drag()
        self.costs.show_curve(curve, used, self._document.network.details, afresh)
        self.result.refresh(afresh)

    def _with(self, curve: Curve) -> Network:
        node = edits.with_shown(_shown_node(self._document), self.role, curve)
        return self._document.network.put([node])

    def _change(self, curve: Curve) -> None:
        self._document.edit(tr("Edit Costs"), self._with(curve))

    def _set_limit(self, text: str) -> None:
        self._change(parse_limited(text, self.costs.curve))

    def _preview(self, curve: Curve) -> None:
        with suppress(InputError):  # The drag stops where the rules do.
            self._document.preview(self._with(curve))

    def _drop(self) -> None:
        self._document.commit(tr("Drag Breakpoint"))
        self.result.pause.start()

    def _remove(self) -> None:
        _edit_every_period(
            self._document,
            self.remove.toolTip(),
            lambda node, periods: edits.removed(node, self.role, periods),
        )


def _caution(node: Node) -> str:
    """Where the node's amount and its curves may not do together what was meant."""
    if node.shortage and node.supply >= 0 and Slot("supply") not in (node.varying or {}):
        return tr("This node has no demand yet, so nothing can go unmet.")
    if node.make and node.supply > 0:
        return tr("This supply costs nothing, and comes on top of what is made.")
    if node.sell and node.supply < 0:
        return tr("This demand earns nothing, and sales come on top of it.")
    return ""


class NodeCurves(QWidget):
    """Only one section is open at a time, so that the panel needs little scrolling."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._document = session, session.document
        self._opened: str | None = None
        self.offers = CurveLinks(self._document, self._add)
        self.sections: dict[str, CurveSection] = {}
        self.caution = label(tone="muted")
        self._column = column(self.caution, self.offers)
        self.setLayout(self._column)

    def section(self, role: str) -> CurveSection:
        """Made when first wanted, for a plot takes a while."""
        if role not in self.sections:
            earlier = list(NODE_CURVES)[: list(NODE_CURVES).index(role)]
            section = self.sections[role] = CurveSection(self._session, role)
            section.hide()
            section.toggled.connect(self._toggle)
            self._column.insertWidget(2 + len(self.sections.keys() & earlier), section)
        return self.sections[role]

    def refresh(self, afresh: bool) -> None:
        network, solution = self._document.network, self._session.answers.optimal
        node = _shown_node(self._document)
        node_row = network.nodes.ids.index[node.id]
        found = doings(network, solution, node_row, titled=True)
        if self._opened not in found and (afresh or self._opened):
            self._opened = next(iter(found), None)
        say(self.caution, _caution(self._document.whole.node(node.id)))
        self.offers.offer_all_but(found)
        for role, section in self.sections.items():
            if role not in found:
                section.hide()
        for role, doing in found.items():
            used = solution.amount(role)[node_row] if solution else None
            self.section(role).refresh(node, doing, used, role == self._opened, afresh)

    def _toggle(self, role: str) -> None:
        self._opened = None if role == self._opened else role
        self.refresh(False)

    def _add(self, role: str) -> None:
        document, self._opened = self._document, role
        supply, cost = _shown_node(document).supply, edits.first_cost(document.network, role)
        _edit_every_period(
            document,
            tr("Add “{curve}”", curve=tr(NODE_CURVES[role].title)),
            lambda node, periods: edits.added(node, role, cost, periods),
        )
        if supply != _shown_node(document).supply:
            self._session.said.emit(
                tr("Its supply is now the most that it can make.")
                if role == "make"
                else tr("Its demand is now the most that it can sell.")
            )
        self.section(role).start_typing()
