"""What a layout needs to know about some nodes: their sizes, their roles and their arcs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Flags, Floats, Rows

ARC_LENGTH = 190.0
NODE_HEIGHT = 76.0
"""A node, the amount beneath it, and a margin."""
_MARGIN = 16.0


@dataclass(frozen=True, eq=False)
class Sketch:
    """The bare graph that a layout works on.

    It has no loops or parallel arcs. `role` is 1 for a source and -1 for a sink. `width` includes a
    margin. An arc that runs both ways is `two_way`.
    """

    width: Floats
    role: Rows
    tail: Rows
    head: Rows
    two_way: Flags

    @staticmethod
    def of(network: Network, rows: Rows, flows: Floats | None = None) -> "Sketch":
        """Those nodes, numbered in the order of `rows`, with the arcs among them.

        Given `flows`, only the arcs that carry some count, each in the direction of its flow.
        """
        number = np.full(len(network.nodes), -1)
        number[rows] = np.arange(len(rows))
        tail, head = number[network.arcs.tail], number[network.arcs.head]
        kept = (tail >= 0) & (head >= 0) & (tail != head)
        back = network.arcs.curves.lower.floats < 0
        if flows is not None:
            kept, back = kept & (flows != 0), np.zeros_like(back)
            tail, head = np.where(flows < 0, (head, tail), (tail, head))
        first, second = _distinct_pairs(tail[kept], head[kept])
        returns = np.append((head << 32 | tail)[kept], (tail << 32 | head)[kept & back])
        two_way = np.isin(first << 32 | second, returns)
        role = network.nodes.kinds[rows]
        return Sketch(node_widths(network, rows), role, first, second, two_way)

    def __len__(self) -> int:
        return len(self.width)

    @cached_property
    def links(self) -> tuple[Rows, Rows]:
        """The two ends of each pair of joined nodes, whichever way its arcs run."""
        return _distinct_pairs(np.minimum(self.tail, self.head), np.maximum(self.tail, self.head))

    @cached_property
    def both_ways(self) -> tuple[Rows, Rows]:
        first, second = self.links
        return np.concatenate([first, second]), np.concatenate([second, first])

    @cached_property
    def successors(self) -> list[list[int]]:
        return grouped(self.tail, self.head, len(self))

    @cached_property
    def neighbours(self) -> list[list[int]]:
        return grouped(*self.both_ways, len(self))

    @cached_property
    def sources_feed_each_other(self) -> bool:
        feeding = (self.role[self.tail] > 0) & (self.role[self.head] > 0)
        return bool(np.count_nonzero(feeding) > max(3, len(feeding) / 5))

    def mean_of_neighbours(self, values: Floats) -> Floats:
        node, other = self.both_ways
        degree = np.maximum(np.bincount(node, minlength=len(self)), 1)
        return np.bincount(node, values[other], len(self)) / degree

    def parts(self) -> Iterator[tuple[Rows, "Sketch"]]:
        """Each connected part, with the numbers that its nodes have here."""
        depth = [-1] * len(self)
        members: list[Rows] = []
        part, number = np.zeros(len(self), np.int64), np.zeros(len(self), np.int64)
        for node in range(len(self)):
            if depth[node] < 0:
                depth[node] = 0
                rows = np.array(sorted(breadth_first(self.neighbours, [node], depth)))
                part[rows], number[rows] = len(members), np.arange(len(rows))
                members.append(rows)
        if len(members) == 1:
            yield members[0], self
            return
        arcs_of = grouped(part[self.tail], np.arange(len(self.tail)), len(members))
        for rows, arcs in zip(members, arcs_of, strict=True):
            tail, head = number[self.tail[arcs]], number[self.head[arcs]]
            yield rows, Sketch(self.width[rows], self.role[rows], tail, head, self.two_way[arcs])


def node_widths(network: Network, rows: Rows) -> Floats:
    # A Chinese character takes three bytes, and less room than three letters.
    letters = [len(name.encode(errors="replace")) for name in network.nodes.ids.take(rows)]
    widths: Floats = np.clip(20.0 + 9.0 * np.array(letters), 44.0, 120.0)
    return np.maximum(widths, _amount_widths(network, rows)) + _MARGIN


def _amount_widths(network: Network, rows: Rows) -> Floats:
    """Room for `−1,200`, or `gets 900 of 1,200` where part may go unmet, in a plan's totals."""
    nodes = network.nodes
    amounts = np.abs(nodes.supply.floats[rows]) * network.period_count
    digits = np.floor(np.log10(np.maximum(amounts, 1))) + 1
    signs = digits + (digits - 1) // 3 / 2
    signs = np.where(nodes.shortage.present[rows], 2 * signs + 6, signs + 1)
    return np.asarray(np.where(amounts > 0, np.minimum(24 + 7 * signs, 160), 0))


def _distinct_pairs(first: Rows, second: Rows) -> tuple[Rows, Rows]:
    keys = np.sort(first << 32 | second)
    keys = keys[np.diff(keys, prepend=-1) > 0]
    return keys >> 32, keys & 0xFFFFFFFF


def grouped(keys: Rows, values: Rows, count: int) -> list[list[int]]:
    """For each key below `count`, its values in their order."""
    ordered = values[np.argsort(keys, kind="stable")].tolist()
    stops = np.cumsum(np.bincount(keys, minlength=count)).tolist()
    return [ordered[start:stop] for start, stop in zip([0, *stops], stops, strict=False)]


def breadth_first(following: list[list[int]], starts: Iterable[int], depth: list[int]) -> list[int]:
    """`starts` and the nodes reached from them. Fills in `depth` wherever it is still -1."""
    reached = list(starts)
    for node in reached:
        for other in following[node]:
            if depth[other] < 0:
                depth[other] = depth[node] + 1
                reached.append(other)
    return reached


def depth_first(following: list[list[int]], starts: Iterable[int]) -> list[int]:
    """The nodes reached from `starts`, in the order in which the search leaves them."""
    seen, left = [False] * len(following), []
    trail = [(-1, iter(starts))]
    while trail:
        for other in trail[-1][1]:
            if not seen[other]:
                seen[other] = True
                trail.append((other, iter(following[other])))
                break
        else:
            left.append(trail.pop()[0])
    return left[:-1]
