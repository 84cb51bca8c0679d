"""Which of several blocks of arcs make the network: its stages, but not its plans or copies."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import name_key, rough_value
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.tables.guess.roles.matrix_lines import Lines, with_line_roles
from pwlgui.formats.tables.layout.block import Kind, Layout
from pwlgui.formats.words.headings import NODE_NUMBERS, PROFIT, UNUSED, is_result, words_of
from pwlgui.model.text import tr

_COSTS = re.compile(r"cost|kosten|coût|freight|\brates?\b|tariff|price|[$€£¥]|运价|运费|费用|成本")
_DISTANCES = re.compile(r"distance|mile|\bkm\b|\btimes?\b|\bhours\b|距离")
_LIMITS = re.compile(r"capacit|\blimits?\b|\bmax(imum)?\b|upper bound|容量|上限")
_GAINS = re.compile(r"maximi[sz]|\bscores?\b|\bratings?\b|higher is better|最大化")
_QUANTITIES = re.compile(r"quantit|\bamounts?\b|\bunits\b|variable|assignments?\W*$")


class Routes:
    """A block that may give arcs, with the keys of the names at their two ends."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.is_list = layout.kind == "arcs"

    @cached_property
    def tails(self) -> set[str]:
        return self.layout.names_in("from") if self.is_list else Lines(self.layout, False).names

    @cached_property
    def heads(self) -> set[str]:
        return self.layout.names_in("to") if self.is_list else Lines(self.layout, True).names

    @cached_property
    def names(self) -> set[str]:
        return self.tails | self.heads

    @cached_property
    def _pairs(self) -> set[tuple[str, str]]:
        tail, head = map(self.layout.roles.index, ("from", "to"))
        rows = map(self.layout.sheet.rows.__getitem__, self.layout.indices)
        return {(name_key(cell_at(row, tail)), name_key(cell_at(row, head))) for row in rows}

    def is_twin(self, other: "Routes") -> bool:
        """Whether both speak of the same routes."""
        if self.is_list and other.is_list:
            return not self._pairs.isdisjoint(other._pairs)
        if other.is_list:
            return other.is_twin(self)
        sides = ((other.tails, other.heads), (other.heads, other.tails))
        if self.is_list:
            return any(a in down and b in across for down, across in sides for a, b in self._pairs)
        return any(
            _mostly(self.tails, down) and _mostly(self.heads, across) for down, across in sides
        )

    @cached_property
    def subject(self) -> str:
        """What the nearest telling words say that a matrix holds."""
        layout = self.layout
        corner = " ".join(layout.headings[: layout.label + 1])
        for text in (corner, *layout.caption.split("\n"), layout.sheet.name):
            text = text.casefold().replace("_", " ")
            is_total = "total" in words_of(text)
            if len(text) > 80:
                continue
            if _COSTS.search(text) and not (is_total and "unit" not in text):
                return "costs" if "minimi" not in text else ""
            if PROFIT.search(text) and not is_total:
                return "profits"
            heads_names = text == corner.casefold() and self._has_amounts
            if _LIMITS.search(text) and not heads_names and not self._has_capacities:
                return "limits"
            if _DISTANCES.search(text):
                return "distances"
            if is_result(text) or _QUANTITIES.search(text):
                return "plan"
        return ""

    @property
    def _has_amounts(self) -> bool:
        return not {"supply", "demand"}.isdisjoint((*self.layout.roles, *self.layout.row_roles))

    @property
    def _has_capacities(self) -> bool:
        return "capacity" in (*self.layout.roles, *self.layout.row_roles)

    @cached_property
    def merit(self) -> int:
        """Above 0 for what looks like costs, and below 0 for what looks like a plan."""
        layout = self.layout
        if self.is_list:
            return -1 if "cost" not in layout.roles else 2 if layout.notes else 4
        rows, columns = Lines(layout, False), Lines(layout, True)
        cells = (rows.cell(row, at) for row in rows.places[:30] for at in columns.places[:30])
        merit = 0 if any(map(rough_value, cells)) else -6
        for lines in (rows, columns):
            margins = lines.having(UNUSED, *NODE_NUMBERS)
            sums = len(lines.places) > 1 and any(map(lines.is_sum, margins[:8]))
            merit -= 2 * sums + bool(lines.having("sign"))
        worth = {"costs": 3, "profits": 2, "distances": 1, "limits": -1, "plan": -3}
        return merit + worth.get(self.subject, 0)

    @property
    def is_whole(self) -> bool:
        """Whether a matrix has its own supplies and demands."""
        roles = {*self.layout.roles, *self.layout.row_roles}
        return not self.is_list and "demand" in roles and bool({"supply", "capacity"} & roles)

    def as_arcs(self) -> Layout:
        layout = self.layout
        if self.is_list or layout.kind != "matrix":
            return layout
        gains = _GAINS.search(f"{layout.corner}\n{layout.caption}".casefold())
        if self.subject == "profits" or (gains and self.subject in ("", "plan")):
            return replace(layout, kind="profits")
        if self.merit < -1:
            doubt = Doubt(tr("This looks like a plan, but was read as the costs per unit."))
            return replace(layout, notes=(*layout.notes, doubt))
        return layout


def _mostly(some: set[str], others: set[str]) -> bool:
    return len(some & others) * 2 >= min(len(some), len(others)) > 0


def choose(
    candidates: Sequence[Routes], eligible: Sequence[Routes], with_amounts: set[str], forced: bool
) -> dict[Routes, Layout]:
    """What becomes of each candidate. Only `eligible` ones may give arcs.

    `with_amounts` are the names that have one. If `forced`, the user has chosen the block.
    """

    def rank(one: Routes) -> int:
        return one.merit + 4 * (len(eligible) > 1 and not one.names.isdisjoint(with_amounts))

    ranked = sorted(eligible, key=rank, reverse=True) if len(eligible) > 1 else list(eligible)
    chosen = ranked[:1]
    while joining := [one for one in ranked if _joins(one, chosen, ranked, with_amounts)]:
        chosen.append(joining[0])
    layouts = {one: one.layout if forced and one.is_list else one.as_arcs() for one in chosen}
    for one in candidates:
        if one not in layouts:
            twin = next((other for other in chosen if one.is_twin(other)), None)
            rivals = twin is not None and not forced and one in eligible
            layouts[one] = _beside(one, twin, rivals) if twin else _left_out(one, chosen)
    return layouts


def _joins(one: Routes, chosen: list[Routes], ranked: list[Routes], with_amounts: set[str]) -> bool:
    if one in chosen or one.merit < 0 or any(map(one.is_twin, chosen)):
        return False
    names = set().union(*(other.names for other in chosen))
    if one.names.isdisjoint(names) or (one.is_whole and any(other.is_whole for other in chosen)):
        return False
    others = [other.names for other in ranked if other is not one]
    known = with_amounts.union(*others)
    if one.is_list or (_mostly(one.heads, names) and len(one.tails) > 1):
        return True
    speaks = one.subject or not one.layout.corner
    return _mostly(one.tails, known) and bool(_mostly(one.heads, known) or speaks)


def _beside(one: Routes, twin: Routes, rivals: bool) -> Layout:
    """A block on the same routes as the costs: their limits, their plan, or other costs."""
    layout, near = one.layout, one.layout.sheet is twin.layout.sheet
    if one.is_list:
        if "capacity" in layout.roles and "cost" not in layout.roles:
            return replace(layout, kind="limits")
        return _left_out(one, [twin]) if one.merit > 0 else replace(layout, kind="unused")
    if rivals and near and one.merit == twin.merit and not _same_cells(layout, twin.layout):
        return layout  # Reading refuses two matrices of the same routes, and asks which it is.
    if not near and one.merit >= 0 and one.is_whole:
        return _left_out(one, [twin])
    kind: Kind = "limits" if one.subject == "limits" else "margins"
    layout = with_line_roles(layout, twin.names, only_known=True)
    if (
        kind == "margins"
        and min(one.merit, Routes(layout).merit) >= 0
        and not _same_cells(layout, twin.layout)
    ):
        doubt = tr("The costs were taken from {table}, not from here.", table=twin.layout.title)
        layout = replace(layout, notes=(Doubt(doubt),))
    return replace(layout, kind=kind)


def _left_out(one: Routes, chosen: Sequence[Routes]) -> Layout:
    related = any(not one.names.isdisjoint(other.names) for other in chosen)
    notes = (Doubt(tr("This table names the same nodes, but was not read.")),) if related else ()
    return replace(one.layout, kind="unused", notes=notes)


def _same_cells(first: Layout, second: Layout) -> bool:
    def cells(layout: Layout) -> list[list[str]]:
        rows, places = Lines(layout, False), Lines(layout, True).places
        return [[rows.cell(row, at) for at in places] for row in rows.places]

    return second.kind != "arcs" and cells(first) == cells(second)
