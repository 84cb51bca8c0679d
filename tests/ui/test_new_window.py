import sys
import tempfile

import pytest

from pwlgui import child_process
from pwlgui.model.errors import InputError
from pwlgui.ui.new_window import open_in_new_window

KEEP_INPUT = """
import os, sys
with open("draft", "wb") as file:
    file.write(sys.stdin.buffer.read())
os.rename("draft", "handed")
"""


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """The folder for temporary files."""
    (folder := tmp_path / "scratch").mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def test_the_network_arrives_whole_and_no_copy_stays_behind(qtbot, tmp_path, scratch, monkeypatch):
    monkeypatch.setattr(child_process, "command", lambda *_: [sys.executable, "-c", KEEP_INPUT])
    open_in_new_window("上海\n\x1aKöln")
    qtbot.waitUntil((tmp_path / "handed").exists, timeout=60_000)
    assert (tmp_path / "handed").read_bytes() == "上海\n\x1aKöln".encode()
    qtbot.waitUntil(lambda: not list(scratch.iterdir()), timeout=10_000)


def test_a_window_that_cannot_start_says_so(scratch, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(scratch / "gone"))
    with pytest.raises(InputError, match="could not be started"):
        open_in_new_window("{}")
    assert not list(scratch.iterdir())
