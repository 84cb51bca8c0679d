"""Tables with periods, however they are laid out, as one row for each item in each period."""

from collections import defaultdict
from collections.abc import Callable, Container, Sequence
from dataclasses import replace
from operator import itemgetter

import numpy as np

from pwlgui.formats.cells.dates import (
    are_numbers,
    in_order,
    look_like_periods,
    split_heading,
    without_shared_words,
)
from pwlgui.formats.cells.sheet import Row
from pwlgui.formats.flat import BY_PERIOD, PERIOD, PERIOD_NUMBER, slot_named
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.read.body import Body, CellError, within
from pwlgui.formats.tables.read.margins import Margin
from pwlgui.formats.words.headings import FIELD, PER_SEGMENT, VARYING_ROLES
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.fields import ARC_FIELDS, NODE_FIELDS
from pwlgui.model.items import period_place
from pwlgui.model.periods.cells import check_names
from pwlgui.model.periods.series import Slot
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.decimals import Rows

NumberOverTime = dict[str, dict[str, int]]
"""For each role that has a column for each period, those columns by their period."""


class ByPeriod(Margin):
    """Row i is for the period numbered `when[i]`. `steady` has slots that are series regardless."""

    def __init__(
        self,
        parent: Body,
        roles: Row,
        rows: list[Row],
        origin: Callable[[int, int], tuple[int, int]],
        periods: tuple[str, ...],
        when: Sequence[int],
    ) -> None:
        super().__init__(parent, roles, rows, origin)
        self.layout = replace(self.layout, kind=parent.layout.kind)
        self.periods = periods
        self.when: Rows = np.array(when, np.int64)
        self.steady: list[tuple[int, Slot]] = []

    def error(self, message: object, row: int, column: int | None = None) -> CellError:
        if column is None:
            return self.parent.error(message, self._origin(row, 0)[0])
        return super().error(message, row, column)


def spread_columns(layout: Layout, known: Container[str] = ()) -> NumberOverTime:
    """In an arc table, several columns of costs are segments unless their headings name periods."""
    found: NumberOverTime = {}
    if not layout.is_list and (layout.kind != "nodes" or "name" not in layout.roles):
        return found
    for role in VARYING_ROLES.intersection(layout.roles):
        if len(columns := layout.columns(role)) < 2:
            continue
        headings = [layout.headings[at] for at in columns]
        names = [split_heading(heading, known)[1] for heading in headings]
        named = all(names) and len(set(names)) == len(names)
        if layout.is_list:
            is_known = all(name.casefold() in known for name in names)
            tiers = role in PER_SEGMENT and are_numbers(names)
            if not named or tiers or not (is_known or look_like_periods(names)):
                continue
        elif not named:
            names = without_shared_words(headings)
        if all(names) and len(set(names)) == len(names):
            found[role] = dict(zip(names, columns, strict=True))
    return found


def _column_headed(layout: Layout, heading: str) -> int | None:
    return next((at for at in layout.columns(FIELD) if layout.headings[at] == heading), None)


def _keys(body: Body) -> list[object]:
    """What tells each row's node or arc from the others."""
    roles = ("name", "from", "to") if _ids_count_rows(body) else ("name", "from", "to", "id")
    columns = [at for role in roles for at in body.layout.columns(role)]
    return list(map(itemgetter(*columns), body.rows)) if columns else [None] * len(body)


def _ids_count_rows(body: Body) -> bool:
    """Whether one route has a new id in each period, so that ids do not say what is one arc."""
    tail, head, name, period = map(body.column, ("from", "to", "id", PERIOD))
    if tail is None or head is None or name is None or period is None:
        return False
    routes, timed = (set(map(itemgetter(tail, head, *more), body.rows)) for more in ((), (period,)))
    return len(routes) < len(timed) and len(set(body.cells(name))) == len(body)


def _period_cells(body: Body, column: int) -> list[str | None]:
    """`None` stands for every period. Under merged cells, the period above holds."""
    names = body.optional_names(column)
    if None in names and names[0] is not None and "segment" not in body.layout.roles:
        general = [key for key, name in zip(_keys(body), names, strict=True) if name is None]
        if len(set(general)) < len(general):
            return list(body.names(column, fill_down=True))
    return names


def _sequences(body: Body, column: int) -> list[Sequence[str]]:
    """The periods in the order in which each node or arc has them."""
    names = _period_cells(body, column)
    by_item: dict[object, dict[str, None]] = defaultdict(dict)
    for key, name in zip(_keys(body), names, strict=True):
        if name is not None:
            by_item[key][name] = None
    sequences = list(dict.fromkeys(map(tuple, by_item.values())))
    return [*sequences] if max(map(len, sequences), default=0) > 1 else [sum(sequences, ())]


def periods_of(bodies: Sequence[Body]) -> tuple[str, ...]:
    """The periods that the tables name, in order. A column of their numbers settles that."""
    sequences: list[Sequence[str]] = []
    numbers: dict[str, float] = {}
    for body in bodies:
        if (column := body.column(PERIOD)) is None:
            continue
        with within(body.layout.sheet):
            if (at := _column_headed(body.layout, PERIOD_NUMBER)) is not None:
                pairs = zip(body.optional_names(column), body.floats(at).tolist(), strict=True)
                numbers |= {name: n for name, n in pairs if name is not None and not np.isnan(n)}
            sequences += (own := _sequences(body, column))
            check_names(list({name for sequence in own for name in sequence}))
    known = {name.casefold() for sequence in sequences for name in sequence}
    for body in sorted(bodies, key=lambda body: body.layout.kind != "nodes"):
        for columns in spread_columns(body.layout, known).values():
            sequences.append(list(columns))
            known.update(map(str.casefold, columns))
    names = {name for sequence in sequences for name in sequence}
    if numbers.keys() >= names:
        return tuple(sorted(numbers, key=numbers.__getitem__))
    spelling: dict[str, str] = {}
    alike = ([spelling.setdefault(n.casefold(), n) for n in own] for own in sequences)
    periods = in_order([list(dict.fromkeys(own)) for own in alike])
    with within(bodies[0].layout.sheet):
        check_names(periods)
    sentence = tr("The periods are, in this order: {names}.")
    bodies[0].notes.append(sentence.format(names=listed(list(map(quoted, periods)), 12)))
    return periods


def has_periods(layout: Layout, periods: Sequence[str]) -> bool:
    return PERIOD in layout.roles or bool(spread_columns(layout, set(map(str.casefold, periods))))


def refuse_limits(bodies: Sequence[Body], periods: Sequence[str]) -> None:
    """A block of capacities beside the costs has one number an arc, which must fit all periods."""
    timed = (body for body in bodies if body.layout.kind != "nodes" and periods)
    if any(has_periods(body.layout, periods) for body in timed):
        for body in (body for body in bodies if body.layout.kind == "limits"):
            message = tr(
                "where arcs vary by period, their capacities must be in the table of costs"
            )
            raise InputError(message).at(body.layout.sheet.place)


def by_period(body: Body, periods: tuple[str, ...]) -> ByPeriod:
    """A row that names no period holds in each, except where its item has a row of its own."""
    layout = body.layout
    number = {name.casefold(): at for at, name in enumerate(periods)}
    number |= {name: at for at, name in enumerate(periods)}
    cells = _cells(body, periods, number)
    if layout.kind == "nodes" and "name" not in layout.roles:
        return _from_node_columns(body, periods, cells)
    spread = spread_columns(layout, number)
    hidden = {*layout.columns(PERIOD), _column_headed(layout, PERIOD_NUMBER)}
    hidden |= {*layout.columns("id")} if _ids_count_rows(body) else set()
    hidden |= {steady := _column_headed(layout, BY_PERIOD)}
    hidden |= {at for columns in spread.values() for at in list(columns.values())[1:]}
    kept = [at for at in layout.bounds.columns if at not in hidden]
    sources, headings = [list(kept) for _ in periods], [layout.headings[at] for at in kept]
    for role, columns in spread.items():
        place = kept.index(next(iter(columns.values())))
        headings[place] = split_heading(headings[place], number)[0] or role
        own = {number.get(name, number[name.casefold()]): at for name, at in columns.items()}
        for period, name in enumerate(periods):
            if period not in own:
                sentence = tr("{name} has no column for {period}")
                raise InputError(
                    sentence.format(name=quoted(headings[place]), period=period_place(name))
                )
            sources[period][place] = own[period]
    rows = [tuple(map(body.rows[row].__getitem__, sources[period])) for row, period in cells]
    found = ByPeriod(
        body,
        tuple(layout.roles[at] for at in kept),
        [tuple(headings), *rows],
        lambda row, column: (cells[row][0], sources[cells[row][1]][column]),
        periods,
        [period for _, period in cells],
    )
    found.separators = {
        place: body.separators[at]
        for own in sources[: None if spread else 1]
        for place, at in enumerate(own)
        if at in body.separators
    }
    if steady is not None:
        fields = NODE_FIELDS if layout.kind == "nodes" else ARC_FIELDS
        keys = (
            (at, k) for at, (row, _) in enumerate(cells) for k in body.rows[row][steady].split()
        )
        found.steady = [(at, slot) for at, key in keys if (slot := slot_named(fields, key))]
    return found


def _cells(body: Body, periods: Sequence[str], number: dict[str, int]) -> list[tuple[int, int]]:
    """Each row with each period for which it holds."""
    column = body.column(PERIOD)
    names = [None] * len(body) if column is None else _period_cells(body, column)
    count = len(body) + names.count(None) * (len(periods) - 1)
    limits.check_counts(**{"nodes" if body.layout.kind == "nodes" else "segments": count})
    when = [None if n is None else number.get(n, number[n.casefold()]) for n in names]
    keys = _keys(body)
    taken = set(zip(keys, when, strict=True)) if None in when else set()
    cells = []
    for span in body.spans():
        for row, period in enumerate(when[span], span.start):
            if period is not None:
                cells.append((row, period))
            else:
                cells += [(row, at) for at in range(len(periods)) if (keys[row], at) not in taken]
    return cells


def _from_node_columns(
    body: Body, periods: tuple[str, ...], cells: list[tuple[int, int]]
) -> ByPeriod:
    """A table with a row for each period, and a column for each node."""
    layout = body.layout
    roles = VARYING_ROLES.intersection(layout.roles)
    if len(roles) != 1:
        raise InputError(
            tr("a node table needs headings for the name and for supply, demand or position")
        )
    (role,) = roles
    columns = layout.columns(role)
    limits.check_counts(nodes=len(cells) * len(columns))
    places = [(row, column) for row, _ in cells for column in columns]
    rows: list[Row] = [(layout.headings[column], body.rows[row][column]) for row, column in places]
    when = [period for _, period in cells for _ in columns]
    return ByPeriod(
        body, ("name", role), [("", role), *rows], lambda row, _: places[row], periods, when
    )
