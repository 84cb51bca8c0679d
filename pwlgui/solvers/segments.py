"""Finds each arc's segment, quickly where most arcs are idle."""

import numpy as np

from pwlgui.model.decimals import Integers, Rows


def segments_around(starts: Rows, ends: Integers, flow: Integers) -> tuple[Rows, Rows]:
    """The rows of the segments just above and just below each flow; the end one at a bound."""
    above = starts[:-1].copy()
    if len(ends) == len(flow):
        return above, above
    rows = np.flatnonzero(ends[above] <= flow)
    first, flow = above[rows], flow[rows]
    low, high = first, starts[rows + 1] - 1
    while (open_ := low < high).any():
        middle = (low + high) >> 1
        passed = open_ & (ends[middle] <= flow)
        low, high = np.where(passed, middle + 1, low), np.where(passed, high, middle)
    above[rows] = low
    below = above.copy()
    below[rows] -= (low > first) & (ends[low - 1] == flow)
    return above, below
