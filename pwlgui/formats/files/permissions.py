"""Gives a file's replacement the same owner, permissions and extended attributes."""

import os
import stat
from contextlib import suppress
from pathlib import Path

_ACCESS_LISTS = ("system.posix_acl_access", "system.nfs4_acl")
_BOUND_TO_CONTENT = ("security.capability", "security.ima", "security.evm")


def copy_permissions(original: Path, draft: Path) -> None:
    """Nobody gains access. Raises `OSError` where an access list cannot be carried over."""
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
