"""HiGHS's search for one goal, with none of its tolerances let into the answer."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Floats
from pwlgui.solvers.choosing.formulation import Formulation
from pwlgui.solvers.choosing.plans import Plans
from pwlgui.solvers.choosing.shortlist import search_shortlist
from pwlgui.solvers.linear.highs import Highs
from pwlgui.solvers.linear.programme import Constraints, Programme

_OPTIONS: dict[str, object] = {
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 1e-9,
    "mip_allow_restart": False,
    "mip_find_analytic_centre": False,
    "mip_pscost_minreliable": 1,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
}
"""Restarts, strong branching and the costlier heuristics take longer than they save on networks."""
_ROUNDING, _TOLERANCES = 1e-13, 1e-8
"""By what share of its terms HiGHS's figure for a plan may fall short, for each of two reasons."""
_WIDE = 1e7
_WORTH_A_ROUND = 1e-5


@dataclass(frozen=True)
class Goal:
    """What to make least: as a `cost` for HiGHS, and as the `value` of a checked plan.

    Only plans that keep the further `rows` count. `bounded` hears of each better bound.
    """

    cost: Floats
    value: Callable[[Solution], float]
    rows: tuple[Constraints, ...] = ()
    bounded: Callable[[float], object] = lambda bound: None


def prove(plans: Plans, formulation: Formulation, goal: Goal) -> bool:
    """Offer plans until none is better than the best, or none exists. False if HiGHS gave up."""
    programme = formulation.programme._replace(cost=goal.cost).with_rows(*goal.rows)
    highs = Highs(programme, **_OPTIONS, presolve="off" if _is_wide(programme) else "choose")
    if tightened := _tightened(plans, formulation, goal, programme, highs):
        columns = highs.columns()
        if not _is_as_good(plans.best, goal, highs.cost, columns):
            search_shortlist(plans, formulation, tightened, highs, _OPTIONS)
        if _is_as_good(plans.best, goal, highs.cost, columns):
            return True
    highs.make_whole(formulation.binaries)
    return _settle(plans, formulation, goal, highs)


def _is_wide(programme: Programme) -> bool:
    """Whether the numbers are so far apart that HiGHS's presolve may rule out the best plan."""
    figures = np.concatenate(
        [each for rows in programme.constraints for each in (rows.low, rows.value)]
    )
    sizes = abs(figures[np.isfinite(figures) & (figures != 0)])
    return bool(sizes.size) and sizes.max() > _WIDE * sizes.min()


def _is_as_good(
    plan: Solution | None, goal: Goal, bound: float, columns: Floats, share: float = _ROUNDING
) -> bool:
    size = float(abs(goal.cost * columns).sum())
    return plan is not None and goal.value(plan) <= bound + max(share, plan.tolerance or 0) * size


def _tightened(
    plans: Plans, formulation: Formulation, goal: Goal, programme: Programme, highs: Highs
) -> Programme | None:
    """With each yes or no as a share, and the rows that this breaks. `None` without an optimum."""
    before = -np.inf
    while highs.run(plans.request) == "optimal":
        goal.bounded(highs.cost)
        columns = highs.columns()
        plans.offer(formulation.held(formulation.rounded_up(columns)))
        broken = formulation.broken_by(columns)
        if not len(broken.low) or highs.cost - before <= _WORTH_A_ROUND * abs(highs.cost):
            return programme
        before, programme = highs.cost, programme.with_rows(broken)
        highs.add(broken)
    return None


def _settle(
    plans: Plans, formulation: Formulation, goal: Goal, highs: Highs, fixed: tuple[int, ...] = ()
) -> bool:
    """Run HiGHS until its best choices, solved exactly, are as good as it says.

    To HiGHS a millionth is a no, yet that may let a small flow through unpaid. Such a column is
    fixed at yes and then at no. Choices that fall short for any other reason are ruled out.
    """
    is_whole_search = not fixed

    def heard(columns: Floats | None) -> None:
        if columns is not None:
            plans.offer(formulation.held(columns))
        if is_whole_search:
            goal.bounded(highs.bound)

    binaries, programme = formulation.binaries, formulation.programme
    while True:
        if plans.best and is_whole_search and np.isfinite(goal.value(plans.best)):
            highs.suggest(
                formulation.columns_for(formulation.segments.amounts(plans.best.plain_flows))
            )
        outcome = highs.run(plans.request, heard)
        if outcome == "unclear" or (outcome == "infeasible" and is_whole_search and plans.best):
            highs.set(presolve="off")
            outcome = highs.run(plans.request, heard)
        if outcome != "optimal":
            return outcome == "infeasible" and not (is_whole_search and plans.best)
        columns, cost = highs.columns(), highs.cost
        if not _is_as_good(plans.best, goal, cost, columns):
            plans.offer(formulation.held(columns))
        leak = formulation.leak_in(columns, fixed)
        if _is_as_good(plans.best, goal, cost, columns, _TOLERANCES if leak is None else _ROUNDING):
            return True
        is_whole_search = False
        if leak is None:
            yes = columns[binaries] > 0.5
            highs.add(Constraints.one(1 - yes.sum(), np.inf, binaries, 1.0 - 2 * yes))
            continue
        column, is_settled = np.array([leak]), True
        for value in (programme.high[column], np.zeros(1)):
            highs.set_bounds(column, value, value)
            is_settled &= _settle(plans, formulation, goal, highs, (*fixed, leak))
        highs.set_bounds(column, np.zeros(1), programme.high[column])
        return is_settled
