"""The three seeded families of benchmark networks.

random: 8 arcs a node, no positions. grid: two-way streets with positions, crossed from left to
right. transport: every plant serves every market. All are feasible, and the total capacity and
range of slopes stay about the same as the number of segments grows.
"""

import random
from dataclasses import replace
from itertools import accumulate, chain
from math import isqrt, nan

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import exact

FAMILIES = ("random", "grid", "transport")


def random_shape(arcs, rng):
    count = max(4, arcs // 8)
    ring = rng.sample(range(count), count)
    pairs = [(ring[i - 1], ring[i], True) for i in range(count)]
    pairs += [(*rng.sample(range(count), 2), False) for _ in range(arcs - count)]
    ends = rng.sample(range(count), 2 * isqrt(count))
    supply = {node: 1000 if i % 2 else -1000 for i, node in enumerate(ends)}
    return [{"supply": supply.get(node, 0)} for node in range(count)], pairs


def grid_shape(arcs, rng):
    side = isqrt(arcs // 4) + 1
    nodes = [{"supply": 0, "x": 120 * (i % side), "y": 120 * (i // side)} for i in range(side**2)]
    for column, supply in ((0, 1000), (side - 1, -1000)):
        for row in rng.sample(range(side), max(1, side // 3)):
            nodes[row * side + column]["supply"] = supply
    streets = [(i, i + 1) for i in range(side**2) if (i + 1) % side]
    streets += [(i, i + side) for i in range(side**2 - side)]
    return nodes, [(*pair, True) for a, b in streets for pair in ((a, b), (b, a))]


def transport_shape(arcs, rng):
    side = isqrt(arcs)
    amounts = [rng.randint(1000, 9000) for _ in range(side)]
    nodes = [{"supply": a} for a in amounts] + [{"supply": -a} for a in rng.sample(amounts, side)]
    return nodes, [(i, side + j, True) for i in range(side) for j in range(side)]


def make(family, arcs, segments, seed=1):
    rng = random.Random(seed)
    shape = {"random": random_shape, "grid": grid_shape, "transport": transport_shape}[family]
    nodes, pairs = shape(arcs, rng)
    total = sum(node["supply"] for node in nodes if node["supply"] > 0)

    def rising(top):
        return list(accumulate(rng.randint(1, max(2, top // segments)) for _ in range(segments)))

    def arc(index, tail, head, roomy):
        breakpoints, base = rising(2048), rng.randrange(1000)
        breakpoints[-1] += total if roomy else 0
        slopes = [base + slope for slope in rising(8192)]
        return {
            "id": f"a{index}",
            "from": f"n{tail}",
            "to": f"n{head}",
            "breakpoints": breakpoints,
            "slopes": slopes,
        }

    return {
        "format": "pwlgui-network",
        "version": 1,
        "nodes": [{"id": f"n{i}", **node} for i, node in enumerate(nodes)],
        "arcs": [arc(i, *pair) for i, pair in enumerate(pairs)],
    }


def network(family, arcs, segments, seed=1):
    document = make(family, arcs, segments, seed)
    nodes, links = document["nodes"], document["arcs"]
    names = Names(node["id"] for node in nodes)
    table = Nodes.plain(names, Decimals.of([node["supply"] for node in nodes]))
    xy = np.array([(node.get("x", nan), node.get("y", nan)) for node in nodes], float)
    ends, slopes = (
        Decimals(np.fromiter(chain.from_iterable(arc[key] for arc in links), np.int64))
        for key in ("breakpoints", "slopes")
    )
    count = len(links)
    curves = Curves(
        Decimals.zeros(count), np.zeros(count, bool), np.full(count, segments), ends, slopes
    )
    tail, head = (names.rows(arc[key] for arc in links) for key in ("from", "to"))
    ids = Names(arc["id"] for arc in links)
    return Network.checked(replace(table, xy=xy), Arcs.plain(ids, tail, head, curves))


def with_long_digits(plain, amounts=False):
    """Slopes, and breakpoints too if `amounts`, divided by 7 as a spreadsheet would."""

    def divided(column):
        distinct, rows = np.unique(column.units, return_inverse=True)
        return Decimals.of([exact(value / 7) for value in distinct.tolist()]).take(rows)

    curves = replace(plain.arcs.curves, slopes=divided(plain.arcs.curves.slopes))
    if amounts:
        curves = replace(curves, ends=divided(curves.ends))
        supply = Decimals(plain.nodes.supply.units * 143, 3)
        plain = replace(plain, nodes=replace(plain.nodes, supply=supply))
    return replace(plain, arcs=replace(plain.arcs, curves=curves))
