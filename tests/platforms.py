"""Marks the tests that cannot run everywhere."""

import sys

import pytest


def windows_lacks(what):
    return pytest.mark.skipif(sys.platform == "win32", reason=f"Windows has no {what}")
