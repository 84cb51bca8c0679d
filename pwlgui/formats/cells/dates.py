"""Telling the names of periods from other words, and putting them in order."""

import re
from collections.abc import Container, Iterable, Sequence
from itertools import pairwise

_MONTHS = (
    "january february march april may june july august september october november december",
    "januar februar märz april mai juni juli august september oktober november dezember",
    "一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月",
)
_OTHER_CYCLES = (
    "monday tuesday wednesday thursday friday saturday sunday",
    "spring summer autumn winter",
    "spring summer fall winter",
    "春 夏 秋 冬",
    "春季 夏季 秋季 冬季",
    "一季度 二季度 三季度 四季度",
    "第一季度 第二季度 第三季度 第四季度",
)
_CYCLES = [
    {name: at for at, word in enumerate(words.split()) for name in (word, word[:3], word[:4])}
    for words in (*_MONTHS, *_OTHER_CYCLES)
]
_COUNTED = re.compile(
    r"(?:q|quarter|m|month|w|wk|week|day|h|hour|y|year|fy|t|p|period|第)"
    r"[ _.-]?([0-9]{1,5})[期周天月]?"
    r"|([0-9]{1,4})[月年期周时]|([0-9]{1,2}):00(?::00)?"
)
_DATED = re.compile(r"(?:19|2[01])[0-9]{2}(?:[-/ _]?[qwm][0-9]{1,2}|(?:[-/ :t][0-9]{1,2}){1,5})?")
_WITH_YEAR = re.compile(r"(\w+?)[-/ _.']+((?:19|2[01])?[0-9]{2})")
_NUMBER = re.compile(r"[0-9]{1,9}")
_SEPARATORS = " _-.,:/()[]"
_TOKEN = re.compile(r"[A-Z]?[a-zäöü]+|[A-Z]+(?![a-z])|[0-9]+|[^\W_]")
_MOST_TOKENS = 14


def _ranks(names: Sequence[str]) -> tuple[list[tuple[int, ...]], bool] | None:
    """Each name's place in time, and whether the names come round again, as months do."""
    words = [name.strip().casefold().removesuffix(".") for name in names]
    if all(_DATED.fullmatch(word) or _NUMBER.fullmatch(word) for word in words):
        return [tuple(map(int, _NUMBER.findall(word))) for word in words], False
    if all(map(_COUNTED.fullmatch, words)):
        return [(int(_NUMBER.findall(word)[0]),) for word in words], True
    for cycle in _CYCLES:
        if all(word in cycle for word in words):
            return [(cycle[word],) for word in words], True
    dated = [found for word in words if (found := _WITH_YEAR.fullmatch(word))]
    if dated and len(dated) == len(words) and (inner := _ranks([each[1] for each in dated])):
        pairs = zip(dated, inner[0], strict=True)
        return ([(int(each[2]), *rank) for each, rank in pairs], False) if inner[1] else None
    return None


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
    return _ranks(names) is not None


def split_heading(heading: str, known: Container[str] = ()) -> tuple[str, str]:
    """`Demand (Jan)` as `Demand` and `Jan`. The period is empty where the heading names none.

    `known` are further names of periods, in lower case.
    """
    tokens = list(_TOKEN.finditer(heading[:100]))[:_MOST_TOKENS]
    for length in range(len(tokens), 0, -1):
        for first, last in zip(tokens, tokens[length - 1 :], strict=False):
            name = heading[first.start() : last.end()]
            if name.casefold() in known or _ranks([name]):
                rest = heading[: first.start()], heading[last.end() :]
                before, after = rest[0].strip(_SEPARATORS), rest[1].lstrip(" _-.,:/)]")
                return f"{before} {after}".strip(), name
    return heading, ""


def without_shared_words(headings: Sequence[str]) -> list[str]:
    """`demand dry` and `demand wet` as `dry` and `wet`."""
    starts = (token.start() for token in _TOKEN.finditer(headings[0]))
    shared = [at for at in starts if all(own.startswith(headings[0][:at]) for own in headings)]
    return [heading[max(shared, default=0) :].strip(_SEPARATORS) for heading in headings]


def in_order(sequences: Iterable[Sequence[str]]) -> tuple[str, ...]:
    """All the names, by the calendar, or else so that each sequence keeps its order.

    A year that starts in October, or a day that starts at 22:00, stays as it is.
    """
    names: list[str] = []
    known: set[str] = set()
    for sequence in sorted(sequences, key=len, reverse=True):
        for before, name in pairwise([None, *sequence]) if not known >= set(sequence) else ():
            if name is not None and name not in known:
                if before is None:
                    names.insert(0 if known & set(sequence) else len(names), name)
                else:
                    last = before == names[-1]
                    names.insert(len(names) if last else names.index(before) + 1, name)
                known.add(name)
    if not names or (found := _ranks(names)) is None:
        return tuple(names)
    ranks, cyclic = found
    if cyclic and sum(a > b for a, b in pairwise([*ranks, ranks[0]])) <= 1:
        return tuple(names)
    return tuple(name for _, name in sorted(zip(ranks, names, strict=True)))
