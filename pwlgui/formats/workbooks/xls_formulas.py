"""The formulas of an Excel 97–2003 workbook as text, from their tokens ([MS-XLS] 2.5.198).

xlrd passes over the formulas of cells, and its own decoder drops brackets that matter.
"""

import struct
from collections.abc import Iterator
from typing import Any

import xlrd
from xlrd.biffh import unpack_unicode_update_pos
from xlrd.formula import func_defs, get_externsheet_local_range

from pwlgui.formats.cells.area import Area
from pwlgui.formats.cells.sheet import column_letters
from pwlgui.formats.workbooks.book import Formula, Workbook
from pwlgui.model.watch import Watch

_START, _FORMULA, _SHARED, _ARRAY = 0x0809, 0x0006, 0x04BC, 0x0221
_WORKSHEET = b"\x10\x00"
_ROWS, _COLUMNS = 65_536, 256

_POINTER, _BRACKETS, _TEXT, _ATTRIBUTE = 0x01, 0x15, 0x17, 0x19
_BETWEEN = dict(
    enumerate(["+", "-", "*", "/", "^", "&", "<", "<=", "=", ">=", ">", "<>", "?", ",", ":"], 0x03)
)
_AROUND = {0x12: "+{}", 0x13: "-{}", 0x14: "{}%", _BRACKETS: "({})"}
_ERROR, _TRUTH, _WHOLE, _FLOAT = range(0x1C, 0x20)
_FUNCTION, _VARIADIC, _NAME, _OUTER_NAME = 0x21, 0x22, 0x23, 0x39
_MISSING, _SUM, _CHOOSE = 0x16, 0x10, 0x04
# Each token's fields. Those of references are the sheet if any, then rows, then columns.
_FIELDS = {
    **{_ERROR: "B", _TRUTH: "B", _WHOLE: "H", _FLOAT: "d", _ATTRIBUTE: "BH"},
    **{_FUNCTION: "H", _VARIADIC: "BH", _NAME: "I", _OUTER_NAME: "HI"},
    **{0x24: "2H", 0x25: "4H", 0x2C: "2H", 0x2D: "4H", 0x3A: "3H", 0x3B: "5H"},
    **{0x2A: "4x", 0x2B: "8x", 0x3C: "6x", 0x3D: "10x", 0x26: "6x", 0x27: "6x", 0x28: "6x"},
    0x29: "2x",
}
_REFERENCES, _BROKEN = (0x24, 0x25, 0x2C, 0x2D, 0x3A, 0x3B), (0x2A, 0x2B, 0x3C, 0x3D)
_HINTS = (0x26, 0x27, 0x28, 0x29, _ATTRIBUTE)


def add_formulas(source: Any, book: Workbook, watch: Watch) -> None:
    for name in source.name_obj_list:
        text = _text(source, name.raw_formula[: name.basic_formula_len], (0, 0))
        book.names[None if name.scope == -1 else name.scope, name.name.casefold()] = text
    index, row, column = -1, 0, 0
    first: tuple[int, ...] = ()
    shared: dict[tuple[int, ...], Formula] = {}
    for kind, data in _records(source):
        if kind == _START and data[2:4] == _WORKSHEET:
            index += 1
        if kind not in (_FORMULA, _SHARED, _ARRAY) or not 0 <= index < len(book.tabs):
            continue
        watch.check()
        start = {_FORMULA: 22, _SHARED: 10, _ARRAY: 14}[kind]
        tokens = data[start : start + int.from_bytes(data[start - 2 : start], "little")]
        formulas = book.tabs[index].formulas
        if kind == _FORMULA:
            row, column = struct.unpack_from("<2H", data)
            if tokens[:1] != bytes([_POINTER]):
                formulas[row, column] = Formula(_text(source, tokens, None), row, column)
            elif (first := (index, *struct.unpack_from("<2H", tokens, 1))) in shared:
                formulas[row, column] = shared[first]
            else:
                formulas[row, column] = Formula("?", row, column)
        elif kind == _SHARED:  # It follows the first cell that uses it.
            formula = Formula(_text(source, tokens, (row, column)), row, column)
            formulas[row, column] = shared[first] = formula
        else:
            top, bottom, left, right = struct.unpack_from("<2H2B", data)
            formula = shared[first] = Formula(_text(source, tokens, None), top, left, True)
            book.growth.unfold((bottom + 1 - top) * (right + 1 - left))
            book.tabs[index].add_formula(Area(top, bottom + 1, left, right + 1, index), formula)


def _records(source: Any) -> Iterator[tuple[int, bytes]]:
    at, end = source.base, source.base + source.stream_len
    while at + 4 <= end:
        kind, size = struct.unpack_from("<2H", source.mem, at)
        yield kind, source.mem[at + 4 : at + 4 + size]
        at += 4 + size


def _text(source: Any, tokens: bytes, origin: tuple[int, int] | None) -> str:
    """With an `origin`, references without `$` count from that cell. `?` if it cannot be read."""
    stack: list[str] = []

    def popped(count: int) -> list[str]:
        return [stack.pop() for _ in range(count)][::-1]

    try:
        for kind, fields in _tokens(tokens):
            if kind in _BETWEEN:
                stack.append(_BETWEEN[kind].join(popped(2)))
            elif kind in _AROUND:
                stack.append(_AROUND[kind].format(stack.pop()))
            elif kind == _ATTRIBUTE and fields[0] & _SUM:
                stack.append(f"SUM({stack.pop()})")
            elif kind in (_FUNCTION, _VARIADIC):
                name, count = func_defs.get(fields[-1], ("UNKNOWN", None))[:2]
                operands = popped(count if kind == _FUNCTION else fields[0] & 0x7F)
                if name == "UNKNOWN" and operands and operands[0].startswith("_xlfn."):
                    name = operands.pop(0)  # Newer functions are saved as calls of a name.
                stack.append(f"{name}({','.join(operands)})")
            elif kind not in _HINTS:
                stack.append(_operand(source, kind, fields, origin))
        (text,) = stack
    except (LookupError, TypeError, ValueError, struct.error):
        return "?"
    return text


def _tokens(data: bytes) -> Iterator[tuple[int, tuple[Any, ...]]]:
    at = 0
    while at < len(data):
        kind = data[at] & 0x1F | 0x20 if data[at] >= 0x20 else data[at]
        if kind == _TEXT:
            text, at = unpack_unicode_update_pos(data, at + 1, lenlen=1)
            yield kind, (text,)
            continue
        layout = "<" + _FIELDS.get(kind, "")
        yield kind, (fields := struct.unpack_from(layout, data, at + 1))
        at += 1 + struct.calcsize(layout)
        if kind == _ATTRIBUTE and fields[0] & _CHOOSE:
            at += 2 * fields[1] + 2


def _operand(
    source: Any, kind: int, fields: tuple[Any, ...], origin: tuple[int, int] | None
) -> str:
    if kind in _REFERENCES:
        sheet = _sheet(source, fields[0]) if len(fields) % 2 else ""
        return sheet if sheet == "#REF!" else sheet + _range(fields[len(fields) % 2 :], origin)
    if kind in (_NAME, _OUTER_NAME):
        if kind == _OUTER_NAME and get_externsheet_local_range(source, fields[0])[0] < -1:
            return "[1]!outside"
        name = source.name_obj_list[fields[-1] - 1]
        return f"{_prefix(source, name.scope)}{name.name}" if name.scope >= 0 else str(name.name)
    if kind == _TEXT:
        return '"{}"'.format(fields[0].replace('"', '""'))
    if kind in (_WHOLE, _FLOAT):
        return repr(fields[0])
    if kind == _TRUTH:
        return "TRUE" if fields[0] else "FALSE"
    if kind == _ERROR:
        return str(xlrd.error_text_from_code[fields[0]])
    return dict.fromkeys(_BROKEN, "#REF!").get(kind) or {_MISSING: ""}[kind]


def _sheet(source: Any, link: int) -> str:
    first, last = get_externsheet_local_range(source, link)
    if first != last:
        raise ValueError
    return _prefix(source, first) if first >= 0 else {-2: "#REF!", -4: "[1]outside!"}[first]


def _prefix(source: Any, index: int) -> str:
    return "'{}'!".format(source.sheet_names()[index].replace("'", "''"))


def _range(fields: tuple[int, ...], origin: tuple[int, int] | None) -> str:
    rows, columns = fields[: len(fields) // 2], fields[len(fields) // 2 :]
    corners = []
    for row, column in zip(rows, columns, strict=True):
        loose_row, loose_column = bool(column & 0x8000), bool(column & 0x4000)
        down, across = origin or (0, 0)
        letters = column_letters((column + across * loose_column) % _COLUMNS)
        digits = "$" * (not loose_row) + str((row + down * loose_row) % _ROWS + 1)
        corners.append("$" * (not loose_column) + letters + digits * (rows != (0, _ROWS - 1)))
    return ":".join(corners)
