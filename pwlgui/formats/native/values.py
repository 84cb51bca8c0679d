"""Values of the network file, checked for their type."""

import struct
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from decimal import Decimal
from operator import countOf
from typing import Any, TypeVar

import numpy as np

from pwlgui.formats.native.json_reader import check_depth
from pwlgui.formats.number_text import BadValue, parse_column
from pwlgui.model.errors import InputError
from pwlgui.model.items import Extra, Point
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Decimals, integers
from pwlgui.model.values.numbers import Number, parse

Value = TypeVar("Value")
Default = TypeVar("Default")


def wrong_type(value: object, wanted: str) -> InputError:
    if isinstance(value, list | dict):
        found = tr("a list") if isinstance(value, list) else tr("an object")
    elif isinstance(value, str):
        found = tr("the text {text}", text=quoted(value))
    elif isinstance(value, bool | None):
        found = {True: "true", False: "false", None: "null"}[value]
    else:
        found = tr("the number {text}", text=quoted(str(value)))
    return InputError(tr("expected {wanted}, found {found}", wanted=wanted, found=found))


def text(value: object) -> str:
    if not isinstance(value, str):
        raise wrong_type(value, tr("a text in quotes"))
    return value


def flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise wrong_type(value, tr("true or false"))
    return value


def items(value: object) -> list[Any]:
    if not isinstance(value, list):
        raise wrong_type(value, tr("a list"))
    return value


def members(value: object) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise wrong_type(value, tr("an object"))
    return value


def number(value: object) -> Number:
    if type(value) not in (int, Decimal):
        raise wrong_type(value, tr("a number"))
    return parse(str(value))


def coordinate(value: object) -> float:
    try:
        return float(number(value))
    except OverflowError:
        raise InputError(tr("{text} is too large", text=quoted(str(value)))) from None


def point(value: object) -> Point:
    if len(pair := items(value)) != 2:
        raise wrong_type(value, tr("two numbers"))
    return coordinate(pair[0]), coordinate(pair[1])


def number_column(values: list[Any]) -> Decimals:
    """Raises `BadValue`, or an `InputError` that does not say which value is no number."""
    if countOf(map(type, values), int) == len(values):
        with suppress(struct.error):
            # Packing takes a third of the time that numpy needs to read a list.
            units = integers(np.frombuffer(struct.pack(f"{len(values)}q", *values), np.int64))
            if units.dtype != object:
                return Decimals(units.copy())
    if not set(map(type, values)) <= {int, Decimal}:
        raise BadValue(tr("there is a value that is not a number"), 0)
    return parse_column(list(map(str, values)))


class Fields:
    """An object's keys, taken one by one. What is left over belongs to other programs."""

    def __init__(self, value: object) -> None:
        self.rest = dict(members(value))

    def need(self, key: str, convert: Callable[[Any], Value]) -> Value:
        if key not in self.rest:
            raise InputError(tr("{key} is missing", key=quoted(key)))
        try:
            return convert(self.rest.pop(key))
        except InputError as error:
            raise error.at(quoted(key)) from None

    def get(self, key: str, convert: Callable[[Any], Value], default: Default) -> Value | Default:
        return self.need(key, convert) if key in self.rest else default

    def claim(self, key: str, convert: Callable[[Any], Value]) -> Value | None:
        """An optional key of ours, unless another program has used it for something else."""
        if key in self.rest:
            with suppress(InputError):
                value = convert(self.rest[key])
                del self.rest[key]
                return value
        return None

    @property
    def extra(self) -> Extra:
        if not self.rest:
            return None
        check_depth(self.rest)
        return self.rest


def with_extra(ours: dict[str, Any], extra: Extra, reserved: Iterable[str] = ()) -> dict[str, Any]:
    """Our keys, then the foreign ones. One that is in the way gets `foreign_` in front."""
    merged = dict(ours)
    foreign: Mapping[str, Any] = extra or {}
    for key, value in foreign.items():
        free = key
        while free in merged or free in reserved or (free != key and free in foreign):
            free = "foreign_" + free
        merged[free] = value
    return merged
