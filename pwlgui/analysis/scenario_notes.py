"""What an edit of the base has done to the scenarios, where the user would not expect it.

It compares the networks before and after, so it knows nothing of the edit and holds for any.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from pwlgui.analysis.edit_words import EditWords, each_period, rule_words
from pwlgui.model.differences import differences
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import value_over_time
from pwlgui.model.scenarios.adjusted_items import ruled_item
from pwlgui.model.scenarios.adjustment import Adjustment
from pwlgui.model.scenarios.curve_parts import typed_parts
from pwlgui.model.scenarios.edit_list import ScenarioEdit, edits_of, typed_edits
from pwlgui.model.scenarios.overlay import overridden, override_values
from pwlgui.model.scenarios.restatements import AMOUNTS, restated_nodes
from pwlgui.model.scenarios.rule_effects import effects
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.text import listed, quoted, tr

_TableName = Literal["nodes", "arcs"]
_TABLES: tuple[_TableName, ...] = ("nodes", "arcs")
_EDITS_NAMED = 3
_AS_AMOUNT = {limit: amount for amount, limit in AMOUNTS.values()}


def idle_rules(base: Network, scenario: Scenario) -> list[str]:
    """A sentence for each rule that changes no number."""
    sentence = tr("In {scenario}, the rule “{rule}” changes nothing.")
    return [
        sentence.format(scenario=quoted(scenario.name), rule=rule_words(base, rule))
        for rule, effect in zip(scenario.rules, effects(base, scenario), strict=True)
        if not effect.changed
    ]


def notes_on_edit(old: Network, new: Network, heirs: Mapping[str, str]) -> list[str]:
    """`heirs` gives, for each node that was merged away, the node that took it in."""
    edit, former = _BaseChange(old, new, heirs), {each.name: each for each in old.scenarios}
    pairs = [(former[each.name], each) for each in new.scenarios if each.name in former]
    return [note for before, after in pairs for note in edit.notes(before, after)]


class _Version:
    """A scenario on its base, before the edit or after it."""

    def __init__(self, base: Network, scenario: Scenario) -> None:
        self.base, self.scenario = base, scenario
        self.words = EditWords(base, scenario, effects=())

    def typed(self, table: _TableName, key: str) -> Mapping[str, object]:
        return (self.scenario.arcs if table == "arcs" else self.scenario.nodes).get(key, {})

    def item(self, table: _TableName, key: str) -> tuple[Node | Arc, Node | Arc]:
        """Under the typed numbers, and with them."""
        periods, rules, typed = self.base.periods, self.scenario.rules, self.typed(table, key)
        if table == "arcs":
            arc = ruled_item(self.base.arc(key), rules, periods)
            return arc, overridden(arc, typed, periods)
        node = ruled_item(self.base.node(key), rules, periods)
        return node, overridden(node, typed, periods)

    def typed_numbers(self, table: _TableName, key: str) -> Iterator[tuple[str, ScenarioEdit]]:
        """Each with its edit. A supply and the limit that it can become go by one name."""
        if not (typed := self.typed(table, key)):
            return
        for edit in typed_edits(table, {key: typed}):
            if edit.aspect in NODE_CURVES:
                under, curve = (
                    value_over_time(each, edit.aspect) for each in self.item(table, key)
                )
                for part in typed_parts(curve, under, self.base.periods) if curve != under else ():
                    is_amount = part == "breakpoints" and edit.aspect in AMOUNTS
                    yield "supply" if is_amount else f"{edit.aspect} {part}", edit
                continue
            yield edit.aspect, edit
            is_whole = edit.aspect == "curve" and {"breakpoints", "slopes"} <= typed.keys()
            if is_whole and typed["breakpoints"] != (0,):
                yield "whole curve", edit

    def differs(self, edit: ScenarioEdit) -> bool:
        """Whether a typed number is not the base's, in some period."""
        items = self.item("arcs" if edit.table == "arcs" else "nodes", edit.id)
        field = "tail" if edit.aspect == "ends" else edit.aspect
        under, typed = (each_period(item, field, self.base.periods) for item in items)
        return under != typed

    def in_words(self, edits: Sequence[ScenarioEdit], more: Sequence[str] = ()) -> str:
        named = [*more, *map(self.words.of, edits[:_EDITS_NAMED])][:_EDITS_NAMED]
        if rest := len(edits) + len(more) - len(named):
            named.append(tr("{count} more", count=rest))
        return "; ".join(named)


class _BaseChange:
    def __init__(self, old: Network, new: Network, heirs: Mapping[str, str]) -> None:
        self._old, self._new, self._heirs = old, new, heirs
        change = differences(old, new)
        self._restated = restated_nodes(old, new, change)
        nodes = new.nodes.ids.take(np.flatnonzero(change.edited_nodes & (change.old_node >= 0)))
        arcs = new.arcs.ids.take(np.flatnonzero(change.edited_arcs & (change.old_arc >= 0)))
        self._touched = {
            "nodes": frozenset([*nodes, *change.removed_nodes, *heirs.values()]),
            "arcs": frozenset([*arcs, *change.removed_arcs]),
        }

    def notes(self, former: Scenario, scenario: Scenario) -> Iterator[str]:
        before, after = _Version(self._old, former), _Version(self._new, scenario)
        name = quoted(scenario.name)
        if self._old.periods == self._new.periods:
            lost, gained = self._typed_numbers(before, after)
        else:
            typed = (edit for edit in edits_of(self._old, former) if edit.kind == "changed")
            lost, gained = (
                [edit for edit in typed if self._went_with_a_period(edit, before, after)],
                [],
            )
        lost += self._lost_items(former, scenario)
        lost_rules, rule_notes = self._rules(former, scenario)
        if count := len(lost) + len(lost_rules):
            sentence = (
                tr("{scenario} has lost an edit: {edits}.")
                if count == 1
                else tr("{scenario} has lost these edits: {edits}.")
            )
            yield sentence.format(scenario=name, edits=before.in_words(lost, lost_rules))
        if gained:
            sentence = tr("{scenario} no longer follows the base here: {edits}.")
            yield sentence.format(scenario=name, edits=after.in_words(gained))
        yield from rule_notes
        if scenario.balance == "exact" != self._new.balance and (mills := self._mills()):
            sentence = tr(
                "{scenario} has an exact balance: a supply must be used in full, but a production "
                "limit need not be. This edit changes which of the two applies to {names}."
            )
            yield sentence.format(scenario=name, names=listed(mills, _EDITS_NAMED))

    def _mills(self) -> list[str]:
        return [
            key
            for key, steps in self._restated.items()
            if any("supply" in (step.moved or ()) for step in steps)
        ]

    def _heir(self, table: str, key: str) -> str:
        return self._heirs.get(key, key) if table == "nodes" else key

    def _typed_numbers(
        self, before: _Version, after: _Version
    ) -> tuple[list[ScenarioEdit], list[ScenarioEdit]]:
        """The edits that have lost a typed number, and those that have gained one."""
        lost, gained = list[ScenarioEdit](), list[ScenarioEdit]()
        for table in _TABLES:
            old, new = (getattr(each.scenario, table) for each in (before, after))
            keys = [
                key
                for key in {**old, **new}
                if key in getattr(self._old, table).ids
                and (key in self._touched[table] or old.get(key) != new.get(key))
            ]
            had, has = (
                {
                    (self._heir(table, key), number): edit
                    for key in keys
                    for number, edit in version.typed_numbers(table, key)
                }
                for version in (before, after)
            )
            lost += [
                edit
                for number, edit in had.items()
                if number not in has
                and number[1] != "whole curve"
                and not self._is_as_it_was(table, edit.id, before, after)
            ]
            gained += [
                edit
                for number, edit in has.items()
                if number not in had and not self._agreed(edit, before)
            ]
        return list(dict.fromkeys(lost)), list(dict.fromkeys(gained))

    def _is_as_it_was(self, table: _TableName, key: str, before: _Version, after: _Version) -> bool:
        """Then the base has only come to agree with the scenario."""
        if key not in getattr(self._new, table).ids:
            return False
        was, now = (override_values(each.item(table, key)[1]) for each in (before, after))
        return was == now and key not in after.scenario.removed_arcs - before.scenario.removed_arcs

    def _agreed(self, edit: ScenarioEdit, before: _Version) -> bool:
        """Whether it is a node's curve that was typed already, to the base's numbers."""
        is_typed = edit.aspect in NODE_CURVES and edit.aspect in before.typed("nodes", edit.id)
        return is_typed and not before.differs(edit)

    def _went_with_a_period(self, edit: ScenarioEdit, before: _Version, after: _Version) -> bool:
        is_there = edit.id in getattr(self._new, edit.table).ids
        return before.differs(edit) and not (is_there and after.differs(edit))

    def _lost_items(self, former: Scenario, scenario: Scenario) -> list[ScenarioEdit]:
        """The additions and removals that the scenario no longer makes."""
        kept = {
            ("added", "nodes"): {node.id for node in scenario.added_nodes},
            ("added", "arcs"): {arc.id for arc in scenario.added_arcs},
            ("removed", "nodes"): scenario.removed_nodes,
            ("removed", "arcs"): scenario.removed_arcs,
        }
        return [
            edit
            for edit in edits_of(self._old, replace(former, nodes={}, arcs={}))
            if edit.id and edit.id not in kept[edit.kind, edit.table]
        ]

    def _rules(self, former: Scenario, scenario: Scenario) -> tuple[list[str], list[str]]:
        """The words for what rules have lost, and sentences on those that now act otherwise."""
        old, new, name = self._old, self._new, quoted(scenario.name)
        now = list(zip(scenario.rules, effects(new, scenario, self._touched), strict=True))
        lost, notes, everywhere = [], [], None
        for rule, effect in zip(former.rules, effects(old, former, self._touched), strict=True):
            table = rule.what.table
            reached = {key for other, each in now if _alike(rule, other) for key in each.changed}
            gone = frozenset(
                key
                for key in effect.changed
                if key not in getattr(new, table).ids and self._heir(table, key) not in reached
            )
            if gone and rule.ids is not None:
                lost.append(rule_words(old, replace(rule, ids=gone)))
            elif effect.changed and not reached:
                everywhere = everywhere or effects(new, scenario)
                pairs = zip(scenario.rules, everywhere, strict=True)
                if not any(each.changed for other, each in pairs if _alike(rule, other)):
                    sentence = tr("In {scenario}, the rule “{rule}” now changes nothing.")
                    notes.append(sentence.format(scenario=name, rule=rule_words(old, rule)))
        for rule, effect in now:
            if names := self._newly_charged(rule, effect.changed):
                sentence = tr("In {scenario}, the rule “{rule}” now applies to {names} too.")
                words, named = rule_words(new, rule), listed(names, _EDITS_NAMED)
                notes.append(sentence.format(scenario=name, rule=words, names=named))
        return lost, notes

    def _newly_charged(self, rule: Adjustment, changed: frozenset[str]) -> list[str]:
        """A rule that adds to a cost changes the answer even while a new curve is still free."""
        if not rule.shift or rule.what.table != "nodes" or rule.what.part != "slopes":
            return []
        reshaped = sorted(changed.intersection(self._restated).difference(self._heirs.values()))
        return [key for key in reshaped if getattr(self._old.node(key), rule.what.field) is None]


def _alike(first: Adjustment, second: Adjustment) -> bool:
    first, second = (
        replace(rule, quantity=_AS_AMOUNT.get(rule.quantity, rule.quantity))
        for rule in (first, second)
    )
    return first.same_change(second)
