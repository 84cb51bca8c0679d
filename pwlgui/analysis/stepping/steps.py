"""Each push of one of the paper's methods, told in the user's arcs and nodes."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.network import Network
from pwlgui.solvers.paper.residual import Move, Phase, Push, ResidualGraph
from pwlgui.solvers.problem import Problem

Limit: TypeAlias = Literal["breakpoint", "capacity", "lower", "supply", "demand", "unused"]
_Reason: TypeAlias = tuple[Limit, int | None, int | None]


@dataclass(frozen=True, slots=True)
class Step:
    """One push, in the problem's whole units. `moves` are (arc, forward) over the user's arcs.

    The push ended at a `limit` of the arc `limit_row`, or else of the node `limit_node`. The
    limit "unused" is a source or sink whose share fell to nothing.
    """

    phase: Phase
    moves: tuple[tuple[int, bool], ...]
    unit_cost: int
    amount: int
    cost: int
    limit: Limit
    limit_row: int | None = None
    limit_node: int | None = None


class StepLog:
    """Collects the pushes of a run on a plain network as `steps`."""

    def __init__(self, network: Network) -> None:
        self.steps: list[Step] = []
        self._expansion = network.expansion
        problem = Problem.of(network)
        self._cost = problem.cost(np.maximum(problem.lower, 0))

    def add(self, push: Push, graph: ResidualGraph) -> None:
        route = self._from_first_node(push.route) if push.phase == "cycle" else push.route
        shown = [move for move in route if self._is_shown(move)]
        unit_cost = sum(move.unit_cost for move in shown)
        self._cost += unit_cost * push.amount
        moves = tuple((move.arc, move.forward) for move in shown)
        reason = self._reason(route, push.amount, graph)
        self.steps.append(Step(push.phase, moves, unit_cost, push.amount, self._cost, *reason))

    def _is_shown(self, move: Move) -> bool:
        return self._expansion.spot(move.arc).role == FLOW

    def _is_hub(self, node: int) -> bool:
        return node >= self._expansion.world

    def _from_first_node(self, cycle: list[Move]) -> list[Move]:
        """Started at a hub where it passes one, so that what shows of it is in one piece."""
        starts = [(not self._is_hub(move.start), move.start) for move in cycle]
        first = starts.index(min(starts))
        return cycle[first:] + cycle[:first]

    def _reason(self, route: list[Move], amount: int, graph: ResidualGraph) -> _Reason:
        """What ended the push: one of the user's arcs, where there is a choice."""
        tight = [move for move in route if move.room == amount]
        if not tight:
            served = graph.excess[route[-1].end] == 0
            node = route[-1].end if served else route[0].start
            return "demand" if served else "supply", None, None if self._is_hub(node) else node
        move = next(filter(self._is_shown, tight), tight[0])
        spot = self._expansion.spot(move.arc)
        if spot.role == "bypass":
            return "demand", None, None
        if spot.role != FLOW:
            limit: Limit = "supply" if spot.role == "supply" else "demand"
            return limit if move.forward else "unused", None, spot.row
        if (move.arc, move.forward) in graph.leaving[move.start]:
            return "breakpoint", spot.row, None
        return "capacity" if move.forward else "lower", spot.row, None
