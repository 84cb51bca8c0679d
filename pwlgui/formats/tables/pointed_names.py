"""Whose amounts the user has pointed at: by the names beside them, or else by their order."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, dropwhile, takewhile
from typing import NamedTuple

from pwlgui.formats.cells.area import Area, cell_at
from pwlgui.formats.cells.cell_kinds import kind_of, name_key, visible
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.tables.guess.outlines import is_figure
from pwlgui.formats.tables.guess.routes import names_in
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.layout.lines import columns_of, rows_of
from pwlgui.formats.words.headings import node_number_role
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr

_NAMES_WITHIN = 12
"""The names of some numbers stand within so many lines of them."""
_MOST_WORDS = 6


class Line(NamedTuple):
    """A part of a row, or of a column if it runs `down`."""

    area: Area
    cells: Row
    down: bool


class Owners(NamedTuple):
    """A node for each amount, and the cells that name them."""

    names: Row
    down: bool
    name_cells: tuple[Area, ...] = ()
    notes: tuple[str, ...] = ()


def cells_in(sheet: Sheet, area: Area) -> Row:
    rows = sheet.rows[area.top : area.bottom]
    return tuple(cell_at(row, at) for row in rows for at in area.columns)


def lines_beside(sheet: Sheet, area: Area, down: bool) -> list[Line]:
    """The columns beside an area or the rows above and below it; the nearest before it first."""
    start, stop = (area.left, area.right) if down else (area.top, area.bottom)
    before = range(start - 1, -1, -1)[:_NAMES_WITHIN]
    after = range(stop, stop + 2 if down else min(stop + 1, len(sheet.rows)))
    parts = (
        area._replace(left=at, right=at + 1, tab=0)
        if down
        else area._replace(top=at, bottom=at + 1, tab=0)
        for at in (*before, *after)
    )
    return [Line(part, cells_in(sheet, part), down) for part in parts]


class Amounts:
    """One row or column of supplies or of demands, and the blocks that give the `arcs`."""

    def __init__(self, sheet: Sheet, area: Area, role: str, arcs: Sequence[Layout]) -> None:
        self._sheet, self._area, self._role, self._arcs = sheet, area, role, arcs
        self._count = max(area.height, area.width)
        self._ways = [down for down in (True, False) if (area.width if down else area.height) == 1]
        self._known = names_in(arcs)

    def owners(self, taken: set[str]) -> Owners:
        """`taken` are the nodes that have their amounts already."""
        lines = [one for way in self._ways for one in lines_beside(self._sheet, self._area, way)]
        near = [one for way in self._ways for one in self._of_their_table(lines, way)]
        labels = next(filter(self._are_labels, near), None)
        if found := self.named_in(near):
            return found
        far = [one for one in lines if not self._is_of_arcs(one)]
        if (labels is None or self._is_in_line()) and (found := self.named_in(far, labels)):
            return found
        side = self._side_of_matrix(taken)
        if side and labels is None:
            return side
        if side and labels and (self._is_in_line() or set(side.names).isdisjoint(self._spelt)):
            return _in_place_of(labels, side.names)
        raise InputError(self._complaint(labels)).at(self._sheet.place)

    def named_in(self, lines: Sequence[Line], labels: Line | None = None) -> Owners | None:
        """By the nearest line that names nodes. A note says if that overrules their `labels`."""
        counts = [sum(name_key(cell) in self._known for cell in line.cells) for line in lines]
        for line, count in zip(lines, counts, strict=True):
            is_best = count == max(counts) > 0 and self._are_labels(line)
            if count * 2 > self._count or is_best:
                names = self._respelt(line.cells)
                if labels or names != line.cells:
                    return _in_place_of(labels or line, names)
                return Owners(names, line.down, (line.area,))
            if not count and self._are_labels(line) and (names := self._namesakes(line.cells)):
                return _in_place_of(line, names)
        return None

    def _of_their_table(self, lines: Sequence[Line], down: bool) -> list[Line]:
        """Those before them, as far as the arcs or a gap; or else the column after them."""
        start = self._area.left if down else self._area.top
        lines = [one for one in lines if one.down == down]
        before = [one for one in lines if one.area[2 if down else 0] < start]
        before = list(dropwhile(lambda one: not any(one.cells), before))
        near = list(takewhile(lambda one: any(one.cells) and not self._is_in_block(one), before))
        if down:
            return near if before else [one for one in lines if one.area.left == start + 1]
        numbers = self._sheet.numbers
        return [
            one for one in near if numbers[start] - numbers[one.area.top] == start - one.area.top
        ]

    def _is_in_block(self, line: Line) -> bool:
        matrices = (one for one in self._arcs if one.row_roles and one.sheet is self._sheet)
        return self._is_of_arcs(line) or any(one.bounds.overlaps(line.area) for one in matrices)

    def _is_of_arcs(self, line: Line) -> bool:
        """Whether it holds costs, or ends of arcs that merely share their rows with the amounts."""
        end = "from" if self._role == "supply" else "to"
        for one in self._arcs:
            if one.sheet is self._sheet and one.bounds.overlaps(line.area):
                role = one.roles[line.area.left] if one.is_list and line.down else ""
                is_theirs = role == end and len(one.indices) == self._count
                if one.down or (role in ("from", "to", "cost") and not is_theirs):
                    return True
        return False

    def _is_in_line(self) -> bool:
        """Whether they stand in the very rows or columns of a matrix."""
        rows, columns = list(range(*self._area[:2])), list(self._area.columns)
        matrices = (one for one in self._arcs if one.row_roles and one.sheet is self._sheet)
        return any(rows == one.rows("place") or columns == one.columns("place") for one in matrices)

    def _are_labels(self, line: Line) -> bool:
        cells = line.cells
        if len(set(cells) - {""}) < self._count or (len(cells) == 1 and node_number_role(cells[0])):
            return False
        return not any(map(is_figure, cells)) and "text" in map(kind_of, cells)

    @cached_property
    def _spelt(self) -> list[str]:
        """The nodes' names as the sheets have them, without those that we made up."""
        names: list[str] = []
        for one in self._arcs:
            if one.down:
                names += (cell for area in one.name_cells for cell in cells_in(one.sheet, area))
            elif one.row_roles:
                both = (rows_of(one), columns_of(one))
                names += (lines.label(at) for lines in both for at in lines.places)
            else:
                ends = (*one.columns("from"), *one.columns("to"))
                names += (cell for at in ends for cell in one.sample(at, None))
        return list(dict.fromkeys(names))

    def _respelt(self, labels: Row) -> Row:
        """With the node's spelling where a label differs only in case or punctuation."""
        spelt = set(map(visible, self._spelt))
        by_key = {name_key(name): name for name in sorted(spelt)}
        return tuple(
            label if visible(label) in spelt else by_key.get(name_key(label), label)
            for label in labels
        )

    def _namesakes(self, labels: Row) -> Row:
        """`B` for `Plant B` or the other way round, if each label fits a node of its own."""
        whole = {name_key(name): name for name in self._spelt}
        parts: dict[str, set[str]] = {}
        for name in whole.values():
            for key in _parts(name):
                parts.setdefault(key, set()).add(name)
        fits = [
            parts.get(name_key(label), set())
            | {whole[key] for key in _parts(label) if key in whole}
            for label in labels
        ]
        names = tuple(name for fitting in fits if len(fitting) == 1 for name in fitting)
        return names if len(set(names)) == len(labels) else ()

    def _side_of_matrix(self, taken: set[str]) -> Owners | None:
        area, way = self._area, self._ways[0]
        for one in (one for one in self._arcs if one.down):
            at = one.bounds
            sides = [
                (one.down, True, at[:2] == area[:2]),
                (one.across[at.left :], False, at[2:4] == area[2:4]),
            ]
            sides = sides if self._role == "supply" else sides[::-1]
            sides.sort(key=lambda side: not (side[2] and one.sheet is self._sheet))
            for names, down, _ in sides:
                if len(names) == self._count and not taken.issuperset(names):
                    return self._by_numbers(one, names, down) or Owners(names, way)
        return None

    def _by_numbers(self, matrix: Layout, names: Row, down: bool) -> Owners | None:
        """Where the same numbers stand before the matrix's lines and before the amounts."""
        theirs = lines_beside(matrix.sheet, matrix.bounds, down)[:1]
        for line in lines_beside(self._sheet, self._area, self._ways[0])[:1]:
            by_number = dict(zip(theirs[0].cells, names, strict=True)) if theirs else {}
            if sorted(by_number) == sorted(line.cells) and not self._is_of_arcs(line):
                return Owners(
                    tuple(by_number[cell] for cell in line.cells), line.down, (line.area,)
                )
        return None

    def _complaint(self, labels: Line | None) -> str:
        place = self._area.address(self._sheet)
        if labels and (names := self._spelt):
            return tr(
                "the names beside {range} match no node: {labels}; spell them as the nodes are "
                "spelt: {names}",
                range=place,
                labels=_listing(labels.cells),
                names=_listing(names),
            )
        for matrix in (one for one in self._arcs if one.down):
            return tr(
                "the amounts in {range} ({count} in all) have no names beside them, and do not fit "
                "the costs (rows: {rows}, columns: {columns})",
                range=place,
                count=self._count,
                rows=matrix.bounds.height,
                columns=matrix.bounds.width,
            )
        return tr("the amounts in {range} have no node names beside them", range=place)


def _parts(name: str) -> Iterator[str]:
    """The keys of each stretch of its words."""
    words = re.findall(r"[^\W_]+", name)[:_MOST_WORDS]
    return (name_key(" ".join(words[a:b])) for a, b in combinations(range(len(words) + 1), 2))


def _listing(names: Sequence[str]) -> str:
    return listed(list(map(quoted, names)))


def _in_place_of(labels: Line, names: Row) -> Owners:
    changed = {old: new for old, new in zip(labels.cells, names, strict=True) if old != new}
    sentence = tr("The amounts beside {labels} went to {names}, though the names differ.")
    note = Doubt(sentence.format(labels=_listing([*changed]), names=_listing([*changed.values()])))
    return Owners(names, labels.down, (labels.area,), (note,))
