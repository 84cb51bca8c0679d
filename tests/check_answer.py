"""Checks an answer's evidence on plain JSON values, sharing no code with the product."""

import json
from fractions import Fraction
from math import inf


class Wrong(Exception):
    """The answer's evidence does not hold."""


def loads(text):
    return json.loads(text, parse_float=Fraction)


def require(holds, message):
    if not holds:
        raise Wrong(message)


def segments(arc):
    """(start, end, slope) for each piece; the first piece reaches down without limit."""
    ends = [inf if end is None else end for end in arc["breakpoints"]]
    return list(zip([-inf, *ends], ends, arc["slopes"], strict=False))


def bounds(arc):
    return arc.get("lower", 0), segments(arc)[-1][1]


def arc_cost(arc, flow):
    return sum(
        slope * (min(max(flow, start), end) - min(max(0, start), end))
        for start, end, slope in segments(arc)
    )


def outflow_range(network, node):
    """The least and the most that may leave a node, net."""
    supply, balance = node.get("supply", 0), network.get("balance", "exact")
    if balance == "max-flow" or (balance == "meet-demand" and supply > 0):
        return min(supply, 0), max(supply, 0)
    return supply, supply


def check_flows(network, answer):
    """Bounds, conservation and the total. Returns each node's net outflow."""
    outflow = {node["id"]: 0 for node in network["nodes"]}
    total = 0
    for arc in network["arcs"]:
        flow = answer["flows"][arc["id"]]
        lower, capacity = bounds(arc)
        require(lower <= flow <= capacity, f"arc {arc['id']}: flow {flow} is out of bounds")
        outflow[arc["from"]] += flow
        outflow[arc["to"]] -= flow
        total += arc_cost(arc, flow)
    for node in network["nodes"]:
        least, most = outflow_range(network, node)
        require(least <= outflow[node["id"]] <= most, f"node {node['id']} is out of balance")
    require(total == answer["cost"], f"the flows cost {total}, not {answer['cost']}")
    return outflow


def check_optimal(network, answer):
    outflow = check_flows(network, answer)
    price = answer["prices"]
    residual = {name: [] for name in outflow}
    for arc in network["arcs"]:
        flow, rise = answer["flows"][arc["id"]], price[arc["to"]] - price[arc["from"]]
        lower, capacity = bounds(arc)
        if flow < capacity:
            residual[arc["from"]].append(arc["to"])
            right = next(s for _, end, s in segments(arc) if flow < end)
            require(rise <= right, f"arc {arc['id']}: the prices say more flow would pay")
        if flow > lower:
            residual[arc["to"]].append(arc["from"])
            left = next(s for _, end, s in segments(arc) if flow <= end)
            require(rise >= left, f"arc {arc['id']}: the prices say less flow would pay")

    def can_move(sign, step):
        """Sources (sign 1) or sinks (-1) whose outflow may rise (step 1) or fall (-1)."""
        return [
            node["id"]
            for node in network["nodes"]
            if node.get("supply", 0) * sign > 0
            and outflow[node["id"]] != outflow_range(network, node)[step > 0]
        ]

    for sign in (1, -1):
        dearest = max((price[name] for name in can_move(sign, 1)), default=-inf)
        cheapest = min((price[name] for name in can_move(sign, -1)), default=inf)
        require(dearest <= cheapest, "the prices say other sources or sinks would be cheaper")
    reached = can_move(1, 1)
    seen = set(reached)
    for name in reached:
        fresh = set(residual[name]) - seen
        seen |= fresh
        reached.extend(fresh)
    require(seen.isdisjoint(can_move(-1, -1)), "more could be delivered")


def check_infeasible(network, answer):
    cut = set(answer["cut"])
    ranges = [outflow_range(network, node) for node in network["nodes"] if node["id"] in cut]
    forced = possible = 0
    for arc in network["arcs"]:
        lower, capacity = bounds(arc)
        if arc["from"] in cut and arc["to"] not in cut:
            forced, possible = forced + lower, possible + capacity
        elif arc["to"] in cut and arc["from"] not in cut:
            forced, possible = forced - capacity, possible - lower
    least, most = sum(r[0] for r in ranges), sum(r[1] for r in ranges)
    require(least > possible or most < forced, "the cut proves nothing")


def check_unbounded(network, answer):
    by_id = {arc["id"]: arc for arc in network["arcs"]}
    cycle = [by_id[name] for name in answer["cycle"]]
    for arc, following in zip(cycle, cycle[1:] + cycle[:1], strict=True):
        require(arc["to"] == following["from"], "the cycle does not close")
        require(bounds(arc)[1] == inf, f"arc {arc['id']} has a capacity")
    require(sum(arc["slopes"][-1] for arc in cycle) < 0, "the cycle's cost is not negative")


def check(network, answer):
    """Raise Wrong unless the answer's evidence holds."""
    checks = {
        "optimal": check_optimal,
        "infeasible": check_infeasible,
        "unbounded": check_unbounded,
    }
    try:
        checks[answer["status"]](network, answer)
    except KeyError as missing:
        raise Wrong(f"missing or unknown: {missing}") from None


def check_solution(solution):
    """`check`, for a `Solution`."""
    network = solution.network.effective
    nodes = [network.node(name) for name in network.nodes.ids]
    arcs = [network.arc(name) for name in network.arcs.ids]
    document = {
        "balance": network.balance,
        "nodes": [{"id": node.id, "supply": node.supply} for node in nodes],
        "arcs": [{"id": a.id, "from": a.tail, "to": a.head, **vars(a.curve)} for a in arcs],
    }
    keys = ("status", "cost", "flows", "prices", "cut", "cycle")
    check(document, {key: getattr(solution, key) for key in keys})
