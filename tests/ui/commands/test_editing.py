from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication

from pwlgui.editor.edits.placement import free_spot
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details, Note
from pwlgui.ui import theme
from tests.benchmarks import networks
from tests.driver import CONTROL, Driver, Editor, diamond


@pytest.fixture
def user(user):
    user.open(diamond())
    return user


def select_nodes(user, names):
    user.click((3, 3))
    for name in names:
        user.click(user.node(name), keys=CONTROL)


def test_duplicate_takes_the_arcs_among_the_nodes(user):
    select_nodes(user, "sa")
    user.keys("Ctrl+D")
    assert user.selection.nodes == {"s 2", "a 2"}
    arc = user.network.arc(next(iter(user.selection.arcs)))
    assert (arc.tail, arc.head, arc.curve) == ("s 2", "a 2", diamond().arc("sa").curve)
    assert len(np.unique(user.network.nodes.xy, axis=0)) == 6


def test_cut_in_one_window_and_paste_in_another(user):
    user.keys("Ctrl+A", "Ctrl+X")
    assert not len(user.network.nodes)
    other = Driver(Editor(), user.folder)
    other.keys("Ctrl+V", "F5")
    status, arcs = other.status(), other.network.arcs
    other.close()
    assert (status, arcs) == ("Optimal | Total cost 51", diamond().arcs)


def test_one_curve_is_copied_onto_many(user):
    user.click(user.arc("sa"))
    user.keys("Ctrl+Shift+C")
    assert QApplication.clipboard().text() == "4\t1\n10\t3\n"
    user.keys("Ctrl+A", "Ctrl+Shift+V")
    assert {user.network.arc(name).curve for name in user.network.arcs.ids} == {
        Curve((4, 10), (1, 3))
    }
    assert user.document.history.count() == 1


def test_deleting_a_hub_says_so_and_is_undone_with_its_answer(user):
    user.keys("F5")
    user.click(user.node("a"))
    user.keys("Del")
    assert list(user.network.arcs.ids) == ["sb", "bt"]
    assert "arcs (3)" in user.window.status.message.full_text
    user.keys("Ctrl+Z")
    assert user.network == diamond() and user.selection.only_node == "a"
    assert user.status() == "Optimal | Total cost 51"


def test_align_and_distribute(user):
    select_nodes(user, "sat")
    user.keys("Ctrl+Left")
    assert user.network.nodes.xy[:, 1].tolist() == [100, 100, 300, 100]
    select_nodes(user, "sabt")
    user.keys("Ctrl+Right")
    assert user.network.nodes.xy[:, 0].tolist() == [0, 173.33, 346.67, 520]


@pytest.mark.parametrize("key", ["Ctrl+L", "Ctrl+Shift+L", "Ctrl+Shift+O"])
def test_a_layout_moves_only_the_selection_in_one_step(user, key):
    select_nodes(user, "sab")
    user.keys(key)
    assert user.network.nodes != diamond().nodes and user.network.node("t") == diamond().node("t")
    user.keys("Ctrl+Z")
    assert user.network == diamond()


def test_splitting_an_arc_keeps_the_optimum(user):
    user.click(user.arc("sa"))
    user.keys("Ctrl+Shift+J", "F5")
    assert (len(user.network.nodes), len(user.network.arcs)) == (5, 6)
    assert user.status() == "Optimal | Total cost 51"


def test_two_way_is_a_switch_and_scales_in_both_directions(user):
    user.click(user.arc("sa"))
    user.keys("Ctrl+Shift+R")
    assert user.network.arc("sa").curve == Curve((-4, 0, 4, 10), (-3, -1, 1, 3), -10)
    user.keys("Ctrl+Shift+E")
    user.type("50\n")
    assert user.network.arc("sa").curve == Curve((-6, 0, 6, 15), (-3, -1, 1, 3), -15)
    user.keys("Ctrl+Shift+R")
    assert user.network.arc("sa").curve == Curve((6, 15), (1, 3))


def test_a_closed_node_keeps_its_numbers(user):
    user.fill(user.panel.value, "5\n")
    before = user.network
    user.click(user.node("a"))
    user.keys("F5", "Ctrl+/")
    assert user.labels() == {
        "sa": "closed",
        "at": "closed",
        "ab": "closed",
        "sb": "5 / 8",
        "bt": "5",
    }
    user.push("Closed")
    assert user.network == before


def test_scaling_does_not_claim_to_change_arcs_that_have_no_capacity(user):
    unlimited = [replace(diamond().arc(key), curve=Curve((None,), (1,))) for key in ("sb", "at")]
    user.open(diamond().put(arcs=unlimited).without(arcs={"bt", "ab"}), "unlimited.pwl.json")
    user.keys("Ctrl+Shift+E")
    assert user.dialog.reach.text() == "Applies to all 3 capacities."
    user.type("50\n")
    assert user.network.arc("sa").curve == Curve((6, 15), (1, 3))
    assert [user.network.arc(arc.id) for arc in unlimited] == unlimited


def test_all_demands_are_raised_exactly_even_with_an_arc_left_selected(user):
    user.click(user.arc("sa"))
    user.keys("Ctrl+Shift+E")
    user.choose(user.dialog.quantity, "demand")
    user.fill(user.dialog.value, "20\n")
    assert user.network.node("t").supply == Fraction(-72, 5)


@pytest.mark.parametrize(("typed", "found"), [("b > t", "bt"), ("sb", "sb")])
def test_find_selects_an_arc_and_centres_on_it(user, typed, found):
    user.keys("Ctrl+F")
    user.type(typed + "\n")
    assert user.selection.only_arc == found
    assert abs(user.arc(found, 0.5).x() - user.canvas.width() / 2) < 10


def test_edits_of_many_items_in_a_scenario_run_as_jobs_and_undo_exactly(user):
    grid = networks.network("grid", 3000, 2)
    user.open(grid, "grid.pwl.json")
    user.keys("Ctrl+M", "Return", "Ctrl+Shift+E", "Return", "Ctrl+A", "Ctrl+D")
    doubled = user.network
    assert len(doubled.arcs) == 2 * len(grid.arcs) == 2 * len(user.selection.arcs)
    assert doubled.arcs.curves.capacity[0] * 10 == grid.arcs.curves.capacity[0] * 11
    user.keys("F6")
    assert user.network.arcs == grid.arcs
    user.keys("F6")
    assert user.network == doubled
    user.keys(*["Ctrl+Z"] * 3)
    assert user.network == grid


@pytest.mark.parametrize("scale", [0.004, 9000])
def test_a_drawing_in_other_units_opens_unchanged_and_can_be_rescaled(user, scale):
    network = diamond().moved(np.arange(4), diamond().nodes.xy * scale)
    user.open(network, "units.pwl.json")
    assert user.network == network
    assert "Rescale" in user.window.notice.text.text()
    assert user.colour_at(user.node("s")) != theme.LIGHT["canvas"]
    user.command("rescale")
    assert user.window.notice.isHidden()
    assert user.labels().keys() == set(network.arcs.ids)
    spans = [np.ptp(each.nodes.xy, axis=0) for each in (network, user.network)]
    assert spans[1] / spans[1][0] == pytest.approx(spans[0] / spans[0][0], rel=1e-3)


def test_deleting_a_note_does_not_select_the_next(user):
    notes = tuple(Note(text, (0.0, 400.0 + 50 * k)) for k, text in enumerate("xyz"))
    user.open(replace(diamond(), details=Details(notes=notes)), "notes.pwl.json")
    user.keys("PgUp", "PgUp", "PgUp", "Del", "Del")
    assert user.network.details.notes == notes[1:]


def test_f2_renames_an_arc(user):
    user.click(user.arc("sa"))
    user.keys("F2")
    user.type("ferry\n")
    assert user.selection.only_arc == user.network.arcs.ids[0] == "ferry"


def test_two_way_refuses_to_drop_a_lower_bound(user, monkeypatch):
    monkeypatch.setattr("sys.excepthook", user.editor.report_fault)
    user.click(user.arc("sa"))
    user.fill(user.panel.costs.lower_bound, "3\n")
    user.keys("Ctrl+Shift+R")
    assert "lower bound cannot run both ways" in user.dialog.text()
    assert user.network.arc("sa").curve.lower == 3


def test_a_bent_arc_reversed_in_a_scenario_keeps_its_place_in_both(user):
    user.open(diamond().put(arcs=[replace(diamond().arc("sa"), bend=60.0)]), "bent.pwl.json")
    place = user.arc("sa", 0.5)
    user.keys("Ctrl+M", "Return")
    user.click(user.arc("sa"))
    user.keys("Ctrl+R")
    for _ in range(3):
        assert (user.arc("sa", 0.5) - place).manhattanLength() < 1
        user.keys("F6")


def test_a_node_is_added_beside_one_that_is_absurdly_far_out():
    far = diamond().moved(np.array([0]), np.array([[1e19, 0.0]]))
    assert free_spot(far, (1e19, 0.0))[0] == pytest.approx(1e19)


def test_typing_a_name_renames_the_selected_node(user):
    user.click(user.node("a"))
    user.type("Warehouse 7\n")
    assert user.network.node("Warehouse 7").supply == 0 and user.canvas.tool == "select"


def test_a_delete_in_the_base_says_which_scenarios_lose_edits(user):
    user.click(user.arc("sb"))
    user.keys("Ctrl+M", "Return", "Ctrl+/", "F6", "Del")
    assert user.window.notice.text.text() == "“Scenario” has lost an edit: s → b (sb) closed."


def test_a_two_way_arc_is_labelled_like_a_one_way_arc(user):
    user.click(user.arc("bt"))
    user.keys("Ctrl+Shift+R")
    assert user.labels()["bt"] == "↔ 0–1 at 2 · 1+ at 3"
