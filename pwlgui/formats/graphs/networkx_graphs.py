"""To and from networkx, whose `demand`, `capacity` and `weight` keep their meaning."""

from collections.abc import Mapping
from typing import Any

import networkx as nx
import numpy as np

from pwlgui.analysis.plain_form import plain_form
from pwlgui.formats.exchange import Export, Opened, ReadOptions
from pwlgui.formats.graphs import attributes, exported
from pwlgui.formats.graphs.attributes import Graph, Items
from pwlgui.formats.omissions import only_plain
from pwlgui.formats.other_solvers import linear
from pwlgui.model.errors import InputError
from pwlgui.model.needs import require
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import from_units
from pwlgui.model.watch import Watch

_RESULTS = ("flow", "total_cost", "price")


def from_networkx(source: Any, options: ReadOptions) -> Opened:
    if not isinstance(source, nx.Graph):
        raise InputError(tr("expected a networkx graph, not {kind}", kind=type(source).__name__))
    graph = Graph(details={str(key): str(value) for key, value in source.graph.items()})
    graph.geographic = "crs" in source.graph
    for node, data in source.nodes(data=True):
        values = dict(data)
        if isinstance(values.get("pos"), list | tuple | np.ndarray):
            values = dict(zip("xy", values.pop("pos"), strict=False)) | values
        _add(graph.nodes, (str(node),), values)
    two_way = "" if source.is_directed() else "yes"
    keyed: Any = (
        source.edges(keys=True, data=True)
        if isinstance(source, nx.MultiGraph)
        else source.edges(data=True)
    )
    for tail, head, *key, data in keyed:
        values = dict(data)
        name = values.pop("id", key[0] if key and isinstance(key[0], str) else "")
        _add(graph.edges, (str(tail), str(head), str(name), two_way), values)
    graph.check_counts()
    opened = attributes.opened(graph, options, Watch())
    options.require_used(opened.used)
    return opened


def _add(items: Items, fixed: tuple[str, ...], values: Mapping[Any, Any]) -> None:
    items.add(fixed, {name: value for name, value in values.items() if name not in _RESULTS})


def to_networkx(export: Export, expand: bool) -> Any:
    """The network as a solver must see it: closed arcs have no capacity, closed nodes no demand.

    A graph has no periods, so a network that has is given in its plain form.
    """
    network = export.network
    if network.periods or (expand and not network.is_plain):
        require(network, (only_plain,))
        export = Export(*plain_form(network, export.optimum))
    network, optimum = export.network.effective, export.optimum
    graph: Any = nx.MultiDiGraph(**exported.graph_attributes(export))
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
    graph.add_edges_from(zip(*ends, arcs.ids, values, strict=True))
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
