"""Which of several blocks of arcs make the network: its stages, but not shipments or copies."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from pwlgui.formats.cells.cell_kinds import rough_value
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.roles.matrix_lines import with_line_roles
from pwlgui.formats.tables.guess.routes import Routes, overlap
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.layout.lines import LINE_SAMPLE, Lines, columns_of, rows_of
from pwlgui.formats.words.roles import NODE_NUMBERS, UNUSED
from pwlgui.formats.words.vocabulary import mentions
from pwlgui.model.text import tr

# A block's merit is above 0 if it looks like costs, and below 0 if it looks like shipments.
# A list with a column headed as costs beats any matrix. One whose costs were only guessed ranks
# with a matrix of profits, and one without costs gives arcs only if nothing else does.
_LIST_WITH_COSTS, _LIST_WITH_GUESSED_COSTS, _LIST_WITHOUT_COSTS = 4, 2, -1
# Distances are costs only for want of better ones. A title weighs more than one sign or sum.
_BY_SUBJECT = {"costs": 3, "profits": 2, "distances": 1, "limits": -1, "shipments": -3}
# Nobody adds up unit costs, and signs mostly stand beside shipments. Each counts once for the
# rows and once for the columns. A matrix of zeros is no costs, whatever its title.
_HAS_SUMS, _HAS_SIGNS, _ALL_ZEROS = -2, -1, -6
_SURELY_SHIPMENTS = _HAS_SUMS
"""At this merit or less, a matrix that is read as the costs gets a warning."""
_NAMES_HAVE_AMOUNTS = 4
"""A block about the nodes that have amounts beats one about others, whatever their titles."""
_MARGINS_CHECKED = 8


class Candidate(Routes):
    """A block that competes to give the arcs."""

    @cached_property
    def merit(self) -> int:
        layout = self.layout
        if self.is_list:
            if not layout.has("cost"):
                return _LIST_WITHOUT_COSTS
            return _LIST_WITH_GUESSED_COSTS if layout.notes else _LIST_WITH_COSTS
        merit = _BY_SUBJECT.get(self.subject, 0) + (_ALL_ZEROS if _is_all_zeros(layout) else 0)
        for lines in (rows_of(layout), columns_of(layout)):
            merit += (_HAS_SUMS if _has_sums(lines) else 0) + (
                _HAS_SIGNS if _has_signs(lines) else 0
            )
        return merit


@rule
def _is_all_zeros(layout: Layout) -> bool:
    """A matrix with nothing but zeros and gaps waits for Solver to fill it.

    >>> kinds(",c,d | a,0,0 | b,0,0 || ,c,d | a,4,6 | b,5,3")
    margins, matrix
    """
    rows, columns = rows_of(layout), columns_of(layout)
    down, across = rows.places[:LINE_SAMPLE], columns.places[:LINE_SAMPLE]
    if rows.names.isdisjoint(columns.names):
        # The last two lines may be amounts and sums, under words that we do not know.
        down, across = (lines[: max(2, len(lines) - 2)] for lines in (down, across))
        if (
            all(rough_value(rows.cell(row, at)) == 0 for row in down for at in across)
            and min(len(down), len(across)) > 1
        ):
            return True
    places = ((row, at) for row in rows.places[:LINE_SAMPLE] for at in columns.places[:LINE_SAMPLE])
    return not any(rough_value(rows.cell(*place)) for place in places)


@rule
def _has_sums(lines: Lines) -> bool:
    """A matrix whose lines are added up holds shipments.

    >>> kinds(",c,d,Total | a,30,20,50 | b,15,0,15 || ,c,d | a,4,6 | b,5,3")
    margins, matrix
    """
    margins = lines.having(UNUSED, *NODE_NUMBERS)[:_MARGINS_CHECKED]
    return len(lines.places) > 1 and any(map(lines.is_sum, margins))


@rule
def _has_signs(lines: Lines) -> bool:
    """A matrix with signs such as `<=` beside it more often holds shipments than costs.

    >>> kinds(",c,d,Sent,,Most | a,30,20,0,<=,60 | b,15,0,0,<=,40", ",c,d | a,4,6 | b,5,3")
    margins, matrix
    """
    return bool(lines.having("sign"))


def choose(
    candidates: Sequence[Candidate],
    eligible: Sequence[Candidate],
    with_amounts: set[str],
    forced: bool,
) -> dict[Candidate, Layout]:
    """What becomes of each candidate. Only `eligible` ones may give arcs.

    `with_amounts` are the names that have one. If `forced`, the user has chosen the block.
    """

    def rank(one: Candidate) -> int:
        return one.merit + (_NAMES_HAVE_AMOUNTS if _has_amounts(one, with_amounts) else 0)

    ranked = sorted(eligible, key=rank, reverse=True) if len(eligible) > 1 else list(eligible)
    chosen = ranked[:1]
    while joining := [one for one in ranked if _is_stage(one, chosen, ranked, with_amounts)]:
        chosen.append(joining[0])
    layouts = {one: _as_arcs(one) for one in chosen}
    for one in (one for one in candidates if one not in chosen):
        if twin := next(filter(one.is_twin, chosen), None):
            layouts[one] = _beside(one, twin, may_rival=not forced and one in eligible)
        else:
            layouts[one] = _left_out(one, chosen)
    return layouts


@rule
def _has_amounts(one: Candidate, with_amounts: set[str]) -> bool:
    """Of two unrelated tables, the one that the supplies and demands are about gives the arcs.

    >>> kinds("From,To,Cost | p,q,1", Lanes="From,To,Cost | a,b,4", Nodes="Node,Supply | a,5")
    unused, arcs, nodes
    """
    return not one.names.isdisjoint(with_amounts)


@rule
def _is_stage(
    one: Candidate, chosen: list[Candidate], ranked: list[Candidate], with_amounts: set[str]
) -> bool:
    """A block that shares nodes with the network, but no route, is a further stage of it.

    >>> kinds("Cost,h,k | a,1,2 | b,3,4 || Cost,c,d | h,4,5 | k,6,3")
    matrix, matrix
    """
    if one in chosen or one.merit < 0 or any(map(one.is_twin, chosen)):
        return False
    names = set().union(*(other.names for other in chosen))
    if one.names.isdisjoint(names) or (one.is_whole and any(other.is_whole for other in chosen)):
        return False
    if one.is_list or (overlap(one.heads, names) and len(one.tails) > 1):
        return True
    return _leads_on(
        one, with_amounts.union(*(other.names for other in ranked if other is not one))
    )


def _leads_on(matrix: Candidate, known: set[str]) -> bool:
    """Whether its rows are known nodes, and its columns nodes too rather than facts about them."""
    has_places = overlap(matrix.heads, known) or matrix.subject or not matrix.layout.corner
    return overlap(matrix.tails, known) and bool(has_places)


def _as_arcs(one: Candidate) -> Layout:
    if one.layout.kind != "matrix":
        return one.layout
    if _holds_gains(one):
        return replace(one.layout, kind="profits")
    if one.merit <= _SURELY_SHIPMENTS:
        doubt = Doubt(
            tr("This looks like a table of shipments, but was read as the costs per unit.")
        )
        return one.layout.with_note(doubt)
    return one.layout


@rule
def _holds_gains(one: Candidate) -> bool:
    """Profits are to be made most, and so are scores and whatever a title says to maximise.

    >>> kinds("Score,c,d | a,4,6 | b,5,3 || Node,Demand | c,1 | d,1")
    profits, nodes
    """
    is_scored = mentions(f"{one.layout.corner}\n{one.layout.caption}".casefold(), "score_clue")
    return one.subject == "profits" or (is_scored and one.subject in ("", "shipments"))


def _beside(one: Candidate, twin: Candidate, may_rival: bool) -> Layout:
    """A block on the same routes as the costs: their limits, their shipments, or other costs."""
    layout, is_near = one.layout, one.layout.sheet is twin.layout.sheet
    if one.is_list:
        if _lists_capacities(layout):
            return replace(layout, kind="limits")
        return _left_out(one, [twin]) if one.merit > 0 else replace(layout, kind="unused")
    if may_rival and is_near and _is_as_likely(one, twin):
        return layout
    if not is_near and _is_another_problem(one):
        return _left_out(one, [twin])
    layout = with_line_roles(layout, twin.names, only_known=True)
    if one.subject == "limits":
        return replace(layout, kind="limits")
    if min(one.merit, Candidate(layout).merit) >= 0 and not _same_cells(layout, twin.layout):
        doubt = tr("The costs were taken from {table}, not from here.", table=twin.layout.title)
        layout = replace(layout, notes=(Doubt(doubt),))
    return replace(layout, kind="margins")


@rule
def _lists_capacities(layout: Layout) -> bool:
    """A second list of the same routes, with capacities and no costs, adds those capacities.

    >>> kinds("From,To,Cost | a,b,4 || From,To,Capacity | a,b,30")
    arcs, limits
    """
    return layout.has("capacity") and not layout.has("cost")


@rule
def _is_as_likely(one: Candidate, twin: Candidate) -> bool:
    """Two different matrices that look alike both stay, so that the import asks which it is.

    >>> kinds(",c,d | a,4,6 | b,5,3 || ,c,d | a,7,2 | b,8,9")
    matrix, matrix
    """
    return one.merit == twin.merit and not _same_cells(one.layout, twin.layout)


@rule
def _is_another_problem(one: Candidate) -> bool:
    """Costs with amounts of their own, on another sheet, are a variant and no part of this one.

    >>> kinds("Cost,c,d | a,4,6 | b,5,3", Old=",c,d,Supply | a,7,2,5 | b,8,9,4 | Demand,6,3")
    matrix, unused
    """
    return one.merit >= 0 and one.is_whole


def _left_out(one: Candidate, chosen: Sequence[Candidate]) -> Layout:
    related = any(not one.names.isdisjoint(other.names) for other in chosen)
    notes = (Doubt(tr("This table names the same nodes, but was not read.")),) if related else ()
    return replace(one.layout, kind="unused", notes=notes)


def _same_cells(first: Layout, second: Layout) -> bool:
    def cells(layout: Layout) -> list[list[str]]:
        rows, places = rows_of(layout), columns_of(layout).places
        return [[rows.cell(row, at) for at in places] for row in rows.places]

    return second.kind != "arcs" and cells(first) == cells(second)
