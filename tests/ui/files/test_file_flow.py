import errno
import os
import threading

import pytest
from PySide6.QtWidgets import QApplication, QMenu

import pwlgui
from pwlgui.editor.storage import recent_files
from tests.driver import diamond


@pytest.fixture
def path(user):
    """An open file with an unsaved edit."""
    path = user.open(diamond())
    user.keys("Ctrl+J")
    assert user.window.isWindowModified()
    return path


@pytest.mark.parametrize("key", ["Ctrl+N", "Ctrl+Q"])
@pytest.mark.parametrize(("answer", "on_disk"), [("Save", 5), ("Discard", 4), ("Cancel", 4)])
def test_unsaved_work_is_asked_about(user, path, key, answer, on_disk):
    user.keys(key)
    user.push(answer)
    assert len(pwlgui.load(path).nodes) == on_disk
    still_here = user.window.isVisible() and len(user.network.nodes) == 5
    assert still_here == (answer == "Cancel")


def test_undoing_to_the_saved_state_is_not_a_change(user, path):
    user.keys("Ctrl+Z")
    assert not user.window.isWindowModified()


def test_a_half_typed_number_is_saved_too(user, path):
    user.type("7")
    user.keys("Ctrl+S")
    assert pwlgui.load(path).node("n5").supply == 7


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_failed_save_says_why_and_keeps_both_file_and_document(user, path, monkeypatch, code):
    def fail(_):
        raise OSError(code, os.strerror(code))

    before = path.read_bytes()
    monkeypatch.setattr(os, "fsync", fail)
    user.keys("Ctrl+Q")
    user.push("Save")
    assert os.strerror(code) in user.dialog.text() and path.name in user.dialog.text()
    assert path.read_bytes() == before
    assert user.window.isVisible() and user.window.isWindowModified()


@pytest.mark.parametrize(("answer", "nodes"), [("Cancel", 3), ("Overwrite", 5)])
def test_a_file_that_changed_on_disk_is_not_overwritten_unasked(user, path, answer, nodes):
    pwlgui.save(diamond().without(["a"]), path)
    user.keys("Ctrl+S")
    assert "changed on disk" in user.dialog.text()
    user.push(answer)
    assert len(pwlgui.load(path).nodes) == nodes


def test_a_wrong_file_is_explained_and_costs_nothing(user, path):
    name = "&amp;.pwl.json" if os.name == "nt" else "<b>.pwl.json"  # Windows forbids "<".
    (user.folder / name).write_text('{"format": "pwlgui-network", "version": 1, "nodes": [')
    user.drop_files(user.folder / name)
    assert name in user.dialog.text()
    user.keys("Return")
    assert len(user.network.nodes) == 5 and user.document.history.canUndo()


def test_reopening_the_same_file_and_saving_keeps_the_edit(user, path):
    user.drop_files(path)
    user.push("Save")
    assert len(user.network.nodes) == len(pwlgui.load(path).nodes) == 5


def test_save_as_asks_before_an_added_extension_replaces_a_file(user, path):
    user.keys("Ctrl+Shift+S")
    user.name_file(user.folder / "network")
    assert "already exists" in user.dialog.text()


def test_recent_files_reopen(user):
    first = user.open(diamond(), "first.pwl.json")
    second = user.open(diamond().without(["a"]), "second.pwl.json")
    assert recent_files() == [second, first]
    menu = next(each for each in user.window.findChildren(QMenu) if each.title() == "Open Recent")
    menu.popup(user.window.pos())
    user.pick(f"first.pwl.json  —  {user.folder}")
    assert user.network == diamond()


def test_dropped_tables_go_through_the_import_dialog_and_are_never_saved_over(user):
    arcs, nodes = user.folder / "arcs.csv", user.folder / "nodes.csv"
    arcs.write_text("from,to,cost,capacity\ns,t,2,9\n")
    nodes.write_text("node,supply\ns,5\nt,-5\n")
    user.drop_files(nodes, arcs)
    user.keys("Return", "F5")
    assert user.status() == "Optimal | Total cost 10"
    user.keys("Ctrl+S")
    user.name_file(user.folder / "kept")
    assert pwlgui.load(user.folder / "kept.pwl.json") == user.network


def test_an_export_says_what_its_format_cannot_hold(user):
    user.open(diamond())
    user.export(".min")
    assert user.window.notice.isVisible() and "segment" in user.window.notice.text.text()


def test_the_clipboard_gets_a_picture(user):
    user.open(diamond())
    user.command("copy-picture")
    assert QApplication.clipboard().image().width() > 1000


@pytest.fixture
def slow_disk(monkeypatch):
    """Writes wait until this is set."""
    free = threading.Event()
    monkeypatch.setattr(os, "fsync", lambda _: free.wait(30))
    yield free
    free.set()


def test_escape_and_quitting_let_a_save_finish(user, path, slow_disk):
    user.keys("Ctrl+S", "Esc", "Ctrl+Q", wait=False)
    assert user.window.isVisible() and user.dialog is None
    slow_disk.set()
    user.wait_for(user.window.isHidden)
    assert len(pwlgui.load(path).nodes) == 5


def test_a_cancelled_save_says_so_and_keeps_the_window(user, path, monkeypatch):
    def endless(path, export, watch, format):
        while True:
            watch.check()

    monkeypatch.setattr("pwlgui.editor.storage.write", endless)
    monkeypatch.setattr("pwlgui.editor.recovery.write", lambda *_: None)
    user.keys("Ctrl+S", "Ctrl+Q", wait=False)
    user.wait_for(user.window.status.cancel.isVisible)
    user.push(user.window.status.cancel)
    assert user.window.isVisible() and user.window.isWindowModified()
    assert "not written" in user.window.notice.text.text()


def test_a_csv_export_asks_before_it_replaces_a_node_table(user):
    user.open(diamond())
    (user.folder / "exported.nodes.csv").write_text("mine")
    user.export(".csv")
    assert "exported.nodes.csv” already exists" in user.dialog.text()
    user.push("Cancel")
    assert (user.folder / "exported.nodes.csv").read_text() == "mine"


def test_half_typed_text_belongs_to_the_document_it_was_typed_in(user):
    user.open(diamond())
    user.fill(user.panel.value, "3")
    user.open(diamond(), "other.pwl.json")
    user.push("Discard")
    assert user.network == diamond() and not user.window.isWindowModified()


@pytest.mark.parametrize(("answer", "supply"), [("Supply", 5), ("Demand", -5)])
def test_a_graph_and_a_node_table_open_together_once_the_sign_is_known(user, answer, supply):
    (graph := user.folder / "g.min").write_text("p min 2 1\na 1 2 0 9 2\n")
    (nodes := user.folder / "n.csv").write_text("node,imbalance\n1,5\n2,-5\n")
    user.drop_files(nodes, graph)
    user.push(answer)
    assert list(user.network.nodes.supply) == [supply, -supply]


def test_an_import_proposes_meet_demand_and_repeats_its_doubts_in_the_window(user):
    (arcs := user.folder / "arcs.csv").write_text("from,to,cost\nGary,Flint,2\nGary,flint,1\n")
    (nodes := user.folder / "nodes.csv").write_text("node,supply\nGary,9\nFlint,-5\n")
    user.drop_files(arcs, nodes)
    assert "“Flint” and “flint” are separate nodes" in user.dialog.findings.question.text()
    user.keys("Return", "F5")
    assert "separate nodes" in user.window.notice.text.text()
    assert user.status() == "Optimal | Total cost 10"


def test_a_new_file_is_named_after_its_title(user):
    user.double_click((200, 200))
    user.keys("Esc")
    user.fill(user.panel.details["title"], "Plan 1/2\n")
    user.keys("Ctrl+S")
    assert user.dialog.selectedFiles()[0].endswith("/Plan 1-2.pwl.json")
