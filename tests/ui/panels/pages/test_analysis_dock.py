import csv
import threading

import openpyxl
import pytest
from PySide6.QtWidgets import QApplication

from pwlgui.analysis.changes import rankings
from pwlgui.editor import jobs
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.ui.theme import LIGHT
from tests.analysis.test_matrix import mills
from tests.driver import SHIFT, cells, diamond


@pytest.fixture
def user(user):
    user.open(diamond())
    assert not user.window.analysis.isVisible()
    return user


def test_stepping_through_least_cost_paths(user):
    user.keys("Ctrl+1")
    page = user.page
    assert user.labels()["sa"] == "0 / 10"
    user.push(page.forward)
    assert "s → a → t, at 2 a unit" in page.story.text() and "breakpoint at 4" in page.story.text()
    assert user.labels()["sa"] == "4 / 10"
    assert user.colour_at(user.arc("sa")) == LIGHT["gain"]
    page._player.setInterval(10**7)  # The test gives the beat, or a slow machine would miss one.
    user.push(page.play)
    assert page.heading.text().startswith("Step 2 of 4") and page._player.isActive()
    page._player.timeout.emit()
    user.push(page.play)
    assert page.slider.value() == 3 and not page._player.isActive()
    user.push(page.back)
    assert page.plot.points("costs") == [(0, 0), (1, 8), (2, 28), (3, 35), (4, 51)]
    assert page.plot.points("here") == [(2, 28)]

    user.push(page.residual)
    user.settle()
    assert {"up to 6 at 3", "up to 4 at −1", "up to 5 at 1"} <= set(user.canvas.labels.texts)
    user.push("Export…")
    user.name_file(user.folder / "steps.csv")
    with (user.folder / "steps.csv").open(encoding="utf-8-sig") as file:
        assert [row[-1] for row in csv.reader(file)][-4:] == ["8", "28", "35", "51"]
    user.keys("Ctrl+1")
    assert user.labels()["sa"] == "0–4 at 1 · 4–10 at 3"


def test_the_cycle_method_finds_a_feasible_flow_first_and_shows_backward_arcs(user):
    user.open(diamond().put(arcs=[Arc("st", "s", "t", Curve((12,), (50,)))]), "direct.pwl.json")
    user.keys("Ctrl+1")
    user.choose(user.page.method, "cycle")
    user.push(user.page.forward)
    assert "feasible" in user.page.heading.text()
    user.push(user.page.forward)
    assert "cycle" in user.page.story.text()
    assert user.canvas.scene.look.stroke(5).dashed and not user.canvas.scene.look.stroke(0).dashed


def test_the_steps_end_on_the_final_residual_graph_with_its_prices(user):
    user.open(diamond().put(arcs=[Arc("st", "s", "t", Curve((12,), (50,)))]), "direct.pwl.json")
    user.keys("Ctrl+1")
    user.choose(user.page.method, "cycle")
    user.push(user.page.residual)
    user.page.slider.setFocus()
    user.keys("End")
    look = user.canvas.scene.look
    assert user.page.heading.text() == "Result · Optimal"
    assert user.page.story.text().startswith("No negative cycle is left")
    assert not any(look.stroke(row).strong for row in range(len(look.stroke_of)))
    assert {"up to 12 at 50", "up to 9 at −1", "up to 2 at −3"} <= set(user.canvas.labels.texts)
    assert int(look.node_tag(3).replace("−", "-")) - int(look.node_tag(0).replace("−", "-")) == 8
    user.push(user.page.back)
    assert "The cycle" in user.page.story.text() and "is left" not in user.page.story.text()
    assert user.canvas.scene.look.node_tag is None


def test_a_click_on_the_slider_goes_to_that_step_and_ends_the_playing(user):
    user.keys("Ctrl+1")
    page, slider = user.page, user.page.slider
    page._player.setInterval(10**7)
    user.push(page.play)
    user.click((slider.width() * 0.6, 8), widget=slider)
    assert page.heading.text().startswith("Step 3 of 4") and not page._player.isActive()
    user.drag((slider.width() * 0.2, 8), (slider.width() + 40, 8), widget=slider)
    assert page.heading.text().startswith("Result")
    user.hover((4, 8), slider)
    assert slider.value() == 5


def test_the_papers_example_cancels_three_cycles(user):
    user.command("example-one-source")
    user.keys("Ctrl+1")
    user.choose(user.page.method, "cycle")
    assert [step.phase for step in user.page.replay.steps].count("cycle") >= 3


def test_an_edit_records_the_steps_anew(user):
    user.keys("Ctrl+1")
    user.fill(user.panel.value, "4\n")
    user.wait_for(lambda: user.page.heading.text().startswith("Step 0 of 1"))


def test_the_cursor_on_the_cost_curve_shows_those_flows(user):
    user.keys("F5", "Ctrl+2")
    page = user.page
    assert page.total.points("corners") == [(0, 0), (4, 8), (9, 28), (10, 35), (17, 91), (18, 106)]
    assert page.marginal.points("curve")[:4] == [(0, 2), (4, 2), (4, 4), (9, 4)]
    user.drag(
        page.total.to_pixel(12, 40), page.total.to_pixel(6, 40), widget=page.total.view.viewport()
    )
    assert user.labels()["sa"] == "6 / 10"
    assert page.reading.text() == "Total cost 16\nMarginal cost 4"
    user.fill(page.at, "19\n")
    assert page.at.problem.isVisible()
    user.push("Show Answer")
    assert user.labels()["sa"] == "9 / 10" and user.network == diamond()


def test_curves_of_the_selected_arc(user):
    user.keys("Ctrl+2")
    user.choose(user.page.kind, "capacity")
    assert "Select one arc" in user.page.note.text()
    user.click(user.arc("at"))
    user.wait_for(lambda: user.page.curve)
    assert user.page.total.points("corners")[-1] == (10, 47)
    user.fill(user.page.at, "5\n")
    assert user.labels()["at"] == "5 / 5"
    user.choose(user.page.kind, "shift")
    assert user.page.total.points("corners")[0] == (4, 87)


def test_rankings_solve_first_and_a_click_shows_the_arc(user):
    user.keys("Ctrl+3")
    user.wait_for(lambda: user.page.result)
    assert cells(user.page.sheet)[0][:3] == ["a → t (at)", "9", "4"]
    user.click_cell(user.page.sheet, 0, 1)
    assert user.selection.only_arc == "at"
    user.choose(user.page.kind, "lose")
    assert {row[0] for row in cells(user.page.sheet)} == {
        f"{a} → {b} ({a}{b})" for a, b in ("sa", "sb", "at", "bt")
    }


def test_a_baseline_shows_what_changed(user):
    user.keys("F5", "Ctrl+B")
    assert user.labels()["at"] == "9 / 9"
    user.click(user.arc("at"))
    user.type("6 1\n")
    assert user.labels() == {"sa": "−3", "at": "−3", "sb": "+3", "bt": "+3"}
    assert user.colour_at(user.arc("sb")) == LIGHT["gain"]
    assert user.canvas.scene.look.marked_arcs.tolist() == [2]
    assert user.status() == "Optimal | Total cost 63 | +12 from baseline"
    user.double_click(user.node("b"))
    user.type("x\n")
    assert user.canvas.scene.look.marked_arcs.tolist() == [2]
    user.keys("Ctrl+Shift+B")
    assert user.labels()["at"] == "6 / 6"


def test_scenarios_follow_their_base_and_are_compared(user):
    user.keys("Ctrl+M")
    user.type("Dearer & slower\n")
    assert user.window.toolbar.scenario.text() == "Scenario: Dearer && slower"
    assert "Dearer & slower" in user.window.windowTitle()
    user.keys("Ctrl+Shift+E")
    user.choose(user.dialog.quantity, "cost")
    user.fill(user.dialog.value, "100%\n")
    user.keys("Ctrl+Shift+M", "Return", "Shift+F2")
    user.type("Base\n")
    assert "already in use" in user.dialog.problem.text()
    user.fill(user.dialog.name, "Shut\n")
    user.click(user.arc("sb"))
    user.keys("Ctrl+/", "F6")
    assert user.network.arcs == diamond().arcs
    user.click(user.arc("at"))
    user.type("10 1\n")

    user.keys("Ctrl+4")
    assert [row[:5] for row in cells(user.page.sheet)] == [
        ["Base", "Optimal", "47", "0", "12"],
        ["Dearer & slower", "Optimal", "94", "47", "12"],
        ["Shut", "Infeasible", "", "", ""],
    ]
    user.push("Copy All")
    assert "Dearer & slower\tOptimal\t94\t47" in QApplication.clipboard().text()
    user.push("Export…")
    user.name_file(user.folder / "compared")
    assert openpyxl.load_workbook(user.folder / "compared.xlsx").sheetnames == [
        "Scenarios",
        "Flows",
    ]
    user.choose(user.page.kind, "flows")
    assert cells(user.page.sheet)[2] == ["a → t (at)", "10", "10", ""]

    user.keys("F6")
    user.command("delete-scenario")
    assert [each.name for each in user.document.base.scenarios] == ["Shut"]
    user.keys("Ctrl+Z")
    assert user.document.scenario == "Dearer & slower"


def test_the_arc_table_sorts_filters_and_follows_the_selection(user):
    user.keys("F5", "Ctrl+6")
    sheet = user.page.sheet
    assert cells(sheet)[0] == ["sa", "s", "a", "4; 10", "1; 3", "0", "", "9", "19"]
    header = sheet.horizontalHeader()
    user.click((header.sectionViewportPosition(8) + 20, 8), widget=header.viewport())
    assert [row[0] for row in cells(sheet)] == ["ab", "bt", "at", "sb", "sa"]
    user.click(user.arc("at"))
    assert sheet.selected_rows().tolist() == [2]
    user.fill(user.page.filter, "B")
    assert [row[0] for row in cells(sheet)] == ["ab", "bt", "sb"]
    user.click_cell(sheet, 0, 0)
    user.click_cell(sheet, 1, 1, SHIFT)
    assert user.selection.arcs == {"ab", "bt"}
    user.keys("Ctrl+C")
    assert QApplication.clipboard().text() == "ab\ta\nbt\tb\n"


def test_cells_are_edited_in_place_and_bad_ones_are_kept(user):
    user.keys("Ctrl+6")
    user.click_cell(user.page.sheet, 0, 4)
    user.type("5; 2\n")
    assert "must not fall" in user.page.problem.text()
    assert cells(user.page.sheet)[0][4] == "5; 2" and user.network == diamond()
    user.type("2; 5\n")
    assert user.network.arc("sa").curve == Curve((4, 10), (2, 5))
    user.keys("Ctrl+5")
    user.click_cell(user.page.sheet, 1, 0)
    user.type("=hub\n")
    assert user.network.arc("sa").head == "=hub"
    user.keys("Ctrl+C")
    assert QApplication.clipboard().text() == "'=hub\n"


def test_rows_from_a_spreadsheet_overwrite_and_extend_in_one_step(user):
    user.keys("Ctrl+6")
    user.click_cell(user.page.sheet, 1, 3)
    QApplication.clipboard().setText("7\t2\r\n3; 6\t1; x\r\n")
    user.keys("Ctrl+V")
    assert "row 2" in user.page.problem.text() and user.network == diamond()
    QApplication.clipboard().setText("7\t2\r\n3; 6\t1; 4\r\n")
    user.keys("Ctrl+V")
    assert user.network.arc("at").curve == Curve((3, 6), (1, 4))
    QApplication.clipboard().setText("t\tnew\t5\t2\n")
    user.push("Paste as New Rows")
    assert cells(user.page.sheet)[-1][:5] == ["a6", "t", "new", "5", "2"]
    assert user.network.node("new").position is not None
    assert user.document.history.count() == 2
    user.push("Copy All")
    user.push("Paste as New Rows")
    assert user.document.history.count() == 2 and not user.page.problem.isVisible()


def supplies(user):
    return list(user.network.nodes.supply)


def test_blank_cells_in_a_pasted_column_keep_the_rest_on_their_rows(user):
    user.keys("Ctrl+5")
    user.click_cell(user.page.sheet, 0, 1)
    QApplication.clipboard().setText("7\n\n\n-7\n\n")
    user.keys("Ctrl+V")
    assert supplies(user) == [7, 0, 0, -7]


def test_spreadsheet_keys_in_a_table_do_not_edit_the_drawing(user):
    user.keys("Ctrl+5")
    sheet = user.page.sheet
    user.click_cell(sheet, 0, 0)
    user.click_cell(sheet, 1, 0, SHIFT)
    QApplication.clipboard().setText("7")
    user.keys("Ctrl+Up", "Ctrl+V")
    assert user.network == diamond()
    assert "Click the cell" in user.page.problem.text()
    user.click_cell(sheet, 3, 1)
    user.keys("Del")
    assert supplies(user) == [12, 0, 0, 0]
    user.click_cell(sheet, 3, 0)
    user.keys("Del")
    assert supplies(user) == [12, 0, 0]


def test_a_refused_cell_goes_with_escape_and_with_its_file(user):
    user.keys("Ctrl+6")
    for leave in (lambda: user.keys("Esc"), lambda: user.open(diamond(), "other.pwl.json")):
        user.click_cell(user.page.sheet, 0, 4)
        user.type("9; 1\n")
        assert cells(user.page.sheet)[0][4] == "9; 1"
        leave()
        assert cells(user.page.sheet)[0][4] == "1; 3" and user.page.problem.isHidden()


def test_the_worst_losses_show_as_they_come(user, monkeypatch):
    go_on, real = threading.Event(), rankings._harm_by_rerouting
    tried = []

    def slow(solution, detours, row):
        tried.append(row)
        assert len(tried) < 3 or go_on.wait(60)
        return real(solution, detours, row)

    monkeypatch.setattr(rankings, "_INTERIM_SECONDS", 0)
    monkeypatch.setattr(rankings, "_harm_by_rerouting", slow)
    user.keys("Ctrl+3")
    page = user.page
    user.wait_for(lambda: page.result)
    page.kind.setFocus()
    user.keys("Down", wait=False)
    try:
        user.wait_for(lambda: "so far, after trying 2 of 4 arcs" in page.note.text())
        assert {row[0] for row in cells(page.sheet)} == {
            user.network.arc_title(k) for k in tried[:2]
        }
        assert not page.export.isEnabled()
    finally:
        go_on.set()
    user.wait_for(page.export.isEnabled)
    assert len(cells(page.sheet)) == 4


def test_the_arrow_and_page_keys_step_and_move_no_node(user):
    user.click(user.node("t"))
    user.keys("Ctrl+1", "Right", "Right")
    assert user.page.heading.text().startswith("Step 2 ")
    user.push(user.page.residual)
    user.keys("PgDown", "Left", "PgUp")
    assert user.page.heading.text().startswith("Step 1 ")
    assert user.network.node("t").position == diamond().node("t").position


def test_solving_shows_the_whole_answer_though_a_node_is_selected(user):
    user.click(user.node("t"))
    user.keys("F5")
    whole = user.colour_at(user.arc("sa"))
    assert user.selection.only_node == "t"
    user.click(user.node("t"))
    assert user.colour_at(user.arc("sa")).lightness() > whole.lightness()


def test_delivering_the_most_leads_to_who_goes_short(user):
    network = mills().put([Node("North", 12)])
    user.open(network, "short.pwl.json")
    user.keys("F5")
    user.push("Use “Deliver the most”")
    assert user.panel.summary.lines["Unmet"] == ["8"]
    user.push("Who goes short, and why?")
    ((name, unmet, _, why),) = cells(user.page.sheet)
    assert (name, unmet) == ("Bath", "8") and why.endswith("who are at least as cheap to serve.")
    assert user.page.export.width() == user.page.export.sizeHint().width()
    user.keys("Ctrl+8")
    received = (user.page.model.face(4, column) for column in (1, 2))
    assert [(face.text, face.marked) for face in received] == [("10", False), ("17", True)]


def test_a_ranking_follows_a_quick_new_answer_to_the_same_problem(user, monkeypatch):
    monkeypatch.setattr(jobs, "_MOMENT_SECONDS", 60)
    nodes = [Node("s", 5, (0.0, 0.0)), Node("t", -5, (500.0, 0.0))]
    arcs = [Arc("p", "s", "t", Curve((4,), (2,))), Arc("q", "s", "t", Curve((4,), (1,)))]
    user.open(Network.of(nodes, arcs), "tie.pwl.json")
    user.keys("F5")
    user.click(user.label("p"))
    user.type("1\n")
    user.keys("Ctrl+3")
    user.choose(user.page.kind, "lose")

    def flows():
        user.wait_for(lambda: user.page.result)
        return dict(
            zip(user.page.result.ids, (row[1] for row in cells(user.page.sheet)), strict=True)
        )

    assert flows() == {"p": "1", "q": "4"}
    user.command("method-simplex")
    user.keys("F5")
    assert flows() == {"p": "4", "q": "1"}
