"""Workbooks written by openpyxl, as the other program."""

import io
import re
import zipfile

import openpyxl
from openpyxl.workbook.defined_name import DefinedName

from pwlgui.formats.workbooks.reader import read_sheets
from pwlgui.model.watch import Watch


def book_of(names=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for name, text in dict(names).items():
        book.defined_names[name] = DefinedName(name, attr_text=text)
    return book


def saved(book, **values):
    """The file. `values` are what the formulas in those cells are saved with."""
    book.save(buffer := io.BytesIO())
    data = buffer.getvalue()
    for cell, value in values.items():
        pattern = rf'(<c r="{cell}"[^>]*><f.*?</f>)<v ?/>'.encode()
        data = edited(data, re.compile(pattern), rf"\1<v>{value}</v>".encode())
    return data


def edited(data, old, new):
    """With bytes or a pattern replaced in every part."""
    pattern = re.compile(re.escape(old)) if isinstance(old, bytes) else old
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    assert any(map(pattern.search, parts.values()))
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name, part in parts.items():
            target.writestr(pattern.sub(new, name.encode()).decode(), pattern.sub(new, part))
    return buffer.getvalue()


def first_sheet(data):
    return read_sheets(data, "", Watch())[0]
