"""The data rows of a block, read by column, with every complaint placed."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import filterfalse, repeat
from operator import is_not, itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pwlgui.formats.batches import ROWS, joined_decimals, spans
from pwlgui.formats.cells.area import is_filled
from pwlgui.formats.cells.cell_kinds import MISSING, YES_OR_NO, are_tidy, visible
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.formats.cells.written_numbers import NumberReader, is_bare, without_percent
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.number_text import BadValue
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.read.cell_rules import (
    FLAG_ROLES,
    NO_POSITION,
    NOTHING,
    NUMBER_ROLES,
    Blanks,
    not_a_flag,
    not_a_name,
)
from pwlgui.formats.words.roles import FIELD, PER_SEGMENT, UNUSED, is_answer
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.items import Extra
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.decimals import Decimals, Flags, Floats
from pwlgui.model.watch import Watch

_WHOLE_FLOAT = re.compile(r"-?[0-9]+\.0")
_OTHER_FLOAT = re.compile(r"^-?[0-9]+\.(?!0$)[0-9]+$", re.MULTILINE)
_NO_NAMES = MISSING | {""}


class CellError(InputError):
    """Knows its row's index in the sheet, and its column if it is about one cell."""

    def __init__(self, message: str, sheet: Sheet, index: int, column: int | None, cause: str):
        super().__init__(message)
        self.sheet, self.index, self.column, self.cause = sheet, index, column, cause

    def at(self, place: str) -> "CellError":
        error = CellError(f"{place}: {self}", self.sheet, self.index, self.column, self.cause)
        error._first = self.first
        return error


@contextmanager
def within(sheet: Sheet) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise (error.at(sheet.place) if sheet.place else error) from None


def padded(row: Row, width: int) -> Row:
    return row if len(row) == width else (row + ("",) * width)[:width]


class Body:
    """`rows` are all as wide as the layout, and `indices` say where they stand in the sheet.

    Whatever is passed over is said in `notes`.
    """

    def __init__(self, layout: Layout, notes: list[str], watch: Watch) -> None:
        self.layout, self.details = layout, layout.details
        self.watch = watch
        self.notes = notes
        self.reader = NumberReader(layout.details.decimal_marks, layout.sheet.delimiter)
        self.rows: list[Row] = []
        self.indices: list[int] = []
        self._collect()

    def _collect(self) -> None:
        layout, width = self.layout, len(self.layout.roles)
        limits.check_counts(segments=width * len(layout.indices) // 8)  # Short rows get padded.
        left_out = layout.skipped.union(self.details.remarks, self.details.empty_rows)
        self.indices = list(filterfalse(left_out.__contains__, layout.indices))
        uneven: list[int] = []
        for start in range(0, len(self.indices), ROWS):
            self.watch.check()
            indices = self.indices[start : start + ROWS]
            rows = list(map(layout.sheet.rows.__getitem__, indices))
            uneven += self._uneven(indices, rows)
            self.rows += (
                rows if set(map(len, rows)) == {width} else map(padded, rows, repeat(width))
            )
        passed = [*range(layout.bounds.top, layout.header), *self.details.remarks]
        for sentence, indices in (
            (tr("Skipped as titles or remarks: {rows}."), passed),
            (tr("Skipped: {rows}."), sorted(layout.skipped)),
            (tr("The number of cells differs in {rows}."), uneven),
        ):
            if indices:
                self.note(sentence.format(rows=listed([*map(layout.sheet.row_place, indices)])))

    def _uneven(self, indices: list[int], rows: list[Row]) -> Iterator[int]:
        """The rows that have cells beyond the last column, or end before one that is used."""
        layout, sheet, width = self.layout, self.layout.sheet, len(self.layout.roles)
        headings = len(sheet.rows[layout.header]) if layout.header >= 0 else 0
        # In a text file, a cell beyond the headings means that a delimiter stood in a value.
        strict = bool(sheet.delimiter and not layout.row_roles and 0 < headings <= width)
        expected = headings if strict else width
        if set(map(len, rows)) == {expected}:
            return
        end = None if layout.area is None else expected + strict
        for index, row in zip(indices, rows, strict=True):
            overflows = len(row) > expected and is_filled(row[expected:end])
            if overflows and sheet.delimiter:
                message = tr("there are more cells than columns; is a number or name unquoted?")
                raise CellError(message, sheet, index, None, message).at(sheet.row_place(index))
            if overflows or (strict and len(row) < expected and any(layout.roles[len(row) :])):
                yield index

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def is_as_meant(self) -> bool:
        """Whether a program wrote it that makes no slips: our own export, or a graph's reader."""
        return self.details.ours or self.layout.sheet.from_graph

    def note(self, sentence: str, doubt: bool = False) -> None:
        self.notes.append(self.layout.noted(Doubt(sentence) if doubt else sentence))

    def place(self, row: int) -> str:
        return self.layout.sheet.row_place(self.indices[row])

    def error(self, message: object, row: int, column: int | None = None) -> CellError:
        sheet = self.layout.sheet
        error = CellError(str(message), sheet, self.indices[row], column, str(message))
        error._first = message.first if isinstance(message, InputError) else None
        if column is not None:
            name = self.layout.column_name(column)
            error = error.at(name if sheet.from_graph else tr("column {name}", name=name))
        return error.at(self.place(row))

    @contextmanager
    def placing(self, rows: Sequence[int], columns: Sequence[int]) -> Iterator[None]:
        """Turn a `BadValue` into an error at the row of its index, and its column if known."""
        try:
            yield
        except BadValue as bad:
            column = columns[0] if len(columns) == 1 else None
            raise self.error(bad, int(rows[bad.index]), column) from None

    def column(self, role: str) -> int | None:
        return self.layout.column(role)

    def cells(self, column: int, span: slice = slice(None)) -> list[str]:
        return list(map(itemgetter(column), self.rows[span]))

    def values(self, column: int, span: slice = slice(None)) -> list[str]:
        """The cells of a column of numbers, with `nan` as an empty one."""
        cells = self.cells(column, span)
        if MISSING.isdisjoint(cells):
            return cells
        return ["" if cell in MISSING else cell for cell in cells]

    def spans(self) -> Iterator[slice]:
        return spans(len(self), self.watch)

    def named(self, cells: list[str]) -> list[str | None]:
        """Cells as names; `None` for an empty one."""
        sheet = self.layout.sheet
        if sheet.verbatim:
            return sheet.names(cells)
        if are_tidy(cells) and ".0" not in "".join(cells) and _NO_NAMES.isdisjoint(cells):
            return list(cells)
        distinct = list(dict.fromkeys(cells))
        names: list[str | None] = []
        for span in spans(len(distinct), self.watch):
            names += sheet.names(distinct[span])
        names = names if self.details.ours else _as_seen(names)
        if names == distinct:
            return list(cells)
        return list(map(dict(zip(distinct, names, strict=True)).__getitem__, cells))

    def optional_names(self, column: int) -> list[str | None]:
        cells = self.cells(column)
        if not self.details.ours and (row := self.layout.sheet.first_error(cells)) is not None:
            raise self.error(not_a_name(cells[row]), row, column)
        return self.named(cells)

    def names(self, column: int, fill_down: bool = False) -> list[str]:
        names = self.optional_names(column)
        if fill_down and None in names[1:] and names[0] is not None:
            for row in range(1, len(names)):
                names[row] = names[row - 1] if names[row] is None else names[row]
            sentence = tr("Empty cells in {column} were filled with the name above them.")
            self.note(sentence.format(column=self.layout.column_name(column)))
        if None in names:
            raise self.error(not_a_name(None), names.index(None), column)
        return names  # type: ignore[return-value]

    def numbers(self, column: int | None, blanks: Blanks | None = None) -> Decimals:
        """0 for each of the `blanks`, by default those of the role; all 0 with no column."""
        if column is None:
            return Decimals.zeros(len(self))
        blanks, parts = blanks or NUMBER_ROLES[self.layout.roles[column]], []
        for span in self.spans():
            cells = self.values(column, span)
            if empty := blanks.among(cells):
                cells = ["0" if cell in empty else cell for cell in cells]
            with self.placing(range(span.start, span.stop), [column]):
                parts.append(self.reader.column(cells))
        return joined_decimals(parts)

    def shares(self, column: int) -> Decimals:
        """Numbers that may be percentages: 0.9 for `90%`, and 0 for an empty cell."""
        cells = self.values(column)
        texts = list(map(without_percent, cells))
        firsts: dict[str, int] = {}
        rows = [firsts.setdefault(text, row) for row, text in enumerate(texts)]
        empty, places = NOTHING.among(firsts), list(firsts.values())
        with self.placing(places, [column]):
            numbers = self.reader.column(["0" if text in empty else text for text in firsts])
        numbers = numbers.take(np.searchsorted(places, rows))
        hundredths = np.fromiter(map(is_not, texts, cells), bool, len(cells))
        if self.layout.roles[column] in self.details.in_percent:
            hundredths |= np.fromiter(map(is_bare, cells), bool, len(cells))
        return numbers.put(hundredths, Decimals(numbers.units[hundredths], numbers.places + 2))

    def holds(self, column: int | None, blanks: Blanks) -> Flags:
        """Which cells of a column are one of those `blanks`. A missing column is all empty."""
        if column is None:
            return np.full(len(self), "" in blanks.texts)
        cells = self.values(column)
        return np.fromiter(map(blanks.among(cells).__contains__, cells), bool, len(cells))

    def filled(self, column: int) -> Flags:
        return np.array([bool(cell.strip()) for cell in self.values(column)], bool)

    def floats(self, column: int | None) -> Floats:
        """NaN for an empty cell."""
        if column is None:
            return np.full(len(self), np.nan)
        numbers = self.numbers(column, NO_POSITION)
        scale, most = 10**numbers.places, 10 ** (100 + numbers.places)
        floats = np.array([max(-most, min(most, unit)) / scale for unit in numbers.units.tolist()])
        floats[self.holds(column, NO_POSITION)] = np.nan
        return floats

    def flags(self, column: int | None) -> Flags:
        if column is None:
            return np.zeros(len(self), bool)
        meanings = FLAG_ROLES.get(self.layout.roles[column], YES_OR_NO)
        words = [cell.strip().casefold() for cell in self.values(column)]
        flags = list(map(meanings.get, words))
        if None in flags:
            row = flags.index(None)
            raise self.error(not_a_flag(words[row]), row, column)
        return np.array(flags, bool)

    def attributes(self) -> NDArray[np.object_]:
        """For each row, the texts of its attributes by name; `None` where it has none."""
        columns = self.details.attributes
        extra = np.full(len(self), None)
        for span in self.spans() if columns else ():
            raw = (self.cells(column, span) for column in columns.values())
            texts = [cells if are_tidy(cells) else self.layout.sheet.names(cells) for cells in raw]
            rows = zip(*texts, strict=True)
            mappings: list[Any] = list(map(dict, map(zip, repeat(list(columns)), rows)))
            if not all(all(cells) and MISSING.isdisjoint(cells) for cells in texts):
                mappings = list(map(_without_empty, mappings))
            extra[span] = mappings
        return extra

    def check_roles(self) -> None:
        """Refuse columns that cannot be read together, and mention those that are not read."""
        layout = self.layout
        for role in dict.fromkeys(layout.roles):
            columns = layout.columns(role) if role not in (UNUSED, FIELD, *PER_SEGMENT) else []
            if len(columns) > 1:
                names = listed(list(map(layout.column_name, columns)))
                raise InputError(tr("the columns {names} have the same role", names=names))
        if (column := self.column("commodity")) is not None:
            kinds = list(dict.fromkeys(cell.strip() for cell in self.cells(column)))
            if len(kinds) > 1:
                message = tr(
                    "there are several commodities ({names}), but a network carries only one",
                    names=listed([quoted(kind) for kind in kinds[:20]], 4),
                )
                raise InputError(message).at(tr("column {name}", name=layout.column_name(column)))
        self._note_unused_columns()

    def _note_unused_columns(self) -> None:
        layout, kept = self.layout, set(self.details.attributes.values())
        unused = [
            at for at in layout.columns(UNUSED) if layout.headings[at] or self.filled(at).any()
        ]
        sentence = tr("Not part of the problem: {columns}.")
        if layout.sheet.from_graph and layout.kind == "arcs":
            sentence = tr("Edge attributes not used: {columns}.")
        elif layout.sheet.from_graph:
            sentence = tr("Node attributes not used: {columns}.")
        elif self.details.ours:
            unused = [at for at in unused if not is_answer(layout.headings[at])]
        for text, is_kept in ((tr("Kept only as attributes: {columns}."), True), (sentence, False)):
            if names := [layout.column_name(at) for at in unused if (at in kept) == is_kept]:
                self.note(text.format(columns=listed(names, 30)))


def _as_seen(names: list[str | None]) -> list[str | None]:
    """Without what nobody sees, and with pandas's `1.0` as `1` and its `nan` as no name."""
    text = "\n".join(filter(None, names))
    if not text.isascii() or "  " in text or "\t" in text or text.count("\n") >= len(names):
        names = [name and visible(name) for name in names]
    if ".0" in text and not _OTHER_FLOAT.search(text):
        names = [
            name[:-2] if _WHOLE_FLOAT.fullmatch(name or "") and name else name for name in names
        ]
    return [None if name in ("nan", "NaN") else name for name in names]


def _without_empty(texts: dict[str, str | None]) -> Extra:
    return {key: text for key, text in texts.items() if text and text not in MISSING} or None
