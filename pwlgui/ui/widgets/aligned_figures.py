"""Sets the numbers of a table's column with their decimal points one above the other."""

from contextlib import suppress

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTableView

from pwlgui.model.table import padded, places_shown

_ROWS_MEASURED = 40


def use_even_digits(font: QFont) -> None:
    """Give all digits one width, where the font has a choice."""
    with suppress(TypeError):  # PySide6 6.8 cannot name a font feature.
        font.setFeature(QFont.Tag("tnum"), 1)


class AlignedFigures(QStyledItemDelegate):
    """A column is measured by its first rows, and makes room for longer fractions as they come."""

    def __init__(self, view: QTableView) -> None:
        super().__init__(view)
        self._view = view
        self._places: dict[int, int] = {}
        font = QFont()
        use_even_digits(font)
        view.setFont(font)
        for signal in (view.model().modelReset, view.model().dataChanged):
            signal.connect(self._forget)

    def _forget(self) -> None:
        self._places.clear()

    def _measured(self, column: int) -> int:
        model = self._view.model()
        rows = range(min(_ROWS_MEASURED, model.rowCount()))
        texts = (model.data(model.index(row, column), Qt.ItemDataRole.DisplayRole) for row in rows)
        return max((places_shown(text or "") or 0 for text in texts), default=0)

    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        digits, column = places_shown(option.text), index.column()
        if digits is None or not option.displayAlignment & Qt.AlignmentFlag.AlignRight:
            return
        if column not in self._places:
            self._places[column] = self._measured(column)
        if digits > self._places[column]:
            self._places[column] = digits
            self._view.viewport().update()
        option.text = padded(option.text, self._places[column])
