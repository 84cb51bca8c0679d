"""What each of a scenario's rules really changes."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pwlgui.model.differences import changed_rows
from pwlgui.model.errors import InputError
from pwlgui.model.fields import field_named
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import value_over_time
from pwlgui.model.scenarios.adjusted_items import ruled_item
from pwlgui.model.scenarios.adjusted_network import adjusted
from pwlgui.model.scenarios.adjustment import Quantity
from pwlgui.model.scenarios.curve_parts import typed_parts
from pwlgui.model.scenarios.scenario import Scenario


class Effect(NamedTuple):
    """The items whose numbers a rule changes, and why any others cannot follow it."""

    changed: frozenset[str]
    refusals: list[InputError]


def effects(
    base: Network, scenario: Scenario, among: Mapping[str, frozenset[str]] | None = None
) -> list[Effect]:
    """One for each rule. `among` limits the search to some ids of "nodes" and of "arcs"."""
    found, network = [], base
    for rule in scenario.rules:
        what, refusals = rule.what, list[InputError]()
        if among is not None:
            rule = replace(rule, ids=frozenset(filter(rule.reaches, among[what.table])))
        before, network = network, adjusted(network, rule, refused=refusals.append)
        old, new = getattr(before, what.table), getattr(network, what.table)
        column = field_named(new.FIELDS, what.field).column
        rows = changed_rows(old, new, np.arange(len(old)), [column, "varying"])
        ids = frozenset(new.ids.take(np.flatnonzero(rows)))
        ids -= scenario.removed_arcs if what.table == "arcs" else scenario.removed_nodes
        found.append(Effect(ids - typed_ids(base, scenario, what, ids), refusals))
    return found


def typed_ids(
    base: Network, scenario: Scenario, what: Quantity, among: frozenset[str] | None = None
) -> frozenset[str]:
    """The items for which the scenario has that number of its own. No rule reaches them."""
    if what.table == "arcs":
        typed = [
            key for key, fields in scenario.arcs.items() if (what.part or what.field) in fields
        ]
        return frozenset([*typed, *(arc.id for arc in scenario.added_arcs)])

    def has_part(key: str) -> bool:
        node = ruled_item(base.node(key), scenario.rules, base.periods)
        curves = scenario.nodes[key][what.field], value_over_time(node, what.field)
        return what.part in typed_parts(*curves, base.periods)

    typed = [key for key, fields in scenario.nodes.items() if what.field in fields]
    if what.part:
        typed = [key for key in typed if (among is None or key in among) and has_part(key)]
    return frozenset([*typed, *(node.id for node in scenario.added_nodes)])
