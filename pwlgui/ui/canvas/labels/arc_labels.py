"""Places each arc's label where that arc runs alone, clear of nodes and of other labels."""

from dataclasses import dataclass, replace

import numpy as np

from pwlgui.drawing.appearance import shortened
from pwlgui.model.values.decimals import Flags, Floats, Rows
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.arc_shapes import line_boxes
from pwlgui.ui.canvas.geometry import Geometry, points_on
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.labels.far_names import NO_NAMES, FarNames
from pwlgui.ui.canvas.labels.node_tags import NO_TAGS, Tags
from pwlgui.ui.canvas.labels.tilted_boxes import NO_SLABS, Options, TiltedBoxes, points, unit
from pwlgui.ui.canvas.looks.look import CROWD, Look
from pwlgui.ui.canvas.rows import is_among
from pwlgui.ui.canvas.viewport import label_scale, line_scale

HEIGHT, _FURTHER_LINE = 17.0, 14.0
_ASIDE = 42.0
_ELBOW_ROOM = 9.0
_MOST_WITH_ASIDES = 30
_MOST_PLACED_FINELY = 40
_MOST_PAIRS = 4000
"""Of a label and a line near it, in a crowd. Less important labels are left out beyond this."""
_MOST_HIDDEN = 0.65
"""Of an arc's length. A label that would hide more stands alongside, if there is room."""

# Faults of a place. Lying at an arc's very end rather than its middle counts 0.6.
_ON_FAINT_ARC, _NEAR_ARC, _TURNED, _UPRIGHT, _NEAR_NODE = 0.15, 0.5, 1.2, 1.5, 4
_TURNED_ON_ARC, _ON_ARC, _ALONGSIDE, _LAST_RESORT = 8, 30, 3, 1000


@dataclass(frozen=True)
class Labels:
    """`tied` has the places in `rows` of labels that stand off their arcs.

    `tried` are the arcs for which a place was sought.
    """

    rows: list[int]
    texts: list[str]
    places: TiltedBoxes
    tied: list[int]
    names: FarNames = NO_NAMES
    tried: frozenset[int] = frozenset()
    tags: Tags = NO_TAGS

    @property
    def boxes(self) -> Floats:
        return self.places.bounds()

    def without(self, arcs: Rows) -> "Labels":
        kept = np.flatnonzero(~is_among(self.rows, arcs)).tolist()
        tied = [place for place, index in enumerate(kept) if index in self.tied]
        rows, texts = [self.rows[k] for k in kept], [self.texts[k] for k in kept]
        return Labels(rows, texts, self.places.take(kept), tied, self.names)

    def joined(self, other: "Labels") -> "Labels":
        tied = [*self.tied, *(len(self.rows) + index for index in other.tied)]
        places = self.places.joined(other.places)
        return Labels(self.rows + other.rows, self.texts + other.texts, places, tied, self.names)


NO_LABELS = Labels([], [], NO_SLABS, [])


def _half_sizes(look: Look, rows: list[int], texts: list[str], zoom: float) -> Floats:
    widths = [
        lettering.width(text, "strong" if look.stroke(row).strong else "label")
        for row, text in zip(rows, texts, strict=True)
    ]
    heights = [HEIGHT + _FURTHER_LINE * text.count("\n") for text in texts]
    sizes = np.column_stack([np.array(widths) + 9, heights])
    return np.asarray(sizes / 2 * label_scale(zoom))


def reworded(before: Labels, look: Look, wanted: Rows, zoom: float) -> Labels | None:
    """The look's texts in the old places; `None` if any needs a new place, or a wider one."""
    texts = {row: text for row in wanted.tolist() if (text := look.arc_label(row))}
    if not texts.keys() <= before.tried:
        return None
    kept = before.without(np.array([row for row in before.rows if row not in texts], np.int64))
    new = [texts[row] for row in kept.rows]
    wide, high = _half_sizes(look, kept.rows, new, zoom).T
    if (wide > kept.places.wide).any() or (high > kept.places.high).any():
        return None
    return replace(
        kept, texts=new, places=kept.places._replace(wide=wide, high=high), tried=frozenset(texts)
    )


def place(
    geometry: Geometry,
    look: Look,
    wanted: Rows,
    insisted: int,
    arcs: Rows,
    bodies: TiltedBoxes,
    zoom: float,
    view: Floats | None,
) -> Labels:
    """Labels for the `wanted` arcs, in that order, among `arcs` and off the `bodies`.

    The first `insisted` take the least bad place where none is clear; the others are left out.
    A list of tiers, or a delayed arc's label, that finds no place of its own is cut short.
    """
    texts = [look.arc_label(row) for row in wanted.tolist()]
    has_text = np.array([bool(text) for text in texts], bool)
    rows, texts, insisted = wanted[has_text], [*filter(None, texts)], has_text[:insisted].sum()
    if not texts:
        return NO_LABELS
    placed, astray = _placed(geometry, look, rows, texts, insisted, arcs, bodies, zoom, view)
    placed = replace(placed, tried=frozenset(rows.tolist()))
    long = [thing for thing in astray.tolist() if shortened(texts[thing]) != texts[thing]]
    if not long or len(rows) > _MOST_PLACED_FINELY:
        return placed
    kept = placed.without(rows[long])
    short, taken = [shortened(texts[thing]) for thing in long], kept.places.grown(1.5 / zoom)
    insisted = sum(thing < insisted for thing in long)
    again = _placed(geometry, look, rows[long], short, insisted, arcs, bodies, zoom, view, taken)
    return kept.joined(again[0])


def _placed(
    geometry: Geometry,
    look: Look,
    rows: Rows,
    texts: list[str],
    insisted: int,
    arcs: Rows,
    bodies: TiltedBoxes,
    zoom: float,
    view: Floats | None,
    others: TiltedBoxes = NO_SLABS,
) -> tuple[Labels, Rows]:
    """Also the places in `rows` of those that are left out, or could be taken for another arc's."""
    offsets = geometry.network.arcs.label[rows]
    by_hand = ~np.isnan(offsets[:, 0])
    half = _half_sizes(look, rows.tolist(), texts, zoom)
    options = _options(geometry, rows, half, len(arcs), zoom)
    as_placed = options.penalty[by_hand]
    if view is not None:
        options.penalty[~boxes.within(options.bounds, view)] = np.inf
    options.avoid(bodies.joined(others))
    options.avoid(bodies.grown(14 * line_scale(zoom)), _NEAR_NODE)  # Room for arrowheads.
    crossed = _crossings(options, geometry, look, rows, arcs, zoom, insisted)
    options.penalty[insisted:][crossed[insisted:]] = np.inf
    options.penalty[by_hand] = as_placed
    things, places = options.chosen(1.5 * label_scale(zoom), by_hand)
    aside = np.where(by_hand[things], np.hypot(*offsets[things].T) > HEIGHT, places < 4)
    taken, astray = options.places.take((things, places)), np.ones(len(rows), bool)
    astray[things] = crossed[things, places] & (options.penalty[things, places] >= _ON_ARC)
    kept = [texts[thing] for thing in things.tolist()]
    placed = Labels(rows[things].tolist(), kept, taken, np.flatnonzero(aside).tolist())
    return placed, np.flatnonzero(astray)


def _options(geometry: Geometry, rows: Rows, half: Floats, among: int, zoom: float) -> Options:
    """Four places beside each arc, then level ones along it, then the same turned to follow it."""
    t = np.linspace(0.06, 0.94, 45 if len(rows) <= _MOST_PLACED_FINELY and among <= CROWD else 13)
    along = points(points_on(geometry.curves(rows), t))
    heading = unit(np.gradient(along, axis=1))
    heading = np.where(heading.real < -0.01, -heading, heading)
    middle = along[:, [len(t) // 2]]
    way = heading[:, [len(t) // 2]]
    # How far a level label reaches across its arc, and along it.
    across = half[:, :1] * np.abs(way.imag) + half[:, 1:] * np.abs(way.real) + 8 * line_scale(zoom)
    covered = (half / np.maximum(np.abs(np.hstack([way.real, way.imag])), 1e-9)).min(axis=1) * 2
    far = np.maximum(_ASIDE, across + _ASIDE / 2)
    beside = middle + 1j * way * np.hstack([-far, far, -across, across])
    centres = np.hstack([beside, along, along])
    axes = np.hstack([np.ones_like(beside), np.ones_like(along), heading])
    off_middle = np.abs(t - 0.5) * 1.4 + np.zeros(along.shape)
    # Among many arcs, labels that stand aside would only add to the clutter.
    aside = np.full(beside.shape, _LAST_RESORT if among <= _MOST_WITH_ASIDES else np.inf)
    if among <= _MOST_WITH_ASIDES:
        start, stop = geometry.rims(rows, zoom)
        length = np.abs(np.diff(along, axis=1)).sum(axis=1) * (stop - start) / np.ptp(t)
        hides_arc = covered > _MOST_HIDDEN * length
        aside[hides_arc] = _ALONGSIDE + np.array([2, 2.1, 0, 0.1])
        off_middle[hides_arc] += 2 * _ALONGSIDE
    penalty = np.hstack([aside, off_middle, off_middle + _TURNED + _UPRIGHT * heading.imag**2])
    offsets = points(geometry.network.arcs.label[rows])
    by_hand = np.flatnonzero(~np.isnan(offsets))
    centres[by_hand, 0] = middle[by_hand, 0] + offsets[by_hand]
    penalty[by_hand], penalty[by_hand, 0] = np.inf, 0
    return Options(
        TiltedBoxes(*np.broadcast_arrays(centres, axes, half[:, :1], half[:, 1:])), penalty
    )


def _crossings(
    options: Options,
    geometry: Geometry,
    look: Look,
    rows: Rows,
    arcs: Rows,
    zoom: float,
    insisted: int,
) -> Flags:
    """Add to each place's penalty for the other arcs under it. Says where any is not faint."""
    if len(arcs) > CROWD:
        arcs = arcs[~look.is_faint[arcs]]
    owner, lines = line_boxes(geometry, look, arcs, zoom, 8 if len(arcs) <= CROWD else 3)
    elbow = _ELBOW_ROOM * label_scale(zoom) * (len(rows) <= _MOST_PLACED_FINELY)
    things, found = options.near(lines.grown(elbow))
    foreign = owner[found] != rows[things]
    things, found = things[foreign], found[foreign]
    crossed = np.zeros(options.penalty.shape, bool)
    if len(things) > _MOST_PAIRS:
        cut = max(insisted, things[_MOST_PAIRS])
        things, found, crossed[cut:] = things[things < cut], found[things < cut], True
    things, places, found = options.touches(lines.grown(elbow), things, found)
    faint, tried = look.is_faint[owner[found]], options.places.take((things, places))
    on = tried.touch(lines.take(found)) if elbow else np.ones(len(found), bool)
    # A label that follows its own arc is not mistaken for that of one that passes beneath.
    fault = np.where(tried.axis == 1, _ON_ARC, _TURNED_ON_ARC)
    fault = np.where(faint, _ON_FAINT_ARC * on, np.where(on, fault, _NEAR_ARC))
    np.add.at(options.penalty, (things, places), fault)
    crossed[things[on & ~faint], places[on & ~faint]] = True
    return crossed
