import pytest

from pwlgui.analysis.changes import rankings
from pwlgui.analysis.changes.rankings import bottlenecks, losses
from pwlgui.analysis.changes.sensitivity import sensitivity
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from tests.analysis.what_if import edited, optima, small
from tests.oracle import oracle_with_delivery


@pytest.mark.parametrize("seed", range(6))
def test_losses_match_closing_each_arc_and_solving_again(seed):
    for solution in optima(seed, 20):
        network = solution.network
        _, cost, delivered = oracle_with_delivery(network)
        harm = {}
        for arc_id in network.arcs.ids:
            status, new_cost, left = oracle_with_delivery(edited(network, arc_id, closed=True))
            harm[arc_id] = (0, delivered - left, new_cost - cost) if status == "optimal" else (1,)
        ranking = losses(solution)
        assert set(ranking.arc_ids) == {key for key in harm if harm[key] > (0, 0, 0)}
        listed = [harm[key] for key in ranking.arc_ids]
        assert listed == sorted(listed, reverse=True)
        for expected, (*_, extra, words) in zip(listed, ranking.table.rows, strict=True):
            assert extra == (None if expected[0] else expected[2])
            assert words.startswith(
                "Infeasible" if expected[0] else "Delivers" if expected[1] else "Costs more"
            )


@pytest.mark.parametrize("seed", range(4))
def test_bottlenecks_are_the_arcs_with_a_capacity_value_best_first(seed):
    for solution in optima(seed, 25):
        worth = {k: (f.delivers_more, f.capacity_value) for k, f in sensitivity(solution).items()}
        ranking = bottlenecks(solution)
        expected = sorted((key for key in worth if any(worth[key])), key=worth.get, reverse=True)
        assert ranking.arc_ids == expected
        assert [(row[3] == "Delivers more", row[2]) for row in ranking.table.rows] == [
            worth[key] for key in expected
        ]


def test_rows_in_full():
    network = small({"s": 6, "t": -6}, ("sm", [9], [1]), ("mt", [4], [1]), ("mt", [9], [3]))
    solution = solve(network)
    assert bottlenecks(solution).table.rows == [("m → t (a1)", 4, 2, "Lowers the cost", 2)]
    assert losses(solution).table.rows == [
        ("s → m", 6, None, "Infeasible: 6 cannot be rerouted"),
        ("m → t (a2)", 2, None, "Infeasible: 2 cannot be rerouted"),
        ("m → t (a1)", 4, 8, "Costs more"),
    ]


@pytest.mark.parametrize(
    ("rank", "capacity", "reason"),
    [
        (bottlenecks, 1, "needs an optimal answer"),
        (losses, 1, "needs an optimal answer"),
        (bottlenecks, 3, "Some arcs are full"),
        (bottlenecks, 9, "No arc is full"),
        (losses, 9, "at no extra cost"),
    ],
)
def test_an_empty_list_says_why(rank, capacity, reason):
    ranking = rank(solve(small({"s": 6, "t": -6}, *[("st", [capacity], [1])] * 2)))
    assert not ranking.table.rows
    assert reason in ranking.note


@pytest.mark.parametrize("against_arrow", [False, True])
def test_the_likely_worst_loss_is_offered_first_though_another_arc_is_busier(
    monkeypatch, against_arrow
):
    monkeypatch.setattr(rankings, "_INTERIM_SECONDS", 0)
    offered = []

    class Noting(Watch):
        def advance(self, done):
            offered.append(self.interim)

    busy = ("st", [9], [1]), ("st", [9], [2])
    vital = ("vu", [0], [-1], None) if against_arrow else ("uv", [2], [1])
    network = small({"s": 6, "t": -6, "u": 2, "v": -2}, *busy, vital, ("uv", [2], [50]))
    final = losses(solve(network), watch := Noting())
    first = next(filter(None, offered))
    assert (first.ids, final.ids) == (["a2"], ["a2", "a0"])
    assert "1 of 2 arcs" in first.note
    assert watch.interim.table == final.table
