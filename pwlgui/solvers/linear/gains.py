"""The engine for networks with gains. HiGHS solves, and `tolerance.py` checks."""

from contextlib import suppress
from dataclasses import replace
from time import perf_counter

import numpy as np

from pwlgui.model.errors import SolverFault
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.approximate import tidied
from pwlgui.model.values.decimals import Decimals, Floats
from pwlgui.solvers import convex
from pwlgui.solvers.engines import Request
from pwlgui.solvers.evidence import certified
from pwlgui.solvers.linear.highs import Highs
from pwlgui.solvers.linear.no_optimum import FINE, without_optimum
from pwlgui.solvers.linear.programme import Constraints, Segments
from pwlgui.solvers.linear.start import LastBasis, starting_basis, wants_a_likeness

_ATTEMPTS: tuple[dict[str, object], ...] = (
    {},
    {"presolve": "off"},
    {"presolve": "off", "simplex_scale_strategy": 0},
)
"""Settings to try in turn, until an answer passes its check."""
_NOISE = 1e-12


def solve(request: Request) -> Solution:
    if wants_a_likeness(request.network) and not request.start:
        convex.load_kernels(request)
    request = request.begun()
    request.watch.begin(tr("Solving…"))
    began, segments = perf_counter(), Segments.scaled(request.network.expansion)

    def checked(options: dict[str, object], basis: object = None) -> Solution:
        draft = _attempt(request, segments, options, basis)
        return certified(replace(draft, seconds=perf_counter() - began))

    if basis := starting_basis(request, segments):
        with suppress(SolverFault):
            return checked({}, basis)
    for options in _ATTEMPTS[:-1]:
        with suppress(SolverFault):
            return checked(options)
    return checked(_ATTEMPTS[-1])


def _attempt(
    request: Request, segments: Segments, options: dict[str, object], basis: object
) -> Solution:
    network, expansion = request.network, segments.expansion
    highs, steps = Highs(segments.programme(), **FINE, **options), 0
    if basis:
        highs.start_at(basis)
    delivery_prices = Decimals.zeros(0)
    if network.balance == "max-flow":
        highs.set_cost(segments.delivery)
        if highs.run(request) != "optimal":
            return without_optimum(request, segments, options)
        delivery_prices, steps = tidied(highs.duals()[: expansion.cells]), highs.steps
        columns = np.flatnonzero(segments.delivery)
        # HiGHS may find its own maximum just out of reach, so later attempts ask for a hair less.
        most = -highs.cost * (1 - _NOISE * 10 * bool(options))
        highs.add(Constraints.one(most, np.inf, columns, 1.0))
        highs.set_cost(segments.cost)
    if highs.run(request) != "optimal":
        return without_optimum(request, segments, options)
    found = expansion.read(
        _flows(segments, highs.columns(), _NOISE / 100 if options else 100 * _NOISE)
    )
    prices = highs.duals()[: expansion.cells] * (segments.money / segments.unit)
    return Solution(
        network,
        "optimal",
        request.method,
        flow_column=found[FLOW],
        price_column=tidied(prices, slack=_NOISE),
        steps=steps + highs.steps,
        amounts={name: found[name] for name in network.nodes.curves if name in found},
        delivery_prices=delivery_prices,
        warm=None if len(delivery_prices) else LastBasis.of(highs.basis, expansion.plain),
    )


def _flows(segments: Segments, columns: Floats, least: float) -> Decimals:
    """In decimals, and exactly on a bound or a breakpoint where they lie as good as on it.

    Less than `least`, in HiGHS's units, is nothing.
    """
    plain, curves = segments.expansion.plain, segments.expansion.plain.curves
    flows = segments.flows(columns) * segments.unit
    traffic = np.zeros(len(plain.supply))
    for ends in (plain.tail, plain.head):
        np.maximum.at(traffic, ends, abs(flows))
    noise = _NOISE * np.minimum(traffic[plain.tail], traffic[plain.head]) + least * segments.unit
    found = tidied(np.where(abs(flows) <= noise, 0, flows), slack=10 * _NOISE)
    at_end = abs(curves.ends.floats - flows[segments.arc]) <= 10 * _NOISE * flows[segments.arc]
    found = found.put(segments.arc[at_end], curves.ends.take(at_end))
    at_lower = flows <= curves.lower.floats * (1 + 10 * _NOISE)
    found = found.put(at_lower, curves.lower.take(at_lower)).at_least(curves.lower)
    return found.put(~curves.unlimited, found.at_most(curves.capacity).take(~curves.unlimited))
