import random
from dataclasses import replace

import pytest

from pwlgui.analysis.stepping.replay import record
from pwlgui.analysis.stepping.residual_view import residual_arcs
from pwlgui.model.errors import Cancelled
from pwlgui.model.solution import Solution
from pwlgui.solvers.dispatch import solve
from tests.oracle import oracle
from tests.random_networks import random_network
from tests.solvers.cases import (
    ONE_ARC,
    SHORT_OF_CAPACITY,
    CancelAtStage,
    network_of,
    with_huge_numbers,
)

both = pytest.mark.parametrize("method", ["path", "cycle"])


@both
def test_each_step_is_a_push_on_the_residual_graph(method):
    for seed in range(80):
        rng = random.Random(seed)
        network = random_network(rng)
        network = with_huge_numbers(rng, network) if seed % 8 == 0 else network
        replay = record(network, method)
        rows, curves = replay.table().rows, network.effective.arcs.curves
        assert replay.cost_at(0) == curves.costs(replay.flows_at(0)).total()
        for position, (step, row) in enumerate(zip(replay.steps, rows, strict=True), 1):
            before, after = replay.flows_at(position - 1), replay.flows_at(position)
            view = residual_arcs(network, before)
            moves = list(zip(view.arc.tolist(), view.forward.tolist(), strict=True))
            used = [moves.index(move) for move in step.moves]
            rooms = {view.arc[i]: view.room[i] for i in used if not view.unlimited[i]}
            assert 0 < row.amount <= min(rooms.values(), default=row.amount)
            assert step.limit_row is None or rooms[step.limit_row] == row.amount
            assert row.unit_cost == sum(view.unit_cost[i] for i in used)
            change = {arc: amount for arc, amount in enumerate(after - before) if amount}
            assert change == {
                arc: row.amount if ahead else -row.amount for arc, ahead in step.moves
            }
            assert replay.cost_at(position) == row.cost == curves.costs(after).total()
            assert row.limit in replay.describe(position)
        if replay.solution.status == "optimal":
            assert replay.flows_at(len(rows)) == replay.solution.flow_column


@both
def test_these_are_the_steps_that_solve_takes(method):
    for seed in range(20):
        network = random_network(random.Random(seed))
        replay, solution = record(network, method), solve(network, method)
        assert len(replay.steps) == solution.steps
        assert replay.solution.flow_column == solution.flow_column


def test_every_flow_of_the_path_method_is_optimal_for_its_own_value():
    checked = 0
    for seed in range(50):
        network = random_network(random.Random(seed), balance="exact", plain=True, one_pair=True)
        replay = record(network, "path")
        assert {step.phase for step in replay.steps} <= {"path"}
        for position in range(len(replay.steps) + 1):
            sent = Solution(network, "optimal", "", None, replay.flows_at(position)).outflow
            partial = replace(network, nodes=replace(network.nodes, supply=sent))
            assert oracle(partial) == ("optimal", replay.cost_at(position))
            checked += position > 0
    assert checked > 50


def test_the_cycle_method_finds_a_feasible_flow_first():
    network = network_of(
        {"s": 3, "t": -3}, ("st", [9], [5]), ("sm", [2, 9], [1, 7]), ("mt", [9], [1])
    )
    replay = record(network, "cycle")
    assert [replay.phase_name(k) for k in range(3)] == [
        "Start",
        "Finding a feasible flow",
        "Cancelling negative cycles",
    ]
    assert replay.describe(2) == (
        "The cycle s → m → t → s costs −3 a unit. It takes flow back from s → t. "
        "This step sends 2, and stops because s → m reaches its breakpoint at 2. "
        "The total cost is now 9."
    )
    assert replay.end == 3 and replay.describe(3).startswith("No negative cycle is left")


@both
def test_the_end_pushes_nothing_and_its_prices_prove_what_it_says(method):
    proved = 0
    for seed in range(60):
        replay = record(random_network(random.Random(seed)), method)
        assert not replay.moves_at(replay.end)
        assert not any("is optimal" in replay.describe(k) for k in range(replay.end))
        if "prove it" in replay.describe(replay.end):
            view = residual_arcs(replay.network, replay.flows_at(replay.end))
            arcs, prices = replay.network.arcs, replay.solution.price_column
            for arc, forward, cost in zip(view.arc, view.forward, view.unit_cost, strict=True):
                rise = prices[arcs.head[arc]] - prices[arcs.tail[arc]]
                assert cost >= (rise if forward else -rise)
            proved += 1
    assert proved > 15


def test_the_table_of_steps():
    assert [row[2:] for row in record(ONE_ARC, "path").table().rows] == [
        ("s → t", 1, 4, "s → t reaches its breakpoint at 4", 4),
        ("s → t", 3, 3, "t has all it needs", 13),
    ]


def test_a_change_of_source_is_not_called_a_cycle():
    arcs = ("pt", [9], [4]), ("qt", [9], [1])
    replay = record(network_of({"p": 5, "q": 5, "t": -5}, *arcs, balance="meet-demand"), "cycle")
    assert replay.describe(2).startswith("Moving supply or demand along q → t → p costs −3 a unit.")


@both
def test_the_last_position_says_why_there_is_no_answer(method):
    replay = record(SHORT_OF_CAPACITY, method)
    assert replay.describe(replay.end).endswith("the arcs out of them carry at most 7.")
    unequal = record(network_of({"s": 2, "t": -1}, ("st", [9], [1])), method)
    assert unequal.describe(unequal.end).endswith("Total supply is 2, but total demand is 1.")


@both
def test_recording_can_be_cancelled(method):
    with pytest.raises(Cancelled):
        record(ONE_ARC, method, CancelAtStage("Solving"))
