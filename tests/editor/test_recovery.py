"""Real processes, really killed."""

import subprocess
import sys
from dataclasses import replace

import pytest

import pwlgui
from pwlgui.editor import recovery
from tests.driver import diamond

VICTIM = """
import os, sys, threading
from pathlib import Path
from PySide6.QtWidgets import QApplication
from pwlgui.editor.recovery import recovery_folder
from tests.driver import diamond, open_window

folder, moment = Path(sys.argv[1]), sys.argv[2]

def hang(*_):
    print("ready", flush=True)
    threading.Event().wait()

with open_window(QApplication([]), folder) as user:
    if moment != "untitled":
        user.open(diamond())
    if moment == "scenario":
        user.keys("Ctrl+M", "Return")
    user.double_click((60, 60))
    user.type("7\\n")
    def copied():
        return any(b'"supply": 7' in p.read_bytes() for p in recovery_folder().glob("[!.]*.json"))
    user.wait_for(copied)
    user.settle()
    if moment == "saving":
        os.fsync = hang
        user.keys("Ctrl+S")
    user.drag(user.node(user.selection.only_node), (300, 90), drop=False)
    hang()
"""


@pytest.fixture
def victim(user):
    processes = []

    def start(moment):
        command = [sys.executable, "-c", VICTIM, str(user.folder), moment]
        processes.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        assert processes[-1].stdout.readline() == "ready\n"
        return processes[-1]

    yield start
    for process in processes:
        kill(process)


def kill(process):
    process.kill()
    process.wait()
    process.stdout.close()


@pytest.mark.parametrize("moment", ["untitled", "editing", "saving"])
def test_work_survives_a_kill(user, victim, moment):
    process = victim(moment)
    user.window.files.offer_recovery()
    assert user.dialog is None, "a running window's file is its own"

    kill(process)
    user.window.files.offer_recovery()
    assert user.dialog.defaultButton().text() == "Restore"
    user.keys("Return")
    assert 7 in user.network.nodes.supply and user.window.isWindowModified()
    if moment != "untitled":
        path = user.folder / "network.pwl.json"
        assert pwlgui.load(path) == diamond()
        user.keys("Ctrl+S")
        assert pwlgui.load(path) == user.network
        user.wait_for(lambda: not list(recovery.recovery_folder().glob("*.json")))


def test_later_keeps_the_work_and_discard_drops_it(user, victim):
    kill(victim("untitled"))
    for answer in ("Later", "Discard"):
        user.window.files.offer_recovery()
        user.push(answer)
    assert list(recovery.recovery_folder().iterdir()) == []


def test_closing_in_good_order_leaves_nothing(user):
    user.keys("Ctrl+J")
    user.wait_for(lambda: list(recovery.recovery_folder().glob("*.json")))
    user.keys("Ctrl+Q")
    user.push("Discard")
    assert list(recovery.recovery_folder().iterdir()) == []


def test_the_copy_holds_charges_and_gains(user):
    network = diamond()
    user.open(network.put(arcs=[replace(network.arc("sa"), charge=5, gain=2)]))
    user.keys("Ctrl+J")
    folder = recovery.recovery_folder()

    def copies():
        return [p for p in folder.glob("[!.]*.json") if b"pwlgui-network" in p.read_bytes()]

    user.wait_for(copies)
    arc = pwlgui.load(copies()[0]).arc("sa")
    assert (arc.charge, arc.gain) == (5, 2)


def test_the_open_scenario_comes_back_too(user, victim):
    kill(victim("scenario"))
    user.window.files.offer_recovery()
    user.keys("Return")
    assert user.document.scenario and 7 in user.network.nodes.supply
