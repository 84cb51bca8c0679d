"""Finding the tables on a sheet by their shape: names at the left, headings over numbers."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, compress, count, pairwise

from pwlgui.formats.cells.area import Area, cell_at, is_filled
from pwlgui.formats.cells.cell_kinds import kind_of, name_key
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.formats.tables.guess.blocks.bottom import Page, Shape, bottom_of
from pwlgui.formats.tables.layout.block import heading_at
from pwlgui.formats.words.headings import (
    guess_roles,
    is_name_heading,
    is_result,
    node_number_role,
    role_of,
    words_of,
)
from pwlgui.model.watch import Watch

_SAMPLE = 8
_MOST_BLOCKS = 200
_MOST_FAILURES = 2000
"""The search ends after so many cells that start no block; the rest is reported as not read."""
_AMOUNTS = ("supply", "demand")
_NUMERIC_ROLES = {"cost", "capacity", "lower", "breakpoint", "width", "segment"}


@dataclass(frozen=True)
class Block:
    """`header` is -1 where there are no headings. `caption` is the text that stands above."""

    sheet: Sheet
    area: Area
    header: int
    caption: str = ""
    lists_arcs: bool = False


class SharedNames:
    """Which names stand in more than one cell of all the sheets."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._sheets = sheets

    @cached_property
    def _counts(self) -> Counter[str]:
        cells = Counter(chain.from_iterable(row for one in self._sheets for row in one.rows))
        counts: Counter[str] = Counter()
        for cell, times in cells.items():
            counts[name_key(cell) if cell[:1] > "9" else cell.strip()] += times
        return counts

    def __call__(self, name: str) -> bool:
        return self._counts[name_key(name) if name[:1] > "9" else name] > 1


def find_blocks(
    sheet: Sheet, is_shared: SharedNames, watch: Watch, without: Area | None = None
) -> list[Block]:
    rows = list(sheet.rows)
    if without:
        without.erase(rows)
    steps = [after - before for before, after in pairwise(sheet.numbers[:50])]
    page = Page(rows, sheet.numbers, min(steps) if len(steps) > 1 else 1, is_shared, watch)
    return list(_Search(sheet, page).blocks())


def label_column(rows: Sequence[Row], columns: range, heading: Row = ()) -> int:
    """The column of names: the last one of text in front of numbers, or else an outer one."""
    varied = [at for at in columns if _starts_varied(rows, at)]
    label = None
    for column in columns:
        if column in varied and _holds_names(rows, column):
            label = column
        elif label is not None and _holds_values(rows, column):
            return label
    filled = (at for at in columns if rows and cell_at(rows[0], at))
    first = next(filled, columns.start)
    if (
        label is not None
        and label == columns.stop - 1
        and not _may_head_names(cell_at(heading, first))
    ):
        return label if _may_head_names(cell_at(heading, columns.stop - 1)) else first
    is_caption = first not in varied and first + 1 in varied and not _holds_names(rows[1:], first)
    return first + is_caption


def _may_head_names(heading: str) -> bool:
    return not heading or is_name_heading(heading) or "/" in heading or "\\" in heading


def _starts_varied(rows: Sequence[Row], column: int) -> bool:
    """Unlike a caption beside the names, which fills one row or is merged over them all."""
    cells = [cell_at(row, column) for row in rows]
    return all(cells[:2]) and len(set(cells) - {""}) >= min(2, len(rows))


def _kinds(rows: Sequence[Row], column: int) -> list[str]:
    return [kind for row in rows if (kind := kind_of(cell_at(row, column))) != "empty"]


def _holds_names(rows: Sequence[Row], column: int) -> bool:
    cells = [cell_at(row, column) for row in rows]
    texts = [cell for cell in cells if kind_of(cell) == "text" or cell in ("X", "M")]
    if set(texts) <= {"X", "M"} or not cells[0]:
        return False
    return len(texts) > _kinds(rows, column).count("number")


def _holds_values(rows: Sequence[Row], column: int) -> bool:
    kinds = _kinds(rows, column)
    return bool(kinds) and kinds.count("text") * 2 <= len(kinds) and kinds[0] != "sign"


class _Search:
    def __init__(self, sheet: Sheet, page: Page) -> None:
        self._sheet, self._page, self._rows = sheet, page, page.rows

    def blocks(self) -> Iterator[Block]:
        found = failures = 0
        for index in compress(count(), self._rows):
            column = self._next_filled(index, 0)
            while column is not None:
                self._page.watch.check()
                shape, reached = self._shape_at(index, column)
                if shape := shape or self._pairs_at(index, column):
                    yield (block := self._claim(shape))
                    found, reached = found + 1, block.area.right
                if (
                    failures := failures + (shape is None)
                ) > _MOST_FAILURES or found > _MOST_BLOCKS:
                    return
                column = self._next_filled(index, max(reached, column + 1))

    def _next_filled(self, index: int, start: int) -> int | None:
        row = self._rows[index]
        return next((at for at in range(start, len(row)) if row[at].strip()), None)

    def _claim(self, shape: Shape) -> Block:
        def is_heading(index: int) -> bool:
            column = self._next_filled(index, shape.left)
            return column is not None and self._shape_at(index, column)[0] is not None

        top = shape.first if shape.header < 0 else shape.header
        area = Area(top, bottom_of(self._page, shape, is_heading), shape.left, shape.right)
        block = Block(self._sheet, area, shape.header, self._caption(area), len(shape.keys) > 1)
        area.erase(self._rows)
        return block

    def _caption(self, area: Area) -> str:
        """The loose text just above a block and beside its headings, the nearest first."""
        numbers, texts = self._sheet.numbers, []
        for index in range(area.top, max(-1, area.top - 4), -1):
            cells = self._rows[index][max(0, area.left - 1) : area.right]
            taken = cells != self._sheet.rows[index][max(0, area.left - 1) : area.right]
            if index == area.top:
                cells = cells[: min(1, area.left)]
            elif (
                (taken and not is_filled(cells))
                or "number" in map(kind_of, cells)
                or numbers[area.top] - numbers[index] > 3 * self._page.spacing
            ):
                break
            texts += [cell.strip() for cell in cells if kind_of(cell) == "text"]
        return "\n".join(dict.fromkeys(texts))

    def _sample(self, header: int, left: int, right: int) -> list[int]:
        """The first rows under a heading, as far as the first gap."""
        rows, found = self._rows, list[int]()
        for index in range(header + 1, min(header + _SAMPLE + 3, len(rows))):
            filled = is_filled(rows[index][left:right])
            distance = self._page.numbers[index] - self._page.numbers[header]
            if not found and distance > self._page.spacing + 2:
                break
            if found and (not filled or self._page.follows_gap(index)):
                break
            if filled and (found or not _is_units(rows[index][left:right])):
                found.append(index)
        return found

    def _shape_at(self, header: int, column: int) -> tuple[Shape | None, int]:
        """The block whose headings start at that cell, and the column to look on from."""
        heading = self._rows[header]
        end = next((at for at in range(column, len(heading)) if not heading[at].strip()), None)
        end = end or len(heading)
        indices = self._sample(header, max(0, column - 1), end)
        sample = [self._rows[index] for index in indices]

        def is_used(at: int) -> bool:
            return any(cell_at(row, at) for row in (heading, *sample))

        left, right = column, end
        while left and is_used(left - 1):
            left -= 1
        while (further := self._reach(header, sample, right)) > right:
            right = further
        shape = Shape(header, indices[0] if indices else header, left, right, (), ())
        found = self._arc_list(shape, sample) or self._table(shape, sample)
        return found, end

    def _reach(self, header: int, sample: list[Row], right: int) -> int:
        """One column further, also over an empty one if what follows is no table of its own."""
        for column in range(right, right + 3):
            heading, kinds = heading_at(self._sheet, header, column), _kinds(sample, column)
            if (
                self._rows[header][column : column + 1]
                != self._sheet.rows[header][column : column + 1]
            ):
                break
            if not heading and not kinds:
                continue
            if column == right or set(kinds) == {"sign"}:
                return column + 1
            beyond = set(_kinds(sample, column + 1))
            if heading and not is_name_heading(heading) and kind_of(heading) == "text":
                is_own = bool(cell_at(self._rows[header], column))
                known = bool(node_number_role(heading) or role_of(heading, "arcs"))
                known = known or (is_own and is_result(heading))
                alone = beyond <= {"sign"} and len(kinds) * 2 >= len(sample) > 0
                level = bool(sample and cell_at(sample[0], column))
                is_caption = kinds[:1] == ["text"] and _heads_table(sample[0], column)
                is_values = _holds_values(sample, column) and not is_caption
                if is_values and (known or alone) and (level or is_own):
                    return column + 1
                if role_of(heading, "arcs") in (("to",) if kinds else ("to", "capacity", "lower")):
                    return column + 1
            break
        return right

    def _arc_list(self, shape: Shape, sample: list[Row]) -> Shape | None:
        heading = self._rows[shape.header]
        right = self._split(shape, sample, shape.left + 2, lists_arcs=True)
        cells = [cell_at(heading, at) for at in range(shape.left, right)]
        roles = dict(enumerate(guess_roles(cells[:200], "arcs"), shape.left))
        ends = [at for role in ("from", "to") for at, own in roles.items() if own == role]
        if len(ends) < 2 or sum(kind_of(cell) == "number" for cell in cells) * 2 >= len(cells):
            return None
        if sample and not cell_at(sample[0], ends[0]):
            numbers = any(kind_of(cell) == "number" for cell in sample[0][shape.left : right])
            if not numbers and cell_at(sample[0], ends[1]):
                return None  # `From` and `To` as captions around a matrix.
            if not numbers and len(sample) > 1:
                sample, shape = sample[1:], replace(shape, first=shape.first + 1)
            if not any(cell_at(row, ends[1]) for row in sample):
                return None
        values = [at for at, role in roles.items() if role in _NUMERIC_ROLES]
        mixed = _holds_names(sample or [()], ends[0]) and _holds_values(sample, ends[1])
        if mixed and not values and self._is_matrix_top(shape, sample, ends[0]):
            return None
        others = [at for at in roles if at not in ends and _holds_values(sample, at)]
        return replace(shape, right=right, keys=tuple(ends), values=tuple(values or others))

    def _is_matrix_top(self, shape: Shape, sample: list[Row], label: int) -> bool:
        """Whether a matrix starts in that row or the next, as under `Plant` and `Market`."""
        return bool(self._table(shape, sample) or self._shape_at(shape.first, label)[0])

    def _table(self, shape: Shape, sample: list[Row]) -> Shape | None:
        if not sample:
            return None
        label = label_column(sample, range(shape.left, shape.right), self._rows[shape.header])
        right = self._split(shape, sample, label + 2, lists_arcs=False)
        beside = range(label + 1, right) or range(shape.left, label)
        headings = {at: heading_at(self._sheet, shape.header, at) for at in beside}
        own = [at for at in headings if cell_at(self._rows[shape.header], at)]
        values = [at for at in headings if _holds_values(sample, at)]
        blank = [at for at in own if not _kinds(sample, at)]
        first = {kind_of(cell_at(sample[0], at)) for at in values}
        named = sum(bool(node_number_role(headings[at])) for at in own)
        if not cell_at(sample[0], label) or not (
            values or named or self._is_blank_shipments(blank, shape)
        ):
            return None
        if values and first <= {"text", "empty"} and not named:
            return None
        if sum(kind_of(cell_at(sample[0], at)) == "text" for at in values) > max(
            1, len(values) / 2
        ):
            return None
        distinct = {headings[at] for at in (*values, *blank) if at in own}
        if len(distinct) * 2 <= sum(bool(cell_at(sample[0], at)) for at in values) and not (
            len(distinct) > 1 and len(distinct) == len(own)
        ):
            return None
        if not own or not self._has_headings(shape, label, [headings[at] for at in own], sample):
            return None
        found = replace(shape, right=right, keys=(label,), values=tuple(sorted(values + blank)))
        if self._numbers_columns(found, sample):
            return None
        return replace(found, keys=self._ends(found, sample) or found.keys)

    def _ends(self, shape: Shape, sample: list[Row]) -> tuple[int, ...]:
        """Two columns of names under unknown headings, of which one repeats a name as arcs do."""
        heading = self._rows[shape.header]
        columns = range(shape.left, min(shape.values, default=shape.left))
        named = [at for at in columns if cell_at(heading, at) and _holds_names(sample, at)][:2]
        pairs = [tuple(cell_at(row, at) for at in named) for row in sample]
        pairs = [pair for pair in pairs if all(pair)]
        repeats = len(named) == 2 and len({pair[0] for pair in pairs}) < len(pairs)
        lists_nodes = any(node_number_role(cell_at(heading, at)) in _AMOUNTS for at in shape.values)
        lists_nodes &= all(role_of(cell_at(heading, at), "arcs") != "cost" for at in shape.values)
        return tuple(named) if repeats and not lists_nodes and len(shape.values) < 6 else ()

    def _is_blank_shipments(self, blank: list[int], shape: Shape) -> bool:
        names = [cell_at(self._rows[shape.header], at) for at in blank]
        return len(names) > 1 and all(map(self._page.is_shared, names))

    def _has_headings(
        self, shape: Shape, label: int, headings: list[str], sample: list[Row]
    ) -> bool:
        """Numbers are headings only where the corner, or a heading among them, says so."""
        if any(kind_of(heading) == "sign" for heading in headings):
            return False
        numbers = [heading for heading in headings if kind_of(heading) == "number"]
        if not numbers:
            return True
        row = self._rows[shape.header]
        corner = cell_at(row, label)
        if len(set(numbers)) < len(numbers) or not all(name_key(n).isdigit() for n in numbers):
            return False
        if (not corner and len(numbers) > 1) or any(map(node_number_role, headings)):
            return True
        if kind_of(corner) == "number" or (
            cell_at(row, label - 1) and _holds_names(sample, label - 1)
        ):
            return False
        counted = len(numbers) > 1 and numbers == [str(at + 1) for at in range(len(numbers))]
        labels_differ = kind_of(cell_at(sample[0], label)) == "number"
        above = self._sheet.rows[shape.header - 1] if shape.header else ()
        titles = {cell_at(above, at) for at in range(label + 1, shape.right)} - {""}
        is_captioned = len(titles) == 1 and not cell_at(above, label) and len(numbers) > 2
        speaks = is_name_heading(corner) or "\\" in corner or "/" in corner
        speaks |= role_of(corner, "arcs") == "cost"
        return (speaks and (len(words_of(corner)) < 4 and not corner[-1].isdigit())) or (
            counted and (labels_differ or is_captioned or not self._page.is_shared(corner))
        )

    def _numbers_columns(self, shape: Shape, sample: list[Row]) -> bool:
        """Whether the first row is the real heading, `1 2 3`, under a caption."""
        cells = [cell_at(sample[0], at) for at in shape.values]
        counted = [cell for cell in cells if kind_of(cell) == "number"]
        if len(counted) < 2 or counted != [str(at + 1) for at in range(len(counted))]:
            return False
        own = {cell_at(self._rows[shape.header], at) for at in shape.values} - {""}
        return len(own) < len(counted)

    def _split(self, shape: Shape, sample: list[Row], start: int, lists_arcs: bool) -> int:
        """Where another table starts, with no empty column between."""
        heading = self._rows[shape.header]
        for column in range(start, min(shape.right - 1, start + 200)):
            if not any(_holds_values(sample, at) for at in range(shape.left, column)):
                continue
            later = [cell_at(heading, at) for at in range(column + 1, min(shape.right, column + 5))]
            if lists_arcs:
                own = cell_at(heading, column)
                amounts = {"supply", "demand", "amount"} & {role_of(h, "nodes") for h in later}
                amounts -= {"supply"} if "capacity" in map(node_number_role, later) else set()
                before = guess_roles(
                    [cell_at(heading, at) for at in range(shape.left, column)], "arcs"
                )
                if amounts and is_name_heading(own) and {"from", "to"} <= set(before):
                    return column
            elif _holds_names(sample, column) and later[0] and _holds_values(sample, column + 1):
                names = [cell for row in sample if (cell := cell_at(row, column))]
                repeats = any(
                    cell_at(sample[0], at) == names[0] for at in range(shape.left, column)
                )
                shared = len(set(names)) == len(names) and all(map(self._page.is_shared, names[:2]))
                if shared and not (repeats and cell_at(heading, column)):
                    return column
        return shape.right

    def _pairs_at(self, index: int, column: int) -> Shape | None:
        """Names that other blocks use, each with a number, under no heading."""
        row = self._rows[index]
        kinds = [kind_of(cell_at(row, at)) for at in range(column, column + 3)]
        name = cell_at(row, column)
        if kinds[:2] != ["text", "number"] or kinds[2] == "number" or cell_at(row, column - 1):
            return None
        if is_result(name) or node_number_role(name) or not self._page.is_shared(name):
            return None
        return Shape(-1, index, column, column + 2, (column,), (column + 1,))


def _heads_table(row: Row, column: int) -> bool:
    return is_name_heading(cell_at(row, column)) and kind_of(cell_at(row, column + 1)) == "text"


def _is_units(cells: Row) -> bool:
    """A line such as `€/t, t` under the headings, which names no node."""
    texts = [cell.strip() for cell in cells if cell.strip()]
    unnamed = not cells[0].strip() and not any(map(str.isdigit, "".join(texts)))
    repeats = len(texts) > 1 and len(set(texts)) < len(texts) and "sign" not in map(kind_of, texts)
    return unnamed and (repeats or any(text[0] in "([$€£¥" or "/" in text for text in texts))
