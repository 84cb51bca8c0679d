"""The automatic method against LEMON and OR-Tools, at 80,000 arcs."""

from statistics import geometric_mean

from tests.benchmarks import networks, peers
from tests.benchmarks.cold import cold_solve
from tests.benchmarks.timing import against, duration, print_header, print_row

ARCS = 80_000
TARGETS = {1: (0.55, 0.9), 8: (0.2, 0.5), 64: (0.06, 0.12)}
"""For each number of segments: of the geometric mean, and of the worst family."""
LIMIT_SECONDS = 45
MORE_TURNS, BRIEF_SECONDS = 6, 0.2
"""A shared machine's speed drifts by the second, so a brief race is run again, turn by turn."""


def run():
    print_header("segments", "family", "pwlgui", "LEMON", "OR-Tools", "ratio to the faster")
    ratios = {count: [_race(family, count) for family in networks.FAMILIES] for count in TARGETS}
    print_header("segments", "geometric mean", "target", "worst family", "target")
    for count, targets in TARGETS.items():
        found = geometric_mean(ratios[count]), max(ratios[count])
        print_row(count, *against(found[0], targets[0]), *against(found[1], targets[1]))


def _race(family, segments):
    """A peer that is stopped counts with its time limit, which is in its favour."""
    network = networks.network(family, ARCS, segments)
    solution, seconds = cold_solve(network)
    arrays = peers.expanded(network)
    or_tools = peers.race(peers.or_tools, arrays, LIMIT_SECONDS, solution.cost)
    limit = max(5, or_tools.seconds)
    lemon = peers.race(peers.lemon, arrays, limit, solution.cost)
    for _ in range(MORE_TURNS if lemon.seconds < BRIEF_SECONDS else 0):
        seconds = min(seconds, cold_solve(network)[1])
        lemon = min(lemon, peers.race(peers.lemon, arrays, limit, solution.cost))
    faster = min(lemon, or_tools)
    ratio = seconds / faster.seconds
    shown = f"{'' if faster.finished else 'below '}{ratio:.2f}"
    print_row(segments, family, duration(seconds), lemon, or_tools, shown)
    return ratio
