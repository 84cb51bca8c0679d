"""A rectangle of a sheet, and its address as a spreadsheet writes it."""

import re
from bisect import bisect_left, bisect_right
from dataclasses import dataclass

from pwlgui.formats.cells.sheet import Row, Sheet, column_letters

_RANGE = re.compile(
    r"\$?([A-Z]{1,3})(?:\$?([0-9]{1,9}))?:\$?([A-Z]{1,3})(?:\$?([0-9]{1,9}))?", re.IGNORECASE
)


@dataclass(frozen=True, order=True)
class Area:
    """Indices of a sheet's `rows` and of its columns. `bottom` and `right` lie just outside."""

    top: int
    bottom: int
    left: int
    right: int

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
        left, right, blanks = self.left, self.right, ("",) * len(self.columns)
        if not left and max(map(len, rows[self.top : self.bottom]), default=0) <= right:
            rows[self.top : self.bottom] = [()] * (self.bottom - self.top)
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
    left, right = sorted(
        sum((ord(sign) - ord("A") + 1) * 26**at for at, sign in enumerate(letters[::-1])) - 1
        for letters in (found[1].upper(), found[3].upper())
    )
    first, last = sorted((int(found[2] or 1), int(found[4] or 10**9)))
    return first, last, left, right
