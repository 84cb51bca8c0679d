import sys
from collections import Counter
from pathlib import Path

from PySide6.QtCore import QObject, QPointF, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QSlider,
    QWidget,
)
from shiboken6 import delete

from pwlgui.resource_files import RESOURCES
from pwlgui.solvers.paper import least_cost_paths
from pwlgui.ui import theme
from pwlgui.ui.actions import MENUS, commands_in, key_sequences
from pwlgui.ui.dialogs.manual import TOPICS, Manual
from pwlgui.ui.dialogs.messages import FaultDialog
from tests.driver import diamond, open_window
from tests.ui.tour import tour

CONTROLS = (QAbstractButton, QAbstractItemView, QComboBox, QLineEdit, QPlainTextEdit, QSlider)


def test_every_control_has_a_name_and_every_label_is_plain_and_all_fits_the_window(user):
    for _ in tour(user):
        for widget in filter(QWidget.isVisible, user.window.findChildren(QWidget)):
            if isinstance(widget, CONTROLS) and widget.focusPolicy() != Qt.NoFocus:
                assert widget.accessibleName() or (
                    isinstance(widget, QAbstractButton) and widget.text()
                )
            if isinstance(widget, QLabel) and "→" in widget.text():
                assert widget.textFormat() == Qt.PlainText
        for top in filter(None, (user.window, user.dialog)):
            assert top.width() <= 1280 and top.height() <= 720
        assert not user.window.side.horizontalScrollBar().isVisible()


def test_shortcuts_do_not_clash_and_are_all_in_the_manual(qapp):
    commands = list(commands_in(MENUS))
    keys = Counter(each.toString() for command in commands for each in key_sequences(command))
    assert [key for key, count in keys.items() if count > 1] == []
    page = (RESOURCES / "docs" / "shortcuts.md").read_text(encoding="utf-8")
    firsts = [sequences[0].toString() for sequences in map(key_sequences, commands) if sequences]
    assert [key for key in firsts if f"`{key}`" not in page] == []


def test_the_theme_follows_the_menu_and_the_system(user, monkeypatch):
    user.open(diamond())
    user.click(user.arc("sa"))
    user.command("theme-dark")
    assert user.colour_at(user.node("s") + QPointF(0, 90)) == theme.DARK["canvas"]
    assert user.panel.costs.plot.view.backgroundBrush().color() == theme.DARK["field"]
    assert user.panel.title.palette().windowText().color() == theme.DARK["ink"]
    user.command("theme-system")
    assert theme.current() is theme.LIGHT
    hints = QGuiApplication.styleHints()
    monkeypatch.setattr(type(hints), "colorScheme", lambda _: Qt.ColorScheme.Dark)
    hints.colorSchemeChanged.emit(Qt.ColorScheme.Dark)
    assert theme.current() is theme.DARK


def test_the_layout_is_remembered(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    with open_window(qapp, tmp_path) as user:
        user.keys("Ctrl+6")
    with open_window(qapp, tmp_path) as user:
        assert user.window.analysis.current == "arcs"


def test_an_unexpected_exception_gives_details_to_copy_and_keeps_the_document(user, monkeypatch):
    user.open(diamond())
    monkeypatch.setattr(sys, "excepthook", user.editor.report_fault)
    monkeypatch.setattr(user.canvas, "fit", lambda: 1 / 0)
    user.keys("Ctrl+0")
    assert isinstance(user.dialog, FaultDialog)
    user.push("Copy Details")
    assert "ZeroDivisionError" in QGuiApplication.clipboard().text()
    assert user.network == diamond()


def test_f1_shows_every_page_of_the_manual(user):
    assert set(TOPICS) == {path.name for path in (RESOURCES / "docs").glob("*.md")}
    user.keys("F1")
    manual = user.window.findChild(Manual)
    for index, name in enumerate(TOPICS):
        user.click_cell(manual.topics, index, 0)
        title = (RESOURCES / "docs" / name).read_text(encoding="utf-8").partition("\n")[0]
        assert manual.reader.toPlainText().startswith(title.removeprefix("# "))


def test_the_manual_shows_the_source_of_the_papers_methods(user):
    user.keys("F1")
    manual = user.window.findChild(Manual)
    methods, reader = list(TOPICS).index("methods.md"), manual.reader
    user.click_cell(manual.topics, methods, 0)
    assert reader.find("(path, so")
    reader.ensureCursorVisible()
    user.click(reader.cursorRect().center(), widget=reader.viewport())
    assert (
        Path(least_cost_paths.__file__).read_text("utf-8").strip() == reader.toPlainText().strip()
    )
    user.click_cell(manual.topics, methods, 0)
    assert reader.toPlainText().startswith("Model and methods")


def test_a_view_that_is_gone_hears_nothing_of_its_job(user):
    heard, views = [], [QObject(), QObject()]
    for number, view in enumerate(views):
        user.session.jobs.start("", lambda _, number=number: number, heard.append, key=view)
    delete(views[0])
    user.settle()
    assert heard == [1]
