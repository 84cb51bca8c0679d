"""What a single cell looks like: a name, a number, a mark for "none", or a sign."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, TypeAlias
from unicodedata import normalize

from pwlgui.formats.cells.written_numbers import (
    NO_WORDS,
    UNLIMITED_WORDS,
    YES_WORDS,
    is_number,
    usual_reading,
)
from pwlgui.formats.words.vocabulary import any_of, words

CellKind: TypeAlias = Literal["empty", "number", "mark", "sign", "text"]

MISSING = frozenset(("nan", "NaN", "NAN"))
"""What pandas and numpy write where there is no value."""
NO_ROUTE = UNLIMITED_WORDS | {"×", "--"} | words("no_route")
NO_LOWER_LIMIT = frozenset(("unlimited", "-inf", "-Inf", "-INF", "-Infinity", "-∞", "−∞"))
AT_MOST = frozenset(("<=", "≤", "≦", "=<", "<"))
AT_LEAST = frozenset((">=", "≥", "≧", "=>", ">"))
TOTAL = re.compile(rf"\s*{any_of('total_label')}\s*:?\s*", re.IGNORECASE)

YES_OR_NO = dict.fromkeys(YES_WORDS, True) | dict.fromkeys(NO_WORDS, False)
IN_USE = YES_OR_NO | dict.fromkeys(("", *words("in_use")), True)
IN_USE |= dict.fromkeys(words("not_in_use"), False)
DIRECTED = YES_OR_NO | dict.fromkeys(("", *words("directed")), True)
DIRECTED |= dict.fromkeys(words("undirected"), False)

_SIGNS = AT_MOST | AT_LEAST | {"=", "=="}
_LIST = re.compile(r"[\[({]?[-+]?\d[\d\s.,;|+-]*(?:inf|∞)?[\])}]?")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")
_DECORATION = re.compile(r"(?:(?<!\d)[\W_]|[\W_](?!\d))(?<![′+])")


def sign_of(cell: str) -> str:
    return cell.strip().lstrip("'")


@lru_cache(8192)
def kind_of(cell: str) -> CellKind:
    text = cell.strip()
    if not text:
        return "empty"
    if sign_of(text) in _SIGNS:
        return "sign"
    if text.casefold() in NO_ROUTE or text[0] in "#?":
        return "mark"
    return "number" if is_number(text) or _LIST.fullmatch(text[:200]) else "text"


def rough_value(cell: str) -> float | None:
    """A cell's number, or the largest in its list. It serves guesses, and never a network."""
    if kind_of(cell) != "number":
        return None
    if (plain := usual_reading(cell)) is not None:
        return float(plain)
    entries = map(usual_reading, re.split(r"[\s,;|]+", cell[:200].strip("[](){} ")))
    return max(map(float, filter(None, entries)), default=None)


def are_tidy(cells: Sequence[str]) -> bool:
    """A quick test that no cell of a column needs trimming or unguarding."""
    text = "|".join(("", *cells, ""))
    plain = text.isascii() and text.isprintable()
    return plain and not any(sign in text for sign in ("| ", " |", "|'", "  "))


def visible(name: str) -> str:
    """A name without the differences that nobody can see."""
    return " ".join((name if name.isascii() else _INVISIBLE.sub("", name)).split()) or name


def name_key(name: str) -> str:
    """One key for `Milton Keynes` and `milton-keynes`, or for `1` and `1.0`; not `1-2` and `12`."""
    key = (
        (name if name.isascii() else normalize("NFKC", name)).strip().casefold().removesuffix(".0")
    )
    return key if key.isalnum() or is_number(key) else _DECORATION.sub("", key) or key


def name_key_set(names: Iterable[str]) -> set[str]:
    return set(name_keys(list(set(names)))) - {""}


def name_keys(names: Sequence[str]) -> list[str]:
    text = "".join(names)
    plain = text.isascii() and text.isalnum()
    return list(map(str.casefold if plain else name_key, names))
