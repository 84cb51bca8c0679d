"""The dock below the canvas. It is closed until wanted, and makes each page on first use."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget, QToolButton, QWidget

from pwlgui.analysis import needs
from pwlgui.editor.session import Session
from pwlgui.model.items import Arc, Node
from pwlgui.model.needs import Needs, obstacle
from pwlgui.model.periods.series import Slot
from pwlgui.model.text import mark, tr
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.icons import icon
from pwlgui.ui.panels.matrix.matrix_page import MatrixPage
from pwlgui.ui.panels.pages.comparison_page import ComparisonPage
from pwlgui.ui.panels.pages.curves_page import CurvesPage
from pwlgui.ui.panels.pages.item_tables import ItemTable
from pwlgui.ui.panels.pages.ranking_page import RankingPage
from pwlgui.ui.panels.pages.steps_page import StepsPage
from pwlgui.ui.panels.pages.trace_page import TracePage
from pwlgui.ui.panels.periods.varying_page import VaryingPage
from pwlgui.ui.widgets.controls import column, holder


class PageKind(NamedTuple):
    title: str
    make: Callable[[Session, Canvas], QWidget]
    needs: Needs = ()


PAGES = {
    "steps": PageKind(mark("Step Through"), StepsPage, needs.PLAIN_FORM),
    "curves": PageKind(mark("Cost Curves"), CurvesPage, needs.COST_CURVES),
    "bottlenecks": PageKind(mark("Bottlenecks"), RankingPage, needs.SENSITIVITY),
    "trace": PageKind(mark("Trace"), TracePage, needs.ROUTES),
    "scenarios": PageKind(mark("Compare Scenarios"), ComparisonPage),
    "nodes": PageKind(mark("Node Table"), partial(ItemTable, arcs=False)),
    "arcs": PageKind(mark("Arc Table"), partial(ItemTable, arcs=True)),
    "periods": PageKind(mark("By Period"), VaryingPage),
    "matrix": PageKind(mark("Matrix"), MatrixPage),
}
_MOST_OF_WINDOW = 0.58


class _Tabs(QTabWidget):
    def sizeHint(self) -> QSize:
        return QSize(600, max(250, self.window().height() * 3 // 10))


class AnalysisDock(QDockWidget):
    table_pasted = Signal(str)

    def __init__(self, session: Session, canvas: Canvas) -> None:
        super().__init__(tr("Analysis"))
        self._session, self._canvas = session, canvas
        self._lent: tuple[int, int] | None = None
        """The height before and after it grew for the matrix."""
        self.pages: dict[str, QWidget] = {}
        self.tabs = _Tabs(documentMode=True)
        self.tabs.tabBar().setAccessibleName(tr("Analysis"))
        for kind in PAGES.values():
            self.tabs.addTab(holder(column()), tr(kind.title))
        self._close = QToolButton(autoRaise=True)
        self._close.setIcon(icon("close"))
        self._close.setAccessibleName(tr("Close"))
        self._close.setToolTip(tr("Close"))
        self._close.clicked.connect(self.dismiss)
        self.tabs.setCornerWidget(self._close)
        self.tabs.currentChanged.connect(self._make_current_page)
        self.tabs.currentChanged.connect(self._take_back_room)
        self.setObjectName("analysis")
        self.setTitleBarWidget(QWidget())
        self.setFeatures(QDockWidget.DockWidgetFeature.NoDockWidgetFeatures)
        self.setWidget(self.tabs)
        session.document.changed.connect(self._offer_periods)
        session.document.replaced.connect(self._end_steps)
        session.document.changed.connect(self._grey_tabs)
        self.tabs.currentChanged.connect(self._grey_tabs)
        self._offer_periods()
        self._grey_tabs()

    def _grey_tabs(self) -> None:
        """A page that is open stays so, and says itself why it is empty."""
        for index, kind in enumerate(PAGES.values()):
            found = obstacle(self._session.document.whole, kind.needs)
            if (usable := not found or index == self.tabs.currentIndex()) != self.tabs.isTabEnabled(
                index
            ):
                self.tabs.setTabEnabled(index, usable)
            self.tabs.setTabToolTip(index, found.sentence if found else "")

    def _end_steps(self) -> None:
        """They were the old network's, and would take over the canvas of the new one unasked."""
        if self.current == "steps":
            self.hide()

    def _offer_periods(self) -> None:
        index, wanted = list(PAGES).index("periods"), bool(self._session.document.whole.periods)
        if wanted != self.tabs.isTabVisible(index):
            if self.current == "periods":
                self.hide()
            self.tabs.setTabVisible(index, wanted)

    def start_varying(self, item: Node | Arc, slot: Slot) -> None:
        """Open the table by period at that number."""
        self.reopen("periods")
        if isinstance(page := self.pages["periods"], VaryingPage):
            page.start_at(item, slot)

    def show_shortages(self) -> None:
        self.reopen("bottlenecks")
        if isinstance(page := self.pages["bottlenecks"], RankingPage):
            page.choose("short")

    def start_matrix(self) -> None:
        """Open the matrix, and hand it the keys."""
        self.reopen("matrix")
        if isinstance(page := self.pages["matrix"], MatrixPage):
            page.take_keys()

    def _resize(self, height: int) -> None:
        if isinstance(window := self.window(), QMainWindow):
            window.resizeDocks([self], [height], Qt.Orientation.Vertical)

    def _lend_room(self, more: int) -> None:
        height = min(self.height() + more, round(self.window().height() * _MOST_OF_WINDOW))
        if height > self.height():
            self._lent = self._lent[0] if self._lent else self.height(), height
            self._resize(height)

    def _take_back_room(self) -> None:
        """Unless the user has moved the divider since."""
        lent, self._lent = self._lent, None
        if lent and lent[1] == self.height():
            self._resize(lent[0])

    @property
    def current(self) -> str | None:
        return None if self.isHidden() else list(PAGES)[self.tabs.currentIndex()]

    def toggle(self, key: str) -> None:
        if self.current == key:
            self.dismiss()
        elif key == "matrix":
            self.start_matrix()
        else:
            self.reopen(key)
            if key == "steps":
                self.pages[key].setFocus()

    def reopen(self, key: str) -> None:
        """Show that page; with any other key, stay closed."""
        if key not in PAGES or not self.tabs.isTabVisible(list(PAGES).index(key)):
            self.hide()
            return
        self.tabs.setCurrentIndex(list(PAGES).index(key))
        self._make_current_page()
        self.show()

    def dismiss(self) -> None:
        self._canvas.setFocus()
        self.hide()

    def _make_current_page(self) -> None:
        key, layout = list(PAGES)[self.tabs.currentIndex()], self.tabs.currentWidget().layout()
        if key not in self.pages and layout is not None:
            self.pages[key] = PAGES[key].make(self._session, self._canvas)
            layout.addWidget(page := self.pages[key])
            page.show()
            if isinstance(page, MatrixPage):
                page.table_pasted.connect(self.table_pasted)
                page.room_wanted.connect(self._lend_room)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._close.setIcon(icon("close"))
        super().changeEvent(event)
