"""What differs between two networks, matched by id."""

from dataclasses import dataclass

import numpy as np

from pwlgui.model.decimals import Flags, Rows
from pwlgui.model.network import Network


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

    edited_nodes = old_node < 0
    rows = np.flatnonzero(~edited_nodes)
    was = old_node[rows]
    edited_nodes[rows] = new.nodes.supply.take(rows).differs(old.nodes.supply.take(was)) | (
        new.nodes.closed[rows] != old.nodes.closed[was]
    )

    edited_arcs = old_arc < 0
    rows = np.flatnonzero(~edited_arcs)
    was = old_arc[rows]
    now, before = new.arcs.curves, old.arcs.curves
    if not np.array_equal(old_arc, np.arange(len(old.arcs))):
        now, before = now.take(rows), before.take(was)
    reconnected = np.zeros(len(old_arc), bool)
    reconnected[rows] = old_node[new.arcs.tail[rows]] != old.arcs.tail[was]
    reconnected[rows] |= old_node[new.arcs.head[rows]] != old.arcs.head[was]
    edited_arcs[rows] = now.differs(before) | (new.arcs.closed[rows] != old.arcs.closed[was])
    return Differences(
        old_node,
        old_arc,
        edited_nodes,
        edited_arcs | reconnected,
        reconnected,
        old.nodes.ids.take(missing(len(old.nodes), old_node)).all,
        old.arcs.ids.take(missing(len(old.arcs), old_arc)).all,
    )


def missing(count: int, rows: Rows) -> Rows:
    """The rows below `count` that are not among `rows`."""
    absent = np.ones(count, bool)
    absent[rows[rows >= 0]] = False
    return np.flatnonzero(absent)


def same_numbers_and_names(first: Network, second: Network) -> bool:
    return (
        first.same_problem(second)
        and (first.nodes.ids, first.arcs.ids) == (second.nodes.ids, second.arcs.ids)
        and first.details.flow_unit == second.details.flow_unit
        and first.details.cost_unit == second.details.cost_unit
    )
