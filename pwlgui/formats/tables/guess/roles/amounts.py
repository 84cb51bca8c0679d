"""Where no heading says supply or demand: finding the amounts by their names and their place."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import isclose

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import (
    AT_LEAST,
    TOTAL,
    name_key,
    name_key_set,
    rough_value,
    sign_of,
)
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.flat import PERIOD
from pwlgui.formats.tables.guess.roles.columns import (
    DEMAND_WORDS,
    SUPPLY_WORDS,
    has_ends,
    is_numeric,
)
from pwlgui.formats.tables.guess.roles.matrix_lines import Lines
from pwlgui.formats.tables.guess.stages import Routes
from pwlgui.formats.tables.layout.block import MATRIX_KINDS, Layout
from pwlgui.formats.words.headings import NODE_NUMBERS, UNUSED, is_result, noun_of, words_of
from pwlgui.model.text import quoted, tr

_GIVING = {
    "supply": ("supply", "capacity", "make_cost", "amount"),
    "demand": ("demand", "price", "amount"),
}
_OTHER_SIDE = {"supply": DEMAND_WORDS, "demand": SUPPLY_WORDS}
_QUANTITY = {"amount", "quantity", "qty", "数量"}
_NO_AMOUNT = {"cost", "costs", "price", "fixed", "year", "id", "zip", "code", "population"}


def names_with(
    layouts: Sequence[Layout], roles: Sequence[str] = (*NODE_NUMBERS, "amount")
) -> set[str]:
    """The keys of the names in the tables and margins that have one of those roles."""
    names: set[str] = set()
    for layout in layouts:
        if layout.kind == "nodes" and "name" in layout.roles and set(roles) & set(layout.roles):
            names |= layout.names_in("name")
        elif layout.kind == "arcs":
            for role, end in (("supply", "from"), ("demand", "to")):
                if role in roles and {role, end} <= set(layout.roles):
                    names |= layout.names_in(end)
        elif layout.kind in MATRIX_KINDS and layout.row_roles:
            for lines in (Lines(layout, True), Lines(layout, False)):
                names |= lines.crossing.names if lines.having(*roles) else set()
    return names


def with_wanting_amounts(layouts: Sequence[Layout], routes: Sequence[Routes]) -> list[Layout]:
    """`routes` are the blocks that give arcs. A node table of no use is left unused."""
    layouts = list(layouts)
    has_spare = any(layout.kind in MATRIX_KINDS or _is_bare(layout) for layout in layouts)
    for role in ("supply", "demand", "supply") if has_spare else ():
        ends = _ends(routes, layouts)[role]
        if ends & names_with(layouts, _GIVING[role]):
            continue
        with_amounts = names_with(layouts)
        for index in _in_order_of_trust(layouts):
            if (layout := _with_role(layouts[index], role, ends, routes, with_amounts)) is not None:
                layouts[index] = layout
                ends = ends - names_with([layout], _GIVING[role])
    return layouts


def with_evident_signs(layouts: Sequence[Layout]) -> list[Layout]:
    """`Quantity` or `Supply/Demand` needs no question if only one way round can be met."""
    return [_with_sign(layout, layouts) if layout.kind == "nodes" else layout for layout in layouts]


def _with_sign(layout: Layout, layouts: Sequence[Layout]) -> Layout:
    roles = set(layout.roles)
    if not {"name", "amount"} <= roles or roles & {"kind", "supply", "demand", PERIOD}:
        return layout
    name, amount = map(layout.roles.index, ("name", "amount"))
    rows = layout.sheet.rows[layout.indices.start : layout.indices.stop]
    values = {name_key(cell_at(row, name)): rough_value(cell_at(row, amount)) or 0 for row in rows}
    plus, minus = ({own for own, value in values.items() if value * way > 0} for way in (1, -1))
    routes = [Routes(one) for one in layouts if has_ends(one)]
    # Programs differ on the sign, so a signed table of its own is still asked about.
    is_plain = not minus and not _QUANTITY.isdisjoint(words_of(layout.headings[amount]))
    routes = [one for one in routes if is_plain or one.layout.sheet is layout.sheet]
    tails = set().union(*(one.tails for one in routes))
    heads = set().union(*(one.heads for one in routes))
    sends, receives = plus <= tails and minus <= heads, minus <= tails and plus <= heads
    if sends == receives:
        return layout
    role = "supply" if sends else "demand"
    changed = tuple(role if own == "amount" else own for own in layout.roles)
    return _noted(replace(layout, roles=changed), layout.headings[amount], role, is_plain)


def _is_bare(layout: Layout) -> bool:
    return layout.kind == "nodes" and not {*NODE_NUMBERS, "amount"} & set(layout.roles)


def _in_order_of_trust(layouts: list[Layout]) -> list[int]:
    signed = [("sign" in (*layout.roles, *layout.row_roles)) for layout in layouts]
    return sorted(range(len(layouts)), key=lambda at: (not signed[at], layouts[at].gives_arcs))


def _ends(routes: Sequence[Routes], layouts: list[Layout]) -> dict[str, set[str]]:
    """The names that only send, and those that only receive."""
    supplied = names_with(layouts, ("supply",))
    demanded = names_with(layouts, ("demand",))
    for layout in layouts:
        if _is_bare(layout) and "name" in layout.roles:
            column = layout.roles.index("name")
            noun, names = noun_of(layout.headings[column]), name_key_set(layout.sample(column))
            supplied |= names if noun in SUPPLY_WORDS else set()
            demanded |= names if noun in DEMAND_WORDS else set()
    supplied |= names_with(layouts, ("capacity",)) if len(routes) == 1 else set()
    tails: set[str] = set()
    heads: set[str] = set()
    for one in routes:
        down, across = one.tails, one.heads
        turned = not one.is_list and len(down & demanded) + len(across & supplied) > len(
            down & supplied
        ) + len(across & demanded)
        tails |= across if turned else down
        heads |= down if turned else across
    if len(routes) == 1 and not routes[0].is_list:
        return {"supply": tails, "demand": heads}
    ends = {"supply": tails - heads, "demand": heads - tails}
    if not any(one.is_list for one in routes):
        # Whichever way a stage is turned, its outer side has the amounts that the other end lacks.
        counts = Counter(name for one in routes for name in one.names)
        outer = {name for name, count in counts.items() if count == 1}
        supplied |= names_with(layouts, ("capacity",)) & outer
        for role, other, given in (("supply", "demand", supplied), ("demand", "supply", demanded)):
            if given & outer and not names_with(layouts, _GIVING[other]) & outer - given:
                return {role: given, other: outer - given}
    return ends


def _with_role(
    layout: Layout, role: str, ends: set[str], routes: Sequence[Routes], with_amounts: set[str]
) -> Layout | None:
    if _is_bare(layout) and "name" in layout.roles:
        return _list_with_role(layout, role, ends)
    if layout.kind not in MATRIX_KINDS or not layout.row_roles:
        return None
    for lines in (Lines(layout, role == "supply"), Lines(layout, role != "supply")):
        if len(lines.crossing.names & ends) * 2 < len(lines.crossing.names) or not ends:
            continue
        fitting = (at for at in _spare_lines(lines) if role == "demand" or not _is_least(lines, at))
        if (line := next(fitting, None)) is not None:
            return _noted(
                lines.with_roles({line: role}), lines.label(line), role, lines.follows_sign(line)
            )
        if layout.gives_arcs and _last_is_margin(lines, routes, with_amounts):
            line = lines.places[-1]
            layout = _noted(lines.with_roles({line: role}), lines.label(line), role, False)
            return Lines(layout, not lines.upright).without_corner_line(with_amounts)
    return None


def _list_with_role(layout: Layout, role: str, ends: set[str]) -> Layout | None:
    names = layout.names_in("name")
    numbers = [
        at
        for at in layout.columns(UNUSED)
        if is_numeric(layout, at)
        and _may_be_amount(layout.headings[at])
        and not is_result(layout.headings[at])
    ]
    numbers = [at for at in numbers if layout.headings[at] or layout.header < 0]
    names = {name for name in names if not TOTAL.fullmatch(name)}
    noun = noun_of(layout.headings[layout.roles.index("name")])
    if len(numbers) != 1 or not names or not names <= ends or noun in _OTHER_SIDE[role]:
        return None
    if all(map(str.isdigit, names)) and names != ends:
        return None
    roles = tuple(role if at == numbers[0] else own for at, own in enumerate(layout.roles))
    return _noted(replace(layout, roles=roles), layout.headings[numbers[0]], role, False)


def _is_least(lines: Lines, line: int) -> bool:
    return (
        line - 1 in lines.roles
        and sign_of(lines.cell(line - 1, lines.crossing.places[0])) in AT_LEAST
    )


def _may_be_amount(label: str) -> bool:
    return _NO_AMOUNT.isdisjoint(words_of(label))


def _spare_lines(lines: Lines) -> Iterator[int]:
    """Numbers beside the places that are not worked out from them; those after a sign first."""
    after = lines.places[-1] if lines.places else -1
    spare = [
        line
        for line in lines.having(UNUSED)
        if line > after and all(value is not None for value in lines.values(line))
    ]
    spare = [line for line in spare if _may_be_amount(lines.label(line))]
    yield from filter(lines.follows_sign, spare)
    own = [line for line in spare if not lines.is_sum(line)]
    own = [at for at in own if not is_result(lines.label(at)) or TOTAL.fullmatch(lines.label(at))]
    if len(own) == 1:
        yield own[0]
    elif not own and spare and any(lines.values(spare[-1])):
        label = lines.label(spare[-1])
        if not is_result(label) and (label or len(spare) > 1):
            yield spare[-1]  # A solved plan meets its limits exactly.


def _last_is_margin(lines: Lines, routes: Sequence[Routes], with_amounts: set[str]) -> bool:
    """Whether it alone is no node elsewhere, or meets the other side's last line in a corner."""
    across, places = lines.crossing, lines.places
    if len(places) < 2 or None in lines.values(places[-1])[:-1]:
        return False
    others = (
        one
        for one in routes
        if one.layout.sheet is not lines.layout.sheet or one.layout.area != lines.layout.area
    )
    known = with_amounts.union(*(one.names for one in others))
    *inner, last = (name_key(lines.label(line)) in known for line in places)
    if lines.label(places[-1]).isdigit():
        return False
    if last or (all(inner) and len(inner) > 1):
        return not last
    if len(across.places) < 3:
        return False
    if lines.lacks_only_corner and not known:
        return True
    foot = across.places[-1]
    beside, below = lines.values(places[-1], None), across.values(foot, None)
    return False if None in below[:-1] else _meet(beside, below)


def _meet(beside: list[float | None], below: list[float | None]) -> bool:
    totals = [sum(filter(None, values[:-1])) for values in (beside, below)]
    return isclose(*totals) and (beside[-1] is None or isclose(beside[-1], totals[0]))


def _noted(layout: Layout, label: str, role: str, sure: bool) -> Layout:
    if not label:
        sentence = tr("The numbers without a heading were read as supply.")
        if role == "demand":
            sentence = tr("The numbers without a heading were read as demand.")
    elif role == "demand":
        sentence = tr("{column} was read as demand.", column=quoted(label))
    else:
        sentence = tr("{column} was read as supply.", column=quoted(label))
    return replace(layout, notes=(*layout.notes, sentence if sure else Doubt(sentence)))
