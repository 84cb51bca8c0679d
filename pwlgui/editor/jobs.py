"""Work on other threads, with its outcome delivered on the interface thread."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from pwlgui.model.errors import Cancelled
from pwlgui.model.watch import Watch

Result = TypeVar("Result")


@dataclass(eq=False)
class Job:
    """A job without a label shows no progress, and Esc leaves it alone."""

    label: str
    key: object
    done: Callable[[Any], object]
    failed: Callable[[Exception], object] | None
    cancelled: Callable[[], object] | None
    watch: Watch = field(default_factory=Watch)
    started: float = field(default_factory=time.monotonic)
    dropped: bool = False


class Jobs(QObject):
    """`work` must read immutable snapshots only, never the document or a widget."""

    changed = Signal()
    failed = Signal(object)
    _ended = Signal(object, object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._threads: dict[Job, threading.Thread] = {}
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
    ) -> Job:
        """Run `work`. It takes the place of an earlier job with the same `key`."""
        if key is not None:
            self.drop(key)
        job = Job(label, key, done, failed, cancelled)
        self._threads[job] = threading.Thread(target=self._run, args=(job, work), daemon=True)
        self._threads[job].start()
        self.changed.emit()
        return job

    @property
    def running(self) -> list[Job]:
        return [job for job in self._threads if not job.dropped]

    @property
    def idle(self) -> bool:
        return not self._threads

    def busy_with(self, key: object) -> bool:
        return any(job.key == key for job in self.running)

    def drop(self, key: object) -> None:
        """Stop the job with that key, and never hear of it again."""
        for job in self.running:
            if job.key == key:
                job.dropped = True
                job.watch.cancel()
        self.changed.emit()

    def cancel_shown(self) -> bool:
        """What Cancel does. Says whether there was anything to cancel."""
        shown = [job for job in self.running if job.label]
        for job in shown:
            job.watch.cancel()
        return bool(shown)

    def shut_down(self) -> None:
        for job in self._threads:
            job.dropped = True
            job.watch.cancel()
        for thread in self._threads.values():
            thread.join()
        self._threads.clear()

    def _run(self, job: Job, work: Callable[[Watch], object]) -> None:
        try:
            result = work(job.watch)
        except Exception as error:
            self._ended.emit(job, None, error)
        else:
            # Boxed, because Qt would copy a bare list or dict on its way through the queue.
            self._ended.emit(job, lambda: result, None)

    def _deliver(self, job: Job, result: Callable[[], object], error: Exception | None) -> None:
        if (thread := self._threads.pop(job, None)) is not None:
            thread.join()
        if not job.dropped:
            if error is None:
                job.done(result())
            elif not isinstance(error, Cancelled):
                (job.failed or self.failed.emit)(error)
            elif job.cancelled:
                job.cancelled()
        self.changed.emit()
