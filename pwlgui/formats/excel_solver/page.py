"""The labels around a model's cells: which lines name the ends of arcs, and what headings say."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.cells.clipboard_cells import tidied
from pwlgui.formats.cells.sheet import ErrorCell
from pwlgui.formats.excel_solver.links import Graph, Junction, Link
from pwlgui.formats.words.headings import node_number_role, role_of
from pwlgui.formats.workbooks.book import Workbook
from pwlgui.formats.workbooks.cell_text import NUMBER

_REACH, _REACH_AFTER = 40, 8
"""Labels are sought so many lines before a block of cells, and so many after it."""
_WORDS_OVER_NUMBERS = 1.5
"""A line of words beats a line of numbers that is one step nearer, but not two."""
_LEAST_SIGNS_OF_NAMES = 2
"""Beside a single line of cells, labels must look like names, repeat, or match a constraint's."""
_SIGN = re.compile(r"[-<>=≤≥≦≧→\s]*")


class Line(NamedTuple):
    """A column that labels the rows of a block, or a row that labels its columns."""

    is_column: bool
    at: int

    def beside(self, cell: Cell) -> Cell:
        return cell._replace(column=self.at) if self.is_column else cell._replace(row=self.at)


class Ends(NamedTuple):
    tail: Line | None
    head: Line | None

    @property
    def are_listed(self) -> bool:
        """Whether both run the same way, as in a list of routes and not in a matrix."""
        return bool(self.tail and self.head and self.tail.is_column == self.head.is_column)

    @property
    def frame_a_matrix(self) -> bool:
        return bool(self.tail and self.head) and not self.are_listed


class Page:
    def __init__(self, book: Workbook, graph: Graph) -> None:
        self._book = book
        self._decisions = {*graph.decisions, *graph.switches}
        # A line of numbers that ends in a constrained cell holds its factors.
        cells = [rule.cell for junction in graph.junctions for rule, _ in junction.rules]
        self._factors = {line for c in cells for line in (Line(False, c.row), Line(True, c.column))}
        self._near: dict[Junction, set[str]] = {}
        groups = {junction.rule.limit_group for junction in graph.junctions}
        self._limits = [cell for group in groups if group for cell in group.cells()]
        self._headings: dict[Area, str] = {}
        self._signed: dict[Line, bool] = {}

    def text(self, cell: Cell) -> str:
        text = self._book.text(cell)
        if cell in self._decisions or type(text) is ErrorCell or _SIGN.fullmatch(text):
            return ""
        return tidied(text).removesuffix(":")

    def _before(self, cell: Cell, leftward: bool, reach: int = _REACH) -> Iterator[str]:
        start = cell.column if leftward else cell.row
        for at in range(start - 1, max(-1, start - 1 - reach), -1):
            yield self.text(Line(leftward, at).beside(cell))

    def _first_words(self, cell: Cell, leftward: bool) -> str:
        texts = self._before(cell, leftward, 10 * _REACH)
        return next((text for text in texts if text and not NUMBER.fullmatch(text)), "")

    def _is_labelled_leftward(self, junction: Junction) -> bool:
        rule = junction.rule
        if rule.group.height > 1 or rule.group.width > 1:
            return rule.group.height > 1
        return any(cell.column != rule.cell.column for cell in rule.terms)

    def near(self, junction: Junction) -> set[str]:
        """The texts in line with a junction's cell, among which its name is likely to be."""
        if junction not in self._near:
            cell, leftward = junction.rule.cell, self._is_labelled_leftward(junction)
            self._near[junction] = set(self._before(cell, leftward))
        return self._near[junction]

    def caption(self, junction: Junction) -> str:
        cell = junction.rule.cell
        rule, leftward = junction.rule, self._is_labelled_leftward(junction)
        words = self._first_words(cell, leftward)
        if not words and (limits := rule.limit_group):
            down, across = cell.row - rule.group.top, cell.column - rule.group.left
            limit = Cell(limits.tab, limits.top + down, limits.left + across)
            words = self._first_words(limit, leftward)
        return words or cell.address

    def order_in_labels(self, links: list[Link]) -> int:
        return sum(map(self._order_in_label, links[:_REACH]))

    def _order_in_label(self, link: Link) -> int:
        """1 where a label such as `Mill - Shop` names the link's tail first, and -1 its head."""
        if not (link.tail and link.head):
            return 0
        tail, head = (re.escape(self.caption(end)) for end in (link.tail, link.head))
        labels = [self._first_words(link.cell, leftward) for leftward in (True, False)]
        return sum(
            sign
            for label in labels
            for sign, first, second in ((1, tail, head), (-1, head, tail))
            if re.fullmatch(rf"{first}(?:\W*|\W+\w+\W+){second}", label)
        )

    def saved(self, cell: Cell) -> float:
        """What a changing cell holds in the plan that the sheet was saved with."""
        return float(text) if NUMBER.fullmatch(text := self._book.text(cell).strip()) else 0

    def heading(self, cells: Area) -> str:
        """The words before a row of sums or limits, or over a column of them."""
        if cells not in self._headings:
            words = self._first_words(cells.first, leftward=cells.height == 1)
            if cells.height == cells.width == 1 and not role_of(words, "nodes"):
                words = self._first_words(cells.first, False)
            self._headings[cells] = words
        return self._headings[cells]

    def titles(self, ends: Ends, line: Line, links: list[Link]) -> set[str]:
        """The heading of a list's line of names, or the words that stand outside a matrix's."""
        if ends.are_listed:
            first = min(link.cell for link in links)
            return {self._first_words(line.beside(first), not line.is_column)}
        outer = line._replace(at=line.at - 1)
        return {self.text(cell) for cell in {outer.beside(link.cell) for link in links}}

    def limit_sign(self, junction: Junction, limits: Area) -> int:
        """1 where the limit counts the junction's terms, -1 their opposite, and 0 if unclear."""
        if self._is_signed(
            Line(limits.width == 1, limits.left if limits.width == 1 else limits.top)
        ):
            return 1 if junction.rules[0][1] > 0 else -1
        return int(junction.one_sided)

    def _is_signed(self, line: Line) -> bool:
        """Whether the limits in that line have both signs, so that one heading serves for both."""
        if line not in self._signed:
            cells = (cell for cell in self._limits if line.beside(cell) == cell)
            signs = {text[0] == "-" for text in map(self.text, cells) if text.strip("0.")}
            self._signed[line] = len(signs) > 1
        return self._signed[line]

    def ends(self, area: Area, links: list[Link]) -> Ends:
        """The lines that name where a block's links start, and where they end."""
        by_end = [
            [(link.cell, end) for link in links if (end := link.head if heads else link.tail)]
            for heads in (False, True)
        ]
        ranked = [
            sorted(
                (
                    (merit, line)
                    for line, distance in _lines_around(area)
                    if (merit := self._merit(area, line, distance, meeting))
                ),
                reverse=True,
            )
            for meeting in by_end
        ]
        chosen: list[Line | None] = [None, None]
        for at in sorted((0, 1), key=lambda at: ranked[at][:1], reverse=True):
            chosen[at] = next((line for _, line in ranked[at] if line not in chosen), None)
        for at in (0, 1):
            if not by_end[at]:
                chosen[at] = self._outside_line(area, links, chosen[1 - at])
        return Ends(*chosen)

    def _merit(
        self, area: Area, line: Line, distance: int, meeting: Sequence[tuple[Cell, Junction]]
    ) -> tuple[bool, int, float] | None:
        """How well a line names the junctions; `None` unless it gives each of them one name."""
        names = self._names_along(line, meeting)
        if 2 * len(texts := set(names.values())) <= len(names):
            return None
        worded, repeated = not all(map(NUMBER.fullmatch, texts)), len(names) < len(meeting)
        if not worded and (line in self._factors or self._holds_data(line, meeting[0][0])):
            return None
        like_names, nearness = worded or _count_up(texts), _WORDS_OVER_NUMBERS * worded - distance
        if min(area.height, area.width) > 1:
            return (True, 0, nearness) if like_names else None
        agreed = sum(text in self.near(junction) for junction, text in names.items())
        # One word after a line of cells may as well belong to a list that stands beside them.
        is_stray = distance > _REACH and len(names) == 1 and not agreed
        if is_stray or like_names + repeated + bool(agreed) < _LEAST_SIGNS_OF_NAMES:
            return None
        return (
            worded or (like_names and not repeated) or agreed == len(names),
            agreed,
            nearness,
        )

    def _names_along(
        self, line: Line, meeting: Sequence[tuple[Cell, Junction]]
    ) -> dict[Junction, str]:
        names: dict[Junction, str] = {}
        for cell, junction in meeting:
            text = self.text(line.beside(cell))
            if not text or names.setdefault(junction, text) != text:
                return {}
        return names

    def _holds_data(self, line: Line, cell: Cell) -> bool:
        """Whether its heading says that its numbers are costs or amounts, and so no names."""
        heading = self._first_words(line.beside(cell), not line.is_column)
        return bool(node_number_role(heading)) or role_of(heading, "arcs") in ("cost", "capacity")

    def _outside_line(self, area: Area, links: list[Link], taken: Line | None) -> Line | None:
        """The nearest words before a block, for ends that no constraint tells apart."""

        def is_worded(line: Line) -> bool:
            texts = (self.text(line.beside(link.cell)) for link in links)
            return all(text and not NUMBER.fullmatch(text) for text in texts)

        lines = [line for line, far in _lines_around(area) if far <= _REACH and line != taken]
        if taken:
            listed = (area.width if taken.is_column else area.height) == 1
            # In a list the other end stands next to this one, and in a table across from it.
            beside = [line for line in lines if listed and line.is_column == taken.is_column]
            lines = [line for line in beside if abs(line.at - taken.at) == 1] + [
                line for line in lines if line.is_column != taken.is_column
            ]
        return next(filter(is_worded, lines), None)


def _lines_around(area: Area) -> Iterator[tuple[Line, int]]:
    """Each with its distance, the nearest first. Lines after the block count as far."""
    for step in range(1, _REACH + 1):
        for line in (Line(True, area.left - step), Line(False, area.top - step)):
            if line.at >= 0:
                yield line, step
    for step in range(1, _REACH_AFTER + 1):
        yield Line(True, area.last.column + step), _REACH + step
        yield Line(False, area.last.row + step), _REACH + step


def _count_up(texts: Iterable[str]) -> bool:
    """Whether these are numbers such as 1, 2, 3, which are names rather than amounts."""
    numbers = sorted(int(text) if text.isdecimal() else -1 for text in texts)
    return (
        numbers[0] >= 0
        and numbers[-1] - numbers[0] < len(numbers)
        and numbers[0] < 10 * len(numbers)
    )
