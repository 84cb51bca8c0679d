"""Node tables, gathered into one list of nodes."""

from collections.abc import Iterable

import numpy as np

from pwlgui.formats.exchange import Positive, check_choice
from pwlgui.formats.tables.body import TOTAL, Body
from pwlgui.formats.tables.plan import DEMAND_WORDS, SUPPLY_WORDS
from pwlgui.model import limits
from pwlgui.model.decimals import Decimals, Floats, Rows, integers
from pwlgui.model.errors import InputError, SignUnknown
from pwlgui.model.items import Nodes
from pwlgui.model.names import Names
from pwlgui.model.scenario import BALANCES, Balance
from pwlgui.model.text import quoted, tr


class NodeList:
    """Nodes in the order in which they are first named. Amounts from several tables add up."""

    def __init__(self) -> None:
        self.index: dict[str, int] = {}
        self.balance: Balance | None = None
        self.geographic = False
        self.amounts: list[tuple[Rows, Decimals]] = []
        self._positions: list[tuple[Rows, Floats]] = []
        self._closed: list[Rows] = []

    def rows(self, names: Iterable[str]) -> Rows:
        index = self.index
        rows = np.array([index.setdefault(name, len(index)) for name in names], np.int64)
        limits.check_counts(nodes=len(index))
        return rows

    def add_table(self, body: Body, positive: Positive | None) -> None:
        bare = len(set(body.plan.roles) - {""}) < 2 and not body.plan.sheet.row_name
        if (column := body.column("name")) is None or bare:
            raise InputError(
                tr("a node table needs headings for the name and for supply, demand or position")
            )
        body.check_roles()
        names = Names(body.names(column))
        if (name := names.repeated()) is not None:
            message = tr("the node {name} is listed twice", name=quoted(name))
            raise body.error(message, names.index[name], column)
        amounts = _amounts(body, positive)
        kept = np.arange(len(names) - _ends_with_total(body, names, amounts))
        rows = self.rows(names.take(kept))
        self.amounts.append((rows, amounts.take(kept)))
        self._closed.append(rows[body.flags(body.column("closed"))[kept]])
        for axes in (("longitude", "latitude"), ("x", "y")):
            if all(axis in body.plan.roles for axis in axes):
                xy = np.column_stack([body.floats(body.column(axis)) for axis in axes])[kept]
                known = ~np.isnan(xy).any(axis=1)
                self._positions.append((rows[known], xy[known]))
                self.geographic |= axes[0] == "longitude"
                break
        if (column := body.column("balance_mode")) is not None:
            for mode in {cell.strip() for cell in body.cells(column)} - {""}:
                self.set_balance(mode)

    def set_balance(self, mode: str) -> None:
        check_choice("balance", mode, BALANCES)
        if self.balance not in (None, mode):
            raise InputError(tr("the tables name more than one balance mode"))
        self.balance = BALANCES[BALANCES.index(mode)]

    def supply(self) -> Decimals:
        places = max((amounts.places for _, amounts in self.amounts), default=0)
        units = np.zeros(len(self.index), object)
        for rows, amounts in self.amounts:
            units[rows] += amounts.at(places).astype(object)
        return Decimals(integers(units), places)

    def table(self) -> Nodes:
        nodes = Nodes.plain(Names(self.index), self.supply())
        for rows, xy in self._positions:
            nodes.xy[rows] = xy
        for rows in self._closed:
            nodes.closed[rows] = True
        return nodes


def _ends_with_total(body: Body, names: Names, amounts: Decimals) -> bool:
    if len(names) < 3 or not TOTAL.fullmatch(names[-1]) or body.plan.sheet.row_name:
        return False
    if "balance_mode" in body.plan.roles or amounts.total() != 2 * amounts[-1]:
        return False
    body.note(tr("Passed over as titles or remarks: {rows}.", rows=body.place(len(names) - 1)))
    return True


def _amounts(body: Body, positive: Positive | None) -> Decimals:
    supply, demand = body.column("supply"), body.column("demand")
    amounts = body.numbers(supply) - body.numbers(demand)
    if supply is not None and "cap" in body.plan.headings[supply].lower():
        body.note(tr("{column} was read as supply.", column=body.plan.column_name(supply)))
    if (column := body.column("amount")) is None:
        return amounts
    signed = body.numbers(column)
    if (kinds := body.column("kind")) is not None:
        words = [cell.strip().casefold() for cell in body.cells(kinds)]
        signs = np.array([(word in SUPPLY_WORDS) - (word in DEMAND_WORDS) for word in words], int)
        for row in np.flatnonzero((signs == 0) & (signed.units != 0))[:1].tolist():
            message = tr("{text} is neither a source nor a sink", text=quoted(words[row]))
            raise body.error(message, row, kinds)
        return amounts - Decimals(-abs(signed.units) * signs, signed.places)
    if positive is None and signed.units.any():
        raise SignUnknown(
            tr(
                "{column} does not say whether a positive amount is supply or demand; "
                "choose one (--positive supply or --positive demand)",
                column=body.plan.column_name(column),
            )
        )
    return amounts - (signed if positive == "demand" else Decimals(-signed.units, signed.places))
