"""Fresh ids and renames, which must hold across the base and all its scenarios."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count

from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.scenarios.overlay import ENDS
from pwlgui.model.text import quoted, tr


def node_id_taken(base: Network) -> Callable[[str], bool]:
    added = {node.id for scenario in base.scenarios for node in scenario.added_nodes}
    return lambda name: name in base.nodes.ids or name in added


def arc_id_taken(base: Network) -> Callable[[str], bool]:
    added = {arc.id for scenario in base.scenarios for arc in scenario.added_arcs}
    return lambda name: name in base.arcs.ids or name in added


def _fresh(prefix: str, first: int, taken: Callable[[str], bool]) -> Iterator[str]:
    return (name for number in count(first) if not taken(name := f"{prefix}{number}"))


def fresh_node_ids(base: Network) -> Iterator[str]:
    return _fresh("n", len(base.nodes) + 1, node_id_taken(base))


def fresh_arc_ids(base: Network) -> Iterator[str]:
    return _fresh("a", len(base.arcs) + 1, arc_id_taken(base))


def unused(name: str, taken: Callable[[str], bool]) -> str:
    """`name`, or `name 2`, `name 3`… for a copy."""
    return next(_fresh(f"{name} ", 2, taken)) if taken(name) else name


def checked_name(name: str, taken: Callable[[str], bool]) -> str:
    if not name:
        raise InputError(tr("a name cannot be empty"))
    if taken(name):
        raise InputError(tr("the name {name} is already in use", name=quoted(name)))
    return name


def rename_node(base: Network, old: str, new: str) -> Network:
    checked_name(new, node_id_taken(base))

    def swap(name: str) -> str:
        return new if name == old else name

    scenarios = tuple(
        replace(
            scenario,
            nodes={swap(key): fields for key, fields in scenario.nodes.items()},
            arcs={
                key: {**fields, **{e: swap(fields[e]) for e in ENDS if e in fields}}
                for key, fields in scenario.arcs.items()
            },
            added_nodes=tuple(replace(node, id=swap(node.id)) for node in scenario.added_nodes),
            added_arcs=tuple(
                replace(arc, tail=swap(arc.tail), head=swap(arc.head))
                for arc in scenario.added_arcs
            ),
            removed_nodes=frozenset(map(swap, scenario.removed_nodes)),
            rules=_renamed_in(scenario.rules, "nodes", swap),
        )
        for scenario in base.scenarios
    )
    ids = base.nodes.ids.renamed(old, new) if old in base.nodes.ids else base.nodes.ids
    return replace(base, nodes=replace(base.nodes, ids=ids), scenarios=scenarios)


def rename_arc(base: Network, old: str, new: str) -> Network:
    checked_name(new, arc_id_taken(base))

    def swap(name: str) -> str:
        return new if name == old else name

    scenarios = tuple(
        replace(
            scenario,
            arcs={swap(key): fields for key, fields in scenario.arcs.items()},
            added_arcs=tuple(replace(arc, id=swap(arc.id)) for arc in scenario.added_arcs),
            removed_arcs=frozenset(map(swap, scenario.removed_arcs)),
            rules=_renamed_in(scenario.rules, "arcs", swap),
        )
        for scenario in base.scenarios
    )
    ids = base.arcs.ids.renamed(old, new) if old in base.arcs.ids else base.arcs.ids
    return replace(base, arcs=replace(base.arcs, ids=ids), scenarios=scenarios)


def _renamed_in(
    rules: tuple[Adjustment, ...], table: str, swap: Callable[[str], str]
) -> tuple[Adjustment, ...]:
    def renamed(rule: Adjustment) -> Adjustment:
        ids = rule.ids and frozenset(map(swap, rule.ids))
        return replace(rule, ids=ids, spared=frozenset(map(swap, rule.spared)))

    return tuple(renamed(rule) if rule.what.table == table else rule for rule in rules)
