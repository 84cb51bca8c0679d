"""The one toolbar."""

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from pwlgui.editor.session import Session
from pwlgui.model.text import mark, tr
from pwlgui.solvers.engines import METHOD_NAMES, METHODS
from pwlgui.ui.actions import Actions
from pwlgui.ui.commands import view, what_if
from pwlgui.ui.commands.command import Menu
from pwlgui.ui.icons import icon
from pwlgui.ui.panels.pages.analysis_dock import GROUPS, PAGES
from pwlgui.ui.widgets.controls import ActionChoice, literal, restyle

_LONGEST_SCENARIO = 130
_ARROW_ROOM = 44


class ToolBar(QToolBar):
    def __init__(self, session: Session, actions: Actions) -> None:
        super().__init__(tr("Toolbar"))
        self._session, self._actions = session, actions
        self.setObjectName("toolbar")
        self.setMovable(False)
        self.setIconSize(QSize(18, 18))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for key in ("open", "save", "undo", "redo"):
            self._add(key).setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        self.addSeparator()
        self._worded = [self._add(key) for key in ("tool-select", "tool-node", "tool-arc")]
        self.addSeparator()
        self._worded.append(self._add("fit"))
        self._show = self._add_menu(actions.menu(Menu(mark("Show"), view.SHOW), self))
        pages = QMenu(tr("Analyse"), self)
        for group in GROUPS:
            keys = (key for key, kind in PAGES.items() if kind.group == group)
            pages.addActions([actions.by_key[f"page-{key}"] for key in keys])
            pages.addSeparator()
        self._analyse = self._add_menu(pages)
        self._worded += [self._show, self._analyse]
        self._full_width = 0
        slack = QWidget()
        slack.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(slack)
        self.scenario = self._add_menu(actions.menu(what_if.SCENARIOS, self))
        self.scenario.setToolTip("")
        self.scenario.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        self.addSeparator()
        methods = {key: actions.by_key[f"method-{key}"] for key in METHODS}
        self.method = ActionChoice(tr("Method"), methods)
        self.method.setToolTip(tr("Method"))
        self.method.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        # Only the open list needs room for the reason beside a greyed method.
        names = (self.fontMetrics().horizontalAdvance(tr(METHOD_NAMES[key])) for key in METHODS)
        self.method.setMaximumWidth(max(names) + _ARROW_ROOM)
        self.addWidget(self.method)
        self._add("solve").setObjectName("solve")
        session.document.changed.connect(self._refresh)
        self._show_icons()
        self._refresh()

    def _add(self, key: str) -> QToolButton:
        action = self._actions.by_key[key]
        self.addAction(action)
        tool = self.widgetForAction(action)
        assert isinstance(tool, QToolButton)
        tool.setAccessibleName(action.text())
        return tool

    def _add_menu(self, menu: QMenu) -> QToolButton:
        tool = QToolButton()
        tool.setText(menu.title())
        tool.setAccessibleName(menu.title())
        tool.setToolTip(menu.title())
        tool.setMenu(menu)
        # The menu takes the pointer without the button being told, so it would stay highlighted.
        menu.aboutToHide.connect(lambda: tool.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False))
        tool.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.addWidget(tool)
        return tool

    def _show_icons(self) -> None:
        self._actions.show_icons()
        self._show.setIcon(icon("show"))
        self._analyse.setIcon(icon("analyse"))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._show_icons()
        super().changeEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self._measure()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_words(self.width() >= self._full_width)

    def _show_words(self, shown: bool) -> None:
        styles = Qt.ToolButtonStyle
        for tool in self._worded:
            tool.setToolButtonStyle(
                styles.ToolButtonTextBesideIcon if shown else styles.ToolButtonIconOnly
            )

    def _measure(self) -> None:
        """A narrow toolbar gives up words, never a button: Qt would drop Solve first."""
        self._show_words(True)
        self._full_width = self.sizeHint().width()
        self._show_words(False)
        self.setMinimumWidth(self.sizeHint().width())
        self._show_words(self.width() >= self._full_width)

    def _refresh(self) -> None:
        scenario = self._session.document.scenario
        name = self.fontMetrics().elidedText(
            scenario or tr("Base"), Qt.TextElideMode.ElideRight, _LONGEST_SCENARIO
        )
        restyle(self.scenario, "scenario", scenario is not None)
        if (text := literal(tr("Scenario: {name}", name=name))) != self.scenario.text():
            self.scenario.setText(text)
            self._measure()
