"""Edits that say the same thing in another form, such as a supply becoming a production limit.

They are recognised from an item before and after, whichever control made the edit. Each is a
function, so that the same can be done to what a scenario has made of the item.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from pwlgui.model.curves.curve import Curve
from pwlgui.model.differences import Differences
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import INSIDE, Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import (
    CurveOverTime,
    in_every_period,
    numbers_by_period,
    value_over_time,
    with_values,
)
from pwlgui.model.periods.series import Series
from pwlgui.model.text import tr

AMOUNTS = {"make": ("supply", "make-limit"), "sell": ("demand", "sell-limit")}
"""The curves that take over a node's amount: its key in `QUANTITIES` without and with them."""
SUPPLY_SIGNS = {"make": 1, "sell": -1}


class CannotRestate(InputError):
    """What a scenario has made of the item has no such other form."""


@dataclass(frozen=True)
class Restatement:
    """`of(item, like)` is the item in the new form, with any new cost taken from `like`.

    It rewrites the `fields`. `moved` says which of `QUANTITIES` becomes which.
    """

    of: Callable[[Any, Any], Any]
    fields: tuple[str, ...] = ()
    moved: tuple[str, str] | None = None


def restated_nodes(old: Network, new: Network, change: Differences) -> dict[str, list[Restatement]]:
    rows = np.flatnonzero(change.edited_nodes & (change.old_node >= 0))
    reshaped = np.zeros(len(rows), bool)
    for role in NODE_CURVES:
        had = getattr(old.nodes, role).present[change.old_node[rows]]
        reshaped |= had != getattr(new.nodes, role).present[rows]
    return {
        key: list(_of_node(old.node(key), new.node(key), new.periods))
        for key in new.nodes.ids.take(rows[reshaped])
    }


def _of_node(old: Node, new: Node, periods: Sequence[str]) -> Iterator[Restatement]:
    before, after = (
        numbers_by_period(value_over_time(node, "supply"), periods) for node in (old, new)
    )
    for role in NODE_CURVES:
        had, has, sign = value_over_time(old, role), getattr(new, role), SUPPLY_SIGNS.get(role, 0)
        amounts = [sign * each for each in before]
        if has and not had and any(amounts) and min(amounts) >= 0 and not any(after):
            to_limit = partial(_amount_as_limit, role, periods)
            yield Restatement(to_limit, ("supply", role), AMOUNTS[role])
        elif had and not has:
            limits = numbers_by_period(had.breakpoints[-1], periods)
            if sign and not any(before) and limits == [sign * each for each in after]:
                amount, limit = AMOUNTS[role]
                yield Restatement(
                    partial(_limit_as_amount, role, periods), (role, *INSIDE[role]), (limit, amount)
                )
            else:
                yield Restatement(partial(_without_curve, role), (role, *INSIDE[role]))


def _combined(change: Callable[..., Any], periods: Sequence[str], *values: Any) -> Any:
    """The result varies by period if any of the values does."""
    if any(isinstance(value, Series) for value in values):
        return Series(map(change, *(numbers_by_period(value, periods) for value in values)))
    return change(*values)


def _amount_as_limit(role: str, periods: Sequence[str], node: Node, like: Node) -> Node:
    sign, supply = SUPPLY_SIGNS[role], value_over_time(node, "supply")
    if getattr(node, role) or (node.shortage and not like.shortage):
        raise CannotRestate
    if any(sign * each < 0 for each in numbers_by_period(supply, periods)):
        raise CannotRestate
    limit = _combined(lambda each: sign * each, periods, supply)
    curve = CurveOverTime((limit,), getattr(like, role).slopes[:1])
    return with_values(node, {role: curve, "supply": 0}, periods)


def _limit_as_amount(role: str, periods: Sequence[str], node: Node, like: Node) -> Node:
    if (curve := value_over_time(node, role)) is None:
        return node
    if None in numbers_by_period(limit := curve.breakpoints[-1], periods):
        raise CannotRestate
    on_top = value_over_time(node, "supply")
    supply = _combined(lambda most, more: SUPPLY_SIGNS[role] * most + more, periods, limit, on_top)
    return with_values(node, {role: None, "supply": supply}, periods)


def _without_curve(role: str, node: Node, like: Node) -> Node:
    return with_values(node, {role: None})


def restatements_of_arc(old: Arc, new: Arc, periods: Sequence[str]) -> Iterator[Restatement]:
    """All but a split, which takes more than one arc to recognise."""
    curve = value_over_time(new, "curve")
    if curve != value_over_time(old, "curve"):
        for change in (Curve.one_way, Curve.two_way):
            restate = partial(_with_directions, change, periods)
            with suppress(InputError):
                if value_over_time(restate(old, new), "curve") == curve:
                    yield Restatement(restate)
                    return
    elif old.tail == new.head != new.tail == old.head and _same_both_ways(old, periods):
        yield Restatement(partial(_turned, periods))


def _with_directions(
    change: Callable[[Curve], Curve], periods: Sequence[str], arc: Arc, like: Arc
) -> Arc:
    return in_every_period(arc, "curve", change, periods)


def _curves(arc: Arc, periods: Sequence[str]) -> Iterator[Curve]:
    return map(value_over_time(arc, "curve").at, range(len(periods) if arc.varying else 1))


def _same_both_ways(arc: Arc, periods: Sequence[str]) -> bool:
    return all(
        (curve.is_two_way or not curve.runs_back) and curve.reverse_limit == curve.capacity
        for curve in _curves(arc, periods)
    )


def _turned(periods: Sequence[str], arc: Arc, like: Arc) -> Arc:
    if (arc.head, arc.tail) != (like.tail, like.head):
        return arc  # The scenario has given it a route of its own.
    if not _same_both_ways(arc, periods):
        raise CannotRestate
    return replace(arc, tail=like.tail, head=like.head, bend=like.bend)


def halves(arc: Arc, node_id: str, second_id: str, periods: Sequence[str]) -> tuple[Arc, Arc]:
    """The first keeps the costs and the limits, so that the optimum and the advice stay."""
    free = Curve((None,), (0,))
    free = free.two_way() if any(curve.runs_back for curve in _curves(arc, periods)) else free
    first = replace(arc, head=node_id, bend=None, label=None)
    return first, Arc(second_id, node_id, arc.head, free, arc.closed)


def split_arcs(old: Network, new: Network, change: Differences) -> dict[str, Arc]:
    """The second half of each arc that was split, by that arc's id."""
    arcs, found = new.arcs, {}
    for row in np.flatnonzero(change.reconnected & (change.old_node[arcs.head] < 0)).tolist():
        first = new.arc(arcs.ids[row])
        onward = np.flatnonzero((arcs.tail == arcs.head[row]) & (change.old_arc < 0))
        for second in map(new.arc, arcs.ids.take(onward)):
            if (first, second) == halves(old.arc(first.id), first.head, second.id, new.periods):
                found[first.id] = second
    return found


def is_forced(arc: Arc, periods: Sequence[str]) -> bool:
    return arc.always_open or any(curve.least for curve in _curves(arc, periods))


def two_arcs(arc: Arc, back_id: str, periods: Sequence[str]) -> tuple[Arc, Arc]:
    """One arc for each direction, and both with the arc's terms."""
    if arc.always_open:
        raise CannotRestate(
            tr("as two arcs it would be paid for twice: remove “Forced open” first")
        )

    def way_back(curve: Curve) -> Curve:
        return curve.mirrored().one_way() if curve.runs_back else Curve((0,), (0,))

    ahead, back = (in_every_period(arc, "curve", way, periods) for way in (Curve.one_way, way_back))
    return ahead, replace(
        back, id=back_id, tail=arc.head, head=arc.tail, bend=arc.bend or None, label=None
    )


def doubled_arcs(old: Network, new: Network, change: Differences) -> dict[str, str]:
    """The id of the way back of each two-way arc that became two arcs, by that arc's id."""
    arcs, found = new.arcs, {}
    added = np.flatnonzero(change.old_arc < 0)
    edited = np.flatnonzero(change.edited_arcs & ~change.reconnected & (change.old_arc >= 0))
    ways_back = defaultdict[tuple[int, int], list[str]](list)
    for row in added.tolist() if edited.size else ():
        ways_back[arcs.head[row], arcs.tail[row]].append(arcs.ids[row])
    for row in edited.tolist() if added.size else ():
        if ids := ways_back[arcs.tail[row], arcs.head[row]]:
            was, now = (_curves(each.arc(arcs.ids[row]), each.periods) for each in (old, new))
            if any(each.runs_back for each in was) > any(each.runs_back for each in now):
                found[arcs.ids[row]] = ids.pop(0)
    return found
