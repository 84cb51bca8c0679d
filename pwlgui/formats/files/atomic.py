"""Saving so that a failure, a cancel or a crash leaves the old file whole."""

import os
import stat
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from pwlgui.model.errors import InputError
from pwlgui.model.text import tr

_ACCESS_LISTS = ("system.posix_acl_access", "system.nfs4_acl")
_BOUND_TO_CONTENT = ("security.capability", "security.ima", "security.evm")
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


def copy_permissions(original: Path, draft: Path) -> None:
    """Give a file's replacement the same owner, permissions and extended attributes.

    Nobody gains access. Raises `OSError` where an access list cannot be carried over.
    """
    old = original.stat()
    # Some file systems have no owners or permissions, and only root may give a file away.
    if hasattr(os, "chown"):
        for owner in (-1, old.st_uid):
            with suppress(OSError):
                os.chown(draft, owner, old.st_gid)
    _copy_attributes(original, draft)
    mode = stat.S_IMODE(old.st_mode)
    if draft.stat().st_gid != old.st_gid:
        # The members of another group get no more than everyone had.
        as_for_everyone = (mode & stat.S_IRWXO) << 3
        mode &= ~stat.S_IRWXG | as_for_everyone
    with suppress(OSError):
        draft.chmod(mode)


def _copy_attributes(original: Path, draft: Path) -> None:
    names = _attributes(original)
    for name in _attributes(draft):
        if name in _ACCESS_LISTS and name not in names:
            os.removexattr(draft, name)  # A new file gets its folder's list.
    for name in names:
        if name in _ACCESS_LISTS:
            os.setxattr(draft, name, os.getxattr(original, name))
        elif name not in _BOUND_TO_CONTENT:
            with suppress(OSError):
                os.setxattr(draft, name, os.getxattr(original, name))


def _attributes(path: Path) -> list[str]:
    """The names of its extended attributes. Python has them only on Linux."""
    try:
        return os.listxattr(path) if hasattr(os, "listxattr") else []
    except OSError:
        return []
