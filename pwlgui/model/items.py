"""One node or arc as a record, and all of them as columns. `fields.py` describes the fields."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.node_rules import check_node_curve
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.curves.terms import ARC_CURVE, check_number, check_terms, terms_of
from pwlgui.model.errors import InputError, Place
from pwlgui.model.field_columns import (
    MAPPINGS,
    blank_column,
    column_of,
    is_used,
    value_at,
    varied_slots,
)
from pwlgui.model.fields import ARC_FIELDS, NODE_CURVES, NODE_FIELDS, Field, values_of
from pwlgui.model.periods.series import Slot, Varying
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.columns import same
from pwlgui.model.values.decimals import Decimals, Flags, Floats, Rows
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import Number, to_text

Point: TypeAlias = tuple[float, float]
Extra: TypeAlias = Mapping[str, Any] | None
"""Keys of a file that this version does not know, kept for the next save."""

INSIDE = {
    name: {field.name: field.default for field in NODE_FIELDS if field.within == name}
    for name in NODE_CURVES
}
"""The fields that go when their curve goes, with their defaults."""
FORCED_WITH = ("charge", "minimum", "opening_cost")
"""An item that has none of these has no use for being forced open."""


@dataclass(frozen=True)
class Node:
    """A place with a supply (negative: a demand), and with any of five curves.

    The solver chooses how much is made, sold, left unmet, passed through and stored on them.
    """

    FIELDS: ClassVar[tuple[Field, ...]] = NODE_FIELDS

    id: str
    supply: Number = 0
    position: Point | None = None
    closed: bool = False
    extra: Extra = None
    make: Curve | None = None
    sell: Curve | None = None
    shortage: Curve | None = None
    through: Curve | None = None
    store: Curve | None = None
    initial_stock: Number = 0
    varying: Varying = None
    opening_cost: Number = 0
    always_open: bool = False
    make_charge: Number = 0
    make_minimum: Number = 0
    make_discount: bool = False
    sell_charge: Number = 0
    sell_minimum: Number = 0
    sell_discount: bool = False
    shortage_charge: Number = 0
    shortage_minimum: Number = 0
    shortage_discount: bool = False
    through_charge: Number = 0
    through_minimum: Number = 0
    through_discount: bool = False
    store_charge: Number = 0
    store_minimum: Number = 0
    store_discount: bool = False
    store_gain: Number = 1

    def __post_init__(self) -> None:
        values = vars(self)
        check_number("opening_cost", self.opening_cost)
        for name, inside in INSIDE.items():
            if (curve := values[name]) is None:
                values |= inside
                continue
            check_node_curve(name, curve)
            if not self.varying:  # Otherwise the network checks, and names the period.
                try:
                    check_terms(name, curve, terms_of(values, name))
                except InputError as error:
                    raise error.at(curve_place(name)) from None
        if gone := [slot for slot in self.varying or () if _is_stray(values, slot.field)]:
            kept = {slot: each for slot, each in values["varying"].items() if slot not in gone}
            values["varying"] = kept or None


def _is_stray(values: Mapping[str, Any], name: str) -> bool:
    return any(name in inside and values[curve] is None for curve, inside in INSIDE.items())


@dataclass(frozen=True)
class Arc:
    """A way from the node `tail` to the node `head`, which takes `delay` periods.

    `bend` is how far the middle stands off the straight line, to the right of the arrow. `label`
    is the label's offset from that middle. `None` leaves either to the canvas.
    """

    FIELDS: ClassVar[tuple[Field, ...]] = ARC_FIELDS

    id: str
    tail: str
    head: str
    curve: Curve
    closed: bool = False
    bend: float | None = None
    label: Point | None = None
    extra: Extra = None
    delay: Number = 0
    varying: Varying = None
    charge: Number = 0
    minimum: Number = 0
    discount: bool = False
    always_open: bool = False
    gain: Number = 1

    def __post_init__(self) -> None:
        if self.delay < 0 or self.delay.denominator != 1:
            raise bad_delay(self.delay)
        if self.delay and self.curve.runs_back:
            raise InputError(tr("an arc with a delay cannot be two-way"))
        if not self.varying:  # Otherwise the network checks, and names the period.
            check_terms(ARC_CURVE, self.curve, terms_of(vars(self), ARC_CURVE))


def _columns_of(fields: tuple[Field, ...], items: Sequence[Any]) -> dict[str, Any]:
    columns = {
        field.column: column_of(field, [getattr(item, field.name) for item in items])
        for field in values_of(fields)
    }
    for name in MAPPINGS:
        columns[name] = np.fromiter((getattr(item, name) for item in items), object, len(items))
    return {"ids": Names(item.id for item in items), **columns}


def _blank_columns(fields: tuple[Field, ...], ids: Names, **given: Any) -> dict[str, Any]:
    others = (field for field in values_of(fields) if field.column not in given)
    columns = {field.column: blank_column(field, len(ids)) for field in others}
    return {"ids": ids, **given, **columns} | {name: np.full(len(ids), None) for name in MAPPINGS}


def _values_at(table: "Nodes | Arcs", row: int) -> dict[str, Any]:
    values = {
        field.name: value_at(field, getattr(table, field.column), row)
        for field in values_of(table.FIELDS)
    }
    return {
        "id": table.ids[row],
        "extra": table.extra[row],
        "varying": table.varying[row],
        **values,
    }


@dataclass(frozen=True, eq=False)
class Nodes:
    """All nodes, as columns. `xy` has one row a node, NaN where it has no position."""

    FIELDS: ClassVar[tuple[Field, ...]] = NODE_FIELDS

    ids: Names
    supply: Decimals
    xy: Floats
    closed: Flags
    extra: NDArray[np.object_]
    make: OptionalCurves
    sell: OptionalCurves
    shortage: OptionalCurves
    through: OptionalCurves
    store: OptionalCurves
    initial_stock: Decimals
    varying: NDArray[np.object_]
    opening_cost: Decimals
    always_open: Flags
    make_charge: Decimals
    make_minimum: Decimals
    make_discount: Flags
    sell_charge: Decimals
    sell_minimum: Decimals
    sell_discount: Flags
    shortage_charge: Decimals
    shortage_minimum: Decimals
    shortage_discount: Flags
    through_charge: Decimals
    through_minimum: Decimals
    through_discount: Flags
    store_charge: Decimals
    store_minimum: Decimals
    store_discount: Flags
    store_gain: Decimals

    @staticmethod
    def of(nodes: Sequence[Node]) -> "Nodes":
        return Nodes(**_columns_of(NODE_FIELDS, nodes))

    @staticmethod
    def plain(ids: Names, supply: Decimals) -> "Nodes":
        """With every other field at its default."""
        return Nodes(**_blank_columns(NODE_FIELDS, ids, supply=supply))

    def __len__(self) -> int:
        return len(self.ids)

    def __eq__(self, other: object) -> bool:
        return same(self, other)

    @cached_property
    def varied(self) -> frozenset[Slot]:
        return varied_slots(self.varying)

    @cached_property
    def beyond(self) -> list[Field]:
        """The fields in use that go beyond the paper."""
        return [field for field in self.FIELDS if field.beyond and is_used(field, self)]

    def record(self, row: int) -> Node:
        return Node(**_values_at(self, row))

    @cached_property
    def kinds(self) -> Rows:
        """1 for a source, -1 for a sink, else 0. With no supply, its curves decide."""
        trading = self.make.present.astype(np.int64) - self.sell.present
        # A shop is still a shop in a period without demand.
        trading -= self.shortage.present & ~self.make.present & ~self.sell.present
        signs = np.where(self.supply.units != 0, np.sign(self.supply.floats), trading)
        return signs.astype(np.int64)

    @property
    def curves(self) -> dict[str, OptionalCurves]:
        """The columns of those curves that some node has, by name."""
        columns = {name: getattr(self, name) for name in NODE_CURVES}
        return {name: column for name, column in columns.items() if len(column.curves)}


@dataclass(frozen=True, eq=False)
class Arcs:
    """All arcs, as columns.

    `tail` and `head` are rows of the node table. `bend` and `label` are NaN where automatic.
    """

    FIELDS: ClassVar[tuple[Field, ...]] = ARC_FIELDS

    ids: Names
    tail: Rows
    head: Rows
    curves: Curves
    closed: Flags
    bend: Floats
    label: Floats
    extra: NDArray[np.object_]
    delay: Decimals
    varying: NDArray[np.object_]
    charge: Decimals
    minimum: Decimals
    discount: Flags
    always_open: Flags
    gain: Decimals

    @staticmethod
    def of(arcs: Sequence[Arc], nodes: Names) -> "Arcs":
        tail, head = nodes.rows(arc.tail for arc in arcs), nodes.rows(arc.head for arc in arcs)
        for row in np.flatnonzero((tail < 0) | (head < 0))[:1]:
            arc = arcs[row]
            raise unknown_node(arc.id, arc.tail if tail[row] < 0 else arc.head)
        return Arcs(tail=tail, head=head, **_columns_of(ARC_FIELDS, arcs))

    @staticmethod
    def plain(ids: Names, tail: Rows, head: Rows, curves: Curves) -> "Arcs":
        """With every other field at its default."""
        return Arcs(**_blank_columns(ARC_FIELDS, ids, tail=tail, head=head, curves=curves))

    def __len__(self) -> int:
        return len(self.ids)

    def __eq__(self, other: object) -> bool:
        return same(self, other)

    @cached_property
    def varied(self) -> frozenset[Slot]:
        return varied_slots(self.varying)

    @cached_property
    def beyond(self) -> list[Field]:
        """The fields in use that go beyond the paper."""
        return [field for field in self.FIELDS if field.beyond and is_used(field, self)]

    def record(self, row: int, nodes: Names) -> Arc:
        return Arc(tail=nodes[self.tail[row]], head=nodes[self.head[row]], **_values_at(self, row))


def is_given_name(arc_id: str) -> bool:
    """Whether someone chose it. Automatic ids are `a9` here, and `e9` in graph files."""
    return not re.fullmatch("[ae][0-9]+", arc_id)


def arc_title(arc_id: str, start: str, end: str, is_parallel: bool = False) -> str:
    """What people call an arc: `South → Derby`, with its id only where that tells them more."""
    route = f"{start} → {end}"
    return f"{route} ({arc_id})" if is_parallel or is_given_name(arc_id) else route


def arc_place(arc_id: str, title: str = "") -> str:
    place = Place(tr("arc {name}", name=quoted(arc_id)))
    place.shown = tr("arc {name}", name=title) if title else place
    return place


def curve_place(name: str) -> str:
    place = Place(quoted(name))
    place.shown = tr(NODE_CURVES[name].title)
    return place


def node_place(node_id: str) -> str:
    return tr("node {name}", name=quoted(node_id))


def place_of(item: Node | Arc) -> str:
    if isinstance(item, Node):
        return node_place(item.id)
    return arc_place(item.id, arc_title(item.id, item.tail, item.head))


def row_place(table: Nodes | Arcs, names: Names, row: int) -> str:
    """As `place_of`, for a row of a table whose arcs end at the nodes `names`."""
    if isinstance(table, Nodes):
        return node_place(table.ids[row])
    key, tail, head = table.ids[row], table.tail[row], table.head[row]
    is_parallel = bool(((table.tail == tail) & (table.head == head)).sum() > 1)
    return arc_place(key, arc_title(key, names[tail], names[head], is_parallel))


def period_place(name: str) -> str:
    return tr("period {name}", name=quoted(name))


def bad_delay(delay: Number) -> InputError:
    sentence = tr("the delay must be a whole number of periods, 0 or more, not {delay}")
    return InputError(sentence.format(delay=to_text(delay)))


def unknown_node(arc_id: str, node_id: str) -> InputError:
    return InputError(tr("there is no node {name}", name=quoted(node_id))).at(arc_place(arc_id))
