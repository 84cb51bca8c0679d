"""Of the cuts that prove a network infeasible, the one that explains it best."""

import numpy as np

from pwlgui.model.expansion.cuts import blockage
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Flags, Rows
from pwlgui.model.values.numbers import Number

_FEW_NODES = 6


def most_telling(network: Network, stranded: list[Flags]) -> Rows:
    """Choose the cut that best explains why there is no feasible flow.

    `stranded` flags the nodes that cannot send enough out, and those that cannot get enough.
    """
    reaches = [side[: network.expansion.world] for side in stranded]
    # A side that holds a hub may prove nothing without it. Then the other nodes do.
    for choices in (reaches, [~side for side in reaches]):
        cuts = [cut for cut in map(np.flatnonzero, choices) if blockage(network, cut)]
        if cuts and (network.periods or network.nodes.curves):
            return _earliest(network, cuts)
        if cuts:
            return min(cuts, key=lambda cut: max(len(cut), _FEW_NODES))
    return np.flatnonzero(reaches[0])


def _earliest(network: Network, cuts: list[Rows]) -> Rows:
    """One trouble alone, and the first in time: a need before a surplus, if both are brief."""
    parts = [_first_periods(network, cut) for cut in reversed(cuts)]
    cut = min(parts, key=lambda part: max(len(np.unique(_places(network, part)[1])), _FEW_NODES))
    for part in _connected_parts(network, cut)[:_FEW_NODES]:
        if _gap(network, part):
            cut = part
            break
    # "By autumn" is plainer than "from summer to autumn", and a store in between is not to blame.
    periods, rows = _places(network, cut)
    if network.unrolled.node_curves.get("store") and (first := int(periods.min())):
        cells = np.unique(rows[cut < network.expansion.cells])
        earlier = (np.arange(first)[:, None] * len(network.nodes) + cells).ravel()
        if _gap(network, longer := np.concatenate([earlier, cut])) >= _gap(network, cut):
            return longer
    return cut


def _places(network: Network, cut: Rows) -> tuple[Rows, Rows]:
    """The period and the row of each of the cut's nodes."""
    return np.divmod(network.expansion.cells_at(cut), len(network.nodes))


def _gap(network: Network, cut: Rows) -> Number:
    found = blockage(network, cut)
    return found.needed - found.available if found else 0


def _first_periods(network: Network, cut: Rows) -> Rows:
    """The cut without later periods that its proof does not need."""
    periods, _ = _places(network, cut)
    early, late = int(periods.min()), int(periods.max())
    while early < late:
        middle = (early + late) // 2
        if _gap(network, cut[periods <= middle]):
            late = middle
        else:
            early = middle + 1
    return np.asarray(cut[periods <= late], np.int64)


def _connected_parts(network: Network, cut: Rows) -> list[Rows]:
    plain = network.expansion.plain
    inside = np.zeros(len(plain.supply), bool)
    inside[cut] = True
    within = inside[plain.tail] & inside[plain.head]
    tail, head, leader = plain.tail[within], plain.head[within], np.arange(len(inside))
    while (leader[tail] != leader[head]).any():
        ends = leader[tail], leader[head]
        np.minimum.at(leader, np.maximum(*ends), np.minimum(*ends))
        while (leader[leader] != leader).any():
            leader = leader[leader]
    order = np.argsort(leader[cut], kind="stable")
    return np.split(cut[order], np.flatnonzero(np.diff(leader[cut][order])) + 1)
