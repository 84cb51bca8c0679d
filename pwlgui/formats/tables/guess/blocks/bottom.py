"""How far down a block reaches: over empty rows and bad cells, but not into the next block."""

import re
from operator import itemgetter
from typing import Literal, NamedTuple, TypeAlias

from pwlgui.formats.batches import ROWS
from pwlgui.formats.cells.area import cell_at, is_filled
from pwlgui.formats.cells.cell_kinds import TOTAL, kind_of
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.blocks.page import Page, Shape
from pwlgui.formats.tables.guess.blocks.shapes import shape_at
from pwlgui.formats.words.headings import (
    has_end_headings,
    is_name_heading,
    is_result,
    node_number_role,
    role_of,
)
from pwlgui.formats.words.vocabulary import is_spelling

_Verdict: TypeAlias = Literal["inside", "outside", "pass"]
"""A row that is passed belongs to the block only if a later one does."""

_STARTS_AS_NUMBER = re.compile(r"[\W_]*\d").match
_COLUMNS_JUDGED = 40
_LABEL_COLUMNS, _NAME_COLUMNS = 3, 5
"""A margin's label stands within the first so many columns of a block, and a node's name too."""


class _Row(NamedTuple):
    """The cells under the block's names and under its numbers. It is `apart` after a gap."""

    at: int
    keys: list[str]
    values: list[str]
    kinds: list[str]
    apart: bool


def bottom_of(page: Page, shape: Shape) -> int:
    """The index after the block's last row."""
    return _Descent(page, shape).bottom()


def _inside_if(condition: bool) -> _Verdict:
    return "inside" if condition else "outside"


class _Descent:
    def __init__(self, page: Page, shape: Shape) -> None:
        self._page, self._shape = page, shape
        self._is_list = len(shape.keys) > 1
        self._values = shape.values[:_COLUMNS_JUDGED]
        self._headings = self._cells(shape.header) if shape.header >= 0 else None
        self._first = self._row(shape.first)
        self._names: set[str] = set()
        self._named_to = self._last = shape.first
        self._follows_caption = False

    def _cells(self, index: int) -> list[str]:
        row = self._page.rows[index]
        return [cell_at(row, at) for at in range(self._shape.left, self._shape.right)]

    def _row(self, index: int, apart: bool = False) -> _Row:
        row = self._page.rows[index] if index < len(self._page.rows) else ()
        keys, values = (
            [cell_at(row, at) for at in one] for one in (self._shape.keys, self._values)
        )
        return _Row(index, keys, values, list(map(kind_of, values)), apart)

    def bottom(self) -> int:
        page, shape, kinds = self._page, self._shape, self._first.kinds
        # A row that follows directly, with a number in this column, needs no closer look.
        probe = self._values[kinds.index("number")] if "number" in kinds else shape.keys[-1]
        self._last, apart = self._end_of_plain_rows(probe), False
        for index in range(self._last + 1, len(page.rows)):
            row = page.rows[index]
            apart = apart or page.follows_gap(index)
            if not apart and len(row) > probe and _STARTS_AS_NUMBER(row[probe]):
                self._last = index
                continue
            page.watch.check()
            if (verdict := self._judge(index, apart)) == "outside":
                break
            if not (apart := verdict == "pass"):
                self._last, self._follows_caption = index, False
        while self._is_list and self._last > shape.first and self._is_footer(self._row(self._last)):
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

    def _judge(self, index: int, apart: bool) -> _Verdict:
        if not is_filled(self._page.rows[index][self._shape.left : self._shape.right]):
            return "pass"
        row = self._row(index, apart)
        if not apart and all(row.keys) and "text" not in row.kinds and "number" in row.kinds:
            return "inside"
        if verdict := self._repeated_headings(row) or self._lone_text(row):
            return verdict
        if (apart and self._straddles(row)) or self._starts_another(row):
            return "outside"
        if not apart:
            return "inside"
        return _inside_if(self._resumes_list(row)) if self._is_list else self._resumes_table(row)

    @rule
    def _repeated_headings(self, row: _Row) -> _Verdict | None:
        """Headings come again on each printed page. After a gap, they start a second matrix.

        >>> blocks("From,To,Cost | Alder,Kiln,4 || From,To,Cost | Brook,Kiln,5")
        A1:C5
        """
        if self._cells(row.at) != self._headings:
            return None
        return "pass" if self._is_list or not row.apart else "outside"

    @rule
    def _lone_text(self, row: _Row) -> _Verdict | None:
        """A lone text is a caption within the block, unless it is a node or heads other amounts.

        >>> blocks("From,To,Cost | Alder,Kiln,4 || South | Brook,Kiln,5")
        A1:C5
        """
        texts = set(self._cells(row.at)) - {""}
        if len(texts) != 1 or kind_of(text := texts.pop()) != "text":
            return None
        if node_number_role(text) and not self._is_list:
            return "outside"
        if row.keys[0] and not row.apart and self._page.is_shared(text):
            return "inside"
        self._follows_caption = True
        return "pass"

    @rule
    def _straddles(self, row: _Row) -> bool:
        """After a gap, a row that runs over the block's edge belongs to a wider table.

        >>> blocks("From,To,Cost | Alder,Kiln,4 || Lorry,Van,12,30")
        A1:C2
        """
        cells, first = self._page.rows[row.at], self._page.rows[self._shape.first]
        left, right = self._shape.left, self._shape.right
        return any(
            cell_at(cells, inner) and cell_at(cells, outer) and not cell_at(first, outer)
            for inner, outer in ((left, left - 1), (right - 1, right))
        )

    def _starts_another(self, row: _Row) -> bool:
        if self._has_known_headings(row):
            return True
        if self._is_list and all(row.keys):
            if self._is_known(row.keys[0]):
                return False
            if "number" in row.kinds:
                return row.apart and not self._is_named_alike(row)
            if self._is_arc_with_bad_cell(row):
                return False
        return self._heads_a_block(row)

    @rule
    def _has_known_headings(self, row: _Row) -> bool:
        """`From` and `To`, or a heading such as `Supply`, start a new block even without a gap.

        >>> blocks("From,To,Cost | Alder,Kiln,4 | Plant,Town,Supply | Alder,Leeds,50")
        A1:C2, A3:C4
        """
        if "number" in row.kinds or "sign" in row.kinds or self._is_known(row.keys[0]):
            return False
        cells = self._cells(row.at)[:_COLUMNS_JUDGED]
        has_amounts = any(map(node_number_role, set(cells) - {row.keys[0]}))
        has_amounts |= any(is_spelling(cell, "exports", "imports") for cell in cells)
        return has_end_headings(cells) or (has_amounts and "text" in row.kinds)

    @rule
    def _is_arc_with_bad_cell(self, row: _Row) -> bool:
        """Two names with one unknown word are an arc to be mended, and no row of headings.

        >>> blocks("From,To,Cost | Alder,Kiln,4 || Brook,Kiln,tbc | Brook,Lark,3")
        A1:C5
        """
        if row.kinds.count("text") != 1 or any(map(is_name_heading, row.keys)):
            return False
        return not self._page.is_shared(row.values[row.kinds.index("text")])

    @rule
    def _heads_a_block(self, row: _Row) -> bool:
        """After a gap, or with only texts over the numbers, a row that can start a block does.

        >>> blocks("From,To,Cost | Alder,Kiln,4 || Lorry,Depot,Age | small,north,8")
        A1:C2, A4:C5
        """
        if not row.apart and (row.kinds.count("text") < 2 or "number" in row.kinds):
            return False
        column = self._page.next_filled(row.at, self._shape.left)
        return column is not None and shape_at(self._page, row.at, column) is not None

    @rule
    def _resumes_list(self, row: _Row) -> bool:
        """Arcs go on after a gap, with names of the same sort. A row with gaps needs known names.

        >>> blocks("From,To,Cost | Alder,Kiln,4 || Brook,Lark,3")
        A1:C4
        """
        expected = [
            kind for kind, first in zip(row.kinds, self._first.values, strict=True) if first
        ]
        if expected and not any(row.values):
            return all(map(self._is_known, row.keys))
        if all(row.keys):
            return self._is_named_alike(row) or all(map(self._is_known, row.keys))
        # A name is missing, or stands once for several segments.
        if self._follows_caption or self._is_far(row) or any(map(is_result, self._cells(row.at))):
            return False
        return all(map(self._is_known, filter(None, row.keys))) and set(expected) <= {"number"}

    def _resumes_table(self, row: _Row) -> _Verdict:
        if verdict := self._row_of_constraint(row) or self._row_of_amounts(row):
            return verdict
        if not row.keys[0] or self._is_known(row.keys[0]) or is_result(row.keys[0]):
            return "outside"
        return _inside_if(
            self._resumes_nodes(row) if self._lists_nodes else self._resumes_matrix(row)
        )

    @rule
    def _row_of_constraint(self, row: _Row) -> _Verdict | None:
        """A row of signs near a matrix belongs to it, with the rows that it compares.

        >>> blocks(",Kiln,Lark | Alder,4,6 || Received,30,20 | ,>=,>= | Demand,30,20")
        A1:C6
        """
        around = (row, self._row(row.at + 1), self._row(self._last))
        if self._is_far(row) or all(set(one.kinds) - {"empty"} != {"sign"} for one in around):
            return None
        return _inside_if(len(self._values) > 1 or not is_result(row.keys[0]))

    @rule
    def _row_of_amounts(self, row: _Row) -> _Verdict | None:
        """A row labelled `Demand` is a margin if it is near and wide, and else a figure apart.

        >>> blocks(",Kiln,Lark | Alder,4,6 | Brook,5,3 || Total demand,45,45")
        A1:C5
        """
        if not any(map(node_number_role, self._cells(row.at)[:_LABEL_COLUMNS])):
            return None
        return _inside_if(self._is_wide(row) and not self._is_far(row))

    @rule
    def _resumes_nodes(self, row: _Row) -> bool:
        """A list of nodes goes on after a gap with a name that is used elsewhere, as its first is.

        >>> blocks("From,To | a,c | b,c || Node,Supply | a,50 || b,40")
        A1:B3, A5:B8
        """
        is_shared, label = self._page.is_shared, row.keys[0]
        if self._follows_caption and len(row.values) == 1 and not row.values[0].startswith("-"):
            return False  # Perhaps demands under their own caption.
        if not self._is_named_alike(row):
            return is_shared(label) and kind_of(label) == "text"
        if any(map(is_shared, self._leading_texts(self._shape.first))):
            return any(map(is_shared, self._leading_texts(row.at)))
        return ("number" in row.kinds or "mark" in row.kinds) and not self._is_far(row)

    @rule
    def _resumes_matrix(self, row: _Row) -> bool:
        """A matrix goes on after a small gap with a row that is at least half full.

        >>> blocks(",Kiln,Lark | Alder,4,6 || Brook,5,3")
        A1:C4
        """
        return self._is_wide(row) and self._is_named_alike(row) and not self._is_far(row)

    @rule
    def _is_footer(self, row: _Row) -> bool:
        """A label and a number, typed where the ends of an arc would stand, are no arc.

        >>> blocks("From,To,Cost | Alder,Kiln,4 | Total cost,120")
        A1:C2
        """
        label = next((key for key in row.keys if kind_of(key) == "text"), "")
        if not label or (TOTAL.fullmatch(label) and not all(row.keys)) or self._is_named_alike(row):
            return False
        is_bare = not any(row.values) and kind_of(row.keys[1]) == "number"
        return is_result(label) or (is_bare and not self._page.is_shared(label))

    @property
    def _lists_nodes(self) -> bool:
        """Whether it is no matrix, since at most one of its headings could be a node's name."""
        if self._shape.header < 0:
            return True
        headings = self._row(self._shape.header).values
        return sum(not (node_number_role(one) or role_of(one, "nodes")) for one in headings) < 2

    def _leading_texts(self, index: int) -> list[str]:
        return [cell for cell in self._cells(index)[:_NAME_COLUMNS] if kind_of(cell) == "text"]

    def _is_wide(self, row: _Row) -> bool:
        filled = row.kinds.count("number") + row.kinds.count("mark")
        return filled > 1 and 2 * filled >= len(row.kinds)

    def _is_far(self, row: _Row) -> bool:
        return self._page.are_far_apart(self._last, row.at)

    def _is_named_alike(self, row: _Row) -> bool:
        """Whether its names are numbers just where those of the first row are."""
        return all(
            key and (kind_of(key) == "number") == (kind_of(first) == "number")
            for key, first in zip(row.keys, self._first.keys, strict=True)
        )

    def _is_known(self, name: str) -> bool:
        """Whether the block has used that name above."""
        for row in self._page.rows[self._named_to : self._last + 1]:
            self._names.update(cell_at(row, at) for at in self._shape.keys)
        self._named_to = self._last + 1
        return bool(name) and name in self._names
