"""Work on other threads, with its outcome delivered on the interface thread."""

import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from shiboken6 import isValid

from pwlgui.model.errors import Cancelled, InputError
from pwlgui.model.watch import Watch

Result = TypeVar("Result")

_MOMENT_SECONDS = 0.015
_QUICK_ITEMS = 500


@dataclass(eq=False)
class Job:
    """A job without a label shows no progress. Esc leaves it alone, and one that `writes` too."""

    label: str
    key: object
    done: Callable[[Any], object]
    failed: Callable[[Exception], object] | None
    cancelled: Callable[[], object] | None
    writes: bool
    watch: Watch = field(default_factory=Watch)
    started: float = field(default_factory=time.monotonic)
    dropped: bool = False


class Jobs(QObject):
    """Runs slow work off the interface thread.

    `work` must read immutable snapshots only, never the document or a widget.
    """

    changed = Signal()
    failed = Signal(object)
    write_cancelled = Signal()
    _ended = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        # Threads are reused because Qt loads its fonts anew in each one that draws.
        self._pool = ThreadPoolExecutor(max_workers=16)
        self._closed = False
        self._after_writing: Callable[[], object] | None = None
        self._futures: dict[Job, Future[Any]] = {}
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def start(
        self,
        label: str,
        work: Callable[[Watch], Result],
        done: Callable[[Result], object],
        *,
        failed: Callable[[Exception], object] | None = None,
        cancelled: Callable[[], object] | None = None,
        key: object = None,
        writes: bool = False,
    ) -> Job:
        """Run `work`. It takes the place of an earlier job with the same `key`."""
        if key is not None:
            self.drop(key)
        job = Job(label, key, done, failed, cancelled, writes)
        if self._closed:
            return job  # A timer fired after the window had closed.
        self._futures[job] = self._pool.submit(work, job.watch)
        self._futures[job].add_done_callback(lambda _: self._ended.emit(job))
        self.changed.emit()
        return job

    def run(
        self,
        label: str,
        count: int | None,
        work: Callable[[Watch], Result],
        done: Callable[[Result], object],
        *,
        refused: Callable[[InputError], object] | None = None,
        key: object = None,
    ) -> None:
        """Work on `count` items: at once if they are few, else (or if unknown) in a job.

        Bad input is raised to the caller in the first case, and goes to `refused` in the second.
        """

        def failed(error: Exception) -> None:
            if refused and isinstance(error, InputError):
                refused(error)
            else:
                self.failed.emit(error)

        if count is None or count > _QUICK_ITEMS:
            self.start(label, work, done, failed=failed, key=key)
            return
        if key is not None:
            self.drop(key)
        done(work(Watch()))

    def finish_if_quick(self, job: Job) -> None:
        """Wait a moment, and deliver the outcome now if it comes: the views then change once."""
        future = self._futures.get(job)
        if future and not job.dropped and wait([future], _MOMENT_SECONDS).done:
            self._deliver(job)

    @property
    def running(self) -> list[Job]:
        return [job for job in self._futures if not job.dropped]

    @property
    def idle(self) -> bool:
        return not self._futures

    @property
    def writing(self) -> bool:
        return any(job.writes for job in self.running)

    def after_writing(self, then: Callable[[], object]) -> None:
        """Go on once the files now being written are whole; not at all if one fails."""
        self._after_writing = then

    def busy_with(self, key: object) -> bool:
        return any(job.key == key for job in self.running)

    def drop(self, key: object) -> None:
        """Stop the job with that key, and never hear of it again."""
        for job in self.running:
            if job.key == key:
                job.dropped = True
                job.watch.cancel()
                self.changed.emit()

    def cancel_shown(self, writes_too: bool = True) -> bool:
        """What Cancel does. Says whether there was anything to cancel."""
        shown = [job for job in self.running if job.label and (writes_too or not job.writes)]
        for job in shown:
            job.watch.cancel()
        return bool(shown)

    def drop_all(self) -> None:
        for job in self._futures:
            job.dropped = True
            job.watch.cancel()
        wait(self._futures.values())
        self._futures.clear()
        self.changed.emit()

    def shut_down(self) -> None:
        self.drop_all()
        self._pool.shutdown()
        self._closed = True

    def _deliver(self, job: Job) -> None:
        if (future := self._futures.pop(job, None)) is None:
            return
        self.changed.emit()
        # A view may start a job just as its window is made anew, in another language.
        if job.dropped or (isinstance(job.key, QObject) and not isValid(job.key)):
            return
        error = future.exception()
        if error is None:
            job.done(future.result())
        elif isinstance(error, Cancelled):
            if job.cancelled:
                job.cancelled()
            if job.writes:
                self.write_cancelled.emit()
        elif isinstance(error, Exception):
            (job.failed or self.failed.emit)(error)
        if job.writes and (error or not self.writing):
            then, self._after_writing = self._after_writing, None
            if then and not error:
                then()
