"""Edits of a network through its matrix: costs, amounts, and new rows and columns."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from itertools import count, islice
from typing import TypeAlias

import numpy as np

from pwlgui.analysis.matrix import NO_ARC, Matrix
from pwlgui.editor.edits.naming import fresh_arc_ids, node_id_taken
from pwlgui.editor.edits.placement import GRID
from pwlgui.editor.edits.structure import NEW_ARC_CURVE
from pwlgui.editor.typed import parse_curve
from pwlgui.formats.tables.pasted import SINK_PREFIX, SOURCE_PREFIX, is_gap
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arcs, Node, node_place
from pwlgui.model.network import Network
from pwlgui.model.periods.checks import check_every_period, check_size
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.text import tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import Number, parse_typed
from pwlgui.model.watch import Watch

Texts: TypeAlias = Mapping[int, Mapping[int, str]]
"""By row and column. The column after the last has the supplies, and that row the demands."""

_ROW_GAP, _SIDE_GAP = 5 * GRID, 28 * GRID


def with_texts(matrix: Matrix, base: Network, texts: Texts, watch: Watch) -> Network:
    """A cost makes or changes the cell's arc, and a blank removes it."""
    network, (height, width) = matrix.network, matrix.shape
    names, parsed = network.nodes.ids, cache(parse_curve)
    changed: dict[int, Curve] = {}
    added: dict[tuple[int, int], Curve] = {}
    removed: list[str] = []
    supplies: dict[int, Number] = {}
    watch.begin(tr("Changing costs"), len(texts))
    for done, (row, line) in enumerate(texts.items()):
        watch.advance(done)
        arcs = matrix.arcs_in(row) if row < height else []
        for column, text in line.items():
            if row == height or column == width:
                node = int(matrix.sinks[column] if row == height else matrix.sources[row])
                old = supplies.get(node, network.nodes.supply[node])
                try:
                    supplies[node] = _typed_supply(old, text, -1 if row == height else 1)
                    trades = network.nodes.sell if row == height else network.nodes.make
                    if supplies[node] and not old and trades.present[node]:
                        raise InputError(
                            tr("change a plant’s or a market’s limit in the side panel")
                        )
                except InputError as error:
                    raise error.at(node_place(names[node])) from None
                continue
            arc, ends = arcs[column], (int(matrix.sources[row]), int(matrix.sinks[column]))
            try:
                if is_gap(text):
                    removed += [] if arc == NO_ARC else [network.arcs.ids[arc]]
                elif arc == NO_ARC:
                    added[ends] = parsed(text, NEW_ARC_CURVE)
                elif not (network.shut_arcs[arc] and text == tr("closed")):
                    changed[arc] = parsed(text, network.arcs.curves[arc])
            except InputError as error:
                raise error.at(f"{names[ends[0]]} → {names[ends[1]]}") from None
    network = _with_arcs(_with_numbers(network, supplies, changed), base, added)
    typed = _rows([*changed, *range(len(matrix.network.arcs), len(network.arcs))])
    check_every_period(columns.take(network.arcs, typed), names, ())
    return network.without(arcs=removed) if removed else network


def _typed_supply(old: Number, text: str, sign: int) -> Number:
    amount = parse_typed(text.strip() or "0")
    if amount < 0:
        raise InputError(tr("supplies and demands are written here without a minus sign"))
    if old * sign >= 0:
        return sign * amount
    if amount:
        raise InputError(
            tr("a node cannot have both a supply and a demand; clear the other one first")
        )
    return old


def _rows(rows: Iterable[int]) -> Rows:
    return np.fromiter(rows, np.int64)


def _with_numbers(
    network: Network, supplies: Mapping[int, Number], curves: Mapping[int, Curve]
) -> Network:
    nodes, arcs = network.nodes, network.arcs
    if supplies:
        amounts = Decimals.of([*supplies.values()])
        nodes = replace(nodes, supply=nodes.supply.put(_rows(supplies), amounts))
    if curves:
        arcs = replace(arcs, curves=arcs.curves.put(_rows(curves), Curves.of([*curves.values()])))
    return replace(network, nodes=nodes, arcs=arcs)


def _with_arcs(network: Network, base: Network, added: Mapping[tuple[int, int], Curve]) -> Network:
    if not added:
        return network
    ids = Names(islice(fresh_arc_ids(base), len(added)))
    tails, heads = map(_rows, zip(*added, strict=True))
    arcs = columns.merged(network.arcs, Arcs.plain(ids, tails, heads, Curves.of([*added.values()])))
    check_size(network.nodes, arcs, network.periods)
    return replace(network, arcs=arcs)


def _fresh_names(base: Network, sinks: bool, first: int, wanted: int) -> list[str]:
    prefix, taken = SINK_PREFIX if sinks else SOURCE_PREFIX, node_id_taken(base)
    names = (f"{prefix}{number}" for number in count(first))
    return list(islice((name for name in names if not taken(name)), wanted))


def blank_sides(base: Network, height: int, width: int) -> tuple[list[Node], list[Node]]:
    """Sources and sinks that face each other, for a matrix that is yet to be typed."""
    gap = max(_SIDE_GAP, max(height, width) * _ROW_GAP)

    def side(sinks: bool, size: int) -> list[Node]:
        return [
            Node(name, position=(gap * sinks, (k - (size - 1) / 2) * _ROW_GAP))
            for k, name in enumerate(_fresh_names(base, sinks, 1, size))
        ]

    return side(False, height), side(True, width)


def further_node(matrix: Matrix, base: Network, sink: bool) -> Node:
    """Below the lowest of its side, or else opposite the other side."""
    side, xy = matrix.sinks if sink else matrix.sources, matrix.network.nodes.xy
    if len(side):
        x, y = xy[side[xy[side, 1].argmax()]] + (0, _ROW_GAP)
    else:
        x, y = xy.mean(axis=0) + np.array((_SIDE_GAP if sink else -_SIDE_GAP, 0))
    return Node(_fresh_names(base, sink, len(side) + 1, 1)[0], position=(float(x), float(y)))


def as_assignment(matrix: Matrix) -> Network:
    """One unit from each source and to each sink. Of the longer side, some are left over."""
    height, width = matrix.shape
    supplies = dict.fromkeys(matrix.sources.tolist(), 1) | dict.fromkeys(matrix.sinks.tolist(), -1)
    balance: Balance = (
        "exact" if height == width else "meet-demand" if height > width else "max-flow"
    )
    return replace(_with_numbers(matrix.network, supplies, {}), balance=balance)
