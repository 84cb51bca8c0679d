"""Minimum orders above the capacity. They are valid, but leave 0 as the only amount."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.expansion.explanations import period_name, spot_title
from pwlgui.model.fields import Field, field_named
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.network import Network
from pwlgui.model.periods.cells import by_cell
from pwlgui.model.text import listed, tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Rows
from pwlgui.model.values.numbers import Number, brief

_MOST_TOLD = 3


class HighMinimum(NamedTuple):
    """The `periods` in which it shuts the spot are empty if that is so in all of them.

    `amounts` are the minimum and the limit, unless they differ among those periods.
    """

    spot: Spot
    periods: tuple[int, ...]
    amounts: tuple[Number, Number] | None
    minimum_name: str
    limit_name: str

    def _when(self, network: Network) -> str:
        return listed([period_name(network, period) for period in self.periods], 4)

    def sentence(self, network: Network) -> str:
        names = {"minimum": tr(self.minimum_name), "limit": tr(self.limit_name)}
        reason = tr("its {minimum} is above its {limit}", **names)
        if self.amounts:
            least, most = (brief(each, 20) for each in self.amounts)
            reason = tr("its {minimum} of {least} is above its {limit} of {most}")
            reason = reason.format(least=least, most=most, **names)
        sentence = tr("{place} can never be used: {reason}.")
        if self.periods:
            sentence = tr("{place} cannot be used in {periods}: {reason}.")
        place = spot_title(network, self.spot)
        return sentence.format(place=place, periods=self._when(network), reason=reason)

    def caption(self, network: Network) -> str:
        """To stand under the minimum's own field."""
        sentence = tr("This is above the {limit}, so the amount is always 0.")
        if self.periods:
            sentence = tr("In {periods} this is above the {limit}, so the amount is then 0.")
        return sentence.format(periods=self._when(network), limit=tr(self.limit_name))


def _fields(table: Nodes | Arcs) -> list[Field]:
    return [field for field in table.beyond if field.key == "minimum"]


def has_minimums(network: Network) -> bool:
    return bool(_fields(network.nodes) or _fields(network.arcs))


def _found(table: Nodes | Arcs, rows: Rows, periods: int) -> Iterator[HighMinimum]:
    """`rows` are where the table's items stand in the network."""
    if not (fields := _fields(table)):
        return
    cells = by_cell(table, np.arange(periods if table.varied else 1))
    for field in fields:
        curve = field_named(table.FIELDS, field.within or "curve")
        column, minimum = cells[curve.column], cells[field.column]
        at = np.arange(len(minimum)) if isinstance(column, Curves) else column.rows
        curves = column if isinstance(column, Curves) else column.curves
        limit = minimum.put(at[~curves.unlimited], curves.capacity.take(~curves.unlimited))
        shut = limit.below(minimum).reshape(-1, len(table))
        # A limit of 0 shuts a period on purpose.
        unmeant = shut & (limit.units != 0).reshape(shut.shape)
        assert curve.curve_words
        for row in np.flatnonzero(unmeant.any(axis=0) | shut.all(axis=0)).tolist():
            is_always = shut[:, row].all()
            when = np.flatnonzero((shut if is_always else unmeant)[:, row])
            pairs = {(minimum[cell], limit[cell]) for cell in (when * len(table) + row).tolist()}
            yield HighMinimum(
                Spot(field.within or FLOW, int(rows[row])),
                () if is_always else tuple(when.tolist()),
                pairs.pop() if len(pairs) == 1 else None,
                field.singular,
                curve.curve_words.limit.singular,
            )


def high_minimum(network: Network, spot: Spot) -> HighMinimum | None:
    """Of one arc, or one curve of a node, in whichever periods."""
    table, rows = network.arcs if spot.role == FLOW else network.nodes, np.array([spot.row])
    found = _found(columns.take(table, rows), rows, network.period_count) if _fields(table) else ()
    return next((each for each in found if each.spot.role == spot.role), None)


def high_minimums(network: Network) -> list[HighMinimum]:
    """Of all that is not closed."""
    return [
        each
        for table, closed in (
            (network.arcs, network.shut_arcs),
            (network.nodes, network.nodes.closed),
        )
        for each in _found(table, np.arange(len(closed)), network.period_count)
        if not closed[each.spot.row]
    ]


def minimum_warnings(network: Network, found: list[HighMinimum] | None = None) -> list[str]:
    found = high_minimums(network) if found is None else found
    lines = [each.sentence(network) for each in found[:_MOST_TOLD]]
    if more := len(found) - len(lines):
        lines.append(tr("More minimums are above their limits: {count}.", count=more))
    return lines
