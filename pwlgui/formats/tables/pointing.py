"""Layouts for the ranges that the user has pointed at, whatever words stand around them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath

from pwlgui.formats.cells.area import Area, cell_at
from pwlgui.formats.cells.cell_kinds import kind_of, rough_value
from pwlgui.formats.cells.sheet import Row, Sheet, column_letters
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.tables.guess.outlines import WITH_UNIT, ListColumns, is_figure
from pwlgui.formats.tables.guess.roles.columns import layout_as
from pwlgui.formats.tables.guess.roles.periods import with_periods
from pwlgui.formats.tables.guess.routes import Routes, names_in
from pwlgui.formats.tables.guess.sheets import chosen_range
from pwlgui.formats.tables.layout.block import SAMPLE, Layout, sheets_of
from pwlgui.formats.tables.pointed_names import Amounts, Line, cells_in, lines_beside
from pwlgui.formats.tables.repairs import Choice, with_role
from pwlgui.formats.words.roles import UNUSED
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr

Pointed = Mapping[str, Area]
"""By the keys of `exchange.RANGES`. An area's `tab` is its sheet's place among all the sheets."""

_ROLES = {"supplies": "supply", "demands": "demand"}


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


def pointed_layouts(
    guessed: Sequence[Layout], pointed: Pointed, chosen: Sequence[Choice] = ()
) -> list[Layout]:
    """What is pointed at takes the place of what was `guessed`, and the rest of that stays.

    So do the roles that were `chosen` for the other columns of a list.
    """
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
    if "from" in areas:
        layouts = [_as_chosen(layouts[0], areas, chosen)]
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


def _as_chosen(arcs: Layout, areas: Pointed, chosen: Sequence[Choice]) -> Layout:
    settled = {arcs.roles[areas[key].left] for key in ("from", "to", "costs") if key in areas}
    for _, column, role in chosen:
        is_here = column.tab == areas["from"].tab and column.overlaps(arcs.bounds)
        if is_here and settled.isdisjoint((role, arcs.roles[column.left])):
            arcs = with_role(arcs, column.left, role)
    return arcs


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


def _figures_in(sheet: Sheet, area: Area) -> Area:
    """Without any headings and names that were selected along with the numbers."""

    def is_label(part: Area) -> bool:
        cells = cells_in(sheet, part)
        return "text" in map(kind_of, cells) and not any(map(is_figure, cells))

    if not any(
        map(is_figure, cells_in(sheet, area._replace(bottom=min(area.bottom, area.top + SAMPLE))))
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
    cells = [cell for cell in cells_in(sheet, area) if kind_of(cell) in ("text", "number")]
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


def _matrix(sheet: Sheet, areas: Pointed) -> Layout:
    area = areas["costs"]
    amounts = [areas[key] for key in _ROLES if key in areas and areas[key].tab == area.tab]

    def names(down: bool) -> Line | None:
        texts = (
            line
            for line in lines_beside(sheet, area, down)
            if all(cells := line.cells) and len(set(cells)) == len(cells)
            if (down or line.area.top < area.top) and not any(map(line.area.overlaps, amounts))
            if sum(map(is_figure, cells)) * 2 <= len(cells) and "sign" not in map(kind_of, cells)
        )
        return next(texts, None)

    rows = (tr("Row {number}", number=number) for number in sheet.numbers[area.top : area.bottom])
    columns = (tr("Column {name}", name=column_letters(at)) for at in area.columns)
    down, across = names(True), names(False)
    name_cells = tuple(line.area for line in (down, across) if line)
    layout = Layout(sheet, "matrix", area=area._replace(tab=0), name_cells=name_cells)
    return _labelled(
        layout, down.cells if down else tuple(rows), across.cells if across else tuple(columns)
    )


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
    outline = ListColumns(sheet, tail, head, cost.left if cost else None)
    header, rows = outline.rows(range(first.top, first.bottom))
    area = first._replace(top=rows.start, bottom=rows.stop)
    left, right = min(columns), max(columns) + 1
    while left and cell_at(sheet.rows[area.top], left - 1) and header >= 0:
        left -= 1
    while cell_at(sheet.rows[area.top], right):
        right += 1
    area, given = Area(area.top, area.bottom, left, right), {cost.left: "cost"} if cost else {}
    layout = layout_as(sheet, "arcs", area, header, (), (tail, head), given)
    return replace(layout, notes=()).with_roles({tail: "from", head: "to"})


def _with_amounts(
    layouts: list[Layout], sheet: Sheet, area: Area, key: str, notes: tuple[str, ...]
) -> list[Layout]:
    if min(area.height, area.width) > 1:
        message = tr("{range} must be one row or one column", range=area.address(sheet))
        raise InputError(message).at(sheet.place)
    role, arcs = _ROLES[key], [one for one in layouts if one.has_routes]
    amounts = Amounts(sheet, area, role, arcs)
    for one in arcs:
        beside = one.sheet is sheet and area.width == 1 and area.overlaps(one.bounds)
        if one.is_list and beside and _is_in_list(one, area, amounts):
            freed = dict.fromkeys(one.columns(role), UNUSED) | {area.left: role}
            return [one.with_roles(freed) if other is one else other for other in layouts]
    values = [value for cell in cells_in(sheet, area) if (value := rough_value(cell))]
    role = "supply" if values and max(values) < 0 and key == "demands" else role
    names, down, name_cells, doubts = amounts.owners(_with_amounts_already(layouts))
    layout = Layout(
        sheet, "margins", area=area._replace(tab=0), notes=notes + doubts, name_cells=name_cells
    )
    return [*layouts, _labelled(layout, names if down else (), () if down else names, role)]


def _with_amounts_already(layouts: list[Layout]) -> set[str]:
    margins = (one for one in layouts if one.kind == "margins")
    return {name for one in margins for name in (*one.down, *one.across)}


def _is_in_list(layout: Layout, area: Area, amounts: Amounts) -> bool:
    """Whether the amounts are a column of the list, and not of a table of nodes right beside it."""
    last = max(at for at, given in enumerate(layout.roles) if given in ("from", "to", "cost"))
    lines = lines_beside(layout.sheet, area, down=True)
    between = [one for one in lines if last < one.area.left < area.left]
    return not amounts.named_in([one for one in between if not layout.is_numeric(one.area.left)])
