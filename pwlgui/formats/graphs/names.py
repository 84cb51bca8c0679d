"""From the ids in a graph file to the names that people see."""

import re
from collections.abc import Collection
from dataclasses import replace

from pwlgui.formats.exchange import Opened, ReadOptions
from pwlgui.formats.files import xml_text
from pwlgui.formats.graphs import attributes
from pwlgui.formats.graphs.attributes import Graph, Items
from pwlgui.formats.words.roles import FIELD_KEYS
from pwlgui.model.errors import InputError
from pwlgui.model.items import node_place
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.watch import Watch

DRAWN_LABEL = "\0label"
# What our own export adds for other programs to show.
_SHOWN = ("flow", "total_cost", "price", "color", "r", "g", "b", "label")
_WHOLE_FLOAT = re.compile(r"(-?[0-9]+)\.0")


def _whole(name: str) -> str:
    """pandas and networkx write the node 1 as 1.0 once its column has met a float."""
    return found[1] if (found := _WHOLE_FLOAT.fullmatch(name)) else name


def _cleaned(graph: Graph, label: str) -> str:
    return xml_text.unspelled(label) if graph.ours else " ".join(label.split())


def _take_names(graph: Graph, groups: Collection[int], notes: list[str], watch: Watch) -> None:
    """Put the names that people see in place of the file's ids, and leave out mere groups."""
    nodes, edges = graph.nodes, graph.edges
    touched = {end for edge in edges.fixed for end in edge[:2]}
    if groups:
        _drop_groups(nodes, {row for row in groups if nodes.fixed[row][0] not in touched}, notes)
    names = _unique_names(nodes, _labels(graph), notes)
    nodes.fixed = [(name,) for name in names.values()]
    for end in sorted(touched - names.keys()):
        if (name := names.get(_whole(end)) or names.get(f"{end}.0") or "") == "":
            raise InputError(tr("an edge leads to {name}, which is not a node", name=quoted(end)))
        names[end] = name
    ids = edges.columns.pop("arc_id", {})
    for row, (tail, head, key, both) in enumerate(edges.fixed):
        watch.check()
        edges.fixed[row] = names[tail], names[head], _cleaned(graph, ids.get(row, key)), both
    if graph.ours:
        _undo_export(nodes, "nodes")
        _undo_export(edges, "arcs")


def _drop_groups(nodes: Items, groups: set[int], notes: list[str]) -> None:
    if groups:
        notes.append(tr("Groups were left out, and the nodes in them kept."))
    kept = [row for row in range(len(nodes.fixed)) if row not in groups]
    nodes.fixed = [nodes.fixed[row] for row in kept]
    nodes.columns = {
        name: {new: cells[old] for new, old in enumerate(kept) if old in cells}
        for name, cells in nodes.columns.items()
    }


def _labels(graph: Graph) -> list[str]:
    """What each node is called in a drawing, or else its id. Takes that attribute away."""
    nodes = graph.nodes
    keys = [key for key in (DRAWN_LABEL, "label", "Label", "name", "Name") if key in nodes.columns]
    given = nodes.columns.pop(keys[0]) if keys else {}
    labels = [_cleaned(graph, given.get(row, key)) for row, (key,) in enumerate(nodes.fixed)]
    if graph.ours:
        return labels
    labels = [label or key for label, (key,) in zip(labels, nodes.fixed, strict=True)]
    are_numbers = all(label.lstrip("-").removesuffix(".0").isdecimal() for label in labels)
    return list(map(_whole, labels)) if are_numbers else labels


def _unique_names(nodes: Items, labels: list[str], notes: list[str]) -> dict[str, str]:
    """By id. Nodes with the same label are numbered."""
    names: dict[str, str] = {}
    taken: dict[str, int] = {}
    renamed = []
    for (key,), label in zip(nodes.fixed, labels, strict=True):
        if key in names:
            raise InputError(tr("this id is used twice")).at(node_place(key))
        name = label
        while name in taken:
            taken[label] += 1
            name = f"{label} ({taken[label]})"
        names[key], taken[name] = name, 1
        renamed += [quoted(name)] * (name != label)
    if renamed:
        notes.append(tr("Nodes that shared a name were numbered: {names}.", names=listed(renamed)))
    return names


def _undo_export(items: Items, kind: str) -> None:
    """Drop what our export adds for show, and restore the texts that it had to spell out."""
    for key in _SHOWN:
        items.columns.pop(key, None)
    for key, cells in items.columns.items():
        if key in FIELD_KEYS[kind] and FIELD_KEYS[kind][key].kind == "text":
            items.columns[key] = {row: xml_text.unspelled(text) for row, text in cells.items()}


def opened(
    graph: Graph, groups: Collection[int], notes: list[str], options: ReadOptions, watch: Watch
) -> Opened:
    """The network of a graph whose nodes still go by the file's ids. `groups` are rows of nodes."""
    graph.check_counts()
    _take_names(graph, groups, notes, watch)
    found = attributes.opened(graph, options, watch)
    return replace(found, notes=notes + found.notes)
