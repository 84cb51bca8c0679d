"""Hides the arcs that are not wanted, and says which."""

from dataclasses import dataclass, replace
from math import ceil

import numpy as np

from pwlgui.model.details import with_unit
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Flags
from pwlgui.model.values.numbers import brief
from pwlgui.ui.canvas.looks.look import CROWD, Hidden, Look

_MOST_LARGEST = 30


@dataclass(frozen=True)
class Filters:
    """With `hide_idle` unset, idle arcs are hidden in a crowd. `around` is a node's id."""

    hide_idle: bool | None = None
    largest: bool = False
    around: str | None = None

    def hides_idle(self, look: Look) -> bool:
        if self.hide_idle is None:
            return len(look.width) > CROWD and not look.is_idle.all()
        return self.hide_idle


SHOW_ALL = Filters(hide_idle=False)


def filtered(look: Look, network: Network, filters: Filters) -> Look:
    tail, head = network.arcs.tail, network.arcs.head
    hidden, reasons = np.zeros(len(tail), bool), []

    def hide(arcs: Flags, reason: str) -> None:
        if (arcs & ~hidden).any():
            hidden[arcs] = True
            reasons.append(reason)

    if filters.hides_idle(look) and look.is_idle.any():
        hide(look.is_idle, look.stroke(int(look.is_idle.argmax())).meaning or tr("idle"))
    if filters.largest and look.flows is not None and look.weight.any():
        # A quarter of those in use at most, and with the last of them all that carry as much.
        count = min(_MOST_LARGEST, ceil(np.count_nonzero(look.weight) / 4))
        last = int(np.argpartition(-look.weight, count - 1)[count - 1])
        least = max(look.flows[last], -look.flows[last])
        amount = with_unit(brief(least), network.details.flow_unit)
        hide(look.weight < look.weight[last], tr("flow below {amount}", amount=amount))
    kept = (network.nodes.supply.units != 0) | _with_curves(network)
    if filters.around is not None and filters.around in network.nodes.ids:
        node = network.nodes.ids.index[filters.around]
        touching = ~hidden & ((tail == node) | (head == node))
        kept = np.zeros_like(kept)
        kept[[node, *tail[touching], *head[touching]]] = True
        hide(~(kept[tail] & kept[head]), tr("not next to {name}", name=filters.around))
    if not reasons:
        return look
    kept[tail[~hidden]] = kept[head[~hidden]] = True
    text = tr(
        "{count} of {total} arcs hidden: {reasons}",
        count=f"{np.count_nonzero(hidden):,}",
        total=f"{len(hidden):,}",
        reasons="; ".join(reasons),
    )
    return replace(look, hidden=Hidden(hidden, ~kept, text))


def _with_curves(network: Network) -> Flags:
    found = np.zeros(len(network.nodes), bool)
    for column in network.nodes.curves.values():
        found[column.rows] = True
    return found
