"""A cell and a rectangle of cells, and their addresses as a spreadsheet writes them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from pwlgui.formats.cells.sheet import Row, Sheet, column_index, column_letters

_CORNERS = re.compile(r"\$?([A-Z]{1,3})\$?([0-9]{1,7})(?::\$?([A-Z]{1,3})\$?([0-9]{1,7}))?")
_RANGE = re.compile(
    r"\$?([A-Z]{1,3})(?:\$?([0-9]{1,9}))?:\$?([A-Z]{1,3})(?:\$?([0-9]{1,9}))?", re.IGNORECASE
)


class Cell(NamedTuple):
    """A place in a workbook. All three count from 0."""

    tab: int
    row: int
    column: int

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.row + 1}"


class Area(NamedTuple):
    """A rectangle of cells. As in a `range`, `bottom` and `right` lie just outside it.

    On a `Sheet`, which leaves out empty rows, `top` and `bottom` are indices of its `rows`.
    """

    top: int
    bottom: int
    left: int
    right: int
    tab: int = 0

    @staticmethod
    def starting_at(first: Cell, height: int = 1, width: int = 1) -> "Area":
        return Area(first.row, first.row + height, first.column, first.column + width, first.tab)

    @staticmethod
    def around(*cells: Cell) -> "Area":
        """The smallest area that holds those cells, on the tab of the first."""
        tabs, rows, columns = zip(*cells, strict=True)
        return Area(min(rows), max(rows) + 1, min(columns), max(columns) + 1, tabs[0])

    @staticmethod
    def at(tab: int, address: str) -> "Area":
        """From `B2:D4` or `B2` in a workbook's file; raises `ValueError`."""
        if not (found := _CORNERS.fullmatch(address)):
            raise ValueError(address)
        first = Cell(tab, int(found[2]) - 1, column_index(found[1]))
        last = Cell(tab, int(found[4]) - 1, column_index(found[3])) if found[3] else first
        return Area.around(first, last)

    @staticmethod
    def whole(sheet: Sheet) -> "Area":
        return Area(0, len(sheet.rows), 0, max(map(len, sheet.rows), default=0))

    @staticmethod
    def numbered(sheet: Sheet, first: int, last: int, left: int, right: int) -> "Area | None":
        """What is filled between those row numbers and columns, the last ones included."""
        top, bottom = bisect_left(sheet.numbers, first), bisect_right(sheet.numbers, last)
        filled = [at for at in range(top, bottom) if is_filled(sheet.rows[at][left : right + 1])]
        if not filled:
            return None
        rows = [sheet.rows[at] for at in filled]
        used = [
            column
            for column in range(left, min(right + 1, max(map(len, rows))))
            if any(cell_at(row, column) for row in rows)
        ]
        return Area(filled[0], filled[-1] + 1, used[0], used[-1] + 1)

    @property
    def columns(self) -> range:
        return range(self.left, self.right)

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def first(self) -> Cell:
        return Cell(self.tab, self.top, self.left)

    @property
    def last(self) -> Cell:
        return Cell(self.tab, self.bottom - 1, self.right - 1)

    def cells(self) -> Iterator[Cell]:
        for row in range(self.top, self.bottom):
            for column in self.columns:
                yield Cell(self.tab, row, column)

    def holds(self, index: int, column: int) -> bool:
        return self.top <= index < self.bottom and self.left <= column < self.right

    def overlaps(self, other: "Area") -> bool:
        rows = self.top < other.bottom and other.top < self.bottom
        return rows and self.left < other.right and other.left < self.right

    def address(self, sheet: Sheet) -> str:
        first = cell_address(sheet, self.top, self.left)
        last = cell_address(sheet, self.bottom - 1, self.right - 1)
        return first if first == last else f"{first}:{last}"

    def reference(self, sheet: Sheet) -> str:
        """As `--sheet` takes it."""
        return "!".join(filter(None, (sheet.name, self.address(sheet))))

    def erase(self, rows: list[Row]) -> None:
        left, right, blanks = self.left, self.right, ("",) * self.width
        if not left and max(map(len, rows[self.top : self.bottom]), default=0) <= right:
            rows[self.top : self.bottom] = [()] * self.height
            return
        rows[self.top : self.bottom] = [
            row[:left] if len(row) <= right else row[:left] + blanks + row[right:]
            for row in rows[self.top : self.bottom]
        ]


def cell_at(row: Row, column: int) -> str:
    return row[column].strip() if 0 <= column < len(row) else ""


def is_filled(cells: Row) -> bool:
    return bool("".join(cells).strip())


def cell_address(sheet: Sheet, index: int, column: int) -> str:
    return f"{column_letters(column)}{sheet.numbers[index]}"


def parse_range(text: str) -> tuple[int, int, int, int] | None:
    """`B2:D9` or `B:D` as first and last row number, then first and last column."""
    if (found := _RANGE.fullmatch(text.strip())) is None:
        return None
    left, right = sorted(column_index(letters.upper()) for letters in (found[1], found[3]))
    first, last = sorted((int(found[2] or 1), int(found[4] or 10**9)))
    return first, last, left, right
