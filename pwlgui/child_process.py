"""How to run one of this package's modules in a Python process of its own."""

import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import IO

_BEAT_SECONDS = 0.25
_IDLE, _BUSY = b"-", b"+"
_LEAST_WORK_SECONDS = 0.002
"""Processor time between two beats that counts as work. The clocks are not exact."""


class Stalled(Exception):
    """A child did no work for too long, and was ended."""


def command(module: str, *words: str) -> list[str]:
    """The command line. `-P` keeps a stray `random.py` in the current folder from being run."""
    return [sys.executable, "-P", "-m", module, *words]


def environment() -> dict[str, str]:
    """The variables under which the child finds the same packages as this process."""
    folders = [entry for entry in sys.path if _is_trusted(entry)]
    return {**os.environ, "PYTHONPATH": os.pathsep.join(folders)}


def _is_trusted(folder: str) -> bool:
    """Any but the current folder, unless this very package is run from there."""
    try:
        return not Path(folder).samefile(".") or Path(folder).samefile(Path(__file__).parents[1])
    except OSError:
        return False


def report_to_parent() -> None:
    """In a child: keep telling the parent whether work goes on, and end when the parent does."""
    threading.Thread(target=_beat, daemon=True).start()


def _beat() -> None:
    # Waiting for standard input to close will not do. On Windows, a read that is under way
    # keeps libraries such as SciPy's from loading.
    before = 0.0
    try:
        while True:
            worked = time.process_time() - time.thread_time()
            os.write(1, _BUSY if worked - before > _LEAST_WORK_SECONDS else _IDLE)
            before = worked
            time.sleep(_BEAT_SECONDS)
    except OSError:
        os._exit(1)  # However the parent ends, the system closes its end of the pipe.


def wait_while_busy(child: subprocess.Popen[bytes], idle_seconds: float) -> int:
    """The exit status of a child that calls `report_to_parent`, with its output piped here.

    A slow child may take as long as it needs. One that is idle for that long raises `Stalled`.
    """
    busy = threading.Event()
    threading.Thread(target=_listen, args=(child.stdout, busy), daemon=True).start()
    # Counted in beats and not by the clock, which runs on while the computer sleeps.
    idle_beats = 0
    while idle_beats * _BEAT_SECONDS < idle_seconds:
        with suppress(subprocess.TimeoutExpired):
            return child.wait(_BEAT_SECONDS)
        idle_beats = 0 if busy.is_set() else idle_beats + 1
        busy.clear()
    child.kill()
    child.wait()
    raise Stalled


def _listen(beats: IO[bytes], busy: threading.Event) -> None:
    with beats:
        while heard := os.read(beats.fileno(), 4096):
            if _BUSY in heard:
                busy.set()
