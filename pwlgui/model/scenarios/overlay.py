"""Applying a scenario: from the base network to the one that the scenario stands for."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node, place_of
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import CurveOverTime, Item, value_over_time, with_values
from pwlgui.model.scenarios.adjusted_network import adjusted
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.scenarios.scenario import Scenario, overridable
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.watch import Watch

ENDS = ("tail", "head")
CURVE_PARTS = CurveOverTime._fields


def find(base: Network, name: str) -> Scenario:
    for scenario in base.scenarios:
        if scenario.name == name:
            return scenario
    known = listed([quoted(scenario.name) for scenario in base.scenarios]) or tr("none")
    raise InputError(
        tr("there is no scenario {name} (scenarios: {known})", name=quoted(name), known=known)
    )


def applied(base: Network, name: str | None) -> Network:
    """The network of that scenario, which has no scenarios itself; `None` names the base."""
    if name is None:
        return base
    scenario = find(base, name)
    try:
        network = _with_typed_items(ruled(base, scenario.rules), scenario)
    except InputError as error:
        raise error.at(tr("scenario {name}", name=quoted(name))) from None
    network = network.without(scenario.removed_nodes, scenario.removed_arcs)
    return replace(network, balance=scenario.balance or base.balance, scenarios=())


def ruled(base: Network, rules: Sequence[Adjustment], watch: Watch | None = None) -> Network:
    """An item that cannot follow a rule keeps its numbers; the list of edits tells of it."""
    for rule in rules:
        base = adjusted(base, rule, watch, refused=lambda _: None)
    return base


def _with_typed_items(base: Network, scenario: Scenario) -> Network:
    named = [("nodes", scenario.nodes.keys()), ("arcs", scenario.arcs.keys())]
    for table, keys in (*named, *((rule.what.table, rule.ids or ()) for rule in scenario.rules)):
        for unknown in (key for key in keys if key not in getattr(base, table).ids):
            raise InputError(tr("the base network has no {name}", name=quoted(unknown)))
    nodes = [overridden(base.node(k), each, base.periods) for k, each in scenario.nodes.items()]
    arcs = [overridden(base.arc(k), each, base.periods) for k, each in scenario.arcs.items()]
    # An item that the scenario adds stands in for one of that id in the base.
    nodes = list({node.id: node for node in (*nodes, *scenario.added_nodes)}.values())
    arcs = list({arc.id: arc for arc in (*arcs, *scenario.added_arcs)}.values())
    return base.put(nodes, arcs)


def override_values(item: Node | Arc) -> dict[str, Any]:
    """All that a scenario may override in the item. An arc's curve counts as its three parts."""
    values = {field.name: value_over_time(item, field.name) for field in overridable(item.FIELDS)}
    if isinstance(item, Arc):
        values |= values.pop("curve")._asdict()
    return values


def overridden(item: Item, overrides: Mapping[str, Any], periods: Sequence[str]) -> Item:
    values = {name: value for name, value in overrides.items() if name not in CURVE_PARTS}
    if isinstance(item, Arc):
        parts = {name: overrides[name] for name in CURVE_PARTS if name in overrides}
        values["curve"] = value_over_time(item, "curve")._replace(**parts)
        ends = values.get("tail", item.tail), values.get("head", item.head)
        values.setdefault("bend", bend_between(item, *ends))
    try:
        return with_values(item, values, periods)
    except InputError as error:
        raise error.at(place_of(item)) from None


def typed_values(
    underneath: Node | Arc, shown: Node | Arc, known: Mapping[str, Any]
) -> Mapping[str, Any]:
    """What differs, and what was typed earlier even if the base has since come to agree."""
    inherited = override_values(underneath)
    if isinstance(underneath, Arc) and isinstance(shown, Arc):
        inherited["bend"] = bend_between(underneath, shown.tail, shown.head)
    values = override_values(shown)
    return {
        name: value
        for name, value in values.items()
        if value != inherited[name] or (name in known and known[name] == value)
    }


def bend_between(arc: Arc, tail: str, head: str) -> float | None:
    """The arc's bend once it has those ends: reversed, it keeps its place in the drawing."""
    is_reversed = tail != head and (tail, head) == (arc.head, arc.tail)
    return -arc.bend if arc.bend and is_reversed else arc.bend
