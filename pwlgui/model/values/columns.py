"""Row operations on a table: a dataclass whose fields are columns of one length."""

from dataclasses import fields, replace
from itertools import chain
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from pwlgui.model.values.decimals import Rows
from pwlgui.model.values.names import Names

Table = TypeVar("Table")


def _columns(table: Any) -> dict[str, Any]:
    return {field.name: getattr(table, field.name) for field in fields(table)}


def same_column(first: Any, second: Any) -> bool:
    if first is second:
        return True
    if first is None or second is None:
        return False
    if isinstance(first, np.ndarray):
        return np.array_equal(first, second, equal_nan=first.dtype.kind == "f")
    return bool(first == second)


def same(first: object, second: object) -> bool:
    return type(first) is type(second) and all(
        same_column(column, getattr(second, name)) for name, column in _columns(first).items()
    )


def put_rows(column: NDArray[Any], rows: Rows, values: NDArray[Any]) -> NDArray[Any]:
    """A changed copy, or the column itself where nothing changes."""
    if same_column(column[rows], values):
        return column
    column = column.copy()
    column[rows] = values
    return column


def take(table: Table, rows: Rows) -> Table:
    taken = {
        name: column[rows] if isinstance(column, np.ndarray) else column.take(rows)
        for name, column in _columns(table).items()
    }
    return replace(table, **taken)  # type: ignore[type-var]


def stacked(first: Table, *others: Table) -> Table:
    """The rows of all the tables, one table after another."""
    joined: dict[str, Any] = {}
    for name, column in _columns(first).items() if others else ():
        rest = [getattr(table, name) for table in others]
        if isinstance(column, np.ndarray):
            joined[name] = np.concatenate([column, *rest])
        elif isinstance(column, Names):
            joined[name] = Names(chain(column, *rest))
        else:
            joined[name] = column.joined(*rest)
    return replace(first, **joined)  # type: ignore[type-var]


def merged(table: Table, news: Table) -> Table:
    """`table` with the rows of `news`: a known id is replaced in place, a new one appended."""
    old, new = _columns(table), _columns(news)
    rows = old["ids"].rows(new["ids"])
    known, fresh = np.flatnonzero(rows >= 0), np.flatnonzero(rows < 0)
    if known.size:
        for name, values in _columns(take(news, known)).items():
            if isinstance(values, np.ndarray):
                old[name] = put_rows(old[name], rows[known], values)
            elif name != "ids":
                old[name] = old[name].put(rows[known], values)
    table = replace(table, **old)  # type: ignore[type-var]
    return stacked(table, take(news, fresh)) if fresh.size else table
