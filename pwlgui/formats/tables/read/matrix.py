"""A matrix with a number for each row and column: the cost of an arc, or its capacity."""

import numpy as np

from pwlgui.formats.batches import joined_decimals
from pwlgui.formats.cells.cell_kinds import kind_of
from pwlgui.formats.number_text import BadValue
from pwlgui.formats.tables.read.arc_costs import note_profits
from pwlgui.formats.tables.read.arc_table import NamedArcs, named_arcs
from pwlgui.formats.tables.read.body import Body, CellError
from pwlgui.formats.tables.read.cell_rules import NUMBER_ROLES, not_a_name
from pwlgui.model import limits
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.names import Names


def check_matrix(body: Body) -> None:
    layout = body.layout
    if not layout.row_roles or (
        not layout.has("name") and not layout.down and layout.rows("place")
    ):
        raise InputError(
            tr("a matrix needs a row of headings, and rows with a name and costs below it")
        )


def places_of(body: Body) -> tuple[dict[int, str], dict[int, str]]:
    """The names down a matrix by the body's row, and those across it by column."""
    down = _names_down(body)
    across = _names_across(body, list(down))
    for names in (down, across):
        if (name := Names(names.values()).repeated()) is not None:
            raise InputError(tr("the node {name} is listed twice", name=quoted(name)))
    limits.check_counts(nodes=len(across) + len(down))
    return down, across


def _names_down(body: Body) -> dict[int, str]:
    layout, wanted, found = body.layout, set(body.layout.rows("place")), {}
    rows = [row for row, index in enumerate(body.indices) if index in wanted]
    if layout.down:
        names = body.named([layout.row_label(body.indices[row]) for row in rows])
    else:
        names = body.named([body.rows[row][layout.label] for row in rows])
    for row, name in zip(rows, names, strict=True):
        if name is None or layout.sheet.is_error(name):
            raise body.error(not_a_name(name), row, layout.label)
        found[row] = name
    return found


def _names_across(body: Body, rows: list[int]) -> dict[int, str]:
    layout, columns, found = body.layout, body.layout.columns("place"), {}
    names = body.named([layout.headings[at] for at in columns])
    for column, name in zip(columns, names, strict=True):
        if name is None:
            row = next((row for row in rows if body.rows[row][column].strip()), 0)
            raise body.error(tr("this cost has no heading above it"), row, column)
        if layout.sheet.is_error(name):
            cause = not_a_name(name)
            error = CellError(cause, layout.sheet, layout.header, column, cause)
            raise error.at(layout.sheet.row_place(layout.header))
        found[column] = name
    return found


def read_matrix(body: Body, down: dict[int, str], across: dict[int, str]) -> NamedArcs:
    """An unlimited arc for each number, from its row to its column; also on the diagonal."""
    tails, heads, costs = [], [], []
    column_of = {name: column for column, name in across.items()}
    for row, name in down.items():
        body.watch.advance(row)
        cells = body.rows[row]
        gaps = NUMBER_ROLES["place"].among(cells)
        routes = [at for at in across if cells[at] not in gaps]
        diagonal = column_of.get(name, -1)
        if diagonal in routes and kind_of(cells[diagonal]) != "number":
            routes.remove(diagonal)
        tails += [name] * len(routes)
        heads += [across[at] for at in routes]
        limits.check_counts(arcs=len(heads))
        try:
            costs.append(body.reader.column([cells[at] for at in routes]))
        except BadValue as bad:
            raise body.error(bad, row, routes[bad.index]) from None
    slopes = joined_decimals(costs)
    if body.layout.kind == "profits":
        slopes = -slopes
        note_profits(body)
    if body.details.both_ways:
        body.note(
            tr("Only half of the matrix is filled, so each cost applies in both directions."), True
        )
        tails, heads, slopes = tails + heads, heads + tails, slopes.joined(slopes)
    count = len(heads)
    curves = Curves.flat(Decimals.zeros(count), slopes, unlimited=np.ones(count, bool))
    return named_arcs(tails, heads, curves)
