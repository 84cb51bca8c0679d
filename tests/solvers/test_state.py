"""Warm starts."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from pwlgui.model.values.decimals import Decimals
from pwlgui.solvers.dispatch import solve
from tests.benchmarks import networks
from tests.random_networks import random_edit, random_network
from tests.solvers.cases import (
    ONE_ARC,
    assert_right,
    every_way,
    network_of,
    solved,
    with_huge_numbers,
)


@every_way
def test_each_edit_gives_the_right_answer_from_the_last_one(way):
    for seed in range(25):
        rng = random.Random(seed)
        network, solution = random_network(rng), None
        for _ in range(6):
            solution = solved(network, way, solution)
            assert_right(solution)
            network = random_edit(rng, network)


@every_way
def test_any_answer_of_any_network_will_do_as_a_start(way):
    rng, solution = random.Random(1), None
    for _ in range(60):
        network = random_network(rng)
        if rng.random() < 0.3:
            network = with_huge_numbers(rng, network)
        solution = solved(network, way, solution)
        assert_right(solution)
        if rng.random() < 0.3:
            solution = replace(solution, warm=None)


@every_way
def test_flows_that_are_still_optimal_are_kept(way):
    """The start comes from another method, and an edit that changes no cost makes more ties."""
    kept = 0
    for seed in range(80):
        rng = random.Random(seed)
        network = random_network(rng, segments=2, plain=True)
        start = solve(network, rng.choice(["path", "cycle", "simplex"]))
        twins = [replace(network.arc(name), id=name + "'") for name in network.arcs.ids.all[:3]]
        solution = solved(network.put(arcs=twins), way, start)
        if start.status == "optimal" and (solution.cost, solution.delivered) == (
            start.cost,
            start.delivered,
        ):
            assert dict(solution.flows) == {**start.flows, **{twin.id: 0 for twin in twins}}
            kept += 1
    assert kept > 30


@every_way
@pytest.mark.parametrize("split", [(1, 3), (Fraction(1, 2), Fraction(7, 2))])
@pytest.mark.parametrize("slope", [2, 10**30])
def test_a_tie_stays_split_as_it_was(way, split, slope):
    forced = network_of({"s": 4, "t": -4}, *(("st", [share], [5]) for share in split))
    tied = network_of({"s": 4, "t": -4}, ("st", [9], [slope]), ("st", [9], [slope]))
    first = solved(tied, way, solve(forced))
    assert tuple(first.flow_column) == split
    assert tuple(solved(tied, way, first).flow_column) == split


@pytest.mark.parametrize("amount", [5, 10**30])
def test_long_routes_over_unlimited_arcs_start_warm(amount):
    chain = [(tail + head, [None], [1]) for tail, head in pairwise("abcdefghij")]
    network = network_of({"a": amount, "j": -amount}, *chain)
    assert solve(network, "path", start=solve(network)).steps == 0


def test_a_start_with_columns_of_the_wrong_length_is_passed_over():
    start = replace(solve(ONE_ARC), flow_column=Decimals.zeros(0), warm=None)
    assert solve(ONE_ARC, start=start).cost == 13


@pytest.mark.parametrize("balance", ["exact", "meet-demand", "max-flow"])
@pytest.mark.parametrize("method", ["path", "cycle", "simplex"])
def test_a_warm_start_saves_most_steps_and_leaves_the_start_alone(method, balance):
    network = replace(networks.network("random", 2000, 4), balance=balance)
    start = solve(network, method)
    before = list(start.flow_column), list(start.price_column)
    busiest = network.arc(max(start.flows, key=start.flows.get))
    dearer = replace(busiest.curve, slopes=tuple(slope + 500 for slope in busiest.curve.slopes))
    edited = network.put(arcs=[replace(busiest, curve=dearer)])
    warm, cold = solve(edited, method, start=start), solve(edited, method)
    assert warm.cost == cold.cost
    assert warm.steps < cold.steps / 5
    assert (list(start.flow_column), list(start.price_column)) == before
