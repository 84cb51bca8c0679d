"""GraphML with plain attributes for networkx and Gephi, and graphics for yEd."""

from collections.abc import Iterable, Iterator
from math import inf
from pathlib import Path
from typing import Any

from pwlgui.drawing.shown_period import shown
from pwlgui.formats.exchange import Export
from pwlgui.formats.files.atomic import write_text
from pwlgui.formats.files.xml_text import escaped
from pwlgui.formats.flat import Flat
from pwlgui.formats.graphs import exported
from pwlgui.formats.graphs.exported import edge_results, node_results
from pwlgui.formats.graphs.series import PERIODS, series_columns
from pwlgui.formats.graphs.styles import NODE_SIZE, Looks
from pwlgui.formats.native.json_writer import dumps
from pwlgui.model.details import TEXT_KEYS
from pwlgui.model.items import period_place
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

_HEAD = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" '
    'xmlns:y="http://www.yworks.com/xml/graphml">\n'
    '<key id="node_graphics" for="node" yfiles.type="nodegraphics"/>\n'
    '<key id="edge_graphics" for="edge" yfiles.type="edgegraphics"/>\n'
)
_LOOK = {"label": "string", "color": "string", "r": "int", "g": "int", "b": "int"}
_ALWAYS = {
    "graph": dict.fromkeys(("balance_mode", "status", *TEXT_KEYS), "string")
    | {"total_cost": "double"},
    "node": {"price": "double", **_LOOK},
    "edge": {"arc_id": "string", "flow": "double", "total_cost": "double", **_LOOK},
}


def write(path: Path, export: Export, key: str, watch: Watch) -> list[str]:
    write_text(path, _text(export, watch))
    network, notes = export.network, []
    if (network.arcs.curves.counts > 1).any():
        notes.append(tr("Arcs with several segments have breakpoints and slopes, but no weight."))
    if network.effective is not network:
        notes.append(tr("Closed arcs and nodes keep their numbers, and are marked “closed”."))
    if network.periods:
        sentence = tr("The file holds all periods as lists, but other programs see only {period}.")
        notes.append(sentence.format(period=period_place(network.periods[export.period or 0])))
    return notes


def _columns(
    export: Export, part: Network, share: Solution | None
) -> tuple[dict[str, Flat], dict[str, Flat]]:
    """Of the nodes and of the edges. `part` and `share` are those of the period on show."""
    network, optimum, count = export.network, export.optimum, len(export.network.periods)
    nodes, edges = exported.node_columns(part.nodes, share), exported.edge_columns(part.arcs, share)
    if count:
        nodes |= series_columns(network.nodes, node_results(optimum) if optimum else {}, count)
        edges |= series_columns(network.arcs, edge_results(optimum) if optimum else {}, count)
    return nodes, edges


def _keys(domain: str, types: dict[str, str], extras: Iterable[str] = ()) -> Iterator[str]:
    """`extras` are the user's attributes. They may have any name, so their ids are numbers."""
    keys = [(name, name, kind) for name, kind in (_ALWAYS[domain] | types).items()]
    for key, name, kind in keys + [(f"own{at}", name, "string") for at, name in enumerate(extras)]:
        yield f'<key id="{domain}_{key}" for="{domain}" '
        yield f'attr.name="{escaped(name)}" attr.type="{kind}"/>\n'


def _value_text(value: object) -> str:
    if isinstance(value, str):
        return escaped(value)
    return "-Infinity" if isinstance(value, float) and value == -inf else dumps(value)


def _data(domain: str, values: dict[str, Any]) -> str:
    return "".join(
        f'<data key="{domain}_{name}">{_value_text(value)}</data>' for name, value in values.items()
    )


def _colours(colour: str) -> dict[str, Any]:
    return {"color": colour, **dict(zip("rgb", bytes.fromhex(colour[1:]), strict=True))}


def _text(export: Export, watch: Watch) -> Iterator[str]:
    part, share = shown(export.network, export.optimum, export.period or 0)
    nodes, arcs, looks = part.nodes, part.arcs, Looks(part, share)
    node_columns, edge_columns = _columns(export, part, share)
    about = exported.graph_attributes(export)
    if periods := export.network.periods:
        about |= {PERIODS: dumps(periods), "period": periods[export.period or 0]}
    yield _HEAD
    types = {key: "string" if isinstance(value, str) else "double" for key, value in about.items()}
    yield from _keys("graph", types)
    for domain, items, columns in (("node", nodes, node_columns), ("edge", arcs, edge_columns)):
        extras = exported.attribute_columns(items)
        yield from _keys(domain, {key: column.type for key, column in columns.items()}, extras)
        columns |= {f"own{at}": column for at, column in enumerate(extras.values())}
    yield f'<graph edgedefault="directed">\n{_data("graph", about)}\n'
    ids = list(map(escaped, nodes.ids))
    watch.begin(tr("Saving"), len(nodes))
    for row, values in enumerate(exported.each_item(node_columns, len(nodes), watch)):
        name, colour = ids[row], looks.node_colour(row)
        box = ""
        if "x" in values:
            x, y = (values[axis] - NODE_SIZE / 2 for axis in "xy")
            box = f'<y:Geometry x="{x}" y="{y}" width="{NODE_SIZE}" height="{NODE_SIZE}"/>'
        # The graphics come first: networkx takes the last x and y that it meets.
        yield (
            f'<node id="{name}"><data key="node_graphics"><y:ShapeNode>{box}'
            f'<y:Fill color="{colour}"/><y:NodeLabel>{name}</y:NodeLabel>'
            '<y:Shape type="ellipse"/></y:ShapeNode></data>'
            f"{_data('node', {'label': nodes.ids[row], **values, **_colours(colour)})}</node>\n"
        )
    watch.begin(tr("Saving"), len(arcs))
    for row, values in enumerate(exported.each_item(edge_columns, len(arcs), watch)):
        watch.check()
        name, look = arcs.ids[row], looks.arc(row)
        values = {"arc_id": name, **values, "label": look.label, **_colours(look.colour)}
        yield (
            f'<edge id="{escaped(name)}" source="{ids[arcs.tail[row]]}" '
            f'target="{ids[arcs.head[row]]}"><data key="edge_graphics"><y:PolyLineEdge>'
            f'<y:LineStyle color="{look.colour}" type="line" width="{look.width}"/>'
            '<y:Arrows source="none" target="standard"/>'
            f"<y:EdgeLabel>{escaped(look.label)}</y:EdgeLabel>"
            f"</y:PolyLineEdge></data>{_data('edge', values)}</edge>\n"
        )
    yield "</graph>\n</graphml>\n"
