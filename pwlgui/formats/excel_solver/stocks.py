"""Stocks that formulas carry forward, as decisions of their own."""

from collections.abc import Iterator
from dataclasses import replace

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.excel_solver.programme import Programme, Rule
from pwlgui.formats.workbooks.formulas import values
from pwlgui.formats.workbooks.formulas.values import Linear


def with_stocks_as_decisions(programme: Programme) -> Programme:
    """Make each stock a changing cell, and its formula a balance.

    In decisions alone, a bond that is bought in one year and paid out in another has one weight
    in all later stocks, and so no stock can be recognised within the next.
    """
    limits = [rule for rule in programme.rules if _limits_a_formula(rule, programme)]
    stocks = _stocks(limits)
    bounds = {rule: _as_bound(rule) for rule in limits if rule.cell in stocks}
    rules = [bounds.get(rule, rule) for rule in programme.rules]
    return replace(
        programme,
        areas=[*programme.areas, *dict.fromkeys(stocks.values())],
        decisions=[*programme.decisions, *stocks],
        definitions={c: each for c, each in programme.definitions.items() if c not in stocks},
        rules=[*_balances(programme.definitions, stocks), *rules],
    )


def _limits_a_formula(rule: Rule, programme: Programme) -> bool:
    is_gate = rule.charge or rule.minimum or rule.paid
    return rule.cell in programme.definitions and rule.constant is not None and not is_gate


def _stocks(limits: list[Rule]) -> dict[Cell, Area]:
    """The cells with a lower limit that build on each other, each with its constraint's range."""
    floors = {rule.cell: rule for rule in limits if rule.low is not None and rule.high is None}
    chains = ({cell, *rule.reads} & floors.keys() for cell, rule in floors.items())
    carried = {cell for chain in chains if len(chain) > 1 for cell in chain}
    return {cell: rule.group for cell, rule in floors.items() if cell in carried}


def _as_bound(rule: Rule) -> Rule:
    low, high = (None if at is None else at + (rule.constant or 0) for at in (rule.low, rule.high))
    return Rule(rule.cell, rule.group, {rule.cell: 1}, low, high, 0)


def _balances(definitions: dict[Cell, Linear], stocks: dict[Cell, Area]) -> Iterator[Rule]:
    formulas: dict[Cell, Linear] = {}
    for cell, definition in definitions.items():
        parts = (formulas.get(c, Linear({c: 1})).times(k) for c, k in definition.terms.items())
        total = values.total([definition.constant, *parts])
        formula = total if isinstance(total, Linear) else Linear({}, total)
        if cell in stocks:
            level = -formula.constant
            yield Rule(cell, stocks[cell], formula.terms | {cell: -1}, level, level, None)
        else:
            formulas[cell] = formula
