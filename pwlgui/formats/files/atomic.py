"""Saving so that a failure, a cancel or a crash leaves the old file whole."""

import os
import stat
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from pwlgui.formats.files.permissions import copy_permissions
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr

_PAUSES = (0.05, 0.15, 0.4)
"""Seconds between tries at replacing a file. On Windows, a virus scanner may hold it briefly."""


def write_atomically(path: Path, chunks: Iterable[bytes]) -> None:
    write_together({path: chunks})


def write_text(path: Path, pieces: Iterable[str]) -> None:
    write_atomically(path, map(str.encode, pieces))


def write_together(files: Mapping[Path, Iterable[bytes]]) -> None:
    """Write files that belong together. No file is replaced until all of them are on the disk."""
    drafts: dict[Path, Path] = {}
    try:
        for path, chunks in files.items():
            target = Path(os.path.realpath(path))
            replaces = _is_there_to_replace(target)
            draft = target.parent / f".pwlgui-{os.urandom(6).hex()}.tmp"
            with open(draft, "xb", opener=_open_privately if replaces else None) as file:
                drafts[draft] = target
                if replaces:
                    copy_permissions(target, draft)
                file.writelines(chunks)
                file.flush()
                os.fsync(file.fileno())
        for draft, target in drafts.items():
            _replace(draft, target)
            _sync_folder(target.parent)
    finally:
        for draft in drafts:
            draft.unlink(missing_ok=True)


def _is_there_to_replace(target: Path) -> bool:
    """Whether the file exists. Raises `InputError` if it may not be written."""
    try:
        old = target.stat()
    except FileNotFoundError:
        if not target.parent.is_dir():
            raise InputError(tr("its folder does not exist")) from None
        return False
    if not stat.S_ISREG(old.st_mode):
        raise InputError(tr("{name} is a folder or a device, not a file", name=target.name))
    if not old.st_mode & 0o222 or not os.access(target, os.W_OK):
        raise InputError(tr("{name} is read-only", name=target.name))
    try:
        # Found out now, so that of several files none is replaced without the others.
        os.close(os.open(target, os.O_WRONLY))
    except PermissionError:
        raise _held(target) from None
    return True


def _replace(draft: Path, target: Path) -> None:
    for pause in _PAUSES:
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    try:
        draft.replace(target)
    except PermissionError:
        raise _held(target) from None


def _held(target: Path) -> InputError:
    """Windows refuses a file that is in use in the same words as one that is forbidden."""
    return InputError(
        tr(
            "{name} is protected, or open in another program such as Excel. "
            "Close it there, or save under another name",
            name=target.name,
        )
    )


def _open_privately(name: str, flags: int) -> int:
    """So that nobody gets a handle on the draft before it has the old file's permissions."""
    return os.open(name, flags, 0o600)


def _sync_folder(folder: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder.
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
