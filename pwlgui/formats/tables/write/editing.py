"""Readying a sheet for a planner: it says whether edits count, and others can be told later."""

from dataclasses import replace

from pwlgui.formats.tables.write.xlsx_sheet import Row, Styled, Worksheet
from pwlgui.formats.workbooks.seal import MOST_SEALED_CELLS, RESULT_COLUMNS, SETTINGS, Seal
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import to_text

_LINES_WITH_BANNER = 3


def for_editing(sheet: Worksheet) -> Worksheet:
    """The sheets of data stand first, for programs. Unprinted, they let the Overview lead."""
    lines = sheet.lines | {0: _LINES_WITH_BANNER}
    sheet = replace(sheet, banner=_banner(sheet), lines=lines, printed=sheet.for_reading)
    if sheet.count * len(sheet.widths) > MOST_SEALED_CELLS:
        return sheet
    rows = list(sheet.rows)
    return replace(sheet, rows=rows, seal=Seal.of(sheet.name, enumerate(map(_texts, rows))).formula)


def _banner(sheet: Worksheet) -> str:
    if sheet.name in RESULT_COLUMNS:
        sentence = tr(
            "Edits here are read when you reopen this file, except in the results: {columns}."
        )
        text = sentence.format(columns=", ".join(RESULT_COLUMNS[sheet.name]))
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


def _texts(row: Row) -> list[str]:
    cells = (cell.value if isinstance(cell, Styled) else cell for cell in row)
    return [(cell or "") if isinstance(cell, str | None) else to_text(cell) for cell in cells]
