"""The data rows of a planned block, read by column, with every complaint placed."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from operator import itemgetter

import numpy as np

from pwlgui.formats.batches import ROWS, joined_decimals, spans
from pwlgui.formats.cells.area import is_filled
from pwlgui.formats.cells.cell_kinds import MISSING, are_tidy, kind_of, speaks_of_total, visible
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.formats.cells.written_numbers import NO_WORDS, OPEN_WORDS, YES_WORDS, NumberReader
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.number_text import BadValue
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.words.headings import EXTRA, FIELD, PER_SEGMENT, is_answer
from pwlgui.model import limits
from pwlgui.model.attributes import MOST_ATTRIBUTES
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.decimals import Decimals, Flags, Floats
from pwlgui.model.watch import Watch

_WHOLE_FLOAT = re.compile(r"-?[0-9]+\.0")
_OTHER_FLOAT = re.compile(r"^-?[0-9]+\.(?!0$)[0-9]+$", re.MULTILINE)
_NO_NAMES = MISSING | {""}
_DIRECTED = {"directed": "yes", "undirected": "no", "mutual": "no", "": "yes"}


class CellError(InputError):
    """Knows its row's index in the sheet, and its column if it is about one cell."""

    def __init__(self, message: str, sheet: Sheet, index: int, column: int | None, cause: str):
        super().__init__(message)
        self.sheet, self.index, self.column, self.cause = sheet, index, column, cause

    def at(self, place: str) -> "CellError":
        return CellError(f"{place}: {self}", self.sheet, self.index, self.column, self.cause)


@contextmanager
def within(sheet: Sheet) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise (error.at(sheet.place) if sheet.place else error) from None


class Body:
    """`rows` are all as wide as the plan, and `indices` say where they stand in the sheet.

    What is passed over is said in `notes`. In a table that is `ours`, names are exactly as meant.
    `units` is a line of them under the headings. `separators` part the entries of list cells.
    """

    def __init__(self, layout: Layout, notes: list[str], watch: Watch, ours: bool = False) -> None:
        self.layout = layout
        self.watch = watch
        self.notes = notes
        self.ours = ours
        self.reader = NumberReader(set(), layout.sheet.delimiter)
        self.rows: list[Row] = []
        self.indices: list[int] = []
        self.units: Row = ()
        self.separators: dict[int, str] = {}
        self._last_name = max(
            [
                layout.bounds.left,
                *layout.columns("from"),
                *layout.columns("to"),
                *layout.columns("name"),
            ]
        )
        self._collect()

    def _collect(self) -> None:
        layout, sheet = self.layout, self.layout.sheet
        left, width = layout.bounds.left, len(layout.roles)
        limits.check_counts(segments=width * len(layout.indices) // 8)  # Short rows get padded.
        heading = sheet.rows[layout.header] if layout.header >= 0 else None
        # In a text file, a cell beyond the headings means that a delimiter stood in a value.
        strict = bool(
            heading and sheet.delimiter and not layout.row_roles and len(heading) <= width
        )
        most = len(heading or ()) if strict else width
        own_heading = heading and (*heading, *[""] * width)[left:width]
        passed, short = list(range(layout.bounds.top, layout.header)), []
        key, skipped = self._last_name, layout.skipped
        repeated = own_heading[key - left] if own_heading and key < width else None
        for index in self._irregular(repeated) if most == width and not skipped else layout.indices:
            row = whole = sheet.rows[index]
            if not index % 4096:
                self.watch.check()
            if skipped and index in skipped:
                continue
            if len(row) != width:
                row = (*row, *[""] * width)[:width]
            if (key == left or not row[key] or row[key] == repeated) and not sheet.row_name:
                if not is_filled(row[left:]):
                    continue
                if row[left:] == own_heading or self._is_remark(row[left:], index):
                    passed.append(index)
                    continue
            beyond = whole[most:] if layout.area is None else whole[most : most + strict]
            if beyond and is_filled(beyond):
                if sheet.delimiter:
                    message = tr("there are more cells than columns; is a number or name unquoted?")
                    error = CellError(message, sheet, index, None, message)
                    raise error.at(sheet.row_place(index))
                short.append(index)
            elif strict and len(whole) < most and any(layout.roles[len(whole) :]):
                short.append(index)
            self.rows.append(row)
            self.indices.append(index)
        if passed:
            self.note(tr("Passed over as titles or remarks: {rows}.", rows=self._listed(passed)))
        if skipped:
            self.note(tr("Skipped: {rows}.", rows=self._listed(sorted(skipped))))
        if short:
            self.note(tr("The number of cells differs in {rows}.", rows=self._listed(short)))

    def _irregular(self, heading: str | None) -> Iterator[int]:
        """Takes whole batches of ordinary rows, and yields the indices of the other batches."""
        layout, key = self.layout, self._last_name
        for start in layout.indices[::ROWS]:
            self.watch.check()
            indices = range(start, min(start + ROWS, layout.indices.stop))
            rows = layout.sheet.rows[start : indices.stop]
            if set(map(len, rows)) == {len(layout.roles)} and key < len(layout.roles):
                names = set(map(itemgetter(key), rows))
                text = "".join(names) if key == layout.bounds.left else ""
                if not names & {"", heading} and "#" not in text and ": " not in text:
                    self.rows += rows
                    self.indices += indices
                    continue
            yield from indices

    def _is_remark(self, cells: Row, index: int) -> bool:
        """A sentence or a caption on its own; or, naming no node, a total or a line of units."""
        layout, key = self.layout, self._last_name - self.layout.bounds.left
        nameless = not cells[key].strip()
        if layout.row_roles or (not nameless and (key or is_filled(cells[1:]))):
            return False
        if nameless and layout.kind == "arcs" and any(map(speaks_of_total, cells)):
            return True
        under_headings = nameless and not self.rows and layout.header >= 0 and not cells[0].strip()
        if under_headings and not re.search(r"\d", "".join(cells)):
            self.units = ("",) * layout.bounds.left + cells
            return True
        if layout.sheet.verbatim or set(cells[1:]) - {"", cells[0]}:
            return False
        numbers = layout.sheet.numbers
        if layout.kind == "arcs" and index > 1 and numbers[index] - numbers[index - 1] > 1:
            return True
        sentence = r"\s*#|.*: |\S+ \S+ \S" if layout.kind == "arcs" else r"\s*#|.*: "
        return re.match(sentence, cells[0]) is not None

    def _listed(self, indices: list[int]) -> str:
        return listed([self.layout.sheet.row_place(index) for index in indices])

    def __len__(self) -> int:
        return len(self.rows)

    def note(self, sentence: str, doubt: bool = False) -> None:
        self.notes.append(self.layout.noted(Doubt(sentence) if doubt else sentence))

    def place(self, row: int) -> str:
        return self.layout.sheet.row_place(self.indices[row])

    def error(self, message: object, row: int, column: int | None = None) -> CellError:
        sheet = self.layout.sheet
        error = CellError(str(message), sheet, self.indices[row], column, str(message))
        if column is not None:
            name = self.layout.column_name(column)
            error = error.at(name if sheet.row_name else tr("column {name}", name=name))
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
        return next(iter(self.layout.columns(role)), None)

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
        """Cells as names, without what nobody sees, and with pandas's `1.0` as `1`."""
        sheet = self.layout.sheet
        if sheet.verbatim:
            return sheet.names(cells)
        if are_tidy(cells) and ".0" not in "".join(cells) and _NO_NAMES.isdisjoint(cells):
            return list(cells)
        distinct = list(dict.fromkeys(cells))
        names: list[str | None] = []
        for span in spans(len(distinct), self.watch):
            names += sheet.names(distinct[span])
        if not self.ours:
            text = "\n".join(filter(None, names))
            if not text.isascii() or "  " in text or "\t" in text or text.count("\n") >= len(names):
                names = [name and visible(name) for name in names]
            if ".0" in text and not _OTHER_FLOAT.search(text):
                names = [n[:-2] if n and _WHOLE_FLOAT.fullmatch(n) else n for n in names]
            if not MISSING.isdisjoint(names):
                names = [None if name in ("nan", "NaN") else name for name in names]
        if names == distinct:
            return list(cells)
        return list(map(dict(zip(distinct, names, strict=True)).__getitem__, cells))

    def optional_names(self, column: int) -> list[str | None]:
        cells = self.cells(column)
        if not self.ours and (row := self.layout.sheet.first_error(cells)) is not None:
            raise self.error(not_a_name(cells[row]), row, column)
        return self.named(cells)

    def is_grouped(self, column: int) -> bool:
        """Whether each name stands only in the first of its rows, as in a pivot table."""
        if self.layout.sheet.verbatim or self.ours:
            return False
        cells = [cell.strip() for cell in self.cells(column, slice(2000))]
        names = list(filter(None, cells))
        return len(cells) - len(names) > 1 and len(set(names)) == len(names)

    def names(self, column: int, fill_down: bool = False) -> list[str]:
        names = self.optional_names(column)
        if fill_down and None in names[1:] and names[0] is not None:
            # Merged cells are saved like this.
            for row in range(1, len(names)):
                names[row] = names[row - 1] if names[row] is None else names[row]
            sentence = tr("Empty cells in {column} repeat the name above them.")
            self.note(sentence.format(column=self.layout.column_name(column)))
        if None in names:
            raise self.error(tr("the name is missing"), names.index(None), column)
        return names  # type: ignore[return-value]

    def numbers(
        self, column: int | None, blanks: frozenset[str] = frozenset(("", "-"))
    ) -> Decimals:
        """0 for an empty cell, and for a column that is not there."""
        if column is None:
            return Decimals.zeros(len(self))
        parts = []
        for span in self.spans():
            cells = ["0" if cell.strip() in blanks else cell for cell in self.values(column, span)]
            with self.placing(range(span.start, span.stop), [column]):
                parts.append(self.reader.column(cells))
        return joined_decimals(parts)

    def filled(self, column: int) -> Flags:
        return np.array([bool(cell.strip()) for cell in self.values(column)], bool)

    def floats(self, column: int | None) -> Floats:
        """NaN for an empty cell."""
        if column is None:
            return np.full(len(self), np.nan)
        numbers = self.numbers(column, frozenset(("", "nan", "NaN", "NA")))
        scale, most = 10**numbers.places, 10 ** (100 + numbers.places)
        floats = np.array([max(-most, min(most, unit)) / scale for unit in numbers.units.tolist()])
        floats[[row[column].strip() in ("", "nan", "NaN", "NA") for row in self.rows]] = np.nan
        return floats

    def flags(self, column: int | None) -> Flags:
        if column is None:
            return np.zeros(len(self), bool)
        words = [cell.strip().casefold() for cell in self.values(column)]
        if self.layout.roles[column] == "directed":
            words = [_DIRECTED.get(word, word) for word in words]
        elif self.layout.roles[column] == "open":
            words = [OPEN_WORDS.get(word, word) for word in words]
        for word in sorted(set(words) - YES_WORDS - NO_WORDS, key=words.index)[:1]:
            message = tr("{text} is neither yes nor no", text=quoted(word))
            raise self.error(message, words.index(word), column)
        return np.array([word in YES_WORDS for word in words], bool)

    def check_roles(self) -> None:
        """Refuse what cannot be read, and list the columns that are not."""
        layout = self.layout
        for role in set(layout.roles) - {"", FIELD, *PER_SEGMENT}:
            if len(columns := layout.columns(role)) > 1:
                names = listed([layout.column_name(column) for column in columns])
                raise InputError(tr("the columns {names} have the same use", names=names))
        if (column := self.column("commodity")) is not None:
            kinds = list(dict.fromkeys(cell.strip() for cell in self.cells(column)))
            if len(kinds) > 1:
                message = tr(
                    "there are several commodities ({names}), but a network carries only one",
                    names=listed([quoted(kind) for kind in kinds[:20]], 4),
                )
                raise InputError(message).at(tr("column {name}", name=layout.column_name(column)))
        unused = [at for at in layout.columns("") if layout.headings[at] or self.filled(at).any()]
        if self.ours and not layout.sheet.row_name:
            unused = [at for at in unused if not is_answer(layout.headings[at])]
        kept = set(self.attribute_columns().values())
        sentence = tr("Not part of the problem: {columns}.")
        if layout.sheet.row_name and layout.kind == "arcs":
            sentence = tr("Edge attributes not used: {columns}.")
        elif layout.sheet.row_name:
            sentence = tr("Node attributes not used: {columns}.")
        for text, is_kept in ((tr("Kept only as attributes: {columns}."), True), (sentence, False)):
            if own := [layout.column_name(at) for at in unused if (at in kept) == is_kept]:
                self.note(text.format(columns=listed(own, 30)))

    def attribute_columns(self) -> dict[str, int]:
        """The unused columns worth keeping, by name: no stale answer, nor what follows from one."""
        layout, columns = self.layout, dict[str, int]()
        for column in layout.columns("") if self.rows and not layout.sheet.row_name else ():
            heading = layout.headings[column]
            is_worked_out = "sign" in map(kind_of, self.rows[0][column : column + 2])
            if heading and not is_answer(heading) and not is_worked_out:
                columns.setdefault(heading.removeprefix(EXTRA), column)
        return dict(list(columns.items())[:MOST_ATTRIBUTES])


def not_a_name(cell: str) -> str:
    return tr("{text} is an error, not a name", text=quoted(cell.strip()))
