"""All the blocks of an import, each read on its own: the parts that `build` joins."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import dropwhile
from operator import not_

from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.read import matrix
from pwlgui.formats.tables.read.arc_table import NamedArcs, read_arcs
from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.tables.read.margins import Excerpt, margins_of
from pwlgui.formats.tables.read.node_table import NodeTable, read_node_table
from pwlgui.formats.tables.read.period_rows import by_period, has_periods
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr


@dataclass(frozen=True)
class Stage:
    """The arcs of one block. `places` are a matrix's names in order, also those without arcs."""

    body: Body
    found: NamedArcs
    places: tuple[str, ...] = ()

    @property
    def is_matrix(self) -> bool:
        return bool(self.body.layout.row_roles)

    @property
    def directed(self) -> NamedArcs:
        """The arcs, from the columns to the rows if the layout says that the matrix is turned."""
        found = self.found
        if self.body.details.turned:
            return replace(found, tails=found.heads, heads=found.tails)
        return found


@dataclass(frozen=True)
class Parts:
    """`layouts` are all of them, and `bodies` those that are read."""

    layouts: Sequence[Layout]
    bodies: Sequence[Body]
    periods: tuple[str, ...]
    tables: list[NodeTable]
    stages: list[Stage]

    @property
    def main(self) -> Body:
        """The first block of arcs."""
        return self.stages[0].body

    @cached_property
    def names_balance_mode(self) -> bool:
        """Only our own files do, and they lack nothing."""
        bodies = (table.body for table in self.tables)
        columns = (body.filled(at) for body in bodies for at in body.layout.columns("balance_mode"))
        return "balance_mode" in summary_of(self.layouts) or any(map(any, columns))

    @property
    def is_hand_made(self) -> bool:
        return not self.names_balance_mode and not self.main.layout.sheet.from_graph


def summary_of(layouts: Sequence[Layout]) -> dict[str, str]:
    """The title, the units and so on, from the sheet that our own export has for them."""
    entries = (row for layout in layouts if layout.kind == "summary" for row in layout.sheet.rows)
    unindented = (list(dropwhile(not_, row)) for row in entries)
    return {row[0]: row[1] for row in unindented if len(row) > 1}


def node_bodies(bodies: Sequence[Body]) -> list[Body]:
    """The lists of nodes, and then the amounts that stand with the arcs."""
    margins = (one for body in bodies if body.layout.kind != "nodes" for one in margins_of(body))
    return [*(body for body in bodies if body.layout.kind == "nodes"), *margins]


def read_node_tables(
    bodies: Sequence[Body], options: ReadOptions, periods: tuple[str, ...]
) -> list[NodeTable]:
    def read(body: Body) -> NodeTable:
        with within(body.layout.sheet):
            return read_node_table(body, options.positive, periods)

    lists = [read(body) for body in bodies if not isinstance(body, Excerpt)]
    margins = (body for body in bodies if isinstance(body, Excerpt))
    is_named = options.sheet is not None
    return lists + [read(one) for one in margins if not _is_overruled(one, lists, is_named)]


def _is_overruled(margin: Excerpt, tables: Sequence[NodeTable], is_named: bool) -> bool:
    """Whether amounts in a list of arcs yield to a table of nodes on another sheet. Says so.

    On a sheet that the user has named, one amount for each node yields only to another file.
    """
    arcs = margin.parent.layout
    if arcs.row_roles or margin.layout.has("opening_cost"):
        return False
    way = 1 if margin.layout.has("supply") else -1
    if is_named and len({row[0] for row in margin.rows}) == len(margin.rows):
        tables = [one for one in tables if one.body.layout.sheet.file != arcs.sheet.file]
    for table in tables:
        if table.body.layout.sheet is not arcs.sheet and (table.net.units * way > 0).any():
            sentence = tr("{column} was not used, since {table} gives the amounts.")
            column = quoted(margin.layout.headings[1])
            margin.parent.note(sentence.format(column=column, table=table.body.layout.title))
            return True
    return False


def read_stages(
    bodies: Sequence[Body], options: ReadOptions, periods: tuple[str, ...]
) -> list[Stage]:
    stages = [_stage(body, options, periods) for body in bodies if body.layout.gives_arcs]
    limits = [body.layout for body in bodies if body.layout.kind == "limits"]
    arcs = (body.layout for body in bodies if body.layout.kind != "nodes")
    if limits and periods and any(map(has_periods, arcs)):
        message = tr("where arcs vary by period, their capacities must be in the table of costs")
        raise InputError(message).at(limits[0].sheet.place)
    return stages


def _stage(body: Body, options: ReadOptions, periods: tuple[str, ...]) -> Stage:
    with within(body.layout.sheet):
        if body.layout.kind == "arcs":
            rows = by_period(body, periods) if periods and has_periods(body.layout) else body
            return Stage(body, read_arcs(rows, options))
        down, across = matrix.places_of(body)
        found = matrix.read_matrix(body, down, across)
        return Stage(body, found, (*down.values(), *across.values()))
