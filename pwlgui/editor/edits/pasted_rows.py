"""Rows from a spreadsheet, laid over the node or the arc table."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeAlias

from pwlgui.drawing.layout.arrange import with_positions
from pwlgui.editor.edits.naming import arc_id_taken, checked_name, fresh_arc_ids, node_id_taken
from pwlgui.editor.edits.structure import NEW_ARC_CURVE
from pwlgui.editor.tables.item_columns import typed_arc, typed_node
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

PastedRow: TypeAlias = tuple[str | None, Mapping[str, str]]
"""The id of the item that a row lands on, if any, and its texts by column key.

A pasted id takes the place of the former: it names an item to change, or a new one.
"""


@contextmanager
def _in_row(number: int, watch: Watch) -> Iterator[None]:
    watch.advance(number)
    try:
        yield
    except InputError as error:
        raise error.at(tr("pasted row {number}", number=number)) from None


def with_node_rows(
    network: Network, base: Network, rows: Sequence[PastedRow], watch: Watch
) -> Network:
    watch.begin(tr("Pasting"), len(rows))
    nodes: dict[str, Node] = {}
    taken = node_id_taken(base)
    for number, (target, texts) in enumerate(rows, 1):
        with _in_row(number, watch):
            key = texts.get("id", target) or ""
            old = network.node(key) if key in network.nodes.ids else Node(checked_name(key, taken))
            nodes[key] = typed_node(old, texts)
    return with_positions(network.put(list(nodes.values())), watch=watch)


def with_arc_rows(
    network: Network, base: Network, rows: Sequence[PastedRow], watch: Watch
) -> Network:
    watch.begin(tr("Pasting"), len(rows))
    nodes: dict[str, Node] = {}
    arcs: dict[str, Arc] = {}
    named = {texts.get("id") for _, texts in rows}
    fresh = (key for key in fresh_arc_ids(base) if key not in named)
    arc_taken, node_taken = arc_id_taken(base), node_id_taken(base)
    for number, (target, texts) in enumerate(rows, 1):
        with _in_row(number, watch):
            key = texts.get("id", target) or next(fresh)
            if key in network.arcs.ids:
                old = network.arc(key)
            elif "tail" in texts and "head" in texts:
                old = Arc(checked_name(key, arc_taken), "", "", NEW_ARC_CURVE)
            else:
                raise InputError(tr("a new arc needs the From and To columns"))
            arcs[key] = typed_arc(old, texts)
            for end in (arcs[key].tail, arcs[key].head):
                if end not in network.nodes.ids:
                    nodes[end] = Node(checked_name(end, node_taken))
    return with_positions(network.put(list(nodes.values()), list(arcs.values())), watch=watch)
