"""What delayed arcs hold and deliver in the period shown."""

import numpy as np

from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.numbers import Number


def arriving(solution: Solution, arcs: Rows, as_sent: bool = False) -> Decimals:
    """What reaches those arcs' heads in the period shown. Over a delay, it left earlier.

    It is measured after any loss, or else `as_sent`.
    """
    whole = solution if solution.is_totals else solution.entire
    amounts = whole.flow_column if as_sent else whole.arrivals
    if solution.is_totals:
        return amounts.take(arcs)
    delay = whole.network.arcs.delay.floats[arcs].clip(0, whole.network.period_count)
    left = solution.period - delay.astype(np.int64)
    cells = np.where(left < 0, len(arcs), np.arange(len(arcs)))
    flows = amounts.take(left.clip(0) * len(whole.network.arcs) + arcs)
    return flows.joined(Decimals.zeros(1)).take(cells)


def still_delivering(solution: Solution) -> Flags:
    """The arcs whose flow of earlier periods arrives in the period shown, or is yet to."""
    delay, period = solution.network.arcs.delay.floats, max(0, solution.period)
    since = max(0, period - int(delay.max(initial=0)))
    flows = solution.entire.flow_column.floats[since * len(delay) : period * len(delay)]
    ago = np.arange(period - since, 0, -1)[:, None]
    return np.asarray(((flows.reshape(len(ago), len(delay)) != 0) & (ago <= delay)).any(axis=0))


def on_the_way(whole: Solution, arc: int, period: int) -> Number:
    """What has left along that arc by the end of the period, and has not yet arrived."""
    arcs = whole.network.arcs
    periods = np.arange(max(0, period + 1 - int(arcs.delay[arc])), period + 1)
    return whole.total(whole.flow_column.take(periods * len(arcs) + arc))
