"""Keeps the tests out of the settings, recovery files and compiled solvers of whoever runs them."""

import os
import shutil
import tempfile
from pathlib import Path
from types import SimpleNamespace

from PySide6.QtCore import QSettings, QStandardPaths

from pwlgui.editor import recovery
from pwlgui.solvers.kernel_cache import cache_folder


def keep_user_files_in(folder):
    """For this process. A child process that opens a window must call it too.

    Only on Linux does Qt take these places from variables, which a child would inherit.
    """
    QSettings.setDefaultFormat(QSettings.IniFormat)
    QSettings.setPath(QSettings.IniFormat, QSettings.UserScope, str(Path(folder, "settings")))
    recovery.QStandardPaths = SimpleNamespace(
        StandardLocation=QStandardPaths.StandardLocation,
        writableLocation=lambda _: str(Path(folder, "data")),
    )


def keep_run_apart(config):
    """For a whole run of pytest, so that it holds for the tests that open no window too."""
    home = tempfile.TemporaryDirectory(prefix="pwlgui-tests-", ignore_cleanup_errors=True)
    config.add_cleanup(home.cleanup)
    keep_user_files_in(home.name)

    # Compiling takes a minute, so the kernels stay in pytest's cache, and begin as the user's.
    users_kernels = cache_folder()
    kept = config.cache.mkdir("kernels") if hasattr(config, "cache") else home.name
    os.environ["NUMBA_CACHE_DIR"] = str(kept)
    if users_kernels.is_dir() and not cache_folder().exists():
        shutil.copytree(users_kernels, cache_folder())

    for variable in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"):
        os.environ[variable] = home.name
