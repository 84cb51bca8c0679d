"""JSON with exact numbers."""

import json
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from json.encoder import encode_basestring, encode_basestring_ascii
from typing import Any

from pwlgui.formats.number_text import float_text
from pwlgui.model.values.numbers import to_text


class Verbatim(str):
    """JSON text that is ready as it stands."""


def dumps(value: Any, ascii_only: bool = False) -> str:
    if isinstance(value, Verbatim | Decimal) or (type(value) is int and abs(value) < 2**64):
        return str(value)
    if isinstance(value, str):
        return (encode_basestring_ascii if ascii_only else encode_basestring)(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(member(*pair, ascii_only) for pair in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(dumps(item, ascii_only) for item in value) + "]"
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return to_text(value)
    return float_text(value) if isinstance(value, float) else json.dumps(value)


def member(key: str, value: Any, ascii_only: bool = False) -> str:
    return f"{dumps(key, ascii_only)}: {dumps(value, ascii_only)}"


def lines(brackets: str, batches: Iterable[Iterable[str]], indent: str = "  ") -> Iterator[str]:
    """A list or an object with one entry a line, so that it diffs well."""
    yield brackets[0]
    separator, before = ",\n" + indent, "\n" + indent
    for batch in batches:
        if text := separator.join(batch):
            yield before + text
            before = separator
    yield brackets[1]
