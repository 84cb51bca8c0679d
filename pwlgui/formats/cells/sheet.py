"""A grid of text, wherever it came from."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from pwlgui.formats.cells.clipboard_cells import tidied, unguarded
from pwlgui.model.text import quoted, tr

Row = tuple[str, ...]
COLUMNS = 16_384
"""The most columns of a sheet, as in Excel."""


MARKER = ("format", "pwlgui-network")
"""The first row of a workbook of our own, whose names are exactly as they stand."""

# As Excel and LibreOffice write errors into a text file, in the commonest languages.
_ERROR_TEXT = re.compile(
    r"\s*(?:#(?:N/A|N/D|N/B|NV|DIV/0!|[¡¿]?[A-ZÉ]{3,9}[!?]|GETTING_DATA|#{3,})|Err:5\d\d)\s*"
)


def is_our_summary(rows: list[Row]) -> bool:
    """Also after a user has put a title above it, or moved it."""
    return any(MARKER[1] in map(str.casefold, map(str.strip, row)) for row in rows[:10])


class Stored(str):
    """A workbook's cell that leaves no doubt: a number with a decimal point, or an empty text."""

    __slots__ = ()


class Percentage(Stored):
    """A workbook's number that is shown with `%`: the text of 5% is 0.05."""

    __slots__ = ()


class ErrorCell(str):
    """A workbook's cell that has no value: an error such as `#N/A`. It starts with `#`."""

    __slots__ = ()


class Repeated(str):
    """The text of a merged cell, in the rest of its range."""

    __slots__ = ()


@dataclass(frozen=True, eq=False)
class Sheet:
    """`rows` leaves out empty rows, and `numbers` has each one's number in the file.

    `delimiter` is empty unless the file is text. `verbatim` names are not trimmed.
    `hidden` sheets are out of sight in their workbook, and one of our own workbooks has sheets
    `for_reading_only`. `notes` are for the user, if the sheet is read: on its hidden rows, say.
    A sheet `from_graph` holds a graph's nodes or edges, and `describe_row` names each of them.
    """

    file: str
    name: str
    rows: list[Row]
    numbers: list[int]
    delimiter: str = ""
    verbatim: bool = False
    hidden: bool = False
    notes: tuple[str, ...] = ()
    for_reading_only: bool = False
    from_graph: bool = False
    describe_row: Callable[[int], str] | None = None

    @property
    def place(self) -> str:
        sheet = tr("sheet {name}", name=quoted(self.name)) if self.name else ""
        return ": ".join(filter(None, (self.file, sheet)))

    def row_place(self, index: int) -> str:
        if self.describe_row:
            return self.describe_row(index)
        return tr("row {number}", number=self.numbers[index])

    def is_error(self, cell: str) -> bool:
        """Whether a cell shows an error, and so is neither a name, a number nor empty."""
        if type(cell) is ErrorCell:
            return True
        return not self.verbatim and _ERROR_TEXT.fullmatch(cell) is not None

    def first_error(self, cells: list[str]) -> int | None:
        """The index of the first cell for which `is_error` holds; quick on a long column."""
        text = "".join(cells)
        if "#" not in text and "Err:" not in text:
            return None
        return next((at for at, cell in enumerate(cells) if self.is_error(cell)), None)

    def names(self, cells: list[str]) -> list[str | None]:
        """Cells as names of nodes or arcs; `None` for an empty one."""
        if self.verbatim:
            return [str(c) if c or self.from_graph or type(c) is Stored else None for c in cells]
        return [_guarded_name(cell) if "'" in cell else tidied(cell) or None for cell in cells]


def _guarded_name(cell: str) -> str:
    name = unguarded(cell)
    return tidied(cell) if name == cell else name


@lru_cache(COLUMNS)
def column_index(letters: str) -> int:
    index = 0
    for letter in letters[:4]:
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


def column_letters(index: int) -> str:
    letters = ""
    while index >= 0:
        index, last = index // 26 - 1, index % 26
        letters = chr(ord("A") + last) + letters
    return letters
