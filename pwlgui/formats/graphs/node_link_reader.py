"""Node-link JSON, as networkx, D3, Cytoscape and graphology write it."""

import json
from typing import Any

from pwlgui.formats.exchange import Opened, ReadOptions
from pwlgui.formats.files.source import decode
from pwlgui.formats.graphs import names
from pwlgui.formats.graphs.attributes import Graph, check_marks, value_text
from pwlgui.formats.native.json_reader import check_depth, too_deep
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.watch import Watch

_Record = dict[str, Any]


def read(data: bytes, options: ReadOptions, watch: Watch) -> Opened:
    notes: list[str] = []
    watch.begin(tr("Reading the file"))
    text = decode(data, options.encoding, notes)
    check_marks(text, "", r'"(?:target|to)"\s*:', watch)
    top = _top(text)
    details = top["graph"] if isinstance(top.get("graph"), dict) else {}
    graph = Graph(details={key: str(value) for key, value in details.items()})
    graph.geographic = "crs" in details
    nodes, edges = _records(top, "nodes"), _records(top, "links" if "links" in top else "edges")
    key = _take_nodes(graph, nodes, watch)
    ends = [_ends(edge, row) for row, edge in enumerate(edges)]
    touched = dict.fromkeys(end for pair in ends for end in pair)
    if not nodes:
        graph.nodes.fixed = [(name,) for name in touched]
    ids = _ids_by_position([name for (name,) in graph.nodes.fixed], set(touched), key)
    settings = top["options"] if isinstance(top.get("options"), dict) else {}
    undirected = top.get("directed") is False or settings.get("type") == "undirected"
    for (tail, head), edge in zip(ends, edges, strict=True):
        watch.check()
        _take_edge(graph, (ids.get(tail, tail), ids.get(head, head)), edge, undirected)
    if "value" in graph.edges.columns and "weight" not in graph.edges.columns:
        graph.edges.columns["weight"] = graph.edges.columns.pop("value")
    return names.opened(graph, (), notes, options, watch)


def _take_nodes(graph: Graph, nodes: list[_Record], watch: Watch) -> str:
    """Returns the key that holds their ids, if any does."""
    key = next((k for k in ("id", "key", "name") if all(k in node for node in nodes)), "")
    for row, node in enumerate(nodes):
        watch.check()
        if isinstance(position := node.pop("pos", None), list):
            node |= dict(zip("xy", position, strict=False))
        graph.nodes.add((value_text(node.pop(key) if key else row),), node)
    return key


def _ids_by_position(ids: list[str], ends: set[str], key: str) -> dict[str, str]:
    """D3's edges may count the nodes from 0, in place of naming them."""
    if ends <= set(ids) or (key == "id" and any(name[-1:].isdigit() for name in ids)):
        return {}
    return {str(row): name for row, name in enumerate(ids)}


def _take_edge(graph: Graph, ends: tuple[str, str], edge: _Record, undirected: bool) -> None:
    key = edge.pop("key", "")
    name = edge.pop("id", None) or ("" if str(key).isdecimal() else key)
    two_way = "yes" * (edge.pop("undirected", undirected) is True)
    graph.edges.add((*ends, str(name), two_way), edge)


def _top(text: str) -> _Record:
    try:
        # As text, numbers keep every digit.
        top = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except json.JSONDecodeError as error:
        place = tr("line {line}, column {column}", line=error.lineno, column=error.colno)
        raise InputError(tr("not valid JSON ({cause})", cause=error.msg)).at(place) from None
    except RecursionError:
        raise InputError(too_deep()) from None
    check_depth(top)
    for nest in (top, *(top.get(key) for key in ("elements", "graph") if isinstance(top, dict))):
        if isinstance(nest, dict) and ("links" in nest or "edges" in nest):
            return {"directed": top.get("directed")} | nest
    raise InputError(tr("{key} is missing", key=quoted("links")))


def _records(top: _Record, key: str) -> list[_Record]:
    """With the values that some programs nest brought up a level."""
    records = top.get(key, [])
    if not isinstance(records, list) or not all(isinstance(each, dict) for each in records):
        raise InputError(tr("{key} must be a list of objects", key=quoted(key)))
    for record in records:
        for nest in ("data", "attributes", "metadata", "position"):
            if isinstance(record.get(nest), dict):
                record |= record.pop(nest)
    return records


def _ends(edge: _Record, row: int) -> tuple[str, str]:
    for keys in (("source", "target"), ("from", "to")):
        if all(edge.get(key) is not None for key in keys):
            tail, head = (edge.pop(key) for key in keys)
            # D3 puts the nodes themselves there once it has run.
            tail, head = (end.get("id") if isinstance(end, dict) else end for end in (tail, head))
            return value_text(tail), value_text(head)
    missing = "target" if edge.get("source") is not None else "source"
    place = tr("edge number {number}", number=row + 1)
    raise InputError(tr("{key} is missing", key=quoted(missing))).at(place)
