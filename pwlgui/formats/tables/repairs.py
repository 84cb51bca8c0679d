"""The corrections that a user makes in the import dialog, as changes to the layouts."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from pwlgui.formats.cells.area import Area
from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.tables.guess.roles.columns import layout_as
from pwlgui.formats.tables.guess.routes import Routes, names_in
from pwlgui.formats.tables.layout.block import Kind, Layout, sheets_of
from pwlgui.formats.words.roles import PER_SEGMENT, UNUSED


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


def with_role(layout: Layout, column: int, role: str) -> Layout:
    """A role that only one column can have moves here from wherever it was."""
    shared = (*PER_SEGMENT, "place") if layout.is_list else ("place",)
    freed = dict.fromkeys(() if role in shared else layout.columns(role), UNUSED)
    return layout.with_roles(freed | {column: role})


class Choice(NamedTuple):
    """A role that the user gave to a column of a block. The `tab` of its area is its sheet's."""

    kind: Kind
    column: Area
    role: str


def with_choice(layouts: Sequence[Layout], choice: Choice) -> list[Layout]:
    """With that role in whichever block of the same kind has its column."""
    kind, column, role = choice
    sheet = sheets_of(layouts)[column.tab]
    return [
        with_role(one, column.left, role)
        if one.kind == kind and one.sheet is sheet and one.bounds.overlaps(column)
        else one
        for one in layouts
    ]


def with_skipped(
    layouts: Sequence[Layout], cells: Iterable[tuple[Sheet, int, int | None]], skip: bool = True
) -> list[Layout]:
    """With the rows of those cells left out of their blocks, or read again."""
    cells, changed = list(cells), []
    for layout in layouts:
        rows = {
            index
            for sheet, index, column in cells
            if sheet is layout.sheet and index in layout.indices
            if column is None or column in layout.bounds.columns
        }
        skipped = layout.skipped | rows if skip else layout.skipped - rows
        changed.append(replace(layout, skipped=skipped) if rows else layout)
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
    if kind == "limits" and (arcs := layout_as(sheet, "arcs", area, header)).has_ends:
        return replace(arcs, kind="limits")
    return layout


def with_layout(layouts: Sequence[Layout], layout: Layout) -> list[Layout]:
    """In place of the blocks that it overlaps. A matrix of its routes keeps only its margins."""
    changed: list[Layout] = []
    for other in layouts:
        if other.sheet is layout.sheet and other.bounds.overlaps(layout.bounds):
            other = layout
        elif layout.is_arc_matrix and other.is_arc_matrix:
            other = (
                replace(other, kind="margins") if Routes(layout).is_twin(Routes(other)) else other
            )
        if not any(other is kept for kept in changed):
            changed.append(other)
    return changed if any(kept is layout for kept in changed) else [*changed, layout]
