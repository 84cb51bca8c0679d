"""Seeded small networks over the whole model. Small numbers make ties and degeneracy common."""

from dataclasses import replace
from fractions import Fraction

from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import BALANCES
from pwlgui.model.values.numbers import exact


def random_curve(rng, segments=4, plain=False, flow_unit=1, slope_unit=1):
    """A `plain` curve is the paper's: no lower bound, no negative slope."""
    count = rng.randint(1, segments)
    lower = 0 if plain or rng.random() < 0.8 else rng.randint(-6, 3)
    ends = sorted(rng.sample(range(1 if plain else min(0, lower), 4 * count + 8), count))
    ends[-1] = max(ends[-1], lower, 0)
    slope = rng.randint(0, 6) if plain or rng.random() < 0.8 else rng.randint(-6, 0)
    slopes = [slope := slope + (rng.randint(0, 3) if k else 0) for k in range(count)]
    breakpoints = [exact(end * flow_unit) for end in ends]
    if rng.random() < 0.25:
        breakpoints[-1] = None
    slopes = tuple(exact(slope * slope_unit) for slope in slopes)
    return Curve(tuple(breakpoints), slopes, exact(lower * flow_unit))


def random_network(rng, nodes=7, arcs=18, segments=4, balance=None, plain=False, one_pair=False):
    """The sizes are upper limits. `plain` also leaves out decimals and closures.

    `one_pair` gives one source, n0, and one sink, n1. `rng` is a `random.Random`.
    """
    balance = balance or rng.choice(BALANCES)
    units = [1] if plain else [1, 1, Fraction(1, 10), Fraction(1, 4)]
    flow_unit, slope_unit = rng.choice(units), rng.choice(units)
    names = [f"n{i}" for i in range(rng.randint(2, nodes))]
    supply = dict.fromkeys(names, 0)
    for _ in range(1 if one_pair else rng.randint(1, 1 + len(names) // 2)):
        source, sink = names[:2] if one_pair else rng.sample(names, 2)
        amount = rng.randint(1, 9)
        supply[source] += amount
        supply[sink] -= amount
    if not one_pair and rng.random() < (0.04 if balance == "exact" else 0.7):
        supply[rng.choice(names)] += rng.randint(-2, 8)

    def closed(chance):
        return not plain and rng.random() < chance

    def arc(index):
        tail, head = rng.choices(names, k=2) if rng.random() < 0.1 else rng.sample(names, 2)
        curve = random_curve(rng, segments, plain, flow_unit, slope_unit)
        return Arc(f"a{index}", tail, head, curve, closed(0.04))

    return Network.of(
        [Node(name, exact(supply[name] * flow_unit), closed=closed(0.02)) for name in names],
        [arc(index) for index in range(rng.randint(min(arcs, 2 * len(names)), arcs))],
        balance,
    )


def random_edit(rng, network):
    """The network after one edit of any kind."""
    names = network.nodes.ids.all
    fresh = f"x{rng.getrandbits(40)}"
    kind = rng.randrange(9)
    if kind == 0:
        return replace(network, balance=rng.choice(BALANCES))
    if kind == 1:
        amount = rng.choice([1, 3, Fraction(1, 2)])
        source, sink = (network.node(name) for name in rng.sample(names, 2))
        changes = (source, amount), (sink, -amount)
        return network.put([replace(node, supply=exact(node.supply + x)) for node, x in changes])
    if kind == 2 and len(names) > 2:
        return network.without(nodes=[rng.choice(names)])
    if kind == 3:
        return network.put([Node(fresh)], [Arc(fresh, rng.choice(names), fresh, random_curve(rng))])
    if kind == 4 or not len(network.arcs):
        return network.put(arcs=[Arc(fresh, *rng.choices(names, k=2), random_curve(rng))])
    arc = network.arc(rng.choice(network.arcs.ids.all))
    if kind == 5:
        return network.without(arcs=[arc.id])
    if kind == 6:
        return network.put(arcs=[replace(arc, closed=not arc.closed)])
    if kind == 7:
        return network.put(arcs=[replace(arc, tail=arc.head, head=arc.tail)])
    return network.put(arcs=[replace(arc, curve=random_curve(rng))])
