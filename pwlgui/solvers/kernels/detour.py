"""Cheapest routes in the residual graph of an optimal flow, for sensitivity and cost curves."""

from typing import NamedTuple

from pwlgui.model.watch import CANCEL
from pwlgui.solvers.kernels.graph import Graph, Links, end_of, links_of, note_costs, push, reach_of
from pwlgui.solvers.kernels.heap import Heap, clear, new_heap, offer, take
from pwlgui.solvers.kernels.language import Column, inner, numbers, report, routine, signed


class Labels(NamedTuple):
    """What a search for cheapest routes knows of each node.

    `wanted`, `seen` and `settled` hold the number of a search, so they need no clearing.
    """

    links: Links
    cost: Column
    heap: Heap
    wanted: Column
    seen: Column
    settled: Column
    distance: Column
    via: Column
    queue: Column


def route_costs(
    graph: Graph,
    flow: Column,
    price: Column,
    origin: Column,
    target: Column,
    avoided: Column,
    twin: Column,
    found: Column,
    ahead: int,
    cells: Column,
) -> None:
    """Store in `found` the unit cost of each route, or `endless` where there is none.

    A move costs what the last of its next `ahead` units does, and needs room for them all.
    A route uses neither its `avoided` move nor its `twin` move, which is -1 where there is none.
    Neighbouring rows with one origin share a search, unless they differ in such a move with room.
    """
    labels = _new_labels(graph, flow, ahead)
    cost, row = labels.cost, 0
    while row < len(found) and not report(cells, row):
        start, kept, stop, targets = origin[row], cost[avoided[row]], row, 0
        while stop == row or (
            stop < len(found)
            and origin[stop] == start
            and twin[stop] == twin[row]
            and (avoided[stop] == avoided[row] or kept == cost[avoided[stop]] == graph.endless)
        ):
            targets += labels.wanted[target[stop]] != row + 1
            labels.wanted[target[stop]] = row + 1
            stop += 1
        other = avoided[row] if twin[row] < 0 else twin[row]
        kept_other = cost[other]
        cost[avoided[row]] = cost[other] = graph.endless
        _search(graph, price, labels, row + 1, start, targets)
        cost[avoided[row]], cost[other] = kept, kept_other
        for index in range(row, stop):
            end = target[index]
            found[index] = graph.endless
            if labels.settled[end] == row + 1:
                found[index] = labels.distance[end] + price[end] - price[start]
        row = stop


def reroute(
    graph: Graph,
    flow: Column,
    price: Column,
    move: int,
    left: int,
    amounts: Column,
    unit_costs: Column,
    cells: Column,
) -> int:
    """Make up for `left` units on `move`, by ever dearer routes from its end back to its start.

    Changes the other arcs' `flow` and `price` in place, and returns the number of pushes. It stops
    early where no route is left, or where `amounts` and `unit_costs` are full.
    """
    labels = _new_labels(graph, flow, 1)
    labels.cost[move ^ 1] = graph.endless
    origin, target, pushes = signed(end_of(graph, move)), signed(end_of(graph, move ^ 1)), 0
    while left and pushes < len(amounts) and not cells[CANCEL]:
        labels.wanted[target] = pushes + 1
        reached = _search(graph, price, labels, pushes + 1, origin, 1)
        if labels.settled[target] != pushes + 1:
            break
        for index in range(reached):
            node = labels.queue[index]
            price[node] += labels.distance[node] - labels.distance[target]
        amount, node = left, target
        while node != origin:
            step = labels.via[node]
            amount = min(amount, reach_of(graph, flow, step, 1))
            node = signed(end_of(graph, step ^ 1))
        node = target
        while node != origin:
            step = labels.via[node]
            push(flow, step, amount)
            note_costs(graph, flow, labels.cost, step >> 1, 1)
            node = signed(end_of(graph, step ^ 1))
        amounts[pushes], unit_costs[pushes] = amount, price[target] - price[origin]
        left, pushes = left - amount, pushes + 1
    return pushes


@routine
def _new_labels(graph: Graph, flow: Column, ahead: int) -> Labels:
    nodes, cost = len(graph.supply), numbers(2 * len(flow))
    for arc in range(len(flow)):
        note_costs(graph, flow, cost, arc, ahead)
    return Labels(
        links_of(graph),
        cost,
        new_heap(nodes),
        numbers(nodes),
        numbers(nodes),
        numbers(nodes),
        numbers(nodes),
        numbers(nodes),
        numbers(nodes),
    )


@inner
def _search(
    graph: Graph, price: Column, labels: Labels, number: int, origin: int, targets: int
) -> int:
    """Find the cheapest routes from `origin` to that many wanted nodes, by Dijkstra's method.

    Returns how many nodes were settled on the way.
    """
    links, cost, heap, wanted, seen, settled, distance, via, queue = labels
    seen[origin], distance[origin] = number, 0
    offer(heap, origin, 0)
    done = queued = 0
    while targets and (done < queued or heap.size[0]):
        if done == queued:
            node = signed(take(heap))
            if settled[node] != number:
                settled[node], queue[queued] = number, node
                queued, targets = queued + 1, targets - (wanted[node] == number)
            continue
        node, done = queue[done], done + 1
        level = distance[node]
        base = level + price[node]
        for row in range(links.first[node], links.first[node + 1]):
            move, other = links.move[row], links.other[row]
            if cost[move] == graph.endless:
                continue
            through = base + cost[move] - price[other]
            if seen[other] == number and through >= distance[other]:
                continue
            seen[other], distance[other], via[other] = number, through, move
            if through > level:
                offer(heap, signed(other), through)
            else:
                # Ties go breadth first, which bounds the number of pushes at one unit cost.
                settled[other], queue[queued] = number, other
                queued, targets = queued + 1, targets - (wanted[other] == number)
    clear(heap)
    return queued
