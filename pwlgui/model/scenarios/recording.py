"""Recording an edit: in the scenario where it was made, or in the base under all scenarios."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pwlgui.model.differences import (
    Differences,
    changed_rows,
    differences,
    missing,
    same_problem_and_ids,
)
from pwlgui.model.field_columns import with_rows
from pwlgui.model.items import Arc, Arcs, Node, Nodes
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import Item
from pwlgui.model.scenarios.adjusted_items import ruled_item
from pwlgui.model.scenarios.overlay import find, typed_values
from pwlgui.model.scenarios.scenario import Overrides, Scenario
from pwlgui.model.scenarios.upkeep import on_new_base
from pwlgui.model.values.columns import put_rows
from pwlgui.model.values.decimals import Flags, Rows
from pwlgui.model.values.names import Names


def recorded(base: Network, name: str | None, before: Network, after: Network) -> Network:
    """The base once an edit has turned scenario `name`'s network from `before` into `after`.

    Numbers and structure go into the scenario. The drawing and the details are shared by all.
    """
    if name is None:
        if not after.scenarios or same_problem_and_ids(before, after):
            return after
        return replace(after, scenarios=on_new_base(after.scenarios, before, after))
    scenario, change = find(base, name), differences(before, after)
    moved_nodes = changed_rows(before.nodes, after.nodes, change.old_node, _drawing(after.nodes))
    moved_arcs = changed_rows(before.arcs, after.arcs, change.old_arc, _drawing(after.arcs))
    base = _with_shared_drawing(base, after, change, moved_arcs)
    edited = _with_edits(
        scenario, base, after, change.edited_nodes, moved_nodes, change.edited_arcs | moved_arcs
    )
    if after.balance != before.balance:
        edited = replace(edited, balance=None if after.balance == base.balance else after.balance)
    scenarios = tuple(edited if other is scenario else other for other in base.scenarios)
    return replace(base, scenarios=scenarios)


def _drawing(table: Nodes | Arcs) -> list[str]:
    return [field.column for field in table.FIELDS if field.part == "drawing"]


def _with_shared_drawing(
    base: Network, after: Network, change: Differences, moved_arcs: Flags
) -> Network:
    """The base drawn like `after`, but for the arcs that join other nodes there."""
    node_rows, arc_rows = base.nodes.ids.rows(after.nodes.ids), base.arcs.ids.rows(after.arcs.ids)
    rows = np.flatnonzero(moved_arcs & ~change.reconnected & (arc_rows >= 0))
    tail, head = node_rows[after.arcs.tail[rows]], node_rows[after.arcs.head[rows]]
    base_tail, base_head = base.arcs.tail[arc_rows[rows]], base.arcs.head[arc_rows[rows]]
    same_way = (tail == base_tail) & (head == base_head)
    shared = same_way | ((tail == base_head) & (head == base_tail))
    bends = after.arcs.bend[rows] * np.where(same_way, 1, -1)
    targets, kept = arc_rows[rows[shared]], np.flatnonzero(node_rows >= 0)
    drawn = _drawn_like(base.arcs, targets, after.arcs, rows[shared])
    drawn["bend"] = put_rows(base.arcs.bend, targets, bends[shared])
    nodes = replace(base.nodes, **_drawn_like(base.nodes, node_rows[kept], after.nodes, kept))
    arcs = replace(base.arcs, **drawn) if targets.size else base.arcs
    return replace(base, nodes=nodes, arcs=arcs, details=after.details)


def _drawn_like(
    table: Nodes | Arcs, targets: Rows, other: Nodes | Arcs, rows: Rows
) -> dict[str, Any]:
    """The table's drawing columns, with the `rows` of the other's at `targets`."""
    columns = {}
    for name in _drawing(table):
        new = getattr(other, name)
        taken = new[rows] if isinstance(new, np.ndarray) else new.take(rows)
        columns[name] = with_rows(getattr(table, name), targets, taken)
    return columns


def _with_edits(
    scenario: Scenario,
    base: Network,
    after: Network,
    edited_nodes: Flags,
    moved_nodes: Flags,
    changed_arcs: Flags,
) -> Scenario:
    node_rows, arc_rows = base.nodes.ids.rows(after.nodes.ids), base.arcs.ids.rows(after.arcs.ids)
    # An item that the scenario added becomes an override once the base has one of that id.
    node_ids = [*after.nodes.ids.take(np.flatnonzero(edited_nodes & (node_rows >= 0)))]
    node_ids += [node.id for node in scenario.added_nodes if node.id in base.nodes.ids]
    arc_ids = [*after.arcs.ids.take(np.flatnonzero(changed_arcs & (arc_rows >= 0)))]
    arc_ids += [arc.id for arc in scenario.added_arcs if arc.id in base.arcs.ids]
    changed_nodes = edited_nodes | moved_nodes

    def ruled_node(key: str) -> Node:
        return ruled_item(base.node(key), scenario.rules, base.periods)

    def ruled_arc(key: str) -> Arc:
        return ruled_item(base.arc(key), scenario.rules, base.periods)

    return replace(
        scenario,
        nodes=_overrides(scenario.nodes, node_ids, after.nodes.ids, ruled_node, after.node),
        arcs=_overrides(scenario.arcs, arc_ids, after.arcs.ids, ruled_arc, after.arc),
        added_nodes=_added(
            scenario.added_nodes, after.nodes.ids, node_rows < 0, changed_nodes, after.node
        ),
        added_arcs=_added(
            scenario.added_arcs, after.arcs.ids, arc_rows < 0, changed_arcs, after.arc
        ),
        removed_nodes=frozenset(base.nodes.ids.take(missing(len(base.nodes), node_rows))),
        removed_arcs=frozenset(base.arcs.ids.take(missing(len(base.arcs), arc_rows))),
    )


def _overrides(
    known: Overrides,
    edited: Sequence[str],
    present: Names,
    underneath: Callable[[str], Item],
    shown: Callable[[str], Item],
) -> Overrides:
    fresh = {
        key: typed_values(underneath(key), shown(key), known.get(key, {}))
        for key in edited
        if key in present
    }
    return {key: typed for key, typed in {**known, **fresh}.items() if typed and key in present}


def _added(
    known: Sequence[Item], ids: Names, added: Flags, changed: Flags, record: Callable[[str], Item]
) -> tuple[Item, ...]:
    """Records are slow to make, and a drag comes here at each frame, so unchanged ones stay."""
    kept = {item.id: item for item in known}
    rows = np.flatnonzero(added)
    return tuple(
        kept[key] if key in kept and not is_changed else record(key)
        for key, is_changed in zip(ids.take(rows), changed[rows].tolist(), strict=True)
    )
