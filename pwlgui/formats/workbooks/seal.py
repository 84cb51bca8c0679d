"""Telling which cell of our own workbook was edited, among those that are not read back.

A sheet defines a name that holds two sums over those cells: of a checksum of each, and of that
checksum times the cell's place. Sorting leaves the first as it is. After one edit, the change in
the second divided by the change in the first is that cell's place.
"""

import re
import zlib
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pwlgui.formats import flat
from pwlgui.formats.cells.sheet import COLUMNS
from pwlgui.formats.workbooks.book import LAST_ROW
from pwlgui.formats.workbooks.cell_text import NUMBER
from pwlgui.model.details import TEXT_KEYS

SEAL_NAME = "pwlgui_as_saved"
MOST_SEALED_CELLS = 100_000
RESULT_COLUMNS = {
    "Arcs": ("flow", "total_cost"),
    "Nodes": ("sent", "price", *flat.AMOUNT_KEYS.values(), "total_cost"),
}
SETTINGS = (*TEXT_KEYS, "balance_mode")
"""The rows of Summary that are read back."""

_PRIME = 2**61 - 1
_WRITTEN = re.compile(r'"(\w+) (\d{1,9}) (\d{1,19}) (\d{1,19}) ?([\w-]*)"')
_Rows = Iterable[tuple[int, Sequence[str]]]


class Seal(NamedTuple):
    """`sheet` is the name under which it was written, and `rows` counts those that are filled.

    Summary's seal keeps the `balance` mode, to tell which of its copies was edited.
    """

    sheet: str
    rows: int
    total: int
    moment: int
    balance: str = ""

    @staticmethod
    def of(sheet: str, rows: _Rows) -> "Seal":
        """Each row comes with its number, from 0."""
        filled = [(row, cells) for row, cells in rows if "".join(cells).strip()]
        total = moment = 0
        for row, column, text in _not_read_back(sheet, filled):
            if text := text.strip():
                # Programs write the same number with different digits.
                same = f"{float(text) + 0.0:.10g}" if NUMBER.fullmatch(text) else text
                total += (checksum := zlib.crc32(" ".join(same.split()).encode(errors="replace")))
                moment += checksum * (row * COLUMNS + column)
        settings = {cells[0]: cells[1] for _, cells in filled if sheet == "Summary" and cells[1:]}
        balance = settings.get("balance_mode", "")
        return Seal(sheet, len(filled), total % _PRIME, moment % _PRIME, balance)

    @staticmethod
    def parsed(formula: str) -> "Seal | None":
        found = _WRITTEN.fullmatch(formula.strip().removeprefix("="))
        return (
            Seal(found[1], int(found[2]), int(found[3]), int(found[4]), found[5]) if found else None
        )

    @property
    def formula(self) -> str:
        return '"{}"'.format(" ".join(map(str, self)).strip())

    def edited_cell(self, now: "Seal") -> tuple[int, int] | None:
        """The row and the column, if just one cell differs."""
        if not (change := (now.total - self.total) % _PRIME):
            return None
        row, column = divmod((now.moment - self.moment) * pow(change, -1, _PRIME) % _PRIME, COLUMNS)
        return (row, column) if row <= LAST_ROW else None


def _not_read_back(sheet: str, rows: _Rows) -> Iterator[tuple[int, int, str]]:
    columns: list[int] = []
    for row, cells in rows:
        if sheet in RESULT_COLUMNS:
            yield from ((row, at, cells[at]) for at in columns if at < len(cells))
            columns = columns or [at for at, c in enumerate(cells) if c in RESULT_COLUMNS[sheet]]
        elif sheet != "Summary" or not any(key in cells for key in SETTINGS):
            yield from ((row, column, text) for column, text in enumerate(cells))
