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
    edited_arcs[rows] = (
        now.differs(before)
        | (new.arcs.closed[rows] != old.arcs.closed[was])
        | (old_node[new.arcs.tail[rows]] != old.arcs.tail[was])
        | (old_node[new.arcs.head[rows]] != old.arcs.head[was])
    )
    return Differences(
        old_node,
        old_arc,
        edited_nodes,
        edited_arcs,
        old.nodes.ids.take(missing(len(old.nodes), old_node)).all,
        old.arcs.ids.take(missing(len(old.arcs), old_arc)).all,
    )


def missing(count: int, rows: Rows) -> Rows:
    """The rows below `count` that are not among `rows`."""
    absent = np.ones(count, bool)
    absent[rows[rows >= 0]] = False
    return np.flatnonzero(absent)
