"""The rows and the columns of a matrix, treated alike."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import name_key, rough_value
from pwlgui.formats.cells.sheet import column_letters
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.model.text import tr

LINE_SAMPLE = 30
"""So many cells of a line show what it holds."""
_SUMS_CHECKED = 6


@dataclass(frozen=True)
class Lines:
    """All the columns of a matrix, or all its rows. A line is known by its index in the sheet.

    A line with the role "place" belongs to a node. The others are margins, or are not used.
    """

    layout: Layout
    are_columns: bool

    @cached_property
    def roles(self) -> dict[int, str]:
        layout = self.layout
        if not self.are_columns:
            return dict(zip(layout.indices, layout.row_roles, strict=False))
        return {at: layout.roles[at] for at in layout.bounds.columns if layout.roles[at] != "name"}

    @cached_property
    def crossing(self) -> "Lines":
        return Lines(self.layout, not self.are_columns)

    @cached_property
    def places(self) -> list[int]:
        return self.having("place")

    @cached_property
    def names(self) -> set[str]:
        return {name_key(self.label(line)) for line in self.places} - {""}

    def having(self, *roles: str) -> list[int]:
        return [line for line, role in self.roles.items() if role in roles]

    def label(self, line: int) -> str:
        return self.layout.headings[line] if self.are_columns else self.layout.row_label(line)

    def place(self, line: int) -> str:
        if self.are_columns:
            return tr("column {name}", name=column_letters(line))
        return self.layout.sheet.row_place(line)

    def cell(self, line: int, other: int) -> str:
        row, column = (other, line) if self.are_columns else (line, other)
        return cell_at(self.layout.sheet.rows[row], column)

    def values(self, line: int, most: int | None = LINE_SAMPLE) -> list[float | None]:
        """A line's numbers, where it crosses places."""
        return [rough_value(self.cell(line, other)) for other in self.crossing.places[:most]]

    def is_sum(self, line: int) -> bool:
        """Whether a line adds up the places' lines."""
        pairs = [
            (value, sum(rough_value(self.cell(at, other)) or 0 for at in self.places if at != line))
            for value, other in zip(
                self.values(line, _SUMS_CHECKED), self.crossing.places, strict=False
            )
        ]
        return bool(pairs) and all(a is not None and isclose(a, b, abs_tol=1e-6) for a, b in pairs)

    def with_roles(self, changes: dict[int, str]) -> Layout:
        if self.are_columns:
            return self.layout.with_roles(changes)
        return replace(self.layout, row_roles=tuple((self.roles | changes).values()))


def columns_of(layout: Layout) -> Lines:
    return Lines(layout, are_columns=True)


def rows_of(layout: Layout) -> Lines:
    return Lines(layout, are_columns=False)
