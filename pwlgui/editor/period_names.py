"""Names for periods: from a pattern, or as people type or paste them."""

import re
from collections.abc import Callable

from pwlgui.model.text import mark, tr

PATTERNS = {
    "quarters": (mark("Quarters"), 4),
    "months": (mark("Months"), 12),
    "weeks": (mark("Weeks"), 52),
    "days": (mark("Days"), 7),
    "hours": (mark("Hours"), 24),
    "numbers": (mark("Numbers"), 4),
}
"""Each with its title, and the count that it suggests."""

_MONTHS = mark("Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec")


def from_pattern(pattern: str, count: int) -> list[str]:
    """The first round is named the same at any count, so that more periods rename none."""
    months, year, day = (
        tr(_MONTHS).split(", "),
        tr("{name} (year {number})"),
        tr("{name} (day {number})"),
    )

    def in_rounds(name: Callable[[int], str], length: int, later: str) -> list[str]:
        return [
            later.format(name=name(k % length), number=k // length + 1) if k >= length else name(k)
            for k in range(count)
        ]

    if pattern == "quarters":
        return in_rounds(lambda k: tr("Q{number}", number=k + 1), 4, year)
    if pattern == "months":
        return in_rounds(months.__getitem__, 12, year)
    if pattern == "hours":
        return in_rounds("{:02}:00".format, 24, day)
    form = {"weeks": tr("Week {number}"), "days": tr("Day {number}")}.get(pattern, "{number}")
    return [form.format(number=k + 1) for k in range(count)]


def names_for(count: int) -> list[str]:
    """Twelve periods are taken for months, four for quarters, and so on."""
    fitting = (pattern for pattern, (_, usual) in PATTERNS.items() if usual == count)
    return from_pattern(next(fitting, "numbers"), count)


def pattern_of(names: list[str]) -> str | None:
    return next((each for each in PATTERNS if from_pattern(each, len(names)) == names), None)


def parse_names(text: str) -> list[str]:
    """One a line, or a spreadsheet's row, or on a single line with commas between."""
    one_line = not re.search(r"[\t\n]", text.strip()) and not text.endswith("\n")
    names = (name.strip() for name in re.split("[,;，、]" if one_line else r"[\t\n]", text))
    return [name for name in names if name]
