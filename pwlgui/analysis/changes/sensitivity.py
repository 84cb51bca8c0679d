"""What more capacity on a curve is worth, and how far its costs can move."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from pwlgui.analysis.changes.detours import AnyDetours, Detour, detours_of
from pwlgui.analysis.changes.held import Held
from pwlgui.model.curves.curve import Curve
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Flags, Rows
from pwlgui.model.values.numbers import Number
from pwlgui.model.watch import Watch

Shift: TypeAlias = tuple[Number | None, Number | None]
"""How far costs may fall (≤ 0) and rise (≥ 0) while the flows stay best; `None` for no limit."""


@dataclass(frozen=True)
class ArcSensitivity:
    """The figures of an arc, or of one of a node's curves, in one period.

    `capacity_value` is for the limit that the flow presses against. Where more capacity
    `delivers_more` per unit, in max-flow mode, it is minus what the extra delivery costs.
    `slope_shift` is for one amount added to all slopes. On a curve that costs both ways, that
    would make one direction cheaper as the other gets dearer, so `both_ways_shift` is for both
    costs together. With choices, all hold while those stay as they are.
    """

    capacity_value: Number
    slope_shift: Shift
    delivers_more: Number = 0
    both_ways_shift: Shift | None = None

    @property
    def cost_shift(self) -> Shift:
        """For the costs per unit as the user sees them."""
        return self.both_ways_shift or self.slope_shift


class Sensitivities(NamedTuple):
    """Figures for each period: by arc id, and by node id and the name of its curve."""

    arcs: dict[str, Sequence[ArcSensitivity]]
    nodes: dict[str, dict[str, Sequence[ArcSensitivity]]]


class _Probe(NamedTuple):
    """The first unit of a change in an amount: whether there is room, and what it would cost."""

    has_room: bool
    direct_cost: int
    detour: Detour | None


_NO_PART = ArcSensitivity(0, (None, None))


def arc_sensitivity(
    solution: Solution, row: int, watch: Watch | None = None, role: str = FLOW, period: int = 0
) -> ArcSensitivity:
    """Of the arc in that row, or with a `role` such as "make" of that node's curve."""
    return _figures(solution, [Spot(role, row, period)], watch or Watch())[0]


def sensitivity(solution: Solution, watch: Watch | None = None) -> dict[str, ArcSensitivity]:
    """Of every arc of a network without periods."""
    return {key: only for key, (only,) in every_sensitivity(solution, watch).arcs.items()}


def every_sensitivity(solution: Solution, watch: Watch | None = None) -> Sensitivities:
    network, periods = solution.network, solution.network.period_count
    items = [(FLOW, row) for row in range(len(network.arcs))]
    for name, column in network.nodes.curves.items():
        items += [(name, row) for row in column.rows.tolist()]
    spots = [Spot(*item, period) for item in items for period in range(periods)]
    figures = _figures(solution, spots, watch or Watch())
    found = Sensitivities({}, {})
    for index, (role, row) in enumerate(items):
        by_period = figures[index * periods : (index + 1) * periods]
        if role == FLOW:
            found.arcs[network.arcs.ids[row]] = by_period
        else:
            found.nodes.setdefault(network.nodes.ids[row], {})[role] = by_period
    return found


def in_play(network: Network) -> Flags:
    """For each arc of the expansion, whether its curve matters: it is neither shut nor too late."""
    expansion = network.expansion
    playing = np.arange(len(expansion.plain.tail)) < expansion.costed
    idle = np.tile(network.shut_arcs, network.period_count) | network.unrolled.late
    playing[: len(idle)] = ~idle
    return playing


def can_widen(network: Network) -> Flags:
    """The arcs of the expansion that are in play, less the shortages that their demand limits."""
    expansion, widens = network.expansion, in_play(network)
    if block := expansion.blocks.get("shortage"):
        limit = expansion.plain.curves.capacity.take(block.span)
        widens[block.span] = (limit + network.unrolled.supply.take(block.cells)).units < 0
    return widens


def users_limits(plan: Solution) -> Flags:
    """The arcs that can widen, less those that the plan's choices hold below their capacity."""
    held = Held.of(plan)
    return can_widen(plan.network) & ~held.shut & ~held.capped


def amount_at(solution: Solution, spot: Spot) -> Number:
    network = solution.network
    if spot.role == FLOW:
        return solution.flow_column[spot.period * len(network.arcs) + spot.row]
    return solution.amount(spot.role)[spot.period * len(network.nodes) + spot.row]


def curve_at(network: Network, spot: Spot) -> Curve:
    """The user's curve, as a solver sees it in that period. The spot must be in play."""
    if spot.role == FLOW:
        return network.unrolled.curves[spot.period * len(network.arcs) + spot.row]
    column = network.unrolled.node_curves[spot.role]
    return column.curves[column.slots[spot.period * len(network.nodes) + spot.row]]


def capacity_value(
    detours: AnyDetours, direct_cost: int, detour: Detour | None
) -> tuple[Number, Number]:
    """The saving on a unit beyond a limit, and how much more is delivered by it."""
    if detour is None or detour.delivers < 0:
        return 0, 0
    saving = -(direct_cost + detour.unit_cost)
    return detours.rate(saving if detour.delivers else max(saving, 0)), detour.delivers


def _figures(solution: Solution, spots: Sequence[Spot], watch: Watch) -> list[ArcSensitivity]:
    network, detours = solution.network, detours_of(solution, watch)
    playing, widens = in_play(network), users_limits(solution)
    rows = {spot: network.expansion.row_of(spot) for spot in spots}
    live = {spot: row for spot, row in rows.items() if row is not None and playing[row]}
    arcs = np.array(list(live.values()), np.int64)
    twin = detours.expansion.twin[arcs]
    amounts = detours.flow[arcs] - np.where(twin >= 0, detours.flow[twin], 0)
    two_way = (twin >= 0) | (detours.expansion.plain.curves.lower.units[arcs] < 0)
    ups, downs = _probes(detours, arcs, twin, np.asarray(amounts > 0), amounts < 0, watch)
    found = {}
    for index, spot in enumerate(live):
        watch.check()
        up, down, amount = ups[index], downs[index], int(amounts[index])
        pressing = down if amount < 0 else up
        value: tuple[Number, Number] = 0, 0
        if not pressing.has_room and widens[arcs[index]]:
            value = capacity_value(detours, pressing.direct_cost, pressing.detour)
        more, less = _margin(detours, up), _margin(detours, down)
        shift: Shift = (None if more is None else -more, less)
        both_ways = None
        if spot.role == "through":
            shift = _within(shift, curve_at(network, spot).slopes[0])
        elif two_way[index] and (curve := curve_at(network, spot)).costs_both_ways:
            both_ways = _within(_both_ways(amount, more, less), curve.least_cost_either_way)
        found[spot] = ArcSensitivity(value[0], shift, value[1], both_ways)
    return [found.get(spot, _NO_PART) for spot in spots]


def _probes(
    detours: AnyDetours, arcs: Rows, twin: Rows, positive: Flags, negative: Flags, watch: Watch
) -> tuple[list[_Probe], list[_Probe]]:
    """For each arc, the first unit of a higher amount and of a lower one."""
    up_by_twin, down_by_twin = (twin >= 0) & negative, (twin >= 0) & ~positive
    rows = np.concatenate([np.where(up_by_twin, twin, arcs), np.where(down_by_twin, twin, arcs)])
    more = np.concatenate([~up_by_twin, down_by_twin])
    room = np.where(more, detours.can_rise[rows], detours.can_fall[rows])
    searched = np.flatnonzero(room | np.concatenate([~negative, negative]))
    watch.begin(tr("Working out the sensitivity"), len(searched))
    ways = detours.first_detours(rows[searched], more[searched])
    found = dict(zip(searched.tolist(), ways, strict=True))
    each = enumerate(zip(room.tolist(), detours.direct_costs(rows, more).tolist(), strict=True))
    probes = [_Probe(has_room, cost, found.get(index)) for index, (has_room, cost) in each]
    return probes[: len(arcs)], probes[len(arcs) :]


def _margin(detours: AnyDetours, probe: _Probe) -> Number | None:
    """By how much that change fails to pay. No change of cost makes it worth delivering less."""
    if not probe.has_room or probe.detour is None or probe.detour.delivers:
        return None
    return detours.rate(probe.direct_cost + probe.detour.unit_cost)


def _both_ways(amount: int, more: Number | None, less: Number | None) -> Shift:
    """A fall draws flow onto the arc, in whichever direction it runs, and a rise drives it off."""
    if not amount:
        return max((-margin for margin in (more, less) if margin is not None), default=None), None
    onto, off = (more, less) if amount > 0 else (less, more)
    return None if onto is None else -onto, off


def _within(shift: Shift, cost: Number) -> Shift:
    """For a cost that cannot fall below zero, so that a limit beyond that is none."""
    fall, rise = shift
    return None if fall is None or fall <= -cost else fall, rise
