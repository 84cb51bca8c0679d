"""When the recovery copy is written, what it is paired with, and which copies are offered."""

import json
import os
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QLockFile

import pwlgui
from pwlgui.editor import recovery
from pwlgui.editor.recovery import Slot, recovery_folder
from pwlgui.formats.exchange import ReadOptions
from pwlgui.model.errors import InputError
from pwlgui.model.items import Node
from pwlgui.ui import application
from tests.driver import diamond


@pytest.fixture(autouse=True)
def _short_delay(monkeypatch):
    monkeypatch.setattr(recovery, "_DELAY_MS", 50)


def add(user, name):
    node = Node(name, 0, (0.0, 0.0))
    user.session.edit_many("Add", 1, lambda network, _: network.put([node]))


def copies():
    """For each recovery file, the names of its nodes and the path that Save would write."""
    found = []
    for path in recovery_folder().glob("*.pwl.json"):
        try:
            names = {node["id"] for node in json.loads(path.read_bytes())["nodes"]}
        except FileNotFoundError:
            continue
        found.append((names, Slot.named(path.name.removesuffix(".pwl.json")).origin()[0].path))
    return found


def wait_for_copy_of(user, name):
    user.wait_for(lambda: any(name in names for names, _ in copies()), 20)
    user.settle()


def leave_orphan(key="lost", path=None, lock=None):
    """A crashed window's files, as version 1.0 wrote them."""
    recovery_folder().mkdir(parents=True, exist_ok=True)
    pwlgui.save(diamond().put([Node(key, 0, (9.0, 9.0))]), recovery_folder() / f"{key}.pwl.json")
    (recovery_folder() / f"{key}.origin").write_text(
        json.dumps([key, path and str(path), None, None])
    )
    if lock is not None:
        (recovery_folder() / f"{key}.lock").write_text(lock)


@pytest.fixture
def slow_write(monkeypatch):
    """Events: a recovery write has begun, and it may go on."""
    begun, go_on, write = threading.Event(), threading.Event(), recovery.write

    def held(path, export, watch, kind):
        begun.set()
        while not go_on.wait(0.002):
            watch.check()
        write(path, export, watch, kind)

    monkeypatch.setattr(recovery, "write", held)
    return begun, go_on


def test_steady_editing_does_not_put_the_copy_off(user):
    timer = user.session.recovery._timer
    timer.setInterval(600_000)
    add(user, "first")
    started = timer.id()
    add(user, "second")
    assert timer.isActive() and timer.id() == started


def test_an_edit_during_a_slow_write_is_copied_after_it(user, slow_write, qtbot):
    begun, go_on = slow_write
    add(user, "first")
    user.wait_for(begun.is_set, 20)
    (writing,) = (job for job in user.session.jobs.running if job.key is user.session.recovery)
    with qtbot.waitSignal(user.session.recovery._timer.timeout):
        add(user, "second")
    assert not writing.dropped, "or steady editing would never let a large copy finish"
    go_on.set()
    wait_for_copy_of(user, "second")


def test_a_write_that_is_cut_short_is_made_again(user, slow_write):
    begun, go_on = slow_write
    add(user, "first")
    user.wait_for(begun.is_set, 20)
    user.session.jobs.drop_all()
    go_on.set()
    wait_for_copy_of(user, "first")


def test_a_failed_write_never_pairs_one_documents_content_with_anothers_path(user, monkeypatch):
    def full(*_):
        raise InputError("No space left")

    first, said = user.open(diamond(), "first.pwl.json"), []
    add(user, "of first")
    wait_for_copy_of(user, "of first")
    before = copies()
    assert [path for _, path in before] == [first]

    user.session.said.connect(said.append)
    with monkeypatch.context() as patch:
        patch.setattr(recovery, "write", full)
        second = user.open(diamond(), "second.pwl.json")
        user.session.recovery._timer.setInterval(600_000)
        user.push("Discard")
        add(user, "of second")
        user.session.recovery._timer.start(50)
        user.wait_for(lambda: any("No recovery copy" in text for text in said), 20)
        assert copies() == before

    add(user, "more")
    wait_for_copy_of(user, "more")
    assert [path for _, path in copies()] == [second]
    assert len(list(recovery_folder().iterdir())) == 3


def test_a_running_windows_copy_is_not_offered_and_goes_with_its_changes(user):
    add(user, "first")
    wait_for_copy_of(user, "first")
    assert recovery.claim_orphan() is None
    user.keys("Ctrl+Z")
    user.wait_for(lambda: not copies(), 20)


def test_a_relative_path_is_noted_in_full(user, monkeypatch):
    monkeypatch.chdir(user.folder)
    pwlgui.save(diamond(), "near.pwl.json")
    user.editor.start(Path("near.pwl.json"), ReadOptions(), None, [])
    user.settle()
    add(user, "new")
    wait_for_copy_of(user, "new")
    assert copies()[0][1] == user.folder / "near.pwl.json"


@pytest.mark.parametrize(
    "lock", [None, "", "\0" * 60, "1\npython\nanother-host\nits-id\nits-boot\n"]
)
def test_work_is_offered_whatever_its_dead_lock_holds(user, lock):
    leave_orphan(lock=lock)
    user.window.files.offer_recovery()
    assert recovery.claim_orphan() is None, "it is offered in one window at a time"
    user.push("Restore")
    assert "lost" in user.network.nodes.ids


@pytest.mark.qt_log_ignore("unexpected locking error", extend=True)  # Qt says so on Windows.
def test_work_is_offered_where_no_lock_can_be_written(user, monkeypatch):
    leave_orphan()
    unwritable = Slot("lost", QLockFile(str(user.folder / "no folder" / "lock")))
    monkeypatch.setattr(Slot, "named", lambda _: unwritable)
    assert recovery.claim_orphan() is unwritable


def test_the_newest_work_comes_first_and_discarding_it_leaves_the_rest(user):
    for key, time in (("aa", 1), ("a", 3), ("aaa", 2)):
        leave_orphan(key)
        os.utime(recovery_folder() / f"{key}.pwl.json", (time, time))
    user.window.files.offer_recovery()
    assert "“a”" in user.dialog.text()
    user.push("Discard")
    assert {path.name.partition(".")[0] for path in recovery_folder().iterdir()} == {"aa", "aaa"}


@pytest.mark.parametrize(("then", "left"), [("wait", {"lost"}), ("save", set()), ("close", set())])
def test_restoring_leaves_no_copy_of_the_work_that_it_replaced(user, then, left):
    add(user, "replaced")
    wait_for_copy_of(user, "replaced")
    leave_orphan(path=user.folder / "lost.pwl.json")
    timer = user.session.recovery._timer
    timer.setInterval(600_000)
    user.window.files.offer_recovery()
    user.push("Restore")
    user.push("Discard")
    if then == "close":
        user.session.close()
        assert not timer.isActive()
    else:
        if then == "save":
            user.keys("Ctrl+S")
        timer.start(0)
    user.wait_for(lambda: {path.stem for path in recovery_folder().glob("*.origin")} == left, 20)


@pytest.fixture
def new_windows(monkeypatch):
    started = []
    monkeypatch.setattr(application, "open_new_window", started.append)
    return started


@pytest.mark.parametrize("asked", ["other.pwl.json", "lost.pwl.json", None])
def test_a_file_on_the_command_line_opens_beside_restored_work(user, new_windows, asked):
    for name in ("other.pwl.json", "lost.pwl.json"):
        pwlgui.save(diamond(), user.folder / name)
    leave_orphan(path=user.folder / "lost.pwl.json")
    user.editor.start(asked and user.folder / asked, ReadOptions(), None, ["the", "words"])
    user.push("Restore")
    assert "lost" in user.network.nodes.ids
    assert new_windows == ([["the", "words"]] if asked == "other.pwl.json" else [])


def test_the_file_opens_here_if_the_work_cannot_be_restored(user, new_windows):
    asked = replace(diamond(), balance="max-flow")
    pwlgui.save(asked, user.folder / "asked.pwl.json")
    leave_orphan()
    (recovery_folder() / "lost.pwl.json").write_text('{"format": "pwlgui-net')
    user.editor.start(user.folder / "asked.pwl.json", ReadOptions(), None, [])
    user.push("Restore")
    assert "lost.pwl.json" in user.dialog.text()
    assert (user.network, new_windows) == (asked, [])
