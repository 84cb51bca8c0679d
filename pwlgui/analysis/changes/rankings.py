"""The limits most worth raising, and the arcs that the network can least do without."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from heapq import nlargest
from itertools import groupby
from math import log2
from time import monotonic
from typing import NamedTuple

import numpy as np

from pwlgui.analysis.changes.detours import AnyDetours, Detour, Detours, detours_of
from pwlgui.analysis.changes.held import with_held_note
from pwlgui.analysis.changes.sensitivity import capacity_value, users_limits
from pwlgui.analysis.changes.solving_again import change, solved_again
from pwlgui.analysis.going_short.shortfall import unplaced
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.expansion.explanations import spot_title
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.table import Cell, Table, readable
from pwlgui.model.text import tr
from pwlgui.model.values.approximate import derived_number
from pwlgui.model.values.decimals import Rows
from pwlgui.model.values.numbers import Number, brief, exact
from pwlgui.model.watch import Watch

_REACHES_TRACED = 100
"""How far a saving holds takes many searches, so only the best bottlenecks get it."""
_PERIOD = 1
"""The column that names the period."""
_INTERIM_ROWS = 20
_INTERIM_SECONDS = 0.1
_MOST_GUESSED = 500
_EIGHTHS = (1, 3, 5)
"""Shares of a flow at which to price one detour: small ones, as the flow will take several."""


@dataclass(frozen=True)
class Ranking:
    """Arcs and node curves, listed by how much they matter.

    `table.rows[i]` is about `spots[i]`, of the arc or node `ids[i]`. `note` explains the list, or
    why it is empty.
    """

    table: Table
    spots: Sequence[Spot]
    ids: Sequence[str]
    note: str

    @property
    def arc_ids(self) -> list[str]:
        return [key for key, spot in zip(self.ids, self.spots, strict=True) if spot.role == FLOW]


class _Bottleneck(NamedTuple):
    spot: Spot
    arc: int
    forward: bool
    detour: Detour
    value: Number


class _Harm(NamedTuple):
    """What closing an arc does, the worst first. `doubt` has the words for what is not exact."""

    stranded: Number
    lost: Number
    extra_cost: Number
    doubt: str = ""

    @property
    def rank(self) -> tuple[Number, Number, Number]:
        """Delivering more, as a lifted lower bound or a smaller backlog may, excuses no cost."""
        return self.stranded, max(0, self.lost), self.extra_cost


def bottlenecks(solution: Solution, watch: Watch | None = None) -> Ranking:
    """Limits where more room delivers more, and then those where it saves most.

    `watch.interim` holds the best of them while their reach is traced.
    """
    network, watch = solution.network, watch or Watch()
    title = tr("Bottlenecks")
    header = (
        tr("Capacity"),
        tr("Saving per unit"),
        tr("Effect of more capacity"),
        tr("For up to (units)"),
    )
    if not solution.has_plan:
        return _ranking(network, title, header, [], _needs_an_optimum())
    detours = detours_of(solution, watch)
    found, any_full = _bottlenecks(solution, detours, watch)
    watch.begin(tr("Looking for bottlenecks"), min(len(found), _REACHES_TRACED))
    entries: list[tuple[Spot, list[Cell]]] = []
    for each in found:
        effect = tr("Delivers more") if each.detour.delivers else tr("Lowers the cost")
        if each.detour.delivers and network.has_gains:
            effect = tr("Delivers {amount} more per unit", amount=brief(each.detour.delivers))
        limit = detours.amount(abs(int(detours.flow[each.arc])))
        entries.append((each.spot, [limit, each.value, effect, None]))
    best, by_period = entries[:_REACHES_TRACED], bool(network.periods)
    pending = tr("These are the largest savings. How many units each applies to is not known yet.")
    pending = with_held_note(solution, pending)
    watch.interim = _ranking(network, title, header, best, pending, by_period) if best else None
    for rank, (_, cells) in enumerate(best):
        watch.advance(rank)
        cells[-1] = _reach(network, detours, found[rank])
    if not any_full and network.nodes.curves:
        note = tr("No limit is reached, so more capacity would save nothing.")
    elif not any_full:
        note = tr("No arc is full, so more capacity would save nothing.")
    elif not entries and network.nodes.curves:
        note = tr("Some limits are reached, but raising any one of them alone would save nothing.")
    elif not entries:
        note = tr(
            "Some arcs are full, but adding capacity to any one of them alone would save nothing."
        )
    elif found[0].detour.delivers and network.has_gains:
        note = tr("A negative saving is what each extra unit of capacity adds to the cost.")
    elif found[0].detour.delivers:
        note = tr(
            "If more capacity delivers more, a negative saving is the cost of each extra unit."
        )
    elif network.periods:
        note = tr(
            "Each saving is for the first extra units of capacity, added in one place and one "
            "period."
        )
    else:
        note = tr("Each saving is for the first extra units of capacity, added in one place only.")
    return _ranking(network, title, header, entries, with_held_note(solution, note), by_period)


def in_runs(ranking: Ranking) -> Ranking:
    """A plan's bottlenecks, with one row for a limit's like periods that follow one another."""
    rows, firsts = list[Sequence[Cell]](), list[int]()
    before: object = None
    for place, (spot, row) in enumerate(zip(ranking.spots, ranking.table.rows, strict=True)):
        figures = row[_PERIOD + 1 :]
        if before == (spot._replace(period=spot.period - 1), figures):
            first = ranking.table.rows[firsts[-1]][_PERIOD]
            rows[-1] = (*row[:_PERIOD], f"{first} – {row[_PERIOD]}", *figures)
        else:
            rows.append(row)
            firsts.append(place)
        before = spot, figures
    spots, ids = [ranking.spots[k] for k in firsts], [ranking.ids[k] for k in firsts]
    return Ranking(replace(ranking.table, rows=rows), spots, ids, ranking.note)


def _bottlenecks(
    solution: Solution, detours: AnyDetours, watch: Watch
) -> tuple[list[_Bottleneck], bool]:
    """Best first, and whether any limit is reached at all."""
    twin, flow = detours.expansion.twin, detours.flow
    backward = ~detours.can_fall & (flow < 0)
    forward = ~detours.can_rise & ~((twin >= 0) & (flow[twin] > 0))
    full = np.flatnonzero((forward | backward) & users_limits(solution))
    arcs = full[detours.may_pay(full, forward[full])]
    watch.begin(tr("Looking for bottlenecks"), len(arcs))
    ways = detours.first_detours(arcs, forward[arcs])
    costs = detours.direct_costs(arcs, forward[arcs]).tolist()
    found = []
    for arc, cost, detour in zip(arcs.tolist(), costs, ways, strict=True):
        value, delivers_more = capacity_value(detours, cost, detour)
        if detour and (value or delivers_more):
            spot = detours.expansion.spot(arc)
            spot = spot._replace(backward=spot.backward or bool(backward[arc]))
            found.append(_Bottleneck(spot, arc, bool(forward[arc]), detour, value))
    found.sort(key=lambda each: (-each.detour.delivers, -each.value, each.spot))
    return found, bool(full.size)


def _reach(network: Network, detours: AnyDetours, found: _Bottleneck) -> Cell:
    """For how many units of extra capacity the first unit's saving holds."""
    most = None
    if found.spot.role == "shortage":
        demand = -network.unrolled.supply[found.spot.period * len(network.nodes) + found.spot.row]
        most = demand - detours.amount(int(detours.flow[found.arc]))
    reach = detours.reach(found.arc, found.forward, found.detour, most)
    return "∞" if reach is None else reach


def losses(solution: Solution, watch: Watch | None = None) -> Ranking:
    """Arcs whose closing, in all periods, leaves no answer, then delivers less, then costs most.

    The likeliest are tried first, and `watch.interim` holds the worst that are known so far.
    """
    network, watch = solution.network, watch or Watch()
    title, header = tr("Worst to lose"), (tr("Flow"), tr("Extra cost"), tr("If it is closed"))
    if not solution.has_plan:
        return _ranking(network, title, header, [], _needs_an_optimum())
    flows, count = solution.flow_column, len(network.arcs)
    arcs = np.arange(len(flows)) % max(1, count)
    carried = solution.tidy(abs(flows).summed_by(arcs, count))
    net, used = flows.summed_by(arcs, count), np.flatnonzero(carried.units)
    harms: list[tuple[_Harm, int]] = []

    def ranked(most: int, note: str) -> Ranking:
        entries = [
            (Spot(FLOW, row, backward=net[row] < 0), (carried[row], *_harm_cells(harm)))
            for harm, row in nlargest(most, harms, key=lambda entry: (entry[0].rank, -entry[1]))
        ]
        return _ranking(network, title, header, entries, note)

    order, shown = used[np.argsort(-carried.floats[used], kind="stable")], monotonic()
    detours = None if network.periods or network.goes_beyond else Detours(solution, watch)
    if detours:
        order[:_MOST_GUESSED] = _likely_worst_first(solution, detours, order[:_MOST_GUESSED])
    # A backlog that is left counts as not delivered, which a detour does not see.
    by_solving = network.balance == "max-flow" and "store" in network.nodes.curves
    for done, row in enumerate(order.tolist(), 1):
        watch.begin(tr("Closing each arc in turn"), len(used))
        watch.advance(done - 1)
        if not detours or by_solving or (detours.expansion.twin[row] >= 0 and network.nodes.curves):
            harm = _harm_by_solving(solution, row, watch)
        else:
            harm = _harm_by_rerouting(solution, detours, row)
        if harm.rank > (0, 0, 0):
            harms.append((harm, row))
        if monotonic() - shown >= _INTERIM_SECONDS:
            sentence = tr(
                "The worst so far, after trying {done} of {count} arcs. The likeliest are tried "
                "first."
            )
            note = sentence.format(done=f"{done:,}", count=f"{len(used):,}")
            watch.interim, shown = ranked(_INTERIM_ROWS, note), monotonic()
    if not harms:
        return ranked(0, tr("Any one arc can be closed at no extra cost."))
    note = tr(
        "Each row shows what happens if only that arc is closed. Arcs that can be closed at no "
        "extra cost are not listed."
    )
    if network.has_choices:
        note += " " + tr("What to open is chosen again each time.")
    return ranked(len(harms), note)


def _carrier(detours: Detours, row: int) -> int:
    """The arc itself, or its backward half if that is what the flow takes."""
    return row if detours.flow[row] else int(detours.expansion.twin[row])


def _likely_worst_first(solution: Solution, detours: Detours, busiest: Rows) -> Rows:
    """A few searches guess an arc's harm, where rerouting its flow may take a hundred."""
    flows = {row: abs(int(detours.flow[_carrier(detours, row)])) for row in busiest.tolist()}
    guesses: dict[int, _Harm] = {}
    for _, alike in groupby(flows, key=lambda row: round(3 * log2(flows[row]))):
        rows = list(alike)
        arcs = np.array([_carrier(detours, row) for row in rows])
        samples = [detours.detours_after(arcs, eighths) for eighths in _EIGHTHS]
        for row, *found in zip(rows, *samples, strict=True):
            shares = ((flows[row] + k) // len(found) for k in range(len(found)))
            steps = [(share, way) for share, way in zip(shares, found, strict=True) if way]
            guesses[row] = _harm(solution, detours, row, steps)
    return np.array(sorted(guesses, key=guesses.__getitem__, reverse=True), np.int64)


def _harm_by_rerouting(solution: Solution, detours: Detours, row: int) -> _Harm:
    return _harm(solution, detours, row, list(detours.towards(_carrier(detours, row), 0)))


def _harm(solution: Solution, detours: Detours, row: int, steps: list[tuple[int, Detour]]) -> _Harm:
    """Of closing the arc, if its flow takes those steps instead."""
    arc = _carrier(detours, row)
    if stranded := abs(int(detours.flow[arc])) - sum(amount for amount, _ in steps):
        return _Harm(detours.amount(stranded), 0, 0)
    lost = detours.amount(-sum(amount * int(detour.delivers) for amount, detour in steps))
    rerouting = detours.cost(sum(amount * detour.unit_cost for amount, detour in steps))
    return _Harm(0, lost, rerouting - solution.arc_costs[row])


def _harm_by_solving(solution: Solution, row: int, watch: Watch) -> _Harm:
    """For an arc that is several of the expansion, and for a network beyond the paper."""
    network, closed = solution.network, solution.network.arcs.closed.copy()
    closed[row] = True
    network = replace(network, arcs=replace(network.arcs, closed=closed))
    after = solved_again(network, solution, watch)
    if after.has_plan:
        harm = _Harm(0, *change(solution, after))
        is_sure = after.status == "optimal" or harm.rank <= (0, 0, 0)
        doubt = tr("the best found in {seconds} seconds", seconds=round(after.seconds))
        return harm if is_sure else harm._replace(doubt=f"{_harm_cells(harm)[1]} ({doubt})")
    if after.status == "unbounded":
        return _Harm(0, 0, 0)
    if after.trouble and after.trouble.kind == "imbalance":
        return _Harm(derived_number(abs(after.trouble.amounts).total()), 0, 0)
    if after.status == "infeasible" and not after.trouble:
        return _Harm(unplaced(network, watch.quiet()), 0, 0)
    doubt = tr("Infeasible: no plan keeps to every minimum order")
    flows = solution.flow_column.take(slice(row, None, len(network.arcs)))
    return _Harm(abs(flows).total(), 0, 0, doubt if after.trouble else tr("No plan was found"))


def _harm_cells(harm: _Harm) -> tuple[Cell, Cell]:
    if harm.doubt:
        return None if harm.stranded else harm.extra_cost, harm.doubt
    if harm.stranded:
        return None, tr("Infeasible: {amount} cannot be rerouted", amount=brief(harm.stranded))
    if harm.lost > 0:
        return exact(harm.extra_cost), tr("Delivers {amount} less", amount=brief(harm.lost))
    if harm.lost < 0:
        words = tr("Costs more, but delivers {amount} more", amount=brief(-harm.lost))
        return exact(harm.extra_cost), words
    return exact(harm.extra_cost), tr("Costs more")


def _needs_an_optimum() -> str:
    return tr("This list needs an optimal answer.")


def _ranking(
    network: Network,
    title: str,
    header: Sequence[str],
    entries: Sequence[tuple[Spot, Sequence[Cell]]],
    note: str,
    by_period: bool = False,
) -> Ranking:
    """An arc is named in the direction of the flow. An entry's second cell is money."""
    spots, rows = [spot for spot, _ in entries], []
    ids = [(network.arcs if spot.role == FLOW else network.nodes).ids[spot.row] for spot in spots]
    for spot, cells in entries:
        when = [network.periods[spot.period]] if by_period else []
        shown = map(readable, cells) if network.has_gains else cells
        rows.append((spot_title(network, spot), *when, *shown))
    first = tr("Arc") if all(spot.role == FLOW for spot in spots) else tr("Limit")
    header = (first, *([tr("Period")] if by_period else []), *header)
    table = Table(title, header, rows, [2 + by_period], network.details.cost_unit)
    return Ranking(table, spots, ids, note)
