"""Yes-or-no cells that switch flows, as in `sent <= 100 * open`.

Each is set to "on", which leaves its constraints as plain limits. What it costs, and the least that
it asks for, move to a gate: a rule whose sum is 0 exactly when all that the cell switches is 0.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.excel_solver.programme import Limit, Programme, Refusal, Rule, scaled
from pwlgui.formats.workbooks.formulas.values import Exact, Linear
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch


class _Sum(NamedTuple):
    """A rule with its switch set, turned so that its first term is positive."""

    terms: dict[Cell, Exact]
    low: Limit
    high: Limit

    @staticmethod
    def of(rule: Rule, switch: Cell | None = None, value: int = 0) -> "_Sum":
        rest = rule.with_values({switch: value}) if switch else rule
        sign = 1 if next(iter(rest.terms.values()), 1) > 0 else -1
        terms = {cell: sign * weight for cell, weight in rest.terms.items()}
        return _Sum(terms, *scaled(rest.low, rest.high, sign))

    @property
    def allows_zero(self) -> bool:
        return (self.low or 0) <= 0 <= (self.high or 0)


def without_switches(programme: Programme, watch: Watch) -> Programme:
    """The same optimum, with charges and minimums on rules instead. Raises `Refusal`."""
    return _Switches(programme).programme(watch)


class _Switches:
    def __init__(self, programme: Programme) -> None:
        self._programme = programme
        self._rules: dict[Cell, list[Rule]] = defaultdict(list)
        bounds: dict[Cell, list[Rule]] = defaultdict(list)
        for rule in programme.rules:
            for cell in rule.terms:
                (self._rules if len(rule.terms) > 1 else bounds)[cell].append(rule)
        ranges = {cell: self._range(cell, bounds[cell]) for cell in programme.decisions}
        self._never_negative = {cell for cell, (low, _) in ranges.items() if low >= 0}
        self._choices = {
            cell: [value for value in (0, 1) if low <= value <= high]
            for cell, (low, high) in ranges.items()
            if cell in programme.integers and low > -1 and high < 2
        }
        self._never_negative.update(self._choices)
        self._on = {
            cell: on
            for cell, choices in self._choices.items()
            for on in (0, 1)
            if choices and any(self._makes_a_switch(rule, cell, on) for rule in self._rules[cell])
        }
        self._fixed = {c: self._choices[c][0] for c in self._on if len(self._choices[c]) == 1}

    def _range(self, cell: Cell, bounds: list[Rule]) -> tuple[Exact | float, Exact | float]:
        limits = [scaled(each.low, each.high, 1 / Fraction(each.terms[cell])) for each in bounds]
        lows: list[Exact | float] = [low for low, _ in limits if low is not None]
        if self._programme.non_negative and not any(
            rule.is_bound and low is not None for rule, (low, _) in zip(bounds, limits, strict=True)
        ):
            lows.append(0)
        highs = [high for _, high in limits if high is not None]
        return max(lows, default=-math.inf), min(highs, default=math.inf)

    def _only_adds(self, terms: dict[Cell, Exact]) -> bool:
        return all(weight > 0 and cell in self._never_negative for cell, weight in terms.items())

    def _shuts(self, rule: Rule, switch: Cell, on: int) -> bool:
        shut, opened = _Sum.of(rule, switch, 1 - on), _Sum.of(rule, switch, on)
        return shut.high == 0 and (opened.high or 0) > 0 and self._only_adds(shut.terms)

    def _makes_a_switch(self, rule: Rule, cell: Cell, on: int) -> bool:
        # Among yes-or-no cells alone, `a + b <= 1` and `a = b + c` are balances.
        is_balance = (not on or rule.low == rule.high) and rule.terms.keys() <= self._choices.keys()
        return not is_balance and self._shuts(rule, cell, on)

    def programme(self, watch: Watch) -> Programme:
        programme, values = self._programme, self._on | self._fixed
        rules = {
            rule: _as_plain_rule(rule, values)
            for rule in programme.rules
            if not self._is_about_switches_alone(rule)
        }
        charges: Exact = 0
        for switch, on in self._on.items():
            watch.check()
            charge = programme.unit_costs.get(switch, 0) * (1 if on else -1)
            if switch not in self._fixed:
                self._move_to_gate(switch, charge, rules)
                charges += charge
            elif self._fixed[switch] == on and charge > 0:
                gate = self._gate(switch, rules)
                rules[gate] = replace(rules[gate], paid=rules[gate].paid + charge)

        def held(formula: Linear, less: Exact = 0) -> Linear:
            terms = {cell: k for cell, k in formula.terms.items() if cell not in values}
            fixed = sum(k * values.get(cell, 0) for cell, k in formula.terms.items())
            return Linear(terms, formula.constant + fixed - less)

        # Said outright, since a rule that became a bound would overrule Solver's option.
        signs = [
            Rule(cell, Area.starting_at(cell), {cell: 1}, 0, None, 0)
            for cell in sorted(self._never_negative.difference(values))
        ]
        return replace(
            programme,
            decisions=[cell for cell in programme.decisions if cell not in values],
            objective=held(programme.objective, charges),
            definitions={cell: held(each) for cell, each in programme.definitions.items()},
            rules=[*rules.values(), *signs],
            integers=programme.integers.difference(values),
            switches=list(values),
        )

    def _is_about_switches_alone(self, rule: Rule) -> bool:
        """Whether it holds whatever is chosen. Refuses one that makes choices depend on others."""
        rest = rule.with_values(self._fixed)
        free = [cell for cell in rest.terms if cell in self._on]
        if rule.terms and len(free) == len(rest.terms):
            least, most = (sum(end(k, 0) for k in rest.terms.values()) for end in (min, max))
            if (rest.low is None or rest.low <= least) and (rest.high is None or most <= rest.high):
                return True
            if len(free) == 1 and len(rule.terms) > 1:
                raise _tied(rule)
        if len(free) > 1:
            raise _tied(rule)
        return False

    def _states(self, switch: Cell, value: int) -> dict[Rule, _Sum]:
        """Its rules on flows, with the switch at that value."""
        others = {cell: at for cell, at in self._fixed.items() if cell != switch}
        return {
            rule: _Sum.of(rule.with_values(others), switch, value)
            for rule in self._rules[switch]
            if not rule.terms.keys() <= self._on.keys()
        }

    def _switched(self, switch: Cell) -> set[Cell]:
        states = self._states(switch, 1 - self._on[switch]).values()
        shut = (each.terms for each in states if each.high == 0 and self._only_adds(each.terms))
        return {cell for terms in shut for cell in terms if cell not in self._on}

    def _emptied(self, cells: Iterable[Cell]) -> set[Cell]:
        """All that is 0 if those are: nothing leaves a warehouse that nothing enters."""
        empty = set(cells)
        fresh = set(empty)
        while fresh:
            rules, fresh = dict.fromkeys(r for cell in fresh for r in self._rules[cell]), set()
            for rule in (rule for rule in rules if 0 in (rule.low, rule.high)):
                rest = _Sum.of(rule.with_values(dict.fromkeys(empty & rule.terms.keys(), 0)))
                if rest.high == 0 and self._only_adds(rest.terms):
                    fresh.update(rest.terms.keys() - self._on.keys())
            empty |= fresh
        return empty

    def _move_to_gate(self, switch: Cell, charge: Exact, rules: dict[Rule, Rule]) -> None:
        if charge < 0:
            sentence = tr(
                "switching this cell on improves the total, but a fixed charge cannot be negative"
            )
            raise Refusal(sentence, switch)
        switched, gate = self._switched(switch), None
        empty, shut = self._emptied(switched), self._states(switch, 1 - self._on[switch])
        for rule, opened in self._states(switch, self._on[switch]).items():
            is_minimum = (opened.low or 0) > 0 and self._only_adds(opened.terms)
            is_free_when_shut = opened.terms.keys() <= empty and shut[rule].allows_zero
            if not (is_free_when_shut and (is_minimum or opened.allows_zero)):
                sentence = tr(
                    "in this constraint {cell} does more than allow a flow or set its minimum, "
                    "which cannot be modelled as a network",
                    cell=switch.address,
                )
                raise Refusal(sentence, rule.cell)
            if is_minimum:
                if not switched <= self._emptied(opened.terms):
                    sentence = tr(
                        "this minimum covers only some of the flows that {cell} switches, which "
                        "cannot be modelled as a network",
                        cell=switch.address,
                    )
                    raise Refusal(sentence, rule.cell)
                gate, rules[rule] = rule, _with_minimum(rules[rule])
        if charge:
            gate = gate or self._gate(switch, rules)
            rules[gate] = replace(rules[gate], charge=rules[gate].charge + charge)

    def _gate(self, switch: Cell, rules: dict[Rule, Rule]) -> Rule:
        """The key in `rules` of the switch's gate, which is added if the sheet has no such sum."""
        switched = self._switched(switch)
        empty = self._emptied(switched)

        def is_gate(terms: dict[Cell, Exact]) -> bool:
            is_within = terms.keys() <= empty and self._only_adds(terms)
            return is_within and switched <= self._emptied(terms)

        touching = (rule for cell in (switch, *sorted(empty)) for rule in self._rules[cell])
        nearby = [rule for rule in dict.fromkeys(touching) if rule in rules]
        if found := next((rule for rule in nearby if is_gate(_Sum.of(rules[rule]).terms)), None):
            return found
        sides = (side for rule in nearby for side in _sides(rules[rule].terms))
        whole: dict[Cell, Exact] = dict.fromkeys(sorted(switched), 1)
        terms = next(filter(is_gate, sides), whole)
        group = next(area for area in self._programme.areas if switch in area.cells())
        gate = Rule(min(terms) if len(terms) == 1 else switch, group, terms, None, None, None)
        rules[gate] = gate
        return gate


def _tied(rule: Rule) -> Refusal:
    sentence = tr(
        "this constraint ties yes-or-no cells to each other, as a limit on the number of open "
        "sites does, which cannot be modelled as a network"
    )
    return Refusal(sentence, rule.cell)


def _sides(terms: dict[Cell, Exact]) -> Iterator[dict[Cell, Exact]]:
    """What a balance adds, and what it takes away."""
    for sign in (1, -1):
        yield {cell: sign * weight for cell, weight in terms.items() if sign * weight > 0}


def _as_plain_rule(rule: Rule, values: dict[Cell, int]) -> Rule:
    """With its switches set. What is then a limit on one cell becomes that cell's bound."""
    if rule.terms.keys().isdisjoint(values):
        return rule
    rest = replace(rule.with_values(values), constant=None)
    return replace(rest, cell=min(rest.terms)) if len(rest.terms) == 1 else rest


def _with_minimum(rule: Rule) -> Rule:
    """The limit that keeps its sum away from 0 becomes "this much, or nothing"."""
    if (rule.low or 0) > 0:
        return replace(rule, low=None, minimum=rule.low or 0)
    return replace(rule, high=None, minimum=-(rule.high or 0))
