"""Who goes short in a plan, when, and why."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pwlgui.analysis.changes.held import with_held_note
from pwlgui.analysis.changes.rankings import Ranking
from pwlgui.analysis.going_short.shortage_causes import Cause, Causes, Limit, periods_in_words
from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.model.details import with_unit
from pwlgui.model.expansion.expansion import Spot
from pwlgui.model.expansion.explanations import spot_title
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import summed
from pwlgui.model.solution import Solution
from pwlgui.model.table import Cell, Table, readable
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import brief
from pwlgui.model.watch import Watch

_EXPLAINED = 100
"""Each cause takes a search of the whole plan, so only those who lack most get one."""


@dataclass(frozen=True)
class Shortages(Ranking):
    """`limits[i]` are what keeps more from reaching the node of row `i`, in its worst period."""

    limits: Sequence[Sequence[Limit]] = ()


def shortages(solution: Solution, watch: Watch | None = None) -> Shortages:
    """The nodes with unmet demand, the most first. In a plan the cause is the worst period's."""
    network, watch = solution.network, watch or Watch()
    periods, count = network.periods, len(network.nodes)
    timing = (tr("When"), tr("Worst in")) if periods else ()
    title, header = tr("Shortages"), (tr("Node"), tr("Unmet"), tr("Demand"), *timing, tr("Why"))
    if not solution.has_plan:
        return Shortages(Table(title, header, []), [], [], tr("This list needs an optimal answer."))
    unmet = solution.tidy(summed(solution.unmet, network.period_count))
    if not (short := np.flatnonzero(unmet.units > 0).tolist()):
        return Shortages(Table(title, header, []), [], [], tr("Every demand is met."))
    demand = network.supplies_and_demands[1]
    owed = summed(solution.unmet - solution.gone_short, network.period_count)
    by_period, causes = solution.unmet.units.reshape(-1, count), Causes(solution, watch)
    spots, rows, limits = [], list[Sequence[Cell]](), []
    watch.begin(tr("Finding the causes"), len(short))
    for rank, row in enumerate(sorted(short, key=lambda row: -unmet[row])):
        watch.advance(rank)
        worst, lacking = int(by_period[:, row].argmax()), np.flatnonzero(by_period[:, row] > 0)
        when = (periods_in_words(network, lacking.tolist()), periods[worst]) if periods else ()
        cause = causes.of(worst * count + row) if rank < _EXPLAINED else Cause("")
        why = cause.text
        if owed[row]:
            amount = with_unit(brief(owed[row], 12), network.details.flow_unit)
            why = f"{tr('Still owed when the plan ends: {amount}.', amount=amount)} {why}".strip()
        spots.append(Spot("shortage", row, worst))
        lacks = readable(unmet[row]) if network.has_gains else unmet[row]
        rows.append((network.nodes.ids[row], lacks, demand[row], *when, why))
        limits.append(cause.limits)
    note = tr("Click a row to see the limits that cause it on the canvas.") if any(limits) else ""
    if periods:
        note = f"{tr('The cause shown is for the worst period.')} {note}".strip()
    ids = [network.nodes.ids[spot.row] for spot in spots]
    return Shortages(Table(title, header, rows), spots, ids, with_held_note(solution, note), limits)


def limit_table(network: Network, limits: Sequence[Limit]) -> Table:
    """A row for each limit in each period, with the amount that the canvas shows there."""

    def cells(row: int) -> list[Cell]:
        spot, amount, kind = limits[row]
        title = spot_title(network, spot)
        title = tr(kind, limit=title) if kind else title
        return [*network.periods[spot.period : spot.period + 1], title, amount]

    header = [*([tr("Period")] if network.periods else []), tr("Limit"), tr("Amount")]
    return Table(tr("Limits"), header, LazyRows(len(limits), cells))
