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
from pwlgui.model.differences import differences
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import arc_title
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.solution import STATUS_NAMES, Solution
from pwlgui.model.table import Cell, Table
from pwlgui.model.text import tr
from pwlgui.model.totals import AMOUNT_TITLES, result_of
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.numbers import Number, exact
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.kept_plan import KeptPlan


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
    return Change(flows, edits.edited_arcs, edits.edited_nodes)


def compare(
    base: Network,
    method: str = "auto",
    watch: Watch | None = None,
    shown: Mapping[str | None, KeptPlan] | None = None,
) -> Comparison:
    """The plans that were `shown`, by scenario, are kept as long as they are still the best."""
    names = [None, *(scenario.name for scenario in base.scenarios)]
    solutions: list[Solution] = []
    for name in names:
        network, kept = applied(base, name), (shown or {}).get(name)
        start = solutions[0] if solutions else None
        solutions.append(
            (kept and kept.proved_for(network)) or solve(network, method, start=start, watch=watch)
        )
    titles = [tr("Base"), *(scenario.name for scenario in base.scenarios)]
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

    flows = Table(
        tr("Flows"),
        (tr("Arc or node") if curves else tr("Arc"), *titles),
        LazyRows(len(routes) + len(curves), row),
    )
    summary, arc_ids = _summary(titles, edits, solutions), tuple(each.arc for each in routes)
    return Comparison(names, solutions, summary, flows, arc_ids, [name for name, _ in curves])


def _summary(titles: list[str], edits: list[str], solutions: list[Solution]) -> Table:
    """Where the first answer is a profit, all are given as profits."""
    optima, base = [one for one in solutions if one.cost is not None], solutions[0]
    earns = bool(optima) and result_of(optima[0]).key == "profit"
    sign, sells = -1 if earns else 1, any("sell" in one.network.nodes.curves for one in optima)
    amounts: dict[str, Callable[[Solution], Number]] = {}
    # With no demand at all, "Delivered 0" would read as a failure.
    if not sells or any(one.network.total_demand for one in optima):
        amounts[tr("Delivered")] = lambda one: exact(one.delivered)
    if any(one.unmet.total() for one in optima):
        amounts[tr("Unmet")] = lambda one: one.unmet.total()
    if sells:
        amounts[tr("Sold")] = lambda one: one.amount("sell").total()
    header = [tr("Profit") if earns else tr("Cost"), tr("Change"), *amounts]

    def figures(one: Solution) -> list[Cell]:
        if one.cost is None:
            return [None] * len(header)
        rise = None if base.cost is None else exact(sign * (one.cost - base.cost))
        return [sign * one.cost, rise, *(amount(one) for amount in amounts.values())]

    return Table(
        tr("Scenarios"),
        (tr("Scenario"), tr("Status"), *header, tr("Edits")),
        [
            (title, tr(STATUS_NAMES[one.status]), *figures(one), words)
            for title, words, one in zip(titles, edits, solutions, strict=True)
        ],
        money=(2, 3),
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
