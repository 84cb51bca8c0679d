"""A matrix with a number for each row and column: the cost of an arc, or its capacity."""

from dataclasses import replace
from itertools import compress

import numpy as np

from pwlgui.formats.batches import joined_decimals
from pwlgui.formats.cells.cell_kinds import NO_ROUTE, kind_of
from pwlgui.formats.number_text import BadValue
from pwlgui.formats.tables.guess.roles.matrix_lines import Lines
from pwlgui.formats.tables.read.arc_table import NamedArcs, named_arcs
from pwlgui.formats.tables.read.body import Body, CellError, not_a_name
from pwlgui.formats.words.headings import UNUSED, is_name_heading
from pwlgui.model import limits
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.decimals import Decimals, Flags
from pwlgui.model.values.names import Names


def check_matrix(body: Body) -> None:
    if not body.layout.row_roles or ("name" not in body.layout.roles and body.layout.rows("place")):
        raise InputError(
            tr("a matrix needs a row of headings, and rows with a name and costs below it")
        )


def places_of(body: Body) -> tuple[dict[int, str], dict[int, str]]:
    """The names down a matrix by the body's row, and those across it by column."""
    layout, label = body.layout, body.layout.label
    wanted = set(layout.rows("place"))
    rows = [row for row, index in enumerate(body.indices) if index in wanted]
    down = dict(zip(rows, body.named([body.rows[row][label] for row in rows]), strict=True))
    columns = layout.columns("place")
    across = dict(zip(columns, body.named([layout.headings[at] for at in columns]), strict=True))
    for row, name in down.items():
        if name is None or layout.sheet.is_error(name):
            raise body.error(not_a_name(name) if name else tr("the name is missing"), row, label)
    for column, name in across.items():
        if name is None:
            row = next((row for row in rows if body.rows[row][column].strip()), 0)
            raise body.error(tr("this cost has no heading above it"), row, column)
        if layout.sheet.is_error(name):
            error = CellError(
                not_a_name(name), layout.sheet, layout.header, column, not_a_name(name)
            )
            raise error.at(layout.sheet.row_place(layout.header))
    found = [{at: str(name) for at, name in names.items()} for names in (down, across)]
    for names in found:
        if (name := Names(names.values()).repeated()) is not None:
            raise InputError(tr("the node {name} is listed twice", name=quoted(name)))
    limits.check_counts(nodes=len(across) + len(down))
    return found[0], found[1]


def read_matrix(body: Body, down: dict[int, str], across: dict[int, str]) -> NamedArcs:
    """An unlimited arc for each number, from its row to its column; also on the diagonal."""
    starts, ends, costs = [], [], []
    column_of = {name: column for column, name in across.items()}
    for row, name in down.items():
        body.watch.advance(row)
        cells = body.rows[row]
        gaps = {cell for cell in set(cells) if cell.strip().casefold() in NO_ROUTE}
        routes = [at for at in across if cells[at] not in gaps]
        if (own := column_of.get(name, -1)) in routes and kind_of(cells[own]) != "number":
            routes.remove(own)
        starts += [name] * len(routes)
        ends += [across[at] for at in routes]
        limits.check_counts(arcs=len(ends))
        try:
            costs.append(body.reader.column([cells[at] for at in routes]))
        except BadValue as bad:
            raise body.error(bad, row, routes[bad.index]) from None
    count, zeros, slopes = len(ends), Decimals.zeros(len(ends)), joined_decimals(costs)
    if body.layout.kind == "profits":
        slopes = zeros - slopes
        body.note(tr("Profits became negative costs, so the least cost is the most profit."), True)
    curves = Curves(zeros, np.ones(count, bool), np.ones(count, np.int64), zeros, slopes)
    return named_arcs(starts, ends, curves)


def mirrored(
    body: Body, found: NamedArcs, down: dict[int, str], across: dict[int, str]
) -> NamedArcs:
    """A road atlas fills only the triangle below the diagonal, and means both ways."""
    order, size = {name: at for at, name in enumerate(down.values())}, len(down)
    if size < 3 or list(order) != list(across.values()) or "from" in body.layout.corner.casefold():
        return found
    steps = [order[tail] - order[head] for tail, head in zip(found.tails, found.heads, strict=True)]
    if min(steps, default=0) < 0 or np.count_nonzero(steps) * 2 < size * (size - 1):
        return found
    body.note(tr("Only half of the matrix is filled, so each cost holds both ways."), doubt=True)
    curves = found.arcs.curves.take(np.tile(np.arange(len(steps)), 2))
    return named_arcs(found.tails + found.heads, found.heads + found.tails, curves)


def without_gaps(body: Body, found: NamedArcs, zeros: str | None) -> NamedArcs:
    """Without the diagonal, and without the zeros where they stand for no arc."""
    curves, count = found.arcs.curves, len(found.tails)
    kept: Flags = np.fromiter(map(str.__ne__, found.tails, found.heads), bool, count)
    free = kept & np.asarray(curves.slopes.units == 0, bool)
    size = len(set(found.tails))
    adjacency = size > 1 and count == size**2 and set(found.tails) == set(found.heads)
    if zeros is None and adjacency and free.any():
        zeros = "no-arc" if free.sum() * 3 >= kept.sum() else "free"
        sentence = tr("A 0 was read as no arc, but may be a free one (--zeros free).")
        if zeros == "free":
            sentence = tr("A 0 was read as a free arc, but may mean no arc (--zeros no-arc).")
        body.note(sentence, doubt=True)
    kept &= ~free | (zeros != "no-arc")
    if kept.all():
        return found
    tails, heads = (list(compress(names, kept.tolist())) for names in (found.tails, found.heads))
    return named_arcs(tails, heads, curves.take(np.flatnonzero(kept)))


def turned(found: NamedArcs) -> NamedArcs:
    return replace(found, tails=found.heads, heads=found.tails)


def note_unused_lines(body: Body) -> None:
    """Totals and remarks are mentioned; other numbers beside the places are doubted."""
    for lines in (Lines(body.layout, True), Lines(body.layout, False)):
        first = body.layout.label if lines.upright else -1
        worked_out = {at - 1 for at in lines.having("sign")}
        doubted, plain = list[str](), list[str]()
        for line in lines.having(UNUSED)[:30]:
            label, values = lines.label(line), lines.values(line)
            is_index = line < first and (not label or is_name_heading(label))
            matters = not is_index and any(values) and line not in worked_out
            if matters and not lines.is_sum(line):
                doubted.append(quoted(label) if label else lines.place(line))
            elif label and body.layout.gives_arcs:
                plain.append(quoted(label))
        if doubted:
            body.note(tr("These numbers were not read: {cells}.", cells=listed(doubted)), True)
        if plain:
            body.note(tr("Not part of the problem: {columns}.", columns=listed(plain)))
