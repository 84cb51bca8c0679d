"""Keeping scenarios valid, and true to their intent, while what lies under them is edited."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from pwlgui.model.differences import Differences, differences
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Arcs
from pwlgui.model.network import Network
from pwlgui.model.periods.cells import check_every_period
from pwlgui.model.scenarios.adjusted_items import ruled_item
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.scenarios.overlay import CURVE_PARTS, overridden, override_values
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.values.names import Names
from pwlgui.model.watch import Watch

_ENDS = ("tail", "head")


def on_new_base(scenarios: Sequence[Scenario], old: Network, new: Network) -> tuple[Scenario, ...]:
    """The scenarios after an edit of the base, less whatever hung on items that are gone."""
    change = differences(old, new)
    return tuple(_on_new_base(scenario, old, new, change) for scenario in scenarios)


def _on_new_base(scenario: Scenario, old: Network, new: Network, change: Differences) -> Scenario:
    added = {node.id for node in scenario.added_nodes}

    def exists(node_id: str) -> bool:
        return node_id in new.nodes.ids or node_id in added

    arcs: dict[str, Mapping[str, Any]] = {}
    stranded = set()
    for key, typed in scenario.arcs.items():
        if key not in new.arcs.ids:
            continue
        row = new.arcs.ids.index[key]
        if change.reconnected[row] and any(end in typed for end in _ENDS):
            # Half of the scenario's route and half of the base's new one would be neither.
            typed = {end: getattr(old.arc(key), end) for end in _ENDS} | dict(typed)
        if not all(exists(typed[end]) for end in _ENDS if end in typed):
            stranded.add(key)
        elif change.edited_arcs[row]:
            was, now = (ruled_item(n.arc(key), scenario.rules, n.periods) for n in (old, new))
            arcs[key] = _fitting(typed, was, now, new.periods)
        else:
            arcs[key] = typed
    return replace(
        scenario,
        nodes={key: typed for key, typed in scenario.nodes.items() if key in new.nodes.ids},
        arcs=arcs,
        rules=tuple(_rules_within(scenario.rules, change)),
        added_arcs=tuple(a for a in scenario.added_arcs if exists(a.tail) and exists(a.head)),
        removed_nodes=frozenset(key for key in scenario.removed_nodes if key in new.nodes.ids),
        removed_arcs=frozenset(
            key for key in scenario.removed_arcs | stranded if key in new.arcs.ids
        ),
    )


def _rules_within(rules: Sequence[Adjustment], change: Differences) -> Iterator[Adjustment]:
    for rule in rules:
        removed = change.removed_arcs if rule.what.table == "arcs" else change.removed_nodes
        if rule.ids is None or rule.ids.isdisjoint(removed):
            yield rule
        elif ids := rule.ids.difference(removed):
            yield replace(rule, ids=ids)


def with_fitting_overrides(
    scenario: Scenario, base: Network, old_rules: Sequence[Adjustment], watch: Watch
) -> Scenario:
    """The scenario after its rules have changed under its overrides."""
    arcs = {}
    for key, typed in scenario.arcs.items():
        watch.check()
        arc = base.arc(key)
        was, now = (ruled_item(arc, rules, base.periods) for rules in (old_rules, scenario.rules))
        arcs[key] = typed if was == now else _fitting(typed, was, now, base.periods)
    return replace(scenario, arcs=arcs)


def _fitting(
    typed: Mapping[str, Any], was: Arc, now: Arc, periods: Sequence[str]
) -> Mapping[str, Any]:
    """An arc's overrides; its whole former curve, if they do not fit the arc now under them."""
    try:
        arc = overridden(now, typed, periods)
        if arc.varying:
            check_every_period(Arcs.of([arc], Names({arc.tail, arc.head})), periods)
    except InputError:
        former = override_values(overridden(was, typed, periods))
        kept = [*CURVE_PARTS, *(["delay"] if former["delay"] != now.delay else [])]
        return {**typed, **{name: former[name] for name in kept}}
    return typed
