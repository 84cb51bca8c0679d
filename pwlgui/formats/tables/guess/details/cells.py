"""The details that each block settles by itself: how its cells are written, and what they mean."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from pwlgui.formats.cells.cell_kinds import kind_of
from pwlgui.formats.cells.written_numbers import list_separator, proven_marks
from pwlgui.formats.exchange import ReadOptions, placed
from pwlgui.formats.flat import PERIOD
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.details.rows import ends_with_total, find_remarks
from pwlgui.formats.tables.guess.details.shares import find_percentages
from pwlgui.formats.tables.guess.roles.columns_option import columns_advice
from pwlgui.formats.tables.layout.block import LONG_SAMPLE, Layout
from pwlgui.formats.tables.layout.details import Details
from pwlgui.formats.tables.read import matrix
from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.tables.read.cell_rules import FLAG_ROLES, NAME_ROLES, NUMBER_ROLES
from pwlgui.formats.tables.read.parts import summary_of
from pwlgui.formats.words.headings import is_plural, number_in, role_of
from pwlgui.formats.words.roles import EXTRA, FIELD, PER_SEGMENT, UNUSED, is_answer
from pwlgui.formats.words.vocabulary import has_word, mentions, words
from pwlgui.model.attributes import MOST_ATTRIBUTES
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

_TEXT_ROLES = {UNUSED, *NAME_ROLES, *FLAG_ROLES, "id", "kind", "commodity", "sign", PERIOD, FIELD}


def detailed_bodies(
    layouts: Sequence[Layout], options: ReadOptions, notes: list[str], watch: Watch
) -> list[Body]:
    """The rows of the blocks that are to be read, each under a layout with fresh details."""
    ours = "balance_mode" in summary_of(layouts) or any(one.has("balance_mode") for one in layouts)
    read = (layout for layout in layouts if layout.kind not in ("summary", "unused"))
    bodies = [_body(replace(one, details=Details(ours)), options, notes, watch) for one in read]
    for body in bodies:
        body.details.decimal_marks |= _marks_of_other_blocks(body, bodies) or set()
    for body in bodies:
        with within(body.layout.sheet):
            find_percentages(body)
        if body.layout.is_list:
            _describe_arcs(body)
        elif body.layout.is_arc_matrix:
            body.details.both_ways = _is_lower_triangle(body)
    return bodies


def _body(layout: Layout, options: ReadOptions, notes: list[str], watch: Watch) -> Body:
    with within(layout.sheet):
        find_remarks(layout, watch)
        body, details = Body(layout, notes, watch), layout.details
        if layout.kind != "nodes" and not layout.is_list:
            matrix.check_matrix(body)
        for column, role in enumerate(layout.roles if layout.kind == "arcs" else ()):
            if role in PER_SEGMENT and (sign := _separator_in(body, column, options.decimal)):
                details.separators[column] = sign
    if options.decimal or "," in details.separators.values():
        details.decimal_marks.add("," if options.decimal == "comma" else ".")
    else:
        details.decimal_marks |= _marks_in_use(body) or set()
    details.allows_discounts = options.discounts
    return body


@rule
def _separator_in(body: Body, column: int, decimal: str | None) -> str | None:
    """Costs and bounds may be lists, with one entry for each segment.

    >>> network("from,to,breakpoints,slopes | s,t,4;10,1;3")
    s → t 1 then 3 up to 10
    """
    layout, found = body.layout, None
    comma_is_decimal = None if decimal is None else decimal == "comma"
    if decimal is None and layout.sheet.delimiter in (",", ""):
        comma_is_decimal = False
    plural = is_plural(layout.headings[column]) and not layout.has("segment")
    for span in body.spans():
        text = "\n".join(map(str.strip, body.values(column, span)))
        if not any(sign in text for sign in ";|, ["):
            continue
        with placed(tr("column {name}", name=layout.column_name(column))):
            separator = list_separator(text, plural, comma_is_decimal)
        found = separator or found
        # Lists with one entry each, such as `[4]`, do not show what would part two.
        if separator and (separator != " " or "[" not in text or " " in text):
            break
    return found


@rule
def _marks_in_use(body: Body) -> set[str]:
    """A number such as `2,5` shows the decimal mark, and so settles `1,500` in the same block.

    >>> network('From,To,Cost | Alder,Kiln,"2,5" | Alder,Lark,"1,500"')
    Alder → Kiln 2.5, Alder → Lark 1.5
    """
    numeric = [at for at, role in enumerate(body.layout.roles) if role not in _TEXT_ROLES]
    texts = ("\n".join(body.cells(at, span)) for span in body.spans() for at in numeric)
    return set().union(*map(proven_marks, texts))


@rule
def _marks_of_other_blocks(body: Body, bodies: Sequence[Body]) -> set[str]:
    """A block that shows no decimal mark has that of the blocks that were saved like it.

    >>> network('From,To,Cost | Alder,Kiln,"2,5" || Node,Supply | Alder,"1,500"')
    Alder → Kiln 2.5
    Alder has 1.5
    """
    alike = (other for other in bodies if other.reader.delimiter == body.reader.delimiter)
    return body.reader.marks or set().union(*(other.reader.marks for other in alike))


def _describe_arcs(body: Body) -> None:
    layout, details = body.layout, body.details
    numbered = (layout.headings[at] for role in PER_SEGMENT for at in layout.columns(role))
    details.segment_numbers = {heading: number_in(heading) or 0 for heading in numbered}
    details.attributes = _attributes(body)
    details.origins_fill_down = _names_origins_once(body)
    details.has_profits = any(_is_profit(layout.headings[at]) for at in layout.columns("cost"))
    details.distance_is_cost = mentions(layout.heading("cost"), "distance_heading_clue")
    details.both_ways = _is_titled_two_way(layout)
    details.is_calvin = _is_from_calvin(layout)
    if not (layout.has("from") and layout.has("to")):
        details.columns_advice = columns_advice(layout)


@rule
def _names_origins_once(body: Body) -> bool:
    """A pivot table names each origin only in the first of its rows. One gap is just a slip.

    >>> network("From,To,Cost | Alder,Kiln,4 | ,Lark,6 | Brook,Kiln,5 | ,Lark,3")
    Alder → Kiln 4, Alder → Lark 6, Brook → Kiln 5, Brook → Lark 3
    """
    if (column := body.column("from")) is None or body.layout.sheet.verbatim or body.details.ours:
        return False
    cells = [cell.strip() for cell in body.cells(column, slice(LONG_SAMPLE))]
    names = list(filter(None, cells))
    return len(cells) - len(names) > 1 and len(set(names)) == len(names)


@rule
def _is_profit(heading: str) -> bool:
    """A column of profits serves as costs with the other sign.

    >>> network("From,To,Profit | Alder,Kiln,4")
    Alder → Kiln -4
    """
    return mentions(heading, "profit_clue") and role_of(heading, "arcs") != "cost"


@rule
def _is_titled_two_way(layout: Layout) -> bool:
    """A title can say that all arcs run both ways, unless a column says it for each.

    >>> network("Two-way roads | From,To,Cost | Alder,Kiln,4")
    Alder ↔ Kiln 4
    """
    return not layout.has("two_way") and mentions(layout.caption, "two_way_clue")


@rule
def _is_from_calvin(layout: Layout) -> bool:
    """A gain column marks a table of the CALVIN water model, whose SOURCE and SINK are free.

    >>> network("i,j,cost,amplitude | SOURCE,SINK,4,1")
    SOURCE → SINK 4, SINK → SOURCE 0
    """
    return layout.has("gain", "amplitude") and not layout.details.ours


@rule
def _is_lower_triangle(body: Body) -> bool:
    """A road atlas fills just the half below the diagonal, and means both ways.

    >>> network(",a,b,c | a,0,, | b,4,0, | c,6,5,0")
    b → a 4, c → a 6, c → b 5, a → b 4, a → c 6, b → c 5
    """
    try:
        down, across = matrix.places_of(body)
    except InputError:
        return False  # Reading will name the cell.
    names = list(down.values())
    if len(names) < 3 or names != [*across.values()] or mentions(body.layout.corner, "from_clue"):
        return False
    for diagonal, row in enumerate(down):
        cells = [body.rows[row][column] for column in across]
        gaps = NUMBER_ROLES["place"].among(cells)
        if not gaps.isdisjoint(cells[:diagonal]) or not gaps.issuperset(cells[diagonal + 1 :]):
            return False
    return True


def describe_nodes(body: Body) -> None:
    """Fill in the details of a list of nodes, or of a margin."""
    details = body.details
    details.attributes = _attributes(body)
    with within(body.layout.sheet):
        details.ends_with_total = ends_with_total(body)
    details.lists_orders = _lists_orders(body.layout)
    if (column := body.column("kind")) is not None:
        kinds = [cell.strip().casefold() for cell in body.cells(column)]
        signs = {
            kind: (kind in words("sender")) - (kind in words("receiver")) for kind in set(kinds)
        }
        details.kind_signs = signs | (_other_of_two_kinds(body, kinds, signs) or {})


@rule
def _lists_orders(layout: Layout) -> bool:
    """Where each demand has an order number, a customer may have several.

    >>> network("From,To,Cost | a,b,4 || Order no,Customer,Demand | 71,b,5 | 72,b,3")
    a → b 4
    b needs 8
    """
    has_numbers = any(has_word(layout.headings[at], "order") for at in layout.columns(UNUSED))
    return has_numbers and set(layout.roles) - {UNUSED} == {"name", "demand"}


@rule
def _other_of_two_kinds(body: Body, kinds: list[str], signs: dict[str, int]) -> dict[str, int]:
    """If only two kinds of node have amounts, and one is known to send, the other receives.

    >>> network("From,To,Cost | a,b,4 || Node,Type,Amount | a,plant,5 | b,bakery,5")
    a → b 4
    a has 5, b needs 5
    """
    count = len(body) - body.details.ends_with_total
    with suppress(InputError):  # Reading will name the cell.
        columns = [body.numbers(at).units[:count] for at in body.layout.columns("amount")]
        used = {kinds[row] for units in columns for row in np.flatnonzero(units).tolist()}
        known = {signs[kind] for kind in used} - {0}
        if len(used) == 2 and len(known) == 1 and not any((units < 0).any() for units in columns):
            return {kind: -min(known) for kind in used if not signs[kind]}
    return {}


def _attributes(body: Body) -> dict[str, int]:
    layout, columns = body.layout, dict[str, int]()
    for column in layout.columns(UNUSED) if body.rows and not layout.sheet.from_graph else ():
        if (heading := layout.headings[column]) and not _is_worked_out(body, column):
            columns.setdefault(heading.removeprefix(EXTRA), column)
    return dict(list(columns.items())[:MOST_ATTRIBUTES])


@rule
def _is_worked_out(body: Body, column: int) -> bool:
    """An old answer is not kept as an attribute, nor the left side of a constraint.

    >>> notes("From,To,Cost,Flow,Carrier | Alder,Kiln,4,30,rail")
    Kept only as attributes: “Carrier”.
    Not part of the problem: “Flow”.
    """
    has_sign = "sign" in map(kind_of, body.rows[0][column : column + 2])
    return has_sign or is_answer(body.layout.headings[column])
