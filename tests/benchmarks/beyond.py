"""Choices and gains, against HiGHS with its defaults on the textbook model.

The published cases are measured where `PWLGUI_CORPUS` names their folder.
"""

import os
import random
import resource
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean, median
from threading import Timer
from time import perf_counter

import numpy as np

import pwlgui
from pwlgui.model.errors import Cancelled
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.loader import LOADER
from tests.benchmarks import designs
from tests.benchmarks.timing import (
    against,
    best_of,
    duration,
    print_header,
    print_row,
    timed,
    verdict,
)
from tests.random_plans import network_of


def run():
    LOADER.wait(Watch())
    corpus = os.environ.get("PWLGUI_CORPUS")
    published = Path(corpus, "designs") if corpus else None
    # Memory is the process's peak, so the two that are measured come first, the smaller one first.
    river = _made("leaky", 100, 365)
    lossy, seconds = best_of(lambda: solve(replace(river)))
    print(f"\nleaky 100 365: {_peak(1.5)}")
    _large_search(large := _made("sites", 100, 1000))

    print_header("choices", "pwlgui", "HiGHS", "ratio")
    cases = {"sites 40 150": _made("sites", 40, 150), "lots 30 26": _made("lots", 30, 26)}
    for path in sorted(published.glob("orlib_*")) if published else ():
        cases[path.name] = pwlgui.load(path)
    ratios = []
    for name, network in cases.items():
        answer, ours = best_of(lambda network=network: solve(replace(network)))
        ratios.append(ours / (theirs := _by_highs(answer)))
        print_row(name, duration(ours), duration(theirs), f"{ratios[-1]:.2f}")
    print_row("geometric mean", "", *against(geometric_mean(ratios), 0.4))

    print_header("gains", "pwlgui", "against", "ratio", "target")
    _row("leaky 100 365", seconds, _by_highs(lossy), 0.25)
    if published:
        calvin = pwlgui.load(published / "calvin_links.csv.gz")
        answer, cold = best_of(lambda: solve(replace(calvin)))
        _row("CALVIN from cold", cold, _by_highs(answer), 2)
        _row("CALVIN after an edit (median of 9)", median(_after_edits(answer, 9)), cold, 0.25)

    for name, network in (("leaky 100 365", river), ("sites 100 1000", large)):
        slowest = max(_cancelling(network, after) for after in (0.1, 0.4, 1, 2, 2.5, 6))
        print(f"\nCancelling {name} takes at most {duration(slowest)}: {verdict(slowest < 1)}")


def _made(*size):
    return network_of(designs.make(*size))


def _peak(most):
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return f"{peak:.2f} GB at most; {most} GB: {verdict(peak < most)}"


def _row(name, ours, theirs, target):
    print_row(name, duration(ours), duration(theirs), *against(ours / theirs, target))


def _by_highs(answer):
    model = designs.textbook_model(answer.network)
    cost, seconds = best_of(lambda: designs.by_highs(model))
    assert answer.status == "optimal" and abs(cost - answer.cost) <= 1e-4 * abs(cost)
    return seconds


def _large_search(network):
    plan = solve(network, time_limit=10)
    gap = float((plan.cost - plan.bound) / plan.bound)
    print(f"\nsites 100 1000 after 10 s: {gap:.2%} above the bound; 2%: {verdict(gap <= 0.02)}")
    print(f"\nsites 100 1000: {_peak(2)}")


def _after_edits(answer, count):
    rng = random.Random(1)
    for _ in range(count):
        network = answer.network
        arc = network.arc(network.arcs.ids[rng.choice(np.flatnonzero(answer.flow_column.units))])
        dearer = replace(arc.curve, slopes=tuple(slope + 20 for slope in arc.curve.slopes))
        edited = network.put(arcs=[replace(arc, curve=dearer)])
        answer, seconds = timed(lambda edited=edited, start=answer: solve(edited, start=start))
        yield seconds


def _cancelling(network, after):
    watch, began = Watch(), perf_counter()
    (timer := Timer(after, watch.cancel)).start()
    with suppress(Cancelled):
        solve(replace(network), watch=watch)
    timer.cancel()
    return max(0, perf_counter() - began - after)
