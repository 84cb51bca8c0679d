"""Cells as text that a spreadsheet takes for text, never for a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from pwlgui.model.errors import InputError
from pwlgui.model.numbers import to_text
from pwlgui.model.table import Cell
from pwlgui.model.text import tr

# Blanks at either end are guarded too, because readers trim unguarded cells.
_NEEDS_GUARD = re.compile(r"'*(?:[=+\-@\s＝＋－＠]|.*\s\Z|\Z)", re.DOTALL)


def guarded(text: str) -> str:
    """With an apostrophe in front where a spreadsheet would compute or trim the text."""
    return "'" + text if text and _NEEDS_GUARD.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text[:1] == "'" and _NEEDS_GUARD.match(text, 1) else text


def cell_text(cell: Cell) -> str:
    if cell is None:
        return ""
    return guarded(cell) if isinstance(cell, str) else to_text(cell)


def cells_to_text(rows: Iterable[Sequence[Cell]]) -> str:
    def field(cell: Cell) -> str:
        text = cell_text(cell)
        return '"' + text.replace('"', '""') + '"' if re.search('["\t\r\n]', text) else text

    return "".join("\t".join(map(field, row)) + "\n" for row in rows)


def text_to_cells(text: str) -> list[list[str]]:
    try:
        rows = csv.reader(io.StringIO(text, newline=""), delimiter="\t")
        return [[unguarded(cell) for cell in row] or [""] for row in rows]
    except csv.Error:
        raise InputError(tr("the pasted text is not a table")) from None
