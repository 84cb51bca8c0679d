"""What goes on one sheet of a workbook that is being written."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple, TypeAlias
from unicodedata import east_asian_width

from pwlgui.formats.tables.write.xlsx_styles import HEADING, Style
from pwlgui.formats.workbooks.seal import Marks
from pwlgui.model.table import Cell, Table

SAMPLED_ROWS = 50
_WIDEST = 50


class Styled(NamedTuple):
    value: Cell
    style: Style


Row: TypeAlias = Sequence[Cell | Styled]


class Inset(NamedTuple):
    """A PNG picture: its top left cell, counted from 0, and its size in pixels."""

    png: bytes
    row: int
    column: int
    width: int
    height: int


@dataclass(frozen=True)
class Worksheet:
    """`rows` are gone through once, and there are `count` of them. `widths` are in letters.

    The first `filtered` rows get Excel's filter buttons, and `frozen` rows and columns stay in
    sight. Rows count from 0: `lines` gives the height of some, and `paragraphs` are one cell across
    all columns. A sheet that is `for_reading` is marked, so that it never reopens as data.
    The `banner` floats in the top of the first row, where no program takes it for a cell.
    The `marks` for its seal are whole once the rows have been gone through.
    """

    name: str
    rows: Iterable[Row]
    count: int
    widths: Sequence[float]
    frozen: tuple[int, int] = (0, 0)
    filtered: int = 0
    lines: dict[int, int] = field(default_factory=dict)
    paragraphs: Sequence[int] = ()
    inset: Inset | None = None
    grid: bool = True
    for_reading: bool = False
    banner: str = ""
    marks: Marks | None = None
    printed: bool = True
    header: Sequence[str] = ()


def text_width(text: str) -> int:
    return len(text) + (0 if text.isascii() else sum(east_asian_width(s) in "WF" for s in text))


def widths_of(rows: Iterable[Sequence[str]]) -> list[float]:
    """With room for bold letters and a filter button."""
    columns = zip(*rows, strict=True)
    return [min(_WIDEST, max(map(text_width, texts)) + 4) for texts in columns]


def sample_of(table: Table) -> list[Sequence[Cell]]:
    """Rows from all over the table, its last among them."""
    count = len(table.rows)
    rows = {*range(0, count, count // SAMPLED_ROWS + 1), *range(count)[-1:]}
    return [table.rows[row] for row in sorted(rows)]


def plain_sheet(table: Table, filtered: bool = True) -> Worksheet:
    """A heading row, and under it every number with all its digits."""
    sample, count = sample_of(table), len(table.rows) + 1
    widths = widths_of([table.header, *(["" if c is None else str(c) for c in r] for r in sample)])
    numeric = {at for row in sample for at, c in enumerate(row) if not isinstance(c, str | None)}
    header = [
        Styled(title, HEADING._replace(align="right") if at in numeric else HEADING)
        for at, title in enumerate(table.header)
    ]
    rows = chain([header], table.rows)
    return Worksheet(
        table.title, rows, count, widths, (1, 0), count * filtered, header=table.header
    )
