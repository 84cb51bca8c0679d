"""Of several plans that cost the same, the one shown stays until the user picks another."""

import json
import re
import shutil
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

import pwlgui
from pwlgui import cli
from pwlgui.editor import shown_plans
from pwlgui.solvers.dispatch import solve
from tests.driver import cells, diamond
from tests.ui.panels.periods.test_periods import go
from tests.ui.twin import come_to_rest

YEAR = Path(__file__).parents[1] / "samples" / "twelve-months.pwl.json"


@pytest.fixture
def year(user):
    user.drop_files(shutil.copy(YEAR, user.folder / "year.pwl.json"))
    return user


def shown(user):
    answer = user.answers.whole
    return dict(answer.flows), answer.nodes


def saved(path=YEAR):
    answer = json.loads(path.read_bytes())["solution"]
    return answer["flows"], answer["nodes"]


def retype(user, arc, text):
    user.click(user.arc(arc, 0.5))
    assert user.selection.only_arc == arc
    user.type(f"{text}\n")


def test_the_sample_has_a_plan_that_a_fresh_solve_would_not_give():
    assert dict(solve(pwlgui.load(YEAR)).flows) != saved()[0]


@pytest.mark.parametrize("live", [True, False])
def test_undo_and_redo_bring_back_the_very_flows(year, live):
    user, rng, seen = year, Random(1), [saved()]
    if not live:
        user.keys("Shift+F5")
    assert shown(user) == saved()
    for cost in (30, 0, 25, 0.25, 12):
        retype(user, rng.choice(["a1", "a7", "a10", "a11"]), cost)
        user.keys("F5")
        seen.append(shown(user))
    for expected in seen[-2::-1]:
        user.keys("Ctrl+Z")
        assert shown(user) == expected
    for expected in seen[1:]:
        user.keys("Ctrl+Y")
        assert shown(user) == expected


def test_a_plan_too_old_to_be_kept_is_solved_again(year, monkeypatch):
    monkeypatch.setattr(shown_plans, "_MOST_NUMBERS", 0)
    retype(year, "a11", 30)
    year.keys("Ctrl+Z")
    assert year.answers.whole.seconds and year.answers.whole.cost == 18215.5


def test_solving_again_keeps_the_flows_unless_a_method_is_named(year):
    year.keys("F5")
    assert shown(year) == saved()
    year.choose_by_mouse(year.window.toolbar.method, "path")
    year.keys("F5")
    assert shown(year)[0] == dict(solve(year.document.whole, "path").flows)
    assert (
        "a different plan" in year.window.status.message.full_text
        and year.window.isWindowModified()
    )
    year.keys("Ctrl+Z")
    assert shown(year) == saved() and not year.window.isWindowModified()
    assert "another plan" not in year.window.status.message.full_text


def test_cutting_everything_and_pasting_it_back_keeps_the_plan(year):
    year.keys("Ctrl+A", "Ctrl+X", "Ctrl+V")
    assert shown(year) == saved()


def test_each_scenario_keeps_its_plan_through_looks_saves_and_commands(year, capsys):
    user, path = year, year.folder / "year.pwl.json"
    user.keys("F6")
    busy = shown(user)
    user.keys("F6")
    assert shown(user) == saved()
    user.keys("F6", "Ctrl+S", "Ctrl+N")
    user.drop_files(path)
    assert (user.document.scenario, shown(user)) == ("demand up 20%", busy)
    user.keys("F6")
    assert shown(user) == saved() == saved(path)
    for flags, expected in (([], saved()), (["--scenario", "demand up 20%"], busy)):
        assert cli.main(["solve", str(path), "--json", *flags]) == 0
        answer = json.loads(capsys.readouterr().out, parse_float=Fraction)
        assert (answer["flows"], answer["nodes"]) == expected


def test_compare_scenarios_has_the_flows_of_the_canvas(year):
    user = year
    user.keys("Ctrl+4")
    user.choose(user.page.kind, "flows")
    for column, keys in ((1, []), (2, ["F6"]), (1, ["F6"])):
        for method in ("auto", "cycle"):
            user.command(f"method-{method}")
            user.keys(*(keys if method == "auto" else []), "F5")
            come_to_rest(user, user.window)
            found = user.page.result
            listed = {arc: found.flows.rows[k][column] for k, arc in enumerate(found.arc_ids)}
            assert all(listed[arc] == sum(flows) for arc, flows in shown(user)[0].items())


def test_a_report_from_the_file_is_the_report_from_the_window(year):
    def without_picture(path):
        return re.sub("<img[^>]*>|<title>.*?</h1>", "", path.read_text("utf-8"), flags=re.DOTALL)

    retype(year, "a11", 30)
    year.keys("Ctrl+Z", "Ctrl+S")
    exported, again = year.export(".html"), year.folder / "again.html"
    assert cli.main(["solve", str(year.folder / "year.pwl.json"), "-o", str(again)]) == 0
    assert without_picture(exported) == without_picture(again)
    assert "Other plans cost the same." in without_picture(again)


def test_the_command_solves_afresh_where_the_saved_answer_does_not_hold(tmp_path, capsys):
    document = json.loads(YEAR.read_bytes())
    document["arcs"][10]["slopes"] = [30]
    (path := tmp_path / "edited.pwl.json").write_text(json.dumps(document))
    assert cli.main(["solve", str(path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["cost"] == solve(pwlgui.load(path)).cost != 18215.5


def test_an_equally_cheap_plan_is_offered_shown_undone_and_saved(year):
    user = year
    come_to_rest(user, user.window)
    user.push(user.panel.ties.where)
    come_to_rest(user, user.window)
    assert "At the same total cost" in user.panel.result.text()
    offer = next(link for link in user.panel.result.plans if link.isVisible())
    assert offer.visibleRegion().boundingRect() == offer.rect()
    user.keys("Esc")
    go(user, 1)
    user.click(user.arc("a9", 0.5))
    come_to_rest(user, user.window)
    card = user.panel.result
    least, most = re.search(r"could carry anything from (\d+) to (\d+)\b", card.text()).groups()
    assert (least, most) == ("13", "20")
    user.window.side.ensureWidgetVisible(card)
    user.push("Show a plan with 13")
    other = shown(user)
    assert user.labels()["a9"] == "13 / 20" and user.answers.whole.cost == 18215.5
    assert user.window.isWindowModified() and user.window.status.effort.text() == "chosen by you"
    assert "fall by more than 0" not in card.text()
    user.keys("Ctrl+Z")
    assert shown(user) == saved() and not user.window.isWindowModified()
    user.keys("Ctrl+Y", "Ctrl+S")
    assert saved(user.folder / "year.pwl.json") == other and not user.window.isWindowModified()


def test_nothing_is_said_of_ties_where_there_are_none(user):
    user.open(diamond())
    user.keys("F5")
    come_to_rest(user, user.window)
    assert not user.panel.ties.isVisible()
    user.click(user.arc("sa"))
    come_to_rest(user, user.window)
    assert "same total" not in user.panel.result.text()
    assert not any(link.isVisible() for link in user.panel.result.plans)


def test_why_a_shop_goes_short_can_be_checked_against_the_picture(year):
    user = year
    user.push("Who goes short, and why?")
    come_to_rest(user, user.window)
    user.click_cell(user.page.sheet, 0, 0)
    node, *_, why = cells(user.page.sheet)[0]
    assert (node, user.document.state.period_name) == ("Frome", "Aug")
    first, _, later = why.partition(". ")
    assert first.startswith("At the limit in Aug: ") and "and others" not in why
    assert "South → Derby" not in first and "South → Derby (Sep – Dec)" in later
    limits = cells(user.page.limits)
    periods = [period for period, _, _ in limits]
    assert periods[: periods.count("Aug")] == ["Aug"] * periods.count("Aug")
    assert user.canvas.lit_node is None
    for row, (period, title, amount) in enumerate(limits):
        user.click_cell(user.page.limits, row, 0)
        look, network = user.canvas.scene.look, user.network
        assert user.document.state.period_name == period
        assert len(look.marked_arcs) + len(look.ringed_nodes) <= periods.count(period)
        if arc := user.selection.only_arc:
            at = network.arcs.ids.index[arc]
            assert at in look.marked_arcs and title == network.route(at)
            assert look.arc_label(at).split()[:3] == [f"{amount}", "/", f"{amount}"]
        else:
            at = network.nodes.ids.index[user.selection.only_node]
            assert at in look.ringed_nodes
            assert any(f"{amount} of {amount}" in tag.text for tag in look.node_doings(at))
