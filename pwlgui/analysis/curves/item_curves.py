"""Least total cost against the capacity or the costs of one arc, or of one of a node's curves."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from pwlgui.analysis import needs
from pwlgui.analysis.changes.detours import Detours
from pwlgui.analysis.curves.cost_curves import (
    CostCurve,
    NoCurve,
    cost_of_rest,
    optimum,
    plenty_for,
    with_ray,
)
from pwlgui.costs.polyline import Vertex, corners, height_at, slope
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.expansion.explanations import spot_title
from pwlgui.model.needs import require
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, exact
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve


@dataclass(frozen=True)
class _Subject:
    """The curve that is varied."""

    network: Network
    spot: Spot
    curve: Curve

    @staticmethod
    def of(network: Network, item_id: str, role: str) -> "_Subject":
        require(network, needs.COST_CURVES)
        if role == FLOW:
            spot = Spot(role, network.arcs.ids.index[item_id])
            return _Subject(network, spot, network.arc(item_id).curve)
        curve = getattr(network.node(item_id), role)
        if curve.runs_back:
            raise InputError(tr("There is no cost curve for a store that may deliver late."))
        return _Subject(network, Spot(role, network.nodes.ids.index[item_id]), curve)

    def having(self, curve: Curve) -> Network:
        network, row = self.network, self.spot.row
        if self.spot.role == FLOW:
            return network.put(arcs=[replace(network.arc(network.arcs.ids[row]), curve=curve)])
        change: dict[str, Any] = {self.spot.role: curve}
        return network.put([replace(network.nodes.record(row), **change)])

    def turned(self) -> "_Subject":
        """The same problem, with the arc drawn the other way."""
        arc, curve = self.network.arc(self.network.arcs.ids[self.spot.row]), self.curve.mirrored()
        turned = replace(arc, tail=arc.head, head=arc.tail, curve=curve)
        return _Subject(self.network.put(arcs=[turned]), self.spot, curve)

    def amount(self, solution: Solution) -> Number:
        role, row = self.spot[:2]
        return (solution.flow_column if role == FLOW else solution.amount(role))[row]

    @property
    def title(self) -> str:
        return spot_title(self.network, self.spot)


def capacity_curve(
    network: Network, item_id: str, watch: Watch | None = None, role: str = FLOW
) -> CostCurve:
    """The curve is cut off at each capacity, or continued at its last slope.

    For a two-way arc it is the capacity in the direction that the flow would take with no limit.
    """
    subject, watch = _Subject.of(network, item_id, role), watch or Watch()
    plenty, refusal = plenty_for(network), tr("There is no optimal answer at any capacity here.")
    backward = False
    if subject.curve.runs_back:
        roomy = replace(subject.curve.with_capacity(plenty), lower=-plenty)
        backward = subject.amount(optimum(subject.having(roomy), refusal, watch)) < 0
    ahead = subject.turned() if backward else subject
    curve = ahead.curve

    def widened(capacity: Number) -> Network:
        if curve.is_two_way and curve.capacity is not None:
            return subject.having(curve.one_way().with_capacity(capacity).two_way())
        wider = curve.with_capacity(capacity)
        return subject.having(wider.mirrored() if backward else wider)

    widest = curve.with_capacity(plenty)
    best = optimum(ahead.having(widest.one_way() if curve.runs_back else widest), refusal, watch)
    points: list[Vertex] = [(curve.least, best.cost or 0)]
    if ahead.amount(best) > curve.least:
        points = _cost_against_amount(best, ahead, [curve.least], watch)
    if points[-1][0] < plenty:
        points.append((plenty, points[-1][1]))
    points, final_slope = with_ray(corners(points), plenty)
    label = tr("Capacity of {arc}", arc=ahead.title)
    if role != FLOW:
        label = tr("{curve}: limit", curve=subject.title)
    return CostCurve(
        points,
        None,
        final_slope,
        curve.capacity,
        label,
        lambda x, start, watch: solve(widened(x), start=start, watch=watch),
    )


def shift_curve(
    network: Network, item_id: str, watch: Watch | None = None, role: str = FLOW
) -> CostCurve:
    """The same amount is added to all costs per unit, or to all selling prices.

    The curve's slope is the amount. An arc that costs both ways gets dearer both ways.
    """
    subject, watch = _Subject.of(network, item_id, role), watch or Watch()
    curve, plenty = subject.curve, plenty_for(network)
    by_amount = _cost_either_way(subject, plenty, watch)
    lowest: Number | None = -curve.slopes[0] if role == "through" else None
    label = tr("Change in the costs per unit of {arc}", arc=subject.title)
    if curve.costs_both_ways:
        lowest = -curve.least_cost_either_way
        by_amount = _by_size(by_amount, -curve.least_cost_either_way)
    if role == "sell":
        by_amount = [(-amount, cost) for amount, cost in reversed(by_amount)]
        label = tr("{curve}: change in the price", curve=subject.title)
    elif role != FLOW:
        label = tr("{curve}: change in the costs per unit", curve=subject.title)

    def shifted(shift: Number) -> Network:
        shift = -shift if role == "sell" else shift
        against = curve.segment_above(0) if curve.costs_both_ways else 0
        slopes = (
            exact(rate + (-shift if k < against else shift)) for k, rate in enumerate(curve.slopes)
        )
        return subject.having(replace(curve, slopes=tuple(slopes)))

    # Two neighbouring amounts are equally good at the shift that cancels the slope between them.
    ties = [(-slope(left, right), *left) for left, right in pairwise(by_amount)]
    points: list[Vertex] = [(shift, cost + shift * at) for shift, at, cost in reversed(ties)]
    least, most = by_amount[0][0], by_amount[-1][0]
    first_slope, final_slope = (None if end in (plenty, -plenty) else end for end in (most, least))
    if lowest is not None and (first_slope is not None or points[0][0] <= lowest):
        start = lowest, min(cost + lowest * amount for amount, cost in by_amount)
        points, first_slope = [start, *(point for point in points if point[0] > lowest)], None
    return CostCurve(
        points or [(0, by_amount[0][1])],
        first_slope,
        final_slope,
        0,
        label,
        lambda x, start, watch: solve(shifted(x), start=start, watch=watch),
    )


def _by_size(by_amount: list[Vertex], shift: Number) -> list[Vertex]:
    """The side of zero that is used at that shift of both costs. No higher shift changes it."""
    best, _ = min(by_amount, key=lambda point: point[1] + shift * max(point[0], -point[0]))
    sign = -1 if best < 0 else 1
    return sorted((sign * amount, cost) for amount, cost in by_amount if sign * amount >= 0)


def _cost_either_way(subject: _Subject, plenty: int, watch: Watch) -> list[Vertex]:
    """The least total cost with the amount fixed, wherever the most can still be delivered.

    Each direction is traced on a one-way arc of its own, which the expansion never splits.
    """
    directions = [(1, subject), *([(-1, subject.turned())] if subject.curve.runs_back else [])]
    found: list[tuple[Number, list[Vertex]]] = []
    refusals = []
    for sign, side in directions:
        curve = side.curve.one_way() if len(directions) > 1 else side.curve
        capped = side.having(curve.with_capacity(plenty) if curve.capacity is None else curve)
        try:
            best = optimum(
                capped, tr("There is no optimal answer, however these costs change."), watch
            )
        except NoCurve as refusal:
            refusals.append(refusal)
            continue
        points = _cost_against_amount(best, side, None, watch)
        found.append((_drained(best), [(sign * amount, cost) for amount, cost in points]))
    if not found:
        raise refusals[0]
    most = max(delivered for delivered, _ in found)
    points = sorted({point for delivered, side in found if delivered == most for point in side})
    # Zero stays even where it is no corner, because the shift of a two-way cost bends there.
    kept = set(corners(points))
    return [p for p in points if p in kept or (p[0] == 0 and subject.curve.costs_both_ways)]


def _drained(solution: Solution) -> Number:
    if solution.network.balance != "max-flow":
        return 0
    return solution.network.expansion.drained(solution.flow_column, solution.amounts).total()


def _cost_against_amount(
    best: Solution, subject: _Subject, goals: list[Number] | None, watch: Watch
) -> list[Vertex]:
    """The corners of the least total cost with the amount fixed, from `best` to each goal.

    With no `goals` it goes to both bounds, as far as it can without delivering less.
    """
    row = best.network.expansion.row_of(subject.spot)
    if row is None:
        return [(0, best.cost or 0)]
    detours, curve = Detours(best, watch), best.network.expansion.plain.curves[row]
    cost = (best.cost or 0) - curve.cost(subject.amount(best))
    traces = [
        cost_of_rest(detours, row, goal, cost, watch, keep_delivery=goals is None)
        for goal in goals or (curve.least, curve.finite_ends[-1])
    ]
    rest = sorted({point for trace in traces for point in trace})
    inner = [end for end in curve.finite_ends if rest[0][0] < end < rest[-1][0]]
    others = dict(rest) | {end: height_at(rest, end) for end in inner}
    amounts = sorted(others)
    on_the_curve = curve.costs(amounts)
    return corners((at, others[at] + cost) for at, cost in zip(amounts, on_the_curve, strict=True))
