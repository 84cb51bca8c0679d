"""A planner chooses among warehouses: what is typed is understood, and what is said is true."""

from dataclasses import replace

import pytest

import pwlgui
from pwlgui import cli, terminal
from pwlgui.analysis.answer_tables import site_table
from pwlgui.editor.edits import terms
from pwlgui.editor.tables.item_columns import arc_columns, node_columns
from pwlgui.formats import registry
from pwlgui.model import text
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.high_minimums import minimum_warnings
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import CurveOverTime, value_over_time, with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.ui.panels.side.flow_lists import highlight_lines
from tests.ui.twin import come_to_rest

NEVER = "Factory → North can never be used: its minimum order of 100 is above its capacity of 80."
MONTHS = ("Jan", "Feb")


def flat(cost, capacity=None):
    return Curve((capacity,), (cost,))


def sites(periods=(), **to_north):
    nodes = [
        Node("Factory", 120, (0.0, 0.0)),
        Node("North", 0, (250.0, -120.0), opening_cost=200),
        Node("South", 0, (250.0, 120.0), opening_cost=180),
        Node("Shop", -120, (500.0, 0.0)),
    ]
    arcs = [
        with_values(Arc("a1", "Factory", "North", flat(2)), to_north, periods),
        Arc("a2", "Factory", "South", Curve((50, None), (2, 1)), discount=True),
        Arc("a3", "North", "Shop", flat(5)),
        Arc("a4", "South", "Shop", flat(1), charge=60),
    ]
    return Network.of(nodes, arcs, periods=periods)


def with_more_demand():
    rule = Adjustment("demand", 2)
    return replace(sites(), scenarios=(Scenario("More", rules=(rule,)),))


def card(user):
    come_to_rest(user, user.window)
    return user.panel.result.text()


def test_a_minimum_above_the_capacity_is_told_at_the_field_and_in_the_card(user):
    user.open(sites(curve=flat(2, 80)))
    user.keys("F5")
    user.click(user.arc("a1"))
    assert "fixed 500" in user.window.status.message.full_text
    user.type("min 100\n")
    assert card(user) == NEVER
    caution = user.panel.numbers.caution
    assert caution.isVisible() and caution.text().startswith("This is above the capacity")
    assert not any(each.isVisible() for each in user.panel.result.decision.buttons.values())
    user.type("min 80\n")
    assert "never" not in card(user) and not caution.isVisible()
    assert user.panel.result.decision.buttons["open"].isVisible()


def test_a_capacity_lowered_below_the_minimum_out_of_sight_is_noted_until_undone(user):
    user.open(sites(minimum=100))
    user.session.noted.connect((notes := []).append)
    user.document.edit("Edit", sites(minimum=100, curve=flat(2, 80)))
    assert notes == [NEVER]
    user.keys("Ctrl+Z")
    assert notes == [NEVER, ""]


def test_high_minimums_by_period_and_at_nodes():
    def warnings(*capacities):
        curve = CurveOverTime((Series(capacities),), (2,))
        return minimum_warnings(sites(MONTHS, minimum=100, curve=curve))

    assert warnings(100, 80) == [NEVER.replace("can never be used", "cannot be used in Feb")]
    assert warnings(100, 0) == []
    assert warnings(70, 80)[0].endswith("never be used: its minimum order is above its capacity.")
    plant = Node("Shop", make=flat(1, 5), make_minimum=6, sell=flat(0), sell_minimum=9)
    assert minimum_warnings(sites().put([plant])) == [
        "Production at Shop can never be used: its minimum batch of 6 is above its production "
        "limit of 5."
    ]


@pytest.mark.parametrize("extension", [".pwl.json", ".csv", ".xlsx", ".graphml"])
def test_commands_and_imports_warn_once_of_a_high_minimum(tmp_path, capsys, extension):
    pwlgui.save(sites(minimum=100, curve=flat(2, 80)), path := tmp_path / f"n{extension}")
    assert registry.read(path).notes.count(NEVER) == (extension != ".pwl.json")
    assert cli.main(["solve", str(path)]) == 0
    assert capsys.readouterr().err.count(NEVER) == 1


def test_the_panels_own_words_can_be_typed(user):
    user.open(sites())
    user.click(user.node("North"))
    user.type("Opening cost 250\n")
    message = user.window.status.message
    assert user.network.node("North").opening_cost == 250
    assert message.full_text.startswith("Changed the opening cost of North.")
    user.type("production cost 5\n")
    assert message.full_text.startswith("“production cost 5” is now its name.")
    user.click(user.arc("a3"))
    user.type("4 Fixed charge 7 minimum order 3\n")
    assert user.network.arc("a3") == Arc(
        "a3", "production cost 5", "Shop", flat(4), charge=7, minimum=3
    )


def test_translated_words_can_be_typed(monkeypatch):
    chinese = {"fixed {cost}": "固定 {cost}", "Minimum order": "起订量", "Loss": "损耗"}
    monkeypatch.setattr(text, "_translate", lambda source: chinese.get(source, source))
    assert all(map(terms.is_term, ("固定 300", "固定300", "fixed 300")))
    assert not terms.is_term("固定仓库 3")
    found = {"charge": "60", "minimum": "45", "gain": "loss 10%"}
    assert terms.split_terms("4 · 固定 60 起订量：45 损耗 10%") == ("4", found)


def test_a_word_that_fits_no_field_or_a_taken_one_is_refused():
    for item, typed in (
        (sites().arc("a1"), "opening cost 5"),
        (sites().node("North"), "fixed 1 opening cost 2"),
        (sites().node("North"), "fixed charge on sales 2"),
    ):
        with pytest.raises(InputError):
            terms.with_terms(item, terms.split_terms(typed)[1])


def test_a_set_up_charge_makes_a_plant_of_a_source_in_one_step(user):
    network = sites(MONTHS)
    factory = with_values(network.node("Factory"), {"supply": Series([120, 130])}, MONTHS)
    user.open(network.put([factory]))
    user.click(user.node("Factory"))
    user.type("setup 50\n")
    plant = user.document.whole.node("Factory")
    assert (value_over_time(plant, "supply"), value_over_time(plant, "make_charge")) == (0, 50)
    assert list(value_over_time(plant, "make").breakpoints[0]) == [120, 130]
    user.keys("Ctrl+Z")
    assert user.document.whole.node("Factory") == factory
    user.click(user.node("North"))
    user.type("setup 50\n")
    assert user.network.node("North").make is None


def test_a_discounts_bend_is_no_limit():
    titles = [line.text for line in highlight_lines(pwlgui.solve(sites()))]
    assert "Closest to the limit" not in titles
    dearer = replace(sites().arc("a2"), curve=Curve((50, 60, None), (2, 1, 2)))
    plan = pwlgui.solve(sites().put(arcs=[dearer]))
    assert [line.text for line in highlight_lines(plan)][-2:] == [
        "Closest to the limit",
        "Factory → South",
    ]


def test_a_site_forced_shut_in_the_totals_stays_in_sight(user):
    user.open(sites(MONTHS))
    user.keys("F5")
    assert "An opening cost is paid once" in user.panel.summary.notes.text()
    user.document.show_period(ALL_PERIODS)
    user.click(user.node("South"))
    user.push("Force Shut")
    come_to_rest(user, user.window)
    plan = user.answers.whole
    assert [tag.text for tag in user.canvas.scene.look.node_doings(2)] == ["forced shut"]
    assert user.labels()["a2"] == "site shut"
    assert "Forced shut: South.\n" in list(terminal.solution_lines(plan))
    rows = [list(row) for row in site_table(plan.in_period(ALL_PERIODS)).rows]
    assert rows == [["North", "opened", 200, 200], ["South", "forced shut", 180, None]]


def test_the_tables_show_the_results_before_the_charges():
    plan = pwlgui.solve(sites())
    keys = [each.key for each in arc_columns(plan.network, plan)]
    assert keys[-4:] == ["flow", "cost", "charge", "discount"]
    opened = node_columns(plan.network, plan)[2]
    assert list(map(opened.cell, range(4))) == ["", "not opened", "opened", ""]


def test_scenarios_say_why_they_fail_and_that_a_workbook_loses_them(user):
    user.open(with_more_demand())
    user.keys("F5")
    user.command("page-scenarios")
    come_to_rest(user, user.window)
    note = user.window.analysis.pages["scenarios"].note.text()
    assert note == "More: Total supply is 120, but total demand is 240."
    [note] = registry.read(user.export(".xlsx")).notes
    assert note.startswith("The scenarios were not imported")
    user.command("export")
    assert "Scenarios do not come back" in user.dialog.contents.text()


def test_scale_or_shift_starts_on_numbers_that_exist(user):
    user.open(sites())
    user.command("adjust")
    assert user.dialog.quantity.currentData() == "cost"
