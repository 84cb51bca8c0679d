"""The analyses with gains, and with choices held, each against solving a changed network."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import pytest

from pwlgui.analysis.changes.advice import explain
from pwlgui.analysis.changes.rankings import bottlenecks, losses
from pwlgui.analysis.changes.sensitivity import arc_sensitivity, every_sensitivity
from pwlgui.analysis.going_short.shortage_causes import Causes
from pwlgui.analysis.going_short.shortages import shortages
from pwlgui.analysis.tracing.route_table import caveat, route_table, summary
from pwlgui.analysis.tracing.routes import split
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import Cancelled, InputError
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import exact, to_text
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.engines import Request
from pwlgui.solvers.linear.highs import Highs
from pwlgui.solvers.linear.programme import Segments
from tests.analysis.test_plan_analyses import (
    amount_of,
    changed,
    curve_of,
    item_of,
    met,
    spots,
    widened,
)
from tests.random_designs import GAINS, random_designs
from tests.random_plans import curve, network_of, plan

HAIR = Fraction(1, 1000)
NOISE = re.compile(r"\.\d*(9{6}|0{6})\d|e-")


def near(value, within=1e-6):
    return pytest.approx(float(value), rel=within, abs=within)


def optima(seed, count, choices=False, gains=GAINS, scarce=False):
    found = []
    for document in random_designs(seed, count, choices=choices, gains=gains):
        for place, node in enumerate(document["nodes"] if scarce else ()):
            node |= {"supply": -7, "shortage": curve([None], [60 if place % 2 else 4])}
            node["make"] = curve([2 if place % 2 else 12], [5])
        with suppress(InputError):  # With both, the solver may ask for a capacity.
            found.append(solve(network_of(document)))
    return [each for each in found if each.has_plan]


def is_clean(*figures):
    texts = (each if isinstance(each, str) else to_text(each) for each in figures if each)
    return not any(map(NOISE.search, texts))


def saving_by_shift(solution, spot, shift):
    slopes = tuple(rate + shift for rate in curve_of(solution.network, spot).slopes)
    found = solve(changed(solution.network, spot, slopes=slopes))
    kept = solution.cost + shift * amount_of(solution, spot)
    return float(kept - found.cost) if found.has_plan else float("inf")


@pytest.mark.parametrize("seed", range(2))
def test_every_figure_is_confirmed_by_solving_the_changed_network(seed):
    for solution in optima(seed, 5):
        network, every = solution.network, every_sensitivity(solution)
        for spot in spots(network)[::2]:
            item, name = item_of(network, spot)
            by_period = every.arcs[item.id] if spot.role == FLOW else every.nodes[item.id][name]
            figures, (fall, rise) = by_period[spot.period], by_period[spot.period].slope_shift
            assert is_clean(figures.capacity_value, figures.delivers_more, fall, rise)
            assert explain(solution, spot.row, figures, spot.role, spot.period)
            wider = widened(solution, spot, HAIR)
            assert figures.capacity_value == near((solution.cost - wider.cost) / HAIR, 1e-4)
            assert figures.delivers_more == near((met(wider) - met(solution)) / HAIR, 1e-4)
            for limit, sign in ((fall, -1), (rise, 1))[spot.role == "through" :]:
                inside = sign * 500 if limit is None else limit - sign * min(HAIR, abs(limit))
                assert saving_by_shift(solution, spot, inside) < 1e-6
                assert limit is None or saving_by_shift(solution, spot, limit + sign) > 1e-6


@pytest.mark.parametrize("seed", range(2))
def test_bottlenecks_list_every_saving_and_how_far_it_holds(seed):
    for solution in optima(seed + 10, 12):
        ranking, every = bottlenecks(solution), every_sensitivity(solution)
        figures = [one for each in every.arcs.values() for one in each]
        figures += [one for node in every.nodes.values() for each in node.values() for one in each]
        worth = sorted((one.delivers_more, one.capacity_value) for one in figures)
        worth = [each for each in reversed(worth) if any(each)]
        assert [row[-3] for row in ranking.table.rows] == [value for _, value in worth]
        for spot, row, (more, value) in zip(ranking.spots, ranking.table.rows, worth, strict=True):

            def holds(extra, spot=spot, rates=(value, more), old=solution):
                wider = widened(old, spot, extra)
                changes = old.cost - wider.cost, met(wider) - met(old)
                return [float(each) for each in changes] == [near(each * extra) for each in rates]

            assert is_clean(*row)
            reach = row[-1]
            assert holds(1000) if reach == "∞" else holds(reach) and not holds(reach + 1)


@pytest.mark.parametrize(("choices", "gains"), [(False, GAINS), (True, ()), (True, GAINS)])
def test_worst_to_lose_is_what_closing_each_arc_does(choices, gains):
    for solution in optima(20, 6, choices, gains):
        network, ranking = solution.network, losses(solution)
        rows = dict(zip(ranking.ids, ranking.table.rows, strict=True))
        for name in network.arcs.ids:
            after = solve(network.put(arcs=[replace(network.arc(name), closed=True)]))
            if name not in rows:
                assert after.has_plan and met(after) >= met(solution) - 1e-6
                assert after.cost <= solution.cost + 1e-6
            elif after.has_plan:
                assert rows[name][2] == near(after.cost - solution.cost) and is_clean(*rows[name])
            else:
                assert rows[name][3].startswith("Infeasible")


@pytest.mark.parametrize(("choices", "gains"), [(False, GAINS), (True, ()), (True, GAINS)])
def test_the_cost_of_one_more_unit_is_that_of_forcing_it(choices, gains):
    seen = Counter()
    for solution in optima(30, 6, choices, gains, scarce=True):
        held, count = solution.held.network, len(solution.network.nodes)
        assert all(is_clean(*row) for row in shortages(solution).table.rows)
        expansion, causes = held.expansion, Causes(solution, Watch())
        flows = expansion.lifted_flows(solution.flow_column, solution.amounts)
        rows = expansion.rows_of("shortage")
        for cell in (cell for cell, short in enumerate(solution.amount("shortage")) if short):
            arc = expansion.row_of(Spot("shortage", cell % count, cell // count))
            # Every shortage stays as it is, at no cost, and this one is made a hair smaller.
            costs = []
            for less in (0, HAIR):
                fixed = Decimals.of([exact(flows[row] - less * (row == arc)) for row in rows])
                curves = expansion.plain.curves.put(rows, Curves.flat(fixed, lower=fixed))
                rest = replace(expansion, plain=replace(expansion.plain, curves=curves))
                costs.append(rest_cost(held, rest))
            said = re.match(r"One more unit would cost ≈?(\S+?)[,.](?: |$)", causes.of(cell).text)
            seen[bool(said)] += 1
            assert bool(said) == (costs[1] is not None)
            if said:
                assert float(said[1].replace("−", "-")) == near((costs[1] - costs[0]) / HAIR, 1e-4)
    assert seen[True] and seen[False]


def rest_cost(network, rest):
    """By HiGHS alone, on one column for each segment."""

    highs = Highs(Segments(rest).programme())
    return highs.cost if highs.run(Request(network, "highs", Watch())) == "optimal" else None


@pytest.mark.parametrize(("choices", "gains"), [(False, GAINS), (True, ()), (True, GAINS)])
def test_routes_add_up_to_the_flows_the_amounts_and_the_cost(choices, gains):
    seen = Counter()
    for solution in optima(40, 30, choices, gains):
        found, count = split(solution), len(solution.network.arcs)
        table = route_table(found, found.routes)
        assert all(is_clean(*row[2:-3]) for row in table.rows)
        costs = sum(found.amount(route) * found.unit_cost(route) for route in found.routes)
        assert costs + sum(found.left_out) == near(solution.cost)
        along, against = found.on_arcs(found.routes)
        for row in range(count):
            assert along[row] - against[row] == near(sum(list(solution.flow_column)[row::count]))
        made = sum(route.load(0) for route in found.routes if route.origin == "make")
        sold = sum(route.units for route in found.routes if route.end == "sell")
        assert found.number(made) == near(solution.amount("make").total())
        assert found.number(sold) == near(solution.amount("sell").total())
        seen.update(kind for route in found.routes for kind in route[:2])
    assert not gains or (seen["growth"] and seen["loss"])


def canal(**top):
    nodes = {"Lake": {"supply": 200}, "Lock": {}, "Farm": {"supply": -100}}
    arcs = [
        (("Lake", "Lock"), [100], [1], {"gain": 0.9}),
        (("Lock", "Farm"), [None], [2], {"gain": 0.9}),
    ]
    return solve(network_of(plan(nodes, arcs, version=3, balance="max-flow", **top)))


def test_a_leaking_canal_in_words():
    solution = canal()
    assert explain(solution, 0, arc_sensitivity(solution, 0))[0] == (
        "Each unit of extra capacity delivers 0.81 more, and costs 2.8."
    )
    ((*row, reach),) = bottlenecks(solution).table.rows
    assert row == ["Lake → Lock", 100, exact(-2.8), "Delivers 0.81 more per unit"]
    assert reach == exact(23.4567901)
    why = "At the limit: Lake → Lock. Lost on the way: 10 on Lake → Lock and 9 on Lock → Farm."
    assert shortages(solution).table.rows == [("Farm", 19, 100, why)]
    found = split(solution)
    assert route_table(found, found.routes).rows[0][:5] == ["Lake", "Farm", 100, 19, 81]
    assert summary(found, "Lock", "passes", found.at(1)["passes"], {1}) == (
        "Lock, 90 in all: 90 from Lake. Of 100 sent on these routes, 19 is lost and 81 arrives."
    )
    assert "negative loss is a gain" in caveat(found)


def test_a_cycle_that_creates_flow_is_where_a_route_starts():
    nodes = {"a": {}, "b": {}, "t": {"supply": -5, "shortage": curve([None], [50])}}
    arcs = [("ab", [10], [1], {"gain": 1.25}), ("ba", [None], [0]), ("bt", [None], [0])]
    found = split(solve(network_of(plan(nodes, arcs, version=3))))
    rows = {row[0]: row[2:7] for row in route_table(found, found.routes).rows}
    assert rows["b (gained around a cycle)"] == [0, -2.5, 2.5, 4, 10]


@pytest.mark.parametrize("analysis", [bottlenecks, losses, shortages, split, every_sensitivity])
def test_each_can_be_cancelled(analysis):
    (watch := Watch()).cancel()
    with pytest.raises(Cancelled):
        analysis(canal(), watch)
