import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QLabel,
    QLineEdit,
    QPushButton,
)

from pwlgui.editor.jobs import Jobs
from pwlgui.ui.dialogs.importing.dialog import ImportDialog
from tests.formats.samples import arcs_of, supplies_of

ARCS = "from,to,cost,capacity,driver\ns,t,2,9,Al\n"
NODES = "node,supply\ns,5\nt,-5\n"


class User:
    """Works the dialog with the mouse and the keys, and waits for each reading to end."""

    def __init__(self, qtbot, folder):
        self.qtbot, self.folder = qtbot, folder
        self.jobs = Jobs()

    def file(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def open(self, *contents, wait=True):
        paths = [self.file(f"table{at}.csv", content) for at, content in enumerate(contents)]
        self.dialog = ImportDialog(paths, self.jobs)
        self.qtbot.addWidget(self.dialog)
        self.dialog.show()
        if wait:
            self.wait()
        return self.dialog

    def wait(self):
        self.qtbot.waitUntil(lambda: self.jobs.idle)

    def click(self, button):
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
        self.wait()

    def choose(self, box, key):
        assert box.isVisible() and box.findData(key) >= 0
        self.qtbot.mouseClick(box, Qt.MouseButton.LeftButton)
        for press in (Qt.Key.Key_Home, *[Qt.Key.Key_Down] * box.findData(key), Qt.Key.Key_Return):
            self.qtbot.keyClick(box.view(), press)
        self.wait()

    def add(self, name, content):
        path = self.file(name, content)
        self.click(self.dialog.add_button)
        chooser = QApplication.activeModalWidget()
        chooser.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        buttons = chooser.findChild(QDialogButtonBox)
        self.click(buttons.button(QDialogButtonBox.StandardButton.Open))

    def enter(self):
        self.qtbot.keyClick(self.dialog, Qt.Key.Key_Return)
        self.wait()
        return self.dialog.opened.network if self.dialog.result() else None


@pytest.fixture
def user(qtbot, tmp_path):
    user = User(qtbot, tmp_path)
    yield user
    user.jobs.shut_down()


def test_a_clean_file_is_one_glance_and_enter(user):
    dialog = user.open(NODES, ARCS)
    roles = [box.currentText() for box in dialog.sheets.grid.choices]
    assert roles == ["From", "To", "Cost per unit", "Capacity", "Not used"]
    assert "“driver”" in dialog.findings.notes.toPlainText()
    assert "Supply: 5" in dialog.summary.full_text
    assert (
        not dialog.findings.problem.isVisible() and not dialog.choices.boxes["positive"].isVisible()
    )
    assert arcs_of(user.enter()) == [("s", "t", [9], [2])]


def test_enter_may_come_before_the_reading_ends(user):
    user.open(ARCS, wait=False)
    assert len(user.enter().arcs) == 1


def test_escape_stops_the_reading(user, monkeypatch):
    started = threading.Event()

    def endless(paths, options, notes, watch, pasted):
        started.set()
        while True:
            watch.check()

    monkeypatch.setattr("pwlgui.formats.tables.reader.guess", endless)
    dialog = user.open(ARCS, wait=False)
    assert started.wait(5)
    user.qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    user.wait()
    assert (dialog.result(), dialog.opened) == (QDialog.DialogCode.Rejected, None)


def test_an_unclear_sign_is_asked_for(user):
    dialog = user.open(ARCS)
    user.add("nodes.csv", "Node,Imbalance\ns,-5\nt,5")
    assert dialog.findings.problem.text().startswith("nodes.csv: “Imbalance”")
    assert "--" not in dialog.findings.problem.text()
    assert user.enter() is None
    user.choose(dialog.choices.boxes["positive"], "demand")
    user.choose(dialog.choices.boxes["balance"], "max-flow")
    network = user.enter()
    assert (supplies_of(network), network.balance) == ({"s": 5, "t": -5}, "max-flow")


def test_a_table_without_headings_is_mapped_by_hand(user):
    dialog = user.open("s,t,1,1,4\ns,t,2,3,10\n")
    assert dialog.findings.problem.isVisible() and not dialog.import_button.isEnabled()
    roles = ("to", "to", "segment", "cost", "capacity")
    for box, role in zip(dialog.sheets.grid.choices, roles, strict=True):
        user.choose(box, role)
    assert dialog.sheets.grid.choices[0].currentText() == "Not used"
    user.choose(dialog.sheets.grid.choices[0], "from")
    assert arcs_of(dialog.opened.network) == [("s", "t", [4, 14], [1, 3])]
    user.choose(dialog.choices.boxes["bounds"], "cumulative")
    user.add("nodes.csv", NODES)
    user.click(dialog.import_button)
    assert arcs_of(dialog.opened.network) == [("s", "t", [4, 10], [1, 3])]
    assert dialog.result() and dialog.opened.network.total_supply == 5


def test_another_table_can_give_arcs_too(user):
    dialog = user.open(ARCS, "from,to,cost\nu,v,1")
    user.qtbot.mouseClick(
        dialog.sheets.tabs, Qt.MouseButton.LeftButton, pos=dialog.sheets.tabs.tabRect(1).center()
    )
    assert dialog.sheets.bar.kind.currentData() == "unused"
    user.choose(dialog.sheets.bar.kind, "arcs")
    assert list(user.enter().nodes.ids) == ["s", "t", "u", "v"]


def test_the_heading_row_can_be_changed(user):
    dialog = user.open(ARCS)
    user.choose(dialog.sheets.bar.header, "-1")
    assert dialog.findings.problem.text().startswith("C1: “cost” is not a number")
    user.choose(dialog.sheets.bar.header, "0")
    assert len(user.enter().arcs) == 1


def test_arcs_can_be_added_after_the_nodes(user):
    dialog = user.open(NODES)
    assert dialog.findings.problem.isVisible()
    user.add("arcs.csv", ARCS)
    assert supplies_of(user.enter()) == {"s": 5, "t": -5}


def test_a_bad_further_file_leaves_the_import_as_it_was(user):
    dialog = user.open(ARCS)
    user.add("picture.csv", b"%PDF-1.4")
    assert "picture or a PDF" in dialog.findings.problem.text()
    assert len(user.enter().arcs) == 1


def test_encoding_and_decimal_mark(user):
    dialog = user.open("from\tto\tcost\nОмск\tУфа\t1,500".encode("cp1251"))
    user.choose(dialog.choices.boxes["encoding"], "utf-8")
    assert "name the encoding" in dialog.findings.problem.text()
    user.choose(dialog.choices.boxes["encoding"], "cp1251")
    assert "ambiguous" in dialog.findings.problem.text()
    user.choose(dialog.choices.boxes["decimal"], "point")
    assert arcs_of(user.enter()) == [("Омск", "Уфа", [None], [1500])]


def test_it_fits_names_its_controls_and_shows_text_as_text(user):
    wide = ",".join(["<b>" + "w" * 200] * 40)
    dialog = user.open(f"from,to,cost,{wide}\ns,t,<i>{'x' * 500}", "Node,Imbalance\ns,1")
    assert dialog.width() <= 1280 and dialog.height() <= 680
    controls = [*dialog.findChildren(QComboBox), *dialog.findChildren(QPushButton)]
    controls += [dialog.sheets.tabs, dialog.sheets.grid, dialog.preview, dialog.findings.notes]
    assert all(control.accessibleName() for control in controls)
    assert {one.textFormat() for one in dialog.findChildren(QLabel)} == {Qt.TextFormat.PlainText}
