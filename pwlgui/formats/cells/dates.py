"""Dates and the other names of periods: reading them, and putting them in order."""

import re
from collections.abc import Container, Iterable, Sequence
from datetime import datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

from pwlgui.formats.words.vocabulary import any_of, spellings

# A name may be cut to three or four letters.
_CYCLES = [
    {name: at for at, word in enumerate(cycle.split(",")) for name in (word, word[:3], word[:4])}
    for cycle in spellings("cycle")
]
_COUNTED = re.compile(
    rf"{any_of('before_count')}[ _.-]?[0-9]{{1,5}}{any_of('closes_count')}?"
    rf"|[0-9]{{1,4}}{any_of('after_count')}|[0-9]{{1,2}}:00(?::00)?"
)
_DATED = re.compile(r"(?:19|2[01])[0-9]{2}(?:[-/ _]?[qwm][0-9]{1,2}|(?:[-/ :t][0-9]{1,2}){1,5})?")
_WITH_YEAR = re.compile(r"(\w+?)[-/ _.']+((?:19|2[01])?[0-9]{2})")
_NUMBER = re.compile(r"[0-9]{1,9}")
_SEPARATORS = " _-.,:/()[]"
_TOKEN = re.compile(r"[A-Z]?[a-zäöü]+|[A-Z]+(?![a-z])|[0-9]+|[^\W_]")
_MOST_TOKENS = 14


def iso_date(text: str) -> str:
    """A date as all formats give it: `2001-08-31`, with the time of day unless that is 0:00."""
    return text.removesuffix("Z").replace("T", " ").removesuffix(" 00:00:00")


def serial_date(days: float, from_1904: bool) -> str:
    """The date that Excel stores as a number of days. Raises `ValueError` or `OverflowError`."""
    # The 1900 system counts a 29 February that never was.
    start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30 + (days < 60))
    return iso_date((start + timedelta(seconds=round(days * 86_400))).isoformat())


class _Times(NamedTuple):
    """Where each name stands in time. Names that `recur`, as months do, leave the year open."""

    ranks: list[tuple[int, ...]]
    recur: bool


def _times(names: Sequence[str]) -> _Times | None:
    """`None` unless all the names are times, and all of one kind."""
    texts = [name.strip().casefold().removesuffix(".") for name in names]
    if all(_DATED.fullmatch(text) or _NUMBER.fullmatch(text) for text in texts):
        return _Times([tuple(map(int, _NUMBER.findall(text))) for text in texts], False)
    if all(map(_COUNTED.fullmatch, texts)):
        return _Times([(int(_NUMBER.findall(text)[0]),) for text in texts], True)
    for cycle in _CYCLES:
        if all(text in cycle for text in texts):
            return _Times([(cycle[text],) for text in texts], True)
    return _times_with_years(texts)


def _times_with_years(texts: Sequence[str]) -> _Times | None:
    """Such as `Jan 26` and `Q1/2026`."""
    dated = [found for text in texts if (found := _WITH_YEAR.fullmatch(text))]
    within = _times([each[1] for each in dated]) if len(dated) == len(texts) else None
    if within is None or not within.recur:
        return None
    pairs = zip(dated, within.ranks, strict=True)
    return _Times([(int(each[2]), *rank) for each, rank in pairs], False)


def are_numbers(names: Iterable[str]) -> bool:
    """Whether they are mere counts, which may as well be segments or nodes. Years are not."""
    return all(_NUMBER.fullmatch(name) and not _DATED.fullmatch(name) for name in names)


def look_like_periods(names: Sequence[str]) -> bool:
    """Whether they are months, quarters, dates, `week 1` and so on, or count from 0 or 1."""
    if len(names) < 2 or len(set(names)) < len(names):
        return False
    if are_numbers(names):
        first = int(names[0])
        return first < 2 and list(map(int, names)) == list(range(first, first + len(names)))
    return _times(names) is not None


def split_heading(heading: str, known: Container[str] = ()) -> tuple[str, str]:
    """`Demand (Jan)` as `Demand` and `Jan`. The period is empty where the heading names none.

    `known` are further names of periods, in lower case.
    """
    tokens = list(_TOKEN.finditer(heading[:100]))[:_MOST_TOKENS]
    for length in range(len(tokens), 0, -1):
        for first, last in zip(tokens, tokens[length - 1 :], strict=False):
            name = heading[first.start() : last.end()]
            if name.casefold() in known or _times([name]):
                rest = heading[: first.start()], heading[last.end() :]
                before, after = rest[0].strip(_SEPARATORS), rest[1].lstrip(" _-.,:/)]")
                return f"{before} {after}".strip(), name
    return heading, ""


def without_shared_words(headings: Sequence[str]) -> list[str]:
    """`demand dry` and `demand wet` as `dry` and `wet`."""
    starts = (token.start() for token in _TOKEN.finditer(headings[0]))
    shared = [at for at in starts if all(one.startswith(headings[0][:at]) for one in headings)]
    return [heading[max(shared, default=0) :].strip(_SEPARATORS) for heading in headings]


def in_order(sequences: Iterable[Sequence[str]]) -> tuple[str, ...]:
    """All the names, by the calendar, or else so that each sequence keeps its order.

    A year that starts in October, or a day that starts at 22:00, stays as it is.
    """
    names = _merged(sequences)
    if not names or (times := _times(names)) is None:
        return tuple(names)
    if times.recur and sum(a > b for a, b in pairwise([*times.ranks, times.ranks[0]])) <= 1:
        return tuple(names)
    return tuple(name for _, name in sorted(zip(times.ranks, names, strict=True)))


def _merged(sequences: Iterable[Sequence[str]]) -> list[str]:
    """The longest sequence, with each name of the others put after the one that it follows."""
    names: list[str] = []
    known: set[str] = set()
    for sequence in sorted(sequences, key=len, reverse=True):
        for before, name in pairwise([None, *sequence]):
            if name is None or name in known:
                continue
            if before is None:
                names.insert(len(names) if known.isdisjoint(sequence) else 0, name)
            else:
                names.insert(len(names) if before == names[-1] else names.index(before) + 1, name)
            known.add(name)
    return names
