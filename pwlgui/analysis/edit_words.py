"""A scenario's edits in the user's words: "all demands +20%", "s → t closed"."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from pwlgui.model.curves.curve import Curve
from pwlgui.model.field_text import is_gain, value_text
from pwlgui.model.fields import NODE_CURVES, Field, field_named
from pwlgui.model.items import Arc, Node, arc_title
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import CurveOverTime, number_at, value_over_time
from pwlgui.model.scenarios import rule_effects
from pwlgui.model.scenarios.adjusted_items import ruled_item
from pwlgui.model.scenarios.adjustment import QUANTITIES, Adjustment, Quantity
from pwlgui.model.scenarios.edit_list import ScenarioEdit, edits_of
from pwlgui.model.scenarios.overlay import overridden
from pwlgui.model.scenarios.rule_effects import Effect
from pwlgui.model.scenarios.scenario import BALANCE_NAMES, Scenario
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, brief, exact

_EDITS_NAMED = 12
_ITEMS_NAMED = 3
_CURVE_QUANTITIES = {(what.field, what.part): what for what in QUANTITIES.values() if what.part}


def edits_in_brief(base: Network, scenario: Scenario) -> str:
    """The rules and the first few edits by name, and a count of the rest."""
    edits, words = edits_of(base, scenario), EditWords(base, scenario)
    named = list(map(words.of, edits[: max(_EDITS_NAMED, len(scenario.rules) + 1)]))
    if len(edits) > len(named):
        named.append(tr("{count} more", count=f"{len(edits) - len(named):,}"))
    return "; ".join(named)


def rule_words(base: Network, rule: Adjustment) -> str:
    percent = brief(exact((rule.factor - 1) * 100), 12, signed=True) + "%"
    parts = [percent] if rule.factor != 1 or not rule.shift else []
    change = ", ".join([*parts, *([brief(rule.shift, 12, signed=True)] if rule.shift else [])])
    if rule.ids is None:
        words = tr("all {numbers} {change}", numbers=tr(rule.what.plural), change=change)
        if not rule.spared:
            return words
        return tr("{rule}, except for {names}", rule=words, names=_named(base, rule, rule.spared))
    sentence = (
        tr("{numbers} of {names} {change}")
        if rule.what.table == "arcs"
        else tr("{numbers} at {names} {change}")
    )
    numbers = tr(rule.what.singular if len(rule.ids) == 1 else rule.what.plural)
    return sentence.format(numbers=numbers, names=_named(base, rule, rule.ids), change=change)


def _named(base: Network, rule: Adjustment, ids: frozenset[str]) -> str:
    names = sorted(ids)[:_ITEMS_NAMED]
    if rule.what.table == "arcs":
        names = [_base_route(base, key) for key in names]
    if len(ids) > len(names):
        names.append(tr("{count} more", count=f"{len(ids) - len(names):,}"))
    return ", ".join(names)


def _base_route(base: Network, key: str) -> str:
    return base.arc_title(base.arcs.ids.index[key]) if key in base.arcs.ids else key


class EditWords:
    """Making one runs the scenario's rules, unless their `effects` are given."""

    def __init__(
        self, base: Network, scenario: Scenario, effects: Sequence[Effect] | None = None
    ) -> None:
        self._base, self._scenario = base, scenario
        self._added = {arc.id: arc for arc in scenario.added_arcs}
        self._added_routes = Counter((arc.tail, arc.head) for arc in scenario.added_arcs)
        self._effects = rule_effects.effects(base, scenario) if effects is None else effects

    def of(self, edit: ScenarioEdit) -> str:
        base, scenario = self._base, self._scenario
        if edit.kind == "balance":
            mode = tr(BALANCE_NAMES[scenario.balance or base.balance])
            return tr("balance set to “{mode}”", mode=mode)
        if edit.kind == "rule":
            words = rule_words(base, scenario.rules[edit.rule])
            changed, errors = self._effects[edit.rule]
            if errors:
                sentence = tr("{rule}, with {count} left out ({reason})")
                return sentence.format(rule=words, count=f"{len(errors):,}", reason=errors[0].shown)
            return words if changed else tr("{rule} (this changes nothing)", rule=words)
        if edit.kind == "changed":
            return self._arc(edit) if edit.table == "arcs" else self._node(edit)
        name = edit.id
        if edit.table == "arcs":
            name = (
                self._title(self._added[name]) if edit.kind == "added" else _base_route(base, name)
            )
        if edit.kind == "added":
            return tr("{name} added", name=name)
        return tr("{name} removed", name=name)

    def _title(self, arc: Arc) -> str:
        """The scenario may have added or reconnected it, so its twins are found by its ends."""
        arcs, (tail, head) = self._base.arcs, self._base.nodes.ids.rows([arc.tail, arc.head])
        twins = set(arcs.ids.take(np.flatnonzero((arcs.tail == tail) & (arcs.head == head))))
        added = self._added_routes[arc.tail, arc.head] - (arc.id in self._added)
        return arc_title(arc.id, arc.tail, arc.head, bool(added or twins - {arc.id}))

    def _node(self, edit: ScenarioEdit) -> str:
        periods, name, field = self._base.periods, edit.id, edit.aspect
        was = ruled_item(self._base.node(name), self._scenario.rules, periods)
        node = overridden(was, self._scenario.nodes[name], periods)
        if field == "closed":
            return _closure(name, node.closed)
        if (declared := field_named(node.FIELDS, field)).singular or declared.beyond:
            return self._by_period(was, node, field, partial(_field_change, declared, name, False))
        if field == "supply":
            return self._by_period(was, node, field, lambda *pair: _supply(name, *pair))
        rate = _CURVE_QUANTITIES[field, "slopes"]
        if getattr(node, field) is None:
            return tr("{number} at {name} removed", number=tr(rate.singular), name=name)
        if getattr(was, field) is None:
            return tr("{number} at {name} added", number=tr(rate.singular), name=name)
        return self._by_period(was, node, field, lambda *pair: _node_curve(rate, name, *pair))

    def _arc(self, edit: ScenarioEdit) -> str:
        periods = self._base.periods
        was = ruled_item(self._base.arc(edit.id), self._scenario.rules, periods)
        arc = overridden(was, self._scenario.arcs[edit.id], periods)
        route = self._title(arc)
        if edit.aspect == "closed":
            return _closure(route, arc.closed)
        if edit.aspect == "ends":
            return tr("{name} reconnected", name=route)
        if (field := field_named(arc.FIELDS, edit.aspect)).singular or field.beyond:
            return self._by_period(was, arc, field.name, partial(_field_change, field, route, True))
        return self._by_period(was, arc, "curve", lambda *pair: _arc_curve(route, *pair))

    def _by_period(
        self, was: Node | Arc, now: Node | Arc, field: str, words: Callable[[Any, Any], str]
    ) -> str:
        """The words for the first period that differs, with a count of the others."""
        periods = self._base.periods
        old, new = (each_period(item, field, periods) for item in (was, now))
        differing = [period for period, value in enumerate(new) if value != old[period]] or [0]
        first, alike = differing[0], len({words(old[k], new[k]) for k in differing}) == 1
        edit = words(old[first], new[first])
        if old == new or (alike and len(differing) == len(new)):
            return edit
        if len(differing) == 1:
            return tr("{edit} in {period}", edit=edit, period=periods[first])
        if alike:
            return tr("{edit} in {count} periods", edit=edit, count=f"{len(differing):,}")
        sentence = tr("{edit} in {period} ({count} periods are changed in all)")
        return sentence.format(edit=edit, period=periods[first], count=f"{len(differing):,}")


def each_period(item: Node | Arc, field: str, periods: Sequence[str]) -> list[Any]:
    value, count = value_over_time(item, field), len(periods) or 1
    if isinstance(value, CurveOverTime):
        return list(map(value.at, range(count))) if item.varying else [value.at(0)] * count
    return [number_at(value, period) for period in range(count)]


def _closure(name: str, closed: bool) -> str:
    return tr("{name} closed", name=name) if closed else tr("{name} reopened", name=name)


def _field_change(field: Field, name: str, is_arc: bool, old: Any, new: Any) -> str:
    if field.name == "always_open":
        return (tr("{name} forced open") if new else tr("{name} not forced open")).format(name=name)
    if field.kind == "flag":
        sentence = tr("{title} allowed at {name}") if new else tr("{title} not allowed at {name}")
        return sentence.format(title=tr(field.title).lower(), name=name)
    number = tr(field.singular)
    if is_gain(field) and max(old, new) > 1:
        old, new = f"×{brief(old, 12)}", f"×{brief(new, 12)}"
    elif is_gain(field):
        number = tr("loss") if is_arc else tr("loss of stock")
        old, new = value_text(field, old), value_text(field, new)
    return (_arc_change if is_arc else _change)(number, name, old, new)


def _shown(value: Number | str | None) -> str:
    return value if isinstance(value, str) else brief(value)


def _change(number: str, name: str, old: Number | str | None, new: Number | str | None) -> str:
    if old == new:
        return tr("{number} at {name} kept at {new}", number=number, name=name, new=_shown(new))
    sentence = tr("{number} at {name} from {old} to {new}")
    return sentence.format(number=number, name=name, old=_shown(old), new=_shown(new))


def _arc_change(number: str, route: str, old: Number | str | None, new: Number | str | None) -> str:
    sentence = tr("{number} of {name} from {old} to {new}")
    return sentence.format(number=number, name=route, old=_shown(old), new=_shown(new))


def _supply(name: str, old: Number, new: Number) -> str:
    what = QUANTITIES["demand" if max(old, new) <= 0 else "supply"]
    return _change(tr(what.singular), name, what.sign * old, what.sign * new)


def _only_capacity(old: Curve, new: Curve) -> bool:
    fits = new.capacity is None or new.capacity >= old.least
    return old != new and fits and new == old.with_capacity(new.capacity)


def _only_lower(old: Curve, new: Curve) -> bool:
    lowers = {old.lower, new.lower} - {None}
    return len(lowers) == 2 and (old.breakpoints, old.slopes) == (new.breakpoints, new.slopes)


def _node_curve(rate: Quantity, name: str, old: Curve, new: Curve) -> str:
    if _only_capacity(old, new):
        limit = _CURVE_QUANTITIES[rate.field, "breakpoints"]
        return _change(tr(limit.singular), name, old.capacity, new.capacity)
    words = NODE_CURVES[rate.field].curve_words
    if words and words.lower and _only_lower(old, new):
        return _change(tr(words.lower.singular), name, old.lower, new.lower)
    if len(new.slopes) == 1 and (old.breakpoints, old.lower) == (new.breakpoints, new.lower):
        return _change(
            tr(rate.singular), name, rate.sign * old.slopes[0], rate.sign * new.slopes[0]
        )
    return tr("curve of the {number} at {name} changed", number=tr(rate.singular), name=name)


def _arc_curve(route: str, old: Curve, new: Curve) -> str:
    if old == new:
        return tr("curve of {name} kept as it is", name=route)
    if old.is_two_way and new.is_two_way and old.one_way() != new.one_way():
        old, new = old.one_way(), new.one_way()
    if _only_lower(old, new):
        return _arc_change(tr("lower bound"), route, old.lower, new.lower)
    if _only_capacity(old, new):
        return _arc_change(tr("capacity"), route, old.capacity, new.capacity)
    if (new.breakpoints, new.lower) == (old.breakpoints, old.lower):
        return tr("costs of {name} changed", name=route)
    return tr("curve of {name} changed", name=route)
