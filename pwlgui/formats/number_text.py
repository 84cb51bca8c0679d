"""Whole columns of numbers, from text and to text."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.values.decimals import Decimals, integers
from pwlgui.model.values.numbers import parse_units, to_text, units_to_text

# Short enough that no limit on digits or exponents can be broken.
_SHORT_PLAIN = re.compile(r"(?:-?[0-9]{1,40}+(?:\.[0-9]{0,40}+)?+\n)*+")


class BadValue(InputError):
    """Says which value of a column is wrong, so that the caller can name its place."""

    def __init__(self, message: object, index: int) -> None:
        super().__init__(str(message))
        self.index = index


def all_plain(texts: Sequence[str]) -> bool:
    joined = "\n".join(texts) + "\n"
    return joined.count("\n") == len(texts) and _SHORT_PLAIN.fullmatch(joined) is not None


def parse_column(texts: Sequence[str]) -> Decimals:
    """Numbers such as `-2.5` and `1e3`; raises `BadValue`."""
    if all_plain(texts):
        if "." not in "".join(texts):
            return Decimals(integers(list(map(int, texts))))
        parts = [text.partition(".") for text in texts]
        places = max(len(fraction) for _, _, fraction in parts)
        units = [int(whole + fraction.ljust(places, "0")) for whole, _, fraction in parts]
        return Decimals.reduced(integers(units), places)
    parsed = []
    for index, text in enumerate(texts):
        try:
            parsed.append(parse_units(text))
        except InputError as error:
            raise BadValue(error, index) from None
    places = max([0, *(needed for _, needed in parsed)])
    return Decimals.reduced(integers([unit * 10 ** (places - had) for unit, had in parsed]), places)


def column_texts(column: Decimals) -> list[str]:
    """As `to_text` would write each value, without making a fraction of each."""
    if column.magnitude >= 10**80:
        return list(map(to_text, column))
    units = column.units.tolist()
    if not column.places:
        return list(map(str, units))
    return [units_to_text(unit, column.places) for unit in units]


def curve_texts(curves: Curves, unlimited: str, separator: str) -> tuple[list[str], list[str]]:
    """Each arc's breakpoints as one text, and its slopes as another."""
    ends, slopes = column_texts(curves.ends), column_texts(curves.slopes)
    for row in np.flatnonzero(curves.unlimited).tolist():
        ends[curves.starts[row + 1] - 1] = unlimited
    ranges = list(pairwise(curves.starts.tolist()))
    return (
        [separator.join(ends[start:stop]) for start, stop in ranges],
        [separator.join(slopes[start:stop]) for start, stop in ranges],
    )


def float_text(value: float) -> str:
    return repr(float(value)).removesuffix(".0")
