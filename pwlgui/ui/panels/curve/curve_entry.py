"""One line in which a whole curve is typed."""

import re
from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication

from pwlgui.model.text import tr
from pwlgui.ui.widgets.field import Field


def is_pasting_rows(event: QKeyEvent) -> bool:
    pasting = event.matches(QKeySequence.StandardKey.Paste)
    return pasting and bool(re.search("[\t\n]", QApplication.clipboard().text().strip()))


class CurveEntry(Field):
    """Empty between entries."""

    rows_pasted = Signal()

    def __init__(self, commit: Callable[[str], object], prices: bool = False) -> None:
        super().__init__(tr("Prices") if prices else tr("Costs"), commit)
        self.setPlaceholderText(tr("Type a cost, or pairs: 10 4 20 6"))
        self.setToolTip(
            tr("12 is a price of 12 a unit.\n20 12 50 9 is up to 20 at 12, then up to 50 at 9.")
            if prices
            else tr(
                "4 is a cost of 4 a unit.\n10 4 20 6 is up to 10 at 4, then up to 20 at 6.\n"
                "10 4 6 is the same with no limit."
            )
            + "\n"
            + tr("Alone or after the costs: fixed 500, min 20, loss 10%, gain 1.05.")
        )

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab parts numbers as a space does. A second one leaves."""
        if forward and self.text()[-1:].strip() and self.problem.isHidden():
            self.end(False)
            self.insert(" ")
            return True
        return super().focusNextPrevChild(forward)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_pasting_rows(event):
            self.abandon()
            self.rows_pasted.emit()
            return
        super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        # A look at another window must not end the entry: its first half means something else.
        looked_away = event.reason() == Qt.FocusReason.ActiveWindowFocusReason
        self.blockSignals(looked_away)
        super().focusOutEvent(event)
        self.blockSignals(False)
        if looked_away and (text := self.text()):
            # Qt has forgotten that the text is unfinished; typing it again reminds it.
            place = self.cursorPosition()
            self.clear()
            self.insert(text)
            self.setCursorPosition(place)
