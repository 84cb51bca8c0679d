"""From an edit to repainted flows, and from a move to the sharp picture in a close view.

Where PWLGUI_BASELINE names the folder of another checkout, the two are measured by turns.
"""

import os
import tempfile
from pathlib import Path
from statistics import mean, median

import pwlgui
from tests.benchmarks.networks import FAMILIES, network
from tests.benchmarks.timing import against, duration, print_header, print_row
from tests.benchmarks.window import fresh

TURNS = 5


def _after_an_edit(path, checkout):
    return fresh("live", path, checkout=checkout)


def _sharp_when_close(path, checkout):
    panning, zooming, _ = fresh("frames", path, checkout=checkout)["close"]
    return mean([panning[1], zooming[1]])


def run():
    checkouts = [None, *filter(None, [os.environ.get("PWLGUI_BASELINE")])]
    rows = [("edit to repainted flows", _after_an_edit, family, 8000) for family in FAMILIES]
    rows.append(("sharp in a close view", _sharp_when_close, "grid", 10_000))
    print_header("what", "8 segments", "pwlgui", "baseline", "ratio", "target")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "network.pwl.json"
        for name, measure, family, arcs in rows:
            pwlgui.save(network(family, arcs, 8), path)
            turns = [[measure(path, each) for each in checkouts] for _ in range(TURNS)]
            ours, *other = map(median, zip(*turns, strict=True))
            cells = (duration(other[0]), *against(ours / other[0], 0.5)) if other else [""] * 3
            print_row(name, f"{family}, {arcs:,} arcs", duration(ours), *cells)
