"""Nodes and arcs as spreadsheet columns: what each shows, sorts by, and does with typed text."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from math import isnan
from typing import Any

import numpy as np

from pwlgui.analysis.sites import decision_text, site_states
from pwlgui.editor.edits.terms import parse_flag, typed_fields
from pwlgui.editor.tables.node_curve_columns import (
    answer_columns,
    entered_columns,
    with_typed_curves,
)
from pwlgui.editor.tables.table_column import (
    Column,
    curve_columns,
    field_columns,
    flag_column,
    result_column,
    typed_curve,
)
from pwlgui.model.attributes import attribute, attribute_keys
from pwlgui.model.curves.terms import drafting
from pwlgui.model.fields import field_named
from pwlgui.model.items import Arc, Extra, Node
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.table import Cell, Figures, readable
from pwlgui.model.text import mark, tr
from pwlgui.model.values.decimals import Floats
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import exact, parse_typed, to_text
from pwlgui.model.verdict import qualified

_ATTRIBUTE = "attribute "


def _alphabetical(ids: Names) -> Any:
    """Ranks in which `a2` comes before `a10`."""
    stems = [name.rstrip("0123456789") for name in ids]
    keys = [
        f"{stem.casefold()}\0{name[len(stem) :]:0>20}"
        for stem, name in zip(stems, ids, strict=True)
    ]
    return np.argsort(sorted(range(len(keys)), key=keys.__getitem__))


def _attributes(extras: Any) -> list[Column]:
    def column(key: str) -> Column:
        def order() -> Any:
            values = (attribute(extra, key) for extra in extras)
            texts = [v if isinstance(v, str) else "" if v is None else to_text(v) for v in values]
            try:
                return np.array([text or "-inf" for text in texts], np.float64)
            except ValueError:
                return _alphabetical(Names(texts))

        return Column(_ATTRIBUTE + key, key, lambda row: attribute(extras[row], key), order)

    return list(map(column, attribute_keys(extras)))


def _typed_extra(extra: Extra, texts: Mapping[str, str]) -> Extra:
    typed = {
        key.removeprefix(_ATTRIBUTE): text.strip()
        for key, text in texts.items()
        if key.startswith(_ATTRIBUTE)
    }
    if not typed:
        return extra
    both = {**(extra or {}), **typed}
    return {key: value for key, value in both.items() if key not in typed or value} or None


def node_columns(
    network: Network,
    solution: Solution | None,
    in_a_plan: bool = False,
    wanted: Collection[str] = (),
) -> list[Column]:
    nodes = network.nodes

    def coordinate(name: str, values: Floats) -> Column:
        return Column(
            name,
            name,
            lambda row: None if isnan(values[row]) else exact(values[row]),
            lambda: values,
        )

    def supply(row: int) -> Cell:
        if not network.supplies_and_needs(row):
            return nodes.supply[row]
        offered, needed = (each[row] for each in network.supplies_and_demands)
        return Figures(f"{to_text(offered)}; {to_text(-needed)}")

    first = [
        Column("id", tr("Node"), nodes.ids.__getitem__, lambda: _alphabetical(nodes.ids)),
        Column("supply", tr("Supply (+) or demand (−)"), supply, lambda: nodes.supply.floats),
    ]
    rest = [
        *entered_columns(nodes, wanted),
        *field_columns(nodes, "", in_a_plan, wanted),
        coordinate("x", nodes.xy[:, 0]),
        coordinate("y", nodes.xy[:, 1]),
        flag_column("closed", tr("Closed"), nodes.closed),
        *_attributes(nodes.extra),
    ]
    results = []
    if solution:
        results = [*_opened_column(network, solution), *answer_columns(nodes, solution)]
        results.append(result_column("outflow", mark("Net outflow"), solution.outflow))
        prices = result_column("price", mark("Price"), solution.price_column, True)
        title = qualified(prices.title, solution)
        results.append(replace(prices, title=title, cell=solution.shown_price))
        results = [_readable(column, solution) for column in results]
    # Curves and charges take so many columns that results after them would be out of sight.
    return [*first, *results, *rest] if nodes.curves or nodes.beyond else [*first, *rest, *results]


def _opened_column(network: Network, solution: Solution) -> list[Column]:
    if not network.nodes.beyond or not (states := site_states(network, solution)).any():
        return []

    def decision(row: int) -> str:
        return decision_text(network, row, states[row])

    return [Column("opened", tr("Opened"), decision, lambda: states, False)]


def arc_columns(
    network: Network,
    solution: Solution | None,
    in_a_plan: bool = False,
    wanted: Collection[str] = (),
) -> list[Column]:
    arcs, names, curves = network.arcs, network.nodes.ids, network.arcs.curves

    def end(key: str, title: str, rows: Any) -> Column:
        return Column(key, title, lambda row: names[rows[row]], lambda: _alphabetical(names)[rows])

    optional = field_columns(arcs, "", in_a_plan, wanted)
    terms = [each for each in optional if field_named(arcs.FIELDS, each.key).beyond == "choice"]
    return [
        Column("id", tr("Arc"), arcs.ids.__getitem__, lambda: _alphabetical(arcs.ids)),
        end("tail", tr("From"), arcs.tail),
        end("head", tr("To"), arcs.head),
        *curve_columns(curves),
        *(each for each in optional if each not in terms),
        flag_column("closed", tr("Closed"), arcs.closed),
        *_attributes(arcs.extra),
        *([_readable(each, solution) for each in _flow_columns(solution)] if solution else ()),
        *terms,  # Before the results, they would push those out of sight.
    ]


def _readable(column: Column, solution: Solution) -> Column:
    """With gains, the last digits of equal amounts may differ, so they are not shown."""
    if not solution.tolerance:
        return column
    return replace(column, cell=lambda row: readable(column.cell(row)))


def _flow_columns(solution: Solution) -> list[Column]:
    cost = Column(
        "cost", tr("Cost"), solution.arc_cost, lambda: solution.arc_costs.floats, False, True
    )
    rest = [cost]
    if solution.tolerance:
        rest.insert(0, result_column("arrives", mark("Arrives"), solution.arrivals))
    if not solution.returns.magnitude:
        return [result_column("flow", mark("Flow"), solution.flow_column), *rest]
    along, against = solution.both_ways
    flows = result_column("flow", mark("Flow"), along)
    return [flows, result_column("back", mark("Flow back"), against), *rest]


def typed_node(node: Node, texts: Mapping[str, str]) -> Node:
    node = replace(node, extra=_typed_extra(node.extra, texts))
    if "supply" in texts:
        node = replace(node, supply=parse_typed(texts["supply"].strip() or "0"))
    with drafting():  # A curve may only fit the terms that are typed with it.
        node = with_typed_curves(node, texts)
    node = typed_fields(node, texts)
    if "closed" in texts:
        node = replace(node, closed=parse_flag(texts["closed"]))
    x, y = (
        float(max(-(10**12), min(10**12, parse_typed(texts[key]))))
        if texts.get(key, "").strip()
        else old
        for key, old in zip("xy", node.position or (None, None), strict=True)
    )
    return node if x is None or y is None else replace(node, position=(x, y))


def typed_arc(arc: Arc, texts: Mapping[str, str]) -> Arc:
    return typed_fields(
        arc,
        texts,
        extra=_typed_extra(arc.extra, texts),
        tail=texts.get("tail", arc.tail),
        head=texts.get("head", arc.head),
        curve=typed_curve(arc.curve, texts),
        closed=parse_flag(texts["closed"]) if "closed" in texts else arc.closed,
    )
