"""Telling which cells of our own workbook were edited, among those that are not read back.

Each such cell has a mark: one number that says which cell it is, and holds a checksum of its text.
A result on Arcs or Nodes is known by its item and its period, so rows may come, go and be sorted.
Any other cell is known by its place. A sheet keeps its marks, folded small, in hidden names.
"""

import base64
import re
import zlib
from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pwlgui.formats import flat
from pwlgui.formats.cells.area import Area
from pwlgui.formats.cells.sheet import COLUMNS
from pwlgui.formats.workbooks import folded_sets
from pwlgui.formats.workbooks.cell_text import NUMBER
from pwlgui.model.details import TEXT_KEYS
from pwlgui.model.table import Cell
from pwlgui.model.values.decimals import Flags
from pwlgui.model.values.numbers import to_text

SEAL_NAME = "pwlgui_as_saved"
RESULT_COLUMNS = {
    "Arcs": ("flow", "total_cost", *flat.FURTHER_RESULTS),
    "Nodes": ("sent", "price", *flat.AMOUNT_KEYS.values(), "total_cost", *flat.FURTHER_RESULTS),
}
SETTINGS = (*TEXT_KEYS, "balance_mode")
"""The rows of Summary that are read back."""

STEADY = (
    "delay_periods",
    "store_initial",
    "closed",
    "opening_cost_if_used",
    "forced_open_and_paid",
)
"""What stands in an item's row for every period, but cannot vary."""

_STEADY_NAME = f"{SEAL_NAME}_steady"
_ROW_KEYS = {"Arcs": ("id", flat.PERIOD), "Nodes": ("node", flat.PERIOD)}
_CHECKSUMS, _RESULTS_A_ROW = 2**30, 16
_PIECE = 240
"""A text in an Excel formula has at most 255 characters."""
_PIECES = range(0, folded_sets.BYTES * 4 // 3, _PIECE)
_WRITTEN = re.compile(r"(\w+): (\d{1,10}) (\d{1,19}) ?([\w-]*)")


def _text(cell: Cell) -> str:
    return (cell or "") if isinstance(cell, str | None) else to_text(cell)


@lru_cache(4096)
def _checksum(text: str) -> int:
    """0 for an empty cell. Programs write the same number with different digits."""
    text = " ".join(text.split())
    same = f"{float(text) + 0.0:.10g}" if NUMBER.fullmatch(text) else text
    return zlib.crc32(same.encode(errors="replace")) % _CHECKSUMS


def steady_mark(item: str, heading: str, text: str) -> int:
    return _checksum(f"{item}|{heading}") * _CHECKSUMS + _checksum(text)


class Marks:
    """Those of one sheet, gathered row by row. `sheet` is the name under which it was written."""

    def __init__(self, sheet: str) -> None:
        self.sheet, self.balance = sheet, ""
        self._marks, self._rows = array("Q"), array("Q")
        self._results: dict[int, int] = {}
        """For each column of results, which of `RESULT_COLUMNS` it is."""
        self._keys: list[int] = []
        self._steady_columns: dict[int, str] = {}
        self._steady: set[tuple[str, str, str]] = set()

    def add(self, row: int, cells: Sequence[Cell]) -> None:
        """`row` counts from 0."""
        if self._results:
            self._add_results(row, cells)
        elif headings := RESULT_COLUMNS.get(self.sheet):
            self._results = {at: headings.index(c) for at, c in enumerate(cells) if c in headings}
            self._keys = [cells.index(key) for key in _ROW_KEYS[self.sheet] if key in cells]
            if len(self._keys) > 1:
                self._steady_columns = {cells.index(key): key for key in STEADY if key in cells}
        elif self.sheet != "Summary" or not any(key in cells for key in SETTINGS):
            sums = enumerate(map(_checksum, map(_text, cells)), row * COLUMNS)
            self._marks.extend(place * _CHECKSUMS + each for place, each in sums if each)
        elif cells[0] == "balance_mode" and cells[1:]:
            self.balance = _text(cells[1])

    def _add_results(self, row: int, cells: Sequence[Cell]) -> None:
        def text(column: int) -> str:
            return _text(cells[column]) if column < len(cells) else ""

        item = _checksum("|".join(map(text, self._keys)) + "|")
        self._rows.append(row)
        for column, heading in self._steady_columns.items():
            self._steady.add((text(self._keys[0]), heading, text(column)))
        for column, result in self._results.items():
            key = item * _RESULTS_A_ROW + result
            self._marks.append(key * _CHECKSUMS + _checksum(text(column)))

    @property
    def _all(self) -> folded_sets.Numbers:
        return np.array(self._marks, np.uint64)

    @property
    def total(self) -> int:
        """Of the checksums. Moving cells about leaves it as it is."""
        return int((self._all % _CHECKSUMS).sum())

    def sealed(self, part: int) -> "Seal":
        folded = folded_sets.fold(self._all) if self._marks else b""
        marks = np.array(list({steady_mark(*each) for each in self._steady}), np.uint64)
        steady = folded_sets.fold(marks) if marks.size else b""
        return Seal(self.sheet, part, self.total, self.balance, folded, steady)

    def result_areas(self) -> list[Area]:
        rows = self._rows
        return [Area(rows[0], rows[-1] + 1, at, at + 1) for at in self._results if rows]

    def edited_cells(self, saved: "Seal") -> list[tuple[int, int]] | None:
        """Their rows and columns; or `None` if something has changed, but too much to tell what."""
        if (differing := folded_sets.difference(saved.folded, marks := self._all)) is None:
            return None if self.total != saved.total else []
        is_new = np.isin(marks, np.array(list(differing), np.uint64))
        new = set(marks[is_new].tolist())
        if self.sheet in RESULT_COLUMNS:
            return self._edited_results(is_new, differing - new) if new else []
        if self.total == saved.total:
            return []
        if not {mark % _CHECKSUMS for mark in new}.isdisjoint(
            mark % _CHECKSUMS for mark in differing - new
        ):
            return None  # Cells have moved, so their places no longer say which they are.
        return sorted({divmod(mark // _CHECKSUMS, COLUMNS) for mark in differing})

    def _edited_results(self, is_new: Flags, gone: set[int]) -> list[tuple[int, int]]:
        """A row that was copied or renamed brings its results along, and that is no edit."""
        columns = list(self._results)
        keys, sums = np.divmod(self._all.reshape(-1, len(columns)), _CHECKSUMS)
        is_new, before = is_new.reshape(keys.shape), dict(divmod(m, _CHECKSUMS) for m in gone)
        is_edited = np.isin(keys, np.array(list(before), np.uint64)) & is_new
        as_saved = sums.copy()
        as_saved[is_edited] = [before[key] for key in keys[is_edited].tolist()]
        old_rows = set(map(tuple, as_saved[(is_new == is_edited).all(axis=1)].tolist()))
        old_sums = {0, *before.values()}
        return [
            (self._rows[row], columns[at])
            for row, at in np.argwhere(is_new).tolist()
            if is_edited[row, at]
            or not (int(sums[row, at]) in old_sums or tuple(sums[row].tolist()) in old_rows)
        ]


@dataclass(frozen=True)
class Seal:
    """What a sheet keeps. `part` is the CRC of its XML, which stays while no program saves it.

    Summary's seal has the `balance` mode, to tell which of its copies was edited. A sheet that is
    too large to check has nothing `folded`. `steady` folds the marks of a plan's `STEADY` values.
    """

    sheet: str
    part: int
    total: int
    balance: str
    folded: bytes
    steady: bytes

    def new_among(self, steady_marks: set[int]) -> set[int]:
        """Those that were not saved. There are none if that cannot be told."""
        marks = np.array(list(steady_marks), np.uint64)
        differing = folded_sets.difference(self.steady, marks) if self.steady else None
        return steady_marks & (differing or set())

    def names(self) -> dict[str, str]:
        """The hidden names, and their formulas."""
        texts = {SEAL_NAME: f"{self.sheet}: {self.part} {self.total} {self.balance}".strip()}
        for name, folded in ((SEAL_NAME, self.folded), (_STEADY_NAME, self.steady)):
            digits = base64.b64encode(folded).decode()
            texts |= {f"{name}_{at}": digits[at : at + _PIECE] for at in _PIECES if digits}
        return {name: f'"{text}"' for name, text in texts.items()}

    @staticmethod
    def among(names: Mapping[tuple[int | None, str], str], tab: int) -> "Seal | None":
        def text(name: str) -> str:
            return names.get((tab, name), "").strip('= "')

        def folded(name: str) -> bytes:
            digits = "".join(text(f"{name}_{at}") for at in _PIECES)
            is_whole = re.fullmatch(rf"[A-Za-z0-9+/]{{{_PIECES.stop}}}", digits)
            return base64.b64decode(digits) if is_whole else b""

        if not (found := _WRITTEN.fullmatch(text(SEAL_NAME))):
            return None
        sets = folded(SEAL_NAME), folded(_STEADY_NAME)
        return Seal(found[1], int(found[2]), int(found[3]), found[4], *sets)
