"""The tutorial, done in a real X window: `python -m tests.coursework FOLDER [THEME LANGUAGE]`."""

import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication

from pwlgui.model.text import tr
from tests.driver import open_window
from tests.x_driver import XDriver

NODES = {
    "s": (110, 300),
    "a": (330, 130),
    "b": (330, 470),
    "c": (600, 130),
    "d": (600, 470),
    "t": (820, 300),
}
ARCS = {
    "sa": "4 1 8 3 10 5",
    "sb": "3 3 6 4 8 6",
    "ab": "2 1 4 2 5 4",
    "ac": "3 4 5 5 6 7",
    "ad": "2 1 3 2 4 3",
    "bd": "4 1 6 2 8 4",
    "cd": "2 1 3 3 4 4",
    "ct": "4 2 7 3 9 5",
    "dt": "4 1 6 3 7 5",
}


def draw_and_solve(user, stage):
    """`stage` is told the name of each moment worth a picture."""
    stage("empty")
    for name, place in NODES.items():
        user.double_click(place)
        user.keys("F2")
        user.type(name + "\n")
    for (tail, head), curve in ARCS.items():
        user.drag(user.rim(tail), (470, 300), user.node(head))
        user.type(curve.replace(" ", "\t") + "\n")
    stage("drawn")
    for name, amount in (("s", "12"), ("t", "-12")):
        user.click(user.node(name))
        user.type(amount + "\n")
    user.keys("F5")
    user.click(user.arc("a9"))
    user.wait_for(lambda: user.panel.result.text().count("\n") > 1)
    user.settle()
    stage("solved")


def coursework(user, stage):
    draw_and_solve(user, stage)
    user.click((470, 20))
    user.keys("Ctrl+1")
    for method in ("path", "cycle"):
        user.choose(user.page.method, method)
        user.wait_for(lambda: user.page.replay)
        for step in range(1, len(user.page.replay.steps) + 1):
            user.push(user.page.forward)
            assert user.page.slider.value() == step
            if step == 5:
                stage(method)
        assert user.page.plot.points("here")[0][1] == user.answers.current.cost
        user.push(tr("Export…"))
        user.name_file(user.folder / f"{method}.csv")
    user.push(user.page.residual)
    stage("residual")
    user.keys("Ctrl+1")
    user.export(".png", "picture")
    user.keys("Ctrl+S")
    user.name_file(user.folder / "coursework")
    stage("saved")


def main(folder, theme="light", language="en"):
    application = QApplication([])
    with open_window(application, Path(folder), driver=XDriver) as user:
        user.command(f"theme-{theme}")
        user.command(f"language-{language}")
        user.window.setGeometry(0, 0, 1280, 720)
        user.activate()
        user.settle()
        coursework(user, lambda name: user.window.grab().save(f"{folder}/stage-{name}.png"))


if __name__ == "__main__":
    main(*sys.argv[1:])
