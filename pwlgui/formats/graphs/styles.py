"""Colours, widths and labels for graphs that other programs draw."""

from dataclasses import dataclass

import numpy as np

from pwlgui.drawing.appearance import (
    FULLNESS_COLOURS,
    curve_in_brief,
    flow_in_brief,
    fullness,
    with_delay,
    with_transit,
)
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Floats

NODE_SIZE = 44
_SOURCE, _SINK, _PLAIN = "#BFE3C9", "#F7D3B5", "#F2F2F2"
_UNSOLVED = "#555555"
_BY_FULLNESS = [colour.upper() for colour in FULLNESS_COLOURS.values()]


@dataclass(frozen=True)
class Look:
    colour: str
    width: float
    label: str


class Looks:
    def __init__(self, network: Network, optimum: Solution | None) -> None:
        self._network = network
        self._optimum = optimum
        self._flows: Floats = np.zeros(len(self._network.arcs))
        if self._optimum:
            self._flows = self._optimum.flow_column.floats
            self._fullness = fullness(self._optimum)
        self._largest = float(np.abs(self._flows).max(initial=0))

    def node_colour(self, row: int) -> str:
        nodes = self._network.effective.nodes
        supply = nodes.supply.units[row] or int(nodes.make.present[row]) - nodes.sell.present[row]
        return _SOURCE if supply > 0 else _SINK if supply < 0 else _PLAIN

    def arc(self, row: int) -> Look:
        if self._optimum is None:
            label = with_delay(curve_in_brief(self._network, row), self._network, row)
            return Look(_UNSOLVED, 1, label)
        flow = abs(float(self._flows[row]))
        width = round(1.5 + 4.5 * flow / self._largest, 1) if flow else 1
        label = with_transit(flow_in_brief(self._optimum, row, signed=True), self._optimum, row)
        return Look(_BY_FULLNESS[self._fullness[row]], width, label)
