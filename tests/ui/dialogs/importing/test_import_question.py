"""Pointing at the costs, the supplies and the demands."""

import pytest

import pwlgui
from tests.formats.excel_solver.solver_books import add_model
from tests.formats.tables.test_questions import LANES, TABLEAU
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
