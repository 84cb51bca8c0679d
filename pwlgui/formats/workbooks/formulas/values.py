"""What a formula can come to, and Excel's operators on that, in exact arithmetic."""

import math
import operator
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, TypeAlias
from unicodedata import normalize

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.workbooks.cell_text import NUMBER, day_number

Exact: TypeAlias = int | Fraction

TRUTHS = {"TRUE": True, "FALSE": False}

_MOST_BITS = 1000
_MOST_PARTS = 1000
"""A number with all of Excel's 15 digits is taken for a fraction with up to this denominator."""
_TYPED = re.compile(r"([-+]?)[$€£¥]? ?([0-9]{1,3}(?:,[0-9]{3})+(?:\.[0-9]*)?|[0-9.]+) ?(%?)")


class Failure(Exception):
    """Why there is no value. It is raised, or kept in a range until that entry is used."""

    cell: Cell | None = None


class Erroneous(Failure):
    """One of Excel's errors, such as `#N/A`."""


class Unknown(Failure):
    """A function or a notation that is not worked out here."""


class Nonlinear(Failure):
    """Depends on the decisions, but not as a sum of multiples of them."""


class Circular(Failure):
    pass


@dataclass(frozen=True, eq=False)
class Linear:
    """A constant plus multiples of cells whose values are still open."""

    terms: dict[Cell, Exact]
    constant: Exact = 0

    def times(self, factor: Exact) -> "Linear | Exact":
        if not factor:
            return 0
        return Linear({cell: k * factor for cell, k in self.terms.items()}, self.constant * factor)


Value: TypeAlias = Exact | str | bool | Linear | Failure | None
Key: TypeAlias = tuple[int, Any]
OPEN: Key = (3, None)
"""Stands for the numbers that depend on the decisions, which equal no text."""


@dataclass(frozen=True, eq=False)
class Grid:
    """A range or an array, row by row. `area` is where it lies, if it is a range.

    `searches` has the work of each search through it that has not been counted yet.
    """

    height: int
    width: int
    values: list[Value]
    area: Area | None = None
    searches: list[int] = field(default_factory=list)

    @cached_property
    def positions(self) -> dict[Key, list[int]]:
        """Where each value stands, so that a look-up need not search."""
        found: dict[Key, list[int]] = {}
        for at, value in enumerate(self.values):
            if isinstance(value, Linear):
                found.setdefault(OPEN, []).append(at)
            elif value is not None and not isinstance(value, Erroneous):
                found.setdefault(key_of(value), []).append(at)
        return found

    @cached_property
    def texts(self) -> list[str]:
        return [held for rank, held in self.positions if rank == 1]

    @cached_property
    def numerals(self) -> dict[Exact, list[int]]:
        """Where the texts stand that spell each number, as `7` and `007` do."""
        found: dict[Exact, list[int]] = {}
        for held in filter(NUMBER.fullmatch, self.texts):
            found.setdefault(Fraction(held), []).extend(self.positions[1, held])
        return found

    @cached_property
    def by_type(self) -> dict[int, list[tuple[int, Key]]]:
        """The numbers, the texts and the truth values, each in the order in which they stand."""
        found: dict[int, list[tuple[int, Key]]] = {}
        for at, key in sorted((at, key) for key, ats in self.positions.items() for at in ats):
            found.setdefault(key[0], []).append((at, key))
        return found

    def part(self, rows: range, columns: range) -> "Grid":
        values = [self.values[row * self.width + column] for row in rows for column in columns]
        if area := self.area:
            first = Cell(area.tab, area.top + rows[0], area.left + columns[0])
            area = Area.starting_at(first, len(rows), len(columns))
        return Grid(len(rows), len(columns), values, area)

    @cached_property
    def first_column(self) -> "Grid":
        values = self.values[:: self.width]
        return Grid(self.height, 1, values, searches=self.searches)

    @cached_property
    def transposed(self) -> "Grid":
        columns = (self.values[column :: self.width] for column in range(self.width))
        values = [value for column in columns for value in column]
        return Grid(self.width, self.height, values, searches=self.searches)


Result: TypeAlias = Value | Grid


def as_grid(result: Result) -> Grid:
    return result if isinstance(result, Grid) else Grid(1, 1, [result])


def single(result: Result) -> Value:
    if isinstance(result, Grid):
        if len(result.values) != 1:
            raise Unknown
        return result.values[0]
    return result


@lru_cache(4096)
def exact_number(text: str) -> Exact:
    if len(text) < 16 and text.isdecimal():
        return int(text)
    if not NUMBER.fullmatch(text := text.strip()):
        raise Erroneous("#VALUE!")
    written = Fraction(text)
    if len(digits := Decimal(text).as_tuple().digits) == 15 and digits[-1] and abs(written) < 10**6:
        # A third is saved as 0.333333333333333, and three of them must make 1.
        simple = written.limit_denominator(_MOST_PARTS)
        if float(f"{float(simple):.15g}") == float(text):
            return bounded(simple)
    return bounded(written)


def typed_number(text: str) -> Exact | None:
    """What Excel makes of a text such as `007`, `10%`, `$1,000` or a date, if it is a number."""
    if NUMBER.fullmatch(text := text.strip()):
        return exact_number(text)
    if (found := _TYPED.fullmatch(text)) and NUMBER.fullmatch(digits := found[2].replace(",", "")):
        return bounded(Fraction(found[1] + digits) / (100 if found[3] else 1))
    return None if (day := day_number(text)) is None else bounded(day)


def bounded(number: Exact | float) -> Exact:
    """Rounded as Excel would, if repeated products have made it very long."""
    if not isinstance(number, float):
        if number.numerator.bit_length() + number.denominator.bit_length() < _MOST_BITS:
            return number.numerator if number.denominator == 1 else number
        number = float(number) if -1e308 < number < 1e308 else math.inf
    if not math.isfinite(number):
        raise Erroneous("#NUM!")
    return Fraction(f"{number:.15g}")


def amount(value: Value) -> Exact | Linear:
    """As arithmetic takes it: an empty cell is 0, and digits held as text are a number."""
    if isinstance(value, Failure):
        raise value
    if isinstance(value, str):
        if (typed := typed_number(value)) is None:
            raise Erroneous("#VALUE!")
        return typed
    return int(value or 0) if value is None or isinstance(value, bool) else value


def number(result: Result) -> Exact:
    if isinstance(value := amount(single(result)), Linear):
        raise Nonlinear
    return value


def text(result: Result) -> str:
    value = single(result)
    if isinstance(value, bool):
        return str(value).upper()
    if value is None or isinstance(value, str):
        return value or ""
    digits = f"{float(number(value)):.15G}"
    return f"{Decimal(digits):f}" if "E-0" in digits else digits


def truth(result: Result) -> bool:
    if isinstance(value := single(result), str) and value.upper() in TRUTHS:
        return TRUTHS[value.upper()]
    return bool(number(value))


def key_of(value: Value) -> Key:
    """Excel's order: numbers, then texts whatever their case, then truth values."""
    if isinstance(value, str):
        return 1, value.lower()
    return (2, value) if isinstance(value, bool) else (0, number(value))


def total(amounts: Iterable[Exact | Linear]) -> Exact | Linear:
    terms: dict[Cell, Exact] = {}
    constant: Exact = 0
    for each in amounts:
        if isinstance(each, Linear):
            constant += each.constant
            for cell, factor in each.terms.items():
                terms[cell] = terms.get(cell, 0) + factor
        else:
            constant += each
    terms = {cell: factor for cell, factor in terms.items() if factor}
    return Linear(terms, bounded(constant)) if terms else bounded(constant)


def product(left: Exact | Linear, right: Exact | Linear) -> Exact | Linear:
    if isinstance(left, Linear):
        return left.times(number(right))
    return right.times(left) if isinstance(right, Linear) else bounded(left * right)


def _quotient(left: Value, right: Value) -> Value:
    if not (divisor := number(right)):
        raise Erroneous("#DIV/0!")
    return product(amount(left), 1 / Fraction(divisor))


def _power(left: Value, right: Value) -> Value:
    if (exponent := number(right)) == 1:
        return amount(left)
    try:
        if exponent.denominator == 1 and -64 <= exponent <= 64:
            return bounded(Fraction(number(left)) ** int(exponent))
        base = number(left)
        sign = -1 if base < 0 and exponent.numerator == 1 and exponent.denominator % 2 else 1
        return bounded(sign * Fraction(repr(math.pow(sign * base, exponent))))
    except (ArithmeticError, ValueError):
        raise Erroneous("#NUM!") from None


def _comparison(holds: Callable[[Key, Key], bool]) -> Callable[[Value, Value], Value]:
    def key(value: Value, other: Value) -> Key:
        if value is None and isinstance(other, str | bool):
            return key_of(type(other)())
        return key_of(value)

    return lambda left, right: holds(key(left, right), key(right, left))


def _ordered(holds: Callable[[Key, Key], bool]) -> Callable[[Key, Key], bool]:
    """With `ä` next to `a`, and not after `z`."""

    def in_alphabet(left: Key, right: Key) -> bool:
        if left[0] == right[0] == 1:
            return holds((1, normalize("NFD", left[1])), (1, normalize("NFD", right[1])))
        return holds(left, right)

    return in_alphabet


COMPARISONS: dict[str, Callable[[Key, Key], bool]] = {
    "<=": _ordered(operator.le),
    ">=": _ordered(operator.ge),
    "<>": operator.ne,
    "<": _ordered(operator.lt),
    ">": _ordered(operator.gt),
    "=": operator.eq,
}
OPERATORS: dict[str, Callable[[Value, Value], Value]] = {
    "+": lambda left, right: total((amount(left), amount(right))),
    "-": lambda left, right: total((amount(left), product(-1, amount(right)))),
    "*": lambda left, right: product(amount(left), amount(right)),
    "/": _quotient,
    "^": _power,
    "&": lambda left, right: (text(left) + text(right))[:32_767],
    **{sign: _comparison(holds) for sign, holds in COMPARISONS.items()},
}


def entrywise(work: Callable[..., Value], *operands: Result) -> Result:
    """Apply `work` across arrays, repeating a single row or column as Excel does."""
    grids = [each for each in operands if isinstance(each, Grid)]
    if not grids:
        return work(*operands)
    height, width = max(grid.height for grid in grids), max(grid.width for grid in grids)
    if height * width > 4_000_000:
        raise Unknown

    def repeated(grid: Grid) -> list[Value]:
        if grid.height not in (1, height) or grid.width not in (1, width):
            raise Erroneous("#N/A")
        wide = (
            grid.values if grid.width == width else [v for v in grid.values for _ in range(width)]
        )
        return wide if grid.height == height else wide * height

    values: list[Value] = []
    for entries in zip(*(repeated(as_grid(each)) for each in operands), strict=True):
        try:
            values.append(work(*entries))
        except Failure as failure:
            values.append(failure)
    return Grid(height, width, values)
