"""A river that leaks, as a planner meets it: the messages, the cure, the prices and the figures."""

import threading
from dataclasses import replace
from fractions import Fraction

import pytest

from pwlgui.analysis.answer_tables import status_text
from pwlgui.analysis.changes import rankings
from pwlgui.analysis.changes.advice import explain
from pwlgui.analysis.changes.sensitivity import arc_sensitivity
from pwlgui.analysis.going_short.shortages import shortages
from pwlgui.analysis.going_short.topping_up import top_up
from pwlgui.drawing.appearance import shortened
from pwlgui.editor.selection import Selection
from pwlgui.editor.tables.item_columns import arc_columns, node_columns
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import value_over_time, with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import brief
from pwlgui.model.verdict import price_note
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.ui.canvas.looks.network_looks import look_of
from pwlgui.ui.descriptions import flow_text
from pwlgui.ui.panels.pages.ranking_page import RankingPage
from pwlgui.ui.panels.side.flow_lists import highlight_lines

MONTHS = ("Apr", "May", "Jun", "Jul", "Aug", "Sep")


def river(balance="exact", kept=1, room=200, spring=180):
    def monthly(node, *supplies):
        return with_values(node, {"supply": Series(supplies)}, MONTHS)

    nodes = [
        monthly(Node("River", 0, (0.0, 150.0)), spring, 160, 100, 60, 50, 50),
        Node("Lake", 0, (260.0, 150.0), store=Curve((room,), (0,)), store_gain=kept),
        Node("Town", -40, (630.0, 0.0)),
        monthly(Node("Farms", 0, (630.0, 300.0)), -20, -40, -60, -90, -90, -60),
    ]
    arcs = [
        Arc("a1", "River", "Lake", Curve((None,), (0,))),
        Arc("a2", "Lake", "Town", Curve((60,), (2,))),
        Arc("a3", "Lake", "Farms", Curve((120,), (1,)), gain=Fraction(85, 100)),
    ]
    return Network.of(nodes, arcs, balance=balance, periods=MONTHS)


def dry_river(**terms):
    return river("max-flow", Fraction(97, 100), **terms)


def dam(capacity):
    nodes = [Node("Dam", 200, (0.0, 0.0)), Node("Mid", 0, (200.0, 0.0))]
    arcs = [
        Arc("a1", "Dam", "Mid", Curve((200,), (1,)), gain=Fraction(9, 10)),
        Arc("a2", "Mid", "Town", Curve((capacity,), (2,)), gain=Fraction(95, 100)),
    ]
    return Network.of([*nodes, Node("Town", -100, (400.0, 0.0))], arcs, balance="meet-demand")


def test_the_cure_adds_the_least_supply_and_wastes_none(user):
    user.open(river())
    user.keys("F5")
    banner = user.window.banner  # The least is 360 / 0.85 - 360 = 63.53, and each month rounds up.
    assert "Farms would go 54 short." in banner.message.text()
    assert banner.advice.text() == "With 63.54 more from River in Aug – Sep, there is a plan."
    user.push("Let Sources Supply More")
    cured = user.document.whole
    supplies = value_over_time(cured.node("River"), "supply")
    assert supplies[:4] == (180, 160, 100, 60) and sum(supplies) == Fraction("663.54")
    assert cured.node("River").make is None
    assert user.answers.whole.amount("store")[len(MONTHS) * 4 - 3] < Fraction(2, 100)


def test_a_full_lake_in_spring_does_not_hide_the_cure_for_summer():
    network = river(room=100)
    found = top_up(network, Watch())
    cured = found.applied_to(network)
    assert solve(cured).has_plan
    for period, amount in found.extra["River"].items():
        less = {"River": found.extra["River"] | {period: amount - Fraction(1, 20)}}
        assert not solve(replace(found, extra=less).applied_to(network)).has_plan


def test_a_rounded_supply_that_cannot_be_used_up_changes_the_balance():
    network = dam(150)
    network = replace(network.put([replace(network.node("Dam"), supply=100)]), balance="exact")
    found = top_up(network, Watch())
    assert (
        found.message(network) == "With 16.96 more from Dam, there is a plan under “Meet demand”."
    )
    assert found.applied_to(network).node("Dam").supply == Fraction("116.96")


def test_more_supply_is_not_offered_where_an_arc_is_too_narrow():
    assert top_up(dam(40), Watch()) is None


def test_the_limit_in_the_way_is_named_and_marked():
    answer = solve(dam(40))
    assert answer.message == "Town would go 62 short. Mid → Town can carry at most 40."
    look = look_of(answer.network, answer)
    assert [look.stroke(row).meaning for row in (0, 1)] == ["", "not enough capacity"]


def test_a_leaking_store_is_labelled_and_blamed():
    network = river(kept=Fraction(97, 100))
    shown, answer = network.in_period(5), solve(network)
    tags = look_of(shown, None).node_doings(1)
    assert [tag.marked for tag in tags] == ["stores up to 200", "loss 3% a period"]
    look = look_of(shown, answer.in_period(5))
    assert look.node_doings(1)[1].marked == "▲ loss 3% a period"
    assert look.stroke(2).meaning == "loses or gains flow"
    assert "would go ≈68.05 short" in answer.message


def test_who_goes_short_names_what_is_lost():
    why = shortages(solve(dry_river())).table.rows[0][-1]
    assert "have supplied it: ≈51.52 on Lake → Farms and ≈16.53 in store at Lake." in why


def test_advice_says_which_period_it_is_about():
    answer = solve(dry_river(room=100))
    may, august = (
        explain(answer, 1, arc_sensitivity(answer, 1, Watch(), "store", period), "store", period)
        for period in (1, 4)
    )
    assert may[0].startswith("In May, each unit of extra capacity delivers")
    assert august[0] == "In Aug, raising a limit here would not help."
    assert "holding cost in Aug" in august[1]


def test_a_price_is_the_saving_at_the_same_total_delivered():
    answer = solve(dry_river())
    assert "if the total delivered stayed the same" in price_note(answer)
    titles = [each.title for each in node_columns(answer.network.in_period(0), answer.in_period(0))]
    assert "Price, for the same total delivered" in titles
    # With a unit more in April, the same total is reached by giving the town less than its 40.
    wetter = solve(dry_river(spring=181))
    per_unit_delivered = answer.prices["Farms"][-1]
    saving = answer.cost - wetter.cost + per_unit_delivered * (wetter.delivered - answer.delivered)
    assert float(saving) == pytest.approx(float(answer.prices["River"][0]))
    assert not price_note(solve(replace(dam(150), balance="max-flow")))


def test_all_of_a_lossless_flow_arrives():
    answer = solve(river("max-flow"))
    flows = Decimals.of([Fraction("35.8524160001")] * len(answer.flow_column))
    assert replace(answer, flow_column=flows).arrivals[0] == flows[0]


def test_equal_amounts_are_equal_in_the_table():
    answer = solve(dam(150))
    cells = {column.key: column.cell for column in arc_columns(answer.network, answer)}
    assert cells["arrives"](0) == cells["flow"](1) == Fraction("105.263158")


def test_figures_without_a_last_digit_are_brief():
    assert brief(Fraction("44.9021758820")) == "≈44.9"
    assert brief(Fraction("-30.2859439004"), signed=True) == "−30.29"
    assert brief(Fraction("0.0000125")) == "0.0000125"
    lines = highlight_lines(solve(dry_river()).in_period(0))
    assert "66.7%" in [line.figure for line in lines]


def test_a_ranking_that_is_cancelled_says_so(user, monkeypatch):
    def endless(network, detours, found):
        while not never.wait(0.01):
            page._watch.check()

    never = threading.Event()
    monkeypatch.setattr(rankings, "_reach", endless)
    user.open(dry_river(room=100))
    user.keys("F5")
    user.window.commands.by_key["page-bottlenecks"].trigger()
    page = user.window.findChild(RankingPage)
    user.wait_for(lambda: "largest savings" in page.note.text(), 10)
    user.window.session.jobs.cancel_shown(writes_too=False)
    user.wait_for(lambda: page.note.text().startswith("Cancelled. These are the largest"), 10)
    assert page.sheet.cells.rowCount()


def test_a_label_that_is_cut_short_keeps_its_loss():
    assert shortened("0–5 at 1 · 5–8 at 2 · loss 10%") == "0–5 at 1 …\nloss 10%"
    assert shortened("0–5 at 1 · 5–8 at 2") == "0–5 at 1 …"


@pytest.mark.parametrize("two_way", [False, True])
def test_each_arc_gets_its_capacity_back_after_unlimited(user, two_way):
    curves = [Curve((capacity,), (2,)) for capacity in (150, 60)]
    curves = [curve.two_way() if two_way else curve for curve in curves]
    arcs = [Arc(name, "s", "t", curve) for name, curve in zip("ab", curves, strict=True)]
    user.open(Network.of([Node("s", 5, (0.0, 0.0)), Node("t", -5, (300.0, 0.0))], arcs))
    for name in "abab":
        user.document.select(Selection.arc(name))
        user.settle()
        user.push("Unlimited")
    assert [user.document.whole.arc(name).curve for name in "ab"] == curves


def test_a_capacity_does_not_come_back_in_another_network(user):
    nodes = [Node("s", 5, (0.0, 0.0)), Node("t", -5, (300.0, 0.0))]
    for capacity in (150, None):
        user.open(Network.of(nodes, [Arc("a", "s", "t", Curve((capacity,), (2,)))]))
        user.document.select(Selection.arc("a"))
        user.settle()
    user.push("Unlimited")
    assert user.document.whole.arc("a").curve.capacity == 10


def test_long_names_take_the_room_that_a_table_has_to_spare(user):
    source, sink = "INFLOW.2003-05-31.upper", "SR_CR2.2002-10-31.lower"
    nodes = [Node(source, 9, (0.0, 0.0)), Node(sink, -9, (400.0, 0.0))]
    user.open(Network.of(nodes, [Arc("a1", source, sink, Curve((5,), (2,)))], balance="max-flow"))
    user.keys("F5", "Ctrl+3")
    sheet = user.wait_for(lambda: user.page.result and user.page.sheet, 10)
    assert sheet.columnWidth(0) >= sheet.sizeHintForColumn(0) > 240
    assert sheet.horizontalHeader().length() <= sheet.viewport().width()


def test_a_long_sum_is_shortened_and_exports_say_that_it_is_not_exact():
    answer = solve(dam(150))
    assert flow_text(answer.network, Fraction("1164.28828")) == "≈1,164.29"
    assert status_text(answer.network, answer) == "Optimal, checked to a tolerance"
