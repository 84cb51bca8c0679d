"""How large each node is drawn: large enough for its text, as far as its neighbours allow."""

from typing import NamedTuple

import numpy as np

from pwlgui.drawing.node_text import share_in_brief, supply_in_brief
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.ui.canvas.labels import lettering

FEW_NODES = 40
USUAL_SCALE = 1.3
"""How far nodes grow against distances when seen from afar. A few with room grow further."""
_MOST_SCALE = 3.0
_MEASURED_NODES = 1500
_GAP = 5.0


class Wishes(NamedTuple):
    """Half sizes: `half` holds a node's name and amount, and a width of `least` its name."""

    half: Floats
    least: Floats


class Sizes(NamedTuple):
    """The half sizes at full zoom, how far each node may be enlarged, and how far any is."""

    half: Floats
    scales: Floats
    most_scale: float


def wishes_of(network: Network) -> Wishes:
    nodes, kinds = network.nodes, network.nodes.kinds
    if len(nodes) <= _MEASURED_NODES:
        names = np.array([lettering.width(lettering.short_name(n), "name") for n in nodes.ids])
    else:
        names = np.minimum(np.fromiter(map(len, nodes.ids), np.float64) * 9.5, 130)
    text = names.copy()
    # Where amounts are limits, a solved node reads `sends 5 of 8`, which may be set a bit narrow.
    is_limit = np.where(
        kinds > 0,
        network.balance != "exact",
        nodes.shortage.present | (network.balance == "max-flow"),
    )
    decimals = lettering.width("≈0.00", "label") * (network.totals_of or network).has_gains
    terminals = np.arange(len(nodes)) if network.totals_of else np.flatnonzero(nodes.supply.floats)
    for row in terminals[:_MEASURED_NODES].tolist():
        if is_limit[row] and (supply := nodes.supply[row]) and not network.supplies_and_needs(row):
            width = 0.85 * lettering.width(share_in_brief(supply, supply), "label") + decimals
        else:
            width = lettering.width(supply_in_brief(network, row), "label")
        text[row] = max(text[row], width)
    high = np.where(kinds != 0, 22.0, 19.0)
    least, wide = (
        np.maximum(each / 2 + np.where(kinds < 0, 15, 9), high + 4 * (kinds < 0))
        for each in (names, text)
    )
    return Wishes(np.column_stack([wide, high]), least)


def _neighbours(xy: Floats) -> tuple[Rows, Rows]:
    """Each pair of nodes that could come to touch, in both orders."""
    reach = np.inf if len(xy) <= FEW_NODES else 44 * USUAL_SCALE + _GAP
    order = np.argsort(xy[:, 1])
    y = xy[order, 1]
    counts = np.maximum(np.searchsorted(y, y + reach) - np.arange(len(y)) - 1, 0)
    first = np.arange(len(y)).repeat(counts)
    second = first + 1 + np.arange(len(first)) - (np.cumsum(counts) - counts).repeat(counts)
    first, second = order[first], order[second]
    near = np.abs(xy[first, 0] - xy[second, 0]) < 5 * reach
    return np.append(first[near], second[near]), np.append(second[near], first[near])


def sizes_at(xy: Floats, wishes: Wishes) -> Sizes:
    """A node gives up its enlargement, and then its amount's width, rather than touch another."""
    if not 1 < len(xy) <= _MEASURED_NODES:
        return Sizes(wishes.half, np.full(len(xy), USUAL_SCALE), USUAL_SCALE)
    node, other = _neighbours(xy)
    apart = np.abs(xy[node] - xy[other]) - _GAP

    def least_of_each(values: Floats, start: float) -> Floats:
        found = np.full(len(xy), start)
        np.minimum.at(found, node, values)
        return found

    half, extra = wishes.half.copy(), wishes.half[:, 0] - wishes.least
    spare = apart[:, 0] - wishes.least[node] - wishes.least[other]
    share = spare / np.maximum(extra[node] + extra[other], 1e-9)
    is_level = apart[:, 1] < half[node, 1] + half[other, 1]
    half[:, 0] = wishes.least + extra * least_of_each(np.where(is_level, share, 1), 1.0).clip(0)
    room, most = apart / (half[node] + half[other]), USUAL_SCALE
    if len(xy) <= FEW_NODES:
        # Side by side, most of the distance is left for an arc and its label.
        usual = np.median(least_of_each((room * (0.55, 0.75)).max(axis=1), _MOST_SCALE))
        most = max(most, float(usual))
    return Sizes(half, least_of_each(room.max(axis=1), most).clip(1), most)
