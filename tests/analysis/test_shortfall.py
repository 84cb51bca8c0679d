from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from pwlgui.analysis.going_short.shortfall import shortfall
from pwlgui.model.curves.curve import Curve
from pwlgui.solvers.dispatch import solve
from tests.analysis.what_if import FAR, edited, networks, small, with_capacity
from tests.oracle import oracle


def worst_cut(network):
    """The most by which any set of nodes is short, trying every set."""
    supplies, balance = list(network.effective.nodes.supply), network.balance
    least = [each if balance == "exact" else min(each, 0) for each in supplies]
    most = [max(each, 0) if balance == "max-flow" else each for each in supplies]
    arcs, worst = network.effective.arcs, 0
    for size in range(1, len(least) + 1):
        for cut in combinations(range(len(least)), size):
            crossing = np.isin(arcs.tail, cut).astype(int) - np.isin(arcs.head, cut)
            for sign, need in ((1, sum(least[i] for i in cut)), (-1, -sum(most[i] for i in cut))):
                along, against = crossing == sign, crossing == -sign
                if not arcs.curves.unlimited[along].any():
                    room = arcs.curves.capacity.take(along).total()
                    worst = max(worst, need + arcs.curves.lower.take(against).total() - room)
    return worst


def least_widening(network):
    """The oracle's cost when only flow beyond a limit, in either direction, is charged."""
    for key in network.arcs.ids:
        curve = network.arc(key).curve
        charged = ((None,), (0,)) if curve.capacity is None else ((curve.capacity, None), (0, 1))
        lower = curve.lower
        if lower < 0:
            charged, lower = ((lower, *charged[0]), (-1, *charged[1])), -FAR
        network = edited(network, key, curve=Curve(*charged, lower))
    return oracle(network)[1]


@pytest.mark.parametrize("seed", range(3))
def test_amount_and_widening_are_the_least_that_will_do(seed):
    infeasible = [one for one in networks(seed, 80) if oracle(one)[0] == "infeasible"]
    assert len(infeasible) > 10
    for network in infeasible:
        found = shortfall(solve(network))
        assert found.amount == worst_cut(network) > 0
        if found.widened:
            assert oracle(found.widened)[0] != "infeasible"
        else:
            roomy = network
            for key in network.arcs.ids:
                lower = network.arc(key).curve.lower
                roomy = edited(roomy, key, curve=Curve((None,), (0,), -FAR if lower < 0 else lower))
            assert oracle(roomy)[0] == "infeasible"
            assert "More capacity will not help" in found.message
        if found.widened and network.balance != "max-flow":
            widenings = [*found.widen.values(), *found.widen_back.values()]
            assert sum(widenings) == least_widening(network)
        one_way = not any(network.arc(key).curve.is_two_way for key in found.widen)
        if found.widen and not found.widen_back and one_way:
            wider = network
            for key, amount in found.widen.items():
                wider = with_capacity(wider, key, network.arc(key).curve.capacity + amount)
            assert wider == found.widened
        variant = replace(network, balance="max-flow")
        assert found.deliverable == (variant if oracle(variant)[0] == "optimal" else None)


def test_a_second_cut_behind_the_first_is_widened_too():
    found = shortfall(solve(small({"s": 9, "t": -9}, ("sm", [7], [1]), ("mt", [4], [1]))))
    assert (found.amount, found.widen) == (5, {"a1": 5, "a0": 2})
    assert found.message == (
        "The shortfall is 5. "
        "To make the network feasible, raise the limit on m → t by 5 and s → m by 2."
    )


def test_a_two_way_arc_is_widened_against_its_arrow():
    found = shortfall(solve(small({"s": 9, "t": -9}, ("ts", [0, 5], [-1, 1], -5))))
    assert (found.widen, found.widen_back) == ({}, {"a0": 4})
    assert "raise the limit on s → t by 4." in found.message
    assert found.widened.arc("a0").curve == Curve((9,), (1,)).two_way()
    assert solve(found.widened).cost == 9


def test_unequal_totals_are_not_blamed_on_the_arcs():
    found = shortfall(solve(small({"s": 4, "t": -9}, ("st", [20], [1]))))
    assert (found.amount, found.widen, found.widened) == (5, {}, None)
    assert "balance mode" in found.message
    assert solve(found.deliverable).delivered == 4


def test_a_feasible_network_is_not_short():
    assert shortfall(solve(small({"s": 4, "t": -4}, ("st", [20], [1])))).amount == 0
