"""How each arc and node is to appear. Colours are names, so one look serves any theme."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from pwlgui.drawing.node_text import Doing, supply_in_brief
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Flags, Floats, Rows

CROWD = 150
"""More arcs than this cannot all be followed by eye."""


@dataclass(frozen=True, eq=False)
class Hidden:
    """The arcs that are hidden, the nodes that are faded with them, and a line that says so."""

    arcs: Flags
    nodes: Flags
    text: str


@dataclass(frozen=True)
class Stroke:
    """A class of arcs. One without a `meaning` stays out of the legend."""

    colour: str
    meaning: str = ""
    dashed: bool = False
    strong: bool = False
    faint: bool = False


@dataclass(frozen=True, eq=False)
class Look:
    """Later strokes are drawn on top, and their labels are placed first."""

    strokes: tuple[Stroke, ...]
    stroke_of: Rows
    width: Floats
    arc_label: Callable[[int], str]
    node_amount: Callable[[int], str]
    key: tuple[str, ...] = ()
    """What the widths and labels mean, for the legend."""
    against_arrow: Flags | None = None
    node_tag: Callable[[int], str] | None = None
    node_doings: Callable[[int], Sequence[Doing]] | None = None
    has_gauges: bool = False
    short_nodes: Rows = field(default_factory=lambda: np.zeros(0, np.int64))
    """Those whose demand goes unmet. They stand out even where no text can be read."""
    sites: Rows | None = None
    """Each node's entry of `site_states`, where the network has sites."""
    ringed_nodes: Rows = field(default_factory=lambda: np.zeros(0, np.int64))
    marked_arcs: Rows = field(default_factory=lambda: np.zeros(0, np.int64))
    mark: Stroke | None = None
    """The colour and meaning of the rings and marks."""
    flows: Decimals | None = None
    """What the widths stand for, if anything."""
    hidden: Hidden | None = None

    @cached_property
    def weight(self) -> Floats:
        """How much each arc matters, where there is no room for all."""
        return self.width if self.flows is None else np.abs(self.flows.floats)

    @cached_property
    def is_faint(self) -> Flags:
        return np.asarray(np.array([stroke.faint for stroke in self.strokes])[self.stroke_of])

    @cached_property
    def strokes_in_sight(self) -> list[Stroke]:
        shown = self.stroke_of[~self.hidden.arcs] if self.hidden else self.stroke_of
        return [self.strokes[index] for index in np.flatnonzero(np.bincount(shown)).tolist()]

    def shown(self, arcs: Rows) -> Rows:
        return arcs[~self.hidden.arcs[arcs]] if self.hidden else arcs

    @cached_property
    def is_idle(self) -> Flags:
        """Arcs that are no more than a grey hairline."""
        grey = np.array([stroke.colour == "idle" for stroke in self.strokes])
        return np.asarray(grey[self.stroke_of] & (self.width <= 1))

    @property
    def has_node_tags(self) -> bool:
        return bool(self.node_tag or self.node_doings)

    def stroke(self, row: int) -> Stroke:
        return self.strokes[int(self.stroke_of[row])]


def closed_stroke(network: Network) -> Stroke:
    return Stroke("disabled", tr("closed") if network.shut_arcs.any() else "", True, faint=True)


def supply_text(network: Network) -> Callable[[int], str]:
    return partial(supply_in_brief, network)


def flow_widths(flows: Floats) -> Floats:
    """From a hairline for none to a broad line for the most, in steps so that arcs batch."""
    size = np.abs(flows)
    widths = 2 + 5 * size / (size.max(initial=0) or 1)
    return np.where(size > 0, np.round(widths * 2) / 2, 1.0)


def carried(look: Look, old: Network, new: Network) -> Look:
    """The look of `old` laid on `new` by id, for the moment until a new one is ready."""
    if old.arcs.ids is new.arcs.ids and old.nodes.ids is new.nodes.ids:
        return look
    arcs = old.arcs.ids.rows(new.arcs.ids)
    same_nodes = old.nodes.ids is new.nodes.ids
    return Look(
        (*look.strokes, Stroke("arc")),
        np.append(look.stroke_of, len(look.strokes))[arcs],
        np.append(look.width, 1.5)[arcs],
        lambda row: look.arc_label(int(arcs[row])) if arcs[row] >= 0 else "",
        supply_text(new),
        look.key,
        flows=None if look.flows is None else look.flows.joined(Decimals.zeros(1)).take(arcs),
        node_doings=look.node_doings if same_nodes else None,
        has_gauges=look.has_gauges and same_nodes,
        sites=look.sites if same_nodes else None,
    )
