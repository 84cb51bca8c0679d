"""Adding, changing and removing a node's curves."""

from collections.abc import Callable, Collection, Sequence

from pwlgui.editor.edits.plan_end import has_closing_stock
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Node, node_place
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import (
    CurveOverTime,
    NumberOverTime,
    number_at,
    numbers_by_period,
    value_over_time,
    with_values,
)
from pwlgui.model.periods.series import Series
from pwlgui.model.scenarios.restatements import SUPPLY_SIGNS
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number
from pwlgui.model.watch import Watch

FREE = Curve((None,), (0,))


def change_nodes(
    network: Network, ids: Collection[str], change: Callable[[Node], Node], watch: Watch
) -> Network:
    changed = []
    for node_id in sorted(ids):
        watch.check()
        try:
            changed.append(change(network.node(node_id)))
        except InputError as error:
            raise (error.at(node_place(node_id)) if len(ids) > 1 else error) from None
    return network.put(changed)


def with_curve(node: Node, role: str, curve: Curve | None) -> Node:
    return with_values(node, {role: curve})


def as_shown(role: str, curve: Curve) -> Curve:
    return holding(curve) if role == "store" else curve


def with_shown(node: Node, role: str, curve: Curve) -> Node:
    """With the curve as an editor shows it: of a store, that is only the stock in hand."""
    if role == "store" and node.store:
        curve = _with_holding(node.store, curve)
    return with_curve(node, role, curve)


def first_cost(network: Network, role: str) -> Number:
    """A shortage starts as the last resort: a round number well above every other cost."""
    if role != "shortage":
        return 0
    others = [each.curves for name, each in network.nodes.curves.items() if name != role]
    columns = [each.slopes for each in (network.arcs.curves, *others) if len(each)]
    dearest = max((each.magnitude // 10**each.places for each in columns), default=0)
    cost: int = 10 ** (len(str(dearest)) + 1)
    return cost


def added(node: Node, role: str, cost: Number, periods: Sequence[str]) -> Node:
    """A supply becomes the most that can be made, and a demand the most that can be sold.

    A demand that has a cost for going unmet stays a demand.
    """
    if getattr(node, role) is not None:
        return node
    limit = _times(value_over_time(node, "supply"), SUPPLY_SIGNS.get(role, 0))
    amounts = _each(limit)
    if any(amounts) and min(amounts) >= 0 and node.shortage is None:
        return with_values(node, {role: CurveOverTime((limit,), (cost,)), "supply": 0}, periods)
    return with_curve(node, role, Curve((None,), (cost,)))


def removed(node: Node, role: str, periods: Sequence[str]) -> Node:
    """The reverse of `added`: a limit on making or selling becomes a supply or a demand again."""
    curve = value_over_time(node, role)
    if curve and role in SUPPLY_SIGNS and value_over_time(node, "supply") == 0:
        limit = curve.breakpoints[-1]
        if limit is not None and not (isinstance(limit, Series) and None in limit):
            supply = _times(limit, SUPPLY_SIGNS[role])
            return with_values(node, {role: None, "supply": supply}, periods)
    return with_curve(node, role, None)


def _each(value: NumberOverTime) -> list[Number]:
    return [each or 0 for each in (value if isinstance(value, Series) else [value])]


def _times(value: NumberOverTime, sign: int) -> NumberOverTime:
    amounts = [sign * each for each in _each(value)]
    return Series(amounts) if isinstance(value, Series) else amounts[0]


def _late_segments(ends: Sequence[NumberOverTime]) -> int:
    """How many of a store's segments price a backlog: those up to a breakpoint at 0."""
    return ends.index(0) + 1 if 0 in ends[:-1] else 0


def holding(store: Curve) -> Curve:
    """The part of a store's curve that prices stock in hand."""
    if late := _late_segments(store.breakpoints):
        return Curve(store.breakpoints[late:], store.slopes[late:], store.least)
    return store


def _with_holding(store: Curve, curve: Curve) -> Curve:
    late = _late_segments(store.breakpoints)
    if not late or curve.runs_back:
        return curve
    lower = store.lower if curve.lower == store.least else curve.lower
    if curve.capacity == 0:
        return Curve(store.breakpoints[:late], store.slopes[:late], lower)
    ends, slopes = store.breakpoints[:late], store.slopes[:late]
    return Curve(ends + curve.breakpoints, slopes + curve.slopes, lower)


def late_cost(store: Curve) -> Number | None:
    """For the first unit that is late, a period; `None` where nothing may be."""
    if store.runs_back or _late_segments(store.breakpoints):
        return -store.slopes[store.segment_below(0)]
    return None


def with_late_cost(node: Node, cost: Number | None, periods: Sequence[str]) -> Node:
    """Any amount may be late, but a backlog is cleared by the end of the last period."""
    ends, slopes, lower = value_over_time(node, "store")
    late = _late_segments(ends)
    ends, slopes = ends[late:], slopes[late:]
    lowers = numbers_by_period(lower, periods)
    if cost is None:
        lowers = [max(0, each or 0) for each in lowers]
    elif cost < 0:
        raise InputError(tr("the cost of delivering late cannot be negative"))
    else:
        ends, slopes = ((0,), (-cost,)) if ends == (0,) else ((0, *ends), (-cost, *slopes))
        if not any(each is None or each < 0 for each in lowers):
            if any(lowers[:-1]):
                raise InputError(tr("a store with a minimum stock cannot deliver late"))
            lowers = [*[None] * (len(lowers) - 1), lowers[-1]]
    store = CurveOverTime(ends, slopes, _over_time(lowers, periods))
    return with_values(node, {"store": store}, periods)


def closing_stock(node: Node) -> Number | None:
    """The least that is left at the end of the last period."""
    least: Number | None = number_at(value_over_time(node, "store").lower, -1)
    return least


def with_closing_stock(node: Node, least: Number | None, periods: Sequence[str]) -> Node:
    store = value_over_time(node, "store")
    earlier = [number_at(store.lower, period) for period in range(len(periods) - 1)]
    store = store._replace(lower=_over_time([*earlier, least], periods))
    return with_values(node, {"store": store}, periods)


def without_closing_stock(node: Node, periods: Sequence[str]) -> Node:
    """The last period keeps the minimum of the one before it."""
    lower = value_over_time(node, "store").lower
    before = number_at(lower, -2) if len(periods) > 1 else 0
    return with_closing_stock(node, max(0, before or 0), periods)


def without_minimum(node: Node, role: str, periods: Sequence[str]) -> Node:
    """A store keeps its closing stock, and whatever lets it deliver late without limit."""
    curve = value_over_time(node, role)
    old = numbers_by_period(curve.lower, periods)
    lowers = [None if each is None else 0 for each in old]
    if role == "store" and has_closing_stock(curve.lower):
        lowers[-1] = old[-1]
    return with_values(node, {role: curve._replace(lower=_over_time(lowers, periods))}, periods)


def _over_time(leasts: Sequence[Number | None], periods: Sequence[str]) -> NumberOverTime:
    """In a plan of one period, a list marks the number as the closing stock."""
    is_closing = len(periods) == 1 and (leasts[0] or 0) > 0
    return Series(leasts) if len(set(leasts)) > 1 or is_closing else leasts[0]
