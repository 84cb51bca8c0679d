import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from pwlgui.model.details import Details
from pwlgui.model.expansion.cuts import blockage, fitting_balance
from pwlgui.model.expansion.explanations import explain_cut, explain_cycle
from tests.analysis.what_if import small
from tests.oracle import oracle
from tests.random_networks import random_network


@pytest.mark.parametrize("seed", range(5))
def test_some_cut_proves_it_just_when_the_network_is_infeasible(seed):
    rng = random.Random(seed)
    for _ in range(40):
        network = random_network(rng, nodes=5, arcs=10)
        rows = range(len(network.nodes))
        cuts = [np.array(cut) for size in rows for cut in combinations(rows, size + 1)]
        proofs = [found for cut in cuts if (found := blockage(network, cut))]
        assert bool(proofs) == (oracle(network)[0] == "infeasible")
        assert all(found.needed > found.available >= 0 for found in proofs)


def test_a_cut_in_words():
    network = small({"s": 9, "t": -9}, ("sm", [20], [1]), ("mt", [4], [1]), ("tm", [5], [1], -2))
    assert explain_cut(network, np.array([0, 2])) == (
        "9 units must leave s and m, but the arcs out of them carry at most 6."
    )
    assert explain_cut(replace(network, details=Details(flow_unit="t")), np.array([1])) == (
        "9 t must reach t, but the arcs into it carry at most 6."
    )
    assert blockage(network, np.array([1])).arcs.tolist() == [1, 2]


@pytest.mark.parametrize(
    ("supply", "balance", "offer"),
    [
        (5, "exact", None),
        (9, "exact", "meet-demand"),
        (9, "meet-demand", None),
        (1, "exact", "max-flow"),
        (1, "meet-demand", "max-flow"),
        (1, "max-flow", None),
    ],
)
def test_unequal_totals_suggest_a_mode(supply, balance, offer):
    network = small({"s": supply, "t": -5}, ("st", [20], [1]), balance=balance)
    assert fitting_balance(network) == offer
    totals = f"Total supply is {supply}, but total demand is 5."
    assert explain_cut(network, np.array([0, 1])) == (totals if offer else "")


def test_a_cycle_in_words():
    network = small({}, ("ab", [1, None], [-9, -5]), ("ba", [None], [2]))
    words = explain_cycle(network, np.array([0, 1]))
    assert "a → b → a" in words
    assert "saves 3," in words
