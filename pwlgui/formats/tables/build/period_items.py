"""Nodes and arcs that were read period by period, made into one item each."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pwlgui.formats.tables.read.body import within
from pwlgui.formats.tables.read.folding import Unfoldable, one_row_an_item
from pwlgui.formats.tables.build.node_list import NodeList
from pwlgui.formats.tables.read.period_rows import ByPeriod
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Flags, Rows
from pwlgui.model.items import Arcs, Nodes, node_place, period_place
from pwlgui.model.values.names import Names
from pwlgui.model.periods.cells import shut
from pwlgui.model.text import quoted, tr


def node_list(home: Layout | None, periods: tuple[str, ...]) -> NodeList:
    return _PeriodNodeList(home, periods) if periods else NodeList(home)


class _PeriodNodeList(NodeList):
    """For tables that are all `ByPeriod`. Each period of a node is read as a node of its own."""

    def __init__(self, home: Layout | None, periods: tuple[str, ...]) -> None:
        super().__init__(home)
        self._periods = periods

    def table(self, sends: Flags, receives: Flags, periods: int = 1) -> Nodes:
        names, count = list(self.index), len(self._periods)
        labels = [f"{name}\xa0({period})" for period in self._periods for name in names]
        cells, steady = NodeList(self._home), set()
        cells.rows(labels)
        for table, rows in self._tables:
            body = table.body
            assert isinstance(body, ByPeriod)
            own = (body.when * len(names) + rows).tolist()
            self._check(body, own, table.names)
            cells.add(replace(table, names=[labels[cell] for cell in own]))
            steady |= {(int(rows[at]), slot) for at, slot in body.steady}
        by_cell = cells.table(np.tile(sends, count), np.tile(receives, count), count)
        try:
            return replace(one_row_an_item(by_cell, self._periods, steady), ids=Names(names))
        except Unfoldable as error:
            owner = next(table for table, rows in self._tables if error.row in rows)
            with within(owner.body.layout.sheet):
                raise error.at(node_place(names[error.row])) from None

    def _check(self, body: ByPeriod, cells: list[int], names: list[str]) -> None:
        seen: set[int] = set()
        for row, cell in enumerate(cells) if len(set(cells)) < len(cells) else ():
            if cell in seen:
                message = tr("the node {name} is listed twice", name=quoted(names[row]))
                place = period_place(self._periods[body.when[row]])
                with within(body.layout.sheet):
                    raise body.error(f"{place}: {message}", row)
            seen.add(cell)
        for period in np.setdiff1d(np.arange(len(self._periods)), body.when)[: bool(cells)]:
            sentence = tr("This table has no row for {period}.")
            body.note(sentence.format(period=period_place(self._periods[period])), doubt=True)


def one_row_an_arc(
    body: ByPeriod, cells: Arcs, first: Rows, keys: Sequence[object]
) -> tuple[Arcs, Rows]:
    """The arcs, and each one's first row. `cells` start in the rows `first`, and go by `keys`.

    The same key again in one period is a parallel arc. Where an arc has no row, it is shut.
    """
    periods, when = body.periods, body.when[first]
    met: Counter[object] = Counter()
    number: dict[object, int] = {}
    owners = np.empty(len(first), np.int64)
    for cell, key in enumerate(zip(keys, when.tolist(), strict=True)):
        met[key] += 1
        owners[cell] = number.setdefault((key[0], met[key]), len(number))
    earliest = np.unique(owners, return_index=True)[1]
    grid = np.full((len(periods), len(number)), -1)
    grid[when, owners] = np.arange(len(first))
    gaps = np.flatnonzero(grid < 0)
    cells = columns.take(cells, np.where(grid < 0, earliest, grid).ravel())
    if gaps.size:
        tiered = gaps[cells.curves.counts[gaps] > 1]
        period, arc = divmod(int(tiered[0] if tiered.size else gaps[0]), len(number))
        row, place = first[earliest[arc]], period_place(periods[period])
        if tiered.size:
            raise body.error(tr("this arc has no row for {period}", period=place), row)
        sentence = tr(
            "An arc carries nothing in a period for which it has no row, as that of {row} "
            "in {period}."
        )
        body.note(sentence.format(row=body.place(row), period=place), doubt=True)
        cells = replace(cells, curves=shut(cells.curves, gaps))
    owner_of_row = dict(zip(first.tolist(), owners.tolist(), strict=True)) if body.steady else {}
    steady = {(owner_of_row[row], slot) for row, slot in body.steady if row in owner_of_row}
    try:
        return one_row_an_item(cells, periods, steady), first[earliest]
    except Unfoldable as error:
        raise body.error(error, first[earliest[error.row]]) from None
