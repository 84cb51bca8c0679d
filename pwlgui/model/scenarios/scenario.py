"""A named what-if, kept as its differences from the base network."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from pwlgui.model.fields import Field
from pwlgui.model.items import Arc, Extra, Node
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.text import mark

Balance: TypeAlias = Literal["exact", "meet-demand", "max-flow"]
BALANCE_NAMES: dict[Balance, str] = {
    "exact": mark("Exact"),
    "meet-demand": mark("Meet demand"),
    "max-flow": mark("Deliver the most"),
}
BALANCES = tuple(BALANCE_NAMES)

Overrides: TypeAlias = Mapping[str, Mapping[str, Any]]
"""Per id, only the fields that differ, so that a fix to another field of the base comes through."""


@dataclass(frozen=True)
class Scenario:
    """What one what-if changes, adds and removes.

    Its `rules` are applied to the base first, in order, so they never alter its own numbers.
    It overrides fields with values as `value_over_time` gives them. An arc's curve counts as three
    fields: `lower`, `breakpoints` and `slopes`.
    """

    name: str
    balance: Balance | None = None
    nodes: Overrides = field(default_factory=dict)
    arcs: Overrides = field(default_factory=dict)
    added_nodes: tuple[Node, ...] = ()
    added_arcs: tuple[Arc, ...] = ()
    removed_nodes: frozenset[str] = frozenset()
    removed_arcs: frozenset[str] = frozenset()
    extra: Extra = None
    rules: tuple[Adjustment, ...] = ()


def overridable(fields: tuple[Field, ...]) -> list[Field]:
    """All but the id and a node's position. An arc that joins other nodes has its own bend."""
    return [field for field in fields if field.name not in ("id", "position")]
