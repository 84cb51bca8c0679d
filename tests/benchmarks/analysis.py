"""Sensitivity, rankings and cost curves, with the compiled code already in its cache."""

from dataclasses import replace
from functools import cache, partial
from time import perf_counter

import numpy as np

from pwlgui.analysis.changes.rankings import bottlenecks, losses
from pwlgui.analysis.changes.sensitivity import arc_sensitivity, sensitivity
from pwlgui.analysis.curves.amount_curve import amount_curve
from pwlgui.analysis.curves.item_curves import capacity_curve, shift_curve
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from tests.benchmarks.networks import network
from tests.benchmarks.timing import against, best_of, duration, print_header, print_row

FAMILIES = ("random", "grid", "transport")
SEGMENTS = 8


def _busiest(solution):
    return int(np.argmax(solution.flow_column.units))


def _for_busiest(curve, solution):
    return curve(solution.network, solution.network.arcs.ids[_busiest(solution)])


def _one_arc(solution):
    return arc_sensitivity(solution, _busiest(solution))


def _pinched_bottlenecks(solution):
    return bottlenecks(_pinched(solution))


@cache
def _pinched(solution):
    """Few arcs of these networks are full, so each used arc is cut off at its flow."""
    arcs = [solution.network.arc(key) for key, flow in solution.flows.items() if flow]
    full = [replace(arc, curve=arc.curve.with_capacity(solution.flows[arc.id])) for arc in arcs]
    return replace(solution, network=solution.network.put(arcs=full))


WORK = {
    8_000: {
        "one arc's figures": _one_arc,
        "all arcs' figures": sensitivity,
        "bottlenecks, all used arcs full": _pinched_bottlenecks,
        "losses": losses,
        "amount curve": lambda solution: amount_curve(solution.network),
        "capacity curve": partial(_for_busiest, capacity_curve),
        "shift curve": partial(_for_busiest, shift_curve),
    },
    100_000: {
        "one arc's figures": _one_arc,
        "capacity curve": partial(_for_busiest, capacity_curve),
    },
}


def _cell(work, solution):
    result, seconds = best_of(partial(work, solution))
    corners = f", {len(result.points):,} corners" if hasattr(result, "points") else ""
    return duration(seconds) + corners


class _Onlooker(Watch):
    """Notes when each ranking so far is offered."""

    def __init__(self):
        self.offers = []
        super().__init__()

    def __setattr__(self, name, value):
        if name == "interim" and value:
            self.offers.append((perf_counter(), value.ids))
        super().__setattr__(name, value)


def _worst_twenty():
    solution, watch = solve(network("grid", 8_000, SEGMENTS)), _Onlooker()
    began = perf_counter()
    worst = losses(solution, watch).ids[:20]
    ended = perf_counter()
    known = next((at for at, ids in watch.offers if ids == worst), ended) - began
    print_header("losses, 8,000 arcs", "worst twenty shown", "all", "ratio", "target")
    print_row(
        "grid", duration(known), duration(ended - began), *against(known / (ended - began), 0.1)
    )


def run():
    _worst_twenty()
    print_header("arcs", "work", *FAMILIES)
    for arcs, jobs in WORK.items():
        solutions = [solve(network(family, arcs, SEGMENTS)) for family in FAMILIES]
        for name, work in jobs.items():
            print_row(f"{arcs:,}", name, *(_cell(work, solution) for solution in solutions))
