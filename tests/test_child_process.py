"""A child is awaited while it works, and no longer, and it ends with its parent."""

import subprocess
import sys
from pathlib import Path

import pytest

from pwlgui.child_process import Stalled, wait_while_busy

REPORTING = """
import os, sys, time
from pwlgui import child_process
child_process._BEAT_SECONDS = 0.05
child_process.report_to_parent()
"""


@pytest.fixture
def start():
    children = []

    def start(work):
        """Gives the child once it has begun to report."""
        command = [sys.executable, "-c", REPORTING + work]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
        children.append(subprocess.Popen(command, cwd=Path(__file__).parents[1], **pipes))
        assert children[-1].stdout.read(1)
        return children[-1]

    yield start
    for child in children:
        child.kill()
        child.wait()
        child.stdin.close()


def test_a_child_that_works_is_awaited_beyond_the_limit(start):
    child = start("end = time.monotonic() + 3\nwhile time.monotonic() < end: pass\nsys.exit(7)")
    assert wait_while_busy(child, idle_seconds=2) == 7


def test_a_child_that_reports_but_does_no_work_is_ended(start):
    child = start("time.sleep(600)")
    with pytest.raises(Stalled):
        wait_while_busy(child, idle_seconds=0.5)
    assert child.returncode


def test_even_an_idle_child_ends_once_nobody_listens(start):
    child = start("time.sleep(600)")
    child.stdout.close()
    assert child.wait(60) == 1


def test_reporting_leaves_standard_input_alone(start):
    # SciPy's libraries ask this as they load, and Windows makes it wait for any read under way.
    child = start("time.sleep(0.2)\nos.fstat(0)\nsys.exit(os.read(0, 1) != b'x')")
    child.stdin.write(b"x")
    assert wait_while_busy(child, idle_seconds=60) == 0
