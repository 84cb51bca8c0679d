"""A cost curve, with breakpoints that can be dragged."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, Signal

from pwlgui.editor.edits.segments import dragged
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details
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

    def __init__(self, amount: str, prices: bool = False) -> None:
        super().__init__(tr("Cost curve"))
        self.amount = amount
        self._sign = -1 if prices else 1
        self.add("curve", "accent")
        self.add("flow line", "full", dashed=True)
        self.add("handles", "accent", symbol="o")
        self.add("flow", "full", symbol="d")
        self.per_unit = False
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

    def show_curve(self, curve: Curve, flow: Number | None, details: Details) -> None:
        showing = curve, flow, details, self.per_unit, self._drag is None
        if showing == self._showing:
            return
        self._curve, self._showing = curve, showing
        keeps_reach = self._drag is not None and curve.capacity is None
        flows, costs = corners(curve, self._flows[-1] if keeps_reach else flow or 0)
        self._flows = flows
        costs, slopes = ([self._sign * each for each in part] for part in (costs, curve.slopes))
        self._handles = list(zip(flows[1:], slopes if self.per_unit else costs[1:], strict=True))
        line = staircase(flows, slopes) if self.per_unit else list(zip(flows, costs, strict=True))
        self.draw("curve", line)
        self.draw("handles", self._handles if len(self._handles) <= _MOST_HANDLES else [])
        if self._drag is None:
            # With room on the right to drag the last breakpoint into.
            self.frame("curve", also=[(plotted(flows[-1]) * 1.16, 0)])
        marks = []
        if flow is not None:
            slope = slopes[curve.active_segment(flow)]
            marks = [(flow, slope if self.per_unit else self._sign * curve.cost(flow))]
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
            self._drag = self._curve, away.index(min(away)), pixel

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
                rise = self._sign * point.y() - plotted(curve.cost(pivot))
                slope = tidy(rise / width, (top - bottom) / width)
        proposal = dragged(curve, segment, end, slope)
        if proposal.breakpoints[segment] not in (end, None):
            # The pointer has passed a neighbour: stay where the breakpoint last was.
            proposal = dragged(curve, segment, self._curve.breakpoints[segment] or 0, slope)
        self.previewed.emit(proposal)

    def _let_go(self) -> None:
        if self._drag is not None:
            self._drag = None
            self.dropped.emit()
