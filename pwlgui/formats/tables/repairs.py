"""What the import dialog does to plans: finding all bad cells, and the user's changes."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice

from pwlgui.formats.cells.area import Area, cell_address
from pwlgui.formats.cells.cell_kinds import MISSING, NO_LOWER_LIMIT, NO_ROUTE
from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.cells.written_numbers import (
    NO_WORDS,
    OPEN_WORDS,
    UNLIMITED_WORDS,
    YES_WORDS,
    split_lists,
)
from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.build.assembly import read_bodies
from pwlgui.formats.tables.guess.matching import names_in
from pwlgui.formats.tables.guess.roles.columns import DIRECTED_WORDS, has_ends, layout_as
from pwlgui.formats.tables.guess.stages import Routes
from pwlgui.formats.tables.layout.block import Kind, Layout
from pwlgui.formats.tables.read.body import Body, CellError, not_a_name
from pwlgui.formats.words.headings import NODE_NUMBERS
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.watch import Watch

MOST_BAD_CELLS = 10_000
_LIMITS = ("capacity", "breakpoint", "width", "throughput", "storage")
_NUMBERS = (
    "cost",
    "lower",
    "segment",
    "gain",
    "amount",
    "holding",
    "opening",
    "delay",
    *NODE_NUMBERS,
)
_POSITIONS = ("x", "y", "longitude", "latitude", "bend", "label_x", "label_y")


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


def bad_cells(
    layouts: Sequence[Layout], options: ReadOptions, error: InputError, watch: Watch
) -> list[BadCell]:
    """Every cell that cannot be read, with the one that reading stopped at in `error`."""
    if not isinstance(error, CellError):
        return []
    first = BadCell(error.sheet, error.index, error.column, error.cause)
    found: list[BadCell] = []
    with suppress(InputError):
        cells = (
            cell for body in read_bodies(layouts, options, [], watch) for cell in _bad_in(body)
        )
        found = list(islice(cells, MOST_BAD_CELLS))
    in_row = (c for c in found if c.sheet is first.sheet and c.index == first.index)
    if not any(first.column in (None, cell.column) for cell in in_row):
        found.append(first)
    order = {layout.sheet: at for at, layout in enumerate(layouts)}
    return sorted(found, key=lambda c: (order.get(c.sheet, 0), c.index, c.column or 0))


def with_other_cells(error: InputError, cells: Sequence[BadCell]) -> InputError:
    """The same complaint, followed by the addresses of all the bad cells."""
    if len(cells) < 2:
        return error
    several = len({cell.sheet for cell in cells}) > 1
    places = [
        f"{c.sheet.name}!{c.address}" if several and c.sheet.name else c.address for c in cells
    ]
    return InputError(tr("{error} (all bad cells: {cells})", error=error, cells=listed(places, 10)))


def _bad_in(body: Body) -> Iterator[BadCell]:
    layout = body.layout
    row_roles = dict(zip(layout.indices, layout.row_roles, strict=False))
    is_grouped = any(map(body.is_grouped, layout.columns("from")))

    @cache
    def complaint(role: str, separator: str | None, cell: str) -> str:
        return _complaint(body, role, separator, cell)

    for index, row in zip(body.indices, body.rows, strict=True):
        body.watch.check()
        for column in layout.bounds.columns:
            role = layout.roles[column]
            if role == "from" and is_grouped and not row[column].strip():
                continue
            if row_roles:
                role = _role_in_matrix(layout.kind, row_roles[index], role)
            if role and (cause := complaint(role, body.separators.get(column), row[column])):
                yield BadCell(layout.sheet, index, column, cause)


def _role_in_matrix(kind: Kind, row_role: str, column_role: str) -> str:
    if row_role == column_role == "place":
        return "" if kind == "margins" else "place"
    return column_role if row_role == "place" else row_role if column_role == "place" else ""


def _complaint(body: Body, role: str, separator: str | None, cell: str) -> str:
    word = "" if cell in MISSING else cell.strip().casefold()
    if role in ("from", "to", "name"):
        if body.layout.sheet.is_error(cell) and not body.ours:
            return not_a_name(cell)
        return "" if word or "segment" in body.layout.roles else tr("the name is missing")
    if role in ("closed", "open", "two_way", "directed"):
        word = OPEN_WORDS.get(word, word) if role == "open" else word
        known = word in YES_WORDS | NO_WORDS or (role == "directed" and word in DIRECTED_WORDS)
        return "" if known else tr("{text} is neither yes nor no", text=quoted(word))
    if role not in ("place", *_LIMITS, *_NUMBERS, *_POSITIONS):
        return ""
    blanks = NO_ROUTE if role == "place" else UNLIMITED_WORDS if role in _LIMITS else {"", "-"}
    blanks = {"", "na"} if role in _POSITIONS else {""} if role == "cost" else blanks
    blanks = {"", "-", *map(str.casefold, NO_LOWER_LIMIT)} if role == "lower" else blanks
    entries = split_lists([cell], separator)[0] if separator else [cell] if word else []
    try:
        body.reader.column([one for one in entries if one.strip().casefold() not in blanks])
    except InputError as error:
        return str(error)
    return ""


def with_cell(
    layouts: Sequence[Layout], sheet: Sheet, index: int, column: int, text: str
) -> list[Layout]:
    """With one cell typed over. The file itself is never changed."""
    row = [*sheet.rows[index], *[""] * (column + 1 - len(sheet.rows[index]))]
    row[column] = text
    edited = replace(sheet, rows=[*sheet.rows[:index], tuple(row), *sheet.rows[index + 1 :]])
    return [
        replace(layout, sheet=edited) if layout.sheet is sheet else layout for layout in layouts
    ]


def with_skipped(
    layouts: Sequence[Layout], cells: Iterable[tuple[Sheet, int, int | None]], skip: bool = True
) -> list[Layout]:
    """With the rows of those cells left out of their blocks, or read again."""
    cells, changed = list(cells), []
    for layout in layouts:
        own = {
            index
            for sheet, index, column in cells
            if sheet is layout.sheet and index in layout.indices
            if column is None or column in layout.bounds.columns
        }
        skipped = layout.skipped | own if skip else layout.skipped - own
        changed.append(replace(layout, skipped=skipped) if own else layout)
    return changed


def layout_for_range(
    layouts: Sequence[Layout],
    sheet: Sheet,
    kind: Kind,
    area: Area | None,
    header: int | None = None,
) -> Layout:
    """The best guess for a range that the user has given a kind."""
    bounds = area or Area.whole(sheet)
    others = [p for p in layouts if p.sheet is not sheet or not p.bounds.overlaps(bounds)]
    known = names_in(others)
    layout = layout_as(sheet, kind, area, header, known)
    if kind == "limits" and has_ends(arcs := layout_as(sheet, "arcs", area, header)):
        return replace(arcs, kind="limits")
    return layout


def with_layout(layouts: Sequence[Layout], layout: Layout) -> list[Layout]:
    """In place of the blocks that it overlaps. A matrix of its routes keeps only its margins."""
    changed: list[Layout] = []
    for other in layouts:
        if other.sheet is layout.sheet and other.bounds.overlaps(layout.bounds):
            other = layout
        elif layout.gives_arcs and other.gives_arcs and layout.row_roles and other.row_roles:
            other = (
                replace(other, kind="margins") if Routes(layout).is_twin(Routes(other)) else other
            )
        if not any(other is kept for kept in changed):
            changed.append(other)
    return changed if any(kept is layout for kept in changed) else [*changed, layout]
