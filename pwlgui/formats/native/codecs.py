"""A field's value as JSON, and back: one codec for each kind of field."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pwlgui.formats.native import values
from pwlgui.formats.native.values import Fields
from pwlgui.model.errors import InputError
from pwlgui.model.fields import Field
from pwlgui.model.items import Point, period_place
from pwlgui.model.periods.over_time import CurveOverTime, NumberOverTime, check_length
from pwlgui.model.periods.series import Series
from pwlgui.model.values.numbers import Number

CURVE_PARTS = ("lower", "breakpoints", "slopes")
_PLAIN: dict[str, Callable[[Any], Any]] = {
    "number": values.number,
    "flag": values.flag,
    "text": values.text,
    "length": values.coordinate,
    "point": values.point,
}


@dataclass(frozen=True)
class Dialect:
    """What a file's header says of how its values are to be read."""

    version: int = 1
    periods: tuple[str, ...] = ()

    def knows(self, field: Field) -> bool:
        return field.since <= self.version

    def reader(self, field: Field) -> Callable[[Any], Any]:
        """For any field but a curve, whose parts `take_curve` reads."""
        return self._number if field.varies else _PLAIN[field.kind]

    def part_reader(self, part: str) -> Callable[[Any], Any]:
        if part == "lower":
            return self._limit if self.version > 1 else values.number
        read = self._limit if part == "breakpoints" else self._number
        return lambda value: tuple(map(read, values.items(value)))

    def take_curve(self, fields: Fields, prefix: str = "") -> CurveOverTime:
        return CurveOverTime(
            fields.need(prefix + "breakpoints", self.part_reader("breakpoints")),
            fields.need(prefix + "slopes", self.part_reader("slopes")),
            fields.get(prefix + "lower", self.part_reader("lower"), 0),
        )

    def _number(self, value: object) -> NumberOverTime:
        return self._over_time(value, values.number)

    def _limit(self, value: object) -> NumberOverTime:
        return self._over_time(value, lambda each: None if each is None else values.number(each))

    def _over_time(self, value: object, read: Callable[[object], Number | None]) -> NumberOverTime:
        if self.version == 1 or not isinstance(value, list):
            return read(value)
        check_length(value, self.periods)
        numbers: list[Number | None] = []
        try:
            numbers.extend(map(read, value))
        except InputError as error:
            raise error.at(period_place(self.periods[len(numbers)])) from None
        return Series(numbers)


def take_position(fields: Fields) -> Point | None:
    """Half a position places nothing, and is kept as a foreign key."""
    if fields.rest.get("x") is None or fields.rest.get("y") is None:
        return None
    return fields.need("x", values.coordinate), fields.need("y", values.coordinate)


def position_members(position: Point | None) -> dict[str, Any]:
    return {} if position is None else {"x": position[0], "y": position[1]}


def curve_members(curve: CurveOverTime, prefix: str = "") -> dict[str, Any]:
    lower = {} if curve.lower == 0 else {prefix + "lower": curve.lower}
    return {**lower, prefix + "breakpoints": curve.breakpoints, prefix + "slopes": curve.slopes}
