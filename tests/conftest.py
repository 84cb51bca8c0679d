import os
from pathlib import Path

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture
def corpus():
    """The folder of networks and files written by others."""
    folder = os.environ.get("PWLGUI_CORPUS")
    if not folder:
        pytest.skip("PWLGUI_CORPUS is not set, so the outside test files are not at hand")
    return Path(folder)


@pytest.fixture
def user(qapp, qtbot, tmp_path, monkeypatch):
    """Someone at a fresh window, with settings and recovery files of their own."""
    from tests.driver import open_window

    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    with open_window(qapp, tmp_path) as driver:
        yield driver
