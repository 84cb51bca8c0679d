"""Other programs' coordinates, made fit for the canvas."""

from dataclasses import replace

import numpy as np

from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Flags, Floats

ARC_LENGTH = 200.0
USABLE_LENGTHS = (50.0, 2000.0)
FARTHEST = 1e7
_LEGIBLE_LENGTHS = (25.0, 20_000.0)


def is_out_of_scale(network: Network) -> bool:
    """Whether the nodes would cover each other or be specks, as they do in degrees or metres."""
    xy = network.nodes.xy
    known = np.isfinite(xy.sum(axis=1))
    if known.sum() < 2:
        return False
    least, most = _LEGIBLE_LENGTHS
    return not least <= _usual_length(network, xy, known) <= most


def rescaled(network: Network) -> Network:
    """The same shape, with arcs of the usual length."""
    return fitted(network, False, [], (ARC_LENGTH, ARC_LENGTH))


def fitted(
    network: Network,
    geographic: bool,
    notes: list[str],
    lengths: tuple[float, float] = USABLE_LENGTHS,
) -> Network:
    """Positions that are usable stay as they are; others keep their shape and change scale."""
    xy = network.nodes.xy
    known = np.isfinite(xy.sum(axis=1))
    if not known.any():
        return network
    if geographic:
        xy = _north_up(xy, known)
        notes.append(tr("Map coordinates are drawn north up, and scaled to suit the canvas."))
    length = _usual_length(network, xy, known)
    usable = lengths[0] <= length <= lengths[1] or known.sum() == 1
    if usable and not geographic and np.abs(xy[known]).max() <= FARTHEST:
        return network
    if not length and known.sum() > 1:
        notes.append(tr("All nodes have the same position, so the positions were left out."))
        xy = np.full_like(xy, np.nan)
    else:
        xy = xy - xy[known].min(axis=0)
        length = max(length, xy[known].max() * ARC_LENGTH / FARTHEST)
        xy = np.round(xy / (length or 1) * ARC_LENGTH, 2)
        if not geographic:
            notes.append(tr("Positions were scaled to suit the canvas."))
    return replace(network, nodes=replace(network.nodes, xy=xy))


def _north_up(xy: Floats, known: Flags) -> Floats:
    x, y = xy[:, 0], xy[:, 1]
    if np.abs(x[known]).max() <= 360 and np.abs(y[known]).max() <= 90:
        if np.ptp(x[known] % 360) < np.ptp(x[known]) - 1:
            x = x % 360  # The map straddles the date line.
        x = x * np.cos(np.radians(y[known].mean()))
    return np.column_stack([x, -y])


def _usual_length(network: Network, xy: Floats, known: Flags) -> float:
    lengths = np.hypot(*(xy[network.arcs.tail] - xy[network.arcs.head]).T)
    if (lengths := lengths[lengths > 0]).size:
        return float(np.median(lengths))
    return float(np.ptp(xy[known], axis=0).max() / np.sqrt(known.sum()))
