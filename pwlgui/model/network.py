"""The network: an immutable value whose edits share every column that they leave alone."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from pwlgui.model import costing, presenter
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.details import Details
from pwlgui.model.errors import InputError
from pwlgui.model.expansion.choices import Choices
from pwlgui.model.expansion.expand import expand
from pwlgui.model.expansion.expansion import Expansion
from pwlgui.model.expansion.fingerprint import fingerprint
from pwlgui.model.expansion.plain import Plain
from pwlgui.model.field_columns import blank_column, numbers_in_use, with_rows
from pwlgui.model.fields import Field, problem_fields
from pwlgui.model.items import Arc, Arcs, Node, Nodes, arc_place, arc_title, node_place
from pwlgui.model.periods.cells import Unrolled, in_period, unrolled
from pwlgui.model.periods.checks import check_every_period, check_names, check_size
from pwlgui.model.periods.summed import ALL_PERIODS, summed_by_sign, summed_table
from pwlgui.model.scenarios.scenario import Balance, Scenario
from pwlgui.model.text import tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Decimals, Flags, Floats, Rows
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import Number


@dataclass(frozen=True, repr=False)
class Network:
    """Nodes and arcs with their costs, in one period or in each of the named `periods`.

    Make one with `of`, from records, or with `checked`, from columns. `totals_of` is set on the
    totals that `in_period` gives, and names the plan that they add up. `held` is set by
    `holding`. `graph_edges` is set by `from_graph`. An edit drops all three.
    """

    nodes: Nodes = field(default_factory=lambda: Nodes.of([]))
    arcs: Arcs = field(default_factory=lambda: Arcs.of([], Names()))
    balance: Balance = "exact"
    details: Details = field(default_factory=Details)
    scenarios: tuple[Scenario, ...] = ()
    periods: tuple[str, ...] = ()
    totals_of: "Network | None" = field(default=None, init=False, compare=False)
    held: Expansion | None = field(default=None, init=False, compare=False)
    graph_edges: Mapping[Hashable, tuple[int, int]] | None = field(
        default=None, init=False, compare=False
    )

    @staticmethod
    def of(
        nodes: Sequence[Node],
        arcs: Sequence[Arc],
        balance: Balance = "exact",
        periods: Sequence[str] = (),
    ) -> "Network":
        table = Nodes.of(nodes)
        return Network.checked(table, Arcs.of(arcs, table.ids), balance, periods)

    @staticmethod
    def checked(
        nodes: Nodes, arcs: Arcs, balance: Balance = "exact", periods: Sequence[str] = ()
    ) -> "Network":
        check_names(periods)
        check_size(nodes, arcs, periods)
        _check_items(nodes, nodes.ids, periods)
        _check_items(arcs, nodes.ids, periods)
        return Network(nodes, arcs, balance, periods=tuple(periods))

    @staticmethod
    def numbered(plain: Plain) -> "Network":
        """A plain network that is only to be solved: its rows serve as its ids."""
        nodes, arcs = (Names(map(str, range(len(each)))) for each in (plain.supply, plain.tail))
        return Network(
            Nodes.plain(nodes, plain.supply), Arcs.plain(arcs, plain.tail, plain.head, plain.curves)
        )

    def __repr__(self) -> str:
        return f"<Network: {len(self.nodes)} nodes, {len(self.arcs)} arcs, {self.balance}>"

    def _repr_svg_(self) -> str | None:
        """The picture that a notebook shows."""
        return presenter.find().notebook_picture(self, None)

    def from_graph(self, edges: Mapping[Hashable, tuple[int, int]]) -> "Network":
        """With a graph's keys for its arcs: each has a row, and a sign for its direction."""
        other = replace(self)
        object.__setattr__(other, "graph_edges", edges)
        return other

    def node(self, node_id: str) -> Node:
        return self.nodes.record(self.nodes.ids.index[node_id])

    def arc(self, arc_id: str) -> Arc:
        return self.arcs.record(self.arcs.ids.index[arc_id], self.nodes.ids)

    def route(self, row: int) -> str:
        """`s → t`, for where the arc's id is shown beside it or several arcs are meant."""
        return f"{self.nodes.ids[self.arcs.tail[row]]} → {self.nodes.ids[self.arcs.head[row]]}"

    def arc_title(self, row: int, backward: bool = False) -> str:
        """What people call the arc in that row; `backward` is for flow against its arrow."""
        arcs, names = self.arcs, self.nodes.ids
        ends = names[arcs.tail[row]], names[arcs.head[row]]
        start, end = ends[::-1] if backward else ends
        return arc_title(arcs.ids[row], start, end, bool(self.parallel_arcs[row]))

    @cached_property
    def parallel_arcs(self) -> Flags:
        """The arcs whose flow can take the same route as another's, also against an arrow."""
        arcs, width = self.arcs, len(self.nodes)
        tail, head = arcs.tail.astype(np.int64), arcs.head.astype(np.int64)
        back = (arcs.curves.lower.units < 0) | arcs.curves.endless_back
        for row in np.flatnonzero(arcs.varying.astype(bool)).tolist():
            for slot, series in arcs.varying[row].items():
                back[row] |= slot.part == "lower" and any(x is None or x < 0 for x in series)
        back &= tail != head
        ways = np.append(tail * width + head, (head * width + tail)[back])
        _, kinds, counts = np.unique(ways, return_inverse=True, return_counts=True)
        shared: Flags = counts[kinds] > 1
        shared[np.flatnonzero(back)] |= shared[len(arcs) :]
        return shared[: len(arcs)]

    def put(self, nodes: Sequence[Node] = (), arcs: Sequence[Arc] = ()) -> "Network":
        """With these records: a known id is replaced in place, a new one appended."""
        table, links = self.nodes, self.arcs
        if nodes:
            _check_items(new_nodes := Nodes.of(nodes), table.ids, self.periods)
            table = columns.merged(table, new_nodes)
        if arcs:
            _check_items(new_arcs := Arcs.of(arcs, table.ids), table.ids, self.periods)
            links = columns.merged(links, new_arcs)
        check_size(table, links, self.periods)
        return replace(self, nodes=table, arcs=links)

    def without(self, nodes: Iterable[str] = (), arcs: Iterable[str] = ()) -> "Network":
        """A node takes its arcs with it. Unknown ids are passed over."""
        kept_nodes = ~_flags(self.nodes.ids, nodes)
        kept_arcs = ~_flags(self.arcs.ids, arcs)
        kept_arcs &= kept_nodes[self.arcs.tail] & kept_nodes[self.arcs.head]
        table, links = self.nodes, self.arcs
        if not kept_arcs.all():
            links = columns.take(links, np.flatnonzero(kept_arcs))
        if not kept_nodes.all():
            table = columns.take(table, np.flatnonzero(kept_nodes))
            new_row = np.cumsum(kept_nodes, dtype=np.int64) - 1
            links = replace(links, tail=new_row[links.tail], head=new_row[links.head])
        return replace(self, nodes=table, arcs=links)

    def moved(self, rows: Rows, xy: Floats) -> "Network":
        nodes = replace(self.nodes, xy=columns.put_rows(self.nodes.xy, rows, xy))
        return replace(self, nodes=nodes)

    @cached_property
    def shut_arcs(self) -> Flags:
        """Arcs that are closed, or that touch a closed node."""
        if not (closed := self.nodes.closed).any():
            return self.arcs.closed
        return self.arcs.closed | closed[self.arcs.tail] | closed[self.arcs.head]

    @property
    def effective(self) -> "Network":
        """What a solver sees: closed nodes have no supply or curves, and shut arcs are `[0]`."""
        return self._with_closures or self

    @cached_property
    def _with_closures(self) -> "Network | None":
        idle, closed = np.flatnonzero(self.shut_arcs), np.flatnonzero(self.nodes.closed)
        if not idle.size and not closed.size:
            return None
        nodes, arcs = self.nodes, self.arcs
        blanks = {
            each.column: with_rows(
                getattr(nodes, each.column), closed, blank_column(each, len(closed))
            )
            for each in problem_fields(nodes.FIELDS)
        }
        return replace(
            self,
            nodes=replace(nodes, varying=_unvaried(nodes, closed), **blanks),
            arcs=replace(
                arcs,
                curves=costing.shut(arcs.curves, idle),
                closed=np.zeros(len(arcs), bool),
                varying=_unvaried(arcs, idle),
            ),
        )

    @cached_property
    def working_curves(self) -> Curves:
        """The arcs' curves as they bear on an answer. In a plan, those of the first period."""
        return costing.working_curves(partial(getattr, self.arcs), self.shut_arcs)

    @property
    def period_count(self) -> int:
        """Without named periods there is one."""
        return len(self.periods) or 1

    def in_period(self, period: int) -> "Network":
        """That period's numbers alone, or with `ALL_PERIODS` their totals, to be shown.

        It has no periods, and is not for solving.
        """
        if not (count := len(self.periods)):
            return self
        if period != ALL_PERIODS:
            nodes, arcs = in_period(self.nodes, period), in_period(self.arcs, period)
            return replace(self, nodes=nodes, arcs=arcs, periods=())
        nodes, arcs = summed_table(self.nodes, count), summed_table(self.arcs, count)
        totals = replace(self, nodes=nodes, arcs=arcs, periods=())
        object.__setattr__(totals, "totals_of", self)
        return totals

    @cached_property
    def unrolled(self) -> Unrolled:
        """What a solver sees, with a row for each item in each period."""
        nodes, arcs = self.effective.nodes, self.effective.arcs
        return unrolled(nodes, arcs, self.period_count, self.goes_beyond)

    @cached_property
    def expansion(self) -> Expansion:
        return self.held or expand(self.unrolled, self.balance)

    @property
    def beyond(self) -> list[Field]:
        """The fields in use that keep the paper's methods from taking the expansion as it is."""
        used = self.nodes.beyond + self.arcs.beyond
        return [each for each in used if each.beyond == "gain"] if self.held else used

    @property
    def goes_beyond(self) -> bool:
        return bool(self.beyond)

    @property
    def has_gains(self) -> bool:
        return any(each.beyond == "gain" for each in self.beyond)

    @property
    def has_choices(self) -> bool:
        return any(each.beyond == "choice" for each in self.beyond)

    @cached_property
    def choices(self) -> Choices:
        return Choices.of(self.unrolled, self.expansion)

    @cached_property
    def fingerprint(self) -> str:
        """Empty for a network whose answers prove themselves exactly."""
        return fingerprint(self.unrolled, self.expansion) if self.goes_beyond else ""

    def holding(self, held: Expansion) -> "Network":
        """The same network with its choices made: solvers and analyses see the convex `held`."""
        other = replace(self)
        vars(other).update(held=held, unrolled=self.unrolled)
        return other

    @cached_property
    def is_plain(self) -> bool:
        """Whether it has only supplies, and arcs that the paper's methods take as they are."""
        if self.periods or self.nodes.curves or self.arcs.curves.unlimited_back.any():
            return False
        beyond = self.nodes.beyond or self.arcs.beyond
        return not (beyond or numbers_in_use(self.nodes) or numbers_in_use(self.arcs))

    def same_problem(self, other: "Network") -> bool:
        """Whether one answer serves both, row for row: names and drawing play no part."""
        return (self.balance, self.period_count) == (other.balance, other.period_count) and all(
            columns.same_column(mine, theirs)
            for mine, theirs in zip(self._problem(), other._problem(), strict=True)
        )

    def _problem(self) -> Iterator[object]:
        yield from (self.arcs.tail, self.arcs.head)
        for table in (self.nodes, self.arcs):
            yield from (getattr(table, each.column) for each in problem_fields(table.FIELDS))
            yield table.varying if self.periods else None

    @cached_property
    def supplies_and_demands(self) -> tuple[Decimals, Decimals]:
        """What each open node offers and what it needs, over all periods.

        The two are never set off against each other: a node may supply by day and need by night.
        """
        if self.totals_of:
            return self.totals_of.supplies_and_demands
        if self.periods:
            return summed_by_sign(self.unrolled.supply, len(self.periods))
        supply = Decimals(self.nodes.supply.units * ~self.nodes.closed, self.nodes.supply.places)
        return supply.above_zero(), (-supply).above_zero()

    def supplies_and_needs(self, row: int) -> bool:
        """Whether these are totals, in which that node has both a supply and a demand."""
        return bool(self.totals_of) and all(each.units[row] for each in self.supplies_and_demands)

    @property
    def sources(self) -> Rows:
        """The open nodes that have a supply, in any period."""
        return np.flatnonzero(self.supplies_and_demands[0].units)

    @property
    def sinks(self) -> Rows:
        return np.flatnonzero(self.supplies_and_demands[1].units)

    @property
    def total_supply(self) -> Number:
        return self.supplies_and_demands[0].total()

    @property
    def total_demand(self) -> Number:
        return self.supplies_and_demands[1].total()


def _check_items(table: Nodes | Arcs, names: Names, periods: Sequence[str]) -> None:
    if (name := table.ids.repeated()) is not None:
        place = node_place if isinstance(table, Nodes) else arc_place
        raise InputError(tr("this id is used twice")).at(place(name))
    check_every_period(table, names, periods)


def _unvaried(table: Nodes | Arcs, rows: Rows) -> NDArray[np.object_]:
    return columns.put_rows(table.varying, rows, np.full(len(rows), None))


def _flags(ids: Names, names: Iterable[str]) -> Flags:
    flags = np.zeros(len(ids) + 1, bool)  # The spare cell takes the -1 of unknown names.
    flags[ids.rows(names)] = True
    return flags[:-1]
