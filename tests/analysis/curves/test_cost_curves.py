import random
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import pairwise

import pytest

from pwlgui.analysis.curves.amount_curve import amount_curve
from pwlgui.analysis.curves.cost_curves import NoCurve
from pwlgui.analysis.curves.item_curves import capacity_curve, shift_curve
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import Cancelled
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.evidence import check
from tests.analysis.what_if import FAR, HAIR, edited, networks, shifted, small, with_capacity
from tests.oracle import oracle


def sending(network, amount):
    """The network that sends exactly that amount, between two new nodes."""
    nodes = [network.nodes.record(row) for row in (*network.sources, *network.sinks)]
    one_pair = len(network.sources) == len(network.sinks) == 1
    arcs = [
        Arc(
            f"hub {node.id}",
            *(("from", node.id) if node.supply > 0 else (node.id, "to")),
            Curve((None if one_pair else abs(node.supply),), (0,)),
        )
        for node in nodes
    ]
    hubs = [Node("from", amount), Node("to", -amount)]
    emptied = [replace(node, supply=0) for node in nodes]
    return replace(network, balance="exact").put([*emptied, *hubs], arcs)


def confirm(make, changed, least=-FAR):
    """Solve `changed(x)` at every corner, between them, just off both ends and far along rays."""
    try:
        curve = make()
    except NoCurve as error:
        statuses = {oracle(changed(x))[0] for x in (max(least, 0), 3, FAR) if x >= least}
        assert statuses <= {"infeasible", error.status}
        return None
    xs = [x for x, _ in curve.points]
    assert xs == sorted(set(xs))
    slopes = [curve.first_slope, *curve.slopes()]
    assert len(xs) == 1 or all(left != right for left, right in pairwise(slopes))
    middles = [Fraction(left + right, 2) for left, right in pairwise(xs)]
    for x in (*xs, *middles, xs[0] - HAIR, xs[-1] + HAIR, FAR, -FAR):
        if x >= least:
            assert curve.cost_at(x) == oracle(changed(x))[1]
    solution = None
    for x in (xs[0], *middles[-1:]):
        solution = curve.solution_at(x, solution)
        check(solution)
        assert solution.cost == curve.cost_at(x)
    return curve


@pytest.mark.parametrize("one_pair", [True, False])
@pytest.mark.parametrize("seed", range(4))
def test_amount_curves_match_the_oracle(seed, one_pair):
    for network in networks(seed, 25, one_pair=one_pair):
        curve = confirm(partial(amount_curve, network), partial(sending, network), least=0)
        status, cost = oracle(network)
        if status == "optimal":
            assert curve.cost_at(curve.current) == cost
            shown = curve.solution_at(curve.current)
            assert shown.network.arcs.ids == network.arcs.ids
            assert shown.network.nodes.ids == network.nodes.ids
            assert shown.delivered == curve.current


def with_used_capacity(network, key, capacity):
    """The capacity is that of the direction which the flow takes where it has room both ways."""
    curve = network.arc(key).curve
    if curve.is_two_way and curve.capacity is not None:
        return edited(network, key, curve=curve.one_way().with_capacity(capacity).two_way())
    if curve.runs_back:
        roomy = edited(network, key, curve=replace(curve.with_capacity(FAR), lower=-FAR))
        if solve(roomy).flows.get(key, 0) < 0:
            return edited(network, key, curve=curve.mirrored().with_capacity(capacity).mirrored())
    return with_capacity(network, key, capacity)


@pytest.mark.parametrize("seed", range(5))
def test_capacity_and_shift_curves_match_the_oracle(seed):
    for network in networks(seed, 20):
        for key in random.Random(seed).sample(network.arcs.ids.all, 2):
            curve = network.arc(key).curve
            widened = partial(with_used_capacity, network, key)
            confirm(partial(capacity_curve, network, key), widened, curve.least)
            both_ways = curve.costs_both_ways
            confirm(
                partial(shift_curve, network, key),
                partial(shifted, network, key, both_ways=both_ways),
                -curve.least_cost_either_way if both_ways else -FAR,
            )


def test_one_pair_runs_to_the_maximum_flow_whatever_is_sent_now():
    curve = amount_curve(small({"s": 7, "t": -7}, ("st", [4, 10], [1, 3])))
    assert (curve.points, curve.final_slope, curve.current) == ([(0, 0), (4, 4), (10, 22)], None, 7)
    assert curve.table().rows == [(0, 0, 1), (4, 4, 3), (10, 22, None)]
    assert curve.solution_at(99).flows["a0"] == 10


def test_a_lower_bound_starts_the_curve_and_no_maximum_gives_a_ray():
    curve = amount_curve(small({"s": 1, "t": -1}, ("st", [4, 6, None], [1, 1, 3], 2)))
    assert (curve.points, curve.final_slope) == ([(2, 2), (6, 6)], 3)


def test_an_empty_network_has_one_point():
    assert amount_curve(Network()).points == [(0, 0)]


def test_ties_do_not_take_a_push_for_every_unit():
    wide = [(ends, [10**12], [0]) for ends in ("sa", "sb", "at", "bt")]
    curve = amount_curve(small({"s": 1, "t": -1}, ("ab", [1], [0]), *wide))
    assert curve.points == [(0, 0), (2 * 10**12, 0)]


def test_an_infeasible_network_shows_the_capacity_that_it_needs():
    curve = capacity_curve(small({"s": 7, "t": -7}, ("st", [2], [1]), ("st", [3], [4])), "a0")
    assert (curve.points, curve.final_slope, curve.current) == ([(4, 16), (7, 7)], 0, 2)


def test_an_unbounded_network_shows_the_shift_and_the_capacity_that_bound_it():
    network = small({}, ("ab", [None], [-5]), ("ba", [None], [2]))
    shift, capacity = shift_curve(network, "a0"), capacity_curve(network, "a0")
    assert (shift.points, shift.first_slope, shift.final_slope) == ([(3, 0)], None, 0)
    assert (capacity.points, capacity.final_slope) == ([(0, 0)], -3)


@pytest.mark.parametrize(
    ("arc", "status"), [(("ab", [5], [1], 2), "infeasible"), (("aa", [None], [-1]), "unbounded")]
)
def test_no_curve_says_why(arc, status):
    network = small({"s": 1, "t": -1}, ("st", [4], [1]), arc)
    for make in (
        amount_curve,
        partial(capacity_curve, item_id="a0"),
        partial(shift_curve, item_id="a0"),
    ):
        with pytest.raises(NoCurve, match=r"must leave|must reach|without end") as caught:
            make(network)
        assert caught.value.status == status


def test_it_can_be_cancelled():
    watch = Watch()
    watch.cancel()
    with pytest.raises(Cancelled):
        amount_curve(small({"s": 1, "t": -1}, ("st", [4], [1])), watch)
