"""GEXF 1.1 to 1.3, as Gephi and networkx write it. Directed and undirected edges may be mixed."""

from contextlib import suppress
from dataclasses import dataclass, field

from pwlgui.formats.exchange import Opened, ReadOptions
from pwlgui.formats.files import xml_text
from pwlgui.formats.files.source import decode_xml
from pwlgui.formats.graphs import names
from pwlgui.formats.graphs.attributes import Graph, Items, check_marks, required, timeless_note
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.watch import Watch

_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}


@dataclass
class _Handler:
    graph: Graph = field(default_factory=Graph)
    groups: set[int] = field(default_factory=set)
    parents: set[str] = field(default_factory=set)
    timed: bool = False
    defaults: dict[tuple[str, str], str] = field(default_factory=dict)
    _titles: dict[tuple[str, str], str] = field(default_factory=dict)
    _declared: tuple[str, str] = ("node", "")
    _owners: list[tuple[str, int]] = field(default_factory=list)
    _edge_type: str = "undirected"
    _dated: set[tuple[str, int, str]] = field(default_factory=set)

    def items(self, domain: str) -> Items:
        return self.graph.nodes if domain == "node" else self.graph.edges

    def start(self, tag: str, found: dict[str, str]) -> None:
        if tag in ("node", "edge", "spell") and not _TIMES.isdisjoint(found):
            self.timed = True
        if tag in ("node", "edge"):
            self._take_item(tag, found)
        elif tag == "attvalue" and self._owners:
            self._take_value(found)
        elif tag == "position" and self._owners and self._owners[-1][0] == "node":
            with suppress(KeyError, ValueError):  # Gephi's y grows upward.
                for axis, value in (("x", float(found["x"])), ("y", 0 - float(found["y"]))):
                    self.graph.nodes.set(self._owners[-1][1], axis, repr(value))
        elif tag == "attributes":
            self._declared = found.get("class", "node"), ""
        elif tag == "attribute":
            domain, key = self._declared[0], found.get("id", "")
            self._titles[domain, key] = found.get("title", key)
            self._declared = domain, self._titles[domain, key]
        elif tag == "graph":
            self._edge_type = found.get("defaultedgetype", self._edge_type)

    def _take_item(self, tag: str, found: dict[str, str]) -> None:
        items = self.items(tag)
        values = {key: found.get(key) for key in ("label", "weight")}
        if tag == "node":
            self.groups.update(row for _, row in self._owners[-1:])
            self.parents.update([found["pid"]] if "pid" in found else [])
            fixed = required(tag, found, len(items.fixed))
        else:
            two_way = "yes" * (found.get("type", self._edge_type) != "directed")
            fixed = (*required(tag, found, len(items.fixed)), found.get("id", ""), two_way)
        self._owners.append((tag, len(items.fixed)))
        items.add(fixed, values)

    def _take_value(self, found: dict[str, str]) -> None:
        domain, row = self._owners[-1]
        key = found.get("for") or found.get("id", "")
        title, value = self._titles.get((domain, key), key), found.get("value", "")
        if len(found) > 2:
            if (domain, row, title) in self._dated and self.items(domain).columns[title][
                row
            ] != value:
                message = tr("{name} changes over time; export the graph at one moment")
                raise InputError(message.format(name=quoted(title)))
            self._dated.add((domain, row, title))
        self.items(domain).set(row, title, value)

    def end(self, tag: str, text: str) -> None:
        if tag in ("node", "edge"):
            self._owners.pop()
        elif tag == "default" and text.strip():
            self.defaults[self._declared] = text.strip()


def read(data: bytes, options: ReadOptions, watch: Watch) -> Opened:
    notes: list[str] = []
    handler, text = _Handler(), decode_xml(data, options.encoding, notes)
    check_marks(text, r"<node\s", r"<edge\s", watch)
    xml_text.parse(handler.graph.pieces(text, watch), handler.start, handler.end)
    for (domain, title), default in handler.defaults.items():
        handler.items(domain).fill(title, default)
    nodes, edges = handler.graph.nodes, handler.graph.edges
    handler.groups.update(row for row, (key,) in enumerate(nodes.fixed) if key in handler.parents)
    notes += [timeless_note()] * handler.timed
    edges.columns.pop("networkx_key", None)
    if "weight" in edges.columns:
        edges.fill("weight", "1")  # The default, which Gephi leaves out.
    return names.opened(handler.graph, handler.groups, notes, options, watch)
