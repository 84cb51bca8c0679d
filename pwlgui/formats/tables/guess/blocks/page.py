"""A sheet while it is searched for blocks, and what a few rows show about a column."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import kind_of, name_key
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.formats.rules import rule
from pwlgui.formats.words.headings import is_name_heading
from pwlgui.model.watch import Watch

FIRST_ROWS = 8
"""So many rows under a heading show what its column holds."""
NEAR = 2
"""What stands beyond more empty rows or columns than this belongs to something else."""
_SPACING_SAMPLE = 50
_MARKS_OR_NAMES = ("X", "M")
"""Alone, these mean "no route". Among other letters they are names."""


@dataclass(frozen=True)
class Shape:
    """The top of a block. `keys` are the columns of names: the two ends of an arc, or one label."""

    header: int
    first: int
    left: int
    right: int
    keys: tuple[int, ...]
    values: tuple[int, ...]


class SharedNames:
    """Which names stand in more than one cell of all the sheets."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._sheets = sheets

    @cached_property
    def _counts(self) -> Counter[str]:
        cells = Counter(chain.from_iterable(row for one in self._sheets for row in one.rows))
        counts: Counter[str] = Counter()
        for cell, times in cells.items():
            counts[name_key(cell) if cell[:1] > "9" else cell.strip()] += times
        return counts

    def __call__(self, name: str) -> bool:
        return self._counts[name_key(name) if name[:1] > "9" else name] > 1


class Page:
    """`original` has all the cells to search, and `rows` those that no block has taken yet."""

    def __init__(
        self, original: list[Row], numbers: list[int], is_shared: SharedNames, watch: Watch
    ) -> None:
        self.original, self.rows, self.numbers = original, list(original), numbers
        self.is_shared, self.watch = is_shared, watch
        steps = [after - before for before, after in pairwise(numbers[:_SPACING_SAMPLE])]
        self.spacing = min(steps) if len(steps) > 1 else 1
        """2 where every other row is empty."""

    def follows_gap(self, index: int) -> bool:
        return self.numbers[index] - self.numbers[index - 1] > self.spacing

    def are_far_apart(self, upper: int, lower: int) -> bool:
        return self.numbers[lower] - self.numbers[upper] > self.spacing + NEAR

    def has_taken(self, index: int, columns: slice) -> bool:
        return self.rows[index][columns] != self.original[index][columns]

    def next_filled(self, index: int, start: int) -> int | None:
        row = self.rows[index]
        return next((at for at in range(start, len(row)) if row[at].strip()), None)


def kinds_in(rows: Sequence[Row], column: int) -> list[str]:
    return [kind for row in rows if (kind := kind_of(cell_at(row, column))) != "empty"]


def holds_names(rows: Sequence[Row], column: int) -> bool:
    """Whether a column starts filled, and has more texts than numbers."""
    cells = [cell_at(row, column) for row in rows]
    texts = [cell for cell in cells if kind_of(cell) == "text" or cell in _MARKS_OR_NAMES]
    if set(texts).issubset(_MARKS_OR_NAMES) or not cells[0]:
        return False
    return len(texts) > kinds_in(rows, column).count("number")


def holds_values(rows: Sequence[Row], column: int) -> bool:
    """Whether at most half of a column is text, and it is no column of signs."""
    kinds = kinds_in(rows, column)
    return bool(kinds) and kinds.count("text") * 2 <= len(kinds) and kinds[0] != "sign"


def is_split_corner(text: str) -> bool:
    """Whether it heads both the rows and the columns, as `From/To` does."""
    return "/" in text or "\\" in text


def label_column(rows: Sequence[Row], columns: range, headings: Row) -> int:
    """The column of names: the last one of text in front of numbers, or else an outer one."""
    label = None
    for column in columns:
        if _starts_varied(rows, column) and holds_names(rows, column):
            label = column
        elif label is not None and holds_values(rows, column):
            return label
    first = next((at for at in columns if rows and cell_at(rows[0], at)), columns.start)
    if label == columns.stop - 1 and not _may_head_names(cell_at(headings, first)):
        return label if _names_stand_at_right(cell_at(headings, label)) else first
    return first + 1 if first + 1 in columns and _is_caption_beside(rows, first) else first


def _may_head_names(heading: str) -> bool:
    return not heading or is_name_heading(heading) or is_split_corner(heading)


def _starts_varied(rows: Sequence[Row], column: int) -> bool:
    cells = [cell_at(row, column) for row in rows]
    return all(cells[:2]) and len(set(cells) - {""}) >= min(2, len(rows))


@rule
def _names_stand_at_right(heading: str) -> bool:
    """A last column of text, headed as names are, labels a table that is written leftwards.

    >>> roles("Lark,Kiln,From/To | 6,4,Alder | 3,5,Brook")
    place place name / place place
    """
    return _may_head_names(heading)


@rule
def _is_caption_beside(rows: Sequence[Row], column: int) -> bool:
    """A word in only the first row, or in all rows alike, is a caption for the names beside it.

    >>> roles(",,1,2,Supply | Plants,1,4,6,50 | ,2,5,3,40 | ,Demand,45,45")
    - name place place supply / place place demand
    """
    is_uniform = not _starts_varied(rows, column) and not holds_names(rows[1:], column)
    return is_uniform and _starts_varied(rows, column + 1)
