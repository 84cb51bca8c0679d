"""The choice between a workbook's Solver models and its tables."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from pwlgui.formats.tables.layout.block import Layout
from pwlgui.model.text import quoted, tr
from pwlgui.ui.widgets import controls


class SourceChoice(QWidget):
    """Out of sight unless there is a model. The layouts in `tables` wait while one is read."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.tables: list[Layout] = []
        self.saved = True
        self.box = controls.choice(tr("Read"), {}, lambda _: self.changed.emit())
        self.box.setSizeAdjustPolicy(self.box.SizeAdjustPolicy.AdjustToContents)
        self.setLayout(controls.row(controls.label(tr("Read"), wrap=False), self.box))
        self.hide()

    @property
    def model(self) -> str:
        """The name of the sheet whose model is chosen; empty for the tables."""
        return str(self.box.currentData() or "")

    def offer(self, models: Sequence[str], tables: list[Layout], saved: bool = True) -> None:
        """Models that are not `saved` are those that a sheet's formulas imply."""
        self.tables, self.saved = tables, saved
        title = tr("Solver model on {sheet}") if saved else tr("The formulas on {sheet}")
        self.box.clear()
        for name in models:
            self.box.addItem(title.format(sheet=quoted(name)), name)
        self.box.addItem(tr("The tables"), "")
        self.setVisible(bool(models))

    def choose_next(self) -> None:
        """The next model, or after the last one the tables."""
        self.box.setCurrentIndex(self.box.currentIndex() + 1)
        self.changed.emit()

    def choose_tables(self) -> None:
        self.box.setCurrentIndex(self.box.count() - 1)
        self.changed.emit()
