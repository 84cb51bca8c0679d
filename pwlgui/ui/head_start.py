"""Makes a plan's panels before they are wanted, one at a time.

In a plan the first selection needs up to three plots, and making them all at once would stall.
"""

import sys
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer

from pwlgui.editor.session import Session
from pwlgui.ui.panels.periods.history_plot import HistoryPlot
from pwlgui.ui.panels.side.arc_inspector import ArcInspector
from pwlgui.ui.panels.side.node_inspector import NodeInspector
from pwlgui.ui.panels.side.side_panel import SidePanel

_PAUSE_MS = 100


class HeadStart(QTimer):
    def __init__(self, session: Session, side: SidePanel, history: HistoryPlot) -> None:
        super().__init__(side, interval=_PAUSE_MS)
        self._session, self._side, self._history = session, side, history
        self._waiting: list[Callable[[], object]] = []
        self.timeout.connect(self._make_one)
        session.document.replaced.connect(self._begin)

    def _begin(self) -> None:
        network, side = self._session.document.whole, self._side
        if network.periods:
            self._waiting = [
                lambda: self._history.plot,
                *(partial(side.page_of, kind) for kind in (ArcInspector, NodeInspector)),
                *(partial(self._section, role) for role in network.nodes.curves),
            ]
            self.start()

    def _section(self, role: str) -> object:
        return self._side.page_of(NodeInspector).curves.section(role).costs

    def _make_one(self) -> None:
        # A job imports pyqtgraph, which takes longer than any of these.
        # Beside any job, each would take twice as long.
        if self._session.jobs.idle and hasattr(sys.modules.get("pyqtgraph"), "PlotWidget"):
            self._waiting.pop(0)()
        if not self._waiting:
            self.stop()
