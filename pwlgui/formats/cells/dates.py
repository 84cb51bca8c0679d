"""Dates and the other names of periods: reading them, and putting them in order."""

import re
from collections.abc import Container, Iterable, Sequence
from datetime import datetime, timedelta
from itertools import pairwise, takewhile
from typing import NamedTuple

from pwlgui.formats.words.vocabulary import any_of, spellings

# A name may be cut to three or four letters.
_CYCLES = [
    {name: at for at, word in enumerate(cycle.split(",")) for name in (word, word[:3], word[:4])}
    for cycle in spellings("cycle")
]
_MONTHS = {name: at for cycle in _CYCLES if max(cycle.values()) == 11 for name, at in cycle.items()}
_LAST_COUNTS = (4, 7, 12, 13, 23, 24, 28, 29, 30, 31, 52, 53, 365, 366)
"""After these, quarters, days, months, hours or weeks may count from the start again."""
_SERIAL_DAYS = range(36_526, 73_051)
"""The years 2000 to 2099, as a workbook counts their days."""
_CLOCK = re.compile(r"([0-9]{1,2})(?:[:h]([0-9]{2})(?::([0-9]{2}))?)? ?(?:([ap])\.?m)?")
_PART_OF_DAY = re.compile(r"0(?:\.[0-9]{1,20})?")
_DAY = re.compile(r"(\w{1,10})[-/. ]+(\w{1,10})[-/., ]+([0-9]{1,4})(?:[ t]+([0-9].{1,10}?)z?)?")
_DAY_OF = re.compile(r"([0-9]{1,2})[-/. ]+([^\W\d]+)")
_COUNTED = re.compile(
    rf"{any_of('before_count')}[ _.-]?[0-9]{{1,5}}{any_of('closes_count')}?"
    rf"|[0-9]{{1,4}}{any_of('after_count')}"
)
_DATED = re.compile(r"(?:19|2[01])[0-9]{2}(?:[-/ _]?[qwm][0-9]{1,2}|(?:[-/ :t][0-9]{1,2}){1,5})?")
_WITH_YEAR = re.compile(r"(\w+?)[-/ _.']+((?:19|2[01])?[0-9]{2}|[1-9])")
_NUMBER = re.compile(r"[0-9]{1,9}")
_SEPARATORS = " _-.,:/()[]"
_TOKEN = re.compile(r"[A-ZА-Я]?[a-zß-ÿа-яё]+|[A-ZÀ-ÝА-Я]+(?![a-zß-ÿа-яё])|[0-9]+|[^\W_]")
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


def _readings(names: Sequence[str]) -> list[_Times]:
    """Each way to read all the names as times of one kind. `01/02/2031` has two."""
    texts = [name.strip().casefold().removesuffix(".") for name in names]
    if days := _as_days(texts):
        return days
    if all(map(_NUMBER.fullmatch, texts)) and are_numbers(texts):
        return [_Times([(int(text),) for text in texts], _may_wrap(sorted(map(int, texts))))]
    if all(_DATED.fullmatch(text) or _NUMBER.fullmatch(text) for text in texts):
        return [_Times([tuple(map(int, _NUMBER.findall(text))) for text in texts], False)]
    if None not in (clock := list(map(_seconds, texts))):
        return [_Times([(seconds or 0,) for seconds in clock], True)]
    if all(map(_COUNTED.fullmatch, texts)):
        return [_Times([(int(_NUMBER.findall(text)[0]),) for text in texts], True)]
    for cycle in _CYCLES:
        if all(text in cycle for text in texts):
            return [_Times([(cycle[text],) for text in texts], True)]
    return _with_years_or_days(texts)


def _may_wrap(counts: list[int]) -> bool:
    """Whether such numbers may start again after their last, as weeks 51, 52, 1 do."""
    has_gap = counts[-1] - counts[0] >= len(counts)
    return counts[-1] in _LAST_COUNTS or (has_gap and counts[-1] < max(_LAST_COUNTS))


def _seconds(text: str) -> int | None:
    """Since midnight, for `6:30`, `6 pm`, or the part of a day that a workbook stores."""
    if _PART_OF_DAY.fullmatch(text):
        minutes = float(text) * 1440
        return round(minutes) * 60 if abs(minutes - round(minutes)) < 1e-6 else None
    if not (found := _CLOCK.fullmatch(text)) or not (found[2] or found[4]):
        return None
    hours = int(found[1]) % 12 + 12 * (found[4] == "p") if found[4] else int(found[1])
    return hours * 3600 + int(found[2] or 0) * 60 + int(found[3] or 0)


def _as_days(texts: Sequence[str]) -> list[_Times]:
    """Whole dates, with the day or with the month first. Those that name fewest days come first."""
    found = []
    for day_first in (True, False):
        ranks = list(takewhile(bool, (_day(text, day_first) for text in texts)))
        found += [_Times(ranks, False)] if len(ranks) == len(texts) else []
    fewest = min((len(set(one.ranks)) for one in found), default=0)
    return [one for one in found if len(set(one.ranks)) == fewest]


def _day(text: str, day_first: bool) -> tuple[int, ...]:
    if not (found := _DAY.fullmatch(text)):
        return ()
    first, second, third, clock = found.groups()
    if len(first) == 4 and first.isdecimal():
        year, month, day = first, second, third
    elif second.isdecimal() and (not day_first or not first.isdecimal()):
        month, day, year = first, second, third
    else:
        day, month, year = first, second, third
    try:
        number = _MONTHS[month] + 1 if month in _MONTHS else int(month)
        date = datetime(int(year) + 2000 * (len(year) == 2), number, int(day))
    except ValueError:
        return ()
    seconds = _seconds(clock) if clock else 0
    return () if seconds is None or len(year) not in (2, 4) else (date.toordinal(), seconds)


def _with_years_or_days(texts: Sequence[str]) -> list[_Times]:
    """Such as `Q1/2026`. In `Jan 26` the number is a year only if the years follow each other."""
    turned = (
        f"{found[2]} {found[1]}" if (found := _DAY_OF.fullmatch(text)) else text for text in texts
    )
    dated = [found for text in turned if (found := _WITH_YEAR.fullmatch(text))]
    within = _readings([each[1] for each in dated]) if len(dated) == len(texts) else []
    if not within or not within[0].recur or any(each[1].isdecimal() for each in dated):
        return []
    pairs = list(zip((int(each[2]) for each in dated), within[0].ranks, strict=True))
    numbers = {number for number, _ in pairs}
    are_years = max(numbers) - min(numbers) < len(numbers) and min(numbers) > 9
    if not are_years and max(numbers) <= 31 and all(each[1] in _MONTHS for each in dated):
        return [_Times([(*rank, number) for number, rank in pairs], True)]
    return [_Times([(number, *rank) for number, rank in pairs], False)]


def one_spelling(names: Iterable[str]) -> dict[str, str]:
    """For each name, that of its period: one day may be spelt in two ways, or in another case."""
    names = list(dict.fromkeys(names))
    texts = [name.strip().casefold() for name in names]
    keys: Sequence[object] = texts
    if days := _as_days(texts):
        keys = list(zip(*(one.ranks for one in days), strict=True))
    elif None not in (clock := list(map(_seconds, texts))):
        keys = clock
        if any(len(text) > 12 for text in texts):  # Only a workbook's times have so many digits.
            return {
                n: "{:02}:{:02}".format(*divmod((at or 0) // 60, 60))
                for n, at in zip(names, clock, strict=True)
            }
    first: dict[object, str] = {}
    return {name: first.setdefault(key, name) for name, key in zip(names, keys, strict=True)}


def are_numbers(names: Iterable[str]) -> bool:
    """Whether they are mere counts, which may as well be segments or nodes. Years are not."""
    return all(_NUMBER.fullmatch(name) and not _DATED.fullmatch(name) for name in names)


def look_like_periods(names: Sequence[str]) -> bool:
    """Whether they are months, quarters, dates, `week 1` and so on, or count from 0 or 1."""
    if len(names) < 2 or len(set(names)) < len(names):
        return False
    if are_numbers(names):
        counts = list(map(int, names))
        if all(count in _SERIAL_DAYS for count in counts):
            return all(0 < after - before <= 366 for before, after in pairwise(counts))
        steps = (b == a + 1 or (a in _LAST_COUNTS and b < 2) for a, b in pairwise(counts))
        return min(counts) < 2 and all(steps)
    return bool(_readings(names))


def split_heading(heading: str, known: Container[str] = ()) -> tuple[str, str]:
    """`Demand (Jan)` as `Demand` and `Jan`. The period is empty where the heading names none.

    `known` are further names of periods, in lower case.
    """
    tokens = list(_TOKEN.finditer(heading[:100]))[:_MOST_TOKENS]
    for length in range(len(tokens), 0, -1):
        for first, last in zip(tokens, tokens[length - 1 :], strict=False):
            name = heading[first.start() : last.end()]
            is_fraction = name != heading and name.startswith("0.")
            if name.casefold() in known or (not is_fraction and _readings([name])):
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
    """All the names, by the calendar if they leave no doubt, or else as the sequences have them.

    A year that starts in October, or a day that starts at 22:00, stays as it is.
    """
    names = _merged(sequences)
    orders = set()
    for times in _readings(names) if names else ():
        falls = sum(a > b for a, b in pairwise([*times.ranks, times.ranks[0]]))
        ranked = (name for _, name in sorted(zip(times.ranks, names, strict=True)))
        orders.add(tuple(names if times.recur and falls <= 1 else ranked))
    return orders.pop() if len(orders) == 1 else tuple(names)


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
