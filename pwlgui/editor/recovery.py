"""A copy of unsaved work that outlives a crash."""

import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from uuid import uuid4

from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QTimer, Signal

from pwlgui.editor.jobs import Jobs
from pwlgui.editor.storage import SUFFIX, Origin, Storage, stamp_of
from pwlgui.formats.files.atomic import write_atomically
from pwlgui.formats.registry import write
from pwlgui.model.errors import Cancelled
from pwlgui.model.watch import Watch

_DELAY_MS = 1000


def recovery_folder() -> Path:
    location = QStandardPaths.StandardLocation.AppLocalDataLocation
    return Path(QStandardPaths.writableLocation(location)) / "recovery"


@dataclass(frozen=True)
class Slot:
    """One window's recovery file. Whoever holds the lock owns it."""

    key: str
    lock: QLockFile

    @staticmethod
    def named(key: str) -> "Slot":
        lock = QLockFile(str(recovery_folder() / f"{key}.lock"))
        lock.setStaleLockTime(0)  # Only a dead process gives a lock up, however old it is.
        return Slot(key, lock)

    @property
    def path(self) -> Path:
        return recovery_folder() / f"{self.key}{SUFFIX}"

    @property
    def _origin_path(self) -> Path:
        return recovery_folder() / f"{self.key}.origin"

    def claim(self) -> bool:
        """Take the slot, unless a running window has it."""
        # Qt trusts a lock that it cannot read, or that names another host. But it removes one
        # only if no running process holds the system's own lock on that file.
        if self.lock.tryLock(0) or (self.lock.removeStaleLockFile() and self.lock.tryLock(0)):
            return True
        # On a full disk no lock can be written, and the work matters all the more.
        return self.lock.error() != QLockFile.LockError.LockFailedError

    def origin(self) -> tuple[Origin, str | None]:
        """Where the work came from, and the scenario that was open."""
        try:
            name, path, stamp, scenario = json.loads(self._origin_path.read_bytes())
            return Origin(str(name), path and Path(path), stamp and tuple(stamp)), scenario
        except (OSError, ValueError, TypeError):
            return Origin(), None

    def note_origin(self, origin: Origin, scenario: str | None) -> None:
        path = origin.path and str(origin.path.absolute())  # The next run may start elsewhere.
        fields = [origin.name, path, origin.stamp, scenario]
        write_atomically(self._origin_path, [json.dumps(fields).encode()])

    def empty(self) -> None:
        for path in (self.path, self._origin_path):
            with suppress(OSError):
                path.unlink()

    def give_up(self) -> None:
        self.empty()
        self.lock.unlock()


def claim_orphan() -> Slot | None:
    """The newest recovery file whose window is gone, locked for the caller."""
    paths = recovery_folder().glob(f"[!.]*{SUFFIX}")
    for path in sorted(paths, key=lambda each: stamp_of(each) or (0, 0), reverse=True):
        slot = Slot.named(path.name.removesuffix(SUFFIX))
        if slot.claim():
            return slot
    return None


class Recovery(QObject):
    """Keeps the copy up to date.

    A slot's origin and its data are two files, so a slot serves one origin only. Work with
    another origin goes to a new slot, and the old one is given up once that is whole.
    """

    failed = Signal(object)
    _interrupted = Signal()

    def __init__(self, storage: Storage, jobs: Jobs) -> None:
        super().__init__(storage)
        self._storage, self._jobs = storage, jobs
        self._slot, self._origin = Slot.named(uuid4().hex), storage.origin
        self._outdated: list[Slot] = []
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._update)
        storage.changed.connect(self._schedule)
        self._interrupted.connect(self._schedule)

    def take_over(self, slot: Slot) -> None:
        """Go on in a restored file, so that the work is never without a copy."""
        self._move_to(slot)
        self._schedule()

    def close(self) -> None:
        self._timer.stop()
        self._slot.give_up()
        self._give_up_outdated()

    def _move_to(self, slot: Slot) -> None:
        self._outdated.append(self._slot)
        self._slot, self._origin = slot, self._storage.origin

    def _give_up_outdated(self) -> None:
        while self._outdated:
            self._outdated.pop().give_up()

    def _schedule(self) -> None:
        # Not restarted, or steady editing would put the copy off for ever.
        if not self._timer.isActive():
            self._timer.start()

    def _update(self) -> None:
        if self._jobs.busy_with(self):
            self._timer.start()
        elif self._storage.modified:
            if self._storage.origin != self._origin:
                self._move_to(Slot.named(uuid4().hex))
            self._write()
        else:
            self._slot.empty()
            self._give_up_outdated()

    def _write(self) -> None:
        slot, export, origin = self._slot, self._storage.snapshot(), self._origin

        def work(watch: Watch) -> None:
            recovery_folder().mkdir(parents=True, exist_ok=True)
            if not slot.lock.isLocked():
                slot.lock.tryLock(0)
            slot.note_origin(origin, export.scenario)
            try:
                write(slot.path, export, watch, "native")
            except Cancelled:
                self._interrupted.emit()  # As when the window is made anew.
                raise

        self._jobs.start(
            "", work, lambda _: self._give_up_outdated(), failed=self.failed.emit, key=self
        )
