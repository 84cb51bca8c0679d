"""The paper's two methods, compiled, against other solvers and on a published instance."""

import os
from pathlib import Path

import pwlgui
from tests.benchmarks import networks, peers
from tests.benchmarks.cold import cold_solve
from tests.benchmarks.timing import duration, print_header, print_row, verdict

RACES = (
    ("path", 8, "OR-Tools", peers.or_tools, 2),
    ("path", 64, "OR-Tools", peers.or_tools, 1),
    ("cycle", 8, "networkx", peers.networkx, 1),
)
NETGEN, NETGEN_OPTIMUM = "files/dimacs/netgen_8_14a.min", 1_772_056_888


def run():
    print_header("method", "segments", "pwlgui", "peer", "its time", "ratio", "target", "")
    for method, segments, name, peer, target in RACES:
        network = networks.network("random", 8000, segments)
        solution, seconds = cold_solve(network, method)
        theirs = peers.race(peer, peers.expanded(network), 30, solution.cost)
        ratio = seconds / theirs.seconds
        figures = duration(seconds), name, theirs, f"{ratio:.2f}", target
        print_row(method, segments, *figures, verdict(ratio <= target))

    if not (corpus := os.environ.get("PWLGUI_CORPUS")):
        print(f"\nSet PWLGUI_CORPUS to a folder with {NETGEN} to time that too.")
        return
    network = pwlgui.load(Path(corpus, NETGEN))
    print_header("method on netgen_8_14a", "cost", "steps", "time", "target 60 s")
    for method in ("path", "cycle", "simplex"):
        solution, seconds = cold_solve(network, method)
        assert solution.cost == NETGEN_OPTIMUM
        figures = f"{solution.cost:,}", f"{solution.steps:,}", duration(seconds)
        print_row(method, *figures, verdict(seconds <= 60))
