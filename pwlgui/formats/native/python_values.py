"""A dict in the file's form as the file's text, so that one reader serves both."""

import json
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral

import numpy as np

from pwlgui.formats.native.json_reader import DEPTH, too_deep
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import parse, to_text


def json_text(value: object, path: tuple[object, ...] = ()) -> str:
    """`path` has the keys that lead to the value, which an error gives as `['arcs'][2]['to']`."""
    if len(path) > DEPTH:
        raise InputError(too_deep()).at(_place(path[:3]))
    if isinstance(value, Mapping):
        members = (
            f"{_key(key, path)}: {json_text(each, (*path, key))}" for key, each in value.items()
        )
        return "{" + ", ".join(members) + "}"
    if isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.ndim):
        return "[" + ", ".join(json_text(each, (*path, at)) for at, each in enumerate(value)) + "]"
    try:
        return _single(value)
    except InputError as error:
        raise error.at(_place(path)) from None


def _place(path: tuple[object, ...]) -> str:
    return "".join(f"[{key!r}]" for key in path)


def _key(key: object, path: tuple[object, ...]) -> str:
    if not isinstance(key, str):
        raise InputError(tr("a key must be a text")).at(_place((*path, key)))
    return json_text(key, (*path, key))


def _single(value: object) -> str:
    if isinstance(value, str):
        try:
            value.encode()
        except UnicodeEncodeError:
            message = tr("a name or note contains an incomplete Unicode character")
            raise InputError(message) from None
        return json.dumps(value, ensure_ascii=False)
    if value is None or isinstance(value, bool | np.bool_):
        return "null" if value is None else json.dumps(bool(value))
    if isinstance(value, Integral):
        return to_text(parse(str(Decimal(int(value)))))
    if isinstance(value, Fraction):
        return to_text(value)
    if isinstance(value, float | np.floating | Decimal):
        number = Decimal(str(value))
        return "NaN" if number.is_nan() else str(number)
    sentence = tr("expected a number, a text, a list or a dict, not {kind}")
    raise InputError(sentence.format(kind=type(value).__name__))
