"""Adding, removing and renaming periods, with every other period's numbers kept."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pwlgui.editor.edits.plan_end import least_stocks, only_closing_stock_varies
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, place_of
from pwlgui.model.network import Network
from pwlgui.model.periods.cells import Table, in_period
from pwlgui.model.periods.over_time import (
    CurveOverTime,
    Item,
    number_at,
    value_over_time,
    with_values,
)
from pwlgui.model.periods.series import Series, Slot, Varying
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.text import listed, tr
from pwlgui.model.values.decimals import Decimals

_LEAST_STOCK = Slot("store", "lower")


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
    changed = replace(base, nodes=nodes, arcs=arcs, periods=change.new, scenarios=())
    stores = (base.nodes.record(row) for row in base.nodes.store.rows.tolist())
    changed = changed.put([_item(node, change) for node in stores])
    Network.checked(changed.nodes, arcs, base.balance, change.new)
    changed = replace(changed, scenarios=tuple(_scenario(each, change) for each in base.scenarios))
    for scenario in filter(_stores_of, changed.scenarios):
        applied(changed, scenario.name)  # Its closing stock may not fit the new last period.
    return changed


def _stores_of(scenario: Scenario) -> dict[str, CurveOverTime]:
    typed = {key: fields.get("store") for key, fields in scenario.nodes.items()}
    added = {node.id: value_over_time(node, "store") for node in scenario.added_nodes}
    return {key: store for key, store in (typed | added).items() if store}


def closing_stocks(base: Network) -> list[str]:
    """The nodes whose least stock in the last period is not that of the period before."""
    nodes = base.nodes
    rows = np.flatnonzero(nodes.store.present & nodes.varying.astype(bool)).tolist()
    leasts = [(nodes.ids[row], nodes.varying[row].get(_LEAST_STOCK)) for row in rows]
    for scenario in base.scenarios:
        leasts += [(key, store.lower) for key, store in _stores_of(scenario).items()]
    apart = (
        key for key, least in leasts if isinstance(least, Series) and least[-2:-1] != least[-1:]
    )
    return list(dict.fromkeys(apart))


def has_delays(base: Network) -> bool:
    return bool(base.arcs.delay.magnitude) or any(
        any(arc.delay for arc in scenario.added_arcs)
        or any(fields.get("delay") for fields in scenario.arcs.values())
        for scenario in base.scenarios
    )


def remarks_on_pasting(part: Network, periods: Sequence[str]) -> list[str]:
    """What a part of another plan loses, or has filled in, among these periods."""
    change, remarks = PeriodChange.between(part.periods, periods), []
    if any(map(_varies_before_the_end, (*part.nodes.varying, *part.arcs.varying))):
        if not periods:
            text = tr("This network has no periods, so only the numbers for {period} were pasted.")
            remarks.append(text.format(period=part.periods[0]))
        elif change.removed:
            text = tr("The numbers for {names} were not pasted: this plan has no such period.")
            remarks.append(text.format(names=listed(change.removed)))
        if change.added:
            text = tr(
                "The copy has no numbers for {names}, so those of a neighbouring period were used."
            )
            remarks.append(text.format(names=listed(change.added)))
    if has_delays(part) and not periods:
        remarks.append(tr("The delays on arcs are removed."))
    return remarks


def _varies_before_the_end(varying: Varying) -> bool:
    """A closing stock is pasted whatever the periods are."""
    return any(
        slot != _LEAST_STOCK or not only_closing_stock_varies(series)
        for slot, series in (varying or {}).items()
    )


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


def _fields(values: Mapping[str, Any], change: PeriodChange) -> dict[str, Any]:
    """An item's values among the new periods, with a store's closing stock at their end."""
    changed: dict[str, Any] = _value(values, change)
    if store := values.get("store"):
        least = least_stocks(store, len(change.old), change.sources)
        changed["store"] = changed["store"]._replace(
            lower=least if change.new else number_at(least, -1)
        )
    return changed


def _item(item: Item, change: PeriodChange) -> Item:
    names = {slot.field for slot in item.varying or ()}
    names |= set() if isinstance(item, Arc) else {"store"}
    values = _fields({name: value_over_time(item, name) for name in names}, change)
    if isinstance(item, Arc) and not change.new:
        values["delay"] = 0
    try:
        return with_values(item, values, change.new)
    except InputError as error:
        raise error.at(place_of(item)) from None


def _scenario(scenario: Scenario, change: PeriodChange) -> Scenario:
    arcs = {
        key: kept
        for key, fields in _value(scenario.arcs, change).items()
        if (kept := {name: each for name, each in fields.items() if change.new or name != "delay"})
    }
    return replace(
        scenario,
        nodes={key: _fields(fields, change) for key, fields in scenario.nodes.items()},
        arcs=arcs,
        added_nodes=tuple(_item(node, change) for node in scenario.added_nodes),
        added_arcs=tuple(_item(arc, change) for arc in scenario.added_arcs),
    )
