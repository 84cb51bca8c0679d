import json
import random
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from functools import cache

import pytest

import pwlgui
from pwlgui.model.errors import Cancelled, InputError, SolverFault
from pwlgui.model.network import Network
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.engines import METHODS
from pwlgui.solvers.kernel_runs import BY_NAME
from pwlgui.solvers.warm_start import SolverState, cold_state
from tests.benchmarks import networks
from tests.check_answer import check, loads
from tests.oracle import oracle
from tests.random_networks import random_network
from tests.solvers.cases import (
    NARROW_CROSSING,
    ONE_ARC,
    SHORT_OF_CAPACITY,
    assert_right,
    every_way,
    network_of,
    solved,
)


@cache
def samples():
    small = [random_network(random.Random(seed)) for seed in range(300)]
    larger = [random_network(random.Random(seed), 25, 90, 12) for seed in range(20)]
    return [(network, oracle(network)) for network in small + larger]


def test_the_samples_cover_every_status_in_every_balance_mode():
    assert len(Counter((network.balance, status) for network, (status, _) in samples())) == 9


@every_way
def test_agrees_with_the_oracle(way):
    for network, expected in samples():
        solution = solved(network, way)
        assert_right(solution, expected)
        assert solution.network is network
        assert solution.method == way[0]


@every_way
def test_the_corpus(way, corpus):
    expected = json.loads((corpus / "cases/expected.json").read_text("utf-8"), parse_float=Fraction)
    for name, known in expected.items():
        path = corpus / f"cases/{name}.pwl.json"
        solution = solved(pwlgui.load(path), way)
        assert (solution.status, solution.cost) == (known["status"], known.get("cost")), name
        keys = ("status", "cost", "flows", "prices", "cut", "cycle")
        check(loads(path.read_text("utf-8")), {key: getattr(solution, key) for key in keys})


@pytest.mark.parametrize("family", networks.FAMILIES)
def test_the_kernels_agree_on_larger_networks(family):
    network = networks.network(family, 700, 5)
    expected = oracle(network)
    for method in METHODS:
        assert_right(solve(network, method), expected)


@every_way
def test_empty_and_arcless_networks(way):
    assert solved(Network(), way).cost == 0
    for balance in ("exact", "meet-demand", "max-flow"):
        assert solved(network_of({}, balance=balance), way).cost == 0
        assert_right(solved(network_of({"s": 1, "t": -1, "u": 0}, balance=balance), way))


@every_way
def test_a_narrow_crossing_takes_a_handful_of_steps(way):
    solution = solved(NARROW_CROSSING, way)
    assert solution.cost == 4 * 10**9
    assert 1 <= solution.steps <= 6


@every_way
def test_infeasible_wins_over_unbounded(way):
    loop = ("ab", [None], [-2]), ("ba", [3, None], [0, 1])
    assert solved(network_of({"s": 2, "t": -2}, ("st", [1], [1]), *loop), way).cut == ["s"]
    assert solved(network_of({"s": 2, "t": -2}, ("st", [2], [1]), *loop), way).cycle == ["a2", "a3"]


@every_way
def test_the_cut_is_the_one_that_people_would_name(way):
    assert solved(SHORT_OF_CAPACITY, way).cut == ["s", "m"]
    chain = [(ends, [9], [1]) for ends in ("sa", "ab", "bc", "cd", "de", "ef", "fg")]
    assert solved(network_of({"s": 5, "t": -5}, *chain, ("gt", [4], [1])), way).cut == ["t"]
    spare = network_of(
        {"s": 20, "t": -5, "u": -1, "z": 0},
        ("st", [4], [1]),
        ("su", [4], [1]),
        balance="meet-demand",
    )
    assert solved(spare, way).cut == ["t"]


@every_way
def test_prices_read_naturally(way):
    assert dict(solved(ONE_ARC, way).prices) == {"s": 0, "t": 3}
    arcs = ("pt", [None], [1]), ("qt", [None], [4])
    spare = network_of({"p": 8, "q": 8, "t": -10}, *arcs, balance="meet-demand")
    assert dict(solved(spare, way).prices) == {"p": 3, "q": 0, "t": 4}
    short = network_of({"s": 12, "t": -12, "u": -1}, ("st", [4, 10], [1, 3]), balance="max-flow")
    prices = solved(short, way).prices
    assert (prices["s"], prices["t"]) == (0, 3)
    assert 0 <= prices["u"] <= 3


def test_prices_of_a_large_network_hold_no_penalty():
    arcs = [("st", [1], [3])] * 600
    for method in ("path", "cycle", "simplex"):
        network = network_of({"s": 900, "t": -900}, *arcs, balance="max-flow")
        assert dict(solve(network, method).prices) == {"s": 0, "t": 3}


def test_auto_says_which_method_it_used():
    assert solve(ONE_ARC).method == "simplex"


def test_an_unknown_method_is_refused_by_name():
    with pytest.raises(InputError, match="dual"):
        solve(ONE_ARC, "dual")


def test_a_wrong_answer_is_a_fault_and_never_a_result(monkeypatch):
    network = network_of({"s": 1, "t": -1}, ("st", [1], [5]), ("st", [1], [1]))

    def dearest(runner, problem, warm):
        start = cold_state(problem)
        return SolverState(start.flow + [1, 0], start.price)  # noqa: RUF005

    monkeypatch.setitem(BY_NAME, "simplex", dearest)
    with pytest.raises(SolverFault):
        solve(network)


@cache
def slow_network():
    return networks.network("grid", 30_000, 8)


@every_way
def test_reports_progress_and_stops_part_way_when_cancelled(way):
    watch, finished = Watch(), threading.Event()

    def cancel_on_progress():
        while not finished.wait(0.0005) and not watch.progress[0]:
            pass
        watch.cancel()

    network = slow_network()
    canceller = threading.Thread(target=cancel_on_progress)
    canceller.start()
    try:
        with pytest.raises(Cancelled):
            solved(network, way, watch=watch)
    finally:
        finished.set()
        canceller.join()
    assert watch.progress[0] > 0


def test_threads_may_solve_at_once_from_one_start():
    network = networks.network("random", 2000, 4)
    start = solve(network)
    edits = [network.without(arcs=[f"a{row}"]) for row in range(1000, 1040)]
    with ThreadPoolExecutor(4) as pool:
        costs = list(pool.map(lambda edited: solve(edited, start=start).cost, edits))
    assert costs == [solve(edited).cost for edited in edits]
