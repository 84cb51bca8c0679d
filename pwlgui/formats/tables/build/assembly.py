"""Joining the parts into one network."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace

import numpy as np

from pwlgui.formats.batches import joined_rows, spans
from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.positions import fitted
from pwlgui.formats.rounding import evened_out
from pwlgui.formats.tables.build.amounts import (
    as_assignment,
    implied_balance,
    with_free_ends,
    with_implied_amounts,
)
from pwlgui.formats.tables.build.arcs import finished_parts, without_gaps
from pwlgui.formats.tables.build.node_list import NodeList, node_list
from pwlgui.formats.tables.read.arc_table import numbered_arcs
from pwlgui.formats.tables.read.body import within
from pwlgui.formats.tables.read.parts import Parts, Stage, summary_of
from pwlgui.formats.words.roles import AMOUNTS
from pwlgui.model.details import TEXT_KEYS, Details
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import in_use, with_rows
from pwlgui.model.fields import problem_fields
from pwlgui.model.items import Nodes
from pwlgui.model.merging import merged
from pwlgui.model.network import Network
from pwlgui.model.text import quoted, tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Rows


def build_network(
    parts: Parts, options: ReadOptions, merges: Sequence[Sequence[str]], notes: list[str]
) -> tuple[Network, set[str]]:
    """The network, and the names that node tables list. Each group in `merges` is one node."""
    stages, tables = finished_parts(parts)
    nodes, summary = node_list(parts.main.layout, parts.periods), summary_of(parts.layouts)
    for table in tables:
        nodes.add(table)
    listed = set(nodes.index)
    if "balance_mode" in summary:
        with within(parts.main.layout.sheet):
            nodes.set_balance(summary["balance_mode"])
    network = merged(_joined(nodes, stages, parts.periods, options), merges)
    network = replace(
        with_free_ends(network, parts.main),
        balance=options.balance or nodes.balance or "exact",
        details=Details(*(summary.get(key, "") for key in TEXT_KEYS)),  # type: ignore[arg-type]
    )
    if not parts.names_balance_mode:
        network = fitted(network, nodes.geographic, notes)
    if parts.is_hand_made:
        network = _completed(network, parts, nodes, options, notes)
    if options.assignment:
        with within(parts.main.layout.sheet):
            network = options.balanced(as_assignment(network))
    return network, listed


def _joined(
    nodes: NodeList, stages: Sequence[Stage], periods: tuple[str, ...], options: ReadOptions
) -> Network:
    pieces = []
    for stage in stages:
        found = without_gaps(stage, options.zeros) if stage.is_matrix else stage.found
        nodes.rows(stage.places)
        names = [""] * (2 * len(found.tails))
        names[::2], names[1::2] = found.tails, found.heads
        ends = joined_rows([nodes.rows(names[at]) for at in spans(len(names), stage.body.watch)])
        pieces.append(replace(found.arcs, tail=ends[::2].copy(), head=ends[1::2].copy()))
    arcs = columns.stacked(*pieces)
    if len(pieces) > 1 and arcs.ids.repeated() is not None:
        arcs = replace(arcs, ids=numbered_arcs(len(arcs)))
    sends, receives = np.zeros((2, len(nodes.index)), bool)
    sends[arcs.tail] = receives[arcs.head] = True
    back = np.asarray(arcs.curves.lower.units < 0, bool)
    sends[arcs.head[back]] = receives[arcs.tail[back]] = True
    table = nodes.table(sends, receives)
    with within(stages[0].body.layout.sheet):
        return Network.checked(table, arcs, periods=periods)


def _completed(
    network: Network, parts: Parts, nodes: NodeList, options: ReadOptions, notes: list[str]
) -> Network:
    """With what people's own tables leave unsaid: units, a balance mode, perhaps the amounts."""
    network = network if parts.periods else evened_out(network, notes)
    units = parts.main.details.units
    notes += units.doubts
    network = replace(
        network,
        balance=options.balance or implied_balance(network, nodes.signs, notes),
        details=replace(network.details, flow_unit=units.flow, cost_unit=units.cost),
    )
    if parts.periods or options.node_files or options.assignment:
        return network
    return options.balanced(with_implied_amounts(network, parts.main.details, notes))


def with_node_parts(
    network: Network, parts: Parts, options: ReadOptions, notes: list[str]
) -> Network:
    """A graph's network, with the amounts and positions that node tables give its nodes."""
    listing, nodes = node_list(None, parts.periods), network.nodes
    for table in parts.tables:
        names = [name if name in nodes.ids else f"{name}.0" for name in table.names]
        for at in np.flatnonzero(nodes.ids.rows(names) < 0)[:1]:
            message = tr("there is no node {name}", name=quoted(table.names[at]))
            raise InputError(message).at(table.body.layout.sheet.place)
        listing.add(replace(table, names=names))
    rows = nodes.ids.rows(listing.index)
    given = listing.table(np.isin(rows, network.arcs.tail), np.isin(rows, network.arcs.head))
    nodes = _overlaid(nodes, rows, given, any(body.layout.has(*AMOUNTS) for body in parts.bodies))
    with within(parts.bodies[0].layout.sheet) if parts.bodies else nullcontext():
        checked = Network.checked(nodes, network.arcs, periods=parts.periods or network.periods)
    network = replace(network, nodes=nodes, periods=checked.periods)
    if (known := ~np.isnan(given.xy[:, 0])).any():
        network = network.moved(rows[known], given.xy[known])
        network = network if listing.balance else fitted(network, listing.geographic, notes)
    return replace(network, balance=options.balance or listing.balance or network.balance)


def _overlaid(nodes: Nodes, rows: Rows, given: Nodes, has_amounts: bool) -> Nodes:
    """With the fields that `given` uses in place of those of its `rows`, in every period."""
    names = {field.name for field in problem_fields(nodes.FIELDS) if in_use(field, given).any()}
    if has_amounts or any(given.varying):
        names.add("supply")
    varying = nodes.varying.copy()
    for at in np.flatnonzero(varying[rows].astype(bool) | given.varying.astype(bool)):
        old = (varying[rows[at]] or {}).items()
        kept = {slot: series for slot, series in old if slot.field not in names}
        varying[rows[at]] = kept | (given.varying[at] or {}) or None
    keys = (field.column for field in nodes.FIELDS if field.name in names)
    changes = {key: with_rows(getattr(nodes, key), rows, getattr(given, key)) for key in keys}
    return replace(nodes, varying=varying, **changes)
