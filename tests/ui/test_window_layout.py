import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QSettings

import pwlgui
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.ui.application import Editor
from tests.driver import cells, diamond, open_window

EDIT_SAVE_QUIT = """
import sys
from pathlib import Path
from PySide6.QtCore import QTimer
from shiboken6 import isValid
from pwlgui.editor import operations
from pwlgui.formats.registry import ReadOptions
from pwlgui.ui import application
from tests.user_files import keep_user_files_in

keep_user_files_in(Path(sys.argv[1]).parent)
start, parts = application.Editor.start, []

def start_and_work(editor, *words):
    parts.extend([editor.window, editor.session])

    def work():
        operations.add_node(editor.session.document, (900.0, 0.0))
        for key in ("save", "quit"):
            editor.window.commands.by_key[key].trigger()

    editor.session.document.replaced.connect(lambda: QTimer.singleShot(0, work))
    start(editor, *words)

application.Editor.start = start_and_work
assert application.run(Path(sys.argv[1]), ReadOptions(), None) == 0
assert parts and not any(map(isValid, parts)), 'left to be destroyed in any order'
"""


def resize(user, width, height):
    user.window.resize(width, height)
    user.settle()


def test_quitting_after_an_edit_prints_no_fault(tmp_path):
    pwlgui.save(diamond(), path := tmp_path / "a.pwl.json")
    command = [sys.executable, "-c", EDIT_SAVE_QUIT, path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0 and "Error" not in done.stderr, done.stderr
    assert len(pwlgui.load(path).nodes) == 5


def test_the_first_window_leaves_room_for_its_frame(user):
    editor = Editor()
    height, room = editor.window.height(), editor.window.screen().availableSize().height()
    editor.window.close()
    editor.take_down()
    assert height <= room - 40


def test_no_toolbar_button_is_lost_at_any_width(user):
    user.open(replace(diamond(), scenarios=(Scenario("A very long name " * 3),)))
    bar = user.window.toolbar
    for _ in range(2):
        for width in (1000, 900, 300, 1400):
            resize(user, width, 600)
            assert user.window.width() <= max(width, 960)
            assert all(bar.widgetForAction(action).isVisible() for action in bar.actions())
        assert bar.widgetForAction(user.window.commands.by_key["fit"]).width() > 45
        user.keys("F6")


def test_the_bottom_panel_gets_its_room_back(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    with open_window(qapp, tmp_path) as user:
        user.keys("Ctrl+6")
        dock = user.window.analysis
        for pull in (0, 120, -70):
            x, y = dock.x() + 200, dock.y() - 2
            before = dock.height()
            user.drag((x, y), (x, y - pull // 2), (x, y - pull), widget=user.window)
            assert (chosen := dock.height()) == before + pull
            resize(user, 900, 300)
            assert dock.height() < chosen
            resize(user, 1280, 720)
            assert dock.height() == chosen
        resize(user, 900, 300)
    with open_window(qapp, tmp_path) as user:
        user.settle()
        assert user.window.analysis.height() == chosen


def test_the_bottom_panel_takes_only_the_height_of_its_rows(user):
    user.open(diamond())
    heights = []
    for keys in ("Ctrl+6", "Ctrl+5"):
        user.keys(keys)
        sheet = user.page.sheet
        assert 0 <= sheet.viewport().height() - sheet.verticalHeader().length() < 5
        heights.append(user.window.analysis.height())
    assert heights[0] - heights[1] == sheet.rowHeight(0)


def test_a_group_opens_at_the_page_that_was_last_open_there(user):
    user.open(diamond())
    user.keys("Ctrl+5")
    dock = user.window.analysis
    user.push("Arc Table")
    for group, page in ((1, "bottlenecks"), (2, "scenarios"), (3, "steps"), (0, "arcs")):
        user.click(dock.groups.tabRect(group).center(), widget=dock.groups)
        assert dock.current == page and user.page.isVisible()
        assert user.window.commands.by_key[f"page-{page}"].isChecked()
    shown = [each.text() for each in dock.buttons.values() if each.isVisible()]
    assert shown == ["Node Table", "Arc Table", "Matrix"]


def test_a_page_and_height_that_the_release_remembered_come_back(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    with open_window(qapp, tmp_path):
        pass
    QSettings().remove("room-page")
    QSettings().setValue("page", "arcs")
    QSettings().setValue("room-analysis", 330)
    with open_window(qapp, tmp_path) as user:
        user.settle()
        assert (user.window.analysis.current, user.window.analysis.height()) == ("arcs", 330)
        user.keys("Ctrl+5")
        assert user.window.analysis.height() < 200


def test_a_filter_does_not_carry_into_the_next_file(user):
    user.open(diamond())
    user.keys("Ctrl+6")
    user.fill(user.page.filter, "sa")
    assert len(cells(user.page.sheet)) == 1
    user.open(diamond(), "next.pwl.json")
    assert not user.page.filter.text() and len(cells(user.page.sheet)) == 5


@pytest.mark.parametrize("height", [720, 520])
def test_a_fitted_view_stays_still_for_a_banner(user, height):
    resize(user, 1280, height)
    user.open(diamond().put([replace(diamond().node("s"), supply=13)]))
    before = user.node("s"), user.node("b")
    user.keys("F5")
    assert user.window.banner.isVisible() and (user.node("s"), user.node("b")) == before
    user.push(user.window.banner.balance)
    assert not user.window.banner.isVisible() and (user.node("s"), user.node("b")) == before
    resize(user, 1000, height)
    assert user.node("s") != before[0]


def test_pastes_land_beside_each_other(user):
    user.open(diamond())
    user.keys("Ctrl+A", "Ctrl+C", "Ctrl+V", "Ctrl+V")
    copies = user.network.nodes.xy.reshape(3, 4, 2)
    for one, other in ((0, 1), (0, 2), (1, 2)):
        assert np.linalg.norm(copies[one][:, None] - copies[other], axis=2).min() > 40
    assert copies[2, :, 1].min() > copies[1, :, 1].max()
    user.keys("Ctrl+T", "Esc", "Ctrl+D", "Ctrl+D")
    assert len({note.position for note in user.network.details.notes}) == 3
