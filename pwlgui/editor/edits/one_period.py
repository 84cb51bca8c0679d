"""An edit of one period's numbers, carried back into the network of all periods.

A number that varies changes in that period only, and any other in all. Segments, like nodes and
arcs, come and go in all periods.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from pwlgui.editor.edits.node_curves import added
from pwlgui.model.curves.curve import Curve
from pwlgui.model.differences import changed_rows
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import taken, with_rows
from pwlgui.model.items import Arcs, Node, Nodes, place_of
from pwlgui.model.network import Network
from pwlgui.model.periods.cells import Table
from pwlgui.model.periods.checks import check_size
from pwlgui.model.periods.over_time import (
    CurveOverTime,
    Item,
    NumberOverTime,
    number_at,
    value_over_time,
    with_values,
)
from pwlgui.model.periods.series import Series
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.text import tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Flags, Rows
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import Number, exact

Numbers = Sequence[Number | None]


def with_period_edit(whole: Network, period: int, before: Network, after: Network) -> Network:
    """`whole`, once an edit has turned its view `before` of that period into `after`."""
    in_totals = period == ALL_PERIODS
    nodes, node_rows = _restored(whole.nodes, before.nodes, after.nodes, in_totals)
    arcs, arc_rows = _restored(whole.arcs, before.arcs, after.arcs, in_totals)
    check_size(nodes, arcs, whole.periods)
    periods = whole.periods
    node_pairs = [(whole.nodes.record(old), after.nodes.record(row)) for old, row in node_rows]
    arc_pairs = [
        (whole.arcs.record(old, whole.nodes.ids), after.arcs.record(row, after.nodes.ids))
        for old, row in arc_rows
    ]
    return replace(after, nodes=nodes, arcs=arcs, periods=periods).put(
        [_edited_node(old, new, period, periods) for old, new in node_pairs],
        [_edited_item(old, new, period, periods) for old, new in arc_pairs],
    )


def needs_a_period() -> InputError:
    return InputError(tr("these are totals: choose a period on the timeline to change a number"))


def _restored(
    whole: Table, before: Table, after: Table, in_totals: bool
) -> tuple[Table, list[tuple[int, int]]]:
    """`after` with the numbers that the view hid, and the (old, new) rows that need folding."""
    names: list[str] = [field.column for field in after.FIELDS if field.varies]
    old_rows = _old_rows(before.ids, after.ids)
    edited, known = changed_rows(before, after, old_rows, names), old_rows >= 0
    discounts = [field.column for field in after.FIELDS if field.key == "discount"]
    edited |= changed_rows(before, after, old_rows, discounts)  # It must fit every period.
    if in_totals and (edited.any() or _has_amounts(columns.take(after, np.flatnonzero(~known)))):
        raise needs_a_period()
    if isinstance(after, Arcs):  # A delay must fit the lower bound of every period.
        edited |= changed_rows(before, after, old_rows, ["delay"]) & (not in_totals)
    varies: Flags = np.append(whole.varying.astype(bool), False)[old_rows]
    rows = np.flatnonzero(known if in_totals else varies)
    in_place = np.array_equal(old_rows, np.arange(len(before)))
    restored = {
        name: getattr(whole, name)
        if in_place and (name == "varying" or getattr(after, name) is getattr(before, name))
        else with_rows(getattr(after, name), rows, taken(getattr(whole, name), old_rows[rows]))
        for name in (*names, "varying")
    }
    to_fold = np.flatnonzero(edited & varies).tolist()
    return replace(after, **restored), [(int(old_rows[row]), row) for row in to_fold]


def _old_rows(old: Names, new: Names) -> Rows:
    """By id, or for an item that was renamed by its place."""
    rows = old.rows(new)
    places = np.arange(len(old), dtype=np.int64)
    return places if len(old) == len(new) and ((rows < 0) | (rows == places)).all() else rows


def _has_amounts(table: Nodes | Arcs) -> bool:
    """Whether it matters if its numbers are for one period or for all together."""
    if isinstance(table, Nodes):
        return bool(table.supply.magnitude or table.curves)
    return bool(table.curves.ends.magnitude or table.curves.lower.magnitude)


def _edited_node(old: Node, new: Node, period: int, periods: Sequence[str]) -> Node:
    """A new curve that has taken over this period's amount takes over every period's."""
    for role in ("make", "sell"):
        if (curve := getattr(new, role)) and not getattr(old, role) and not new.supply:
            limited = added(old, role, curve.slopes[0], periods)
            if value_over_time(limited, "supply") != value_over_time(old, "supply"):
                if not number_at(value_over_time(old, "supply"), period) and not curve.finite_ends:
                    new = with_values(new, {role: curve.with_capacity(curve.least)})
                old = limited
    return _edited_item(old, new, period, periods)


def _edited_item(old: Item, new: Item, period: int, periods: Sequence[str]) -> Item:
    values: dict[str, Any] = {}
    for name in {slot.field for slot in old.varying or ()}:
        was, now = value_over_time(old, name), getattr(new, name)
        if isinstance(now, Curve):
            values[name] = _edited_curve(was, now, period, len(periods))
        elif now is not None:
            values[name] = _changed(was, now, period)
    try:
        return with_values(new, values, periods)
    except InputError as error:
        raise error.at(place_of(new)) from None


def _changed(old: NumberOverTime, new: Number | None, period: int) -> NumberOverTime:
    if not isinstance(old, Series):
        return new
    return old if old[period] == new else Series((*old[:period], new, *old[period + 1 :]))


def _edited_curve(old: CurveOverTime, new: Curve, period: int, periods: int) -> CurveOverTime:
    was = old.at(period)
    sources = _sources(was, new)

    def built(following: Sequence[bool]) -> CurveOverTime:
        parts = zip(old[:2], (new.breakpoints, new.slopes), sources, following, strict=True)
        ends, slopes = (_edited_part(*part, period) for part in parts)
        return CurveOverTime(ends, slopes, _changed(old.lower, new.lower, period))

    # A new segment has the same numbers in all periods, where they fit between its neighbours.
    for following in ((False, False), (True, False), (False, True), (True, True)):
        if len(new.slopes) > len(was.slopes) and _fits(
            curve := built(following), old, new, periods
        ):
            return curve
    return built((False, False))


def _fits(curve: CurveOverTime, old: CurveOverTime, shown: Curve, periods: int) -> bool:
    """Whether it is valid, and starts to fall in no period unless it falls in the one `shown`."""
    with suppress(InputError):
        return all(curve.at(k).falls <= (shown.falls or old.at(k).falls) for k in range(periods))
    return False


def _sources(old: Curve, new: Curve) -> tuple[list[int | None], list[int | None]]:
    """For each breakpoint and each slope of `new`, the one of `old` that it was."""
    pairs = [list(zip(each.breakpoints, each.slopes, strict=True)) for each in (old, new)]
    if len(new.slopes) < len(old.slopes) and set(pairs[1]) <= set(pairs[0]):
        kept: list[int | None] = [pairs[0].index(pair) for pair in pairs[1]]
        return kept, kept
    slopes = _aligned(old.slopes, new.slopes, from_end=False)
    for k in range(1, len(slopes)):
        if slopes[k] is None and new.slopes[k] == new.slopes[k - 1]:
            slopes[k] = slopes[k - 1]  # Both halves of a split segment.
    return _aligned(old.breakpoints, new.breakpoints, from_end=True), slopes


def _aligned(old: Numbers, new: Numbers, from_end: bool) -> list[int | None]:
    """Equal numbers at both ends match. Those between pair off from one side."""
    shared = min(len(old), len(new))
    head = next((k for k in range(shared) if old[k] != new[k]), shared)
    tail = next((k for k in range(shared - head) if old[-1 - k] != new[-1 - k]), shared - head)
    first = head if from_end else shared - tail
    fresh = [None] * (len(new) - shared)
    return [*range(first), *fresh, *range(len(old) - shared + first, len(old))]


def _edited_part(
    old: Sequence[NumberOverTime],
    new: Numbers,
    sources: list[int | None],
    following: bool,
    period: int,
) -> tuple[NumberOverTime, ...]:
    """With `following`, a new number keeps its distance from the one before it."""
    part: list[NumberOverTime] = []
    for value, source in zip(new, sources, strict=True):
        if source is not None:
            part.append(_changed(old[source], value, period))
        elif following and value is not None and part and isinstance(part[-1], Series):
            step = value - number_at(part[-1], period)
            part.append(Series(None if each is None else exact(each + step) for each in part[-1]))
        else:
            part.append(value)
    return tuple(part)
