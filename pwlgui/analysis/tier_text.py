"""A curve written as a price list, `0–4 at 1 · 4–10 at 3 · 10+ at 5`, and read back from one."""

import re
from collections.abc import Callable
from typing import NamedTuple

from pwlgui.model.curves.curve import Curve
from pwlgui.model.text import mark, tr
from pwlgui.model.values.numbers import Number

BETWEEN = " · "
_AT, _EACH = mark("{amount} at {cost}"), mark("{cost} each")
_SPAN, _LEAST = mark("{start} to {end}"), mark("at least {amount}")

Writer = Callable[[Number], str]


class WrittenTier(NamedTuple):
    """Its numbers as they were written. `start` is empty where only the end was given."""

    start: str
    end: str
    cost: str


def at_cost(amount: str, cost: str) -> str:
    """`6 at 3`, or `3 each` if the amount is empty."""
    return tr(_AT, amount=amount, cost=cost) if amount else tr(_EACH, cost=cost)


def tier_texts(curve: Curve, amount: Writer, cost: Writer, most: int | None = None) -> list[str]:
    """Each segment's range and cost. Of more than `most`, only the first and the last.

    The first range starts at the lower bound. A bound beyond that range is an entry of its own.
    """
    ends, lower = curve.breakpoints, curve.lower
    is_apart = bool(lower and lower > 0 and ends[0] is not None and lower >= ends[0])

    def tier(index: int) -> str:
        start, end = ends[index - 1] if index else 0 if is_apart else lower, ends[index]
        first = "−∞" if start is None else amount(start)
        if start is None or start < 0:  # A dash would be lost among the minus signs.
            span = tr(_SPAN, start=first, end="∞" if end is None else amount(end))
        elif end is None:
            span = f"{first}+" if start or index else ""
        else:
            span = f"{first}–{amount(end)}"
        return at_cost(span, cost(curve.slopes[index]))

    count = len(ends)
    texts = [tier(0), "…", tier(count - 1)] if count > (most or count) else map(tier, range(count))
    return [*texts, tr(_LEAST, amount=amount(lower))] if lower and is_apart else list(texts)


def first_tier(text: str) -> str:
    """`0–4 at 1 …`, for where a whole list has no room. Any other text stays as it is."""
    return re.sub(f"{BETWEEN}.*", " …", text, count=1)


def _fields(template: str, text: str) -> dict[str, str]:
    """What fills the template in that text, in English or in the window's language."""
    for wording in (template, tr(template)):
        pattern = re.sub(r"\\{(\w+)\\}", r"(?P<\1>\\S+(?: \\S+)*?)", re.escape(wording))
        if found := re.fullmatch(pattern, text, re.IGNORECASE):
            return found.groupdict()
    return {}


def _span(text: str) -> tuple[str, str]:
    if text.endswith("+"):
        return text[:-1], "∞"
    if limit := _fields(mark("up to {limit}"), text):
        return "", limit["limit"]
    if span := _fields(_SPAN, text):
        return span["start"], span["end"]
    *start, end = re.split(r"(?<=[^eE\s]) ?[–-] ?", text, maxsplit=1)
    return "".join(start), end


def written_tiers(text: str) -> tuple[list[WrittenTier], str] | None:
    """The tiers of a price list, and the lower bound that follows them. `None` for other text."""
    tiers, least = [], ""
    for entry in re.split(r"[·;\n]|, ", text.strip()):
        entry = re.sub("[ \t]+", " ", entry).strip()
        if found := _fields(_LEAST, entry):
            least = found["amount"]
        elif found := _fields(_AT, entry):
            tiers.append(WrittenTier(*_span(found["amount"]), found["cost"]))
        elif found := _fields(_EACH, entry):
            tiers.append(WrittenTier("", "∞", found["cost"]))
        else:
            return None
    return (tiers, least) if tiers else None
