"""Places names beside nodes that are too small to hold them, the most important first."""

from dataclasses import dataclass

import numpy as np

from pwlgui.model.values.decimals import Flags, Floats, Rows
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.geometry import Geometry
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.labels.tilted_boxes import NO_SLABS, TiltedBoxes, points, unit
from pwlgui.ui.canvas.looks.look import CROWD, Look
from pwlgui.ui.canvas.node_sizes import FEW_NODES

_HEIGHT = 11.5
_MOST = 120
_MOST_PLAIN_IN_A_CROWD = 8
_SIDES = np.array([1, -1, -1j, 1j])
_COVERED_COSINES = np.array([0.93, 0.93, 0.6, 0.6])
"""A name above or below its node covers a wider fan of arcs than one beside it."""
_MOST_ARCS_AVOIDED = 500


@dataclass(frozen=True)
class FarNames:
    """`tried` has each node that was to be named, and whether its name could be spared."""

    rows: list[int]
    places: TiltedBoxes
    tried: frozenset[tuple[int, bool]] = frozenset()


NO_NAMES = FarNames([], NO_SLABS)


def far_text(geometry: Geometry, look: Look, row: int) -> str:
    """The node's name, and in a small network its amount."""
    name = lettering.short_name(geometry.network.nodes.ids[row])
    is_small = len(geometry.xy) <= FEW_NODES and len(geometry.tail) <= CROWD
    return f"{name} {look.node_amount(row)}".rstrip() if is_small else name


def place_names(
    geometry: Geometry,
    look: Look,
    nodes: Rows,
    arcs: Rows,
    zoom: float,
    first: Rows,
    taken: TiltedBoxes,
    view: Floats | None,
    before: FarNames = NO_NAMES,
) -> FarNames:
    """The nodes in `first` lead, then sources and sinks, then the busiest. None covers `taken`.

    The names of `before` keep their places, if they were chosen from the same nodes.
    """
    rows, spare = _by_importance(geometry, look, nodes, arcs, first)
    if not rows.size:
        return NO_NAMES
    if (tried := frozenset(zip(rows.tolist(), spare.tolist(), strict=True))) == before.tried:
        return before
    names = [far_text(geometry, look, row) for row in rows.tolist()]
    wide = (np.array([lettering.width(name, "far") for name in names])[:, None] / 2 + 2) / zoom
    high = _HEIGHT / 2 / zoom
    body = np.maximum(geometry.sizes(rows, zoom), 3.5 / zoom)
    aside = _SIDES.real * (body[:, :1] + wide + 1 / zoom)
    offsets = aside + 1j * _SIDES.imag * (body[:, 1:] + high + 1 / zoom)
    centres = points(geometry.xy[rows])[:, None] + offsets
    places = TiltedBoxes(*np.broadcast_arrays(centres, np.complex128(1), wide, np.float64(high)))
    areas, penalty = places.bounds(), _crowding(geometry, rows, arcs)
    if view is not None:
        penalty[~boxes.within(areas, view)] = np.inf  # Cut off, it could read as another name.
    # A name that matters little takes its best side or none, and so keeps off the arcs.
    penalty[spare[:, None] & (penalty > penalty.min(axis=1, keepdims=True))] = np.inf
    obstacles = np.concatenate([taken.bounds(), boxes.around(geometry.xy[rows], body)])
    things, sides = _first_come(areas, penalty, obstacles)
    return FarNames(rows[things].tolist(), places.take((things, sides)), tried)


def _first_come(areas: Floats, penalty: Floats, obstacles: Floats) -> tuple[Rows, Rows]:
    """Each name in turn takes its best side that is still free. Those that do, and their sides."""
    every = np.asfortranarray(areas.reshape(-1, 4))
    blocked = np.asarray(boxes.overlapping(obstacles[:, None], every[None]).any(axis=0))
    blocked |= np.isinf(penalty).ravel()
    wishes = penalty.argsort(axis=1, kind="stable") + len(_SIDES) * np.arange(len(areas))[:, None]
    taken = []
    for places in wishes.tolist():
        if (place := next((each for each in places if not blocked[each]), None)) is not None:
            taken.append(place)
            blocked |= boxes.overlapping(every, every[place])
    return np.divmod(np.array(taken, np.int64), len(_SIDES))


def _by_importance(
    geometry: Geometry, look: Look, nodes: Rows, arcs: Rows, first: Rows
) -> tuple[Rows, Flags]:
    """The nodes to name, and which of them can be spared, as all their arcs are hidden."""
    table, count = geometry.network.nodes, len(geometry.xy)
    rank = np.abs(geometry.kinds)
    for column in table.curves.values():
        rank[column.rows] = 1
    rank[first] = 2
    rank[first[:1]] = 3
    if look.hidden:
        nodes = nodes[~look.hidden.nodes[nodes] | (rank[nodes] > 1)]
    weight = None if look.flows is None else look.weight[arcs]
    busy = sum(np.bincount(end[arcs], weight, count) for end in (geometry.tail, geometry.head))
    size = np.where(table.supply.floats != 0, np.abs(table.supply.floats), busy)[nodes]
    score = rank[nodes] + size / (2 * size.max(initial=0) or 1)
    if look.hidden:
        score[(np.asarray(busy)[nodes] == 0) & (rank[nodes] < 2)] -= 2
    most = _MOST
    if len(nodes) > _MOST:
        most = min(_MOST, int(np.count_nonzero(rank[nodes])) + _MOST_PLAIN_IN_A_CROWD)
        leading = np.sort(np.argpartition(-score, most)[:most])
        nodes, score = nodes[leading], score[leading]
    order = np.argsort(-score, kind="stable")
    return nodes[order], score[order] < 0


def _crowding(geometry: Geometry, rows: Rows, arcs: Rows) -> Floats:
    """For each side of those nodes, how much a name there would be in the way of their arcs."""
    place = np.full(len(geometry.xy), -1)
    place[rows] = np.arange(len(rows))
    lean = geometry.kinds[rows] * np.complex128(0.01)
    covered = np.zeros((len(rows), len(_SIDES)))
    for near, far in ((geometry.tail, geometry.head), (geometry.head, geometry.tail)):
        meeting = arcs[place[near[arcs]] >= 0]
        away = points(geometry.xy[far[meeting]] - geometry.xy[near[meeting]])
        np.add.at(lean, place[near[meeting]], unit(away))
        if len(arcs) <= _MOST_ARCS_AVOIDED:
            is_under = (unit(away)[:, None] * _SIDES.conj()).real > _COVERED_COSINES
            # An arrowhead is the greater loss.
            np.add.at(covered, place[near[meeting]], is_under * (2 + 2 * (near is geometry.head)))
    leaning = (unit(lean)[:, None] * _SIDES.conj()).real
    return np.asarray(covered + leaning + 0.6 * np.abs(_SIDES.imag))
