"""Opens another window, which is a process of its own."""

import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from tempfile import TemporaryFile

from pwlgui import child_process
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr

STANDARD_INPUT = "-"


def open_new_window(words: Sequence[str] = ()) -> None:
    """`words` are its command line, such as a file to open."""
    with suppress(OSError):
        _start(words, subprocess.DEVNULL)


def open_in_new_window(network_text: str) -> None:
    """The network goes over standard input, so the new window has no file, as with an example."""
    # The system removes this file once both processes have closed it.
    with TemporaryFile(prefix="pwlgui-") as file:
        file.write(network_text.encode())
        file.seek(0)
        try:
            _start([STANDARD_INPUT], file.fileno())
        except OSError:
            raise InputError(tr("The new window could not be started.")) from None


def _start(words: Sequence[str], standard_input: int) -> None:
    """Start a window that outlives this one, and its terminal."""
    output = subprocess.DEVNULL if sys.platform == "win32" else None  # There it has no console.
    window = subprocess.Popen(
        child_process.command("pwlgui", *words),
        env=child_process.environment(),
        stdin=standard_input,
        stdout=output,
        stderr=output,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    threading.Thread(target=window.wait, daemon=True).start()  # Or it would end as a zombie.
