from collections import Counter

import pytest

import pwlgui
from pwlgui.analysis.tracing.routes import split
from pwlgui.model.errors import Cancelled
from pwlgui.model.watch import Watch
from tests.random_plans import curve, network_of, plan, solved_plans


def test_routes_join_up_and_add_up_to_every_flow_amount_and_the_total_cost():
    seen = Counter()
    for solution in solved_plans(11, 120):
        routes, cells = split(solution), solution.network.unrolled
        count, arcs = len(solution.network.nodes), len(solution.flow_column)
        carried, done = Counter(), Counter()
        for route in routes.routes:
            amount = routes.amount(route)
            assert amount > 0
            for link, *step in zip(route.links, route.cells[:-1], route.cells[1:], strict=True):
                sign = -1 if routes.runs_back(link) else 1
                kept = link - arcs
                ends = [cells.tail[link], cells.head[link]] if kept < 0 else [kept, kept + count]
                assert step == ends[::sign]
                carried[link] += sign * amount
                seen["arc" if kept < 0 else "kept", sign] += 1
            done[route.origin, route.cells[0]] += amount
            done[route.end, route.cells[-1]] += amount
            seen[route.origin] += 1
        assert [carried[link] for link in range(arcs)] == list(solution.flow_column)
        for name in ("make", "sell", "shortage"):
            amounts = list(solution.amount(name))
            assert [done[name, cell] for cell in range(len(amounts))] == amounts
        costs = (routes.amount(route) * routes.unit_cost(route) for route in routes.routes)
        assert sum(costs) == solution.cost
    kinds = {"supply", "make", "shortage", "stock", "store", "cycle", "unmet"}
    assert seen.keys() >= kinds | {("arc", -1), ("kept", 1), ("kept", -1)}


def hub():
    nodes = {"p": {"supply": 5}, "q": {"supply": 5}, "h": {}}
    nodes |= {"x": {"supply": -5}, "y": {"supply": -5}}
    arcs = [(ends, [None], [1]) for ends in ("ph", "qh", "hx", "hy")]
    return pwlgui.solve(network_of(plan(nodes, arcs)))


def test_two_sinks_behind_one_hub_are_not_both_given_the_same_source():
    routes = split(hub())
    assert {routes.at(sink)["ends"][0].cells[0] for sink in (3, 4)} == {0, 1}
    assert [list(routes.at(node)) for node in (0, 2, 3)] == [["starts"], ["passes"], ["ends"]]


def test_a_route_reaches_back_through_the_stock_of_earlier_periods():
    nodes = {
        "m": {"make": curve([None], [[1, 9]])},
        "s": {"supply": [0, -4], "store": curve([None], [2])},
    }
    routes = split(pwlgui.solve(network_of(plan(nodes, [("ms", [None], [3])], periods=["a", "b"]))))
    (route,) = routes.at(1, period=1)["ends"]
    assert (route.origin, route.cells, routes.unit_cost(route)) == ("make", [0, 1, 3], 6)
    assert routes.at(1, period=0) == {"passes": [route]}
    assert [list(each) for each in routes.on_arcs([route])] == [[4], [0]]


def test_tracing_can_be_cancelled():
    (watch := Watch()).cancel()
    with pytest.raises(Cancelled):
        split(hub(), watch)
