"""The foot of the side panel in a plan: the selected item over time. A click picks a period."""

from html import escape

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtWidgets import QFrame, QLabel, QTabBar

from pwlgui.analysis.histories import Chart, Course, arc_charts, node_charts
from pwlgui.editor.session import Session
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, brief
from pwlgui.ui import theme
from pwlgui.ui.widgets.controls import column
from pwlgui.ui.widgets.field import finish_typing
from pwlgui.ui.widgets.plot import GAP, Plot

_Pen = Qt.PenStyle
_LOOKS = {
    "limit": ("full", _Pen.DashLine),
    "lower": ("muted", _Pen.DotLine),
    "supply": ("source", _Pen.DashLine),
    "demand": ("muted", _Pen.DashLine),
    "through": ("muted", _Pen.DotLine),
    "sell": ("scenario", _Pen.DashDotLine),
    "arrives": ("source", _Pen.DashDotLine),
    "shortage": ("bad", _Pen.SolidLine),
    **dict.fromkeys(("flow", "store", "make", "price"), ("accent", _Pen.SolidLine)),
}
_SAMPLES = {
    _Pen.SolidLine: "━━",
    _Pen.DashLine: "–\u00a0–",
    _Pen.DotLine: "····",
    _Pen.DashDotLine: "–·–",
}
_NAMED_TICKS = 4


def _steps(course: Course) -> list[tuple[float, Number | float]]:
    """A level stretch for each period, and a gap where there is no limit."""
    values, last = course.values, len(course.values) - 1
    points: list[tuple[float, Number | float]] = []
    for period, value in enumerate(values):
        height = GAP if value is None else value
        if period == 0 or value != values[period - 1]:
            points.append((period - 0.5, height))
        if period == last or value != values[period + 1]:
            points.append((period + 0.5, height))
    return points


class HistoryPlot(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._document, self._answers = session.document, session.answers
        self.charts: list[Chart] = []
        self._subject: tuple[object, ...] = ()
        self._chosen, self._gives_way = "", False
        self._plot: Plot | None = None
        self.kind, self.legend = QTabBar(), QLabel(textFormat=Qt.TextFormat.RichText)
        self.kind.setAccessibleName(tr("Over time"))
        self.kind.setDrawBase(False)
        self.legend.setWordWrap(True)
        self._parts = column(self.kind, self.legend)
        self._parts.setSpacing(2)
        self._parts.setContentsMargins(10, 6, 10, 6)
        self.setLayout(self._parts)
        self.setObjectName("history")
        self.kind.currentChanged.connect(self._choose)
        document = self._document
        for signal in (document.changed, document.selection_changed, self._answers.changed_alone):
            signal.connect(self._refresh)
        self._refresh()

    @property
    def plot(self) -> Plot:
        """Made when first wanted, which keeps the start quick."""
        if self._plot is None:
            self._plot = plot = Plot(tr("Over time"))
            plot.add("cursor", "disabled", _Pen.DashLine)
            for key, (colour, style) in reversed(_LOOKS.items()):
                plot.add(key, colour, style)
            plot.setFixedHeight(7 * self.fontMetrics().height())
            plot.pressed.connect(self._go)
            plot.dragged.connect(self._go)
            self._parts.insertWidget(1, plot)
        return self._plot

    def _refresh(self) -> None:
        network, selection = self._document.whole, self._document.selection
        solution = self._answers.optimal and self._answers.optimal.entire
        subject = (network, selection, solution and solution.flow_column)
        same = [a is b for a, b in zip(subject, self._subject, strict=False)] or [False] * 3
        # While a live solve runs, the old picture stays.
        if not all(same) and not (same[1] and self._answers.solving and network.periods):
            self._subject, self.charts = subject, []
            if network.periods and selection.only_arc is not None:
                self.charts = arc_charts(network, solution, selection.arc_rows(network)[0])
            elif network.periods and selection.only_node is not None:
                self.charts = node_charts(network, solution, selection.node_rows(network)[0])
            self._list_charts()
        self.give_way(self._gives_way)
        self.legend.setEnabled(not self._answers.solving)
        self._show_period()

    def give_way(self, hidden: bool) -> None:
        self._gives_way = hidden
        self.setVisible(bool(self.charts) and not hidden)

    def _list_charts(self) -> None:
        titles, keys = [each.title for each in self.charts], [each.key for each in self.charts]
        self.kind.blockSignals(True)
        if titles != [self.kind.tabText(k) for k in range(self.kind.count())]:
            while self.kind.count():
                self.kind.removeTab(0)
            for title in titles:
                self.kind.addTab(title)
        self.kind.setCurrentIndex(keys.index(self._chosen) if self._chosen in keys else 0)
        self.kind.blockSignals(False)
        self.kind.setVisible(len(titles) > 1)
        if self.charts:
            self._draw()

    @property
    def courses(self) -> list[Course]:
        return self.charts[self.kind.currentIndex()].courses if self.charts else []

    def _choose(self, index: int) -> None:
        self._chosen = self.charts[index].key
        self._draw()
        self._show_period()

    def _draw(self) -> None:
        drawn, periods = {each.key: each for each in self.courses}, self._document.whole.periods
        for key in _LOOKS:
            self.plot.draw(key, _steps(drawn[key]) if key in drawn else [])
        self.plot.frame(*drawn, also=[(-0.5, 0), (len(periods) - 0.5, 0)])
        every = -(-len(periods) // _NAMED_TICKS)
        cut = self.fontMetrics().elidedText
        self.plot.name_along_bottom(
            {
                k: cut(periods[k], Qt.TextElideMode.ElideRight, 64)
                for k in range(0, len(periods), every)
            }
        )

    def _show_period(self) -> None:
        if not self.charts:
            return
        period, colours, entries = self._document.period, theme.current(), []
        marked = period != ALL_PERIODS and period < len(self.courses[0].values)
        self.plot.draw("cursor", [(period, y) for y in self.plot.ranges[1] if marked])
        for course in self.courses:
            if marked and course.key == "lower" and course.values[period] is None:
                continue
            colour, style = _LOOKS[course.key]
            text = f"{course.title} {brief(course.values[period])}" if marked else course.title
            # A line may break after a dash, unless a word joiner follows.
            dashes = "".join(f"{sign}\u2060" for sign in _SAMPLES[style])
            sample = f"<b style='color:{colours[colour].name()}'>{dashes}</b>"
            entries.append(f"{sample}&nbsp;{escape(text).replace(' ', '&nbsp;')}")
        self.legend.setText("&nbsp; ".join(entries))

    def _go(self, point: QPointF) -> None:
        finish_typing()
        last = len(self._document.whole.periods) - 1
        self._document.show_period(max(0, min(last, round(point.x()))))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._show_period()
