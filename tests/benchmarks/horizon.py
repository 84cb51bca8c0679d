"""Plans of 100 places over a year, against LEMON, OR-Tools and HiGHS on the ready expansion."""

import random
from dataclasses import replace
from functools import partial
from statistics import median

from pwlgui.model.periods.over_time import value_over_time, with_values
from pwlgui.model.periods.series import Series
from pwlgui.solvers.dispatch import solve
from tests.benchmarks import peers, plans
from tests.benchmarks.cold import cold_solve
from tests.benchmarks.timing import against, duration, print_header, print_row, timed

PLACES, DAYS, WEEKS = 100, 365, 52
LIMIT_SECONDS = 30
TRIES = 15


def run():
    solved = {family: cold_solve(plans.network(family, PLACES, DAYS)) for family in plans.FAMILIES}
    print_header("365 periods", "pwlgui", "LEMON", "OR-Tools", "HiGHS", "to the fastest", "target")
    for family, (solution, seconds) in solved.items():
        arrays = peers.expanded(solution.network)
        others = [
            peers.race(peer, arrays, LIMIT_SECONDS, solution.cost)
            for peer in (peers.lemon, peers.or_tools, peers.highs)
        ]
        print_row(family, duration(seconds), *others, *against(seconds / min(others).seconds, 0.5))

    print_header("family", "52 periods", "365 periods", "growth", "target")
    for family, (_, seconds) in solved.items():
        _, short = cold_solve(plans.network(family, PLACES, WEEKS))
        print_row(family, duration(short), duration(seconds), *against(seconds / short, 12))

    print_header("live answer", "edit", "median", "slowest", "median to cold", "target")
    for family, (start, seconds) in solved.items():
        for name, edits in EDITS.items():
            times = [timed(partial(solve, each, start=start))[1] for each in edits(start.network)]
            usual, ratio = median(times), median(times) / seconds
            print_row(family, name, duration(usual), duration(max(times)), *against(ratio, 0.1))


def _dearer_arcs(network):
    for name in random.Random(1).sample(list(network.arcs.ids), TRIES):
        arc = network.arc(name)
        dearer = replace(arc.curve, slopes=tuple(2 * slope for slope in arc.curve.slopes))
        yield network.put(arcs=[replace(arc, curve=dearer)])


def _greater_demands(network):
    rng = random.Random(1)
    for row in rng.sample(network.sinks.tolist(), TRIES):
        node = network.node(network.nodes.ids[row])
        amounts = list(value_over_time(node, "supply"))
        amounts[rng.randrange(DAYS)] *= 2
        yield network.put(nodes=[with_values(node, {"supply": Series(amounts)}, network.periods)])


EDITS = {
    "an arc's costs doubled, all year": _dearer_arcs,
    "a day's demand doubled": _greater_demands,
}
