"""A workbook's file as sheets of text, with each cell as Excel means it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from pwlgui.formats.cells.sheet import Repeated, Row, Sheet
from pwlgui.formats.files.detect import detect
from pwlgui.formats.files.xml_text import PIECE
from pwlgui.formats.workbooks import ods, xlsx
from pwlgui.formats.workbooks.archive import opened_archive
from pwlgui.formats.workbooks.book import BookSheet, Growth, Tab, Workbook
from pwlgui.formats.workbooks.cell_text import NUMBER, Shown
from pwlgui.formats.workbooks.edits import take_edits
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, tr
from pwlgui.model.watch import Watch


def read_workbook(data: bytes, watch: Watch) -> Workbook:
    if data.startswith(b"PK"):
        with opened_archive(data, watch) as archive:
            book = ods.read(archive) if "content.xml" in archive else xlsx.read(archive)
    elif detect(data, "") == "ods":
        book = ods.read_flat(_pieces(data, watch))
    else:
        from pwlgui.formats.workbooks import xls

        book = xls.read(data, watch)
    reports = {at: tab for at, tab in enumerate(book.tabs) if book.is_report(at, tab.name)}
    for index, tab in reports.items():
        book.tabs[index] = Tab(
            tab.name, rows=[(tr("This sheet is for reading only."),)], numbers=[1]
        )
    if any(tab.formulas for tab in book.tabs):
        from pwlgui.formats.workbooks.formulas.recalculation import recalculate

        recalculate(book, watch)
    if book.ours:
        take_edits(book, reports, watch)
    return book


def _pieces(data: bytes, watch: Watch) -> Iterator[bytes]:
    watch.begin(tr("Reading the file"), len(data))
    for start in range(0, len(data), PIECE):
        watch.advance(start)
        yield data[start : start + PIECE]


def read_sheets(data: bytes, file: str, watch: Watch) -> list[Sheet]:
    book = read_workbook(data, watch)
    sheets: list[Sheet] = [
        BookSheet(
            file,
            tab.name,
            _with_merged_cells(tab, book.growth, watch),
            tab.numbers,
            verbatim=book.ours,
            hidden=tab.hidden,
            notes=_notes(tab),
            for_reading_only=book.ours and book.is_report(index, tab.name),
            book=book,
        )
        for index, tab in enumerate(book.tabs)
        if tab.rows
    ]
    if not sheets:
        raise InputError(tr("the workbook is empty"))
    return sheets


def _notes(tab: Tab) -> tuple[str, ...]:
    if not (rows := [str(number) for number in tab.hidden_rows if number - 1 in tab.indices]):
        return ()
    return (tr("Rows that are hidden or filtered out were read too: {rows}.", rows=listed(rows)),)


def _with_merged_cells(tab: Tab, growth: Growth, watch: Watch) -> list[Row]:
    """A merged cell fills its range.

    Rows and columns with nothing of their own only make room, and filling them would repeat
    whole arcs. A title that is alone in its row stays one cell.
    """
    if not tab.merged:
        return tab.rows
    rows = list(tab.rows)
    used = sorted({column for row in rows for column, cell in enumerate(row) if cell})
    for area in tab.merged:
        watch.check()
        if not (text := tab.text(area.top, area.left)):
            continue
        first = tab.indices[area.top]
        lone = not any(tab.rows[first][: area.left] + tab.rows[first][area.right :])
        title = lone and not NUMBER.fullmatch(text)
        columns = used[bisect_left(used, area.left) : bisect_left(used, area.right)]
        columns = columns[:1] if title else columns
        # Errors and stored numbers keep their kind.
        copy = Repeated(text) if type(text) in (str, Shown) else text
        for index in range(first, bisect_right(tab.numbers, area.bottom)):
            cells = [*rows[index], *[""] * (columns[-1] + 1 - len(rows[index]))]
            for column in columns[index == first :]:
                cells[column] = copy
            rows[index] = tuple(cells)
            growth.unfold(len(columns), len(cells), len(columns) * len(text))
    return rows
