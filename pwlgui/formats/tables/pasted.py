"""A matrix from the clipboard: a whole one for the table reader, or a block to lay over cells."""

import re
from dataclasses import replace

from pwlgui.formats.cells.cell_kinds import NO_ROUTE
from pwlgui.formats.cells.clipboard_cells import text_to_cells
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.formats.cells.written_numbers import NumberReader, is_number, proven_marks
from pwlgui.formats.number_text import BadValue
from pwlgui.formats.rules import rule
from pwlgui.formats.tables import delimited
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import to_text
from pwlgui.model.watch import Watch

SOURCE_PREFIX, SINK_PREFIX = "S", "D"


def is_gap(cell: str) -> bool:
    """Whether it stands for no arc."""
    return cell.strip().casefold() in NO_ROUTE


def _are_bare(cells: set[str]) -> bool:
    return all(is_gap(cell) or is_number(cell) for cell in cells)


def _no_rows() -> InputError:
    return InputError(tr("the clipboard holds no rows"))


def pasted_sheet(text: str, name: str, watch: Watch) -> Sheet:
    """Bare numbers get names, so that they are read as a matrix and never as a list of arcs."""
    if not text.strip():
        raise _no_rows()
    sheet = delimited.read_sheet(text, name, watch)
    if not sheet.rows:
        raise _no_rows()
    if not _are_bare({cell for row in sheet.rows for cell in row}) or _has_numbered_names(sheet):
        return sheet
    rows = _named(sheet.rows)
    return replace(sheet, rows=rows, numbers=list(range(1, len(rows) + 1)))


@rule
def _has_numbered_names(sheet: Sheet) -> bool:
    """An empty corner, with rising whole numbers beside it and below it, shows numbered nodes.

    >>> pasted(",1,2 | 3,4,6 | 4,5,3")
    ,1,2 | 3,4,6 | 4,5,3
    """
    first, *rest = sheet.rows
    if first[0].strip() and (not rest or len(first) >= len(rest[0])):
        return False
    lines = ([cell.strip() for cell in line] for line in (first, [row[0] for row in rest]))
    names = [[cell for cell in line if cell] for line in lines]
    return all(
        len(line) > 1
        and all(re.fullmatch("[0-9]{1,9}", cell) for cell in line)
        and list(map(int, line)) == sorted(set(map(int, line)))
        for line in names
    )


@rule
def _has_margins(rows: list[Row]) -> bool:
    """As in textbooks, an empty last corner marks a column of supplies and a row of demands.

    >>> pasted("4,6,50 | 5,3,40 | 45,45")
    ,D1,D2,Supply | S1,4,6,50 | S2,5,3,40 | Demand,45,45,
    """
    edge = [*(row[-1] for row in rows[:-1]), *rows[-1][:-1]]
    is_large = min(len(rows[0]), len(rows)) > 2
    return is_large and not rows[-1][-1].strip() and all(map(is_number, edge))


def _named(rows: list[Row]) -> list[Row]:
    width = max(map(len, rows))
    rows = [(*row, *[""] * (width - len(row))) for row in rows]
    margins = 1 if _has_margins(rows) else 0
    sinks = [f"{SINK_PREFIX}{k + 1}" for k in range(width - margins)] + ["Supply"] * margins
    sources = [f"{SOURCE_PREFIX}{k + 1}" for k in range(len(rows) - margins)] + ["Demand"] * margins
    return [("", *sinks), *((name, *row) for name, row in zip(sources, rows, strict=True))]


def pasted_block(text: str) -> list[list[str]]:
    """Cells parted by tabs, or lines of numbers parted by blanks."""
    if not text.strip():
        raise _no_rows()
    lines = text_to_cells(text)
    while len(lines) > 1 and lines[-1] == [""]:
        lines.pop()
    if len(lines) > 1 and "\t" not in text:
        words = [re.findall("[^ ]+", line[0]) or [""] for line in lines]
        lines = words if _are_bare({word for line in words for word in line}) else lines
    return lines


def plain_numbers(cells: set[str]) -> dict[str, str]:
    """Those cells that are one number, written plainly. Together they settle the decimal mark."""
    numbers = list(filter(is_number, cells))
    reader, plain = NumberReader(proven_marks("\n".join(numbers)), "\t"), {}
    for cell in numbers:
        try:
            plain[cell] = to_text(reader.column([cell])[0])
        except BadValue:
            # It is left to be settled or refused as typing is, where a blank would part a curve.
            plain[cell] = cell.replace(" ", "\u00a0")
    return plain
