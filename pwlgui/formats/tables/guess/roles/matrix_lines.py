"""The rows and columns of a matrix, treated alike: which are places, and which are margins."""

from collections.abc import Container
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import TOTAL, kind_of, name_key, rough_value
from pwlgui.formats.cells.sheet import column_letters
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.words.headings import (
    NODE_NUMBERS,
    UNUSED,
    is_result,
    node_number_role,
    words_of,
)
from pwlgui.model.text import tr

_SAMPLE = 30
_NO_PLACE = {"cost", "costs", "fixed", "price", "remark", "remarks", "note", "notes", "comment"}


@dataclass(frozen=True)
class Lines:
    """A matrix's columns, if `upright`, or else its rows. A line is known by its index."""

    layout: Layout
    upright: bool

    @cached_property
    def roles(self) -> dict[int, str]:
        layout = self.layout
        if not self.upright:
            return dict(zip(layout.indices, layout.row_roles, strict=False))
        return {at: layout.roles[at] for at in layout.bounds.columns if layout.roles[at] != "name"}

    @cached_property
    def crossing(self) -> "Lines":
        return Lines(self.layout, not self.upright)

    @cached_property
    def places(self) -> list[int]:
        return self.having("place")

    @cached_property
    def names(self) -> set[str]:
        return {name_key(self.label(line)) for line in self.places} - {""}

    @property
    def lacks_only_corner(self) -> bool:
        """Whether the last line and the last crossing one are full, but for where they meet."""
        sides = (self, self.crossing)
        if any(len(lines.places) < 3 for lines in sides):
            return False
        lasts = [lines.values(lines.places[-1], None) for lines in sides]
        is_empty = not self.cell(self.places[-1], self.crossing.places[-1])
        is_diagonal = len(self.names & self.crossing.names) * 2 > len(self.names)
        return is_empty and not is_diagonal and all(None not in own[:-1] for own in lasts)

    def having(self, *roles: str) -> list[int]:
        return [line for line, role in self.roles.items() if role in roles]

    def label(self, line: int) -> str:
        return self.layout.headings[line] if self.upright else self.layout.row_label(line)

    def place(self, line: int) -> str:
        if self.upright:
            return tr("column {name}", name=column_letters(line))
        return self.layout.sheet.row_place(line)

    def cell(self, line: int, other: int) -> str:
        row, column = (other, line) if self.upright else (line, other)
        return cell_at(self.layout.sheet.rows[row], column)

    def values(self, line: int, most: int | None = _SAMPLE) -> list[float | None]:
        return [rough_value(self.cell(line, other)) for other in self.crossing.places[:most]]

    def is_sum(self, line: int) -> bool:
        """Whether a line adds up the places' lines."""
        pairs = [
            (value, sum(rough_value(self.cell(at, other)) or 0 for at in self.places if at != line))
            for value, other in zip(self.values(line, 6), self.crossing.places, strict=False)
        ]
        return bool(pairs) and all(a is not None and isclose(a, b, abs_tol=1e-6) for a, b in pairs)

    def follows_sign(self, line: int) -> bool:
        return self.roles.get(line - 1) == "sign" or (
            self.roles.get(line - 2) == "sign" and not any(self.values(line - 1))
        )

    def with_roles(self, changes: dict[int, str]) -> Layout:
        layout = self.layout
        if self.upright:
            roles = (changes.get(at, role) for at, role in enumerate(layout.roles))
            return replace(layout, roles=tuple(roles))
        return replace(layout, row_roles=tuple((self.roles | changes).values()))

    def guessed(self, known: Container[str], only_known: bool = False) -> Layout:
        """`known` are the keys of the names of places elsewhere."""
        others = list(self.crossing.roles)[:_SAMPLE]
        roles: dict[int, str] = {}
        for line in self.roles:
            kinds = [kind_of(self.cell(line, at)) for at in others[:12]]
            roles[line] = self._role(line, [kind for kind in kinds if kind != "empty"], known)
        self._settle_margins(roles)
        label, step = self.layout.label if self.upright else -1, self._step
        plain = [line for line, role in roles.items() if role == "place"][::step]
        ahead = [line for line in plain if (line - label) * step > 0]
        behind = set(plain) - set(ahead)
        for line in plain:
            is_known = name_key(self.label(line)) in known
            doubtful = only_known or line in behind or self._is_outside(line, ahead, roles)
            if (doubtful and not is_known) or self._is_beyond_margin(line, ahead, roles):
                roles[line] = UNUSED
        # A gap among the places is a slip to point out, not a line to leave aside.
        places = sorted(line for line in ahead if roles[line] == "place")
        for line in range(places[0], places[-1]) if places and not only_known else ():
            if not roles[line] and not TOTAL.fullmatch(self.label(line)):
                roles[line] = "place" if any(self.cell(line, at) for at in others) else UNUSED
        return self.with_roles(roles)

    @property
    def _step(self) -> int:
        """-1 where the names stand at the right, as on a sheet that is written leftwards."""
        return -1 if self.upright and self.layout.label == self.layout.bounds.right - 1 else 1

    def _passed(self, line: int, places: list[int], roles: dict[int, str]) -> set[str]:
        """The roles between the first place and one of the last."""
        between = range(places[0], line, self._step) if line in places[-8:] else ()
        return {roles[other] for other in between}

    def _is_beyond_margin(self, line: int, places: list[int], roles: dict[int, str]) -> bool:
        return not self._passed(line, places, roles).isdisjoint((*NODE_NUMBERS, "sign"))

    def _is_outside(self, line: int, places: list[int], roles: dict[int, str]) -> bool:
        """Whether it stands before a sign, or last and after a gap."""
        if line != places[0] and roles.get(line + self._step) == "sign":
            return True
        return line == places[-1] and UNUSED in self._passed(line, places, roles)

    def without_corner_line(self, known: Container[str]) -> Layout:
        """A last line is no place if it alone has no amount in the margin, or the others' total."""
        margin = next(iter(self.crossing.having("supply", "demand", "capacity")), None)
        if margin is None or len(self.places) < 3 or name_key(self.label(self.places[-1])) in known:
            return self.layout
        *others, corner = self.crossing.values(margin, None)
        if None in others or None in self.values(self.places[-1]):
            return self.layout
        totals = (sum(filter(None, own)) for own in (others, self.values(self.places[-1], None)))
        is_corner = corner is None or all(isclose(corner, total) for total in totals)
        return self.with_roles({self.places[-1]: UNUSED}) if is_corner else self.layout

    def _role(self, line: int, kinds: list[str], known: Container[str]) -> str:
        label = self.label(line)
        if "sign" in kinds and "number" not in kinds:
            return "sign"
        if not label or TOTAL.fullmatch(label):
            return UNUSED
        if self.upright and line < self.layout.label and set(kinds) == {"text"}:
            return UNUSED  # A caption beside the names.
        if role := node_number_role(label):
            return role
        if name_key(label) in known and not is_result(label):
            return "place"
        remarks = kinds.count("text") > kinds.count("number") + kinds.count("mark")
        is_heading = not self.upright and label == self.layout.corner
        worked_out = is_result(label) or not _NO_PLACE.isdisjoint(words_of(label))
        return UNUSED if remarks or worked_out or is_heading else "place"

    def _settle_margins(self, roles: dict[int, str]) -> None:
        """`Supply A` and `Supply B` are places. What stands before a sign is worked out."""
        for role in NODE_NUMBERS:
            rivals = [line for line, own in roles.items() if own == role]
            signed = [line for line in rivals if roles.get(line - 1) == "sign"]
            longer = [line for line in rivals if len(words_of(self.label(line))) > 1]
            if len(longer) > 1 and "place" not in roles.values():
                roles.update(dict.fromkeys(set(longer) - set(signed), "place"))
            elif signed:
                roles.update(dict.fromkeys(set(rivals) - set(signed), UNUSED))
        for line, role in roles.items():
            after = roles.get(line + 2)
            if role in NODE_NUMBERS and roles.get(line + 1) == "sign" and after in NODE_NUMBERS:
                roles[line] = UNUSED


def with_line_roles(layout: Layout, known: Container[str], only_known: bool = False) -> Layout:
    """A matrix with a guess for each column and row."""
    layout = Lines(Lines(layout, True).guessed(known, only_known), False).guessed(known, only_known)
    on_both_sides = "demand" in layout.roles and "demand" in layout.row_roles
    if on_both_sides and not {"supply", "capacity"} & {*layout.roles, *layout.row_roles}:
        # An assignment says `Required` beside its rows as well as under its columns.
        return Lines(layout, True).with_roles(dict.fromkeys(layout.columns("demand"), "supply"))
    return layout
