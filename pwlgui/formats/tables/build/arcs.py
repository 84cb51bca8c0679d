"""Each block's arcs as the network gets them: with their direction, capacities and names."""

from collections.abc import Callable
from dataclasses import replace
from itertools import compress

import numpy as np

from pwlgui.formats.cells.cell_kinds import name_key
from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.read import matrix
from pwlgui.formats.tables.read.arc_table import NamedArcs, named_arcs, read_arcs
from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.tables.read.node_table import NodeTable
from pwlgui.formats.tables.read.parts import Parts, Stage
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import Number

_Limits = dict[tuple[str, str], Number | None]
_RECEIVING = ("price", "penalty")


def finished_parts(parts: Parts) -> tuple[list[Stage], list[NodeTable]]:
    stages = [replace(stage, found=stage.directed) for stage in parts.stages]
    for body in parts.bodies:
        if body.layout.kind == "limits":
            with within(body.layout.sheet):
                limits = _limits(body)
                stages = [_limited(stage, limits) for stage in stages]
            body.note(tr("{table} was read as the arcs' capacities.", table=body.layout.title))
    if parts.main.details.prefixes:
        return _with_prefixes(stages, parts.tables)
    if parts.main.details.primed:
        return _with_primes(stages[0], parts.tables)
    return stages, parts.tables


def _limits(body: Body) -> _Limits:
    """By the ends' name keys. A matrix between two kinds of node holds either way round."""
    if body.layout.is_list:
        found = read_arcs(body, ReadOptions())
        for field in found.arcs.beyond[:1]:
            sentence = tr("“{title}” must be in the table of costs, not in that of capacities")
            raise InputError(sentence.format(title=tr(field.title)))
        values = [found.arcs.curves[row].capacity for row in range(len(found.tails))]
    else:
        found = matrix.read_matrix(body, *matrix.places_of(body))
        values = list(found.arcs.curves.slopes)
    pairs = zip(map(name_key, found.tails), map(name_key, found.heads), strict=True)
    limits = dict(zip(pairs, values, strict=True))
    if not body.layout.is_list and set(found.tails).isdisjoint(found.heads):
        limits |= {(head, tail): limit for (tail, head), limit in limits.items()}
    return limits


def _limited(stage: Stage, limits: _Limits) -> Stage:
    found, curves = stage.found, stage.found.arcs.curves
    pairs = enumerate(zip(map(name_key, found.tails), map(name_key, found.heads), strict=True))
    given = {row: limits[pair] for row, pair in pairs if limits.get(pair) is not None}
    changed = []
    for row, limit in given.items():
        stage.body.watch.check()
        changed.append(curves[row].with_capacity(limit))
    curves = curves.put(np.array(list(given), np.int64), Curves.of(changed))
    return replace(stage, found=replace(found, arcs=replace(found.arcs, curves=curves)))


def _renamed(stage: Stage, tails: list[str], heads: list[str]) -> Stage:
    return replace(stage, found=replace(stage.found, tails=tails, heads=heads), places=())


def _with_prefixes(
    stages: list[Stage], tables: list[NodeTable]
) -> tuple[list[Stage], list[NodeTable]]:
    def prefixed(body: Body, role: str, names: list[str]) -> list[str]:
        return [f"{body.details.prefixes[role]} {name}" for name in names]

    stages = [
        _renamed(
            stage,
            prefixed(stage.body, "from", stage.found.tails),
            prefixed(stage.body, "to", stage.found.heads),
        )
        for stage in stages
    ]
    sentence = tr("Each kind of node is numbered on its own, so they have names like {name}.")
    stages[0].body.note(sentence.format(name=quoted(stages[0].found.tails[0])))
    return stages, [replace(one, names=prefixed(one.body, "name", one.names)) for one in tables]


def _with_primes(stage: Stage, tables: list[NodeTable]) -> tuple[list[Stage], list[NodeTable]]:
    def primed(names: list[str]) -> list[str]:
        return [f"{name}′" if name in stage.body.details.primed else name for name in names]

    stage.body.note(
        tr("A destination with the same name as an origin was read as a separate node, marked ′.")
    )
    halves = [half for table in tables for half in _supplies_and_demands(table, primed)]
    return [_renamed(stage, stage.found.tails, primed(stage.found.heads))], halves


def _supplies_and_demands(
    table: NodeTable, primed: Callable[[list[str]], list[str]]
) -> list[NodeTable]:
    """A table's supplies under their names, and its demands under the primed ones."""
    names, has_demands = primed(table.names), table.body.layout.has("demand")
    if not table.senders and (has_demands or table.receivers):
        return [replace(table, names=names)]
    if not has_demands:
        return [table]
    zeros = Decimals.zeros(len(names))
    sending = {role: terms for role, terms in table.terms.items() if role not in _RECEIVING}
    receiving = {role: terms for role, terms in table.terms.items() if role in _RECEIVING}
    return [
        replace(table, demand=zeros, terms=sending),
        NodeTable(table.body, names, zeros, table.demand, receiving),
    ]


def without_gaps(stage: Stage, zeros: str | None) -> NamedArcs:
    """A matrix's arcs without the diagonal, and without the zeros where they stand for no arc."""
    found, guessed = stage.found, stage.body.details.zeros
    if guessed == "free":
        stage.body.note(
            tr("A 0 was read as an arc that costs nothing, but may mean no arc (--zeros no-arc)."),
            True,
        )
    elif guessed:
        stage.body.note(
            tr("A 0 was read as no arc, but may mean an arc that costs nothing (--zeros free)."),
            True,
        )
    kept = ~found.loops
    if (zeros or guessed) == "no-arc":
        kept &= np.asarray(found.arcs.curves.slopes.units != 0, bool)
    if kept.all():
        return found
    tails, heads = (list(compress(names, kept.tolist())) for names in (found.tails, found.heads))
    return named_arcs(tails, heads, found.arcs.curves.take(np.flatnonzero(kept)))
