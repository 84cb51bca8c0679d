"""The most that each arc needs to carry, for the rows that tie a flow to its yes or no.

Each limit is derived from the network: at least one best plan keeps to all of them at once.
"""

import numpy as np

from pwlgui.model.values.decimals import Floats
from pwlgui.solvers.linear.programme import Segments

_MOST_ROUNDS, _MOST_WORK = 400, 5_000_000
"""A round carries a limit one arc further. Large networks get fewer."""
_WORTH_A_ROUND = 0.99
_ROUNDING = 1e-13
"""Floats are added up here, and a limit must never come out too low."""


def capacities(segments: Segments) -> Floats:
    return segments.flows(segments.width)


def limits(segments: Segments, known: Floats | None = None) -> Floats:
    """Infinite where none follows, which happens only with gains. `known` are limits that hold."""
    expansion = segments.expansion
    most = _by_balances(segments, capacities(segments) if known is None else known)
    if expansion.has_gains:
        return most
    # A best plan is made of paths, which the supplies bound, and of cycles.
    plain, circling = expansion.plain, _circling(segments, most)
    supply = np.maximum(segments.amounts(plain.supply), 0)
    most = np.minimum(most, _padded(supply.sum() + circling))
    # A path that enters the world has not begun there.
    ending = plain.head == expansion.world
    most[ending] = np.minimum(most[ending], _padded(supply[: expansion.world].sum() + circling))
    return _by_balances(segments, most)


def _padded(amount: float) -> float:
    return amount if amount == round(amount) and amount < 2**53 else amount * (1 + _ROUNDING)


def _circling(segments: Segments, most: Floats) -> float:
    """How much need go round in cycles, those through the world included.

    A cycle can be taken away at no cost, unless an arc on it is paid for its flow or must carry it.
    And once the choices are made, some best plan has an arc at a breakpoint on each of its cycles.
    """
    expansion, curves = segments.expansion, segments.expansion.plain.curves
    forced = segments.amounts(curves.lower.at_least(expansion.terms.minimum))
    paid = np.zeros(len(most))
    pays = segments.cost < 0
    np.maximum.at(paid, segments.arc[pays], (segments.start + segments.width)[pays])
    last_bend = np.where(
        curves.unlimited, segments.start[curves.starts[1:] - 1], capacities(segments)
    )
    by_costs, by_bends = (
        np.maximum(forced, np.minimum(each, most)).sum() for each in (paid, last_bend)
    )
    return float(min(by_costs, by_bends))


def throughputs(segments: Segments, most: Floats) -> tuple[Floats, Floats]:
    """The most that can leave each node over its arcs, and the most that can arrive."""
    expansion, plain = segments.expansion, segments.expansion.plain
    supply, (taken, given) = segments.amounts(plain.supply), expansion.factors
    arriving = np.bincount(plain.head, most * given.floats, len(supply))
    leaving = np.bincount(plain.tail, most * taken.floats, len(supply))
    found = []
    for amount, across in ((supply, arriving), (-supply, leaving)):
        total = np.maximum(amount + across, 0)
        total = np.where(total == np.rint(total), total, total + _ROUNDING * across)
        total[expansion.world :] = np.inf
        found.append(total)
    return found[0], found[1]


def _by_balances(segments: Segments, most: Floats) -> Floats:
    """No arc takes more than can reach its tail, or brings more than can go on from its head."""
    plain, (taken, given) = segments.expansion.plain, segments.expansion.factors
    for _ in range(max(10, min(_MOST_ROUNDS, _MOST_WORK // max(1, len(most))))):
        out_of, into = throughputs(segments, most)
        by_ends = np.minimum(out_of[plain.tail] / taken.floats, into[plain.head] / given.floats)
        before, most = most, np.minimum(most, by_ends)
        if not (most < _WORTH_A_ROUND * before).any():
            break
    return most
