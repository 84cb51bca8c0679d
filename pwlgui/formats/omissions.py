"""Telling the user what an export leaves out."""

from collections.abc import Sequence

from pwlgui.formats.exchange import Export
from pwlgui.formats.flat import other_fields
from pwlgui.model.attributes import attribute_keys, has_other_keys
from pwlgui.model.field_columns import in_use
from pwlgui.model.items import row_place
from pwlgui.model.needs import Obstacle, plain_expansion
from pwlgui.model.network import Network
from pwlgui.model.text import listed, mark, quoted, tr

_WORDS = {
    "position": mark("positions"),
    "closed": mark("the data of closed arcs and nodes"),
    "bend": mark("bends"),
    "label": mark("label positions"),
}


def only_plain(network: Network) -> Obstacle | None:
    """The need of a format that has only arcs with costs and bounds. It names an item."""
    if (found := plain_expansion(network)) is None:
        return None
    table = network.nodes if network.nodes.beyond else network.arcs
    field = table.beyond[0]
    sentence = tr(
        "This format cannot hold “{title}”, which {item} has. LP, GraphML and workbooks can.",
        title=tr(field.title),
        item=row_place(table, network.nodes.ids, int(in_use(field, table).argmax())),
    )
    return found._replace(sentence=sentence)


def _lost_fields(network: Network, held: Sequence[str]) -> list[str]:
    lost = []
    for table in () if "fields" in held else (network.nodes, network.arcs):
        for field in other_fields(table):
            # An expansion has what a solver sees, and so nothing of what is closed.
            expanded = "expansion" in held and field.part == "problem" and field.name != "closed"
            if not expanded and field.name not in held and in_use(field, table).any():
                lost.append(tr(_WORDS.get(field.name, "")) or quoted(tr(field.title)))
    return list(dict.fromkeys(lost))


def omissions(export: Export, held: Sequence[str]) -> list[str]:
    """A note on whatever the network has, and the format does not hold.

    `held` names the parts below and single fields. With "fields" it holds all of them, and with
    "expansion" the problem in its expanded form. A table holds an answer only if that is an
    "optimum", and its periods as "period rows", of which a network without nodes has none.
    """
    network, details = export.network, export.network.details
    nodes, arcs = network.nodes, network.arcs
    extras = bool(details.extra) or has_other_keys(nodes.extra) or has_other_keys(arcs.extra)
    attributes = attribute_keys(nodes.extra) or attribute_keys(arcs.extra)
    has_answer = export.answer is not None and not (export.optimum and "optimum" in held)
    holds_periods = "expansion" in held or ("period rows" in held and len(nodes))
    parts = (
        ("answer", has_answer, tr("the answer")),
        *(("", True, name) for name in _lost_fields(network, held)),
        ("periods", network.periods and not holds_periods, tr("the periods")),
        ("title", details.title, tr("the title")),
        ("details", details.description, tr("the description")),
        ("details", details.flow_unit or details.cost_unit, tr("units")),
        ("notes", details.notes, tr("notes")),
        ("backdrop", details.backdrop, tr("the background picture")),
        ("scenarios", export.base.scenarios, tr("other scenarios")),
        ("attributes", attributes, tr("attributes")),
        ("extras", extras, tr("keys from other programs")),
    )
    lost = [name for key, present, name in parts if present and not (key and key in held)]
    if not lost:
        return []
    return [tr("This format does not hold {things}.", things=listed(lost, len(parts)))]
