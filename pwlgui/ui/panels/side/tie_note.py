"""The side panel's line that says when other plans cost the same as the one shown."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from pwlgui.analysis import needs
from pwlgui.analysis.changes.ties import Ties, tie_note
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.expansion.expansion import Spot
from pwlgui.model.needs import obstacle
from pwlgui.model.text import tr
from pwlgui.ui.widgets.controls import flat_button, label, row

_PAUSE_MS = 300


class TieNote(QWidget):
    """Looks for ties only once the edits pause, since most answers are soon replaced."""

    place_selected = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._document, self._answers, self._jobs = session.document, session.answers, session.jobs
        self._flows: object = None
        self.where = flat_button(tr("Show where"), "link", self._find_place)
        layout = row(label(tr("Other plans cost the same."), "muted"), self.where)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._look)
        self.hide()

    def refresh(self) -> None:
        can_tell = not obstacle(self._document.whole, needs.TIES)
        solution = self._answers.optimal if can_tell else None
        flows = solution and solution.entire.flow_column
        if flows is not self._flows:
            self._flows = flows
            self._jobs.drop(self)
            self.setEnabled(False)  # It keeps its place until the new answer has been looked at.
            self._pause.start()
        if solution is None and not (can_tell and self._answers.solving):
            self.hide()

    def _look(self) -> None:
        if solution := self._answers.optimal:
            whole = solution.entire
            self._jobs.start("", lambda watch: bool(tie_note(whole, watch)), self._show, key=self)

    def _show(self, tied: bool) -> None:
        self.setEnabled(True)
        self.setVisible(tied)

    def _find_place(self) -> None:
        if (solution := self._answers.optimal) is None:
            return
        whole = solution.entire

        def go(spot: Spot | None) -> None:
            if (
                spot
                and self._answers.whole
                and self._answers.whole.flow_column is whole.flow_column
            ):
                self._document.show_period(spot.period)
                self._document.select(Selection.at(self._document.whole, spot))
                self.place_selected.emit()

        text = tr("Looking for another plan")
        self._jobs.start(text, lambda watch: Ties(whole, watch).where(), go, key=self)
