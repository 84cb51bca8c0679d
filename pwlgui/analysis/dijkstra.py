"""Dijkstra's search on reduced costs.

The one function runs as it stands on lists of Python's integers, and compiled on int64 arrays.
"""

from heapq import heappop, heappush
from typing import Any, NamedTuple


class Graph(NamedTuple):
    """Residual arcs sorted by where they start: node v owns slots `first[v]` to `first[v + 1]`.

    `price` keeps `cost + price[start] - price[end]` from being negative in any `usable` slot.
    """

    first: Any
    end: Any
    cost: Any
    usable: Any
    price: Any


class Labels(NamedTuple):
    """Per node. The marks hold the number of a search, so they never need clearing."""

    wanted: Any
    seen: Any
    settled: Any
    distance: Any
    via: Any
    queue: Any


def search(
    graph: Graph, labels: Labels, number: int, origin: int, targets: int, reprice: bool
) -> int:
    """Settle nodes until `targets` wanted ones are; return how many slots that took.

    With `reprice`, prices move so that the route to the last node settled costs nothing.
    """
    first, end, cost, usable, price = graph
    wanted, seen, settled, distance, via, queue = labels
    heap = [(0, origin)]
    seen[origin], distance[origin] = number, 0
    done = queued = level = work = 0
    while targets and (heap or done < queued):
        if done == queued:
            reach, node = heappop(heap)
            if settled[node] == number:
                continue
            level, settled[node], queue[queued] = reach, number, node
            queued += 1
            if wanted[node] == number:
                targets -= 1
            continue
        node = queue[done]
        done += 1
        here = level + price[node]
        work += first[node + 1] - first[node]
        for slot in range(first[node], first[node + 1]):
            other = end[slot]
            if not usable[slot] or settled[other] == number:
                continue
            offer = here + cost[slot] - price[other]
            if seen[other] == number and offer >= distance[other]:
                continue
            seen[other], distance[other], via[other] = number, offer, slot
            if offer > level:
                heappush(heap, (offer, other))
                continue
            # Ties go breadth first: quicker than the heap, and it bounds the number of pushes.
            settled[other], queue[queued] = number, other
            queued += 1
            if wanted[other] == number:
                targets -= 1
    if reprice:
        for index in range(queued):
            price[queue[index]] += distance[queue[index]] - level
    return work
