"""A workbook as it is saved, whatever its file format. Rows and columns count from 0."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr

REPORT_SHEETS = ("Segments", "Scenarios")
REPORT_MARK = "pwlgui_for_reading_only"
"""A name that a sheet defines for itself, and so keeps when it is renamed, moved or copied."""
_MARKED_SHEETS = ("Overview", "Flows", "Matrix")
LAST_ROW = 1_048_575
_FREE_COPIES, _COPIES_A_CELL, _GAPS_A_COPY, _LETTERS_A_COPY = 500_000, 20, 16, 256


class Formula(NamedTuple):
    """`text` was written for the cell at `row` and `column`, which others may share it with.

    Each cell of an `array` formula shows its own entry of the one result.
    """

    text: str
    row: int
    column: int
    array: bool = False


@dataclass
class Growth:
    """Keeps a small file from unfolding into a vast one, by repeats, merges, arrays or gaps."""

    written: int = 0
    _unfolded: float = 0

    def unfold(self, copies: int = 0, gaps: int = 0, letters: int = 0) -> None:
        self._unfolded += copies + gaps / _GAPS_A_COPY + letters / _LETTERS_A_COPY
        if self._unfolded > _FREE_COPIES + _COPIES_A_CELL * self.written:
            message = tr(
                "its repeated, merged or far-off cells make the workbook too large to read; "
                "copy the tables that are needed into a new one"
            )
            raise InputError(message)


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
    checksum: int | None = None
    """The CRC of its part of an xlsx file."""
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
        for row, texts in changes.items():
            cells = list(rows.get(row, ()))
            cells += [""] * (max(texts) + 1 - len(cells))
            rows[row] = tuple(texts.get(column, cell) for column, cell in enumerate(cells))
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
        (tab, top, left), (_, bottom, right) = self.area.first, self.area.last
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
        return Area(min(rows), max(rows) + 1, min(columns), max(columns) + 1, tab)


@dataclass(eq=False)
class Workbook:
    """`names` holds formulas by tab (`None` for all tabs) and by name in lower case.

    An `uncomputed` workbook asks for its formulas to be worked out on opening.
    One that is `ours` has names and numbers that mean exactly what they say, and
    `notes` on the edits that were made in it.
    """

    tabs: list[Tab] = field(default_factory=list)
    names: dict[tuple[int | None, str], str] = field(default_factory=dict)
    tables: dict[str, ListTable] = field(default_factory=dict)
    active: int = 0
    uncomputed: bool = False
    ours: bool = False
    notes: list[str] = field(default_factory=list)
    growth: Growth = field(default_factory=Growth)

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


@dataclass(frozen=True, eq=False)
class BookSheet(Sheet):
    """A sheet that knows its workbook, where its formulas and its Solver model are."""

    book: Workbook = field(default_factory=Workbook)
