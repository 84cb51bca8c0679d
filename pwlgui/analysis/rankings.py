"""The arcs most worth widening, and those that the network can least do without."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pwlgui.analysis.detours import Detours
from pwlgui.analysis.sensitivity import capacity_value
from pwlgui.model.network import Network
from pwlgui.model.numbers import Number, brief, exact
from pwlgui.model.solution import Solution
from pwlgui.model.table import Cell, Table
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch


@dataclass(frozen=True)
class Ranking:
    """`arc_ids[i]` is the arc of `table.rows[i]`. `note` explains the list, or why it is empty."""

    table: Table
    arc_ids: Sequence[str]
    note: str


def bottlenecks(solution: Solution, watch: Watch | None = None) -> Ranking:
    """Full arcs where more capacity delivers more, and then those where it saves most."""
    network, watch = solution.network, watch or Watch()
    title, header = tr("Bottlenecks"), (tr("Capacity"), tr("Saving per unit"), tr("More capacity"))
    if solution.status != "optimal":
        return _ranking(network, title, header, [], _needs_an_optimum())
    detours = Detours(solution, watch)
    full = np.flatnonzero(~detours.can_rise[: len(network.arcs)] & ~network.shut_arcs)
    watch.begin(tr("Looking for bottlenecks"), len(full))
    ways_back = detours.first_detours(full, more=np.ones(len(full), bool))
    found = [
        (*capacity_value(detours, row, detour), row)
        for row, detour in zip(full.tolist(), ways_back, strict=True)
    ]
    found.sort(key=lambda entry: (not entry[1], -entry[0]))
    capacity = network.arcs.curves.capacity
    entries = [
        (row, (capacity[row], value, tr("Delivers more") if more else tr("Lowers the cost")))
        for value, more, row in found
        if value or more
    ]
    if not full.size:
        note = tr("No arc is full, so more capacity would save nothing.")
    elif not entries:
        note = tr("Some arcs are full, but widening any one of them alone would save nothing.")
    elif found[0][1]:
        note = tr("Where more is delivered, a negative saving is what each extra unit costs.")
    else:
        note = tr("Savings are for the first units of extra capacity, on one arc at a time.")
    return _ranking(network, title, header, entries, note)


def losses(solution: Solution, watch: Watch | None = None) -> Ranking:
    """Arcs whose closing leaves no answer, then delivers less, then costs most."""
    network, watch = solution.network, watch or Watch()
    title, header = tr("Losses"), (tr("Flow"), tr("Extra cost"), tr("If it is closed"))
    if solution.status != "optimal":
        return _ranking(network, title, header, [], _needs_an_optimum())
    detours, used = Detours(solution, watch), np.flatnonzero(solution.flow_column.units).tolist()
    watch.begin(tr("Closing each arc in turn"), len(used))
    harms = []
    for done, row in enumerate(used):
        watch.advance(done)
        steps = list(detours.towards(row, 0))
        stranded = detours.amount(abs(int(detours.flow[row])) - sum(amount for amount, _ in steps))
        lost = detours.amount(-sum(amount * detour.delivers for amount, detour in steps))
        rerouting = detours.cost(sum(amount * detour.unit_cost for amount, detour in steps))
        harm = (stranded, 0, 0) if stranded else (0, lost, rerouting - solution.arc_costs[row])
        if harm > (0, 0, 0):
            harms.append((harm, row))
    harms.sort(key=lambda entry: entry[0], reverse=True)
    entries = [(row, (solution.flow_column[row], *_harm_cells(*harm))) for harm, row in harms]
    if entries:
        note = tr("Each arc is closed on its own. Those that can be spared are not listed.")
    else:
        note = tr("Any one arc can be closed at no extra cost.")
    return _ranking(network, title, header, entries, note)


def _harm_cells(stranded: Number, lost: Number, extra_cost: Number) -> tuple[Cell, Cell]:
    if stranded:
        return None, tr("Infeasible: {amount} cannot be rerouted", amount=brief(stranded))
    effect = tr("Delivers {amount} less", amount=brief(lost)) if lost else tr("Costs more")
    return exact(extra_cost), effect


def _needs_an_optimum() -> str:
    return tr("This list needs an optimal answer.")


def _ranking(
    network: Network,
    title: str,
    header: Sequence[str],
    entries: Sequence[tuple[int, Sequence[Cell]]],
    note: str,
) -> Ranking:
    arcs, names = network.arcs, network.nodes.ids
    rows = [
        (arcs.ids[row], names[arcs.tail[row]], names[arcs.head[row]], *cells)
        for row, cells in entries
    ]
    table = Table(title, (tr("Arc"), tr("From"), tr("To"), *header), rows)
    return Ranking(table, [arcs.ids[row] for row, _ in entries], note)
