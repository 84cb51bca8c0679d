"""Automatic layouts of 10,000 nodes, against the target of 3 s."""

import random
from functools import partial

from pwlgui.drawing.layout.arrange import LAYOUTS, arranged
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from tests.benchmarks.networks import network
from tests.benchmarks.timing import best_of, duration, print_header, print_row, verdict

NODES = 10_000
TARGET_SECONDS = 3


def _joined(pairs):
    curve = Curve((1,), (1,))
    arcs = [Arc(f"a{i}", f"n{tail}", f"n{head}", curve) for i, (tail, head) in enumerate(pairs)]
    return Network.of([Node(f"n{i}") for i in range(NODES)], arcs)


def _networks():
    rng = random.Random(1)
    yield "random", network("random", 8 * NODES, 1)
    yield "grid", network("grid", 4 * NODES - 1, 1)
    yield "tree", _joined((rng.randrange(node), node) for node in range(1, NODES))
    yield "chain", _joined((node - 1, node) for node in range(1, NODES))
    yield "star", _joined((0, node) for node in range(1, NODES))
    parts = ((node - rng.randint(1, node % 10), node) for node in range(NODES) if node % 10)
    yield "1,000 parts", _joined(parts)


def run():
    print_header("network", "nodes", "arcs", *LAYOUTS, f"target {TARGET_SECONDS} s")
    for name, one in _networks():
        times = [best_of(partial(arranged, one, kind))[1] for kind in LAYOUTS]
        sizes = f"{len(one.nodes):,}", f"{len(one.arcs):,}"
        print_row(name, *sizes, *map(duration, times), verdict(max(times) <= TARGET_SECONDS))
