"""Typing terms, the remedies for refused edits, and what all of that does to scenarios."""

import random
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import pytest

from pwlgui.analysis.edit_words import edits_in_brief
from pwlgui.costs.fitting import NotConvex, curve_from_points, curve_from_segments
from pwlgui.editor import operations
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edits import node_curves, segments, structure, varying
from pwlgui.editor.edits.period_limits import with_period_limits
from pwlgui.editor.edits.period_list import PeriodChange, with_periods
from pwlgui.editor.edits.terms import split_terms, typed_fields, with_terms
from pwlgui.editor.selection import Selection
from pwlgui.editor.tables.item_columns import typed_arc, typed_node
from pwlgui.formats.registry import from_text, to_text
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.field_text import parse_value, value_text
from pwlgui.model.fields import ARC_FIELDS, field_named
from pwlgui.model.items import Arc, Node
from pwlgui.model.merging import merged
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import CurveOverTime, with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.solvers.dispatch import solve
from tests.editor.edits.test_restating import SEEDS, desk  # noqa: F401
from tests.random_designs import GAINS, random_designs
from tests.random_plans import network_of

GAIN = field_named(ARC_FIELDS, "gain")
FALLING, FLAT = Curve((10, None), (6, 4)), Curve((20,), (3,))
ARC = Arc("a", "s", "t", FLAT)


def line(arc=ARC, *scenarios, periods=()):
    network = Network.of([Node("s", 9), Node("t", -5)], [arc], "meet-demand", periods)
    return replace(network, scenarios=scenarios)


def typed(text, item=ARC):
    return with_terms(item, split_terms(text)[1])


def with_remedies(edit):
    """Takes each remedy that is offered. Gives the refusal that has none."""
    errors = []
    try:
        edit()
    except InputError as error:
        errors.append(error)
    while errors and errors[-1].remedy:
        errors.pop().remedy.run(lambda: None, errors.append)
    return errors


@pytest.mark.parametrize(
    ("text", "gain"),
    [
        *(("loss 10%", "0.9"), ("Loss 2,5 %", "0.975"), ("loss 0", "1"), ("loss10％", "0.9")),
        *(("gain 1.05", "1.05"), ("gain 0.9", "0.9"), ("yield 80%", "0.8")),
    ],
)
def test_a_gain_is_typed_in_several_ways_and_reads_back(text, gain):
    assert typed(text).gain == Fraction(gain) == parse_value(GAIN, value_text(GAIN, Fraction(gain)))


@pytest.mark.parametrize(
    "text",
    [
        *("loss 10", "loss 0.1", "gain 5%", "loss -5%", "loss +5%", "loss 100%", "gain 0", "loss"),
        *("fixed 500 400", "fixed -1", "fixed 1 fixed 2", "min 5%", "loss 1% gain 2", "loss %"),
    ],
)
def test_a_doubtful_term_is_refused(text):
    with pytest.raises(InputError):
        typed(text)


def test_terms_follow_the_costs():
    terms = {"charge": "£500", "minimum": "20"}
    assert split_terms("10 4 6, fixed cost £500 min 20") == ("10 4 6", terms)
    plant = Node("p", make=FLAT)
    expected = replace(plant, opening_cost=1, make_charge=2, make_minimum=3)
    assert typed("fixed 1 setup 2 min 3", plant) == expected
    with pytest.raises(InputError, match="choose the minimum under Add"):
        typed("min 3", replace(plant, sell=FLAT))


def test_a_row_may_bring_falling_costs_and_their_discount_together():
    texts = {"breakpoints": "10;", "slopes": "6;4", "discount": "yes"}
    arc = typed_arc(ARC, texts)
    assert (arc.curve, arc.discount) == (FALLING, True)
    texts = {
        key.replace("d", "make_d") if key == "discount" else f"make.{key}": text
        for key, text in texts.items()
    }
    assert typed_node(Node("p"), texts) == Node("p", make=FALLING, make_discount=True)
    with pytest.raises(InputError, match="change the costs first"):
        typed_arc(arc, {"discount": ""})


def test_no_edit_of_segments_flattens_a_discount():
    assert segments.appended(Curve((10, 20), (9, 2))).slopes == (9, 2, 3)
    assert segments.dragged(FALLING, 0, 12, 7, True) == Curve((12, None), (7, 4))
    tiers, periods = CurveOverTime((10, 30), (6, 4)), ("A", "B")
    cut = with_period_limits(tiers, Series([8, 30]), periods)
    assert with_period_limits(cut, 30, periods) == tiers
    for fit, rows in (
        (curve_from_segments, [(10, 6), (30, 4)]),
        (curve_from_points, [(10, 60), (30, 140)]),
    ):
        with pytest.raises(NotConvex) as refusal:
            fit(rows)
        assert refusal.value.asked.curve == tiers.at(0)


def test_a_discount_stays_while_another_period_needs_it():
    curve = CurveOverTime((10, None), (6, Series([7, 4])))
    arc = with_values(replace(ARC, discount=True), {"curve": curve}, "AB")
    state = DocumentState.of(line(arc, periods=("A", "B")))
    with pytest.raises(InputError, match="period “B”"):
        state.edited(
            state.network.put(arcs=[typed_arc(state.network.arc("a"), {"discount": "no"})])
        )


def test_forced_open_goes_with_the_last_thing_that_it_forces(desk):  # noqa: F811
    arc = replace(ARC, charge=5, minimum=2)
    base = line(arc, Scenario("x", arcs={"a": {"always_open": True}}))
    assert edits_in_brief(base, base.scenarios[0]) == "s → t (a) forced open"
    after = desk.after(base, lambda desk: desk.edit(lambda whole: whole.put(arcs=[ARC])))
    assert not after.scenarios[0].arcs and "lost an edit" in desk.told
    state = DocumentState.of(line(arc := replace(arc, always_open=True)))
    for name, stays in (("charge", True), ("minimum", False)):
        state = state.edited(state.whole.put(arcs=[arc := typed_fields(arc, {name: ""})]))
        assert state.whole.arc("a").always_open == stays


def test_each_scenario_says_the_same_of_both_arcs_that_a_two_way_arc_becomes(desk):  # noqa: F811
    narrow = CurveOverTime((0, 7), (-3, 3), -7)._asdict()
    base = line(
        replace(ARC, curve=FLAT.two_way()),
        Scenario("narrow", arcs={"a": narrow}),
        Scenario("shut", arcs={"a": {"closed": True}}),
        Scenario("gone", removed_arcs=frozenset("a")),
        Scenario("dear", rules=(Adjustment("cost", 2, ids=frozenset("a")),)),
    )

    def edit(desk):
        desk.document.select(Selection.arc("a"))
        change = lambda arc: typed("loss 10%", arc)  # noqa: E731
        assert not with_remedies(lambda: operations.change_arcs(desk.session, change))

    after = desk.after(base, edit)
    assert desk.document.history.count() == 1 and not desk.told
    expected = {None: FLAT, "narrow": Curve((7,), (3,)), "dear": Curve((20,), (6,)), "shut": FLAT}
    for name, curve in expected.items():
        network = applied(after, name)
        assert [
            (arc.tail, arc.curve, arc.gain, arc.closed)
            for arc in map(network.arc, network.arcs.ids)
        ] == [(tail, curve, Fraction(9, 10), name == "shut") for tail in "st"]
    assert not len(applied(after, "gone").arcs)


def test_a_scenario_keeps_the_discount_that_its_costs_need_and_says_so(desk):  # noqa: F811
    costs = {"breakpoints": (10, None), "slopes": (6, 4)}
    plant = Node("s", make=FLAT, make_discount=True)
    scenario = Scenario("x", arcs={"a": costs}, nodes={"s": {"make": CurveOverTime(**costs)}})
    base = line(replace(ARC, discount=True), scenario).put([plant])
    plain = [replace(plant, make_discount=False)], [ARC]
    after = desk.after(base, lambda desk: desk.edit(lambda whole: whole.put(*plain)))
    assert applied(after, "x") == applied(base, "x")
    assert "volume discount allowed at s → t" in desk.told


def test_merging_keeps_terms_with_their_curve_or_says_why_not():
    plant = Node("p", make=FALLING, make_discount=True, make_charge=4, make_minimum=2)
    plant = replace(plant, opening_cost=9, always_open=True)
    network = line().put([plant])
    assert merged(network, [["s", "p"]]).node("s") == replace(plant, id="s", supply=9)
    with pytest.raises(InputError, match="both have an opening cost"):
        merged(network.put([Node("s", opening_cost=9)]), [["s", "p"]])
    with pytest.raises(InputError, match="has a loss or a gain"):
        merged(line(typed("loss 5%")), [["s", "t"]])


@pytest.mark.parametrize("gains", [(), GAINS])
def test_splitting_every_arc_keeps_the_optimum(gains):
    for network in map(network_of, random_designs(7, 12, gains=gains)):
        parted = network
        for key in network.arcs.ids:
            parted = structure.split(parted, key, Node(f"on {key}"), f"after {key}")
        with suppress(InputError):  # With gains and charges, a capacity may be asked for.
            whole, halves = solve(network), solve(parted)
            assert (halves.status, halves.cost) == (whole.status, pytest.approx(whole.cost))


def random_change(rng, state):
    shown, whole = state.network, state.whole
    key, name = rng.choice(shown.arcs.ids.all), rng.choice(shown.nodes.ids.all)
    arc, node, role = shown.arc(key), shown.node(name), rng.choice(["make", "store"])
    on_arc = rng.choice(
        [
            *({"gain": "10%"}, {"gain": ""}, {"minimum": "2"}, {"minimum": ""}, {"charge": "5"}),
            *({"discount": "no"}, {"charge": ""}, {"always_open": "yes"}, {"lower": "-4"}),
            *({"breakpoints": "4;9", "slopes": "6;4"}, {"breakpoints": "9", "slopes": "2"}),
        ]
    )
    on_node = rng.choice(
        [
            *({f"{role}_minimum": "2"}, {f"{role}_discount": "no"}, {"opening_cost": "5"}),
            {f"{role}.breakpoints": "4;9", f"{role}.slopes": "6;4"},
            {f"{role}.breakpoints": "9", f"{role}.slopes": "2", f"{role}_discount": "no"},
            {"store.lower": "-3"},
        ]
    )
    figure = rng.choice(varying.figures_of(whole.arc(key)))
    return rng.choice(
        [
            *[lambda: shown.put(arcs=[typed_arc(arc, on_arc)])] * 5,
            *[lambda: shown.put([typed_node(node, on_node)])] * 4,
            lambda: shown.put(arcs=[replace(arc, curve=arc.curve.two_way())]),
            lambda: shown.put(arcs=[replace(arc, curve=arc.curve.one_way())]),
            lambda: whole.put([node_curves.removed(whole.node(name), role, whole.periods)]),
            lambda: varying.toggled(whole, whole.arc(key), figure, 0) if whole.periods else whole,
            lambda: structure.reverse(whole, Selection.arc(key)),
        ]
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_random_edits_of_terms_leave_every_scenario_usable_and_undo_exactly(desk, seed):  # noqa: F811
    rng, document, mended = random.Random(seed), desk.document, 0
    for design in random_designs(seed, 12, gains=GAINS):
        if not design["arcs"]:
            continue
        start = replace(network_of(design), scenarios=(Scenario("x"), Scenario("y")))
        document.replace(DocumentState.of(start))
        for _ in range(30):
            document.look_at(DocumentState.of(document.base, rng.choice([None, None, "x", "y"])))
            document.show_period(rng.randrange(document.whole.period_count))
            change, steps = random_change(rng, document.state), document.history.index()
            try:
                desk.session.edit_many("", 1, lambda *_, change=change: change())
            except InputError as error:

                def refuse(error=error):
                    raise error

                mended += not with_remedies(refuse)
            assert document.history.index() <= steps + 1
            for name in "xy":
                network = applied(document.base, name)
                Network.checked(network.nodes, network.arcs, periods=network.periods)
            shown = applied(document.base, document.scenario)
            assert all(shown.arc(key) == document.whole.arc(key) for key in shown.arcs.ids)
        assert from_text(to_text(document.base)) == document.base
        assert all(
            isinstance(edits_in_brief(document.base, each), str) for each in document.base.scenarios
        )
        other = with_periods(document.base, PeriodChange.between(start.periods, start.periods[1:]))
        assert len(applied(other, "x").periods) == len(start.periods[1:])
        document.history.setIndex(0)
        assert document.base == start
    assert mended > 5
