"""What scenarios say about copied items travels with them, and joins the scenario of that name."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from pwlgui.editor.edits.naming import arc_id_taken, node_id_taken, unused
from pwlgui.model.items import Node
from pwlgui.model.network import Network
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.scenarios.overlay import ENDS
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.values.decimals import Floats

NewIds = Mapping[str, Mapping[str, str]]
"""For "nodes" and for "arcs", the id that each copied item has once it is pasted."""


def about(scenario: Scenario, part: Network) -> Scenario:
    """The scenario's edits of that part of its base, with what it has added there."""
    nodes, arcs = part.nodes.ids, part.arcs.ids
    added = _added_around(scenario, part)
    present = {*nodes, *(node.id for node in added)}
    rules = []
    for rule in scenario.rules:
        ids = getattr(part, rule.what.table).ids
        named = None if rule.ids is None else frozenset(filter(ids.__contains__, rule.ids))
        if named is None or named:
            spared = frozenset(filter(ids.__contains__, rule.spared))
            rules.append(replace(rule, ids=named, spared=spared))
    return Scenario(
        scenario.name,
        nodes={key: typed for key, typed in scenario.nodes.items() if key in nodes},
        arcs={
            key: typed
            for key, typed in scenario.arcs.items()
            if key in arcs and present.issuperset(typed[end] for end in ENDS if end in typed)
        },
        added_nodes=added,
        added_arcs=tuple(arc for arc in scenario.added_arcs if present >= {arc.tail, arc.head}),
        removed_nodes=frozenset(filter(nodes.__contains__, scenario.removed_nodes)),
        removed_arcs=frozenset(filter(arcs.__contains__, scenario.removed_arcs)),
        rules=tuple(rules),
    )


def _added_around(scenario: Scenario, part: Network) -> tuple[Node, ...]:
    """The scenario's own nodes that are joined to the part, also by way of one another."""
    added, neighbours = {node.id for node in scenario.added_nodes}, defaultdict[str, set[str]](set)
    for arc in scenario.added_arcs:
        neighbours[arc.tail].add(arc.head)
        neighbours[arc.head].add(arc.tail)
    rerouted = (typed for key, typed in scenario.arcs.items() if key in part.arcs.ids)
    found = {*part.nodes.ids, *added & {typed.get(end) for typed in rerouted for end in ENDS}}
    waiting = list(found & neighbours.keys())
    while waiting:
        further = (neighbours[waiting.pop()] & added) - found
        found |= further
        waiting += further
    return tuple(node for node in scenario.added_nodes if node.id in found)


def with_copies(base: Network, part: Network, new_ids: NewIds, offset: Floats) -> Network:
    """`base` has the part's items already, and gets their edits."""
    copied = {scenario.name: scenario for scenario in part.scenarios}
    scenarios = tuple(
        _joined(base, scenario, copied[scenario.name], new_ids, offset)
        if scenario.name in copied
        else scenario
        for scenario in base.scenarios
    )
    return replace(base, scenarios=scenarios)


def _add_new_ids(new_ids: dict[str, str], ids: list[str], taken: Callable[[str], bool]) -> None:
    given = set[str]()
    for key in (key for key in ids if key not in new_ids):
        new_ids[key] = unused(key, lambda name: taken(name) or name in given)
        given.add(new_ids[key])


def _joined(
    base: Network, scenario: Scenario, copy: Scenario, new_ids: NewIds, offset: Floats
) -> Scenario:
    nodes, arcs = dict(new_ids["nodes"]), dict(new_ids["arcs"])
    # After a cut the scenario still has its own nodes, and the arcs between them.
    was_cut = all(old == new for old, new in nodes.items())
    staying = {node.id for node in scenario.added_nodes if was_cut}
    added_nodes = [node for node in copy.added_nodes if node.id not in staying]
    added_arcs = [arc for arc in copy.added_arcs if not staying >= {arc.tail, arc.head}]
    _add_new_ids(nodes, [node.id for node in added_nodes], node_id_taken(base))
    _add_new_ids(arcs, [arc.id for arc in added_arcs], arc_id_taken(base))
    nodes = {key: key for key in staying} | nodes

    def placed(node: Node) -> Node:
        x, y = np.add(node.position or (0, 0), offset).tolist()
        return replace(node, id=nodes[node.id], position=(x, y))

    rerouted = {
        arcs[key]: {**typed, **{end: nodes[typed[end]] for end in ENDS if end in typed}}
        for key, typed in copy.arcs.items()
    }
    joined_arcs = (
        replace(arc, id=arcs[arc.id], tail=nodes[arc.tail], head=nodes[arc.head])
        for arc in added_arcs
    )
    return replace(
        scenario,
        nodes={**scenario.nodes, **{nodes[key]: typed for key, typed in copy.nodes.items()}},
        arcs={**scenario.arcs, **rerouted},
        added_nodes=(*scenario.added_nodes, *map(placed, added_nodes)),
        added_arcs=(*scenario.added_arcs, *joined_arcs),
        removed_nodes=scenario.removed_nodes | {nodes[key] for key in copy.removed_nodes},
        removed_arcs=scenario.removed_arcs | {arcs[key] for key in copy.removed_arcs},
        rules=tuple(_joined_rules(scenario.rules, copy.rules, new_ids)),
    )


def _joined_rules(
    rules: Sequence[Adjustment], copied: Sequence[Adjustment], new_ids: NewIds
) -> Iterator[Adjustment]:
    """Both lists keep their order. A copied rule joins its like, where that is still there.

    A rule for all items that is no longer there stays away: it has been changed or removed.
    """
    waiting = list(rules)
    for rule in copied:
        names = new_ids[rule.what.table]
        reached = frozenset(new for old, new in names.items() if rule.reaches(old))
        place = _place_of_like(waiting, rule)
        if place is not None:
            yield from waiting[:place]
            like, waiting = waiting[place], waiting[place + 1 :]
            yield like.taking_in(reached).leaving_out(set(names.values()) - reached)
        elif rule.ids is not None:
            yield replace(rule, ids=reached)
    yield from waiting


def _place_of_like(rules: Sequence[Adjustment], rule: Adjustment) -> int | None:
    for place, other in enumerate(rules):
        if other.same_change(rule) and (other.ids is None) == (rule.ids is None):
            return place
        if other.ids is None and rule.ids is not None:
            break  # That rule's own copy may be yet to come.
    return None
