"""The automatic method against LEMON and OR-Tools, at 80,000 arcs."""

from statistics import geometric_mean

from tests.benchmarks import networks, peers
from tests.benchmarks.cold import cold_solve
from tests.benchmarks.timing import duration, print_header, print_row, verdict

ARCS = 80_000
TARGETS = {1: 1.3, 8: 0.35, 64: 0.15}
LIMIT_SECONDS = 45


def run():
    print_header("segments", "family", "pwlgui", "LEMON", "OR-Tools", "ratio to the faster")
    ratios = {count: [_race(family, count) for family in networks.FAMILIES] for count in TARGETS}
    print_header("segments", "geometric mean", "target", "")
    for count, target in TARGETS.items():
        mean = geometric_mean(ratios[count])
        met = mean <= target and (count != 8 or max(ratios[count]) < 1)
        goal = f"{target}, and each below 1" if count == 8 else target
        print_row(count, f"{mean:.2f}", goal, verdict(met))


def _race(family, segments):
    """A peer that is stopped counts with its time limit, which is in its favour."""
    network = networks.network(family, ARCS, segments)
    solution, seconds = cold_solve(network)
    arrays = peers.expanded(network)
    or_tools = peers.race(peers.or_tools, arrays, LIMIT_SECONDS, solution.cost)
    limit = max(5, or_tools.seconds)
    lemon = peers.race(peers.lemon, arrays, limit, solution.cost)
    faster = min(lemon, or_tools)
    ratio = seconds / faster.seconds
    shown = f"{'' if faster.finished else 'below '}{ratio:.2f}"
    print_row(segments, family, duration(seconds), lemon, or_tools, shown)
    return ratio
