"""Answers and tables as aligned text. Programs read it too, so numbers are plain and exact."""

from collections.abc import Iterator
from typing import TYPE_CHECKING
from unicodedata import combining, east_asian_width

from pwlgui.analysis.sites import site_sentences
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.missing_inputs import caveat
from pwlgui.model.solution import STATUS_NAMES, Solution
from pwlgui.model.table import Cell, Table
from pwlgui.model.text import printable, tr
from pwlgui.model.totals import AMOUNT_TITLES, totals
from pwlgui.model.values.numbers import Number, to_text
from pwlgui.model.verdict import fine_print, price_note, verdict
from pwlgui.solvers.engines import METHOD_NAMES

if TYPE_CHECKING:
    from pwlgui.analysis.changes.sensitivity import ArcSensitivity, Sensitivities


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(0 if combining(sign) else 1 + (east_asian_width(sign) in "WF") for sign in text)


def table_lines(table: Table) -> Iterator[str]:
    """Text stands to the left and numbers to the right."""
    columns = []
    for heading, *cells in zip(table.header, *table.rows, strict=True):
        texts = [printable(heading), *map(_shown, cells)]
        numeric = any(not isinstance(cell, str | None) or cell == "unlimited" for cell in cells)
        widths = list(map(_width, texts))
        widest = max(widths)
        pads = (" " * (widest - width) for width in widths)
        columns.append([p + t if numeric else t + p for t, p in zip(texts, pads, strict=True)])
    return ("  ".join(row).rstrip() + "\n" for row in zip(*columns, strict=True))


def _shown(cell: Cell) -> str:
    return "" if cell is None else printable(cell) if isinstance(cell, str) else to_text(cell)


def _amount(value: Number, unit: str) -> str:
    return f"{to_text(value)} {unit}" if unit else to_text(value)


def solution_lines(
    solution: Solution, figures: "Sensitivities | None" = None, only: int | None = None
) -> Iterator[str]:
    network, status = solution.network, tr(STATUS_NAMES[solution.status])
    if solution.cost is None or not solution.has_plan:
        yield f"{status}: {printable(solution.message)}\n"
        if mode := solution.cure:
            yield tr("To allow for that, add --balance {mode}.", mode=mode) + "\n"
        return
    cost_unit, flow_unit = network.details.cost_unit, network.details.flow_unit
    headline = tr(
        "{status}: total cost {cost}, delivered {amount} ({method}, {steps})",
        status=status,
        cost=_amount(solution.cost, cost_unit),
        amount=_amount(solution.delivered, flow_unit),
        method=tr(METHOD_NAMES[solution.method]),
        steps=tr("1 step") if solution.steps == 1 else tr("{count} steps", count=solution.steps),
    )
    if lacking := caveat(network):
        headline += " " + tr("but the network has {lacking}", lacking=lacking)
    yield printable(headline) + "\n"
    yield from (printable(line) + "\n" for line in _summary(solution, figures is not None))
    for period in range(network.period_count) if only is None else [only]:
        if network.periods:
            yield f"\n== {printable(network.periods[period])} ==\n"
        part = solution.in_period(period)
        for table in (_flow_table(part, figures, period), _node_table(part, figures, period)):
            if table.rows or (table.title == FLOW and not network.nodes.curves):
                yield "\n"
                yield from table_lines(table)


def _summary(plan: Solution, has_prices: bool) -> Iterator[str]:
    network = plan.network
    if network.nodes.curves or network.goes_beyond:
        found, details = totals(plan), network.details
        for lines, unit in ((found.money, details.cost_unit), (found.amounts, details.flow_unit)):
            yield "; ".join(f"{line.title} {_amount(line.value, unit)}" for line in lines)
    yield from site_sentences(plan, len(network.nodes))
    if plan.status == "feasible":
        yield verdict(plan) + "."
    yield from fine_print(plan, _amount)
    if has_prices and (note := price_note(plan)):
        yield note


def _limit(limit: Number | None) -> Cell:
    return "unlimited" if limit is None else limit


def _table(
    title: str, columns: dict[str, list[Cell]], figures: "list[ArcSensitivity] | None"
) -> Table:
    if figures is not None:
        columns[tr("Capacity value")] = [each.capacity_value for each in figures]
        for side, heading in enumerate((tr("Lowest shift"), tr("Highest shift"))):
            columns[heading] = [_limit(each.cost_shift[side]) for each in figures]
    return Table(title, list(columns), list(zip(*columns.values(), strict=True)))


def _flow_table(solution: Solution, figures: "Sensitivities | None", period: int) -> Table:
    nodes, arcs, curves = solution.network.nodes, solution.network.arcs, solution.curves
    limits = zip(curves.capacity, curves.unlimited, strict=True)
    columns: dict[str, list[Cell]] = {
        tr("Arc"): [*arcs.ids],
        tr("From"): [*nodes.ids.take(arcs.tail)],
        tr("To"): [*nodes.ids.take(arcs.head)],
        tr("Flow"): [*solution.flow_column],
        **({tr("Arrives"): [*solution.arrivals]} if solution.tolerance else {}),
        tr("Capacity"): ["unlimited" if unlimited else end for end, unlimited in limits],
        **({tr("Fixed charge"): [*solution.charges[FLOW]]} if FLOW in solution.charges else {}),
        tr("Cost"): [*solution.arc_costs],
    }
    return _table(FLOW, columns, figures and [figures.arcs[key][period] for key in arcs.ids])


def _node_table(solution: Solution, figures: "Sensitivities | None", period: int) -> Table:
    nodes, costs = solution.network.nodes, solution.node_costs
    amounts = {name: solution.amount(name) for name in nodes.curves}
    amounts["shortage"] = solution.gone_short
    curves = [
        (row, name)
        for row in sorted({row for each in nodes.curves.values() for row in each.rows.tolist()})
        for name, each in nodes.curves.items()
        if each.present[row]
    ]
    columns: dict[str, list[Cell]] = {
        tr("Node"): [nodes.ids[row] for row, _ in curves],
        tr("What"): [tr(AMOUNT_TITLES[name]) for _, name in curves],
        tr("Amount"): [amounts[name][row] for row, name in curves],
        tr("Limit"): [_limit(getattr(nodes, name)[row].capacity) for row, name in curves],
        tr("Cost"): [costs[name][row] if name in costs else 0 for row, name in curves],
    }
    found = figures and [figures.nodes[nodes.ids[row]][name][period] for row, name in curves]
    return _table("nodes", columns, found)
