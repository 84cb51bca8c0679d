"""Networks, and changes to them, that the tests of the analysis share."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.solvers.dispatch import solve
from tests.random_networks import random_network

HAIR = Fraction(1, 1000)
"""Less than the distance between any two corners of a random network."""
FAR = 10**5


def small(supply, *arcs, balance="exact"):
    """Arcs are ("st", breakpoints, slopes[, lower]), and are named a0, a1 and so on."""
    names = dict.fromkeys([*supply, *(name for ends, *_ in arcs for name in ends)])
    return Network.of(
        [Node(name, supply.get(name, 0)) for name in names],
        [
            Arc(f"a{index}", *ends, Curve(tuple(breakpoints), tuple(slopes), *lower))
            for index, (ends, breakpoints, slopes, *lower) in enumerate(arcs)
        ],
        balance,
    )


def networks(seed, count, **options):
    rng = random.Random(seed)
    return [
        random_network(rng, nodes=6, arcs=12, segments=rng.choice([1, 3]), **options)
        for _ in range(count)
    ]


def optima(seed, count):
    """Each is solved by one of the methods in turn, since their prices differ."""
    methods = ("path", "cycle", "simplex")
    solutions = (solve(one, methods[i % 3]) for i, one in enumerate(networks(seed, 8 * count)))
    return list(islice((one for one in solutions if one.status == "optimal"), count))


def edited(network, arc_id, **fields):
    return network.put(arcs=[replace(network.arc(arc_id), **fields)])


def with_capacity(network, arc_id, capacity):
    return edited(network, arc_id, curve=network.arc(arc_id).curve.with_capacity(capacity))


def shifted(network, arc_id, shift, both_ways=False):
    """With `both_ways`, flow against the arrow gets dearer by `shift` too."""
    curve = network.arc(arc_id).curve
    against = curve.segment_above(0) if both_ways else 0
    slopes = tuple(rate + (-shift if k < against else shift) for k, rate in enumerate(curve.slopes))
    return edited(network, arc_id, curve=replace(curve, slopes=slopes))
