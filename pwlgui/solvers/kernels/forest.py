"""Two ways to choose the arcs of the simplex's first tree."""

from typing import NamedTuple

from pwlgui.solvers.kernels.graph import (
    Graph,
    Links,
    cost_of,
    end_of,
    excess_of,
    note_costs,
    room_of,
)
from pwlgui.solvers.kernels.heap import new_heap, offer, take
from pwlgui.solvers.kernels.language import Column, indices, inner, numbers, routine, signed

NO_MOVE = -1


class Forest(NamedTuple):
    """The arcs from which the simplex builds its first tree.

    `move` leads from each node to its parent, or is `NO_MOVE`. `order` has every node after its
    parent.
    """

    move: Column
    order: Column


def toward_sinks(graph: Graph, flow: Column, forest: Forest) -> None:
    """Join each node to its nearest sink, so that idle nodes need few pivots to find a price."""
    nodes, excess = len(graph.supply), excess_of(graph, flow)
    (first, moves, others), costs = _arriving(graph, flow)
    heap, distance, count = new_heap(nodes), numbers(nodes), 0
    for node in range(nodes):
        forest.move[node], distance[node] = NO_MOVE, graph.endless
        if excess[node] < 0:
            distance[node] = 0
            offer(heap, node, 0)
    while heap.size[0]:
        node = take(heap)
        forest.order[count] = node
        count += 1
        for row in range(first[node], first[node + 1]):
            other, through = others[row], distance[node] + costs[row]
            if through < distance[other]:
                forest.move[other], distance[other] = moves[row], through
                offer(heap, other, through)
    for node in range(nodes):
        if distance[node] == graph.endless:
            forest.order[count] = node
            count += 1


@routine
def _arriving(graph: Graph, flow: Column) -> tuple[Links, Column]:
    """The moves with room, by the node that they lead to, and their costs, or 0 where they pay."""
    first = numbers(len(graph.supply) + 2)
    for arc in range(len(flow)):
        first[graph.head[arc] + 2] += flow[arc] < graph.capacity[arc]
        if flow[arc] > graph.lower[arc]:
            first[graph.tail[arc] + 2] += 1
    for node in range(len(graph.supply)):
        first[node + 2] += first[node + 1]
    links, costs = Links(first, indices(first[-1]), indices(first[-1])), numbers(first[-1])
    for move in range(2 * len(flow)):
        if room_of(graph, flow, move) > 0:
            end = end_of(graph, move)
            row = first[end + 1]
            links.move[row], links.other[row] = move, end_of(graph, move ^ 1)
            costs[row], first[end + 1] = max(0, cost_of(graph, flow, move, 1)), row + 1
    return links, costs


def along_prices(graph: Graph, flow: Column, price: Column, forest: Forest) -> int:
    """Rebuild the tree of an earlier answer, from moves that cost just the difference in price.

    Arcs whose flow is inside a segment come first. Returns how many arcs have a cheaper move.
    """
    nodes = len(price)
    group, degree, moves = indices(nodes), numbers(nodes), numbers(nodes)
    for node in range(nodes):
        group[node] = node
    cost, one_way, count, paying = numbers(2 * len(flow)), indices(len(flow)), 0, 0
    for arc in range(len(flow)):
        note_costs(graph, flow, cost, arc, 1)
        rise = price[graph.head[arc]] - price[graph.tail[arc]]
        ahead, behind = cost[2 * arc] == rise, cost[2 * arc + 1] == -rise
        paying += (cost[2 * arc] < rise) | (cost[2 * arc + 1] < -rise)
        if ahead and behind:
            _join(graph, arc, group, degree, moves)
        elif ahead or behind:
            one_way[count] = arc
            count += 1
    for row in range(count):
        _join(graph, signed(one_way[row]), group, degree, moves)

    # Peel off leaves. `moves` is the exclusive or of a node's moves: for a leaf, its only one.
    count = nodes
    for first in range(nodes):
        node = first
        while 0 <= degree[node] <= 1:
            count -= 1
            forest.order[count], forest.move[node] = node, NO_MOVE
            is_leaf, degree[node] = degree[node] == 1, -1
            if is_leaf:
                move = moves[node]
                if cost[move] == price[end_of(graph, move)] - price[node]:
                    forest.move[node] = move
                node = end_of(graph, move)
                degree[node] -= 1
                moves[node] ^= move ^ 1
    return paying


@inner
def _join(graph: Graph, arc: int, group: Column, degree: Column, moves: Column) -> None:
    """Add the arc to the forest, unless it closes a cycle."""
    tail, head = graph.tail[arc], graph.head[arc]
    one, other = _leader(group, tail), _leader(group, head)
    if one != other:
        group[one] = other
        degree[tail] += 1
        degree[head] += 1
        moves[tail] ^= 2 * arc
        moves[head] ^= 2 * arc + 1


@inner
def _leader(group: Column, node: int) -> int:
    while group[node] != node:
        group[node] = group[group[node]]
        node = group[node]
    return node
