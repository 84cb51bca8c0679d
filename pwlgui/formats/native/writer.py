"""Writing `NAME.pwl.json`."""

from collections.abc import Iterable, Iterator, Mapping
from json.encoder import encode_basestring
from math import isnan
from pathlib import Path
from typing import Any

import numpy as np

from pwlgui.formats.batches import row_batches
from pwlgui.formats.exchange import Export
from pwlgui.formats.files.atomic import write_text
from pwlgui.formats.native import details, records, values
from pwlgui.formats.native.answer import answer_text
from pwlgui.formats.native.json_writer import dumps, lines, member
from pwlgui.formats.native.scenarios import scenario_members
from pwlgui.formats.native.versions import FORMAT, version_for
from pwlgui.formats.native.view import view_members
from pwlgui.formats.number_text import column_texts, curve_texts, float_text
from pwlgui.model.details import TEXT_KEYS
from pwlgui.model.field_columns import in_use
from pwlgui.model.fields import values_of
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Flags
from pwlgui.model.watch import Watch

_USUAL = ("supply", "position", "curve")


def write(path: Path, export: Export, key: str, watch: Watch) -> list[str]:
    write_text(path, file_text(export, watch))
    return []


def file_text(export: Export, watch: Watch, ending: str = "\n") -> Iterator[str]:
    network, version = export.base, version_for(export.base)
    watch.begin(tr("Saving"), len(network.arcs))
    about, extra = network.details, dict(network.details.extra or {})
    top: dict[str, Any] = {"balance": network.balance}
    top |= {key: getattr(about, key) for key in TEXT_KEYS if getattr(about, key)}
    top |= {"periods": network.periods} if network.periods else {}
    top["nodes"] = lines("[]", _node_lines(network, version, watch))
    top["arcs"] = lines("[]", _arc_lines(network, version, watch))
    entries = {
        "notes": [dumps(details.note_members(note)) for note in about.notes],
        "scenarios": list(_scenario_texts(export, version, watch)),
    }
    for key, ours in entries.items():
        if ours:
            foreign = extra.pop(key) if isinstance(extra.get(key), list) else []
            top[key] = lines("[]", [ours, map(dumps, foreign)])
    if about.backdrop is not None:
        top["backdrop"] = details.backdrop_members(about.backdrop)
    if answer := export.answer_of(None):
        top["solution"] = _answer(answer, extra, version, watch)
    top |= view_members(export, lambda baseline: file_text(baseline, watch, ending=""))
    yield f'{{"format": "{FORMAT}", "version": {version}'
    reserved = ["format", "version", *(["periods"] if version > 1 else [])]
    for key, value in values.with_extra(top, extra, reserved).items():
        yield f",\n {dumps(key)}: "
        yield from value if isinstance(value, Iterator) else [dumps(value)]
    yield "}" + ending


def _answer(
    solution: Solution, beside: dict[str, Any], version: int, watch: Watch
) -> Iterator[str]:
    """Foreign keys of an earlier answer move from `beside` into this one."""
    extra = beside.pop("solution") if isinstance(beside.get("solution"), dict) else None
    return answer_text(solution, extra=extra, version=version, watch=watch)


def _scenario_texts(export: Export, version: int, watch: Watch) -> Iterator[str]:
    for scenario in export.base.scenarios:
        members = scenario_members(scenario, version, export.base)
        if answer := export.answer_of(scenario.name):
            members = values.with_extra(
                {"solution": _answer(answer, members, version, watch)}, members
            )
            members["solution"] = members.pop("solution")
        texts = (
            f"{dumps(key)}: {''.join(_item_lines(value, watch))}" for key, value in members.items()
        )
        yield "{" + ",\n   ".join(texts) + "}"


def _item_lines(value: Any, watch: Watch) -> Iterable[str]:
    """A scenario's lists and objects have one node or arc a line too."""
    watch.check()
    if isinstance(value, Mapping):
        return lines("{}", ([member(*pair)] for pair in value.items()), "    ")
    if isinstance(value, list):
        return lines("[]", ([dumps(entry)] for entry in value), "    ")
    return value if isinstance(value, Iterator) else [dumps(value)]


def _unusual(table: Nodes | Arcs) -> Flags:
    """The rows that `records.py` must write.

    Most items have the usual fields only. Those are written a second way, straight from their
    columns, because large networks save several times faster for it.
    """
    unusual: Flags = table.extra.astype(bool) | table.varying.astype(bool)
    for field in values_of(table.FIELDS):
        if field.name not in _USUAL:
            unusual |= in_use(field, table)
    return unusual


def _node_lines(network: Network, version: int, watch: Watch) -> Iterator[list[str]]:
    nodes, unusual = network.nodes, _unusual(network.nodes)
    for rows in row_batches(len(nodes), watch):
        batch = []
        supplies = column_texts(nodes.supply.take(rows))
        for name, supply, (x, y) in zip(
            nodes.ids.take(rows), supplies, nodes.xy[rows].tolist(), strict=True
        ):
            place = "" if isnan(x + y) else f', "x": {float_text(x)}, "y": {float_text(y)}'
            batch.append(f'{{"id": {encode_basestring(name)}, "supply": {supply}{place}}}')
        for index in np.flatnonzero(unusual[rows]):
            node = nodes.record(rows[index])
            batch[index] = dumps(records.item_members(node, version, node.closed))
        yield batch


def _arc_lines(network: Network, version: int, watch: Watch) -> Iterator[list[str]]:
    arcs, names = network.arcs, network.nodes.ids
    unusual = _unusual(arcs) | network.shut_arcs | arcs.curves.unlimited_back
    for rows in row_batches(len(arcs), watch):
        curves = arcs.curves.take(rows)
        batch = [
            f'{{"id": {name}, "from": {tail}, "to": {head}, {lower}'
            f'"breakpoints": [{ends}], "slopes": [{slopes}]}}'
            for name, tail, head, lower, ends, slopes in zip(
                map(encode_basestring, arcs.ids.take(rows)),
                map(encode_basestring, names.take(arcs.tail[rows])),
                map(encode_basestring, names.take(arcs.head[rows])),
                (
                    "" if text == "0" else f'"lower": {text}, '
                    for text in column_texts(curves.lower)
                ),
                *curve_texts(curves, "null", ", "),
                strict=True,
            )
        ]
        for index in np.flatnonzero(unusual[rows]):
            watch.check()
            row = rows[index]
            batch[index] = dumps(
                records.item_members(arcs.record(row, names), version, bool(network.shut_arcs[row]))
            )
        yield batch
