"""Values for formulas that a program saved without one, or with a placeholder 0."""

from pwlgui.formats.cells.area import Cell
from pwlgui.formats.cells.sheet import ErrorCell
from pwlgui.formats.workbooks import cell_text
from pwlgui.formats.workbooks.book import Formula, Workbook
from pwlgui.formats.workbooks.cell_text import UNCOMPUTED
from pwlgui.formats.workbooks.formulas import values
from pwlgui.formats.workbooks.formulas.evaluator import Evaluator, saved_value
from pwlgui.formats.workbooks.formulas.values import Circular, Erroneous, Failure, Value
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

_PLACEHOLDERS = ("0", "0.0", "", UNCOMPUTED)


class _Recalculation(Evaluator):
    def __init__(self, book: Workbook, stale: set[Cell], sure: bool, watch: Watch) -> None:
        """Unless it is `sure` that a 0 is a placeholder, it stands if its formula fails."""
        super().__init__(book, watch)
        self._stale = stale
        self._sure = sure

    def given(self, cell: Cell, formula: Formula | None) -> tuple[Value] | None:
        return None if cell in self._stale else (saved_value(self.book.text(cell)),)

    def settled(self, cell: Cell, value: Value) -> Value:
        saved = self.book.text(cell)
        if isinstance(value, Failure) and saved is not UNCOMPUTED and not (self._sure and saved):
            return saved_value(saved)
        return value


def recalculate(book: Workbook, watch: Watch) -> None:
    """Put the values into the tabs. What cannot be worked out becomes an error cell."""
    untouched = all(tab.text(*at) in _PLACEHOLDERS for tab in book.tabs for at in tab.formulas)
    doubted = _PLACEHOLDERS if untouched or book.uncomputed else (UNCOMPUTED,)
    stale = [
        Cell(index, *at)
        for index, tab in enumerate(book.tabs)
        for at in tab.formulas
        if tab.text(*at) in doubted
    ]
    if not stale:
        return
    evaluator = _Recalculation(book, set(stale), untouched and book.uncomputed, watch)
    watch.begin(tr("Working out formulas"), len(stale))
    changes: list[dict[int, dict[int, str]]] = [{} for _ in book.tabs]
    for done, cell in enumerate(stale):
        if not done % 1024:
            watch.advance(done)
        text = _text(evaluator.value(cell), cell, book)
        changes[cell.tab].setdefault(cell.row, {})[cell.column] = text
    for tab, texts in zip(book.tabs, changes, strict=True):
        tab.put(texts)


def _text(value: Value, cell: Cell, book: Workbook) -> str:
    if isinstance(value, Erroneous):
        return ErrorCell(value.args[0])
    if isinstance(value, Failure):
        address = book.address(value.cell or cell, cell.tab)
        if isinstance(value, Circular):
            return ErrorCell("#" + tr("circular reference in {cell}", cell=address))
        return ErrorCell("#" + tr("formula in {cell} never computed", cell=address))
    if isinstance(value, bool):
        return cell_text.truth_cell(value)
    if value is None or isinstance(value, str):
        return cell_text.text_cell(value or "")
    return cell_text.rounded_text(values.text(value))
