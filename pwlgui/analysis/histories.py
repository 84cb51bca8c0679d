"""How a plan goes over time: each item's amounts by period, and the periods that stand out."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import number_at, value_over_time
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.totals import AMOUNT_TITLES, result_of
from pwlgui.model.turnover import changes
from pwlgui.model.values.decimals import Decimals, Flags
from pwlgui.model.values.numbers import Number


class Course(NamedTuple):
    """One number a period. `None` is a limit that there is not."""

    key: str
    title: str
    values: list[Number | None]


@dataclass(frozen=True)
class Chart:
    key: str
    title: str
    courses: list[Course]


def _given(value: object, network: Network) -> list[Number | None]:
    return [number_at(value, k) for k in range(len(network.periods))]  # type: ignore[arg-type]


def _found(cells: Decimals, row: int, count: int) -> list[Number | None]:
    return list(cells.take(slice(row, None, count)))


def _limits(item: Node | Arc, name: str, network: Network, lower_title: str) -> list[Course]:
    curve = value_over_time(item, name)
    capacity, lower = _given(curve.breakpoints[-1], network), _given(curve.lower, network)
    courses = [Course("limit", tr("Capacity"), capacity)] if set(capacity) != {None} else []
    return [*courses, Course("lower", lower_title, lower)] if any(lower) else courses


def arc_charts(network: Network, solution: Solution | None, row: int) -> list[Chart]:
    """One arc's plots over time.

    `solution` is an optimal answer for all periods, if there is one.
    """
    arc = network.arcs.record(row, network.nodes.ids)
    courses = _limits(arc, "curve", network, tr("Lower bound"))
    if solution:
        flows = _found(solution.flow_column, row, len(network.arcs))
        courses.insert(0, Course("flow", tr("Flow"), flows))
        if (arrivals := _found(solution.arrivals, row, len(network.arcs))) != flows:
            courses.insert(1, Course("arrives", tr("Arrives"), arrivals))
    return [Chart("flow", tr("Flow"), courses)] if courses else []


def node_charts(network: Network, solution: Solution | None, row: int) -> list[Chart]:
    node, count = network.nodes.record(row), len(network.nodes)
    supplies = [each or 0 for each in _given(value_over_time(node, "supply"), network)]
    stock = _limits(node, "store", network, tr("Minimum")) if node.store else []
    amounts, prices = list[Course](), list[Course]()
    if solution:
        for name, title in AMOUNT_TITLES.items():
            cells = solution.unmet if name == "shortage" else solution.amount(name)
            course = Course(name, tr(title), _found(cells, row, count))
            if getattr(node, name) is not None or any(course.values):
                stock.insert(0, course) if name == "store" else amounts.append(course)
        if not solution.unopened[row]:
            prices.append(Course("price", tr("Price"), _found(solution.price_column, row, count)))
    if max(supplies) > 0:
        amounts.append(Course("supply", tr("Supply"), [max(0, each) for each in supplies]))
    if min(supplies) < 0:
        amounts.append(Course("demand", tr("Demand"), [max(0, -each) for each in supplies]))
    charts = (
        Chart("stock", tr("Stock"), stock),
        Chart("amounts", tr("Amounts"), amounts),
        Chart("price", tr("Price"), prices),
    )
    return [chart for chart in charts if chart.courses]


def by_period(solution: Solution, *columns: Decimals) -> Decimals:
    """Those columns of cells, all added up for each period."""
    count = solution.network.period_count

    def added(cells: Decimals) -> Decimals:
        return cells.summed_by(np.arange(count).repeat(len(cells) // count), count)

    total = sum(map(added, columns), nothing := Decimals.zeros(count))
    if not solution.tolerance:
        return total
    return solution.tidy(total, sum((added(abs(each)) for each in columns), nothing))


def plan_courses(solution: Solution) -> list[Course]:
    """The amounts of all nodes together, and last each period's cost or profit."""
    network = solution.network
    amounts = [("demand", tr("Demand"), (-network.unrolled.supply).above_zero())]
    for name in ("make", "sell", "shortage", "store"):
        cells = solution.unmet if name == "shortage" else solution.amount(name)
        amounts.append((name, tr(AMOUNT_TITLES[name]), cells))
    for way, title in (("lost", tr("Lost")), ("gained", tr("Gained"))):
        amounts.append((way, title, by_period(solution, *changes(solution, way))))
    courses = [
        Course(key, title, list(by_period(solution, cells)))
        for key, title, cells in amounts
        if cells.magnitude
    ]
    costs = by_period(solution, solution.arc_costs, *solution.node_costs.values())
    result = result_of(solution)
    money = -costs if result.key == "profit" else costs
    return [*courses, Course(result.key, result.title, list(money))]


@dataclass(frozen=True)
class Marks:
    """By period and node: where demand goes unmet or waits, and where a store is full.

    A plan with no optimum has only `trouble`: the places that its explanation speaks of.
    """

    short: Flags
    full: Flags
    trouble: Flags


def marks_of(solution: Solution) -> Marks:
    """Of an answer for all periods."""
    network = solution.network
    shape = network.period_count, len(network.nodes)
    trouble = np.zeros(shape, bool)
    if not solution.has_plan:
        trouble.flat[solution.troubled_cells] = True
        return Marks(np.zeros(shape, bool), np.zeros(shape, bool), trouble)
    stock = solution.amount("store")
    short, full = (solution.unmet.units > 0) | (stock.units < 0), np.zeros(len(stock), bool)
    if stores := network.unrolled.node_curves.get("store"):
        capacity = stores.curves.capacity  # 0 where there is no limit.
        full[stores.rows] = (capacity.units > 0) & ~stock.take(stores.rows).differs(capacity)
    return Marks(short.astype(bool).reshape(shape), full.reshape(shape), trouble)
