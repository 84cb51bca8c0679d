"""Choices and losses in the window: the best plan so far, Stop, sites, and the cures."""

import threading
from dataclasses import replace
from fractions import Fraction

import pytest

import pwlgui
from pwlgui import terminal
from pwlgui.analysis.comparison import change, compare
from pwlgui.editor import live_answer
from pwlgui.editor.selection import Selection
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.verdict import verdict
from pwlgui.resource_files import RESOURCES
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.kept_plan import KeptPlan
from pwlgui.ui import descriptions
from pwlgui.ui.files.scene_picture import caption_for
from tests.driver import diamond

UNPROVED = "Best so far, within 3.1% of the best possible | Total cost €2,370.00"


def warehouses():
    return pwlgui.load(RESOURCES / "examples" / "warehouses.pwl.json")


def second_best(network):
    """The plan without Mainz, as a search might have it before it ends."""
    dear = network.put([replace(network.node("Mainz"), opening_cost=9000)])
    found = solve(dear)
    return replace(found, network=network, status="feasible", bound=found.cost - 70)


class SlowSearch:
    """Has a plan at once, and proves the best one only when the gate opens."""

    def __init__(self, monkeypatch):
        self.gate, self.starts = threading.Event(), []
        monkeypatch.setattr(live_answer, "solve", self)

    def __call__(self, network, method, watch, start=None):
        self.starts.append(start)
        watch.interim = second_best(network)
        while not self.gate.wait(0.002):
            watch.check()
        return solve(network, method, start=start)


@pytest.fixture
def search(user, monkeypatch):
    network = warehouses()
    network = network.put([replace(network.node("Hanover"), opening_cost=500)])
    user.open(network)
    slow = SlowSearch(monkeypatch)
    user.keys("F5", wait=False)
    user.wait_for(lambda: user.answers.whole and user.window.status.cancel.isVisible(), 20)
    yield slow
    slow.gate.set()


def edit(user, name, **changes):
    user.document.edit("Edit", user.network.put([replace(user.network.node(name), **changes)]))


def test_stop_keeps_the_best_plan_so_far_and_f5_goes_on_from_it(user, search):
    assert user.status() == UNPROVED
    assert user.canvas.scene.look.flows == user.answers.whole.flow_column
    user.push("Stop")
    assert (user.status(), user.answers.solving) == (UNPROVED, False)
    assert "There may be a better one" in user.panel.summary.notes.text()
    stopped = user.answers.whole
    search.gate.set()
    user.keys("F5")
    assert search.starts[-1] is stopped
    assert user.status() == "Optimal | Total cost €2,335.00"
    assert not user.document.history.canUndo()


def test_the_remark_on_a_stop_goes_when_the_search_goes_on(user, search):
    user.keys("Esc")
    message = user.window.status.message
    assert message.full_text == "Stopped. F5 goes on from this plan."
    user.keys("F5", wait=False)
    assert user.answers.solving and message.full_text.startswith("Double-click")


def test_a_stopped_plan_is_saved_and_exported_as_unproved(user, search):
    user.keys("Esc")
    user.keys("Ctrl+S")
    user.drop_files(user.folder / "network.pwl.json")
    assert user.status() == UNPROVED
    plan = user.answers.whole
    texts = [
        user.export(".html").read_text(encoding="utf-8"),
        caption_for(plan.network, plan),
        "".join(terminal.solution_lines(plan)),
        compare(plan.network, shown={None: KeptPlan.of(plan)}).summary.rows[0][1],
    ]
    assert all("within 3.1%" in text and "Optimal" not in text for text in texts)


def test_undo_brings_back_a_stopped_plan_and_takes_up_an_overtaken_search(user, search):
    edit(user, "Kassel", opening_cost=410)
    user.wait_for(lambda: user.answers.whole, 20)
    user.keys("Esc")
    search.gate.set()
    user.keys("Ctrl+Z")
    assert user.status() == "Optimal | Total cost €2,335.00"
    user.keys("Ctrl+Shift+Z")
    assert user.status().startswith("Best so far") and user.answers.whole.cost == 2380


def test_undoing_a_move_keeps_what_the_search_has_found_since(user, search):
    edit(user, "Ulm", position=(330.0, 470.0))
    search.gate.set()
    user.settle()
    user.keys("Shift+F5", "Ctrl+Z")
    assert user.status() == "Optimal | Total cost €2,335.00"


@pytest.mark.parametrize(
    ("cost", "bound", "words"),
    [
        (100, None, "no bound yet"),
        (1000001, 1000000, "within 0.01%"),
        (-100, -110, "within 10%"),
        (5, -5, "within €10.00"),
    ],
)
def test_the_gap_is_never_understated(cost, bound, words):
    assert words in verdict(replace(second_best(warehouses()), cost=cost, bound=bound))


def test_a_comparison_marks_a_search_that_ran_out_of_time():
    base = replace(warehouses(), scenarios=(Scenario("Same"),))
    assert [row[1] for row in compare(base, seconds=0).summary.rows] == ["No plan yet"] * 2


def test_what_the_solver_asks_for_is_said_under_the_canvas(user, monkeypatch):
    def asks(network, method, watch, start=None):
        if network.node("Ulm").opening_cost == 350:
            raise InputError("give a capacity to Ulm")
        return solve(network)

    user.open(warehouses())
    monkeypatch.setattr(live_answer, "solve", asks)
    user.keys("F5")
    banner = user.window.banner
    assert not user.dialog and banner.isVisible()
    assert (banner.message.text(), user.status()) == ("Give a capacity to Ulm.", "Not solved")
    edit(user, "Ulm", opening_cost=250)
    user.settle()
    assert not banner.isVisible() and user.status() == "Optimal | Total cost €2,220.00"


def test_sites_show_their_decision_and_only_opened_ones_a_price(user):
    user.open(warehouses())
    rows = user.network.nodes.ids.rows(["Mainz", "Ulm"]).tolist()

    def tags():
        return [user.canvas.scene.look.node_doings(row)[0].text for row in rows]

    assert tags() == ["costs €500.00 to open", "costs €350.00 to open"]
    user.keys("F5")
    user.canvas.presenter.set_display(prices=True)
    assert tags() == ["opened for €500.00", "not opened (€350.00)"]
    assert [bool(user.canvas.scene.look.node_tag(row)) for row in rows] == [True, False]
    mainz, ulm = (
        descriptions.item_lines(user.network, user.answers.current, Selection.node(name))[-1]
        for name in ("Mainz", "Ulm")
    )
    assert mainz == "Prices hold for the present choices." and "no price" in ulm
    assert user.panel.summary.lines["Opening costs"] == ["€950.00"]


def canal(**terms):
    nodes = [Node("s", 90, (0.0, 0.0)), Node("t", -90, (400.0, 0.0))]
    return Network.of(nodes, [Arc("st", "s", "t", Curve((None,), (3,)), **terms)])


def test_a_charge_is_in_the_labels_and_adds_up(user):
    user.open(canal(charge=500, minimum=20))
    assert user.labels()["st"] == "3 each · fixed 500 · min 20"
    user.keys("F5")
    assert user.labels()["st"] == "90 · fixed 500 · min 20"
    result = descriptions.arc_result(user.answers.current, 0)
    assert result == "Flow 90, costing 770 (90 × 3 + 500 fixed)."


def test_a_first_loss_is_explained_and_cured_in_one_click(user):
    user.open(canal(gain=Fraction(9, 10)))
    user.keys("F5")
    banner = user.window.banner
    assert "The losses make the network infeasible" in banner.message.text()
    assert banner.advice.text() == "With 10 more from s, there is a plan."
    assert user.canvas.scene.look.ringed_nodes.tolist() == [1] and banner.deliver.isVisible()
    user.push("Let Sources Supply More")
    assert user.status() == "Optimal, checked to a tolerance | Total cost 300"
    assert user.labels()["st"] == "100\n90 arriving"
    assert user.document.selection.only_node == "s" and user.document.whole.node("s").supply == 100
    user.document.select(Selection())
    user.settle()
    assert user.panel.summary.lines["Lost on arcs"] == ["10"]


def test_a_minimum_that_leaves_no_plan_is_marked(user):
    user.open(canal(minimum=100))
    user.keys("F5")
    assert user.canvas.scene.look.stroke(0).meaning == "minimum order in the way"
    assert user.window.banner.isVisible()


def test_a_loss_takes_the_automatic_method_until_it_is_removed(user):
    user.open(replace(diamond(), balance="max-flow"))
    box = user.window.toolbar.method
    user.choose(box, "path")
    user.keys("F5")
    lossy = replace(user.network.arc("sa"), gain=Fraction(1, 2))
    user.document.edit("Edit", user.network.put(arcs=[lossy]))
    user.settle()
    assert (box.currentData(), user.answers.whole.method) == ("auto", "highs")
    assert box.itemText(1) == "Least-cost paths (not with losses)"
    assert not box.model().item(1).isEnabled()
    user.keys("Ctrl+Z")
    assert (box.currentData(), user.answers.whole.method) == ("path", "path")


def test_last_digits_are_no_change_from_the_baseline(user):
    network = canal(gain=Fraction(7, 10))
    user.open(replace(network.put([Node("s", 200, (0.0, 0.0))]), balance="meet-demand"))
    user.keys("F5")
    plan, noise = user.answers.whole, Fraction(1, 10**9)
    other = replace(
        plan, cost=plan.cost + noise, flow_column=plan.flow_column + Decimals.of([noise])
    )
    user.answers.pin(other)
    assert user.status().endswith("Total cost ≈385.71 | same as baseline")
    assert list(change(other, plan).flows) == [0]


def test_the_timeline_marks_the_period_that_a_loss_leaves_short(user):
    network = replace(canal(), periods=("Jan", "Feb"))
    gains = {"gain": Series([1, Fraction(9, 10)])}
    user.open(network.put(arcs=[with_values(network.arc("st"), gains, network.periods)]))
    user.keys("F5")
    assert user.window.timeline.track.marks.trouble.tolist() == [[False, False], [False, True]]
    assert user.document.period == 1
