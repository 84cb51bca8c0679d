"""The look of an answer with some limits picked out, such as those that leave a node short."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.ui.canvas.looks.look import Look, Stroke


def with_limits(look: Look, limits: Sequence[Spot], period: int, meaning: str) -> Look:
    """Only those of the period that is shown are marked, so that each can be seen to be reached."""
    shown = [spot for spot in limits if period in (spot.period, ALL_PERIODS)]
    arcs = np.array(sorted({spot.row for spot in shown if spot.role == FLOW}), np.int64)
    nodes = np.array(sorted({spot.row for spot in shown if spot.role != FLOW}), np.int64)
    mark = Stroke("scenario", meaning) if shown else None
    return replace(look, marked_arcs=arcs, ringed_nodes=nodes, mark=mark)
