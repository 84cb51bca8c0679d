"""The total cost, found quickly where most arcs are idle.

`Curves.costs` gives the same, but reads every segment of each arc in use, which at 64 segments
would show in the time of a solve. The evidence check also gains a sum of its own.
"""

from operator import mul

import numpy as np

from pwlgui.model.values.decimals import INT64_SAFE, Integers, Rows, magnitude


def total_cost(starts: Rows, ends: Integers, slopes: Integers, flow: Integers, at: Rows) -> int:
    """The cost of flows that lie in the segments `at`. It reads no segment further up.

    Each unit is charged that segment's slope, less what it saves in the cheaper ones.
    """
    used = np.flatnonzero(flow != 0)
    first, at = starts[used], at[used]
    cost = _dot(slopes[at], flow[used])
    passed = _between(first, at)
    cost -= _dot(slopes[passed + 1] - slopes[passed], ends[passed])
    # Cost counts from zero flow, so breakpoints below zero were passed at no charge.
    two_way = used[ends[first] < 0]
    inner = _between(starts[two_way], starts[two_way + 1] - 1)
    return cost + _dot(slopes[inner + 1] - slopes[inner], np.minimum(ends[inner], 0))


def _between(first: Rows, stop: Rows) -> Rows:
    counts = stop - first
    rows: Rows = np.arange(counts.sum()) + np.repeat(stop - counts.cumsum(), counts)
    return rows


def _dot(first: Integers, second: Integers) -> int:
    if not first.size:
        return 0
    narrow = first.dtype != object and second.dtype != object
    if narrow and magnitude(first) * magnitude(second) * len(first) < INT64_SAFE:
        return int(first @ second)
    return sum(map(mul, first.tolist(), second.tolist()))
