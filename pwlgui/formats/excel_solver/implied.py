"""The model that a sheet shows where Solver saved none: its total, its sums and their signs."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.cells.cell_kinds import AT_LEAST, AT_MOST, kind_of, sign_of
from pwlgui.formats.excel_solver.programme import RELATIONS, Stale
from pwlgui.formats.rules import rule
from pwlgui.formats.words.headings import node_number_role, role_of
from pwlgui.formats.words.vocabulary import mentions
from pwlgui.formats.workbooks.book import Workbook
from pwlgui.formats.workbooks.cell_text import NUMBER
from pwlgui.formats.workbooks.formulas.precedents import Precedents, Tracer
from pwlgui.formats.workbooks.formulas.values import Failure
from pwlgui.model.watch import Watch

_MOST_FORMULAS, _MOST_CELLS = 3_000, 50_000
_ACROSS, _DOWN = (0, 1), (1, 0)
_LABEL_LEFT, _LABEL_ABOVE = 4, 2
"""How many cells away the label of a total may stand."""
_BY_ROLE = {"supply": "<=", "capacity": "<=", "throughput": "<=", "demand": "=", "amount": "="}


class _Condition(NamedTuple):
    """Where there is no `right`, that side is 0."""

    left: Cell
    sign: str
    right: Cell | None


@dataclass(frozen=True)
class Implied:
    """`names` are those that Solver would have saved. `unused` numbers play no part in them.

    A total that `may_be_gain` is nowhere called a cost.
    """

    names: dict[str, str]
    changing: list[str]
    constraints: list[str]
    unused: list[Cell]
    may_be_gain: bool


def may_imply(book: Workbook, tab: int) -> bool:
    size = sum(map(len, book.tabs[tab].rows))
    return (
        2 < len(book.tabs[tab].formulas) <= _MOST_FORMULAS and size <= _MOST_CELLS and not book.ours
    )


class Search:
    """One sheet's formulas, each traced once. Raises `Stale` unless they have one total."""

    def __init__(self, book: Workbook, tab: int, watch: Watch) -> None:
        self._book, self._tab = book, tab
        self._tracer = Tracer(book, watch)
        self._formulas = {Cell(tab, *place) for place in book.tabs[tab].formulas}
        self._texts = {
            Cell(tab, number - 1, column): text
            for number, row in zip(book.tabs[tab].numbers, book.tabs[tab].rows, strict=True)
            for column, text in enumerate(row)
            if text.strip()
        }
        self._worded: dict[tuple[tuple[int, int], int], list[int]] = {}
        for _, row, column in (c for c, text in self._texts.items() if kind_of(text) == "text"):
            self._worded.setdefault((_ACROSS, row), []).append(column)
            self._worded.setdefault((_DOWN, column), []).append(row)

    @cached_property
    def _outline(self) -> tuple[Cell, list[_Condition]]:
        """The total, and the conditions that the sheet spells out."""
        conditions = list(self._signed() or ())
        compared = {cell for each in conditions for cell in (each.left, each.right)}
        conditions += self._with_signs(list(self._unsigned(compared) or ()))
        return self._target(conditions), conditions

    def _of(self, cell: Cell) -> Precedents:
        try:
            return self._tracer.precedents(cell)
        except Failure:
            raise Stale("solver_opt") from None

    def model(self) -> Implied:
        target, conditions = self._outline
        goal = self._of(target)
        conditions = [*conditions, *(self._stocks(target, conditions) or ())]
        decisions = self._decisions(goal, conditions)
        conditions = [each for each in conditions if self._behind([each]).amounts & decisions]
        areas = _rectangles(decisions)
        if not areas or any(goal.amounts.isdisjoint(area.cells()) for area in areas):
            raise Stale("solver_adj")
        conditions += self._bounds(areas, self._unused(goal, conditions)) or ()
        conditions += self._without_route(goal, decisions) or ()
        return self._as_saved(target, areas, conditions)

    def _as_saved(self, target: Cell, areas: list[Area], conditions: list[_Condition]) -> Implied:
        groups = [
            (_address(left), sign, _address(right) if right else "0")
            for left, sign, right in _grouped(conditions)
        ]
        changing = list(map(_address, areas))
        names = {"adj": ",".join(changing), "opt": target.address}
        names["typ"] = "1" if self._is_maximised(target) else "2"
        for number, (left, sign, right) in enumerate(groups, 1):
            names |= {f"lhs{number}": left, f"rel{number}": RELATIONS[sign], f"rhs{number}": right}
        names = {f"solver_{name}": text for name, text in names.items()}
        unused = sorted(self._unused(self._of(target), conditions))
        words = [self._label(c, way) for c in self._of(target).factors for way in (_ACROSS, _DOWN)]
        is_cost = any(mentions(each, "least_clue") for each in {self._words_at(target), *words})
        return Implied(names, changing, [" ".join(group) for group in groups], unused, not is_cost)

    def weights(self) -> tuple[Cell, list[list[set[Cell]]]]:
        """The total, and the numbers that it charges.

        Each entry has one set of cells; or the two of a product, if either may be the plan.
        """
        target, conditions = self._outline
        goal = self._of(target)
        decisions = self._decisions(goal, conditions)
        if decisions and not decisions >= goal.amounts:
            return target, [[{cell}] for cell in sorted(goal.amounts - decisions)]
        return target, [[set(area.cells()) for area in pair] for pair in sorted(goal.products)]

    def _is_number(self, cell: Cell) -> bool:
        return NUMBER.fullmatch(self._texts.get(cell, "").strip()) is not None

    def _label(self, cell: Cell, way: tuple[int, int], reach: int = _MOST_CELLS) -> str:
        """The nearest words to the left of a cell, or above it."""
        line, at = (cell.row, cell.column) if way == _ACROSS else (cell.column, cell.row)
        places = self._worded.get((way, line), [])
        far = at - places[before - 1] if (before := bisect_left(places, at)) else reach + 1
        return self._texts[_moved(cell, way, -far)].casefold() if far <= reach else ""

    @rule
    def _signed(self) -> Iterator[_Condition]:
        """Two numbers in a row or a column, with a sign between them, are a constraint.

        >>> formulas("0;0;=A1+B1;>=;5 | 4;6;=SUMPRODUCT(A1:B1,A2:B2)")
        least C2 with C1 >= E1
        """
        for cell, text in self._texts.items():
            if kind_of(text) != "sign":
                continue
            sign = "<=" if sign_of(text) in AT_MOST else ">=" if sign_of(text) in AT_LEAST else "="
            pairs = [(_moved(cell, way, -1), _moved(cell, way, 1)) for way in (_ACROSS, _DOWN)]
            pairs = [(left, right) for left, right in pairs if self._is_number(right)]
            whole = [pair for pair in pairs if self._is_number(pair[0])]
            blank = [pair for pair in pairs if pair[0] not in self._texts and min(pair[0]) >= 0]
            yield from (_Condition(left, sign, right) for left, right in (whole or blank)[:1])

    @rule
    def _unsigned(self, taken: set[Cell | None]) -> Iterator[_Condition]:
        """A supply, demand or capacity limits the plain sum beside it, or one of the same name.

        So does a number under an unknown word, if no formula reads it. Its sign is left open.

        >>> formulas(";;;Demand | 0;0;=A2+B2;5 | 4;6 || Cost;=SUMPRODUCT(A2:B2,A3:B3)")
        least B5 with C2 = D2
        """
        sums = {cell for cell in self._formulas - taken if not self._of(cell).weighted}
        by_name: dict[tuple[tuple[int, int], str], list[Cell]] = {}
        for cell, way in product(sorted(sums), (_ACROSS, _DOWN)):
            by_name.setdefault((way, self._label(cell, way)), []).append(cell)
        numbers = filter(self._is_number, sorted(self._texts.keys() - taken))
        read = self._formulas.union(
            *(self._of(c).amounts | self._of(c).tested for c in self._formulas)
        )
        for limit, way in product(numbers, (_ACROSS, _DOWN)):
            behind, heading = self._of(limit).amounts, self._label(limit, way[::-1])
            role = node_number_role(heading) or role_of(heading, "nodes")
            if (role not in _BY_ROLE and (role or limit in read)) or len(behind) > 1:
                continue
            beside = sums & {_moved(limit, way, -1), _moved(limit, way, 1)}
            name = self._label(limit, way)
            cells = beside or (by_name.get((way, name), []) if name else [])
            cells = [cell for cell in cells if behind.isdisjoint(self._of(cell).amounts)]
            # A capacity beside a net flow or a stock would turn it into a source.
            if len(cells) == 1 and (role in ("supply", "demand", "amount") or self._adds(cells[0])):
                yield _Condition(cells[0], _BY_ROLE.get(role, ""), limit)

    def _with_signs(self, conditions: list[_Condition]) -> list[_Condition]:
        """Open signs are settled only where all the rows and columns of one table have a limit.

        A side opposite supplies is met, and one opposite demands is a limit. Where neither side
        is known, the larger is the limit.
        """
        known = [each for each in conditions if each.sign]
        rows, columns = (
            [each for each in conditions if len({c[axis] for c in self._of(each.left).added}) == 1]
            for axis in (1, 2)
        )
        covered = self._behind(each._replace(right=None) for each in rows).added
        across = self._behind(each._replace(right=None) for each in columns).added
        if covered != across or len(covered) != len(rows) * len(columns) or len(covered) < 4:
            return known
        settled: dict[_Condition, _Condition] = {}
        for side, other in ((rows, columns), (columns, rows)):
            ours, theirs = (
                sum(float(self._texts[c.right or c.left]) for c in s) for s in (side, other)
            )
            sign = {"<=": "=", "=": "<="}.get(other[0].sign, "<=" if ours > theirs else "=")
            settled |= {each: each._replace(sign=sign) for each in side if not each.sign}
        return known + list(settled.values())

    def _adds(self, cell: Cell) -> bool:
        return not self._of(cell).subtracts

    def _words_at(self, cell: Cell) -> str:
        return self._label(cell, _ACROSS, _LABEL_LEFT) or self._label(cell, _DOWN, _LABEL_ABOVE)

    def _target(self, conditions: list[_Condition]) -> Cell:
        """The formula that no other uses, and that is most like a total to make least or most."""
        used = self._behind(conditions).formulas
        used.update(*(self._of(cell).formulas - {cell} for cell in self._formulas))

        def merit(cell: Cell) -> tuple[bool, ...]:
            words, behind = self._words_at(cell), self._of(cell)
            speaks = mentions(words, "most_clue") or mentions(words, "least_clue")
            return len(behind.amounts) > 1, behind.weighted, mentions(words, "goal_clue"), speaks

        ranked = sorted(((merit(cell), cell) for cell in self._formulas - used), reverse=True)
        merits = [found for found, _ in ranked[:2]]
        if not merits or merits[0] in merits[1:] or not any(merits[0][1:]):
            raise Stale("solver_opt")
        return ranked[0][1]

    @rule
    def _is_maximised(self, target: Cell) -> bool:
        """The total's label says whether to make it most, or else any text on the sheet does.

        >>> formulas("0;0;=A1+B1;<=;5 | 4;6 | Profit;=SUMPRODUCT(A1:B1,A2:B2)")
        most B3 with C1 <= E1
        """
        words = self._words_at(target)
        if mentions(words, "most_clue") or mentions(words, "least_clue"):
            return mentions(words, "most_clue")
        return any(mentions(text, "most_anywhere_clue") for text in self._texts.values())

    @rule
    def _stocks(self, target: Cell, conditions: list[_Condition]) -> list[_Condition]:
        """A stock is not negative, though few sheets say so.

        >>> formulas("0;0;=A1+B1;>=;5 | 4;6 | Stock;=A1-B1 | Cost;=A1*A2+B1*B2+B3")
        least B4 with C1 >= E1 and B3 >= 0
        """
        cells = (self._of(target).formulas | self._behind(conditions).formulas) & self._formulas
        cells -= {each.left for each in conditions if each.sign != "<="}
        return [
            _Condition(cell, ">=", None)
            for cell in sorted(cells)
            if not self._of(cell).weighted
            and any(mentions(self._label(cell, way), "stock_clue") for way in (_ACROSS, _DOWN))
        ]

    def _behind(self, conditions: Iterable[_Condition]) -> Precedents:
        found = Precedents()
        for side in (side for left, _, right in conditions for side in (left, right) if side):
            found.take(self._of(side), "added")
        return found

    def _decisions(self, goal: Precedents, conditions: list[_Condition]) -> set[Cell]:
        """What the constraints add up or the total charges for, unless its label calls it given."""
        cells: set[Cell] = set()
        for condition in conditions:
            cells |= self._behind([condition]).amounts & goal.amounts
            for side in (self._of(side) for side in (condition.left, condition.right) if side):
                cells |= side.added if len(side.added) > 1 else set()
        return {
            cell
            for cell in cells
            if cell.tab == self._tab and (cell not in self._texts or self._is_number(cell))
            if not self._is_given(cell)
        }

    @rule
    def _is_given(self, cell: Cell) -> bool:
        """A number that is labelled as a supply, a demand or an opening stock may not change.

        >>> formulas("Made;0;0 | Opening;3 | Sum;=B1+C1+B2;>=;5 | Cost;=B1*4+C1*6")
        least B4 with B3 >= D3
        """
        return any(mentions(self._label(cell, way), "given_clue") for way in (_ACROSS, _DOWN))

    def _unused(self, goal: Precedents, conditions: list[_Condition]) -> set[Cell]:
        read = self._behind(conditions)
        read.take(goal, "added")
        typed = self._texts.keys() - self._formulas - read.amounts - read.tested
        return set(filter(self._is_number, typed))

    @rule
    def _bounds(self, areas: list[Area], unused: set[Cell]) -> Iterator[_Condition]:
        """Capacities and lower bounds that run alongside a line of changing cells limit those.

        >>> formulas("Flow;Cost;Capacity | 0;4;3 | 0;6;9 | =A2+A3;>=;5", "=SUMPRODUCT(A2:A3,B2:B3)")
        least A5 with A4 >= C4 and A2:A3 <= C2:C3
        """
        lines = [area for area in areas if min(area.height, area.width) == 1]
        for cell in sorted(unused):
            for way in (_ACROSS, _DOWN):
                role = role_of(self._label(cell, way[::-1]), "arcs")
                if role not in ("capacity", "lower"):
                    continue
                level = [
                    changing
                    for line in lines
                    if (line.width if way == _ACROSS else line.height) == 1
                    for changing in line.cells()
                    if (
                        changing.row == cell.row
                        if way == _ACROSS
                        else changing.column == cell.column
                    )
                ]
                if len(level) == 1:
                    yield _Condition(level[0], "<=" if role == "capacity" else ">=", cell)

    @rule
    def _without_route(self, goal: Precedents, decisions: set[Cell]) -> Iterator[_Condition]:
        """SUMPRODUCT takes a dash or a gap among costs for 0, where the sheet means no route.

        >>> formulas("0;0;=A1+B1;>=;5 | 4;-;=SUMPRODUCT(A1:B1,A2:B2)")
        least C2 with C1 >= E1 and B1 = 0
        """
        for pair in goal.products:
            for changing, costs in (pair, pair[::-1]):
                is_matrix = min(costs.height, costs.width) > 1
                for cell, cost in zip(changing.cells(), costs.cells(), strict=False):
                    text = self._book.text(cost).strip()
                    if cell in decisions and (text or is_matrix) and not NUMBER.fullmatch(text):
                        yield _Condition(cell, "=", None)


def _moved(cell: Cell, way: tuple[int, int], steps: int) -> Cell:
    return Cell(cell.tab, cell.row + way[0] * steps, cell.column + way[1] * steps)


def _address(area: Area) -> str:
    return ":".join(dict.fromkeys((area.first.address, area.last.address)))


def _rectangles(cells: set[Cell]) -> list[Area]:
    rest, areas = set(cells), []
    for first in sorted(cells):
        if first not in rest:
            continue
        area = Area.starting_at(first)
        while first._replace(column=area.right) in rest:
            area = area._replace(right=area.right + 1)
        while rest.issuperset(area._replace(top=area.bottom, bottom=area.bottom + 1).cells()):
            area = area._replace(bottom=area.bottom + 1)
        rest.difference_update(area.cells())
        areas.append(area)
    return areas


def _grouped(conditions: list[_Condition]) -> Iterator[tuple[Area, str, Area | None]]:
    """Neighbours with the same sign are one constraint, as they would be given to Solver."""
    alike: dict[tuple[str, tuple[int, int] | None], set[Cell]] = {}
    for left, sign, right in conditions:
        offset = (right.row - left.row, right.column - left.column) if right else None
        alike.setdefault((sign, offset), set()).add(left)
    for (sign, offset), cells in alike.items():
        for area in _rectangles(cells):
            limits = Area.starting_at(
                _moved(area.first, offset or (0, 0), 1), area.height, area.width
            )
            yield area, sign, limits if offset else None
