"""A change to many numbers at once, such as "all demands +20%". A scenario keeps it as a rule."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from pwlgui.model.errors import InputError
from pwlgui.model.items import Extra
from pwlgui.model.text import mark, tr
from pwlgui.model.values.numbers import Number, storable


@dataclass(frozen=True)
class Quantity:
    """Numbers of one kind: one `part` of a field, in all the nodes or arcs that have it.

    `sign` is −1 where the user's number is the opposite of the one stored. `plural` and `singular`
    name the numbers inside a sentence.
    """

    table: Literal["nodes", "arcs"]
    field: str
    part: Literal["", "breakpoints", "slopes"]
    plural: str
    singular: str
    sign: int = 1


def _limit(curve: str, plural: str, singular: str) -> Quantity:
    return Quantity("nodes", curve, "breakpoints", plural, singular)


def _rate(curve: str, plural: str, singular: str, sign: int = 1) -> Quantity:
    return Quantity("nodes", curve, "slopes", plural, singular, sign)


QUANTITIES = {
    "capacity": Quantity("arcs", "curve", "breakpoints", mark("capacities"), mark("capacity")),
    "cost": Quantity("arcs", "curve", "slopes", mark("costs per unit"), mark("cost per unit")),
    "demand": Quantity("nodes", "supply", "", mark("demands"), mark("demand"), -1),
    "supply": Quantity("nodes", "supply", "", mark("supplies"), mark("supply")),
    "make-limit": _limit("make", mark("production limits"), mark("production limit")),
    "make-cost": _rate("make", mark("production costs"), mark("production cost")),
    "sell-limit": _limit("sell", mark("sales limits"), mark("sales limit")),
    "sell-price": _rate("sell", mark("selling prices"), mark("selling price"), -1),
    "shortage-limit": _limit("shortage", mark("shortage limits"), mark("shortage limit")),
    "shortage-cost": _rate("shortage", mark("costs of unmet demand"), mark("cost of unmet demand")),
    "through-limit": _limit("through", mark("handling limits"), mark("handling limit")),
    "through-cost": _rate("through", mark("handling costs"), mark("handling cost")),
    "store-limit": _limit("store", mark("storage capacities"), mark("storage capacity")),
    "store-cost": _rate("store", mark("holding costs"), mark("holding cost")),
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
            raise InputError(tr("that would turn the numbers negative"))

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
