"""Sheets as an xlsx workbook, with numbers as numbers and every text as text."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from decimal import Decimal

from pwlgui.formats.batches import ROWS
from pwlgui.formats.cells.sheet import COLUMNS, column_letters
from pwlgui.formats.files.xml_text import escaped
from pwlgui.formats.tables.write.xlsx_parts import (
    LINKS,
    MAIN,
    XML,
    frame,
    sheet_listing,
    shown_first,
)
from pwlgui.formats.tables.write.xlsx_sheet import Styled, Worksheet
from pwlgui.formats.tables.write.xlsx_styles import TEXT, Styles
from pwlgui.formats.workbooks.cell_text import stored_text
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.numbers import Number, to_text
from pwlgui.model.watch import Watch

SHEET_ROWS = 1_048_576
CELL_LENGTH = 32_767
_POINTS_A_LINE = 15
_TAB_COLOUR = '<tabColor rgb="FF1F62D0"/>'
_WIDEST_PAGE = 200
"""In letters. Shrunk to one page, a wider sheet could not be read."""


def workbook(sheets: Sequence[Worksheet], watch: Watch) -> bytes:
    for sheet in sheets:
        if sheet.count > SHEET_ROWS or len(sheet.widths) > COLUMNS:
            name = quoted(sheet.name)
            raise InputError(tr("{name} is too large for a sheet; use CSV", name=name))
    buffer, styles = io.BytesIO(), Styles()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for name, content in frame(sheets).items():
            archive.writestr(name, content)
        checksums = []
        for number, sheet in enumerate(sheets, 1):
            with archive.open(name := f"xl/worksheets/sheet{number}.xml", "w") as part:
                part.write(_opening(sheet, number - 1 == shown_first(sheets)).encode())
                for piece in _rows(sheet, styles, watch):
                    part.write(piece.encode())
                part.write(_closing(sheet).encode())
            checksums.append(archive.getinfo(name).CRC)
        archive.writestr("xl/workbook.xml", sheet_listing(sheets, checksums))
        listing = f'{XML}<styleSheet xmlns="{MAIN}">{styles.xml()}</styleSheet>'
        archive.writestr("xl/styles.xml", listing)
    return buffer.getvalue()


def _opening(sheet: Worksheet, selected: bool) -> str:
    (rows, columns), pane = sheet.frozen, ""
    if rows:
        split, side = (f'xSplit="{columns}" ', "Right") if columns else ("", "Left")
        pane = (
            f'<pane {split}ySplit="{rows}" topLeftCell="{column_letters(columns)}{rows + 1}" '
            f'activePane="bottom{side}" state="frozen"/>'
        )
    widths = "".join(
        f'<col min="{n}" max="{n}" width="{width}" customWidth="1"/>'
        for n, width in enumerate(sheet.widths, 1)
    )
    return (
        f'{XML}<worksheet xmlns="{MAIN}" xmlns:r="{LINKS}">'
        f"<sheetPr>{_TAB_COLOUR * sheet.for_reading}"
        f'<pageSetUpPr fitToPage="{sum(sheet.widths) <= _WIDEST_PAGE:d}"/></sheetPr>'
        f'<sheetViews><sheetView showGridLines="{sheet.grid:d}" tabSelected="{selected:d}" '
        f'workbookViewId="0">{pane}</sheetView></sheetViews>'
        f'<sheetFormatPr defaultRowHeight="{_POINTS_A_LINE}"/><cols>{widths}</cols><sheetData>'
    )


def _closing(sheet: Worksheet) -> str:
    last = column_letters(len(sheet.widths) - 1)
    merged = "".join(f'<mergeCell ref="A{row + 1}:{last}{row + 1}"/>' for row in sheet.paragraphs)
    parts = (
        f'<autoFilter ref="A1:{last}{sheet.filtered}"/>' if sheet.filtered else "",
        f"<mergeCells>{merged}</mergeCells>" if merged else "",
        '<pageSetup orientation="landscape" fitToHeight="0"/>',
        '<drawing r:id="r1"/>' if sheet.inset or sheet.banner else "",
    )
    return f"</sheetData>{''.join(parts)}</worksheet>"


def _rows(sheet: Worksheet, styles: Styles, watch: Watch) -> Iterator[str]:
    watch.begin(tr("Saving"), sheet.count)
    letters, as_text = list(map(column_letters, range(len(sheet.widths)))), f' s="{styles[TEXT]}"'
    heights = {
        row + 1: f' ht="{lines * _POINTS_A_LINE}" customHeight="1"'
        for row, lines in sheet.lines.items()
    }
    batch = []
    for number, row in enumerate(sheet.rows, 1):
        cells = (
            _styled(f"{letter}{number}", cell, styles)
            if isinstance(cell, Styled)
            else _cell(f"{letter}{number}", cell, "", as_text)
            for letter, cell in zip(letters, row, strict=False)
            if cell is not None
        )
        batch.append(f'<row r="{number}"{heights.get(number, "")}>{"".join(cells)}</row>')
        if len(batch) == ROWS:
            watch.advance(number)
            yield "".join(batch)
            batch.clear()
    yield "".join(batch)


def _styled(place: str, cell: Styled, styles: Styles) -> str:
    style = f' s="{styles[cell.style]}"'
    if cell.value is None:
        return f'<c r="{place}"{style}/>'
    return _cell(place, cell.value, style, style)


def _cell(place: str, cell: str | Number, as_number: str, as_text: str) -> str:
    if not isinstance(cell, str):
        cell = str(cell) if type(cell) is int and abs(cell) < 10**15 else to_text(cell)
        # A number stays text only where reading it as a float would change it.
        if len(cell) <= 15 or (
            abs(Decimal(cell).adjusted()) < 308 and Decimal(stored_text(cell)) == Decimal(cell)
        ):
            return f'<c r="{place}"{as_number}><v>{cell}</v></c>'
    if len(cell) > CELL_LENGTH:
        raise InputError(tr("{text} is too long for a cell; use CSV", text=quoted(cell)))
    text = f'<is><t xml:space="preserve">{escaped(cell)}</t></is>'
    return f'<c r="{place}"{as_text} t="inlineStr">{text}</c>'
