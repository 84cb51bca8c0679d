"""An optimal plan, kept so that the very same flows can be shown again.

Several plans may cost the same, and a solver's choice among them depends on where it starts.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from pwlgui.model.errors import SolverFault
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution, Status
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import Number
from pwlgui.solvers.evidence import certified
from pwlgui.solvers.warm_start import carried_over


@dataclass(frozen=True, eq=False)
class KeptPlan:
    """A solution's numbers without its network, which would take far more room.

    A plan with choices or gains holds only for the `problem` with that fingerprint.
    """

    method: str
    steps: int
    seconds: float
    flows: Decimals
    prices: Decimals
    amounts: Mapping[str, Decimals]
    status: Status
    bound: Number | None
    delivery_prices: Decimals
    problem: str

    @staticmethod
    def of(optimum: Solution) -> "KeptPlan":
        return KeptPlan(
            optimum.method,
            optimum.steps,
            optimum.seconds,
            optimum.flow_column,
            optimum.price_column,
            optimum.amounts,
            optimum.status,
            optimum.bound,
            optimum.delivery_prices,
            optimum.network.fingerprint,
        )

    @property
    def size(self) -> int:
        """How many numbers it holds."""
        return len(self.flows) + len(self.prices) * (1 + len(self.amounts))

    def is_like(self, other: "KeptPlan") -> bool:
        return self is other or (self.flows, self.amounts) == (other.flows, other.amounts)

    def fits(self, network: Network) -> bool:
        """Whether it has a number for each of that network's arcs and nodes."""
        cells = (len(table) * network.period_count for table in (network.arcs, network.nodes))
        return (len(self.flows), len(self.prices)) == tuple(cells)

    def proved_for(self, network: Network) -> Solution | None:
        """The plan as that network's answer, if its evidence holds there."""
        if not self.fits(network) or self.problem != network.fingerprint:
            return None
        # Views tell one answer from the next by its flows, so this one gets a column of its own.
        flows = replace(self.flows)
        draft = Solution(network, self.status, self.method, None, flows, self.prices)
        draft = replace(draft, bound=self.bound, delivery_prices=self.delivery_prices)
        try:
            return certified(
                replace(draft, steps=self.steps, seconds=self.seconds, amounts=self.amounts)
            )
        except SolverFault:
            return None


def with_old_flows(draft: Solution, start: Solution | None) -> Solution:
    """The answer with the flows of `start`, if those cost no more.

    Optimal prices prove every optimal flow, so the new prices tell whether the old flows are.
    """
    if start is None or not draft.status == start.status == "optimal":
        return draft
    old = start.network
    if draft.network.goes_beyond:
        kept = KeptPlan.of(start).proved_for(draft.network)
        return replace(kept, steps=draft.steps, seconds=draft.seconds) if kept else draft
    if len(start.flow_column) == len(old.arcs) * old.period_count:
        flows, amounts = carried_over(start.flow_column, start.amounts, old, draft.network)
        if (flows, amounts) != (draft.flow_column, draft.amounts):
            with suppress(SolverFault):
                return certified(replace(draft, flow_column=flows, amounts=amounts))
    return draft
