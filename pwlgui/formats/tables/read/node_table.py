"""One node table, as columns."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from pwlgui.formats.cells.cell_kinds import AT_LEAST, AT_MOST, sign_of
from pwlgui.formats.exchange import Positive
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.tables.read.cell_rules import NOTHING, NUMBER_ROLES
from pwlgui.formats.tables.read.field_cells import Given, read_fields
from pwlgui.formats.tables.read.margins import Excerpt
from pwlgui.formats.tables.read.period_rows import ByPeriod, by_period, no_node_headings
from pwlgui.formats.words.roles import NODE_NUMBERS, STORAGE_ROLES, UNUSED
from pwlgui.model.errors import SignUnknown
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.decimals import Decimals, Flags, Floats
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import Number

Terms = dict[int, Number | None]
"""The rows that have a value in some column, such as a price. `None` is unlimited."""

_TERM_ROLES = [role for role in NODE_NUMBERS if role not in ("supply", "demand")]
_TERM_ROLES += ["fixed_charge", "min_order"]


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

    @property
    def senders(self) -> set[str]:
        """The names that have a supply or a capacity."""
        rows = np.flatnonzero((self.supply.units > 0) | (self.demand.units < 0)).tolist()
        rows += [at for at, value in self.terms.get("capacity", {}).items() if value]
        return {self.names[at] for at in rows}

    @property
    def receivers(self) -> set[str]:
        rows = np.flatnonzero((self.supply.units < 0) | (self.demand.units > 0)).tolist()
        return {self.names[at] for at in rows}

    def heading(self, role: str) -> str:
        return self.body.layout.heading(role)


def read_node_table(
    body: Body, positive: Positive | None, periods: tuple[str, ...] = ()
) -> NodeTable:
    """With `periods`, it has a row for each node in each of them."""
    if body.details.ends_with_total:
        body.note(tr("Skipped as titles or remarks: {rows}.", rows=body.place(len(body) - 1)))
        body.rows = body.rows[:-1]
    body = by_period(body, periods) if periods else body
    has_only_names = len(set(body.layout.roles) - {UNUSED}) < 2 and not body.layout.sheet.from_graph
    if (column := body.column("name")) is None or has_only_names:
        raise no_node_headings()
    body.check_roles()
    names = Names(body.names(column))
    if not isinstance(body, ByPeriod) and (name := names.repeated()) is not None:
        if body.details.lists_orders:
            return _added_up(body, list(names))
        message = tr("the node {name} is listed twice", name=quoted(name))
        if isinstance(body, Excerpt) and body.parent.layout.is_list:
            amounts = [
                row[1].strip() for row, one in zip(body.rows, names, strict=True) if one == name
            ]
            message = tr(
                "{name} has different amounts: {amounts}",
                name=quoted(name),
                amounts=listed(amounts),
            )
            column = 1
        raise body.error(message, names.index[name], column)
    signs = [] if (at := body.column("sign")) is None else list(map(sign_of, body.cells(at)))
    return NodeTable(
        body,
        list(names),
        *_amounts(body, signs, positive),
        terms=_terms(body, _TERM_ROLES),
        storage=_terms(body, STORAGE_ROLES),
        signs=signs,
        closed=body.flags(body.column("closed")),
        extra=body.attributes(),
        xy=_positions(body),
        fields=read_fields(body),
    )


def _added_up(body: Body, names: list[str]) -> NodeTable:
    totals: dict[str, Number] = dict.fromkeys(names, 0)
    for name, amount in zip(names, body.numbers(body.column("demand")), strict=True):
        totals[name] += amount
    body.note(tr("The orders of each node were added up."))
    return NodeTable(
        body, list(totals), Decimals.zeros(len(totals)), Decimals.of([*totals.values()])
    )


def _amounts(body: Body, signs: list[str], positive: Positive | None) -> tuple[Decimals, Decimals]:
    """The supplies and the demands."""
    supply, demand = (body.numbers(body.column(role)) for role in ("supply", "demand"))
    is_signed = supply.total() > 0 > demand.total() and not (demand.units > 0).any()
    if is_signed and not body.is_as_meant:
        body.note(tr("The minus signs of the demands were ignored."), doubt=True)
        demand = -demand
    if (column := body.column("amount")) is not None:
        supply += _as_supply(body, column, signs, positive)
    return supply, demand


def _as_supply(body: Body, column: int, signs: list[str], positive: Positive | None) -> Decimals:
    """Amounts whose heading does not say which way they go: by their kinds, signs or the option."""
    amounts = body.numbers(column)
    units, has_minus = amounts.units, (amounts.units < 0).any()
    if (kinds := body.column("kind")) is not None:
        words = [cell.strip().casefold() for cell in body.cells(kinds)]
        ways = np.array([body.details.kind_signs.get(word, 0) for word in words], int)
        unclear = np.flatnonzero((ways == 0) & (units != 0))
        if not unclear.size:
            return Decimals(abs(units) * ways, amounts.places)
        if not has_minus:
            message = tr("{text} is neither a source nor a sink", text=quoted(words[unclear[0]]))
            raise body.error(message, int(unclear[0]), kinds)
    ways = np.array([(sign in AT_MOST) - (sign in AT_LEAST) for sign in signs], int)
    if {-1, 1} <= set(ways) and not has_minus and not units[ways == 0].any():
        return Decimals(units * ways, amounts.places)
    if positive is None and units.any():
        raise SignUnknown(
            tr(
                "{column} does not say whether a positive amount is supply or demand; "
                "choose one (--positive supply or --positive demand)",
                column=body.layout.column_name(column),
            )
        )
    return Decimals(-units, amounts.places) if positive == "demand" else amounts


def _terms(body: Body, roles: Iterable[str]) -> dict[str, Terms]:
    found = {}
    for role in roles:
        if (column := body.column(role)) is not None:
            numbers, endless = list(body.numbers(column)), body.holds(column, NUMBER_ROLES[role])
            given = np.flatnonzero(~body.holds(column, NOTHING)).tolist()
            found[role] = {row: None if endless[row] else numbers[row] for row in given}
    return found


def _positions(body: Body) -> Floats | None:
    for axes in (("longitude", "latitude"), ("x", "y")):
        if all(map(body.layout.has, axes)):
            return np.column_stack([body.floats(body.column(axis)) for axis in axes])
    return None
