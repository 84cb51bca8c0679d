"""A network and its answer as tidy tables. Headings stay English, so that they can be read back."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import inf
from sys import float_info
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from pwlgui.formats import flat
from pwlgui.formats.batches import ROWS
from pwlgui.formats.cells.sheet import MARKER
from pwlgui.formats.exchange import Export
from pwlgui.formats.flat import Column, Flat
from pwlgui.formats.words.headings import attribute_heading
from pwlgui.model.attributes import attribute, attribute_keys
from pwlgui.model.details import TEXT_KEYS
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.field_columns import in_use
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.periods.cells import by_cell
from pwlgui.model.solution import Solution
from pwlgui.model.table import Cell, Table, readable
from pwlgui.model.totals import totals
from pwlgui.model.values.columns import take
from pwlgui.model.values.decimals import Decimals, Rows, integers
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import exact, to_text

Items = TypeVar("Items", Nodes, Arcs)
_COST_KEYS = {
    "make": "production_cost",
    FLOW: "transport_cost",
    "through": "handling_cost",
    "store": "storage_cost",
    "shortage": "shortage_cost",
    "sell": "disposal_cost",
    "charges": "fixed_charge_cost",
    "opening_cost": "site_opening_cost",
}
_NUMERAL = re.compile(r"0|-?[1-9][0-9]{0,8}|-?(?:0|[1-9][0-9]{0,8})\.[0-9]{0,5}[1-9]")


class _LazyRows(Sequence[Sequence[Cell]]):
    """Rows made a batch at a time, so that a large table is never whole in memory."""

    def __init__(self, count: int, columns: Sequence[Column]) -> None:
        self._count = count
        self._columns = columns

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, row: Any) -> Any:
        return next(self._batch(np.array([range(self._count)[row]])))

    def __iter__(self) -> Iterator[Sequence[Cell]]:
        for start in range(0, self._count, ROWS):
            yield from self._batch(np.arange(start, min(start + ROWS, self._count)))

    def _batch(self, rows: Rows) -> Iterator[Sequence[Cell]]:
        return zip(*(column(rows) for column in self._columns), strict=True)


def _table(title: str, count: int, columns: dict[str, Flat]) -> Table:
    return Table(title, list(columns), _LazyRows(count, [each.cells for each in columns.values()]))


def records(export: Export, items: str) -> list[dict[str, Any]]:
    """The table of "arcs" or "nodes" as dicts of plain values, of one kind in each column."""
    count, columns = (_arc_columns if items == "arcs" else _node_columns)(export)
    values = [_plain_values(column, np.arange(count)) for column in columns.values()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*values, strict=True)]


def _plain_values(column: Flat, rows: Rows) -> list[Any]:
    cells = (column.cells if column.type == "string" else column.values)(rows)
    if any(isinstance(cell, str) for cell in cells):
        return [cell if isinstance(cell, str | None) else to_text(cell) for cell in cells]
    return [None if cell in (inf, -inf) else _plain_number(cell) for cell in cells]


def _plain_number(cell: object) -> object:
    if not isinstance(cell, Fraction):
        return cell
    return float(cell) if abs(cell) < float_info.max else round(cell)


def _names(ids: Names, through: Rows | None = None) -> Flat:
    return flat.texts(lambda rows: ids.take(rows if through is None else through[rows]).all)


def _by_cell(table: Items, periods: int) -> Items:
    """The table in long form: a row for each item in each period, as an answer's columns are."""
    if periods == 1:
        return table
    cells = take(table, np.tile(np.arange(len(table)), periods))
    return replace(cells, **by_cell(table, np.arange(periods)))


def _when(periods: Sequence[str], count: int) -> dict[str, Flat]:
    """The number puts the periods back in order, however the rows get sorted."""
    if not periods:
        return {}
    return {
        flat.PERIOD: flat.texts(lambda rows: [periods[at] for at in (rows // count).tolist()]),
        flat.PERIOD_NUMBER: flat.texts(lambda rows: (rows // count + 1).tolist()),
    }


def _fields(cells: Nodes | Arcs) -> dict[str, Flat]:
    """A column, or a curve's columns, for each further field that is in use."""
    used = (field for field in flat.other_fields(cells) if in_use(field, cells).any())
    return {key: column for f in used for key, column in flat.field_columns(f, cells).items()}


def _steady(table: Nodes | Arcs) -> dict[str, Flat]:
    """Names the numbers that are set to vary by period, but that the rows show as one."""
    keys = np.full(len(table), None)
    for row in np.flatnonzero(table.varying.astype(bool)).tolist():
        steady = (slot for slot, each in table.varying[row].items() if len(set(each)) == 1)
        keys[row] = " ".join(flat.slot_key(table, slot) for slot in steady) or None
    column = flat.texts(lambda rows: keys[rows % len(keys)].tolist())
    return {flat.BY_PERIOD: column} if any(keys) else {}


def _attributes(extras: NDArray[np.object_], kind: str) -> dict[str, Flat]:
    def column(key: str) -> Flat:
        return flat.texts(lambda rows: [_as_cell(attribute(extra, key)) for extra in extras[rows]])

    return {
        attribute_heading(key, kind, kind == "arcs"): column(key) for key in attribute_keys(extras)
    }


def _as_cell(value: Cell) -> Cell:
    """A text that is just a number becomes one, so that a spreadsheet can add it up."""
    is_numeral = isinstance(value, str) and _NUMERAL.fullmatch(value)
    return exact(Fraction(value)) if is_numeral and isinstance(value, str) else value


def arc_table(export: Export) -> Table:
    return _table("Arcs", *_arc_columns(export))


def node_table(export: Export) -> Table:
    return _table("Nodes", *_node_columns(export))


def _arc_columns(export: Export) -> tuple[int, dict[str, Flat]]:
    network, optimum = export.network, export.optimum
    arcs = _by_cell(network.arcs, network.period_count)
    curves = arcs.curves
    columns = {
        "id": _names(arcs.ids),
        "from": _names(network.nodes.ids, arcs.tail),
        "to": _names(network.nodes.ids, arcs.head),
        **_when(network.periods, len(network.arcs)),
    }
    if optimum:
        columns |= flat.arc_results(optimum)
    columns["lower"] = flat.numbers(curves.lower, curves.unlimited_back)
    columns["capacity"] = flat.numbers(curves.capacity, curves.unlimited)
    # Without a breakpoints column, a lower bound of -1 would be read as none.
    if (curves.counts == 1).all() and not (curves.lower.units < 0).any():
        columns["cost_per_unit"] = flat.numbers(curves.slopes)
    else:
        columns |= flat.curve_parts(curves)
    columns |= _fields(arcs) | _steady(network.arcs)
    return len(arcs), columns | _attributes(arcs.extra, "arcs")


def _node_columns(export: Export) -> tuple[int, dict[str, Flat]]:
    network, optimum = export.network, export.optimum
    nodes = _by_cell(network.nodes, network.period_count)
    columns = {"node": _names(nodes.ids), **_when(network.periods, len(network.nodes))}
    columns["supply"] = flat.numbers(nodes.supply)
    if optimum:
        columns |= {
            "sent": flat.numbers(optimum.outflow),
            "price": flat.numbers(optimum.price_column),
        }
        columns |= flat.node_results(optimum)
    columns |= _fields(nodes) | _steady(network.nodes)
    columns["balance_mode"] = flat.texts(lambda rows: [network.balance] * len(rows))
    return len(nodes), columns | _attributes(nodes.extra, "nodes")


def segment_table(export: Export) -> Table:
    network, optimum = export.network, export.optimum
    arcs = _by_cell(network.arcs, network.period_count)
    curves = arcs.curves
    owner = np.arange(len(arcs)).repeat(curves.counts)
    unlimited = np.zeros(len(owner), bool)
    unlimited[curves.starts[1:] - 1] = curves.unlimited
    bottomless = np.zeros(len(owner), bool)
    bottomless[curves.starts[:-1]] = curves.unlimited_back
    flows = optimum.flow_column if optimum else Decimals.zeros(len(arcs))
    places = max(curves.ends.places, curves.lower.places, flows.places)
    ends, lower, flow = (c.at(places) for c in (curves.ends, curves.lower, flows))
    starts = np.roll(ends, 1).astype(np.result_type(ends, lower))
    starts[curves.starts[:-1]] = np.minimum(lower, 0)
    columns = {
        "arc": _names(arcs.ids, owner),
        "from": _names(network.nodes.ids, arcs.tail[owner]),
        "to": _names(network.nodes.ids, arcs.head[owner]),
        **_when(network.periods, len(network.arcs.curves.slopes)),
        "segment": flat.numbers(Decimals(np.arange(len(owner)) - curves.starts[owner] + 1)),
        "starts_at": flat.numbers(Decimals(starts, places), bottomless),
        "breakpoint": flat.numbers(curves.ends, unlimited),
        "cost_per_unit": flat.numbers(curves.slopes),
    }
    if optimum:
        reached, origin = (np.where(bottomless, x, np.maximum(starts, x)) for x in (flow[owner], 0))
        reached, origin = (np.where(unlimited, x, np.minimum(x, ends)) for x in (reached, origin))
        columns["flow"] = flat.numbers(Decimals(integers(reached - origin), places))
    return _table("Segments", len(owner), columns)


def _split_total(optimum: Solution) -> list[tuple[str, Cell]]:
    found = totals(optimum)
    rows: list[tuple[str, Cell]] = [(_COST_KEYS[line.key], line.value) for line in found.costs]
    rows += [("revenue", found.revenue.value)] if found.revenue else []
    rows += [("profit", found.result.value)] if found.result.key == "profit" else []
    amounts = (line for line in found.amounts if line.key != "delivered")
    shown = readable if optimum.tolerance else lambda cell: cell
    return rows + [
        (flat.AMOUNT_KEYS.get(each.key, each.key), shown(each.value)) for each in amounts
    ]


def summary_table(export: Export) -> Table:
    network, answer = export.network, export.answer
    rows: list[tuple[str, Cell]] = [(key, getattr(network.details, key)) for key in TEXT_KEYS]
    rows += [
        ("scenario", export.scenario),
        ("balance_mode", network.balance),
        ("nodes", len(network.nodes)),
        ("arcs", len(network.arcs)),
        ("periods", len(network.periods) or None),
        ("total_supply", network.total_supply),
        ("total_demand", network.total_demand),
        ("status", answer.status if answer else "not solved"),
    ]
    if answer:
        rows += [("method", answer.method), ("reason", answer.message)]
    if optimum := export.optimum:
        rows += [("total_cost", optimum.cost), *flat.caveats(optimum).items()]
        rows.append(("delivered", optimum.delivered))
        rows += _split_total(optimum) if network.nodes.curves or network.goes_beyond else []
    return Table("Summary", MARKER, [row for row in rows if row[1] not in ("", None)])
