"""Pictures for the commands and the library, safe to ask for from any program and any thread.

Qt draws text only under an application object, of which a process may have one, made on its main
thread. That choice belongs to the caller, so where there is none, a child process draws. Run as a
program, this is that child.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from pwlgui import child_process
from pwlgui.drawing.shown_period import period_caption, shown
from pwlgui.formats import registry
from pwlgui.formats.exchange import INSET, Export
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr

_NETWORK, _PICTURE = "network.pwl.json", "picture"


def draw(
    network: Network,
    solution: Solution | None,
    kind: str,
    scale: float = 2,
    period: int | None = None,
) -> bytes:
    """The usual view of a network as a `png`, `svg` or `pdf` file. It needs no display.

    Of a plan it shows that `period`, or else the totals, and its caption says which.
    """
    if _has_application():
        from pwlgui.drawing.layout.arrange import with_positions
        from pwlgui.ui.files.scene_picture import Picture, caption_for, encoded_inset, usual_scene

        if when := period_caption(network, period):
            # Laid out as a whole, the nodes stand alike in the pictures of all periods.
            network, solution = shown(with_positions(network), solution, period)
        scene = usual_scene(network, solution)
        if kind.startswith(INSET):
            return encoded_inset(scene, when, kind)
        return Picture(scene, caption_for(network, solution, when)).encoded(kind, scale)
    with tempfile.TemporaryDirectory(prefix="pwlgui-") as folder:
        registry.write(Path(folder, _NETWORK), Export(network, solution))
        child = subprocess.run(
            child_process.command(
                __name__, folder, kind, str(scale), "" if period is None else str(period)
            ),
            env=child_process.environment(),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        if child.returncode:
            last_line = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            cause = last_line or child.returncode
            raise InputError(tr("the picture could not be drawn: {cause}", cause=cause))
        return Path(folder, _PICTURE).read_bytes()


def platform_without_windows() -> str:
    """The Qt platform to draw on. On Windows, `offscreen` has fonts only if told their folder."""
    lacks_fonts = sys.platform == "win32" and not os.environ.get("QT_QPA_FONTDIR")
    return "windows" if lacks_fonts else "offscreen"


def _has_application() -> bool:
    # Even importing Qt is left to the caller: it takes the importing thread for the main one.
    application = getattr(sys.modules.get("PySide6.QtGui"), "QGuiApplication", None)
    return application is not None and isinstance(application.instance(), application)


def _draw_for_parent(folder: Path, kind: str, scale: float, period: int | None) -> None:
    from PySide6.QtGui import QFont, QFontInfo, QGuiApplication

    QGuiApplication(["pwlgui", "-platform", platform_without_windows()])
    if not QFontInfo(QFont()).family():
        sys.exit("no fonts are installed, so it would have no text")
    opened = registry.read(folder / _NETWORK)
    (folder / _PICTURE).write_bytes(draw(opened.network, opened.solution, kind, scale, period))


if __name__ == "__main__":
    chosen = int(sys.argv[4]) if sys.argv[4] else None
    _draw_for_parent(Path(sys.argv[1]), sys.argv[2], float(sys.argv[3]), chosen)
