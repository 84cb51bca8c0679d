"""What a look shows of the nodes' curves."""

from dataclasses import replace

import numpy as np

from pwlgui.drawing.node_text import amount_in_brief, tags_of
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.ui.canvas.looks.look import Look


def with_node_curves(
    look: Look, network: Network, solution: Solution | None, baseline: Solution | None = None
) -> Look:
    """Without an optimal answer, the tags say what the curves allow."""
    network = solution.network if solution else network
    if not network.nodes.curves:
        return look
    if solution is None or solution.status != "optimal":
        return replace(look, node_doings=lambda row: tags_of(network, None, row))
    return replace(
        look,
        node_amount=lambda row: amount_in_brief(solution, row),
        node_doings=lambda row: tags_of(network, solution, row, baseline),
        short_nodes=np.flatnonzero(
            (solution.unmet.units > 0) | (solution.amount("store").units < 0)
        ),
    )
