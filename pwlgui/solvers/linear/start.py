"""Where HiGHS starts on a network with gains: at an earlier answer, or at a lossless likeness."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pwlgui.model.expansion.expansion import Expansion
from pwlgui.model.expansion.plain import Plain
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Decimals, Flags, Floats, Rows
from pwlgui.solvers import convex, tolerance
from pwlgui.solvers.engines import Request
from pwlgui.solvers.linear.programme import Basis, Segments
from pwlgui.solvers.warm_start import by_id, carried_over

_LEAST_SEGMENTS = 60_000
"""Below this, HiGHS from cold takes no longer than loading the compiled simplex."""
_MILD = 0.5, 2.0
"""With gains beyond these, one likeness says little about the next."""
_LIKENESSES = 7
_DIGITS = 7
_NEAR = 1e-9


class _Point(NamedTuple):
    """Flows for the expansion, and by how much each segment costs more than the prices say."""

    flows: Floats
    reduced_costs: Floats


class LastBasis(NamedTuple):
    """What an answer keeps as its `warm`: where HiGHS ended, and on which arcs."""

    basis: object
    tail: Rows
    head: Rows
    counts: Rows

    @staticmethod
    def of(basis: object, plain: Plain) -> "LastBasis":
        return LastBasis(basis, plain.tail, plain.head, plain.curves.counts)

    def fits(self, plain: Plain) -> bool:
        return all(map(np.array_equal, self[1:], (plain.tail, plain.head, plain.curves.counts)))


def wants_a_likeness(network: Network) -> bool:
    expansion = network.expansion
    gain = expansion.terms.gain.floats
    is_large = len(expansion.plain.curves.slopes) >= _LEAST_SEGMENTS
    return is_large and expansion.hubs > 0 and _MILD[0] <= gain.min() <= gain.max() <= _MILD[1]


def starting_basis(request: Request, segments: Segments) -> object:
    """What `Highs.start_at` takes, or `None` to start from cold."""
    start = request.start
    if start and isinstance(start.warm, LastBasis) and start.warm.fits(segments.expansion.plain):
        return start.warm.basis
    if start and start.has_plan and len(start.flow_column) == len(start.network.unrolled.tail):
        point: _Point | None = _earlier(start, request.network, segments)
    else:
        point = _likeness(request, segments) if wants_a_likeness(request.network) else None
    return point and _basis(segments, point)


def _earlier(start: Solution, network: Network, segments: Segments) -> _Point:
    old, expansion = start.network, segments.expansion
    flows = expansion.lifted_flows(*carried_over(start.flow_column, start.amounts, old, network))
    cells = by_id(start.price_column, old, network, old.nodes.ids, network.nodes.ids)
    prices = tolerance.all_prices(expansion, cells, flows).floats
    plain, (taken, given) = expansion.plain, expansion.factors
    at_tail, at_head = taken.floats * prices[plain.tail], given.floats * prices[plain.head]
    reduced = plain.curves.slopes.floats - (at_head - at_tail)[segments.arc]
    size = (abs(at_tail) + abs(at_head))[segments.arc]
    return _Point(flows.floats, reduced * (abs(reduced) > _NEAR * size))


def _likeness(request: Request, segments: Segments) -> _Point | None:
    """Our own simplex, again and again, with each loss taken as it was the time before.

    What was lost becomes a demand where it failed to arrive, and its worth a cost on the arc.
    """
    expansion, plain = segments.expansion, segments.expansion.plain
    lost = 1 - expansion.terms.gain.floats
    flows, prices = np.zeros(len(lost)), np.zeros(len(plain.supply))
    point, found = None, None
    for _ in range(_LIKENESSES):
        supply = plain.supply.floats - np.bincount(plain.head, lost * flows, len(prices))
        slopes = plain.curves.slopes.floats + (lost * prices[plain.head])[segments.arc]
        like = _lossless(expansion, supply, slopes)
        part = Request(request.network.holding(like), "simplex", request.watch.quiet(), found)
        request.check()
        if not (found := convex.solve(part)).has_plan:
            break
        exact = found.plain_flows
        exact_prices = like.lifted_prices(found.price_column, exact)
        rise = exact_prices.take(plain.head) - exact_prices.take(plain.tail)
        flows, prices = exact.floats, exact_prices.floats - exact_prices.floats[expansion.world]
        point = _Point(flows, (like.plain.curves.slopes - rise.take(segments.arc)).floats)
    return point


def _lossless(expansion: Expansion, supply: Floats, slopes: Floats) -> Expansion:
    plain, amounts = expansion.plain, _rounded(supply)
    world = np.array([expansion.world])
    amounts = amounts.put(world, amounts.take(world) - Decimals.of([amounts.total()]))
    plain = replace(plain, supply=amounts, curves=replace(plain.curves, slopes=_rounded(slopes)))
    return replace(expansion, plain=plain, terms=expansion.terms.lossless())


def _rounded(values: Floats) -> Decimals:
    places = max(0, _DIGITS - int(np.log10(abs(values[:-1]).max(initial=1))))
    return Decimals(np.rint(np.clip(values * 10.0**places, -1e17, 1e17)).astype(np.int64), places)


def _basis(segments: Segments, point: _Point) -> Basis:
    """A forest that hangs from the hubs: of the segments in part use, then of those that tie."""
    expansion, plain, width = segments.expansion, segments.expansion.plain, segments.width
    filled, low = (
        segments.filled(each / segments.unit) for each in (point.flows, plain.curves.lower.floats)
    )
    near = _NEAR * (segments.start + filled)
    is_full = filled >= width - near
    in_part = (filled > low + near) & ~is_full
    ties = (point.reduced_costs == 0) & (width > low) & ~in_part
    order = np.concatenate([np.flatnonzero(in_part), np.flatnonzero(ties)])
    ends = (
        np.minimum(each, expansion.world)[segments.arc[order]] for each in (plain.tail, plain.head)
    )
    parent, chosen = list(range(expansion.world + 1)), []
    for column, first, second in zip(
        order.tolist(), *(each.tolist() for each in ends), strict=True
    ):
        while parent[first] != first:
            parent[first] = first = parent[parent[first]]
        while parent[second] != second:
            parent[second] = second = parent[parent[second]]
        if first != second:
            parent[min(first, second)] = max(first, second)
            chosen.append(column)
    basic: Flags = np.zeros(len(segments), bool)
    basic[chosen] = True
    return Basis(basic, is_full, np.equal(parent, np.arange(len(parent)))[:-1])
