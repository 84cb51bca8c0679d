"""The plans that were shown at each point of a document's history.

Undo, Redo and a return to a scenario bring back these very flows, not others that cost the same.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pwlgui.model.network import Network
from pwlgui.solvers.kept_plan import KeptPlan

_MOST_NUMBERS = 50_000_000
"""About 400 MB. Beyond that, the oldest steps are solved again when they are returned to."""


@dataclass
class Shown:
    """At one moment: a plan for each scenario, and the moment at which the user last picked one."""

    plans: dict[str | None, KeptPlan] = field(default_factory=dict)
    picked_at: int | None = None


class ShownPlans:
    def __init__(self) -> None:
        self._by_moment: dict[int, Shown] = {}
        self.now = Shown()

    def go_to(self, moment: int) -> bool:
        """Says whether the moment is new. It then starts with the plans of the one before it.

        An edit may have outdated any of those, so each is proved again before it is used.
        """
        is_new = moment not in self._by_moment
        if is_new:
            self._by_moment[moment] = Shown(dict(self.now.plans), self.now.picked_at)
        self.now = self._by_moment[moment]
        return is_new

    def latest_for(self, scenario: str | None, network: Network) -> KeptPlan | None:
        """The last plan of that scenario, at any moment, that has the network's size."""
        plans = (shown.plans.get(scenario) for shown in reversed(self._by_moment.values()))
        return next((plan for plan in plans if plan and plan.fits(network)), None)

    def improve(self, unproved: KeptPlan, better: KeptPlan) -> None:
        """Undoing a move or a rename must not undo what a search has found since."""
        for shown in self._by_moment.values():
            for scenario, plan in shown.plans.items():
                is_open = plan.status == "feasible" and plan.problem == unproved.problem
                if is_open and plan.is_like(unproved):
                    shown.plans[scenario] = better

    def keep(self, plans: Mapping[str | None, KeptPlan]) -> None:
        self.now.plans |= plans
        counted, size = set(self.now.plans.values()), 0
        for shown in reversed(self._by_moment.values()):
            older = set(shown.plans.values()) - counted
            size += sum(plan.size for plan in older)
            counted |= older
            if size > _MOST_NUMBERS and older:
                shown.plans.clear()
