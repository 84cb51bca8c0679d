"""Solver models in the import dialog."""

from pwlgui.solvers.dispatch import solve
from tests.formats.excel_solver.solver_books import TABLEAU, add_model, model, tableau
from tests.formats.workbooks.books import book_of, edited, saved
from tests.ui.dialogs.importing.test_import_table import user as user


def test_a_model_comes_before_the_tables(user):
    dialog = user.open(saved(model(tableau(), *TABLEAU, "B6 <= 10"), B10=455))
    assert dialog.source.box.currentText() == "Solver model on “Model”"
    assert not dialog.sheets.bar.isVisible()
    assert solve(user.enter()).cost == 515
    assert "The best value of B10 is 515; the sheet was saved with 455." in dialog.opened.notes


def test_another_model_can_be_chosen(user):
    book = book_of(First=tableau(), Second=tableau())
    book["Second"]["B2"] = 3
    for sheet in book:
        add_model(sheet, *TABLEAU)
    dialog = user.open(saved(book))
    user.choose(dialog.source.box, "Second")
    assert dialog.sheets.tabs.currentIndex() == 1
    assert solve(user.enter()).cost == 410


def test_a_refused_model_leaves_the_tables(user):
    dialog = user.open(saved(model(tableau(), *TABLEAU, "B6 = C7")))
    assert "cell B6: this constraint" in dialog.findings.problem.text()
    assert not dialog.import_button.isEnabled()
    user.choose(dialog.source.box, "")
    assert dialog.sheets.bar.isVisible()
    assert solve(user.enter()).cost == 440


def test_a_stale_model_gives_way_by_itself(user):
    dialog = user.open(edited(saved(model(tableau(), *TABLEAU)), b"'Model'!$E$6:$E$7", b"#REF!"))
    assert dialog.source.box.currentText() == "The tables"
    assert solve(user.enter()).cost == 440
    assert any("no longer fits" in note for note in dialog.opened.notes)


def test_a_stale_model_gives_way_to_a_sound_one(user):
    book = book_of(First=tableau(), Second=tableau())
    for sheet in book:
        add_model(sheet, *TABLEAU)
    dialog = user.open(edited(saved(book), b"'First'!$E$6:$E$7", b"#REF!"))
    assert dialog.source.model == "Second"
    assert solve(user.enter()).cost == 440


def test_formulas_that_say_more_than_the_tables_come_first(user):
    rows = tableau()
    rows[-1][1] = "=2*SUMPRODUCT(B2:D3,B6:D7)"
    rows[8:8] = [[None, ">=", ">=", ">="]]
    dialog = user.open(saved(book_of(Model=rows)))
    assert dialog.source.box.currentText() == "The formulas on “Model”"
    assert solve(dialog.opened.network).cost == 880
    user.choose(dialog.source.box, "")
    assert solve(user.enter()).cost == 440


def test_without_a_model_there_is_no_choice(user):
    assert not user.open(saved(book_of(Model=tableau()))).source.isVisible()
