"""How one block of a sheet is to be read: guessed, and open to change in the import dialog."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from operator import itemgetter
from pathlib import PurePath
from typing import Literal, TypeAlias

from pwlgui.formats.cells.area import Area, cell_at
from pwlgui.formats.cells.cell_kinds import TOTAL, kind_of, name_key_set, rough_value
from pwlgui.formats.cells.sheet import Row, Sheet, column_letters
from pwlgui.formats.cells.written_numbers import is_number
from pwlgui.formats.words.headings import words_of
from pwlgui.model.text import quoted

Kind: TypeAlias = Literal[
    "arcs", "nodes", "matrix", "profits", "limits", "margins", "summary", "unused"
]
"""A matrix holds costs, `profits` or arcs' `limits`; of `margins`, only the amounts are read."""

MATRIX_KINDS = ("matrix", "profits", "limits", "margins")
_QUALIFIERS = ("fixed", "min", "min.", "minimum", "holding", "handling", "shortage")


@dataclass(frozen=True)
class Layout:
    """`header` is the index of the heading row, or -1. `roles` has an entry for each column from A.

    `area` is `None` for a whole sheet. A matrix has `row_roles` too, for each row under the
    header. `skipped` rows are left out. `notes` say what had to be guessed.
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

    @cached_property
    def bounds(self) -> Area:
        return self.area or Area(0, len(self.sheet.rows), 0, len(self.roles))

    @property
    def indices(self) -> range:
        """Of the rows under the headings."""
        return range(max(self.header + 1, self.bounds.top), self.bounds.bottom)

    @cached_property
    def headings(self) -> Row:
        if self.header < 0:
            return ("",) * len(self.roles)
        stacked = self.area is not None
        return tuple(
            heading_at(self.sheet, self.header, at, stacked) if at >= self.bounds.left else ""
            for at in range(len(self.roles))
        )

    @property
    def gives_arcs(self) -> bool:
        return self.kind in ("arcs", "matrix", "profits")

    @property
    def is_list(self) -> bool:
        """Whether it has a row for each arc."""
        return self.kind == "arcs" or (self.kind == "limits" and not self.row_roles)

    @property
    def title(self) -> str:
        """The sheet or file, and the range where that is not all of it."""
        sheet, area = self.sheet, self.bounds
        name = sheet.name or PurePath(sheet.file).name
        whole = self.area is None or area == Area.whole(sheet)
        return name if whole else f"{name}!{area.address(sheet)}"

    def noted(self, sentence: str) -> str:
        """A note of the same kind, with the name of the sheet or file in front."""
        name = self.sheet.name or PurePath(self.sheet.file).name
        return type(sentence)(f"{name}: {sentence}") if name else sentence

    def sample(self, column: int, most: int | None = 200) -> list[str]:
        """The filled cells at the top of a column; with no `most`, in all of it."""
        rows = map(self.sheet.rows.__getitem__, self.indices[:most])
        return [cell for row in rows if column < len(row) and (cell := row[column].strip())]

    def names_in(self, role: str) -> set[str]:
        """The keys of the names in the column that has that role."""
        column = self.roles.index(role)
        rows = self.sheet.rows[self.indices.start : self.indices.stop]
        if min(map(len, rows), default=0) <= column:
            rows = [row for row in rows if column < len(row)]
        return name_key_set(map(itemgetter(column), rows))

    @property
    def repeats_pairs(self) -> bool:
        """Whether, with no segment column, a row near the top has the ends of the one above."""
        roles = self.roles
        if self.kind != "arcs" or "segment" in roles or not {"from", "to"} <= set(roles):
            return False
        ends = roles.index("from"), roles.index("to")
        rows = map(self.sheet.rows.__getitem__, self.indices[:2000])
        pairs = [[row[at : at + 1] for at in ends] for row in rows]
        return any(above == own for above, own in pairwise(pairs))

    @property
    def has_zero_costs(self) -> bool:
        rows = [self.sheet.rows[index] for index in self.rows("place")[:50]]
        columns = self.columns("place")[:50]
        cells = {cell_at(row, at) for row in rows for at in columns}
        return any(rough_value(cell) == 0 for cell in cells if not "1" <= cell[:1] <= "9")

    def has_segment_capacities(self, repeats: str | None) -> bool:
        """Whether capacities belong to segments, and so may be widths or cumulative."""
        roles = self.roles
        if self.kind != "arcs" or "capacity" not in roles or {"breakpoint", "width"} & set(roles):
            return False
        cells = self.sample(roles.index("capacity"))
        lists = any(any(map(str.isdigit, cell)) and not is_number(cell) for cell in cells)
        return repeats == "segments" or "segment" in roles or roles.count("capacity") > 1 or lists

    def column_name(self, column: int) -> str:
        heading = self.headings[column] if column < len(self.headings) else ""
        return quoted(heading) if heading else column_letters(column)

    def columns(self, role: str) -> list[int]:
        return [at for at, own in enumerate(self.roles) if own == role and at >= self.bounds.left]

    def rows(self, role: str) -> list[int]:
        """The indices of a matrix's rows that have that role."""
        roles = zip(self.indices, self.row_roles, strict=False)
        return [index for index, own in roles if own == role and index not in self.skipped]

    @cached_property
    def label(self) -> int:
        """A matrix's column of names; just left of it, if it has none."""
        return next(iter(self.columns("name")), self.bounds.left - 1)

    @property
    def corner(self) -> str:
        return cell_at(self.headings, self.label)

    def row_label(self, index: int) -> str:
        """In the column of names, or else the nearest text to its left."""
        row, label = self.sheet.rows[index], self.label
        before = (cell_at(row, at) for at in range(label - 1, self.bounds.left - 1, -1))
        own = cell_at(row, label) if label >= self.bounds.left else ""
        return own or next((c for c in before if kind_of(c) == "text"), "")


def heading_at(sheet: Sheet, header: int, column: int, stacked: bool = True) -> str:
    """Where headings are `stacked`, one may stand a row higher, over an empty cell or its unit."""
    own = cell_at(sheet.rows[header], column)
    if not stacked or not header or sheet.numbers[header] - sheet.numbers[header - 1] > 1:
        return own
    above = sheet.rows[header - 1]
    upper = cell_at(above, column)
    if kind_of(upper) != "text" or len(upper) > 30 or upper == own:
        return own
    if own:
        qualifies = TOTAL.fullmatch(upper) or upper.casefold() in _QUALIFIERS
        joins = qualifies or (own[0] in "([" and not words_of(own))
        return f"{upper} {own}" if joins and column else own
    is_title = not any(map(str.strip, sheet.rows[header][:column]))
    return "" if is_title else upper
