"""The window's size and the room given to its docks, kept from one run to the next."""

from PySide6.QtCore import QByteArray, QEvent, QObject, QSettings, QSize, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow

from pwlgui.ui.panels.pages.analysis_dock import AnalysisDock

_FIRST_SIZE = QSize(1440, 900)
# The title bar and borders have no size until the window is shown, so allow for large ones.
_FRAME = QSize(24, 64)
_PRESSES = QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick


class _DockRoom:
    """Qt forgets a dock's size when a small window squeezes it; this remembers the user's."""

    def __init__(self, window: QMainWindow, dock: QDockWidget, along: Qt.Orientation) -> None:
        self._window, self._dock, self._along = window, dock, along
        self._key = f"room-{dock.objectName()}"
        stored = str(QSettings().value(self._key, ""))
        self._chosen = int(stored) if stored.isdecimal() and len(stored) < 6 else 0
        self._grabbed: int | None = None

    def _extent(self, size: QSize) -> int:
        return size.height() if self._along == Qt.Orientation.Vertical else size.width()

    def grab(self) -> None:
        self._grabbed = self._extent(self._dock.size())

    def let_go(self) -> bool:
        """Whether the user has moved the divider."""
        moved = self._grabbed not in (None, extent := self._extent(self._dock.size()))
        self._chosen, self._grabbed = extent if moved else self._chosen, None
        return moved

    def give_back(self) -> None:
        wanted = self._chosen or self._extent(self._dock.sizeHint())
        if self._dock.isVisible() and self._extent(self._dock.size()) < wanted:
            self._window.resizeDocks([self._dock], [wanted], self._along)

    def remember(self) -> None:
        QSettings().setValue(self._key, self._chosen)


class _PageRoom(_DockRoom):
    """A dragged height holds for the page that was open. The others take at most that much."""

    def __init__(self, window: QMainWindow, dock: AnalysisDock) -> None:
        super().__init__(window, dock, Qt.Orientation.Vertical)
        self._analysis, stored = dock, QSettings()
        self._page = stored.value("room-page", stored.value("page", ""))

    def let_go(self) -> bool:
        if moved := super().let_go():
            self._page = self._analysis.current
        return moved

    def give_back(self) -> None:
        dock = self._analysis
        is_chosen = self._chosen and dock.current == self._page
        wanted = self._chosen if is_chosen else dock.height_wanted(self._chosen)
        if dock.isVisible() and self._grabbed is None and dock.height() != wanted:
            self._window.resizeDocks([dock], [wanted], self._along)

    def remember(self) -> None:
        super().remember()
        QSettings().setValue("room-page", self._page or "")


class WindowLayout(QObject):
    def __init__(self, window: QMainWindow, side: QDockWidget, bottom: AnalysisDock) -> None:
        super().__init__(window)
        self._window = window
        self._rooms = (
            _DockRoom(window, side, Qt.Orientation.Horizontal),
            _PageRoom(window, bottom),
        )
        window.resize(_FIRST_SIZE.boundedTo(window.screen().availableSize() - _FRAME))
        for key, restore in (("geometry", window.restoreGeometry), ("layout", window.restoreState)):
            if isinstance(stored := QSettings().value(key), QByteArray):
                restore(stored)
        bottom.visibilityChanged.connect(self.give_back_room, Qt.ConnectionType.QueuedConnection)
        bottom.need_changed.connect(self._rooms[1].give_back)

    def remember(self) -> None:
        QSettings().setValue("geometry", self._window.saveGeometry())
        QSettings().setValue("layout", self._window.saveState())
        for room in self._rooms:
            room.remember()

    def give_back_room(self) -> None:
        for room in self._rooms:
            room.give_back()

    def follow(self, event: QEvent) -> None:
        """Hear of an event that the window has handled. Its own clicks are on the dividers."""
        if event.type() == QEvent.Type.Resize:
            self.give_back_room()
        elif event.type() in _PRESSES and event.isAccepted():
            for room in self._rooms:
                room.grab()
        elif event.type() == QEvent.Type.MouseButtonRelease:
            for room in self._rooms:
                room.let_go()
