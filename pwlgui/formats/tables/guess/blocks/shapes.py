"""Whether a block starts at a cell, and how wide it is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from pwlgui.formats.cells.area import cell_at, is_filled
from pwlgui.formats.cells.cell_kinds import kind_of, name_key
from pwlgui.formats.cells.sheet import Row
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.blocks.page import (
    FIRST_ROWS,
    NEAR,
    Page,
    Shape,
    holds_names,
    holds_values,
    is_split_corner,
    kinds_in,
    label_column,
)
from pwlgui.formats.tables.layout.block import SAMPLE, heading_at
from pwlgui.formats.words.headings import (
    guess_roles,
    has_end_headings,
    is_name_heading,
    is_result,
    node_number_role,
    role_of,
)
from pwlgui.formats.words.roles import AMOUNTS, PER_SEGMENT
from pwlgui.formats.words.vocabulary import words_of

_NEXT_HEADINGS = 4
"""A table's amounts stand within so many columns of its names."""
_LONGEST_CORNER = 3
"""In words. A longer text beside numbers is the label of a parameter."""
_MOST_ARC_NUMBERS = 5
"""With more columns of numbers, two columns of text are more likely labels of a matrix."""


@dataclass(frozen=True)
class _Top:
    """A row that may be headings, and a `sample` of the rows under it, from `first` on."""

    page: Page
    header: int
    first: int
    left: int
    right: int
    sample: list[Row]

    def cell(self, column: int) -> str:
        return cell_at(self.page.rows[self.header], column)

    def heading(self, column: int) -> str:
        """With what stands of it in the row above."""
        return heading_at(self.page.original, self.page.numbers, self.header, column)

    def below(self, column: int) -> str:
        return cell_at(self.sample[0], column) if self.sample else ""

    def shape(self, right: int, keys: Sequence[int], values: Sequence[int]) -> Shape:
        return Shape(self.header, self.first, self.left, right, tuple(keys), tuple(values))


def run_end(row: Row, column: int) -> int:
    """The first empty column after that one."""
    return next((at for at in range(column, len(row)) if not row[at].strip()), len(row))


def shape_at(page: Page, header: int, column: int) -> Shape | None:
    """The block whose headings start at that cell, if there is one."""
    left, right = column, run_end(page.rows[header], column) or len(page.rows[header])
    indices = _first_rows(page, header, max(0, column - 1), right)
    sample = [page.rows[index] for index in indices]
    while left and any(cell_at(row, left - 1) for row in (page.rows[header], *sample)):
        left -= 1
    top = _Top(page, header, indices[0] if indices else header, left, right, sample)
    while (further := _next_column(top, right)) is not None:
        right = further + 1
    top = replace(top, right=right)
    return _arc_list(top) or _table(top)


def _first_rows(page: Page, header: int, left: int, right: int) -> list[int]:
    """The first rows under a heading, as far as the first gap."""
    found: list[int] = []
    for index in range(header + 1, min(header + 1 + NEAR + FIRST_ROWS, len(page.rows))):
        cells = page.rows[index][left:right]
        if found and (not is_filled(cells) or page.follows_gap(index)):
            break
        if not found and page.are_far_apart(header, index):
            break
        if found or (is_filled(cells) and not _is_units(cells)):
            found.append(index)
    return found


@rule
def _is_units(cells: Row) -> bool:
    """A first row such as `€/t, €/t` has no name and no digit, and says nothing about the data.

    >>> blocks("From,To,Cost | a,b,4 || Node,Supply | ,(t) | a,50")
    A1:C2, A4:B6
    """
    texts = [cell.strip() for cell in cells if cell.strip()]
    unnamed = not cells[0].strip() and not any(map(str.isdigit, "".join(texts)))
    repeats = len(set(texts)) < len(texts) and "sign" not in map(kind_of, texts)
    return unnamed and (repeats or any(text[0] in "([$€£¥" or "/" in text for text in texts))


def _next_column(top: _Top, right: int) -> int | None:
    """The next column with anything in it, if that belongs to the block."""
    for column in range(right, right + NEAR + 1):
        if top.page.has_taken(top.header, slice(column, column + 1)):
            return None
        heading, kinds = top.heading(column), kinds_in(top.sample, column)
        if not heading and not kinds:
            continue
        if column == right or _are_signs_beyond_gap(kinds):
            return column
        if kind_of(heading) != "text" or is_name_heading(heading):
            return None
        belongs = _are_numbers_beyond_gap(top, column) if kinds else _is_empty_bound(heading)
        return column if belongs else None
    return None


@rule
def _are_signs_beyond_gap(kinds: list[str]) -> bool:
    """A column of signs such as `<=` is never a table of its own.

    >>> blocks(",Kiln,Lark,,,Supply | Alder,4,6,,<=,50 | Brook,5,3,,<=,40")
    A1:F3
    """
    return set(kinds) == {"sign"}


@rule
def _are_numbers_beyond_gap(top: _Top, column: int) -> bool:
    """Numbers beyond a gap belong to the block, if their heading is known or nothing follows.

    >>> blocks(",Kiln,Lark,,Supply | Alder,4,6,,50 | Brook,5,3,,40")
    A1:E3
    """
    heading, kinds, first = top.heading(column), kinds_in(top.sample, column), top.below(column)
    heads_table = kinds[0] == "text" == kind_of(top.below(column + 1)) and is_name_heading(first)
    if heads_table or not holds_values(top.sample, column) or not (first or top.cell(column)):
        return False
    if node_number_role(heading) or role_of(heading, "arcs"):
        return True
    is_last = set(kinds_in(top.sample, column + 1)) <= {"sign"}
    is_well_filled = len(kinds) * 2 >= len(top.sample)
    return (is_last and is_well_filled) or bool(top.cell(column) and is_result(heading))


@rule
def _is_empty_bound(heading: str) -> bool:
    """A column of bounds may start empty, since most arcs have none.

    >>> blocks("From,To,Cost,,Capacity | Alder,Kiln,4")
    A1:E2
    """
    return role_of(heading, "arcs") in ("capacity", "lower")


def _arc_list(top: _Top) -> Shape | None:
    right = _nodes_beside_arcs(top) or top.right
    cells = list(map(top.cell, range(top.left, right)))
    roles = dict(enumerate(guess_roles(cells[:SAMPLE], "arcs"), top.left))
    ends = [at for end in ("from", "to") for at, role in roles.items() if role == end]
    if len(ends) < 2 or list(map(kind_of, cells)).count("number") * 2 >= len(cells):
        return None
    if (start := _from_first_arc(top, ends, right)) is None:
        return None
    values = [at for at, role in roles.items() if role in (*PER_SEGMENT, "lower", "segment")]
    if not values and _is_top_of_matrix(start, *ends):
        return None
    others = (at for at in roles if at not in ends and holds_values(start.sample, at))
    return start.shape(right, ends, values or list(others))


def _from_first_arc(top: _Top, ends: list[int], right: int) -> _Top | None:
    """Past a second row of headings. `None` if what stands under the ends are no arcs."""
    if not top.sample or top.below(ends[0]):
        return top
    if "number" not in map(kind_of, top.sample[0][top.left : right]):
        if _are_captions_of_matrix(top, ends[1]):
            return None
        if len(top.sample) > 1:
            top = replace(top, first=top.first + 1, sample=top.sample[1:])
    return top if kinds_in(top.sample, ends[1]) else None


@rule
def _are_captions_of_matrix(top: _Top, head: int) -> bool:
    """`From` over an empty corner, and `To` over a row of names, are a matrix's captions.

    >>> roles("From,To | ,Kiln,Lark | Alder,x,6 | Brook,x,3")
    name place place / place place
    """
    return bool(top.below(head))


@rule
def _is_top_of_matrix(top: _Top, tail: int, head: int) -> bool:
    """Names under `Plant` with numbers under `Market` are no arcs, if they make a table.

    >>> roles("Plant,Market,Shop,Supply | Alder,4,6,50 | Brook,5,3,40 | Demand,45,45")
    name place place supply / place place demand
    """
    if not holds_names(top.sample or [()], tail) or not holds_values(top.sample, head):
        return False
    return bool(_table(top) or shape_at(top.page, top.first, tail))


def _columns_after_values(top: _Top, start: int) -> Iterator[int]:
    """Where another table could start, with no empty column between."""
    for column in range(start, min(top.right - 1, start + SAMPLE)):
        if any(holds_values(top.sample, at) for at in range(top.left, column)):
            yield column


@rule
def _nodes_beside_arcs(top: _Top) -> int | None:
    """A heading of names with one of amounts, after a whole list of arcs, starts a list of nodes.

    >>> blocks("From,To,Cost,Node,Supply | Alder,Kiln,4,Alder,50")
    A1:C2, D1:E2
    """
    for column in _columns_after_values(top, top.left + 2):
        later = list(map(top.cell, range(column + 1, top.right)[:_NEXT_HEADINGS]))
        amounts = {role_of(heading, "nodes") for heading in later}.intersection(AMOUNTS)
        if "capacity" in map(node_number_role, later):
            amounts.discard("supply")
        before = list(map(top.cell, range(top.left, column)))
        if amounts and is_name_heading(top.cell(column)) and has_end_headings(before):
            return column
    return None


@rule
def _table_beside_table(top: _Top, label: int) -> int | None:
    """A further column of names that are used elsewhere, in front of numbers, starts a table.

    >>> blocks("From,To | a,c | b,d || Plant,Supply,Shop,Demand | a,5,c,6 | b,5,d,4")
    A1:B3, A5:B7, C5:D7
    """
    for column in _columns_after_values(top, label + 2):
        is_labelling = holds_names(top.sample, column) and holds_values(top.sample, column + 1)
        if not is_labelling or not top.cell(column + 1):
            continue
        names = [cell for row in top.sample if (cell := cell_at(row, column))]
        are_nodes = len(set(names)) == len(names) and all(map(top.page.is_shared, names[:2]))
        repeats_labels = names[0] in map(top.below, range(top.left, column))
        if are_nodes and not (repeats_labels and top.cell(column)):
            return column
    return None


def _table(top: _Top) -> Shape | None:
    """A column of names with headed numbers beside it: a matrix, or a list of nodes."""
    if not top.sample:
        return None
    label = label_column(top.sample, range(top.left, top.right), top.page.rows[top.header])
    right = _table_beside_table(top, label) or top.right
    beside = range(label + 1, right) or range(top.left, label)
    headed = list(filter(top.cell, beside))
    values = [at for at in beside if holds_values(top.sample, at)]
    blank = [at for at in headed if not kinds_in(top.sample, at)]
    if not headed or not top.below(label) or not _has_data(top, headed, values, blank):
        return None
    columns = sorted(values + blank)
    if _is_caption_row(top, headed, values, blank) or _is_caption_over_counts(top, columns):
        return None
    if not _are_headings(top, label, list(map(top.heading, headed))):
        return None
    return top.shape(right, _unheaded_ends(top, columns) or [label], columns)


def _has_data(top: _Top, headed: list[int], values: list[int], blank: list[int]) -> bool:
    first = [kind_of(top.below(at)) for at in values]
    if _is_second_heading_row(first):
        return False
    if any(node_number_role(top.heading(at)) for at in headed):
        return True
    return not set(first) <= {"text", "empty"} if values else _is_empty_matrix(top, blank)


@rule
def _is_second_heading_row(kinds: Sequence[str]) -> bool:
    """Where a first row has mostly text over the numbers, it is the real row of headings.

    >>> blocks("Route,Out,Back,Supply | Mill,Kiln,Lark,t | Alder,4,6,50 | Brook,5,3,40")
    A2:D4
    """
    return kinds.count("text") > max(1, len(kinds) / 2)


@rule
def _is_empty_matrix(top: _Top, blank: list[int]) -> bool:
    """Names from elsewhere over empty cells are a matrix of shipments, not yet filled in.

    >>> blocks(",Kiln,Lark | Alder,4,6 | Brook,5,3 || ,Kiln,Lark | Alder | Brook")
    A1:C3, A5:C7
    """
    return len(blank) > 1 and all(top.page.is_shared(top.cell(at)) for at in blank)


@rule
def _is_caption_row(top: _Top, headed: list[int], values: list[int], blank: list[int]) -> bool:
    """One text over two or more columns of numbers, typed once or merged, is only a caption.

    >>> blocks("Staff,Head office | 2021,510,12 | 2022,640,14")
    none
    """
    distinct = {top.heading(at) for at in (*values, *blank) if at in headed}
    are_all_different = len(distinct) == len(headed) > 1
    return len(distinct) * 2 <= len(list(filter(top.below, values))) and not are_all_different


@rule
def _is_caption_over_counts(top: _Top, columns: list[int]) -> bool:
    """A first row `1, 2, 3` is the real row of headings, if the row above has fewer texts.

    >>> blocks(",Shop,Town | Plant,1,2,3 | a,4,6,9 | b,5,3,7")
    A2:D4
    """
    numbers = [cell for cell in map(top.below, columns) if kind_of(cell) == "number"]
    return _count_from_one(numbers) and len(set(map(top.cell, columns)) - {""}) < len(numbers)


def _count_from_one(cells: list[str]) -> bool:
    return len(cells) > 1 and cells == [str(at + 1) for at in range(len(cells))]


def _are_headings(top: _Top, label: int, headings: list[str]) -> bool:
    """Texts are. Numbers must be whole and distinct, and need some other sign of being names."""
    kinds = list(map(kind_of, headings))
    numbers = [heading for heading in headings if kind_of(heading) == "number"]
    if "sign" in kinds or not numbers:
        return "sign" not in kinds
    if len(set(numbers)) < len(numbers) or not all(name_key(n).isdigit() for n in numbers):
        return False
    if _are_numbered_places(top.cell(label), headings, numbers):
        return True
    has_two_names = top.cell(label - 1) and holds_names(top.sample, label - 1)
    if kind_of(top.cell(label)) == "number" or has_two_names:
        return False
    return _is_corner_text(top.cell(label)) or _count_the_columns(top, label, numbers)


@rule
def _are_numbered_places(corner: str, headings: list[str], numbers: list[str]) -> bool:
    """Numbers are headings after an empty corner, or beside a heading such as `Supply`.

    >>> blocks(",11,12 | Alder,4,6 | Brook,5,3")
    A1:C3
    """
    return (not corner and len(numbers) > 1) or any(map(node_number_role, headings))


@rule
def _is_corner_text(corner: str) -> bool:
    """Numbers are headings after a corner such as `Plant` or `From/To`, but not after `Plant 1`.

    >>> blocks("Plant,11,12 | Alder,4,6 | Brook,5,3")
    A1:C3
    """
    fits = is_name_heading(corner) or is_split_corner(corner) or role_of(corner, "arcs") == "cost"
    return fits and len(words_of(corner)) <= _LONGEST_CORNER and not corner[-1].isdigit()


@rule
def _count_the_columns(top: _Top, label: int, numbers: list[str]) -> bool:
    """`1, 2, 3` are headings, unless they could be the data of a node that is named elsewhere.

    >>> blocks("Zone,1,2,3 | Alder,4,6,9 | Brook,5,3,7")
    A1:D3
    """
    if not _count_from_one(numbers):
        return False
    above = top.page.original[top.header - 1] if top.header else ()
    titles = {cell_at(above, at) for at in range(label + 1, top.right)} - {""}
    is_captioned = len(titles) == 1 and not cell_at(above, label) and len(numbers) > 2
    has_numbered_rows = kind_of(top.below(label)) == "number"
    return has_numbered_rows or is_captioned or not top.page.is_shared(top.cell(label))


@rule
def _unheaded_ends(top: _Top, values: list[int]) -> list[int]:
    """Two columns of names are the ends of arcs, if the first has some name twice.

    >>> roles("Leaves,Reaches,Cost | Alder,Kiln,4 | Alder,Lark,6")
    from to cost
    """
    before = range(top.left, min(values, default=top.left))
    named = [at for at in before if top.cell(at) and holds_names(top.sample, at)][:2]
    if (
        len(named) < 2
        or len(values) > _MOST_ARC_NUMBERS
        or _are_amounts(list(map(top.cell, values)))
    ):
        return []
    tails = [cell_at(row, named[0]) for row in top.sample if all(cell_at(row, at) for at in named)]
    return named if len(set(tails)) < len(tails) else []


def _are_amounts(headings: list[str]) -> bool:
    has_amounts = any(node_number_role(heading) in ("supply", "demand") for heading in headings)
    return has_amounts and all(role_of(heading, "arcs") != "cost" for heading in headings)


@rule
def pairs_at(page: Page, index: int, column: int) -> Shape | None:
    """Names that other blocks use, each with one number, are a list even without headings.

    >>> blocks("From,To,Cost | Alder,Kiln,4 | Brook,Kiln,5 |||| Alder,50 | Brook,40")
    A1:C3, A7:B8
    """
    row = page.rows[index]
    name, number, beyond = (cell_at(row, at) for at in range(column, column + 3))
    is_name = kind_of(name) == "text" or name.isalpha()  # X, M and NA are marks only among costs.
    is_pair = is_name and kind_of(number) == "number" and kind_of(beyond) != "number"
    if not is_pair or cell_at(row, column - 1):
        return None
    if is_result(name) or node_number_role(name) or not page.is_shared(name):
        return None
    return Shape(-1, index, column, column + 2, (column,), (column + 1,))
