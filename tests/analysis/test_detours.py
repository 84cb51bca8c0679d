from dataclasses import replace

import numpy as np
import pytest

from pwlgui.analysis.changes import detours
from pwlgui.analysis.changes.rankings import bottlenecks, losses
from pwlgui.analysis.changes.sensitivity import sensitivity
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.evidence import check
from pwlgui.solvers.loader import LOADER
from tests.analysis.what_if import optima, small


@pytest.mark.parametrize("work", [sensitivity, losses])
def test_compiled_and_plain_searches_agree(work, monkeypatch):
    solutions = optima(99, 60)
    LOADER.wait(Watch())
    compiled = list(map(work, solutions))
    monkeypatch.setattr(LOADER, "kernels_for", lambda *_: None)
    assert list(map(work, solutions)) == compiled


def test_a_long_rerouting_carries_on_where_it_stopped(monkeypatch):
    solutions = optima(77, 40)
    expected = list(map(losses, solutions))
    monkeypatch.setattr(detours, "_PUSHES_A_CALL", 1)
    assert list(map(losses, solutions)) == expected


def test_a_vast_flow_round_a_free_cycle_leaves_room_for_more():
    network = small({}, ("ab", [None], [1]), ("ba", [None], [-1]))
    solution = replace(solve(network), flow_column=Decimals.of([10**30] * 2))
    check(solution)
    assert sensitivity(solution)["a0"].slope_shift == (0, 0)


def test_level_parts_spare_searches_and_change_no_figure(monkeypatch):
    solutions, searched = optima(55, 60), []
    search = detours.Detours._route_costs

    def counted(self, *columns):
        searched.append(len(columns[0]))
        return search(self, *columns)

    monkeypatch.setattr(detours.Detours, "_route_costs", counted)
    quick, fewer = list(map(sensitivity, solutions)), sum(searched)
    monkeypatch.setattr(
        detours.Detours,
        "_level_parts",
        lambda self: (np.ones(len(self.flow), bool), np.arange(len(self._price))),
    )
    assert list(map(sensitivity, solutions)) == quick
    assert fewer < sum(searched) - fewer


def test_the_best_bottlenecks_are_known_before_their_reach():
    network = small({"a": 5, "b": -5}, ("ab", [2], [1]), ("ab", [None], [4]))
    watch = Watch()
    (row,) = bottlenecks(solve(network), watch).table.rows
    assert (row[-3], row[-1]) == (3, 3)
    assert watch.interim.table.rows == [(*row[:-1], None)]
