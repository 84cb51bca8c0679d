"""Columns of numbers as people write them: their decimal mark, and lists of them in one cell."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from pwlgui.formats.cells.sheet import Percentage, Stored
from pwlgui.formats.number_text import BadValue, all_plain, parse_column
from pwlgui.formats.words.vocabulary import words
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import CURRENCY_CODE, plain_number

DASHES = frozenset(("", "-", "–", "—"))
"""Ways to leave a cell empty."""
UNLIMITED_WORDS = DASHES | {"∞", "+∞"} | words("unlimited")
YES_WORDS = words("yes") | {"1", "1.0"}
NO_WORDS = words("no") | {"0", "0.0", ""}


def _proof(mark: str, other: str) -> re.Pattern[str]:
    """Matches where `mark` can only be the decimal mark."""
    return re.compile(
        rf"[{mark}](?:\d{{1,2}}(?![\d{mark}])|\d{{4}})|(?<![\d.,])0[{mark}]\d|\d{{4}}[{mark}]\d"
        rf"|\d[{other}]\d{{3}}[.,]\d|\d[ ']\d{{3}}[{mark}]\d"
    )


_PROOFS = {".": _proof(".", ","), ",": _proof(",", ".")}
_TWO_GROUPS = {".": re.compile(r",\d{3},"), ",": re.compile(r"\.\d{3}\.")}


def proven_marks(text: str) -> set[str]:
    """The decimal marks that some number in `text` leaves no doubt about."""
    # A proof is slow to fail. A mark that never occurs is proven only by such as `1.234.567`.
    possible = (mark for mark in _PROOFS if mark in text or _TWO_GROUPS[mark].search(text))
    return {mark for mark in possible if _PROOFS[mark].search(text)}


def usual_reading(cell: str) -> str | None:
    """The cell as a plain number, where nothing says whether `1,500` has a decimal comma."""
    return plain_number(cell[:200], lambda sign, _: sign == ".")


def is_number(cell: str) -> bool:
    return usual_reading(cell) is not None


def without_percent(cell: str) -> str:
    text = cell.strip()
    return text.strip("%％").strip() or text if "%" in text or "％" in text else cell


def is_bare(cell: str) -> bool:
    """Whether a share leaves open if it is a percentage."""
    return not isinstance(cell, Percentage) and without_percent(cell) is cell


@dataclass
class NumberReader:
    """`marks` are the decimal marks known to be in use; they settle `1,234` and `1.234`."""

    marks: set[str]
    delimiter: str
    guessed: dict[str, str] = field(default_factory=dict)

    def column(self, cells: list[str]) -> Decimals:
        """Raises `BadValue`."""
        if self._point_is_decimal and all_plain(cells):
            return parse_column(cells)
        plain = dict.fromkeys((cell for cell in cells if not isinstance(cell, Stored)), "")
        for cell in plain:
            try:
                plain[cell] = self._plain(cell)
            except InputError as error:
                raise BadValue(error, cells.index(cell)) from None
        return parse_column([cell if isinstance(cell, Stored) else plain[cell] for cell in cells])

    @property
    def _point_is_decimal(self) -> bool:
        return self.marks == {"."} or (not self.marks and self.delimiter != ";")

    def _plain(self, cell: str) -> str:
        if cell.isascii() and cell.isdigit():
            return cell
        return plain_number(cell, self._is_decimal_mark) or cell.strip()

    def _is_decimal_mark(self, sign: str, text: str) -> bool:
        if len(self.marks) == 1:
            return sign in self.marks
        if sign == "." and self._point_is_decimal:
            return True
        if sign == "," and not self.marks and self.delimiter in (",", ";"):
            # Spreadsheets part cells with semicolons where the comma is their decimal mark.
            decimal = self.delimiter == ";"
            self.guessed.setdefault(text, text.replace(",", "." if decimal else ""))
            return decimal
        raise InputError(
            tr(
                "{text} is ambiguous: it may be {whole} or {fraction}; choose the decimal mark "
                "(--decimal point or --decimal comma)",
                text=quoted(text),
                whole=text.replace(sign, ""),
                fraction=text.replace(sign, "."),
            )
        )


def list_separator(text: str, plural: bool, comma_is_decimal: bool | None) -> str | None:
    """What parts the entries of a column's cells, given as lines; `None` if they are no lists.

    A `plural` heading, such as `slopes`, makes a list of what could also be one number.
    """
    if sign := _evident_separator(text, plural):
        return sign
    if not plural or "," not in text or comma_is_decimal:
        return None
    if comma_is_decimal is False or re.search(r",[^\n]*[,.a-z]|\.[^\n]*,", text):
        return ","
    cell = next(line for line in text.split("\n") if "," in line)
    raise InputError(
        tr(
            "{text} is ambiguous: it may be one number or a list of two; choose the decimal mark "
            "(--decimal point or --decimal comma)",
            text=quoted(cell),
        )
    )


def _evident_separator(text: str, plural: bool) -> str | None:
    for sign in ";|":
        if sign in text:
            return sign
    has_commas = re.search(r"\w, +[-+\w.∞]|^[\[({].*,.*[\])}]$", text, re.MULTILINE)
    # `(1,200)` is an accountant's negative number.
    if has_commas and (plural or not text.startswith("(") or ", " in text):
        return ","
    spaced = r"\w +[-+\w∞]" if plural else r"\d +(?:-?\d{1,2}(?!\d)|\d{4}|inf)"
    return " " if re.search(spaced, CURRENCY_CODE.sub("", text)) or "[" in text else None


def split_lists(cells: Iterable[str], separator: str) -> list[list[str]]:
    if separator == " ":
        return [cell.strip("[]{} ").split() for cell in cells]
    bare = (cell.strip("[](){} ") for cell in cells)
    tight = (cell.replace(separator + " ", separator) for cell in bare)
    return [cell.split(separator) if cell else [] for cell in tight]
