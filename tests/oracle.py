"""An independent answer: networkx on whole numbers, with one arc per segment."""

from fractions import Fraction
from math import lcm

import networkx as nx


def oracle(network):
    """(status, least cost or None)."""
    return oracle_with_delivery(network)[:2]


def oracle_with_delivery(network):
    """(status, least cost or None, amount delivered or None)."""
    nodes = [network.node(name) for name in network.nodes.ids]
    closed = {node.id for node in nodes if node.closed}
    supply = {node.id: node.supply for node in nodes if not node.closed}
    arcs = [network.arc(name) for name in network.arcs.ids]
    arcs = [arc for arc in arcs if not arc.closed and not closed & {arc.tail, arc.head}]

    amounts = [*supply.values()]
    amounts += [x for arc in arcs for x in (arc.curve.lower, *arc.curve.breakpoints) if x]
    per_flow = lcm(*(x.denominator for x in amounts))
    per_slope = lcm(*(slope.denominator for arc in arcs for slope in arc.curve.slopes))
    # More than any arc needs to carry, unless the network is unbounded.
    plenty = int(2 * sum(map(abs, amounts)) * per_flow) + 1

    graph, endless = nx.MultiDiGraph(), nx.MultiDiGraph()
    graph.add_nodes_from([*supply, ("supply",), ("demand",)], demand=0)
    fixed_cost = 0

    def force(tail, head, amount):
        graph.nodes[tail]["demand"] += int(amount * per_flow)
        graph.nodes[head]["demand"] -= int(amount * per_flow)

    for arc in arcs:
        lower, start = arc.curve.lower, None
        force(arc.tail, arc.head, lower)
        for end, slope in zip(arc.curve.breakpoints, arc.curve.slopes, strict=True):
            fixed_cost += slope * (_clamp(lower, start, end) - _clamp(0, start, end))
            weight = int(slope * per_slope)
            room = plenty if end is None else int((end - _clamp(lower, start, None)) * per_flow)
            if room > 0:
                graph.add_edge(arc.tail, arc.head, capacity=room, weight=weight)
            if end is None:
                endless.add_edge(arc.tail, arc.head, weight=weight)
            start = end

    for name, amount in supply.items():
        ends = (("supply",), name) if amount > 0 else (name, ("demand",))
        if network.balance == "max-flow" or (network.balance == "meet-demand" and amount > 0):
            graph.add_edge(*ends, capacity=int(abs(amount) * per_flow), weight=0)
        else:
            force(*ends, abs(amount))
    reward = 1 + sum(abs(weight) for *_, weight in graph.edges(data="weight"))
    graph.add_edge(("demand",), ("supply",), capacity=plenty, weight=-reward)

    try:
        cost, flows = nx.network_simplex(graph)
    except nx.NetworkXUnfeasible:
        return "infeasible", None, None
    if _has_negative_cycle(endless):
        return "unbounded", None, None
    delivered = flows["demand",]["supply",][0]
    cost = Fraction(cost + reward * delivered, per_flow * per_slope) + fixed_cost
    return "optimal", cost, Fraction(delivered, per_flow)


def _clamp(value, low, high):
    value = value if low is None else max(value, low)
    return value if high is None else min(value, high)


def _has_negative_cycle(graph):
    """Bellman and Ford's test; networkx's own mixes in floats."""
    distance = dict.fromkeys(graph, 0)
    for _ in range(len(graph) + 1):
        before = dict(distance)
        for tail, head, weight in graph.edges(data="weight"):
            distance[head] = min(distance[head], distance[tail] + weight)
        if distance == before:
            return False
    return True
