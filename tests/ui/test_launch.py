import ctypes
import subprocess
import sys
from types import SimpleNamespace

import pytest

from pwlgui.cli import main
from pwlgui.ui import launch

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these checks are for Linux")


@pytest.fixture(autouse=True)
def _desktop(monkeypatch):
    for name in ("QT_QPA_PLATFORM", "WAYLAND_DISPLAY", "DISPLAY"):
        monkeypatch.delenv(name, raising=False)


def test_no_display_is_said_plainly(capsys):
    assert main([]) == 2
    assert "(DISPLAY is not set). Run it in a desktop" in capsys.readouterr().err


def test_a_display_that_does_not_answer_is_named(monkeypatch, capsys):
    monkeypatch.setenv("DISPLAY", "not a display")
    monkeypatch.setattr(launch, "require_libraries", lambda _: None)
    assert main([]) == 2
    assert "not a display does not answer" in capsys.readouterr().err


def test_the_libraries_that_are_really_missing_are_named_with_their_packages(monkeypatch, capsys):
    def refuse(_):
        raise OSError("libxcb-icccm.so.4: cannot open shared object file")

    listing = (
        "\tlibxcb-cursor.so.0 => /lib/libxcb-cursor.so.0\n"
        "\tlibxcb-icccm.so.4 => not found\n"
        "\tlibxcb-keysyms.so.1 => not found\n"
        "\tlibxkbcommon-x11.so.0 => not found\n"
        "\tlibEGL.so.1 => not found\n"
    )
    monkeypatch.setenv("DISPLAY", "unused")
    monkeypatch.setattr(ctypes, "CDLL", refuse)
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: SimpleNamespace(stdout=listing))
    assert main([]) == 2
    message = capsys.readouterr().err
    assert "apt-get install libegl1 libxcb-icccm4 libxcb-keysyms1 libxkbcommon-x11-0" in message
    assert "cursor" not in message
