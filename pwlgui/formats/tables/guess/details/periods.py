"""The periods that the blocks name, their order, and which column belongs to which."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from operator import itemgetter

import numpy as np

from pwlgui.formats.cells.dates import (
    are_numbers,
    in_order,
    look_like_periods,
    one_spelling,
    split_heading,
    without_shared_words,
)
from pwlgui.formats.flat import PERIOD, PERIOD_NUMBER
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.layout.details import PeriodColumns
from pwlgui.formats.tables.layout.lines import columns_of, rows_of
from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.tables.read.period_rows import column_headed, item_keys, period_cells
from pwlgui.formats.words.roles import PER_SEGMENT, VARYING_ROLES
from pwlgui.model.periods.checks import check_names
from pwlgui.model.text import listed, quoted, tr


def guess_periods(bodies: Sequence[Body]) -> tuple[str, ...]:
    """The periods in order. Also notes in each layout which of its columns go by period."""
    sequences: list[Sequence[str]] = []
    numbers: dict[str, float] = {}
    for body in bodies:
        if (column := body.column(PERIOD)) is not None:
            with within(body.layout.sheet):
                numbers |= _period_numbers(body, column)
                sequences += _sequences(body, column)
    known = {name.casefold() for sequence in sequences for name in sequence}
    for body in sorted(bodies, key=lambda body: body.layout.kind != "nodes"):
        for names in periods_in_headings(body.layout, known):
            sequences.append(names)
            known.update(map(str.casefold, names))
    for body in bodies if known else ():
        _note_period_columns(body.layout, known)
    if all(name in numbers for sequence in sequences for name in sequence):
        return tuple(sorted(numbers, key=numbers.__getitem__))
    return _ordered(sequences, bodies)


def _period_numbers(body: Body, column: int) -> dict[str, float]:
    """Our own export numbers its periods."""
    if (at := column_headed(body.layout, PERIOD_NUMBER)) is None:
        return {}
    pairs = zip(body.optional_names(column), body.floats(at).tolist(), strict=True)
    return {name: number for name, number in pairs if name is not None and not np.isnan(number)}


def _sequences(body: Body, column: int) -> list[Sequence[str]]:
    """The periods in the order in which each node or arc has them."""
    body.details.ids_count_rows = _ids_count_rows(body)
    body.details.periods_fill_down = _periods_fill_down(body, column)
    by_item: dict[object, dict[str, None]] = defaultdict(dict)
    for key, name in zip(item_keys(body), period_cells(body, column), strict=True):
        if name is not None:
            by_item[key][name] = None
    sequences = list(dict.fromkeys(map(tuple, by_item.values())))
    check_names(list({name for sequence in sequences for name in sequence}))
    return [*sequences] if max(map(len, sequences), default=0) > 1 else [sum(sequences, ())]


def _ordered(sequences: Sequence[Sequence[str]], bodies: Sequence[Body]) -> tuple[str, ...]:
    first, spelling = bodies[0], one_spelling([name for names in sequences for name in names])
    for body in bodies:
        body.details.period_spellings = spelling
    periods = in_order([list(dict.fromkeys(map(spelling.__getitem__, one))) for one in sequences])
    with within(first.layout.sheet):
        check_names(periods)
    sentence = tr("The periods are, in this order: {names}.")
    first.notes.append(sentence.format(names=listed(list(map(quoted, periods)), 12)))
    return periods


@rule
def _ids_count_rows(body: Body) -> bool:
    """Ids that never repeat, though routes do from period to period, only number the rows.

    >>> network("Id,From,To,Month,Cost | 1,a,b,Jan,4 | 2,a,b,Feb,5",
    ...         "Node,Month,Demand | b,Jan,7 | b,Feb,9")
    a → b 4
    b needs 7
    Jan, Feb
    """
    tail, head, name, period = map(body.column, ("from", "to", "id", PERIOD))
    if tail is None or head is None or name is None or period is None:
        return False
    routes, timed = (set(map(itemgetter(tail, head, *more), body.rows)) for more in ((), (period,)))
    return len(routes) < len(timed) and len(set(body.cells(name))) == len(body)


@rule
def _periods_fill_down(body: Body, column: int) -> bool:
    """An item has at most one row for all periods. With more, the period cells were merged.

    >>> network("From,To,Cost | a,b,4", "Month,Node,Demand | Jan,a,0 | ,b,7 | Feb,a,0 | ,b,9")
    a → b 4
    b needs 7
    Jan, Feb
    """
    names = body.optional_names(column)
    if None not in names or names[0] is None or body.layout.has("segment"):
        return False
    general = [key for key, name in zip(item_keys(body), names, strict=True) if name is None]
    return len(set(general)) < len(general)


def periods_in_headings(layout: Layout, known: Container[str] = ()) -> Iterator[list[str]]:
    """For each role that has a column for each period, those periods."""
    if layout.is_list or (layout.kind == "nodes" and layout.has("name")):
        for role, headings in _shared_roles(layout):
            if names := _periods_named(layout, role, headings, known):
                yield names


def _note_period_columns(layout: Layout, known: set[str]) -> None:
    for role, headings in _shared_roles(layout):
        names = _periods_named(layout, role, headings, known)
        if names and known.issuperset(map(str.casefold, names)):
            subject = split_heading(headings[0], known)[0] or role
            layout.details.period_columns[headings] = PeriodColumns(subject, tuple(names))


def _shared_roles(layout: Layout) -> Iterator[tuple[str, tuple[str, ...]]]:
    """The roles that several columns have, or several rows of a matrix, with their headings."""
    for lines in (columns_of(layout), rows_of(layout)):
        for role in dict.fromkeys(lines.roles.values()):
            if role in VARYING_ROLES and len(sharing := lines.having(role)) > 1:
                yield role, tuple(map(lines.label, sharing))


def _periods_named(
    layout: Layout, role: str, headings: Sequence[str], known: Container[str]
) -> list[str]:
    def are_distinct(names: list[str]) -> bool:
        return all(names) and len(set(names)) == len(names)

    names = [split_heading(heading, known)[1] for heading in headings]
    if layout.is_list:
        return names if are_distinct(names) and _are_not_segments(role, names, known) else []
    names = names if are_distinct(names) else without_shared_words(headings)
    return names if are_distinct(names) else []


@rule
def _are_not_segments(role: str, names: list[str], known: Container[str]) -> bool:
    """An arc's several costs are segments, unless their headings name periods by more than 1, 2.

    >>> network("From,To,Cost Jan,Cost Feb | a,b,5,4", "Node,Month,Demand | b,Jan,7 | b,Feb,9")
    a → b 5
    b needs 7
    Jan, Feb
    """
    if role in PER_SEGMENT and are_numbers(names):
        return False
    return all(name.casefold() in known for name in names) or look_like_periods(names)
