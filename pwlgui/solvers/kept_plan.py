"""An optimal plan, kept so that the very same flows can be shown again.

Several plans may cost the same, and a solver's choice among them depends on where it starts.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from pwlgui.model.errors import SolverFault
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Decimals
from pwlgui.solvers.evidence import certified


@dataclass(frozen=True, eq=False)
class KeptPlan:
    """A solution's numbers without its network, which would take far more room."""

    method: str
    steps: int
    seconds: float
    flows: Decimals
    prices: Decimals
    amounts: Mapping[str, Decimals]

    @staticmethod
    def of(optimum: Solution) -> "KeptPlan":
        columns = optimum.flow_column, optimum.price_column, optimum.amounts
        return KeptPlan(optimum.method, optimum.steps, optimum.seconds, *columns)

    @property
    def size(self) -> int:
        """How many numbers it holds."""
        return len(self.flows) + len(self.prices) * (1 + len(self.amounts))

    def is_like(self, other: "KeptPlan") -> bool:
        return self is other or (self.flows, self.amounts) == (other.flows, other.amounts)

    def proved_for(self, network: Network) -> Solution | None:
        """The plan as that network's answer, if its evidence holds there."""
        cells = (len(table) * network.period_count for table in (network.arcs, network.nodes))
        if (len(self.flows), len(self.prices)) != tuple(cells):
            return None
        # Views tell one answer from the next by its flows, so this one gets a column of its own.
        flows = replace(self.flows)
        draft = Solution(network, "optimal", self.method, None, flows, self.prices)
        try:
            return certified(
                replace(draft, steps=self.steps, seconds=self.seconds, amounts=self.amounts)
            )
        except SolverFault:
            return None
