"""A network as textbooks write a transport problem: sources by sinks, with amounts and prices."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.analysis.tier_text import BETWEEN, tier_texts
from pwlgui.analysis.transit import arriving
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import numbers_in_use
from pwlgui.model.fields import Field
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.table import Cell, Figures, Table
from pwlgui.model.text import tr
from pwlgui.model.values.approximate import difference
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.numbers import Number, exact, to_text

NO_ARC = -1
_MOST_CELLS = 250_000
_MOST_SINKS = 2000
_LEAST_FILLED = 0.2


@dataclass(frozen=True, eq=False)
class Matrix:
    """A row for each of `sources` and a column for each of `sinks`, which are rows of nodes.

    A node that passes flow on has both. `solution` is optimal, or `None`.
    """

    network: Network
    solution: Solution | None
    sources: Rows
    sinks: Rows

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.sources), len(self.sinks)

    @property
    def is_two_sided(self) -> bool:
        """Whether no node has both a row and a column."""
        return sum(self.shape) == len(self.network.nodes)

    @cached_property
    def places(self) -> tuple[Rows, Rows]:
        """Each arc's row and column."""
        arcs = self.network.arcs
        return np.searchsorted(self.sources, arcs.tail), np.searchsorted(self.sinks, arcs.head)

    @cached_property
    def _filled(self) -> tuple[Rows, Rows]:
        """The numbers of the cells that hold an arc, rising, and those arcs."""
        cells = self.places[0] * len(self.sinks) + self.places[1]
        arcs = np.argsort(cells, kind="stable")
        return cells[arcs], arcs

    def doubled_arc(self) -> int | None:
        """An arc that shares its cell with another."""
        cells, arcs = self._filled
        return next(iter(arcs[1:][cells[1:] == cells[:-1]][:1].tolist()), None)

    def arc_at(self, row: int, column: int) -> int:
        """The arc's row in the network, or `NO_ARC`."""
        (cells, arcs), cell = self._filled, row * len(self.sinks) + column
        place = cells.searchsorted(cell)
        return int(arcs[place]) if place < len(cells) and cells[place] == cell else NO_ARC

    def arcs_in(self, row: int) -> list[int]:
        """`arc_at` for each column."""
        (cells, arcs), width = self._filled, len(self.sinks)
        start, stop = cells.searchsorted([row * width, (row + 1) * width])
        line = np.full(width, NO_ARC)
        line[cells[start:stop] - row * width] = arcs[start:stop]
        return list(line.tolist())

    @cached_property
    def supplies(self) -> Decimals:
        return self.network.nodes.supply.take(self.sources).above_zero()

    @property
    def most_made(self) -> Number | None:
        """By all open plants together; `None` for no limit."""
        if (plants := self.network.effective.nodes.curves.get("make")) is None:
            return 0
        return None if plants.curves.unlimited.any() else plants.curves.capacity.total()

    @cached_property
    def demands(self) -> Decimals:
        return (-self.network.nodes.supply.take(self.sinks)).above_zero()

    @cached_property
    def flows(self) -> Decimals:
        """By arc; all 0 without an answer."""
        solution = self.solution
        return solution.flow_column if solution else Decimals.zeros(len(self.network.arcs))

    def flow_cell(self, arc: int) -> Cell:
        """Empty where nothing flows. A total that runs both ways has two numbers: `100; −90`."""
        if arc == NO_ARC or self.solution is None:
            return None
        flow, back = self.flows[arc], self.solution.returns[arc]
        return Figures(f"{to_text(flow)}; {to_text(back)}") if back else flow or None

    def _sums(self, flows: Decimals, axis: int) -> Decimals:
        flows = flows + self.solution.returns if self.solution else flows
        sums = flows.summed_by(self.places[axis], self.shape[axis])
        return self.solution.tidy(sums) if self.solution else sums

    @cached_property
    def sent(self) -> Decimals:
        return self._sums(self.flows, 0)

    @cached_property
    def received(self) -> Decimals:
        """After any loss. Over a delayed arc, that is what left in an earlier period."""
        if self.solution and (self.network.arcs.delay.magnitude or self.solution.tolerance):
            return self._sums(arriving(self.solution, np.arange(len(self.flows))), 1)
        return self._sums(self.flows, 1)

    @property
    def total_flow(self) -> Number | None:
        """All that the sources send.

        `None` where it would count a unit again at each node that passes it on.
        """
        return self.solution.total(self.sent) if self.solution and self.is_two_sided else None

    @property
    def total_received(self) -> Number | None:
        return self.solution.total(self.received) if self.solution and self.is_two_sided else None

    def price(self, node: int) -> Number | None:
        return self.solution.shown_price(node) if self.solution else None

    def reduced_cost(self, arc: int) -> Number | None:
        """What a further unit costs on that arc, beyond the difference of its ends' prices.

        `None` where a unit alone cannot be sent, because something would have to be opened.
        """
        arcs = self.network.arcs
        start, end = self.price(arcs.tail[arc]), self.price(arcs.head[arc])
        is_shut = not self.flows[arc] and (arcs.charge[arc] or arcs.minimum[arc])
        if self.solution is None or start is None or end is None or is_shut:
            return None
        curve = self.solution.curves[arc]
        slope = curve.slopes[curve.segment_above(self.flows[arc])]
        return difference(
            exact(slope + start), exact(arcs.gain[arc] * end), self.solution.tolerance
        )

    def cost_cell(self, arc: int) -> Cell:
        """The cost per unit; with tiers, the text `0–4 at 1 · 4+ at 3`."""
        if arc == NO_ARC:
            return None
        if self.network.shut_arcs[arc]:
            return tr("closed")
        curves = self.network.arcs.curves
        if curves.counts[arc] == 1:
            return curves.slopes[curves.starts[arc]]
        return BETWEEN.join(tier_texts(curves[arc], to_text, to_text))

    def cost_table(self) -> Table:
        """Costs per unit, with the supplies in a last column and the demands in a last row."""
        height, names = len(self.sources), self.network.nodes.ids

        def cells(row: int) -> list[Cell]:
            if row == height:
                return [tr("Demand"), *self.demands, None]
            costs = map(self.cost_cell, self.arcs_in(row))
            return [names[self.sources[row]], *costs, self.supplies[row]]

        header = ["", *names.take(self.sinks), tr("Supply")]
        return Table(tr("Cost per unit"), header, LazyRows(height + 1, cells))

    def term_tables(self) -> list[Table]:
        """One for each further number that the arcs have, such as a fixed charge."""
        names = self.network.nodes.ids

        def table(field: Field) -> Table:
            numbers = getattr(self.network.arcs, field.column)

            def cells(row: int) -> list[Cell]:
                found = (None if arc == NO_ARC else numbers[arc] for arc in self.arcs_in(row))
                return [names[self.sources[row]], *found]

            header = ["", *names.take(self.sinks)]
            return Table(field.heading, header, LazyRows(len(self.sources), cells))

        return [table(field) for field in numbers_in_use(self.network.arcs) if field.beyond]

    def flow_table(self) -> Table:
        """Flows, with two last columns and rows: the totals, and the prices.

        A cell is empty where nothing flows.
        """
        height, names = len(self.sources), self.network.nodes.ids

        def cells(row: int) -> list[Cell]:
            if row == height:
                return [tr("Received"), *self.received, self.total_received, None]
            if row == height + 1:
                return [tr("Price"), *map(self.price, self.sinks.tolist()), None, None]
            node, flows = self.sources[row], map(self.flow_cell, self.arcs_in(row))
            return [names[node], *flows, self.sent[row], self.price(node)]

        header = ["", *names.take(self.sinks), tr("Sent"), tr("Price")]
        return Table(tr("Flow"), header, LazyRows(height + 2, cells))


def _senders_and_receivers(
    network: Network, idle_sinks: Collection[str] = ()
) -> tuple[Flags, Flags]:
    nodes = network.nodes
    sends, receives = np.zeros(len(nodes), bool), np.zeros(len(nodes), bool)
    sends[network.arcs.tail], receives[network.arcs.head] = True, True
    alone, takes = ~sends & ~receives, nodes.kinds < 0
    named = nodes.ids.rows(idle_sinks)
    named = named[named >= 0]
    takes[named] = nodes.kinds[named] <= 0
    # A node with an amount gets the margin that shows it, whichever way its arcs run.
    sends |= (alone & ~takes) | (nodes.supply.units > 0)
    receives |= (alone & takes) | (nodes.supply.units < 0)
    return sends, receives


def matrix_of(
    network: Network, solution: Solution | None = None, idle_sinks: Collection[str] = ()
) -> Matrix:
    """Of any network, or of one period's share, unless it has parallel arcs.

    A node with neither arcs nor an amount gets a row, or a column if `idle_sinks` names it.
    """
    sends, receives = _senders_and_receivers(network, idle_sinks)
    optimal = solution if solution and solution.has_plan else None
    matrix = Matrix(network, optimal, np.flatnonzero(sends), np.flatnonzero(receives))
    if (arc := matrix.doubled_arc()) is not None:
        sentence = tr("A matrix has one cell for each pair of nodes, but several arcs run {route}.")
        raise InputError(sentence.format(route=network.route(arc)))
    return matrix


def transport_matrix(network: Network, solution: Solution | None = None) -> Matrix | None:
    """The matrix where it is the natural way to write the problem, and fits on a sheet.

    That takes one period, two sources and two sinks at least, no node between them, and an arc in
    a fair share of the cells.
    """
    sends, receives = _senders_and_receivers(network)
    height, width = int(sends.sum()), int(receives.sum())
    if network.periods or (sends & receives).any() or min(height, width) < 2:
        return None
    if width > _MOST_SINKS or height * width > min(_MOST_CELLS, len(network.arcs) / _LEAST_FILLED):
        return None
    try:
        return matrix_of(network, solution)
    except InputError:
        return None
