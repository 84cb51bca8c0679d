"""Solving again after one arc's edit, at 8,000 arcs of 8 segments."""

import random
from dataclasses import replace
from functools import partial
from statistics import median

import numpy as np

from pwlgui.solvers.dispatch import solve
from tests.benchmarks import networks
from tests.benchmarks.cold import cold_solve
from tests.benchmarks.timing import duration, print_header, print_row, timed, verdict

EDITS = 150
PASSES = 3


def run():
    print_header("family", "arc edited", "cold", "median", "slowest", "target", "")
    for family in networks.FAMILIES:
        network = networks.network(family, 8000, 8)
        start, cold = cold_solve(network)
        target = max(cold / 10, 0.002)
        choices = {
            "any": range(len(network.arcs)),
            "in use": np.flatnonzero(start.flow_column.units),
        }
        for name, rows in choices.items():
            times = min((_times(start, rows, random.Random(1)) for _ in range(PASSES)), key=median)
            figures = map(duration, (cold, median(times), max(times), target))
            print_row(family, name, *figures, verdict(median(times) <= target))


def _times(start, rows, rng):
    costs, times = [], []
    for _ in range(EDITS):
        edited = _edited(start, rng.choice(rows), rng)
        solution, seconds = timed(partial(solve, edited, start=start))
        costs.append((edited, solution.cost))
        times.append(seconds)
    assert all(solve(edited).cost == cost for edited, cost in costs[::10])
    return times


def _edited(start, row, rng):
    """The arc's costs doubled or halved, or its capacity cut to half of its flow."""
    arc = start.network.arc(start.network.arcs.ids[row])
    curve = arc.curve
    options = (
        replace(curve, slopes=tuple(2 * slope for slope in curve.slopes)),
        replace(curve, slopes=tuple(slope // 2 for slope in curve.slopes)),
        curve.with_capacity(start.flow_column[row] // 2),
    )
    return start.network.put(arcs=[replace(arc, curve=rng.choice(options))])
