"""The nodes that a block names, and what a matrix says that it holds."""

from collections.abc import Sequence
from functools import cached_property

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import name_key
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.layout.block import MATRIX_KINDS, Layout
from pwlgui.formats.tables.layout.lines import columns_of, rows_of
from pwlgui.formats.words.headings import is_result
from pwlgui.formats.words.roles import NODE_NUMBERS
from pwlgui.formats.words.vocabulary import has_word, mentions

_LONGEST_TITLE = 80
"""In characters. A longer text tells the story of the problem, and mentions everything."""


class Routes:
    """A block that may give arcs, with the keys of the names at their two ends."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.is_list = layout.kind == "arcs"

    @cached_property
    def tails(self) -> set[str]:
        return self.layout.names_in("from") if self.is_list else rows_of(self.layout).names

    @cached_property
    def heads(self) -> set[str]:
        return self.layout.names_in("to") if self.is_list else columns_of(self.layout).names

    @cached_property
    def names(self) -> set[str]:
        return self.tails | self.heads

    @cached_property
    def _pairs(self) -> set[tuple[str, str]]:
        tail, head = map(self.layout.roles.index, ("from", "to"))
        rows = self.layout.data_rows()
        return {(name_key(cell_at(row, tail)), name_key(cell_at(row, head))) for row in rows}

    @rule
    def is_twin(self, other: "Routes") -> bool:
        """Two blocks on the same routes, whichever way a matrix is turned, do not both give arcs.

        >>> kinds("Cost,c,d | a,4,6 | b,5,3 || Cost,c,d | a,4,6 | b,5,3")
        matrix, margins
        """
        if self.is_list and other.is_list:
            return not self._pairs.isdisjoint(other._pairs)
        if other.is_list:
            return other.is_twin(self)
        turns = ((other.tails, other.heads), (other.heads, other.tails))
        if self.is_list:
            return any(a in down and b in across for down, across in turns for a, b in self._pairs)
        return any(
            overlap(self.tails, down) and overlap(self.heads, across) for down, across in turns
        )

    @cached_property
    def subject(self) -> str:
        """What the nearest telling words say that a matrix holds; empty if none does."""
        layout = self.layout
        corner = " ".join(layout.headings[: layout.label + 1])
        for text in (corner, *layout.caption.split("\n"), layout.sheet.name):
            title = text.casefold().replace("_", " ")
            # In a corner, `Capacity` may head the supplies; and so it does with such a margin.
            heads_amounts = title == corner.casefold() and layout.has_line("supply", "demand")
            found = _subject_of(title, not heads_amounts and not layout.has_line("capacity"))
            if found:
                return "" if found == "objective" else found
        return ""

    @property
    def is_whole(self) -> bool:
        """Whether a matrix has its own supplies and demands."""
        has_both = self.layout.has_line("demand") and self.layout.has_line("supply", "capacity")
        return has_both and not self.is_list


@rule
def _subject_of(title: str, may_be_limits: bool) -> str | None:
    """A title tells costs from profits, capacities, distances and shipments. A total is a result.

    >>> kinds("Cost,c,d | a,4,6 | b,5,3 || Limit,c,d | a,20,20 | b,30,30")
    matrix, limits
    """
    is_total = has_word(title, "total")
    if len(title) > _LONGEST_TITLE:
        return None
    if mentions(title, "cost_clue") and (not is_total or mentions(title, "unit_clue")):
        return "objective" if mentions(title, "minimise_clue") else "costs"
    if mentions(title, "profit_clue") and not is_total:
        return "profits"
    if mentions(title, "limit_clue") and may_be_limits:
        return "limits"
    if mentions(title, "distance_title_clue"):
        return "distances"
    return "shipments" if is_result(title) or mentions(title, "shipments_clue") else None


def overlap(some: set[str], others: set[str]) -> bool:
    """Whether at least half of the smaller set is in the other."""
    return len(some & others) * 2 >= min(len(some), len(others)) > 0


def names_with(
    layouts: Sequence[Layout], roles: Sequence[str] = (*NODE_NUMBERS, "amount")
) -> set[str]:
    """The keys of the names in the tables and margins that have one of those roles."""
    names: set[str] = set()
    for layout in layouts:
        if layout.kind == "nodes" and layout.has("name") and layout.has(*roles):
            names |= layout.names_in("name")
        elif layout.kind == "arcs":
            for role, end in (("supply", "from"), ("demand", "to")):
                if role in roles and layout.has(role) and layout.has(end):
                    names |= layout.names_in(end)
        elif layout.kind in MATRIX_KINDS and layout.row_roles:
            for lines in (columns_of(layout), rows_of(layout)):
                names |= lines.crossing.names if lines.having(*roles) else set()
    return names


def names_in(layouts: Sequence[Layout]) -> set[str]:
    """The keys of the names of all the nodes that those layouts read."""
    arcs = (layout for layout in layouts if layout.has_routes)
    return names_with(layouts).union(*(Routes(layout).names for layout in arcs))
