"""Node tables, gathered into one list of nodes."""

from collections.abc import Sequence
from itertools import count, filterfalse

import numpy as np

from pwlgui.formats.exchange import check_choice
from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.tables.read.field_cells import with_node_fields
from pwlgui.formats.tables.read.margins import Margin
from pwlgui.formats.tables.build.node_economics import Economics
from pwlgui.formats.tables.read.node_table import NodeTable
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.build.storage import with_storage
from pwlgui.model import limits
from pwlgui.model.values.decimals import Decimals, Flags, Rows, integers
from pwlgui.model.errors import InputError
from pwlgui.model.items import Nodes
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import brief
from pwlgui.model.scenarios.scenario import BALANCES, Balance
from pwlgui.model.text import quoted, tr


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
            for at in np.flatnonzero(table.extra.astype(bool)) if table.extra is not None else ():
                assert table.extra is not None
                earlier = nodes.extra[rows[at]]
                nodes.extra[rows[at]] = (
                    {**earlier, **table.extra[at]} if earlier else table.extra[at]
                )
        return nodes

    def _distrust(self, body: Body) -> tuple[bool, bool]:
        """The amounts on the arcs' own sheet come first, and those around a plan last."""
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
        own_files = lists and first.sheet.file != second.sheet.file
        if not differs.size and own_files:
            sentence = tr("The amounts that {table} has too were added up.", table=first.title)
            body.note(sentence, doubt=True)
            return True
        if not differs.size:
            if first.sheet is not second.sheet:
                body.note(tr("The amounts that {table} has too count once.", table=first.title))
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
        adds = own_files or (lists and mostly_differ and self._distrust(earlier)[0])
        sentence = (
            tr("{clash}. They were added up.") if adds else tr("{clash}. The first was used.")
        )
        body.note(sentence.format(clash=clash), doubt=True)
        return adds


def _block(body: Body) -> Layout:
    return body.parent.layout if isinstance(body, Margin) else body.layout


def _is_shipments(body: Body) -> bool:
    block = _block(body)
    return block.kind in ("margins", "limits") and "place" in block.row_roles
