"""The shared files that a release misread, on the command line and in the import dialog."""

import json
import os
from pathlib import Path

import pytest

import pwlgui
from pwlgui import cli, terminal
from pwlgui.editor.jobs import Jobs
from pwlgui.ui.dialogs.importing.dialog import ImportDialog

_LISTING = Path(os.environ.get("PWLGUI_CORPUS", ""), "misread/expected.json")
EXPECTED = json.loads(_LISTING.read_text(encoding="utf-8")) if _LISTING.is_file() else {}
each_file = pytest.mark.parametrize("name", EXPECTED)


def check(wanted, network, said):
    """With no `network`, the file was refused."""
    if network is None:
        assert wanted.get("refusal", "\0") in said
        return
    solution = pwlgui.solve(network)
    is_right = solution.status == wanted.get("status") or solution.cost == wanted.get("cost", "")
    assert is_right or all(word in said for word in wanted.get("warning", ["\0"])), said
    assert wanted.get("not_printed", "\0") not in "".join(
        terminal.solution_lines(solution, None, None)
    )
    for name, ends in wanted.get("arcs", {}).items():
        arc = network.arc(name)
        for end, words in zip((arc.tail, arc.head), ends, strict=True):
            assert any(word in end for word in ([words] if isinstance(words, str) else words))


@pytest.fixture
def words(corpus, monkeypatch, name):
    monkeypatch.chdir(corpus / "misread")
    return ["solve", name, *EXPECTED[name].get("flags", [])]


@each_file
def test_on_the_command_line(name, words, capsys):
    is_refused = cli.main(words) == cli.BAD_INPUT
    network = None if is_refused else cli._read(cli._parse(words))[1]
    check(EXPECTED[name], network, capsys.readouterr().err)


@each_file
def test_in_the_dialog(name, words, qtbot):
    arguments, jobs = cli._parse(words), Jobs()
    dialog = ImportDialog([arguments.file], jobs, options=cli._options(arguments))
    qtbot.addWidget(dialog)
    qtbot.waitUntil(lambda: jobs.idle, timeout=60_000)
    jobs.shut_down()
    is_asked = dialog.opened is None or dialog.pointer.button.isChecked()
    network = None if is_asked else dialog.opened.network
    check(EXPECTED[name], network, dialog.findings.problem.text())
