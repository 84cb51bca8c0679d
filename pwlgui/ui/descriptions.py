"""A node's or an arc's numbers, in words."""

from html import escape

import numpy as np

from pwlgui.drawing.appearance import and_back, and_fixed, brief_lower
from pwlgui.drawing.node_text import doings
from pwlgui.editor.edits.node_curves import as_shown, late_cost
from pwlgui.editor.selection import Selection
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import with_unit
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.field_text import number_line
from pwlgui.model.fields import NODE_CURVES, single_numbers
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.table import Quotient, readable
from pwlgui.model.text import tr
from pwlgui.model.totals import AMOUNT_TITLES, Line
from pwlgui.model.values.approximate import difference
from pwlgui.model.values.numbers import Number, brief, exact, rounded
from pwlgui.model.verdict import for_the_same_delivery, price_note

_MOST_SEGMENTS = 8


def _figure(network: Network, amount: Number | None, signed: bool) -> str:
    is_endless = network.has_gains and (
        isinstance(readable(amount), Quotient) or bool(amount and rounded(amount, 7) != amount)
    )
    return brief(amount, None if is_endless else 12, signed)


def flow_text(network: Network, amount: Number | None, signed: bool = False) -> str:
    return with_unit(_figure(network, amount, signed), network.details.flow_unit)


def cost_text(network: Network, amount: Number | None, signed: bool = False) -> str:
    return with_unit(_figure(network, amount, signed), network.details.cost_unit)


def result_text(network: Network, result: Line) -> str:
    """`Total cost 51`, or `Profit 120`."""
    sentence = tr("Profit {cost}") if result.key == "profit" else tr("Total cost {cost}")
    return sentence.format(cost=cost_text(network, result.value))


def arc_result(solution: Solution, row: int) -> str:
    network = solution.network
    flow = flow_text(network, solution.flow_column[row])
    if solution.returns[row]:
        flow = and_back(*(flow_text(network, each[row]) for each in solution.both_ways))
    cost = _with_parts(solution, FLOW, row, solution.arc_cost(row))
    sentence = tr("Flow {flow}, costing {cost}.", flow=flow, cost=cost)
    sent, arrived = solution.flow_column[row], solution.arrivals[row]
    if sent == arrived or not (change := difference(arrived, sent, is_approximate=True)):
        return sentence
    more = (
        tr("Of this flow, {amount} arrives and {change} is lost.")
        if change < 0
        else tr("It gains {change} on the way, so {amount} arrives.")
    )
    texts = {"amount": arrived, "change": max(change, -change)}
    return f"{sentence} {more.format(**{k: flow_text(network, v) for k, v in texts.items()})}"


def _with_parts(solution: Solution, role: str, row: int, cost: Number) -> str:
    """`620`, or with a fixed charge `620 (40 × 3 + 500 fixed)`."""
    network = solution.network
    if role not in solution.charges or not (charge := solution.charges[role][row]):
        return cost_text(network, cost)
    running = cost_text(network, solution.running_costs[role][row])
    curve = solution.curves[row] if role == FLOW else getattr(network.nodes, role)[row]
    amount = (solution.flow_column if role == FLOW else solution.amount(role))[row]
    rate = curve.slopes[curve.segment_above(0)]
    if amount > 0 and not solution.is_totals and curve.cost(amount) == amount * rate:
        running = f"{_figure(network, amount, False)} × {cost_text(network, rate)}"
    return f"{cost_text(network, cost)} ({and_fixed(running, cost_text(network, charge))})"


def curve_result(solution: Solution, role: str, row: int) -> str:
    """Of an arc, or of the node's curve with that role."""
    if role == FLOW:
        return arc_result(solution, row)
    network, amount = solution.network, solution.shown_amount(role)[row]
    cost = solution.node_costs[role][row] if role in solution.node_costs else 0
    title = tr("Late") if amount < 0 else tr(AMOUNT_TITLES[role])
    sentence, money = (
        tr("{title}: {amount}, costing {cost}."),
        _with_parts(solution, role, row, cost),
    )
    if role == "sell" and cost <= 0:
        sentence, money = tr("{title}: {amount}, earning {cost}."), cost_text(network, -cost)
        if charge := solution.charges_on(role)[row]:
            after = tr("{cost} after a fixed charge of {charge}")
            money = after.format(cost=money, charge=cost_text(network, charge))
    return sentence.format(title=title, amount=flow_text(network, max(amount, -amount)), cost=money)


def node_result(solution: Solution, row: int, with_unmet: bool = True) -> list[str]:
    """What leaves or arrives over arcs in all, what is lacking, and the price."""
    network, lines = solution.network, []
    if network.nodes.opening_cost[row] and not (network.nodes.closed | solution.unopened)[row]:
        lines.append(
            tr("Opened for {cost}.", cost=cost_text(network, network.nodes.opening_cost[row]))
        )
    supply, unmet = network.nodes.supply[row], solution.unmet[row]
    sent, received = (each[row] for each in solution.sent_and_received)
    if sent or (not received and supply > 0):
        lines.append(tr("Sends {amount}.", amount=flow_text(network, sent)))
    if received or (not sent and supply < 0):
        lines.append(tr("Receives {amount}.", amount=flow_text(network, received)))
    if unmet and with_unmet:
        lines.append(tr("{amount} of its demand goes unmet.", amount=flow_text(network, unmet)))
    if solution.tolerance and (growth := solution.stock_growth[row]):
        change = (
            tr("{amount} is lost in store.") if growth < 0 else tr("{amount} is gained in store.")
        )
        lines.append(change.format(amount=flow_text(network, max(growth, -growth))))
    if solution.unopened[row]:
        return [*lines, tr("Not opened, so it has no price.")]
    price = cost_text(network, solution.price_column[row])
    price = for_the_same_delivery(price, solution)
    if network.nodes.sell.present[row]:
        # Beside a selling price, the bare word would be taken for that.
        return [*lines, tr("One more unit here is worth {price}.", price=price)]
    return [*lines, tr("Price: {price}", price=price)]


def passing_through(solution: Solution, row: int) -> list[str]:
    """What arrives at a node and leaves again, in one period."""
    arcs, flows = solution.network.arcs, solution.flow_column
    starts, ends = arcs.tail == row, arcs.head == row
    along, against = (flows.take(np.flatnonzero(each)) for each in (starts & ~ends, ends & ~starts))
    leaving = along.above_zero().total() + (-against).above_zero().total()
    passed = difference(exact(leaving), solution.sent_and_received[0][row], solution.tolerance)
    if not passed and solution.network.nodes.supply[row]:
        return []
    return [tr("Passes on {amount}.", amount=flow_text(solution.network, passed))]


def _segment_lines(network: Network, curve: Curve, sign: int = 1) -> list[str]:
    lines = []
    for start, end, slope in curve.segments()[:_MOST_SEGMENTS]:
        amounts = {"start": brief_lower(start, 12), "end": flow_text(network, end)}
        cost = cost_text(network, sign * slope)
        lines.append(tr("{start} to {end}: {cost} a unit", cost=cost, **amounts))
    if len(curve.slopes) > _MOST_SEGMENTS:
        lines.append(tr("… {count} segments in all", count=len(curve.slopes)))
    if curve.lower:
        lines.append(tr("Lower bound: {amount}", amount=flow_text(network, curve.lower)))
    return lines


def _number_lines(network: Network, table: Nodes | Arcs, row: int) -> list[str]:
    lines = []
    for field in single_numbers(table.FIELDS):
        if (value := getattr(table, field.column)[row]) != field.default:
            lines.append(number_line(field, value, network.details.unit_of(field.unit)))
    flags = (each for each in table.beyond if each.kind == "flag")
    return lines + [each.heading for each in flags if getattr(table, each.column)[row]]


def _arc_lines(network: Network, solution: Solution | None, row: int) -> list[str]:
    lines = [network.arc_title(row)]
    curve = network.arcs.curves[row]
    lines += _segment_lines(network, curve.one_way() if curve.is_two_way else curve)
    lines += [tr("The same in both directions")] if curve.is_two_way else []
    lines += _number_lines(network, network.arcs, row)
    if network.shut_arcs[row]:
        lines.append(tr("Closed"))
    return [*lines, arc_result(solution, row)] if solution else lines


def _node_lines(network: Network, solution: Solution | None, row: int) -> list[str]:
    supply, lines = network.nodes.supply[row], [network.nodes.ids[row]]
    demand = -supply
    if network.supplies_and_needs(row):
        supply, demand = (each[row] for each in network.supplies_and_demands)
    if supply > 0:
        lines.append(tr("Supply: {amount}", amount=flow_text(network, supply)))
    if demand > 0:
        lines.append(tr("Demand: {amount}", amount=flow_text(network, demand)))
    for role, doing in doings(network, solution, row).items():
        lines.append(f"{tr(NODE_CURVES[role].title)} ({doing.text})")
        curve = getattr(network.nodes, role)[row]
        sign = NODE_CURVES[role].sign
        lines += [f"    {line}" for line in _segment_lines(network, as_shown(role, curve), sign)]
        if role == "store" and (late := late_cost(curve)) is not None:
            title, cost = tr("Cost of delivering late"), cost_text(network, late)
            lines.append("    " + tr("{title}: {value}", title=title, value=cost))
    lines += _number_lines(network, network.nodes, row)
    if network.nodes.closed[row]:
        lines.append(tr("Closed"))
    if solution is None:
        return lines
    caveat = "" if solution.unopened[row] else price_note(solution)
    return [*lines, *node_result(solution, row), *filter(None, [caveat])]


def item_lines(network: Network, solution: Solution | None, item: Selection) -> list[str]:
    """A title and then the numbers, of one node or arc."""
    if item.only_arc is not None:
        return _arc_lines(network, solution, network.arcs.ids.index[item.only_arc])
    if item.only_node is not None:
        return _node_lines(network, solution, network.nodes.ids.index[item.only_node])
    return []


def tooltip(network: Network, solution: Solution | None, item: Selection) -> str:
    """Always rich text, and escaped, so that Qt never guesses at markup in a user's names."""
    if not (lines := item_lines(network, solution, item)):
        return ""
    title, *lines = lines
    body = "".join(f"<br>{escape(line)}" for line in lines)
    return f"<p style='white-space:pre'><b>{escape(title)}</b>{body}</p>"
