"""Pointing at the costs, the supplies and the demands."""

import pytest
from PySide6.QtCore import QRectF, Qt

import pwlgui
from pwlgui.ui.canvas import boxes
from pwlgui.ui.dialogs.importing.preview import _text_zoom
from tests.formats.excel_solver.solver_books import add_model
from tests.formats.tables.test_questions import LANES, SIDE_BY_SIDE, TABLEAU
from tests.formats.workbooks.books import book_of, saved
from tests.ui.dialogs.importing.test_import_repairs import start


def point(user, *addresses):
    """One action each: a click on a cell, or a drag over a range."""
    grid = user.dialog.sheets.grid
    for address in addresses:
        cells = [grid.cells.index(int(a[1:]) - 1, ord(a[0]) - 65) for a in address.split(":")]
        places = [grid.visualRect(cell).center() for cell in cells]
        if len(places) == 1:
            user.click(places[0], widget=grid.viewport())
        else:
            user.drag(*places, places[1], widget=grid.viewport())
        user.settle()


@pytest.mark.parametrize(
    ("text", "actions"),
    [
        ("4,6,9,50|5,9,3,40|45,20,25", "A1:C2 D1:D2 A3:C3"),
        (
            ",varasto,Kiln,Lark,Moss|tarve,,45,20,25|Alder,50,4,6,9|Brook,40,5,9,3",
            "C3:E4 B3:B4 C2:E2",
        ),
        (SIDE_BY_SIDE, "A1 B1 C1 F1:F2 F3:F5"),
        (",45t,20t,25t|50t,4$/t,6$/t,9$/t|40t,5$/t,9$/t,3$/t", "B2:D3 A2:A3 B1:D1"),
        (f"{LANES}||Alder,50|Brook,40||Kiln,45|Lark,20|Moss,25", "A2 B2 C2 B8:B9 B11:B13"),
        (
            f"From,To,Cost|{LANES}||,Van,Kell|Alder,50,|Brook,40,|Kiln,,45|Lark,,20|Moss,,25",
            "B10:B11 C12:C14",
        ),
    ],
)
def test_the_question_opens_by_itself_and_takes_at_most_six_actions(user, text, actions):
    dialog = start(user, text.replace("|", "\n"))
    assert dialog.pointer.isVisible()
    point(user, *actions.split())
    assert len(dialog.preview.scene.network.arcs) == 6
    user.push(dialog.import_button)
    assert len(actions.split()) + 1 <= 6
    assert pwlgui.solve(user.network).cost == 390


def test_the_question_is_on_offer_and_a_slip_can_be_taken_back(user):
    dialog = start(user, TABLEAU.replace("|", "\n"))
    pointer = dialog.pointer
    assert not pointer.isVisible()
    user.push(pointer.button)
    point(user, "B2:C3")
    assert len(dialog.opened.network.arcs) == 4
    user.push(pointer.back_button)
    point(user, "B2:D3", "A2:A3")
    assert "A2:A3 holds no numbers" in dialog.findings.problem.text()
    assert "supplies" in pointer.prompt.text()
    user.keys("Esc")


def test_the_question_is_on_offer_where_a_solver_model_is_refused(user):
    rows = [[4, 6, 9, 50], [5, 9, 3, 40], [45, 20, 25], [], [0, 0, "=A5*B5", "=A5+B5"]]
    add_model((book := book_of(A=rows))["A"], "A5:B5", "C5", "D5 <= D1")
    (path := user.folder / "model.xlsx").write_bytes(saved(book))
    user.keys("Ctrl+I")
    user.name_file(path)
    dialog = user.dialog
    assert dialog.source.model and dialog.opened is None
    user.push(dialog.pointer.button)
    point(user, "A1:C2", "D1:D2", "A3:C3")
    user.push(dialog.import_button)
    assert pwlgui.solve(user.network).cost == 390


BARE = "4,6,9,50\n5,9,3,40\n45,20,25"


def test_the_keys_alone_answer_the_question(user):
    dialog = start(user, BARE)
    assert dialog.focusWidget() is dialog.sheets.grid
    user.keys("Shift+Right", "Shift+Right", "Shift+Down", "Return", "Return")
    assert dialog.isVisible() and dialog.pointer.step == "supplies"
    user.keys("Right", "Shift+Up", "Return", "Down", "Down", "Left", "Shift+Home", "Return")
    user.keys("Return")
    assert pwlgui.solve(user.network).cost == 390


def test_one_click_accepts_the_ranges_that_the_question_names(user):
    dialog = start(user, BARE)
    user.push(dialog.pointer.agree_button)
    assert not dialog.pointer.agree_button.isVisible()
    user.push(dialog.import_button)
    assert pwlgui.solve(user.network).cost == 390


SQUARE = ",J1,J2,J3\nAnn,8,6,10\nBo,9,12,13\nCy,4,5,9"


def test_one_click_says_that_each_row_gets_one_column(user):
    dialog = start(user, SQUARE)
    findings = dialog.findings
    assert "Does each row get one column" in findings.pairing.text()
    user.push(findings.pair_button)
    assert not findings.problem.isVisible() and not findings.pair_button.isVisible()
    user.push(findings.unpair_button)
    assert dialog.opened.network.total_supply == 0
    user.push(findings.pair_button)
    user.keys("Return")
    assert pwlgui.solve(user.network).cost == 23


def test_a_matrix_without_amounts_can_be_imported_as_it_is(user):
    start(user, SQUARE)
    user.keys("Return")
    assert (len(user.network.arcs), user.network.total_supply) == (9, 0)


def test_a_square_without_names_is_pointed_at_and_then_paired(user):
    dialog = start(user, "8,6,10\n9,12,13\n4,5,9")
    point(user, "A1:C3")
    user.push(dialog.findings.pair_button)
    user.push(dialog.import_button)
    assert pwlgui.solve(user.network).cost == 23


def test_the_preview_is_framed_again_only_for_a_new_size(user, monkeypatch):
    preview, sizes = start(user, SQUARE).preview, []
    preview.grab()
    framing = preview._framing
    monkeypatch.setattr(preview, "_framing", lambda s: sizes.append(preview.size()) or framing(s))
    preview.grab()
    preview.resize(preview.width() - 20, preview.height())
    preview.grab()
    assert sizes == [preview.size()]
    user.keys("Esc")


def test_names_that_are_used_are_not_in_italics(user):
    dialog = start(user, TABLEAU.replace("|", "\n"))
    user.push(dialog.pointer.button)
    point(user, "B2:D3")
    cells = dialog.sheets.grid.cells
    fonts = (cells.index(*at).data(Qt.ItemDataRole.FontRole) for at in ((0, 1), (1, 0), (0, 4)))
    assert [font.italic() for font in fonts] == [False, False, True]
    user.keys("Esc")


@pytest.mark.parametrize("anew", [False, True])
def test_a_chosen_role_neither_closes_the_question_nor_is_lost(user, anew):
    lanes = LANES.replace("|", ",44|").replace("Kiln,4,44", "Kiln,4,40") + ",44"
    text = f"From,To,Cost,Katto|{lanes}||,Van,Kell|Alder,50,|Brook,40,|Kiln,,45|Lark,,20|Moss,,25"
    dialog = start(user, text.replace("|", "\n"))
    box = dialog.sheets.grid.choices[3]
    box.setCurrentIndex(at := box.findData("capacity"))
    box.activated.emit(at)
    user.settle()
    assert dialog.pointer.step == "supplies" and "missing" in dialog.findings.problem.text()
    if anew:
        user.push(dialog.pointer.back_button)
        point(user, "A2", "B2", "C2")
    point(user, "B10:B11", "C12:C14")
    user.push(dialog.import_button)
    assert user.network.arc("a1").curve.capacity == 40 and user.network.total_demand == 90


def test_the_preview_has_room_for_what_stands_beside_the_nodes(user):
    nodes = "Node,Capacity,Production cost,Demand,Shortage cost|Mill,60,2,,|Shop,,,20,9"
    text = f"From,To,Cost|Mill,Depot,1|Depot,Shop,2||{nodes}"
    preview = start(user, text.replace("|", "\n")).preview
    area, scale = preview._framing(scene := preview.scene)
    tags = scene.labels(scene.whole(), _text_zoom(scene, scale)).tags.areas
    shown = QRectF(0, 0, preview.width() / scale, preview.height() / scale)
    shown.moveCenter(area.center())
    assert len(tags) and shown.contains(boxes.rect(boxes.union(tags)))
    user.keys("Esc")
