"""What a document holds at one moment."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from pwlgui.editor.edits.one_period import with_period_edit
from pwlgui.editor.edits.terms import without_idle_forcing
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.recording import recorded
from pwlgui.model.text import tr


@dataclass(frozen=True)
class DocumentState:
    """The open network, with the scenario and the period that are shown.

    `base` is what a file holds. `whole` is the base or one scenario of it, with all its periods. A
    scenario with many differences makes `of` and `edited` slow, so a job may call them too.
    """

    base: Network
    scenario: str | None
    whole: Network
    period: int = 0
    heirs: Mapping[str, str] = field(default_factory=dict, compare=False)
    """Just after a merge: for each node that is gone, the node that took it in."""

    @staticmethod
    def of(base: Network, scenario: str | None = None) -> "DocumentState":
        return DocumentState(base, scenario, applied(base, scenario))

    @cached_property
    def network(self) -> Network:
        """What is shown: one period of `whole`, or its totals. It is not for solving or saving."""
        return self.whole.in_period(self.period)

    @property
    def period_name(self) -> str:
        if self.period == ALL_PERIODS:
            return tr("Totals of all periods")
        return self.whole.periods[self.period] if self.whole.periods else ""

    def at(self, period: int) -> "DocumentState":
        return self if period == self.period else replace(self, period=period)

    def at_period_of(self, other: "DocumentState") -> "DocumentState":
        """At the period of the same name, or else at the nearest place."""
        periods, period = self.whole.periods, other.period
        if period != ALL_PERIODS and periods != other.whole.periods:
            name = other.period_name
            period = periods.index(name) if name in periods else min(period, len(periods) - 1)
        return self.at(period if periods else 0)

    def edited(self, network: Network) -> "DocumentState":
        """After an edit of `whole`, or of the shown network, which is carried back into it."""
        if self.whole.periods and not network.periods:
            network = with_period_edit(self.whole, self.period, self.network, network)
        network = without_idle_forcing(self.whole, network)
        base = recorded(self.base, self.scenario, self.whole, network)
        whole = base if self.scenario is None else network
        return DocumentState(base, self.scenario, whole, self.period)
