"""Opening and saving: time, growth with size, stalls of other threads, and the whole command."""

import gc
import json
import os
import subprocess
import sys
import threading
import time
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.solvers.dispatch import solve
from pwlgui.ui.application import SWITCH_SECONDS
from tests.benchmarks import networks
from tests.benchmarks.timing import against, duration, print_header, print_row, timed

PEER_SCRIPT = """
import json, sys
import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
with open(sys.argv[1]) as file:
    network = json.load(file)
rows, arcs = {node["id"]: i for i, node in enumerate(network["nodes"])}, network["arcs"]
ends, slopes = (np.array([arc[key] for arc in arcs]) for key in ("breakpoints", "slopes"))
tail, head = (np.repeat([rows[arc[key]] for arc in arcs], ends.shape[1]) for key in ("from", "to"))
solver = SimpleMinCostFlow()
added = solver.add_arcs_with_capacity_and_unit_cost(
    tail, head, np.diff(ends, prepend=0).ravel(), slopes.ravel())
solver.set_nodes_supplies(np.arange(len(rows)), [node["supply"] for node in network["nodes"]])
solver.solve()
flows = solver.flows(added).reshape(ends.shape).sum(axis=1).tolist()
flows = {arc["id"]: flow for arc, flow in zip(arcs, flows)}
print(json.dumps({"cost": solver.optimal_cost(), "flows": flows}))
"""
LOAD_SCRIPT = """
import sys, time, pwlgui.library
began = time.perf_counter()
pwlgui.load(sys.argv[1])
print(time.perf_counter() - began)
"""


def _process(*words):
    """(output, seconds, peak megabytes)."""
    began = time.perf_counter()
    peak = "import atexit; atexit.register(lambda: print(open('/proc/self/status').read()))\n"
    command = [sys.executable, "-c", peak + words[0], *map(str, words[1:])]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    seconds = time.perf_counter() - began
    result, status = output.split("Name:\t")
    return result, seconds, int(status.split("VmHWM:")[1].split()[0]) / 1000


def _longest_stall(work):
    """The longest wait of a thread that wakes every millisecond, as the window's would.

    It is in this process's CPU time, so that other programs on the machine do not count.
    """
    # Both as in the window.
    gc.freeze()
    sys.setswitchinterval(SWITCH_SECONDS)
    thread, longest = threading.Thread(target=work), 0
    thread.start()
    while thread.is_alive():
        began = time.process_time()
        time.sleep(0.001)
        longest = max(longest, time.process_time() - began)
    return longest


def _formats(folder):
    print_header(
        "format", "segments", "save", "open", "open a quarter", "growth", "longest stall", "peak"
    )
    for segments, extensions in (
        (1, ("pwl.json", "csv", "min")),
        (8, ("pwl.json", "csv", "xlsx", "graphml")),
    ):
        small, large = (networks.network("random", arcs, segments) for arcs in (25_000, 100_000))
        export = Export(large, solve(large))
        for extension in extensions:
            path, quarter = folder / f"large.{extension}", folder / f"small.{extension}"
            registry.write(quarter, Export(small, solve(small)))
            stall, saving = timed(partial(_longest_stall, partial(registry.write, path, export)))
            stall = max(stall, _longest_stall(partial(registry.read, path)))
            short, (long, _, peak) = (
                float(_process(LOAD_SCRIPT, quarter)[0]),
                _process(LOAD_SCRIPT, path),
            )
            times = map(duration, (saving, float(long), short))
            growth = f"{float(long) / short:.1f}×"
            print_row(extension, segments, *times, growth, duration(stall), f"{peak:.0f} MB")


def _whole_command(folder):
    print_header("family", "`pwlgui solve --json`", "json and OR-Tools", "ratio", "target")
    ours = "import sys, pwlgui.cli; sys.argv[1:1] = ['solve', '--json']; pwlgui.cli.main()"
    for family in networks.FAMILIES:
        (path := folder / "n.pwl.json").write_text(json.dumps(networks.make(family, 80_000, 8)))
        runs = [[_process(script, path) for script in (ours, PEER_SCRIPT)] for _ in range(7)]
        assert len({json.loads(output)["cost"] for pair in runs for output, _, _ in pair}) == 1
        mine, theirs = (min(seconds for _, seconds, _ in side) for side in zip(*runs, strict=True))
        print_row(family, duration(mine), duration(theirs), *against(mine / theirs, 0.8))


def run():
    if not os.access("/proc/self/status", os.R_OK):
        print("This section reads memory figures that only Linux gives.")
        return
    with TemporaryDirectory() as folder:
        for part in (_formats, _whole_command):
            part(Path(folder))
