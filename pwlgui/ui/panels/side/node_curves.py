"""A node's curves in its panel: a line for each, which opens into a table and a plot."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from pwlgui.drawing.node_text import doings
from pwlgui.editor import operations
from pwlgui.editor.document import Document
from pwlgui.editor.edits import node_curves as edits
from pwlgui.editor.edits.plan_end import has_closing_stock
from pwlgui.editor.session import Session
from pwlgui.editor.typed import lower_text, parse_limit, parse_lower
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import value_over_time
from pwlgui.model.periods.series import Series, Slot, varies_in
from pwlgui.model.text import tr
from pwlgui.model.totals import AMOUNT_TITLES
from pwlgui.model.values.numbers import to_text
from pwlgui.ui.panels.curve.curve_editor import CurveEditor
from pwlgui.ui.panels.side.add_control import Offer
from pwlgui.ui.panels.side.curve_line import CurveLine
from pwlgui.ui.panels.side.number_fields import NumberFields, remove_button
from pwlgui.ui.widgets.controls import (
    ShortLabel,
    column,
    flat_button,
    holder,
    label,
    restyle,
    row,
    say,
)
from pwlgui.ui.widgets.field import Field

_TONES = {"plain": "muted", "full": "strong", "short": "bad"}


def _trade_without_demand(document: Document) -> bool:
    """Whether the selected nodes are all plants or markets, with no demand to go unmet."""
    nodes, rows = document.whole.nodes, document.selection.node_rows(document.whole)
    trades = (nodes.make.present | nodes.sell.present) & (nodes.supply.units >= 0)
    return bool(trades[rows].all()) and not varies_in(nodes.varying[rows], "supply")


def curve_offers(
    document: Document, present: Collection[str], add: Callable[[str], object]
) -> list[Offer]:
    barred = {*present, *["shortage"] * _trade_without_demand(document)}
    return [
        Offer(role, tr(field.title), tr(field.meaning), partial(add, role), field.usual_for)
        for role, field in NODE_CURVES.items()
        if role not in barred and (document.base.periods or not field.needs_periods)
    ]


def _shown_node(document: Document) -> Node:
    return document.network.node(document.selection.only_node or "")


def _edit_every_period(
    document: Document, text: str, change: Callable[[Node, tuple[str, ...]], Node]
) -> None:
    network = document.whole
    node = change(network.node(document.selection.only_node or ""), network.periods)
    document.edit(text, network.put([node]))


class _Leasts:
    """The numbers that stand for a curve's lower bound, and for a store's way below 0."""

    def __init__(self, document: Document, role: str) -> None:
        self._document, self._role = document, role
        self.fields: dict[str, Field] = {}
        if (words := NODE_CURVES[role].curve_words) and words.lower:
            self.fields["lower"] = Field(tr(words.lower.title), self._set_lower)
        if role == "store":
            closing = self.fields["closing"] = Field(tr("Minimum closing stock"), self._set_closing)
            closing.setToolTip(tr("What must be left at the end of the last period."))
            late = self.fields["late"] = Field(tr("Cost of delivering late"), self._set_late)
            late.setToolTip(tr("Charged per unit, for each period that it is late."))
            late.setPlaceholderText(tr("never late"))

    def refresh(self, curve: Curve, afresh: bool) -> list[str]:
        """Gives the keys of the fields that the node makes use of."""
        if not self.fields:
            return []
        node = self._document.whole.node(self._document.selection.only_node or "")
        lower, used = value_over_time(node, self._role).lower, []
        leasts = list(lower) if isinstance(lower, Series) else [lower]
        if self._role == "store":
            late = edits.late_cost(curve)
            self.fields["closing"].show_figure(lower_text(edits.closing_stock(node)), afresh)
            self.fields["late"].show_figure("" if late is None else to_text(late), afresh)
            used += ["late"] * (late is not None)
            if has_closing_stock(lower) or (isinstance(lower, Series) and len(lower) == 1):
                used += ["closing"] * bool(leasts.pop())
        shown = edits.as_shown(self._role, curve).lower
        self.fields["lower"].show_figure("" if shown is None else to_text(shown), afresh)
        return used + ["lower"] * any(leasts)

    def _set_lower(self, text: str) -> None:
        node, role = _shown_node(self._document), self._role
        curve = replace(edits.as_shown(role, getattr(node, role)), lower=parse_lower(text))
        edited = self._document.network.put([edits.with_shown(node, role, curve)])
        self._document.edit(tr("Edit Costs"), edited)

    def _edit(self, change: Callable[[Node, tuple[str, ...]], Node]) -> None:
        _edit_every_period(self._document, tr("Edit Storage"), change)

    def remove(self, key: str) -> None:
        """In every period."""
        if key == "late":
            self._set_late("")
        elif key == "closing":
            self._edit(edits.without_closing_stock)
        else:
            _edit_every_period(
                self._document,
                tr("Edit Costs"),
                lambda node, periods: edits.without_minimum(node, self._role, periods),
            )

    def _set_closing(self, text: str) -> None:
        self._edit(lambda node, periods: edits.with_closing_stock(node, parse_lower(text), periods))

    def _set_late(self, text: str) -> None:
        cost = parse_limit(text.strip() or "∞")
        self._edit(lambda node, periods: edits.with_late_cost(node, cost, periods))


class CurveSection(QWidget):
    """One curve of the selected node. Its table and plot open with a second tier, or on a click."""

    def __init__(self, session: Session, role: str) -> None:
        super().__init__()
        self._document, self._answers, self.role = session.document, session.answers, role
        self._session = session
        self.is_open = self._has_tiers = False
        self.title = flat_button(tr(NODE_CURVES[role].title), "section", self._toggle)
        self.title.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        hint = tr("Click to show or hide the table of tiers and the plot.")
        self.title.setToolTip(f"{tr(NODE_CURVES[role].meaning)}\n{hint}")
        self.outcome = ShortLabel("muted")
        self.remove = remove_button(tr(NODE_CURVES[role].title), self._remove)
        self.outcome.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.line, self._leasts = CurveLine(session, role), _Leasts(self._document, role)
        self.numbers = NumberFields(
            session, "nodes", role, self._leasts.fields, self._leasts.remove
        )
        self._body = holder(column())
        heading = row(self.title, self.outcome, self.remove)
        heading.setStretch(1, 1)
        layout = column(heading, self.line, self.numbers, self._body)
        layout.setSpacing(3)
        self.setLayout(layout)
        self.line.rows_pasted.connect(self._paste_rows)

    @cached_property
    def costs(self) -> CurveEditor:
        """Made when first wanted, for a plot takes a while."""
        amount, prices = tr(AMOUNT_TITLES[self.role]), NODE_CURVES[self.role].sign < 0
        costs = CurveEditor(self._change, amount, has_lines=False, prices=prices)
        costs.plot.setMaximumHeight(200)
        costs.previewed.connect(self._preview)
        self._document.replaced.connect(costs.forget_capacities)
        costs.dropped.connect(lambda: self._document.commit(tr("Drag Breakpoint")))
        if layout := self._body.layout():
            layout.addWidget(costs)
        return costs

    def refresh(self, afresh: bool) -> None:
        network, solution, role = self._document.network, self._answers.optimal, self.role
        node_row = network.nodes.ids.index[self._document.selection.only_node or ""]
        curves = getattr(network.nodes, role).take(np.array([node_row])).curves
        doing = doings(network, solution, node_row, titled=True)[role]
        self.outcome.show_text(doing.marked if solution else "")
        restyle(self.outcome, "tone", _TONES[doing.state])
        afresh, curve = afresh or self.isHidden(), edits.as_shown(role, curves[0])
        had_tiers, self._has_tiers = self._has_tiers and not afresh, len(curve.slopes) > 1
        self.is_open = (self.is_open and not afresh) or (self._has_tiers and not had_tiers)
        arrows = Qt.ArrowType
        self.title.setArrowType(arrows.DownArrow if self.is_open else arrows.RightArrow)
        self.line.refresh(curves, afresh)
        self.numbers.refresh(afresh, self._leasts.refresh(curves[0], afresh))
        if self.is_open:
            if not self._document.previewing:
                self.costs.plot.abandon_drag()
            used = solution.amount(role)[node_row] if solution else None
            self.costs.plot.set_terms(_shown_node(self._document), role)
            self.costs.show_curve(curve, used, network.details, afresh or self._body.isHidden())
        self._body.setVisible(self.is_open)
        self.show()

    def _toggle(self) -> None:
        self.is_open = not self.is_open
        self.refresh(False)

    def _paste_rows(self, text: str) -> None:
        self.is_open = True
        self.refresh(False)
        self.costs.ask_shape(text)

    def _with(self, curve: Curve) -> Network:
        node = edits.with_shown(_shown_node(self._document), self.role, curve)
        return self._document.network.put([node])

    def _change(self, curve: Curve) -> None:
        change = partial(edits.with_shown, role=self.role, curve=curve)
        operations.change_nodes(self._session, tr("Edit Costs"), change)

    def _preview(self, curve: Curve) -> None:
        with suppress(InputError):  # The drag stops where the rules do.
            self._document.preview(self._with(curve))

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
        return tr("This supply costs nothing, and is in addition to what is made here.")
    if node.sell and node.supply < 0:
        return tr("This demand earns nothing, and is in addition to what is sold here.")
    return ""


class NodeCurves(QWidget):
    line_removed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._document = session, session.document
        self._present: list[str] = []
        self.sections: dict[str, CurveSection] = {}
        self.caution = label(tone="muted")
        self._column = column(self.caution)
        self.setLayout(self._column)

    def section(self, role: str) -> CurveSection:
        """Made when first wanted, which keeps the first selection quick."""
        if role not in self.sections:
            earlier = list(NODE_CURVES)[: list(NODE_CURVES).index(role)]
            section = self.sections[role] = CurveSection(self._session, role)
            section.hide()
            section.numbers.removed.connect(self.line_removed)
            self._column.insertWidget(1 + len(self.sections.keys() & earlier), section)
        return self.sections[role]

    def offers(self) -> list[Offer]:
        inside = (offer for role in self._present for offer in self.section(role).numbers.offers())
        return [*curve_offers(self._document, self._present, self._add), *inside]

    def refresh(self, afresh: bool) -> None:
        node = _shown_node(self._document)
        self._present = [role for role in NODE_CURVES if getattr(node, role) is not None]
        say(self.caution, _caution(self._document.whole.node(node.id)))
        for role in self.sections.keys() - self._present:
            self.sections[role].hide()
        for role in self._present:
            self.section(role).refresh(afresh)
        self.setVisible(bool(self._present))

    def _add(self, role: str) -> None:
        document = self._document
        supply, cost = _shown_node(document).supply, edits.first_cost(document.network, role)
        _edit_every_period(
            document,
            tr("Add “{curve}”", curve=tr(NODE_CURVES[role].title)),
            lambda node, periods: edits.added(node, role, cost, periods),
        )
        if supply != _shown_node(document).supply:
            self._session.said.emit(
                tr("Its supply is now its production limit.")
                if role == "make"
                else tr("Its demand is now its sales limit.")
            )
        self.section(role).line.first.start_typing("")
