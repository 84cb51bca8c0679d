"""The attributes that nodes and edges carry into GraphML and networkx, as columns."""

from collections.abc import Iterator, Mapping
from typing import Any

from pwlgui.formats import flat
from pwlgui.formats.batches import row_batches
from pwlgui.formats.exchange import Export
from pwlgui.formats.flat import Flat
from pwlgui.formats.words.headings import attribute_heading
from pwlgui.formats.words.roles import EXTRA
from pwlgui.model.attributes import attribute, attribute_keys
from pwlgui.model.details import TEXT_KEYS
from pwlgui.model.field_columns import in_use
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.solution import Solution
from pwlgui.model.watch import Watch

_DRAWING = {"label", "color", "r", "g", "b", "key", "pos"}


def graph_attributes(export: Export) -> dict[str, Any]:
    network, answer = export.network, export.answer
    found: dict[str, Any] = {"balance_mode": network.balance}
    found |= {key: text for key in TEXT_KEYS if (text := getattr(network.details, key))}
    if answer:
        found["status"] = answer.status
    if export.optimum:
        found |= {"total_cost": export.optimum.cost, **flat.caveats(export.optimum)}
    return found


def node_columns(nodes: Nodes, optimum: Solution | None) -> dict[str, Flat]:
    results = node_results(optimum) if optimum else {}
    return {"demand": flat.numbers(-nodes.supply), **_fields(nodes), **results}


def edge_columns(arcs: Arcs, optimum: Solution | None) -> dict[str, Flat]:
    """As in networkx, an unlimited edge has no `capacity`. Only a single cost is a `weight`."""
    curves, parts = arcs.curves, flat.curve_parts(arcs.curves)
    single, lower = curves.counts == 1, curves.lower.units
    limits = flat.numbers(curves.ends.joined(curves.lower)).type
    columns = {
        "capacity": flat.numbers(curves.capacity)._replace(type=limits).only(~curves.unlimited),
        "weight": flat.numbers(curves.slopes.take(curves.starts[:-1])).only(single),
        **{key: parts[key].only(~single | (lower < 0)) for key in ("breakpoints", "slopes")},
        "lower": parts["lower"].only(lower != 0),
    }
    if not curves.unlimited_back.any():
        columns["lower"] = columns["lower"]._replace(type=limits)
    return columns | _fields(arcs) | (edge_results(optimum) if optimum else {})


def node_results(optimum: Solution) -> dict[str, Flat]:
    return _as_decimals({"price": flat.numbers(optimum.price_column)} | flat.node_results(optimum))


def edge_results(optimum: Solution) -> dict[str, Flat]:
    return _as_decimals(flat.arc_results(optimum))


def _as_decimals(columns: dict[str, Flat]) -> dict[str, Flat]:
    return {key: column._replace(type="double") for key, column in columns.items()}


def _fields(table: Nodes | Arcs) -> dict[str, Flat]:
    """An item has no attribute for a field that is at its default."""
    columns: dict[str, Flat] = {}
    for field in flat.other_fields(table):
        if (used := in_use(field, table)).any() or field.since == 1:
            found = flat.field_columns(field, table)
            columns |= {key: column.only(used) for key, column in found.items()}
    return columns


def attribute_columns(table: Nodes | Arcs) -> dict[str, Flat]:
    """The user's own attributes, under names that none of ours has or is taken for."""
    kind = "nodes" if isinstance(table, Nodes) else "arcs"

    def column(key: str) -> Flat:
        return flat.texts(lambda rows: [attribute(extra, key) for extra in table.extra[rows]])

    return {
        EXTRA + key if key in _DRAWING else attribute_heading(key, kind): column(key)
        for key in attribute_keys(table.extra)
    }


def each_item(columns: Mapping[str, Flat], count: int, watch: Watch) -> Iterator[dict[str, Any]]:
    """The attributes of one item after another."""
    for rows in row_batches(count, watch):
        for values in zip(*(column.values(rows) for column in columns.values()), strict=True):
            yield {key: v for key, v in zip(columns, values, strict=True) if v is not None}
