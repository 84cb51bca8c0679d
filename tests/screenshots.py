"""Makes the manual's screenshots anew, in a real X window: `python -m tests.screenshots`."""

import os
import tempfile
from pathlib import Path

from PySide6.QtWidgets import QApplication

from pwlgui.resource_files import RESOURCES
from tests.coursework import coursework
from tests.driver import open_window
from tests.ui.twin import come_to_rest
from tests.x_driver import XDriver, virtual_display

IMAGES = RESOURCES / "docs" / "images"


def shoot(user, name):
    user.hover((2, 2), user.window.status)
    user.window.status.show_hint()
    user.settle()
    user.window.grab().save(str(IMAGES / f"{name}.png"), quality=0)


def what_if(user):
    user.command("example-freight")
    user.keys("F5")
    user.click(user.arc("a4"))
    user.wait_for(lambda: user.panel.result.text().count("\n") > 1)
    shoot(user, "editor")
    user.keys("Esc", "Ctrl+B", "F6", "Ctrl+4")
    user.wait_for(lambda: user.page.result)
    shoot(user, "scenarios")
    user.command("example-one-source")
    user.keys("F5", "Ctrl+2")
    user.wait_for(lambda: user.page.curve)
    user.click(user.page.total.to_pixel(8, 50), widget=user.page.total.view.viewport())
    shoot(user, "curves")
    user.keys("Ctrl+2")
    user.command("example-drought")
    user.keys("F5")
    shoot(user, "infeasible")


def node_curves(user):
    user.command("example-supply-chain")
    user.keys("F5")
    user.click(user.node("North Depot"))
    user.wait_for(lambda: user.panel.result.text().count("\n") > 2)
    shoot(user, "nodes")


def choices_and_losses(user):
    user.command("example-warehouses")
    user.keys("F5")
    user.click(user.node("Ulm"))
    come_to_rest(user, user.window)
    shoot(user, "warehouses")
    user.command("example-reservoir")
    user.keys("F5")
    while user.document.scenario != "Evaporation and leaks":
        user.keys("F6")
    come_to_rest(user, user.window)
    user.document.show_period(5)
    shoot(user, "losses")


def main():
    with virtual_display(1280, 720) as display, tempfile.TemporaryDirectory() as folder:
        homes = {"XDG_DATA_HOME": folder, "XDG_CONFIG_HOME": folder}
        os.environ.update(homes, DISPLAY=display, QT_QPA_PLATFORM="xcb", LC_ALL="C.UTF-8")
        application = QApplication([])
        with open_window(application, Path(folder), driver=XDriver) as user:
            user.window.setGeometry(0, 0, 1280, 720)
            wanted = ("drawn", "solved", "residual")
            coursework(user, lambda name: name in wanted and shoot(user, name))
            what_if(user)
            node_curves(user)
            choices_and_losses(user)
        application.shutdown()


if __name__ == "__main__":
    main()
