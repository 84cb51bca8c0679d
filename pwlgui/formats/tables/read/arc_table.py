"""An arc table, as arcs between named nodes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from pwlgui.formats.batches import indexed_names, joined_curves, spans
from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.read import amplitudes
from pwlgui.formats.tables.read.arc_costs import CostColumns, Segments
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.tables.read.cell_rules import UNLIMITED, UNLIMITED_BACK
from pwlgui.formats.tables.read.field_cells import (
    Given,
    for_whole_arcs,
    may_fall,
    read_fields,
    with_fields,
    with_remedy,
)
from pwlgui.formats.tables.read.folding import one_row_an_arc
from pwlgui.formats.tables.read.period_rows import ByPeriod
from pwlgui.model import limits
from pwlgui.model.curves.curve import Curve, FallingSlope
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.terms import ARC_CURVE, TwoWayClash, one_way_terms
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import in_use
from pwlgui.model.fields import ARC_FIELDS, field_named
from pwlgui.model.items import Arcs, bad_delay
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.columns import take
from pwlgui.model.values.decimals import Decimals, Flags, Rows, integers
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import Number

_DISCOUNT = field_named(ARC_FIELDS, "discount")


@dataclass(frozen=True)
class NamedArcs:
    """The rows in `arcs.tail` and `arcs.head` mean nothing until the nodes are known."""

    arcs: Arcs
    tails: list[str]
    heads: list[str]

    @property
    def loops(self) -> Flags:
        return np.fromiter(map(str.__eq__, self.tails, self.heads), bool, len(self.tails))


def named_arcs(tails: list[str], heads: list[str], curves: Curves) -> NamedArcs:
    rows = np.zeros(len(tails), np.int64)
    return NamedArcs(Arcs.plain(numbered_arcs(len(tails)), rows, rows, curves), tails, heads)


def numbered_arcs(count: int) -> Names:
    return Names(f"a{row + 1}" for row in range(count))


def read_arcs(body: Body, options: ReadOptions) -> NamedArcs:
    by_segment = body.layout.has("segment") or options.repeats == "segments"
    amplitudes.turn_negative_links(body)
    tails, heads, ids = _names(body, by_segment)
    if by_segment:
        order, starts = _rows_by_arc(body, _apart_by_period(body, tails), heads, ids)
        starts = amplitudes.parted_links(body, options, order, starts)
    else:
        order, starts = np.arange(len(body)), np.arange(len(body) + 1)
    limits.check_counts(arcs=len(starts) - 1)
    first = order[starts[:-1]]
    fields = [for_whole_arcs(given, order, starts) for given in read_fields(body)]
    allowed = may_fall(body, fields, ARC_CURVE)[first]
    curves = _curves(body, CostColumns(body, options.bounds), order, starts, allowed)
    if not (by_segment or options.repeats or ids is not None or isinstance(body, ByPeriod)):
        _doubt_repeats(body, tails, heads, curves)
    arcs = amplitudes.as_leaving(body, _arcs(body, curves, fields, first))
    arcs, doubled = _with_both_ways(body, arcs, first)
    if isinstance(body, ByPeriod):
        keys = [(tails[row], heads[row], ids and ids[row]) for row in first.tolist()]
        arcs, first = one_row_an_arc(body, arcs, first, keys)
    rows, numbered = first.tolist(), numbered_arcs(len(first))
    arcs = replace(arcs, ids=_ids(body, [ids[row] for row in rows], numbered) if ids else numbered)
    found = NamedArcs(arcs, list(map(tails.__getitem__, rows)), list(map(heads.__getitem__, rows)))
    return _with_arcs_back(found, np.flatnonzero(doubled[first])) if doubled.any() else found


def _names(body: Body, by_segment: bool) -> tuple[list[str], list[str], list[str | None] | None]:
    """Each row's two ends, and its id if there is a column of them."""
    tail, head, name = body.column("from"), body.column("to"), body.column("id")
    if tail is None or head is None:
        raise InputError(
            tr(
                "no row has headings for where arcs start and end, such as “from” and “to”; "
                "choose the columns ({option})",
                option=body.details.columns_advice,
            )
        )
    body.check_roles()
    return (
        body.names(tail, fill_down=by_segment or body.details.origins_fill_down),
        body.names(head, fill_down=by_segment),
        None if name is None else body.optional_names(name),
    )


def _apart_by_period(body: Body, names: list[str]) -> list[str]:
    if not isinstance(body, ByPeriod):
        return names
    return [f"{period} {name}" for period, name in zip(body.when.tolist(), names, strict=True)]


def _arcs(body: Body, curves: Curves, fields: list[Given], first: Rows) -> Arcs:
    """With the other fields that the rows `first` give them, but no names or ends yet."""
    label = np.column_stack([body.floats(body.column(role)) for role in ("label_x", "label_y")])
    label[np.isnan(label).any(axis=1)] = np.nan
    arcs = replace(
        Arcs.plain(Names([""] * len(first)), first, first, curves),
        delay=body.numbers(body.column("delay")).take(first),
        closed=_closed(body)[first],
        bend=body.floats(body.column("bend"))[first],
        label=label[first],
        extra=body.attributes()[first],
    )
    arcs = with_fields(arcs, np.arange(len(first)), fields, first)
    arcs = replace(arcs, discount=arcs.discount | curves.discounted)
    delay, whole = arcs.delay, 10**arcs.delay.places
    for arc in np.flatnonzero((delay.units < 0) | (delay.units % whole != 0))[:1]:
        raise body.error(bad_delay(delay[arc]), first[arc], body.column("delay"))
    return arcs


def _closed(body: Body) -> Flags:
    closed = body.flags(body.column("closed"))
    if (column := body.column("open")) is not None:
        unused = ~body.flags(column)
        if unused.any():
            sentence = tr("Arcs are closed where {column} says no.")
            body.note(sentence.format(column=body.layout.column_name(column)))
        closed |= unused
    return closed


def _ids(body: Body, given: list[str | None], numbered: Names) -> Names:
    pairs = zip(given, numbered, strict=True)
    ids = indexed_names((spare if name is None else name for name, spare in pairs), body.watch)
    if (name := ids.repeated()) is None:
        return ids
    body.note(tr("The arc name {name} is used twice, so arcs were numbered.", name=quoted(name)))
    return numbered


def _doubt_repeats(body: Body, tails: list[str], heads: list[str], curves: Curves) -> None:
    """Rows of one pair, each up to a higher breakpoint, are likely meant as tiers."""
    if "breakpoint" not in body.layout.roles or (curves.counts > 1).any():
        return
    ends = np.where(curves.unlimited, np.inf, curves.capacity.floats)
    for row in np.flatnonzero(ends[1:] > ends[:-1]).tolist():
        if (tails[row], heads[row]) == (tails[row + 1], heads[row + 1]):
            sentence = tr(
                "The rows from {tail} to {head} became parallel arcs, but look like tiers. "
                "If they are, read repeated pairs as segments (--repeats segments).",
                tail=quoted(tails[row]),
                head=quoted(heads[row]),
            )
            body.note(sentence, doubt=True)
            return


def _rows_by_arc(
    body: Body, tails: list[str], heads: list[str], ids: list[str | None] | None
) -> tuple[Rows, Rows]:
    """The table's rows in order of arc and segment, and where each arc starts among them."""
    column = body.column("segment")
    numbers = list(range(len(body))) if column is None else body.numbers(column).units.tolist()
    if ids is None or (len(set(ids)) == len(ids) and len(set(numbers)) > 1):
        ids = [None] * len(body)
    latest: dict[tuple[str, str, str | None], int] = {}
    seen, arc_of, count = set(), [], 0
    rivals = []
    for row, key in enumerate(zip(tails, heads, ids, strict=True)):
        arc = latest.get(key)
        if arc is None or (arc, numbers[row]) in seen:
            body.watch.check()
            if arc is not None:
                rivals.append((arc, count, row))  # The numbering starts again: a parallel arc.
            arc = latest[key] = count
            count += 1
        seen.add((arc, numbers[row]))
        arc_of.append(arc)
    owners, ranks = np.array(arc_of, np.int64), np.unique(numbers, return_inverse=True)[1]
    order = np.lexsort((ranks, owners))
    starts = np.searchsorted(owners[order], np.arange(count + 1))
    for earlier, later, row in rivals:
        if ranks[order[starts[earlier]]] != ranks[order[starts[later]]]:
            message = tr("this arc has that segment already; give parallel arcs an id column")
            raise body.error(message, row, column)
    return order, starts


def _curves(body: Body, columns: CostColumns, order: Rows, starts: Rows, allowed: Flags) -> Curves:
    """`allowed` are the arcs whose slopes may fall."""
    found, first = columns.segments(), order[starts[:-1]]
    position = np.empty(len(order), np.int64)
    position[order] = np.arange(len(order))
    taken = np.argsort(position[found.row], kind="stable")
    owner = np.searchsorted(starts, position[found.row[taken]], "right") - 1
    bound, unlimited = found.bound.take(taken), found.unlimited[taken]
    last = np.diff(owner, append=-1) != 0
    minus_one = ~bound.differs(Decimals(np.full(len(owner), -1)))
    minus_one &= last | (not columns.cumulative)
    if minus_one.any():
        body.note(tr("A capacity of -1 was read as unlimited."))
    unlimited |= minus_one
    units = np.where(unlimited, 0, bound.units)
    segments = Segments(
        found.row[taken], Decimals(units, bound.places), unlimited, found.slope.take(taken)
    )
    for index in np.flatnonzero(unlimited & ~last)[:1]:
        if not body.layout.has("breakpoint", "width", "capacity"):
            raise InputError(tr("no column says where each segment ends; choose one (--columns)"))
        raise body.error(tr("only the last breakpoint may be unlimited"), segments.row[index])
    lower = _lower_bounds(body, columns.cumulative, segments, order, starts)
    if columns.by_capacities and not last.all():
        body.note(
            tr("Capacities were read as cumulative breakpoints.")
            if columns.cumulative
            else tr("Capacities were read as segment widths (otherwise: --bounds cumulative).")
        )
    kept, ends = np.ones(len(owner), bool), segments.bound
    if not columns.cumulative and not last.all():
        kept, ends = _from_widths(segments, owner)
    counts = np.bincount(owner[kept], minlength=len(first))
    back = body.holds(body.column("lower"), UNLIMITED_BACK)[first]
    lower = lower.put(back, Decimals(np.full(int(back.sum()), -1)))
    slopes = segments.slope.take(kept)
    curves = Curves(lower, unlimited[last], counts, ends.take(kept), slopes, back)
    if (arc := curves.first_invalid(allowed)) is not None:
        try:
            curves[arc].require_rising()
        except InputError as error:
            index = curves.starts[arc] + getattr(error, "segment", 0)
            costs = body.layout.columns("cost") if isinstance(error, FallingSlope) else []
            cell = segments.row[kept][index], costs[0] if len(costs) == 1 else None
            raise body.error(with_remedy(error, _DISCOUNT), *cell) from None
    return curves if columns.capacity is None else _capped(body, columns.capacity, curves, first)


def _from_widths(segments: Segments, owner: Rows) -> tuple[Flags, Decimals]:
    """Which segments are worth keeping, and their cumulative ends."""
    widths, first = segments.bound.units.astype(object), np.diff(owner, prepend=-1) != 0
    sums = widths.cumsum()
    ends = np.where(segments.unlimited, 0, sums - (sums - widths)[first][owner])
    kept = segments.unlimited | (widths != 0)
    kept |= first & (np.bincount(owner, kept) == 0)[owner]
    return kept, Decimals(integers(ends), segments.bound.places)


def _lower_bounds(
    body: Body, cumulative: bool, segments: Segments, order: Rows, starts: Rows
) -> Decimals:
    lower = body.numbers(body.column("lower"))
    negative = np.asarray(lower.units < 0, bool)
    if (
        negative.any()
        and "breakpoint" not in body.layout.roles
        and set(lower.take(negative)) == {-1}
    ):
        body.note(tr("A lower bound of -1 was read as none."))
        lower = lower.put(negative, Decimals.zeros(int(negative.sum())))
    lower = lower.take(order)
    later = np.asarray(lower.units != 0, bool)
    later[starts[:-1]] = False
    arcs = np.unique(np.searchsorted(starts, np.flatnonzero(later), "right") - 1)
    merged = []
    for start, stop in zip(starts[arcs].tolist(), starts[arcs + 1].tolist(), strict=True):
        body.watch.check()
        bounds = segments.bound.between(start, stop)
        if (least := _one_lower(lower.between(start, stop), bounds, cumulative)) is None:
            message = tr("an arc has one lower bound, but its segments' lower bounds disagree")
            if not cumulative and _one_lower(lower.between(start, stop), bounds, True) is not None:
                message = tr(
                    "the capacities look cumulative; read them that way (--bounds cumulative)"
                )
            raise body.error(message, order[start], body.column("lower"))
        merged.append(least)
    return lower.take(starts[:-1]).put(arcs, Decimals.of(merged))


def _one_lower(lowers: list[Number], bounds: list[Number], cumulative: bool) -> Number | None:
    """The arc's lower bound, where several of its segment rows give one."""
    filled = max(index for index, least in enumerate(lowers) if least)
    if not cumulative and lowers[:filled] == bounds[:filled]:
        return sum(lowers)
    ranges = cumulative and lowers[1:] == bounds[:-1]
    return lowers[0] if ranges or all(a == b for a, b in pairwise(lowers)) else None


def _changed(
    body: Body, curves: Curves, arcs: Rows, first: Rows, change: Callable[[Curve, int], Curve]
) -> Curves:
    parts = []
    for span in spans(len(arcs), body.watch):
        batch = []
        for arc in arcs[span].tolist():
            try:
                batch.append(change(curves[arc], arc))
            except InputError as error:
                raise body.error(error, first[arc]) from None
        parts.append(Curves.of(batch))
    return curves.put(arcs, joined_curves(parts))


def _capped(body: Body, column: int, curves: Curves, first: Rows) -> Curves:
    """Curves that end at the arc's capacity, where that is given beside their breakpoints."""
    capacity, given = body.numbers(column).take(first), ~body.holds(column, UNLIMITED)[first]
    given &= capacity.differs(Decimals(np.full(len(first), -1)))
    arcs = np.flatnonzero(given & (curves.unlimited | capacity.differs(curves.capacity)))
    for arc in arcs[~curves.unlimited[arcs]][:1]:
        body.note(
            tr(
                "Where the capacity differs from the last breakpoint, as in {place}, the capacity "
                "is used.",
                place=body.place(first[arc]),
            )
        )
    return _changed(body, curves, arcs, first, lambda curve, at: curve.with_capacity(capacity[at]))


def _two_way_rows(body: Body) -> Flags:
    two_way = body.flags(body.column("two_way"))
    if (column := body.column("directed")) is not None:
        two_way |= ~body.flags(column)
    elif body.details.both_ways:
        two_way[:] = True
    return two_way


def _with_both_ways(body: Body, arcs: Arcs, first: Rows) -> tuple[Arcs, Flags]:
    """With two-way arcs; or, if a term rules those out, the rows that need a second arc back."""
    two_way, curves = _two_way_rows(body), arcs.curves
    terms = [field for field in arcs.beyond if field.key in one_way_terms(ARC_CURVE)]
    runs_back = np.asarray(curves.lower.units < 0, bool)
    for field in terms:
        for arc in np.flatnonzero(runs_back & in_use(field, arcs))[:1]:
            raise body.error(TwoWayClash(ARC_CURVE, field.key), first[arc], body.column("lower"))
    two_way[first[runs_back]] = False
    rows = np.flatnonzero(two_way[first])
    if rows.size and terms:
        sentence = tr("Each undirected edge became two arcs, as “{title}” holds for one direction.")
        body.note(sentence.format(title=tr(terms[0].title)))
        rows = rows[curves.lower.units[rows] > 0]  # These are refused all the same.
    elif rows.size:
        body.note(tr("Each undirected edge became one two-way arc."))
    curves = _changed(body, curves, rows, first, lambda curve, _: curve.two_way())
    return replace(arcs, curves=curves), two_way & bool(terms)


def _with_arcs_back(found: NamedArcs, rows: Rows) -> NamedArcs:
    """With a copy of each of those arcs, from its head to its tail."""
    arcs, back = found.arcs, rows.tolist()
    ids = Names([*arcs.ids, *(tr("{name} (back)", name=arcs.ids[row]) for row in back)])
    return NamedArcs(
        replace(take(arcs, np.append(np.arange(len(arcs)), rows)), ids=ids),
        found.tails + [found.heads[row] for row in back],
        found.heads + [found.tails[row] for row in back],
    )
