"""An answer, with its evidence."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from pwlgui.model.cuts import explain_cut, explain_cycle
from pwlgui.model.decimals import INT64_SAFE, Decimals, Rows
from pwlgui.model.names import Names
from pwlgui.model.network import Network
from pwlgui.model.numbers import Number
from pwlgui.model.text import mark

Status: TypeAlias = Literal["optimal", "infeasible", "unbounded"]

STATUS_NAMES = {
    "optimal": mark("Optimal"),
    "infeasible": mark("Infeasible"),
    "unbounded": mark("Unbounded"),
}
METHOD_NAMES = {
    "auto": mark("Automatic"),
    "path": mark("Least-cost paths"),
    "cycle": mark("Negative cycles"),
    "simplex": mark("Network simplex"),
}


class ById(Mapping[str, Number]):
    """A column read by id; a number is only made when it is asked for."""

    def __init__(self, ids: Names, column: Decimals) -> None:
        self._ids = ids if len(column) else Names()
        self._column = column

    def __getitem__(self, name: str) -> Number:
        return self._column[self._ids.index[name]]

    def __iter__(self) -> Iterator[str]:
        return iter(self._ids)

    def __len__(self) -> int:
        return len(self._ids)

    def __repr__(self) -> str:
        return repr(dict(self))


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """Columns and rows follow `network`, the snapshot that was solved.

    `warm` is whatever the solver wants to remember for a start from this answer.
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

    def __repr__(self) -> str:
        return f"<Solution: {self.status}, cost {self.cost}, by {self.method}>"

    @property
    def flows(self) -> Mapping[str, Number]:
        return ById(self.network.arcs.ids, self.flow_column)

    @property
    def prices(self) -> Mapping[str, Number]:
        return ById(self.network.nodes.ids, self.price_column)

    @property
    def cut(self) -> list[str]:
        return list(self.network.nodes.ids.take(self.cut_rows))

    @property
    def cycle(self) -> list[str]:
        return list(self.network.arcs.ids.take(self.cycle_rows))

    @property
    def message(self) -> str:
        """Why there is no optimum; empty where there is one."""
        if self.status == "infeasible":
            return explain_cut(self.network, self.cut_rows)
        return explain_cycle(self.network, self.cycle_rows) if self.status == "unbounded" else ""

    @cached_property
    def arc_costs(self) -> Decimals:
        return self.network.effective.arcs.curves.costs(self.flow_column)

    @cached_property
    def outflow(self) -> Decimals:
        return net_outflow(self.network, self.flow_column)

    @property
    def delivered(self) -> Number:
        return -self.outflow.take(self.network.sinks).total()


def net_outflow(network: Network, flows: Decimals) -> Decimals:
    """What leaves each node, less what enters it."""
    used = np.flatnonzero(flows.units)
    units = flows.units[used]
    if flows.magnitude * len(used) >= INT64_SAFE:
        units = units.astype(object)
    outflow = np.zeros(len(network.nodes), units.dtype)
    np.add.at(outflow, network.arcs.tail[used], units)
    np.subtract.at(outflow, network.arcs.head[used], units)
    return Decimals(outflow, flows.places)
