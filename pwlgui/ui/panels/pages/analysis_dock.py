"""The dock below the canvas. It is closed until wanted, and makes each page on first use."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QEvent, QSignalBlocker, QTimer, Signal
from PySide6.QtWidgets import QDockWidget, QFrame, QTabBar, QToolButton, QWidget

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
from pwlgui.ui.widgets.controls import column, flat_button, holder, row
from pwlgui.ui.widgets.field import finish_typing
from pwlgui.ui.widgets.sheet import Sheet


class PageKind(NamedTuple):
    title: str
    group: str
    make: Callable[[Session, Canvas], QWidget]
    needs: Needs = ()


GROUPS = _DATA, _WHY, _WHAT_IF, _STEPS = mark("Data"), mark("Why"), mark("What-If"), mark("Steps")
PAGES = {
    "nodes": PageKind(mark("Node Table"), _DATA, partial(ItemTable, arcs=False)),
    "arcs": PageKind(mark("Arc Table"), _DATA, partial(ItemTable, arcs=True)),
    "periods": PageKind(mark("By Period"), _DATA, VaryingPage),
    "matrix": PageKind(mark("Matrix"), _DATA, MatrixPage),
    "bottlenecks": PageKind(mark("Bottlenecks"), _WHY, RankingPage),
    "trace": PageKind(mark("Trace"), _WHY, TracePage),
    "scenarios": PageKind(mark("Compare Scenarios"), _WHAT_IF, ComparisonPage),
    "curves": PageKind(mark("Cost Curves"), _WHAT_IF, CurvesPage, needs.COST_CURVES),
    "steps": PageKind(mark("Step Through"), _STEPS, StepsPage, needs.STEPS),
}
_MOST_FOR_MATRIX = 0.58
"""Of the window's height."""


class AnalysisDock(QDockWidget):
    """One bar has a tab for each group of pages, and then the pages of the open group.

    It runs along the bottom, the one edge that stays put as each page takes its own height.
    """

    table_pasted = Signal(str)
    page_changed = Signal()
    need_changed = Signal()
    """`height_wanted` may have changed."""

    def __init__(self, session: Session, canvas: Canvas) -> None:
        super().__init__(tr("Analysis"))
        self._session, self._canvas = session, canvas
        self._key = next(iter(PAGES))
        self._last_of_group: dict[str, str] = {}
        self._need = 0
        """The most that the open page has needed. Shrinking at each edit would shake the canvas."""
        self._measured_width = 0
        self.pages: dict[str, QWidget] = {}
        self.groups = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.groups.setObjectName("groups")
        self.groups.setAccessibleName(tr("Analysis"))
        for title in GROUPS:
            self.groups.addTab(tr(title))
        self.buttons = {
            key: flat_button(tr(kind.title), "page", partial(self._choose, key))
            for key, kind in PAGES.items()
        }
        self._close = QToolButton(autoRaise=True)
        self._close.setIcon(icon("close"))
        self._close.setAccessibleName(tr("Close"))
        self._close.setToolTip(tr("Close"))
        self._close.clicked.connect(self.dismiss)
        self._lay_out()
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._measure)
        self.groups.currentChanged.connect(self._open_group)
        session.document.changed.connect(self._show_bar)
        session.document.replaced.connect(self._end_steps)
        session.document.replaced.connect(self._measure_anew)
        self._show_bar()

    def _lay_out(self) -> None:
        tools = row(self.groups, *self.buttons.values(), None, self._close)
        tools.setSpacing(2)
        tools.insertSpacing(1, 24)
        self._bar = QFrame()
        self._bar.setObjectName("pages")
        self._bar.setLayout(tools)
        self._column = column(self._bar)
        self._column.setSpacing(0)
        self.setObjectName("analysis")
        self.setTitleBarWidget(QWidget())
        self.setFeatures(QDockWidget.DockWidgetFeature.NoDockWidgetFeatures)
        self.setWidget(holder(self._column))

    def _offers(self, key: str) -> bool:
        return key in PAGES and (key != "periods" or bool(self._session.document.whole.periods))

    def _show_bar(self) -> None:
        """A page that does not apply is greyed. If it is open, it says itself why it is empty."""
        if not self._offers(self._key):
            self.hide()
        group, reasons = PAGES[self._key].group, {}
        for key, button in self.buttons.items():
            found = obstacle(self._session.document.whole, PAGES[key].needs)
            reasons[key] = found.sentence if found else ""
            button.setToolTip(reasons[key])
            button.setEnabled(not found or key == self._key)
            button.setCheckable(True)
            button.setChecked(key == self._key)
            button.setVisible(PAGES[key].group == group and self._offers(key))
        with QSignalBlocker(self.groups):
            for index, each in enumerate(GROUPS):
                within = [reasons[key] for key, kind in PAGES.items() if kind.group == each]
                self.groups.setTabToolTip(index, within[0] if all(within) else "")
                if (usable := each == group or not all(within)) != self.groups.isTabEnabled(index):
                    self.groups.setTabEnabled(index, usable)
            self.groups.setCurrentIndex(GROUPS.index(group))

    def _open_group(self, index: int) -> None:
        """At the page that was last open there, or else at the first that applies."""
        within = [key for key, kind in PAGES.items() if kind.group == GROUPS[index]]
        for key in (self._last_of_group.get(GROUPS[index], ""), *within):
            if self._offers(key) and self.buttons[key].isEnabled():
                self.reopen(key)
                return

    def _choose(self, key: str) -> None:
        finish_typing()
        self.reopen(key)

    def _end_steps(self) -> None:
        """They were the old network's, and would take over the canvas of the new one unasked."""
        if self.current == "steps":
            self.hide()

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

    def height_wanted(self, chosen: int) -> int:
        """What the page needs, up to the height that the user has `chosen`, or a usual one."""
        window = self.window().height()
        usual = chosen or max(250, window * 3 // 10)
        # Only where the matrix shows a problem better than the drawing may it crowd that out.
        page = self.pages.get(self._key)
        leads = isinstance(page, MatrixPage) and page.model.matrix.is_two_sided
        most = max(usual, round(window * _MOST_FOR_MATRIX)) if leads else usual
        return min(self._need or usual, most)

    def _measure_anew(self) -> None:
        self._need = 0
        self._soon.start()

    def _measure(self) -> None:
        """A table needs room for its rows. A plot takes what it is given."""
        page = self.pages.get(self.current or "")
        if page and isinstance(sheet := getattr(page, "sheet", None), Sheet):
            for layout in filter(None, (self._column, page.layout())):
                layout.activate()
            before = self._need if self.width() == self._measured_width else 0
            self._measured_width = self.width()
            self._need = max(before, self.height() + sheet.lacking_height())
        self.need_changed.emit()

    def _make_room(self, more: int) -> None:
        self._need = max(self._need, self.height() + more)
        self.need_changed.emit()

    @property
    def current(self) -> str | None:
        return None if self.isHidden() else self._key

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
        if not self._offers(key):
            self.hide()
            return
        if key != self.current:
            self._measure_anew()
        self._key = self._last_of_group[PAGES[key].group] = key
        for other in self.pages.keys() - {key}:
            self.pages[other].hide()
        self._page(key).show()
        self._show_bar()
        self.show()
        self.page_changed.emit()

    def dismiss(self) -> None:
        self._canvas.setFocus()
        self._canvas.resume_fitting()
        self.hide()

    def _page(self, key: str) -> QWidget:
        if key not in self.pages:
            page = self.pages[key] = PAGES[key].make(self._session, self._canvas)
            self._column.insertWidget(0, page, 1)
            if isinstance(page, MatrixPage):
                page.table_pasted.connect(self.table_pasted)
                page.room_wanted.connect(self._make_room)
            elif isinstance(sheet := getattr(page, "sheet", None), Sheet):
                sheet.room_changed.connect(self._soon.start)
        return self.pages[key]

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._close.setIcon(icon("close"))
        super().changeEvent(event)
