"""The one step that turns the user's network into a plain one. `expansion.py` gives the layout."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.terms import Terms
from pwlgui.model.expansion.expansion import FLOW, Block, Expansion
from pwlgui.model.expansion.plain import Plain
from pwlgui.model.periods.cells import Unrolled
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.values.decimals import Decimals, Rows


class _Arcs(NamedTuple):
    """The arcs of one role."""

    role: str
    cells: Rows
    tail: Rows
    head: Rows
    curves: Curves


def expand(network: Unrolled, balance: Balance) -> Expansion:
    cells, through = len(network.supply), network.node_curves.get("through")
    inlets = through.rows if through else np.zeros(0, np.int64)
    world = cells + len(inlets)
    entrance = np.arange(world + 1)
    entrance[inlets] = np.arange(cells, world)

    head = entrance[network.head] if inlets.size else network.head
    arcs = _Arcs(FLOW, np.arange(len(head)), network.tail, head, network.curves)
    costed = [arcs, *_node_arcs(network, balance, entrance)]
    blocks: dict[str, Block] = {}
    plain = _joined(Plain(network.supply, arcs.tail[:0], head[:0], Curves.of([])), costed, blocks)
    plain, split = _with_backward_halves(plain, network, blocks, entrance)
    expansion = Expansion(plain, network.periods, cells, inlets, blocks, split, len(plain.tail))

    supply = network.supply
    if balance != "exact":
        plain = _joined(plain, list(_balancing_arcs(supply, balance, world)), blocks)
        supply = -(-supply).above_zero() if balance == "meet-demand" else Decimals.zeros(cells)
    if "store" in blocks:
        supply += network.initial_stock
    helpers = [Decimals.zeros(len(inlets))] if inlets.size else []
    if balance == "max-flow":
        offered, wanted = (
            network.supply.above_zero().total(),
            (-network.supply).above_zero().total(),
        )
        most = wanted if expansion.trades else min(offered, wanted)
        bypass = Curves.flat(Decimals.of([most]))
        plain = plain.with_arcs(np.array([world]), np.array([world + 1]), bypass)
        helpers.append(Decimals.of([most - supply.total(), -most]))
    elif balance == "meet-demand" or expansion.trades:
        helpers.append(Decimals.of([-supply.total()]))
    expansion = replace(expansion, plain=replace(plain, supply=supply.joined(*helpers)))
    return replace(expansion, terms=_terms(network, expansion)) if network.terms else expansion


def _terms(network: Unrolled, expansion: Expansion) -> Terms:
    """Each half of a split arc has the terms of the whole."""
    blocks = (each for each in expansion.blocks.items() if each[0] in network.terms)
    terms = reduce(Terms.joined, (network.terms[role].take(block.cells) for role, block in blocks))
    balancing = Terms.none(len(expansion.plain.tail) - expansion.costed)
    return terms.joined(terms.take(expansion.split)).joined(balancing)


def _joined(plain: Plain, parts: list[_Arcs], blocks: dict[str, Block]) -> Plain:
    """With those arcs too. Notes in `blocks` where they stand."""
    first = len(plain.tail)
    for part in parts:
        blocks[part.role] = Block(first, part.cells)
        first += len(part.cells)
    every: list[Plain | _Arcs] = [plain, *parts] if len(plain.tail) else [*parts]
    if len(every) == 1:
        return Plain(plain.supply, every[0].tail, every[0].head, every[0].curves)
    return Plain(
        plain.supply,
        np.concatenate([part.tail for part in every]),
        np.concatenate([part.head for part in every]),
        every[0].curves.joined(*(part.curves for part in every[1:])),
    )


def _node_arcs(network: Unrolled, balance: Balance, entrance: Rows) -> Iterator[_Arcs]:
    count = len(network.supply)
    for role, column in network.node_curves.items():
        cells, curves = column.rows, column.curves
        world = np.full_like(cells, len(entrance) - 1)
        if role == "through":
            yield _Arcs(role, cells, entrance[cells], cells, curves)
        elif role == "store":
            later = cells + count // network.periods
            yield _Arcs(role, cells, cells, np.where(later < count, later, world), curves)
        elif role == "sell":
            yield _Arcs(role, cells, cells, world, curves)
        elif role == "make":
            yield _Arcs(role, cells, world, cells, curves)
        elif balance != "max-flow":
            demand = (-network.supply.take(cells)).above_zero()
            yield _Arcs(role, cells, world, cells, curves.cut_off(demand))


def _with_backward_halves(
    plain: Plain, network: Unrolled, blocks: dict[str, Block], entrance: Rows
) -> tuple[Plain, Rows]:
    curves, arcs = plain.curves, len(network.tail)
    needs_two = curves.lower.units < 0 if network.terms else curves.unlimited_back.copy()
    if "through" in blocks:
        at_inlet = (entrance[network.tail] != network.tail) | (plain.head[:arcs] != network.head)
        needs_two[:arcs] |= at_inlet & (network.curves.lower.units < 0)
    if "store" in blocks:
        # A last backlog comes from the world, whose arcs then all run one way.
        rows = blocks["store"].span
        needs_two[rows] |= (plain.head[rows] == entrance[-1]) & (curves.lower.units[rows] < 0)
    split = np.flatnonzero(needs_two)
    if not split.size:
        return plain, split
    whole, is_arc = curves.take(split), split < arcs
    start, end = plain.head[split], plain.tail[split]
    start[is_arc], end[is_arc] = network.head[split[is_arc]], entrance[end[is_arc]]
    forward = replace(plain, curves=curves.put(split, whole.forward_halves()))
    return forward.with_arcs(start, end, whole.backward_halves()), split


def _balancing_arcs(supply: Decimals, balance: Balance, world: int) -> Iterator[_Arcs]:
    sources, sinks = np.flatnonzero(supply.units > 0), np.flatnonzero(supply.units < 0)
    feeds = Curves.flat(supply.take(sources))
    yield _Arcs("supply", sources, np.full_like(sources, world), sources, feeds)
    if balance == "max-flow":
        drains = Curves.flat(-supply.take(sinks))
        yield _Arcs("demand", sinks, sinks, np.full_like(sinks, world + 1), drains)
