"""An answer as a planner reads it: its figures, the routes in use, and what the nodes do."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from pwlgui.analysis.histories import by_period, plan_courses
from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.analysis.sites import OPENED, SHUT, UNOPENED, decision_text, opening_costs, site_states
from pwlgui.analysis.tier_text import BETWEEN, tier_texts
from pwlgui.analysis.transit import on_the_way
from pwlgui.model.costing import FLOW
from pwlgui.model.field_columns import numbers_in_use
from pwlgui.model.fields import Field, Unit
from pwlgui.model.items import is_given_name
from pwlgui.model.missing_inputs import caveat
from pwlgui.model.network import Network
from pwlgui.model.periods.cells import by_cell
from pwlgui.model.periods.summed import summed
from pwlgui.model.solution import Solution
from pwlgui.model.table import Cell, Quotient, Table, readable
from pwlgui.model.text import tr
from pwlgui.model.totals import AMOUNT_TITLES, totals
from pwlgui.model.values.approximate import tidied_number
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.money import unit_for_heading
from pwlgui.model.values.numbers import Number, brief, exact
from pwlgui.model.verdict import full_verdict
from pwlgui.solvers.engines import METHOD_NAMES


class Figure(NamedTuple):
    title: str
    value: Cell
    unit: str = ""
    alarming: bool = False


class Outcome(NamedTuple):
    """An answer's headline figures.

    `split` makes up the `result`. It is empty where all of the cost is transport.
    """

    result: Figure
    split: list[Figure]
    amounts: list[Figure]


class _Column(NamedTuple):
    title: str
    cell: Callable[[int], Cell]
    unit: Unit = ""


def outcome(optimum: Solution) -> Outcome:
    network, found = optimum.network, totals(optimum)
    details, shown = network.details, readable if optimum.tolerance else lambda cell: cell
    *split, result = (
        Figure(found.title_in_a_sum(x), shown(x.value), details.cost_unit) for x in found.money
    )
    amounts = [
        Figure(x.title, shown(x.value), details.flow_unit, x.key == "unmet" and x.value > 0)
        for x in found.amounts
        if (x.key != "delivered" or network.total_demand) and x.key != "transit_change"
    ]
    return Outcome(result, split if len(split) > 1 else [], amounts)


def status_text(network: Network, answer: Solution | None) -> str:
    if answer is None:
        return tr("Not solved")
    status = full_verdict(answer)
    if answer.has_plan and (lacking := caveat(network)):
        return f"{status}, {tr('but the network has {lacking}', lacking=lacking)}"
    return status


def particulars(network: Network, answer: Solution | None) -> list[Figure]:
    unit = network.details.flow_unit
    figures = [
        Figure(tr("Nodes"), len(network.nodes)),
        Figure(tr("Arcs"), len(network.arcs)),
        Figure(tr("Periods"), len(network.periods)),
        Figure(tr("Total supply"), network.total_supply, unit),
        Figure(tr("Total demand"), network.total_demand, unit),
        Figure(tr("Method"), tr(METHOD_NAMES[answer.method]) if answer else None),
    ]
    return [figure for figure in figures if figure.value]


def _table(title: str, network: Network, count: int, columns: list[_Column]) -> Table:
    """A unit stands in the heading, unless it is a currency's sign, which each cell gets."""
    details = network.details
    units = {"amount": details.flow_unit, "money": unit_for_heading(details.cost_unit)}
    header = [f"{c.title} ({units[c.unit]})" if units.get(c.unit) else c.title for c in columns]
    cells = [column.cell for column in columns]
    shown = readable if (network.totals_of or network).has_gains else lambda cell: cell
    rows = LazyRows(count, lambda row: [shown(cell(row)) for cell in cells])
    priced = [at for at, column in enumerate(columns) if column.unit == "money"]
    return Table(title, header, rows, priced, details.cost_unit)


def _per_unit(plan: Solution, cost: Number, amount: Number) -> Number | None:
    if not amount:
        return None
    ratio = Fraction(cost, amount)
    if plan.tolerance:
        return tidied_number(ratio)
    ends = 10 ** ratio.denominator.bit_length() % ratio.denominator == 0
    return exact(ratio) if ends else Quotient(ratio)


def _number_columns(network: Network, cells: Rows, but: str = "") -> list[_Column]:
    """The further numbers that some arc has, such as a delay."""
    arcs, periods = network.arcs, network.period_count

    def column(field: Field) -> _Column:
        if field.varies:
            values = by_cell(arcs, np.arange(periods))[field.column].take(cells)
        else:
            values = getattr(arcs, field.column).take(cells % len(arcs))
        return _Column(
            field.heading,
            lambda at: None if values[at] == field.default else values[at],
            field.unit,
        )

    return [column(field) for field in numbers_in_use(arcs) if field.name != but]


def in_use(optimum: Solution) -> Flags:
    """The cells of arcs that carry flow, or that are paid for though they do not."""
    flags = (optimum.flow_column.units != 0) | (optimum.charges_on(FLOW).units != 0)
    return np.asarray(flags, bool)


def _each_direction(optimum: Solution, cells: Rows) -> tuple[Rows, list[Decimals]]:
    """Those cells with their flows, arrivals, costs and charges.

    An arc that is used both ways comes twice.
    """
    twice = np.flatnonzero(optimum.returns.units[cells])
    order = np.argsort(np.append(np.arange(len(cells)), twice), kind="stable")
    back = optimum.returns.take(cells[twice])
    columns = [each.take(cells).joined(back) for each in (optimum.flow_column, optimum.arrivals)]
    costs = [(one.arc_costs, one.charges_on(FLOW)) for one in (optimum, optimum.entire)]
    for shown, by_cells in zip(*costs, strict=True):
        both, returned = shown.take(cells), optimum.paid_for_returns(by_cells).take(cells)
        columns.append(optimum.tidy(both - returned, abs(both)).joined(returned.take(twice)))
    return np.append(cells, cells[twice])[order], [each.take(order) for each in columns]


def _if_any(title: str, figures: Decimals, unit: Unit, is_news: bool = True) -> list[_Column]:
    """A column in which 0 is left blank. There is none where all would be."""
    column = _Column(title, lambda at: figures[at] or None, unit)
    return [column] if is_news and figures.magnitude else []


def _name_column(network: Network, rows: Rows) -> list[_Column]:
    """Beside From and To: the ids that someone chose, or that tell parallel arcs apart."""
    ids, parallel = network.arcs.ids, network.parallel_arcs

    def name(row: int) -> Cell:
        return ids[row] if parallel[row] or is_given_name(ids[row]) else None

    needed = any(map(name, np.unique(rows).tolist()))
    return [_Column(tr("Arc"), lambda at: name(rows[at]))] if needed else []


def flow_table(optimum: Solution, cells: Rows) -> Table:
    """Those arcs in use, each in the direction of its flow. A plan has them by period.

    The cost per unit is the average, without any fixed charge. Where tiers give the last unit
    another cost, that gets a column.
    """
    network = optimum.network
    arcs, names = network.arcs, network.nodes.ids
    cells, (signed, arrivals, costs, charges) = _each_direction(optimum, cells)
    running = optimum.tidy(costs - charges, charges)
    periods, rows = np.divmod(cells, max(1, len(arcs)))
    curves, back = optimum.curves.take(cells), np.asarray(signed.units < 0, bool)
    flows = Decimals(abs(signed.units), signed.places)
    tails, heads = arcs.tail[rows], arcs.head[rows]
    starts, ends = np.where(back, heads, tails), np.where(back, tails, heads)
    limits = curves.capacity.put(back, -curves.lower.take(back))
    unlimited = np.where(back, curves.endless_back, curves.unlimited)
    full = ~unlimited & ~flows.differs(limits)
    columns = [
        _Column(tr("From"), lambda at: names[starts[at]]),
        _Column(tr("To"), lambda at: names[ends[at]]),
        _Column(tr("Flow"), flows.__getitem__, "amount"),
        *_if_any(tr("Arrives"), abs(arrivals), "amount", arrivals != signed),
        _Column(
            tr("Cost per unit"), lambda at: _per_unit(optimum, running[at], flows[at]), "money"
        ),
        *_if_any(tr("Fixed charges"), charges, "money"),
        _Column(tr("Total cost"), costs.__getitem__, "money"),
    ]
    if network.periods:
        columns.insert(0, _Column(tr("Period"), lambda at: network.periods[periods[at]]))
    above, below = curves.segments_at(signed)
    tiered = np.where(back, curves.counts > 1, below > curves.starts[:-1])
    # A total over periods lies in no segment.
    if tiered.any() and not optimum.whole:
        last = curves.slopes.take(below).put(back, -curves.slopes.take(above[back]))
        columns.append(_Column(tr("Cost of last unit"), last.__getitem__, "money"))
    if not unlimited.all():
        columns.append(
            _Column(tr("Capacity"), lambda at: "∞" if unlimited[at] else limits[at], "amount")
        )
    if full.any():
        word = tr("full")
        columns.append(_Column(tr("Limit"), lambda at: word if full[at] else None))
    columns += _number_columns(network, cells, but="charge")
    columns += _name_column(network, rows)
    return _table(tr("Flows"), network, len(cells), columns)


def arc_table(network: Network, rows: Rows) -> Table:
    """What those arcs of one period offer. With tiers, each one's cost is listed."""
    arcs, names, shut = network.arcs, network.nodes.ids, network.shut_arcs

    def costs(at: int) -> Cell:
        curve = arcs.curves[rows[at]]
        if len(curve.slopes) == 1:
            return curve.slopes[0]
        written = partial(brief, digits=12)
        return BETWEEN.join(tier_texts(curve, written, written, most=4))

    def capacity(at: int) -> Cell:
        limit = arcs.curves[rows[at]].capacity
        return tr("closed") if shut[rows[at]] else "∞" if limit is None else limit

    columns = [
        _Column(tr("From"), lambda at: names[arcs.tail[rows[at]]]),
        _Column(tr("To"), lambda at: names[arcs.head[rows[at]]]),
        _Column(tr("Cost per unit"), costs, "money"),
        _Column(tr("Capacity"), capacity, "amount"),
        *_number_columns(network, rows),
        *_name_column(network, rows),
    ]
    return _table(tr("Arcs"), network, len(rows), columns)


def activity_table(part: Solution) -> Table:
    """A row for each curve on a node. Of a plan, `part` holds the totals of all periods."""
    network, nodes, node_costs = part.network, part.network.nodes, part.node_costs
    entries = [(row, role) for role, each in nodes.curves.items() for row in each.rows.tolist()]

    def amount(at: int) -> Number:
        row, role = entries[at]
        return part.shown_amount(role)[row]

    def limit(at: int) -> Cell:
        row, role = entries[at]
        most: Number | None = getattr(nodes, role)[row].capacity
        if nodes.closed[row]:
            return tr("closed")
        return None if role == "shortage" else "∞" if most is None else most

    charges = Decimals.of([part.charges_on(role)[row] for row, role in entries])

    def running(at: int) -> Number:
        row, role = entries[at]
        return part.running_costs[role][row] if role in node_costs else 0

    def is_revenue(at: int) -> bool:
        return entries[at][1] == "sell" and running(at) <= 0

    def cost(at: int) -> Number | None:
        row, role = entries[at]
        if is_revenue(at):
            return charges[at] or None
        return node_costs[role][row] if role in node_costs else 0

    def revenue(at: int) -> Number | None:
        return exact(-running(at)) if is_revenue(at) else None

    def per_unit(at: int) -> Cell:
        row, role = entries[at]
        # A plan's stock is the closing one, but its cost is that of every period.
        if role == "store" and part.whole:
            return None
        # What is still owed at the end is unmet too, but is paid for as stock.
        if role == "shortage" and part.gone_short[row] != amount(at):
            return None
        return _per_unit(part, revenue(at) or running(at), max(amount(at), -amount(at)))

    titles = {role: tr(title) for role, title in AMOUNT_TITLES.items()}
    titles |= {"store": tr("Closing stock")} if part.whole else {}
    columns = [
        _Column(tr("Node"), lambda at: nodes.ids[entries[at][0]]),
        _Column(tr("What"), lambda at: titles[entries[at][1]]),
        _Column(tr("Amount"), amount, "amount"),
        _Column(tr("Limit"), limit, "amount"),
        _Column(tr("Per unit"), per_unit, "money"),
        *_if_any(tr("Fixed charges"), charges, "money"),
        _Column(tr("Cost"), cost, "money"),
    ]
    if "sell" in nodes.curves:
        columns.append(_Column(tr("Revenue"), revenue, "money"))
    return _table(tr("At the nodes"), network, len(entries), columns)


def site_table(part: Solution) -> Table:
    """The sites, those that are opened first. Of a plan, `part` holds the totals of all periods."""
    network, states = part.network, site_states(part.network, part)
    rows = np.concatenate([np.flatnonzero(states == each) for each in (OPENED, UNOPENED, SHUT)])
    nodes = network.nodes
    paid = opening_costs(part).take(rows)
    columns = [
        _Column(tr("Node"), lambda at: nodes.ids[rows[at]]),
        _Column(tr("Decision"), lambda at: decision_text(network, rows[at], states[rows[at]])),
        _Column(tr("Opening cost"), lambda at: nodes.opening_cost[rows[at]], "money"),
        *_if_any(tr("Paid"), paid, "money"),
    ]
    return _table(tr("Sites"), network, len(rows), columns)


def terminal_table(part: Solution) -> Table:
    """The sources and sinks. Of a plan, `part` holds the totals of all periods."""
    network, nodes = part.network, part.network.nodes
    rows = np.append(network.sources, np.setdiff1d(network.sinks, network.sources))
    # A backlog can be left at a node that has no demand of its own.
    rows = np.append(rows, np.setdiff1d(np.flatnonzero(part.unmet.units), rows))
    (supply, demand), (sent, received) = network.supplies_and_demands, part.sent_and_received

    def amounts(title: str, column: Decimals) -> list[_Column]:
        return _if_any(title, column.take(rows), "amount")

    def average_price(at: int) -> Cell:
        if part.unopened[rows[at]]:
            return None
        return (
            part.price_column[rows[at]] if part.tolerance else _per_unit(part, prices[at], periods)
        )

    periods = part.entire.network.period_count
    prices = summed(part.entire.price_column, periods).take(rows)
    price = tr("Average price") if periods > 1 else tr("Price")
    columns = [
        _Column(tr("Node"), lambda at: nodes.ids[rows[at]]),
        *amounts(tr("Supply"), supply),
        *amounts(tr("Sent"), sent),
        *amounts(tr("Demand"), demand),
        *amounts(tr("Received"), received),
        *amounts(tr("Unmet"), part.unmet),
        _Column(price, average_price, "money"),
    ]
    return _table(tr("Sources and sinks"), network, len(rows), columns)


def transit_table(optimum: Solution) -> Table:
    """What leaves, travels and arrives along each delayed arc, in the periods when it is used."""
    network, flows = optimum.network, optimum.flow_column
    arcs, names = network.arcs, network.nodes.ids
    delayed = np.flatnonzero(arcs.delay.units)
    delays = arcs.delay.floats[delayed].clip(0, network.period_count).astype(np.int64)
    sent = np.cumsum(flows.floats.reshape(network.period_count, len(arcs))[:, delayed] != 0, axis=0)
    earlier = np.arange(network.period_count)[:, None] - delays - 1
    arrived = np.where(earlier < 0, 0, np.take_along_axis(sent, earlier.clip(0), axis=0))
    places, periods = np.nonzero((sent > arrived).T)
    rows = delayed[places]

    def left(at: int, ago: int) -> Number:
        amounts = optimum.arrivals if ago else flows
        return amounts[(periods[at] - ago) * len(arcs) + rows[at]] if periods[at] >= ago else 0

    columns = [
        _Column(tr("From"), lambda at: names[arcs.tail[rows[at]]]),
        _Column(tr("To"), lambda at: names[arcs.head[rows[at]]]),
        _Column(tr("Period"), lambda at: network.periods[periods[at]]),
        _Column(tr("Leaving"), lambda at: left(at, 0), "amount"),
        _Column(tr("Arriving"), lambda at: left(at, delays[places[at]]), "amount"),
        _Column(tr("On the way"), lambda at: on_the_way(optimum, rows[at], periods[at]), "amount"),
        *_name_column(network, rows),
    ]
    return _table(tr("Delayed arcs"), network, len(rows), columns)


def period_table(optimum: Solution) -> Table:
    """A plan's amounts and cost in each period, over all nodes."""
    network = optimum.network
    columns = [_Column(tr("Period"), network.periods.__getitem__)]
    for key, title, values in plan_courses(optimum):
        unit: Unit = "money" if key in ("cost", "profit") else "amount"
        if unit == "money":
            charges = by_period(optimum, *optimum.charges.values())
            columns += _if_any(tr("Fixed charges"), charges, unit)
            opening = by_period(optimum, opening_costs(optimum))
            columns += _if_any(tr("Opening costs"), opening, unit)
        columns.append(_Column(title, values.__getitem__, unit))
    return _table(tr("By period"), network, len(network.periods), columns)
