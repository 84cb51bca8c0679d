"""Who goes short in an optimal answer, when, and why."""

from collections.abc import Sequence

import numpy as np

from pwlgui.analysis.rankings import Ranking
from pwlgui.analysis.shortage_causes import Causes
from pwlgui.model.expansion.expansion import Spot
from pwlgui.model.periods.summed import summed
from pwlgui.model.solution import Solution
from pwlgui.model.table import Cell, Table
from pwlgui.model.text import listed, tr
from pwlgui.model.values.decimals import Flags
from pwlgui.model.watch import Watch

_EXPLAINED = 100
"""Each cause takes a search of the whole plan, so only those who lack most get one."""
_SPANS_NAMED = 2


def shortages(solution: Solution, watch: Watch | None = None) -> Ranking:
    """The nodes with unmet demand, the most first. In a plan the cause is the worst period's."""
    network, watch = solution.network, watch or Watch()
    periods, count = network.periods, len(network.nodes)
    timing = (tr("When"), tr("Worst in")) if periods else ()
    title, header = tr("Shortages"), (tr("Node"), tr("Unmet"), tr("Demand"), *timing, tr("Why"))
    if solution.status != "optimal":
        return Ranking(Table(title, header, []), [], [], tr("This list needs an optimal answer."))
    unmet = summed(solution.unmet, network.period_count)
    if not (short := np.flatnonzero(unmet.units > 0).tolist()):
        return Ranking(Table(title, header, []), [], [], tr("Every demand is met."))
    demand = summed((-network.unrolled.supply).above_zero(), network.period_count)
    by_period, causes = solution.unmet.units.reshape(-1, count), Causes(solution, watch)
    spots, rows = [], list[Sequence[Cell]]()
    watch.begin(tr("Finding the causes"), len(short))
    for rank, row in enumerate(sorted(short, key=lambda row: -unmet[row])):
        watch.advance(rank)
        worst = int(by_period[:, row].argmax())
        when = (_spans(periods, by_period[:, row] > 0), periods[worst]) if periods else ()
        why = causes.of(worst * count + row) if rank < _EXPLAINED else ""
        spots.append(Spot("shortage", row, worst))
        rows.append((network.nodes.ids[row], unmet[row], demand[row], *when, why))
    note = tr("The cause is that of the worst period. Click a row to go there.") if periods else ""
    ids = [network.nodes.ids[spot.row] for spot in spots]
    return Ranking(Table(title, header, rows), spots, ids, note)


def _spans(periods: Sequence[str], chosen: Flags) -> str:
    """`Jan – Mar and Jul`, or with many gaps `40 periods, Jan – Dec`."""
    edges = np.flatnonzero(np.diff(chosen.astype(int), prepend=0, append=0)).reshape(-1, 2).tolist()

    def span(first: int, stop: int) -> str:
        return periods[first] if stop == first + 1 else f"{periods[first]} – {periods[stop - 1]}"

    if len(edges) <= _SPANS_NAMED:
        return listed([span(*each) for each in edges])
    whole = span(edges[0][0], edges[-1][1])
    return tr("{count} periods in {span}", count=int(chosen.sum()), span=whole)
