"""The units in which a model's flows are counted, where its rules give them different weights."""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

from pwlgui.formats.cells.area import Cell
from pwlgui.formats.excel_solver.links import Graph, Junction, Link
from pwlgui.formats.excel_solver.programme import Programme, Refusal
from pwlgui.formats.workbooks.formulas.values import Exact, Linear
from pwlgui.model.text import tr


def is_decimal(number: Exact) -> bool:
    """Whether 15 decimal places hold all of it, unlike 1/3 or 1/0.9."""
    return not 10**15 % number.denominator


def with_shares_as_amounts(programme: Programme) -> Programme:
    """Shares of a demand, which the capacities weigh by that demand, become amounts of it.

    That leaves a network without gains. It is not done where a cost would have to be rounded.
    """
    sums = [rule for rule in programme.rules if len(rule.terms) > 1]
    wholes = [r for r in sums if 1 in (r.low, r.high) and set(r.terms.values()) == {1}]
    weights: dict[Cell, set[Exact]] = defaultdict(set)
    for rule in set(sums).difference(wholes):
        for cell, weight in rule.terms.items():
            weights[cell].add(max(weight, -weight))
    units: dict[Cell, Exact] = {}
    for rule in wholes:
        if len(found := {weight for cell in rule.terms for weight in weights[cell]}) != 1:
            return programme
        units |= dict.fromkeys(rule.terms, found.pop())

    def per_unit(terms: dict[Cell, Exact]) -> dict[Cell, Exact]:
        return {cell: Fraction(k) / units.get(cell, 1) for cell, k in terms.items()}

    def restated(formula: Linear) -> Linear:
        return Linear(per_unit(formula.terms), formula.constant)

    costs = per_unit(programme.unit_costs)
    if not units or programme.integers or not all(map(is_decimal, costs.values())):
        return programme
    return replace(
        programme,
        objective=restated(programme.objective),
        definitions={cell: restated(each) for cell, each in programme.definitions.items()},
        unit_costs=costs,
        rules=[replace(rule, terms=per_unit(rule.terms)) for rule in programme.rules],
        units=units,
    )


def give_gains(graph: Graph) -> None:
    """Turn weights into gains, once the links have their directions. Raises `Refusal`.

    A flow is measured where it leaves, so each junction counts in the units of what leaves it.
    """
    for part in graph.parts:
        if not any(junction.is_weighted for junction in part):
            continue
        owners = {junction.slack: junction for junction in part}
        sizes = {junction: _size(junction, owners) for junction in part}
        for link in dict.fromkeys(link for each in part for link in (*each.terms, each.slack)):
            taken, given = (
                Fraction(end.weight(link)) / sizes[end] if end else 0
                for end in (link.tail, link.head)
            )
            owner = owners.get(link)
            unit = taken or (given if owner or link.runs_back else 1)
            link.recount(unit)
            link.gain = Fraction(given) / unit or 1
            if owner:
                owner.rules = [(rule, Fraction(factor) / unit) for rule, factor in owner.rules]
            elif link.gain != 1 and link.is_two_way:
                sentence = tr(
                    "this cell may be negative, but a flow with a loss or a gain runs only one way"
                )
                raise Refusal(sentence, link.cell)


def _size(junction: Junction, owners: dict[Link, Junction]) -> Exact:
    """The weight that counts as 1 here: that of the cells that leave, or else of a stock.

    Where those differ, the junction keeps the units of its constraint.
    """

    def per_cell(link: Link) -> Exact:
        factor = owners[link].rules[0][1] if link in owners else 1
        return Fraction(junction.weight(link)) / max(factor, -factor)

    leaving = [link for link in junction.terms if link.tail is junction]
    cells = [link for link in leaving if link not in owners]
    links = [link for link in cells if link.head] or cells or leaving or [junction.slack]
    sizes = set(map(per_cell, links))
    return sizes.pop() if len(sizes) == 1 else per_cell(junction.slack)
