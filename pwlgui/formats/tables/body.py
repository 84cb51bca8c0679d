"""The data rows of a planned sheet, read by column, with every complaint placed."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from operator import itemgetter

import numpy as np

from pwlgui.formats.batches import joined_decimals, spans
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.number_text import BadValue
from pwlgui.formats.tables.headings import PER_SEGMENT
from pwlgui.formats.tables.plan import Plan
from pwlgui.formats.tables.sheet import Row
from pwlgui.formats.tables.written_numbers import NO_WORDS, YES_WORDS, NumberReader
from pwlgui.model import limits
from pwlgui.model.decimals import Decimals, Flags, Floats
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.watch import Watch

TOTAL = re.compile(r"\s*(?:(?:grand |sub)?totals?|sum|summe|合计|总计)\s*:?\s*", re.IGNORECASE)


class Body:
    """`rows` are all as wide as the plan. What is passed over is said in `notes`."""

    def __init__(self, plan: Plan, notes: list[str], watch: Watch) -> None:
        self.plan = plan
        self.watch = watch
        self.reader = NumberReader(set(), plan.sheet.delimiter)
        self.rows: list[Row] = []
        self._indices: list[int] = []
        self._notes = notes
        self._last_name = max(
            [0, *plan.columns("from"), *plan.columns("to"), *plan.columns("name")]
        )
        self._collect()

    def _collect(self) -> None:
        sheet, header, width = self.plan.sheet, self.plan.header, len(self.plan.roles)
        limits.check_counts(segments=width * len(sheet.rows) // 8)  # Short rows get padded.
        heading = sheet.rows[header] if header >= 0 else None
        # In a text file, a cell beyond the headings means that a delimiter stood in a value.
        strict = heading is not None and sheet.delimiter and self.plan.kind != "matrix"
        most = len(heading or ()) if strict else width
        skipped, short = list(range(header)), []
        for index in range(header + 1, len(sheet.rows)):
            row = sheet.rows[index]
            if not index % 4096:
                self.watch.check()
            if not sheet.row_name and (row == heading or self._is_remark(row, not self.rows)):
                skipped.append(index)
                continue
            if len(row) > most and "".join(row[most:]).strip():
                if sheet.delimiter:
                    message = tr("there are more cells than columns; is a number or name unquoted?")
                    raise InputError(message).at(sheet.row_place(index))
                short.append(index)
            elif strict and len(row) < most and any(self.plan.roles[len(row) :]):
                short.append(index)
            self.rows.append(row if len(row) == width else (*row, *[""] * width)[:width])
            self._indices.append(index)
        if skipped:
            self.note(tr("Passed over as titles or remarks: {rows}.", rows=self._listed(skipped)))
        if short:
            self.note(tr("The number of cells differs in {rows}.", rows=self._listed(short)))

    def _is_remark(self, row: Row, first: bool) -> bool:
        """A sentence or a comment on its own; or, naming no node, a total or a line of units."""
        last_name = row[self._last_name : self._last_name + 1]
        if self._last_name and last_name and last_name[0]:
            return False
        nameless = not "".join(last_name).strip()
        if nameless and self.plan.kind == "arcs" and any(map(TOTAL.fullmatch, row)):
            return True
        if nameless and first and self.plan.header >= 0 and not re.search(r"\d", "".join(row)):
            return len(row) > 1 and not row[0].strip()
        sentence = r"\s*#|.*: |\S+ \S+ \S" if self.plan.kind == "arcs" else r"\s*#|.*: "
        lone = not "".join(row[1:]).strip() and not self.plan.sheet.verbatim
        return lone and re.match(sentence, row[0]) is not None

    def _listed(self, indices: list[int]) -> str:
        return listed([self.plan.sheet.row_place(index) for index in indices])

    def __len__(self) -> int:
        return len(self.rows)

    def note(self, sentence: str, doubt: bool = False) -> None:
        sheet = self.plan.sheet
        name = sheet.name or re.split(r"[/\\]", sheet.file)[-1]
        text = f"{name}: {sentence}" if name else sentence
        self._notes.append(Doubt(text) if doubt else text)

    def place(self, row: int) -> str:
        return self.plan.sheet.row_place(self._indices[row])

    def error(self, message: object, row: int, column: int | None = None) -> InputError:
        error = InputError(str(message))
        if column is not None:
            name = self.plan.column_name(column)
            error = error.at(name if self.plan.sheet.row_name else tr("column {name}", name=name))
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
        return next(iter(self.plan.columns(role)), None)

    def cells(self, column: int, span: slice = slice(None)) -> list[str]:
        return list(map(itemgetter(column), self.rows[span]))

    def spans(self) -> Iterator[slice]:
        return spans(len(self), self.watch)

    def optional_names(self, column: int) -> list[str | None]:
        names = self.plan.sheet.names
        return [name for span in self.spans() for name in names(self.cells(column, span))]

    def names(self, column: int, fill_down: bool = False) -> list[str]:
        names = self.optional_names(column)
        if fill_down and None in names[1:] and names[0] is not None:
            # Merged cells are saved like this.
            for row in range(1, len(names)):
                names[row] = names[row - 1] if names[row] is None else names[row]
            sentence = tr("Empty cells in {column} repeat the name above them.")
            self.note(sentence.format(column=self.plan.column_name(column)))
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
            cells = ["0" if cell.strip() in blanks else cell for cell in self.cells(column, span)]
            with self.placing(range(span.start, span.stop), [column]):
                parts.append(self.reader.column(cells))
        return joined_decimals(parts)

    def filled(self, column: int) -> Flags:
        return np.array([bool(row[column].strip()) for row in self.rows], bool)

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
        words = [row[column].strip().casefold() for row in self.rows]
        for word in sorted(set(words) - YES_WORDS - NO_WORDS, key=words.index)[:1]:
            message = tr("{text} is neither yes nor no", text=quoted(word))
            raise self.error(message, words.index(word), column)
        return np.array([word in YES_WORDS for word in words], bool)

    def check_roles(self) -> None:
        """Refuse what cannot be read, and list the columns that are not."""
        plan = self.plan
        for role in set(plan.roles) - {"", *PER_SEGMENT}:
            if len(columns := plan.columns(role)) > 1:
                names = listed([plan.column_name(column) for column in columns])
                raise InputError(tr("the columns {names} have the same use", names=names))
        if (column := self.column("commodity")) is not None:
            kinds = list(dict.fromkeys(cell.strip() for cell in self.cells(column)))
            if len(kinds) > 1:
                message = tr(
                    "there are several commodities ({names}), but a network carries only one",
                    names=listed([quoted(kind) for kind in kinds[:20]], 4),
                )
                raise InputError(message).at(tr("column {name}", name=plan.column_name(column)))
        unused = [
            plan.column_name(column)
            for column in plan.columns("")
            if plan.headings[column] or self.filled(column).any()
        ]
        if unused:
            sentence = tr("Not used: {columns}.")
            if plan.sheet.row_name and plan.kind == "arcs":
                sentence = tr("Edge attributes not used: {columns}.")
            elif plan.sheet.row_name:
                sentence = tr("Node attributes not used: {columns}.")
            self.note(sentence.format(columns=listed(unused, 30)))
