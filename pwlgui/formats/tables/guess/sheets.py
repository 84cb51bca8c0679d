"""Before blocks are sought: which sheets to read, and putting unusual ones into the usual form."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from pwlgui.formats.cells.area import Area, cell_at, parse_range
from pwlgui.formats.cells.cell_kinds import kind_of
from pwlgui.formats.cells.sheet import Sheet, column_letters
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.roles.columns import SEARCHED_ROWS, layout_as
from pwlgui.formats.tables.layout.block import SAMPLE, Layout
from pwlgui.formats.words.headings import has_end_headings
from pwlgui.formats.words.roles import NODE_DATA
from pwlgui.formats.words.vocabulary import any_of, is_spelling, spellings
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr

_REPORT_TITLE = re.compile(r"Microsoft Excel \d")
_JOINTS = (
    *(r"\s*(?:-+>|=>|→|>)\s*", rf"\s+{any_of('to_word')}\s+"),
    *(r"\s+[-–—]\s+", r"\s*[-–—]\s*", r"\s*,\s*"),
)
"""What may stand between the two ends of a route, the least ambiguous first."""
_ROWS_COMPARED = 3


def is_read(sheet: Sheet) -> bool:
    return not sheet.hidden and not is_solver_report(sheet)


@rule
def is_solver_report(sheet: Sheet) -> bool:
    """Solver's reports repeat the model's cells. They are known by their name or their title.

    >>> kinds("From,To,Cost | a,b,4", Answer="Microsoft Excel 16.0 || Name,Demand | b,5")
    arcs, unused
    """
    title = "".join(sheet.rows[0]).strip() if sheet.rows else ""
    return sheet.name.startswith(spellings("solver_report")) or bool(_REPORT_TITLE.match(title))


def chosen_range(sheets: Sequence[Sheet], text: str) -> tuple[Sheet, Area | None]:
    """What `--sheet` means by `Name`, `Name!A1:G7` or `A1:G7`."""
    if any(sheet.name.casefold() == text.casefold() for sheet in sheets):
        return _sheet_named(sheets, text), None
    name, _, address = text.rpartition("!")
    if (bounds := parse_range(address)) is None:
        if not name:
            return _sheet_named(sheets, text), None
        message = tr("{text} is not a range such as A1:G7", text=quoted(address))
        raise InputError(message).at(sheets[0].file)
    sheet = _sheet_named(sheets, name)
    if (area := Area.numbered(sheet, *bounds)) is None:
        raise InputError(tr("the range {range} is empty", range=address)).at(sheet.place)
    return sheet, area


def _sheet_named(sheets: Sequence[Sheet], name: str) -> Sheet:
    by_name = {sheet.name.casefold(): sheet for sheet in reversed(sheets)}
    if name.casefold() not in by_name and name[:1] == name[-1:] == "'":
        name = name[1:-1].replace("''", "'")
    sheet = by_name.get(name.casefold()) if name else next(filter(is_read, sheets), sheets[0])
    if sheet is None:
        known = listed([quoted(one.name) for one in sheets if one.name]) or tr("none")
        message = tr("there is no sheet {name} (sheets: {known})", name=quoted(name), known=known)
        raise InputError(message).at(sheets[0].file)
    return sheet


@rule
def our_table(sheet: Sheet) -> Layout | None:
    """A table that we have exported fills its sheet, whatever its names look like.

    >>> network("from,to | a,Sum", Nodes="node,supply,balance_mode | a,5,exact || Sum,-5,exact")
    a → Sum 0
    a has 5, Sum needs 5
    """
    if not sheet.verbatim and not any("balance_mode" in row for row in sheet.rows[:SEARCHED_ROWS]):
        return None
    nodes = layout_as(sheet, "nodes")
    if not nodes.has("balance_mode") and (arcs := layout_as(sheet, "arcs")).has_ends:
        return arcs
    return nodes if nodes.has(*NODE_DATA) and nodes.has("name") else layout_as(sheet, "unused")


def reshaped(sheet: Sheet) -> Sheet:
    """The sheet as the dialog shows it and as it is read. No row changes its place."""
    for guess in () if sheet.verbatim else (_with_empty_corner, _with_routes_parted):
        sheet = guess(sheet) or sheet
    return sheet


@rule
def _with_empty_corner(sheet: Sheet) -> Sheet | None:
    """In a matrix that is aligned with blanks, an empty corner leaves no cell behind.

    >>> network("Kiln Lark | Alder 4 6 | Brook 5 3")
    Alder → Kiln 4, Alder → Lark 6, Brook → Kiln 5, Brook → Lark 3
    """
    rows = sheet.rows
    for index, (row, below) in enumerate(pairwise(rows[:SEARCHED_ROWS])):
        if sheet.delimiter != " " or has_end_headings(row):
            break
        widest = max(map(len, rows[index + 1 : index + 1 + _ROWS_COMPARED]))
        if len(below) == widest == len(row) + 1 and "text" not in map(kind_of, below[1:]):
            return replace(sheet, rows=[*rows[:index], ("", *row), *rows[index + 1 :]])
    return None


@rule
def _with_routes_parted(sheet: Sheet) -> Sheet | None:
    """`Leeds → Hull` under `Route` becomes From there, and To in the next free column.

    >>> network("Route,Cost | a → b,4 | b → c,5")
    a → b 4, b → c 5
    """
    top = [row[:SAMPLE] for row in sheet.rows[:SEARCHED_ROWS]]
    for header, row in () if any(map(has_end_headings, top)) else enumerate(top):
        for column, cell in enumerate(row):
            if is_spelling(cell, "route_heading") and (ends := _ends(sheet, header, column)):
                return _with_ends(sheet, header, column, ends)
    return None


def _ends(sheet: Sheet, header: int, column: int) -> list[list[str]]:
    """Those of the routes under a heading, if they meet as a network's arcs do."""
    for joint in map(re.compile, _JOINTS):
        ends = []
        for index in range(header + 1, len(sheet.rows)):
            pair = joint.split(cell_at(sheet.rows[index], column).strip("()"))
            if len(pair) != 2 or not all(pair):
                break
            ends.append(pair)
        tails, heads = ({pair[end] for pair in ends} for end in (0, 1))
        # Names such as L-1 and L-2 all start alike.
        if min(len(tails), len(heads)) > 1 and len(tails | heads) < 2 * len(ends):
            return ends
    return []


def _with_ends(sheet: Sheet, header: int, column: int, ends: list[list[str]]) -> Sheet:
    rows, routes = list(sheet.rows), sheet.rows[header : header + 1 + len(ends)]
    beyond = range(column + 1, max(map(len, routes)) + 1)
    free = next(at for at in beyond if not any(cell_at(row, at) for row in routes))
    for index, (tail, head) in enumerate([["From", "To"], *ends], header):
        cells = [*rows[index], *[""] * (free + 1 - len(rows[index]))]
        cells[column], cells[free] = tail, head
        rows[index] = tuple(cells)
    note = tr("The routes in column {name} were split into From and To.")
    return replace(sheet, rows=rows, notes=(*sheet.notes, note.format(name=column_letters(column))))
