"""What differs between two networks, matched by id."""

from dataclasses import dataclass

import numpy as np

from pwlgui.model.field_columns import differing, taken
from pwlgui.model.fields import problem_fields
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Flags, Rows


@dataclass(frozen=True)
class Differences:
    """Per row of the new network: its row in the old one (-1 if new), and whether it was edited.

    New items count as edited; positions, bends and labels do not.
    """

    old_node: Rows
    old_arc: Rows
    edited_nodes: Flags
    edited_arcs: Flags
    reconnected: Flags
    removed_nodes: tuple[str, ...]
    removed_arcs: tuple[str, ...]


def differences(old: Network, new: Network) -> Differences:
    old_node, old_arc = old.nodes.ids.rows(new.nodes.ids), old.arcs.ids.rows(new.arcs.ids)

    edited_nodes, edited_arcs = (
        _edited(old.nodes, new.nodes, old_node),
        _edited(old.arcs, new.arcs, old_arc),
    )
    rows = np.flatnonzero(old_arc >= 0)
    was = old_arc[rows]
    reconnected = np.zeros(len(old_arc), bool)
    reconnected[rows] = old_node[new.arcs.tail[rows]] != old.arcs.tail[was]
    reconnected[rows] |= old_node[new.arcs.head[rows]] != old.arcs.head[was]
    return Differences(
        old_node,
        old_arc,
        edited_nodes,
        edited_arcs | reconnected,
        reconnected,
        old.nodes.ids.take(missing(len(old.nodes), old_node)).all,
        old.arcs.ids.take(missing(len(old.arcs), old_arc)).all,
    )


def _edited(old: Nodes | Arcs, new: Nodes | Arcs, old_rows: Rows) -> Flags:
    names = [*(field.column for field in problem_fields(new.FIELDS)), "varying"]
    return changed_rows(old, new, old_rows, names) | (old_rows < 0)


def changed_rows(old: Nodes | Arcs, new: Nodes | Arcs, old_rows: Rows, names: list[str]) -> Flags:
    """The rows of `new` that differ in one of those columns from the `old_rows` that they had."""
    changed, rows = np.zeros(len(new), bool), np.flatnonzero(old_rows >= 0)
    in_place = np.array_equal(old_rows, np.arange(len(old)))
    for name in names:
        now, before = getattr(new, name), getattr(old, name)
        if not in_place:
            changed[rows] |= differing(taken(now, rows), taken(before, old_rows[rows]))
        elif now is not before:
            changed |= differing(now, before)
    return changed


def missing(count: int, rows: Rows) -> Rows:
    """The rows below `count` that are not among `rows`."""
    absent = np.ones(count, bool)
    absent[rows[rows >= 0]] = False
    return np.flatnonzero(absent)


def same_problem_and_ids(first: Network, second: Network) -> bool:
    """Twins have equal numbers, so only their ids tell which of them a network has."""
    ids = [(network.nodes.ids, network.arcs.ids) for network in (first, second)]
    return first.same_problem(second) and ids[0] == ids[1]


def same_numbers_and_names(first: Network, second: Network) -> bool:
    return (
        same_problem_and_ids(first, second)
        and first.periods == second.periods
        and first.details.flow_unit == second.details.flow_unit
        and first.details.cost_unit == second.details.cost_unit
    )
