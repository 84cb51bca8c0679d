"""Where a solver stands, and how an earlier answer becomes a place to start."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Decimals, Flags, Integers, Rows, integers, magnitude
from pwlgui.model.values.names import Names
from pwlgui.solvers.problem import Problem
from pwlgui.solvers.runner import can_start_from


@dataclass(frozen=True)
class SolverState:
    """A flow within bounds for each arc of a problem, and a price for each node."""

    flow: Integers
    price: Integers
    steps: int = 0


@dataclass(frozen=True)
class Memory:
    """What a `Solution` keeps for a warm start, even where it has no optimum.

    `flows` and `amounts` are laid out as its own. `prices` are the solver's, for the expansion.
    """

    flows: Decimals
    amounts: Mapping[str, Decimals]
    prices: Decimals


def paying_arcs(
    problem: Problem, state: SolverState, above: Rows, below: Rows, slack: int = 0
) -> Flags:
    """The arcs where more or less flow would pay, or come within `slack` a unit of paying."""
    rise = state.price[problem.head] - state.price[problem.tail]
    can_rise = problem.unlimited | (state.flow < problem.capacity)
    paying: Flags = can_rise & ((rise + slack if slack else rise) > problem.slopes[above])
    rows = np.flatnonzero(state.flow > problem.lower)
    paying[rows] |= rise[rows] - slack < problem.slopes[below[rows]]
    return paying


def cold_state(problem: Problem) -> SolverState:
    return SolverState(np.maximum(problem.lower, 0), np.zeros(len(problem.supply), np.int64))


def warm_state(problem: Problem, network: Network, start: Solution) -> SolverState | None:
    """The flows and prices to start from, taken from an earlier answer.

    `None` where `start` has nothing to offer, or flows too large for this problem.
    """
    old, memory = start.network, start.warm
    if start.has_plan or not isinstance(memory, Memory):
        prices = memory.prices if isinstance(memory, Memory) else start.price_column
        memory = Memory(start.flow_column, start.amounts, prices)
    cells = len(old.nodes) * old.period_count
    if len(memory.flows) != len(old.arcs) * old.period_count or len(memory.prices) < cells:
        return None

    expansion = network.expansion
    flows, amounts = carried_over(memory.flows, memory.amounts, old, network)
    lifted = expansion.lifted_flows(flows, amounts)
    flow = _rescaled(lifted, problem.flow_places)
    cell_prices = by_id(
        memory.prices.take(slice(cells)), old, network, old.nodes.ids, network.nodes.ids
    )
    helpers = memory.prices.take(slice(cells, None))
    if len(helpers) == len(problem.supply) - expansion.cells:
        prices = cell_prices.joined(helpers) if len(helpers) else cell_prices
    else:
        allowed = Decimals(problem.within_bounds(flow), problem.flow_places)
        prices = expansion.lifted_prices(cell_prices, allowed)
    return usable_state(problem, flow, _rescaled(prices, problem.slope_places))


def usable_state(
    problem: Problem, flow: Integers, price: Integers, steps: int = 0
) -> SolverState | None:
    """Any flows and prices, brought into the range that kernels need, if they can be."""
    flow = problem.within_bounds(flow)
    if price.size:
        price = integers(price - (int(price.min()) + int(price.max())) // 2)
    if magnitude(price) > 2 * problem.penalty:
        price = np.zeros(len(price), np.int64)
    return SolverState(flow, price, steps) if can_start_from(problem, flow) else None


def carried_over(
    flows: Decimals, amounts: Mapping[str, Decimals], old: Network, new: Network
) -> tuple[Decimals, dict[str, Decimals]]:
    """The old network's flows and amounts laid out for the new, matched by id and period name."""
    nodes = old.nodes.ids, new.nodes.ids
    kept = (name for name in new.nodes.curves if name in amounts)
    return (
        by_id(flows, old, new, old.arcs.ids, new.arcs.ids),
        {name: by_id(amounts[name], old, new, *nodes) for name in kept},
    )


def by_id(column: Decimals, old: Network, new: Network, had: Names, has: Names) -> Decimals:
    """0 stands for an item or a period that the column lacks."""
    table = column.units.reshape(old.period_count, len(had))
    # The row -1 of an unknown name picks the zeros that are put on the end.
    if had != has:
        table = np.hstack([table, np.zeros((len(table), 1), np.int64)])[:, had.rows(has)]
    if old.period_count != new.period_count:
        periods = Names(old.periods).rows(new.periods or [""])
        table = np.vstack([table, np.zeros((1, len(has)), np.int64)])[periods]
    return Decimals(table.ravel(), column.places)


def _rescaled(column: Decimals, places: int) -> Integers:
    if places >= column.places:
        return column.at(places)
    return integers(column.units.astype(object) // 10 ** (column.places - places))
