"""Answers side by side: scenarios against their base, and any answer against a baseline."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from operator import add
from typing import NamedTuple

import numpy as np

from pwlgui.analysis.edit_words import edits_in_brief
from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.analysis.sites import OPENED, opening_costs, site_names
from pwlgui.model.differences import differences
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import arc_title
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.solution import Solution
from pwlgui.model.table import Cell, Table, readable
from pwlgui.model.text import quoted, tr
from pwlgui.model.totals import AMOUNT_TITLES, result_of
from pwlgui.model.turnover import changes
from pwlgui.model.values.approximate import difference
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.numbers import exact
from pwlgui.model.verdict import verdict
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.engines import usable_method
from pwlgui.solvers.kept_plan import KeptPlan

SEARCH_SECONDS = 10.0
"""How long a comparison looks for the best choices in one scenario."""


@dataclass(frozen=True)
class Change:
    """Row for row with the newer answer's network. A new or reconnected arc had no flow."""

    flows: Decimals
    edited_arcs: Flags
    edited_nodes: Flags


@dataclass(frozen=True)
class Comparison:
    """The base comes first, with the name `None`. The rows of `flows` are those of `arc_ids`,
    and then a curve of each of `node_ids`. For a plan they hold the totals.
    """

    names: list[str | None]
    solutions: list[Solution]
    summary: Table
    flows: Table
    arc_ids: Sequence[str]
    node_ids: Sequence[str]


_Figure = Callable[[Solution], Cell]


class _Route(NamedTuple):
    arc: str
    tail: str
    head: str


def change(baseline: Solution, solution: Solution) -> Change:
    """Where an arc's total runs both ways, the change is in all that it carries."""
    if baseline.cost is None or solution.cost is None:
        raise ValueError("only optimal answers can be compared")
    edits = differences(baseline.network, solution.network)
    rows = np.where(edits.reconnected, -1, edits.old_arc)

    def before(column: Decimals) -> Decimals:
        return column.joined(Decimals.zeros(1)).take(rows)  # A new arc's -1 picks the zero.

    flows = solution.flow_column - before(baseline.flow_column)
    if solution.returns.magnitude or baseline.returns.magnitude:
        two_way = np.flatnonzero(
            (solution.returns.units != 0) | (before(baseline.returns).units != 0)
        )
        carried = add(*solution.both_ways) - before(add(*baseline.both_ways))
        flows = flows.put(two_way, carried.take(two_way))
    if approximate := next((one for one in (solution, baseline) if one.tolerance), None):
        flows = approximate.tidy(flows, abs(solution.flow_column))
    return Change(flows, edits.edited_arcs, edits.edited_nodes)


def compare(
    base: Network,
    method: str = "auto",
    watch: Watch | None = None,
    shown: Mapping[str | None, KeptPlan] | None = None,
    seconds: float = SEARCH_SECONDS,
) -> Comparison:
    """The plans that were `shown`, by scenario, are kept as long as they still hold.

    Each search ends after so many `seconds`, with its best plan so far.
    """
    names = [None, *(scenario.name for scenario in base.scenarios)]
    solutions: list[Solution] = []
    titles = [tr("Base"), *(scenario.name for scenario in base.scenarios)]
    watch = watch or Watch()
    for number, (name, title) in enumerate(zip(names, titles, strict=True), 1):
        network, kept = applied(base, name), (shown or {}).get(name)
        if not (found := kept and kept.proved_for(network)):
            stage = tr("Solving “{name}” ({number} of {count})")
            watch.begin(stage.format(name=title, number=number, count=len(names)))
            found = _solved(network, title, method, next(iter(solutions), None), watch, seconds)
        solutions.append(found)
    edits = ["", *(edits_in_brief(base, scenario) for scenario in base.scenarios)]
    totals = [one if one.cost is None else one.in_period(ALL_PERIODS) for one in solutions]
    two_way = {key for one in totals for key in one.network.arcs.ids.take(_returning(one))}
    routes = _routes(totals, two_way)
    arcs_on = Counter(route[1:] for route in routes)
    curves = tuple(dict.fromkeys(chain.from_iterable(_curves(one.network) for one in solutions)))

    def row(index: int) -> tuple[Cell, ...]:
        if index >= len(routes):
            return _amounts(*curves[index - len(routes)], totals)
        route = routes[index]
        title = arc_title(*route, is_parallel=arcs_on[route[1:]] > 1)
        return (title, *(_flow(one, route, route.arc in two_way) for one in totals))

    def shown_row(index: int) -> tuple[Cell, ...]:
        title, *cells = row(index)
        pairs = zip(cells, totals, strict=True)
        return (title, *(readable(cell) if one.tolerance else cell for cell, one in pairs))

    flows = Table(
        tr("Flows"),
        (tr("Arc or node") if curves else tr("Arc"), *titles),
        LazyRows(len(routes) + len(curves), shown_row),
    )
    summary, arc_ids = _summary(titles, edits, solutions), tuple(each.arc for each in routes)
    return Comparison(names, solutions, summary, flows, arc_ids, [name for name, _ in curves])


def _solved(
    network: Network, title: str, method: str, start: Solution | None, watch: Watch, seconds: float
) -> Solution:
    try:
        return solve(
            network,
            usable_method(network, method),
            start=start,
            watch=watch.quiet() if network.goes_beyond else watch,
            time_limit=seconds if network.has_choices else None,
        )
    except InputError as error:
        raise error.at(quoted(title)) from None


def _summary(titles: list[str], edits: list[str], solutions: list[Solution]) -> Table:
    """Where the first answer is a profit, all are given as profits."""
    optima, base = [one for one in solutions if one.cost is not None], solutions[0]
    earns = bool(optima) and result_of(optima[0]).key == "profit"
    sign, sells = -1 if earns else 1, any("sell" in one.network.nodes.curves for one in optima)

    def if_any(title: str, figure: _Figure) -> dict[str, _Figure]:
        return {title: figure} if any(map(figure, optima)) else {}

    columns = if_any(tr("Fixed charges"), lambda one: one.total(*one.charges.values()))
    columns |= if_any(tr("Opening costs"), lambda one: opening_costs(one).total())
    money = range(2, 4 + len(columns))
    # With no demand at all, "Delivered 0" would read as a failure.
    if not sells or any(one.network.total_demand for one in optima):
        columns[tr("Delivered")] = lambda one: exact(one.delivered)
    columns |= if_any(tr("Unmet"), lambda one: one.total(one.unmet))
    if sells:
        columns[tr("Sold")] = lambda one: one.total(one.amount("sell"))
    columns |= if_any(tr("Lost"), lambda one: one.total(*changes(one, "lost")))
    columns |= if_any(tr("Gained"), lambda one: one.total(*changes(one, "gained")))
    columns |= if_any(tr("Opened"), lambda one: site_names(one, OPENED))
    header = [tr("Profit") if earns else tr("Cost"), tr("Change"), *columns]

    def figures(one: Solution) -> list[Cell]:
        if one.cost is None:
            return [None] * len(header)
        rise, is_approximate = None, one.tolerance or base.tolerance
        if base.cost is not None:
            rise = difference(sign * one.cost, sign * base.cost, is_approximate)
        cells = [sign * one.cost, rise, *(figure(one) for figure in columns.values())]
        return list(map(readable, cells)) if is_approximate else cells

    return Table(
        tr("Scenarios"),
        (tr("Scenario"), tr("Status"), *header, tr("Edits")),
        [
            (title, verdict(one), *figures(one), words)
            for title, words, one in zip(titles, edits, solutions, strict=True)
        ],
        money=tuple(money),
        cost_unit=base.network.details.cost_unit,
    )


def _curves(network: Network) -> list[tuple[str, str]]:
    """Each curve on a node, as the node's name and the curve's role."""
    roles, nodes = list(NODE_CURVES), network.nodes
    found = [(row, roles.index(role)) for role, each in nodes.curves.items() for row in each.rows]
    return [(nodes.ids[row], roles[role]) for row, role in sorted(found)]


def _returning(totals: Solution) -> Rows:
    return np.flatnonzero(totals.returns.units)


def _routes(solutions: Sequence[Solution], two_way: Collection[str]) -> list[_Route]:
    """An arc has a row for each pair of ends that some scenario gives it, or sends flow between."""
    ends: dict[str, dict[tuple[str, str], None]] = {}
    for network in (one.network for one in solutions):
        tails, heads = (
            network.nodes.ids.take(end) for end in (network.arcs.tail, network.arcs.head)
        )
        for arc, tail, head in zip(network.arcs.ids, tails, heads, strict=True):
            ends.setdefault(arc, {})[tail, head] = None
            if arc in two_way:
                ends[arc][head, tail] = None
    return [_Route(arc, *pair) for arc, pairs in ends.items() for pair in pairs]


def _flow(solution: Solution, route: _Route, by_direction: bool) -> Cell:
    network = solution.network
    if solution.cost is None or (row := network.arcs.ids.index.get(route.arc)) is None:
        return None
    tail, head = (network.nodes.ids[end[row]] for end in (network.arcs.tail, network.arcs.head))
    if not by_direction:
        return solution.flow_column[row] if (tail, head) == route[1:] else None
    ways = zip(((tail, head), (head, tail)), solution.both_ways, strict=True)
    amounts = [column[row] for way, column in ways if way == route[1:]]
    return exact(sum(amounts)) if amounts else None


def _amounts(name: str, role: str, solutions: Sequence[Solution]) -> tuple[Cell, ...]:
    def amount(one: Solution) -> Cell:
        row = one.network.nodes.ids.index.get(name)
        if row is None or one.cost is None:
            return None
        return one.shown_amount(role)[row]

    title = tr("Closing stock") if role == "store" else tr(AMOUNT_TITLES[role])
    return (f"{name} · {title}", *map(amount, solutions))
