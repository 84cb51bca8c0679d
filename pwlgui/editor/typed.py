"""Breakpoints and capacities as people type or paste them."""

import re

from pwlgui.formats.tables.written_numbers import UNLIMITED_WORDS
from pwlgui.model.errors import InputError
from pwlgui.model.numbers import Number, parse_typed, to_text
from pwlgui.model.text import tr


def parse_limit(text: str) -> Number | None:
    """A typed breakpoint or capacity; `None` for unlimited."""
    # In a file a blank or a dash means unlimited too, but typed it is more likely a slip.
    word = text.strip().lower()
    return None if word in UNLIMITED_WORDS and word.strip("-–—") else parse_typed(text)


def limit_text(value: Number | None) -> str:
    return "∞" if value is None else to_text(value)


def parse_pairs(text: str) -> list[tuple[Number | None, Number]]:
    """Two columns of numbers, under a header or not. The first may be unlimited."""
    lines = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    if lines and not re.search(r"\d", lines[0][1]):
        del lines[0]
    if not lines:
        raise InputError(tr("there are no rows of numbers yet"))
    pairs = []
    for number, line in lines:
        separator = next(
            mark for mark in ("\t", ";", r",? +", ",", "$") if re.search(mark, line.strip())
        )
        cells = [cell for cell in re.split(separator, line.strip()) if cell.strip()]
        try:
            if len(cells) != 2:
                raise InputError(tr("there must be two numbers"))
            pairs.append((parse_limit(cells[0]), parse_typed(cells[1])))
        except InputError as error:
            raise error.at(tr("pasted row {number}", number=number)) from None
    return pairs
