"""A file that is refused before any of its cells can be shown."""

import openpyxl

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from tests.driver import diamond


def test_a_refused_workbook_is_corrected_and_read_again(user):
    path, network = user.folder / "plan.xlsx", diamond()
    registry.write(path, Export(network, pwlgui.solve(network)))
    book = openpyxl.load_workbook(path)
    (mode,) = (row[1] for row in book["Summary"] if row[0].value == "balance_mode")
    mode.value = "most"
    book.save(path)
    user.keys("Ctrl+I")
    user.name_file(path)
    dialog = user.dialog
    assert f"Summary!{mode.coordinate}" in dialog.findings.problem.text()
    assert not dialog.choices.isVisible() and not dialog.import_button.isEnabled()
    mode.value = "max-flow"
    book.save(path)
    user.push(dialog.findings.again_button)
    assert dialog.choices.isVisible() and not dialog.findings.again_button.isVisible()
    user.push(dialog.import_button)
    assert user.network.balance == "max-flow"
