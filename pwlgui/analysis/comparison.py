"""Answers side by side: scenarios against their base, and any answer against a baseline."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from pwlgui.analysis.edit_words import edits_in_brief
from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.model.differences import differences
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.solution import STATUS_NAMES, Solution
from pwlgui.model.table import Cell, Table
from pwlgui.model.text import tr
from pwlgui.model.totals import AMOUNT_TITLES, result_of
from pwlgui.model.values.decimals import Decimals, Flags
from pwlgui.model.values.numbers import exact
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve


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


def change(baseline: Solution, solution: Solution) -> Change:
    if baseline.cost is None or solution.cost is None:
        raise ValueError("only optimal answers can be compared")
    edits = differences(baseline.network, solution.network)
    # The row -1 of a new arc picks the zero on the end.
    rows = np.where(edits.reconnected, -1, edits.old_arc)
    before = baseline.flow_column.joined(Decimals.zeros(1)).take(rows)
    return Change(solution.flow_column - before, edits.edited_arcs, edits.edited_nodes)


def compare(base: Network, method: str = "auto", watch: Watch | None = None) -> Comparison:
    names = [None, *(scenario.name for scenario in base.scenarios)]
    solutions = [solve(base, method, watch=watch)]
    for name in names[1:]:
        solutions.append(solve(applied(base, name), method, start=solutions[0], watch=watch))
    titles = [tr("Base"), *(scenario.name for scenario in base.scenarios)]
    edits = ["", *(edits_in_brief(base, scenario) for scenario in base.scenarios)]
    totals = [one if one.cost is None else one.in_period(ALL_PERIODS) for one in solutions]
    arc_ids = tuple(dict.fromkeys(chain.from_iterable(one.network.arcs.ids for one in solutions)))
    curves = tuple(dict.fromkeys(chain.from_iterable(_curves(one.network) for one in solutions)))

    def row(index: int) -> tuple[Cell, ...]:
        if index < len(arc_ids):
            return _flows(arc_ids[index], totals)
        return _amounts(*curves[index - len(arc_ids)], totals)

    flows = Table(
        tr("Flows"),
        (tr("Arc or node") if curves else tr("Arc"), tr("From"), tr("To"), *titles),
        LazyRows(len(arc_ids) + len(curves), row),
    )
    summary = _summary(titles, edits, solutions)
    return Comparison(names, solutions, summary, flows, arc_ids, [name for name, _ in curves])


def _summary(titles: list[str], edits: list[str], solutions: list[Solution]) -> Table:
    """Where the first answer is a profit, all are given as profits."""
    optima, base = [one for one in solutions if one.cost is not None], solutions[0]
    earns = bool(optima) and result_of(optima[0]).key == "profit"
    sign, short = -1 if earns else 1, any(one.unmet.total() for one in optima)
    header = [tr("Profit") if earns else tr("Cost"), tr("Change"), tr("Delivered")]
    header += [tr("Unmet")] if short else []

    def figures(one: Solution) -> list[Cell]:
        if one.cost is None:
            return [None] * len(header)
        rise = None if base.cost is None else exact(sign * (one.cost - base.cost))
        unmet = [one.unmet.total()] if short else []
        return [sign * one.cost, rise, exact(one.delivered), *unmet]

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


def _flows(arc_id: str, solutions: Sequence[Solution]) -> tuple[Cell, ...]:
    arc = next(one.network.arc(arc_id) for one in solutions if arc_id in one.network.arcs.ids)
    return (arc_id, arc.tail, arc.head, *(one.flows.get(arc_id) for one in solutions))


def _amounts(name: str, role: str, solutions: Sequence[Solution]) -> tuple[Cell, ...]:
    def amount(one: Solution) -> Cell:
        row = one.network.nodes.ids.index.get(name)
        if row is None or one.cost is None:
            return None
        return (one.unmet if role == "shortage" else one.amount(role))[row]

    title = tr("Closing stock") if role == "store" else tr(AMOUNT_TITLES[role])
    return (f"{name} · {title}", "", "", *map(amount, solutions))
