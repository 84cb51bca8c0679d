"""The residual graph G(f) of any flow, as columns to draw."""

from dataclasses import dataclass

import numpy as np

from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Decimals, Flags, Rows, integers


@dataclass(frozen=True)
class ResidualArcs:
    """One row a residual arc, the forward ones first. `room` is 0 where it is `unlimited`."""

    arc: Rows
    forward: Flags
    room: Decimals
    unlimited: Flags
    unit_cost: Decimals

    def __len__(self) -> int:
        return len(self.arc)


def residual_arcs(network: Network, flows: Decimals) -> ResidualArcs:
    curves = network.working_curves
    places = max(flows.places, curves.ends.places, curves.lower.places)
    flow, ends, lower = flows.at(places), curves.ends.at(places), curves.lower.at(places)
    above, below = curves.segments_at(flows)

    unlimited = curves.unlimited & (above == curves.starts[1:] - 1)
    room_ahead = np.where(unlimited, 0, ends[above] - flow)
    floor = np.where(below == curves.starts[:-1], lower, np.maximum(ends[below - 1], lower))
    room_behind = flow - floor

    ahead, behind = np.flatnonzero(unlimited | (room_ahead > 0)), np.flatnonzero(room_behind > 0)
    slopes = curves.slopes.units
    unit_cost = np.concatenate([slopes[above[ahead]], -slopes[below[behind]]])
    return ResidualArcs(
        np.concatenate([ahead, behind]),
        np.arange(len(ahead) + len(behind)) < len(ahead),
        Decimals(integers(np.concatenate([room_ahead[ahead], room_behind[behind]])), places),
        np.concatenate([unlimited[ahead], np.zeros(len(behind), bool)]),
        Decimals(unit_cost, curves.slopes.places),
    )
