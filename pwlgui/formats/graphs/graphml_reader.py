"""GraphML as yEd, Gephi, Cytoscape, igraph, OSMnx and networkx write it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

from pwlgui.formats import xml_text
from pwlgui.formats.exchange import Opened, ReadOptions
from pwlgui.formats.graphs import attributes
from pwlgui.formats.graphs.attributes import Graph, Items
from pwlgui.formats.source import decode
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.items import node_place
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.watch import Watch

_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
_YED_LABEL, _YED_X, _YED_Y = "\0label", "\0x", "\0y"
# What our own export adds for other programs to show.
_SHOWN = ("flow", "total_cost", "price", "color", "r", "g", "b", "label")


@dataclass
class _Key:
    name: str
    domain: str
    default: str | None = None


@dataclass
class _Handler:
    graph: Graph = field(default_factory=Graph)
    keys: dict[tuple[str, str], _Key] = field(default_factory=dict)
    groups: set[int] = field(default_factory=set)
    graphs: int = 0
    _owners: list[tuple[str, int]] = field(default_factory=list)
    _undirected: list[bool] = field(default_factory=list)
    _key: _Key | None = None
    _data: str | None = None
    _started: bool = False

    def _items(self, domain: str) -> Items:
        return self.graph.nodes if domain == "node" else self.graph.edges

    def start(self, tag: str, found: dict[str, str]) -> None:
        if not self._started and tag != "graphml":
            raise InputError(
                tr("this XML file is not GraphML: it starts with <{tag}>", tag=tag[:40])
            )
        self._started = True
        if self._data is not None:
            if tag == "Geometry":
                self._take_geometry(found)
        elif tag == "data":
            self._data = found.get("key", "")
        elif tag in ("node", "edge"):
            self._take_item(tag, found)
        elif tag == "graph":
            self.groups |= {row for domain, row in self._owners[-1:] if domain == "node"}
            self.graphs += not self._owners
            self._owners.append((tag, 0))
            self._undirected.append(found.get("edgedefault") == "undirected")
        elif tag == "key":
            key_id = found.get("id", "")
            self._key = _Key(found.get("attr.name", key_id), found.get("for", "all"))
            self.keys[key_id, self._key.domain] = self._key
            self.keys.setdefault((key_id, "any"), self._key)
        elif tag == "hyperedge":
            raise InputError(tr("the graph has hyperedges, but an arc joins just two nodes"))

    def _take_item(self, tag: str, found: dict[str, str]) -> None:
        fixed = self._items(tag).fixed
        needed = ("id",) if tag == "node" else ("source", "target")
        for key in needed:
            if key not in found:
                place = tr("<{tag}> number {number}", tag=tag, number=len(fixed) + 1)
                raise InputError(tr("{key} is missing", key=quoted(key))).at(place)
        self._owners.append((tag, len(fixed)))
        if tag == "node":
            fixed.append((found["id"],))
            return
        undirected = found.get("directed", "false" if any(self._undirected[-1:]) else "") == "false"
        fixed.append((found["source"], found["target"], found.get("id", ""), "yes" * undirected))

    def _take_geometry(self, box: dict[str, str]) -> None:
        with suppress(KeyError, ValueError):
            for name, corner, size in ((_YED_X, "x", "width"), (_YED_Y, "y", "height")):
                self._set_once(name, repr(float(box[corner]) + float(box.get(size, 0)) / 2))

    def _set_once(self, name: str, value: str) -> None:
        """A yEd group has a second label and box, for when it is folded."""
        for domain, row in self._owners[-1:]:
            if domain == "node":
                self.graph.nodes.columns.setdefault(name, {}).setdefault(row, value)

    def end(self, tag: str, text: str) -> None:
        if self._data is not None:
            if tag == "data":
                self._take_data(self._data, text)
                self._data = None
            elif tag == "NodeLabel" and text.strip():
                self._set_once(_YED_LABEL, text)
        elif tag in ("node", "edge", "graph"):
            self._owners.pop()
            if tag == "graph":
                self._undirected.pop()
        elif tag == "default" and self._key and text.strip():
            self._key.default = text

    def _take_data(self, key_id: str, text: str) -> None:
        domain, row = self._owners[-1] if self._owners else ("graph", 0)
        key = self.keys.get((key_id, domain)) or self.keys.get((key_id, "any"))
        name = key.name if key else key_id
        if domain == "graph":
            self.graph.details.setdefault(name, xml_text.unspelled(text))
        elif text.strip():
            self._items(domain).set(row, name, text)

    def fill_defaults(self) -> None:
        for (_, listed_as), key in self.keys.items():
            for domain in ("node", "edge"):
                if key.default is not None and listed_as in (domain, "all"):
                    items = self._items(domain)
                    cells = dict.fromkeys(range(len(items.fixed)), key.default)
                    items.columns[key.name] = cells | items.columns.get(key.name, {})


def read(data: bytes, options: ReadOptions, watch: Watch) -> Opened:
    notes: list[str] = []
    declared = _DECLARED.match(data[:200])
    encoding = declared[1].decode() if declared else None
    if encoding and encoding.lower().startswith("utf"):
        encoding = None  # Editors change the encoding and leave the declaration as it was.
    text = decode(data, options.encoding or encoding, notes).lstrip()
    if len(text) > 10 * limits.NODES:  # Counting is far quicker than reading up to a limit.
        limits.check_counts(*(_count(text, f"<{tag} ", watch) for tag in ("node", "edge")))
    handler = _Handler()
    watch.begin(tr("Reading the file"), len(text))

    def pieces() -> Iterator[str]:
        for start in range(0, len(text), xml_text.PIECE):
            watch.advance(start)
            handler.graph.check_counts()
            yield text[start : start + xml_text.PIECE]

    xml_text.parse(pieces(), handler.start, handler.end)
    if not handler.graphs:
        raise InputError(tr("the file has no <graph>"))
    if handler.graphs > 1:
        notes.append(tr("The file has several graphs, which were read as one network."))
    handler.fill_defaults()
    graph = handler.graph
    graph.geographic = "crs" in graph.details or any(
        key.name in ("crs", "osmid") for key in handler.keys.values()
    )
    _take_positions(graph.nodes)
    _take_names(graph, handler.groups, notes, watch)
    opened = attributes.opened(graph, options, watch)
    return replace(opened, notes=notes + opened.notes)


def _count(text: str, part: str, watch: Watch) -> int:
    step, count = 64 * xml_text.PIECE, 0
    for start in range(0, len(text), step):
        watch.check()
        count += text.count(part, start, start + step)
    return count


def _take_positions(nodes: Items) -> None:
    """yEd's own box wins over x and y, which it does not update, unless the two agree."""
    for axis, drawn in (("x", _YED_X), ("y", _YED_Y)):
        for row, centre in nodes.columns.pop(drawn, {}).items():
            with suppress(KeyError, ValueError):
                if abs(float(nodes.columns[axis][row]) - float(centre)) < 0.01:
                    continue
            nodes.set(row, axis, centre)


def _take_names(graph: Graph, groups: set[int], notes: list[str], watch: Watch) -> None:
    """Put the names that people see in place of the file's ids, and leave out mere groups."""
    nodes, edges, ours = graph.nodes, graph.edges, "balance_mode" in graph.details
    clean = xml_text.unspelled if ours else lambda label: " ".join(label.split())
    keys = [key for key in (_YED_LABEL, "label", "Label", "name", "Name") if key in nodes.columns]
    labels = nodes.columns.pop(keys[0]) if keys else {}
    touched = {end for edge in edges.fixed for end in edge[:2]}
    kept = [row for row, (key,) in enumerate(nodes.fixed) if row not in groups or key in touched]
    if len(kept) < len(nodes.fixed):
        notes.append(tr("Groups were left out, and the nodes in them kept."))
    names: dict[str, str] = {}
    taken: dict[str, int] = {}
    renamed = []
    for row in kept:
        (key,) = nodes.fixed[row]
        if key in names:
            raise InputError(tr("this id is used twice")).at(node_place(key))
        name = wanted = clean(labels.get(row, key))
        while name in taken:
            taken[wanted] += 1
            name = f"{wanted} ({taken[wanted]})"
        names[key], taken[name] = name, 1
        renamed += [quoted(name)] * (name != wanted)
    if renamed:
        notes.append(tr("Nodes that shared a name were numbered: {names}.", names=listed(renamed)))
    for missing in sorted(touched - names.keys())[:1]:
        raise InputError(tr("an edge leads to {name}, which is not a node", name=quoted(missing)))
    nodes.fixed = [(name,) for name in names.values()]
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
