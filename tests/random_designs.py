"""Seeded version 3 documents: random plans, with charges, minimums, discounts, sites and gains."""

import random

from tests.design_oracle import combinations
from tests.random_plans import curve, network_of, random_plan

_NODE_CURVES = ("make", "sell", "shortage", "through", "store")
GAINS = (0.5, 0.8, 0.9, 0.95, 1.25, 2)


def _number(rng, periods, choices):
    return (
        rng.choices(choices, k=periods) if periods and rng.random() < 0.4 else rng.choice(choices)
    )


def _runs_back(keys):
    lower = keys.get("lower", 0)
    return any(each is None or each < 0 for each in (lower if isinstance(lower, list) else [lower]))


def random_design(rng, choices=True, gains=(), most_combinations=48):
    """Few enough choices to enumerate. `gains` are the factors to pick from."""
    while True:
        document = random_plan(rng, rng.choice([0, 0, 1, 2, 2, 3])) | {"version": 3}
        periods, nodes, arcs = len(document.get("periods", ())), document["nodes"], document["arcs"]
        for node in nodes if rng.random() < 0.6 else ():  # So that most of them have a plan.
            node.setdefault("make", curve([None], [12]))
            node.setdefault("sell", curve([None], [2]))
        curves = [*arcs, *(node[key] for node in nodes for key in _NODE_CURVES if key in node)]
        for keys in rng.sample(curves, min(len(curves), rng.randint(1, 3))) if choices else ():
            if rng.random() < 0.6:
                keys["charge"] = _number(rng, periods, [0, 2, 7.5, 20])
            if rng.random() < 0.4 and not _runs_back(keys):
                keys["minimum"] = _number(rng, periods, [0, 1.5, 3, 5, 8])
            if rng.random() < 0.4 and not _runs_back(keys):
                keys["discount"] = True
                rng.shuffle(keys["slopes"])
            if "from" in keys and rng.random() < 0.1:
                keys["always_open"] = True
        for node in (node for node in nodes if choices and rng.random() < 0.25):
            node |= {"opening_cost": rng.choice([3, 10.5, 40]), "always_open": rng.random() < 0.1}
        lossy = [arc for arc in arcs if not _runs_back(arc)]
        for keys in (
            [*lossy, *(node["store"] for node in nodes if "store" in node)] if gains else ()
        ):
            if rng.random() < 0.6:
                keys["gain"] = _number(rng, periods, [*gains, 1])
        if combinations(document) <= most_combinations:
            network = network_of(document)
            if (network.has_choices, network.has_gains) == (choices, bool(gains)):
                return document


def random_designs(seed, count, **kinds):
    rng = random.Random(seed)
    return [random_design(rng, **kinds) for _ in range(count)]
