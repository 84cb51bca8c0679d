"""A scenario as a list of single edits, any of which can be taken out again."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from pwlgui.model.network import Network
from pwlgui.model.scenarios.overlay import CURVE_PARTS
from pwlgui.model.scenarios.scenario import Overrides, Scenario

_TOGETHER = {"curve": CURVE_PARTS, "ends": ("tail", "head", "bend", "label")}
"""Overrides that only make sense together, and so count as one edit."""
_ASPECTS = {name: aspect for aspect, names in _TOGETHER.items() for name in names}


class ScenarioEdit(NamedTuple):
    """One way in which a scenario differs from the base.

    `aspect` is the field that is changed, or an arc's `ends`; `rule` counts from 0.
    """

    kind: Literal["balance", "rule", "changed", "added", "removed"]
    table: Literal["", "nodes", "arcs"] = ""
    id: str = ""
    aspect: str = ""
    rule: int = 0


def edits_of(base: Network, scenario: Scenario) -> list[ScenarioEdit]:
    """An arc that went with a removed node is part of that edit."""
    edits = [ScenarioEdit("balance")] if scenario.balance else []
    edits += [ScenarioEdit("rule", rule=index) for index in range(len(scenario.rules))]
    edits += typed_edits("nodes", scenario.nodes)
    edits += [ScenarioEdit("added", "nodes", node.id) for node in scenario.added_nodes]
    edits += typed_edits("arcs", scenario.arcs)
    edits += [ScenarioEdit("added", "arcs", arc.id) for arc in scenario.added_arcs]
    edits += [ScenarioEdit("removed", "nodes", key) for key in sorted(scenario.removed_nodes)]
    alone = scenario.removed_arcs - _arcs_at(base, scenario.removed_nodes)
    return edits + [ScenarioEdit("removed", "arcs", key) for key in sorted(alone)]


def typed_edits(table: Literal["nodes", "arcs"], overrides: Overrides) -> Iterator[ScenarioEdit]:
    for key, typed in overrides.items():
        names = (name for name in typed if name not in ("bend", "label"))
        for aspect in dict.fromkeys(_ASPECTS.get(name, name) for name in names):
            yield ScenarioEdit("changed", table, key, aspect)


def _arcs_at(base: Network, nodes: frozenset[str]) -> frozenset[str]:
    return frozenset(base.arcs.ids).difference(base.without(nodes).arcs.ids) if nodes else nodes


def without_edits(base: Network, scenario: Scenario, edits: Sequence[ScenarioEdit]) -> Scenario:
    """A node that comes back brings its arcs, and one that goes takes what led to it."""
    gone = set(edits)

    def ids(kind: str, table: str) -> frozenset[str]:
        return frozenset(edit.id for edit in gone if (edit.kind, edit.table) == (kind, table))

    dropped_nodes, dropped_arcs = ids("added", "nodes"), ids("added", "arcs")
    vanished = {key for key in dropped_nodes if key not in base.nodes.ids}
    for key, typed in scenario.arcs.items():
        if typed.get("tail") in vanished or typed.get("head") in vanished:
            gone.add(ScenarioEdit("changed", "arcs", key, "ends"))

    def kept(table: Literal["nodes", "arcs"], key: str, typed: Mapping[str, Any]) -> dict[str, Any]:
        return {
            name: value
            for name, value in typed.items()
            if ScenarioEdit("changed", table, key, _ASPECTS.get(name, name)) not in gone
        }

    removed_nodes = scenario.removed_nodes - ids("removed", "nodes")
    back = _arcs_at(base, scenario.removed_nodes) - _arcs_at(base, removed_nodes)
    rules = enumerate(scenario.rules)
    return replace(
        scenario,
        balance=None if ScenarioEdit("balance") in gone else scenario.balance,
        rules=tuple(rule for index, rule in rules if ScenarioEdit("rule", rule=index) not in gone),
        nodes={k: left for k, typed in scenario.nodes.items() if (left := kept("nodes", k, typed))},
        arcs={k: left for k, typed in scenario.arcs.items() if (left := kept("arcs", k, typed))},
        added_nodes=tuple(node for node in scenario.added_nodes if node.id not in dropped_nodes),
        added_arcs=tuple(
            arc
            for arc in scenario.added_arcs
            if arc.id not in dropped_arcs and vanished.isdisjoint((arc.tail, arc.head))
        ),
        removed_nodes=removed_nodes,
        removed_arcs=scenario.removed_arcs - ids("removed", "arcs") - back,
    )
