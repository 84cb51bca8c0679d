"""Edits of a network with periods, apart from the window."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

from pwlgui.editor.edits import segments, structure, varying
from pwlgui.editor.edits.one_period import with_period_edit
from pwlgui.editor.edits.period_list import PeriodChange, with_periods
from pwlgui.editor.period_names import from_pattern, parse_names, pattern_of
from pwlgui.editor.selection import Selection
from pwlgui.editor.tables.node_curve_columns import with_typed_curves
from pwlgui.editor.typed import parse_curve
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import in_every_period, value_over_time
from pwlgui.model.periods.series import Series
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.totals import totals
from tests.random_plans import network_of, plan, random_plan, solved_plans

SEASONS = ["Spring", "Summer", "Autumn"]


def line(breakpoints=(4, [10, 20, 30]), slopes=(1, [2, 3, 4]), **keys):
    arcs = [("st", list(breakpoints), list(slopes), keys)]
    return network_of(
        plan({"s": {"supply": 9}, "t": {"supply": [-1, -2, -3]}}, arcs, periods=SEASONS)
    )


def edit(whole, period, change):
    shown = whole.in_period(period)
    return with_period_edit(whole, period, shown, change(shown))


def edit_curve(whole, period, change):
    def put(shown):
        return shown.put(arcs=[replace(shown.arc("a0"), curve=change(shown.arc("a0").curve))])

    return value_over_time(edit(whole, period, put).arc("a0"), "curve")[:2]


def typed(text):
    return lambda curve: parse_curve(text, curve)


@pytest.mark.parametrize(
    ("change", "ends", "slopes"),
    [
        (typed("5 0 25 3"), (5, (10, 25, 30)), (0, (2, 3, 4))),
        (segments.appended, (4, (10, 20, 30), 36), (1, (2, 3, 4), 5)),
        (lambda curve: segments.halved(curve, 0), (2, 4, (10, 20, 30)), (1, 1, (2, 3, 4))),
        (typed("4 1 6 3 20 3"), (4, 6, (10, 20, 30)), (1, (2, 3, 4), (2, 3, 4))),
        (typed("20 3"), ((10, 20, 30),), ((2, 3, 4),)),
        (typed("4 1"), (4,), (1,)),
        (typed("7"), ((10, 20, 30),), (7,)),
        (
            typed("4 1 20 3 22 3.5"),
            (4, (10, 20, 30), (12, 22, 32)),
            (1, (2, 3, 4), (2.5, 3.5, 4.5)),
        ),
        (lambda curve: segments.with_limit(curve, False), (4, (10, None, 30)), (1, (2, 3, 4))),
    ],
)
def test_a_varying_number_changes_in_one_period_and_any_other_in_all(change, ends, slopes):
    assert edit_curve(line(), 1, change) == (ends, slopes)


def test_a_change_that_another_period_cannot_take_names_it():
    with pytest.raises(InputError, match="arc “a0”: period “Spring”: breakpoints must rise"):
        edit_curve(line(), 2, typed("15 1 30 4"))
    with pytest.raises(InputError, match="period “Autumn”: an arc with a delay cannot be two-way"):
        whole = line(lower=[0, 0, -2])
        edit(whole, 0, lambda shown: shown.put(arcs=[replace(shown.arc("a0"), delay=1)]))


def test_structure_changes_in_all_periods_and_keeps_what_varies():
    whole = line()
    turned = edit(whole, 2, lambda shown: structure.reverse(shown, Selection.arc("a0")))
    assert turned.arc("a0") == replace(whole.arc("a0"), tail="t", head="s")
    assert edit(whole, 2, lambda shown: shown.without(["s"])) == whole.without(["s"])

    def renamed(network):
        return replace(
            network, nodes=replace(network.nodes, ids=network.nodes.ids.renamed("t", "u"))
        )

    assert edit(whole, 1, renamed) == renamed(whole)


@pytest.mark.parametrize("period", range(3))
def test_a_cost_typed_in_the_node_table_takes_over_the_supply_of_every_period(period):
    whole = network_of(plan({"s": {"supply": [5, 0, 7]}}, periods=SEASONS))
    texts = {"make.slopes": "4"}
    after = edit(
        whole, period, lambda shown: shown.put([with_typed_curves(shown.node("s"), texts)])
    )
    assert value_over_time(after.node("s"), "make") == (((5, 0, 7),), (4,), 0)
    assert value_over_time(after.node("s"), "supply") == 0


def test_totals_take_no_number():
    whole, free = line(), Arc("b", "t", "s", structure.NEW_ARC_CURVE)
    for node in (Node("t", -7), Node("new", 3)):
        with pytest.raises(InputError, match="choose a period"):
            edit(whole, ALL_PERIODS, lambda shown, node=node: shown.put([node]))
    added = edit(whole, ALL_PERIODS, lambda shown: shown.put([Node("new")], [free]))
    assert added == whole.put([Node("new")], [free])


@pytest.mark.parametrize("seed", range(40))
def test_a_folded_edit_shows_as_it_was_made(seed):
    rng = random.Random(seed)
    whole = network_of(random_plan(rng, 3))
    other, period = network_of(random_plan(rng, 3)).in_period(0), rng.randrange(3)
    shown = whole.in_period(period)
    assert with_period_edit(whole, period, shown, shown) == whole
    after = shown.put([replace(other.node("s"), position=None)])
    for arc in map(other.arc, set(other.arcs.ids.all[:2]) & set(shown.arcs.ids)):
        after = after.put(arcs=[replace(shown.arc(arc.id), curve=arc.curve, delay=0)])
    try:
        result = with_period_edit(whole, period, shown, after)
    except InputError as error:
        assert "period “p" in str(error) and f"p{period}" not in str(error)
        return
    assert result.in_period(period) == after
    Network.checked(result.nodes, result.arcs, periods=result.periods)
    if isinstance(supply := value_over_time(whole.node("s"), "supply"), tuple):
        assert result.in_period((period + 1) % 3).node("s").supply == supply[(period + 1) % 3]


def test_totals_add_up_and_stay_valid_curves():
    shown = line(delay=1).in_period(ALL_PERIODS)
    assert (shown.node("s").supply, shown.node("t").supply) == (27, -6)
    assert shown.arc("a0").curve == Curve((8, 30), (1, 3))
    assert line(slopes=(1, [2, 2, 3])).in_period(ALL_PERIODS).arc("a0").curve.slopes[1] == Fraction(
        "2.3333"
    )
    for solution in solved_plans(5, 25, periods=3):
        total = solution.in_period(ALL_PERIODS)
        Network.checked(total.network.nodes, total.network.arcs)
        assert totals(total).money == totals(solution).money
        assert list(total.flow_column + total.returns) == list(map(sum, solution.flows.values()))
        assert total.amount("store") == solution.in_period(2).amount("store")


@pytest.mark.parametrize(
    ("names", "demands"),
    [
        ("Spring Autumn", (1, 3)),
        ("Autumn Summer Spring", (3, 2, 1)),
        ("Spring Dry Autumn Winter", (1, 2, 3, 3)),
        ("Winter Spring Summer Autumn", (1, 1, 2, 3)),
        ("Q1 Q2", (1, 2)),
        ("Summer Late Autumn", (2, 2, 3)),
    ],
)
def test_other_periods_keep_their_numbers(names, demands):
    changed = with_periods(line(), PeriodChange.between(SEASONS, names.split()))
    assert tuple(-changed.in_period(k).node("t").supply for k in range(len(demands))) == demands
    assert changed.node("t").supply == -demands[0]


def test_scenarios_follow_the_periods_and_lose_their_delays_with_the_last():
    arc = replace(line(delay=2).arc("a0"), id="b")
    nodes = {"t": {"supply": Series((-4, -5, -6))}}
    what_if = Scenario("more", nodes=nodes, arcs={"a0": {"delay": 2}}, added_arcs=(arc,))
    base = replace(line(delay=1), scenarios=(what_if,))
    fewer = applied(with_periods(base, PeriodChange.between(SEASONS, SEASONS[1:])), "more")
    assert value_over_time(fewer.node("t"), "supply") == (-5, -6)
    assert value_over_time(fewer.arc("b"), "curve").breakpoints == (4, (20, 30))
    none = with_periods(base, PeriodChange.between(SEASONS, [], shown=2))
    assert none.is_plain and (more := applied(none, "more")).is_plain
    assert (more.node("t").supply, more.arc("b").curve.capacity) == (-6, 30)


def test_a_two_way_arc_varies_in_both_directions():
    whole = line()
    arc = in_every_period(whole.arc("a0"), "curve", Curve.two_way, SEASONS)
    figures = {each.title: each for each in varying.figures_of(arc)}
    assert [title for title, each in figures.items() if each.varies] == [
        "Capacity",
        "Cost per unit, segment 2",
    ]
    changed = varying.toggled(whole, arc, figures["Capacity"], 1)
    curves = [changed.in_period(k).arc("a0").curve for k in range(3)]
    assert all(curve.is_two_way and curve.capacity == 20 for curve in curves)
    assert in_every_period(arc, "curve", Curve.one_way, SEASONS) == whole.arc("a0")


def test_names_come_from_patterns_rows_and_columns():
    assert from_pattern("months", 13)[-2:] == ["Dec", "Jan (year 2)"]
    assert from_pattern("hours", 26)[23:] == ["23:00", "00:00 (day 2)", "01:00 (day 2)"]
    assert (pattern_of(["Q1", "Q2"]), pattern_of(["Q2"])) == ("quarters", None)
    for text in ("a b\tc\n", "a b\r\n\r\nc", "a b, c"):
        assert parse_names(text) == ["a b", "c"]
    assert parse_names("May 1, 2027\n") == ["May 1, 2027"]
