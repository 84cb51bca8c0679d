"""Readying a sheet for a planner: it says whether edits count, and others can be told later."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from pwlgui.formats.flat import FURTHER_RESULTS
from pwlgui.formats.tables.write.xlsx_sheet import Row, Styled, Worksheet
from pwlgui.formats.workbooks.seal import RESULT_COLUMNS, SETTINGS, Marks
from pwlgui.model.text import tr

_LINES_WITH_BANNER = 3
_MOST_CELLS_FOR_READING = 250_000
"""A larger sheet for reading is not checked cell by cell, as that would slow every opening."""


def for_editing(sheet: Worksheet) -> Worksheet:
    """The sheets of data stand first, for programs. Unprinted, they let the Overview lead."""
    lines = sheet.lines | {0: _LINES_WITH_BANNER}
    marks, rows = Marks(sheet.name), sheet.rows
    if sheet.name in RESULT_COLUMNS or sheet.count * len(sheet.widths) <= _MOST_CELLS_FOR_READING:
        rows = _marked(rows, marks)
    banner, printed = _banner(sheet), sheet.for_reading
    return replace(sheet, rows=rows, marks=marks, banner=banner, lines=lines, printed=printed)


def _banner(sheet: Worksheet) -> str:
    if sheet.name in RESULT_COLUMNS:
        sentence = tr(
            "Edits here are read when you reopen this file, except in the results: {columns}."
        )
        absent = set(FURTHER_RESULTS).difference(sheet.header)
        results = (key for key in RESULT_COLUMNS[sheet.name] if key not in absent)
        text = sentence.format(columns=", ".join(results))
    elif sheet.name == "Summary":
        text = tr(
            "When you reopen this file, only edits to these rows are read: {rows}.",
            rows=", ".join(SETTINGS),
        )
    else:
        text = tr("Edits here are ignored. To change the plan, edit Arcs and Nodes.")
    return (
        text if sheet.for_reading else f"{text} {tr('To print this sheet, clear its print area.')}"
    )


def _marked(rows: Iterable[Row], marks: Marks) -> Iterator[Row]:
    for at, row in enumerate(rows):
        marks.add(at, [cell.value if isinstance(cell, Styled) else cell for cell in row])
        yield row
