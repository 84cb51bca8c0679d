"""From the ids in a graph file to the names that people see."""

import re
from collections.abc import Collection
from dataclasses import replace

from pwlgui.formats.exchange import Opened, ReadOptions
from pwlgui.formats.files import xml_text
from pwlgui.formats.graphs import attributes
from pwlgui.formats.graphs.attributes import Graph
from pwlgui.formats.words.headings import FIELD_KEYS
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


def _take_names(graph: Graph, groups: Collection[int], notes: list[str], watch: Watch) -> None:
    """Put the names that people see in place of the file's ids, and leave out mere groups."""
    nodes, edges, ours = graph.nodes, graph.edges, "balance_mode" in graph.details
    clean = xml_text.unspelled if ours else lambda label: " ".join(label.split())
    keys = [key for key in (DRAWN_LABEL, "label", "Label", "name", "Name") if key in nodes.columns]
    labels = nodes.columns.pop(keys[0]) if keys else {}
    touched = {end for edge in edges.fixed for end in edge[:2]}
    kept = [row for row, (key,) in enumerate(nodes.fixed) if row not in groups or key in touched]
    if len(kept) < len(nodes.fixed):
        notes.append(tr("Groups were left out, and the nodes in them kept."))
    wished = [clean(labels.get(row, nodes.fixed[row][0])) for row in kept]
    if not ours:
        wished = [name or nodes.fixed[row][0] for row, name in zip(kept, wished, strict=True)]
    if not ours and all(name.lstrip("-").removesuffix(".0").isdecimal() for name in wished):
        wished = list(map(_whole, wished))
    names: dict[str, str] = {}
    taken: dict[str, int] = {}
    renamed = []
    for row, wanted in zip(kept, wished, strict=True):
        (key,) = nodes.fixed[row]
        if key in names:
            raise InputError(tr("this id is used twice")).at(node_place(key))
        name = wanted
        while name in taken:
            taken[wanted] += 1
            name = f"{wanted} ({taken[wanted]})"
        names[key], taken[name] = name, 1
        renamed += [quoted(name)] * (name != wanted)
    if renamed:
        notes.append(tr("Nodes that shared a name were numbered: {names}.", names=listed(renamed)))
    nodes.fixed = [(name,) for name in names.values()]
    for end in sorted(touched - names.keys()):
        if (name := names.get(_whole(end)) or names.get(f"{end}.0") or "") == "":
            raise InputError(tr("an edge leads to {name}, which is not a node", name=quoted(end)))
        names[end] = name
    if groups:
        nodes.columns = {
            name: {new: cells[old] for new, old in enumerate(kept) if old in cells}
            for name, cells in nodes.columns.items()
        }
    ids = edges.columns.pop("arc_id", {})
    for row, (tail, head, key, both) in enumerate(edges.fixed):
        watch.check()
        edges.fixed[row] = names[tail], names[head], clean(ids.get(row, key)), both
    for key in _SHOWN if ours else ():
        nodes.columns.pop(key, None)
        edges.columns.pop(key, None)
    for kind, items in (("nodes", nodes), ("arcs", edges)) if ours else ():
        for key, cells in items.columns.items():
            if key in FIELD_KEYS[kind] and FIELD_KEYS[kind][key].kind == "text":
                items.columns[key] = {row: clean(text) for row, text in cells.items()}


def opened(
    graph: Graph, groups: Collection[int], notes: list[str], options: ReadOptions, watch: Watch
) -> Opened:
    """The network of a graph whose nodes still go by the file's ids. `groups` are rows of nodes."""
    graph.check_counts()
    _take_names(graph, groups, notes, watch)
    found = attributes.opened(graph, options, watch)
    return replace(found, notes=notes + found.notes)
