"""The running program: one session, in one window."""

import gc
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication

from pwlgui.editor.session import Session
from pwlgui.formats.registry import ReadOptions
from pwlgui.model.text import tr
from pwlgui.solvers.convex import prepare
from pwlgui.solvers.loader import LOADER
from pwlgui.ui import language, theme
from pwlgui.ui.icons import application_icon
from pwlgui.ui.new_window import STANDARD_INPUT, open_new_window
from pwlgui.ui.window import MainWindow

# A worker in pure Python would otherwise keep the interface waiting 5 ms at every call into Qt.
SWITCH_SECONDS = 0.0002


def dress(application: QApplication) -> None:
    application.setOrganizationName("pwlgui")
    application.setApplicationName("pwlgui")
    application.setStyle("Fusion")
    application.setWindowIcon(application_icon())
    language.apply()
    theme.apply()
    sys.setswitchinterval(SWITCH_SECONDS)


class Editor(QObject):
    """Keeps the session while its window is made anew, as it is for another language."""

    def __init__(self) -> None:
        super().__init__()
        self.session = Session()
        self.window = self._new_window()
        self.session.document.replaced.connect(self._prepare_solvers)
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)
        QTimer.singleShot(300, self, self._load_plotting)

    def start(
        self, path: Path | None, options: ReadOptions, scenario: str | None, words: Sequence[str]
    ) -> None:
        """Offer unsaved work, and open the file that the command line `words` name.

        If restored work takes this window, another file gets a window of its own.
        """

        def open_here() -> None:
            if path is not None:
                self.window.files.open([path], options, scenario)

        def open_beside() -> None:
            restored = self.session.storage.origin.path
            with suppress(OSError):
                if path is None or (restored is not None and restored.samefile(path)):
                    return
            open_new_window(words)

        self.window.files.offer_recovery(open_here, open_beside)

    def start_handed(self, data: bytes) -> None:
        """Open a network file's content, as another window hands it over."""
        self.window.files.open_text(data)

    def _load_plotting(self) -> None:
        """Meanwhile, so that the first click on an arc does not wait for it."""
        # Frozen objects are not searched again, which keeps each garbage collection short.
        self.session.jobs.start("", lambda _: import_module("pyqtgraph"), lambda _: gc.freeze())

    def _new_window(self) -> MainWindow:
        window = MainWindow(self.session)
        window.rebuild_wanted.connect(self._rebuild, Qt.ConnectionType.QueuedConnection)
        window.show()
        return window

    def _rebuild(self) -> None:
        jobs, old = self.session.jobs, self.window
        if any(job.label for job in jobs.running):
            QTimer.singleShot(
                100, self, self._rebuild
            )  # A save or a solve should not be cut short.
            return
        old.remember_layout()
        old.hide()
        jobs.drop_all()
        self.window = self._new_window()
        self.window.canvas.fit()
        old.deleteLater()

    def _follow_system_theme(self) -> None:
        theme.apply()

    def _prepare_solvers(self) -> None:
        network = self.session.document.whole
        self.session.jobs.start(
            tr("Preparing the fast solvers"),
            lambda watch: prepare(network, watch),
            lambda _: self.session.said.emit(LOADER.failure) if LOADER.failure else None,
            key=prepare,
        )

    def take_down(self) -> None:
        """Views first, then what they show.

        Left to Python's exit the order is chance, and a dying model signals views that still live.
        """
        for part in (self.window, self, self.session):
            part.deleteLater()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def report_fault(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        sys.__excepthook__(kind, error, trace)
        self.window.report(error)


def run(path: Path | None, options: ReadOptions, scenario: str | None) -> int:
    application = QApplication(sys.argv[:1])
    dress(application)
    editor = Editor()
    sys.excepthook = editor.report_fault
    # Ctrl+C in the terminal ends the program at once; the recovery file keeps the work.
    signal.signal(signal.SIGINT, signal.SIG_DFL)

    if path == Path(STANDARD_INPUT) and sys.stdin:
        data = sys.stdin.buffer.read()
        QTimer.singleShot(0, lambda: editor.start_handed(data))
    else:
        QTimer.singleShot(0, lambda: editor.start(path, options, scenario, sys.argv[1:]))
    status = application.exec()
    sys.excepthook = sys.__excepthook__
    editor.take_down()
    return status
