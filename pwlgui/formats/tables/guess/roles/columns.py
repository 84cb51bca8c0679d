"""The layout of a block whose kind is settled: its row of headings, and each column's role."""

from collections.abc import Container, Mapping
from dataclasses import replace

from pwlgui.formats.cells.area import Area
from pwlgui.formats.cells.sheet import COLUMNS, Row, Sheet
from pwlgui.formats.cells.written_numbers import is_number
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.blocks.search import Block
from pwlgui.formats.tables.guess.roles.lists import arc_roles, node_roles
from pwlgui.formats.tables.guess.roles.matrix_lines import with_matrix_roles
from pwlgui.formats.tables.layout.block import MATRIX_KINDS, Kind, Layout
from pwlgui.formats.words.headings import guess_roles, has_end_headings
from pwlgui.formats.words.roles import NODE_DATA, UNUSED

SEARCHED_ROWS = 30
"""Headings stand within so many rows of the top."""
_SEARCHED_COLUMNS = 60


def layout_as(
    sheet: Sheet,
    kind: Kind,
    area: Area | None = None,
    header: int | None = None,
    known: Container[str] = (),
    ends: tuple[int, int] | None = None,
    given: Mapping[int, str] | None = None,
) -> Layout:
    """The best guess for a range, or for a whole sheet.

    `known` are the name keys that other blocks have. `ends` are the columns From and To, and
    `given` the roles of further columns, if those are known already.
    """
    bounds = area or Area(0, len(sheet.rows), 0, COLUMNS)
    header = _header_row(sheet, kind, bounds) if header is None else header
    start = max(header, bounds.top)
    first_rows = sheet.rows[start : start + 2 * SEARCHED_ROWS]
    width = area.right if area else max(map(len, first_rows), default=0)
    layout = Layout(sheet, kind, header, (UNUSED,) * width, area)
    if kind in MATRIX_KINDS and header >= 0 and layout.indices:
        return with_matrix_roles(layout, known)
    if kind == "arcs":
        return arc_roles(layout, ends, given or {})
    return node_roles(layout, known, given or {}) if kind == "nodes" else layout


def laid_out(block: Block, kind: Kind, known: Container[str] = ()) -> Layout:
    layout = layout_as(block.sheet, kind, block.area, block.header, known)
    return replace(layout, caption=block.caption)


def _header_row(sheet: Sheet, kind: Kind, area: Area) -> int:
    rows = [
        row[area.left : area.right] for row in sheet.rows[area.top : area.bottom][:SEARCHED_ROWS]
    ]
    if kind in MATRIX_KINDS:
        return area.top + (_above_first_costs(rows) or 0)
    if kind not in ("arcs", "nodes"):
        return -1
    found = _with_most_roles(rows, kind) or _above_first_numbers(rows)
    return area.top + found[0] if found else -1


@rule
def _above_first_costs(rows: list[Row]) -> int:
    """A matrix's headings stand over its first row of numbers, which `1, 2, 3` alone is not.

    >>> header("matrix", "Costs | ,1,2 | Alder,4,6")
    ,1,2
    """
    for at, row in enumerate(rows[1:]):
        first = next((cell for cell in row if cell.strip()), "")
        numbers_columns = not "".join(row[:1]).strip() and is_number(first)
        if any(map(is_number, row[1:_SEARCHED_COLUMNS])) and not numbers_columns:
            return at
    return 0


@rule
def _with_most_roles(rows: list[Row], kind: Kind) -> list[int]:
    """A list's headings are the row that gives the most roles, among them those it cannot lack.

    >>> header("arcs", "Edition,2 | From,To,Cost | Alder,Kiln,4")
    From,To,Cost
    """
    counts = {}
    for at, row in enumerate(rows):
        roles = guess_roles(row, kind)
        fits = has_end_headings(row) if kind == "arcs" else not NODE_DATA.isdisjoint(roles)
        if fits and len(row) > 1 and sum(map(is_number, row)) * 2 < len(row):
            counts[at] = sum(map(bool, roles))
    return sorted(counts, key=lambda at: -counts[at])[:1]


@rule
def _above_first_numbers(rows: list[Row]) -> list[int]:
    """Headings in words that we do not know still stand above numbers.

    >>> header("arcs", "Honnan,Hova,Díj | Alder,Kiln,4")
    Honnan,Hova,Díj
    """
    first = next((at for at, row in enumerate(rows) if any(map(is_number, row))), 0)
    return [first - 1] if first else []
