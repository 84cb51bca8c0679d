"""A network simplex on piecewise costs.

A tree arc is held to one segment, whose slope is the difference in price across it. Any other arc
rests where it is, usually on a breakpoint, with one cost for more flow and another for less.

The tree is kept strongly feasible, which rules out cycling: every node has room toward the root.
A child of the root hangs by an artificial arc. That either carries the node's excess at the
graph's `penalty`, or is a pin, which has no room either way and only holds a price.
"""

from pwlgui.solvers.kernels.forest import NO_MOVE, Forest
from pwlgui.solvers.kernels.graph import (
    Graph,
    cost_of,
    end_of,
    excess_of,
    note_costs,
    push,
    reach_of,
    room_of,
    segment_floor,
    segment_of,
    segment_top,
)
from pwlgui.solvers.kernels.language import Column, indices, inner, numbers, report, routine, signed
from pwlgui.solvers.kernels.tree import Tree, new_tree, rehang, reprice, thread


def simplex(
    graph: Graph, flow: Column, price: Column, forest: Forest, block: int, cells: Column
) -> int:
    """Pivot until the flow is optimal, and return the number of pivots.

    Changes `flow`, `price` and `forest` in place. `block` arcs are priced for each pivot.
    """
    tree = _plant(graph, flow, price, forest)
    cost = numbers(2 * len(flow))
    for arc in range(len(flow)):
        note_costs(graph, flow, cost, arc, 1)
    root = len(price)
    for node in range(root):
        if tree.parent[node] != root:
            _shelve(graph, cost, signed(tree.move[node]))

    pivots = _improve(graph, flow, cost, tree, block, indices(2 + block // 16), cells)

    node = root
    for row in range(root):
        node = tree.after[node]
        forest.order[row], forest.move[node] = node, NO_MOVE
        price[node] = tree.price[node] - tree.price[root]
        if tree.parent[node] != root:
            forest.move[node] = tree.move[node]
            _store_flow(graph, flow, tree, node)
    return pivots


@routine
def _plant(graph: Graph, flow: Column, price: Column, forest: Forest) -> Tree:
    """Make the first tree from the forest.

    Each excess is passed up the forest as far as it will go, and the rest hangs from the root.
    """
    root = len(price)
    tree, excess = new_tree(root), excess_of(graph, flow)
    tree.parent[root] = root
    for row in range(root - 1, -1, -1):
        node = signed(forest.order[row])
        move, tree.parent[node] = forest.move[node], root
        if move == NO_MOVE:
            continue
        amount = min(excess[node], room_of(graph, flow, move))
        amount = max(amount, -room_of(graph, flow, move ^ 1))
        push(flow, move, amount)
        excess[node] -= amount
        excess[end_of(graph, move)] += amount
        if not excess[node] and room_of(graph, flow, move) > 0:
            tree.parent[node] = end_of(graph, move)
            _hold(graph, flow, tree, node, move, segment_of(graph, flow, move, 1))

    for node in forest.order:
        if tree.parent[node] != root:
            slope = cost_of(graph, flow, signed(tree.move[node]), 1)
            tree.price[node] = tree.price[tree.parent[node]] - slope
        elif excess[node] > 0:
            tree.price[node] = -graph.penalty
            tree.room_up[node], tree.room_down[node] = graph.endless, excess[node]
        elif excess[node] < 0:
            tree.price[node] = graph.penalty
            tree.room_up[node], tree.room_down[node] = -excess[node], graph.endless
        else:
            tree.price[node] = price[node]
    thread(tree, forest.order)
    return tree


@inner
def _improve(
    graph: Graph, flow: Column, cost: Column, tree: Tree, block: int, pool: Column, cells: Column
) -> int:
    """Pivot on the best arc in the `pool`, until a whole round of the arcs finds none that pays.

    Before each pivot the next two half blocks put in their best. Those that are passed over stay
    as long as they pay, so each pivot is chosen from more arcs than are priced for it.
    """
    arcs, price = len(flow), tree.price
    pivots = start = unchanged = count = 0
    while unchanged < arcs and not report(cells, pivots):
        for half in range(2):
            stop = min(start + block // 2, arcs)
            slot = count if count < len(pool) else (2 * pivots + half) % len(pool)
            if _note_best(graph, cost, price, start, stop, pool, slot):
                count = min(count + 1, len(pool))
            start, unchanged = stop if stop < arcs else 0, unchanged + stop - start
        best = entering = kept = 0
        for row in range(count):
            arc = pool[kept] = signed(pool[row])
            rise = price[graph.head[arc]] - price[graph.tail[arc]]
            ahead, behind = rise - cost[2 * arc], -rise - cost[2 * arc + 1]
            kept += max(ahead, behind) > 0
            if max(ahead, behind) > best:
                best, entering = max(ahead, behind), 2 * arc + (behind > ahead)
        count = kept
        if best:
            _pivot(graph, flow, cost, tree, entering)
            pivots, unchanged = pivots + 1, 0
    return pivots


@inner
def _note_best(
    graph: Graph, cost: Column, price: Column, start: int, stop: int, pool: Column, slot: int
) -> bool:
    """Put in that slot the arc from `start` to `stop` that gains most, and say if any gains."""
    # Rows that count from 0 spare numba a test for a negative index, which is half the time.
    tail, head, block_costs = (
        graph.tail[start:stop],
        graph.head[start:stop],
        cost[2 * start : 2 * stop],
    )
    best = 0
    for row in range(len(tail)):
        rise = price[head[row]] - price[tail[row]]
        if rise - block_costs[2 * row] > best:
            best, pool[slot] = rise - block_costs[2 * row], start + row
        elif -rise - block_costs[2 * row + 1] > best:
            best, pool[slot] = -rise - block_costs[2 * row + 1], start + row
    return best > 0


@inner
def _pivot(graph: Graph, flow: Column, cost: Column, tree: Tree, move: int) -> None:
    """Push along `move`, up the tree from its end, and down the tree to its start."""
    parent, size, room_up, room_down = tree.parent, tree.size, tree.room_up, tree.room_down
    start, end = end_of(graph, move ^ 1), end_of(graph, move)

    # Of equally tight arcs, the last on the way round from the apex must leave.
    down, up = start, end
    down_room = up_room = graph.endless
    down_node, up_node = start, end
    while down != up:
        if size[down] < size[up]:
            if room_down[down] < down_room:
                down_room, down_node = room_down[down], down
            down = parent[down]
        else:
            if room_up[up] <= up_room:
                up_room, up_node = room_up[up], up
            up = parent[up]
    apex = up

    segment = segment_of(graph, flow, move, 1)
    entering_room = reach_of(graph, flow, move, 1)
    amount = min(entering_room, down_room, up_room)
    if amount:
        push(flow, move, amount)
        _push_up(tree, start, apex, -amount)
        _push_up(tree, end, apex, amount)

    gain = tree.price[end] - tree.price[start] - cost[move]
    if up_room == amount:
        leaving, new_top, new_parent, move, gain = up_node, end, start, move ^ 1, -gain
    elif entering_room == amount:
        note_costs(graph, flow, cost, move >> 1, 1)
        return
    else:
        leaving, new_top, new_parent = down_node, start, end
    if parent[leaving] != len(parent) - 1:
        _store_flow(graph, flow, tree, leaving)
        note_costs(graph, flow, cost, tree.move[leaving] >> 1, 1)
    rehang(tree, leaving, new_top, new_parent, apex)
    _hold(graph, flow, tree, new_top, move, segment)
    _shelve(graph, cost, move)
    reprice(tree, new_top, gain, 4 * graph.penalty)


@inner
def _push_up(tree: Tree, node: int, apex: int, amount: int) -> None:
    while node != apex:
        tree.room_up[node] -= amount
        tree.room_down[node] += amount
        node = tree.parent[node]


@inner
def _hold(graph: Graph, flow: Column, tree: Tree, node: int, move: int, segment: int) -> None:
    """Make `move` the node's way to its parent. Its flow lives in the tree until it is stored."""
    arc = move >> 1
    ahead = segment_top(graph, arc, segment) - flow[arc]
    behind = flow[arc] - segment_floor(graph, arc, segment)
    tree.move[node], tree.segment[node] = move, segment
    tree.room_up[node], tree.room_down[node] = (behind, ahead) if move & 1 else (ahead, behind)


@inner
def _store_flow(graph: Graph, flow: Column, tree: Tree, node: int) -> None:
    move = tree.move[node]
    behind = tree.room_up[node] if move & 1 else tree.room_down[node]
    flow[move >> 1] = segment_floor(graph, move >> 1, signed(tree.segment[node])) + behind


@inner
def _shelve(graph: Graph, cost: Column, move: int) -> None:
    """Keep a tree arc out of the pricing."""
    cost[move] = cost[move ^ 1] = graph.endless
