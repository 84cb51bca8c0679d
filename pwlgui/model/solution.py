"""An answer, with its evidence."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property, wraps
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np

from pwlgui.model import costing, presenter
from pwlgui.model.costing import FLOW
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.expansion.cuts import fitting_balance
from pwlgui.model.expansion.explanations import explain_cut, explain_cycle, troubled_cells
from pwlgui.model.expansion.trouble import Trouble
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS, mean, summed, summed_by_sign
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.text import mark, tr
from pwlgui.model.turnover import delivered_so_far, stock_growth, turnover
from pwlgui.model.values.approximate import TOLERANCE, tidied, tidied_number, tidied_total
from pwlgui.model.values.by_id import ById
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.numbers import Number, exact

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unbounded", "unknown"]

STATUS_NAMES = {
    "optimal": mark("Optimal"),
    "feasible": mark("Best so far"),
    "infeasible": mark("Infeasible"),
    "unbounded": mark("Unbounded"),
    "unknown": mark("No plan yet"),
}


Columns = TypeVar("Columns", Decimals, dict[str, Decimals])


def _by_cell(work: Callable[["Solution"], Columns]) -> "cached_property[Columns]":
    """Figures that are worked out once, for the whole answer. A period takes its share of them."""

    @wraps(work)
    def figures(answer: "Solution") -> Any:
        if not answer.whole:
            return work(answer)
        found = getattr(answer.entire, work.__name__)
        if isinstance(found, dict):
            return {key: answer._share(each) for key, each in found.items()}
        return answer._share(found)

    return cached_property(figures)


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """The answer for `network`, the snapshot that was solved, with its evidence.

    Columns have a row for each item in each period, in the order of cells (see `periods.py`).
    `amounts` has such a column for each kind of curve that a node has. `cut_rows` and `cycle_rows`
    are rows of the network's expansion. `warm` is whatever the solver wants to remember for a
    start from this answer. `whole` is set on the share of one period, which `in_period` gives.

    With choices, no plan costs less than `bound`, where one is known. A search that was stopped
    is "feasible" with a plan, and "unknown" without. With gains in max-flow mode,
    `delivery_prices` prove that no more can be delivered. `trouble` stands in for a cut or a cycle.
    """

    network: Network
    status: Status
    method: str
    cost: Number | None = None
    flow_column: Decimals = field(default_factory=lambda: Decimals.zeros(0))
    price_column: Decimals = field(default_factory=lambda: Decimals.zeros(0))
    cut_rows: Rows = field(default_factory=lambda: np.zeros(0, np.int64))
    cycle_rows: Rows = field(default_factory=lambda: np.zeros(0, np.int64))
    steps: int = 0
    seconds: float = 0.0
    warm: object = None
    amounts: Mapping[str, Decimals] = field(default_factory=dict)
    whole: "tuple[Solution, int] | None" = None
    bound: Number | None = None
    delivery_prices: Decimals = field(default_factory=lambda: Decimals.zeros(0))
    trouble: Trouble | None = None

    def __repr__(self) -> str:
        return f"<Solution: {self.status}, cost {self.cost}, by {self.method}>"

    def _repr_svg_(self) -> str | None:
        """The picture that a notebook shows."""
        return presenter.find().notebook_picture(self.network, self)

    def table(self, items: Literal["arcs", "nodes"]) -> list[dict[str, Any]]:
        """A dict for each arc or node in each period, under the headings of the CSV file.

        `pandas.DataFrame` and `json.dumps` take it as it is: a number is an `int` or the nearest
        `float`, yes or no is a `bool`, and an empty cell or an unlimited bound is `None`. An
        answer with no plan has the same rows, but no columns for results such as `flow`.

        Example:
            >>> graph = nx.DiGraph([("s", "t", {"weight": 1.5})], periods=["Jan", "Feb"])
            >>> graph.add_nodes_from([("s", {"demand": [-2, -3]}), ("t", {"demand": [2, 3]})])
            >>> for row in pwlgui.solve(graph).table("arcs"):
            ...     print(row["period"], row["flow"], row["total_cost"], row["capacity"])
            Jan 2 3 None
            Feb 3 4.5 None
        """
        return presenter.find().solution_rows(self, items)

    @property
    def has_plan(self) -> bool:
        """Whether it has flows and prices, be they the best or only the best so far."""
        return self.status in ("optimal", "feasible")

    @property
    def tolerance(self) -> Number | None:
        """The relative error to which an answer with gains is checked. Any other is exact."""
        return TOLERANCE if self.entire.network.has_gains else None

    @property
    def plain_flows(self) -> Decimals:
        """The flow on each arc of the network's expansion."""
        return self.network.expansion.lifted_flows(self.flow_column, self.amounts)

    @cached_property
    def held(self) -> "Solution":
        """The plan as the optimum of the convex network that its choices leave.

        Its prices are this one's, and every analysis that reads prices starts here.
        """
        whole = self.entire
        if not (whole.has_plan and whole.network.has_choices):
            return whole
        network = whole.network
        if (rest := network.choices.held_at(whole.plain_flows)) is None:
            raise ValueError("these flows break a bound")
        return replace(whole, network=network.holding(rest), status="optimal", bound=None)

    @property
    def flows(self) -> Mapping[Any, Any]:
        """Each arc's flow, by id: a number, or with periods a list of one a period."""
        network = self.network
        return ById(network.arcs.ids, self.flow_column, bool(network.periods), network.graph_edges)

    @property
    def prices(self) -> Mapping[Any, Any]:
        """What a unit that leaves each node is worth, by id, as a number or a list."""
        return ById(self.network.nodes.ids, self.price_column, bool(self.network.periods))

    @property
    def nodes(self) -> dict[str, dict[str, Any]]:
        """The amount on each curve that a node has: `{"mill": {"make": 40}}`."""
        network, found = self.network, defaultdict[int, dict[str, Any]](dict)
        ids = network.nodes.ids
        for name, column in network.nodes.curves.items() if self.has_plan else ():
            amounts = ById(ids, self.amount(name), bool(network.periods))
            for row in column.rows.tolist():
                found[row][name] = amounts[ids[row]]
        return {ids[row]: found[row] for row in sorted(found)}

    def amount(self, name: str) -> Decimals:
        """The amounts on the curves of that name, with 0 for a node that has none."""
        if name in self.amounts:
            return self.amounts[name]
        return Decimals.zeros(len(self.price_column))

    def shown_amount(self, name: str) -> Decimals:
        """The amounts as a reader expects them: a shortage is all of the demand that is unmet."""
        return self.unmet if name == "shortage" else self.amount(name)

    @property
    def is_totals(self) -> bool:
        return bool(self.whole) and self.period == ALL_PERIODS

    @cached_property
    def both_ways(self) -> tuple[Decimals, Decimals]:
        """What each arc carries along its arrow, and what against it. Totals may have both."""
        if self.is_totals:
            return self._summed_by_sign(self.entire.flow_column)
        return self.flow_column.above_zero(), (-self.flow_column).above_zero()

    @cached_property
    def returns(self) -> Decimals:
        """In the totals, each arc's flow in its less busy direction, with that direction's sign."""
        if not self.is_totals:
            return Decimals.zeros(len(self.flow_column))
        along, against = self.both_ways
        return along - against - self.flow_column

    def paid_for_returns(self, costs: Decimals) -> Decimals:
        """The part of those costs, which are by cell, that is paid for the `returns`."""
        if not self.returns.magnitude:
            return self.returns
        whole = self.entire
        directions = np.tile(np.sign(self.returns.floats), whole.network.period_count)
        returning = np.sign(whole.flow_column.floats) == directions
        return self._share(costs.only(returning & (directions != 0)))

    @property
    def cut_nodes(self) -> Rows:
        """The rows of the nodes that are in the cut, in any period."""
        if self.whole:
            return self.whole[0].cut_nodes
        cells = self.network.expansion.cells_at(self.cut_rows)
        return _distinct(cells % max(1, len(self.network.nodes)))

    @property
    def cycle_arcs(self) -> Rows:
        """The rows of the arcs on the cycle, in order."""
        if self.whole:
            return self.whole[0].cycle_arcs
        return self.network.expansion.arcs_among(self.cycle_rows)

    @property
    def troubled_cells(self) -> Rows:
        """The nodes, each in its period, that the `message` speaks of."""
        whole = self.entire
        if whole.trouble:
            return whole.trouble.cells(whole.network)
        if whole.status not in ("infeasible", "unbounded"):
            return whole.cut_rows
        return troubled_cells(whole.network, whole.cut_rows, whole.cycle_rows)

    @property
    def cure(self) -> Balance | None:
        """A balance mode to offer for an infeasible network."""
        whole = self.entire
        if whole.status != "infeasible":
            return None
        return whole.trouble.cure if whole.trouble else fitting_balance(whole.network)

    @property
    def cut(self) -> list[str]:
        return list(self.network.nodes.ids.take(self.cut_nodes)) if self.cut_rows.size else []

    @property
    def cycle(self) -> list[str]:
        return list(self.network.arcs.ids.take(self.cycle_arcs)) if self.cycle_rows.size else []

    @property
    def message(self) -> str:
        """Why there is no optimum; empty where there is one."""
        if self.whole:
            return self.whole[0].message
        if self.trouble:
            return self.trouble.explained(self.network)
        if self.status == "unknown":
            return tr("The search ended before it had found any plan.")
        if self.status == "infeasible":
            return explain_cut(self.network, self.cut_rows)
        return explain_cycle(self.network, self.cycle_rows) if self.status == "unbounded" else ""

    @property
    def curves(self) -> Curves:
        """The working curves, row for row with the flows."""
        network = self.network
        return network.unrolled.curves if network.periods else network.working_curves

    @_by_cell
    def arc_costs(self) -> Decimals:
        return self.tidy(costing.arc_costs(self.network.unrolled, self.flow_column))

    def tidy(self, figures: Decimals, among: Decimals | None = None) -> Decimals:
        """Figures that follow from the flows. With gains, they show no more digits than hold."""
        if not self.tolerance:
            return figures
        return tidied(figures.floats, None if among is None else among.floats)

    def total(self, *columns: Decimals) -> Number:
        """The sum of figures that follow from the flows, with no more digits than hold."""
        if self.tolerance:
            return tidied_total(*columns)
        return exact(sum(column.total() for column in columns))

    def arc_cost(self, row: int) -> Number:
        """Of one arc, without the work for all."""
        if self.whole or self.tolerance:
            return self.arc_costs[row]
        return costing.arc_costs(self.network.unrolled, self.flow_column, np.array([row]))[0]

    @_by_cell
    def node_costs(self) -> dict[str, Decimals]:
        """What each amount costs, laid out as `amounts` is, and under `OPENING` each site."""
        network = self.network.unrolled
        amounts = {name: self.amount(name) for name in network.node_curves}
        costs = costing.node_costs(network, self.flow_column, amounts)
        return {name: self.tidy(each) for name, each in costs.items()}

    @_by_cell
    def charges(self) -> dict[str, Decimals]:
        """The part of `arc_costs` and `node_costs` that is fixed charges, by role."""
        return {
            role: costing.charges(terms, self.flow_column if role == FLOW else self.amount(role))
            for role, terms in self.network.unrolled.terms.items()
            if terms.charge.magnitude
        }

    def charges_on(self, role: str) -> Decimals:
        """The fixed charges that are paid in that role, with 0 where there is none."""
        if role in self.charges:
            return self.charges[role]
        return Decimals.zeros(len(self.flow_column if role == FLOW else self.price_column))

    @cached_property
    def running_costs(self) -> dict[str, Decimals]:
        """`arc_costs` and `node_costs` without the fixed charges, by role."""
        costs = {FLOW: self.arc_costs, **self.node_costs}
        return costs | {
            role: self.tidy(costs[role] - each, each) for role, each in self.charges.items()
        }

    @cached_property
    def unopened(self) -> Flags:
        """By node: the sites that the plan does not open. Their prices mean nothing."""
        if self.whole:
            return self.whole[0].unopened
        nodes = self.network.nodes
        is_site = np.asarray(nodes.opening_cost.units > 0, bool) & ~nodes.closed
        if not (is_site.any() and len(self.price_column)):
            return np.zeros(len(nodes), bool)
        paid = summed(self.node_costs[costing.OPENING], self.network.period_count)
        return np.asarray(is_site & (paid.units == 0), bool)

    def shown_price(self, row: int) -> Number | None:
        return None if self.unopened[row] else self.price_column[row]

    @_by_cell
    def stock_growth(self) -> Decimals:
        """What each store has gained since the period before. A loss is negative."""
        return stock_growth(self)

    @_by_cell
    def turnover(self) -> dict[str, Decimals]:
        """With gains, what is supplied, lost, gained and put by, in each period."""
        if not self.tolerance:
            return {}
        return turnover(self, np.diff(Decimals.of(self._delivered_so_far).floats))

    @cached_property
    def arrivals(self) -> Decimals:
        """What arrives of each arc's flow."""
        if not self.entire.network.arcs.beyond or not self.tolerance:
            return self.flow_column
        if self.is_totals:
            arrived = self._share(self.entire.arrivals)
            return self.flow_column.put(
                self.returns.units == 0, arrived.take(self.returns.units == 0)
            )
        if self.whole:
            return self._share(self.whole[0].arrivals)
        arrived = self.network.unrolled.terms[FLOW].gain * self.flow_column
        changed = arrived.differs(self.flow_column)
        return self.flow_column.put(changed, self.tidy(arrived.take(changed)))

    @_by_cell
    def outflow(self) -> Decimals:
        """What leaves each node over arcs, less what arrives there."""
        cells = self.network.unrolled
        sent = self.flow_column.summed_by(cells.tail, len(cells.supply))
        received = self.arrivals.summed_by(cells.head, len(cells.supply))
        return self.tidy(sent - received, abs(received))

    @cached_property
    def sent_and_received(self) -> tuple[Decimals, Decimals]:
        """`outflow` by its sign. Only a node with both a supply and a demand may have both."""
        sent, received = self.outflow.above_zero(), (-self.outflow).above_zero()
        both = np.intersect1d(self.network.sources, self.network.sinks) if self.is_totals else None
        if both is None or not both.size:
            return sent, received
        gross = self._summed_by_sign(self.entire.outflow)
        return sent.put(both, gross[0].take(both)), received.put(both, gross[1].take(both))

    @_by_cell
    def gone_short(self) -> Decimals:
        """The demand that each node gives up, in the period in which it is due."""
        if (network := self.network).balance != "max-flow":
            return self.amount("shortage")
        met = network.expansion.drained(self.flow_column, self.amounts)
        return (-network.unrolled.supply).above_zero() - met

    @_by_cell
    def unmet(self) -> Decimals:
        """The demand that each node goes without. A backlog that is left at the end counts."""
        unmet = self.gone_short
        if "store" in self.amounts:
            last = np.arange(len(unmet) - len(self.network.nodes), len(unmet))
            unmet += (-self.amounts["store"].take(last)).above_zero().summed_by(last, len(unmet))
        return unmet

    @property
    def delivered(self) -> Number:
        """The demand that is met. Sales come on top, and what is late counts when it arrives."""
        if not self.has_plan:
            return 0
        if self.whole and not self.is_totals:
            so_far = self.entire._delivered_so_far
            delivered = exact(so_far[self.period + 1] - so_far[self.period])
        else:
            delivered = exact(max(0, self.network.total_demand - self.unmet.total()))
        if self.tolerance and (self.entire.unmet.magnitude or "store" in self.amounts):
            return tidied_number(delivered, self.entire.network.total_demand)
        return delivered

    @cached_property
    def _delivered_so_far(self) -> list[Number]:
        return delivered_so_far(self)

    def for_network(self, network: Network) -> "Solution":
        """The same answer, for the same problem with other names or another drawing."""
        if network is self.network:
            return self
        other = copy(self)  # Unlike `replace`, this keeps what has been worked out.
        object.__setattr__(other, "network", network)
        vars(other).pop("held", None)
        return other

    def in_period(self, period: int, network: Network | None = None) -> "Solution":
        """That period's share, to be shown, with the whole answer's status and cost.

        Its `network` is `in_period` of the whole one, and may be passed if it is at hand.
        `ALL_PERIODS` gives the totals, in which a price is the mean and a stock the closing one.
        A flow is then that of the arc's busier direction, and `returns` has the other.
        """
        if not self.network.periods:
            return self
        part = replace(
            self, network=network or self.network.in_period(period), whole=(self, period)
        )
        prices = part._share(self.price_column)
        amounts = {name: part._share(column) for name, column in self.amounts.items()}
        if period == ALL_PERIODS:
            count = self.network.period_count
            among = mean(abs(self.price_column), count) if self.tolerance else None
            prices = self.tidy(mean(self.price_column, count), among)
            if "store" in amounts:
                amounts["store"] = self.amounts["store"].take(slice(-len(prices), None))
            along, against = part.both_ways
            turned = np.asarray((against - along).units > 0, bool)
            flows = along.put(turned, -against.take(turned))
        else:
            flows = part._share(self.flow_column)
        return replace(part, flow_column=flows, price_column=prices, amounts=amounts, warm=None)

    @property
    def entire(self) -> "Solution":
        """The answer for all periods, of which this may be a share."""
        return self.whole[0] if self.whole else self

    @property
    def period(self) -> int:
        return self.whole[1] if self.whole else 0

    def _summed_by_sign(self, cells: Decimals) -> tuple[Decimals, Decimals]:
        above, below = summed_by_sign(cells, self.entire.network.period_count)
        return self.tidy(above), self.tidy(below)

    def _share(self, column: Decimals) -> Decimals:
        whole, period = self.entire, self.period
        if period == ALL_PERIODS:
            periods = whole.network.period_count
            among = summed(abs(column), periods) if whole.tolerance else None
            return whole.tidy(summed(column, periods), among)
        count = len(column) // whole.network.period_count
        return column.take(slice(period * count, (period + 1) * count))


def _distinct(rows: Rows) -> Rows:
    return rows[np.sort(np.unique(rows, return_index=True)[1])]
