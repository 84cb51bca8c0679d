"""Colours, widths and labels for graphs that other programs draw."""

from dataclasses import dataclass

import numpy as np

from pwlgui.formats.exchange import Export
from pwlgui.model.decimals import Floats
from pwlgui.model.numbers import brief

NODE_SIZE = 44
_SOURCE, _SINK, _PLAIN = "#BFE3C9", "#F7D3B5", "#F2F2F2"
_UNSOLVED, _IDLE, _UNLIMITED = "#555555", "#BBBBBB", "#2A788E"
# From nearly empty to full, darker as it fills, so that it reads without colour vision too.
_FULLNESS = np.array([(122, 209, 81), (34, 168, 132), (42, 120, 142), (65, 68, 135), (68, 1, 84)])


@dataclass(frozen=True)
class Look:
    colour: str
    width: float
    label: str


class Looks:
    def __init__(self, export: Export) -> None:
        self._network = export.network.effective
        self._optimum = export.optimum
        self._flows: Floats = np.zeros(len(self._network.arcs))
        if self._optimum:
            self._flows = self._optimum.flow_column.floats
        self._largest = float(np.abs(self._flows).max(initial=0))

    def node_colour(self, row: int) -> str:
        supply = self._network.nodes.supply.units[row]
        return _SOURCE if supply > 0 else _SINK if supply < 0 else _PLAIN

    def arc(self, row: int) -> Look:
        curves, flow = self._network.arcs.curves, float(self._flows[row])
        capacity = None if curves.unlimited[row] else curves.capacity[row]
        if self._optimum is None:
            first, last = (
                curves.slopes[at] for at in (curves.starts[row], curves.starts[row + 1] - 1)
            )
            cost = brief(first) if first == last else f"{brief(first)}…{brief(last)}"
            return Look(_UNSOLVED, 1, f"{brief(capacity)} @ {cost}")
        label = f"{brief(self._optimum.flow_column[row])} / {brief(capacity)}"
        if not flow:
            return Look(_IDLE, 1, label)
        width = round(1.5 + 4.5 * abs(flow) / self._largest, 1)
        if flow > 0 and capacity is None:
            return Look(_UNLIMITED, width, label)
        room = (curves.capacity if flow > 0 else curves.lower).floats[row]
        at = min(1.0, flow / room) * (len(_FULLNESS) - 1)
        low = min(int(at), len(_FULLNESS) - 2)
        mixed = _FULLNESS[low] + (at - low) * (_FULLNESS[low + 1] - _FULLNESS[low])
        return Look("#" + bytes(mixed.round().astype(int).tolist()).hex().upper(), width, label)
