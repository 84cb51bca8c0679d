"""Solving from the window: live, cancelled, interrupted, and without an optimum."""

import threading
from dataclasses import replace

import pytest

from pwlgui.editor import jobs, live_answer
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import SolverFault
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.ui.dialogs.messages import FaultDialog
from tests.driver import diamond


class HeldSolver:
    """The real solver behind a gate, so that a test decides how long a run takes."""

    def __init__(self, monkeypatch):
        self.gate, self.calls, self._solve = threading.Event(), 0, live_answer.solve
        monkeypatch.setattr(live_answer, "solve", self)

    def __call__(self, network, method, watch, start=None):
        self.calls += 1
        while not self.gate.wait(0.002):
            watch.check()
        return self._solve(network, method, start=start)


@pytest.fixture
def solver(user, monkeypatch):
    user.open(diamond())
    return HeldSolver(monkeypatch)


def close_arc(user, name):
    user.press(user.arc(name))
    user.release(user.arc(name))
    user.keys("Ctrl+/", wait=False)


def test_edits_solve_again_but_moving_and_renaming_do_not(user, solver):
    solver.gate.set()
    user.keys("F5")
    user.click(user.node("a"))
    user.keys("Right", "F2")
    user.type("x\n")
    assert solver.calls == 1
    assert user.answers.current.prices.keys() == set("sxbt")
    user.click(user.arc("at"))
    user.type("5 1\n")
    assert solver.calls == 2
    assert user.labels()["at"] == "5 / 5"


def test_without_live_solving_an_edit_takes_the_flows_away(user, solver):
    solver.gate.set()
    user.keys("F5", "Shift+F5")
    close_arc(user, "ab")
    assert user.status() == "Edited: press F5"
    assert user.labels()["sa"] == "0–4 at 1 · 4–10 at 3"
    user.keys("Shift+F5")
    assert user.labels()["sa"] == "9 / 10"


def test_during_a_slow_solve_old_flows_fade_and_only_the_newest_answer_is_shown(user, solver):
    solver.gate.set()
    user.keys("F5")
    solver.gate.clear()
    close_arc(user, "ab")
    close_arc(user, "sa")
    assert user.answers.current is None and not user.window.status.cost.isEnabled()
    user.wait_for(lambda: not user.canvas.labels.rows)
    user.keys("Ctrl+Z", wait=False)
    seen = []
    user.answers.changed.connect(lambda: seen.append(user.answers.current))
    solver.gate.set()
    user.settle()
    assert [each.network for each in seen] == [user.network]


@pytest.mark.parametrize("way", ["button", "key"])
def test_a_long_solve_shows_progress_and_is_cancelled(user, solver, way):
    user.keys("F5", wait=False)
    user.wait_for(user.window.status.progress.isVisible)
    user.push("Cancel") if way == "button" else user.keys("Esc")
    assert user.status() == "Not solved"
    assert not user.window.status.progress.isVisible()
    close_arc(user, "ab")
    assert solver.calls == 1


def test_opening_another_file_during_a_solve_drops_it(user, solver):
    user.keys("F5", wait=False)
    user.open(diamond().without(arcs=["ab"]), "other.pwl.json")
    assert user.status() == "Not solved"


def test_closing_during_a_solve_stops_it(user, solver):
    user.keys("F5", wait=False)
    user.keys("Ctrl+Q")
    assert not user.window.isVisible() and user.session.jobs.idle


def test_a_failed_check_is_a_fault_and_never_a_result(user, monkeypatch):
    def broken(*_, **__):
        raise SolverFault("the prices do not hold")

    user.open(diamond())
    monkeypatch.setattr(live_answer, "solve", broken)
    user.keys("F5")
    assert isinstance(user.dialog, FaultDialog)
    assert "the prices do not hold" in user.dialog.details.toPlainText()
    assert user.status() == "Not solved" and user.network == diamond()


def narrow():
    nodes = [Node("s", 9), Node("m"), Node("t", -9)]
    arcs = [Arc("a1", "s", "m", Curve((20,), (1,))), Arc("a2", "m", "t", Curve((7,), (1,)))]
    return Network.of(nodes, arcs)


@pytest.mark.parametrize(
    ("remedy", "label"), [("Raise Limits", "9 / 9"), ("Deliver What Is Possible", "7 / 7")]
)
def test_an_infeasible_network_shows_its_cut_and_a_way_out(user, remedy, label):
    user.open(narrow())
    user.keys("F5")
    banner, look = user.window.banner, user.canvas.scene.look
    assert (
        banner.message.text()
        == "9 units must leave s and m, but the arcs out of them carry at most 7."
    )
    assert "shortfall is 2" in banner.advice.text() and "m → t by 2" in banner.advice.text()
    assert look.ringed_nodes.tolist() == [0, 1] and look.stroke(1).meaning == "not enough capacity"
    user.push(remedy)
    assert not banner.isVisible()
    assert user.labels()["a2"] == label


@pytest.mark.parametrize(("supply", "balance"), [(20, "meet-demand"), (5, "max-flow")])
def test_unequal_totals_offer_the_fitting_balance(user, supply, balance):
    user.open(diamond().put([replace(diamond().node("s"), supply=supply)]))
    user.keys("F5")
    assert user.window.banner.message.text() == f"Total supply is {supply}, but total demand is 12."
    user.push(user.window.banner.balance)
    assert user.network.balance == balance
    assert user.answers.optimal.delivered == min(supply, 12)


def test_an_unbounded_network_shows_its_cycle(user):
    user.open(diamond().put(arcs=[Arc("tb", "t", "b", Curve((None,), (-4,)))]))
    user.keys("F5")
    assert user.status() == "Unbounded"
    assert "saves 1" in user.window.banner.message.text()
    look = user.canvas.scene.look
    assert [row for row in range(6) if look.stroke(row).strong] == [3, 5]


def test_a_remedy_is_solved_once(user, monkeypatch):
    monkeypatch.setattr(jobs, "_MOMENT_SECONDS", 60)
    user.open(narrow())
    user.keys("F5")
    heard = []
    user.answers.changed.connect(lambda: heard.append(user.answers.whole.status))
    user.push("Raise Limits")
    assert heard == ["optimal"]
