"""A grid of text, wherever it came from."""

from collections.abc import Callable
from dataclasses import dataclass

from pwlgui.formats.clipboard_cells import tidied, unguarded
from pwlgui.model.text import quoted, tr

Row = tuple[str, ...]
COLUMNS = 16_384
"""The most columns of a sheet, as in Excel."""


MARKER = ("format", "pwlgui-network")


def is_our_summary(rows: list[Row]) -> bool:
    """Also after a user has put a title above it, or moved it."""
    return any(MARKER[1] in map(str.casefold, map(str.strip, row)) for row in rows[:10])


class Stored(str):
    """A workbook's cell that leaves no doubt: a number with a decimal point, or an empty text."""

    __slots__ = ()


@dataclass(frozen=True, eq=False)
class Sheet:
    """`rows` leaves out empty rows, and `numbers` has each one's number in the file.

    `delimiter` is empty unless the file is text. `verbatim` names are not trimmed.
    `row_name` says what a row is called where that is not its number.
    """

    file: str
    name: str
    rows: list[Row]
    numbers: list[int]
    delimiter: str = ""
    verbatim: bool = False
    row_name: Callable[[int], str] | None = None

    @property
    def place(self) -> str:
        sheet = tr("sheet {name}", name=quoted(self.name)) if self.name else ""
        return ": ".join(filter(None, (self.file, sheet)))

    def row_place(self, index: int) -> str:
        if self.row_name:
            return self.row_name(index)
        return tr("row {number}", number=self.numbers[index])

    def names(self, cells: list[str]) -> list[str | None]:
        """Cells as names of nodes or arcs; `None` for an empty one."""
        if self.verbatim:
            return [str(c) if c or self.row_name or type(c) is Stored else None for c in cells]
        return [_guarded_name(cell) if "'" in cell else tidied(cell) or None for cell in cells]


def _guarded_name(cell: str) -> str:
    name = unguarded(cell)
    return tidied(cell) if name == cell else name


def column_letters(index: int) -> str:
    letters = ""
    while index >= 0:
        index, last = index // 26 - 1, index % 26
        letters = chr(ord("A") + last) + letters
    return letters
