"""Amounts that stand with the arcs, in a matrix's margins or a list's columns, as node tables."""

from collections.abc import Callable
from dataclasses import replace

from pwlgui.formats.cells.cell_kinds import MISSING
from pwlgui.formats.cells.sheet import Row
from pwlgui.formats.tables.guess.roles.matrix_lines import Lines
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.read.body import Body, CellError
from pwlgui.formats.words.headings import NODE_NUMBERS


class Margin(Body):
    """A node table that is picked from another body, which places its complaints.

    `origin` gives the row and the column there of a row and a column here.
    """

    def __init__(
        self,
        parent: Body,
        roles: Row,
        rows: list[Row],
        origin: Callable[[int, int], tuple[int, int]],
    ) -> None:
        self.parent, self._origin = parent, origin
        sheet = replace(
            parent.layout.sheet, rows=rows, numbers=list(range(len(rows))), delimiter=""
        )
        super().__init__(Layout(sheet, "nodes", 0, roles), parent.notes, parent.watch, parent.ours)
        self.reader = parent.reader

    def _collect(self) -> None:
        self.rows = self.layout.sheet.rows[1:]

    def place(self, row: int) -> str:
        return self.parent.place(self._origin(row, 0)[0])

    def error(self, message: object, row: int, column: int | None = None) -> CellError:
        return self.parent.error(message, *self._origin(row, column or 0))


def margins_of(body: Body) -> list[Margin]:
    if body.layout.row_roles:
        found = [_of_matrix(body, upright) for upright in (True, False)]
    else:
        found = [_of_list(body, "from", "supply"), _of_list(body, "to", "demand")]
    return [margin for margin in found if margin is not None]


def _of_matrix(body: Body, upright: bool) -> Margin | None:
    lines, label = Lines(body.layout, upright), body.layout.label
    row_of = {index: row for row, index in enumerate(body.indices)}
    margins = [at for at in lines.having(*NODE_NUMBERS, "sign") if upright or at in row_of]
    signs = [at for at in margins if lines.roles[at] == "sign"]
    margins = [at for at in margins if at not in signs[1:]]
    places = [at for at in lines.crossing.places if not upright or at in row_of]
    if not margins or not places:
        return None

    def origin(row: int, column: int) -> tuple[int, int]:
        if upright:
            return row_of[places[row]], margins[column - 1] if column else label
        return row_of[margins[max(0, column - 1)]], places[row]

    def cell(line: int, place: int) -> str:
        return body.rows[row_of[place]][line] if upright else body.rows[row_of[line]][place]

    corner = body.layout.corner if upright else ""
    rows = [(lines.crossing.label(at), *(cell(line, at) for line in margins)) for at in places]
    roles = ("name", *(lines.roles[line] for line in margins))
    return Margin(body, roles, [(corner, *map(lines.label, margins)), *rows], origin)


def _of_list(body: Body, end: str, role: str) -> Margin | None:
    """Each row may repeat its origin's supply, or its destination's demand."""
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
    return Margin(body, ("name", role), table, lambda row, at: (rows[row], (names, amounts)[at]))
