"""Edits of what is there and how it is joined."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from pwlgui.editor.edits import copied_scenarios
from pwlgui.editor.edits.naming import (
    arc_id_taken,
    fresh_arc_ids,
    node_id_taken,
    unused,
)
from pwlgui.editor.edits.period_list import PeriodChange, with_periods
from pwlgui.editor.edits.placement import GRID, moved_note, with_notes
from pwlgui.editor.selection import Selection
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node, arc_place
from pwlgui.model.network import Network
from pwlgui.model.periods.checks import check_size
from pwlgui.model.scenarios.restatements import halves
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.text import tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Floats
from pwlgui.model.values.names import Names
from pwlgui.model.watch import Watch

NEW_ARC_CURVE = Curve((None,), (1,))


def delete(network: Network, selection: Selection) -> Network:
    network = network.without(selection.nodes, selection.arcs)
    if not selection.notes:
        return network
    notes = enumerate(network.details.notes)
    return with_notes(network, (note for index, note in notes if index not in selection.notes))


def set_closed(network: Network, selection: Selection, closed: bool) -> Network:
    nodes, arcs = network.nodes.closed.copy(), network.arcs.closed.copy()
    nodes[selection.node_rows(network)] = closed
    arcs[selection.arc_rows(network)] = closed
    return replace(
        network, nodes=replace(network.nodes, closed=nodes), arcs=replace(network.arcs, closed=arcs)
    )


def all_closed(network: Network, selection: Selection) -> bool:
    return bool(selection.nodes or selection.arcs) and (
        all(network.nodes.closed[network.nodes.ids.index[key]] for key in selection.nodes)
        and all(network.arcs.closed[network.arcs.ids.index[key]] for key in selection.arcs)
    )


def reverse(network: Network, selection: Selection) -> Network:
    rows, arcs = selection.arc_rows(network), network.arcs
    turned = replace(
        arcs,
        tail=columns.put_rows(arcs.tail, rows, arcs.head[rows]),
        head=columns.put_rows(arcs.head, rows, arcs.tail[rows]),
        bend=columns.put_rows(arcs.bend, rows, -arcs.bend[rows]),
    )
    return replace(network, arcs=turned)


def change_arcs(
    network: Network, arc_ids: Iterable[str], change: Callable[[Arc], Arc], watch: Watch
) -> Network:
    arcs, ids = [], list(arc_ids)
    watch.begin(tr("Changing costs"), len(ids))
    for done, arc in enumerate(map(network.arc, ids)):
        watch.advance(done)
        try:
            arcs.append(change(arc))
        except InputError as error:
            title = network.arc_title(network.arcs.ids.index[arc.id])
            raise error.at(arc_place(arc.id, title)) from None
    return network.put(arcs=arcs)


def split(network: Network, arc_id: str, node: Node, second_id: str) -> Network:
    arc = network.arc(arc_id)
    if arc.always_open and network.node(arc.head).closed:
        raise InputError(
            tr("this arc is forced open but leads to a closed node: reopen the node first")
        )
    return network.put([node], halves(arc, node.id, second_id, network.periods))


def fragment(network: Network, selection: Selection) -> Network:
    """The selection, with the ends of its arcs and the arcs among its nodes, and their edits."""
    arcs = network.arcs
    nodes = np.zeros(len(network.nodes), bool)
    nodes[selection.node_rows(network)] = True
    links = nodes[arcs.tail] & nodes[arcs.head]
    links[selection.arc_rows(network)] = True
    nodes[arcs.tail[links]] = nodes[arcs.head[links]] = True
    part = network.without(
        network.nodes.ids.take(np.flatnonzero(~nodes)), arcs.ids.take(np.flatnonzero(~links))
    )
    notes = tuple(network.details.notes[index] for index in sorted(selection.notes))
    edits = (copied_scenarios.about(scenario, part) for scenario in network.scenarios)
    scenarios = tuple(each for each in edits if each != Scenario(each.name))
    return Network(part.nodes, part.arcs, "exact", Details(notes=notes), scenarios, network.periods)


def _offset(part: Network, at: Floats | None) -> Floats:
    places = np.vstack([part.nodes.xy, *(note.position for note in part.details.notes)])
    return np.zeros(2) if at is None else np.round((at - places.mean(axis=0)) / GRID) * GRID


def paste(network: Network, base: Network, part: Network, at: Floats | None) -> Network:
    """Add `part`, around `at`, under ids that neither `base` nor its scenarios use."""
    if not len(part.nodes) and not part.details.notes:
        return network
    if part.periods != network.periods:
        part = with_periods(part, PeriodChange.between(part.periods, network.periods))
    offset = _offset(part, at)
    node_taken, arc_taken = node_id_taken(base), arc_id_taken(base)
    node_ids: dict[str, None] = {}
    for name in part.nodes.ids:
        node_ids[unused(name, lambda each: node_taken(each) or each in node_ids)] = None
    spare = (name for name in fresh_arc_ids(base) if name not in part.arcs.ids)
    arc_ids = [next(spare) if arc_taken(name) else name for name in part.arcs.ids]

    first = len(network.nodes)
    nodes = replace(part.nodes, ids=Names(node_ids), xy=part.nodes.xy + offset)
    arcs = replace(
        part.arcs, ids=Names(arc_ids), tail=part.arcs.tail + first, head=part.arcs.head + first
    )
    joined = replace(
        network, nodes=columns.merged(network.nodes, nodes), arcs=columns.merged(network.arcs, arcs)
    )
    check_size(joined.nodes, joined.arcs, joined.periods)
    new_ids = {
        "nodes": dict(zip(part.nodes.ids, node_ids, strict=True)),
        "arcs": dict(zip(part.arcs.ids, arc_ids, strict=True)),
    }
    joined = copied_scenarios.with_copies(joined, part, new_ids, offset)
    notes = (moved_note(note, offset) for note in part.details.notes)
    return with_notes(joined, [*network.details.notes, *notes])
