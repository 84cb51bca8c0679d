"""Cells as text that a spreadsheet takes for text, never for a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from unicodedata import normalize

from pwlgui.model.errors import InputError
from pwlgui.model.table import Cell
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import to_text

_FORMULA = re.compile(r"[=+\-@＝＋－＠]|\Z")
_PADDING = "\0\ufeff\u200b"


def tidied(text: str) -> str:
    """As readers take an unguarded cell: trimmed, and with accents in their usual form."""
    return normalize("NFC", text.strip().strip(_PADDING).strip())


def _needs_guard(text: str) -> bool:
    bare = text.lstrip("'")
    return _FORMULA.match(bare) is not None or tidied(bare) != bare


def guarded(text: str) -> str:
    """With an apostrophe in front where a reader would compute or tidy the text."""
    return "'" + text if text and _needs_guard(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text[:1] == "'" and _needs_guard(text[1:]) else text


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
