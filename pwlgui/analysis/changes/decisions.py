"""Whether a site, or an arc with a charge or a minimum, is opened, and what would change that."""

from dataclasses import replace
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from pwlgui.analysis.changes.solving_again import Change, change, solved_again
from pwlgui.model.costing import FLOW, OPENING, SITE_ROLES
from pwlgui.model.curves.curve import Curve
from pwlgui.model.expansion.expansion import Spot
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import numbers_by_period, value_over_time, with_values
from pwlgui.model.solution import Solution
from pwlgui.model.values.approximate import derived_number
from pwlgui.model.values.columns import put_rows
from pwlgui.model.values.decimals import Flags
from pwlgui.model.values.numbers import Number, exact, rounded
from pwlgui.model.watch import Watch

Forcing: TypeAlias = Literal["open", "shut", "free"]
Turn: TypeAlias = Fraction | Literal["never"] | None


class Decision(NamedTuple):
    """What another `forcing` does to a plan. `other` is its answer, with a `change` if a plan.

    Below the `turn`, an opening cost or a charge in each period, the best plan uses the item, and
    above it not. It is `None` where that is not proved, and "never" where no charge would turn it.
    """

    forcing: Forcing
    other: Solution
    change: Change | None
    turn: Turn = None


def _item(network: Network, spot: Spot) -> Node | Arc:
    if spot.role == FLOW:
        return network.arcs.record(spot.row, network.nodes.ids)
    return network.nodes.record(spot.row)


def _by_period(network: Network, spot: Spot, name: str) -> list[Number]:
    return numbers_by_period(value_over_time(_item(network, spot), name), network.periods)


def charges_of(network: Network, spot: Spot) -> list[Number]:
    return _by_period(network, spot, "charge" if spot.role == FLOW else OPENING)


def forcing_of(network: Network, spot: Spot) -> Forcing | None:
    """`None` where there is nothing to decide. The spot is an arc, or has the role `OPENING`."""
    table = network.arcs if spot.role == FLOW else network.nodes
    if not table.beyond:
        return None
    minimums = _by_period(network, spot, "minimum") if spot.role == FLOW else []
    if not (any(charges_of(network, spot)) or any(minimums) or table.always_open[spot.row]):
        return None
    if table.closed[spot.row]:
        return "shut"
    if spot.role == FLOW and network.shut_arcs[spot.row]:
        return None  # It is a node that is closed.
    return "open" if table.always_open[spot.row] else "free"


def forced(network: Network, spot: Spot, forcing: Forcing) -> Network:
    name, rows = "arcs" if spot.role == FLOW else "nodes", np.array([spot.row])
    table = getattr(network, name)
    closed = put_rows(table.closed, rows, np.array([forcing == "shut"]))
    always_open = put_rows(table.always_open, rows, np.array([forcing == "open"]))
    return replace(network, **{name: replace(table, closed=closed, always_open=always_open)})


def _arcs_at(network: Network, spot: Spot) -> Flags:
    if spot.role == FLOW:
        return np.asarray(np.arange(len(network.arcs)) == spot.row, bool)
    return np.asarray((network.arcs.tail == spot.row) | (network.arcs.head == spot.row), bool)


def uses(plan: Solution, spot: Spot) -> Flags:
    """For each time that its charge may be due, whether the plan uses it. A site has one."""
    network = plan.network
    flows = plan.flow_column.units.reshape(network.period_count, len(network.arcs))
    used = np.asarray((flows[:, _arcs_at(network, spot)] != 0).any(axis=1), bool)
    if spot.role == FLOW:
        return used
    cells = slice(spot.row, None, len(network.nodes))
    amounts = (plan.amount(role).units[cells] for role in SITE_ROLES if role != FLOW)
    return np.array([used.any() or any(each.any() for each in amounts)])


def decide(plan: Solution, spot: Spot, watch: Watch) -> Decision:
    """By solving again: once, and with periods a few times more. `watch.interim` has no turn."""
    network, is_used = plan.network, uses(plan, spot).any()
    is_free = forcing_of(network, spot) == "free"
    forcing: Forcing = "free" if not is_free else "shut" if is_used else "open"
    other = solved_again(forced(network, spot, forcing), plan, watch)
    found = Decision(forcing, other, change(plan, other) if other.has_plan else None)
    if not is_free or plan.status != "optimal" or not any(charges_of(network, spot)):
        return found
    watch.interim = found
    if is_used:
        return found._replace(turn=_turn(plan, _unused(plan, spot, other, watch), spot, watch))
    # In a plan, forcing an arc open pays in every period, where using it may pay in one.
    if spot.role == FLOW and network.periods:
        other = solved_again(_with_charge(network, spot, 0), plan, watch)
    return found._replace(turn=_turn(other, plan, spot, watch))


def _unused(plan: Solution, spot: Spot, closed: Solution, watch: Watch) -> Solution:
    """The best plan that does without it. Closing it would also lift what it must do."""
    network, cells = plan.network, plan.network.unrolled
    at_site = np.tile(arcs := _arcs_at(network, spot), network.period_count)
    if (cells.curves.lower.units[at_site] > 0).any():
        return replace(closed, status="infeasible")
    if spot.role == FLOW:
        return closed
    node, mine = network.nodes.record(spot.row), slice(spot.row, None, len(network.nodes))
    roles = [role for role in SITE_ROLES if role != FLOW and getattr(node, role)]
    curves = [value_over_time(node, role) for role in roles]
    bounds = [each for curve in curves for each in numbers_by_period(curve.lower, network.periods)]
    if any((each or 0) > 0 for each in bounds):
        return replace(closed, status="infeasible")
    unused, supply = closed, cells.supply.units[mine]
    if node.initial_stock or (supply < 0).any() or (supply.any() and network.balance == "exact"):
        idle = with_values(node, dict.fromkeys(roles, Curve((0,), (0,))), network.periods)
        without = replace(network, arcs=replace(network.arcs, closed=network.arcs.closed | arcs))
        unused = solved_again(without.put([idle]), plan, watch)
    terms = cells.terms[FLOW]
    paid_anyway = terms.charge.only(terms.paid_anyway & at_site).total()
    return replace(unused, cost=exact((unused.cost or 0) + paid_anyway))


def _with_charge(network: Network, spot: Spot, charge: Number) -> Network:
    arc = network.arcs.record(spot.row, network.nodes.ids)
    return network.put(arcs=[with_values(arc, {"charge": charge}, network.periods)])


def _turn(using: Solution, unused: Solution, spot: Spot, watch: Watch) -> Turn:
    """The most that any plan saves for each charge that it pays.

    With periods, a plan that uses an arc less often may save more each time. So the network is
    solved again at the charge where the last plan stops paying, until none is left that pays.
    """
    turn: Fraction | None = None
    while {using.status, unused.status} <= {"optimal", "infeasible"}:
        if not (using.has_plan and unused.has_plan):
            return "never"
        lost, saved = change(using, unused)
        if lost:
            return "never"
        used, charges = uses(using, spot), charges_of(using.network, spot)
        is_forced = _item(using.network, spot).always_open
        paid = sum(each for each, is_due in zip(charges, used | is_forced, strict=False) if is_due)
        if using.tolerance:
            saved, paid = derived_number(saved + paid, using.cost or 0), 0
        each_time = Fraction(saved + paid) / used.sum().item() if used.any() else Fraction(0)
        if len(used) == 1 or (turn is not None and each_time <= turn):
            return max(each_time, turn or Fraction(0))
        turn = max(each_time, Fraction(0))
        using = solved_again(_with_charge(using.network, spot, rounded(turn, 15)), using, watch)
    return None
