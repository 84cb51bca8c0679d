"""A pyqtgraph plot in the theme's colours, which reports drags in its own units."""

from collections.abc import Mapping, Sequence
from html import escape
from math import floor, log10
from typing import Any

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from pwlgui.model.values.numbers import Number, brief, exact, from_units
from pwlgui.ui import theme
from pwlgui.ui.widgets.controls import column

_FLOAT_LIMIT = 10**150
GAP = float("nan")


def plotted(value: Number | float) -> float:
    """Exact numbers can outgrow what a plot can square."""
    return float(max(-_FLOAT_LIMIT, min(_FLOAT_LIMIT, value)))


def tidy_step(span: float) -> Number:
    """The power of ten that cuts `span` into 8 to 80 steps."""
    return from_units(1, -floor(log10(max(span, 1e-150) / 8)))


def tidy(value: float, span: float) -> Number:
    """A dragged value, rounded to suit the range in view."""
    step = tidy_step(span)
    return exact(round(value / step) * step)


def _tick_texts(values: list[float], scale: float, spacing: float) -> list[str]:
    return [brief(tidy(value, spacing), 12) for value in values]


class Plot(QWidget):
    pressed = Signal(QPointF)
    dragged = Signal(QPointF)
    released = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        import pyqtgraph  # Slow to import, and a new window shows no plot.

        # Its clean-up is for named views, which these are not, and warns under PySide6 6.8.
        pyqtgraph.setConfigOption("exitCleanup", False)
        self.view = pyqtgraph.PlotWidget(enableMenu=False)
        self.view.setAccessibleName(name)
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._item = self.view.getPlotItem()
        self._item.hideButtons()
        self._item.setMouseEnabled(False, False)
        self._item.layout.setContentsMargins(2, 6, 10, 2)
        self._series: dict[str, tuple[Any, str, Qt.PenStyle, str | None]] = {}
        self._points: dict[str, list[tuple[float, float]]] = {}
        self._titles = "", ""
        for side in ("bottom", "left"):
            self._item.getAxis(side).tickStrings = _tick_texts
        self.setLayout(column(self.view))
        # pyqtgraph asks for 600 × 480, which would crowd out its neighbours.
        self.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.view.viewport().installEventFilter(self)
        self._colour()

    def add(
        self, key: str, colour: str, dashed: bool | Qt.PenStyle = False, symbol: str | None = None
    ) -> None:
        """A line, or with a `symbol` a set of points."""
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        style = dashed if isinstance(dashed, Qt.PenStyle) else style
        self._series[key] = (
            self._item.plot(antialias=True, dynamicRangeLimit=None),
            colour,
            style,
            symbol,
        )
        self._colour_series(key)

    def draw(self, key: str, points: Sequence[tuple[Number | float, Number | float]]) -> None:
        """A height of `GAP` breaks the line."""
        floats = [(plotted(x), GAP if y is GAP else plotted(y)) for x, y in points]
        if floats != self.points(key):
            self._points[key] = floats
            self._series[key][0].setData([x for x, _ in floats], [y for _, y in floats])

    def clear(self) -> None:
        for key in self._series:
            self.draw(key, [])

    def points(self, key: str) -> list[tuple[float, float]]:
        return self._points.get(key, [])

    def frame(self, *keys: str, also: Sequence[tuple[float, float]] = ()) -> None:
        """Fix the axes around those series."""
        points = [*also, *(point for key in keys for point in self.points(key))]
        points = [point for point in points if point[1] is not GAP] or [(0, 0)]
        for values, fix in zip(
            zip(*points, strict=True), (self._item.setXRange, self._item.setYRange), strict=True
        ):
            low, high = min(values), max(values)
            slack = (abs(low) or 1) / 2 if low == high else 0
            fix(low - slack, high + slack, padding=0.07)
        self._item.vb.prepareForPaint()  # Left until it is painted, this asks for a second frame.

    @property
    def ranges(self) -> tuple[tuple[float, float], tuple[float, float]]:
        (left, right), (bottom, top) = self._item.viewRange()
        return (left, right), (bottom, top)

    def name_axes(self, bottom: str, left: str) -> None:
        if (bottom, left) != self._titles:
            self._titles = bottom, left
            self._colour_axes()

    def count_along_bottom(self, most: int) -> None:
        """Ticks at whole numbers only."""
        ticks = [[(k, str(k)) for k in range(most + 1)]] if most <= 12 else None
        self._item.getAxis("bottom").setTicks(ticks)

    def name_along_bottom(self, names: Mapping[int, str]) -> None:
        self._item.getAxis("bottom").setTicks([list(names.items())])

    def stack_over(self, other: "Plot") -> None:
        """Share the horizontal axis with a plot beneath."""
        self._item.getAxis("bottom").setStyle(showValues=False)
        for plot in (self, other):
            plot._item.getAxis("left").setWidth(72)

    def to_pixel(self, x: float, y: float) -> QPointF:
        return QPointF(self.view.mapFromScene(self._item.vb.mapViewToScene(QPointF(x, y))))

    def _colour(self) -> None:
        self._colour_axes()
        for key in self._series:
            self._colour_series(key)

    def _colour_axes(self) -> None:
        colours = theme.current()
        self.view.setBackground(colours["field"])
        for side, title in zip(("bottom", "left"), self._titles, strict=True):
            axis = self._item.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(colours["disabled"])
            axis.setTextPen(colours["muted"])
            axis.setStyle(maxTickLevel=1)
            axis.setLabel(escape(title) or None, color=colours["muted"].name())

    def _colour_series(self, key: str) -> None:
        (item, colour, style, symbol), colours = self._series[key], theme.current()
        width = 2 if style == Qt.PenStyle.SolidLine else 1.2
        # A cosmetic pen counts in the screen's own pixels.
        pen = QPen(colours[colour], width * self.devicePixelRatioF(), style)
        pen.setCosmetic(True)
        item.setPen(None if symbol else pen)
        if symbol:
            item.setSymbol(symbol)
            item.setSymbolPen(pen)
            item.setSymbolBrush(colours["field" if symbol == "o" else colour])
            item.setSymbolSize(9)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._colour()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent):
            return False
        point = self._item.vb.mapSceneToView(self.view.mapToScene(event.position().toPoint()))
        if event.type() == QEvent.Type.MouseButtonRelease:
            self.released.emit()
        elif event.buttons() & Qt.MouseButton.LeftButton:
            (self.dragged if event.type() == QEvent.Type.MouseMove else self.pressed).emit(point)
        return True
