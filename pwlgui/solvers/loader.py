"""Gets the compiled kernels, once a process, without holding up whoever asks.

numba's compiler holds the GIL for long stretches, so a child process compiles into a disk cache,
and this process only loads from it. numba replaces its cache files atomically, so several
processes may do that at once.
"""

import atexit
import logging
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from pwlgui.model.text import mark, tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.engine import Kernels
from pwlgui.solvers.problem import Problem

_POLL_SECONDS = 0.02
_COMPILING = mark("Compiling the fast solvers, which is needed only once…")


class Loader:
    """A cancelled wait leaves the work running, for the next solve. It ends with the process."""

    def __init__(self) -> None:
        self.kernels: Kernels | None = None
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None
        self._child: subprocess.Popen[bytes] | None = None
        self._closed = False
        self._error: Exception | None = None

    def kernels_for(self, problem: Problem, watch: Watch) -> Kernels | None:
        """`None` where plain Python will have the answer sooner."""
        if problem.is_small:
            return self.kernels
        if problem.is_modest and (thread := self._thread):
            while thread.is_alive() and self._child is None:
                watch.check()
                thread.join(_POLL_SECONDS)
            if thread.is_alive():
                return None
        return self.wait(watch)

    def wait(self, watch: Watch) -> Kernels:
        if self.kernels is not None:
            return self.kernels
        watch.begin(tr("Loading the fast solvers…"))
        with self._lock:
            if self._thread is None:
                self._thread = threading.Thread(target=self._work, name="kernels", daemon=True)
                self._thread.start()
                atexit.register(self.close)
        while self._thread.is_alive():
            if self._child is not None:
                watch.begin(tr(_COMPILING))
            watch.check()
            self._thread.join(_POLL_SECONDS)
        if self.kernels is None:
            message = tr("The fast solvers could not be loaded: {cause}", cause=self._error)
            raise RuntimeError(message) from self._error
        return self.kernels

    def close(self) -> None:
        with self._lock:
            self._closed = True
            if self._child is not None:
                self._child.kill()
        if self._thread is not None:
            self._thread.join()

    def _work(self) -> None:
        try:
            with suppress(OSError, RuntimeError):
                self.kernels = self._through(_writable(cache_folder()))
            if self.kernels is None and not self._closed:
                with suppress(OSError), tempfile.TemporaryDirectory(prefix="pwlgui-") as folder:
                    self.kernels = self._through(Path(folder))
            if self.kernels is None and not self._closed:
                from pwlgui.solvers import compiled

                self.kernels = compiled.build(None)
        except Exception as error:
            self._error = error

    def _through(self, folder: Path) -> Kernels | None:
        from pwlgui.solvers import compiled

        try:
            return compiled.load(folder)
        except compiled.NotCached:
            pass
        except Exception:
            # A damaged cache file can fail to unpickle in any number of ways.
            shutil.rmtree(folder, ignore_errors=True)
        with self._lock:
            if self._closed or not sys.executable:
                return None
            logging.getLogger(__name__).info(tr(_COMPILING))
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-m", compiled.__name__, str(folder)],
                env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        if self._child.wait() == 0:
            with suppress(compiled.NotCached):
                return compiled.load(folder)
        return None


def cache_folder() -> Path:
    """Named after all the sources, since numba notices a change only in a kernel's own file."""
    here = Path(__file__).parent
    sources = [*sorted(here.glob("kernels/*.py")), here / "compiled.py", here / "../model/watch.py"]
    digest = sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:16]
    for variable in ("NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "LOCALAPPDATA"):
        if base := os.environ.get(variable):
            return Path(base, "pwlgui", digest)
    return (
        Path.home()
        / ("Library/Caches" if sys.platform == "darwin" else ".cache")
        / "pwlgui"
        / digest
    )


def _writable(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    tempfile.TemporaryFile(dir=folder).close()
    return folder


LOADER = Loader()
