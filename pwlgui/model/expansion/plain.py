"""A network as the paper has it: exact supplies, and arcs with curves. Nothing else."""

from dataclasses import dataclass, replace

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.values.decimals import Decimals, Rows


@dataclass(frozen=True, eq=False)
class Plain:
    """Nodes and arcs are known by their rows. No curve is `unlimited_back`."""

    supply: Decimals
    tail: Rows
    head: Rows
    curves: Curves

    def with_arcs(self, tail: Rows, head: Rows, curves: Curves) -> "Plain":
        return replace(
            self,
            tail=np.concatenate([self.tail, tail]),
            head=np.concatenate([self.head, head]),
            curves=self.curves.joined(curves),
        )

    def only(self, rows: Rows) -> "Plain":
        """With those arcs alone."""
        return Plain(self.supply, self.tail[rows], self.head[rows], self.curves.take(rows))

    def outflow(self, flows: Decimals) -> Decimals:
        """What leaves each node, less what enters it, given the flows of the first arcs."""
        return outflow(self.tail, self.head, flows, len(self.supply))


def outflow(tail: Rows, head: Rows, flows: Decimals, nodes: int) -> Decimals:
    return flows.summed_by(tail, nodes) - flows.summed_by(head, nodes)
