"""Which rows and columns of a matrix are places, which are margins, and which are neither."""

from collections.abc import Container
from dataclasses import replace
from itertools import dropwhile
from math import isclose

from pwlgui.formats.cells.cell_kinds import TOTAL, kind_of, name_key
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.blocks.page import FIRST_ROWS, label_column
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.layout.lines import LINE_SAMPLE, Lines, columns_of, rows_of
from pwlgui.formats.words.headings import is_result, node_number_role
from pwlgui.formats.words.roles import NODE_NUMBERS, UNUSED
from pwlgui.formats.words.vocabulary import has_word, words_of

_CELLS_JUDGED = 12
_OUTER_LINES = 8
"""Only the last so many lines can lie beyond the margins."""


def with_matrix_roles(layout: Layout, known: Container[str]) -> Layout:
    """`known` are the keys of the names of places elsewhere."""
    rows = list(layout.data_rows(FIRST_ROWS))
    rows = list(dropwhile(lambda row: "number" not in map(kind_of, row), rows)) or rows
    label = label_column(rows, layout.bounds.columns, layout.headings)
    layout = replace(layout.with_roles({label: "name"}), row_roles=(UNUSED,) * len(layout.indices))
    layout = with_line_roles(layout, known)
    for lines_of in (columns_of, rows_of):
        layout = without_unheaded_margin(lines_of(layout), known) or layout
    return layout


def with_line_roles(layout: Layout, known: Container[str], only_known: bool = False) -> Layout:
    for lines_of in (columns_of, rows_of):
        layout = _LineRoles(lines_of(layout), known).guessed(only_known)
    return _required_on_both_edges(layout) or layout


@rule
def _required_on_both_edges(layout: Layout) -> Layout | None:
    """An assignment says `Required` beside its rows as well as under its columns.

    >>> roles(",Kiln,Lark,Required | Ann,4,6,1 | Bob,5,3,1 | Required,1,1")
    name place place supply / place place demand
    """
    if not layout.has("demand") or "demand" not in layout.row_roles:
        return None
    supplies = dict.fromkeys(layout.columns("demand"), "supply")
    return None if layout.has_line("supply", "capacity") else layout.with_roles(supplies)


@rule
def without_unheaded_margin(lines: Lines, known: Container[str]) -> Layout | None:
    """A last line is no place if it alone has no amount in the margin, or has the others' total.

    >>> roles(",Kiln,Lark,Tonnage | Alder,4,6,50 | Brook,5,3,40 | Demand,45,45")
    name place place supply / place place demand
    """
    margins, places = lines.crossing.having("supply", "demand", "capacity"), lines.places
    if not margins or len(places) < 3 or name_key(lines.label(places[-1])) in known:
        return None
    *amounts, corner = lines.crossing.values(margins[0], None)
    if None in amounts or None in lines.values(places[-1]):
        return None
    totals = (sum(filter(None, values)) for values in (amounts, lines.values(places[-1], None)))
    is_margin = corner is None or all(isclose(corner, total) for total in totals)
    return lines.with_roles({places[-1]: UNUSED}) if is_margin else None


@rule
def lacks_only_corner(lines: Lines) -> bool:
    """A full last row and last column that meet in an empty cell are margins, as in a textbook.

    >>> roles("Díj,Kiln,Lark,Készlet | Alder,4,6,50 | Brook,5,3,40 | Igény,45,45")
    name place place supply / place place demand
    """
    both = (lines, lines.crossing)
    if any(len(one.places) < 3 for one in both):
        return False
    is_diagonal = len(lines.names & lines.crossing.names) * 2 > len(lines.names)
    if is_diagonal or lines.cell(lines.places[-1], lines.crossing.places[-1]):
        return False
    return all(None not in one.values(one.places[-1], None)[:-1] for one in both)


class _LineRoles:
    """Guesses the roles of a matrix's columns, or of its rows."""

    def __init__(self, lines: Lines, known: Container[str]) -> None:
        self._lines, self._known, layout = lines, known, lines.layout
        self._crossing = list(lines.crossing.roles)[:LINE_SAMPLE]
        self._roles = {line: self._role(line) for line in lines.roles}
        self._label = layout.label if lines.are_columns else -1
        self._step = -1 if self._label == layout.bounds.right - 1 else 1
        """The way from the names to the margins: -1 on a sheet that is written leftwards."""

    def _having(self, role: str) -> list[int]:
        return [line for line, given in self._roles.items() if given == role]

    def _is_known(self, line: int) -> bool:
        return name_key(self._lines.label(line)) in self._known

    def guessed(self, only_known: bool) -> Layout:
        """With `only_known`, no line is a place unless its name is known."""
        self._settle_rival_margins()
        self._drop_left_sides()
        places = self._having("place")[:: self._step]
        ahead = [line for line in places if (line - self._label) * self._step > 0]
        for line in places:
            is_behind = (line - self._label) * self._step <= 0
            doubtful = only_known or is_behind or self._stands_apart(line, ahead)
            if (doubtful and not self._is_known(line)) or self._is_beyond_margin(line, ahead):
                self._roles[line] = UNUSED
        if not only_known:
            self._fill_gaps([line for line in ahead if self._roles[line] == "place"])
        return self._lines.with_roles(self._roles)

    def _settle_rival_margins(self) -> None:
        for role in NODE_NUMBERS:
            rivals = self._having(role)
            signed = [line for line in rivals if self._roles.get(line - 1) == "sign"]
            changes = self._places_named_by_role(rivals, signed) or _after_sign(rivals, signed)
            self._roles |= changes or {}

    def _role(self, line: int) -> str:
        lines, label = self._lines, self._lines.label(line)
        cells = (lines.cell(line, at) for at in self._crossing[:_CELLS_JUDGED])
        kinds: list[str] = [kind_of(cell) for cell in cells if cell]
        if "sign" in kinds and "number" not in kinds:
            return "sign"
        is_caption = lines.are_columns and line < lines.layout.label and set(kinds) == {"text"}
        if not label or TOTAL.fullmatch(label) or is_caption:
            return UNUSED
        if role := node_number_role(label):
            return role
        if self._is_known(line) and not is_result(label):
            return "place"
        return UNUSED if self._is_no_place(label, kinds) else "place"

    @rule
    def _is_no_place(self, label: str, kinds: list[str]) -> bool:
        """Remarks, results, further costs and repeated headings stand beside a matrix too.

        >>> roles(",Kiln,Lark,Fixed cost | Alder,4,6,900 | Brook,5,3,700")
        name place place - / place place
        """
        is_remark = kinds.count("text") > kinds.count("number") + kinds.count("mark")
        is_heading = not self._lines.are_columns and label == self._lines.layout.corner
        return is_remark or is_heading or has_word(label, "result", "never_place")

    @rule
    def _places_named_by_role(self, rivals: list[int], signed: list[int]) -> dict[int, str]:
        """`Supply A` and `Supply B` are places, where there are no others.

        >>> roles(",Kiln,Lark | Supply A,4,6 | Supply B,5,3")
        name place place / place place
        """
        longer = [line for line in rivals if len(words_of(self._lines.label(line))) > 1]
        if len(longer) < 2 or self._having("place"):
            return {}
        return {line: self._roles[line] if line in signed else "place" for line in longer}

    @rule
    def _drop_left_sides(self) -> None:
        """In `Output <= Capacity`, the amount before the sign is worked out.

        >>> roles(",Kiln,Lark,Output,,Capacity | Alder,4,6,0,<=,50 | Brook,5,3,0,<=,40")
        name place place - sign capacity / place place
        """
        roles = self._roles
        for line in self._having("sign"):
            if roles.get(line - 1) in NODE_NUMBERS and roles.get(line + 1) in NODE_NUMBERS:
                roles[line - 1] = UNUSED

    def _roles_before(self, line: int, places: list[int]) -> set[str]:
        """The roles between the first place and one of the last."""
        between = range(places[0], line, self._step) if line in places[-_OUTER_LINES:] else ()
        return {self._roles[other] for other in between}

    @rule
    def _is_beyond_margin(self, line: int, places: list[int]) -> bool:
        """No place comes after a margin.

        >>> roles(",Kiln,Lark,Supply,Staff | Alder,4,6,50,12 | Brook,5,3,40,9")
        name place place supply - / place place
        """
        return not self._roles_before(line, places).isdisjoint((*NODE_NUMBERS, "sign"))

    @rule
    def _stands_apart(self, line: int, places: list[int]) -> bool:
        """A line is no place if it stands before a sign, or comes last and after an unused one.

        >>> roles(",Kiln,Lark,Out,,Supply | Alder,4,6,0,<=,50 | Brook,5,3,0,<=,40")
        name place place - sign supply / place place
        """
        if line != places[0] and self._roles.get(line + self._step) == "sign":
            return True
        return line == places[-1] and UNUSED in self._roles_before(line, places)

    @rule
    def _fill_gaps(self, places: list[int]) -> None:
        """A filled line between two places is one too. If it lacks a name, reading points that out.

        >>> roles(",Kiln,,Lark,Moor | Alder,4,5,6,9 | Brook,5,4,3,7")
        name place place place supply / place place
        """
        lines = self._lines
        for line in range(min(places, default=0), max(places, default=0)):
            is_free = not self._roles[line] and not TOTAL.fullmatch(lines.label(line))
            if is_free and any(lines.cell(line, at) for at in self._crossing):
                self._roles[line] = "place"


@rule
def _after_sign(rivals: list[int], signed: list[int]) -> dict[int, str]:
    """Of two lines for the same amount, the one after a sign is given, and the other worked out.

    >>> roles(",Kiln,Lark,Supply,Sent,,Supply | Alder,4,6,9,0,<=,50 | Brook,5,3,9,0,<=,40")
    name place place - - sign supply / place place
    """
    return {line: UNUSED for line in rivals if signed and line not in signed}
