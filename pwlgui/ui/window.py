"""The main window, which only assembles its parts."""

from pathlib import Path

from PySide6.QtCore import QEvent, QPoint, QSettings, Qt, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QMenu, QWidget

from pwlgui.analysis.matrix import transport_matrix
from pwlgui.editor.session import Session
from pwlgui.model.text import tr
from pwlgui.ui import guidance, settings
from pwlgui.ui.actions import MENUS, Actions
from pwlgui.ui.canvas.input.name_editor import NameEditor
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.canvas.welcome import Welcome
from pwlgui.ui.commands.command import Workbench
from pwlgui.ui.dialogs.messages import report
from pwlgui.ui.files.backdrop import PICTURE_SUFFIXES, load_backdrop
from pwlgui.ui.files.file_flow import FileFlow
from pwlgui.ui.files.saved_view import SavedView
from pwlgui.ui.head_start import HeadStart
from pwlgui.ui.panels.bars.banner import Banner
from pwlgui.ui.panels.bars.notice import Notice
from pwlgui.ui.panels.bars.status import StatusBar
from pwlgui.ui.panels.pages.analysis_dock import AnalysisDock
from pwlgui.ui.panels.periods.history_plot import HistoryPlot
from pwlgui.ui.panels.periods.period_scope import PeriodScope
from pwlgui.ui.panels.periods.plot_switch import PlotSwitch
from pwlgui.ui.panels.periods.timeline import Timeline
from pwlgui.ui.panels.side.side_panel import SidePanel
from pwlgui.ui.toolbar import ToolBar
from pwlgui.ui.widgets.controls import column, holder
from pwlgui.ui.window_layout import WindowLayout


class MainWindow(QMainWindow):
    rebuild_wanted = Signal()
    _layout: WindowLayout | None = None

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self._may_close = session, False
        session.answers.live = settings.LIVE.value
        self.canvas = Canvas(session)
        self.analysis = AnalysisDock(session, self.canvas)
        self.timeline = Timeline(session)
        self.files = FileFlow(self, session)
        self.commands = Actions(
            Workbench(
                self,
                session,
                self.canvas,
                self.analysis,
                self.timeline,
                self.files,
                self._start_typing,
                lambda term: self.side.page.ask_for(term),
                self.rebuild_wanted.emit,
                lambda: self.commands.search(),
            )
        )
        self.side = SidePanel(session, self.commands.by_key)
        self.scope, self.history = PeriodScope(session), HistoryPlot(session)
        self.plot_switch = PlotSwitch(session, self.side, self.history)
        HeadStart(session, self.side, self.history)
        self.timeline.use(self.commands.by_key)
        self.scope.vary.varied.connect(self.analysis.start_varying)
        self.analysis.table_pasted.connect(self._open_pasted)
        self.toolbar, self.status = ToolBar(session, self.commands), StatusBar(session)
        self.banner, self.notice = Banner(session), Notice(session)
        self.welcome = Welcome(self.canvas, session.document, self.commands.by_key, self.files.open)
        self.name_editor = NameEditor(self.canvas, session)
        SavedView(session.storage, self.canvas.presenter, self.commands.by_key)
        self._lay_out()

        self.canvas.rename_wanted.connect(self.name_editor.open)
        self.canvas.editing_wanted.connect(self._start_typing)
        self.canvas.menu_wanted.connect(self._show_context_menu)
        self.canvas.tool_changed.connect(self._show_hint)
        session.document.selection_changed.connect(self._show_hint)
        session.document.changed.connect(self._show_hint)
        session.document.replaced.connect(self.canvas.setFocus)
        session.storage.changed.connect(self._show_title)
        session.jobs.failed.connect(self.report)
        self._show_title()
        self._show_hint()
        self.canvas.setFocus()

    def _lay_out(self) -> None:
        for record in MENUS:
            self.menuBar().addMenu(self.commands.menu(record, self))
        self.addToolBar(self.toolbar)
        self.setStatusBar(self.status)
        middle = column(self.canvas, self.timeline, self.banner, self.notice)
        middle.setSpacing(0)
        middle.setStretch(0, 1)
        self.setCentralWidget(holder(middle))
        side = QDockWidget(tr("Side panel"))
        side.setObjectName("side")
        side.setTitleBarWidget(QWidget())
        side.setFeatures(QDockWidget.DockWidgetFeature.NoDockWidgetFeatures)
        beside = column(self.scope, self.side, self.history, self.plot_switch)
        beside.setSpacing(0)
        beside.setStretch(1, 1)
        side.setWidget(holder(beside))
        self.setCorner(Qt.Corner.BottomRightCorner, Qt.DockWidgetArea.RightDockWidgetArea)
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, side)
        self.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.analysis)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setAcceptDrops(True)
        self.analysis.hide()
        self._layout = WindowLayout(self, side, self.analysis)
        page = str(QSettings().value("page", ""))
        has_steps = len(self.session.document.whole.nodes)
        self.analysis.reopen(page if page != "steps" or has_steps else "")

    def remember_layout(self) -> None:
        if self._layout:
            self._layout.remember()
        QSettings().setValue("page", self.analysis.current or "")

    def report(self, error: BaseException) -> None:
        report(self, error)

    def _open_pasted(self, text: str) -> None:
        def show() -> None:
            if self.analysis.current == "matrix" or transport_matrix(self.session.document.whole):
                self.analysis.start_matrix()

        self.files.open_pasted(text, show)

    def _start_typing(self, text: str) -> None:
        self.side.page.start_typing(text)

    def _show_title(self) -> None:
        storage, scenario = self.session.storage, self.session.document.scenario
        name = storage.name if scenario is None else f"{storage.name} · {scenario}"
        self.setWindowTitle(name.replace("[*]", "[*][*]") + "[*] — pwlgui")
        if (modified := storage.modified) != self.isWindowModified():
            self.setWindowModified(modified)

    def _show_hint(self) -> None:
        document = self.session.document
        self.status.set_hint(guidance.hint(self.canvas.tool, document.selection, document.whole))

    def _show_context_menu(self, place: QPoint) -> None:
        menu = QMenu(self)
        for key in guidance.context_keys(self.session.document.selection):
            if not key:
                menu.addSeparator()
            elif self.commands.by_key[key].isEnabled():
                menu.addAction(self.commands.by_key[key])
        # The menu goes after its command has run, and takes the place it was opened at along.
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.destroyed.connect(self.canvas.forget_menu_point)
        menu.popup(place)

    def event(self, event: QEvent) -> bool:
        handled = super().event(event)
        if self._layout:
            self._layout.follow(event)
        return handled

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if paths[0].suffix.lower() in PICTURE_SUFFIXES:
            load_backdrop(self.session, self.canvas, paths[0])
        else:
            self.files.open(paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.canvas.cancel_gesture()
        self.canvas.setFocus()  # Whatever is half typed counts as work.
        if self.session.jobs.writing:
            event.ignore()
            self.session.said.emit(tr("Closing once the file is written…"))
            self.session.jobs.after_writing(self.close)
            return
        if self.session.storage.modified and not self._may_close:
            event.ignore()
            self.files.when_safe(self.close_without_asking)
            return
        self.remember_layout()
        self.session.close()

    def close_without_asking(self) -> None:
        self._may_close = True
        self._may_close = self.close()
