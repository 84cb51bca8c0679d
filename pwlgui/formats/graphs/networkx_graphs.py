"""To and from networkx, whose `demand`, `capacity` and `weight` keep their meaning."""

import json
from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any

import networkx as nx
import numpy as np

from pwlgui.analysis.plain_form import plain_form
from pwlgui.formats.exchange import Export, Opened, ReadOptions, placed
from pwlgui.formats.graphs import attributes, exported
from pwlgui.formats.graphs.attributes import Graph, Items, edge_place, vertex_place
from pwlgui.formats.graphs.period_lists import PeriodLists, as_list
from pwlgui.formats.graphs.series import PERIODS
from pwlgui.formats.omissions import only_plain
from pwlgui.formats.other_solvers import linear
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.needs import require
from pwlgui.model.network import Network
from pwlgui.model.periods.checks import check_names
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.numbers import from_units
from pwlgui.model.watch import Watch

_RESULTS = ("flow", "total_cost", "price")


def from_networkx(source: Any, options: ReadOptions) -> Opened:
    if not isinstance(source, nx.Graph):
        raise InputError(tr("expected a networkx graph, not {kind}", kind=type(source).__name__))
    given = source.graph.get(PERIODS)
    # Our GraphML files list the periods in a text, beside a balance mode.
    if given is None or (isinstance(given, str) and "balance_mode" in source.graph):
        opened = _without_periods(source, options)
    else:
        opened = _with_periods(source, as_list(given) or [], options)
    options.require_used(opened.used)
    return replace(opened, network=opened.network.from_graph(_edge_rows(source, opened.network)))


def _opened(graph: Graph, options: ReadOptions) -> Opened:
    graph.check_counts()
    return attributes.opened(graph, options, Watch())


def _period_lists(source: Any, graph: Graph, options: ReadOptions) -> list[PeriodLists]:
    return [
        PeriodLists(graph.nodes, list(source.nodes.values()), "nodes", options.use),
        PeriodLists(graph.edges, [edge[-1] for edge in _edges(source)], "arcs", options.use),
    ]


def _without_periods(source: Any, options: ReadOptions) -> Opened:
    try:
        return _opened(_graph(source), options)
    except InputError as error:
        if not any(_period_lists(source, _graph(source), options)):
            raise
        hint = tr("{error} (a list by period needs the graph's “periods”)", error=error)
        raise InputError(hint) from None


def _with_periods(source: Any, names: list[Any], options: ReadOptions) -> Opened:
    """As a plan, unless the graph makes sense without and `periods` may be another program's.

    That is so where its lists can be cost segments, or where it has no lists and `periods` is
    anything but a list of texts.
    """
    graph, timeless = _graph(source), _graph(source)
    nodes, edges = _period_lists(source, graph, options)

    def as_plan() -> Opened:
        periods = tuple(map(str, names))
        with placed(quoted(PERIODS)):
            if not (periods and all(periods)):
                raise InputError(tr("expected a list of names, such as ['Jan', 'Feb']"))
            check_names(periods)
        if not len(source):  # No row would name the periods.
            empty = _opened(timeless, options)
            return replace(empty, network=replace(empty.network, periods=periods))
        limits.check_counts(len(source) * len(periods), len(graph.edges.fixed) * len(periods))
        spread = nodes.spread(periods, vertex_place), edges.spread(periods, edge_place)
        details = graph.details | {PERIODS: json.dumps(periods)}
        return _opened(Graph(*spread, details, graph.geographic, periods), options)

    del timeless.details[PERIODS]
    try:
        opened = _opened(timeless, options)
    except InputError:
        if nodes or edges or _are_texts(names):
            return as_plan()
        raise
    note = tr("The graph's “periods” was not used: expected a list of distinct texts.")
    if edges and names:
        note = tr(
            "The graph's “periods” was not used, and its lists were read as cost segments. "
            "To read them by period, give a demand as a list too."
        )
    elif _are_texts(names):
        try:
            opened = as_plan()
            note = tr("The graph has periods, and each of its numbers holds in all of them.")
        except InputError as error:
            note = tr("The graph's “periods” was not used: {cause}.", cause=error)
    return replace(opened, notes=[note, *opened.notes])


def _are_texts(names: list[Any]) -> bool:
    return bool(names) and all(isinstance(name, str) for name in names)


def _edges(source: Any) -> Any:
    """Each edge's ends, in a multigraph its key, and its attributes."""
    return source.edges(data=True, **({"keys": True} if source.is_multigraph() else {}))


def _edge_rows(source: Any, network: Network) -> dict[Hashable, tuple[int, int]]:
    """Each edge's arc, and -1 if that points the other way.

    An undirected edge is found from either end: it is one two-way arc, or has an arc back.
    """
    arcs, rows = network.arcs, dict[Hashable, tuple[int, int]]()
    edges, tails = list(_edges(source)), network.nodes.ids.take(arcs.tail)
    for row, ((tail, head, *key, _), start) in enumerate(zip(edges, tails, strict=False)):
        sign = 1 if str(tail) == start or str(head) != start else -1
        if not source.is_directed():
            back = arcs.ids.index.get(tr("{name} (back)", name=arcs.ids[row]), -1)
            rows[head, tail, *key] = (back, 1) if back >= len(edges) else (row, -sign)
        rows[tail, head, *key] = row, sign
    return rows


def _graph(source: Any) -> Graph:
    graph = Graph(details={str(key): str(value) for key, value in source.graph.items()})
    graph.geographic = "crs" in source.graph
    for node, data in source.nodes(data=True):
        values = dict(data)
        if isinstance(values.get("pos"), list | tuple | np.ndarray):
            values = dict(zip("xy", values.pop("pos"), strict=False)) | values
        _add(graph.nodes, (str(node),), values)
    two_way = "" if source.is_directed() else "yes"
    edges = list(_edges(source))
    # Beside a balance mode, even an empty id is taken at its word.
    unnamed = graph.ours and all(_edge_id(*edge[2:]) is None for edge in edges)
    for row, (tail, head, *rest) in enumerate(edges):
        name = f"a{row + 1}" if unnamed else _edge_id(*rest) or ""
        values = {key: value for key, value in rest[-1].items() if key != "id"}
        _add(graph.edges, (str(tail), str(head), name, two_way), values)
    return graph


def _edge_id(*key_and_data: Any) -> str | None:
    key, data = key_and_data[0], key_and_data[-1]
    return str(data["id"]) if "id" in data else key if isinstance(key, str) else None


def _add(items: Items, fixed: tuple[str, ...], values: Mapping[Any, Any]) -> None:
    items.add(fixed, {name: value for name, value in values.items() if name not in _RESULTS})


def to_networkx(export: Export, expand: bool) -> "nx.MultiDiGraph[Any]":
    """The network as a solver must see it: closed arcs have no capacity, closed nodes no demand.

    networkx's solvers know no periods, so a plan is given in its plain form.
    """
    network = export.network
    if network.periods or (expand and not network.is_plain):
        require(network, (only_plain,))
        export = Export(*plain_form(network, export.optimum))
    network, optimum = export.network.effective, export.optimum
    graph: nx.MultiDiGraph[Any] = nx.MultiDiGraph(**exported.graph_attributes(export))
    names, arcs = network.nodes.ids, network.arcs
    columns = exported.node_columns(network.nodes, optimum) | exported.attribute_columns(
        network.nodes
    )
    graph.add_nodes_from(zip(names, exported.each_item(columns, len(names), Watch()), strict=True))
    if expand:
        _add_plain_edges(graph, export)
        return graph
    columns = exported.edge_columns(arcs, optimum) | exported.attribute_columns(arcs)
    values = exported.each_item(columns, len(arcs), Watch())
    ends = names.take(arcs.tail), names.take(arcs.head)
    edges: Any = zip(*ends, arcs.ids, values, strict=True)  # The stubs know no keys here.
    graph.add_edges_from(edges)
    return graph


def _add_plain_edges(graph: Any, export: Export) -> None:
    """networkx has no lower bounds, so the flow that they force moves into the demands."""
    network, watch = export.network, Watch()
    plain = linear.exactly_balanced(export, watch)
    places, ids = linear.flow_places(plain), network.arcs.ids
    # Not being strings, these cannot clash with a name.
    names: list[Any] = [*network.nodes.ids, ("all", "supply"), ("all", "demand")]
    for name, supply in zip(names, plain.supply, strict=False):
        graph.add_node(name, demand=-supply)
    graph.graph |= {"balance_mode": "exact", "fixed_cost": 0}
    for part in linear.plain_edges(plain, places, watch):
        columns = (part.arc, part.tail, part.head, part.low, part.capacity, part.cost)
        for arc, tail, head, low, high, cost in zip(*(c.tolist() for c in columns), strict=True):
            forced, weight = from_units(low, places), from_units(cost, plain.curves.slopes.places)
            values: dict[str, Any] = {"arc": ids[arc]} if arc < len(ids) else {}
            values |= {} if high < 0 else {"capacity": from_units(high - low, places)}
            graph.add_edge(names[tail], names[head], weight=weight, **values)
            graph.nodes[names[tail]]["demand"] += forced
            graph.nodes[names[head]]["demand"] -= forced
            graph.graph["fixed_cost"] += forced * weight
