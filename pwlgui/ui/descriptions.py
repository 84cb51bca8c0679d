"""A node's or an arc's numbers, in words."""

from html import escape

import numpy as np

from pwlgui.drawing.appearance import and_back, brief_lower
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
from pwlgui.model.text import tr
from pwlgui.model.totals import AMOUNT_TITLES, Line
from pwlgui.model.values.numbers import Number, brief, exact

_MOST_SEGMENTS = 8


def flow_text(network: Network, amount: Number | None, signed: bool = False) -> str:
    return with_unit(brief(amount, 12, signed), network.details.flow_unit)


def cost_text(network: Network, amount: Number | None, signed: bool = False) -> str:
    return with_unit(brief(amount, 12, signed), network.details.cost_unit)


def result_text(network: Network, result: Line) -> str:
    """`Total cost 51`, or `Profit 120`."""
    sentence = tr("Profit {cost}") if result.key == "profit" else tr("Total cost {cost}")
    return sentence.format(cost=cost_text(network, result.value))


def arc_result(solution: Solution, row: int) -> str:
    network = solution.network
    flow = flow_text(network, solution.flow_column[row])
    if solution.returns[row]:
        flow = and_back(*(flow_text(network, each[row]) for each in solution.both_ways))
    cost = cost_text(network, solution.arc_cost(row))
    return tr("Flow {flow}, costing {cost}.", flow=flow, cost=cost)


def curve_result(solution: Solution, role: str, row: int) -> str:
    """Of an arc, or of the node's curve with that role."""
    if role == FLOW:
        return arc_result(solution, row)
    network, amount = solution.network, solution.shown_amount(role)[row]
    cost = solution.node_costs[role][row] if role in solution.node_costs else 0
    title = tr("Late") if amount < 0 else tr(AMOUNT_TITLES[role])
    if role == "sell" and cost <= 0:
        sentence, cost = tr("{title}: {amount}, earning {cost}."), -cost
    else:
        sentence = tr("{title}: {amount}, costing {cost}.")
    shown = flow_text(network, max(amount, -amount))
    return sentence.format(title=title, amount=shown, cost=cost_text(network, cost))


def node_result(solution: Solution, row: int, with_unmet: bool = True) -> list[str]:
    """What leaves or arrives over arcs in all, what is lacking, and the price."""
    network, lines = solution.network, []
    supply, unmet = network.nodes.supply[row], solution.unmet[row]
    sent, received = (each[row] for each in solution.sent_and_received)
    if sent or (not received and supply > 0):
        lines.append(tr("Sends {amount}.", amount=flow_text(network, sent)))
    if received or (not sent and supply < 0):
        lines.append(tr("Receives {amount}.", amount=flow_text(network, received)))
    if unmet and with_unmet:
        lines.append(tr("{amount} of its demand goes unmet.", amount=flow_text(network, unmet)))
    price = cost_text(network, solution.price_column[row])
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
    passed = exact(leaving - solution.sent_and_received[0][row])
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
    return lines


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
    return lines + node_result(solution, row) if solution else lines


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
