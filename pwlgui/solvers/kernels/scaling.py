"""Goldberg and Tarjan's cost scaling on the curves themselves, as a start for the simplex.

A move pays if it costs less than the rise in price along it. In each phase no move pays more than
`slack`. Excess is pushed along paying moves, and a node that has none lowers its price. Costs are
multiplied by `SCALE`, and the last phase leaves a flow that is optimal or a few pivots from it.
"""

from typing import NamedTuple

from pwlgui.solvers.kernels.graph import (
    Graph,
    Links,
    excess_of,
    links_of,
    note_costs,
    push,
    reach_of,
)
from pwlgui.solvers.kernels.language import Column, indices, inner, numbers, report, routine, signed

SCALE = 32
GAVE_UP = -1
_SHRINK = 16
_PATH = 8
"""Excess looks this many moves ahead before it is pushed, which spares most pushes."""
_LOWERINGS_A_SURVEY = 4
"""For each node: after this many, all prices are set anew from the distances to the deficits."""
_MOST_SURVEYS = 120


class Work(NamedTuple):
    """`offer` is the scaled cost of the move in each row of `links`, and `row_of` a move's row.

    `queue` is a ring of the nodes with excess, whose ends are in `counts`. The last four columns
    are the buckets of `_survey`, as doubly linked lists.
    """

    links: Links
    row_of: Column
    cost: Column
    offer: Column
    excess: Column
    next_row: Column
    queue: Column
    queued: Column
    counts: Column
    path: Column
    stops: Column
    distance: Column
    bucket: Column
    after: Column
    before: Column


FRONT, BACK, PUSHES, LOWERINGS, SURVEYS = range(5)


def scale_costs(graph: Graph, flow: Column, price: Column, slack: int, cells: Column) -> int:
    """Bring `flow` and `price` near the optimum in place, and return the number of pushes.

    No arc may be unlimited. It returns GAVE_UP where the problem seems infeasible, or too slow.
    """
    work = _new_work(graph, flow)
    while True:
        _fill_paying(graph, flow, price, work, slack)
        if not _drain(graph, flow, price, work, slack, cells):
            return GAVE_UP
        if slack <= 2:
            break
        slack = max(2, slack // _SHRINK)
    for node in range(len(price)):
        price[node] //= SCALE
    return int(work.counts[PUSHES])


@routine
def _new_work(graph: Graph, flow: Column) -> Work:
    nodes, moves, links = len(graph.supply), 2 * len(flow), links_of(graph)
    work = Work(
        links,
        indices(moves),
        numbers(moves),
        numbers(moves),
        excess_of(graph, flow),
        numbers(nodes),
        indices(nodes + 1),
        indices(nodes),
        numbers(5),
        numbers(_PATH),
        numbers(_PATH + 1),
        numbers(nodes),
        numbers(4 * nodes + 1024),
        numbers(nodes),
        numbers(nodes),
    )
    for row in range(moves):
        work.row_of[links.move[row]] = row
    for arc in range(len(flow)):
        _note(graph, flow, work, arc)
    return work


@inner
def _note(graph: Graph, flow: Column, work: Work, arc: int) -> None:
    note_costs(graph, flow, work.cost, arc, 1)
    for move in range(2 * arc, 2 * arc + 2):
        cost = work.cost[move]
        work.offer[work.row_of[move]] = cost if cost == graph.endless else cost * SCALE


@inner
def _send(graph: Graph, flow: Column, work: Work, node: int, row: int, most: int) -> None:
    """Push along that row's move, as far as its present unit cost holds."""
    move = signed(work.links.move[row])
    amount = min(most, reach_of(graph, flow, move, 1))
    push(flow, move, amount)
    work.excess[node] -= amount
    work.excess[work.links.other[row]] += amount
    work.counts[PUSHES] += 1
    _note(graph, flow, work, move >> 1)


@inner
def _fill_paying(graph: Graph, flow: Column, price: Column, work: Work, slack: int) -> None:
    """Begin a phase: a move that pays more than `slack` is used until it pays no longer."""
    links, offer = work.links, work.offer
    for node in range(len(price)):
        for row in range(links.first[node], links.first[node + 1]):
            rise = price[links.other[row]] - price[node]
            if offer[row] < rise - slack:
                while offer[row] < rise:
                    _send(graph, flow, work, node, row, graph.endless)


@inner
def _enqueue(work: Work, node: int) -> None:
    if work.excess[node] > 0 and not work.queued[node]:
        back = work.counts[BACK]
        work.queue[back], work.queued[node] = node, 1
        work.counts[BACK] = back + 1 if back < len(work.excess) else 0


@inner
def _drain(
    graph: Graph, flow: Column, price: Column, work: Work, slack: int, cells: Column
) -> bool:
    """Push all excess to the deficits, and say whether that came off."""
    nodes, counts = len(price), work.counts
    for node in range(nodes):
        _enqueue(work, node)
    counts[LOWERINGS] = _LOWERINGS_A_SURVEY * nodes
    while counts[FRONT] != counts[BACK]:
        start = signed(work.queue[counts[FRONT]])
        counts[FRONT] = counts[FRONT] + 1 if counts[FRONT] < nodes else 0
        while work.excess[start] > 0:
            if report(cells, counts[PUSHES]):
                return False
            if counts[LOWERINGS] >= _LOWERINGS_A_SURVEY * nodes:
                counts[LOWERINGS], counts[SURVEYS] = 0, counts[SURVEYS] + 1
                if counts[SURVEYS] > _MOST_SURVEYS or not _survey(graph, price, work, slack):
                    return False
            for step in range(_find_path(graph, price, work, start, slack)):
                node, end, row = work.stops[step], work.stops[step + 1], work.path[step]
                while work.excess[node] > 0 and work.offer[row] < price[end] - price[node]:
                    _send(graph, flow, work, node, row, work.excess[node])
                _enqueue(work, end)
        work.queued[start] = 0
    return True


@inner
def _find_path(graph: Graph, price: Column, work: Work, start: int, slack: int) -> int:
    """Walk along paying moves to a deficit, or for `_PATH` moves, and return how many they are.

    A node with no paying move lowers its price until one pays, and the walk steps back.
    """
    first, other, offer = work.links.first, work.links.other, work.offer
    node, length, most = start, 0, _LOWERINGS_A_SURVEY * len(price)
    work.stops[0] = start
    while length < _PATH and work.excess[node] >= 0 and work.counts[LOWERINGS] < most:
        row, stop, node_price = work.next_row[node], first[node + 1], price[node]
        best = node_price - graph.penalty * SCALE
        while row < stop:
            worth = price[other[row]] - offer[row]
            if worth > node_price:
                break
            best = max(best, worth)
            row += 1
        if row < stop:
            work.next_row[node], work.path[length] = row, row
            node, length = signed(other[row]), length + 1
            work.stops[length] = node
            continue
        for row in range(first[node], work.next_row[node]):
            best = max(best, price[other[row]] - offer[row])
        if best == node_price - graph.penalty * SCALE:
            best = node_price - _SHRINK * slack  # A dead end need only fall out of reach.
        price[node], work.next_row[node] = best - slack, first[node]
        work.counts[LOWERINGS] += 1
        length = max(0, length - 1)
        node = work.stops[length]
    return length


@inner
def _survey(graph: Graph, price: Column, work: Work, slack: int) -> bool:
    """Lower each price by `slack` times the node's distance to a deficit, by Dial's method.

    Says whether all excess can reach one.
    """
    links, distance, bucket, far = work.links, work.distance, work.bucket, len(work.bucket)
    for level in range(far):
        bucket[level] = -1
    waiting = level = 0
    for node in range(len(price)):
        distance[node] = far
        waiting += work.excess[node] > 0
        if work.excess[node] < 0:
            _file(work, node, 0)
    while waiting and level < far:
        node = bucket[level]
        if node < 0:
            level += 1
            continue
        _unfile(work, node)
        waiting -= work.excess[node] > 0
        for row in range(links.first[node], links.first[node + 1]):
            other = signed(links.other[row])
            if distance[other] <= level:
                continue
            cost = work.cost[links.move[row] ^ 1]
            if cost == graph.endless:
                continue
            loss = cost * SCALE + price[other] - price[node]
            if loss < (distance[other] - level - 1) * slack:
                if distance[other] < far:
                    _unfile(work, other)
                _file(work, other, level + 1 + max(-1, loss // slack))
    for node in range(len(price)):
        price[node] -= min(distance[node], level) * slack
        work.next_row[node] = links.first[node]
    return not waiting


@inner
def _file(work: Work, node: int, level: int) -> None:
    follower = work.bucket[level]
    work.distance[node], work.after[node], work.before[node] = level, follower, -1
    work.bucket[level] = node
    if follower >= 0:
        work.before[follower] = node


@inner
def _unfile(work: Work, node: int) -> None:
    before, after = work.before[node], work.after[node]
    if before >= 0:
        work.after[before] = after
    else:
        work.bucket[work.distance[node]] = after
    if after >= 0:
        work.before[after] = before
