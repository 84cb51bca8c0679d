"""The seeded benchmark networks with choices and gains, and HiGHS on their textbook models.

sites: which plants to open. lots: the supply chain, with a set-up charge at each plant.
leaky: the river, with evaporation and leaking canals.
"""

import random
from math import dist

import highspy
import numpy as np

from tests.benchmarks import plans


def _sites(plants, customers, rng):
    spots = [(1000 * rng.random(), 1000 * rng.random()) for _ in range(plants + customers)]
    demands = [rng.randint(5, 35) for _ in range(customers)]
    shares = [rng.randint(10, 160) for _ in range(plants)]
    sizes = [round(share * 3 * sum(demands) / sum(shares)) for share in shares]
    nodes = [
        {"id": f"plant{i}", "make": {"breakpoints": [size], "slopes": [0]}}
        for i, size in enumerate(sizes)
    ]
    nodes += [{"id": f"customer{i}", "supply": -demand} for i, demand in enumerate(demands)]
    for node, (x, y) in zip(nodes, spots, strict=True):
        node.update(x=round(x), y=round(y))
    pairs = [(p, c) for p in range(plants) for c in range(plants, plants + customers)]
    arcs = [
        {"id": f"a{i}", "from": nodes[p]["id"], "to": nodes[c]["id"], "breakpoints": [None]}
        | {"slopes": [round(dist(spots[p], spots[c]) / 100, 2)]}
        for i, (p, c) in enumerate(pairs)
    ]
    return {"format": "pwlgui-network", "nodes": nodes, "arcs": arcs}


def make(family, first, second, seed=1):
    rng = random.Random(seed)
    if family == "sites":
        document = _sites(first, second, rng)
    else:
        document = plans.make({"lots": "chain", "leaky": "river"}[family], first, second, seed)
    for node in document["nodes"]:
        if family == "sites" and "make" in node:
            size = node["make"]["breakpoints"][0]
            node["opening_cost"] = round(rng.randint(100, 110) * size**0.5 + rng.randint(0, 90))
        if family == "lots" and "make" in node:
            node["make"]["charge"] = 1000 * rng.randint(20, 60)
        if family == "leaky" and "store" in node:
            node["store"]["gain"] = 0.998
    for arc in document["arcs"]:
        if family == "leaky" and arc["to"].startswith("user"):
            arc["gain"] = rng.randint(80, 98) / 100
    return document | {"version": 3}


def textbook_model(network):
    """One variable a segment, and one row `flow <= capacity × open` for each plant and period."""
    expansion, cells = network.expansion, network.unrolled
    plain, curves, terms = expansion.plain, expansion.plain.curves, expansion.terms
    arc = np.arange(len(curves)).repeat(curves.counts)
    width = (curves.ends - curves.segment_starts()).floats
    width[curves.starts[1:][curves.unlimited] - 1] = np.inf
    low = np.clip(curves.lower.floats[arc] - curves.segment_starts().floats, 0, width)
    making = expansion.rows_of("make")
    charge = (
        terms.charge.floats[making]
        + cells.opening_cost.floats[plain.head[making] % len(network.nodes)]
    )
    plants, charge = making[charge > 0], charge[charge > 0]
    switch_row = np.full(len(curves), -1)
    switch_row[plants] = expansion.world + np.arange(len(plants))
    rows = np.column_stack([plain.tail[arc], plain.head[arc], switch_row[arc]])
    values = np.column_stack([-np.ones(len(arc)), terms.gain.floats[arc], np.ones(len(arc))])
    kept = np.column_stack([rows[:, :2] < expansion.world, rows[:, 2] >= 0])
    model, demand = highspy.HighsLp(), -plain.supply.floats[: expansion.world]
    model.num_col_, model.num_row_ = len(arc) + len(plants), len(demand) + len(plants)
    model.col_cost_ = np.append(curves.slopes.floats, charge)
    model.col_lower_, model.col_upper_ = np.append(low, 0 * charge), np.append(width, charge > 0)
    model.row_lower_ = np.append(demand, np.full(len(plants), -np.inf))
    model.row_upper_ = np.append(demand, 0 * charge)
    model.a_matrix_.start_ = np.cumsum([0, *kept.sum(axis=1), *[1] * len(plants)])
    model.a_matrix_.index_ = np.append(rows[kept], switch_row[plants])
    model.a_matrix_.value_ = np.append(values[kept], -curves.capacity.floats[plants])
    if len(plants):
        kinds = highspy.HighsVarType
        model.integrality_ = [kinds.kContinuous] * len(arc) + [kinds.kInteger] * len(plants)
    return model


def by_highs(model, seconds=120):
    """The least cost, with HiGHS's default settings."""
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("time_limit", float(seconds))
    highs.passModel(model)
    highs.run()
    return highs.getObjectiveValue()
