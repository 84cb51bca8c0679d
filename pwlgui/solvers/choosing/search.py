"""The search for the best choices, from the quickest plans to HiGHS's proof."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import floor, log10

import numpy as np

from pwlgui.model import costing
from pwlgui.model.errors import InputError
from pwlgui.model.expansion.explanations import spot_title
from pwlgui.model.expansion.trouble import Trouble
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, tr
from pwlgui.model.values.decimals import Decimals, Flags, Floats
from pwlgui.model.values.numbers import Number, exact
from pwlgui.solvers import convex
from pwlgui.solvers.choosing.formulation import Formulation, tied_arcs
from pwlgui.solvers.choosing.limits import limits
from pwlgui.solvers.choosing.plans import Endless, Plans, delivered
from pwlgui.solvers.choosing.proof import Goal, prove
from pwlgui.solvers.engines import OutOfTime, Request
from pwlgui.solvers.linear.highs import Highs
from pwlgui.solvers.linear.no_optimum import unexplained
from pwlgui.solvers.linear.programme import Constraints, Segments

_MARGIN = 1e-7
"""By how much a limit that HiGHS has worked out is loosened, so as not to cut a plan off."""


def solve(request: Request) -> Solution:
    """The best plan, or when time runs out the best so far, which `watch.interim` always has."""
    if not request.network.has_gains:
        convex.load_kernels(request)
    plans = Plans(request := request.begun())
    request.watch.begin(tr("Choosing what to open…"))
    try:
        return _search(plans)
    except OutOfTime:
        plans.request = replace(request, deadline=None)
        return plans.finished(is_proved=False)


def _search(plans: Plans) -> Solution:
    network = plans.network
    with suppress(Endless):
        if plans.request.start:
            plans.offer_like(plans.request.start)
    plans.request.check()
    relaxed = plans.solved(network.choices.relaxed())
    if relaxed.has_plan:
        return _best(plans, relaxed)
    # Charges cannot stop an endless profit, but minimums may leave no plan to begin it from.
    if relaxed.status == "unbounded" and _has_minimums(plans) and not plans.best:
        with suppress(Endless):
            formulation = formulated(plans, Segments.scaled(network.expansion))
            is_proved = prove(plans, formulation, _any_plan(formulation))
            if not plans.best:
                return _without_plan(plans, formulation, is_proved)
    return replace(relaxed, network=network, method=plans.request.method)


def _has_minimums(plans: Plans) -> bool:
    return bool(plans.network.expansion.terms.minimum.magnitude)


def _best(plans: Plans, relaxed: Solution) -> Solution:
    """`relaxed` is the optimum with everything open and free to open."""
    network = plans.network
    is_most_known = not (network.balance == "max-flow" and _has_minimums(plans))
    if is_most_known:
        plans.raise_bound(_relaxed_cost(relaxed) + _paid_anyway(plans))
    plans.offer(network.choices.held_at(relaxed.plain_flows))
    if plans.best and plans.bound is not None and (plans.best.cost or 0) <= plans.bound:
        return plans.finished(is_proved=True)
    formulation, is_proved = formulated(plans, Segments.scaled(network.expansion)), True
    if not is_most_known and not (plans.best and delivered(plans.best) >= delivered(relaxed)):
        is_proved = prove(plans, formulation, _most_delivered(formulation))
    is_proved = is_proved and prove(plans, formulation, _least_cost(plans, formulation))
    return plans.finished(is_proved) if plans.best else _without_plan(plans, formulation, is_proved)


def _relaxed_cost(relaxed: Solution) -> Number:
    costs = relaxed.network.expansion.plain.curves.costs(relaxed.plain_flows)
    return relaxed.total(costs)


def _paid_anyway(plans: Plans) -> Number:
    """The charges and opening costs of whatever is forced open."""
    cells = plans.network.unrolled
    terms = cells.terms[costing.FLOW]
    charges = costing.charges(terms, Decimals.zeros(len(terms.charge)))
    return exact(charges.total() + cells.opening_cost.only(cells.always_open).total())


def formulated(plans: Plans, segments: Segments) -> Formulation:
    network, tied = plans.network, tied_arcs(plans.network.choices)
    most = limits(segments)
    if np.isinf(most[tied]).any():
        most = _limits_by_cost(plans, segments, most, tied & np.isinf(most))
    if (rows := np.flatnonzero(tied & np.isinf(most))).size:
        titles = (spot_title(network, network.expansion.spot(row)) for row in rows[:50].tolist())
        sentence = tr(
            "give a capacity to {places}: to decide what to open, the solver must know the most "
            "that can flow there, and with losses or gains that does not follow from the rest"
        )
        raise InputError(sentence.format(places=listed(list(dict.fromkeys(titles)))))
    return Formulation(network.choices, segments, most)


def _limits_by_cost(plans: Plans, segments: Segments, most: Floats, wanted: Flags) -> Floats:
    """How much those arcs can carry together, in a plan no dearer than the best so far."""
    choices = plans.network.choices
    if not plans.best:
        first = choices.pieces[choices.expansion.plain.curves.starts[:-1]]
        sites = np.ones(len(choices.sites), bool)
        for is_open in (~choices.exclusive, ~choices.switched):
            plans.offer(choices.held(is_open, sites, first))
    relaxed = segments.of(choices.relaxed())
    programme = relaxed.programme()
    best = plans.best
    if best and best.cost is not None and not _may_deliver_more(plans, best):
        cost = float(best.cost - _paid_anyway(plans)) / segments.money
        columns = np.arange(len(relaxed))
        dearest = cost + _MARGIN * max(1, abs(cost))
        programme = programme.with_rows(Constraints.one(-np.inf, dearest, columns, relaxed.cost))
    highs = Highs(programme._replace(cost=-wanted[relaxed.arc].astype(np.float64)))
    if highs.run(plans.request) != "optimal":
        return most
    return limits(segments, np.where(wanted, -highs.cost * (1 + _MARGIN), most))


def _may_deliver_more(plans: Plans, best: Solution) -> bool:
    if plans.network.balance != "max-flow":
        return False
    relaxed = plans.solved(plans.network.choices.relaxed())
    return not relaxed.has_plan or delivered(best) < delivered(relaxed) * Fraction(1 - _MARGIN)


def _any_plan(formulation: Formulation) -> Goal:
    return Goal(np.zeros(len(formulation.programme.cost)), lambda plan: 0.0)


def _most_delivered(formulation: Formulation) -> Goal:
    segments = formulation.segments
    cost = np.append(segments.delivery, np.zeros(len(formulation.binaries)))
    return Goal(cost, lambda plan: -float(delivered(plan)) / segments.unit)


def _least_cost(plans: Plans, formulation: Formulation) -> Goal:
    """Among the plans that deliver as much as the best so far."""
    segments, fixed = formulation.segments, _paid_anyway(plans)
    most = delivered(plans.best) if plans.best else 0

    def value(plan: Solution) -> float:
        is_enough = delivered(plan) >= most * (1 - (plan.tolerance or 0))
        return float((plan.cost or 0) - fixed) / segments.money if is_enough else np.inf

    def bounded(bound: float) -> None:
        if np.isfinite(bound):
            plans.raise_bound(exact(_rounded_down(bound * segments.money) + fixed))

    least = float(most) / segments.unit
    rows = (Constraints.one(least, np.inf, np.flatnonzero(segments.delivery), 1.0),) * bool(most)
    return Goal(formulation.programme.cost, value, rows, bounded)


def _rounded_down(bound: float) -> Number:
    """To the seven digits that HiGHS's tolerances leave true."""
    step = Fraction(10) ** (floor(log10(abs(bound) or 1)) - 6)
    return exact(floor(Fraction(bound) / step) * step)


def _without_plan(plans: Plans, formulation: Formulation, is_proved: bool) -> Solution:
    """Where no cut rules out all plans, minimums do. Finds the fewest that are to blame."""
    network, segments = plans.network, formulation.segments
    minimum = segments.amounts(network.expansion.terms.minimum)
    arcs = np.flatnonzero(minimum)
    if not (arcs.size and is_proved):
        raise unexplained()
    try:
        programme, waivers = formulation.with_waivers()
        highs = Highs(programme)
        highs.make_whole(np.append(formulation.binaries, waivers))
        if (
            highs.run(plans.request) == "optimal"
            and (waived := highs.columns()[waivers] > 0.5).any()
        ):
            arcs = arcs[waived]
    except OutOfTime:
        pass  # All of the minimums together are to blame in any case.
    trouble = Trouble("minimums", arcs)
    return Solution(network, "infeasible", plans.request.method, trouble=trouble)
