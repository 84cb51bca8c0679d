"""Least total cost against the amount sent, an arc's capacity, or a shift of its costs."""

from bisect import bisect_right
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from PySide6.QtCore import QPointF
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox

from pwlgui.analysis.curves.amount_curve import amount_curve, is_one_pair
from pwlgui.analysis.curves.cost_curves import CostCurve
from pwlgui.analysis.curves.item_curves import capacity_curve, shift_curve
from pwlgui.editor.live_answer import StandIn
from pwlgui.editor.session import Session
from pwlgui.model.errors import InputError
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.totals import result_line
from pwlgui.model.values.numbers import Number, brief, exact, parse_typed, to_text
from pwlgui.ui.canvas.looks.look import Look
from pwlgui.ui.canvas.looks.network_looks import look_of
from pwlgui.ui.canvas.presenter import Exhibit
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.descriptions import cost_text, result_text
from pwlgui.ui.files.exporting import export_tables
from pwlgui.ui.panels.curve.curve_plot import staircase
from pwlgui.ui.panels.pages.page import Page
from pwlgui.ui.widgets.controls import button, choice, column, holder, label, row, say
from pwlgui.ui.widgets.field import Field
from pwlgui.ui.widgets.plot import Plot, plotted, tidy

_MOST_MARKED_CORNERS = 60
_CORNER_PIXELS = 5


def _drawn_points(curve: CostCurve) -> list[tuple[Number, Number]]:
    """The corners, with a stretch of each ray, far enough to show where the network stands."""
    points = list(curve.points)
    (first, _), (last, _) = points[0], points[-1]
    more = exact(Fraction(last - first or 40, 4))
    here = last if curve.current is None else curve.current
    if curve.first_slope is not None:
        points.insert(0, (x := min(first, here) - more, curve.cost_at(x) or 0))
    if curve.final_slope is not None:
        points.append((x := max(last, here) + more, curve.cost_at(x) or 0))
    return points


class CurvesPage(Page):
    def __init__(self, session: Session, canvas: Canvas) -> None:
        super().__init__(session, canvas)
        self.curve: CostCurve | None = None
        self._points: list[tuple[Number, Number]] = []
        self._slopes: list[Fraction] = []
        self._warm: Solution | None = None
        self._wanted: Number | None = None
        kinds = {
            "amount": tr("Amount sent"),
            "capacity": tr("Selected capacity or limit"),
            "shift": tr("Change in the selected costs"),
        }
        self.kind = choice(tr("Plot cost against"), kinds, lambda _: self.restart())
        self.role = choice(tr("Curve of the node"), {}, lambda _: self.restart())
        self.beyond = QCheckBox(tr("Beyond current demand"))
        self.beyond.setToolTip(tr("Extra units go to the sinks that are cheapest to serve."))
        self.beyond.clicked.connect(lambda: self.restart())
        self._sign = 1
        """-1 where the network earns, so that the plots show profit."""
        self.at = Field(tr("Show flows at"), self._type_position)
        self.reading = label()
        self.back = button(tr("Show Answer"), self._rest)
        self.export = button(tr("Export…"), self._export)
        self.total, self.marginal = Plot(tr("Total cost")), Plot(tr("Marginal cost"))
        self.total.stack_over(self.marginal)
        for plot in (self.total, self.marginal):
            plot.add("curve", "accent")
            plot.add("cursor", "full", dashed=True)
            plot.pressed.connect(self._drag)
            plot.dragged.connect(self._drag)
        self.total.add("corners", "accent", symbol="o")
        self.total.add("here", "full", symbol="d")
        self._lay_out()

    def _lay_out(self) -> None:
        side = holder(
            column(
                self.kind,
                self.role,
                self.beyond,
                row(label(tr("Show flows at"), wrap=False), self.at),
                self.at.problem,
                self.reading,
                self.notice,
                None,
                row(self.back, self.export),
            )
        )
        side.setFixedWidth(self.fontMetrics().averageCharWidth() * 35)
        plots = column(self.total, self.marginal)
        plots.setSpacing(0)
        self.fill(row(side, plots))

    def subject(self) -> tuple[Network, object]:
        selection, of_item = self.document.selection, self.kind.currentData() != "amount"
        return self.document.whole, (selection.only_arc, selection.only_node) if of_item else None

    def clear(self) -> None:
        self.curve = self._wanted = None
        self.session.jobs.drop(self.at)
        say(self.reading, "")
        self.at.show_value("", afresh=True)
        for widget in (self.at, self.back, self.export):
            widget.setEnabled(False)
        for plot in (self.total, self.marginal):
            plot.clear()

    def begin(self) -> None:
        network, kind, text = self.document.whole, self.kind.currentData(), tr("Tracing the curve")
        item, role = self._chosen_curve()
        beyond = self.beyond.isChecked()
        can_pass = not network.periods and network.sinks.size and not is_one_pair(network)
        self.beyond.setVisible(kind == "amount" and bool(can_pass))
        self.role.setVisible(kind != "amount" and self.role.count() > 1)
        if kind == "amount":
            self.compute(text, lambda watch: amount_curve(network, watch, beyond), self._take)
        elif item is None and network.nodes.curves:
            say(self.note, tr("Select one arc, or one node that has a cost, a price or a limit."))
        elif item is None:
            say(self.note, tr("Select one arc on the canvas."))
        else:
            trace = capacity_curve if kind == "capacity" else shift_curve
            self.compute(text, lambda watch: trace(network, item, watch, role), self._take)

    def _chosen_curve(self) -> tuple[str | None, str]:
        """The selected item's id and its curve's role. A node's curves are listed for choice."""
        selection, before = self.document.selection, self.role.currentData()
        self.role.clear()
        if selection.only_node is not None:
            node = self.document.whole.node(selection.only_node)
            for role, field in NODE_CURVES.items():
                if getattr(node, role) is not None:
                    self.role.addItem(tr(field.title), role)
        if not self.role.count():
            return selection.only_arc, FLOW
        self.role.setCurrentIndex(max(0, self.role.findData(before)))
        return selection.only_node, self.role.currentData()

    def _take(self, curve: CostCurve) -> None:
        sells = "sell" in self.document.whole.effective.nodes.curves
        earns = sells and min(cost for _, cost in curve.points) < 0
        self._sign = -1 if earns else 1
        self.curve, self._warm = curve, self.answers.last
        self._points = [(x, self._sign * cost) for x, cost in _drawn_points(curve)]
        corners = [(x, self._sign * cost) for x, cost in curve.points]
        self._slopes = [
            Fraction(y2 - y1) / (x2 - x1) for (x1, y1), (x2, y2) in pairwise(self._points)
        ]
        self.total.draw("curve", self._points)
        self.total.draw("corners", corners if len(corners) <= _MOST_MARKED_CORNERS else [])
        self.marginal.draw("curve", staircase([x for x, _ in self._points], self._slopes))
        self.total.name_axes("", tr("Profit") if earns else tr("Cost"))
        self.marginal.name_axes(curve.x_label, tr("Marginal"))
        for plot in (self.total, self.marginal):
            plot.frame("curve")
        self.at.setEnabled(True)
        self.export.setEnabled(True)
        say(self.note, tr("Drag along the curve to see those flows."))
        self._rest()

    def _rest(self) -> None:
        self._wanted = None
        self.session.jobs.drop(self.at)
        self.exhibit(None)
        self.back.setEnabled(False)
        here = self.curve.current if self.curve else None
        self._mark(here if here is not None and self._covers(here) else None)

    def _covers(self, x: Number) -> bool:
        curve = self.curve
        return curve is not None and curve.cost_at(x) is not None

    def _mark(self, x: Number | None) -> None:
        height = None if x is None or self.curve is None else self.curve.cost_at(x)
        marks = [] if x is None or height is None else [(x, height)]
        self.total.draw("here", [(at, self._sign * cost) for at, cost in marks])
        for plot in (self.total, self.marginal):
            plot.draw("cursor", [(at, y) for at, _ in marks for y in plot.ranges[1]])
        self.at.show_figure("" if x is None else to_text(x), afresh=True)
        network = self.document.whole
        texts = [result_text(network, result_line(cost, self._sign < 0)) for _, cost in marks]
        marginal = tr("Marginal profit {cost}") if self._sign < 0 else tr("Marginal cost {cost}")
        edges = [at for at, _ in self._points[1:-1]]
        texts += [
            marginal.format(
                cost=cost_text(network, self._slopes[bisect_right(edges, at)]),
            )
            for at, _ in marks
            if self._slopes
        ]
        say(self.reading, "\n".join(texts))

    def _drag(self, point: QPointF) -> None:
        if self.curve:
            left, right = self.total.ranges[0]
            x = tidy(point.x(), (right - left) / 2)
            corner = min(
                (at for at, _ in self.curve.points), key=lambda at: abs(plotted(at) - point.x())
            )
            if (
                abs(plotted(corner) - point.x())
                < _CORNER_PIXELS * (right - left) / self.total.width()
            ):
                x = corner
            self._visit(min(self._points[-1][0], max(self._points[0][0], x)))

    def _type_position(self, text: str) -> None:
        if not self._covers(x := parse_typed(text)):
            raise InputError(tr("there is no optimal answer at {value}", value=brief(x, 12)))
        self._visit(x)

    def _visit(self, x: Number) -> None:
        if x != self._wanted:
            self._wanted = x
            self._mark(x)
            self.back.setEnabled(True)
            if not self.session.jobs.busy_with(self.at):
                self._solve_wanted()

    def _solve_wanted(self) -> None:
        """One solve at a time, so that flows keep coming while the cursor keeps moving."""
        curve, x, warm = self.curve, self._wanted, self._warm
        if curve is None or x is None:
            return

        def show(solution: Solution) -> None:
            def build(network: Network) -> tuple[Network, Look]:
                shown = replace(
                    network, nodes=replace(network.nodes, supply=solution.network.nodes.supply)
                )
                return shown, look_of(network, solution, self.canvas.presenter.display)

            self._warm = solution
            caption = tr("What if: {what} = {value}", what=curve.x_label, value=brief(x, 12))
            flows = solution if solution.has_plan else None
            self.exhibit(Exhibit(caption, build, stand_in=StandIn(caption, flows)))
            if self._wanted != x:
                self._solve_wanted()

        self.session.jobs.start(
            tr("Solving"), lambda watch: curve.solution_at(x, warm, watch), show, key=self.at
        )

    def hideEvent(self, event: QHideEvent) -> None:
        self.session.jobs.drop(self.at)
        super().hideEvent(event)

    def _export(self) -> None:
        if self.curve:
            export_tables(self, self.session, "curve", [self.curve.table()])
