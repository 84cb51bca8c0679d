"""Repairing an import in the dialog, and what the window then shows of it."""

import json
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

import pwlgui
from pwlgui import cli
from pwlgui.editor.jobs import Jobs
from pwlgui.formats.registry import is_table
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.ui.dialogs.importing.dialog import ImportDialog
from tests.driver import cells, diamond
from tests.formats.samples import arcs_of, supplies_of

MESSY = """Spring rates

Origin,Destination,Rate (£/t),Max load (t),Carrier,,Site,Supply,Demand
Leeds,Milton Keynes,4,60,own fleet,,Leeds,70,
Leeds,Bristol,tbc,40,hired,,Hull,30,
Hull,Milton-Keynes,6,#N/A,hired,,Milton Keynes,,45
Leeds,,2,5,hired,,Bristol,,55
milton keynes,Bristol,3,20,hired
"""
TWO_MATRICES = """,Kiln,Lark,Supply
Alder,4,6,50
Brook,5,3,15
Demand,30,35

,Kiln,Lark
Alder,1,2
Brook,3,1
"""


def start(user, text):
    (path := user.folder / "sheet.csv").write_text(text, encoding="utf-8")
    user.keys("Ctrl+I")
    user.name_file(path)
    return user.dialog


def marked(dialog):
    model = dialog.sheets.grid.cells
    places = ((r, c) for r in range(model.rowCount()) for c in range(model.columnCount()))
    return [place for place in places if "⚠" in (model.data(model.index(*place)) or "")]


def test_bad_cells_are_typed_over_or_skipped_and_spellings_merged(user):
    dialog = start(user, MESSY)
    findings = dialog.findings
    assert marked(dialog) == [(4, 2), (5, 3), (6, 1)] and not dialog.import_button.isEnabled()
    assert findings.problem.text().startswith("C5: “tbc” is not a number")
    user.push(findings.next_button)
    assert findings.problem.text().startswith("D6: “#N/A”")
    user.type("50\n")
    user.click_cell(dialog.sheets.grid, 4, 2)
    user.type("7\n")
    assert marked(dialog) == [(6, 1)] and dialog.isVisible()
    user.push(findings.skip_button)
    assert "Supply: 100 t" in dialog.summary.full_text and "Nodes: 6" in dialog.summary.full_text
    user.push(findings.merge_button)
    assert len(dialog.preview.scene.network.nodes) == 4
    user.push(findings.unmerge_button)
    user.push(findings.merge_button)
    user.push(dialog.import_button)
    assert supplies_of(user.network) == {
        "Leeds": 70,
        "Hull": 30,
        "Milton Keynes": -45,
        "Bristol": -55,
    }
    user.keys("F5", "Ctrl+6")
    assert user.status() == "Optimal | Total cost £625.00" and not user.window.notice.isVisible()
    column = [each.title for each in user.page.model.columns].index("Carrier")
    assert [row[column] for row in cells(user.page.sheet)] == ["own fleet", *["hired"] * 3]
    user.click_cell(user.page.sheet, 0, column)
    user.type("rail\n")
    assert user.network.arc("a1").extra == {"Carrier": "rail"}


def test_a_selected_range_is_told_what_it_holds(user):
    dialog = start(user, TWO_MATRICES)
    grid, bar = dialog.sheets.grid, dialog.sheets.bar
    assert dialog.findings.problem.text().endswith("say which holds the costs.")
    corners = (grid.visualRect(grid.cells.index(*at)).center() for at in ((5, 0), (6, 1), (7, 1)))
    user.drag(*corners, widget=grid.viewport())
    assert (bar.address.text(), bar.kind.currentIndex()) == ("A6:B8", -1)
    user.choose(bar.kind, "matrix")
    assert arcs_of(dialog.opened.network) == [
        ("Alder", "Kiln", [None], [1]),
        ("Brook", "Kiln", [None], [3]),
    ]
    assert dialog.opened.network.total_demand == 65
    user.click_cell(grid, 3, 1)
    assert (bar.kind.currentData(), bar.row_role.currentData()) == ("margins", "demand")
    user.choose(bar.row_role, "")
    assert dialog.findings.problem.text().startswith("No demand was found.")
    user.keys("Esc")


@pytest.mark.parametrize("text", [MESSY, TWO_MATRICES, "one cell"])
def test_no_choice_is_a_dead_end(user, text):
    dialog = start(user, text)
    bar = dialog.sheets.bar
    if dialog.pointer.isVisible():
        user.push(dialog.pointer.button)
    for kind in [bar.kind.itemData(at) for at in range(bar.kind.count())]:
        user.choose(bar.kind, kind)
        for box in dialog.sheets.grid.choices[:2]:
            user.choose(box, "")
            assert dialog.opened or dialog.findings.problem.text()
        if bar.header.isVisible():
            user.choose(bar.header, "-1")
        assert user.dialog is dialog and (dialog.opened or dialog.findings.problem.text())
    user.keys("Esc")


def test_an_optimum_of_nothing_says_so(user):
    start(user, ",Kiln,Lark\nAlder,4,6\nBrook,5,3")
    user.keys("Return", "F5")
    assert user.window.notice.text.text().startswith("No supply or demand was found")
    assert user.status() == "Optimal, but no amounts | Total cost 0"


def test_merging_nodes_is_one_edit_that_scenarios_follow(user):
    extra = Arc("new", "s", "b", Curve((1,), (1,)))
    scenario = Scenario("more", nodes={"b": {"supply": 2}}, added_arcs=(extra,))
    user.open(before := replace(diamond(), scenarios=(scenario,)))
    user.click(user.node("a"))
    user.click(user.node("b"), keys=Qt.KeyboardModifier.ControlModifier)
    user.command("merge")
    assert list(user.network.nodes.ids) == ["s", "a", "t"]
    assert len(user.network.arcs) == len(before.arcs)
    user.keys("F6")
    assert (user.network.node("a").supply, user.network.arc("new").head) == (2, "a")
    user.keys("Ctrl+Z")
    assert user.document.base == before


def test_the_shared_imports_that_are_no_tables_hold_in_the_window(corpus, user, monkeypatch):
    monkeypatch.chdir(corpus / "imports")
    for name, wanted in json.loads((corpus / "imports/expected.json").read_text("utf-8")).items():
        if is_table(name):
            continue
        arguments = cli._parse(["solve", name, *wanted.get("flags", [])])
        user.window.files.open([arguments.file], cli._options(arguments))
        user.settle()
        if user.dialog:
            assert wanted["refusal"] in user.dialog.text(), name
            user.keys("Esc")
        else:
            assert name.startswith(user.window.windowTitle().split()[0].removesuffix("[*]"))
            assert pwlgui.solve(user.network).cost == wanted["cost"], name


def test_the_shared_imports_hold_in_the_dialog(corpus, qtbot, monkeypatch):
    monkeypatch.chdir(corpus / "imports")
    jobs, failures = Jobs(), []
    for name, wanted in json.loads((corpus / "imports/expected.json").read_text("utf-8")).items():
        if not is_table(name):
            continue
        arguments = cli._parse(["solve", name, *wanted.get("flags", [])])
        dialog = ImportDialog([arguments.file], jobs, options=cli._options(arguments))
        qtbot.addWidget(dialog)
        qtbot.waitUntil(lambda: jobs.idle)
        said = dialog.findings.problem.text() + dialog.findings.question.text()
        if dialog.opened is None:
            holds = wanted.get("refusal", "\0") in said
        else:
            holds = pwlgui.solve(dialog.opened.network).cost == wanted.get("cost", "none")
            holds |= all(word in said for word in wanted.get("warning", ["\0"]))
        failures += [] if holds else [(name, said)]
    jobs.shut_down()
    assert failures == []


def test_a_corrected_import_is_unsaved_work(user):
    start(user, "from,to,cost\ns,t,4\ns,u,5")
    user.keys("Return")
    assert not user.session.storage.modified
    start(user, "from,to,cost\ns,t,4\ns,u,tbc")
    user.type("7\n")
    user.push("Import")
    user.keys("Ctrl+N")
    assert "Save the changes" in user.dialog.text()


def test_a_wide_matrix_gets_its_further_choices_as_it_is_scrolled(user):
    names = [f"shop{k}" for k in range(40)]
    lines = [["", *names, "Supply"], *([mill, *["2"] * 40, "20"] for mill in ("Alder", "Brook"))]
    grid = start(user, "\n".join(map(",".join, lines))).sheets.grid
    assert len(grid.choices) < 20
    user.click_cell(grid, 1, 41)
    last = grid.choices[-1]
    assert last.currentData() == "supply" and not last.visibleRegion().isEmpty()
