"""How far down a block reaches: over empty rows and bad cells, but not into the next block."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from operator import itemgetter
from typing import Literal

from pwlgui.formats.batches import ROWS
from pwlgui.formats.cells.area import cell_at, is_filled
from pwlgui.formats.cells.cell_kinds import TOTAL, kind_of
from pwlgui.formats.cells.sheet import Row
from pwlgui.formats.words.headings import (
    guess_roles,
    is_name_heading,
    is_result,
    node_number_role,
    role_of,
)
from pwlgui.model.watch import Watch

_STARTS_AS_NUMBER = re.compile(r"[\W_]*\d").match
_LOOKED_AT = 40


@dataclass(frozen=True)
class Shape:
    """A block's columns. `keys` hold names: the two ends of an arc, or one label."""

    header: int
    first: int
    left: int
    right: int
    keys: tuple[int, ...]
    values: tuple[int, ...]


@dataclass(frozen=True)
class Page:
    """A sheet's rows, without the blocks found so far.

    `spacing` is 2 where every other row is empty. `is_shared` says whether a name stands in
    another cell too.
    """

    rows: list[Row]
    numbers: list[int]
    spacing: int
    is_shared: Callable[[str], bool]
    watch: Watch

    def follows_gap(self, index: int) -> bool:
        return self.numbers[index] - self.numbers[index - 1] > self.spacing


def bottom_of(page: Page, shape: Shape, is_heading: Callable[[int], bool]) -> int:
    """The index after the block's last row. `is_heading` says whether a row starts another."""
    return _Descent(page, shape, is_heading).bottom()


class _Descent:
    def __init__(self, page: Page, shape: Shape, is_heading: Callable[[int], bool]) -> None:
        self._page, self._shape, self._is_heading = page, shape, is_heading
        self._is_list = len(shape.keys) > 1
        self._values = shape.values[:_LOOKED_AT]
        self._heading = self._cells(shape.header) if shape.header >= 0 else None
        self._names: set[str] = set()
        self._named_to = self._last = shape.first
        self._caption = ""

    def _cells(self, index: int) -> list[str]:
        row = self._page.rows[index]
        return [cell_at(row, at) for at in range(self._shape.left, self._shape.right)]

    def bottom(self) -> int:
        page, shape = self._page, self._shape
        rows, numbers, spacing = page.rows, page.numbers, page.spacing
        numeric = (at for at in self._values if kind_of(cell_at(rows[shape.first], at)) == "number")
        probe, apart = next(numeric, shape.keys[-1]), False
        self._last = self._end_of_plain_rows(probe)
        for index in range(self._last + 1, len(rows)):
            row = rows[index]
            apart = apart or numbers[index] - numbers[index - 1] > spacing
            if not apart and len(row) > probe and _STARTS_AS_NUMBER(row[probe]):
                self._last = index
                continue
            page.watch.check()
            verdict = self._judge(index, apart)
            if verdict == "outside":
                break
            apart = verdict == "pass"
            if not apart:
                self._last, self._caption = index, ""
        while self._is_list and self._last > shape.first and self._is_footer(self._last):
            self._last -= 1
        return self._last + 1

    def _end_of_plain_rows(self, probe: int) -> int:
        """Strides over batches of rows that have no gap, and all have a number in that column."""
        page, last = self._page, self._shape.first
        while (
            last + ROWS < len(page.rows) and page.numbers[last + ROWS] - page.numbers[last] == ROWS
        ):
            page.watch.check()
            rows = page.rows[last + 1 : last + ROWS + 1]
            if min(map(len, rows)) <= probe:
                break
            if not all(map(_STARTS_AS_NUMBER, set(map(itemgetter(probe), rows)))):
                break
            last += ROWS
        return last

    def _judge(self, index: int, apart: bool) -> Literal["inside", "outside", "pass"]:
        """A row that is passed belongs to the block only if a later one does."""
        row, shape = self._page.rows[index], self._shape
        if not is_filled(row[shape.left : shape.right]):
            return "pass"
        keys = [cell_at(row, at) for at in shape.keys]
        kinds = [kind_of(cell_at(row, at)) for at in self._values]
        if not apart and all(keys) and "text" not in kinds and "number" in kinds:
            return "inside"
        cells = self._cells(index)
        if cells == self._heading:
            return "pass" if self._is_list or not apart else "outside"
        if len(texts := set(cells) - {""}) == 1 and kind_of(text := texts.pop()) == "text":
            if node_number_role(text) and not self._is_list:
                return "outside"
            if keys[0] and not apart and self._page.is_shared(text):
                return "inside"
            self._caption = text
            return "pass"
        if (apart and self._straddles(row)) or self._starts_another(index, keys, apart):
            return "outside"
        if not apart:
            return "inside"
        resumes = self._resumes_list if self._is_list else self._resumes_table
        return "inside" if resumes(index, keys) else "outside"

    def _straddles(self, row: Row) -> bool:
        """Whether a row runs on over the block's edge, where the block's first row does not."""
        first, left, right = self._page.rows[self._shape.first], self._shape.left, self._shape.right
        return any(
            cell_at(row, inner) and cell_at(row, outer) and not cell_at(first, outer)
            for inner, outer in ((left, left - 1), (right - 1, right))
        )

    def _starts_another(self, index: int, keys: list[str], apart: bool) -> bool:
        cells = self._cells(index)[:_LOOKED_AT]
        kinds = [kind_of(cell_at(self._page.rows[index], at)) for at in self._values]
        if "number" not in kinds and "sign" not in kinds and not self._is_known(keys[0]):
            if {"from", "to"} <= set(guess_roles(cells, "arcs")):
                return True
            if "text" in kinds and any(map(node_number_role, set(cells) - {keys[0]})):
                return True
        if self._is_list and all(keys) and (self._is_known(keys[0]) or "number" in kinds):
            return not self._is_known(keys[0]) and not self._has_first_kinds(keys) and apart
        if self._is_list and all(keys) and kinds.count("text") == 1:
            word = cell_at(self._page.rows[index], self._values[kinds.index("text")])
            if not self._page.is_shared(word) and not any(map(is_name_heading, keys)):
                return False  # An arc with a bad cell.
        all_text = kinds.count("text") > 1 and "number" not in kinds
        return (apart or all_text) and self._is_heading(index)

    def _resumes_list(self, index: int, keys: list[str]) -> bool:
        row, first = self._page.rows[index], self._page.rows[self._shape.first]
        given = [at for at in self._values if cell_at(first, at)]
        if given and not any(cell_at(row, at) for at in self._values):
            return all(map(self._is_known, keys))
        if all(keys):
            return self._has_first_kinds(keys) or all(map(self._is_known, keys))
        # A name that is missing, or that stands once for several segments.
        return (
            not (self._caption or any(map(is_result, self._cells(index))))
            and all(map(self._is_known, filter(None, keys)))
            and (
                all(kind_of(cell_at(row, at)) == "number" for at in given)
                and not self._is_far(index)
            )
        )

    def _resumes_table(self, index: int, keys: list[str]) -> bool:
        page, label, width = self._page, keys[0], len(self._values)
        if any(map(self._is_signs, (index, index + 1, self._last))) and not self._is_far(index):
            return not is_result(label) or width > 1
        cells = [cell_at(page.rows[index], at) for at in self._values]
        filled = sum(kind_of(cell) in ("number", "mark") for cell in cells)
        is_wide = filled >= max(2, (width + 1) // 2)
        if any(map(node_number_role, self._cells(index)[:3])):
            return is_wide and not self._is_far(index)
        if not label or self._is_known(label) or is_result(label):
            return False
        if self._lists_nodes:
            if self._caption and width == 1 and not cells[0].startswith("-"):
                return False
            first = [c for c in self._cells(self._shape.first)[:5] if kind_of(c) == "text"]
            if not self._has_first_kinds(keys):
                return page.is_shared(label) and kind_of(label) == "text"
            if any(map(page.is_shared, first)):
                own = (c for c in self._cells(index)[:5] if kind_of(c) == "text")
                return any(map(page.is_shared, own))
            return filled > 0 and not self._is_far(index)
        return is_wide and self._has_first_kinds(keys) and not self._is_far(index)

    @property
    def _lists_nodes(self) -> bool:
        """Whether each row may leave most of its cells empty, as a matrix's rows do not."""
        headings = [cell_at(self._page.rows[self._shape.header], at) for at in self._values]
        known = [h for h in headings if node_number_role(h) or role_of(h, "nodes")]
        return self._shape.header < 0 or len(headings) - len(known) < 2

    def _is_far(self, index: int) -> bool:
        numbers = self._page.numbers
        return numbers[index] - numbers[self._last] > self._page.spacing + 2

    def _is_signs(self, index: int) -> bool:
        row = self._page.rows[index] if index < len(self._page.rows) else ()
        kinds = {kind_of(cell_at(row, at)) for at in self._values}
        return kinds - {"empty"} == {"sign"}

    def _has_first_kinds(self, keys: list[str]) -> bool:
        """Whether the names are numbers just where those of the first row are."""
        first = self._page.rows[self._shape.first]
        return all(
            key and (kind_of(key) == "number") == (kind_of(cell_at(first, at)) == "number")
            for key, at in zip(keys, self._shape.keys, strict=True)
        )

    def _is_known(self, name: str) -> bool:
        """Whether the block has used that name above."""
        for row in self._page.rows[self._named_to : self._last + 1]:
            self._names.update(cell_at(row, at) for at in self._shape.keys)
        self._named_to = self._last + 1
        return bool(name) and name in self._names

    def _is_footer(self, index: int) -> bool:
        """`Total cost` and a number, typed where the ends of an arc would stand."""
        row = self._page.rows[index]
        keys = [cell_at(row, at) for at in self._shape.keys]
        label = next((key for key in keys if kind_of(key) == "text"), "")
        if not label or (TOTAL.fullmatch(label) and not all(keys)) or self._has_first_kinds(keys):
            return False
        bare = not any(cell_at(row, at) for at in self._values) and kind_of(keys[1]) == "number"
        return is_result(label) or (bare and not self._page.is_shared(label))
