"""Numbers beyond 64 bits."""

import random
from functools import cache

import pytest

from pwlgui.solvers import rounding
from pwlgui.solvers.dispatch import solve
from tests.benchmarks import networks
from tests.check_answer import check_solution
from tests.oracle import oracle
from tests.random_networks import random_network
from tests.solvers.cases import assert_right, every_way, network_of, solved, with_huge_numbers


@cache
def samples():
    rng = random.Random(7)
    huge = [with_huge_numbers(rng, random_network(rng)) for _ in range(120)]
    return [(network, oracle(network)) for network in huge]


@every_way
def test_huge_numbers_stay_exact(way):
    for network, expected in samples():
        assert_right(solved(network, way), expected)


@every_way
def test_numbers_on_either_side_of_the_64_bit_limit(way):
    for bits in range(44, 66):
        big = 2**bits
        arcs = ("sm", [2, None], [big - 1, big]), ("mt", [9], [big]), ("st", [4], [2 * big - 1])
        assert solved(network_of({"s": 9, "t": -9}, *arcs), way).cost == 18 * big - 6
        arcs = ("st", [big - 1], [1]), ("st", [big, None], [2, 3])
        assert solved(network_of({"s": 2 * big, "t": -2 * big}, *arcs), way).cost == 3 * big + 2


@every_way
def test_numbers_beyond_a_float(way):
    big = 10**308
    arcs = ("st", [big], [big]), ("st", [None], [big + 1]), ("ts", [1], [0])
    network = network_of({"s": 3 * big, "t": -3 * big}, *arcs)
    assert solved(network, way).cost == 3 * big * big + 2 * big


@every_way
def test_a_free_cycle_of_unlimited_arcs_stays_empty(way):
    third = 10**30 // 3
    ring = ("ab", [None], [third]), ("bc", [None], [third]), ("ca", [None], [-2 * third])
    for amount in (1, 10**30):
        network = network_of({"a": amount, "b": -amount}, *ring)
        assert tuple(solved(network, way).flow_column) == (amount, 0, 0)


@pytest.mark.parametrize("amounts", [False, True])
@pytest.mark.parametrize("method", ["path", "cycle", "simplex"])
def test_the_kernels_do_nearly_all_the_work_on_spreadsheet_digits(method, amounts, monkeypatch):
    network = networks.with_long_digits(networks.network("random", 1600, 6), amounts)
    finish, before = rounding._finished, []

    def counted(runner, problem, state, *rest):
        before.append(state.steps)
        return finish(runner, problem, state, *rest)

    monkeypatch.setattr(rounding, "_finished", counted)
    solution = solve(network, method)
    check_solution(solution)
    assert solution.steps - before[0] < solve(network, "simplex").steps / 10
