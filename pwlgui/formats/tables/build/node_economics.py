"""What a capacity, a cost, a price or a penalty means at a node, going by the arcs around it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.tables.read.node_table import NodeTable
from pwlgui.formats.words.roles import STORAGE_ROLES
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.curves.terms import term_name
from pwlgui.model.errors import InputError
from pwlgui.model.items import Node, Nodes
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.numbers import Number, to_text

_Terms = dict[str, Number | None]
"""The numbers of one node, by role."""
_CHOICES = {"fixed_charge": "charge", "min_order": "minimum"}


class Economics:
    """`tables` come with the rows of their nodes, the most trusted first."""

    def __init__(
        self, tables: Sequence[tuple[NodeTable, Rows]], sends: Flags, receives: Flags
    ) -> None:
        self._tables, self._sends, self._receives = tables, sends, receives
        self._terms: dict[int, _Terms] = {}
        self._origins: dict[tuple[int, str], tuple[NodeTable, int]] = {}
        self._supplying: set[tuple[int, int]] = set()
        self._offers = self._wants = np.zeros(len(sends), bool)
        has_capacities = any("capacity" in table.terms for table, _ in tables)
        self.takers = self._taking_rows() if has_capacities else set()
        self._all_are_supplies = has_capacities and self._balances_as_supply()
        for number, (table, rows) in enumerate(tables):
            for role, terms in table.terms.items():
                for at, value in terms.items():
                    self._take(number, at, int(rows[at]), role, value)

    def _taking_rows(self) -> set[int]:
        """Where no node has a demand, what a last node can take is the most that it needs."""
        nets = [table.net.units for table, _ in self._tables]
        sold = any("price" in table.terms for table, _ in self._tables)
        if sold or any((net < 0).any() for net in nets) or not any(net.any() for net in nets):
            return set()
        rows = (
            int(rows[at]) for table, rows in self._tables for at in table.terms.get("capacity", ())
        )
        return {row for row in rows if self._receives[row] and not self._sends[row]}

    def _balances_as_supply(self) -> bool:
        """Whether there is no other source, or the capacities are just what the demand needs."""
        net = sum(table.net.total() for table, _ in self._tables)
        given = [
            (value or 0, self._receives[rows[at]])
            for table, rows in self._tables
            for at, value in table.terms.get("capacity", {}).items()
        ]
        if any((table.net.units > 0).any() for table, _ in self._tables):
            return False
        return net + sum(value for value, _ in given) == 0 or all(fed for _, fed in given)

    def _take(self, number: int, at: int, row: int, role: str, value: Number | None) -> None:
        table = self._tables[number][0]
        if role == "capacity":
            has_supplies = table.body.layout.has("supply", "amount")
            is_source = not has_supplies and (self._all_are_supplies or table.body.details.makes)
            if self._receives[row] and not is_source and (has_supplies or row not in self.takers):
                role = "throughput"
            elif not has_supplies and value is not None:
                self._supplying.add((number, at))
                return
        self._terms.setdefault(row, {}).setdefault(role, value)
        self._origins.setdefault((row, role), (table, at))

    def amounts(self) -> Iterator[tuple[NodeTable, Rows, Decimals]]:
        """Each table's net supplies, with the capacities that are supplies."""
        for number, (table, rows) in enumerate(self._tables):
            terms = table.terms.get("capacity", {})
            supplying = [at for at in terms if (number, at) in self._supplying]
            if not supplying:
                yield table, rows, table.net
                continue
            values = Decimals.of(
                [(terms[at] or 0) * (-1 if rows[at] in self.takers else 1) for at in supplying]
            )
            supply = Decimals.zeros(len(rows)).put(np.array(supplying, np.int64), values)
            yield table, rows, supply - (table.demand - table.supply)

    def applied(self, nodes: Nodes, periods: int = 1) -> Nodes:
        """With curves for the nodes that have more than an amount.

        A node that has an amount in one of the `periods` is limited to it in all, even to 0.
        """
        amounts = nodes.supply.units.reshape(periods, -1)
        self._offers, self._wants = (np.tile((amounts * w > 0).any(0), periods) for w in (1, -1))
        changed, left_over = [], {}
        for row, terms in self._terms.items():
            left_over[row] = dict(terms)
            try:
                changed.append(self._with_curves(nodes.record(row), row, left_over[row]))
            except InputError as error:
                table, at = self._origins[row, next(iter(terms))]
                with within(table.body.layout.sheet):
                    raise table.body.error(error, at) from None
        self._explain(changed, left_over)
        return columns.merged(nodes, Nodes.of(changed)) if changed else nodes

    def _explain(self, nodes: Sequence[Node], left_over: dict[int, _Terms]) -> None:
        """Say how prices and capacities were read, and which numbers were of no use."""
        idle: dict[tuple[Body, str], list[str]] = {}
        limited: dict[Body, list[str]] = {}
        priced: dict[tuple[Body, str, bool], list[str]] = {}
        for node, (row, left) in zip(nodes, left_over.items(), strict=True):
            for role, value in self._terms[row].items():
                table, name = self._origins[row, role][0], quoted(node.id)
                if value and role in left:
                    idle.setdefault((table.body, table.heading(role)), []).append(name)
                elif value and role not in table.terms:
                    limited.setdefault(table.body, []).append(name)
                elif role == "price" and role not in left:
                    sells = node.sell is not None
                    priced.setdefault((table.body, table.heading(role), sells), []).append(name)
        # Many tables have a price that is no part of the problem, so this reading is never silent.
        for (body, heading, sells), names in priced.items():
            sentence = (
                tr("{column} was read as a selling price at {names}, so sales there are optional.")
                if sells
                else tr("{column} was read as the cost of supply at {names}.")
            )
            body.note(sentence.format(column=quoted(heading), names=listed(names)))
        for body, names in limited.items():
            body.note(
                tr("The capacity of {names} limits what passes through.", names=listed(names))
            )
        for (body, heading), names in idle.items():
            sentence = tr("{column} was not used for {names}.")
            body.note(sentence.format(column=quoted(heading), names=listed(names)), doubt=True)

    def _with_curves(self, node: Node, row: int, terms: _Terms) -> Node:
        """Takes from `terms` what it uses, as do the methods below."""
        offers = bool(node.supply > 0 or (self._offers[row] and not node.supply))
        self._settle_costs(row, terms, offers)
        choices = {key: terms.pop(role) or 0 for role, key in _CHOICES.items() if role in terms}
        if (choices and offers) or (any(choices.values()) and not self._receives[row]):
            terms.setdefault("make_cost", 0)  # A source pays them on what it makes.
        node = self._with_sales(self._with_making(node, row, terms, offers), row, terms)
        if terms.get("throughput") is not None or terms.get("handling"):
            through = _straight(terms.pop("throughput", None), terms.pop("handling", 0))
            node = replace(node, through=through)
        return _with_choices(node, choices) if any(choices.values()) else node

    def _settle_costs(self, row: int, terms: _Terms, offers: bool) -> None:
        """A supplier's price is a cost of making, and a hub's cost is one of handling."""
        fed = self._receives[row]
        if "price" in terms and (offers or not fed) and "make_cost" not in terms:
            terms["make_cost"] = terms.pop("price")
        is_hub = fed and self._sends[row] and not offers and not {"capacity", "handling"} & {*terms}
        origin = self._origins.get((row, "make_cost"))
        if is_hub and origin and not origin[0].body.details.makes:
            terms["handling"] = terms.pop("make_cost")

    def _with_making(self, node: Node, row: int, terms: _Terms, offers: bool) -> Node:
        is_source = offers or "capacity" in terms or not self._receives[row]
        if terms.get("capacity", 0) is not None and not ("make_cost" in terms and is_source):
            return node
        if "capacity" in terms:
            most = terms.pop("capacity")
        else:
            most = max(node.supply, 0) if self._offers[row] else None
            node = replace(node, supply=min(node.supply, 0))
        return replace(node, make=_straight(most, terms.pop("make_cost", 0)))

    def _with_sales(self, node: Node, row: int, terms: _Terms) -> Node:
        wants, demand = self._wants[row], max(-node.supply, 0)
        if "penalty" in terms and wants:
            return replace(node, shortage=_straight(None, terms.pop("penalty")))
        if "price" in terms and self._receives[row] and (wants or terms["price"]):
            sell = _straight(demand if wants else None, -(terms.pop("price") or 0))
            return replace(node, sell=sell, supply=node.supply + demand)
        return node


def _with_choices(node: Node, choices: dict[str, Number]) -> Node:
    """With a charge and a minimum on what it makes, or else sells, or else receives."""
    curve = "make" if node.make else "sell" if node.sell else "through"
    values: dict[str, Any] = {curve: getattr(node, curve) or _straight(None, 0)}
    values |= {term_name(curve, key): value for key, value in choices.items()}
    return replace(node, **values)


def _straight(limit: Number | None, slope: Number | None) -> Curve:
    return Curve((limit,), (slope or 0,))


def with_storage(nodes: Nodes, tables: Sequence[tuple[NodeTable, Rows]], periods: int) -> Nodes:
    """`nodes` has a row for each of the `periods`. What is not given is unlimited, or 0."""
    given: dict[str, dict[int, Number | None]] = {role: {} for role in STORAGE_ROLES}
    for table, rows in tables:
        for role, cells in given.items():
            for at, value in table.storage.get(role, {}).items():
                cells.setdefault(int(rows[at]), value)
                if role == "storage" and value is not None and value < 0:
                    message = tr("the capacity {capacity} is negative", capacity=to_text(value))
                    with within(table.body.layout.sheet):
                        raise table.body.error(message, at, table.body.column(role))
    room, holding, opening = given.values()
    storing = np.zeros(len(nodes), bool)
    storing[[*holding, *room, *(cell for cell, stock in opening.items() if stock)]] = True
    if not storing.any():
        return nodes
    rows = np.flatnonzero(np.tile(storing.reshape(periods, -1).any(axis=0), periods))

    def column(cells: dict[int, Number | None]) -> Decimals:
        return Decimals.of([cells.get(row) or 0 for row in rows.tolist()])

    unlimited = np.array([room.get(row) is None for row in rows.tolist()], bool)
    curves = Curves.flat(column(room), column(holding), unlimited=unlimited)
    return replace(
        nodes,
        store=nodes.store.put(rows, OptionalCurves(np.ones(len(rows), bool), curves)),
        initial_stock=nodes.initial_stock.put(rows, column(opening)),
    )
