"""Writing `NAME.pwl.json`."""

from collections.abc import Iterable, Iterator, Mapping
from json.encoder import encode_basestring
from math import isnan
from pathlib import Path
from typing import Any

import numpy as np

from pwlgui.formats.atomic import write_text
from pwlgui.formats.batches import row_batches
from pwlgui.formats.exchange import Export
from pwlgui.formats.native import details, records, values
from pwlgui.formats.native.answer import answer_text
from pwlgui.formats.native.json_writer import dumps, lines, member
from pwlgui.formats.native.scenarios import scenario_members
from pwlgui.formats.number_text import column_texts, curve_texts, float_text
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

FORMAT = "pwlgui-network"
VERSION = 1


def write(path: Path, export: Export, key: str, watch: Watch) -> list[str]:
    write_text(path, file_text(export, watch))
    return []


def file_text(export: Export, watch: Watch) -> Iterator[str]:
    network = export.base
    watch.begin(tr("Saving"), len(network.arcs))
    about, extra = network.details, dict(network.details.extra or {})
    top: dict[str, Any] = {"balance": network.balance}
    top |= {key: getattr(about, key) for key in details.TEXT_KEYS if getattr(about, key)}
    top["nodes"] = lines("[]", _node_lines(network, watch))
    top["arcs"] = lines("[]", _arc_lines(network, watch))
    entries = {
        "notes": [dumps(details.note_members(note)) for note in about.notes],
        "scenarios": list(_scenario_texts(export, watch)),
    }
    for key, ours in entries.items():
        if ours:
            foreign = extra.pop(key) if isinstance(extra.get(key), list) else []
            top[key] = lines("[]", [ours, map(dumps, foreign)])
    if about.backdrop is not None:
        top["backdrop"] = details.backdrop_members(about.backdrop)
    if export.answer is not None and export.scenario is None:
        top["solution"] = _answer(export.answer, extra, watch)
    yield f'{{"format": "{FORMAT}", "version": {VERSION}'
    for key, value in values.with_extra(top, extra, ("format", "version")).items():
        yield f",\n {dumps(key)}: "
        yield from value if isinstance(value, Iterator) else [dumps(value)]
    yield "}\n"


def _answer(solution: Solution, beside: dict[str, Any], watch: Watch) -> Iterator[str]:
    """Foreign keys of an earlier answer move from `beside` into this one."""
    extra = beside.pop("solution") if isinstance(beside.get("solution"), dict) else None
    return answer_text(solution, extra=extra, watch=watch)


def _scenario_texts(export: Export, watch: Watch) -> Iterator[str]:
    for scenario in export.base.scenarios:
        members = scenario_members(scenario)
        if export.answer is not None and scenario.name == export.scenario:
            members = values.with_extra(
                {"solution": _answer(export.answer, members, watch)}, members
            )
            members["solution"] = members.pop("solution")
        texts = (
            f"{dumps(key)}: {''.join(_spread(value, watch))}" for key, value in members.items()
        )
        yield "{" + ",\n   ".join(texts) + "}"


def _spread(value: Any, watch: Watch) -> Iterable[str]:
    """A scenario's lists and objects have one node or arc a line too."""
    watch.check()
    if isinstance(value, Mapping):
        return lines("{}", ([member(*pair)] for pair in value.items()), "    ")
    if isinstance(value, list):
        return lines("[]", ([dumps(entry)] for entry in value), "    ")
    return value if isinstance(value, Iterator) else [dumps(value)]


def _node_lines(network: Network, watch: Watch) -> Iterator[list[str]]:
    nodes = network.nodes
    for rows in row_batches(len(nodes), watch):
        batch = []
        supplies = column_texts(nodes.supply.take(rows))
        for name, supply, (x, y) in zip(
            nodes.ids.take(rows), supplies, nodes.xy[rows].tolist(), strict=True
        ):
            place = "" if isnan(x + y) else f', "x": {float_text(x)}, "y": {float_text(y)}'
            batch.append(f'{{"id": {encode_basestring(name)}, "supply": {supply}{place}}}')
        for index in np.flatnonzero(nodes.closed[rows] | nodes.extra[rows].astype(bool)):
            batch[index] = dumps(records.node_members(nodes.record(rows[index]), True))
        yield batch


def _arc_lines(network: Network, watch: Watch) -> Iterator[list[str]]:
    arcs, names = network.arcs, network.nodes.ids
    special = network.shut_arcs | arcs.extra.astype(bool)
    special |= ~np.isnan(arcs.bend) | ~np.isnan(arcs.label[:, 0])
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
        for index in np.flatnonzero(special[rows]):
            watch.check()
            row = rows[index]
            batch[index] = dumps(
                records.arc_members(arcs.record(row, names), network.shut_arcs[row])
            )
        yield batch
