"""Curves and capacities as people type or paste them."""

import re
from collections.abc import Sequence
from unicodedata import category

from pwlgui.analysis.tier_text import BETWEEN, WrittenTier, written_tiers
from pwlgui.formats.cells.written_numbers import UNLIMITED_WORDS
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.numbers import Number, parse_typed, plain_signs, to_text

# No-break spaces are left in, for they group the digits of one number.
_WORD = "[^ \t\n\u3000@]+"


def starts_number(text: str) -> bool:
    first = plain_signs(text[:1])
    return bool(first) and (first in "+-.,≈↔" or category(first) in ("Nd", "Sc"))


def parse_limit(text: str) -> Number | None:
    """A typed breakpoint or capacity; `None` for unlimited."""
    # In a file a blank or a dash means unlimited too, but typed it is more likely a slip.
    word = text.strip().lower()
    return None if word in UNLIMITED_WORDS and word.strip("-–—") else parse_typed(text)


def limit_text(value: Number | None) -> str:
    return "∞" if value is None else to_text(value)


def parse_lower(text: str) -> Number | None:
    """A typed lower bound. A blank is 0, and `-∞` is `None`: no limit against the arrow."""
    text = plain_signs(text).strip()
    word = text[1:].strip().lower()
    if text[:1] == "-" and word in UNLIMITED_WORDS and word.strip("-–—"):
        return None
    return parse_typed(text or "0")


def lower_text(value: Number | None) -> str:
    return "-∞" if value is None else to_text(value)


def slopes_of(rates: Sequence[Number], prices: bool) -> tuple[Number, ...]:
    """The slopes that typed costs or `prices` stand for. Revenue is a negative cost."""
    return tuple(-rate if prices else rate for rate in rates)


def lists_tiers(text: str) -> bool:
    """Whether this is a curve as a label or a matrix writes it, and so no name."""
    listed = written_tiers(text)
    return "@" in text or bool(listed and all(starts_number(tier.cost) for tier in listed[0]))


def _from_tiers(tiers: list[WrittenTier], least: str, old: Curve, prices: bool) -> Curve:
    ends = [parse_limit(tier.end) for tier in tiers]
    for end, tier in zip(ends, tiers[1:], strict=False):
        if tier.start and parse_typed(tier.start) != end:
            message = tr("one range ends at {end}, so the next must start there, not at {start}")
            raise InputError(message.format(end=limit_text(end), start=tier.start))
    slopes = slopes_of([parse_typed(tier.cost) for tier in tiers], prices)
    if (lower := parse_lower(least or tiers[0].start)) != 0:
        return Curve(tuple(ends), slopes, lower)
    return _in_place_of(old, tuple(ends), slopes)


def _in_place_of(old: Curve, ends: tuple[Number | None, ...], slopes: tuple[Number, ...]) -> Curve:
    spells_way_back = len(ends) > 1 and ends[0] is not None and ends[0] <= 0
    if not old.is_two_way or spells_way_back:
        return Curve(ends, slopes, old.lower)
    return old.changed_both_ways(lambda _: Curve(ends, slopes))


def parse_curve(text: str, old: Curve, prices: bool = False) -> Curve:
    """What a typed line makes of `old`: `4` is a cost, and `10 4 20 6` or `10 4 6` a whole curve.

    An arc's label may be typed as it stands: `0–4 at 1 · 4–10 at 3`, or `4 @ 1 · 10 @ 3` as
    earlier versions wrote it. The lower bound stays unless the first range starts elsewhere than
    at 0, and a two-way curve stays two-way.
    """
    if old.is_two_way:
        text = text.strip().removeprefix("↔")
    if listed := written_tiers(text):
        return _from_tiers(*listed, old, prices)
    words = re.findall(_WORD, text.replace(BETWEEN, " "))
    if not words:
        return old
    pairs = list(zip(words[::2], words[1::2], strict=False))
    ends = [parse_limit(end) for end, _ in pairs]
    slopes = [parse_typed(slope) for _, slope in pairs]
    if len(words) % 2:
        if words[-1].lower() in UNLIMITED_WORDS and words[-1].strip("-–—"):
            lack = (
                tr("a price must follow {limit}")
                if prices
                else tr("a cost per unit must follow {limit}")
            )
            raise InputError(lack.format(limit=quoted(words[-1])))
        ends.append(None if pairs else old.capacity)
        slopes.append(parse_typed(words[-1]))
    return _in_place_of(old, tuple(ends), slopes_of(slopes, prices))


def lists_several(text: str) -> bool:
    return len(re.findall(_WORD, text)) > 1


def parse_limited(text: str, old: Curve, prices: bool = False) -> Curve:
    """Like `parse_curve`, but a lone number is the limit, and a blank is none."""
    if lists_several(text):
        return parse_curve(text, old, prices)
    return old.with_capacity(parse_limit(text.strip() or "∞"))


def curve_text(curve: Curve, prices: bool = False) -> str:
    """The line that `parse_curve` reads as these costs: one number if they are all alike."""
    rates = [to_text(-slope if prices else slope) for slope in curve.slopes]
    pairs = zip(map(limit_text, curve.breakpoints), rates, strict=True)
    return rates[0] if len(rates) == 1 else "  ".join(map(" ".join, pairs))


def parse_pairs(text: str) -> list[tuple[Number | None, Number]]:
    """Two columns of numbers, under a header or not. The first may be unlimited."""
    lines = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    if lines and not re.search(r"\d", lines[0][1]):
        del lines[0]
    if not lines:
        raise InputError(tr("there are no rows of numbers yet"))
    pairs = []
    for number, line in lines:
        separator = next(
            mark for mark in ("\t", ";", r",? +", ",", "$") if re.search(mark, line.strip())
        )
        cells = [cell for cell in re.split(separator, line.strip()) if cell.strip()]
        try:
            if len(cells) != 2:
                raise InputError(tr("there must be two numbers"))
            pairs.append((parse_limit(cells[0]), parse_typed(cells[1])))
        except InputError as error:
            raise error.at(tr("pasted row {number}", number=number)) from None
    return pairs
