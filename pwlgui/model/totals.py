"""What a plan adds up to: its cost by kind, and what was delivered, unmet and lost."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from pwlgui.model.costing import OPENING
from pwlgui.model.errors import SolverFault
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.solution import Solution
from pwlgui.model.text import mark, tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import Number, exact

AMOUNT_TITLES = {
    "make": mark("Made"),
    "sell": mark("Sold"),
    "shortage": mark("Unmet"),
    "through": mark("Passed through"),
    "store": mark("In stock"),
}
_CHARGES = "charges"
_COST_TITLES = {
    "make": mark("Production"),
    FLOW: mark("Transport"),
    "through": mark("Handling"),
    "store": mark("Storage"),
    "shortage": mark("Shortage"),
    _CHARGES: mark("Fixed charges"),
    OPENING: mark("Opening costs"),
}
_COMING_IN = {
    "supplied": mark("Supplied"),
    "make": AMOUNT_TITLES["make"],
    "gained_on_arcs": mark("Gained on arcs"),
    "gained_in_stores": mark("Gained in stores"),
}
_GOING_OUT = {
    "delivered": mark("Delivered"),
    "sell": AMOUNT_TITLES["sell"],
    "lost_on_arcs": mark("Lost on arcs"),
    "lost_in_stores": mark("Lost in stores"),
    "stock_change": mark("Change in stock"),
    "transit_change": mark("Change in transit"),
}
_UNEVEN = mark("the flows do not add up to the total cost")


class Line(NamedTuple):
    key: str
    title: str
    value: Number


@dataclass(frozen=True)
class Totals:
    """An answer's money and amounts, added up by kind.

    `costs` has the kinds that the network has. Less the `revenue`, they make the total cost.
    `result` is that total, or the profit where revenue exceeds the costs. With gains, the
    `amounts` are first all that comes in, and then all that goes out, which is as much.
    """

    costs: list[Line]
    revenue: Line | None
    result: Line
    amounts: list[Line]

    @property
    def money(self) -> list[Line]:
        return [*self.costs, *([self.revenue] if self.revenue else []), self.result]

    def title_in_a_sum(self, line: Line) -> str:
        """Revenue that stands among costs, above their total, says that it is taken off."""
        is_taken_off = line is self.revenue and self.result.key == "cost"
        return tr("Minus revenue") if is_taken_off else line.title

    def amount(self, key: str) -> Number:
        return next((line.value for line in self.amounts if line.key == key), 0)

    def money_like(self, line: Line, whole: "Totals") -> Number:
        """A period's share of one of the whole plan's lines. A loss is a negative profit there."""
        is_result = line is whole.result
        share = self.result if is_result else next(one for one in self.money if one.key == line.key)
        return share.value if share.title == line.title else exact(-share.value)


def result_line(cost: Number, earns: bool) -> Line:
    """The total cost, or the profit where there is revenue and it exceeds the costs."""
    if earns and cost < 0:
        return Line("profit", tr("Profit"), exact(-cost))
    return Line("cost", tr("Total cost"), cost)


def result_of(solution: Solution) -> Line:
    """Of all periods together, without the work of splitting the total."""
    whole, cost = solution.whole[0] if solution.whole else solution, solution.cost or 0
    sells = cost < 0 and "sell" in whole.network.unrolled.node_curves
    return result_line(
        cost, sells and _without_charges(whole, "sell", whole.node_costs["sell"]) < 0
    )


def _without_charges(solution: Solution, role: str, costs: Decimals) -> Number:
    return solution.total(costs, *([-solution.charges[role]] if role in solution.charges else []))


def totals(solution: Solution) -> Totals:
    """Over all periods, or over the one that `solution` is the share of."""
    columns = {FLOW: solution.arc_costs, **solution.node_costs}
    cost = solution.total(*columns.values())
    if solution.is_totals or not solution.whole:
        size = sum(abs(each).total() for each in columns.values()) if solution.tolerance else 0
        slack = size * (solution.tolerance or 0)
        if solution.cost is None or not cost - slack <= solution.cost <= cost + slack:
            raise SolverFault.because(tr(_UNEVEN))
        cost = solution.cost
    by_kind = {name: _without_charges(solution, name, each) for name, each in columns.items()}
    if solution.charges:
        by_kind[_CHARGES] = solution.total(*solution.charges.values())
    costs = [
        Line(key, tr(title), by_kind[key]) for key, title in _COST_TITLES.items() if key in by_kind
    ]
    revenue, sales = None, by_kind.get("sell")
    if sales is not None and sales > 0:
        costs.append(Line("sell", tr("Disposal"), sales))
    elif sales is not None:
        revenue = Line("sell", tr("Revenue"), exact(-sales))
    result = result_line(cost, earns=bool(revenue and revenue.value))
    return Totals(costs, revenue, result, _in_and_out(solution, _amounts(solution, by_kind)))


def _amounts(solution: Solution, kinds: Collection[str]) -> list[Line]:
    amounts = [Line("delivered", tr("Delivered"), solution.delivered)]
    if (unmet := solution.total(solution.unmet)) or "shortage" in kinds:
        amounts.append(Line("unmet", tr("Unmet"), unmet))
    traded = (name for name in ("make", "sell") if name in kinds)
    amounts += [
        Line(name, tr(AMOUNT_TITLES[name]), solution.total(solution.amount(name)))
        for name in traded
    ]
    return amounts


def _in_and_out(solution: Solution, amounts: list[Line]) -> list[Line]:
    """Those amounts with what is lost and gained. Two sides of several lines each get a total."""
    if not solution.tolerance:
        return amounts
    values = {line.key: line.value for line in amounts}
    values |= {key: solution.total(each) for key, each in solution.turnover.items()}
    coming, going = (
        [Line(key, tr(title), values[key]) for key, title in side.items() if key in values]
        for side in (_COMING_IN, _GOING_OUT)
    )
    if len(coming) > 1:
        total = solution.total(Decimals.of([line.value for line in coming]))
        coming.append(Line("total_in", tr("Total in"), total))
        going.append(Line("total_out", tr("Total out"), total))
    return [*coming, *going, *(line for line in amounts if line.key == "unmet")]
