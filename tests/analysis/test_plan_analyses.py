"""The analyses on networks with node curves and periods, each against solving a changed network."""

from dataclasses import replace

import pytest

from pwlgui.analysis.changes.advice import explain
from pwlgui.analysis.changes.rankings import bottlenecks
from pwlgui.analysis.changes.sensitivity import arc_sensitivity, every_sensitivity
from pwlgui.analysis.curves.amount_curve import amount_curve
from pwlgui.analysis.curves.cost_curves import NoCurve
from pwlgui.analysis.curves.item_curves import capacity_curve, shift_curve
from pwlgui.analysis.going_short.shortfall import shortfall
from pwlgui.analysis.stepping.replay import record
from pwlgui.model.errors import InputError
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.periods.over_time import number_at, value_over_time, with_values
from pwlgui.model.periods.series import Series
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.evidence import check
from tests.analysis.what_if import FAR, HAIR, small
from tests.random_plans import curve, network_of, plan, solved_plans


def spots(network):
    items = [(FLOW, row) for row in range(len(network.arcs))]
    items += [(name, row) for name, each in network.nodes.curves.items() for row in each.rows]
    return [Spot(*item, period) for item in items for period in range(network.period_count)]


def item_of(network, spot):
    if spot.role == FLOW:
        return network.arc(network.arcs.ids[spot.row]), "curve"
    return network.nodes.record(spot.row), spot.role


def curve_of(network, spot):
    return value_over_time(*item_of(network, spot)).at(spot.period)


def amount_of(solution, spot):
    network = solution.network
    if spot.role == FLOW:
        return solution.flow_column[spot.period * len(network.arcs) + spot.row]
    return solution.amount(spot.role)[spot.period * len(network.nodes) + spot.row]


def changed(network, spot, **parts):
    """With those parts of the spot's curve replaced, in its period alone."""
    item, name = item_of(network, spot)
    old, new = value_over_time(item, name), replace(curve_of(network, spot), **parts)

    def put(before, number):
        if not network.periods:
            return number
        periods = range(network.period_count)
        return Series(number if at == spot.period else number_at(before, at) for at in periods)

    spread = old._replace(
        breakpoints=tuple(map(put, old.breakpoints, new.breakpoints)),
        slopes=tuple(map(put, old.slopes, new.slopes)),
        lower=put(old.lower, new.lower),
    )
    item = with_values(item, {name: spread}, network.periods)
    return network.put(arcs=[item]) if spot.role == FLOW else network.put([item])


def widened(solution, spot, extra):
    """The answer with more room in the direction of the flow."""
    old = curve_of(solution.network, spot)
    if amount_of(solution, spot) < 0:
        parts = {"lower": None if old.lower is None else old.lower - extra}
    else:
        capacity = None if old.capacity is None else old.capacity + extra
        parts = {"breakpoints": (*old.breakpoints[:-1], capacity)}
    return solve(changed(solution.network, spot, **parts), start=solution)


def met(solution):
    network = solution.network
    if network.balance != "max-flow":
        return 0
    return network.expansion.drained(solution.flow_column, solution.amounts).total()


def stays_best(solution, spot, shift, both_ways):
    old, amount = curve_of(solution.network, spot), amount_of(solution, spot)
    against = old.segment_above(0) if both_ways else 0
    slopes = tuple(rate + (-shift if k < against else shift) for k, rate in enumerate(old.slopes))
    found = solve(changed(solution.network, spot, slopes=slopes), start=solution)
    return found.cost == solution.cost + shift * (abs(amount) if both_ways else amount)


@pytest.mark.parametrize("seed", range(4))
def test_every_figure_is_confirmed_by_solving_the_changed_network(seed):
    for solution in solved_plans(seed, 4, periods=2 * (seed == 0)):
        network, every = solution.network, every_sensitivity(solution)
        for spot in spots(network):
            item, name = item_of(network, spot)
            own = every.arcs[item.id] if spot.role == FLOW else every.nodes[item.id][name]
            figures, shape = own[spot.period], curve_of(network, spot)
            assert explain(solution, spot.row, figures, spot.role, spot.period)
            wider = widened(solution, spot, HAIR)
            assert figures.capacity_value == (solution.cost - wider.cost) / HAIR
            assert figures.delivers_more == (met(wider) > met(solution))
            furthest = -shape.slopes[0] if spot.role == "through" else -FAR
            cases = [(figures.slope_shift, False, furthest)]
            if figures.both_ways_shift:
                cases.append((figures.cost_shift, True, -shape.least_cost_either_way))
            for limits, both_ways, lowest in cases:
                for far, limit, hair in zip((lowest, FAR), limits, (-HAIR, HAIR), strict=True):
                    assert stays_best(solution, spot, far if limit is None else limit, both_ways)
                    assert limit is None or not stays_best(solution, spot, limit + hair, both_ways)


@pytest.mark.parametrize("seed", range(3))
def test_bottlenecks_list_every_saving_and_how_far_it_holds(seed):
    for solution in solved_plans(seed, 15):
        network, ranking = solution.network, bottlenecks(solution)
        every = every_sensitivity(solution)
        figures = [one for each in every.arcs.values() for one in each]
        figures += [one for node in every.nodes.values() for each in node.values() for one in each]
        worth = sorted((one.delivers_more, one.capacity_value) for one in figures)
        listed = [(row[-2] == "Delivers more", row[-3]) for row in ranking.table.rows]
        assert listed == [each for each in reversed(worth) if any(each)]
        for spot, (*names, _, value, effect, reach) in zip(
            ranking.spots, ranking.table.rows, strict=True
        ):
            assert not network.periods or names[-1] == network.periods[spot.period]

            def holds(extra, spot=spot, value=value, more=effect == "Delivers more", old=solution):
                wider = widened(old, spot, extra)
                return (old.cost - wider.cost, met(wider) - met(old)) == (
                    value * extra,
                    more * extra,
                )

            assert holds(FAR) if reach == "∞" else holds(reach) and not holds(reach + HAIR)


def probes(found):
    xs = [x for x, _ in found.points]
    xs += [x + HAIR for x in xs[:-1]]
    return (
        xs
        + [xs[0] - 3] * (found.first_slope is not None)
        + [max(xs) + 3] * (found.final_slope is not None)
    )


@pytest.mark.parametrize("seed", range(3))
def test_cost_curves_match_solving_at_each_point(seed):
    for solution in solved_plans(seed, 4, periods=0):
        network = solution.network
        curves = [amount_curve(network), amount_curve(network, beyond=True)]
        for spot in spots(network):
            if spot.role != "store":
                key = item_of(network, spot)[0].id
                for trace in (capacity_curve, shift_curve):
                    try:
                        found = trace(network, key, role=spot.role)
                    except NoCurve:
                        continue
                    assert found.current is None or found.cost_at(found.current) == solution.cost
                    curves.append(found)
        for found in curves:
            for x in probes(found):
                answer = found.solution_at(x)
                check(answer)
                assert answer.cost == found.cost_at(x), (found.x_label, x)


def test_the_amount_curve_can_go_past_the_demand():
    arcs = ("st", [None], [1]), ("su", [4, None], [2, 5])
    network = small({"s": 20, "t": -3, "u": -4}, *arcs, balance="meet-demand")
    assert amount_curve(network).points == [(0, 0), (3, 3), (7, 11)]
    further = amount_curve(network, beyond=True)
    assert (further.points, further.current) == ([(0, 0), (3, 3), (7, 11), (20, 24)], 7)
    assert list(further.solution_at(10).network.nodes.supply) == [20, -6, -4]


def test_a_cost_curve_says_that_it_has_no_meaning_for_periods():
    network = network_of(plan({"s": {}}, [("ss", [1], [1])], periods=["a", "b"]))
    for trace in (amount_curve, lambda network: capacity_curve(network, "a0")):
        with pytest.raises(InputError, match="in each period"):
            trace(network)


@pytest.mark.parametrize("seed", range(2))
def test_each_cure_makes_the_network_feasible(seed):
    cured = 0
    for solution in solved_plans(seed, 30, "infeasible"):
        found = shortfall(solution)
        assert found.amount > 0
        for cure in filter(None, (found.widened, found.deliverable, found.sparing)):
            assert solve(cure).status != "infeasible"
        cured += found.widened is not None
        assert ("More capacity will not help" in found.message) == (found.widened is None)
    assert cured > 3


HUB = plan(
    {"s": {"make": curve([None], [2])}, "Hub": {"through": curve([7], [0])}, "t": {"supply": -9}},
    [(("s", "Hub"), [None], [1]), (("Hub", "t"), [None], [1])],
)


def test_a_node_is_widened_in_its_own_words():
    found = shortfall(solve(network_of(HUB)))
    assert found.message == (
        "The shortfall is 2. To make the network feasible, raise the limit on handling at Hub by 2."
    )
    assert found.widened.node("Hub").through.capacity == 9


def test_a_nodes_limit_is_a_bottleneck():
    document = HUB | {
        "arcs": [*HUB["arcs"], {"id": "far", "from": "s", "to": "t", **curve([9], [6])}]
    }
    solution = solve(network_of(document))
    assert bottlenecks(solution).table.rows == [("Handling at Hub", 7, 4, "Lowers the cost", 2)]
    assert explain(solution, 1, arc_sensitivity(solution, 1, role="through"), "through") == [
        "A higher limit on handling saves 4 per unit.",
        "These flows stay optimal unless the handling cost rises by more than 4.",
    ]


@pytest.mark.parametrize("method", ["path", "cycle"])
def test_the_steps_are_on_the_plain_form(method):
    for solution in solved_plans(7, 10):
        replay = record(solution.network, method)
        assert replay.network.is_plain
        assert replay.cost_at(replay.end) == solution.cost


@pytest.mark.parametrize(
    ("limit", "words", "raised"),
    [(4, "by 2 (in all periods; needed in B)", 6), ([4, 4], "by 2 (for B)", Series((4, 6)))],
)
def test_the_advice_says_in_which_periods_a_limit_is_raised(limit, words, raised):
    nodes = {"s": {"supply": [3, 6]}, "t": {"supply": [-3, -6]}}
    found = shortfall(solve(network_of(plan(nodes, [("st", [limit], [1])], periods=["A", "B"]))))
    assert words in found.message
    assert value_over_time(found.widened.arcs.record(0, found.widened.nodes.ids), "curve")[0] == (
        raised,
    )


def test_advice_calls_a_stores_cost_by_the_name_of_its_field():
    nodes = {"s": {"supply": [4, -4], "store": curve([9], [1])}}
    solution = solve(network_of(plan(nodes, [], periods=["A", "B"])))
    said = explain(solution, 0, arc_sensitivity(solution, 0, role="store"), "store")
    assert said[-1] == "These flows stay optimal whatever the holding cost in A is."
