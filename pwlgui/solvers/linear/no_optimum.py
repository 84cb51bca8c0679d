"""Why a network with gains has no optimum: the nodes that cannot balance, or flow that grows."""

from dataclasses import replace

import numpy as np

from pwlgui.model.errors import SolverFault
from pwlgui.model.expansion.trouble import Trouble
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.approximate import derived, tidied
from pwlgui.model.values.decimals import Decimals, Floats, Rows
from pwlgui.solvers.engines import Request
from pwlgui.solvers.linear.highs import Highs
from pwlgui.solvers.linear.programme import Constraints, Programme, Segments

FINE = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
_NOTHING = 1e-10
_FOR_LATER = 1e-8


def without_optimum(request: Request, segments: Segments, options: dict[str, object]) -> Solution:
    """Infeasible wins over unbounded."""
    answer = Solution(request.network, "infeasible", request.method)
    if trouble := _imbalance(request, segments, options):
        trouble = replace(trouble, by_gains=_is_by_gains(request, segments), cure=_cure(request))
        cut = np.flatnonzero(trouble.weights.units)
        return replace(answer, cut_rows=cut, trouble=trouble)
    trouble = _growth(request, segments, options)
    return replace(answer, status="unbounded", cycle_rows=trouble.rows, trouble=trouble)


def _imbalance(request: Request, segments: Segments, options: dict[str, object]) -> Trouble | None:
    """Lets each node off some of what it must send or take, and lets off the least in all."""
    programme = segments.programme()
    (balances,) = programme.constraints
    forced = balances.value * programme.low[balances.column]
    needed = balances.low - np.bincount(balances.row, forced, len(balances.low))
    nodes = np.flatnonzero(needed)
    relief = (nodes, len(segments) + np.arange(len(nodes)), np.sign(needed[nodes]))
    free = _eased(programme, relief)
    highs = Highs(
        free.with_columns(np.ones(len(nodes)), np.zeros(len(nodes)), abs(needed[nodes])),
        **FINE,
        **options,
    )
    if highs.run(request) != "optimal":
        raise unexplained()
    let_off = highs.columns()[len(segments) :]
    found = let_off > _NOTHING * abs(needed[nodes])
    if not found.any():
        return None
    amounts = tidied((-let_off * relief[2])[found] * segments.unit)
    return Trouble("imbalance", nodes[found], amounts, tidied(highs.duals(), slack=1e-12))


def least_extra_supply(request: Request) -> Decimals:
    """By cell, the least that the sources must add for every node to balance. 0 if nothing will do.

    Of periods that serve equally well, the latest is taken.
    """
    network, segments = request.network, Segments.scaled(request.network.expansion)
    supply = network.unrolled.supply.floats.reshape(network.period_count, -1)
    cells = np.flatnonzero((supply >= 0) & (supply > 0).any(axis=0))
    count = len(cells)
    free = _eased(segments.programme(), (cells, len(segments) + np.arange(count), 1.0))
    cost = 1 - _FOR_LATER * (cells // len(network.nodes))
    highs = Highs(free.with_columns(cost, np.zeros(count), np.full(count, np.inf)), **FINE)
    extra = np.zeros(supply.size)
    if highs.run(request) == "optimal":
        extra[cells] = highs.columns()[len(segments) :]
    return derived(np.where(extra > 10 * _NOTHING, extra, 0) * segments.unit)


def _eased(programme: Programme, relief: tuple[Rows, Rows, Floats | float]) -> Programme:
    """With no costs, and with those entries of further columns in its balances."""
    (balances,) = programme.constraints
    entries = (balances.row, balances.column, balances.value)
    eased = Constraints.of(len(balances.low), balances.low, balances.high, entries, relief)
    return programme._replace(cost=np.zeros(len(programme.cost)), constraints=(eased,))


def _is_feasible(request: Request, segments: Segments) -> bool:
    free = segments.programme()._replace(cost=np.zeros(len(segments)))
    return Highs(free, **FINE).run(request) == "optimal"


def _is_by_gains(request: Request, segments: Segments) -> bool:
    lossless = segments.expansion.terms.lossless()
    return _is_feasible(request, segments.of(replace(segments.expansion, terms=lossless)))


def _cure(request: Request) -> Balance | None:
    """The strictest of the looser modes that has a plan."""
    network = request.network
    looser: dict[Balance, tuple[Balance, ...]] = {
        "exact": ("meet-demand", "max-flow"),
        "meet-demand": ("max-flow",),
    }
    for mode in looser.get(network.balance, ()):
        if _is_feasible(request, Segments.scaled(replace(network, balance=mode).expansion)):
            return mode
    return None


def _growth(request: Request, segments: Segments, options: dict[str, object]) -> Trouble:
    """The mix of unlimited arcs that keeps every balance, and pays most for its size."""
    programme, endless = segments.programme(), np.isinf(segments.width)
    (balances,) = programme.constraints
    nothing = np.zeros(len(balances.low))
    rows = (
        balances._replace(low=nothing, high=nothing),
        Constraints.one(0, 1, np.flatnonzero(endless), 1.0),
    )
    rays = programme._replace(low=np.zeros(len(segments)), high=1.0 * endless, constraints=rows)
    highs = Highs(rays, **FINE, **options)
    if highs.run(request) != "optimal" or highs.cost >= 0:
        raise unexplained()
    flows = segments.flows(highs.columns())
    arcs = np.flatnonzero(flows > 0)
    return Trouble("growth", arcs, tidied(flows[arcs], slack=1e-12))


def unexplained() -> SolverFault:
    return SolverFault.because(tr("HiGHS found neither an optimum nor a reason why there is none"))
