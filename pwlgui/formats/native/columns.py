"""The lists of nodes and arcs, turned into columns a batch at a time.

`records.py` can read any item. The few keys that nearly all items consist of are read a second way
here, a whole batch in one go, because large files open several times faster for it.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import reduce
from itertools import chain, count
from operator import countOf, iadd, itemgetter
from typing import Any

import numpy as np

from pwlgui.formats.batches import indexed_names, joined_curves, joined_decimals, joined_rows
from pwlgui.formats.native import records
from pwlgui.formats.native.codecs import Dialect
from pwlgui.formats.native.values import Fields, number_column
from pwlgui.model import limits
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import with_records
from pwlgui.model.fields import ARC_FIELDS, NODE_FIELDS, Field, values_of
from pwlgui.model.items import Arc, Arcs, Node, Nodes, arc_place, node_place, unknown_node
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Floats, Rows
from pwlgui.model.values.names import Names
from pwlgui.model.watch import Watch

_ARC_KEYS = {"id", "from", "to", "lower", "breakpoints", "slopes"}
_FLAWS = (InputError, KeyError, TypeError, AttributeError)


def _but(fields: Sequence[Field], *names: str) -> list[Field]:
    """`closures.py` decides whether `closed` is ours, once it has the whole network."""
    return [field for field in fields if field.name not in ("closed", *names)]


_FURTHER_NODE = _but(values_of(NODE_FIELDS), "supply")
_FURTHER_ARC = _but(values_of(ARC_FIELDS), "curve")


def _texts(batch: list[Any], key: str) -> list[str]:
    column = list(map(itemgetter(key), batch))
    if countOf(map(type, column), str) != len(column):
        raise TypeError
    return column


def _one_by_one(
    batch: list[Any], record: type[Node | Arc], dialect: Dialect, first: int
) -> dict[int, dict[str, Any]]:
    """Each item's values by its row. Unlike the bulk conversion, this says what is wrong."""
    place, key = (node_place, "nodes") if record is Node else (arc_place, "arcs")
    found = {}
    for row, value in enumerate(batch, first):
        try:
            found[row] = records.take_item(Fields(value), _but(record.FIELDS), dialect)
            record(**found[row])
        except InputError as error:
            if isinstance(value, dict) and isinstance(value.get("id"), str):
                raise error.at(place(value["id"])) from None
            raise error.at(tr("entry {number} of “{key}”", number=row + 1, key=key)) from None
    return found


def _further(
    batch: list[Any], usual: set[str], take: Callable[[Fields], dict[str, Any]], first: int
) -> dict[int, dict[str, Any]]:
    if set().union(*batch) <= usual:
        return {}
    rest = ({key: item[key] for key in item if key not in usual} for item in batch)
    return {row: take(Fields(keys)) for row, keys in enumerate(rest, first) if keys}


class NodeColumns:
    def __init__(self) -> None:
        self._ids: list[str] = []
        self._supply: list[Decimals] = []
        self._xy: list[Floats] = [np.zeros((0, 2))]
        self._further: dict[int, dict[str, Any]] = {}

    def add(self, batch: list[Any], dialect: Dialect) -> None:
        first = len(self._ids)
        limits.check_counts(nodes=first + len(batch))
        try:
            ids = _texts(batch, "id")
            supply = number_column([node.get("supply", 0) for node in batch])
            xy = _positions(batch)
            usual = {"id", "supply"} | (set() if xy is None else {"x", "y"})
            fields = _FURTHER_NODE if xy is None else _but(_FURTHER_NODE, "position")
            self._further |= _further(
                batch, usual, lambda rest: records.take_item(rest, fields, dialect), first
            )
        except _FLAWS:
            self._further |= _one_by_one(batch, Node, dialect, first)
            ids, supply, xy = _texts(batch, "id"), Decimals.zeros(len(batch)), None
        self._ids += ids
        self._supply.append(supply)
        self._xy.append(np.full((len(batch), 2), np.nan) if xy is None else xy)

    def table(self) -> Nodes:
        nodes = Nodes.plain(Names(self._ids), joined_decimals(self._supply))
        return with_records(replace(nodes, xy=np.concatenate(self._xy)), self._further)


def _positions(batch: list[Any]) -> Floats | None:
    """`None` unless every node has a whole position."""
    flat = [node.get(axis) for node in batch for axis in "xy"]
    if None in flat or number_column(flat).magnitude >= 10**300:
        return None
    return np.array(list(map(float, flat))).reshape(-1, 2)


class ArcColumns:
    """Ids wait in tuples: the garbage collector would walk a long list again and again."""

    def __init__(self) -> None:
        self._ids: list[tuple[str, ...]] = []
        self._tails: list[Rows] = []
        self._heads: list[Rows] = []
        # The nodes may come later in the file, so the ends are numbered as they are met.
        self._numbers: dict[str, int] = defaultdict(count().__next__)
        self._curves: list[Curves] = []
        self._count = self._segments = 0
        self._further: dict[int, dict[str, Any]] = {}

    def add(self, batch: list[Any], dialect: Dialect) -> None:
        try:
            ids, tails, heads = (_texts(batch, key) for key in ("id", "from", "to"))
            curves = _curves(batch)
            self._further |= _further(batch, _ARC_KEYS, _arc_taker(dialect), self._count)
        except _FLAWS:
            found = _one_by_one(batch, Arc, dialect, self._count)
            ids, tails, heads = (_texts(batch, key) for key in ("id", "from", "to"))
            curves = Curves.of([values.pop("curve") for values in found.values()])
            self._further |= found
        self._ids.append(tuple(ids))
        self._tails.append(np.fromiter(map(self._numbers.__getitem__, tails), np.int64))
        self._heads.append(np.fromiter(map(self._numbers.__getitem__, heads), np.int64))
        self._curves.append(curves)
        self._count += len(batch)
        self._segments += len(curves.slopes)
        limits.check_counts(arcs=self._count, segments=self._segments)

    def table(self, nodes: Names, watch: Watch) -> Arcs:
        ids = indexed_names(chain.from_iterable(self._ids), watch)
        tail, head = (self._rows(ends, ids, nodes) for ends in (self._tails, self._heads))
        arcs = Arcs.plain(ids, tail, head, joined_curves(self._curves))
        self._curves.clear()
        return with_records(arcs, self._further)

    def _rows(self, ends: list[Rows], ids: Names, nodes: Names) -> Rows:
        numbers = joined_rows(ends)
        rows = nodes.rows(self._numbers)[numbers]
        for row in np.flatnonzero(rows < 0)[:1]:
            raise unknown_node(ids[row], list(self._numbers)[numbers[row]])
        return rows


def _arc_taker(dialect: Dialect) -> Callable[[Fields], dict[str, Any]]:
    return lambda rest: records.take_item(rest, _FURTHER_ARC, dialect)


def _curves(batch: list[Any]) -> Curves:
    breakpoints, slopes = (list(map(itemgetter(key), batch)) for key in ("breakpoints", "slopes"))
    counts = list(map(list.__len__, slopes))  # Unlike `len`, this refuses a text or an object.
    if counts != list(map(list.__len__, breakpoints)) or 0 in counts:
        raise TypeError
    sizes = np.fromiter(counts, np.int64, len(counts))
    unlimited = np.array([ends[-1] is None for ends in breakpoints], bool)
    ends: list[Any] = reduce(iadd, breakpoints, [])
    for stop in sizes.cumsum()[unlimited].tolist():
        ends[stop - 1] = 0
    return Curves(
        number_column([arc.get("lower", 0) for arc in batch]),
        unlimited,
        sizes,
        number_column(ends),
        number_column(reduce(iadd, slopes, [])),
    )
