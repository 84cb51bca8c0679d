"""A run of one of the paper's methods, kept so that it can be stepped through and explained."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pwlgui.analysis.plain_form import plain_form
from pwlgui.analysis.stepping.steps import Step, StepLog
from pwlgui.model.details import with_unit
from pwlgui.model.network import Network
from pwlgui.model.solution import STATUS_NAMES, Solution
from pwlgui.model.table import Table
from pwlgui.model.text import mark, tr
from pwlgui.model.values.decimals import Decimals, Integers, Rows, integers
from pwlgui.model.values.numbers import Number, brief, from_units
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve_stepwise
from pwlgui.solvers.engines import METHOD_NAMES
from pwlgui.solvers.problem import Problem

_PHASES = {
    "feasible": mark("Finding a feasible flow"),
    "cycle": mark("Cancelling negative cycles"),
    "path": mark("Sending along least-cost paths"),
}
_PUSHES = {
    "feasible": mark("Labelling finds the path {route}, at {unit_cost} a unit."),
    "cycle": mark("The cycle {route} costs {unit_cost} a unit."),
    "path": mark("The least-cost path is {route}, at {unit_cost} a unit."),
}
_LIMITS = {
    "breakpoint": mark("{name} reaches its breakpoint at {flow}"),
    "capacity": mark("{name} reaches its capacity of {flow}"),
    "lower": mark("{name} falls to its lower bound of {flow}"),
    "supply": mark("{name} has no more to send"),
    "demand": mark("{name} has all it needs"),
    "unused": mark("{name} has no more to give up"),
}
_MOST_STOPS = 14


def record(
    network: Network, method: str, watch: Watch | None = None, rest_note: str = ""
) -> "Replay":
    """Run the method and keep its steps. They are on the network's plain form, if it needs one.

    A `rest_note` says that the network is only what a plan's choices leave.
    """
    if not network.is_plain:
        network, _ = plain_form(network)
    log = StepLog(network)
    solution = solve_stepwise(network, method, log.add, watch)
    return Replay(solution, log.steps, watch or Watch(), rest_note)


class _Row(NamedTuple):
    position: int
    phase: str
    route: str
    unit_cost: Number
    amount: Number
    limit: str
    cost: Number


@dataclass(frozen=True)
class _Pushes:
    """Every change to a flow, in order; the first k steps made the first `counts[k]` of them."""

    arcs: Rows
    amounts: Integers
    counts: list[int]


class Replay:
    """Position k is the state after k steps. One more, `end`, pushes nothing and concludes."""

    def __init__(
        self, solution: Solution, steps: Sequence[Step], watch: Watch, rest_note: str = ""
    ) -> None:
        self.rest_note = rest_note
        self.cost_title = tr("Running cost") if rest_note else tr("Total cost")
        self.solution = solution
        self.network = solution.network
        self.method = solution.method
        self.steps = steps
        self.end = len(steps) + 1
        self._problem = Problem.of(self.network)
        start = np.maximum(self._problem.lower, 0)
        self._start_cost = self._problem.cost(start)
        self._start = Decimals(start[: len(self.network.arcs)], self._problem.flow_places)
        self._rows = self._tabulate(watch)
        self._pushes = self._list_pushes()

    def flows_at(self, position: int) -> Decimals:
        pushes = self._pushes
        count = pushes.counts[min(position, len(self.steps))]
        flows = self._start.units.astype(pushes.amounts.dtype)
        np.add.at(flows, pushes.arcs[:count], pushes.amounts[:count])
        return Decimals(integers(flows), self._start.places)

    def cost_at(self, position: int) -> Number:
        done = min(position, len(self.steps))
        units = self.steps[done - 1].cost if done else self._start_cost
        return from_units(units, self._problem.flow_places + self._problem.slope_places)

    def moves_at(self, position: int) -> Sequence[tuple[int, bool]]:
        """The push that led there, as (arc, whether forward). The start and the end have none."""
        return self.steps[position - 1].moves if 0 < position < self.end else ()

    def title(self, position: int) -> str:
        if position == self.end:
            return tr("Result")
        return tr("Step {number} of {count}", number=f"{position:,}", count=f"{len(self.steps):,}")

    def flows_title(self, position: int) -> str:
        if position == self.end:
            return tr("The final flows")
        if not position:
            return tr("The flows at the start")
        return tr("The flows after step {number}", number=f"{position:,}")

    def residual_title(self, position: int) -> str:
        if position == self.end or not self.steps:
            return tr("The final G(f)")
        return tr("G(f) before step {number}", number=f"{max(1, position):,}")

    def phase_name(self, position: int) -> str:
        if position == self.end and self.rest_note:
            return tr("Best for these choices")
        if position == self.end:
            return tr(STATUS_NAMES[self.solution.status])
        return tr(_PHASES[self.steps[position - 1].phase]) if position else tr("Start")

    def describe(self, position: int) -> str:
        if position == self.end:
            return " ".join(self._describe_end())
        if position:
            return " ".join(self._describe_step(position))
        return " ".join([*self._describe_start(), self.rest_note]).strip()

    def table(self) -> Table:
        header = [
            tr("Step"),
            tr("Phase"),
            tr("Route"),
            tr("Cost per unit"),
            tr("Amount"),
            tr("Stops because"),
            self.cost_title,
        ]
        unit = self.network.details.cost_unit
        return Table(tr(METHOD_NAMES[self.method]), header, self._rows, (3, 6), unit)

    def _list_pushes(self) -> _Pushes:
        counts = [len(step.moves) for step in self.steps]
        arcs = [arc for step in self.steps for arc, _ in step.moves]
        signs = np.array(
            [1 if ahead else -1 for step in self.steps for _, ahead in step.moves], int
        )
        amounts = [step.amount for step in self.steps]
        # The sum of all pushes bounds every flow, and so decides whether 64 bits will do.
        kind = integers([sum(amounts) + self._start.magnitude]).dtype
        signed = np.array(amounts, kind).repeat(counts) * signs
        return _Pushes(np.array(arcs, np.int64), signed, [0, *np.cumsum(counts).tolist()])

    def _money(self, amount: Number) -> str:
        return with_unit(brief(amount, 12), self.network.details.cost_unit)

    def _describe_start(self) -> list[str]:
        if self._start.magnitude and self.rest_note:
            start = tr("Each arc starts at its lower bound.")
        elif self._start.magnitude:
            start = tr(
                "Each arc starts at zero flow, or at its lower bound where that is above zero, "
                "for a total cost of {cost}.",
                cost=self._money(self.cost_at(0)),
            )
        else:
            start = tr("Every arc starts at zero flow.")
        if not self.steps:
            return [start]
        if self.method == "cycle":
            plan = tr(
                "The method first finds any feasible flow, then improves it by cancelling negative "
                "cycles."
            )
        elif self.steps[0].phase == "cycle":
            plan = tr("That flow is not optimal, so its negative cycles are cancelled first.")
        elif self.steps[0].phase == "path":
            plan = tr("Each step sends as much as it can along a least-cost path.")
        else:
            plan = tr("There is no least-cost path, so the method only looks for a feasible flow.")
        return [start, plan]

    def _describe_step(self, position: int) -> list[str]:
        step, row = self.steps[position - 1], self._rows[position - 1]
        runs = self._runs(step)
        push = _PUSHES[step.phase]
        if step.phase == "cycle" and runs[0][0] != runs[-1][-1]:
            push = mark("Moving supply or demand along {route} costs {unit_cost} a unit.")
        route = "; ".join(" → ".join(_shortened(run)) for run in runs)
        sentences = [tr(push, route=route, unit_cost=self._money(row.unit_cost))]
        if backward := sum(not forward for _, forward in step.moves):
            arc = next(arc for arc, forward in step.moves if not forward)
            sentences.append(
                tr("It takes flow back from {arc}.", arc=self.network.arc_title(arc))
                if backward == 1
                else tr("It takes flow back from {count} arcs.", count=backward)
            )
        amount = brief(row.amount)
        sentences.append(
            tr(
                "This step sends {amount}, and stops because {limit}.",
                amount=amount,
                limit=row.limit,
            )
        )
        now = tr("The total cost is now {cost}.")
        if self.rest_note:
            now = tr("The running cost is now {cost}.")
        return [*sentences, now.format(cost=self._money(row.cost))]

    def _describe_end(self) -> list[str]:
        if not self.solution.has_plan:
            return [self.solution.message]
        proof = tr(
            "The prices beside the nodes prove it: no arc of G(f) costs less than the rise in "
            "price along it, so no cycle costs less than 0."
        )
        if self.rest_note:
            return [tr("No cheaper flow is left for these choices."), self.rest_note]
        if self.method == "cycle":
            return [tr("No negative cycle is left, so this flow is optimal."), proof]
        return [tr("Nothing more can be sent or is needed, so this flow is optimal."), proof]

    def _tabulate(self, watch: Watch) -> list[_Row]:
        flows, places = self._start.units.tolist(), self._start.places
        rows: list[_Row] = []
        for position, step in enumerate(self.steps, 1):
            watch.check()
            for arc, forward in step.moves:
                flows[arc] += step.amount if forward else -step.amount
            if step.limit_row is not None:
                flow = brief(from_units(flows[step.limit_row], places))
                name = self.network.arc_title(step.limit_row)
                limit = tr(_LIMITS[step.limit], name=name, flow=flow)
            elif step.limit_node is not None:
                limit = tr(_LIMITS[step.limit], name=self.network.nodes.ids[step.limit_node])
            else:
                limit = tr("the whole amount has been sent")
            route = "; ".join(" → ".join(run) for run in self._runs(step))
            amount = from_units(step.amount, places)
            unit_cost = from_units(step.unit_cost, self._problem.slope_places)
            phase, cost = self.phase_name(position), self.cost_at(position)
            rows.append(_Row(position, phase, route, unit_cost, amount, limit, cost))
        return rows

    def _runs(self, step: Step) -> list[list[str]]:
        """The nodes on the route. It breaks where one source or sink stands in for another."""
        arcs, names = self.network.arcs, self.network.nodes.ids
        runs: list[list[str]] = []
        for arc, forward in step.moves:
            tail, head = names[arcs.tail[arc]], names[arcs.head[arc]]
            start, end = (tail, head) if forward else (head, tail)
            if not runs or runs[-1][-1] != start:
                runs.append([start])
            runs[-1].append(end)
        return runs


def _shortened(stops: list[str]) -> list[str]:
    half = _MOST_STOPS // 2
    return stops if len(stops) <= _MOST_STOPS else [*stops[:half], "…", *stops[1 - half :]]
