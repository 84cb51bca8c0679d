"""What a cell may hold under each role. Reading and the search for bad cells both go by this."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from pwlgui.formats.cells.cell_kinds import DIRECTED, IN_USE, NO_LOWER_LIMIT, NO_ROUTE, YES_OR_NO
from pwlgui.formats.cells.written_numbers import DASHES, UNLIMITED_WORDS
from pwlgui.formats.words.roles import ARC_TERMS, NODE_NUMBERS, NODE_TERMS
from pwlgui.model.text import quoted, tr


class Blanks(NamedTuple):
    """The texts that may stand in place of a number."""

    texts: frozenset[str]
    in_any_case: bool = False

    def among(self, cells: Iterable[str]) -> set[str]:
        if self.in_any_case:
            return {cell for cell in set(cells) if cell.strip().casefold() in self.texts}
        return {cell for cell in set(cells) if cell.strip() in self.texts}


NOTHING = Blanks(DASHES)
UNLIMITED = Blanks(UNLIMITED_WORDS, in_any_case=True)
UNLIMITED_BACK = Blanks(NO_LOWER_LIMIT)
NO_POSITION = Blanks(frozenset(("", "nan", "NaN", "NA")))

NUMBER_ROLES = {
    **dict.fromkeys((*NODE_NUMBERS, "amount", "holding", "opening"), NOTHING),
    **dict.fromkeys((*ARC_TERMS, *NODE_TERMS), NOTHING),
    **dict.fromkeys(("capacity", "breakpoint", "width", "throughput", "storage"), UNLIMITED),
    **dict.fromkeys(("x", "y", "longitude", "latitude", "bend", "label_x", "label_y"), NO_POSITION),
    **dict.fromkeys(("segment", "delay"), Blanks(frozenset(("", "-")))),
    "lower": Blanks(NO_LOWER_LIMIT | {"", "-"}),
    "cost": Blanks(frozenset(("",))),
    "place": Blanks(NO_ROUTE, in_any_case=True),
}
FLAG_ROLES: dict[str, Mapping[str, bool]] = {
    "closed": YES_OR_NO,
    "two_way": YES_OR_NO,
    "open": IN_USE,
    "directed": DIRECTED,
}
NAME_ROLES = ("from", "to", "name")


def not_a_name(cell: str | None) -> str:
    if not cell:
        return tr("the name is missing")
    return tr("{text} is an error, not a name", text=quoted(cell.strip()))


def not_a_flag(word: str) -> str:
    return tr("{text} is neither yes nor no", text=quoted(word))
