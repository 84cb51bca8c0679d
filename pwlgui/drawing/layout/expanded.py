"""Places the plain form of a network so that the user's own drawing can be recognised in it."""

from dataclasses import replace

import numpy as np

from pwlgui.drawing.layout.arrange import with_positions
from pwlgui.drawing.layout.clutter import clutter, is_small
from pwlgui.drawing.layout.sketch import ARC_LENGTH, Sketch, node_widths
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.model.watch import Watch

_PLACES_TRIED = 9


def placed_like(plain: Network, network: Network, watch: Watch | None = None) -> Network:
    """Lay out a plain form after the user's own drawing.

    `plain` is the plain form of `network`. Each period is a copy of the drawing, below the one
    before. A node's inlet stands just before it, and Source and Sink stand around the whole, where
    their arcs disturb least.
    """
    if not len(network.nodes):
        return plain
    expansion, xy = network.expansion, with_positions(network, watch=watch).nodes.xy
    count, inlets = len(xy), expansion.inlets
    widths = node_widths(plain, np.arange(len(plain.nodes)))
    stride = max(ARC_LENGTH, widths.max() + 80)
    with_inlets = np.unique(inlets % count)
    xy = _with_room_before(xy - xy.min(axis=0), with_inlets, stride)
    if network.periods:
        xy = xy * [max(1, widths.max() / node_widths(network, np.arange(count)).max() * 0.8), 1]
    periods = np.repeat(np.arange(network.period_count), count)[:, None]
    cells = np.tile(xy, (network.period_count, 1))
    # Copies of a tall drawing lean, or a store's arc would run through the nodes beneath it.
    height = np.ptp(xy[:, 1])
    cells = cells + periods * [stride / 3 if height else 0, height + ARC_LENGTH * 0.7]
    places = np.vstack([cells, cells[inlets] - [stride, 0]])
    rows = np.arange(len(plain.nodes))
    placed = plain.moved(rows, np.round(_with_hubs(plain, places, stride)))
    return _with_return_bent(placed) if len(rows) - len(places) == 2 else placed


def node_periods(network: Network) -> Rows:
    """The period of each node of the plain form, but for Source and Sink, which come last."""
    count = len(network.nodes)
    return np.append(np.arange(count * network.period_count), network.expansion.inlets) // count


def busiest_period(network: Network, plain: Network, arcs: Rows) -> int | None:
    """The period that those arcs of the plain form touch most, if they touch any."""
    periods = node_periods(network)
    ends = np.append(plain.arcs.tail[arcs], plain.arcs.head[arcs])
    touches = np.bincount(periods[ends[ends < len(periods)]])
    return int(touches.argmax()) if touches.size else None


def _with_return_bent(plain: Network) -> Network:
    """The arc from Sink to Source, which is the last, passes above all that lies between them."""
    xy, bend = plain.nodes.xy, plain.arcs.bend.copy()
    (_, source), (_, sink), top = xy[-2], xy[-1], xy[:-2, 1].min()
    if top <= source == sink <= xy[:-2, 1].max():
        bend[-1] = np.round((source - top) * 1.5 + ARC_LENGTH / 2)
    return replace(plain, arcs=replace(plain.arcs, bend=bend))


def _with_room_before(xy: Floats, rows: Rows, stride: float) -> Floats:
    """Each column of nodes in `rows` moves right by a stride, with all that lies beyond it."""
    columns = np.sort(xy[rows, 0])
    columns = columns[np.diff(columns, prepend=-np.inf) > stride / 2]
    shifts = np.searchsorted(columns - stride / 4, xy[:, 0], side="right")
    return np.column_stack([xy[:, 0] + stride * shifts, xy[:, 1]])


def _with_hubs(plain: Network, places: Floats, stride: float) -> Floats:
    (left, top), (right, bottom) = places.min(axis=0), places.max(axis=0)
    # A hub with a tall column of neighbours stands well back, so that its arcs fan out.
    aside, above = max(stride, (bottom - top) / 3), max(ARC_LENGTH * 0.8, (right - left) / 7)
    middle = (top + bottom) / 2
    hubs = range(len(places), len(plain.nodes))
    gives = [hub in plain.arcs.tail and hub == hubs[0] for hub in hubs]
    homes = [(left - aside if first else right + aside, middle) for first in gives]
    xy = np.vstack([places, *homes])
    sketch = Sketch.of(plain, np.arange(len(xy)))
    if not hubs or not is_small(sketch, 1):
        return xy
    along = np.linspace(left - 1.5 * aside, right + 1.5 * aside, _PLACES_TRIED)
    others = [(x, y) for y in (top - above, bottom + above) for x in along]
    for hub in [*hubs, *hubs]:
        drawings = np.repeat(xy[None], len(others) + 2, axis=0)
        drawings[1:, hub] = [homes[hub - hubs[0]], *others]
        xy = drawings[clutter(sketch, drawings).argmin()]
    return xy
