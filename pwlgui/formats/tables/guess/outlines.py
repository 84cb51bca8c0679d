"""Where a tableau or a list lies, going only by how its numbers stand and not by any word."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, product
from math import isclose

from pwlgui.formats.cells.area import Area, cell_at
from pwlgui.formats.cells.cell_kinds import kind_of, rough_value
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.formats.tables.layout.block import LONG_SAMPLE, SAMPLE

WITH_UNIT = re.compile(r"\s*([-+]?[0-9][0-9.,]*)\s*([^\d\s.,][^\d]{0,11}?)\s*")


def is_figure(cell: str) -> bool:
    """Whether it is a number, perhaps with a unit after it."""
    return kind_of(cell) == "number" or WITH_UNIT.fullmatch(cell) is not None


def figure_runs(index: int, row: Row) -> Iterator[Area]:
    """The stretches of numbers in one row."""
    for is_number, run in groupby(range(len(row)), lambda at: is_figure(row[at])):
        if is_number:
            columns = list(run)
            yield Area(index, index + 1, columns[0], columns[-1] + 1)


def figure_areas(sheet: Sheet, rows: Mapping[int, Row]) -> list[Area]:
    """The rectangles of numbers in some rows, which are given by their index."""
    found: dict[tuple[int, int, int], Area] = {}
    for index, row in rows.items():
        number = sheet.numbers[index]
        for run in figure_runs(index, row[:SAMPLE]):
            above = found.pop((number - 1, run.left, run.right), run)
            found[number, run.left, run.right] = run._replace(top=above.top)
    return sorted(found.values())


def _figures(sheet: Sheet, area: Area) -> Area | None:
    """The first rectangle of numbers."""
    found: dict[int, list[int]] = {}
    for index in range(area.top, min(area.bottom, area.top + LONG_SAMPLE)):
        row = sheet.rows[index]
        figures = [at for at in area.columns[:SAMPLE] if is_figure(cell_at(row, at))]
        if len(figures) == SAMPLE or index == area.top + LONG_SAMPLE - 1:
            return None  # Its far edges are out of sight.
        if len(figures) > 1:
            found[index] = figures
        elif found:
            break
    columns = [at for figures in found.values() for at in (figures[0], figures[-1])]
    return (
        Area(min(found), max(found) + 1, min(columns), max(columns) + 1) if len(found) > 1 else None
    )


def tableau(sheet: Sheet, area: Area) -> dict[str, Area]:
    """The costs; and the amounts, if two edges meet in a gap or in their total."""
    if (whole := _figures(sheet, area)) is None:
        return {}
    top, bottom, left, right, _ = whole
    for row, column in product((bottom - 1, top), (right - 1, left)):
        rows = (top + 1, bottom) if row == top else (top, row)
        columns = (left + 1, right) if column == left else (left, column)
        costs, corner = Area(*rows, *columns), cell_at(sheet.rows[row], column)
        beside = [cell_at(cells, column) for cells in sheet.rows[costs.top : costs.bottom]]
        under = [cell_at(sheet.rows[row], at) for at in costs.columns]
        totals = (sum(filter(None, map(rough_value, line))) for line in (beside, under))
        meet = not is_figure(corner) or all(isclose(rough_value(corner) or -1, t) for t in totals)
        if meet and min(costs.height, costs.width) > 1 and all(map(is_figure, beside + under)):
            supplies, demands = Area(*rows, column, column + 1), Area(row, row + 1, *columns)
            return {"costs": costs, "supplies": supplies, "demands": demands}
    return {"costs": _without_margins(sheet, whole)}


def _without_margins(sheet: Sheet, whole: Area) -> Area:
    """Several margins at the right and below leave a corner empty, and the costs lie across it."""
    rows = sheet.rows[whole.top : whole.bottom]
    ends = [max(at for at in whole.columns if is_figure(cell_at(row, at))) + 1 for row in rows]
    height = ends.count(whole.right)
    costs = whole._replace(bottom=whole.top + height, right=ends[-1])
    has_corner = set(ends[height:]) == {costs.right}
    return costs if has_corner and min(costs.height, costs.width) > 1 else whole


@dataclass(frozen=True)
class ListColumns:
    """The columns of a list of arcs. With no `cost`, any other number in a row stands for it."""

    sheet: Sheet
    tail: int
    head: int
    cost: int | None

    def rows(self, seen: range) -> tuple[int, range]:
        """The row of headings, and all the rows. One row that is `seen` stands for its whole list.

        A list goes on over gaps, but not into another table.
        """
        is_one = len(seen) == 1
        runs = self._runs(range(len(self.sheet.rows)) if is_one else seen) or [seen]
        fitting = (
            at
            for at, run in enumerate(runs)
            if (run.stop > seen.start if is_one else any(map(self._is_arc, run)))
        )
        start = runs[place := next(fitting, 0)]
        top, bottom = start.start, start.stop
        for run in self._alike(start, runs[:place][::-1]):
            if self._has_headings(top):
                break
            top = run.start
        for run in self._alike(start, runs[place + 1 :]):
            if self._has_headings(run.start) and not self._is_known(run.start, range(top, bottom)):
                break
            bottom = run.stop
        above = range(top - 1, top + 1)
        if top and not self._has_headings(top) and self._runs(above) == [above]:
            top -= self._has_headings(top - 1)
        return top if self._has_headings(top) and bottom - top > 1 else -1, range(top, bottom)

    def _alike(self, start: range, runs: Sequence[range]) -> Iterator[range]:
        """As long as each has a row of the same form as those of `start`, or with their names."""
        forms = {self._form(at) for at in start if not self._has_headings(at)}
        names = {name for at in start for name in self._ends(at)}
        for run in runs:
            if not any(self._form(at) in forms or names.issuperset(self._ends(at)) for at in run):
                return
            yield run

    def _ends(self, index: int) -> tuple[str, str]:
        row = self.sheet.rows[index]
        return cell_at(row, self.tail), cell_at(row, self.head)

    def _is_known(self, index: int, others: range) -> bool:
        return any(not {*self._ends(index)}.isdisjoint(self._ends(at)) for at in others)

    def _form(self, index: int) -> tuple[bool, ...]:
        """Whether each end is a number, and whether there is a cost."""
        row = self.sheet.rows[index]
        columns = range(len(row)) if self.cost is None else [self.cost]
        costs = (cell_at(row, at) for at in columns if at not in (self.tail, self.head))
        return *(kind_of(end) == "number" for end in self._ends(index)), any(map(is_figure, costs))

    def _is_arc(self, index: int) -> bool:
        tail_is_number, head_is_number, has_cost = self._form(index)
        return has_cost and tail_is_number == head_is_number

    def _has_headings(self, index: int) -> bool:
        row = self.sheet.rows[index]
        cells = row if self.cost is None else [cell_at(row, self.cost)]
        return "text" in map(kind_of, cells) and not any(map(is_figure, cells))

    def _runs(self, indices: range) -> list[range]:
        """The stretches of rows in which an arc could end."""
        runs, numbers = list[range](), self.sheet.numbers
        for at in indices:
            if cell_at(self.sheet.rows[at], self.head):
                follows = runs and numbers[runs[-1][-1]] + 1 == numbers[at]
                runs.append(range(runs.pop().start if follows else at, at + 1))
        return runs
