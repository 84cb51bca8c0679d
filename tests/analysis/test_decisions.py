"""What the analyses say of a plan's choices, against changing the data and solving again."""

import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from pwlgui.analysis.changes import solving_again
from pwlgui.analysis.changes.advice import explain
from pwlgui.analysis.changes.decision_words import explain_decision
from pwlgui.analysis.changes.decisions import Decision, decide, forced, forcing_of, uses
from pwlgui.analysis.changes.held import rest_note
from pwlgui.analysis.changes.rankings import bottlenecks, losses
from pwlgui.analysis.changes.sensitivity import arc_sensitivity
from pwlgui.analysis.going_short.shortages import shortages
from pwlgui.analysis.going_short.shortfall import shortfall
from pwlgui.analysis.stepping.replay import record
from pwlgui.analysis.tracing.route_table import caveat
from pwlgui.analysis.tracing.routes import split
from pwlgui.model.costing import FLOW, OPENING
from pwlgui.model.expansion.expansion import Spot
from pwlgui.model.periods.over_time import with_values
from pwlgui.model.values.numbers import rounded
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from tests.analysis.test_gains import HAIR, near, optima
from tests.analysis.test_plan_analyses import met, spots, widened
from tests.random_designs import GAINS
from tests.random_plans import curve, network_of, plan


def design(nodes, arcs=(), **top):
    return network_of(plan(nodes, arcs, version=3, **top))


def depots():
    """North serves the town for 100 + 10 × 2, South for 90 + 10 × 5."""
    nodes = {
        "North": {"x": 0, "y": 0, "opening_cost": 100, "make": curve([20], [0])},
        "South": {"x": 0, "y": 200, "opening_cost": 90, "make": curve([20], [0])},
        "Town": {"x": 300, "y": 100, "supply": -10},
    }
    return design(nodes, [(("North", "Town"), [None], [2]), (("South", "Town"), [None], [5])])


def said(solution, spot):
    return explain_decision(solution, spot, decide(solution, spot, Watch()))


def advice(solution, row, role=FLOW):
    return explain(solution, row, arc_sensitivity(solution, row, role=role), role)


def is_used_at(network, spot, charge):
    if spot.role == FLOW:
        arc = network.arc(network.arcs.ids[spot.row])
        other = network.put(arcs=[with_values(arc, {"charge": charge}, network.periods)])
    else:
        other = network.put([replace(network.nodes.record(spot.row), opening_cost=charge)])
    return uses(solve(other), spot).any()


def contested(rng, gains):
    """Most of its sites and arcs have a rival, which random designs seldom have."""
    periods = rng.choice([0, 3])

    def number(*choices):
        return rng.choices(choices, k=3) if periods and rng.random() < 0.5 else rng.choice(choices)

    nodes = {name: {"make": curve([15], [number(0, 2)])} for name in "pq"}
    nodes |= {name: {"supply": number(-2, -5, -9), "store": curve([6], [1])} for name in "tu"}
    for name in rng.sample("pqt", 2):
        nodes[name]["opening_cost"] = rng.choice([4, 30])
    arcs = [
        (ends, [12], [number(1, 3, 6)], {"gain": rng.choice([1, *gains])})
        for ends in ("pt", "pu", "qt", "qu", "tu")
    ]
    for *_, keys in rng.sample(arcs, 2):
        keys |= {"charge": number(3, 20), "minimum": rng.choice([0, 0, 7])}
        keys |= rng.choice([{}, {}, {}, {"always_open": True}, {"lower": 1}])
    top = {"periods": ["a", "b", "c"]} if periods else {}
    return design(nodes, arcs, balance=rng.choice(["exact", "max-flow"]), **top)


@pytest.mark.parametrize(("seed", "gains"), [(0, ()), (2, GAINS[1:4])])
def test_the_other_choice_and_the_turn_are_confirmed_by_solving_again(seed, gains):
    seen = Counter()
    rng = random.Random(seed)
    rivals = [solve(contested(rng, gains)) for _ in range(3)]
    for solution in optima(seed, 6, True, ()) + [each for each in rivals if each.has_plan]:
        network = solution.network
        items = [Spot(FLOW, row) for row in range(len(network.arcs))]
        items += [Spot(OPENING, row) for row in range(len(network.nodes))]
        for spot in (spot for spot in items if forcing_of(network, spot)):
            found = decide(solution, spot, Watch())
            assert explain_decision(solution, spot, found)
            other = solve(forced(network, spot, found.forcing))
            assert other.has_plan == bool(found.change)
            if found.change:
                expected = near(met(solution) - met(other)), near(other.cost - solution.cost)
                assert found.change == expected
            seen[found.forcing, type(found.turn)] += 1
            if found.turn == "never":
                is_used = found.forcing == "shut"
                assert is_used_at(network, spot, 5000 if is_used else HAIR) == is_used
            elif found.turn is not None:
                turn, step = rounded(found.turn, 9), Fraction(1, 100)
                assert not is_used_at(network, spot, turn + step)
                assert turn <= step or is_used_at(network, spot, turn - step)
    assert seen.keys() >= {("shut", Fraction), ("open", Fraction), ("shut", str)}


def test_a_site_in_words():
    solution = solve(depots())
    assert said(solution, Spot(OPENING, 0)) == [
        "If it is forced shut, the plan costs 20 more.",
        "It stays open unless its opening cost rises above 120.",
    ]
    assert said(solution, Spot(OPENING, 1)) == [
        "If it is forced open, the plan costs 20 more.",
        "It is worth opening if its opening cost falls below 70.",
    ]
    held = solve(forced(depots(), Spot(OPENING, 1), "open"))
    assert said(held, Spot(OPENING, 1)) == ["If the solver chooses, the plan costs 20 less."]
    assert advice(solution, 1) == ["This can be used only if the plan opens South."]
    assert "leave out the plan's opening costs of 100" in caveat(split(solution))
    assert losses(solution).table.rows == [("North → Town", 10, 20, "Costs more")]


def test_with_periods_the_turn_is_that_of_the_period_that_gains_most():
    nodes = {"s": {"make": curve([None], [0])}, "t": {"supply": [-1, -10, -4]}}
    arcs = [("st", [None], [5]), ("st", [None], [2], {"charge": 50})]
    assert said(solve(design(nodes, arcs, periods=["a", "b", "c"])), Spot(FLOW, 1)) == [
        "If it is forced open, the plan costs 105 more.",
        "It is worth opening if its fixed charge falls below 30.",
    ]


def test_a_search_that_is_not_finished_claims_no_more_than_it_knows(monkeypatch):
    best, spot = solve(depots()), Spot(OPENING, 0)
    stopped = replace(best, status="feasible", bound=100)
    assert said(stopped, spot) == [
        "If it is forced shut, the plan costs 20 more. That is compared with the best plan so far."
    ]
    assert "which may not be the best" in bottlenecks(stopped).note
    bounded = Decision("shut", replace(stopped, cost=150, seconds=10), solving_again.Change(0, 30))
    assert explain_decision(best, spot, bounded) == [
        "If it is forced shut, the best plan found in 10 seconds costs 30 more. "
        "A longer search could lower that by up to 50."
    ]
    monkeypatch.setattr(solving_again, "SECONDS", 0)
    assert said(best, spot) == ["If it is forced shut, a short search finds no plan."]
    assert losses(best).table.rows[0][2:] == (None, "No plan was found")


def test_bounds_that_come_from_the_choices_are_no_bottlenecks():
    nodes = {"s": {"make": curve([None], [0])}, "t": {"supply": -9, "shortage": curve([None], [6])}}
    arcs = [
        ("st", [0], [1], {"charge": 1}),
        ("st", [4], [1], {"charge": 100}),
        ("st", [2], [1]),
        ("st", [None], [9], {"minimum": 3, "always_open": True}),
    ]
    solution = solve(design(nodes, arcs))
    assert bottlenecks(solution).ids == ["a2"]
    assert bottlenecks(solution).note.endswith("These figures hold for the present choices.")
    assert "not opened" in advice(solution, 0)[0] and "not opened" in advice(solution, 1)[0]
    assert advice(solution, 2) == [
        "More capacity saves 5 per unit.",
        "With the same choices, these flows stay best unless the cost per unit rises by more "
        "than 5.",
    ]
    assert advice(solution, 3)[0].startswith("This is at its minimum of 3.")
    cut_off = solve(design(nodes, arcs[1:3]))
    assert shortages(cut_off).table.rows[0][-1] == (
        "At the limit: s → t (a1). Not opened: s → t (a0)."
    )


@pytest.mark.parametrize("gains", [(), GAINS])
def test_more_capacity_saves_at_least_what_is_said(gains):
    """Other choices can only add to the saving."""
    checked = 0
    for solution in optima(5, 15, True, gains):
        ranking = bottlenecks(solution)
        for spot, (*_, value, effect, reach) in zip(ranking.spots, ranking.table.rows, strict=True):
            extra = 50 if reach == "∞" else reach
            wider, checked = widened(solution, spot, extra), checked + 1
            if met(wider) <= met(solution) + 1e-6:
                assert effect == "Lowers the cost"
                assert solution.cost - wider.cost >= value * extra - 1e-6
        for spot in spots(solution.network)[::3]:
            figures = arc_sensitivity(solution, spot.row, None, spot.role, spot.period)
            assert all(explain(solution, spot.row, figures, spot.role, spot.period))
    assert checked > 5


@pytest.mark.parametrize("method", ["path", "cycle"])
def test_the_steps_end_at_the_cost_that_the_note_starts_from(method):
    for solution in optima(6, 15, True, ()):
        replay = record(solution.held.network, method, rest_note=(note := rest_note(solution)))
        here = note.split(" for these flows")[0].split()[-1].replace("−", "-").replace(",", "")
        assert Fraction(here) == replay.cost_at(replay.end)
        assert note in replay.describe(0) and note in replay.describe(replay.end)


def test_the_steps_say_how_their_cost_comes_to_the_total():
    arcs = [("st", [4, None], [5, 2], {"discount": True, "charge": 7})]
    solution = solve(design({"s": {"supply": 10}, "t": {"supply": -10}}, arcs))
    assert rest_note(solution).endswith(
        "The plan's total cost of 39 is 20 for these flows, plus 7 in fixed charges and opening "
        "costs, plus 12 because the units before a discount have their own price."
    )


def test_the_help_for_an_infeasible_network_knows_of_minimums():
    nodes = {"s": {"supply": 5}, "t": {"supply": -5}}
    found = shortfall(solve(design(nodes, [("st", [20], [1], {"minimum": 8})])))
    assert (found.message, found.widened) == (
        "Lower or remove a minimum order.",
        None,
    )
    assert solve(found.deliverable).has_plan
    narrow = shortfall(solve(design(nodes, [("st", [3], [1], {"minimum": 8})])))
    assert narrow.widened is None and narrow.message.startswith("The shortfall is at least 2.")
    curable = shortfall(solve(design(nodes, [("st", [3], [1], {"minimum": 2})])))
    assert solve(curable.widened).cost == 5
