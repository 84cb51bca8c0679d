"""The worksheet functions that flow models use. Each takes its arguments worked out."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial, reduce

from pwlgui.formats.workbooks.formulas.matching import meeting, position
from pwlgui.formats.workbooks.formulas.values import (
    OPERATORS,
    Erroneous,
    Exact,
    Failure,
    Grid,
    Linear,
    Result,
    Unknown,
    Value,
    amount,
    as_grid,
    entrywise,
    number,
    product,
    single,
    text,
    total,
    truth,
)


def _counts(value: Value) -> bool:
    """Inside a range, texts, truth values and empty cells are passed over."""
    return value is not None and not isinstance(value, str | bool)


def _amounts(*operands: Result) -> Iterator[Exact | Linear]:
    for each in operands:
        if isinstance(each, Grid):
            yield from map(amount, filter(_counts, each.values))
        else:
            yield amount(each)


def _numbers(*operands: Result) -> list[Exact]:
    return list(map(number, _amounts(*operands)))


def _sum(*operands: Result) -> Result:
    return total(_amounts(*operands))


def _product(*operands: Result) -> Result:
    factors = list(_amounts(*operands))
    return reduce(product, factors) if factors else 0


def _average(*operands: Result) -> Result:
    return OPERATORS["/"](total(amounts := list(_amounts(*operands))), len(amounts))


def _sum_product(*operands: Result) -> Result:
    grids = list(map(as_grid, operands))
    if len({(grid.height, grid.width) for grid in grids}) > 1:
        raise Erroneous("#VALUE!")
    entries = zip(*(grid.values for grid in grids), strict=True)
    return total(reduce(product, [amount(v) if _counts(v) else 0 for v in row]) for row in entries)


def _matrix_product(first: Result, second: Result) -> Result:
    left, right = as_grid(first), as_grid(second).transposed
    if left.width != right.width or not all(map(_counts, left.values + right.values)):
        raise Erroneous("#VALUE!")
    if left.height * right.height * left.width > 4_000_000:
        raise Unknown
    rows, columns = (
        [grid.part(range(at, at + 1), range(grid.width)) for at in range(grid.height)]
        for grid in (left, right)
    )
    values = [single(_sum_product(row, column)) for row in rows for column in columns]
    return Grid(left.height, right.height, values)


def _where(report: Callable[[list[int]], Value], like: Grid, *pairs: Result) -> Result:
    grids = list(map(as_grid, pairs[::2]))
    if len(pairs) % 2 or any((g.height, g.width) != (like.height, like.width) for g in grids):
        raise Erroneous("#VALUE!")

    def work(*criteria: Value) -> Value:
        return report(sorted(set.intersection(*map(meeting, grids, criteria))))

    return entrywise(work, *pairs[1::2])


def _sum_ifs(summed: Result, first: Result, *rest: Result) -> Result:
    grid = as_grid(summed)

    def report(positions: list[int]) -> Value:
        return total(amount(grid.values[at]) for at in positions if _counts(grid.values[at]))

    return _where(report, grid, first, *rest)


def _index(table: Result, row: Result, column: Result = None) -> Result:
    grid = as_grid(table)
    if column is None and grid.height == 1:
        row, column = 1, row

    def span(chosen: Result, size: int) -> range:
        if not 0 <= (at := int(number(chosen))) <= size:
            raise Erroneous("#REF!")
        return range(at - 1, at) if at else range(size)

    return grid.part(span(row, grid.height), span(column, grid.width))


def _vertical_lookup(wanted: Result, table: Result, column: Result, near: Result = True) -> Result:
    grid = as_grid(table)
    row = position(single(wanted), grid.first_column, int(truth(near))) + 1

    def entry(chosen: Value) -> Value:
        if number(chosen) < 1:
            raise Erroneous("#VALUE!")
        return single(_index(grid, row, chosen))

    return entrywise(entry, column)


def _match(wanted: Result, line: Result, mode: Result = 1) -> Result:
    return position(single(wanted), as_grid(line), number(mode)) + 1


def _lookup(wanted: Result, keys: Result, results: Result, *otherwise: Result) -> Result:
    if len(otherwise) > 1:
        raise Unknown
    try:
        at = position(single(wanted), as_grid(keys), 0, wildcards=False) + 1
    except Erroneous:
        if otherwise and otherwise[0] is not None:
            return otherwise[0]
        raise
    return _index(results, at, 0) if as_grid(keys).width == 1 else _index(results, 0, at)


def _rounded(whole: Callable[[Fraction], int], value: Value, digits: Value = 0) -> Value:
    scale, given = Fraction(10) ** max(-308, min(308, int(number(digits)))), number(value)
    return whole(_as_shown(abs(Fraction(given)) * scale)) / scale * (-1 if given < 0 else 1)


def _as_shown(value: Exact) -> Fraction:
    """Excel rounds from 15 digits, so that the square of a root of 2 is not rounded up to 3."""
    return Fraction(f"{float(value):.15g}" if -(10**14) < value < 10**14 else value)


def _if_error(value: Value, otherwise: Value) -> Value:
    return otherwise if isinstance(value, Erroneous) else value


def _if(condition: Value, then: Value, otherwise: Value = False) -> Value:
    return then if truth(condition) else otherwise


def _truths(*operands: Result) -> list[bool]:
    """Inside a range, texts and empty cells are passed over."""
    inside = (value for each in operands if isinstance(each, Grid) for value in each.values)
    given: list[Value] = [value for value in inside if not isinstance(value, str | None)]
    given += [each for each in operands if not isinstance(each, Grid)]
    if not given:
        raise Erroneous("#VALUE!")
    return list(map(truth, given))


def _is(test: Callable[[Value], bool], value: Value) -> Value:
    if isinstance(value, Failure) and not isinstance(value, Erroneous):
        raise value
    return test(value)


def _joined(*operands: Result) -> Grid:
    values = [value for each in operands for value in as_grid(each).values]
    return Grid(1, len(values), values)


def _stacked(*rows: Result) -> Grid:
    if len(widths := {as_grid(row).width for row in rows}) > 1:
        raise Unknown
    return Grid(len(rows), widths.pop(), _joined(*rows).values)


ON_ENTRIES: dict[str, Callable[..., Value]] = {
    "IF": _if,
    "IFERROR": _if_error,
    "NOT": lambda value: not truth(value),
    "ABS": lambda value: abs(Fraction(number(value))),
    "INT": lambda value: math.floor(_as_shown(number(value))),
    "SQRT": lambda value: OPERATORS["^"](value, Fraction(1, 2)),
    "POWER": OPERATORS["^"],
    "ROUND": partial(_rounded, lambda size: math.floor(size + Fraction(1, 2))),
    "ROUNDUP": partial(_rounded, math.ceil),
    "ROUNDDOWN": partial(_rounded, math.floor),
    "ISBLANK": partial(_is, lambda value: value is None),
    "ISNUMBER": partial(_is, lambda value: _counts(value) and not isinstance(value, Failure)),
}
FUNCTIONS: dict[str, Callable[..., Result]] = {
    **{name: partial(entrywise, work) for name, work in ON_ENTRIES.items()},
    "SUM": _sum,
    "SUMPRODUCT": _sum_product,
    "SUMIFS": _sum_ifs,
    "COUNTIF": lambda grid, criterion: _where(len, as_grid(grid), grid, criterion),
    "PRODUCT": _product,
    "AVERAGE": _average,
    "MIN": lambda *operands: min(_numbers(*operands), default=0),
    "MAX": lambda *operands: max(_numbers(*operands), default=0),
    "AND": lambda *operands: all(_truths(*operands)),
    "OR": lambda *operands: any(_truths(*operands)),
    "TRUE": lambda _: True,
    "FALSE": lambda _: False,
    "NA": lambda _: Erroneous("#N/A"),
    "MMULT": _matrix_product,
    "TRANSPOSE": lambda grid: as_grid(grid).transposed,
    "INDEX": _index,
    "MATCH": _match,
    "VLOOKUP": _vertical_lookup,
    "HLOOKUP": lambda key, table, *rest: _vertical_lookup(key, as_grid(table).transposed, *rest),
    "XLOOKUP": _lookup,
    "CONCATENATE": lambda *operands: "".join(map(text, operands))[:32_767],
    "UNION": _joined,
    "ROW OF": _joined,
    "ROWS OF": _stacked,
}
