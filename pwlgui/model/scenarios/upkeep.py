"""Keeping scenarios valid, and true to their intent, while what lies under them is edited."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from pwlgui.model.curves.terms import ARC_CURVE, one_way_terms, term_name
from pwlgui.model.differences import differences
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import FORCED_WITH, INSIDE, Arc, Arcs, Node, Nodes
from pwlgui.model.network import Network
from pwlgui.model.periods.checks import check_every_period
from pwlgui.model.periods.over_time import Item, value_over_time
from pwlgui.model.scenarios import restatements, rule_upkeep
from pwlgui.model.scenarios.adjusted_items import ruled_item
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.scenarios.curve_parts import followed
from pwlgui.model.scenarios.overlay import (
    CURVE_PARTS,
    ENDS,
    overridden,
    override_values,
    typed_values,
)
from pwlgui.model.scenarios.restatements import Restatement
from pwlgui.model.scenarios.scenario import Overrides, Scenario
from pwlgui.model.values.names import Names
from pwlgui.model.watch import Watch

Typed = Mapping[str, Any]


def on_new_base(scenarios: Sequence[Scenario], old: Network, new: Network) -> tuple[Scenario, ...]:
    """The scenarios after an edit of the base, less whatever hung on items that are gone.

    Where the edit restates an item, the same is done to each scenario's version of that item.
    """
    return tuple(map(_BaseEdit(old, new).followed_by, scenarios))


class _BaseEdit:
    def __init__(self, old: Network, new: Network) -> None:
        self._old, self._new, self._periods = old, new, new.periods
        self._change = differences(old, new)
        self._restated_nodes = restatements.restated_nodes(old, new, self._change)
        self._second_halves = restatements.split_arcs(old, new, self._change)
        self._ways_back = restatements.doubled_arcs(old, new, self._change)

    def followed_by(self, scenario: Scenario) -> Scenario:
        new, rules = self._new, self._rules(scenario)
        added = {node.id for node in scenario.added_nodes}

        def exists(node_id: str) -> bool:
            return node_id in new.nodes.ids or node_id in added

        arcs, removed = self._arcs_with_halves(scenario, rules)
        stranded = {
            key
            for key, typed in arcs.items()
            if not all(exists(typed[end]) for end in ENDS if end in typed)
        }
        return replace(
            scenario,
            nodes={key: typed for key, typed in self._nodes(scenario, rules) if typed},
            arcs={key: typed for key, typed in arcs.items() if typed and key not in stranded},
            rules=rules,
            added_arcs=tuple(a for a in scenario.added_arcs if exists(a.tail) and exists(a.head)),
            removed_nodes=frozenset(key for key in scenario.removed_nodes if key in new.nodes.ids),
            removed_arcs=frozenset(key for key in removed | stranded if key in new.arcs.ids),
        )

    def _arcs_with_halves(
        self, scenario: Scenario, rules: Sequence[Adjustment]
    ) -> tuple[dict[str, Typed], set[str]]:
        """What the scenario has typed on arcs, and the arcs that it removes."""
        arcs, removed = dict(self._arcs(scenario, rules)), set(scenario.removed_arcs)
        for key, second in self._second_halves.items():
            head = scenario.arcs.get(key, {}).get("head", second.head)
            if key in removed or head in scenario.removed_nodes:
                removed |= {key, second.id}
            else:
                arcs |= self._halves(scenario, rules, key, second)
        for key, back in self._ways_back.items():
            both = {} if key in removed else self._both_ways(scenario, rules, key, back)
            arcs |= both
            removed |= {back} - both.keys()
        return arcs, removed

    def _rules(self, scenario: Scenario) -> tuple[Adjustment, ...]:
        rules = list(rule_upkeep.without_removed(scenario.rules, self._change))
        moves = defaultdict[tuple[str, str], set[str]](set)
        for key, steps in self._restated_nodes.items():
            for moved in filter(None, (step.moved for step in steps)):
                moves[moved].add(key)
        for moved, ids in moves.items():
            rules = rule_upkeep.with_numbers_moved(rules, frozenset(ids), *moved)
        for second in self._second_halves.values():
            rules = rule_upkeep.sparing(rules, second, self._periods)
        for key, back in self._ways_back.items():
            rules = rule_upkeep.treating_alike(rules, key, back)
        return tuple(rules)

    def _nodes(
        self, scenario: Scenario, rules: Sequence[Adjustment]
    ) -> Iterator[tuple[str, Typed]]:
        old, new = self._old, self._new
        ruled = self._restated_nodes if scenario.rules else ()
        for key in filter(new.nodes.ids.__contains__, dict.fromkeys([*scenario.nodes, *ruled])):
            typed = scenario.nodes.get(key, {})
            if key in old.nodes.ids and self._change.edited_nodes[new.nodes.ids.index[key]]:
                steps = self._restated_nodes.get(key, [])
                typed = self._carried(typed, old.node(key), new.node(key), steps, scenario, rules)
            yield key, typed

    def _arcs(self, scenario: Scenario, rules: Sequence[Adjustment]) -> Iterator[tuple[str, Typed]]:
        for key, typed in scenario.arcs.items():
            if (row := self._new.arcs.ids.index.get(key)) is None or key in self._second_halves:
                continue
            if key in self._old.arcs.ids and self._change.edited_arcs[row]:
                old, new = self._old.arc(key), self._new.arc(key)
                steps = list(restatements.restatements_of_arc(old, new, self._periods))
                if self._change.reconnected[row] and any(end in typed for end in ENDS):
                    # Half of the scenario's route and half of the base's new one would be neither.
                    typed = {end: getattr(old, end) for end in ENDS} | dict(typed)
                typed = self._carried(typed, old, new, steps, scenario, rules)
            yield key, typed

    def _carried(
        self,
        typed: Typed,
        old: Item,
        new: Item,
        steps: Sequence[Restatement],
        scenario: Scenario,
        rules: Sequence[Adjustment],
    ) -> Typed:
        """An item's overrides: restated as the base was, and then fitted to its other changes."""
        periods = self._periods
        was, now = ruled_item(old, scenario.rules, periods), ruled_item(new, rules, periods)
        if steps:
            former = item = overridden(was, typed, periods)
            for step in steps:
                old = step.of(old, new)
            was = ruled_item(old, rules, periods)
            try:
                for step in steps:
                    item = step.of(item, was)
                _check(item, periods)
            except InputError:
                return typed_values(now, former, typed)
            rewritten = {name for step in steps for name in step.fields}
            typed = typed_values(was, item, {k: v for k, v in typed.items() if k not in rewritten})
        return _fitting(typed, was, now, periods)

    def _both_ways(
        self, scenario: Scenario, rules: Sequence[Adjustment], key: str, back: str
    ) -> Overrides:
        """A scenario whose version of the arc cannot become two keeps it as it was."""
        periods, typed = self._periods, scenario.arcs.get(key, {})
        was = ruled_item(self._old.arc(key), scenario.rules, periods)
        whole = overridden(was, typed, periods)
        now = [ruled_item(self._new.arc(each), rules, periods) for each in (key, back)]
        try:
            old, shown = (restatements.two_arcs(arc, back, periods) for arc in (was, whole))
        except InputError:
            return {key: typed_values(now[0], whole, typed)}
        return {
            new.id: _fitting(typed_values(under, arc, {}), under, new, periods)
            for under, arc, new in zip(old, shown, now, strict=True)
        }

    def _halves(
        self, scenario: Scenario, rules: Sequence[Adjustment], key: str, second: Arc
    ) -> Overrides:
        periods, typed = self._periods, scenario.arcs.get(key, {})
        whole = overridden(ruled_item(self._old.arc(key), scenario.rules, periods), typed, periods)
        first, last = restatements.halves(whole, second.tail, second.id, periods)
        if second.curve.runs_back:
            last = replace(last, curve=second.curve)
        # A closed node lifts the lower bound of its arcs, but the first half no longer touches it.
        closed = scenario.nodes.get(whole.head, {}).get("closed")
        if closed and restatements.is_forced(whole, periods):
            first = replace(first, closed=True)
        return {
            key: typed_values(ruled_item(self._new.arc(key), rules, periods), first, typed),
            second.id: typed_values(ruled_item(second, rules, periods), last, {}),
        }


def with_fitting_overrides(
    scenario: Scenario, base: Network, old_rules: Sequence[Adjustment], watch: Watch
) -> Scenario:
    """The scenario after its rules have changed under its overrides."""

    def fitted(item: Item, typed: Typed) -> Typed:
        watch.check()
        was, now = (ruled_item(item, rules, base.periods) for rules in (old_rules, scenario.rules))
        return typed if was == now else _fitting(typed, was, now, base.periods)

    return replace(
        scenario,
        nodes={key: fitted(base.node(key), typed) for key, typed in scenario.nodes.items()},
        arcs={key: fitted(base.arc(key), typed) for key, typed in scenario.arcs.items()},
    )


def _fitting(typed: Typed, was: Item, now: Item, periods: Sequence[str]) -> Typed:
    """An item's overrides; with a whole former curve, where they do not fit the new one."""
    if typed.get("always_open") and _has_a_choice(was, typed) > _has_a_choice(now, typed):
        typed = {name: value for name, value in typed.items() if name != "always_open"}
    if isinstance(was, Node) and isinstance(now, Node):
        return _fitting_node(typed, was, now, periods)
    assert isinstance(was, Arc) and isinstance(now, Arc)
    return _fitting_arc(typed, was, now, periods)


def _has_a_choice(item: Node | Arc, typed: Typed) -> bool:
    names = (name for name in FORCED_WITH if hasattr(item, name))
    return any(typed.get(name, value_over_time(item, name)) for name in names)


def _fits(item: Item, typed: Typed, periods: Sequence[str]) -> bool:
    with suppress(InputError):
        _check(overridden(item, typed, periods), periods)
        return True
    return False


def _former_terms(former: Typed, now: Node | Arc, curve: str) -> Typed:
    """Of the terms that a curve may clash with, those that the base no longer has."""
    names = (term_name(curve, term) for term in one_way_terms(curve))
    return {name: former[name] for name in names if former[name] != value_over_time(now, name)}


def _fitting_arc(typed: Typed, was: Arc, now: Arc, periods: Sequence[str]) -> Typed:
    # Costs that were typed for one direction must not land on the other.
    aligned = was.curve.segment_above(0) == now.curve.segment_above(0)
    aligned |= ("slopes" in typed) == ("breakpoints" in typed)
    if aligned and _fits(now, typed, periods):
        return typed
    former = override_values(overridden(was, typed, periods))
    kept = [*CURVE_PARTS, *(["delay"] if former["delay"] != now.delay else [])]
    curve, terms = {name: former[name] for name in kept}, _former_terms(former, now, ARC_CURVE)
    for held in (terms, curve) if aligned else (curve,):
        if _fits(now, {**typed, **held}, periods):
            return {**typed, **held}
    return {**typed, **curve, **terms}


def _fitting_node(typed: Typed, was: Node, now: Node, periods: Sequence[str]) -> Typed:
    fitted = dict(typed)
    for role in NODE_CURVES:
        if not (part := {name: typed[name] for name in (role, *INSIDE[role]) if name in typed}):
            continue
        before, after = value_over_time(was, role), value_over_time(now, role)
        if part.get(role) and before and after and before != after:
            with suppress(InputError):
                curve = followed(typed[role], before, after, periods)
                if _fits(now, part | {role: curve}, periods):
                    fitted[role] = part[role] = curve
        if not _fits(now, part, periods):
            former = override_values(overridden(was, typed, periods))
            terms = _former_terms(former, now, role)
            fitted |= terms
            if not _fits(now, {**part, **terms}, periods):
                fitted[role] = former[role]
    return fitted


def _check(item: Node | Arc, periods: Sequence[str]) -> None:
    """A record has checked only its first period."""
    if item.varying and isinstance(item, Node):
        check_every_period(Nodes.of([item]), Names(), periods)
    elif item.varying and isinstance(item, Arc):
        ends = Names({item.tail, item.head})
        check_every_period(Arcs.of([item], ends), ends, periods)
