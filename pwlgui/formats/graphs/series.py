"""Periods in a graph: beside its ordinary attributes, lists such as `supply_by_period`."""

import json
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np

from pwlgui.formats import flat
from pwlgui.formats.exchange import placed
from pwlgui.formats.flat import Flat
from pwlgui.formats.native import values
from pwlgui.formats.native.codecs import Dialect
from pwlgui.formats.words.roles import EXTRA
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arcs, Node, Nodes, arc_place, node_place
from pwlgui.model.network import Network
from pwlgui.model.periods.checks import check_names, check_size
from pwlgui.model.periods.over_time import CurveOverTime, Item, value_over_time, with_values
from pwlgui.model.periods.series import Slot
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Rows

PERIODS = "periods"
_SUFFIX = f"_{flat.BY_PERIOD}"
Lists: TypeAlias = dict[int, dict[str, str]]
"""By row, the text of each list by the name of its number."""


def series_columns(
    table: Nodes | Arcs, results: Mapping[str, Flat], periods: int
) -> dict[str, Flat]:
    """A list for each number that varies, and for each of the `results`, which go by cell."""

    def varied(slot: Slot) -> Flat:
        return flat.texts(lambda rows: [(slots or {}).get(slot) for slots in table.varying[rows]])

    def gathered(column: Flat) -> Flat:
        def lists(rows: Rows) -> list[Any]:
            each = (column.values(row + len(table) * np.arange(periods)) for row in rows)
            return [None if found[0] is None else found for found in each]

        return flat.texts(lists)

    slots = dict.fromkeys(slot for item in filter(None, table.varying.tolist()) for slot in item)
    columns = {flat.slot_key(table, slot): varied(slot) for slot in slots}
    columns |= {key: gathered(column) for key, column in results.items()}
    return {key + _SUFFIX: column for key, column in columns.items()}


def take_lists(columns: dict[str, dict[int, str]]) -> Lists:
    lists: Lists = defaultdict(dict)
    for name in [n for n in columns if n.endswith(_SUFFIX) and not n.startswith(EXTRA)]:
        for row, text in columns.pop(name).items():
            lists[row][name] = text
    return lists


def with_periods(network: Network, names: str, nodes: Lists, arcs: Lists) -> Network:
    """The network with the periods that a graph's lists describe.

    `names` is the graph's list of periods. A list overrules the number that it stands beside.
    """
    with placed(quoted(PERIODS)):
        periods = tuple(map(values.text, values.items(_parsed(names))))
        check_names(periods)
    check_size(network.nodes, network.arcs, periods)
    dialect, ids = Dialect(2, periods), network.nodes.ids
    return replace(network, periods=periods).put(
        [_varied(network.nodes.record(row), lists, dialect) for row, lists in nodes.items()],
        [_varied(network.arcs.record(row, ids), lists, dialect) for row, lists in arcs.items()],
    )


def _parsed(text: str) -> object:
    try:
        return json.loads(text, parse_float=Decimal)
    except (ValueError, ArithmeticError, RecursionError):
        raise values.wrong_type(text, tr("a list")) from None


def _varied(item: Item, lists: Mapping[str, str], dialect: Dialect) -> Item:
    fields, changes = {field.name: field for field in item.FIELDS}, dict[str, Any]()
    with placed((node_place if isinstance(item, Node) else arc_place)(item.id)):
        for name, text in lists.items():
            if (slot := flat.slot_named(item.FIELDS, name.removesuffix(_SUFFIX))) is None:
                continue  # A result.
            may_be_unlimited = slot.part in ("breakpoints", "lower")
            read = dialect.part_reader("lower") if may_be_unlimited else None
            with placed(quoted(name)):
                series = (read or dialect.reader(fields[slot.field]))(values.items(_parsed(text)))
                old = changes.get(slot.field, value_over_time(item, slot.field))
                changes[slot.field] = _with_number(old, slot, series) if slot.part else series
        return with_values(item, changes, dialect.periods)


def _with_number(curve: CurveOverTime | None, slot: Slot, number: Any) -> CurveOverTime:
    if curve is None or not 0 <= slot.segment < len(curve.slopes):
        raise InputError(tr("there is no such curve or segment"))
    if slot.part == "lower":
        return curve._replace(lower=number)
    numbers: list[Any] = list(getattr(curve, slot.part))
    numbers[slot.segment] = number
    changes: dict[str, Any] = {slot.part: tuple(numbers)}
    return curve._replace(**changes)
