"""Edits of where things are."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from pwlgui.editor.selection import Selection
from pwlgui.model.details import Backdrop, Note
from pwlgui.model.items import Point
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Floats, Rows

GRID = 20.0
X, Y = 0, 1


def with_backdrop(network: Network, backdrop: Backdrop | None) -> Network:
    return replace(network, details=replace(network.details, backdrop=backdrop))


def with_notes(network: Network, notes: Iterable[Note]) -> Network:
    return replace(network, details=replace(network.details, notes=tuple(notes)))


def moved_note(note: Note, offset: Floats) -> Note:
    x, y = np.add(note.position, offset).tolist()
    return replace(note, position=(x, y))


def shifted(network: Network, rows: Rows, notes: frozenset[int], offset: Floats) -> Network:
    network = network.moved(rows, np.round(network.nodes.xy[rows] + offset, 2))
    if not notes:
        return network
    every = enumerate(network.details.notes)
    return with_notes(network, (moved_note(n, offset) if i in notes else n for i, n in every))


def aligned(network: Network, selection: Selection, axis: int) -> Network:
    """All at the mean on that axis."""
    rows = selection.node_rows(network)
    xy = network.nodes.xy[rows]
    xy[:, axis] = np.round(xy[:, axis].mean())
    return network.moved(rows, xy)


def distributed(network: Network, selection: Selection, axis: int) -> Network:
    """Evenly spaced between the outer two, in their present order."""
    rows = selection.node_rows(network)
    rows = rows[np.argsort(network.nodes.xy[rows, axis], kind="stable")]
    xy = network.nodes.xy[rows]
    xy[:, axis] = np.round(np.linspace(xy[0, axis], xy[-1, axis], len(rows)), 2)
    return network.moved(rows, xy)


def snapped(point: Floats, others: Floats, reach: float, grid: bool) -> tuple[Floats, list[Floats]]:
    """`point`, drawn into line with a neighbour or onto the grid; and the neighbours it met."""
    result = np.round(point / GRID) * GRID if grid else np.round(point)
    guides = []
    for axis in (X, Y):
        near = others[np.abs(others[:, axis] - point[axis]) <= reach]
        if len(near):
            guides.append(near[np.abs(near - point).sum(axis=1).argmin()])
            result[axis] = guides[-1][axis]
    return result, guides


def free_spot(network: Network, near: Point) -> Point:
    """The first place to the right of `near` with no node close by."""
    spot = np.round(np.array(near) / GRID) * GRID
    # Bounded, since far enough out a float swallows the step.
    for _ in range(2 * len(network.nodes)):
        if not (np.abs(network.nodes.xy - spot) < (5 * GRID, 3 * GRID)).all(axis=1).any():
            break
        spot[X] += 9 * GRID
    return float(spot[X]), float(spot[Y])


def _places(network: Network) -> Floats:
    return np.vstack([network.nodes.xy, *(note.position for note in network.details.notes)])


def free_centre(network: Network, part: Network, near: Floats | None) -> Floats | None:
    """Where to centre a copy so that it lands on nothing: at `near`, or beside what is there."""
    if not len(places := _places(part)):
        return near

    def cells(points: Floats) -> NDArray[np.complex128]:
        return np.asarray(np.floor(points / (2 * GRID)) @ np.array([1, 1j]))

    centre, extent = places.mean(axis=0), np.ptp(places, axis=0)
    offset = np.zeros(2) if near is None else np.round((near - centre) / GRID) * GRID
    around = np.array([across + down for across in (-1, 0, 1) for down in (-1j, 0, 1j)])
    taken = np.unique(cells(_places(network))[:, None] + around)
    axis = Y if extent[Y] <= extent[X] else X
    step = np.ceil(extent[axis] / GRID + 5) * GRID
    # Bounded, since far enough out a float swallows the step.
    for tries in range(100):
        if not np.isin(cells(places + offset), taken).any():
            break
        offset[axis] += step * 2 ** max(0, tries - 30)
    return np.asarray(centre + offset)
