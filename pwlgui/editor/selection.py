"""What is selected: nodes and arcs by id, notes by their place in the list."""

from dataclasses import dataclass

import numpy as np

from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Rows


@dataclass(frozen=True)
class Selection:
    nodes: frozenset[str] = frozenset()
    arcs: frozenset[str] = frozenset()
    notes: frozenset[int] = frozenset()

    @staticmethod
    def node(node_id: str) -> "Selection":
        return Selection(nodes=frozenset([node_id]))

    @staticmethod
    def arc(arc_id: str) -> "Selection":
        return Selection(arcs=frozenset([arc_id]))

    @staticmethod
    def at(network: Network, spot: Spot) -> "Selection":
        """The arc, or the node that has the curve."""
        if spot.role == FLOW:
            return Selection.arc(network.arcs.ids[spot.row])
        return Selection.node(network.nodes.ids[spot.row])

    @staticmethod
    def note(index: int) -> "Selection":
        return Selection(notes=frozenset([index]))

    @staticmethod
    def everything(network: Network) -> "Selection":
        notes = frozenset(range(len(network.details.notes)))
        return Selection(frozenset(network.nodes.ids), frozenset(network.arcs.ids), notes)

    @staticmethod
    def appended(old: Network, new: Network) -> "Selection":
        return Selection(
            frozenset(new.nodes.ids.all[len(old.nodes) :]),
            frozenset(new.arcs.ids.all[len(old.arcs) :]),
            frozenset(range(len(old.details.notes), len(new.details.notes))),
        )

    def __len__(self) -> int:
        return len(self.nodes) + len(self.arcs) + len(self.notes)

    def __or__(self, other: "Selection") -> "Selection":
        return Selection(self.nodes | other.nodes, self.arcs | other.arcs, self.notes | other.notes)

    def __xor__(self, other: "Selection") -> "Selection":
        return Selection(self.nodes ^ other.nodes, self.arcs ^ other.arcs, self.notes ^ other.notes)

    def __ge__(self, other: "Selection") -> bool:
        return self.nodes >= other.nodes and self.arcs >= other.arcs and self.notes >= other.notes

    @property
    def only_node(self) -> str | None:
        return next(iter(self.nodes), None) if len(self) == 1 else None

    @property
    def only_arc(self) -> str | None:
        return next(iter(self.arcs), None) if len(self) == 1 else None

    @property
    def only_note(self) -> int | None:
        return next(iter(self.notes), None) if len(self) == 1 else None

    def only_item(self, network: Network) -> Node | Arc | None:
        if self.only_node is not None:
            return network.node(self.only_node)
        return None if self.only_arc is None else network.arc(self.only_arc)

    def node_rows(self, network: Network) -> Rows:
        return np.sort(network.nodes.ids.rows(self.nodes))

    def arc_rows(self, network: Network) -> Rows:
        return np.sort(network.arcs.ids.rows(self.arcs))

    def within(self, network: Network) -> "Selection":
        """Less whatever the network no longer has."""
        return Selection(
            frozenset(filter(network.nodes.ids.index.__contains__, self.nodes)),
            frozenset(filter(network.arcs.ids.index.__contains__, self.arcs)),
            frozenset(index for index in self.notes if index < len(network.details.notes)),
        )


NOTHING = Selection()
