import csv
import os
import shutil
import subprocess
import sys

import pytest
from PySide6.QtGui import QImage

import pwlgui
from pwlgui.resource_files import RESOURCES
from tests.coursework import ARCS
from tests.oracle import oracle
from tests.x_driver import virtual_display


@pytest.mark.skipif(
    not (shutil.which("Xvfb") and shutil.which("xdotool")), reason="needs Xvfb and xdotool"
)
@pytest.mark.parametrize(("theme", "language", "scale"), [("light", "en", 1), ("dark", "zh_CN", 2)])
def test_the_tutorial_in_a_real_window(tmp_path, theme, language, scale):
    with virtual_display(1280 * scale, 720 * scale) as display:
        settings = {
            "DISPLAY": display,
            "QT_QPA_PLATFORM": "xcb",
            "QT_SCALE_FACTOR": str(scale),
            "XDG_DATA_HOME": str(tmp_path),
            "XDG_CONFIG_HOME": str(tmp_path),
            "LC_ALL": "C.UTF-8",
        }
        command = [sys.executable, "-m", "tests.coursework", tmp_path, theme, language]
        done = subprocess.run(command, env=os.environ | settings, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")

    network = pwlgui.load(tmp_path / "coursework.pwl.json")
    drawn = {arc.tail + arc.head: arc.curve for arc in map(network.arc, network.arcs.ids)}
    typed = {
        ends: " ".join(f"{end} {slope}" for _, end, slope in curve.segments())
        for ends, curve in drawn.items()
    }
    assert typed == ARCS
    status, cost = oracle(network)
    assert status == "optimal"
    assert f"Total cost {cost}" in (RESOURCES / "docs" / "tutorial.md").read_text(encoding="utf-8")
    for method in ("path", "cycle"):
        with (tmp_path / f"{method}.csv").open(encoding="utf-8-sig") as file:
            assert list(csv.reader(file))[-1][-1] == str(cost)
    assert QImage(str(tmp_path / "picture.png")).width() > 1400
