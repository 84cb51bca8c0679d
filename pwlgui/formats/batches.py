"""Long columns in short steps, so that the window stays alive and a cancel is noticed."""

from collections.abc import Iterable, Iterator

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.names import Names
from pwlgui.model.watch import Watch

ROWS = 2048


def spans(count: int, watch: Watch) -> Iterator[slice]:
    for start in range(0, count, ROWS):
        watch.advance(start)
        yield slice(start, min(start + ROWS, count))


def row_batches(count: int, watch: Watch) -> Iterator[Rows]:
    return (np.arange(span.start, span.stop) for span in spans(count, watch))


def indexed_names(names: Iterable[str], watch: Watch) -> Names:
    """With the look-up table built in steps; `Names` would build it in one long call."""
    ids = Names(names)
    index: dict[str, int] = {}
    for start in range(0, len(ids), ROWS):
        watch.check()
        index.update(zip(ids.all[start : start + ROWS], range(start, len(ids)), strict=False))
    ids.index = index
    return ids


def joined_rows(parts: list[Rows]) -> Rows:
    return np.concatenate([np.zeros(0, np.int64), *parts])


def joined_decimals(parts: list[Decimals]) -> Decimals:
    return Decimals.zeros(0).joined(*parts)


def joined_curves(parts: list[Curves]) -> Curves:
    return Curves.of([]).joined(*parts)
