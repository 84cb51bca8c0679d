"""Stocks that formulas carry forward, as decisions of their own."""

from dataclasses import replace

from pwlgui.formats.cells.area import Cell
from pwlgui.formats.excel_solver.programme import Programme, Rule
from pwlgui.formats.workbooks.formulas import values
from pwlgui.formats.workbooks.formulas.values import Linear


def with_stocks_as_decisions(programme: Programme) -> Programme:
    """Make each stock a changing cell, and its formula a balance.

    A stock is a cell with a lower limit that builds on another such cell, or that one builds on.
    In decisions alone, a bond that is bought in one year and paid out in another has one weight
    in all later stocks, and so no stock can be recognised within the next.
    """
    limits = [
        rule
        for rule in programme.rules
        if rule.cell in programme.definitions and rule.constant is not None
        if not (rule.is_bound or rule.charge or rule.minimum or rule.paid)
    ]
    floors = {rule.cell: rule for rule in limits if rule.low is not None and rule.high is None}
    chains = ({cell, *rule.reads} & floors.keys() for cell, rule in floors.items())
    carried = {cell for chain in chains if len(chain) > 1 for cell in chain}
    stocks = {cell: rule for cell, rule in floors.items() if cell in carried}
    rules: dict[Rule, Rule] = {}
    for rule in (rule for rule in limits if rule.cell in stocks):
        low, high = (
            None if limit is None else limit + (rule.constant or 0)
            for limit in (rule.low, rule.high)
        )
        rules[rule] = Rule(rule.cell, rule.group, {rule.cell: 1}, low, high, 0)
    formulas: dict[Cell, Linear] = {}
    balances = []
    for cell, definition in programme.definitions.items():
        parts = (formulas.get(c, Linear({c: 1})).times(k) for c, k in definition.terms.items())
        total = values.total([definition.constant, *parts])
        formula = total if isinstance(total, Linear) else Linear({}, total)
        if cell in stocks:
            terms, level = formula.terms | {cell: -1}, -formula.constant
            balances.append(Rule(cell, stocks[cell].group, terms, level, level, None))
        else:
            formulas[cell] = formula
    return replace(
        programme,
        areas=[*programme.areas, *dict.fromkeys(rule.group for rule in stocks.values())],
        decisions=[*programme.decisions, *stocks],
        definitions={c: each for c, each in programme.definitions.items() if c not in stocks},
        rules=[*balances, *(rules.get(rule, rule) for rule in programme.rules)],
    )
