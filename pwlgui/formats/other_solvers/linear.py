"""A network's expansion in linear terms, for formats that know no cost curves."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pwlgui.formats.batches import row_batches
from pwlgui.formats.exchange import Export
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.expansion.plain import Plain
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Flags, Integers, Rows, integers
from pwlgui.model.values.numbers import Number
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve


@dataclass(frozen=True)
class Pieces:
    """One variable a segment: an arc's flow is their sum, and its cost their sum times `slope`.

    `number` counts an arc's segments from 1. `high` means nothing where `unlimited` is set.
    """

    arc: Rows
    number: Rows
    low: Decimals
    high: Decimals
    unlimited: Flags
    slope: Decimals


def pieces(curves: Curves, watch: Watch) -> Iterator[Pieces]:
    for rows in row_batches(len(curves), watch):
        part = curves.take(rows)
        first, last = part.starts[:-1], part.starts[1:] - 1
        ends, lower, places = part.ends.aligned(part.lower)
        ends, lower = ends.astype(object), lower.astype(object)
        starts = np.roll(ends, 1)
        starts[first] = np.minimum(lower, 0)
        open_ = last[part.unlimited]
        ends[open_] = np.maximum(starts[open_], np.maximum(lower[part.unlimited], 0))
        unlimited = np.zeros(len(ends), bool)
        unlimited[open_] = True
        # A piece is the part of the way from 0 to the flow that lies within its segment.
        origin = np.minimum(np.maximum(starts, 0), ends)
        least = np.minimum(np.maximum(starts, lower.repeat(part.counts)), ends)
        yield Pieces(
            rows.repeat(part.counts),
            np.arange(len(ends)) - first.repeat(part.counts) + 1,
            Decimals(integers(least - origin), places),
            Decimals(integers(ends - origin), places),
            unlimited,
            part.slopes,
        )


def amount_to_deliver(export: Export, watch: Watch) -> Number | None:
    """The maximum flow of a `max-flow` network; `None` where it has no optimum."""
    solution = export.answer
    if solution is None or solution.status in ("feasible", "unknown"):  # More may be possible.
        solution = solve(export.network, watch=watch.quiet())
    if not solution.has_plan:
        return None
    return export.network.expansion.drained(solution.flow_column, solution.amounts).total()


def exactly_balanced(export: Export, watch: Watch) -> Plain:
    """The network's expansion. In max-flow mode, the amount to deliver is fixed at the most."""
    expansion = export.network.expansion
    if expansion.bypass < 0:
        return expansion.plain
    if (amount := amount_to_deliver(export, watch)) is None:
        raise InputError(
            tr("this format needs the maximum flow as a number, but the network has no optimum")
        )
    return expansion.delivering(amount)


def expansion_notes(network: Network) -> list[str]:
    if not network.periods and not network.nodes.curves:
        return []
    return [tr("Periods and the nodes' curves are written as further nodes and arcs.")]


@dataclass(frozen=True)
class PlainEdges:
    """Edges that only run forward, in whole units. `capacity` is -1 where unlimited."""

    arc: Rows
    tail: Rows
    head: Rows
    low: Integers
    capacity: Integers
    cost: Integers


def plain_edges(arcs: Plain, flow_places: int, watch: Watch) -> Iterator[PlainEdges]:
    """One edge a segment; the part of a segment below zero becomes an edge the other way."""
    for part in pieces(arcs.curves, watch):
        low, high = part.low.at(flow_places), part.high.at(flow_places)
        along = np.flatnonzero(part.unlimited | (high > 0) | (low >= 0))
        against = np.flatnonzero(low < 0)
        order = np.argsort(np.concatenate([along, against]), kind="stable")
        tail, head, slope = arcs.tail[part.arc], arcs.head[part.arc], part.slope.units
        both_ways = (
            (part.arc, part.arc),
            (tail, head),
            (head, tail),
            (np.maximum(low, 0), np.zeros_like(low)),
            (np.where(part.unlimited, -1, high), -low),
            (slope, -slope),
        )
        yield PlainEdges(*(np.concatenate([a[along], b[against]])[order] for a, b in both_ways))


def flow_places(plain: Plain) -> int:
    return max(column.places for column in (plain.supply, plain.curves.ends, plain.curves.lower))
