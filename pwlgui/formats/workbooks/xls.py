"""Reading an Excel 97–2003 workbook. xlrd gives the cells, and `xls_formulas` the formulas."""

import io
import struct
from typing import Any

import xlrd

from pwlgui.formats.cells.area import Area
from pwlgui.formats.cells.sheet import ErrorCell, is_our_summary
from pwlgui.formats.number_text import float_text
from pwlgui.formats.workbooks import cell_text, xls_formulas
from pwlgui.formats.workbooks.archive import damaged
from pwlgui.formats.workbooks.book import Tab, Workbook
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

# xlrd reports a damaged file in all these ways.
_DAMAGE = (
    *(xlrd.XLRDError, xlrd.compdoc.CompDocError, xlrd.formula.FormulaError, struct.error),
    *(AssertionError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError),
    RecursionError,
)


def read(data: bytes, watch: Watch) -> Workbook:
    watch.begin(tr("Reading the file"))
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise _has_password()
    try:
        return _workbook(data, watch)
    except InputError:
        raise
    except _DAMAGE as error:
        if "encrypted" in str(error):
            raise _has_password() from None
        if "find workbook" in str(error):
            raise InputError(tr("this Office file is not a workbook")) from None
        raise damaged() from None


def _has_password() -> InputError:
    return InputError(tr("the workbook has a password; save a copy without one"))


def _workbook(data: bytes, watch: Watch) -> Workbook:
    source = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    book = Workbook()
    for index in range(source.nsheets):
        sheet = source.sheet_by_index(index)
        book.tabs.append(tab := _tab(source, sheet, watch))
        book.growth.written += sum(len(row) - row.count("") for row in tab.rows)
        book.growth.unfold(gaps=sum(row.count("") for row in tab.rows))
        tab.merged = [Area(*edges)._replace(tab=index) for edges in sheet.merged_cells]
        book.active = index if sheet.sheet_visible else book.active
    book.ours = any(is_our_summary(tab.rows) for tab in book.tabs)
    if source.biff_version >= 80:
        xls_formulas.add_formulas(source, book, watch)
    if not any(tab.text(*place) for tab in book.tabs for place in tab.formulas):
        for tab in book.tabs:  # A program that cannot compute saves every formula as empty.
            changes: dict[int, dict[int, str]] = {}
            for row, column in tab.formulas:
                changes.setdefault(row, {})[column] = cell_text.UNCOMPUTED
            tab.put(changes)
    return book


def _tab(source: Any, sheet: Any, watch: Watch) -> Tab:
    codes = {number: style.format_str or "" for number, style in source.format_map.items()}
    shows = [
        cell_text.number_format(key, codes.get(key, ""), source.datemode) or cell_text.computed_text
        for key in (style.format_key for style in source.xf_list)
    ]

    def text(cell: Any) -> str:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return shows[int(cell.xf_index)](float_text(cell.value))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return ErrorCell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return cell_text.truth_cell(bool(cell.value))
        return cell_text.text_cell(cell.value)

    tab = Tab(sheet.name, bool(sheet.visibility))
    for row in range(sheet.nrows):
        watch.check()
        cells = list(map(text, sheet.row(row)))
        while cells and not cells[-1]:
            cells.pop()
        tab.add_row(row + 1, cells)
    tab.hidden_rows = sorted(row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden)
    return tab
