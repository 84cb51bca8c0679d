"""Keeping a scenario's rules on the numbers that they were meant for."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from pwlgui.model.differences import Differences
from pwlgui.model.items import Arc
from pwlgui.model.scenarios.adjusted_items import ruled_item
from pwlgui.model.scenarios.adjustment import Adjustment


def without_removed(rules: Iterable[Adjustment], change: Differences) -> Iterator[Adjustment]:
    for rule in rules:
        removed = change.removed_arcs if rule.what.table == "arcs" else change.removed_nodes
        if rule.ids is None:
            yield replace(rule, spared=rule.spared.difference(removed)) if rule.spared else rule
        elif rule.ids.isdisjoint(removed):
            yield rule
        elif ids := rule.ids.difference(removed):
            yield replace(rule, ids=ids)


def with_numbers_moved(
    rules: Iterable[Adjustment], ids: frozenset[str], old: str, new: str
) -> list[Adjustment]:
    """Those nodes' numbers of the quantity `old` are now of `new`, and keep their rules."""
    result: list[Adjustment] = []
    twins: list[Adjustment] = []
    for rule in rules:
        if rule.quantity == new:
            result.append(rule.leaving_out(ids))
        elif rule.quantity == old and (reached := frozenset(filter(rule.reaches, ids))):
            twins.append(replace(rule, quantity=new, ids=reached, spared=frozenset()))
            result += [rule if rule.ids is None else rule.leaving_out(ids), twins[-1]]
        else:
            result.append(rule)
    result = [rule for rule in result if rule.ids != frozenset()]
    for twin in twins:
        _join_to_neighbour(result, twin)
    return result


def _join_to_neighbour(rules: list[Adjustment], twin: Adjustment) -> None:
    """So that the list does not grow with each node, and shrinks again on the way back."""
    place = next(k for k, rule in enumerate(rules) if rule is twin)
    alike = [k for k, rule in enumerate(rules) if rule.quantity == twin.quantity]
    at = alike.index(place)
    for other in (*alike[at + 1 : at + 2], *alike[max(0, at - 1) : at]):
        ids = twin.ids or frozenset()
        if rules[other].same_change(twin) and not any(map(rules[other].reaches, ids)):
            rules[other] = rules[other].taking_in(ids)
            del rules[place]
            return


def treating_alike(rules: Iterable[Adjustment], arc_id: str, twin_id: str) -> list[Adjustment]:
    """Each rule reaches the new twin if it reaches the arc."""
    return [
        (rule.taking_in if rule.reaches(arc_id) else rule.leaving_out)([twin_id])
        if rule.what.table == "arcs"
        else rule
        for rule in rules
    ]


def sparing(rules: Iterable[Adjustment], half: Arc, periods: Sequence[str]) -> list[Adjustment]:
    """The free half of a split arc stays free: a toll on all arcs is still paid once."""
    return [
        rule if ruled_item(half, [rule], periods) == half else rule.leaving_out([half.id])
        for rule in rules
    ]
