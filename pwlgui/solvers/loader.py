"""Gets the compiled kernels, once a process, without holding up whoever asks.

numba's compiler holds the GIL for long stretches, so a child process compiles into a disk cache,
and this process only loads from it. numba replaces its cache files atomically, so several
processes may do that at once. Run as a program, this fills the cache.
"""

import atexit
import logging
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from types import ModuleType

from pwlgui import child_process
from pwlgui.model.text import mark, tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.kernel_cache import is_empty, open_cache
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.runner import Kernels

PARTS = ("simplex", "raster", "detours", "path", "cycle")
"""The sets of kernels that are compiled separately. All work needs the first."""

_POLL_SECONDS = 0.02
_GRACE_SECONDS = 2.0
"""A compiler that nobody waits for starts this late, so that a short command never starts one."""
_IDLE_SECONDS = 60.0
"""A compiler that does no work for this long is given up."""
_COMPILING = mark("Compiling the fast solvers, which is needed only once…")
_LOG = logging.getLogger("pwlgui.solvers.loader")


class Loader:
    """Hands out compiled kernels, or `None` where plain Python should do the work.

    A cancelled wait leaves the compiler running, for the next solve. It ends with the process.
    """

    def __init__(self) -> None:
        self.failure = ""
        """What to tell the user, once the kernels have failed to build."""
        self._lock = threading.Lock()
        self._builds: dict[str, _Build] = {}
        self._asked = False

    def kernels_for(self, problem: Problem, watch: Watch, part: str) -> Kernels | None:
        """Kernels that include that part's, or `None` where plain Python will be done sooner."""
        parts = PARTS[0], part
        if problem.is_small:
            return self.at_hand(parts)
        is_first, self._asked = not (self._asked or self._builds), True
        if is_first and part == PARTS[0] and _is_quick(problem):
            return None  # A command often solves only once.
        return self._obtain(parts, watch, patient=not problem.is_modest)

    def wait(self, watch: Watch) -> Kernels | None:
        """All the kernels, compiled if need be, or `None` if they cannot be built."""
        return self._obtain(PARTS, watch, patient=True)

    def at_hand(self, parts: Sequence[str]) -> Kernels | None:
        """Kernels that include those parts, if they are loaded already."""
        with self._lock:
            loaded = {part: each.kernels for part, each in self._builds.items() if each.kernels}
        if not loaded.keys() >= set(parts):
            return None
        return {kernel: twin for kernels in loaded.values() for kernel, twin in kernels.items()}

    def close(self) -> None:
        for build in list(self._builds.values()):
            build.close()

    def forget_unfinished(self) -> None:
        """For a forked process, in which the parent's threads do not run."""
        self._lock = threading.Lock()
        self._builds = {part: each for part, each in self._builds.items() if each.kernels}

    def _obtain(self, parts: Sequence[str], watch: Watch, patient: bool) -> Kernels | None:
        """Load those parts. Only a `patient` caller waits for any that are not in the cache."""
        for part in parts:
            build = self._started(part)
            if patient:
                build.wanted.set()
            while build.is_alive():
                if build.uncached and not patient:
                    return None
                watch.begin(tr(_COMPILING) if build.uncached else tr("Loading the fast solvers…"))
                build.join(_POLL_SECONDS)
            if build.kernels is None:
                self._report(build.cause)
                return None
        return self.at_hand(parts)

    def _started(self, part: str) -> "_Build":
        with self._lock:
            if not self._builds:
                atexit.register(self.close)
            if part not in self._builds:
                self._builds[part] = _Build(part)
                self._builds[part].start()
            return self._builds[part]

    def _report(self, cause: str) -> None:
        if cause and not self.failure:
            self.failure = tr(
                "The fast solvers could not be built ({cause}). Answers are still exact, "
                "but large networks take much longer.",
                cause=cause,
            )
            _LOG.warning("%s", self.failure)


class _Build(threading.Thread):
    """Gets one part: from the cache, else by a child process, else by compiling it here."""

    def __init__(self, part: str) -> None:
        super().__init__(name=f"kernels: {part}", daemon=True)
        self.kernels: Kernels | None = None
        self.cause = ""
        self.uncached = False
        self.wanted = threading.Event()
        self._part = part
        self._lock = threading.Lock()
        self._child: subprocess.Popen[bytes] | None = None
        self._closed = False

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self.wanted.set()
            if self._child is not None:
                self._child.kill()
        self.join()

    def run(self) -> None:
        try:
            with suppress(OSError, RuntimeError):
                self.kernels = self._through(open_cache())
            if self.kernels is None and not self._closed:
                with suppress(OSError), tempfile.TemporaryDirectory(prefix="pwlgui-") as folder:
                    self.kernels = self._through(Path(folder))
            if self.kernels is None and not self._closed:
                self.kernels = _compiled().build(self._part, None)
        except child_process.Stalled:
            # Compiling here might stall in the same way, and could not be ended.
            self.cause = tr("the compiler stopped responding")
        except Exception as error:
            # numba's own messages run to pages, and open with the gist.
            self.cause = str(error).strip().partition("\n")[0] or type(error).__name__

    def _through(self, folder: Path) -> Kernels | None:
        if not is_empty(folder) and (kernels := self._load(folder)):
            return kernels
        self.uncached = True
        self.wanted.wait(_GRACE_SECONDS)
        return self._load(folder) if self._compile_in_child(folder) else None

    def _load(self, folder: Path) -> Kernels | None:
        compiled = _compiled()
        try:
            kernels: Kernels = compiled.load(self._part, folder)
        except compiled.NotCached:
            return None
        except Exception:
            # A damaged cache file can fail to unpickle in any number of ways.
            shutil.rmtree(folder, ignore_errors=True)
            return None
        return kernels

    def _compile_in_child(self, folder: Path) -> bool:
        if self._closed or not sys.executable:
            return False
        _compiled()  # What cannot be imported here is not worth a child.
        with self._lock:
            if self._closed:
                return False
            _LOG.info(tr(_COMPILING))
            self._child = subprocess.Popen(
                child_process.command("pwlgui.solvers.compiled", self._part, str(folder)),
                env=child_process.environment(),
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,  # The child ends when this closes.
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        return child_process.wait_while_busy(self._child, _IDLE_SECONDS) == 0


def _is_quick(problem: Problem) -> bool:
    """Whether one plain simplex solve takes less time than loading the kernels from the cache."""
    return len(problem.tail) <= 3000 and len(problem.slopes) <= 12_000


def _compiled() -> ModuleType:
    """The module that imports numba, which takes longer than most solves."""
    from pwlgui.solvers import compiled

    if compiled.is_switched_off():
        raise ImportError(tr("NUMBA_DISABLE_JIT is set"))
    return compiled


LOADER = Loader()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=LOADER.forget_unfinished)

if __name__ == "__main__":
    logging.basicConfig(format="%(message)s")
    LOADER.wait(Watch())
