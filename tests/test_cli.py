import json
import os
import re
import shlex
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import pwlgui
from pwlgui.cli import main
from pwlgui.model.errors import SolverFault
from pwlgui.model.items import Node
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.resource_files import RESOURCES
from tests import check_answer
from tests.formats.samples import awkward_network, two_nodes
from tests.platforms import windows_lacks
from tests.random_plans import curve, plan
from tests.solvers.cases import ONE_ARC, network_of


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command line in a folder that holds `n.pwl.json`; gives status, output and errors."""
    monkeypatch.chdir(tmp_path)
    scenarios = (Scenario("dear", "max-flow", arcs={"a1": {"slopes": (2, 3)}}),)
    pwlgui.save(replace(two_nodes(), scenarios=scenarios), "n.pwl.json")
    return lambda line: (main(shlex.split(line)), *capsys.readouterr())


def process(*words):
    environment = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
    del environment["QT_QPA_PLATFORM"]
    command = [sys.executable, *words]
    return subprocess.run(command, capture_output=True, text=True, env=environment, check=True)


@pytest.mark.parametrize("method", ["auto", "path", "cycle", "simplex"])
def test_the_answer_and_the_status_for_any_network(run, method):
    for seed in range(12):
        pwlgui.save(awkward_network(seed), "r.pwl.json")
        status, out, err = run(f"solve r.pwl.json --json --method {method}")
        answer = check_answer.loads(out)
        check_answer.check(check_answer.loads(Path("r.pwl.json").read_text("utf-8")), answer)
        assert (status, err) == (int(answer["status"] != "optimal"), "")


def test_the_table(run):
    _, out, _ = run("solve n.pwl.json --sensitivity")
    assert out.startswith("Optimal: total cost 13, delivered 7")
    assert " ".join(out.splitlines()[3].split()) == "a1 s t 7 10 13 0 unlimited unlimited"


def test_sensitivity_and_curve(run):
    figures = json.loads(run("solve n.pwl.json --json --sensitivity")[1])["sensitivity"]
    assert figures == {"a1": {"capacity_value": 0, "slope_shift": [None, None]}}
    found = json.loads(run("curve n.pwl.json --json")[1])
    assert found == {"points": [[0, 0], [4, 4], [10, 22]], "final_slope": None}


def test_no_curve_is_status_one(run):
    Path("loop.csv").write_text("from,to,cost\ns,s,-1")
    status, out, _ = run("curve loop.csv --json")
    assert (status, json.loads(out)["status"]) == (1, "unbounded")


def test_a_scenario_is_solved_saved_and_converted(run):
    assert json.loads(run("solve n.pwl.json --scenario dear --json -o s.pwl.json")[1])["cost"] == 17
    assert json.loads(Path("s.pwl.json").read_text())["scenarios"][0]["solution"]["cost"] == 17
    run("convert s.pwl.json c.pwl.json --scenario dear --balance meet-demand")
    converted = json.loads(Path("c.pwl.json").read_text())
    assert (converted["arcs"][0]["slopes"], converted["balance"]) == ([2, 3], "meet-demand")
    assert "solution" not in converted


def test_unequal_totals_suggest_a_mode_and_names_cannot_steer_the_terminal(run):
    pwlgui.save(two_nodes().put([Node("s", 9)]), "u.pwl.json")
    status, out, _ = run("solve u.pwl.json")
    assert (status, "--balance meet-demand" in out) == (1, True)
    Path("e.csv").write_text("from,to,cost\n\x1b[2J,t,1")
    assert "\\x1b[2J" in run("solve e.csv")[1]


@pytest.mark.parametrize(
    ("line", "start"),
    [
        ("solve none.csv", "none.csv: there is no such file"),
        ("curve .", ".: this is a folder"),
        ("solve n.pwl.json --scenario wet", "n.pwl.json: there is no scenario “wet”"),
        ("solve n.pwl.json --nodes none.csv", "none.csv: "),
        ("solve n.pwl.json -o no/n.csv", f"no{os.sep}n.csv: "),
        ("convert n.pwl.json n.doc", "n.doc: "),
    ],
)
def test_bad_input_is_one_line_and_status_two(run, line, start):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith(f"pwlgui: {start}")


def test_a_failed_check_is_a_fault_not_a_result(run, monkeypatch):
    def faulty(*_, **__):
        raise SolverFault("the prices do not hold")

    monkeypatch.setattr("pwlgui.solvers.dispatch.solve", faulty)
    status, out, err = run("solve n.pwl.json")
    assert (status, out, "a fault in pwlgui" in err) == (3, "", True)


def test_the_window_gets_the_file_and_the_options(run, monkeypatch):
    calls = []
    monkeypatch.setattr("pwlgui.ui.launch.launch", lambda *given: calls.append(given) or 0)
    assert run("n.pwl.json --balance max-flow --scenario dear")[0] == 0
    ((path, options, scenario),) = calls
    assert (path.name, options.balance, scenario) == ("n.pwl.json", "max-flow", "dear")


def test_a_small_solve_imports_nothing_heavy(run):
    imported = process("-X", "importtime", "-m", "pwlgui", "solve", "n.pwl.json", "-o", "n.xlsx")
    assert "pwlgui.cli" in imported.stderr
    assert not re.search("PySide6|numba|networkx", imported.stderr)


def test_pictures_need_no_display(run):
    widths = []
    for scale in ("1", "2"):
        process("-m", "pwlgui", "solve", "n.pwl.json", "-o", "n.png", "--scale", scale)
        widths.append(int.from_bytes(Path("n.png").read_bytes()[16:20]))
    assert widths[1] == 2 * widths[0] > 0


def test_the_examples_of_the_manual(run, capsys):
    page = (RESOURCES / "docs/commands.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"`(\S+\.csv)`:\n\n```\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(text)
    commands = re.findall(r"^\$ pwlgui (.*)\n((?:[^$`\n].*\n|\n)*)", page, re.MULTILINE)
    for line, shown in commands:
        status, out, _ = run(line)
        assert status == 0
        assert not shown or out == shown, line
    programs = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    for program in programs:
        exec(program, {})
        assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*# (.*)", program)
    assert len(commands) > 3 and programs


@pytest.mark.parametrize("command", ["", "solve", "curve", "convert"])
def test_the_manual_names_every_option(command, capsys):
    page = (RESOURCES / "docs/commands.md").read_text(encoding="utf-8")
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    options = set(re.findall(r"--[a-z][a-z-]*[a-z]\b(?!-)", capsys.readouterr().out))
    assert options - set(re.findall(r"--[a-z-]+", page)) == {"--help"}


def test_a_reader_that_stops_early_is_no_error(tmp_path):
    pwlgui.save(ONE_ARC, path := tmp_path / "n.pwl.json")
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "pwlgui", "solve", path]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@windows_lacks("sh or /dev/full")
@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        ("solve n.pwl.json >/dev/full", 2, "pwlgui: standard output: No space left on device\n"),
        ("--help >/dev/full", 2, "pwlgui: standard output: No space left on device\n"),
        ("solve n.pwl.json >&-", 0, ""),
        ("solve missing.pwl.json 2>/dev/full", 2, ""),
    ],
)
def test_output_that_cannot_be_written_is_not_taken_for_infeasible(tmp_path, words, status, said):
    pwlgui.save(ONE_ARC, tmp_path / "n.pwl.json")
    command = ["sh", "-c", f'"$0" -m pwlgui {words}', sys.executable]
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    done = subprocess.run(command, cwd=tmp_path, env=buffered, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (status, said)


@pytest.mark.parametrize("error", [MemoryError, ZeroDivisionError])
def test_a_crash_is_not_taken_for_infeasible(tmp_path, monkeypatch, error):
    def crash(*_, **__):
        raise error

    pwlgui.save(ONE_ARC, tmp_path / "n.pwl.json")
    monkeypatch.setattr("pwlgui.solvers.dispatch.solve", crash)
    assert main(["solve", str(tmp_path / "n.pwl.json")]) == 3


@pytest.mark.parametrize(
    ("scenario", "cause"),
    [
        ({"nodes": {"t": {"supply": [1, 2, 3]}}}, "“t”: “supply”: the list goes on after"),
        ({"arcs": {"a0": {"lower": 99}}}, "arc “a0”: .*lower bound 99"),
    ],
)
def test_a_scenario_that_does_not_fit_is_refused_with_its_cause(run, scenario, cause):
    scenarios = [{"name": "odd", "balance": 1}, {"name": "busy", **scenario}]
    document = plan({"s": {}, "t": {}}, [("st", [9], [1])], periods=["x", "y"], scenarios=scenarios)
    Path("p.pwl.json").write_text(json.dumps(document))
    message = f"p.pwl.json: scenario “busy” cannot be used: {cause}"
    status, _, err = run("solve p.pwl.json --scenario busy")
    assert status == 2 and re.match(f"pwlgui: {message}", err)
    with pytest.raises(pwlgui.InputError, match=message):
        pwlgui.load("p.pwl.json", scenario="busy")


def test_of_two_scenarios_with_one_name_the_first_is_used(run):
    scenarios = [{"name": "busy"}, {"name": "busy", "nodes": {"s": {"supply": 1}}}]
    Path("p.pwl.json").write_text(json.dumps(plan({"s": {}}, scenarios=scenarios)))
    assert run("solve p.pwl.json --scenario busy")[0] == 0


def test_a_curve_of_a_plan_is_refused_with_the_files_name(run):
    Path("p.pwl.json").write_text(json.dumps(plan({"s": {}}, periods=["x", "y"])))
    status, out, err = run("curve p.pwl.json --json")
    assert (status, out) == (2, "") and err.startswith(
        "pwlgui: p.pwl.json: Cost curves are not available"
    )


def test_an_endless_profit_is_not_called_a_blockage(run):
    nodes = {"s": {"make": curve([None], [1])}, "t": {"sell": curve([None], [-5])}}
    Path("p.pwl.json").write_text(json.dumps(plan(nodes, [("st", [None], [1])])))
    status, out, _ = run("curve p.pwl.json")
    assert status == 1 and out.startswith("No amount has an optimum. Nothing limits the trade")


def test_the_table_shows_what_is_unmet_in_max_flow_mode(run):
    nodes = {"s": {"supply": 2}, "t": {"supply": -9, "shortage": curve([None], [5])}}
    Path("p.pwl.json").write_text(json.dumps(plan(nodes, [("st", [None], [1])])))
    lines = run("solve p.pwl.json --balance max-flow")[1].splitlines()
    assert lines[-1].split() == ["t", "Unmet", "7", "unlimited", "0"]


def test_one_step_is_singular(run):
    pwlgui.save(network_of({"s": 2, "t": -2}, ("st", [None], [1])), "p.pwl.json")
    assert "(Least-cost paths, 1 step)" in run("solve p.pwl.json --method path")[1]
