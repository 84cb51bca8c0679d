"""A column of exact decimals, kept as whole numbers with one shared scale."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import lcm
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pwlgui.model.values.numbers import DecimalFraction, Number, from_units, places_of, to_text

Integers: TypeAlias = NDArray[Any]
"""int64, or Python's integers (dtype object) where a value reaches `INT64_SAFE`."""
Rows: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]
Floats: TypeAlias = NDArray[np.float64]

INT64_SAFE = 2**62
"""Below this, the sum or difference of two values still fits 64 bits."""


def magnitude(values: Integers) -> int:
    return max(int(values.max()), -int(values.min())) if values.size else 0


def integers(values: Sequence[int] | Integers) -> Integers:
    """The values in the narrowest of the two kinds of `Integers`."""
    try:
        narrow = np.asarray(values, np.int64)
    except OverflowError:
        return np.asarray(values, object)
    return narrow if magnitude(narrow) < INT64_SAFE else narrow.astype(object)


def total(values: Integers) -> int:
    """The sum, without overflow."""
    if values.dtype != object and magnitude(values) * len(values) >= INT64_SAFE:
        values = values.astype(object)
    return int(values.sum())


@dataclass(frozen=True, eq=False)
class Decimals:
    """Row i is `units[i]` × 10^-`places`. Nobody writes to `units`: snapshots share it."""

    units: Integers
    places: int = 0

    @staticmethod
    def of(values: Sequence[Number]) -> "Decimals":
        if set(map(type, values)) <= {int}:
            return Decimals(integers(values))  # type: ignore[arg-type]
        places = places_of(DecimalFraction(1, lcm(*{value.denominator for value in values})))
        scale = 10**places
        return Decimals(integers([v.numerator * (scale // v.denominator) for v in values]), places)

    @staticmethod
    def reduced(units: Integers, places: int) -> "Decimals":
        """With no more places than the values need, so that numbers stay small."""
        while places > 0 and not (units[:64] % 10).any() and not (units % 10).any():
            units, places = units // 10, places - 1
        return Decimals(integers(units), places)

    @staticmethod
    def zeros(count: int) -> "Decimals":
        return Decimals(np.zeros(count, np.int64))

    def __len__(self) -> int:
        return len(self.units)

    def __getitem__(self, row: int) -> Number:
        return from_units(int(self.units[row]), self.places)

    def __iter__(self) -> Iterator[Number]:
        return iter(self.between(0, len(self)))

    def between(self, start: int, stop: int) -> list[Number]:
        units: list[Any] = self.units[start:stop].tolist()
        return [from_units(unit, self.places) for unit in units] if self.places else units

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Decimals):
            return NotImplemented
        return self is other or (len(self) == len(other) and not self.differs(other).any())

    def differs(self, other: "Decimals") -> Flags:
        mine, theirs, _ = self.aligned(other)
        return np.asarray(mine != theirs, bool)

    def __sub__(self, other: "Decimals") -> "Decimals":
        mine, theirs, places = self.aligned(other)
        return Decimals(integers(mine - theirs), places)

    def __add__(self, other: "Decimals") -> "Decimals":
        return self - -other

    def __neg__(self) -> "Decimals":
        return Decimals(-self.units, self.places)

    def __mul__(self, other: "Decimals") -> "Decimals":
        is_long = object in (self.units.dtype, other.units.dtype)
        fits = is_long or max(1, self.magnitude) * max(1, other.magnitude) < INT64_SAFE
        product = (self.units if fits else self.units.astype(object)) * other.units
        return Decimals(product, self.places + other.places)

    def __abs__(self) -> "Decimals":
        return Decimals(abs(self.units), self.places)

    def below(self, other: "Decimals") -> Flags:
        mine, theirs, _ = self.aligned(other)
        return np.asarray(mine < theirs, bool)

    def at_least(self, other: "Decimals") -> "Decimals":
        mine, theirs, places = self.aligned(other)
        return Decimals(np.maximum(mine, theirs), places)

    def at_most(self, other: "Decimals") -> "Decimals":
        return -(-self).at_least(-other)

    def only(self, kept: Flags) -> "Decimals":
        """With 0 in the other rows."""
        return Decimals(self.units * kept, self.places)

    def above_zero(self) -> "Decimals":
        """With each negative value replaced by 0."""
        return Decimals(np.maximum(self.units, 0), self.places)

    @cached_property
    def magnitude(self) -> int:
        """The largest absolute value, in units."""
        return magnitude(self.units)

    def at(self, places: int) -> Integers:
        """The units at a scale that is at least as fine as this column's."""
        is_long = self.units.dtype == object
        if places == self.places or not (is_long or self.magnitude):
            return self.units
        factor = 10 ** (places - self.places)
        fits = is_long or self.magnitude * factor < INT64_SAFE
        scaled: Integers = (self.units if fits else self.units.astype(object)) * factor
        return scaled

    def aligned(self, other: "Decimals") -> tuple[Integers, Integers, int]:
        places = max(self.places, other.places)
        return self.at(places), other.at(places), places

    def take(self, rows: Rows | Flags | slice) -> "Decimals":
        return Decimals(self.units[rows], self.places)

    def put(self, rows: Rows | Flags, values: "Decimals") -> "Decimals":
        """With those rows replaced; this very column where nothing changes."""
        if self.take(rows) == values:
            return self
        mine, theirs, places = self.aligned(values)
        units = mine.astype(np.result_type(mine, theirs))
        units[rows] = theirs
        return Decimals.reduced(units, places)

    def joined(self, *others: "Decimals") -> "Decimals":
        if not others:
            return self
        places = max(part.places for part in (self, *others))
        return Decimals(np.concatenate([part.at(places) for part in (self, *others)]), places)

    def repeated(self, times: int) -> "Decimals":
        """The whole column, that many times over."""
        return self if times == 1 else Decimals(np.tile(self.units, times), self.places)

    def summed_by(self, groups: Rows, count: int) -> "Decimals":
        """The total of each of `count` groups, given the group of each row."""
        used = np.flatnonzero(self.units != 0)
        values = self.units[used]
        sums = np.zeros(count, object if magnitude(values) * len(used) >= INT64_SAFE else np.int64)
        np.add.at(sums, groups[used], values.astype(sums.dtype, copy=False))
        return Decimals(sums, self.places)

    def total(self) -> Number:
        return from_units(total(self.units), self.places)

    @cached_property
    def floats(self) -> Floats:
        """Near values, for drawing and sorting only."""
        if self.places < 300 and self.magnitude < 10**300:
            return np.asarray(self.units.astype(np.float64) / 10.0**self.places, np.float64)
        return np.array([float(max(-(10**300), min(10**300, value))) for value in self])

    def texts(self) -> list[str]:
        plain = not self.places and self.units.dtype != object
        return list(map(str if plain else to_text, self))
