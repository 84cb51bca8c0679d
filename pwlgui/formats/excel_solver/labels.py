"""What the labels near a model's cells say: the names of places, and which way goods go."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pwlgui.formats.cells.clipboard_cells import tidied
from pwlgui.formats.cells.sheet import ErrorCell
from pwlgui.formats.excel_solver.graph import Graph, Junction, Link
from pwlgui.formats.excel_solver.programme import Programme
from pwlgui.formats.words.headings import node_number_role, role_of
from pwlgui.formats.workbooks.book import Area, Cell, Workbook
from pwlgui.formats.workbooks.cell_text import NUMBER
from pwlgui.model.watch import Watch

_REACH = 40
_SIGN = re.compile(r"[-<>=≤≥≦≧→\s]*")


class _Line(NamedTuple):
    """A column that labels the rows of a block, or a row that labels its columns."""

    is_column: bool
    at: int

    def beside(self, cell: Cell) -> Cell:
        return cell._replace(column=self.at) if self.is_column else cell._replace(row=self.at)


class _Ends(NamedTuple):
    tail: _Line | None
    head: _Line | None


@dataclass
class Labels:
    """`ends` has each decision's two labels, and `listed` those in a table of routes."""

    names: dict[Junction, str] = field(default_factory=dict)
    ends: dict[Link, tuple[str, str]] = field(default_factory=dict)
    listed: set[Link] = field(default_factory=set)


def label(book: Workbook, programme: Programme, graph: Graph, watch: Watch) -> Labels:
    """Also turns each part of the graph so that its links run as the sheet means them."""
    page = _Page(book, graph)
    part_of = {junction: at for at, part in enumerate(graph.parts) for junction in part}
    blocks: list[dict[Area, list[Link]]] = [{} for _ in graph.parts]
    for link, area in {graph.decisions[c]: a for a in programme.areas for c in a.cells()}.items():
        if end := link.tail or link.head:
            blocks[part_of[end]].setdefault(area, []).append(link)
    lines: dict[Link, _Ends] = {}
    usual: dict[Area, _Ends] = {}
    for part, own in sorted(zip(graph.parts, blocks, strict=True), key=lambda pair: len(pair[0])):
        watch.check()
        found = {area: page.ends(area, links) for area, links in own.items()}
        if _votes(page, part, own, found) < (0,) * 5:
            for link in {link for junction in part for link in (*junction.terms, junction.slack)}:
                link.tail, link.head = link.head, link.tail
            found = {area: _Ends(ends.head, ends.tail) for area, ends in found.items()}
        lines |= {link: found[area] for area, links in own.items() for link in links}
        usual |= found
    labels = Labels()
    votes: dict[Junction, Counter[str]] = {junction: Counter() for junction in graph.junctions}
    for area in programme.areas:
        for link in map(graph.decisions.__getitem__, area.cells()):
            ends = lines.get(link) or usual.get(area) or _Ends(None, None)
            tail, head = (page.text(line.beside(link.cell)) if line else "" for line in ends)
            labels.ends[link] = tail, head
            if ends.tail and ends.head and ends.tail.is_column == ends.head.is_column:
                labels.listed.add(link)
            for junction, text in ((link.tail, tail), (link.head, head)):
                if junction and text:
                    votes[junction][text] += 1000 if text in page.near(junction) else 1
    for junction, own_votes in votes.items():
        best = own_votes.most_common(1)
        labels.names[junction] = best[0][0] if best else page.caption(junction)
    return labels


def _votes(
    page: "_Page", part: list[Junction], blocks: dict[Area, list[Link]], lines: dict[Area, _Ends]
) -> tuple[int, ...]:
    """Evidence that links run the right way, the strongest first. Either way costs the same."""
    listed = tabled = bought = worded = needed = 0
    for area, (tail, head) in lines.items():
        links = blocks[area]
        if tail and head and tail.is_column == head.is_column:
            listed += len(links) * (1 if tail.at < head.at else -1)
        elif tail and head and all(link.tail and link.head for link in links):
            tabled += len(links) * (1 if tail.is_column else -1)
        bought += sum(bool(link.head) - bool(link.tail) for link in links if link.cost > 0)
    for junction in part:
        if junction.one_sided and not junction.parent:
            sends = 1 if junction.slack.head is junction else -1
            worded += sends * page.role(junction)
            needed -= sends * (junction.slack.high is None)
    return listed, worded, bought, needed, tabled


class _Page:
    def __init__(self, book: Workbook, graph: Graph) -> None:
        self._book = book
        self._decisions = graph.decisions
        # A line of numbers that ends in a constrained cell holds its factors.
        cells = [rule.cell for junction in graph.junctions for rule, _ in junction.rules]
        self._factors = {
            line for c in cells for line in (_Line(False, c.row), _Line(True, c.column))
        }
        self._near: dict[Junction, set[str]] = {}

    def text(self, cell: Cell) -> str:
        text = self._book.text(cell)
        if cell in self._decisions or type(text) is ErrorCell or _SIGN.fullmatch(text):
            return ""
        return tidied(text).removesuffix(":")

    def _before(self, cell: Cell, leftward: bool, reach: int = _REACH) -> Iterator[str]:
        start = cell.column if leftward else cell.row
        for at in range(start - 1, max(-1, start - 1 - reach), -1):
            yield self.text(_Line(leftward, at).beside(cell))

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

    def role(self, junction: Junction) -> int:
        """1 where the limits are headed as supplies, and -1 as demands."""
        if not (limits := junction.rule.limit_group):
            return 0
        first = Cell(limits.tab, limits.top, limits.left)
        heading = self._first_words(first, limits.height == 1)
        return {"supply": 1, "demand": -1}.get(role_of(heading, "nodes"), 0)

    def ends(self, area: Area, links: list[Link]) -> _Ends:
        """The lines that name where a block's links start, and where they end."""
        sides = [
            [(link.cell, end) for link in links if (end := link.head if heads else link.tail)]
            for heads in (False, True)
        ]
        ranked = [
            sorted(
                (
                    (merit, line)
                    for line, distance in _lines_around(area)
                    if (merit := self._merit(area, line, distance, side))
                ),
                reverse=True,
            )
            for side in sides
        ]
        chosen: list[_Line | None] = [None, None]
        for at in sorted((0, 1), key=lambda at: ranked[at][:1], reverse=True):
            chosen[at] = next((line for _, line in ranked[at] if line not in chosen), None)
        for at in (0, 1):
            if not sides[at]:
                chosen[at] = self._outside_line(area, links, chosen[1 - at])
        return _Ends(*chosen)

    def _merit(
        self, area: Area, line: _Line, distance: int, side: Sequence[tuple[Cell, Junction]]
    ) -> tuple[bool, int, float] | None:
        """How well a line names the junctions; `None` unless it gives each of them one name."""
        names: dict[Junction, str] = {}
        for cell, junction in side:
            text = self.text(line.beside(cell))
            if not text or names.setdefault(junction, text) != text:
                return None
        if 2 * len(texts := set(names.values())) <= len(names) or not names:
            return None
        worded, repeated = not all(map(NUMBER.fullmatch, texts)), len(names) < len(side)
        if not worded and (line in self._factors or self._holds_data(line, side[0][0])):
            return None
        like_names = worded or _count_up(texts)
        if min(area.height, area.width) > 1:
            return (True, 0, 1.5 * worded - distance) if like_names else None
        agreed = sum(text in self.near(junction) for junction, text in names.items())
        if like_names + repeated + bool(agreed) < 2:
            return None
        return (
            worded or (like_names and not repeated) or agreed == len(names),
            agreed,
            1.5 * worded - distance,
        )

    def _holds_data(self, line: _Line, cell: Cell) -> bool:
        """Whether its heading says that its numbers are costs or amounts, and so no names."""
        heading = self._first_words(line.beside(cell), not line.is_column)
        return bool(node_number_role(heading)) or role_of(heading, "arcs") in ("cost", "capacity")

    def _outside_line(self, area: Area, links: list[Link], taken: _Line | None) -> _Line | None:
        """The nearest words before a block, for ends that no constraint tells apart."""

        def is_worded(line: _Line) -> bool:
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


def _lines_around(area: Area) -> Iterator[tuple[_Line, int]]:
    """Each with its distance, the nearest first. Lines after the block count as far."""
    for step in range(1, _REACH + 1):
        for line in (_Line(True, area.left - step), _Line(False, area.top - step)):
            if line.at >= 0:
                yield line, step
    for step in range(1, 9):
        yield _Line(True, area.right + step), _REACH + step
        yield _Line(False, area.bottom + step), _REACH + step


def _count_up(texts: Iterable[str]) -> bool:
    """Whether these are numbers such as 1, 2, 3, which are names rather than amounts."""
    numbers = sorted(int(text) if text.isdecimal() else -9 for text in texts)
    return (
        numbers[0] >= 0
        and numbers[-1] - numbers[0] < len(numbers)
        and numbers[0] < 10 * len(numbers)
    )
