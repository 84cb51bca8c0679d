"""A workbook's values as the text that Excel means by them."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial

from pwlgui.formats.cells.dates import iso_date, serial_date
from pwlgui.formats.cells.sheet import ErrorCell, Percentage, Stored
from pwlgui.formats.number_text import float_text

NUMBER = re.compile(r"[+-]?(?:[0-9]{1,100}\.?[0-9]{0,100}|\.[0-9]{1,100})(?:[eE][+-]?[0-9]{1,3})?")
UNCOMPUTED = ErrorCell("#UNCOMPUTED")
"""Stands for a formula that was saved without a value, until it is worked out."""

_LIKE_THOUSANDS = re.compile(r"-?[0-9]{1,3}\.[0-9]{3}")
_TYPED_DATES = ("%Y-%m-%d", "%Y-%m-%d %H:%M:%S", "%Y/%m/%d", "%m/%d/%Y", "%d/%m/%Y", "%d.%m.%Y")
_LIKE_DATE = re.compile(r"[0-9]+[-/.][0-9]+[-/.][0-9]")
_DATE_FORMATS = {*range(14, 18), 22, *range(27, 32), 36, 50, 51, 54, 57, 58}
_PERCENT_FORMATS = (9, 10)
# Quoted text, colours and locales, escaped signs, and the signs that only pad a cell.
_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard', re.IGNORECASE)


class Shown(str):
    """A cell whose text does not tell its value: a date, a truth value, or digits held as text."""

    value: str | float | bool


def shown(text: str, value: str | float | bool) -> Shown:
    cell = Shown(text)
    cell.value = value
    return cell


def text_cell(text: str) -> str:
    return shown(text, text) if text[-1:].isdigit() and NUMBER.fullmatch(text) else text


def truth_cell(value: bool) -> str:
    return shown("true" if value else "false", value)


def day_number(text: str) -> float | None:
    """The number that formulas take a date for. In `3/1/2026` the month stands first."""
    for form in _TYPED_DATES if _LIKE_DATE.match(text) else ():
        with suppress(ValueError):
            return (datetime.strptime(text, form) - datetime(1899, 12, 30)) / timedelta(days=1)
    return None


def date_cell(text: str) -> str:
    """For a date that the file spells out."""
    day = day_number(text := iso_date(text))
    return text if day is None else shown(text, day)


def _number_cell(text: str) -> str:
    return Stored(text) if text[-4:-3] == "." and _LIKE_THOUSANDS.fullmatch(text) else text


def stored_text(value: str) -> str:
    """Every digit that was meant. Excel stores 1.1 as 1.1000000000000001."""
    if len(value) > 15 and len(re.sub(r"[eE].*|\D", "", value).strip("0")) <= 17:
        with suppress(ValueError):
            value = float_text(float(value))
    return _number_cell(value)


def rounded_text(value: str) -> str:
    """To Excel's 15 digits, which make 114.99999999999999 into 115. Whole numbers stay whole."""
    if len(value) > 15 and not value.lstrip("-").isdigit():
        with suppress(ValueError):
            value = f"{float(value):.15g}"
    return _number_cell(value)


def computed_text(value: str) -> str:
    """A formula's result. A difference has more noise: 100.1 − 100 is 0.0999999999999943."""
    if len(value) > 15 and "." in value:
        with suppress(ValueError):
            short = f"{float(value):.12g}"
            if len(short.strip("-0.")) <= 7 and "e+" not in short and abs(float(short)) < 1e6:
                return _number_cell(short)
    return rounded_text(value)


def number_format(number: int, code: str, from_1904: bool) -> Callable[[str], str] | None:
    """How to show a number that stands for a name, a date or such as `007`; or a percentage."""
    code = _LITERAL.sub("", code[:255])
    if "%" in code or (number in _PERCENT_FORMATS and not code):
        return lambda value: Percentage(computed_text(value))
    if re.fullmatch("00+", code):
        return partial(_padded, len(code))
    dated = re.search("yy|d|mmm", code, re.IGNORECASE) and not re.search("[#?]|(?<![s.0])0", code)
    if dated or (number in _DATE_FORMATS and not code):
        return partial(_date, from_1904)
    return None


def _padded(width: int, value: str) -> str:
    return value.zfill(width) if value.isdigit() else rounded_text(value)


def _date(from_1904: bool, serial: str) -> str:
    with suppress(ValueError, OverflowError):
        return shown(serial_date(float(serial), from_1904), float(serial))
    return serial
