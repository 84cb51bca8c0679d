"""Adding, removing and renaming periods, with every other period's numbers kept."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pwlgui.model.items import Arc
from pwlgui.model.network import Network
from pwlgui.model.periods.cells import Table, in_period
from pwlgui.model.periods.over_time import CurveOverTime, Item, value_over_time, with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.text import listed, tr
from pwlgui.model.values.decimals import Decimals


@dataclass(frozen=True)
class PeriodChange:
    """From the periods `old` to `new`. Each new one takes its numbers from one of `sources`.

    Where no period is left, the one source is the period whose numbers stay.
    """

    old: tuple[str, ...]
    new: tuple[str, ...]
    sources: tuple[int, ...]
    heirs: Mapping[str, str]
    """The name that each remaining period has afterwards."""

    @staticmethod
    def between(old: Sequence[str], new: Sequence[str], shown: int = 0) -> "PeriodChange":
        """A name that stays keeps its numbers. A new name in the place of a lost one is a rename.

        Any other new period starts as a copy of the one before it.
        """
        place, staying = {name: k for k, name in enumerate(old)}, set(new)
        heirs, sources, last = {}, list[int](), -1
        for name in new:
            following = old[last + 1] if last + 1 < len(old) else None
            if name in place:
                heirs[name], last = name, place[name]
            elif following is not None and following not in staying and following not in heirs:
                heirs[following], last = name, last + 1
            sources.append(max(0, last))
        return PeriodChange(tuple(old), tuple(new), tuple(sources or [shown]), heirs)

    @property
    def added(self) -> list[str]:
        kept = set(self.heirs.values())
        return [name for name in self.new if name not in kept]

    @property
    def removed(self) -> list[str]:
        return [name for name in self.old if name not in self.heirs]

    @property
    def renamed(self) -> list[str]:
        return [name for name, heir in self.heirs.items() if name != heir]


def with_periods(base: Network, change: PeriodChange) -> Network:
    """Without periods a delay would stop its arc, so delays go with the last period."""
    nodes, arcs = _table(base.nodes, change), _table(base.arcs, change)
    if not change.new:
        arcs = replace(arcs, delay=Decimals.zeros(len(arcs)))
    Network.checked(nodes, arcs, base.balance, change.new)
    scenarios = tuple(_scenario(each, change) for each in base.scenarios)
    return replace(base, nodes=nodes, arcs=arcs, periods=change.new, scenarios=scenarios)


def has_delays(base: Network) -> bool:
    return bool(base.arcs.delay.magnitude) or any(
        any(arc.delay for arc in scenario.added_arcs)
        or any(fields.get("delay") for fields in scenario.arcs.values())
        for scenario in base.scenarios
    )


def remarks_on_pasting(part: Network, periods: Sequence[str]) -> list[str]:
    """What a part of another plan loses, or has filled in, among these periods."""
    change, remarks = PeriodChange.between(part.periods, periods), []
    if any(part.nodes.varying) or any(part.arcs.varying):
        if not periods:
            text = tr("There are no periods here, so only the numbers of {period} were pasted.")
            remarks.append(text.format(period=part.periods[0]))
        elif change.removed:
            text = tr("The numbers of {names} were not pasted: there is no such period here.")
            remarks.append(text.format(names=listed(change.removed)))
        if change.added:
            text = tr("The copy has no numbers for {names}, which took a neighbour's.")
            remarks.append(text.format(names=listed(change.added)))
    if has_delays(part) and not periods:
        remarks.append(tr("The arcs lose their delays."))
    return remarks


def _table(table: Table, change: PeriodChange) -> Table:
    varying = np.fromiter((_value(each, change) for each in table.varying), object, len(table))
    first = in_period(table, change.sources[0])
    return replace(first, varying=varying) if change.new else first


def _value(value: Any, change: PeriodChange) -> Any:
    """Whatever it is, with each series in it rearranged."""
    if isinstance(value, Series):
        numbers = Series(map(value.__getitem__, change.sources))
        return numbers if change.new else numbers[0]
    if isinstance(value, CurveOverTime):
        return CurveOverTime(*_value(tuple(value), change))
    if isinstance(value, tuple):
        return tuple(_value(each, change) for each in value)
    if isinstance(value, Mapping):
        return {key: _value(each, change) for key, each in value.items()}
    return value


def _item(item: Item, change: PeriodChange) -> Item:
    names = {slot.field for slot in item.varying or ()}
    values = {name: _value(value_over_time(item, name), change) for name in names}
    if isinstance(item, Arc) and not change.new:
        values["delay"] = 0
    return with_values(item, values, change.new)


def _scenario(scenario: Scenario, change: PeriodChange) -> Scenario:
    arcs = {
        key: kept
        for key, fields in _value(scenario.arcs, change).items()
        if (kept := {name: each for name, each in fields.items() if change.new or name != "delay"})
    }
    return replace(
        scenario,
        nodes=_value(scenario.nodes, change),
        arcs=arcs,
        added_nodes=tuple(_item(node, change) for node in scenario.added_nodes),
        added_arcs=tuple(_item(arc, change) for arc in scenario.added_arcs),
    )
