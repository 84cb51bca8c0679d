"""A field that no plain network can express, and a second engine that takes it.

There is no such field yet, so the delay stands in for one.
"""

from dataclasses import replace

import pytest

import pwlgui
from pwlgui import cli
from pwlgui.analysis import rankings, routes, sensitivity, shortages, ties
from pwlgui.analysis.plain_form import plain_form
from pwlgui.analysis.stepping.replay import record
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.model.errors import InputError, SolverFault
from pwlgui.model.items import Arcs
from pwlgui.solvers import convex
from pwlgui.solvers.engines import ENGINES, METHOD_NAMES, Engine
from tests.random_plans import curve, network_of, plan
from tests.ui.twin import come_to_rest

REASON = "a network that uses “Delay”"


def delayed(delay=1):
    nodes = {
        "m": {"x": 0, "y": 0, "make": curve([4], [1])},
        "t": {"x": 300, "y": 0, "supply": -5, "shortage": curve([None], [9])},
    }
    return network_of(plan(nodes, [("mt", [None], [1], {"delay": delay})], periods=["A", "B"]))


def solve(request):
    """The second engine's whole interface."""
    return replace(convex.solve(replace(request, method="simplex")), method=request.method)


@pytest.fixture(autouse=True)
def _delay_does_not_expand(monkeypatch):
    fields = (replace(each, expands=each.name != "delay") for each in Arcs.FIELDS)
    monkeypatch.setattr(Arcs, "FIELDS", tuple(fields))


@pytest.fixture
def second_engine(monkeypatch):
    monkeypatch.setitem(ENGINES, "second", Engine("Second", __name__, (), automatic=True))
    monkeypatch.setitem(METHOD_NAMES, "second", "Second")


@pytest.mark.parametrize("method", list(METHOD_NAMES))
def test_an_engine_refuses_what_it_does_not_accept_by_name(method):
    assert pwlgui.solve(delayed(0), method).cost == 34
    with pytest.raises(InputError, match=REASON):
        pwlgui.solve(delayed(), method)


def test_the_automatic_method_takes_the_first_engine_that_accepts_the_network(second_engine):
    assert pwlgui.solve(delayed(0)).method == "simplex"
    assert (pwlgui.solve(delayed()).method, pwlgui.solve(delayed()).cost) == ("second", 62)


def test_any_engine_has_its_evidence_checked(second_engine, monkeypatch):
    right = convex.solve

    def wrong(request):
        draft = right(request)
        return replace(draft, flow_column=draft.flow_column + draft.flow_column)

    monkeypatch.setattr(convex, "solve", wrong)
    with pytest.raises(SolverFault):
        pwlgui.solve(delayed())


@pytest.mark.parametrize(
    "analysis",
    [
        sensitivity.every_sensitivity,
        rankings.bottlenecks,
        rankings.losses,
        shortages.shortages,
        ties.Ties,
        routes.split,
        lambda solution: plain_form(solution.network),
        lambda solution: record(solution.network, "path"),
    ],
)
def test_an_analysis_refuses_by_name(second_engine, analysis):
    with pytest.raises(InputError, match=REASON):
        analysis(pwlgui.solve(delayed()))


@pytest.mark.parametrize("entry", registry.FORMATS[:-3], ids=lambda entry: entry.key)
def test_an_export_is_written_or_refused_by_name(second_engine, tmp_path, entry):
    path, export = tmp_path / f"n{entry.extensions[0]}", Export(delayed(), pwlgui.solve(delayed()))
    if entry.key in ("dimacs", "lp"):
        with pytest.raises(InputError, match=REASON):
            registry.write(path, export)
    else:
        registry.write(path, export)
    assert path.exists() == (entry.key not in ("dimacs", "lp"))
    assert entry.key != "html" or path.read_text(encoding="utf-8").count(REASON) == 2


def test_the_command_names_the_file_and_the_field(tmp_path, capsys):
    pwlgui.save(delayed(), path := tmp_path / "n.pwl.json")
    assert cli.main(["solve", str(path), "--method", "path"]) == 2
    assert capsys.readouterr().err.startswith(
        f"pwlgui: {path}: This is not available for a network"
    )


def test_the_window_greys_what_does_not_apply_and_says_why(user, second_engine):
    user.open(delayed())
    user.keys("F5")
    assert user.status() == "Optimal | Total cost 62"
    actions, box, dock = (
        user.window.commands.by_key,
        user.window.toolbar.method,
        user.window.analysis,
    )
    greyed = {key for key, each in actions.items() if each.text().endswith("(not with “Delay”)")}
    assert greyed == {
        *("method-path", "method-cycle", "method-simplex", "expand", "shortages"),
        *("page-steps", "page-curves", "page-bottlenecks", "page-trace"),
    }
    assert not any(actions[key].isEnabled() for key in greyed)
    assert [box.model().item(k).isEnabled() for k in range(4)] == [True, False, False, False]
    user.keys("Ctrl+3")
    assert REASON in user.window.status.message.full_text and user.window.analysis.current is None
    user.keys("Ctrl+6")
    assert [dock.groups.isTabEnabled(k) for k in range(4)] == [True, False, True, False]
    assert REASON in dock.groups.tabToolTip(1)
    user.keys("Ctrl+4")
    curves = dock.buttons["curves"]
    assert curves.isVisible() and not curves.isEnabled() and REASON in curves.toolTip()
    user.click(user.arc("a0"))
    come_to_rest(user, user.window)
    assert REASON in user.panel.result.text()
    user.keys("Ctrl+E")
    listed = user.dialog.formats
    dimacs = next(
        listed.item(k) for k in range(listed.count()) if "DIMACS" in listed.item(k).text()
    )
    user.click_cell(listed, listed.row(dimacs), 0)
    user.keys("Return")
    assert REASON in user.dialog.contents.text() and user.dialog.formats is listed
    user.keys("Esc")
    user.fill(user.panel.numbers.fields["delay"], "0\n")
    assert actions["page-bottlenecks"].isEnabled() and dock.groups.isTabEnabled(1)
    assert box.itemText(1) == "Least-cost paths"
