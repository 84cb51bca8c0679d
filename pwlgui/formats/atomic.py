"""Saving so that a failure, a cancel or a crash leaves the old file whole."""

import os
import stat
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from pwlgui.model.errors import InputError
from pwlgui.model.text import tr


def write_atomically(path: Path, chunks: Iterable[bytes]) -> None:
    write_together({path: chunks})


def write_text(path: Path, pieces: Iterable[str]) -> None:
    write_atomically(path, map(str.encode, pieces))


def write_together(files: Mapping[Path, Iterable[bytes]]) -> None:
    """No file is replaced until all of them are on the disk."""
    drafts: dict[Path, Path] = {}
    try:
        for path, chunks in files.items():
            target = Path(os.path.realpath(path))
            old = _replaceable(target)
            draft = target.parent / f".pwlgui-{os.urandom(6).hex()}.tmp"
            with draft.open("xb") as file:
                drafts[draft] = target
                if old is not None:
                    _inherit(draft, old)
                file.writelines(chunks)
                file.flush()
                os.fsync(file.fileno())
        for draft, target in drafts.items():
            draft.replace(target)
            _sync_folder(target.parent)
    finally:
        for draft in drafts:
            draft.unlink(missing_ok=True)


def _replaceable(target: Path) -> os.stat_result | None:
    try:
        old = target.stat()
    except FileNotFoundError:
        if not target.parent.is_dir():
            raise InputError(tr("its folder does not exist")) from None
        return None
    if not stat.S_ISREG(old.st_mode):
        raise InputError(tr("{name} is a folder or a device, not a file", name=target.name))
    if not old.st_mode & 0o222 or not os.access(target, os.W_OK):
        raise InputError(tr("{name} is read-only", name=target.name))
    return old


def _inherit(draft: Path, old: os.stat_result) -> None:
    # Some file systems have no owners or permissions, and only root may give a file away.
    if hasattr(os, "chown"):
        for owner in (-1, old.st_uid):
            with suppress(OSError):
                os.chown(draft, owner, old.st_gid)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))


def _sync_folder(folder: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder.
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
