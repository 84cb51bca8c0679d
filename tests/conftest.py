import os
import sys
from pathlib import Path

import pytest

from pwlgui.model.values.numbers import set_comma_groups
from tests.user_files import keep_run_apart

os.environ["QT_QPA_PLATFORM"] = "offscreen"
if sys.platform == "win32":
    # There, the offscreen platform does not look for the system's fonts.
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))


def pytest_configure(config):
    keep_run_apart(config)


def _failed_if_skipped(report):
    if report.skipped and os.environ.get("PWLGUI_NO_SKIPS") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"PWLGUI_NO_SKIPS is set. {report.longrepr[2]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _failed_if_skipped((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _failed_if_skipped((yield))


@pytest.fixture(autouse=True)
def _commas_unsettled():
    set_comma_groups(False)


@pytest.fixture
def corpus():
    """The folder of networks and files written by others."""
    folder = os.environ.get("PWLGUI_CORPUS")
    if not folder:
        pytest.skip("PWLGUI_CORPUS is not set, so the outside test files are not at hand")
    return Path(folder)


@pytest.fixture
def user(qapp, qtbot, tmp_path):
    """Someone at a fresh window, with settings and recovery files of their own."""
    from tests.driver import open_window

    with open_window(qapp, tmp_path) as driver:
        yield driver
