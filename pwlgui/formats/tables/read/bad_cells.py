"""Finding every cell that cannot be read, where reading itself stops at the first."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

from pwlgui.formats.cells.area import cell_address
from pwlgui.formats.cells.cell_kinds import MISSING
from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.cells.written_numbers import split_lists, without_percent
from pwlgui.formats.tables.layout.block import Kind
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.tables.read.cell_rules import (
    FLAG_ROLES,
    NAME_ROLES,
    NUMBER_ROLES,
    not_a_flag,
    not_a_name,
)
from pwlgui.formats.words.roles import SHARES, UNUSED
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, tr


@dataclass(frozen=True)
class BadCell:
    """`column` is `None` where the whole row is at fault."""

    sheet: Sheet
    index: int
    column: int | None
    cause: str

    @property
    def address(self) -> str:
        if self.column is None:
            return self.sheet.row_place(self.index)
        return cell_address(self.sheet, self.index, self.column)


def with_other_cells(error: InputError, cells: Sequence[BadCell]) -> InputError:
    """The same complaint, followed by the addresses of all the bad cells."""
    if len(cells) < 2:
        return error
    several = len({cell.sheet for cell in cells}) > 1
    places = [
        f"{c.sheet.name}!{c.address}" if several and c.sheet.name else c.address for c in cells
    ]
    return InputError(tr("{error} (all bad cells: {cells})", error=error, cells=listed(places, 10)))


def bad_cells_in(body: Body) -> Iterator[BadCell]:
    layout, details = body.layout, body.details
    row_roles = dict(zip(layout.indices, layout.row_roles, strict=False))
    complaint = cache(partial(_complaint, body))
    for index, row in zip(body.indices, body.rows, strict=True):
        body.watch.check()
        for column in layout.bounds.columns:
            role = layout.roles[column]
            if role == "from" and details.origins_fill_down and not row[column].strip():
                continue
            if row_roles:
                role = _role_in_matrix(layout.kind, row_roles[index], role)
            if role and (cause := complaint(role, details.separators.get(column), row[column])):
                yield BadCell(layout.sheet, index, column, cause)


def _role_in_matrix(kind: Kind, row_role: str, column_role: str) -> str:
    if row_role == column_role == "place":
        return UNUSED if kind == "margins" else "place"
    return column_role if row_role == "place" else row_role if column_role == "place" else UNUSED


def _complaint(body: Body, role: str, separator: str | None, cell: str) -> str:
    word = "" if cell in MISSING else cell.strip().casefold()
    if role in NAME_ROLES:
        if body.layout.sheet.is_error(cell) and not body.details.ours:
            return not_a_name(cell)
        return "" if word or body.layout.has("segment") else not_a_name(None)
    if role in FLAG_ROLES:
        return "" if word in FLAG_ROLES[role] else not_a_flag(word)
    if role not in NUMBER_ROLES or not word:
        return ""
    cell = without_percent(cell) if role in SHARES else cell
    entries = split_lists([cell], separator)[0] if separator else [cell]
    blank = NUMBER_ROLES[role].among(entries)
    try:
        body.reader.column([entry for entry in entries if entry not in blank])
    except InputError as error:
        return str(error)
    return ""
