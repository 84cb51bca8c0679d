"""Columns that look like a charge, a minimum, a loss or a yield.

Many tables have such a column only for information, so it is offered, and read only on request.
"""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from itertools import chain
from typing import NamedTuple

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import rough_value
from pwlgui.formats.cells.written_numbers import without_percent
from pwlgui.formats.exchange import Offered
from pwlgui.formats.flat import PERIOD
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.routes import names_in
from pwlgui.formats.tables.guess.sheets import is_read
from pwlgui.formats.tables.layout.block import SAMPLE, Layout
from pwlgui.formats.tables.layout.lines import Lines, columns_of, rows_of
from pwlgui.formats.words.headings import role_of, term_role
from pwlgui.formats.words.roles import ARC_TERMS, NODE_TERMS, SITE_TERMS, STORAGE_ROLES, UNUSED
from pwlgui.formats.words.vocabulary import has_word
from pwlgui.model.errors import InputError
from pwlgui.model.text import mark, quoted, tr

_LOOKS_LIKE = {
    "opening_cost": mark("an opening cost"),
    "fixed_charge": mark("a fixed charge"),
    "min_order": mark("a minimum order"),
    "loss": mark("a loss"),
    "gain": mark("the share that arrives"),
}


class Offer(NamedTuple):
    """A `role` for one `line` among the `lines` of a block."""

    lines: Lines
    line: int
    role: str

    @property
    def heading(self) -> str:
        return self.lines.label(self.line).strip()

    @property
    def question(self) -> str:
        sentence = tr("{column} looks like {term}. Should the plan take it into account?")
        return sentence.format(column=quoted(self.heading), term=tr(_LOOKS_LIKE[self.role]))

    @property
    def note(self) -> Offered:
        sentence = tr(
            "{column} looks like {term}, but is not read as that (to use it: --use {name}).",
            column=quoted(self.heading),
            term=tr(_LOOKS_LIKE[self.role]),
            name=shlex.quote(" ".join(self.heading.split())),
        )
        note = Offered(self.lines.layout.noted(sentence))
        note.heading = self.heading
        return note


def _possible_roles(layout: Layout) -> dict[str, str]:
    if layout.is_list:
        return ARC_TERMS if layout.kind == "arcs" else {}
    if layout.row_roles:
        return SITE_TERMS if layout.kind != "unused" else {}
    return NODE_TERMS if layout.has("name") and is_read(layout.sheet) else {}


def _headed_lines(layout: Layout) -> Iterator[Offer]:
    """Each line that could have such a role, with the one that its heading suggests, if any."""
    if not (possible := _possible_roles(layout)):
        return
    for lines in (columns_of(layout), rows_of(layout)):
        # For want of a better column, one such as `Setup cost` is guessed to be the cost per unit.
        for line in lines.having(UNUSED, "cost", *possible)[-SAMPLE:]:
            role = term_role(lines.label(line), "arcs" if layout.is_list else "nodes")
            role = role and (_is_of_origin(layout, line) or _is_by_period(layout, line) or role)
            yield Offer(lines, line, role if role in possible else UNUSED)


@rule
def _is_of_origin(layout: Layout, column: int) -> str | None:
    """A fixed cost that is repeated on all the arcs from each site belongs to the site.

    >>> doubts("From,To,Cost,Fixed cost | a,x,1,50 | a,y,2,50 | b,x,1,70 | b,y,1,70")
    “Fixed cost” looks like an opening cost, but is not read as that (to use it: --use 'Fixed
    cost').
    """
    if not layout.has_ends or term_role(layout.headings[column], "nodes") != "opening_cost":
        return None
    tail, head = map(layout.roles.index, ("from", "to"))
    rows = list(layout.data_rows())
    costs, routes = ({(cell_at(r, tail), cell_at(r, at)) for r in rows} for at in (column, head))
    by_site = dict(costs)
    is_repeated = len(by_site) == len(costs) <= len(routes) / 2
    return "opening_cost" if is_repeated and len(set(by_site.values())) > 1 else None


@rule
def _is_by_period(layout: Layout, column: int) -> str | None:
    """A fixed cost in each period's row is paid in each period, and not just once.

    >>> doubts("From,To,Cost | a,b,4", "Node,Month,Supply,Fixed cost | a,Jan,7,50 | a,Feb,9,60")
    “Fixed cost” looks like a fixed charge, but is not read as that (to use it: --use 'Fixed
    cost').
    """
    is_fixed = layout.has(PERIOD) and has_word(layout.headings[column], "fixed")
    return "fixed_charge" if is_fixed else None


def _has_fitting_numbers(offer: Offer) -> bool:
    layout = offer.lines.layout
    is_column = offer.lines.are_columns
    cells = layout.sample(offer.line, None) if is_column else layout.sheet.rows[offer.line]
    sizes = {rough_value(without_percent(cell)) or 0 for cell in set(cells)} - {0}
    if not sizes or min(sizes) < 0:
        return False
    if offer.role != "loss":
        return True
    stores = layout.has(*STORAGE_ROLES) or "store_slopes" in layout.headings
    return max(sizes) < 100 and (layout.is_list or stores)


def _offers_in(layout: Layout) -> list[Offer]:
    found: dict[str, Offer] = {}
    for offer in _headed_lines(layout):
        is_free = offer.lines.roles[offer.line] in (UNUSED, "cost")
        is_new = is_free and offer.role and not layout.has_line(offer.role)
        if is_new and _has_fitting_numbers(offer):
            found.setdefault(offer.role, offer)
    return list(found.values())


def _read_or_about_nodes(layout: Layout, layouts: Sequence[Layout]) -> bool:
    """A list with nothing but such a column was left aside, but counts if it names nodes."""
    if layout.kind != "unused":
        return True
    return bool(layout.share_known(layout.roles.index("name"), names_in(layouts)))


def offers(layouts: Sequence[Layout]) -> list[Offer]:
    found = (offer for layout in layouts for offer in _offers_in(layout))
    return [offer for offer in found if _read_or_about_nodes(offer.lines.layout, layouts)]


def _taken(layout: Layout, offer: Offer) -> Layout:
    lines = Lines(layout, offer.lines.are_columns)
    changes, notes = {offer.line: offer.role}, layout.notes
    if lines.roles[offer.line] == "cost":
        costs = (
            at for at in layout.columns(UNUSED) if role_of(layout.headings[at], "arcs") == "cost"
        )
        heirs = [at for at in costs if not term_role(layout.headings[at], "arcs")]
        changes |= dict.fromkeys(heirs[:1], "cost")
        notes = tuple(note for note in notes if layout.column_name(offer.line) not in note)
    kind = "nodes" if layout.kind == "unused" else layout.kind
    return replace(lines.with_roles(changes), kind=kind, notes=notes)


def with_offers(layouts: Sequence[Layout], taken: Sequence[Offer]) -> list[Layout]:
    return [
        reduce(_taken, (offer for offer in taken if offer.lines.layout is one), one)
        for one in layouts
    ]


def with_all_offers(layout: Layout) -> Layout:
    return reduce(_taken, _offers_in(layout), layout)


def _key(heading: str) -> str:
    return " ".join(heading.casefold().split())


def with_requested(
    layouts: Sequence[Layout], use: Sequence[str]
) -> tuple[list[Layout], frozenset[str]]:
    """With the columns that `--use` names, and those of its entries that were found.

    A table of nodes that has nothing else to give needs no request.
    """
    bare = (one for one in layouts if one.kind == "nodes" and set(one.roles) <= {UNUSED, "name"})
    taken = [offer for one in bare if not one.sheet.from_graph for offer in _offers_in(one)]
    every = [offer for layout in layouts for offer in _headed_lines(layout)] if use else []
    found = {entry: _named(entry, every, layouts) for entry in use}
    taken += chain.from_iterable(found.values())
    return with_offers(layouts, taken), frozenset(entry for entry in found if found[entry])


def _named(entry: str, every: Sequence[Offer], layouts: Sequence[Layout]) -> list[Offer]:
    """The lines that `Toll` or `Toll=fixed_charge` means, with their roles."""
    name, _, role = entry.rpartition("=")
    if not name or any(_key(offer.heading) == _key(entry) for offer in every):
        name, role = entry, UNUSED
    named = [
        one._replace(role=role.strip() or one.role or one.lines.roles[one.line])
        for one in every
        if _key(one.heading) == _key(name) and _read_or_about_nodes(one.lines.layout, layouts)
    ]
    fitting = [one for one in named if one.role in _possible_roles(one.lines.layout)]
    if named and not fitting:
        known = list(_possible_roles(named[0].lines.layout))
        message = tr(
            "say what {column} is, as in --use {example}; it can be {known}",
            column=quoted(name),
            example=shlex.quote(f"{name}={known[0]}"),
            known=", ".join(known),
        )
        raise InputError(message)
    return fitting
