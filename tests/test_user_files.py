import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QSettings

from pwlgui.editor.recovery import recovery_folder
from pwlgui.solvers.kernel_cache import cache_folder


def written_places():
    return [recovery_folder().resolve(), Path(QSettings().fileName()).resolve()]


def test_a_test_without_a_window_keeps_out_of_the_users_folders(qapp, tmp_path_factory):
    scratch = {Path(tempfile.gettempdir()).resolve(), tmp_path_factory.getbasetemp()}
    assert all(scratch & set(place.parents) for place in written_places())


def test_each_window_has_settings_and_recovery_files_of_its_own(user):
    assert all(user.folder in place.parents for place in written_places())


def test_the_kernels_are_cached_with_the_tests(pytestconfig):
    cache = getattr(pytestconfig, "cache", None)
    assert cache_folder().is_relative_to(
        cache.mkdir("kernels") if cache else os.environ["XDG_CACHE_HOME"]
    )
