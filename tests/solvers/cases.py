"""What the solver tests share: the ways to solve, and networks worth knowing."""

from dataclasses import replace
from fractions import Fraction

import pytest

from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.values.numbers import exact
from pwlgui.model.watch import Watch
from pwlgui.solvers import convex, dispatch
from pwlgui.solvers.kernel_runs import BY_NAME
from tests.check_answer import check_solution
from tests.oracle import oracle

WAYS = [(m, e) for m in BY_NAME for e in ("readable", "plain", "compiled")]
WAYS.remove(("simplex", "plain"))
every_way = pytest.mark.parametrize("way", WAYS, ids="-".join)


def solved(network, way, start=None, watch=None):
    """The runner "plain" is the kernels as plain Python, as they run before numba is loaded."""
    method, runner = way
    if runner != "plain":
        return dispatch.solve(network, method, runner=runner, start=start, watch=watch)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(convex, "_READABLE_WORK", -1)
        patch.setattr(convex.LOADER, "kernels_for", lambda *_: None)
        return dispatch.solve(network, method, start=start, watch=watch)


def assert_right(solution, expected=None):
    assert (solution.status, solution.cost) == (expected or oracle(solution.network))
    check_solution(solution)


def network_of(supplies, *arcs, balance="exact"):
    """Each arc is (its two one-letter ends, breakpoints, slopes[, lower]); ids are a1, a2, ..."""
    names = dict.fromkeys([*supplies, *(name for arc in arcs for name in arc[0])])
    links = [
        Arc(f"a{number}", *ends, Curve(tuple(breakpoints), tuple(slopes), *lower))
        for number, (ends, breakpoints, slopes, *lower) in enumerate(arcs, 1)
    ]
    return Network.of([Node(name, supplies.get(name, 0)) for name in names], links, balance)


ONE_ARC = network_of({"s": 7, "t": -7}, ("st", [4, 10], [1, 3]))
SHORT_OF_CAPACITY = network_of({"s": 9, "t": -9}, ("sm", [3, 20], [1, 2]), ("mt", [2, 7], [1, 4]))
NARROW_CROSSING = network_of(
    {"s": 2 * 10**9, "t": -2 * 10**9},
    ("st", [2 * 10**9], [100]),
    *((ends, [10**9], [1]) for ends in ("sa", "sb", "at", "bt")),
    ("ab", [1], [0]),
)


def with_huge_numbers(rng, network):
    """Beyond 64 bits: large, or with ties broken far behind the point, or with outliers."""
    flow_unit = rng.choice([1, 10**17 + 3, Fraction(10**25 + 7, 10**25), 10**90])
    slope_unit = rng.choice([1, 10**15 + 1, Fraction(10**17 + 3, 10**17), 10**120])
    noise, outliers = rng.choice([0, Fraction(1, 10**20)]), rng.choice([0, 0, 10**40])

    def changed(curve):
        more, dearer = noise * rng.randrange(4), noise * rng.randrange(4)
        ends = [None if end is None else end * flow_unit + more for end in curve.breakpoints]
        slopes = [slope * slope_unit + dearer for slope in curve.slopes]
        if rng.random() < 0.2:
            slopes[-1] += outliers
        if rng.random() < 0.2 and ends[-1] is not None:
            ends[-1] += outliers
        ends = tuple(None if end is None else exact(end) for end in ends)
        return Curve(ends, tuple(map(exact, slopes)), exact(curve.lower * flow_unit))

    nodes, arcs = map(network.node, network.nodes.ids), map(network.arc, network.arcs.ids)
    return network.put(
        [replace(node, supply=exact(node.supply * flow_unit)) for node in nodes],
        [replace(arc, curve=changed(arc.curve)) for arc in arcs],
    )


class CancelAtStage(Watch):
    """Cancels once a stage that starts with those words has begun."""

    def __init__(self, words):
        super().__init__()
        self.words = words

    def begin(self, stage, total=0):
        super().begin(stage, total)
        if stage.startswith(self.words):
            self.cancel()
