"""A decision in sentences."""

from pwlgui.analysis.changes.decisions import Decision, charges_of
from pwlgui.model.costing import FLOW
from pwlgui.model.details import with_unit
from pwlgui.model.expansion.expansion import Spot
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.table import readable, shown_cell
from pwlgui.model.text import listed, mark, tr
from pwlgui.model.values.numbers import Number

_CONDITIONS = {
    "open": mark("If it is forced open"),
    "shut": mark("If it is forced shut"),
    "free": mark("If the solver chooses"),
}
_NO_PLAN = {
    "unknown": mark("{condition}, a short search finds no plan."),
    "unbounded": mark("{condition}, the cost falls without end."),
    "infeasible": mark("{condition}, there is no feasible plan."),
}


def explain_decision(plan: Solution, spot: Spot, decision: Decision) -> list[str]:
    """A line on the other choice, and one on the turn where that is known."""
    network, said = plan.network, [_effect(plan.network, decision)]
    if decision.change and plan.status != "optimal":
        said.append(tr("That is compared with the best plan so far."))
    demand = 0 if spot.role == FLOW else network.supplies_and_demands[1][spot.row]
    if demand and decision.forcing == "shut":
        amount = _size(demand, network.details.flow_unit)
        said.insert(0, tr("Shutting it would also remove its demand of {amount}.", amount=amount))
    return [
        " ".join(said),
        *([_turn(network, spot, decision)] if decision.turn is not None else []),
    ]


def _size(value: Number, unit: str) -> str:
    return with_unit(shown_cell(readable(max(value, -value))), unit)


def _effect(network: Network, decision: Decision) -> str:
    other, condition = decision.other, tr(_CONDITIONS[decision.forcing])
    if decision.change is None:
        return tr(_NO_PLAN[other.status], condition=condition)
    (lost, extra), money = decision.change, network.details.cost_unit
    costs = tr("costs {amount} more") if extra > 0 else tr("costs {amount} less")
    changes = [costs.format(amount=_size(extra, money)) if extra else tr("costs the same")]
    if lost:
        delivers = tr("delivers {amount} less") if lost > 0 else tr("delivers {amount} more")
        changes.insert(0, delivers.format(amount=_size(lost, network.details.flow_unit)))
    if other.status == "optimal":
        return tr("{condition}, the plan {changes}.", condition=condition, changes=listed(changes))
    sentence = tr("{condition}, the best plan found in {seconds} seconds {changes}.")
    seconds = round(other.seconds)
    sentence = sentence.format(condition=condition, seconds=seconds, changes=listed(changes))
    if other.bound is None or other.cost is None:
        return sentence
    gap = _size(other.cost - other.bound, money)
    return f"{sentence} {tr('A longer search could lower that by up to {amount}.', amount=gap)}"


def _turn(network: Network, spot: Spot, decision: Decision) -> str:
    is_used, is_site = decision.forcing == "shut", spot.role != FLOW
    charge = tr("opening cost") if is_site else tr("fixed charge")
    if is_used and decision.turn == "never":
        return tr("It stays open whatever its {charge} is.", charge=charge)
    if isinstance(decision.turn, str) or not decision.turn:
        return tr("It would save nothing even with no {charge}.", charge=charge)
    if len(set(charges_of(network, spot))) > 1:
        sentence = tr("With one {charge} for all periods, it is worth using only below {amount}.")
    elif is_used and network.periods and not is_site:
        sentence = tr("It stays open in some period unless its {charge} rises above {amount}.")
    elif is_used:
        sentence = tr("It stays open unless its {charge} rises above {amount}.")
    else:
        sentence = tr("It is worth opening if its {charge} falls below {amount}.")
    amount = _size(decision.turn, network.details.cost_unit)
    return sentence.format(charge=charge, amount=amount)
