"""How a field of each kind is kept as a column."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import isnan, nan
from typing import Any
from weakref import finalize

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.fields import REQUIRED, Field, single_numbers, values_of
from pwlgui.model.periods.series import Slot
from pwlgui.model.values.columns import Table, put_rows
from pwlgui.model.values.decimals import Decimals, Flags, Rows

MAPPINGS = ("extra", "varying")
"""The two attributes that are no fields: each holds a mapping for a row, or `None`."""
_VARIED: dict[int, frozenset[Slot]] = {}


def column_of(field: Field, values: Sequence[Any]) -> Any:
    match field.kind:
        case "number":
            return Decimals.of(values)
        case "flag":
            return np.array(values, bool)
        case "text":
            return np.fromiter(values, object, len(values))
        case "length":
            return np.array([nan if value is None else value for value in values], np.float64)
        case "point":
            return np.array([value or (nan, nan) for value in values], np.float64).reshape(-1, 2)
        case "curve":
            return Curves.of(values) if field.default is REQUIRED else OptionalCurves.of(values)


def blank_column(field: Field, count: int) -> Any:
    """`count` rows of the field's default."""
    one = column_of(field, [field.default])
    return one.repeat(count, axis=0) if isinstance(one, np.ndarray) else one.repeated(count)


def value_at(field: Field, column: Any, row: int) -> Any:
    match field.kind:
        case "flag":
            return bool(column[row])
        case "length":
            return None if isnan(column[row]) else float(column[row])
        case "point":
            x, y = column[row].tolist()
            return None if isnan(x) or isnan(y) else (x, y)
        case _:
            return column[row]


def taken(column: Any, rows: Rows) -> Any:
    return column[rows] if isinstance(column, np.ndarray) else column.take(rows)


def with_rows(column: Any, rows: Rows, values: Any) -> Any:
    """The column with those rows replaced by the column `values`."""
    if isinstance(column, np.ndarray):
        return put_rows(column, rows, values)
    return column.put(rows, values)


def with_records(table: Table, values: Mapping[int, Mapping[str, Any]]) -> Table:
    """The table with, for each of those rows, the given attributes of its record replaced."""
    changes = {}
    fields = {field.name: field for field in values_of(table.FIELDS)}  # type: ignore[attr-defined]
    for name in (*fields, *MAPPINGS):
        given = {row: each[name] for row, each in values.items() if name in each}
        if not given:
            continue
        field, new = fields.get(name), list(given.values())
        column = np.fromiter(new, object, len(new)) if field is None else column_of(field, new)
        key = name if field is None else field.column
        changes[key] = with_rows(getattr(table, key), np.array(list(given)), column)
    return replace(table, **changes) if changes else table  # type: ignore[type-var]


def differing(first: Any, second: Any) -> Flags:
    """Which rows differ, between two columns of one kind and length."""
    if first is second:
        return np.zeros(len(first), bool)
    if not isinstance(first, np.ndarray):
        return np.asarray(first.differs(second), bool)
    changed = first != second
    if first.dtype.kind == "f":
        changed &= ~(np.isnan(first) & np.isnan(second))
    return np.asarray(changed if changed.ndim == 1 else changed.any(axis=1), bool)


def in_use(field: Field, table: Any) -> Flags:
    """The rows in which the field is not at its default, in some period."""
    if field.default is REQUIRED:
        return np.ones(len(table), bool)
    used = differing(getattr(table, field.column), blank_column(field, len(table)))
    if (slot := Slot(field.name)) in table.varied:
        for row in np.flatnonzero(table.varying.astype(bool) & ~used).tolist():
            used[row] = any(value != field.default for value in table.varying[row].get(slot, ()))
    return used


def varied_slots(varying: Any) -> frozenset[Slot]:
    """The numbers that vary in any of those rows. Most edits share the column, so this is kept."""
    if (key := id(varying)) not in _VARIED:
        _VARIED[key] = frozenset().union(*varying[varying.astype(bool)])
        finalize(varying, _VARIED.pop, key, None)
    return _VARIED[key]


def is_used(field: Field, table: Any) -> bool:
    """Whether a number or a flag is set in any row. It is asked at each edit, so it is quick."""
    column = getattr(table, field.column)
    if field.kind == "flag":
        return bool(column.any())
    if field.default or Slot(field.name) in table.varied:
        return bool(in_use(field, table).any())
    return bool(column.magnitude)


def numbers_in_use(table: Any) -> list[Field]:
    """The single numbers that some row has, in some period."""
    every = single_numbers(table.FIELDS)
    return [field for field in every if Slot(field.name) in table.varied or is_used(field, table)]
