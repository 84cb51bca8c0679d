"""Layouts that are put into the usual form before blocks are sought. No cell changes its place."""

import re
from dataclasses import replace
from itertools import pairwise

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import kind_of
from pwlgui.formats.cells.sheet import Sheet, column_letters
from pwlgui.formats.words.headings import guess_roles, words_of
from pwlgui.model.text import tr

_SEARCHED_ROWS = 30
_ROUTE_HEADINGS = {"route", "routes", "lane", "arc", "arcs", "edge", "link", "leg", "fromto", "弧"}
_JOINTS = (r"\s*(?:-+>|=>|→|>)\s*", r"\s+to\s+", r"\s+[-–—]\s+", r"\s*[-–—]\s*", r"\s*,\s*")


def reshaped(sheet: Sheet) -> Sheet:
    return sheet if sheet.verbatim else _with_routes_parted(_aligned(sheet))


def _aligned(sheet: Sheet) -> Sheet:
    """In a matrix that is aligned with blanks, an empty corner leaves no cell behind."""
    rows = sheet.rows
    for index, (row, below) in enumerate(pairwise(rows[:_SEARCHED_ROWS])):
        if sheet.delimiter != " " or {"from", "to"} <= set(guess_roles(row, "arcs")):
            break
        widest = max(map(len, rows[index + 1 : index + 4]))
        if len(below) == widest == len(row) + 1 and "text" not in map(kind_of, below[1:]):
            return replace(sheet, rows=[*rows[:index], ("", *row), *rows[index + 1 :]])
    return sheet


def _with_routes_parted(sheet: Sheet) -> Sheet:
    """`Leeds → Hull` under `Route` becomes From there, and To in the next free column."""
    top = [row[:200] for row in sheet.rows[:_SEARCHED_ROWS]]
    if any({"from", "to"} <= set(guess_roles(row, "arcs")) for row in top):
        return sheet
    for header, row in enumerate(top):
        for column, cell in enumerate(row):
            if "".join(words_of(cell)) in _ROUTE_HEADINGS and (
                ends := _ends(sheet, header, column)
            ):
                return _with_ends(sheet, header, column, ends)
    return sheet


def _ends(sheet: Sheet, header: int, column: int) -> list[list[str]]:
    """Those of the routes under a heading, if they meet as a network's arcs do."""
    for joint in map(re.compile, _JOINTS):
        ends = []
        for index in range(header + 1, len(sheet.rows)):
            pair = joint.split(cell_at(sheet.rows[index], column).strip("()"))
            if len(pair) != 2 or not all(pair):
                break
            ends.append(pair)
        tails, heads = ({pair[side] for pair in ends} for side in (0, 1))
        # Names such as L-1 and L-2 all start alike.
        if min(len(tails), len(heads)) > 1 and len(tails | heads) < 2 * len(ends):
            return ends
    return []


def _with_ends(sheet: Sheet, header: int, column: int, ends: list[list[str]]) -> Sheet:
    rows, own = list(sheet.rows), sheet.rows[header : header + 1 + len(ends)]
    beyond = range(column + 1, max(map(len, own)) + 1)
    free = next(at for at in beyond if not any(cell_at(row, at) for row in own))
    for index, (tail, head) in enumerate([["From", "To"], *ends], header):
        cells = [*rows[index], *[""] * (free + 1 - len(rows[index]))]
        cells[column], cells[free] = tail, head
        rows[index] = tuple(cells)
    note = tr("The routes in column {name} were parted into From and To.")
    return replace(sheet, rows=rows, notes=(*sheet.notes, note.format(name=column_letters(column))))
