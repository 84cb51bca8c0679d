"""A plain network as every solver sees it: in whole numbers."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pwlgui.model.curves.curve_columns import Curves, last_of_each, segments_around
from pwlgui.model.expansion.expansion import Expansion
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import (
    INT64_SAFE,
    Decimals,
    Flags,
    Integers,
    Rows,
    integers,
    magnitude,
    total,
)
from pwlgui.solvers.segments import total_cost

SMALL_ARCS = 500
SMALL_SEGMENTS = 4000


@dataclass(frozen=True, eq=False)
class Problem:
    """The nodes and arcs of a network's `Expansion`, row for row.

    The first `costed` arcs carry the user's costs. The `bypass`, where there is one, is the last
    arc, and dearer than any real path, so that as much as possible is delivered.

    `starts`, `ends` and `slopes` are laid out as in `Curves`. Amounts are in units of
    10^-`flow_places`, and slopes in units of 10^-`slope_places`.
    """

    supply: Integers
    tail: Rows
    head: Rows
    lower: Integers
    unlimited: Flags
    starts: Rows
    ends: Integers
    slopes: Integers
    flow_places: int
    slope_places: int
    costed: int
    bypass: int = -1
    least_penalty: int = 0
    least_volume: int = 0

    @staticmethod
    def of(network: Network, flow_places: int = 0, slope_places: int = 0) -> "Problem":
        """In units that are at least as fine as those asked for."""
        return Problem.expanded(network.expansion, flow_places, slope_places)

    @staticmethod
    def expanded(expansion: Expansion, flow_places: int, slope_places: int) -> "Problem":
        plain, curves = expansion.plain, expansion.plain.curves
        flow_places = max(flow_places, plain.supply.places, curves.lower.places, curves.ends.places)
        slope_places = max(slope_places, curves.slopes.places)
        problem = Problem(
            plain.supply.at(flow_places),
            plain.tail,
            plain.head,
            curves.lower.at(flow_places),
            curves.unlimited,
            curves.starts,
            curves.ends.at(flow_places),
            curves.slopes.at(slope_places),
            flow_places,
            slope_places,
            expansion.costed,
            expansion.bypass,
        )
        if problem.bypass < 0:
            return problem
        return problem.with_bypass_cost(2 * problem.longest_path + 1)

    def with_bypass_cost(self, cost: int) -> "Problem":
        return replace(self, slopes=np.concatenate([self.slopes[:-1], integers([cost])]))

    @cached_property
    def capacity(self) -> Integers:
        """0 where the arc is unlimited."""
        return last_of_each(self.starts, self.ends)

    @cached_property
    def last_slope(self) -> Integers:
        return last_of_each(self.starts, self.slopes)

    @cached_property
    def steepest(self) -> int:
        """The most that a unit costs or saves on one of the costed arcs."""
        rows = slice(self.costed)
        least = self.slopes[self.starts[rows]].min(initial=0)
        return max(-int(least), int(self.last_slope[rows].max(initial=0)))

    @property
    def longest_path(self) -> int:
        """No path or cycle that avoids the bypass costs or saves more than this a unit."""
        return self.steepest * len(self.supply)

    @cached_property
    def penalty(self) -> int:
        """More than any path costs a unit, even one that takes the bypass."""
        bypass = int(self.slopes[-1]) if self.bypass >= 0 else 0
        return max(self.least_penalty, self.longest_path + bypass + 1)

    @cached_property
    def volume(self) -> int:
        """No arc needs to carry more than this, unless the problem is unbounded."""
        rows = np.flatnonzero(self.unlimited)
        last_finite = np.maximum(self.starts[rows], self.starts[rows + 1] - 2)
        signed = self.supply, self.lower[self.lower != 0], self.ends[last_finite]
        return max(self.least_volume, total(abs(np.concatenate(signed))) + total(self.capacity))

    @property
    def is_small(self) -> bool:
        """Whether plain Python solves it in less time than numba takes to load."""
        return self.costed <= SMALL_ARCS and int(self.starts[self.costed]) <= SMALL_SEGMENTS

    @property
    def is_modest(self) -> bool:
        """Whether plain Python solves it in less time than numba takes to compile."""
        return self.costed <= 20 * SMALL_ARCS and len(self.slopes) <= 20 * SMALL_SEGMENTS

    @cached_property
    def curves(self) -> Curves:
        ends, slopes = Decimals(self.ends), Decimals(self.slopes)
        return Curves(Decimals(self.lower), self.unlimited, np.diff(self.starts), ends, slopes)

    def cost(self, flow: Integers) -> int:
        """What those flows cost on the costed arcs."""
        above, _ = self.segments_around(flow)
        return total_cost(self.starts, self.ends, self.slopes, flow[: self.costed], above)

    def excess(self, flow: Integers) -> Integers:
        """What each node has yet to send; where negative, to receive."""
        used = np.flatnonzero(flow != 0)
        amounts = flow[used]
        wide = self.supply.dtype == object or magnitude(amounts) * len(used) >= INT64_SAFE
        excess = self.supply.astype(object if wide else np.int64)
        amounts = amounts.astype(excess.dtype, copy=False)
        np.subtract.at(excess, self.tail[used], amounts)
        np.add.at(excess, self.head[used], amounts)
        return excess

    def within_bounds(self, flow: Integers) -> Integers:
        """The nearest flows that the first arcs can carry."""
        rows = slice(len(flow))
        flow = np.maximum(flow, self.lower[rows])
        return integers(np.where(self.unlimited[rows], flow, np.minimum(flow, self.capacity[rows])))

    def segments_around(self, flow: Integers) -> tuple[Rows, Rows]:
        return segments_around(self.starts, self.ends, flow)

    def restricted(self, rows: Rows, flow: Integers | None = None) -> "Problem":
        """With only those arcs; the others stay at `flow`.

        It keeps this problem's penalty, and has the volume to start from `flow`.
        """
        part = self.curves.take(rows)
        supply, volume = self.supply, 0
        if flow is not None:
            fixed = flow.copy()
            fixed[rows] = 0
            supply, volume = self.excess(fixed), total(abs(flow))
        return replace(
            self,
            supply=supply,
            tail=self.tail[rows],
            head=self.head[rows],
            lower=part.lower.units,
            unlimited=part.unlimited,
            starts=part.starts,
            ends=part.ends.units,
            slopes=part.slopes.units,
            costed=len(rows),
            bypass=-1,
            least_penalty=self.penalty,
            least_volume=volume,
        )
