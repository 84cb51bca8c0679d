"""What a capacity, a cost, a price or a penalty means at a node, going by the arcs around it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.words.headings import noun_of, words_of
from pwlgui.formats.tables.read.node_table import NodeTable
from pwlgui.formats.tables.guess.roles.columns import SUPPLY_WORDS
from pwlgui.model.values import columns
from pwlgui.model.curves.curve import Curve
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.errors import InputError
from pwlgui.model.items import Node, Nodes
from pwlgui.model.values.numbers import Number
from pwlgui.model.text import listed, quoted, tr

_MAKING = {"production", "supply", "manufacturing", "generation", "plant", "factory", "purchase"}


class Economics:
    """`tables` come with the rows of their nodes, the most trusted first."""

    def __init__(
        self, tables: Sequence[tuple[NodeTable, Rows]], sends: Flags, receives: Flags
    ) -> None:
        self._tables, self._sends, self._receives = tables, sends, receives
        self._terms: dict[int, dict[str, Number | None]] = {}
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
            has_own = "supply" in table.body.layout.roles or "amount" in table.body.layout.roles
            is_source = not has_own and (self._all_are_supplies or self._makes(table))
            if self._receives[row] and not is_source and (has_own or row not in self.takers):
                role = "throughput"
            elif not has_own and value is not None:
                self._supplying.add((number, at))
                return
        self._terms.setdefault(row, {}).setdefault(role, value)
        self._origins.setdefault((row, role), (table, at))

    def _makes(self, table: NodeTable) -> bool:
        words = {*words_of(table.heading("capacity")), *words_of(table.heading("make_cost"))}
        return noun_of(table.heading("name")) in SUPPLY_WORDS or bool(words & _MAKING)

    def amounts(self) -> Iterator[tuple[NodeTable, Rows, Decimals]]:
        """Each table's net supplies, with the capacities that are supplies."""
        for number, (table, rows) in enumerate(self._tables):
            terms = table.terms.get("capacity", {})
            own = [at for at in terms if (number, at) in self._supplying]
            if not own:
                yield table, rows, table.net
                continue
            values = Decimals.of(
                [(terms[at] or 0) * (-1 if rows[at] in self.takers else 1) for at in own]
            )
            supply = Decimals.zeros(len(rows)).put(np.array(own, np.int64), values)
            yield table, rows, supply - (table.demand - table.supply)

    def applied(self, nodes: Nodes, periods: int = 1) -> Nodes:
        """With curves for the nodes that have more than an amount.

        A node that has an amount in one of the `periods` is limited to it in all, even to 0.
        """
        amounts = nodes.supply.units.reshape(periods, -1)
        self._offers, self._wants = (np.tile((amounts * w > 0).any(0), periods) for w in (1, -1))
        changed = []
        idle: dict[tuple[Body, str], list[str]] = {}
        limited: dict[Body, list[str]] = {}
        priced: dict[tuple[Body, str, bool], list[str]] = {}
        for row, terms in self._terms.items():
            left, name = dict(terms), quoted(nodes.ids[row])
            try:
                changed.append(self._with_curves(nodes.record(row), row, left))
            except InputError as error:
                table, at = self._origins[row, next(iter(terms))]
                with within(table.body.layout.sheet):
                    raise table.body.error(error, at) from None
            for role, value in terms.items():
                table = self._origins[row, role][0]
                if value and role in left:
                    idle.setdefault((table.body, table.heading(role)), []).append(name)
                elif value and role not in table.terms:
                    limited.setdefault(table.body, []).append(name)
                elif role == "price" and role not in left:
                    sells = changed[-1].sell is not None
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
        return columns.merged(nodes, Nodes.of(changed)) if changed else nodes

    def _with_curves(self, node: Node, row: int, terms: dict[str, Number | None]) -> Node:
        """Takes from `terms` what it uses."""
        fed, supply, demand = self._receives[row], max(node.supply, 0), max(-node.supply, 0)
        offers, wants = supply or (self._offers[row] and not demand), self._wants[row]
        if "price" in terms and (offers or not fed) and "make_cost" not in terms:
            terms["make_cost"] = terms.pop("price")  # What a supplier asks.
        is_hub = fed and self._sends[row] and not offers and not {"capacity", "handling"} & {*terms}
        origin = self._origins.get((row, "make_cost"))
        if is_hub and origin and not self._makes(origin[0]):
            terms["handling"] = terms.pop("make_cost")
        endless = terms.get("capacity", 0) is None
        if endless or ("make_cost" in terms and (offers or "capacity" in terms or not fed)):
            if "capacity" in terms:
                most = terms.pop("capacity")
            else:
                most = supply if self._offers[row] else None
                node = replace(node, supply=node.supply - supply)
            node = replace(node, make=_straight(most, terms.pop("make_cost", 0)))
        if "penalty" in terms and wants:
            node = replace(node, shortage=_straight(None, terms.pop("penalty")))
        elif "price" in terms and fed and (wants or terms["price"]):
            sell = _straight(demand if wants else None, -(terms.pop("price") or 0))
            node = replace(node, sell=sell, supply=node.supply + demand)
        if terms.get("throughput") is not None or terms.get("handling"):
            through = _straight(terms.pop("throughput", None), terms.pop("handling", 0))
            node = replace(node, through=through)
        return node


def _straight(limit: Number | None, slope: Number | None) -> Curve:
    return Curve((limit,), (slope or 0,))
