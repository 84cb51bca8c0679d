"""A curve of least total cost against one quantity, and how one is traced.

Each takes a solve or two. From such an answer, one flow is moved step by step along ever dearer
detours, and every step leaves the other flows optimal (the paper's Theorem 4). `amount_curve.py`
and `item_curves.py` make the curves.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from pwlgui.analysis.changes.detours import Detours
from pwlgui.costs.polyline import Vertex, height_at, slope
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.table import Table
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, exact
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.problem import Problem

Solver = Callable[[Number, Solution | None, Watch | None], Solution]


class NoCurve(InputError):
    """No value of the quantity has an optimum. `status` is "infeasible" or "unbounded"."""

    def __init__(self, message: str, status: str) -> None:
        super().__init__(message)
        self.status = status


@dataclass(frozen=True)
class CostCurve:
    """Least total cost against one quantity, as corners and the slopes of the rays beyond them.

    A ray's slope is `None` where the curve ends there. `current` is where the network stands
    now, which may be off the curve.
    """

    points: list[Vertex]
    first_slope: Number | None
    final_slope: Number | None
    current: Number | None
    x_label: str
    solver: Solver

    def __post_init__(self) -> None:
        object.__setattr__(self, "points", [(exact(x), exact(y)) for x, y in self.points])
        for name in ("first_slope", "final_slope", "current"):
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, exact(value))

    def cost_at(self, x: Number) -> Number | None:
        """`None` off the curve."""
        x = exact(x)
        if self.points[0][0] <= x <= self.points[-1][0]:
            return exact(height_at(self.points, x))
        left = x < self.points[0][0]
        at, cost = self.points[0 if left else -1]
        rate = self.first_slope if left else self.final_slope
        return None if rate is None else exact(cost + rate * (x - at))

    def solution_at(
        self, x: Number, start: Solution | None = None, watch: Watch | None = None
    ) -> Solution:
        """The answer for the network changed to `x`, or to the nearest end of the curve."""
        x = exact(x)
        if self.first_slope is None:
            x = max(x, self.points[0][0])
        if self.final_slope is None:
            x = min(x, self.points[-1][0])
        return self.solver(x, start, watch)

    def slopes(self) -> list[Number | None]:
        """The marginal cost to the right of each corner."""
        return [*(exact(slope(*pair)) for pair in pairwise(self.points)), self.final_slope]

    def table(self) -> Table:
        rows = [(*point, rate) for point, rate in zip(self.points, self.slopes(), strict=True)]
        header = (self.x_label, tr("Total cost"), tr("Marginal cost from here on"))
        return Table(tr("Cost curve"), header, rows)


def plenty_for(network: Network) -> int:
    """An amount beyond every corner: whatever still grows there grows without end."""
    problem = Problem.of(network)
    return int(problem.volume // 10**problem.flow_places) + 1


def optimum(network: Network, otherwise: str, watch: Watch) -> Solution:
    solution = solve(network, watch=watch)
    if not solution.has_plan:
        raise NoCurve(f"{otherwise} {solution.message}", solution.status)
    return solution


def cost_of_rest(
    detours: Detours,
    row: int,
    goal: Number,
    cost: Number,
    watch: Watch,
    keep_delivery: bool = False,
) -> list[Vertex]:
    """(flow of the arc, least cost of all others), from its present flow and `cost` to `goal`."""
    flow, target = int(detours.flow[row]), int(goal * 10**detours.problem.flow_places)
    sign, distance, spent = 1 if target > flow else -1, abs(target - flow), 0
    watch.begin(tr("Tracing the cost curve"), 1000)
    points: list[Vertex] = [(detours.amount(flow), cost)]
    for amount, detour in detours.towards(row, target):
        if keep_delivery and detour.delivers:
            break
        flow, spent = flow + sign * amount, spent + amount * detour.unit_cost
        points.append((detours.amount(flow), cost + detours.cost(spent)))
        watch.advance(1000 - 1000 * abs(target - flow) // distance)
    return points


def with_ray(points: list[Vertex], plenty: int) -> tuple[list[Vertex], Number | None]:
    """The corners, and the slope beyond the last where the points reach `plenty`."""
    if points[-1][0] < plenty:
        return points, None
    return points[:-1], slope(*points[-2:])
