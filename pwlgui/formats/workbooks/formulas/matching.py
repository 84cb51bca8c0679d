"""Finding values in a range: the criteria of SUMIF, and the searches of the look-ups."""

import re
from functools import lru_cache

from pwlgui.formats.workbooks.formulas.values import (
    COMPARISONS,
    OPEN,
    TRUTHS,
    Erroneous,
    Exact,
    Grid,
    Key,
    Nonlinear,
    Value,
    key_of,
    typed_number,
)

_WORK_A_TEXT, _WORK_A_COMPARISON = 2, 4


def _alike(grid: Grid, key: Key) -> dict[Key, list[int]]:
    """The grid's `positions`, unless comparing them with `key` would depend on the decisions."""
    if key[0] == 0 and OPEN in grid.positions:
        raise Nonlinear
    return grid.positions


@lru_cache(64)
def _pattern(text: str) -> re.Pattern[str]:
    parts = [""]
    for sign in re.findall(r"~[*?~]|.", text, re.DOTALL):
        if sign == "*":
            parts.append("")
        else:
            parts[-1] += "." if sign == "?" else re.escape(sign[-1])
    # Each middle part is taken where it first fits, so that many stars never backtrack.
    middle = "".join(f"(?>.*?{part})" for part in parts[1:-1])
    return re.compile(parts[0] + middle + f".*{parts[-1]}" * (len(parts) > 1), re.DOTALL)


def equal(grid: Grid, key: Key, wildcards: bool = True) -> list[int]:
    """Where `key` stands. In a text, `*` and `?` are wildcards, unless `~` stands before them."""
    if key[0] != 1 or not wildcards or not re.search("[*?~]", key[1]):
        return _alike(grid, key).get(key, [])
    grid.searches.append(_WORK_A_TEXT * len(grid.texts))
    found = filter(_pattern(key[1]).fullmatch, grid.texts)
    return sorted(at for text in found for at in grid.positions[1, text])


def _criterion(criterion: Value) -> tuple[str, list[Key]]:
    """Its sign, and the values that it stands for. `01` is both a number and a code."""
    if not isinstance(criterion, str):
        return "=", [key_of(criterion)]
    sign = next((each for each in COMPARISONS if criterion.startswith(each)), "=")
    wanted = criterion.removeprefix(sign)
    meant = TRUTHS.get(wanted.upper(), typed_number(wanted))
    return sign, [key_of(each) for each in (meant, wanted) if each is not None]


def meeting(grid: Grid, criterion: Value) -> set[int]:
    """The positions that meet a criterion such as `Hub`, `3` or `">=5%"`."""
    sign, keys = _criterion(criterion)
    if sign not in ("=", "<>"):
        holds, key = COMPARISONS[sign], keys[0]
        grid.searches.append(_WORK_A_COMPARISON * len(grid.positions))
        held = _alike(grid, key).items()
        found = {at for each, ats in held if each[0] == key[0] and holds(each, key) for at in ats}
    elif sign == "<>":
        found = set(range(len(grid.values))).difference(_spelt(grid, keys[0]))
    else:
        found = {at for key in keys for at in _spelt(grid, key)}
        if not isinstance(criterion, str) and keys[0][0] == 0:
            found.update(grid.numerals.get(keys[0][1], ()))
    grid.searches.append(len(found))
    return found


def _spelt(grid: Grid, key: Key) -> list[int]:
    """Empty cells and errors have no value to look up, but a criterion can spell them."""
    if key[0] != 1 or key[1][:1] not in ("", "#"):
        return equal(grid, key)
    grid.searches.append(_WORK_A_COMPARISON * len(grid.values))
    return equal(grid, key) + [
        at
        for at, value in enumerate(grid.values)
        if (value.args[0].lower() == key[1] if isinstance(value, Erroneous) else False)
        or (value is None and not key[1])
    ]


def position(wanted: Value, line: Grid, mode: Exact, wildcards: bool = True) -> int:
    """Where a look-up lands. `mode` is 0 for an equal value, 1 if they rise and -1 if they fall."""
    key = key_of(wanted)
    if wanted is None or min(line.height, line.width) > 1:
        found = []
    else:
        found = _nearest(line, key, mode > 0) if mode else equal(line, key, wildcards)
    if not found:
        raise Erroneous("#N/A")
    return found[0]


def _nearest(line: Grid, key: Key, rising: bool) -> list[int]:
    """By halving, as Excel does. In a line that is not sorted, that decides what is found."""
    _alike(line, key)
    entries, lies_before = line.by_type.get(key[0], []), COMPARISONS["<" if rising else ">"]
    low, high = 0, len(entries) - 1
    while low <= high:
        middle = (low + high) // 2
        if entries[middle][1] == key:
            run = next((n for n in range(middle, high) if entries[n + 1][1] != key), high)
            line.searches.append(run - middle)
            return [entries[run][0]]
        low, high = (
            (middle + 1, high) if lies_before(entries[middle][1], key) else (low, middle - 1)
        )
    return [entries[high][0]] if high >= 0 else []
