"""The details that only all the blocks together can settle, once their numbers are read."""

from collections.abc import Sequence
from itertools import chain, islice, pairwise

import numpy as np

from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.details.direction import guess_directions
from pwlgui.formats.tables.guess.details.units import guess_units
from pwlgui.formats.tables.layout.block import SAMPLE, loose_rows
from pwlgui.formats.tables.read.margins import Excerpt
from pwlgui.formats.tables.read.node_table import NodeTable
from pwlgui.formats.tables.read.parts import Parts, Stage
from pwlgui.formats.words.headings import noun_of, role_of
from pwlgui.formats.words.vocabulary import has_word, mentions, words

_ZEROS_OF_AN_ADJACENCY_MATRIX = 3
"""Where one cost in so many is 0, that is too many free arcs to believe."""


def guess_across_parts(parts: Parts, options: ReadOptions) -> None:
    details = parts.main.details
    guess_directions(parts.stages, parts.tables)
    guess_makers(parts.tables)
    if not parts.main.is_as_meant:
        _keep_namesakes_apart(parts.stages, parts.tables)
    if len(parts.stages) == 1 and (matrix := parts.stages[0]).is_matrix:
        namesakes = set(matrix.found.tails) & set(matrix.found.heads)
        details.may_be_assignment = not namesakes or _has_costly_loops(matrix)
        details.primed = namesakes if options.assignment else details.primed
    for stage in parts.stages:
        if stage.is_matrix and options.zeros is None and not details.primed:
            stage.body.details.zeros = _meaning_of_zeros(stage)
    if parts.is_hand_made:
        details.units = guess_units([*parts.bodies, *(table.body for table in parts.tables)])
        beside = [layout for layout in parts.layouts if layout.sheet is parts.main.layout.sheet]
        loose = [list(filter(None, map(str.strip, row))) for row in loose_rows(beside).values()]
        details.is_assignment = _is_assignment(parts, loose)
        details.marked_ends = _marked_ends(loose) or []


def guess_makers(tables: Sequence[NodeTable]) -> None:
    for table in tables:
        table.body.details.makes = _makes(table)


@rule
def _makes(table: NodeTable) -> bool:
    """The capacity of a plant, or of production, is a supply, even where arcs lead to it.

    >>> network("From,To,Cost | a,b,4 | b,c,5", "Plant,Capacity | b,30", "Node,Supply | a,9")
    a → b 4, b → c 5
    b has 30, a has 9
    """
    headings = (table.heading("capacity"), table.heading("make_cost"))
    is_sender = noun_of(table.heading("name")) in words("sender")
    return is_sender or any(has_word(heading, "making") for heading in headings)


def _keep_namesakes_apart(stages: Sequence[Stage], tables: Sequence[NodeTable]) -> None:
    if _are_numbered_by_kind(stages, tables):
        for body in [stage.body for stage in stages] + [table.body for table in tables]:
            roles = ("from", "to", "name")
            body.details.prefixes = {role: noun_of(body.layout.heading(role)) for role in roles}
    elif len(stages) == 1:
        stages[0].body.details.primed = _namesakes(stages[0], tables)


@rule
def _are_numbered_by_kind(stages: Sequence[Stage], tables: Sequence[NodeTable]) -> bool:
    """Plant 1 is not customer 1, if the arcs' ends are headed like two tables that both have a 1.

    >>> network("Plant,Customer,Cost | 1,1,4", "Plant,Supply | 1,5", "Customer,Demand | 1,5")
    plant 1 → customer 1 4
    plant 1 has 5, customer 1 needs 5
    """
    ends = [
        (noun_of(stage.body.layout.heading(role)), names)
        for stage in stages
        for role, names in (("from", stage.found.tails), ("to", stage.found.heads))
    ]
    nouns, end_nouns = [noun_of(table.heading("name")) for table in tables], dict(ends).keys()
    if len(set(nouns)) < 2 or "" in end_nouns or not set(nouns) <= end_nouns:
        return False
    listed: dict[str, set[str]] = {}
    active: dict[str, set[str]] = {}
    for noun, table in zip(nouns, tables, strict=True):
        listed.setdefault(noun, set()).update(table.names)
        active.setdefault(noun, set()).update(table.senders, table.receivers)
    clash = sum(map(len, active.values())) > len(set().union(*active.values()))
    are_short = all(name.isdigit() or len(name) == 1 for name in chain(*listed.values()))
    fit = all(listed[noun].issuperset(names) for noun, names in ends if noun in listed)
    return clash and are_short and fit


def _namesakes(stage: Stage, tables: Sequence[NodeTable]) -> set[str]:
    """The names that stand for both an origin and a destination."""
    found = stage.directed
    has_both_amounts = len(tables) > 1 or any(table.body.layout.has("demand") for table in tables)
    if not stage.is_matrix and not (has_both_amounts and found.loops.any()):
        return set()
    tails, heads = set(found.tails), set(found.heads)
    senders = set().union(*(table.senders for table in tables))
    receivers = set().union(*(table.receivers for table in tables))
    if senders.isdisjoint(receivers):
        return tails & heads if not tables and _is_bare_tableau(stage) else set()
    if _has_both_margins(stage, tables) or _leads_from_supply_to_demand(stage, senders, receivers):
        return tails & heads | senders & receivers
    return set()


def _has_costly_loops(stage: Stage) -> bool:
    curves = stage.found.arcs.curves
    return bool(curves.slopes.units[curves.starts[:-1][stage.found.loops]].any())


def _is_numbered(stage: Stage) -> bool:
    return all(map(str.isdigit, {*stage.found.tails, *stage.found.heads}))


@rule
def _is_bare_tableau(stage: Stage) -> bool:
    """Going from 1 to 1 can have a cost only if the rows and the columns are different things.

    >>> network(",1,2 | 1,4,6 | 2,7,3")
    1 → 1′ 4, 1 → 2′ 6, 2 → 1′ 7, 2 → 2′ 3
    """
    return stage.is_matrix and _is_numbered(stage) and _has_costly_loops(stage)


@rule
def _has_both_margins(stage: Stage, tables: Sequence[NodeTable]) -> bool:
    """A block with its own supplies and its own demands leads from the ones to the others.

    >>> network(",a,b,Supply | a,0,6,5 | b,7,0,5 | Demand,6,4")
    a → a′ 0, a → b′ 6, b → a′ 7, b → b′ 0
    a has 5, b has 5, a′ needs 6, b′ needs 4
    """
    bodies = (table.body for table in tables)
    margins = (body.parent for body in bodies if isinstance(body, Excerpt))
    return sum(body is stage.body or bool(body.layout.down) for body in margins) == 2


@rule
def _leads_from_supply_to_demand(stage: Stage, senders: set[str], receivers: set[str]) -> bool:
    """Where all arcs lead from a supply to a demand, one from `a` to `a` joins two different nodes.

    That is believed only if such an arc has a cost, or if the names are numbers.

    >>> network("From,To,Cost | a,a,4", "Node,Supply,Demand | a,5,5")
    a → a′ 4
    a has 5, a′ needs 5
    """
    tails, heads = set(stage.directed.tails), set(stage.directed.heads)
    fits = senders <= tails and receivers <= heads
    has_no_hubs = stage.is_matrix or (tails <= senders and heads <= receivers)
    return fits and has_no_hubs and (_has_costly_loops(stage) or _is_numbered(stage))


@rule
def _meaning_of_zeros(stage: Stage) -> str | None:
    """In a full matrix between the same nodes, many zeros are gaps, and a few are free arcs.

    >>> network(",a,b,c | a,0,4,0 | b,0,0,5 | c,6,0,0")
    a → b 4, b → c 5, c → a 6
    """
    found = stage.found
    tails = set(found.tails)
    if len(tails) < 2 or len(found.tails) != len(tails) ** 2 or tails != set(found.heads):
        return None
    is_free = np.asarray(found.arcs.curves.slopes.units == 0, bool)[~found.loops]
    if not is_free.any():
        return None
    return "no-arc" if is_free.sum() * _ZEROS_OF_AN_ADJACENCY_MATRIX >= len(is_free) else "free"


@rule
def _is_assignment(parts: Parts, loose: list[list[str]]) -> bool:
    """A lone matrix is an assignment if a title says so, or if it is about workers and jobs.

    >>> network("Cost,Job A,Job B | Ann,4,x | Worker 2,x,3")
    Ann → Job A 4, Worker 2 → Job B 3
    Ann has 1, Worker 2 has 1, Job A needs 1, Job B needs 1
    """
    layout = parts.main.layout
    if len(parts.stages) > 1 or not layout.row_roles:
        return False
    titles = [layout.sheet.name, layout.corner, *chain(*loose)]
    names = dict.fromkeys(chain(*(table.names for table in parts.tables), parts.stages[0].places))
    texts = [*titles, *islice(names, SAMPLE)]
    has_both = all(any(has_word(text, kind) for text in texts) for kind in ("task", "performer"))
    return has_both or any(mentions(title, "assignment_clue") for title in titles)


@rule
def _marked_ends(loose: list[list[str]]) -> list[tuple[str, str]]:
    """Cells such as `Start` and `End`, each beside a node's name, ask for a path between the two.

    >>> network("From,To,Cost | a,b,4 | b,c,5 || Start,a | End,c")
    a → b 4, b → c 5
    a has 1, c needs 1
    """
    pairs = ((role_of(label, "arcs"), name) for row in loose for label, name in pairwise(row))
    return [(role, name) for role, name in pairs if role in ("from", "to")]
