"""Capacities that stand in a block of their own, beside the costs."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.read import matrix
from pwlgui.formats.tables.read.arc_table import read_arcs
from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.cells.cell_kinds import name_key
from pwlgui.formats.tables.guess.wiring import Stage
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.values.numbers import Number
from pwlgui.model.text import tr


def with_limits(stages: list[Stage], bodies: Sequence[Body]) -> list[Stage]:
    for body in (body for body in bodies if body.layout.kind == "limits"):
        with within(body.layout.sheet):
            limits = _limits(body)
            stages = [_limited(stage, limits) for stage in stages]
        body.note(tr("{table} was read as the arcs' capacities.", table=body.layout.title))
    return stages


def _limits(body: Body) -> dict[tuple[str, str], Number | None]:
    """By the ends' name keys. A matrix with two different sides holds either way round."""
    if body.layout.is_list:
        found = read_arcs(body, ReadOptions())
        values = [found.arcs.curves[row].capacity for row in range(len(found.tails))]
    else:
        found = matrix.read_matrix(body, *matrix.places_of(body))
        values = list(found.arcs.curves.slopes)
    pairs = zip(map(name_key, found.tails), map(name_key, found.heads), strict=True)
    limits = dict(zip(pairs, values, strict=True))
    if not body.layout.is_list and set(found.tails).isdisjoint(found.heads):
        limits |= {(head, tail): limit for (tail, head), limit in limits.items()}
    return limits


def _limited(stage: Stage, limits: dict[tuple[str, str], Number | None]) -> Stage:
    found, curves = stage.found, stage.found.arcs.curves
    pairs = enumerate(zip(map(name_key, found.tails), map(name_key, found.heads), strict=True))
    given = {row: limits[pair] for row, pair in pairs if limits.get(pair) is not None}
    changed = []
    for row, limit in given.items():
        stage.body.watch.check()
        changed.append(curves[row].with_capacity(limit))
    curves = curves.put(np.array(list(given), np.int64), Curves.of(changed))
    return replace(stage, found=replace(found, arcs=replace(found.arcs, curves=curves)))
