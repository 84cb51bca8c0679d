"""A cost curve, with breakpoints that can be dragged."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, Signal

from pwlgui.editor.edits.segments import dragged
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.terms import terms_of
from pwlgui.model.details import Details
from pwlgui.model.items import Arc, Node
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number
from pwlgui.ui.widgets.plot import Plot, plotted, tidy

_GRAB_PIXELS = 12
_STILL_PIXELS = 5
_MOST_HANDLES = 40


def axis_title(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def rate_title(prices: bool) -> str:
    return tr("Price per unit") if prices else tr("Cost per unit")


def total_title(prices: bool) -> str:
    return tr("Revenue") if prices else tr("Total cost")


def corners(curve: Curve, reach: Number = 0) -> tuple[list[Number], list[Number]]:
    """Flows and total costs at the start and each breakpoint, or some way into an unlimited end."""
    flows = [curve.drawn_start, *curve.finite_ends]
    if curve.capacity is None:
        last = max(flows[-1], curve.least)
        flows.append(max(reach, last + (last // 2 or 10)))
    costs = [curve.cost(flows[0])]
    for start, end, slope in zip(flows, flows[1:], curve.slopes, strict=False):
        costs.append(costs[-1] + (end - start) * slope)
    return flows, costs


def staircase(edges: Sequence[Number], levels: Sequence[Number]) -> list[tuple[Number, Number]]:
    return [(edges[k + side], level) for k, level in enumerate(levels) for side in (0, 1)]


class CurvePlot(Plot):
    previewed = Signal(object)
    dropped = Signal()
    overshot = Signal(object)
    """After `dropped`: the curve that the pointer asked for, if its slopes were not let fall."""

    def __init__(self, amount: str, prices: bool = False) -> None:
        super().__init__(tr("Cost curve"))
        self.amount = amount
        self._sign = -1 if prices else 1
        self.add("curve", "accent")
        self.add("ruled out", "muted", dashed=True)
        self.add("unused", "accent", symbol="s")
        self.add("flow line", "full", dashed=True)
        self.add("handles", "accent", symbol="o")
        self.add("flow", "full", symbol="d")
        self.per_unit = False
        self._charge: Number = 0
        self._minimum: Number = 0
        self._may_fall = False
        self._wanted: Curve | None = None
        self._curve = Curve((0,), (0,))
        self._showing: object = None
        self._flows: list[Number] = []
        self._handles: list[tuple[Number, Number]] = []
        self._drag: tuple[Curve, int, QPointF] | None = None
        self.setMinimumHeight(140)
        self.setToolTip(
            tr("Drag a breakpoint sideways to move it, or up and down to change its cost.")
        )
        self.pressed.connect(self._grab)
        self.dragged.connect(self._pull)
        self.released.connect(self._let_go)

    def set_terms(self, item: Node | Arc, curve: str) -> None:
        """Those of the item's curve of that name, for the next `show_curve`."""
        terms = terms_of(vars(item), curve)
        self._charge, self._minimum = terms["charge"], terms["minimum"]
        self._may_fall = terms["discount"]

    def _height(self, flow: Number) -> Number:
        """Of a curve that is in use, and so pays its charge."""
        if self.per_unit:
            return self._sign * self._curve.slopes[self._curve.active_segment(flow)]
        return self._sign * (self._curve.cost(flow) + self._charge)

    def _draw_line(self, line: list[tuple[Number, Number]]) -> None:
        """The jump by the charge, and the amounts below the minimum, are dashed."""
        least, ruled_out = min(self._minimum, line[-1][0]), []
        if least:
            start = least, self._height(least)
            ruled_out = [*(point for point in line if point[0] < least), start]
            line = [start, *(point for point in line if point[0] >= least)]
        unused = [(0, 0)] if (least or self._charge) and not self.per_unit else []
        self.draw("ruled out", [*unused, *(ruled_out or [(0, self._height(0))] * len(unused))])
        self.draw("unused", unused)
        self.draw("curve", line)

    def show_curve(self, curve: Curve, flow: Number | None, details: Details) -> None:
        terms = self._charge, self._minimum
        showing = curve, terms, flow, details, self.per_unit, self._drag is None
        if showing == self._showing:
            return
        self._curve, self._showing = curve, showing
        keeps_reach = self._drag is not None and curve.capacity is None
        reach = self._flows[-1] if keeps_reach else max(flow or 0, 2 * self._minimum)
        flows, costs = corners(curve, reach)
        self._flows, costs = flows, [cost + self._charge for cost in costs]
        costs, slopes = ([self._sign * each for each in part] for part in (costs, curve.slopes))
        self._handles = list(zip(flows[1:], slopes if self.per_unit else costs[1:], strict=True))
        line = staircase(flows, slopes) if self.per_unit else list(zip(flows, costs, strict=True))
        self._draw_line(line)
        self.draw("handles", self._handles if len(self._handles) <= _MOST_HANDLES else [])
        if self._drag is None:
            # With room on the right to drag the last breakpoint into.
            self.frame("curve", "ruled out", also=[(plotted(flows[-1]) * 1.16, 0)])
        marks = [] if flow is None else [(flow, self._height(flow) if flow or self.per_unit else 0)]
        self.draw("flow", marks)
        self.draw("flow line", [(x, y) for x, _ in marks for y in self.ranges[1]])
        title = (rate_title if self.per_unit else total_title)(self._sign < 0)
        self.name_axes(
            axis_title(self.amount, details.flow_unit), axis_title(title, details.cost_unit)
        )

    def abandon_drag(self) -> None:
        self._drag = None

    def _grab(self, point: QPointF) -> None:
        pixel = self.to_pixel(point.x(), point.y())
        away = [
            (self.to_pixel(plotted(x), plotted(y)) - pixel).manhattanLength()
            for x, y in self._handles
        ]
        if away and min(away) <= _GRAB_PIXELS:
            self._drag, self._wanted = (self._curve, away.index(min(away)), pixel), None

    def _pull(self, point: QPointF) -> None:
        if self._drag is None:
            return
        curve, segment, grabbed = self._drag
        moved = self.to_pixel(point.x(), point.y()) - grabbed
        (left, right), (bottom, top) = self.ranges
        start, old_end, slope = curve.segments()[segment]
        end = old_end or 0
        if abs(moved.x()) > _STILL_PIXELS:
            end = tidy(point.x(), right - left)
        if abs(moved.y()) > _STILL_PIXELS and self.per_unit:
            slope = tidy(self._sign * point.y(), top - bottom)
        elif abs(moved.y()) > _STILL_PIXELS:
            reach = self._flows[-1] if old_end is None else end
            # Total cost is fixed at flow 0, so a segment left of it has nothing to pivot on.
            pivot = max(start or 0, 0)
            if (width := plotted(reach - pivot)) > 0:
                rise = self._sign * point.y() - plotted(curve.cost(pivot) + self._charge)
                slope = tidy(rise / width, (top - bottom) / width)
        if dragged(curve, segment, end, slope, True).breakpoints[segment] not in (end, None):
            # The pointer has passed a neighbour: stay where the breakpoint last was.
            end = self._curve.breakpoints[segment] or 0
        self._wanted = dragged(curve, segment, end, slope, True)
        self.previewed.emit(dragged(curve, segment, end, slope, self._may_fall))

    def _let_go(self) -> None:
        if self._drag is not None:
            self._drag = None
            self.dropped.emit()
            if self._wanted and self._wanted.falls and not self._may_fall:
                self.overshot.emit(self._wanted)
