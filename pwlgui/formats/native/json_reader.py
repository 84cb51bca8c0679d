"""JSON read a piece at a time: one call on a whole file would stall the window and hoard memory.

Numbers with a point or an exponent become `Decimal`, so that no digit is lost.
"""

import json
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.numbers import parse
from pwlgui.model.watch import Watch

PIECE = 1 << 17
DEPTH = 100

_BLANKS = re.compile(r"[ \t\r\n]*")
_NUMBER = re.compile(r"[-+.0-9eE]+")
_ESCAPE = re.compile(r"\\(?:u[dD][89abAB]..\\u[dD][c-fC-F]..|(u[dD][89a-fA-F]..)|.)")
_CLOSER = {"[": "]", "{": "}"}


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        raise ValueError
    return found


_QUICK = json.JSONDecoder(parse_float=Decimal, parse_constant=Decimal)
_STRICT = json.JSONDecoder(parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_unique)


class JsonReader:
    """Whatever the standard decoder rejects is walked by hand, which finds the exact place."""

    def __init__(self, text: str, watch: Watch) -> None:
        self._text = text
        self._watch = watch
        self._at = 0
        self._depth = 0
        if "\\" in text:
            for escape in _ESCAPE.finditer(text):
                if escape[1]:
                    self._at = escape.start()
                    raise self._error(
                        tr("{text} is an incomplete Unicode character", text=escape[0])
                    )

    def peek(self) -> str:
        """The next sign that is not a blank; empty at the end."""
        self._at = _BLANKS.match(self._text, self._at).end()  # type: ignore[union-attr]
        return self._text[self._at : self._at + 1]

    @property
    def offset(self) -> int:
        return self._at

    def finish(self) -> None:
        if self.peek():
            raise self._error(tr("there is more text after the end of the network"))

    def keys(self) -> Iterator[str]:
        """The keys of the object that starts here. The caller reads the value after each."""
        seen: set[str] = set()
        self._take("{")
        more = not self._closes("}")
        while more:
            seen.add(key := self._key(seen))
            yield key
            more = self._take(",}") == ","

    def value(self) -> Any:
        opener = self.peek()
        if opener == "[":
            return [item for piece in self.pieces() for item in piece]
        if opener != "{":
            return self._scalar()
        found: dict[str, Any] = {}
        for piece in self.pieces(found):
            found.update(piece)
        return found

    def pieces(self, seen: dict[str, Any] | None = None) -> Iterator[Any]:
        """The list that starts here as shorter lists, or the object as smaller ones."""
        self._depth += 1
        if self._depth > DEPTH:
            raise self._error(too_deep())
        opener = self._take("[{")
        more = not self._closes(_CLOSER[opener])
        while more:
            self._watch.advance(self._at)
            piece, more = self._bulk(opener, seen) or self._by_hand(opener, seen)
            yield piece
        self._depth -= 1

    def _bulk(self, opener: str, seen: dict[str, Any] | None) -> tuple[Any, bool] | None:
        """Decode up to a likely comma. If that is valid JSON, the comma was a real one."""
        text = opener + self._text[self._at : self._at + PIECE]
        whole = len(text) <= PIECE
        if not whole:
            cut = text.rfind("},") + 1 or max(1, text.rfind(","))
            text = text[:cut] + _CLOSER[opener]
        try:
            piece, end = _QUICK.raw_decode(text)
            if not _no_key_lost(piece, text.count(":", 0, end)):
                _STRICT.raw_decode(text)
        except (ValueError, ArithmeticError, RecursionError):
            return None
        if not piece or (seen and not seen.keys().isdisjoint(piece)):
            return None
        self._at += end - 1
        return piece, not whole and end == len(text)

    def _by_hand(self, opener: str, seen: dict[str, Any] | None) -> tuple[Any, bool]:
        items = []
        members: dict[str, Any] = {}
        stop, more = self._at + PIECE // 2, True
        while more and self._at < stop:
            if seen is None:
                items.append(self.value())
            else:
                key = self._key(seen, members)
                members[key] = self.value()
            more = self._take("," + _CLOSER[opener]) == ","
        return items or members, more

    def _key(self, *seen: Any) -> str:
        if self.peek() != '"':
            raise self._expected(tr("a key in double quotes"))
        start = self._at
        key: str = self._scalar()
        if any(key in keys for keys in seen):
            self._at = start
            raise self._error(tr("the key {key} is used twice", key=quoted(key)))
        self._take(":")
        return key

    def _scalar(self) -> Any:
        try:
            value, self._at = _QUICK.raw_decode(self._text, self._at)
        except json.JSONDecodeError as error:
            if self.peek() != '"':
                raise self._expected(tr("a value")) from None
            self._at = error.pos
            message = tr("the text in quotes is not closed, or holds a line end or a lone \\")
            raise self._error(message) from None
        except (ValueError, ArithmeticError):
            try:
                parse(_NUMBER.match(self._text, self._at)[0])  # type: ignore[index]
            except InputError as error:
                raise self._error(str(error)) from None
            raise self._expected(tr("a value")) from None
        return value

    def _closes(self, closer: str) -> bool:
        return self.peek() == closer and bool(self._take(closer))

    def _take(self, signs: str) -> str:
        sign = self.peek()
        if not sign or sign not in signs:
            raise self._expected(" / ".join(map(quoted, signs)))
        self._at += 1
        return sign

    def _expected(self, what: str) -> InputError:
        if not self.peek():
            return self._error(tr("the file is cut short"))
        found = quoted(self._text[self._at : self._at + 12].splitlines()[0])
        return self._error(
            tr("not valid JSON: expected {what}, found {found}", what=what, found=found)
        )

    def _error(self, message: str) -> InputError:
        line = self._text.count("\n", 0, self._at) + 1
        column = self._at - self._text.rfind("\n", 0, self._at)
        return InputError(message).at(tr("line {line}, column {column}", line=line, column=column))


def _no_key_lost(piece: Any, colons: int) -> bool:
    """A cheap proof that no key was repeated: there is a key for every colon."""
    if isinstance(piece, dict):
        return len(piece) == colons
    return not colons or (set(map(type, piece)) == {dict} and sum(map(len, piece)) == colons)


def too_deep() -> str:
    return tr("lists and objects are nested more than {limit} deep", limit=DEPTH)


def check_depth(value: object) -> None:
    """Whatever is kept for the next save must be shallow enough to write and to compare."""
    level = [value]
    for _ in range(DEPTH):
        level = [
            inner
            for outer in level
            if isinstance(outer, list | dict)
            for inner in (outer.values() if isinstance(outer, dict) else outer)
        ]
        if not level:
            return
    raise InputError(too_deep())
