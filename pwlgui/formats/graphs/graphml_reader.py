"""GraphML as yEd, Gephi, Cytoscape, igraph, OSMnx and networkx write it."""

from contextlib import suppress
from dataclasses import dataclass, field

from pwlgui.formats.exchange import Opened, ReadOptions
from pwlgui.formats.files import xml_text
from pwlgui.formats.files.source import decode_xml
from pwlgui.formats.graphs import attributes, names
from pwlgui.formats.graphs.attributes import Graph, Items
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

_YED_X, _YED_Y, _YED_ARROWS = "\0x", "\0y", "\0arrows"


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
            elif tag == "Arrows":
                heads = (end for end in ("source", "target") if found.get(end, "none") != "none")
                self._set_once(_YED_ARROWS, " ".join(heads), "edge")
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
        names = attributes.required(tag, found, len(fixed))
        self._owners.append((tag, len(fixed)))
        if tag == "node":
            fixed.append(names)
            return
        undirected = found.get("directed", "0" * any(self._undirected[-1:])) in ("false", "0")
        fixed.append((*names, found.get("id", ""), "yes" * undirected))

    def _take_geometry(self, box: dict[str, str]) -> None:
        with suppress(KeyError, ValueError):
            for name, corner, size in ((_YED_X, "x", "width"), (_YED_Y, "y", "height")):
                self._set_once(name, repr(float(box[corner]) + float(box.get(size, 0)) / 2))

    def _set_once(self, name: str, value: str, owner: str = "node") -> None:
        """A yEd group has a second label and box, for when it is collapsed."""
        for domain, row in self._owners[-1:]:
            if domain == owner:
                self._items(owner).columns.setdefault(name, {}).setdefault(row, value)

    def end(self, tag: str, text: str) -> None:
        if self._data is not None:
            if tag == "data":
                self._take_data(self._data, text)
                self._data = None
            elif tag == "NodeLabel" and text.strip():
                self._set_once(names.DRAWN_LABEL, text)
            elif tag == "EdgeLabel" and text.strip():
                self._set_once("label", text, "edge")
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
                    self._items(domain).fill(key.name, key.default)


def read(data: bytes, options: ReadOptions, watch: Watch) -> Opened:
    notes: list[str] = []
    text = decode_xml(data, options.encoding, notes)
    attributes.check_marks(text, r"<node\s", r"<edge\s", watch)
    handler = _Handler()
    xml_text.parse(handler.graph.pieces(text, watch), handler.start, handler.end)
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
    attributes.follow_arrows(graph.edges, graph.edges.columns.pop(_YED_ARROWS, {}))
    return names.opened(graph, handler.groups, notes, options, watch)


def _take_positions(nodes: Items) -> None:
    """yEd's own box wins over x and y, which it does not update, unless the two agree."""
    for axis, drawn in (("x", _YED_X), ("y", _YED_Y)):
        for row, centre in nodes.columns.pop(drawn, {}).items():
            with suppress(KeyError, ValueError):
                if abs(float(nodes.columns[axis][row]) - float(centre)) < 0.01:
                    continue
            nodes.set(row, axis, centre)
