"""A workbook as it is saved, whatever its file format. Rows and columns count from 0."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from pwlgui.formats.cells.sheet import COLUMNS, Row, column_letters
from pwlgui.model import limits

REPORT_SHEETS = ("Segments", "Scenarios")
REPORT_MARK = "pwlgui_for_reading_only"
"""A name that a sheet defines for itself, and so keeps when it is renamed, moved or copied."""
_MARKED_SHEETS = ("Overview", "Flows", "Matrix")
LAST_ROW = 1_048_575

_CORNERS = re.compile(r"\$?([A-Z]{1,3})\$?([0-9]{1,7})(?::\$?([A-Z]{1,3})\$?([0-9]{1,7}))?")


@lru_cache(COLUMNS)
def column_index(letters: str) -> int:
    index = 0
    for letter in letters[:4]:
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


class Cell(NamedTuple):
    tab: int
    row: int
    column: int

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.row + 1}"


class Area(NamedTuple):
    """A rectangle of cells, with its last row and column."""

    tab: int
    top: int
    left: int
    bottom: int
    right: int

    @staticmethod
    def at(tab: int, address: str) -> "Area":
        """From `B2:D4` or `B2`; raises `ValueError`."""
        if not (found := _CORNERS.fullmatch(address)):
            raise ValueError(address)
        top, bottom = sorted((int(found[2]) - 1, int(found[4] or found[2]) - 1))
        left, right = sorted((column_index(found[1]), column_index(found[3] or found[1])))
        return Area(tab, top, left, bottom, right)

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    def cells(self) -> Iterator[Cell]:
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield Cell(self.tab, row, column)


class Formula(NamedTuple):
    """`text` was written for the cell at `row` and `column`, which others may share it with.

    Each cell of an `array` formula shows its own entry of the one result.
    """

    text: str
    row: int
    column: int
    array: bool = False


@dataclass(eq=False)
class Tab:
    """One sheet. `rows` leaves out empty rows, and `numbers` has each one's number, from 1."""

    name: str
    hidden: bool = False
    rows: list[Row] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    formulas: dict[tuple[int, int], Formula] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    _size: int = 0

    def add_row(self, number: int, cells: list[str]) -> None:
        if "".join(cells).strip():
            self.rows.append(tuple(cells))
            self.numbers.append(number)
            self._size += len(cells)
            limits.check_counts(segments=self._size // 4)

    def add_formula(self, area: Area, formula: Formula) -> None:
        limits.check_counts(segments=4 * (len(self.formulas) + area.height * area.width))
        self.formulas.update(((cell.row, cell.column), formula) for cell in area.cells())

    @cached_property
    def indices(self) -> dict[int, int]:
        """Where in `rows` each row stands. For use once the tab is read."""
        return {number - 1: index for index, number in enumerate(self.numbers)}

    def text(self, row: int, column: int) -> str:
        cells = () if (index := self.indices.get(row)) is None else self.rows[index]
        return cells[column] if 0 <= column < len(cells) else ""

    def put(self, changes: dict[int, dict[int, str]]) -> None:
        """Replace cells, given by row and column."""
        if not changes:
            return
        rows = {row: self.rows[index] for row, index in self.indices.items()}
        for row, own in changes.items():
            cells = list(rows.get(row, ()))
            cells += [""] * (max(own) + 1 - len(cells))
            rows[row] = tuple(own.get(column, cell) for column, cell in enumerate(cells))
        self.rows, self.numbers, self._size = [], [], 0
        del self.indices
        for row in sorted(rows):
            self.add_row(row + 1, list(rows[row]))


@dataclass(frozen=True)
class ListTable:
    """What Excel calls a table. `area` takes in its rows of headings and totals."""

    area: Area
    headings: tuple[str, ...]
    heading_rows: int
    total_rows: int

    def part(self, words: tuple[str, ...], row: int) -> Area | None:
        """What `Lanes[[#This Row],[Flow]]` and the like stand for, in a formula in `row`."""
        tab, top, left, bottom, right = self.area
        first, last = top + self.heading_rows, bottom - self.total_rows
        spans = {
            "#all": (top, bottom),
            "#data": (first, last),
            "#headers": (top, top),
            "#totals": (bottom, bottom),
            "#this row": (row, row),
        }
        if not set(words) <= {*spans, *self.headings}:
            return None
        rows = [at for word in words for at in spans.get(word, ())] or [first, last]
        columns = [left + self.headings.index(word) for word in words if word not in spans]
        columns = columns or [left, right]
        return Area(tab, min(rows), min(columns), max(rows), max(columns))


@dataclass(eq=False)
class Workbook:
    """`names` holds formulas by tab (`None` for all tabs) and by name in lower case.

    An `uncomputed` workbook asks for its formulas to be worked out on opening.
    One that is `ours` has names and numbers that mean exactly what they say.
    """

    tabs: list[Tab] = field(default_factory=list)
    names: dict[tuple[int | None, str], str] = field(default_factory=dict)
    tables: dict[str, ListTable] = field(default_factory=dict)
    active: int = 0
    uncomputed: bool = False
    ours: bool = False

    def is_report(self, index: int, name: str) -> bool:
        """Whether that tab is a sheet of our own that is for reading only."""
        if (index, REPORT_MARK) in self.names or (self.ours and name in REPORT_SHEETS):
            return True
        # Some programs drop the marks. But a user may have given such a name to the arcs.
        return self.ours and name in _MARKED_SHEETS and any(t.name == "Arcs" for t in self.tabs)

    def text(self, cell: Cell) -> str:
        return self.tabs[cell.tab].text(cell.row, cell.column)

    def address(self, cell: Cell, home: int) -> str:
        """As it is written on the tab `home`."""
        return cell.address if cell.tab == home else f"{self.tabs[cell.tab].name}!{cell.address}"
