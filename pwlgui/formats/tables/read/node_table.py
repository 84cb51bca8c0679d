"""One node table, as columns."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from pwlgui.formats.cells.cell_kinds import AT_LEAST, AT_MOST, sign_of, starts_as_total
from pwlgui.formats.cells.written_numbers import UNLIMITED_WORDS
from pwlgui.formats.exchange import Positive
from pwlgui.formats.tables.build.attributes import attributes_of
from pwlgui.formats.tables.guess.roles.columns import DEMAND_WORDS, SUPPLY_WORDS
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.tables.read.field_cells import Given, read_fields
from pwlgui.formats.tables.read.period_rows import ByPeriod, by_period
from pwlgui.formats.words.headings import NODE_NUMBERS, STORAGE_ROLES, words_of
from pwlgui.model.errors import InputError, SignUnknown
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Decimals, Flags, Floats
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import Number

Terms = dict[int, Number | None]
"""The rows that have a value in some column, such as a price. `None` is unlimited."""

_ORDERS = ("order", "invoice", "delivery", "订单号")
_BLANKS = frozenset(("", "-", "–", "—"))


@dataclass(frozen=True)
class NodeTable:
    """`supply` and `demand` are as written, so either may be negative. `terms` go by role."""

    body: Body
    names: list[str]
    supply: Decimals
    demand: Decimals
    terms: dict[str, Terms] = field(default_factory=dict)
    signs: list[str] = field(default_factory=list)
    closed: Flags | None = None
    xy: Floats | None = None
    extra: NDArray[np.object_] | None = None
    storage: dict[str, Terms] = field(default_factory=dict)
    fields: Sequence[Given] = ()

    @property
    def net(self) -> Decimals:
        return self.supply - self.demand

    def heading(self, role: str) -> str:
        column = self.body.column(role)
        return "" if column is None else self.body.layout.headings[column]


def read_node_table(
    body: Body, positive: Positive | None, periods: tuple[str, ...] = ()
) -> NodeTable:
    """With `periods`, it has a row for each node in each of them."""
    if (column := body.column("name")) is not None:
        _drop_total(body, column)
    body = by_period(body, periods) if periods else body
    bare = len(set(body.layout.roles) - {""}) < 2 and not body.layout.sheet.row_name
    if (column := body.column("name")) is None or bare:
        raise InputError(
            tr("a node table needs headings for the name and for supply, demand or position")
        )
    body.check_roles()
    names = Names(body.names(column))
    if not isinstance(body, ByPeriod) and (name := names.repeated()) is not None:
        if _lists_orders(body):
            return _added_up(body, list(names))
        message = tr("the node {name} is listed twice", name=quoted(name))
        raise body.error(message, names.index[name], column)
    signs = [] if (at := body.column("sign")) is None else list(map(sign_of, body.cells(at)))
    supply, demand = (body.numbers(body.column(role), _BLANKS) for role in ("supply", "demand"))
    is_signed = supply.total() > 0 > demand.total() and not (demand.units > 0).any()
    if is_signed and not (body.ours or body.layout.sheet.row_name):
        body.note(tr("The minus signs of the demands were left aside."), doubt=True)
        demand = Decimals(-demand.units, demand.places)
    if (at := body.column("amount")) is not None:
        supply -= _as_demand(body, at, signs, positive)
    others = (role for role in NODE_NUMBERS if role not in ("supply", "demand"))
    terms, storage = (
        {role: _terms(body, at) for role in roles if (at := body.column(role)) is not None}
        for roles in (others, STORAGE_ROLES)
    )
    closed, extra = body.flags(body.column("closed")), attributes_of(body)
    xy, fields = _positions(body), read_fields(body)
    return NodeTable(
        body, list(names), supply, demand, terms, signs, closed, xy, extra, storage, fields
    )


def _lists_orders(body: Body) -> bool:
    """Whether each row is an order with its own number, so that a customer may have several."""
    layout = body.layout
    words = {word for at in layout.columns("") for word in words_of(layout.headings[at])}
    return set(layout.roles) - {""} == {"name", "demand"} and not words.isdisjoint(_ORDERS)


def _added_up(body: Body, names: list[str]) -> NodeTable:
    totals: dict[str, Number] = dict.fromkeys(names, 0)
    for name, amount in zip(names, body.numbers(body.column("demand"), _BLANKS), strict=True):
        totals[name] += amount
    body.note(tr("The orders of each node were added up."))
    return NodeTable(
        body, list(totals), Decimals.zeros(len(totals)), Decimals.of([*totals.values()])
    )


def _drop_total(body: Body, column: int) -> None:
    """A last row called Total is no node, if it adds up the rows above."""
    if len(body) < 3 or body.ours or body.layout.sheet.row_name:
        return
    if not starts_as_total(body.rows[-1][column]):
        return
    amounts = [body.column(role) for role in ("supply", "demand", "amount", "capacity")]
    numbers = [body.numbers(at, UNLIMITED_WORDS) for at in amounts if at is not None]
    if all(own.total() == 2 * own[-1] or not own[-1] for own in numbers):
        body.note(tr("Passed over as titles or remarks: {rows}.", rows=body.place(len(body) - 1)))
        body.rows = body.rows[:-1]


def _terms(body: Body, column: int) -> Terms:
    cells = [cell.strip() for cell in body.values(column)]
    is_limit = body.layout.roles[column] in ("capacity", "throughput", "storage")
    endless = {cell for cell in set(cells) if is_limit and cell.casefold() in UNLIMITED_WORDS}
    numbers = body.numbers(column, _BLANKS | endless)
    return {
        row: None if cell in endless else number
        for row, (cell, number) in enumerate(zip(cells, numbers, strict=True))
        if cell not in _BLANKS
    }


def _positions(body: Body) -> Floats | None:
    for axes in (("longitude", "latitude"), ("x", "y")):
        if all(axis in body.layout.roles for axis in axes):
            return np.column_stack([body.floats(body.column(axis)) for axis in axes])
    return None


def _as_demand(body: Body, column: int, signs: list[str], positive: Positive | None) -> Decimals:
    """A column whose heading does not say which way its amounts go."""
    signed = body.numbers(column, _BLANKS)
    if (kinds := body.column("kind")) is not None:
        words = [cell.strip().casefold() for cell in body.cells(kinds)]
        ways = np.array([(word in SUPPLY_WORDS) - (word in DEMAND_WORDS) for word in words], int)
        used = {word for word, amount in zip(words, signed.units, strict=True) if amount}
        if len(used) == 2 and len(known := set(ways[signed.units != 0]) - {0}) == 1:
            ways[ways == 0] = -known.pop() * (
                not (signed.units < 0).any()
            )  # The other of two kinds.
        unclear = np.flatnonzero((ways == 0) & (signed.units != 0))
        if not unclear.size:
            return Decimals(-abs(signed.units) * ways, signed.places)
        if not (signed.units < 0).any():
            message = tr("{text} is neither a source nor a sink", text=quoted(words[unclear[0]]))
            raise body.error(message, int(unclear[0]), kinds)
    ways = np.array([(sign in AT_MOST) - (sign in AT_LEAST) for sign in signs], int)
    if {-1, 1} <= set(ways) and not (signed.units < 0).any() and not signed.units[ways == 0].any():
        return Decimals(-signed.units * ways, signed.places)
    if positive is None and signed.units.any():
        raise SignUnknown(
            tr(
                "{column} does not say whether a positive amount is supply or demand; "
                "choose one (--positive supply or --positive demand)",
                column=body.layout.column_name(column),
            )
        )
    return signed if positive == "demand" else Decimals(-signed.units, signed.places)
