"""Amounts that stand with the arcs, in a matrix's margins or a list's columns, as node tables."""

from collections.abc import Callable
from dataclasses import replace

from pwlgui.formats.cells.cell_kinds import MISSING
from pwlgui.formats.cells.sheet import Row
from pwlgui.formats.tables.layout.block import Kind, Layout
from pwlgui.formats.tables.layout.details import Details
from pwlgui.formats.tables.layout.lines import Lines, columns_of, rows_of
from pwlgui.formats.tables.read.body import Body, CellError
from pwlgui.formats.words.roles import NODE_NUMBERS, SITE_TERMS


class Excerpt(Body):
    """A table made of the cells of another body, which also places its complaints.

    `rows` start with the headings. `origin` gives the parent's row and column for each cell.
    """

    def __init__(
        self,
        parent: Body,
        roles: Row,
        rows: list[Row],
        origin: Callable[[int, int], tuple[int, int]],
        kind: Kind = "nodes",
        details: Details | None = None,
    ) -> None:
        self.parent, self._origin = parent, origin
        sheet = replace(parent.layout.sheet, rows=rows, numbers=[*range(len(rows))], delimiter="")
        inherited = parent.details
        details = details or Details(
            inherited.ours,
            period_columns=inherited.period_columns,
            period_spellings=inherited.period_spellings,
        )
        super().__init__(Layout(sheet, kind, 0, roles, details=details), parent.notes, parent.watch)
        self.reader = parent.reader

    def _collect(self) -> None:
        self.rows = self.layout.sheet.rows[1:]

    def place(self, row: int) -> str:
        return self.parent.place(self._origin(row, 0)[0])

    def error(self, message: object, row: int, column: int | None = None) -> CellError:
        return self.parent.error(message, *self._origin(row, column or 0))


def margins_of(body: Body) -> list[Excerpt]:
    if body.layout.row_roles:
        found = [_of_matrix(body, lines(body.layout)) for lines in (columns_of, rows_of)]
    else:
        found = [_of_list(body, "from", "supply"), _of_list(body, "to", "demand")]
        found.append(_of_list(body, "from", "opening_cost"))
    return [margin for margin in found if margin is not None]


def _of_matrix(body: Body, lines: Lines) -> Excerpt | None:
    row_of = {index: row for row, index in enumerate(body.indices)}
    margins, places = lines.having(*NODE_NUMBERS, *SITE_TERMS, "sign"), lines.crossing.places
    if lines.are_columns:
        places = list(filter(row_of.__contains__, places))
    else:
        margins = list(filter(row_of.__contains__, margins))
    further_signs = [line for line in margins if lines.roles[line] == "sign"][1:]
    margins = [line for line in margins if line not in further_signs]
    if not margins or not places:
        return None

    def origin(row: int, column: int) -> tuple[int, int]:
        if lines.are_columns:
            return row_of[places[row]], margins[column - 1] if column else max(0, body.layout.label)
        return row_of[margins[max(0, column - 1)]], places[row]

    def cells(row: int) -> list[str]:
        origins = (origin(row, column + 1) for column in range(len(margins)))
        return [body.rows[at][column] for at, column in origins]

    corner = body.layout.corner if lines.are_columns else ""
    rows = [(lines.crossing.label(place), *cells(row)) for row, place in enumerate(places)]
    roles = ("name", *map(lines.roles.__getitem__, margins))
    return Excerpt(body, roles, [(corner, *map(lines.label, margins)), *rows], origin)


def _of_list(body: Body, end: str, role: str) -> Excerpt | None:
    """Each row may repeat its origin's supply or opening cost, or its destination's demand."""
    names, amounts = body.column(end), body.column(role)
    if names is None or amounts is None:
        return None
    firsts: dict[Row, int] = {}
    for row, (name, cells) in enumerate(zip(body.named(body.cells(names)), body.rows, strict=True)):
        if cells[amounts].strip() and cells[amounts] not in MISSING:
            firsts.setdefault((name or "", cells[amounts].strip()), row)
    rows, headings = list(firsts.values()), body.layout.headings
    table: list[Row] = [(headings[names], headings[amounts])]
    table += ((body.rows[row][names], body.rows[row][amounts]) for row in rows)
    return Excerpt(body, ("name", role), table, lambda row, at: (rows[row], (names, amounts)[at]))
