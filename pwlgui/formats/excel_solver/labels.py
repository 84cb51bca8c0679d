"""What the labels near a model's cells say: the names of places, and which way goods go."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.cells.clipboard_cells import tidied
from pwlgui.formats.cells.sheet import ErrorCell
from pwlgui.formats.excel_solver.graph import Graph, Junction, Link
from pwlgui.formats.excel_solver.programme import Programme
from pwlgui.formats.rules import rule
from pwlgui.formats.words.headings import node_number_role, role_of
from pwlgui.formats.workbooks.book import Workbook
from pwlgui.formats.workbooks.cell_text import NUMBER
from pwlgui.model.watch import Watch

_REACH, _REACH_AFTER = 40, 8
"""Labels are sought so many lines before a block of cells, and so many after it."""
_WORDS_OVER_NUMBERS = 1.5
"""A line of words beats a line of numbers that is one step nearer, but not two."""
_IN_LINE_WITH_CONSTRAINT = 1000
"""A label that also stands beside a node's constraint outweighs any count of other labels."""
_LEAST_SIGNS_OF_NAMES = 2
"""Beside a single line of cells, labels must look like names, repeat, or match a constraint's."""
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

    @property
    def are_listed(self) -> bool:
        """Whether both run the same way, as in a list of routes and not in a matrix."""
        return bool(self.tail and self.head and self.tail.is_column == self.head.is_column)


_Labelled = list[tuple[_Ends, list[Link]]]


@dataclass
class Labels:
    """`ends` has each decision's two labels, and `listed` those in a table of routes."""

    names: dict[Junction, str] = field(default_factory=dict)
    ends: dict[Link, tuple[str, str]] = field(default_factory=dict)
    listed: set[Link] = field(default_factory=set)


def label(book: Workbook, programme: Programme, graph: Graph, watch: Watch) -> Labels:
    """Also turns each part of the graph so that its links run as the sheet means them."""
    page, labels = _Page(book, graph), Labels()
    lines, usual = _oriented(page, programme, graph, watch)
    votes: dict[Junction, Counter[str]] = {junction: Counter() for junction in graph.junctions}
    for area in programme.areas:
        for link in map(graph.decisions.__getitem__, area.cells()):
            ends = lines.get(link) or usual.get(area) or _Ends(None, None)
            _take_ends(page, link, ends, labels, votes)
    for junction, counts in votes.items():
        labels.names[junction] = counts.most_common(1)[0][0] if counts else page.caption(junction)
    return labels


def _take_ends(
    page: "_Page", link: Link, ends: _Ends, labels: Labels, votes: dict[Junction, Counter[str]]
) -> None:
    tail, head = (page.text(line.beside(link.cell)) if line else "" for line in ends)
    labels.ends[link] = tail, head
    if ends.are_listed:
        labels.listed.add(link)
    for junction, text in ((link.tail, tail), (link.head, head)):
        if junction and text:
            votes[junction][text] += _IN_LINE_WITH_CONSTRAINT if text in page.near(junction) else 1


def _oriented(
    page: "_Page", programme: Programme, graph: Graph, watch: Watch
) -> tuple[dict[Link, _Ends], dict[Area, _Ends]]:
    """Turns the parts. Returns the lines that label each link, and those usual in each block."""
    part_of = {junction: at for at, part in enumerate(graph.parts) for junction in part}
    by_part: list[dict[Area, list[Link]]] = [{} for _ in graph.parts]
    for link, area in {graph.decisions[c]: a for a in programme.areas for c in a.cells()}.items():
        if end := link.tail or link.head:
            by_part[part_of[end]].setdefault(area, []).append(link)
    lines: dict[Link, _Ends] = {}
    usual: dict[Area, _Ends] = {}
    for part, blocks in sorted(
        zip(graph.parts, by_part, strict=True), key=lambda pair: len(pair[0])
    ):
        watch.check()
        usual |= (found := _turned_as_meant(page, part, blocks))
        lines |= {link: found[area] for area, links in blocks.items() for link in links}
    return lines, usual


def _turned_as_meant(
    page: "_Page", part: list[Junction], blocks: dict[Area, list[Link]]
) -> dict[Area, _Ends]:
    """Either way round costs the same, so the first evidence that leans one way decides."""
    found = {area: page.ends(area, links) for area, links in blocks.items()}
    labelled = [(found[area], links) for area, links in blocks.items()]
    totals = [one for one in part if one.one_sided and not one.parent]
    evidence = (
        _origins_stand_first(page, labelled)
        or _supplies_are_sent(page, part)
        or _costs_are_paid_on_entry(labelled)
        or _open_totals_are_received(totals)
        or _origins_stand_in_rows(labelled)
    )
    if (evidence or 0) >= 0:
        return found
    for link in {link for junction in part for link in (*junction.terms, junction.slack)}:
        link.tail, link.head = link.head, link.tail
    return {area: _Ends(ends.head, ends.tail) for area, ends in found.items()}


@rule
def _origins_stand_first(page: "_Page", labelled: _Labelled) -> int:
    """In a list of routes, the origin stands before the destination, also within one cell.

    >>> model("a;b;0;=4*C1+6*C2 | a;c;0 | a;=C1+C2 | b;=C1+0 | c;=C2+0",
    ...       "C1:C2", "D1", "B4:B5 = 2", "B3 = 4")
    a → b, a → c
    """
    return sum(
        len(links) * (1 if ends.tail.at < ends.head.at else -1)
        for ends, links in labelled
        if ends.tail and ends.head and ends.are_listed
    ) or sum(page.order_in_label(link) for _, links in labelled for link in links[:_REACH])


@rule
def _supplies_are_sent(page: "_Page", part: list[Junction]) -> int:
    """A total that is limited by `Supply` leaves its node, and one by `Demand` arrives.

    >>> model(";a;b;;Demand | c;0;0;=B2+C2;5 | d;0;0;=B3+C3;4 | ;=B2+B3;=C2+C3;=B2+2*C3",
    ...       "B2:C3", "D4", "D2:D3 = E2:E3", "B4:C4 <= 9")
    a → c, b → c, a → d, b → d
    """
    return sum(_sends(junction) * page.role(junction) for junction in part if not junction.parent)


@rule
def _costs_are_paid_on_entry(labelled: _Labelled) -> int:
    """What has a cost and only one end is bought, and so comes into the network.

    >>> model(";Shop;Cost | a;0;4 | b;0;6 | Shop;=B2+B3;=4*B2+6*B3", "B2:B3", "C4", "B4 = 5")
    a → Shop, b → Shop
    """
    # In a table of routes, a missing end only means a row or a column without a constraint.
    blocks = (
        links
        for ends, links in labelled
        if not (_is_matrix(ends) and any(link.tail and link.head for link in links))
    )
    paid = (link for links in blocks for link in links if link.cost > 0)
    return sum(bool(link.head) - bool(link.tail) for link in paid)


@rule
def _open_totals_are_received(totals: list[Junction]) -> int:
    """A total with no upper limit is a need, and so arrives.

    >>> model(";a;b | c;0;0;=B2+C2 | d;0;0;=B3+C3 | ;=B2+B3;=C2+C3;=B2+2*C3",
    ...       "B2:C3", "D4", "D2:D3 >= 4", "B4:C4 <= 9")
    a → c, b → c, a → d, b → d
    """
    return -sum(_sends(junction) for junction in totals if junction.slack.high is None)


@rule
def _origins_stand_in_rows(labelled: _Labelled) -> int:
    """In a matrix, goods go from the rows to the columns.

    >>> model(";c;d | a;0;0;=B2+C2 | b;0;0;=B3+C3 | ;=B2+B3;=C2+C3;=B2+2*C3",
    ...       "B2:C3", "D4", "B4:C4 = 4", "D2:D3 = 4")
    a → c, a → d, b → c, b → d
    """
    return sum(
        1 if ends.tail and ends.tail.is_column else -1
        for ends, links in labelled
        for link in links
        if _is_matrix(ends) and link.tail and link.head
    )


def _is_matrix(ends: _Ends) -> bool:
    return bool(ends.tail and ends.head) and not ends.are_listed


def _sends(junction: Junction) -> int:
    return 1 if junction.slack.head is junction else -1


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
        groups = {junction.rule.limit_group for junction in graph.junctions}
        self._limits = [cell for group in groups if group for cell in group.cells()]
        self._roles: dict[Area, int] = {}
        self._signed: dict[_Line, bool] = {}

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

    def order_in_label(self, link: Link) -> int:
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

    def role(self, junction: Junction) -> int:
        """1 where the junction's sum is a supply by the heading of its limits, and -1 a demand."""
        if not (limits := junction.rule.limit_group):
            return 0
        if limits not in self._roles:
            leftward = limits.height == 1
            words = self._first_words(limits.first, leftward)
            if limits.height == limits.width == 1 and not role_of(words, "nodes"):
                words = self._first_words(limits.first, False)
            self._roles[limits] = {"supply": 1, "demand": -1}.get(role_of(words, "nodes"), 0)
        if self._is_signed(
            _Line(limits.width == 1, limits.left if limits.width == 1 else limits.top)
        ):
            return self._roles[limits] * (1 if junction.rules[0][1] > 0 else -1)
        return self._roles[limits] * junction.one_sided

    def _is_signed(self, line: _Line) -> bool:
        """Whether the limits in that line have both signs, so that one heading serves for both."""
        if line not in self._signed:
            cells = (cell for cell in self._limits if line.beside(cell) == cell)
            signs = {text[0] == "-" for text in map(self.text, cells) if text.strip("0.")}
            self._signed[line] = len(signs) > 1
        return self._signed[line]

    def ends(self, area: Area, links: list[Link]) -> _Ends:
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
        chosen: list[_Line | None] = [None, None]
        for at in sorted((0, 1), key=lambda at: ranked[at][:1], reverse=True):
            chosen[at] = next((line for _, line in ranked[at] if line not in chosen), None)
        for at in (0, 1):
            if not by_end[at]:
                chosen[at] = self._outside_line(area, links, chosen[1 - at])
        return _Ends(*chosen)

    def _merit(
        self, area: Area, line: _Line, distance: int, meeting: Sequence[tuple[Cell, Junction]]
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
        self, line: _Line, meeting: Sequence[tuple[Cell, Junction]]
    ) -> dict[Junction, str]:
        names: dict[Junction, str] = {}
        for cell, junction in meeting:
            text = self.text(line.beside(cell))
            if not text or names.setdefault(junction, text) != text:
                return {}
        return names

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
    for step in range(1, _REACH_AFTER + 1):
        yield _Line(True, area.last.column + step), _REACH + step
        yield _Line(False, area.last.row + step), _REACH + step


def _count_up(texts: Iterable[str]) -> bool:
    """Whether these are numbers such as 1, 2, 3, which are names rather than amounts."""
    numbers = sorted(int(text) if text.isdecimal() else -1 for text in texts)
    return (
        numbers[0] >= 0
        and numbers[-1] - numbers[0] < len(numbers)
        and numbers[0] < 10 * len(numbers)
    )
