"""A changed network's answer beside a plan, for what no detour can tell."""

from typing import NamedTuple

from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.values.approximate import difference
from pwlgui.model.values.numbers import Number
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve

SECONDS = 10
"""How long a search for other choices may take: up to six times that, where the plan's was slow."""


class Change(NamedTuple):
    """How much less another plan delivers, in max-flow mode only, and its extra cost."""

    lost: Number
    extra_cost: Number


def solved_again(network: Network, start: Solution, watch: Watch) -> Solution:
    """With choices it may be "feasible" or "unknown", since the search has a time limit."""
    seconds = SECONDS * min(6, max(1, start.seconds / 3)) if network.has_choices else None
    try:
        return solve(network, start=start, watch=watch.quiet(), time_limit=seconds)
    except InputError:  # It asks for a capacity that the user's own network does not need.
        return Solution(network, "unknown", start.method)


def change(plan: Solution, other: Solution) -> Change:
    """What is still owed at the end plays no part in delivering the most."""
    is_approximate = plan.tolerance or other.tolerance
    lost = difference(_met(plan), _met(other), is_approximate)
    return Change(lost, difference(other.cost or 0, plan.cost or 0, is_approximate))


def _met(plan: Solution) -> Number:
    if plan.network.balance != "max-flow":
        return 0
    return plan.network.expansion.drained(plan.flow_column, plan.amounts).total()
