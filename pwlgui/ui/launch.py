"""Opens the window, or says what this machine lacks for one. Qt itself would only abort."""

import ctypes
import os
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from pwlgui.formats.registry import ReadOptions
from pwlgui.model.errors import InputError

# Debian names a library's package after its file, but for these.
_PACKAGES = {
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
    "libz.so.1": "zlib1g",
}


def debian_package(library: str) -> str:
    name, _, version = library.lower().partition(".so.")
    return _PACKAGES.get(library, name + ("-" if name[-1].isdigit() else "") + version)


def missing_libraries(file: Path) -> list[str]:
    try:
        ctypes.CDLL(str(file))
    except OSError as error:
        # The loader names only the first one that is missing; ldd names them all.
        try:
            listing = subprocess.run(
                ["ldd", file], capture_output=True, text=True, check=False
            ).stdout
        except OSError:
            listing = ""
        found = (
            re.findall(r"(\S+) => not found", listing)
            or re.findall(r"lib\S+\.so\.\d+", str(error))[:1]
        )
        return sorted(set(found))
    return []


def require_libraries(platform: str) -> None:
    """Those of Qt's plugin for that platform: `xcb`, `wayland` or `offscreen`."""
    spec = find_spec("PySide6")
    if sys.platform != "linux" or spec is None or spec.origin is None:
        return
    plugin = Path(spec.origin).parent / "Qt" / "plugins" / "platforms" / f"libq{platform}.so"
    if plugin.exists() and (missing := missing_libraries(plugin)):
        packages = " ".join(sorted(set(map(debian_package, missing))))
        raise InputError(
            f"Qt needs system libraries that are not installed: {', '.join(missing)}. "
            f"On Debian or Ubuntu, run: sudo apt-get install {packages}"
        )


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    failed = xcb.xcb_connection_has_error(connection)
    xcb.xcb_disconnect(connection)
    return not failed


def _require_platform(platform: str) -> None:
    advice = "Run it in a desktop session or over `ssh -X`; `pwlgui solve FILE` needs no display."
    display = os.environ.get("DISPLAY")
    if platform == "xcb" and not display:
        raise InputError(
            f"there is no display to open the window on (DISPLAY is not set). {advice}"
        )
    require_libraries(platform)
    if platform == "xcb" and not _x_server_answers():
        raise InputError(f"the display {display} does not answer. {advice}")


def require_display() -> None:
    """Qt tries its platforms in turn, so one that works is enough."""
    if sys.platform != "linux":
        return
    usual = "wayland;xcb" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    problems = []
    for platform in (os.environ.get("QT_QPA_PLATFORM") or usual).split(";"):
        try:
            _require_platform(platform.partition(":")[0])
        except InputError as error:
            problems.append(error)
        else:
            return
    raise problems[0]


def launch(path: Path | None, options: ReadOptions, scenario: str | None = None) -> int:
    require_display()
    from pwlgui.ui.application import run

    return run(path, options, scenario)
