"""The layout of one block of a sheet: where it lies, what it holds, and what each column is for."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress, islice
from operator import itemgetter
from pathlib import PurePath
from typing import Literal, TypeAlias

from pwlgui.formats.cells.area import Area, cell_at
from pwlgui.formats.cells.cell_kinds import MISSING, TOTAL, kind_of, name_key, name_key_set
from pwlgui.formats.cells.sheet import Row, Sheet, column_letters
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.layout.details import Details
from pwlgui.formats.words.vocabulary import words, words_of
from pwlgui.model.text import quoted

Kind: TypeAlias = Literal[
    "arcs", "nodes", "matrix", "profits", "limits", "margins", "summary", "unused"
]
"""A matrix holds costs, `profits` or arcs' `limits`; of `margins`, only the amounts are read."""

MATRIX_KINDS = ("matrix", "profits", "limits", "margins")

SAMPLE = 200
"""A guess looks at so many rows or columns, so that a huge table takes it no longer."""
LONG_SAMPLE = 2000
"""The same, for a guess that looks for repeats, which may lie far apart."""
_LONGEST_HEADING = 30
"""In characters. Longer text above a heading is a title."""
_MOST_LOOSE_ROWS = 500


@dataclass(frozen=True)
class Layout:
    """How to read one block. It is guessed, and the import dialog lets the user change it.

    `header` is the index of the heading row, or -1. `roles` has an entry for each column from A,
    and a matrix has `row_roles` too, for each row under the header. `area` is `None` for a whole
    sheet. `skipped` rows are left out. `notes` say what had to be guessed. The `details` follow
    from all the rest, so they are filled in afresh for each reading. A range that the user has
    pointed at holds only numbers, so it brings the names of its rows, `down`, and of each column
    from A, `across`; and where on the sheet those stand, `name_cells`.
    """

    sheet: Sheet
    kind: Kind
    header: int = -1
    roles: tuple[str, ...] = ()
    area: Area | None = None
    row_roles: tuple[str, ...] = ()
    caption: str = ""
    skipped: frozenset[int] = frozenset()
    notes: tuple[str, ...] = ()
    down: Row = ()
    across: Row = ()
    name_cells: tuple[Area, ...] = ()
    details: Details = field(default_factory=Details, compare=False)

    @cached_property
    def bounds(self) -> Area:
        return self.area or Area(0, len(self.sheet.rows), 0, len(self.roles))

    @property
    def indices(self) -> range:
        """Of the rows under the headings."""
        return range(max(self.header + 1, self.bounds.top), self.bounds.bottom)

    def data_rows(self, most: int | None = None) -> Iterator[Row]:
        return map(self.sheet.rows.__getitem__, self.indices[:most])

    @cached_property
    def headings(self) -> Row:
        if self.header < 0:
            return self.across or ("",) * len(self.roles)
        sheet, columns = self.sheet, range(len(self.roles))
        if self.area is None:
            return tuple(cell_at(sheet.rows[self.header], at) for at in columns)
        return tuple(
            heading_at(sheet.rows, sheet.numbers, self.header, at) if at >= self.area.left else ""
            for at in columns
        )

    @property
    def gives_arcs(self) -> bool:
        return self.kind in ("arcs", "matrix", "profits")

    @property
    def is_list(self) -> bool:
        """Whether it has a row for each arc."""
        return self.kind == "arcs" or (self.kind == "limits" and not self.row_roles)

    @property
    def has_ends(self) -> bool:
        """Whether it is a list of arcs whose columns From and To are known."""
        return self.kind == "arcs" and "from" in self.roles and "to" in self.roles

    @property
    def is_arc_matrix(self) -> bool:
        return self.gives_arcs and bool(self.row_roles)

    @property
    def has_routes(self) -> bool:
        """Whether it gives arcs, and it is known where they start and end."""
        return self.has_ends or self.is_arc_matrix

    def has(self, *roles: str) -> bool:
        """Whether some column has one of those roles."""
        return any(role in self.roles for role in roles)

    def has_line(self, *roles: str) -> bool:
        """Whether some column, or some row of a matrix, has one of those roles."""
        return self.has(*roles) or any(role in self.row_roles for role in roles)

    def columns(self, role: str) -> list[int]:
        left = self.bounds.left
        return [at for at, given in enumerate(self.roles) if given == role and at >= left]

    def column(self, role: str) -> int | None:
        return next(iter(self.columns(role)), None)

    def rows(self, role: str) -> list[int]:
        """The indices of a matrix's rows that have that role."""
        roles = zip(self.indices, self.row_roles, strict=False)
        return [index for index, given in roles if given == role and index not in self.skipped]

    def with_roles(self, changes: Mapping[int, str]) -> "Layout":
        roles = (changes.get(at, role) for at, role in enumerate(self.roles))
        return replace(self, roles=tuple(roles))

    def with_note(self, note: str) -> "Layout":
        return replace(self, notes=(*self.notes, note))

    @property
    def source_name(self) -> str:
        return self.sheet.name or PurePath(self.sheet.file).name

    @property
    def title(self) -> str:
        """The sheet or file, and the range where that is not all of it."""
        if self.area is None or self.area == Area.whole(self.sheet):
            return self.source_name
        return f"{self.source_name}!{self.area.address(self.sheet)}"

    def noted(self, sentence: str) -> str:
        """A note of the same kind, with the name of the sheet or file in front."""
        return type(sentence)(f"{self.source_name}: {sentence}") if self.source_name else sentence

    def heading(self, role: str) -> str:
        column = self.column(role)
        return "" if column is None else self.headings[column]

    def column_name(self, column: int) -> str:
        heading = self.headings[column] if column < len(self.headings) else ""
        return quoted(heading) if heading else column_letters(column)

    def sample(self, column: int, most: int | None = SAMPLE) -> list[str]:
        """The filled cells at the top of a column; with no `most`, in all of it."""
        rows = self.data_rows(most)
        return [cell for row in rows if column < len(row) and (cell := row[column].strip())]

    def is_numeric(self, column: int) -> bool:
        """Whether most of a column's cells are numbers, leaving aside marks such as `-`."""
        kinds = [kind_of(cell) for cell in self.sample(column) if cell not in MISSING]
        return kinds.count("number") * 2 > len(kinds) - kinds.count("mark") > 0

    def share_known(self, column: int, known: Container[str]) -> float:
        """How much of a column is names whose keys are `known`."""
        names = set(map(name_key, self.sample(column)))
        return sum(name in known for name in names) / max(1, len(names))

    def names_in(self, role: str) -> set[str]:
        """The keys of the names in the column that has that role."""
        column = self.roles.index(role)
        rows = self.sheet.rows[self.indices.start : self.indices.stop]
        if min(map(len, rows), default=0) <= column:
            rows = [row for row in rows if column < len(row)]
        return name_key_set(map(itemgetter(column), rows))

    @cached_property
    def label(self) -> int:
        """A matrix's column of names; just left of it, if it has none."""
        return next(iter(self.columns("name")), self.bounds.left - 1)

    @property
    def corner(self) -> str:
        return cell_at(self.headings, self.label)

    def row_label(self, index: int) -> str:
        """In the column of names, or else the nearest text to its left."""
        if self.down:
            return self.down[index - self.indices.start]
        row, label = self.sheet.rows[index], self.label
        before = (cell_at(row, at) for at in range(label - 1, self.bounds.left - 1, -1))
        name = cell_at(row, label) if label >= self.bounds.left else ""
        return name or next((cell for cell in before if kind_of(cell) == "text"), "")


def heading_at(rows: Sequence[Row], numbers: Sequence[int], header: int, column: int) -> str:
    """A column's heading, which may have a part in the row above the `header`."""
    lower = cell_at(rows[header], column)
    if not header or numbers[header] - numbers[header - 1] > 1:
        return lower
    upper = cell_at(rows[header - 1], column)
    if kind_of(upper) != "text" or len(upper) > _LONGEST_HEADING or upper == lower:
        return lower
    if not lower:
        return upper if _stands_a_row_higher(rows[header], column) else ""
    return f"{upper} {lower}" if column and _are_one_heading(upper, lower) else lower


@rule
def _stands_a_row_higher(headings: Row, column: int) -> bool:
    """Text over a gap in the headings is that column's heading. At the far left it is a title.

    >>> roles(",,,Price | Mill,Kiln,Lark, | Alder,4,6,50 | Brook,5,3,40 | Demand,45,45")
    name place place price / place place demand
    """
    return any(map(str.strip, headings[:column]))


@rule
def _are_one_heading(upper: str, lower: str) -> bool:
    """A word such as `Fixed` changes the heading under it, and a unit belongs to the one above.

    >>> roles(",,Fixed,Unit | From,To,cost,cost | Alder,Kiln,900,4")
    from to - cost
    """
    qualifies = TOTAL.fullmatch(upper) or upper.casefold() in words("qualifier")
    return bool(qualifies) or (lower[0] in "([" and not words_of(lower))


def loose_rows(layouts: Sequence[Layout]) -> dict[int, Row]:
    """By index, the first rows of one sheet that have cells outside its blocks, without those."""
    if any(layout.area is None for layout in layouts):
        return {}
    rows = list(layouts[0].sheet.rows)
    for layout in layouts:
        for area in (layout.bounds, *layout.name_cells):
            area.erase(rows)
    return dict(islice(compress(enumerate(rows), map(any, rows)), _MOST_LOOSE_ROWS))


def sheets_of(layouts: Sequence[Layout]) -> list[Sheet]:
    """In the order in which an area's `tab` counts them."""
    return list(dict.fromkeys(layout.sheet for layout in layouts))
