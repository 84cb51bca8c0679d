"""GML as networkx, igraph, yEd and Gephi write it."""

import re
from collections.abc import Iterator
from typing import Any

import networkx as nx

from pwlgui.formats.exchange import Opened, ReadOptions
from pwlgui.formats.files.source import decode
from pwlgui.formats.graphs import names
from pwlgui.formats.graphs.attributes import Graph, check_marks, follow_arrows
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

_REAL = re.compile(
    r'"[^"]*"|(?<![\w.+-])([+-]?(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+|inf|nan))(?![\w.])',
    re.IGNORECASE,
)
_GRAPH = re.compile(r'"[^"]*"|\b(graph\s*\[)')
_MISREAD = re.compile(r'"[^"]*"|#[^\r\n]*|\bdirected\b')
_DIRECTED = "directed_as_written"


def read(data: bytes, options: ReadOptions, watch: Watch) -> Opened:
    notes: list[str] = []
    source = _parsed(decode(data, options.encoding, notes), watch)
    two_way = "yes" * (str(source.graph.pop(_DIRECTED, 0)) == "0")
    graph = Graph(details={key: str(value) for key, value in source.graph.items()})
    groups = set()
    for node, values in source.nodes(data=True):
        if values.pop("isGroup", None):
            groups.add(len(graph.nodes.fixed))
        drawn = values.get("graphics")
        position = {axis: drawn.get(axis) for axis in "xy"} if isinstance(drawn, dict) else {}
        graph.nodes.add((str(node),), position | _plain(values))
    arrows = []
    for tail, head, values in source.edges(data=True):
        watch.check()
        key = str(values.pop("id", ""))
        arrows.append(_arrows(values.get("graphics")))
        graph.edges.add((str(tail), str(head), key, two_way), _plain(values))
    if "value" in graph.edges.columns and "weight" not in graph.edges.columns:
        graph.edges.columns["weight"] = graph.edges.columns.pop("value")
    if any(arrows):
        follow_arrows(graph.edges, dict(enumerate(arrows)))
    return names.opened(graph, groups, notes, options, watch)


def _arrows(drawn: object) -> str:
    """The ends at which yEd draws a head."""
    looks = drawn if isinstance(drawn, dict) else {}
    return " ".join(e for e in ("source", "target") if looks.get(f"{e}Arrow", "none") != "none")


def _plain(values: dict[str, Any]) -> dict[str, Any]:
    """Without the nested records, which only say how things are drawn."""
    return {
        "directed" if key == _DIRECTED else key: value
        for key, value in values.items()
        if not isinstance(value, dict)
    }


def _for_networkx(found: re.Match[str]) -> str:
    """networkx pairs quotes line by line, also in comments, and would lose the lines between."""
    if found[0] == "directed":
        return _DIRECTED
    if found[0].startswith("#"):
        return ""
    lines = found[0].splitlines()
    return " ".join(map(str.strip, lines)) + "\n" * (len(lines) - 1)


def _parsed(text: str, watch: Watch) -> Any:
    check_marks(text, r"node\s*\[", r"edge\s*\[", watch)
    text = _MISREAD.sub(_for_networkx, text)
    # As text, a real keeps every digit, and 1e+05 is not taken for 1 and a key "e".
    text = _REAL.sub(lambda found: f'"{found[1]}"' if found[1] else found[0], text)
    # GML allows parallel edges, which networkx wants announced. Only in a directed graph does
    # it keep an edge's source and target apart.
    for found in _GRAPH.finditer(text):
        if found[1]:
            text = f"{text[: found.end()]} multigraph 1 directed 1 {text[found.end() :]}"
            break
    lines = text.splitlines()
    watch.begin(tr("Reading the file"), len(lines))

    def watched() -> Iterator[str]:
        for number, line in enumerate(lines):
            if not number % 4096:
                watch.advance(number)
            yield line or " "

    try:
        return nx.parse_gml(watched(), label="id")
    except (
        nx.NetworkXError,
        AttributeError,
        LookupError,
        RecursionError,
        TypeError,
        ValueError,
    ) as error:
        raise InputError(tr("not valid GML ({cause})", cause=str(error)[:200])) from None
