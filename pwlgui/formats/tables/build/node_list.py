"""Node tables, gathered into one list of nodes."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count, filterfalse

import numpy as np

from pwlgui.formats.exchange import check_choice
from pwlgui.formats.tables.build.node_economics import Economics, with_storage
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.tables.read.field_cells import with_node_fields
from pwlgui.formats.tables.read.folding import Unfoldable, one_row_an_item
from pwlgui.formats.tables.read.margins import Excerpt
from pwlgui.formats.tables.read.node_table import NodeTable
from pwlgui.formats.tables.read.period_rows import ByPeriod
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.items import Nodes, node_place, period_place
from pwlgui.model.scenarios.scenario import BALANCES, Balance
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Decimals, Flags, Rows, integers
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import brief


class NodeList:
    """Nodes in the order in which they are first named. `home` is the block of the first arcs."""

    def __init__(self, home: Layout | None = None) -> None:
        self.index: dict[str, int] = {}
        self.balance: Balance | None = None
        self.geographic = False
        self.signs: dict[int, str] = {}
        self._home = home
        self._tables: list[tuple[NodeTable, Rows]] = []

    def rows(self, names: Sequence[str]) -> Rows:
        index = self.index
        fresh = dict.fromkeys(filterfalse(index.__contains__, names))
        limits.check_counts(nodes=len(index) + len(fresh))
        index.update(zip(fresh, count(len(index)), strict=False))
        return np.fromiter(map(index.__getitem__, names), np.int64, len(names))

    def add(self, table: NodeTable) -> None:
        self._tables.append((table, rows := self.rows(table.names)))
        self.signs |= dict(zip(rows.tolist(), table.signs, strict=False))
        body = table.body
        self.geographic |= table.xy is not None and {"longitude", "latitude"} <= set(
            body.layout.roles
        )
        if (column := body.column("balance_mode")) is not None:
            with within(body.layout.sheet):
                for mode in {cell.strip() for cell in body.cells(column)} - {""}:
                    self.set_balance(mode)

    def set_balance(self, mode: str) -> None:
        check_choice("balance", mode, BALANCES)
        if self.balance not in (None, mode):
            raise InputError(tr("the tables name more than one balance mode"))
        self.balance = BALANCES[BALANCES.index(mode)]

    def table(self, sends: Flags, receives: Flags, periods: int = 1) -> Nodes:
        """`sends` and `receives` say which nodes have an arc out, and an arc in.

        With several `periods`, the list has all nodes once for each.
        """
        tables = sorted(self._tables, key=lambda pair: self._distrust(pair[0].body))
        economics = Economics(tables, sends, receives)
        self.signs = dict.fromkeys(economics.takers, "<=") | self.signs
        supply = self._supply([(table.body, rows, net) for table, rows, net in economics.amounts()])
        nodes = economics.applied(Nodes.plain(Names(self.index), supply), periods)
        nodes = with_storage(nodes, tables, periods)
        for table, rows in self._tables:
            nodes = with_node_fields(nodes, rows, table.fields)
            if table.xy is not None:
                known = ~np.isnan(table.xy).any(axis=1)
                nodes.xy[rows[known]] = table.xy[known]
            if table.closed is not None:
                nodes.closed[rows[table.closed]] = True
            if (extra := table.extra) is not None:
                for at in np.flatnonzero(extra.astype(bool)):
                    nodes.extra[rows[at]] = {**(nodes.extra[rows[at]] or {}), **extra[at]}
        return nodes

    def _distrust(self, body: Body) -> tuple[bool, bool]:
        """The amounts on the arcs' own sheet come first, and those around shipments last."""
        far = self._home is not None and _block(body).sheet is not self._home.sheet
        return far, _is_shipments(body)

    def _supply(self, amounts: Sequence[tuple[Body, Rows, Decimals]]) -> Decimals:
        """Supplies are compared with supplies, and demands with demands."""
        places = max((net.places for _, _, net in amounts), default=0)
        totals = [np.zeros(len(self.index), object) for _ in range(2)]
        for way, total in zip((1, -1), totals, strict=True):
            givers = np.full(len(self.index), -1)
            for number, (body, rows, net) in enumerate(amounts):
                units = np.maximum(net.at(places).astype(object) * way, 0)
                given = np.asarray(units != 0, bool)
                both = np.flatnonzero(given & (givers[rows] >= 0))
                if both.size:
                    old = Decimals(integers(total[rows[both]]), places)
                    new = Decimals(integers(units[both]), places)
                    earlier = amounts[givers[rows[both[0]]]][0]
                    if not self._adds_up(body, earlier, rows[both], old, new):
                        units[both] = 0
                total[rows] += units
                givers[rows[given & (givers[rows] < 0)]] = number
        return Decimals.reduced(integers(totals[0] - totals[1]), places)

    def _adds_up(self, body: Body, earlier: Body, rows: Rows, old: Decimals, new: Decimals) -> bool:
        """Whether amounts for nodes that have one already are further ones. Says so either way."""
        differs = np.flatnonzero(old.differs(new))
        first, second = _block(earlier), _block(body)
        lists = first.kind == second.kind == "nodes"
        # Whoever names several files of nodes means all of their amounts, even equal ones.
        in_two_files = lists and first.sheet.file != second.sheet.file
        if not differs.size and in_two_files:
            sentence = tr(
                "Amounts that also appear in {table} were added together.", table=first.title
            )
            body.note(sentence, doubt=True)
            return True
        if not differs.size:
            if first.sheet is not second.sheet:
                body.note(
                    tr("Amounts that also appear in {table} were counted once.", table=first.title)
                )
            return False
        at = int(differs[0])
        fields = {
            "name": quoted(list(self.index)[rows[at]]),
            "old": brief(old[at]),
            "new": brief(new[at]),
            "first": first.title,
            "second": second.title,
        }
        clash = tr("{name} has {old} in {first}, but {new} in {second}", **fields)
        if first.sheet is second.sheet and _is_shipments(body) == _is_shipments(earlier):
            advice = tr("{clash}; correct one of them, or leave one out", clash=clash)
            raise InputError(advice).at(second.sheet.place)
        mostly_differ = len(differs) * 2 > len(rows)
        adds = in_two_files or (lists and mostly_differ and self._distrust(earlier)[0])
        sentence = (
            tr("{clash}. They were added up.") if adds else tr("{clash}. The first was used.")
        )
        body.note(sentence.format(clash=clash), doubt=True)
        return adds


def _block(body: Body) -> Layout:
    return body.parent.layout if isinstance(body, Excerpt) else body.layout


def _is_shipments(body: Body) -> bool:
    """Whether its amounts stand around a matrix of shipments or capacities, not of costs."""
    block = _block(body)
    return block.kind in ("margins", "limits") and "place" in block.row_roles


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
            places = (body.when * len(names) + rows).tolist()
            self._check(body, places, table.names)
            cells.add(replace(table, names=[labels[cell] for cell in places]))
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
