"""Where no heading says supply or demand: finding the amounts by their names and their place."""

from collections import Counter
from collections.abc import Sequence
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
from pwlgui.formats.exchange import Guessed
from pwlgui.formats.flat import PERIOD
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.roles.matrix_lines import (
    lacks_only_corner,
    without_unheaded_margin,
)
from pwlgui.formats.tables.guess.routes import Routes, names_with
from pwlgui.formats.tables.layout.block import MATRIX_KINDS, Layout
from pwlgui.formats.tables.layout.lines import Lines
from pwlgui.formats.words.headings import is_result, noun_of
from pwlgui.formats.words.roles import NODE_NUMBERS, UNUSED
from pwlgui.formats.words.vocabulary import has_word, words
from pwlgui.model.text import quoted, tr

_STAND_INS = {
    "supply": ("supply", "capacity", "make_cost", "amount"),
    "demand": ("demand", "price", "amount"),
}
"""A node with one of these roles does not lack that amount."""
_NOUNS = {"supply": "sender", "demand": "receiver"}
_OTHER = {"supply": "demand", "demand": "supply"}

_Ends = dict[str, set[str]]
"""The names that should have a "supply", and those that should have a "demand"."""


def with_unheaded_amounts(layouts: Sequence[Layout], routes: Sequence[Routes]) -> list[Layout]:
    """With the role of supply or demand for unused numbers, at an end of the network with none.

    `routes` are the blocks that give arcs.
    """
    layouts = list(layouts)
    if not any(layout.kind in MATRIX_KINDS or _lacks_amounts(layout) for layout in layouts):
        return layouts
    # Demands that are found can show where the supplies belong, so those get a second try.
    for role in ("supply", "demand", "supply"):
        ends = _ends(routes, layouts)[role]
        if ends & names_with(layouts, _STAND_INS[role]):
            continue
        with_amounts = names_with(layouts)
        trust = [(not one.has_line("sign"), one.gives_arcs) for one in layouts]
        for at in sorted(range(len(layouts)), key=trust.__getitem__):
            if layout := _with_amount(layouts[at], role, ends, routes, with_amounts):
                layouts[at] = layout
                ends = ends - names_with([layout], _STAND_INS[role])
    return layouts


def _lacks_amounts(layout: Layout) -> bool:
    return layout.kind == "nodes" and not layout.has(*NODE_NUMBERS, "amount")


def _ends(routes: Sequence[Routes], layouts: list[Layout]) -> _Ends:
    given = {role: names_with(layouts, (role,)) for role in _NOUNS}
    for role, names in given.items():
        names |= _named_by_noun(layouts, role) or set()
    if len(routes) == 1:
        given["supply"] |= names_with(layouts, ("capacity",))
    tails: set[str] = set()
    heads: set[str] = set()
    for one in routes:
        is_turned = not one.is_list and _has_demands_in_rows(one, given)
        tails |= one.heads if is_turned else one.tails
        heads |= one.tails if is_turned else one.heads
    ends = {"supply": tails - heads, "demand": heads - tails}
    if any(one.is_list for one in routes):
        return ends
    if len(routes) == 1:
        return {"supply": tails, "demand": heads}
    return _outer_ends(routes, layouts, given) or ends


@rule
def _named_by_noun(layouts: Sequence[Layout], role: str) -> set[str]:
    """A list headed `Plant` names senders, and one headed `Customer` receivers.

    >>> roles("Cost,Alder,Brook | Kiln,4,5 | Lark,6,3 || Plant,Tonnage | Alder,50 | Brook,40")
    name place place / place place; name supply
    """
    lists = (layout for layout in layouts if _lacks_amounts(layout) and layout.has("name"))
    fitting = (one for one in lists if noun_of(one.heading("name")) in words(_NOUNS[role]))
    return name_key_set(name for one in fitting for name in one.sample(one.roles.index("name")))


@rule
def _has_demands_in_rows(matrix: Routes, given: _Ends) -> bool:
    """Where known amounts or the signs put the receivers in a matrix's rows, its columns send.

    >>> roles("Cost,a,b | c,4,5 | d,6,3", "Node,Demand | c,5 | d,4", "Node,Tonnage | a,6 | b,3")
    name place place / place place; name demand; name supply
    """
    backward = len(matrix.tails & given["demand"]) + len(matrix.heads & given["supply"])
    forward = len(matrix.tails & given["supply"]) + len(matrix.heads & given["demand"])
    beside, under = (
        {_is_lower_limit(lines, at + 1) for at in lines.having("sign")}
        for lines in (Lines(matrix.layout, True), Lines(matrix.layout, False))
    )
    return backward > forward or (backward == forward and (beside, under) == ({True}, {False}))


@rule
def _outer_ends(routes: Sequence[Routes], layouts: list[Layout], given: _Ends) -> _Ends | None:
    """However a chain of matrices is turned, if one outer end has amounts, the other needs them.

    >>> roles("Cost,h,k | a,1,2 | b,3,4", "Cost,h,k | c,4,5 | d,6,3",
    ...       "Node,Supply | a,5 | b,4", "Node,Tonnage | c,6 | d,3")
    name place place / place place; name place place / place place; name supply; name demand
    """
    counts = Counter(name for one in routes for name in one.names)
    outer = {name for name, count in counts.items() if count == 1}
    given = given | {"supply": given["supply"] | names_with(layouts, ("capacity",)) & outer}
    for role, names in given.items():
        if names & outer and not names_with(layouts, _STAND_INS[_OTHER[role]]) & outer - names:
            return {role: names, _OTHER[role]: outer - names}
    return None


def _with_amount(
    layout: Layout, role: str, ends: set[str], routes: Sequence[Routes], with_amounts: set[str]
) -> Layout | None:
    if _lacks_amounts(layout) and layout.has("name"):
        return _only_number_of_list(layout, role, ends)
    if layout.kind not in MATRIX_KINDS or not layout.row_roles or not ends:
        return None
    # Supplies usually stand in a column, and demands in a row.
    for lines in (Lines(layout, role == "supply"), Lines(layout, role != "supply")):
        if len(lines.crossing.names & ends) * 2 < len(lines.crossing.names):
            continue
        for line in _unused_margins(lines, role)[:1]:
            found = lines.with_roles({line: role})
            return _noted(found, lines.label(line), role, sure=_follows_sign(lines, line))
        if layout.gives_arcs and _last_place_is_margin(lines, routes, with_amounts):
            line = lines.places[-1]
            found = _noted(lines.with_roles({line: role}), lines.label(line), role, sure=False)
            return (
                without_unheaded_margin(Lines(found, not lines.are_columns), with_amounts) or found
            )
    return None


@rule
def _only_number_of_list(layout: Layout, role: str, ends: set[str]) -> Layout | None:
    """A list that names only `ends` of the network, with one column of numbers, has their amounts.

    >>> roles("From,To,Cost | Alder,Kiln,4 | Brook,Kiln,5 || Node,Tonnage | Alder,50 | Brook,40")
    from to cost; name supply
    """
    headings = layout.headings
    numbers = [
        at
        for at in filter(layout.is_numeric, layout.columns(UNUSED))
        if (headings[at] or layout.header < 0)
        and not has_word(headings[at], "never_amount", "result")
    ]
    names = {name for name in layout.names_in("name") if not TOTAL.fullmatch(name)}
    # Numbers match by chance, so they must match in full.
    fits = names == ends if all(map(str.isdigit, names)) else names <= ends
    is_other_end = noun_of(layout.heading("name")) in words(_NOUNS[_OTHER[role]])
    if len(numbers) != 1 or not names or not fits or is_other_end:
        return None
    return _noted(layout.with_roles({numbers[0]: role}), headings[numbers[0]], role, sure=False)


def _unused_margins(lines: Lines, role: str) -> list[int]:
    """The full lines of numbers after the places that may be amounts, the likeliest first."""
    after = lines.places[-1] if lines.places else -1
    full = [at for at in lines.having(UNUSED) if at > after and None not in lines.values(at)]
    full = [at for at in full if not has_word(lines.label(at), "never_amount")]
    likely = [line for line in full if _follows_sign(lines, line)]
    likely += _not_worked_out(lines, full) or []
    return [line for line in likely if role == "demand" or not _is_lower_limit(lines, line)]


@rule
def _follows_sign(lines: Lines, line: int) -> bool:
    """What stands after a sign, or after a sign and a gap, is surely an amount.

    >>> doubts(",Kiln,Lark,Sent,,Tonnage | Alder,4,6,0,<=,50 | Demand,30,20")
    none
    """
    after_gap = lines.roles.get(line - 2) == "sign" and not any(lines.values(line - 1))
    return after_gap or lines.roles.get(line - 1) == "sign"


@rule
def _not_worked_out(lines: Lines, full: list[int]) -> list[int]:
    """The only line that is no sum holds the amounts. On a solved sheet they may equal the sums.

    >>> roles(",Kiln,Lark,Total | Alder,4,6,50 | Brook,5,3,40 | Demand,45,45")
    name place place supply / place place demand
    """
    labels = {line: lines.label(line) for line in full if not lines.is_sum(line)}
    typed = [at for at, label in labels.items() if not is_result(label) or TOTAL.fullmatch(label)]
    if typed or not full:
        return typed if len(typed) == 1 else []
    label = lines.label(full[-1])
    fits = any(lines.values(full[-1])) and not is_result(label) and (label or len(full) > 1)
    return full[-1:] if fits else []


@rule
def _is_lower_limit(lines: Lines, line: int) -> bool:
    """What stands after `>=` is no supply.

    >>> roles(",Kiln,Lark,Sent,,Tonnage | Alder,4,6,0,>=,50 | Brook,5,3,0,>=,40")
    name place place - sign - / place place
    """
    if line - 1 not in lines.roles or not lines.crossing.places:
        return False
    return sign_of(lines.cell(line - 1, lines.crossing.places[0])) in AT_LEAST


def _last_place_is_margin(lines: Lines, routes: Sequence[Routes], with_amounts: set[str]) -> bool:
    """Whether the last line that was taken for a place holds the amounts, under an unknown word."""
    places, layout = lines.places, lines.layout
    if (
        len(places) < 2
        or None in lines.values(places[-1])[:-1]
        or lines.label(places[-1]).isdigit()
    ):
        return False
    home = layout.sheet, layout.area
    others = (one.names for one in routes if (one.layout.sheet, one.layout.area) != home)
    known = with_amounts.union(*others)
    *inner, last = (name_key(lines.label(line)) in known for line in places)
    if last or len(lines.crossing.places) < 3:
        return not last and _are_all_nodes(inner)
    return _are_all_nodes(inner) or (not known and lacks_only_corner(lines)) or _totals_agree(lines)


@rule
def _are_all_nodes(inner: list[bool]) -> bool:
    """If other blocks name all the places but the last, that one is no place.

    >>> roles(",Kiln,Lark,Tonnage | Alder,4,6,50 | Brook,5,3,40 || Shop,Demand | Kiln,5 | Lark,4")
    name place place supply / place place; name demand
    """
    return len(inner) > 1 and all(inner)


@rule
def _totals_agree(lines: Lines) -> bool:
    """A last column and a last row that add up to the same total are the supplies and demands.

    >>> roles(",Kiln,Lark,Készlet | Alder,4,6,50 | Brook,5,3,40 | Igény,45,45,90")
    name place place supply / place place demand
    """
    *beside, corner = lines.values(lines.places[-1], None)
    *below, _ = lines.crossing.values(lines.crossing.places[-1], None)
    total = sum(filter(None, beside))
    is_balanced = None not in below and isclose(total, sum(filter(None, below)))
    return is_balanced and (corner is None or isclose(corner, total))


def with_evident_signs(layouts: Sequence[Layout]) -> list[Layout]:
    """With supply or demand in place of an `amount`, where the arcs leave only one choice."""

    def is_open(layout: Layout) -> bool:
        has_amounts = layout.kind == "nodes" and layout.has("name") and layout.has("amount")
        return has_amounts and not layout.has("kind", "supply", "demand", PERIOD)

    return [(is_open(one) and _only_feasible_sign(one, layouts)) or one for one in layouts]


@rule
def _only_feasible_sign(layout: Layout, layouts: Sequence[Layout]) -> Layout | None:
    """Supplies need an arc out and demands an arc in, which shows what a positive amount means.

    Programs differ on the sign, though, so a signed table apart from the arcs is still asked about.

    >>> roles("From,To,Cost | a,b,4 || Node,Net | a,5 | b,-5")
    from to cost; name supply
    """
    name, amount = map(layout.roles.index, ("name", "amount"))
    values = {
        name_key(cell_at(r, name)): rough_value(cell_at(r, amount)) for r in layout.data_rows()
    }
    plus, minus = ({key for key, v in values.items() if (v or 0) * way > 0} for way in (1, -1))
    is_plain = not minus and has_word(layout.headings[amount], "quantity")
    lists = [
        Routes(one) for one in layouts if one.has_ends and (is_plain or one.sheet is layout.sheet)
    ]
    if (role := _role_of_plus(plus, minus, lists)) is None:
        return None
    return _noted(layout.with_roles({amount: role}), layout.headings[amount], role, sure=is_plain)


def _role_of_plus(plus: set[str], minus: set[str], routes: Sequence[Routes]) -> str | None:
    tails = set().union(*(one.tails for one in routes))
    heads = set().union(*(one.heads for one in routes))
    sends, receives = plus <= tails and minus <= heads, minus <= tails and plus <= heads
    return None if sends == receives else "supply" if sends else "demand"


def _noted(layout: Layout, label: str, role: str, sure: bool) -> Layout:
    if not label:
        sentence = tr("The numbers without a heading were read as supply.")
        if role == "demand":
            sentence = tr("The numbers without a heading were read as demand.")
    elif role == "demand":
        sentence = tr("{column} was read as demand.", column=quoted(label))
    else:
        sentence = tr("{column} was read as supply.", column=quoted(label))
    return layout.with_note(sentence if sure else Guessed(sentence))
