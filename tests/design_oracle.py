"""A version 3 file's optimum by plain enumeration, written from the format's wording.

Every combination of choices is a network of straight arcs. Without gains the exact solver takes
it, and with them `glpsol --exact`. Nothing here reads the product's expansion.
"""

import shutil
import subprocess
import tempfile
from collections import defaultdict
from fractions import Fraction
from itertools import product
from math import inf, prod
from pathlib import Path
from typing import NamedTuple

import pytest

from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.solvers.dispatch import solve

WORLD = "world"
REWARD = 10**9
"""For a unit delivered in max-flow mode: more than all the costs of these small networks."""


class Link(NamedTuple):
    tail: str
    head: str
    low: Fraction
    high: Fraction | float
    slope: Fraction
    takes: Fraction = 1
    gives: Fraction = 1
    delivers: bool = False


class Option(NamedTuple):
    links: list[Link]
    constant: Fraction = 0


def at(value, period):
    value = value[period] if isinstance(value, list) else value
    return None if value is None else Fraction(str(value))


def stretches(curve, period, most=inf):
    """(from, to, slope) above zero, and the same below zero, turned round."""
    lower = at(curve.get("lower", 0), period)
    lower = -inf if lower is None else lower
    ends = [at(end, period) for end in curve["breakpoints"]]
    ends = [min(most, inf if end is None else end) for end in ends]
    slopes = [at(slope, period) for slope in curve["slopes"]]
    every = list(zip([min(0, lower), *ends], ends, slopes, strict=False))
    forward = [(max(0, start), end, slope) for start, end, slope in every if end > max(0, start)]
    backward = [
        (-min(0, end), -start, -slope) for start, end, slope in every if start < min(0, end)
    ]
    return forward, backward[::-1], max(0, lower)


def options(curve, period, ends, back_ends, most=inf, one_way=False):
    """The ways to use one curve in one period. The first is to leave it unused, if that is one."""
    forward, backward, least = stretches(curve, period, most)
    charge, minimum = (at(curve.get(key, 0), period) for key in ("charge", "minimum"))
    gain = at(curve.get("gain", 1), period)

    def filled(least):
        return [
            Link(*ends, min(max(0, least - start), end - start), end - start, slope, 1, gain)
            for start, end, slope in forward
        ]

    back = [Link(*back_ends, 0, end - start, slope, gain, 1) for start, end, slope in backward]
    unused = [] if least else [Option([])]
    least = max(least, minimum)
    has_room = bool(back) or (bool(forward) and forward[-1][1] >= least)
    if not has_room:
        return unused
    if curve.get("always_open"):
        unused = []
    if curve.get("discount"):
        found, before = [], 0
        for start, end, slope in forward:
            if end >= least:
                link = Link(*ends, max(start, least), end, slope, 1, gain)
                found.append(Option([link], charge + before - slope * start))
            before += slope * (end - start) if end < inf else 0
        return unused + found
    ways = [filled(least), back] if back and one_way else [filled(least) + back]
    return unused * bool(charge or minimum) + [Option(links, charge) for links in ways]


def unrolled(document):
    """The supplies, and for each curve in each period its options and the sites that it needs."""
    periods, balance = len(document.get("periods", [0])), document.get("balance", "exact")
    nodes = {node["id"]: node for node in document["nodes"]}
    supplies, parts = defaultdict(Fraction), []

    def inlet(name, period):
        return f"{name}/{period}" + "/in" * ("through" in nodes[name])

    for arc in document["arcs"]:
        tail, head, delay = arc["from"], arc["to"], arc.get("delay", 0)
        is_counted = any(
            {"minimum", "discount"} & set(nodes[n].get("through", ())) for n in (tail, head)
        )
        for period in range(periods - delay):
            ends = f"{tail}/{period}", inlet(head, period + delay)
            back_ends = f"{head}/{period}", inlet(tail, period)
            parts.append((options(arc, period, ends, back_ends, one_way=is_counted), {tail, head}))
    for (name, node), period in product(nodes.items(), range(periods)):
        here, supply = f"{name}/{period}", at(node.get("supply", 0), period)
        later = f"{name}/{period + 1}" if period + 1 < periods else WORLD
        supplies[here] += at(node.get("store", {}).get("initial", 0), 0) * (period == 0)
        if supply > 0 and balance != "exact":
            parts.append(([Option([Link(WORLD, here, 0, supply, 0)])], set()))
        elif supply < 0 and balance == "max-flow":
            parts.append(([Option([Link(here, WORLD, 0, -supply, 0, delivers=True)])], set()))
        else:
            supplies[here] += supply
        for key, ends, most, needs in (
            ("make", (WORLD, here), inf, {name}),
            ("sell", (here, WORLD), inf, {name}),
            ("store", (here, later), inf, {name}),
            ("through", (here + "/in", here), inf, set()),
            ("shortage", (WORLD, here), 0 if balance == "max-flow" else max(0, -supply), set()),
        ):
            if key in node:
                parts.append((options(node[key], period, ends, ends[::-1], most), needs))
    return supplies, parts


def combinations(document):
    """How many there are."""
    sites = sum(bool(node.get("opening_cost")) for node in document["nodes"])
    return 2**sites * prod(len(each) for each, _ in unrolled(document)[1])


def design_oracle(document):
    """(status, least cost, demand met in max-flow mode)."""
    supplies, parts = unrolled(document)
    costs = {node["id"]: at(node.get("opening_cost", 0), 0) for node in document["nodes"]}
    forced = {node["id"] for node in document["nodes"] if node.get("always_open")}
    sites = [name for name, cost in costs.items() if cost and name not in forced]
    best = None
    for flags in product((False, True), repeat=len(sites)):
        shut = {name for name, flag in zip(sites, flags, strict=True) if flag}
        opening = sum(cost for name, cost in costs.items() if name not in shut)
        allowed = [_emptied(each) if needs & shut else each for each, needs in parts]
        for chosen in product(*allowed):
            links = [link for option in chosen for link in option.links]
            has_gains = any(link.takes != link.gives for link in links)
            status, cost, met = (_by_glpsol if has_gains else _exactly)(supplies, links)
            if status == "unbounded":
                return status, None, None
            if status == "optimal":
                cost += opening + sum(option.constant for option in chosen)
                found = -round(met, 7), cost
                best = min(best or found, found)
    return ("optimal", best[1], -best[0]) if best else ("infeasible", None, None)


def _emptied(every):
    """At a shut site: the cheapest option that lets the amount be 0, held there."""
    idle = [option.constant for option in every[:1] if not any(link.low for link in option.links)]
    return [Option([], constant) for constant in idle]


def _exactly(supplies, links):
    names = {WORLD, *supplies, *(end for link in links for end in link[:2])}
    amounts = {**supplies, WORLD: -sum(supplies.values())}
    arcs = [
        Arc(
            str(k),
            tail,
            head,
            Curve((None if high == inf else high,), (slope - REWARD * gets,), low),
        )
        for k, (tail, head, low, high, slope, _, _, gets) in enumerate(links)
    ]
    answer = solve(Network.of([Node(name, amounts.get(name, 0)) for name in sorted(names)], arcs))
    if answer.status != "optimal":
        return answer.status, None, None
    met = sum(flow for flow, link in zip(answer.flow_column, links, strict=True) if link.delivers)
    return "optimal", answer.cost + REWARD * met, met


def _by_glpsol(supplies, links):
    rows = {name: defaultdict(Fraction) for name in supplies}
    for k, link in enumerate(links):
        rows.setdefault(link.tail, defaultdict(Fraction))[k] += link.takes
        rows.setdefault(link.head, defaultdict(Fraction))[k] -= link.gives
    rows.pop(WORLD, None)
    lines = [f"{_sum(terms)} = {float(supplies.get(name, 0))}" for name, terms in rows.items()]
    delivering, met = {k: -1 for k, link in enumerate(links) if link.delivers}, 0
    if delivering:
        status, least = _glpsol(delivering, lines, links)
        if status != "optimal":
            return status, None, None
        met = -least
        lines.append(f"{_sum(delivering)} <= {least * (1 - 1e-14)!r}")
    return *_glpsol({k: link.slope for k, link in enumerate(links)}, lines, links), met


def _sum(terms):
    return " ".join(["0 x0" * (0 not in terms), *(f"{float(v):+} x{k}" for k, v in terms.items())])


def _glpsol(cost, rows, links):
    if not shutil.which("glpsol"):
        pytest.skip("glpsol is not installed")
    bounds = (f"{float(link.low)} <= x{k} <= {float(link.high):+}" for k, link in enumerate(links))
    text = "\n".join(["Minimize", _sum(cost), "Subject To", *rows, "Bounds", *bounds, "End", ""])
    with tempfile.TemporaryDirectory() as folder:
        model, answer = Path(folder, "m.lp"), Path(folder, "m.txt")
        model.write_text(text)
        command = ["glpsol", "--exact", "--lp", model, "-w", answer]
        subprocess.run(command, check=True, capture_output=True)
        line = next(each for each in answer.read_text().splitlines() if each.startswith("s "))
    primal, dual, value = line.split()[4:]
    if primal != "f":
        return "infeasible", None
    return ("optimal", float(value)) if dual == "f" else ("unbounded", None)
