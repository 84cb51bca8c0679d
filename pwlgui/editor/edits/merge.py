"""Merging nodes, in the shown network and in the scenarios that build on it."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from pwlgui.editor.document_state import DocumentState
from pwlgui.model.differences import differences
from pwlgui.model.errors import InputError
from pwlgui.model.merging import merged
from pwlgui.model.network import Network
from pwlgui.model.scenarios.adjusted_network import having
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.recording import recorded
from pwlgui.model.scenarios.rule_upkeep import without_removed
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.text import quoted, tr


def in_order_of_arcs(network: Network, names: Collection[str]) -> list[str]:
    """The node with the most arcs first: its spelling is likeliest to be the right one."""
    ends = np.concatenate([network.arcs.tail, network.arcs.head])
    counts, index = np.bincount(ends, minlength=len(network.nodes)), network.nodes.ids.index
    return sorted(names, key=lambda name: (-counts[index[name]], index[name]))


def merge_nodes(state: DocumentState, names: list[str]) -> DocumentState:
    """In the base, each scenario keeps what it says about any of the nodes."""
    after = state.edited(merged(state.whole, [names]))
    if state.scenario is not None:
        return after
    base = after.base
    for scenario in state.base.scenarios:
        try:
            joined = merged(applied(state.base, scenario.name), [names])
        except InputError as error:
            raise error.at(tr("scenario {name}", name=quoted(scenario.name))) from None
        base = _with_rules_inherited(base, state.base, scenario, names)
        drawn = replace(joined, details=base.details)
        base = recorded(base, scenario.name, applied(base, scenario.name), drawn)
    return replace(DocumentState.of(base), heirs=dict.fromkeys(names[1:], names[0]))


def _with_rules_inherited(
    base: Network, old: Network, scenario: Scenario, names: list[str]
) -> Network:
    """A rule reaches the merged node if it reached all those that had such a number."""
    rules = []
    for rule in scenario.rules:
        if rule.what.table == "nodes":
            has_number = having(old, rule.what)
            holders = [name for name in names if has_number[old.nodes.ids.index[name]]]
            if holders:
                inherits = all(map(rule.reaches, holders))
                rule = (rule.taking_in if inherits else rule.leaving_out)(names[:1])
        rules.append(rule)
    kept = tuple(
        rule for rule in without_removed(rules, differences(old, base)) if rule.ids != frozenset()
    )
    scenarios = (
        replace(each, rules=kept) if each.name == scenario.name else each for each in base.scenarios
    )
    return replace(base, scenarios=tuple(scenarios))
