"""CSV, TSV and space-aligned text."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import chain, compress, islice
from operator import itemgetter

from pwlgui.formats.batches import ROWS
from pwlgui.formats.cells.sheet import COLUMNS, Row, Sheet
from pwlgui.formats.files.source import HEAD_BYTES
from pwlgui.formats.rules import rule
from pwlgui.formats.words.headings import guess_roles
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, tr
from pwlgui.model.watch import Watch

_LINE = re.compile(r"[^\r\n]*+(?:\r\n|\r\r\n|\r|\n)|[^\r\n]++")
_FILLED_LINE = re.compile(r"[^\s,;|][^\r\n]*+")
_DECLARED = re.compile(r'"?sep=([^"\r\n])"?[\r\n]', re.IGNORECASE)
_SPACED = re.compile(r'"([^"]*)"|(\S+)')
_PRICED_DASH = re.compile(r"\s*(?:[A-Z]{0,2}[$€£¥₹]\s*-|-\s*(?:[$€£¥₹]|zł|Kč|kr\.?))\s*")
_PADDED_DASH = re.compile(r"\s*-\s+")
_END = "\0end"
_BATCH = 256
_DELIMITERS = "\t;,|"
_SAMPLE, _HEADING_ROWS = 60, 20
"""So many lines show the delimiter, and the headings are among the first so many."""
_EVEN_ENOUGH = 0.5
"""The share of rows with the usual number of cells. The others may be titles and remarks."""
_WIDE = 200
"""A row with more cells belongs to a matrix."""


def read_sheet(text: str, file: str, watch: Watch) -> Sheet:
    declared = _DECLARED.match(text)
    sample = [line for line in _LINE.findall(text[:HEAD_BYTES]) if line.strip()][:_SAMPLE]
    csv.field_size_limit(limits.FILE_BYTES)  # A list cell may hold thousands of breakpoints.
    delimiter = declared[1] if declared else _delimiter(sample)
    _refuse_giants(text, delimiter, list(_split(sample, delimiter, sample)), watch)
    sheet = Sheet(file, "", *_rows(text, delimiter, sample, bool(declared), watch), delimiter)
    if sheet.rows[-1] != (_END,):
        raise InputError(tr("a quotation mark is never closed")).at(sheet.row_place(-1))
    del sheet.rows[-1], sheet.numbers[-1]
    if delimiter != " " and re.search(r"-(?:[^\w.]|$)", text):
        return _with_accounting_zeros(sheet, sample, watch) or sheet
    return sheet


def _rows(
    text: str, delimiter: str, sample: list[str], declared: bool, watch: Watch
) -> tuple[list[Row], list[int]]:
    """The filled rows and their numbers. `_END` comes last, unless a quotation is left open."""
    watch.begin(tr("Reading the file"), text.count("\n"))
    rows: list[Row] = []
    numbers: list[int] = []
    lines = chain(map(itemgetter(0), _LINE.finditer(text)), [_END])
    records, done = map(tuple, _split(lines, delimiter, sample)), 0
    while batch := list(islice(records, _BATCH)):
        watch.advance(done)
        numbered, done = range(done + 1, done + len(batch) + 1), done + len(batch)
        widths = set(map(len, batch))
        if max(widths) > COLUMNS:
            number = next(at for at, row in zip(numbered, batch, strict=True) if len(row) > COLUMNS)
            message = tr("there are more columns than the limit of {limit}", limit=f"{COLUMNS:,}")
            raise InputError(message).at(tr("row {number}", number=number))
        kept = list(map(str.strip, map("".join, batch)))
        if 1 in widths:
            kept = [
                "" if len(r) == 1 and r[0].startswith("```") else k
                for r, k in zip(batch, kept, strict=True)
            ]
        if declared and numbered[0] == 1:
            kept[0] = ""
        rows += compress(batch, kept)
        numbers += compress(numbered, kept)
    return rows, numbers


@rule
def _is_lined_up_by_hand(sheet: Sheet, sample: list[str]) -> bool:
    """Where blanks line up all the cells, a padded dash is an ordinary one, and means "none".

    >>> network("from ,to ,cost ,cap | Ash ,Cove ,4 ,- ,")
    Ash → Cove 4
    """
    stops = [line.rfind(sheet.delimiter) for line in sample if sheet.delimiter in line]
    firsts = [row[0] for row in sheet.rows[:_SAMPLE] if len(row) > 1]
    return (len(stops) > 2 and len(set(stops)) == 1) or all(cell[-1:] in " " for cell in firsts)


@rule
def _with_accounting_zeros(sheet: Sheet, sample: list[str], watch: Watch) -> Sheet | None:
    """The Accounting format shows 0 as a dash, with a currency sign or padded like a digit.

    >>> network("from,to,cost | Ash,Cove,$-")
    Ash → Cove 0
    """
    by_hand = _is_lined_up_by_hand(sheet, sample)

    @cache
    def is_zero(cell: str) -> bool:
        return bool(_PRICED_DASH.fullmatch(cell) or (not by_hand and _PADDED_DASH.fullmatch(cell)))

    found = []
    for index, row in enumerate(sheet.rows):
        if not index % ROWS:
            watch.check()
        if "-" in "".join(row) and any("-" in cell and is_zero(cell) for cell in row):
            sheet.rows[index] = tuple("0" if is_zero(cell) else cell for cell in row)
            found.append(sheet.row_place(index))
    note = tr("The dash of the Accounting format was read as 0 in {rows}.", rows=listed(found))
    return replace(sheet, notes=(note,)) if found else None


def _split(lines: Iterable[str], delimiter: str, sample: list[str]) -> Iterator[list[str]]:
    if delimiter != " ":
        return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    wide = re.compile(r"\s{2,}|\t").split
    # Names may hold single blanks where wider gaps alone make an even table.
    if _evenness([wide(line.strip()) for line in sample]) > _evenness(_words(sample)):
        return (wide(line.strip()) for line in lines)
    return (_words([line])[0] for line in lines)


def _words(lines: list[str]) -> list[list[str]]:
    return [[inner or bare for inner, bare in _SPACED.findall(line)] for line in lines]


def _evenness(rows: list[list[str]]) -> float:
    """The share of rows that have the most usual number of cells, two or more."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths.values(), default=0) / max(1, len(rows))


def _delimiter(sample: list[str]) -> str:
    return _making_even_table(sample) or _in_most_lines(sample) or " "


@rule
def _making_even_table(sample: list[str]) -> str | None:
    """The delimiter gives known headings, or else the same number of cells in most rows.

    >>> network("From,To,Cost,Tags (a;b) | Alder,Kiln,4,rail;night")
    Alder → Kiln 4
    """

    def fit(delimiter: str) -> tuple[bool, float]:
        rows = list(_split(sample, delimiter, sample))
        headed = any(
            sum(map(bool, guess_roles(row, kind))) > 1
            for row in rows[:_HEADING_ROWS]
            for kind in ("arcs", "nodes")
        )
        return headed, _evenness(rows)

    best = max(_DELIMITERS, key=fit)
    headed, evenness = fit(best)
    return best if headed or evenness >= _EVEN_ENOUGH else None


@rule
def _in_most_lines(sample: list[str]) -> str | None:
    """Several blocks make rows of many widths, but most of them are still parted by one sign.

    >>> blocks("Costs | ;Kiln;Lark | Alder;4;6 || Stock | Alder;50 | Notes | None")
    A2:C3, A6:B6
    """
    parted = {
        sign: sum(bool(_parts_cells(sign).search(line)) for line in sample) for sign in _DELIMITERS
    }
    best = max(parted, key=parted.__getitem__)
    spaced = sum(" " in line.strip() and best not in line for line in sample)
    return best if parted[best] > spaced else None


def _parts_cells(sign: str) -> re.Pattern[str]:
    """Matches that sign, unless it is a comma within a number or a sentence."""
    return re.compile(r"(?<!\d),(?! )|,(?![\d ])|,\d+,\d+," if sign == "," else re.escape(sign))


def _refuse_giants(text: str, delimiter: str, first_rows: list[list[str]], watch: Watch) -> None:
    """Counting lines, or the cells of a matrix, is far quicker than reading up to a limit."""
    if len(text) <= 2 * limits.NODES:
        return
    counted, pattern, not_counted = "arcs", _FILLED_LINE, 1
    for row in first_rows:
        if {"from", "to"} <= set(roles := guess_roles(row[:_WIDE], "arcs")):
            counted, pattern = "segments" if "segment" in roles else "arcs", _FILLED_LINE
            break
        if len(row) > _WIDE:
            pattern = re.compile(rf"(?<![^\n{re.escape(delimiter)}])[-\d.]")
            not_counted = 2 * (len(row) + text.count("\n"))  # Names and amounts in the margins.
        elif {"supply", "demand", "amount"} & set(guess_roles(row, "nodes")):
            counted = "nodes"
    if pattern is _FILLED_LINE and max(text.count("\n"), text.count("\r")) <= limits.NODES:
        return
    found, count = pattern.finditer(text), -not_counted
    while step := sum(1 for _ in islice(found, 50_000)):
        watch.check()
        limits.check_counts(**{counted: (count := count + step)})
