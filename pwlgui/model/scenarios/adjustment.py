"""A change to many numbers at once, such as "all demands +20%". A scenario keeps it as a rule."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

from pwlgui.model.errors import InputError
from pwlgui.model.fields import ARC_FIELDS, NODE_FIELDS, Field, Words
from pwlgui.model.items import Extra
from pwlgui.model.text import mark, tr
from pwlgui.model.values.numbers import Number, storable


@dataclass(frozen=True)
class Quantity:
    """Numbers of one kind: one `part` of a field, in all the nodes or arcs that have it.

    `sign` is −1 where the user's number is the opposite of the one stored. `plural` and `singular`
    name the numbers inside a sentence. `since` is the field's first format version.
    """

    table: Literal["nodes", "arcs"]
    field: str
    part: Literal["", "breakpoints", "slopes"]
    plural: str
    singular: str
    sign: int = 1
    since: int = 1


def _quantities(table: Literal["nodes", "arcs"], field: Field) -> dict[str, Quantity]:
    """By their names in the network file."""

    def quantity(part: Any, words: Words | Field, sign: int = 1) -> Quantity:
        return Quantity(table, field.name, part, words.plural, words.singular, sign, field.since)

    if field.name == "supply":
        demand = quantity("", Words("", mark("demand"), mark("demands")), -1)
        return {
            "demand": demand,
            "supply": quantity("", Words("", mark("supply"), mark("supplies"))),
        }
    if (words := field.curve_words) is None:
        return {field.flat_key: quantity("", field)} if field.plural else {}
    limit, rate = quantity("breakpoints", words.limit), quantity("slopes", words.rate, field.sign)
    if table == "arcs":
        return {"capacity": limit, "cost": rate}
    return {
        f"{field.key}-limit": limit,
        f"{field.key}-{'cost' if field.sign > 0 else 'price'}": rate,
    }


QUANTITIES = {
    **{key: each for field in ARC_FIELDS for key, each in _quantities("arcs", field).items()},
    **{key: each for field in NODE_FIELDS for key, each in _quantities("nodes", field).items()},
}


@dataclass(frozen=True)
class Adjustment:
    """Each number of that key of `QUANTITIES` becomes number × `factor` + `shift`.

    It reaches the items with those `ids`; without `ids` all but the `spared`, later ones too.
    """

    quantity: str
    factor: Number = 1
    shift: Number = 0
    ids: frozenset[str] | None = None
    extra: Extra = None
    spared: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        if self.factor < 0:
            raise InputError(tr("that would make the numbers negative"))

    @property
    def what(self) -> Quantity:
        return QUANTITIES[self.quantity]

    def of(self, value: Number) -> Number:
        return storable(value * self.factor + self.shift)

    def reaches(self, item_id: str) -> bool:
        return item_id not in self.spared if self.ids is None else item_id in self.ids

    def same_change(self, other: "Adjustment") -> bool:
        """Whether the two differ only in the items that they reach."""
        mine, theirs = ((each.quantity, each.factor, each.shift) for each in (self, other))
        return mine == theirs

    def taking_in(self, ids: Iterable[str]) -> "Adjustment":
        if self.ids is None:
            return replace(self, spared=self.spared.difference(ids))
        return replace(self, ids=self.ids.union(ids))

    def leaving_out(self, ids: Iterable[str]) -> "Adjustment":
        if self.ids is None:
            return replace(self, spared=self.spared.union(ids))
        return replace(self, ids=self.ids.difference(ids))
