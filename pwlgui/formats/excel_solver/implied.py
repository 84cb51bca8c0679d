"""The model that a sheet shows where Solver saved none: its total, its sums and their signs."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from pwlgui.formats.cells.cell_kinds import AT_LEAST, AT_MOST, kind_of, sign_of
from pwlgui.formats.excel_solver.programme import RELATIONS, Stale
from pwlgui.formats.words.headings import node_number_role, role_of
from pwlgui.formats.workbooks.book import Area, Cell, Workbook
from pwlgui.formats.workbooks.cell_text import NUMBER
from pwlgui.formats.workbooks.formulas.precedents import Precedents, Tracer
from pwlgui.formats.workbooks.formulas.values import Failure
from pwlgui.model.watch import Watch

_MOST_FORMULAS, _MOST_CELLS = 3_000, 50_000
_ACROSS, _DOWN = (0, 1), (1, 0)
_GIVEN = re.compile(r"demand|suppl[yi](?!er)|requir|initial|opening|beginning|starting")
_STOCK = re.compile(r"inventory|\bstock|库存")
_MOST = re.compile(r"\bmax|profit|revenue|margin|contribution|gewinn|利润|最大")
_LEAST = re.compile(r"\bmin|cost|kosten|coût|distance|time|费|成本|最小")
_GOAL = re.compile(r"objective|m(?:in|ax)imi|\bz\b|目标")
_BY_ROLE = {"supply": "<=", "capacity": "<=", "throughput": "<=", "demand": "=", "amount": "="}


class _Condition(NamedTuple):
    """Where there is no `right`, that side is 0."""

    left: Cell
    sign: str
    right: Cell | None


@dataclass(frozen=True)
class Implied:
    """`names` are those that Solver would have saved. `unread` numbers play no part in them."""

    names: dict[str, str]
    changing: list[str]
    constraints: list[str]
    unread: list[Cell]


def may_imply(book: Workbook, tab: int) -> bool:
    own = book.tabs[tab]
    size = sum(map(len, own.rows))
    return 2 < len(own.formulas) <= _MOST_FORMULAS and size <= _MOST_CELLS and not book.ours


def implied(book: Workbook, tab: int, watch: Watch) -> Implied:
    """Raises `Stale` unless there is one total, and there are cells to change."""
    try:
        return _Search(book, tab, watch).model()
    except Failure:
        raise Stale("solver_opt") from None


class _Search:
    def __init__(self, book: Workbook, tab: int, watch: Watch) -> None:
        self._book, self._tab = book, tab
        self._of = Tracer(book, watch).precedents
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

    def model(self) -> Implied:
        conditions = list(self._signed())
        conditions += self._unsigned({side for each in conditions for side in (each[0], each[2])})
        target = self._target(conditions)
        goal = self._of(target)
        conditions += self._stocks(target, conditions)
        decisions = self._decisions(goal, conditions)
        conditions = [each for each in conditions if self._behind([each]).amounts & decisions]
        areas = _rectangles(decisions)
        if not areas or any(goal.amounts.isdisjoint(area.cells()) for area in areas):
            raise Stale("solver_adj")
        conditions += self._bounds(areas, self._unread(goal, conditions))
        conditions += (_Condition(cell, "=", None) for cell in self._without_route(goal, decisions))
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
        unread = sorted(self._unread(goal, conditions))
        return Implied(names, changing, [" ".join(group) for group in groups], unread)

    def _is_number(self, cell: Cell) -> bool:
        return NUMBER.fullmatch(self._texts.get(cell, "").strip()) is not None

    def _label(self, cell: Cell, way: tuple[int, int], reach: int = _MOST_CELLS) -> str:
        """The nearest words to the left of a cell, or above it."""
        line, at = (cell.row, cell.column) if way == _ACROSS else (cell.column, cell.row)
        places = self._worded.get((way, line), [])
        far = at - places[before - 1] if (before := bisect_left(places, at)) else reach + 1
        return self._texts[_moved(cell, way, -far)].casefold() if far <= reach else ""

    def _signed(self) -> Iterator[_Condition]:
        """Two numbers, in a row or a column, with a sign between them."""
        for cell, text in self._texts.items():
            if kind_of(text) != "sign":
                continue
            sign = "<=" if sign_of(text) in AT_MOST else ">=" if sign_of(text) in AT_LEAST else "="
            pairs = [(_moved(cell, way, -1), _moved(cell, way, 1)) for way in (_ACROSS, _DOWN)]
            pairs = [(left, right) for left, right in pairs if self._is_number(right)]
            whole = [pair for pair in pairs if self._is_number(pair[0])]
            blank = [pair for pair in pairs if pair[0] not in self._texts and min(pair[0]) >= 0]
            yield from (_Condition(left, sign, right) for left, right in (whole or blank)[:1])

    def _unsigned(self, taken: set[Cell | None]) -> Iterator[_Condition]:
        """A supply, demand or capacity, and the plain sum beside it or under the same name."""
        sums = {cell for cell in self._formulas - taken if not self._of(cell).weighted}
        by_name: dict[tuple[tuple[int, int], str], list[Cell]] = {}
        for cell, way in product(sorted(sums), (_ACROSS, _DOWN)):
            by_name.setdefault((way, self._label(cell, way)), []).append(cell)
        numbers = filter(self._is_number, sorted(self._texts.keys() - taken))
        for limit, way in product(numbers, (_ACROSS, _DOWN)):
            behind, heading = self._of(limit).amounts, self._label(limit, way[::-1])
            role = node_number_role(heading) or role_of(heading, "nodes")
            if role not in _BY_ROLE or len(behind) > 1:
                continue
            beside = sums & {_moved(limit, way, -1), _moved(limit, way, 1)}
            name = self._label(limit, way)
            cells = beside or (by_name.get((way, name), []) if name else [])
            cells = [cell for cell in cells if behind.isdisjoint(self._of(cell).amounts)]
            # A capacity beside a net flow or a stock would turn it into a source.
            if len(cells) == 1 and (role in ("supply", "demand", "amount") or self._adds(cells[0])):
                yield _Condition(cells[0], _BY_ROLE[role], limit)

    def _adds(self, cell: Cell) -> bool:
        return not self._of(cell).subtracts

    def _words_at(self, cell: Cell) -> str:
        return self._label(cell, _ACROSS, 4) or self._label(cell, _DOWN, 2)

    def _target(self, conditions: list[_Condition]) -> Cell:
        """The formula that no other uses, and that is most like a total to make least or most."""
        used = self._behind(conditions).formulas
        used.update(*(self._of(cell).formulas - {cell} for cell in self._formulas))

        def merit(cell: Cell) -> tuple[bool, ...]:
            words, own = self._words_at(cell), self._of(cell)
            speaks = bool(_MOST.search(words) or _LEAST.search(words))
            return len(own.amounts) > 1, own.weighted, bool(_GOAL.search(words)), speaks

        ranked = sorted(((merit(cell), cell) for cell in self._formulas - used), reverse=True)
        merits = [own for own, _ in ranked[:2]]
        if not merits or merits[0] in merits[1:] or not any(merits[0][1:]):
            raise Stale("solver_opt")
        return ranked[0][1]

    def _is_maximised(self, target: Cell) -> bool:
        words = self._words_at(target)
        if _MOST.search(words) or _LEAST.search(words):
            return bool(_MOST.search(words))
        return any(re.search("maximi|profit", text.casefold()) for text in self._texts.values())

    def _stocks(self, target: Cell, conditions: list[_Condition]) -> list[_Condition]:
        """A stock is not negative, though few sheets say so."""
        cells = (self._of(target).formulas | self._behind(conditions).formulas) & self._formulas
        cells -= {each.left for each in conditions if each.sign != "<="}
        return [
            _Condition(cell, ">=", None)
            for cell in sorted(cells)
            if not self._of(cell).weighted
            and any(_STOCK.search(self._label(cell, way)) for way in (_ACROSS, _DOWN))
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
            own = self._behind([condition])
            cells |= own.amounts & goal.amounts
            for side in (self._of(side) for side in (condition.left, condition.right) if side):
                cells |= side.added if len(side.added) > 1 else set()
        return {
            cell
            for cell in cells
            if cell.tab == self._tab and (cell not in self._texts or self._is_number(cell))
            if not any(_GIVEN.search(self._label(cell, way)) for way in (_ACROSS, _DOWN))
        }

    def _unread(self, goal: Precedents, conditions: list[_Condition]) -> set[Cell]:
        read = self._behind(conditions)
        read.take(goal, "added")
        typed = self._texts.keys() - self._formulas - read.amounts - read.tested
        return set(filter(self._is_number, typed))

    def _bounds(self, areas: list[Area], unread: set[Cell]) -> Iterator[_Condition]:
        """Capacities and lower bounds that run alongside a line of changing cells."""
        lines = [area for area in areas if min(area.height, area.width) == 1]
        for cell in sorted(unread):
            for way in (_ACROSS, _DOWN):
                role = role_of(self._label(cell, way[::-1]), "arcs")
                if role not in ("capacity", "lower"):
                    continue
                level = [
                    own
                    for line in lines
                    if (line.width if way == _ACROSS else line.height) == 1
                    for own in line.cells()
                    if (own.row == cell.row if way == _ACROSS else own.column == cell.column)
                ]
                if len(level) == 1:
                    yield _Condition(level[0], "<=" if role == "capacity" else ">=", cell)

    def _without_route(self, goal: Precedents, decisions: set[Cell]) -> Iterator[Cell]:
        """SUMPRODUCT takes a dash or a gap among costs for 0, where the sheet means no route."""
        for pair in goal.products:
            for changing, costs in (pair, pair[::-1]):
                is_matrix = min(costs.height, costs.width) > 1
                for cell, cost in zip(changing.cells(), costs.cells(), strict=False):
                    text = self._book.text(cost).strip()
                    if cell in decisions and (text or is_matrix) and not NUMBER.fullmatch(text):
                        yield cell


def _moved(cell: Cell, way: tuple[int, int], steps: int) -> Cell:
    return Cell(cell.tab, cell.row + way[0] * steps, cell.column + way[1] * steps)


def _address(area: Area) -> str:
    cells = Cell(area.tab, area.top, area.left), Cell(area.tab, area.bottom, area.right)
    return ":".join(dict.fromkeys(cell.address for cell in cells))


def _rectangles(cells: set[Cell]) -> list[Area]:
    rest, areas = set(cells), []
    for first in sorted(cells):
        if first not in rest:
            continue
        area = Area(*first, *first[1:])
        while first._replace(column=area.right + 1) in rest:
            area = area._replace(right=area.right + 1)
        while rest.issuperset(area._replace(top=area.bottom + 1, bottom=area.bottom + 1).cells()):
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
            down, across = offset or (0, 0)
            tab, top, first, bottom, last = area
            limits = Area(tab, top + down, first + across, bottom + down, last + across)
            yield area, sign, limits if offset else None
