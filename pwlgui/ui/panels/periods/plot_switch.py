"""In a low window, the cost plot and the plot over time take turns, so that neither is cut."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QTabBar

from pwlgui.editor.session import Session
from pwlgui.model.text import tr
from pwlgui.ui.panels.curve.curve_editor import CurveEditor
from pwlgui.ui.panels.periods.history_plot import HistoryPlot
from pwlgui.ui.panels.side.side_panel import SidePanel

_LINES_FOR_BOTH = 54
"""The height of the window, in lines of text, from which both plots have room."""


class PlotSwitch(QTabBar):
    def __init__(self, session: Session, side: SidePanel, history: HistoryPlot) -> None:
        super().__init__(drawBase=False)
        self._side, self._history = side, history
        self.setObjectName("groups")
        self.setAccessibleName(tr("Plot"))
        self.addTab(tr("Over time"))
        self.addTab(tr("Cost curve"))
        self.hide()
        document = session.document
        for signal in (document.changed, document.selection_changed, session.answers.changed_alone):
            signal.connect(self._refresh)
        self.currentChanged.connect(self._refresh)
        for watched in (side, side.widget()):
            if watched:
                watched.installEventFilter(self)

    def _refresh(self) -> None:
        page = self._side.page
        editors = [each for each in page.findChildren(CurveEditor) if each.isVisibleTo(page)]
        is_low = self.window().height() < _LINES_FOR_BOTH * self.fontMetrics().lineSpacing()
        take_turns, costs = (
            bool(is_low and editors and self._history.charts),
            self.currentIndex() == 1,
        )
        for editor in editors:
            editor.offer_plot(costs or not take_turns)
        self._history.give_way(costs and take_turns)
        self.setVisible(take_turns)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._refresh()
        return False
