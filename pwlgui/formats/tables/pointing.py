"""Layouts for the ranges that the user has pointed at, whatever words stand around them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath

from pwlgui.formats.cells.area import Area, cell_at
from pwlgui.formats.cells.cell_kinds import kind_of, name_key, rough_value
from pwlgui.formats.cells.sheet import Row, Sheet, column_letters
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.tables.checks.questions import WITH_UNIT, is_figure
from pwlgui.formats.tables.guess.roles.columns import layout_as
from pwlgui.formats.tables.guess.roles.periods import with_periods
from pwlgui.formats.tables.guess.routes import Routes, names_in
from pwlgui.formats.tables.guess.sheets import chosen_range
from pwlgui.formats.tables.layout.block import SAMPLE, Layout
from pwlgui.formats.words.roles import UNUSED
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr

Pointed = Mapping[str, Area]
"""By the keys of `exchange.RANGES`. An area's `tab` is its sheet's place among all the sheets."""

_ROLES = {"supplies": "supply", "demands": "demand"}
_NAMES_WITHIN = 12
"""The names of some numbers stand within so many lines of them."""


def sheets_of(layouts: Sequence[Layout]) -> list[Sheet]:
    return list(dict.fromkeys(layout.sheet for layout in layouts))


def named_ranges(layouts: Sequence[Layout], ranges: Mapping[str, str], sheet: str = "") -> Pointed:
    """From texts such as `B2:D4`, `Plan!E2:E4` or `shops.csv!B:B`. `sheet` is the default."""
    sheets, found = sheets_of(layouts), {}
    named = [replace(one, name=one.name or PurePath(one.file).name) for one in sheets]
    home = chosen_range(named, sheet)[0].name if sheet else ""
    for key, text in ranges.items():
        name, _, address = text.rpartition("!")
        address = address if ":" in address else f"{address}:{address}"
        chosen, area = chosen_range(named, f"{name or home}!{address}")
        if area is not None:
            found[key] = area._replace(tab=named.index(chosen))
    return found


def pointed_layouts(guessed: Sequence[Layout], pointed: Pointed) -> list[Layout]:
    """What is pointed at takes the place of what was `guessed`, and the rest of that stays."""
    sheets, areas, notes = sheets_of(guessed), dict(pointed), {}
    edited = list(sheets)
    if len({"from", "to"} & areas.keys()) == 1:
        raise InputError(tr("a list of arcs needs both of its ends (--from and --to)"))
    for key in ("supplies", "demands", *(() if "from" in areas else ("costs",))):
        if (area := areas.get(key)) is not None:
            area = areas[key] = _figures_in(sheets[area.tab], area)
            edited[area.tab], notes[key] = _without_unit(edited[area.tab], area)
    others = [replace(one, sheet=edited[sheets.index(one.sheet)]) for one in guessed]
    layouts = _arcs(others, edited, areas, notes.get("costs", ()))
    for key in _ROLES:
        if (area := areas.get(key)) is not None:
            layouts = _with_amounts(layouts, edited[area.tab], area, key, notes[key])
    layouts += _still_valid(others, layouts, [_ROLES[key] for key in _ROLES if key in areas])
    covered = {layout.sheet for layout in layouts}
    layouts += [layout_as(sheet, "unused") for sheet in edited if sheet not in covered]
    layouts.sort(key=lambda layout: edited.index(layout.sheet))
    has_periods = any(one.kind == "nodes" for one in layouts) and "from" in areas
    return with_periods(layouts, names_in) if has_periods else layouts


def _arcs(
    guessed: list[Layout], sheets: list[Sheet], areas: Pointed, notes: tuple[str, ...]
) -> list[Layout]:
    if "from" in areas:
        return [_list(sheets[areas["from"].tab], areas)]
    if "costs" in areas:
        matrix = replace(_matrix(sheets[areas["costs"].tab], areas), notes=notes)
        return _as_titled(matrix, guessed)
    arcs = [one for one in guessed if one.gives_arcs or one.kind == "limits"]
    arcs = [_without_amounts(one, areas, sheets) for one in arcs]
    return [one for one in arcs if one.is_list or (one.has("place") and one.rows("place"))]


def _as_titled(matrix: Layout, guessed: list[Layout]) -> list[Layout]:
    """As profits if its title says so, and with any matrix of its capacities."""
    near = (one for one in guessed if one.sheet is matrix.sheet)
    under = [one for one in near if one.bounds.overlaps(matrix.bounds)]
    limits = (one for one in guessed if one.kind == "limits" and one not in under)
    kept = [one for one in limits if one.row_roles and Routes(one).is_twin(Routes(matrix))]
    has_profits = any(one.kind == "profits" for one in under)
    return [replace(matrix, kind="profits") if has_profits else matrix, *kept]


def _still_valid(guessed: Sequence[Layout], taken: list[Layout], roles: list[str]) -> list[Layout]:
    """The lists of these nodes that were guessed, unless they give what was pointed at."""
    names = names_in([one for one in taken if one.gives_arcs])
    rivals = {*roles, *(["amount"] * bool(roles)), *(["capacity"] * ("supply" in roles))}
    return [
        one
        for one in guessed
        if one.kind == "nodes" and not one.has(*rivals)
        if not one.has("name") or not names.isdisjoint(one.names_in("name"))
        if not any(one.sheet is new.sheet and one.bounds.overlaps(new.bounds) for new in taken)
    ]


def _without_amounts(layout: Layout, areas: Pointed, sheets: list[Sheet]) -> Layout:
    """A guessed block of arcs, without the lines that are now said to be amounts."""
    roles, row_roles = list(layout.roles), dict(zip(layout.indices, layout.row_roles, strict=False))
    for key in _ROLES.keys() & areas.keys():
        area, gone = (
            areas[key],
            (_ROLES[key], *["capacity"] * (key == "supplies" and bool(row_roles))),
        )
        roles = [UNUSED if role in gone else role for role in roles]
        row_roles = {at: UNUSED if role in gone else role for at, role in row_roles.items()}
        if sheets[area.tab] is layout.sheet and area.overlaps(layout.bounds):
            if area.width == 1:
                roles[area.left] = UNUSED
            elif area.top in row_roles:
                row_roles[area.top] = UNUSED
    return replace(layout, roles=tuple(roles), row_roles=tuple(row_roles.values()), notes=())


def _cells(sheet: Sheet, area: Area) -> list[str]:
    return [cell_at(row, at) for row in sheet.rows[area.top : area.bottom] for at in area.columns]


def _figures_in(sheet: Sheet, area: Area) -> Area:
    """Without any headings and names that were selected along with the numbers."""

    def is_label(part: Area) -> bool:
        cells = _cells(sheet, part)
        return "text" in map(kind_of, cells) and not any(map(is_figure, cells))

    if not any(
        map(is_figure, _cells(sheet, area._replace(bottom=min(area.bottom, area.top + SAMPLE))))
    ):
        message = tr("{range} holds no numbers", range=area.address(sheet))
        raise InputError(message).at(sheet.place)
    while is_label(area._replace(bottom=area.top + 1)):
        area = area._replace(top=area.top + 1)
    while is_label(area._replace(right=area.left + 1)):
        area = area._replace(left=area.left + 1)
    return area


def _without_unit(sheet: Sheet, area: Area) -> tuple[Sheet, tuple[str, ...]]:
    """`45t` and `20t` as numbers, if all of the range has the same unit; and a note of that."""
    cells = [cell for cell in _cells(sheet, area) if kind_of(cell) in ("text", "number")]
    units = {found[2] if (found := WITH_UNIT.fullmatch(cell)) else "" for cell in cells}
    if len(units) != 1 or units == {""} or "text" not in map(kind_of, cells):
        return sheet, ()
    rows, (unit,) = list(sheet.rows), units
    for index in range(area.top, area.bottom):
        rows[index] = tuple(
            re.sub(rf"\s*{re.escape(unit)}\s*$", "", cell) if at in area.columns else cell
            for at, cell in enumerate(rows[index])
        )
    note = tr("{unit} after the numbers was ignored.", unit=quoted(unit))
    return replace(sheet, rows=rows), (Doubt(note),)


def _lines_beside(sheet: Sheet, area: Area, down: bool) -> list[tuple[Area, list[str]]]:
    """The columns beside an area or the rows above and below it; the nearest before it first."""
    start, stop = (area.left, area.right) if down else (area.top, area.bottom)
    before = range(start - 1, -1, -1)[:_NAMES_WITHIN]
    after = range(stop, stop + 2 if down else min(stop + 1, len(sheet.rows)))
    parts = (
        area._replace(left=at, right=at + 1) if down else area._replace(top=at, bottom=at + 1)
        for at in (*before, *after)
    )
    return [(part, _cells(sheet, part)) for part in parts]


def _matrix(sheet: Sheet, areas: Pointed) -> Layout:
    area = areas["costs"]
    amounts = [areas[key] for key in _ROLES if key in areas and areas[key].tab == area.tab]

    def names(down: bool, unnamed: list[str]) -> Row:
        lines = [
            (part, cells)
            for part, cells in _lines_beside(sheet, area, down)
            if all(cells) and len(set(cells)) == len(cells) and not any(map(part.overlaps, amounts))
        ]
        texts = (
            cells
            for part, cells in lines
            if (down or part.top < area.top) and not all(map(is_figure, cells))
            if sum(map(is_figure, cells)) * 2 <= len(cells) and "sign" not in map(kind_of, cells)
        )
        return tuple(next(texts, unnamed))

    numbers = sheet.numbers[area.top : area.bottom]
    down = names(True, [tr("Row {number}", number=number) for number in numbers])
    across = names(False, [tr("Column {name}", name=column_letters(at)) for at in area.columns])
    return _labelled(Layout(sheet, "matrix", area=area._replace(tab=0)), down, across)


def _labelled(layout: Layout, down: Row, across: Row, role: str = UNUSED) -> Layout:
    """With a place for each name, and with `role` for the one line on the side without names."""
    left = (UNUSED,) * layout.bounds.left
    roles, row_roles = (tuple("place" if n else UNUSED for n in names) for names in (across, down))
    return replace(
        layout,
        roles=left + (roles or (role,)),
        row_roles=row_roles or (role,),
        down=down or ("",),
        across=left + (across or ("",)),
    )


def _list(sheet: Sheet, areas: Pointed) -> Layout:
    first, cost = areas["from"], areas.get("costs")
    parts = [first, areas["to"], *([cost] if cost else [])]
    tail, head, *_ = columns = [part.left for part in parts]
    if len(set(columns)) < len(columns) or any(p.tab != first.tab or p.width > 1 for p in parts):
        raise InputError(tr("from, to and cost must each be a column of the same list"))
    header, area = _rows_of_list(sheet, first, head, cost)
    left, right = min(columns), max(columns) + 1
    while left and cell_at(sheet.rows[area.top], left - 1) and header >= 0:
        left -= 1
    while cell_at(sheet.rows[area.top], right):
        right += 1
    area, given = Area(area.top, area.bottom, left, right), {cost.left: "cost"} if cost else {}
    layout = layout_as(sheet, "arcs", area, header, (), (tail, head), given)
    return replace(layout, notes=()).with_roles({tail: "from", head: "to"})


def _rows_of_list(sheet: Sheet, first: Area, head: int, cost: Area | None) -> tuple[int, Area]:
    """The row of headings, and all the rows. One cell stands for all between two empty rows."""
    rows, numbers, top, bottom = sheet.rows, sheet.numbers, first.top, first.bottom

    def goes_on(end: int, step: int) -> bool:
        is_next = 0 <= end + step < len(rows) and numbers[end + step] == numbers[end] + step
        return is_next and bool(cell_at(rows[end + step], head))

    def has_headings(index: int) -> bool:
        cells = [cell_at(rows[index], cost.left)] if cost else rows[index]
        return "text" in map(kind_of, cells) and not any(map(is_figure, cells))

    while first.height == 1 and goes_on(top, -1):
        top -= 1
    while first.height == 1 and goes_on(bottom - 1, 1):
        bottom += 1
    while top < bottom - 1 and not cell_at(rows[top], head):
        top += 1
    if not has_headings(top) and goes_on(top, -1) and has_headings(top - 1):
        top -= 1
    header = top if has_headings(top) and bottom - top > 1 else -1
    return header, first._replace(top=top, bottom=bottom)


def _with_amounts(
    layouts: list[Layout], sheet: Sheet, area: Area, key: str, notes: tuple[str, ...]
) -> list[Layout]:
    if min(area.height, area.width) > 1:
        message = tr("{range} must be one row or one column", range=area.address(sheet))
        raise InputError(message).at(sheet.place)
    role, arcs = _ROLES[key], [one for one in layouts if one.has_ends or one.is_arc_matrix]
    for one in arcs:
        beside = one.sheet is sheet and area.width == 1 and area.overlaps(one.bounds)
        if one.is_list and beside and _is_in_list(one, area):
            freed = dict.fromkeys(one.columns(role), UNUSED) | {area.left: role}
            return [one.with_roles(freed) if other is one else other for other in layouts]
    values = [value for cell in _cells(sheet, area) if (value := rough_value(cell))]
    role = "supply" if values and max(values) < 0 and key == "demands" else role
    names, down = _names_of(sheet, area, key, arcs, layouts)
    layout = Layout(sheet, "margins", area=area._replace(tab=0), notes=notes)
    return [*layouts, _labelled(layout, names if down else (), () if down else names, role)]


def _is_in_list(layout: Layout, area: Area) -> bool:
    """Whether the amounts are a column of the list, and not of a table of nodes right beside it."""
    taken = [at for at, given in enumerate(layout.roles) if given in ("from", "to", "cost")]
    known, between = Routes(layout).names, range(max(taken) + 1, area.left)
    return not any(
        layout.share_known(at, known) == 1 and not layout.is_numeric(at) for at in between
    )


def _names_of(
    sheet: Sheet, area: Area, key: str, arcs: list[Layout], layouts: list[Layout]
) -> tuple[Row, bool]:
    """Whose amounts they are, and whether they run down: by their labels, or else their place."""
    known, count = names_in(arcs), max(area.height, area.width)
    ways = [down for down in (True, False) if (area.width if down else area.height) == 1]
    for down in ways:
        for _, cells in _lines_beside(sheet, area, down):
            if sum(name_key(cell) in known for cell in cells) * 2 > count:
                return tuple(cells), down
    margins = (one for one in layouts if one.kind == "margins")
    taken = {name for one in margins for name in (*one.down, *one.across)}
    for one in (one for one in arcs if one.down):
        at = one.bounds
        sides = [(one.down, at[:2] == area[:2]), (one.across[at.left :], at[2:4] == area[2:4])]
        sides = sides if key == "supplies" else sides[::-1]
        for side, _ in sorted(sides, key=lambda pair: not (pair[1] and one.sheet is sheet)):
            if len(side) == count and not taken.issuperset(side):
                return side, ways[0]
    message = tr(
        "the amounts in {range} have no node names beside them, and do not line up with the costs",
        range=area.address(sheet),
    )
    raise InputError(message).at(sheet.place)
